#include "display.h"

#include <stddef.h>

static bool create_context(display *self)
{
    /* clang-format off */
    static const EGLint wanted[] = {
        EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT,
        EGL_SURFACE_TYPE, EGL_WINDOW_BIT | EGL_PBUFFER_BIT,
        EGL_RED_SIZE, 8, EGL_GREEN_SIZE, 8, EGL_BLUE_SIZE, 8, EGL_ALPHA_SIZE, 8,
        EGL_NONE};
    /* clang-format on */
    self->egl = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLConfig configs[256];
    EGLint count = 0;
    if (!eglInitialize(self->egl, NULL, NULL) ||
        !eglChooseConfig(self->egl, wanted, configs, 256, &count)) {
        return false;
    }

    /* The sizes above are minimums, and EGL lists the deepest colour first. */
    for (EGLint index = 0; index < count && !self->config; index++) {
        EGLint bits = 0;
        eglGetConfigAttrib(self->egl, configs[index], EGL_BUFFER_SIZE, &bits);
        self->config = bits == 32 ? configs[index] : NULL;
    }
    for (EGLint version = 3; version >= 2 && !self->context; version--) {
        const EGLint attributes[] = {EGL_CONTEXT_CLIENT_VERSION, version, EGL_NONE};
        self->context = eglCreateContext(self->egl, self->config, EGL_NO_CONTEXT, attributes);
    }
    return self->context != EGL_NO_CONTEXT;
}

static bool create_surface(display *self, ANativeWindow *window)
{
    static const EGLint size[] = {EGL_WIDTH, 16, EGL_HEIGHT, 16, EGL_NONE};
    self->surface =
        window ? eglCreateWindowSurface(self->egl, self->config, (EGLNativeWindowType)window, NULL)
               : eglCreatePbufferSurface(self->egl, self->config, size);
    return self->surface != EGL_NO_SURFACE;
}

bool display_make_current(display *self, ANativeWindow *window)
{
    return (self->context || create_context(self)) &&
           (self->surface || create_surface(self, window)) &&
           eglMakeCurrent(self->egl, self->surface, self->surface, self->context) &&
           eglQuerySurface(self->egl, self->surface, EGL_WIDTH, &self->width) &&
           eglQuerySurface(self->egl, self->surface, EGL_HEIGHT, &self->height);
}

void display_drop_surface(display *self)
{
    if (self->surface) {
        eglMakeCurrent(self->egl, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroySurface(self->egl, self->surface);
        self->surface = EGL_NO_SURFACE;
    }
}

/* There is no eglTerminate: the process has one EGLDisplay, which another thread may be using. */
void display_close(display *self)
{
    display_drop_surface(self);
    if (self->context) {
        eglDestroyContext(self->egl, self->context);
    }
    *self = (display){0};
}
