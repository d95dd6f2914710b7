/* A GLES context, and the surface that it draws to. */
#ifndef ANYBLEND_ANDROID_DISPLAY_H
#define ANYBLEND_ANDROID_DISPLAY_H

#include <EGL/egl.h>
#include <android/native_window.h>
#include <stdbool.h>

typedef struct display {
    EGLDisplay egl;
    EGLConfig config;
    EGLContext context;
    EGLSurface surface;
    EGLint width;
    EGLint height;
} display;

/* Makes a zeroed or open display current on a window, or with NULL on a small hidden surface. The
 * context and the surface are made where they are missing. On failure eglGetError has the cause. */
bool display_make_current(display *self, ANativeWindow *window);

/* Lets go of the window, and keeps the context and its objects. */
void display_drop_surface(display *self);

/* Destroys the context with its objects, and leaves the display zeroed. */
void display_close(display *self);

#endif
