#include "driver.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXIT_SKIPPED = 77,
    REQUESTABLE_EXTENSIONS = 0x93A8 /* ANGLE_request_extension */
};

#ifdef __EMSCRIPTEN__
#define ANGLE_RENDERER "WebKit WebGL"
#else
#define ANGLE_RENDERER "ANGLE"
#endif

typedef struct profile {
    const char *name;
    const char *gallium; /* Mesa's driver, and a part of GL_RENDERER; NULL for ANGLE */
    bool es;
    int version;        /* the least that must come up; if `lowered`, the only one */
    bool lowered;       /* through Mesa's overrides, or by asking ANGLE */
    const char *glsl;   /* MESA_GLSL_VERSION_OVERRIDE */
    const char *hidden; /* MESA_EXTENSION_OVERRIDE */
    const char *only;   /* the whole list of extensions that driver_load shows */
    bool compatibility;
    bool webgl;
} profile;

#define NO_INDEXED_ES "-GL_OES_draw_buffers_indexed -GL_EXT_draw_buffers_indexed "
#define NO_SHADER_BLENDING                                                                         \
    "-GL_EXT_shader_framebuffer_fetch -GL_EXT_shader_framebuffer_fetch_non_coherent "              \
    "-GL_KHR_blend_equation_advanced -GL_KHR_blend_equation_advanced_coherent "
#define NO_GL4                                                                                     \
    "-GL_ARB_draw_buffers_blend -GL_AMD_draw_buffers_blend -GL_ARB_texture_barrier "               \
    "-GL_NV_texture_barrier -GL_ARB_copy_image -GL_NV_copy_image -GL_ARB_sample_shading "          \
    "-GL_ARB_gpu_shader5 -GL_ARB_transform_feedback2 -GL_ARB_transform_feedback3 "                 \
    "-GL_ARB_base_instance -GL_ARB_shader_image_load_store -GL_ARB_clip_control "
#define NO_GL3                                                                                     \
    "-GL_EXT_draw_buffers2 -GL_EXT_gpu_shader4 -GL_EXT_transform_feedback "                        \
    "-GL_ARB_blend_func_extended -GL_ARB_texture_multisample -GL_EXT_texture_integer "             \
    "-GL_ARB_explicit_attrib_location -GL_ARB_texture_float -GL_ARB_draw_instanced "               \
    "-GL_ARB_instanced_arrays -GL_ARB_draw_elements_base_vertex "

static const profile profiles[] = {
    {.name = "gl45", .gallium = "llvmpipe", .version = 45},
    {.name = "compat", .gallium = "llvmpipe", .version = 45, .compatibility = true},
    {.name = "es32", .gallium = "llvmpipe", .es = true, .version = 32},
    {.name = "es30",
     .gallium = "llvmpipe",
     .es = true,
     .version = 30,
     .lowered = true,
     .hidden = NO_INDEXED_ES},
    {.name = "gl33",
     .gallium = "llvmpipe",
     .version = 33,
     .lowered = true,
     .glsl = "330",
     .hidden = NO_SHADER_BLENDING NO_GL4},
    {.name = "gl21",
     .gallium = "llvmpipe",
     .version = 21,
     .lowered = true,
     .glsl = "120",
     .hidden = NO_SHADER_BLENDING NO_GL4 NO_GL3,
     .only = "GL_ARB_framebuffer_object"},
    {.name = "es20",
     .gallium = "llvmpipe",
     .es = true,
     .version = 20,
     .lowered = true,
     .hidden = NO_SHADER_BLENDING "-GL_EXT_blend_func_extended -GL_OES_texture_float "
                                  "-GL_OES_texture_half_float -GL_EXT_color_buffer_half_float",
     .only = "GL_OES_packed_depth_stencil GL_OES_rgb8_rgba8"},
    {.name = "softpipe", .gallium = "softpipe", .version = 33},
    {.name = "zink", .gallium = "zink", .version = 45},
    {.name = "angle", .es = true, .version = 31},
    {.name = "angle20", .es = true, .version = 20, .lowered = true},
    {.name = "webgl1", .es = true, .version = 20, .lowered = true, .webgl = true},
    {.name = "webgl2", .es = true, .version = 30, .lowered = true, .webgl = true},
    {.name = "system", .gallium = "", .es = true, .version = 20}, /* as the environment has it */
};

driver_info driver;

static const profile *current;
static headless *context;
static char extension_list[32768];
static char first_error[512]; /* the driver's words for the pending GL error */

/* Whether a list separated by spaces has the word that starts `word`. */
static bool has_word(const char *list, const char *word)
{
    const size_t length = strcspn(word, " ");
    while (*list != '\0') {
        const size_t entry = strcspn(list, " ");
        if (entry == length && strncmp(list, word, length) == 0) {
            return true;
        }
        list += entry + strspn(list + entry, " ");
    }
    return false;
}

bool driver_is(const char *profiles_wanted)
{
    return has_word(profiles_wanted, driver.profile);
}

bool driver_at_least(int gl, int es)
{
    const int wanted = driver.es ? es : gl;
    return wanted != 0 && driver.version >= wanted;
}

bool driver_has(const char *extensions)
{
    while (*extensions != '\0' && !has_word(extension_list, extensions)) {
        extensions += strcspn(extensions, " ");
        extensions += strspn(extensions, " ");
    }
    return *extensions != '\0';
}

static const GLubyte *GLAD_API_PTR get_bare_string(GLenum name)
{
    const PFNGLGETSTRINGPROC get = (PFNGLGETSTRINGPROC)headless_load("glGetString");
    return name == GL_EXTENSIONS ? (const GLubyte *)current->only : get(name);
}

ab_gl_function driver_load(const char *name)
{
    const bool filtered = current->only != NULL && strcmp(name, "glGetString") == 0;
    return filtered ? (ab_gl_function)get_bare_string : headless_load(name);
}

void driver_load_glad(ab_gl_function (*load)(const char *name))
{
    assert_true((driver.es ? gladLoadGLES2(load) : gladLoadGL(load)) != 0);
    if (driver_has("GL_WEBGL_draw_buffers")) {
        glad_glDrawBuffers = (PFNGLDRAWBUFFERSPROC)load("glDrawBuffersWEBGL");
    }
}

static _Noreturn void give_up(const char *reason)
{
    const char *ci = getenv("CI");
    const bool required = ci != NULL && strcmp(ci, "true") == 0;
    printf("%s: the driver profile %s did not start: %s\n", required ? "error" : "skipped",
           current->name, reason);
    exit(required ? EXIT_FAILURE : EXIT_SKIPPED);
}

static void set_variable(const char *name, const char *value)
{
    (void)(value != NULL ? setenv(name, value, 1) : unsetenv(name));
}

static void set_environment(void)
{
    char version[32];
    (void)snprintf(version, sizeof(version), "%d.%d", current->version / 10, current->version % 10);
    const char *lowered = current->lowered ? version : NULL;
    set_variable("MESA_GL_VERSION_OVERRIDE", current->es ? NULL : lowered);
    set_variable("MESA_GLES_VERSION_OVERRIDE", current->es ? lowered : NULL);
    set_variable("MESA_GLSL_VERSION_OVERRIDE", current->glsl);
    set_variable("MESA_EXTENSION_OVERRIDE", current->hidden);
    set_variable("GALLIUM_DRIVER", current->gallium);
    set_variable("LIBGL_ALWAYS_SOFTWARE", "1");

    /* On targets this small, llvmpipe's threads cost more than they save. */
    (void)setenv("LP_NUM_THREADS", "0", 0);
}

/* "4.5 (Core Profile)" is 45 with one digit after the point, "GLSL ES 1.0.16" is 100 with two. */
static int read_version(GLenum name, int scale)
{
    const char *text = (const char *)glGetString(name);
    char *end = NULL;
    const long major = strtol(text + strcspn(text, "0123456789"), &end, 10);
    return (int)(major * scale + strtol(end + 1, NULL, 10));
}

static void read_extensions(void)
{
    if (driver.version < 30) {
        const char *list = current->only ? current->only : (const char *)glGetString(GL_EXTENSIONS);
        (void)snprintf(extension_list, sizeof(extension_list), "%s", list);
        return;
    }
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    size_t used = 0;
    for (GLint i = 0; i < count && used < sizeof(extension_list); i++) {
        used += (size_t)snprintf(extension_list + used, sizeof(extension_list) - used, "%s ",
                                 glGetStringi(GL_EXTENSIONS, (GLuint)i));
    }
}

/* Under WebGL's rules ANGLE starts with few extensions. These are the ones that browsers have. */
static void request_extensions(void)
{
    static const char *const names[] = {"GL_ANGLE_instanced_arrays",
                                        "GL_EXT_blend_minmax",
                                        "GL_EXT_clip_control",
                                        "GL_EXT_color_buffer_float",
                                        "GL_EXT_draw_buffers",
                                        "GL_EXT_float_blend",
                                        "GL_EXT_sRGB",
                                        "GL_OES_draw_buffers_indexed",
                                        "GL_OES_element_index_uint",
                                        "GL_OES_rgb8_rgba8",
                                        "GL_OES_vertex_array_object",
                                        "GL_KHR_debug"};
    void (*const request)(const char *) =
        (void (*)(const char *))headless_load("glRequestExtensionANGLE");
    for (size_t i = 0; i < sizeof(names) / sizeof(names[0]) && request != NULL; i++) {
        if (has_word((const char *)glGetString(REQUESTABLE_EXTENSIONS), names[i])) {
            request(names[i]);
        }
    }
}

static void read_driver(void)
{
    if (current->webgl) {
        request_extensions();
    }
    driver = (driver_info){.profile = current->name,
                           .es = current->es,
                           .webgl = current->webgl,
                           .version = read_version(GL_VERSION, 10),
                           .glsl = read_version(GL_SHADING_LANGUAGE_VERSION, 100),
                           .max_targets = 1};
    const char *mesa = strstr((const char *)glGetString(GL_VERSION), "Mesa ");
    driver.mesa = mesa != NULL ? (int)strtol(mesa + 5, NULL, 10) : 0;
    read_extensions();
    if (driver_at_least(20, 30) || driver_has("GL_EXT_draw_buffers GL_WEBGL_draw_buffers")) {
        glGetIntegerv(GL_MAX_DRAW_BUFFERS, &driver.max_targets);
    }
    if (driver_at_least(21, 30)) {
        glGetIntegerv(GL_MAX_SAMPLES, &driver.max_samples);
    }
    driver.max_targets = driver.max_targets < AB_MAX_TARGETS ? driver.max_targets : AB_MAX_TARGETS;
    driver.max_samples = driver.max_samples > 1 ? driver.max_samples : 0;
}

static void check_driver(void)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    const char *wanted = current->gallium != NULL ? current->gallium : ANGLE_RENDERER;
    char reason[512];
    (void)snprintf(reason, sizeof(reason), "%s on %s came up instead", glGetString(GL_VERSION),
                   renderer);
    if (strncmp(renderer, wanted, strlen(wanted)) != 0 || driver.version < current->version ||
        (current->lowered && driver.version != current->version)) {
        give_up(reason);
    }
    for (const char *name = current->hidden; name && (name = strchr(name, '-')) != NULL;) {
        if (has_word(extension_list, ++name)) {
            (void)snprintf(reason, sizeof(reason), "it still has %.*s", (int)strcspn(name, " "),
                           name);
            give_up(reason);
        }
    }
    printf("%s: %s on %s\n", current->name, glGetString(GL_VERSION), renderer);
}

static void GLAD_API_PTR remember_error(GLenum source, GLenum type, GLuint id, GLenum severity,
                                        GLsizei length, const GLchar *message, const void *user)
{
    (void)id;
    (void)severity;
    (void)length;
    (void)user;
    if (source == GL_DEBUG_SOURCE_API && type == GL_DEBUG_TYPE_ERROR && first_error[0] == '\0') {
        (void)snprintf(first_error, sizeof(first_error), "%s", message);
    }
}

static void set_up_gl(void)
{
    if (driver.webgl) {
        driver_load_glad(headless_load);
    }
    if (driver_at_least(0, 30) && driver_has("GL_ANGLE_webgl_compatibility")) {
        glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX); /* as a browser does */
    }
    if (driver_has("GL_KHR_debug")) {
        glDebugMessageCallback(remember_error, NULL);
        glEnable(GL_DEBUG_OUTPUT);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    }
    if (driver_at_least(30, 0)) {
        GLuint vertex_array = 0;
        glGenVertexArrays(1, &vertex_array);
        glBindVertexArray(vertex_array);
        glEnable(GL_FRAMEBUFFER_SRGB);
    }
}

void driver_start(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : profiles[0].name;
    for (size_t i = 0; i < sizeof(profiles) / sizeof(profiles[0]); i++) {
        current = strcmp(profiles[i].name, name) == 0 ? &profiles[i] : current;
    }
    if (current == NULL) {
        printf("error: no driver profile is named %s\n", name);
        exit(EXIT_FAILURE);
    }
    headless_desc desc = {.es = current->es, .width = 64, .height = 64};
    desc.compatibility = current->compatibility;
    desc.webgl_rules = current->webgl;
    desc.max_version = current->lowered ? current->version : 0;
    if (current->gallium == NULL) {
        desc.angle_directory = headless_angle_directory();
        if (desc.angle_directory == NULL) {
            give_up("ANYBLEND_ANGLE_DIR is not set");
        }
    } else if (current->gallium[0] != '\0') {
        set_environment();
    }
    char reason[512];
    context = headless_create(&desc, reason, sizeof(reason));
    if (context == NULL) {
        give_up(reason);
    }
    read_driver();
    check_driver();
    set_up_gl();
}

void driver_stop(void)
{
    headless_destroy(context);
    context = NULL;
}

void driver_fail(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void driver_check_gl(const char *file, int line)
{
    const GLenum error = glGetError();
    char message[sizeof(first_error)];
    memcpy(message, first_error, sizeof(message));
    first_error[0] = '\0';
    if (error != GL_NO_ERROR) {
        driver_fail(file, line, "GL error 0x%04X %s", error, message);
    }
}

void driver_check_result(ab_result result, ab_result expected, const ab_error *error,
                         const char *file, int line)
{
    if (result != expected) {
        driver_fail(file, line, "expected %s, got %s: %s", ab_result_name(expected),
                    ab_result_name(result), result != AB_OK && error ? error->message : "");
    }
    driver_check_gl(file, line);
}
