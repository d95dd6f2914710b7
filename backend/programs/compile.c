#include "backend/programs/compile.h"

#include "backend/programs/limits.h"

#include <string.h>

static const char *read_number(const char *text, uint32_t *number)
{
    for (*number = 0; *text >= '0' && *text <= '9'; text++) {
        *number = *number * 10 + (uint32_t)(*text - '0');
    }
    return text;
}

/* Mesa writes "0:12(5): error", ANGLE and Apple "ERROR: 0:12:", NVIDIA "0(12) : error". */
static void find_place(const char *log, uint32_t *line, uint32_t *column)
{
    const char *lower = strstr(log, "error");
    const char *upper = strstr(log, "ERROR");
    const char *start = lower == NULL || (upper != NULL && upper < lower) ? upper : lower;
    while (start != NULL && start > log && start[-1] != '\n') {
        start--;
    }
    start = start != NULL ? start : log;

    uint32_t source = 0;
    const char *next = read_number(start + strcspn(start, "0123456789\n"), &source);
    if (*next == ':' || *next == '(') {
        next = read_number(next + 1, line);
        if (*next == '(') {
            read_number(next + 1, column);
        }
    }
}

/* The whole log goes to the log hook, and as much as fits to the error. */
static ab_result report(ab_device *device, ab_result result, GLuint object, const char *what,
                        ab_error *error)
{
    ab_gl *gl = &device->gl;
    const bool linking = result == AB_ERROR_LINK;
    GLint size = 0;
    const PFNGLGETSHADERIVPROC get = linking ? GL_GET(gl, GetProgramiv) : GL_GET(gl, GetShaderiv);
    get(object, GL_INFO_LOG_LENGTH, &size);
    char *log = ab_allocate(&device->heap, size > 0 ? (size_t)size + 1 : 1, 1);
    if (log == NULL) {
        return AB_FAIL_MEMORY(error, "the driver's log");
    }
    const PFNGLGETSHADERINFOLOGPROC get_log =
        linking ? GL_GET(gl, GetProgramInfoLog) : GL_GET(gl, GetShaderInfoLog);
    get_log(object, size, NULL, log);
    for (size_t end = strlen(log); end > 0 && (log[end - 1] == '\n' || log[end - 1] == ' ');
         end--) {
        log[end - 1] = '\0';
    }

    uint32_t line = 0;
    uint32_t column = 0;
    if (!linking) {
        find_place(log, &line, &column);
    }
    ab_error_set(error, result, line, column, "%s: %s", what,
                 log[0] != '\0' ? log : "the driver gives no reason");
    ab_log(device, AB_LOG_ERROR, log);
    ab_release(&device->heap, log);
    return result;
}

uint32_t ab_silence_debug_output(ab_device *device)
{
    const uint32_t mark = device->host.count;
    if (device->gl.has[AB_HAS_DEBUG_OUTPUT]) {
        ab_host_set_switch(&device->host, GL_DEBUG_OUTPUT, false);
    }
    return mark;
}

static bool try_compile(ab_gl *gl, GLuint shader, const char *source)
{
    GLint compiled = GL_FALSE;
    GL(gl, ShaderSource)(shader, 1, &source, NULL);
    GL(gl, CompileShader)(shader);
    GL_GET(gl, GetShaderiv)(shader, GL_COMPILE_STATUS, &compiled);
    return compiled != GL_FALSE;
}

ab_result ab_compile(ab_device *device, GLenum stage, const char *source, GLuint *shader,
                     ab_error *error)
{
    ab_gl *gl = &device->gl;
    const GLuint made = GL(gl, CreateShader)(stage);
    if (made == 0) {
        return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not make a shader");
    }
    if (!try_compile(gl, made, source)) {
        const ab_result result =
            report(device, AB_ERROR_COMPILE, made,
                   stage == GL_VERTEX_SHADER ? "the vertex shader does not compile"
                                             : "the fragment shader does not compile",
                   error);
        GL(gl, DeleteShader)(made);
        return result;
    }
    *shader = made;
    return AB_OK;
}

ab_result ab_program_begin(ab_device *device, GLuint vertex, const char *fragment, GLuint *program,
                           ab_error *error)
{
    ab_gl *gl = &device->gl;
    GLuint shader = 0;
    AB_TRY(ab_compile(device, GL_FRAGMENT_SHADER, fragment, &shader, error));
    *program = GL(gl, CreateProgram)();
    if (*program != 0) {
        GL(gl, AttachShader)(*program, vertex);
        GL(gl, AttachShader)(*program, shader);
    }
    GL(gl, DeleteShader)(shader); /* it lives as long as the program */
    return *program != 0
               ? AB_OK
               : AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not make a program");
}

ab_result ab_link(ab_device *device, GLuint *program, ab_error *error)
{
    ab_gl *gl = &device->gl;
    GLint linked = GL_FALSE;
    const bool fits = ab_link_within_limits(device, *program);
    GL_GET(gl, GetProgramiv)(*program, GL_LINK_STATUS, &linked);
    if (linked != GL_FALSE && fits) {
        gl->counters.programs_linked++;
        return AB_OK;
    }
    const ab_result result =
        linked != GL_FALSE
            ? AB_FAIL(error, AB_ERROR_LINK, "the fragment shader is too long for this GPU")
            : report(device, AB_ERROR_LINK, *program, "the shaders do not link", error);
    GL(gl, DeleteProgram)(*program);
    *program = 0;
    return result;
}

/* A matrix takes a location for each column. */
static GLint locations_of(GLenum type)
{
    switch (type) {
    case GL_FLOAT_MAT2:
    case GL_FLOAT_MAT2x3:
    case GL_FLOAT_MAT2x4:
        return 2;
    case GL_FLOAT_MAT3:
    case GL_FLOAT_MAT3x2:
    case GL_FLOAT_MAT3x4:
        return 3;
    case GL_FLOAT_MAT4:
    case GL_FLOAT_MAT4x2:
    case GL_FLOAT_MAT4x3:
        return 4;
    default:
        return 1;
    }
}

uint32_t ab_copy_attributes(ab_gl *gl, GLuint from, GLuint to)
{
    uint32_t taken = 0;
    GLint count = 0;
    GL_GET(gl, GetProgramiv)(from, GL_ACTIVE_ATTRIBUTES, &count);
    for (GLint i = 0; i < count; i++) {
        char name[1040] = "";
        GLint size = 0;
        GLenum type = 0;
        GL_GET(gl, GetActiveAttrib)(from, (GLuint)i, sizeof name, NULL, &size, &type, name);
        name[strcspn(name, "[")] = '\0';
        const GLint location =
            strncmp(name, "gl_", 3) == 0 ? -1 : GL_GET(gl, GetAttribLocation)(from, name);
        if (location >= 0) {
            GL(gl, BindAttribLocation)(to, (GLuint)location, name);
            for (GLint each = location; each < location + size * locations_of(type); each++) {
                taken |= each < 32 ? 1U << each : 0;
            }
        }
    }
    return taken;
}

static bool geometry_stage_has_uniform(ab_gl *gl, GLuint program)
{
    const GLenum property = GL_REFERENCED_BY_GEOMETRY_SHADER;
    GLint count = 0;
    GLint referenced = GL_FALSE;
    GL_GET(gl, GetProgramInterfaceiv)(program, GL_UNIFORM, GL_ACTIVE_RESOURCES, &count);
    for (GLuint i = 0; i < (GLuint)count && referenced == GL_FALSE; i++) {
        GL_GET(gl, GetProgramResourceiv)
        (program, GL_UNIFORM, i, 1, &property, 1, NULL, &referenced);
    }
    return referenced != GL_FALSE;
}

bool ab_program_has_other_stages(ab_gl *gl, GLuint program)
{
    GLuint shaders[32];
    GLsizei count = 0;
    GL_GET(gl, GetAttachedShaders)(program, AB_COUNT(shaders), &count, shaders);
    for (GLsizei i = 0; i < count; i++) {
        GLint stage = GL_VERTEX_SHADER;
        GL_GET(gl, GetShaderiv)(shaders[i], GL_SHADER_TYPE, &stage);
        if (stage != GL_VERTEX_SHADER && stage != GL_FRAGMENT_SHADER) {
            return true;
        }
    }
    return gl->has[AB_HAS_LAYERED_ATTACHMENT] && gl->has[AB_HAS_INTERFACE_QUERY] &&
           geometry_stage_has_uniform(gl, program);
}

static bool reflect_compiles(void *user, const char *source)
{
    ab_reflected_program *subject = user;
    const GLuint shader = GL(subject->gl, CreateShader)(subject->stage);
    subject->failed |= shader == 0;
    const bool compiled = shader != 0 && try_compile(subject->gl, shader, source);
    GL(subject->gl, DeleteShader)(shader);
    return compiled;
}

static bool reflect_locate(void *user, const char *name, uint32_t *location, uint32_t *index)
{
    const ab_reflected_program *subject = user;
    ab_gl *gl = subject->gl;
    GLint found = GL_GET(gl, GetFragDataLocation)(subject->program, name);
    for (const ab_location *each = subject->outputs;
         found < 0 && each != NULL && each->name != NULL; each++) {
        found = strcmp(each->name, name) == 0 ? (GLint)each->location : found;
    }
    if (found < 0) {
        return false;
    }
    *location = (uint32_t)found;
    *index =
        gl->has[AB_HAS_OUTPUT_INDEX] && GL_GET(gl, GetFragDataIndex)(subject->program, name) == 1;
    return true;
}

static bool reflect_list(void *user, uint32_t n, ab_shader_output *output)
{
    static const GLint types[][4] = {
        [AB_SCALAR_FLOAT] = {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
        [AB_SCALAR_INT] = {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
        [AB_SCALAR_UINT] = {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3,
                            GL_UNSIGNED_INT_VEC4}};
    const ab_reflected_program *subject = user;
    ab_gl *gl = subject->gl;
    const GLuint program = subject->program;
    const GLenum outputs = GL_PROGRAM_OUTPUT;

    GLint count = 0;
    GL_GET(gl, GetProgramInterfaceiv)(program, outputs, GL_ACTIVE_RESOURCES, &count);
    if (n >= (uint32_t)count) {
        return false;
    }
    *output = (ab_shader_output){.components = 4};
    char *name = output->expression;
    GL_GET(gl, GetProgramResourceName)(program, outputs, n, AB_SHADER_NAME_SIZE, NULL, name);

    const GLenum property = GL_TYPE;
    GLint type = 0;
    GL_GET(gl, GetProgramResourceiv)(program, outputs, n, 1, &property, 1, NULL, &type);
    for (uint32_t i = 0; i < AB_COUNT(types) * 4; i++) {
        if (types[i / 4][i % 4] == type) {
            output->scalar = (ab_scalar)(i / 4);
            output->components = i % 4 + 1;
        }
    }
    return true;
}

ab_shader_reflection ab_reflection_of(ab_reflected_program *subject)
{
    const bool *has = subject->gl->has;
    return (ab_shader_reflection){
        .user = subject,
        .es = subject->gl->es,
        .max_targets = subject->gl->max_targets,
        .compiles = reflect_compiles,
        .locate = has[AB_HAS_VERSION_3] ? reflect_locate : NULL,
        .list = has[AB_HAS_VERSION_3] && has[AB_HAS_INTERFACE_QUERY] ? reflect_list : NULL};
}
