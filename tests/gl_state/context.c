/* A debug context of the profile's driver, with the window that a scene asks for. */
#include "scene.h"

#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>

#define EGL(type, name) ((PFNEGL##type##PROC)headless_load("egl" #name))

enum {
    ANGLE_BACKWARDS_COMPATIBLE = 0x3483
};

static EGLDisplay display;
static EGLContext context;
static EGLSurface surfaces[2];
static char first_error[512];

/* Where the profile hides KHR_debug from the library, it cannot keep its compiles quiet. */
static void GLAD_API_PTR remember_error(GLenum source, GLenum type, GLuint id, GLenum severity,
                                        GLsizei length, const GLchar *message, const void *user)
{
    (void)id, (void)severity, (void)length, (void)user;
    const bool counts = source == GL_DEBUG_SOURCE_API || driver_has("GL_KHR_debug");
    if (counts && type == GL_DEBUG_TYPE_ERROR && first_error[0] == '\0') {
        (void)snprintf(first_error, sizeof(first_error), "%s", message);
    }
}

void context_expect_no_error(void)
{
    const GLenum error = glGetError();
    if (error != GL_NO_ERROR || first_error[0] != '\0') {
        fail_with("GL error 0x%04X %s", error, first_error);
    }
}

static EGLint attribute(EGLConfig config, EGLint name)
{
    EGLint value = 0;
    EGL(GETCONFIGATTRIB, GetConfigAttrib)(display, config, name, &value);
    return value;
}

static EGLConfig choose_config(const settings *with)
{
    const bool window = with->attachment == WINDOW;
    const int *bits = format_rows[window ? with->format : RGBA8].bits;
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                             driver.es ? EGL_OPENGL_ES2_BIT : EGL_OPENGL_BIT, EGL_NONE};
    EGLConfig configs[512];
    EGLint count = 0;
    assert_true(EGL(CHOOSECONFIG, ChooseConfig)(display, wanted, configs, 512, &count));
    for (EGLint i = 0; i < count; i++) {
        if (attribute(configs[i], EGL_RED_SIZE) == bits[0] &&
            attribute(configs[i], EGL_GREEN_SIZE) == bits[1] &&
            attribute(configs[i], EGL_ALPHA_SIZE) == bits[3] &&
            attribute(configs[i], EGL_SAMPLES) == (window ? with->samples : 0) &&
            attribute(configs[i], EGL_STENCIL_SIZE) == (window && with->depth_stencil ? 8 : 0) &&
            attribute(configs[i], EGL_DEPTH_SIZE) == (window && with->depth_stencil ? 24 : 0)) {
            return configs[i];
        }
    }
    return NULL;
}

static EGLContext create_context(EGLConfig config)
{
    EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                           driver.version / 10,
                           EGL_CONTEXT_MINOR_VERSION,
                           driver.version % 10,
                           EGL_CONTEXT_FLAGS_KHR,
                           EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR,
                           EGL_NONE,
                           EGL_NONE,
                           EGL_NONE};
    if (driver_is("angle angle20")) {
        attributes[6] = ANGLE_BACKWARDS_COMPATIBLE;
        attributes[7] = EGL_FALSE;
    } else if (driver_is("compat")) {
        attributes[6] = EGL_CONTEXT_OPENGL_PROFILE_MASK;
        attributes[7] = EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT;
    }
    return EGL(CREATECONTEXT, CreateContext)(display, config, EGL_NO_CONTEXT, attributes);
}

bool context_open(const scene *self)
{
    const settings *with = &self->with;
    display = display != NULL ? display : EGL(GETCURRENTDISPLAY, GetCurrentDisplay)();
    context_close();
    EGLConfig config = choose_config(with);
    if (config == NULL) {
        return false;
    }
    context = create_context(config);
    assert_non_null(context);

    const bool srgb = with->format == SRGB8 || with->format == SRGB8_ALPHA8;
    const EGLint size[] = {EGL_WIDTH,
                           with->width,
                           EGL_HEIGHT,
                           with->height,
                           srgb ? EGL_GL_COLORSPACE : EGL_NONE,
                           EGL_GL_COLORSPACE_SRGB,
                           EGL_NONE};
    for (int i = 0; i < 2 && with->attachment == WINDOW; i++) {
        surfaces[i] = EGL(CREATEPBUFFERSURFACE, CreatePbufferSurface)(display, config, size);
        assert_non_null(surfaces[i]);
    }
    context_read_another_surface(false);

    first_error[0] = '\0';
    if (glDebugMessageCallback != NULL) {
        glDebugMessageCallback(remember_error, NULL);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    }
    if (driver_at_least(30, 0) && srgb) {
        glEnable(GL_FRAMEBUFFER_SRGB);
    }
    glDisable(GL_DITHER);
    return true;
}

void context_read_another_surface(bool other)
{
    assert_true(EGL(MAKECURRENT, MakeCurrent)(display, surfaces[0], surfaces[other], context));
}

void context_close(void)
{
    if (context == NULL) {
        return;
    }
    glFinish();
    EGL(MAKECURRENT, MakeCurrent)(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    for (int i = 0; i < 2 && surfaces[i] != NULL; i++) {
        EGL(DESTROYSURFACE, DestroySurface)(display, surfaces[i]);
        surfaces[i] = NULL;
    }
    EGL(DESTROYCONTEXT, DestroyContext)(display, context);
    context = NULL;
}

/* LeakSanitizer calls this. On ES, Mesa keeps a pbuffer's memory after its context is gone. */
const char *__lsan_default_suppressions(void) /* NOLINT(bugprone-reserved-identifier) */
{
    return "leak:swrast_dri.so\n";
}
