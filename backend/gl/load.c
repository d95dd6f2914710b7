/* Fills glad's table from the rows in features.c. glad's own loader is not linked: it allocates
 * behind the caller's allocator, asks for a thousand functions, and has global symbols that would
 * clash with the host's glad. */
#include "backend/gl/load.h"

#include "backend/gl/emscripten.h"
#include "backend/gl/features.h"
#include "backend/gl/quirks.h"

#include <stdio.h>
#include <string.h>
#ifdef _WIN32
#include <malloc.h>
#endif

static const struct {
    const char *name;
    const char *description;
} capabilities[AB_CAPABILITY_COUNT] = {
    [AB_HAS_INDEXED_BLEND] = {"indexed_blend", "factors and operations for each target"},
    [AB_HAS_INDEXED_MASK] = {"indexed_mask", "a write mask and a blend switch for each target"},
    [AB_HAS_LOGIC_OP] = {"logic_op", "one logic operation for all targets"},
    [AB_HAS_MIN_MAX] = {"min_max", "the Min and Max operations"},
    [AB_HAS_SATURATE_DESTINATION] = {"saturate_destination",
                                     "SrcAlphaSaturate as a destination factor"},
    [AB_HAS_DUAL_SOURCE] = {"dual_source", "the dual-source factors"},
    [AB_HAS_FLOAT_BLEND] = {"float_blend", "blending into 32-bit floats"},
    [AB_HAS_ADVANCED_BLEND] = {"advanced_blend", "the advanced equations, on one target"},
    [AB_HAS_ADVANCED_COHERENT] = {"advanced_blend_coherent", "advanced equations without barriers"},
    [AB_HAS_FETCH] = {"framebuffer_fetch", "shaders read the framebuffer"},
    [AB_HAS_FETCH_NONCOHERENT] = {"framebuffer_fetch_noncoherent",
                                  "shaders read the framebuffer, between barriers"},
    [AB_HAS_FETCH_ARM] = {"framebuffer_fetch_arm", "shaders read one fixed-point target"},
    [AB_HAS_TEXTURE_BARRIER] = {"texture_barrier", "shaders sample the texture that they draw to"},
    [AB_HAS_COPY_TEXTURE] = {"copy_texture", "a target is copied to a texture"},
    [AB_HAS_COPY_IMAGE] = {"copy_image", "a multisampled target is copied on ES"},
    [AB_HAS_SAMPLE_ACCESS] = {"sample_access", "single samples are read and written"},
    [AB_HAS_TRANSFORM_FEEDBACK] = {"transform_feedback", "vertex positions go to a buffer"},
    [AB_HAS_FLOAT_TARGET] = {"float_target", "drawing to 32-bit floats"},
};

ab_capability ab_gl_capability(const ab_gl *gl, ab_feature capability)
{
    return (ab_capability){capabilities[capability].name, capabilities[capability].description,
                           gl->has[capability]};
}

ab_gl_function ab_gl_find(const ab_context_desc *desc, const char *name)
{
#if defined(_WIN32) && !defined(_WIN64)
    /* wglGetProcAddress, if given by a cast, pops its own argument. A frame of variable size has
     * the stack pointer restored on return, so its caller gets a message and not a crash. */
    name = strcpy(_alloca(strlen(name) + 1), name);
#endif
    return ab_emscripten_function(
        name, desc->load != NULL ? desc->load(name) : desc->load_with_user(desc->user, name));
}

static ab_gl_function find_function(const ab_context_desc *desc, const char *name,
                                    const char *suffix)
{
    /* EXT_draw_buffers2 has glEnableIndexedEXT for glEnablei. */
    const int length = (int)strlen(name) - (strcmp(suffix, "IndexedEXT") == 0 ? 1 : 0);
    char full[80];
    snprintf(full, sizeof full, "gl%.*s%s", length, name, suffix);
    return ab_gl_find(desc, full);
}

/* Returns the first function that is missing, or NULL. */
static const ab_function_row *load_functions(ab_gl *gl, const ab_context_desc *desc,
                                             ab_feature feature, const char *suffix)
{
    for (size_t i = 0; i < ab_function_count; i++) {
        const ab_function_row *row = &ab_function_rows[i];
        if (row->feature == feature) {
            const ab_gl_function function = find_function(desc, row->name, suffix);
            if (function == NULL) {
                return row;
            }
            memcpy((char *)&gl->functions + row->offset, &function, sizeof function);
        }
    }
    return NULL;
}

/* A loader may return a pointer for any name, so only the version or an extension decides. */
static void load_feature(ab_gl *gl, const ab_context_desc *desc, ab_feature feature, uint8_t listed)
{
    const ab_feature_row *row = &ab_feature_rows[feature];
    const int32_t core = gl->es ? row->es : row->gl;
    const bool removed = feature == AB_HAS_STIPPLE && !gl->compatibility;
    bool loaded = core != 0 && !removed && gl->version >= core &&
                  load_functions(gl, desc, feature, "") == NULL;
    for (int i = 0; i < AB_MAX_EXTENSIONS && !loaded; i++) {
        loaded = (listed >> i & 1) != 0 && ab_emscripten_enable(row->extensions[i].name) &&
                 load_functions(gl, desc, feature, row->extensions[i].suffix) == NULL;
    }
    gl->has[feature] = loaded;
}

/* Sets a bit in `listed` for each row's extension that a space-separated list names.
 * WebGL's own names have no "GL_". */
static void mark_extensions(const char *names, uint8_t listed[AB_FEATURE_COUNT])
{
    while (names != NULL && *names != '\0') {
        names += strncmp(names, "GL_", 3) == 0 ? 3 : 0;
        const size_t length = strcspn(names, " ");
        for (int feature = 0; feature < AB_FEATURE_COUNT; feature++) {
            const ab_extension *extensions = ab_feature_rows[feature].extensions;
            for (int i = 0; i < AB_MAX_EXTENSIONS && extensions[i].name != NULL; i++) {
                if (strncmp(extensions[i].name, names, length) == 0 &&
                    extensions[i].name[length] == '\0') {
                    listed[feature] |= (uint8_t)(1U << i);
                }
            }
        }
        names += length + (names[length] == ' ' ? 1 : 0);
    }
}

static void read_extensions(ab_gl *gl, uint8_t listed[AB_FEATURE_COUNT])
{
    if (gl->version < 30) {
        mark_extensions((const char *)GL_GET(gl, GetString)(GL_EXTENSIONS), listed);
        gl->compatibility = !gl->es;
        return;
    }
    gl->compatibility =
        !gl->es && gl->version == 30 &&
        (ab_gl_integer(gl, GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT) == 0;
    const GLuint count = ab_gl_name(gl, GL_NUM_EXTENSIONS);
    for (GLuint i = 0; i < count; i++) {
        const char *name = (const char *)GL_GET(gl, GetStringi)(GL_EXTENSIONS, i);
        mark_extensions(name, listed);
        gl->compatibility |= name != NULL && strcmp(name, "GL_ARB_compatibility") == 0;
    }
    if (!gl->es && gl->version >= 32) {
        gl->compatibility = (ab_gl_integer(gl, GL_CONTEXT_PROFILE_MASK) &
                             GL_CONTEXT_COMPATIBILITY_PROFILE_BIT) != 0;
    }
}

/* "4.5 (Core Profile) Mesa", "OpenGL ES 3.2 V@415.0", "OpenGL ES-CM 1.1", "WebGL 2.0" or
 * "OpenGL ES 3.0 (WebGL 2.0)". */
static void read_version(ab_gl *gl, const char *text)
{
    const char *webgl = strstr(text, "WebGL ");
    gl->browser = webgl != NULL;
    gl->es = gl->browser || strncmp(text, "OpenGL ES", 9) == 0;
    if (gl->browser) {
        gl->version = webgl[6] == '1' ? 20 : 30;
        return;
    }
    text += strcspn(text, "0123456789");
    if (text[0] != '\0' && text[1] == '.' && text[2] >= '0' && text[2] <= '9') {
        gl->version = (text[0] - '0') * 10 + (text[2] - '0');
    }
}

static void read_limits(ab_gl *gl)
{
    const GLuint targets = gl->has[AB_HAS_DRAW_BUFFERS] ? ab_gl_name(gl, GL_MAX_DRAW_BUFFERS) : 1;
    gl->max_targets = targets < AB_MAX_TARGETS ? targets : AB_MAX_TARGETS;
    gl->max_size = ab_gl_integer(gl, GL_MAX_TEXTURE_SIZE);
    gl->max_units = ab_gl_integer(gl, GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    gl->max_attributes = ab_gl_integer(gl, GL_MAX_VERTEX_ATTRIBS);
    gl->subpixel_bits = ab_gl_integer(gl, GL_SUBPIXEL_BITS);

    GLfloat range[2] = {1.0F, 1.0F};
    const bool aliased = gl->es || gl->compatibility;
    GL_GET(gl, GetFloatv)(aliased ? GL_ALIASED_POINT_SIZE_RANGE : GL_POINT_SIZE_RANGE, range);
    gl->max_point_size = range[1];

    GLint exponents[2] = {0, 0};
    GLint fraction_bits = 23;
    if (gl->has[AB_HAS_PRECISION_QUERY] && gl->version < 30) {
        GL_GET(gl, GetShaderPrecisionFormat)
        (GL_FRAGMENT_SHADER, GL_HIGH_FLOAT, exponents, &fraction_bits);
    }
    gl->fragment_floats = fraction_bits >= 23;
}

void ab_gl_settle_capabilities(ab_gl *gl)
{
    bool *has = gl->has;

    has[AB_HAS_INDEXED_BLEND] &= has[AB_HAS_INDEXED_MASK];
    has[AB_HAS_ADVANCED_COHERENT] &= has[AB_HAS_ADVANCED_BLEND];

    /* Sampling an attachment takes knowing which target its texture has. */
    has[AB_HAS_TEXTURE_BARRIER] &=
        has[AB_HAS_SAMPLERS] && !ab_gl_quirk(gl, AB_QUIRK_BROKEN_TEXTURE_BARRIER) &&
        (gl->es ? has[AB_HAS_LAYERED_ATTACHMENT]
                : has[AB_HAS_TEXTURE_QUERIES] && !ab_gl_quirk(gl, AB_QUIRK_NO_TARGET_QUERY));
    has[AB_HAS_VERTEX_BINDINGS] &= has[AB_HAS_VERSION_3];
    has[AB_HAS_SAMPLE_ACCESS] &= has[AB_HAS_VERSION_3];
    has[AB_HAS_FLOAT_TARGET] &= !gl->es || has[AB_HAS_VERSION_3];
    gl->fragment_floats &= !ab_gl_quirk(gl, AB_QUIRK_HALF_FLOATS);
}

/* Returns the first function that is missing, or NULL. */
static const ab_function_row *load_required(ab_gl *gl, const ab_context_desc *desc)
{
    const ab_feature required[] = {AB_HAS_BASE, AB_HAS_VERSION_3,
                                   gl->browser ? AB_HAS_BUFFER_READ : AB_HAS_BUFFER_MAPPING};
    const size_t count = gl->version >= 30 ? AB_COUNT(required) : 1;
    const ab_function_row *missing = NULL;
    for (size_t i = 0; i < count && missing == NULL; i++) {
        missing = load_functions(gl, desc, required[i], "");
    }
    return missing;
}

/* WebGL 2 reads a buffer as desktop GL does, and cannot map one. */
static void settle_webgl(ab_gl *gl)
{
    if (gl->browser) {
        gl->has[AB_HAS_WEBGL_RULES] = true;
        gl->has[AB_HAS_BUFFER_READ] = gl->has[AB_HAS_VERSION_3];
        gl->has[AB_HAS_BUFFER_MAPPING] = false;
    }
    gl->has[AB_HAS_FIXED_RESTART] &= !gl->has[AB_HAS_WEBGL_RULES];
}

ab_result ab_gl_load(ab_gl *gl, const ab_context_desc *desc, ab_error *error)
{
    gl->functions.GetString = (PFNGLGETSTRINGPROC)find_function(desc, "GetString", "");
    if (gl->functions.GetString == NULL && find_function(desc, "CreateShader", "") != NULL) {
        return AB_FAIL(error, AB_ERROR_NO_CONTEXT,
                       "the loader has glCreateShader but no glGetString: it must find GL 1.1's "
                       "functions too, which wglGetProcAddress alone does not. On Windows give "
                       "ab_wgl_get_proc_address, from <anyblend/wgl.h>");
    }
    const char *version = gl->functions.GetString != NULL && ab_emscripten_begin()
                              ? (const char *)GL_GET(gl, GetString)(GL_VERSION)
                              : NULL;
    if (version == NULL) {
        return AB_FAIL(error, AB_ERROR_NO_CONTEXT,
                       "no GL context is current on this thread, or the loader has no glGetString: "
                       "make one current before ab_context_create");
    }
    read_version(gl, version);
    if (gl->version < (gl->es ? 20 : 21)) {
        return AB_FAIL(error, AB_ERROR_GL_VERSION,
                       "the context is \"%s\"; anyblend needs OpenGL 2.1 or OpenGL ES 2.0",
                       version);
    }

    const ab_function_row *missing = load_required(gl, desc);
    if (missing != NULL) {
        return AB_FAIL(error, AB_ERROR_GL_VERSION,
                       "the loader has no gl%s, which \"%s\" must have; it has to find core "
                       "functions too, as glfwGetProcAddress does",
                       missing->name, version);
    }

    uint8_t listed[AB_FEATURE_COUNT] = {0};
    read_extensions(gl, listed);
    for (int feature = 0; feature < AB_FEATURE_COUNT; feature++) {
        load_feature(gl, desc, (ab_feature)feature, listed[feature]);
    }
    if (!gl->has[AB_HAS_FRAMEBUFFERS]) {
        return AB_FAIL(error, AB_ERROR_GL_VERSION,
                       "\"%s\" has no framebuffer objects, which anyblend needs", version);
    }
    gl->has[AB_HAS_VIEWPORT_ARRAY] &= gl->has[AB_HAS_INDEXED_MASK]; /* which brings glEnablei */
    settle_webgl(gl);
    read_limits(gl);
    if (gl->max_targets == 0 || gl->max_size <= 0 || gl->max_units <= 0 ||
        gl->max_attributes <= 0) {
        return AB_FAIL(error, AB_ERROR_NO_CONTEXT,
                       "the GL context answers no query, as one that was lost: make a new one");
    }
    return AB_OK;
}
