/* No query tells of a dummy shader. But Mesa reports the length of each shader that it has compiled
 * for the GPU through KHR_debug, and says nothing of one that did not fit. */
#include "backend/programs/limits.h"

#include "backend/gl/quirks.h"

#include <string.h>

static void GLAD_API_PTR note_report(GLenum source, GLenum type, GLuint id, GLenum severity,
                                     GLsizei length, const GLchar *message, const void *user)
{
    (void)source;
    (void)type;
    (void)id;
    (void)severity;
    (void)length;
    *(bool *)user |= strncmp(message, "FS shader:", 10) == 0;
}

/* The debug group keeps the host's choice of messages, and the host's callback hears nothing. */
static bool is_link_reported(ab_device *device, GLuint program)
{
    ab_gl *gl = &device->gl;
    void *address = NULL;
    void *user = NULL;
    GLDEBUGPROC callback = NULL;
    GL_GET(gl, GetPointerv)(GL_DEBUG_CALLBACK_FUNCTION, &address);
    GL_GET(gl, GetPointerv)(GL_DEBUG_CALLBACK_USER_PARAM, &user);
    memcpy(&callback, &address, sizeof callback);

    bool reported = false;
    GLint linked = GL_FALSE;
    const uint32_t mark = device->host.count;
    GL(gl, DebugMessageCallback)(note_report, &reported);
    const bool was_on = ab_host_set_switch(&device->host, GL_DEBUG_OUTPUT, true);
    GL(gl, PushDebugGroup)(GL_DEBUG_SOURCE_THIRD_PARTY, 0, -1, "anyblend");
    GL(gl, DebugMessageControl)(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    GL(gl, LinkProgram)(program);
    GL_GET(gl, GetProgramiv)(program, GL_LINK_STATUS, &linked); /* waits for a driver's thread */
    GL(gl, PopDebugGroup)();
    ab_host_set_switch(&device->host, GL_DEBUG_OUTPUT, was_on);
    ab_host_restore(&device->host, mark);
    GL(gl, DebugMessageCallback)(callback, user);
    return reported;
}

/* Older releases of Mesa report no shader at all. */
static bool reports_short_shaders(ab_device *device)
{
    static const GLenum stages[] = {GL_VERTEX_SHADER, GL_FRAGMENT_SHADER};
    static const char *const sources[] = {"void main() { gl_Position = vec4(0.0); }",
                                          "void main() { gl_FragColor = vec4(1.0); }"};
    ab_gl *gl = &device->gl;
    const GLuint program = GL(gl, CreateProgram)();
    for (size_t i = 0; i < AB_COUNT(stages) && program != 0; i++) {
        const GLuint shader = GL(gl, CreateShader)(stages[i]);
        if (shader != 0) {
            GL(gl, ShaderSource)(shader, 1, &sources[i], NULL);
            GL(gl, CompileShader)(shader);
            GL(gl, AttachShader)(program, shader);
            GL(gl, DeleteShader)(shader);
        }
    }
    const bool reported = program != 0 && is_link_reported(device, program);
    GL(gl, DeleteProgram)(program);
    return reported;
}

bool ab_link_within_limits(ab_device *device, GLuint program)
{
    ab_gl *gl = &device->gl;
    if (!ab_gl_quirk(gl, AB_QUIRK_DUMMY_SHADER) || !gl->has[AB_HAS_DEBUG_CALLBACK]) {
        GL(gl, LinkProgram)(program);
        return true;
    }
    return is_link_reported(device, program) || !reports_short_shaders(device);
}
