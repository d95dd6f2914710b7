#include "device.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <EGL/egl.h>
#include <GLES2/gl2.h>
#include <android/log.h>
#include <cmocka.h>
#include <dlfcn.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Mesa's function, behind the one of the same name in this file. */
#define MESA(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

fake_device device;

static struct ALooper {
    int descriptor;
    ALooper_callbackFunc callback;
    void *user;
} main_looper;

static pthread_t main_thread;
static ANativeWindow *connected_window;
static _Thread_local bool refused; /* eglGetError owes EGL_CONTEXT_LOST */

static bool on_main_thread(void)
{
    return pthread_equal(pthread_self(), main_thread);
}

void device_reset(void)
{
    memset(&device, 0, sizeof device);
    main_thread = pthread_self();
}

/* The activity and its log */

void ANativeActivity_finish(ANativeActivity *activity)
{
    fail_msg("activity %p closed itself", (void *)activity);
}

int __android_log_print(int prio, const char *tag, const char *fmt, ...)
{
    char entry[1024]; /* liblog cuts an entry to this size */
    va_list arguments;
    va_start(arguments, fmt);
    vsnprintf(entry, sizeof entry, fmt, arguments);
    va_end(arguments);

    device.errors_logged += prio >= ANDROID_LOG_ERROR;
    if (strcmp(tag, "anyblend-json") == 0) {
        strncat(device.json, entry, sizeof device.json - strlen(device.json) - 1);
    } else {
        /* The line that docs/android.md waits for. */
        device.passes_logged += strncmp(entry, "PASS: ", 6) == 0;
        device.failures_logged += strncmp(entry, "FAIL: ", 6) == 0;
        if (device.fault == FAULT_NONE) {
            printf("%s: %s\n", tag, entry);
        }
    }
    return 1;
}

/* The looper */

ALooper *ALooper_forThread(void)
{
    return on_main_thread() ? &main_looper : NULL;
}

int ALooper_addFd(ALooper *looper, int fd, int ident, int events, ALooper_callbackFunc callback,
                  void *data)
{
    assert_int_equal(ident, ALOOPER_POLL_CALLBACK);
    assert_int_equal(events, ALOOPER_EVENT_INPUT);
    assert_null(looper->callback);
    *looper = (ALooper){fd, callback, data};
    return 1;
}

int ALooper_removeFd(ALooper *looper, int fd)
{
    if (!looper->callback || looper->descriptor != fd) {
        return 0;
    }
    looper->callback = NULL;
    return 1;
}

void device_run_looper(void)
{
    assert_non_null(main_looper.callback);
    struct pollfd watched = {.fd = main_looper.descriptor, .events = POLLIN};
    assert_int_equal(poll(&watched, 1, 600 * 1000), 1);
    if (!main_looper.callback(watched.fd, ALOOPER_EVENT_INPUT, main_looper.user)) {
        main_looper.callback = NULL;
    }
}

bool device_looper_is_empty(void)
{
    return !main_looper.callback;
}

/* Input */

void AInputQueue_attachLooper(AInputQueue *queue, ALooper *looper, int ident,
                              ALooper_callbackFunc callback, void *data)
{
    assert_ptr_equal(looper, &main_looper);
    assert_int_equal(ident, ALOOPER_POLL_CALLBACK);
    queue->callback = callback;
    queue->user = data;
}

void AInputQueue_detachLooper(AInputQueue *queue)
{
    queue->callback = NULL;
}

int32_t AInputQueue_getEvent(AInputQueue *queue, AInputEvent **outEvent)
{
    if (queue->waiting == 0) {
        return -1;
    }
    queue->waiting--;
    *outEvent = (AInputEvent *)queue;
    return 0;
}

int32_t AInputQueue_preDispatchEvent(AInputQueue *queue, AInputEvent *event)
{
    assert_ptr_equal(event, queue);
    return 0;
}

void AInputQueue_finishEvent(AInputQueue *queue, AInputEvent *event, int handled)
{
    assert_ptr_equal(event, queue);
    assert_false(handled);
    queue->answered++;
}

int32_t AInputEvent_getType(const AInputEvent *event)
{
    return ((const AInputQueue *)event)->taps ? AINPUT_EVENT_TYPE_MOTION : AINPUT_EVENT_TYPE_KEY;
}

int32_t AMotionEvent_getAction(const AInputEvent *motion_event)
{
    assert_true(((const AInputQueue *)motion_event)->taps);
    return AMOTION_EVENT_ACTION_UP;
}

/* EGL */

EGLBoolean eglChooseConfig(EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs,
                           EGLint config_size, EGLint *num_config)
{
    EGLint wanted[64];
    size_t count = 0;
    for (; attrib_list[count] != EGL_NONE; count += 2) {
        wanted[count] = attrib_list[count];
        wanted[count + 1] =
            attrib_list[count] == EGL_SURFACE_TYPE ? EGL_PBUFFER_BIT : attrib_list[count + 1];
    }
    wanted[count] = EGL_NONE;
    return MESA(eglChooseConfig)(dpy, wanted, configs, config_size, num_config);
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    EGLContext context = MESA(eglCreateContext)(dpy, config, share_context, attrib_list);
    device.contexts += context != EGL_NO_CONTEXT;
    device.contexts_made += context != EGL_NO_CONTEXT;
    return context;
}

EGLBoolean eglDestroyContext(EGLDisplay dpy, EGLContext ctx)
{
    if (on_main_thread()) {
        device.context_lost = false;
    }
    device.contexts--;
    return MESA(eglDestroyContext)(dpy, ctx);
}

EGLSurface eglCreateWindowSurface(EGLDisplay dpy, EGLConfig config, EGLNativeWindowType win,
                                  const EGLint *attrib_list)
{
    assert_null(attrib_list);
    assert_null(connected_window); /* a window takes one surface at a time */
    connected_window = (ANativeWindow *)win;
    const EGLint size[] = {EGL_WIDTH, connected_window->width, EGL_HEIGHT, connected_window->height,
                           EGL_NONE};
    connected_window->surface = eglCreatePbufferSurface(dpy, config, size);
    return connected_window->surface;
}

EGLBoolean eglDestroySurface(EGLDisplay dpy, EGLSurface surface)
{
    if (on_main_thread() && connected_window && connected_window->surface == surface) {
        connected_window->surface = NULL;
        connected_window = NULL;
    }
    return MESA(eglDestroySurface)(dpy, surface);
}

EGLBoolean eglSwapBuffers(EGLDisplay dpy, EGLSurface surface)
{
    if (device.context_lost) {
        refused = true;
        return EGL_FALSE;
    }
    ANativeWindow *window = connected_window;
    assert_ptr_equal(surface, window->surface);
    size_t row_size = (size_t)window->width * 4;
    free(window->pixels);
    window->pixels = malloc(row_size * window->height);
    for (int row = 0; row < window->height; row++) {
        glReadPixels(0, window->height - 1 - row, window->width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                     window->pixels + row * row_size);
    }
    assert_int_equal(glGetError(), GL_NO_ERROR);
    window->frames++;
    return MESA(eglSwapBuffers)(dpy, surface);
}

EGLint eglGetError(void)
{
    EGLint error = refused ? EGL_CONTEXT_LOST : MESA(eglGetError)();
    refused = false;
    return error;
}

static void read_wrong_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                              GLenum type, void *pixels)
{
    glReadPixels(x, y, width, height, format, type, pixels);
    if (!on_main_thread() && pixels) {
        *(uint8_t *)pixels ^= 0x80;
    }
}

static void always_add(GLenum colour, GLenum alpha)
{
    (void)colour;
    (void)alpha;
    glBlendEquation(GL_FUNC_ADD);
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *procname)
{
    if (device.fault == FAULT_ALWAYS_ADDS && strcmp(procname, "glBlendEquationSeparate") == 0) {
        return (__eglMustCastToProperFunctionPointerType)always_add;
    }
    if (device.fault == FAULT_BAD_READS && strcmp(procname, "glReadPixels") == 0) {
        return (__eglMustCastToProperFunctionPointerType)read_wrong_pixels;
    }
    return MESA(eglGetProcAddress)(procname);
}
