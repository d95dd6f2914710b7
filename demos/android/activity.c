/* The test app's NativeActivity. The picture is still, so it is drawn in the activity's callbacks,
 * all of which arrive on the main thread, and only when something has changed. */
#include "checker.h"
#include "display.h"
#include "screen.h"

#include <android/log.h>
#include <android/native_activity.h>
#include <stdlib.h>

#define LOG(priority, ...) __android_log_print(ANDROID_LOG_##priority, "anyblend", __VA_ARGS__)

typedef struct app {
    ANativeWindow *window; /* NULL while the app is out of sight */
    display display;
    screen *screen; /* lives as long as the display's context */
    AInputQueue *input;
    checker *checker;
    check_result result;
} app;

static void drop_context(app *self)
{
    display_close(&self->display);
    screen_abandon(self->screen);
    self->screen = NULL;
}

/* Returns false if EGL fails. */
static bool present(app *self)
{
    display *output = &self->display;
    if (!display_make_current(output, self->window)) {
        return false;
    }
    ab_error error;
    if (!self->screen) {
        self->screen = screen_create(&error);
    }
    const bool drawn = self->screen && screen_draw(self->screen, output->width, output->height,
                                                   &self->result, &error) == AB_OK;
    /* Drawing fails on a lost context too, which only the swap reports. */
    if (!eglSwapBuffers(output->egl, output->surface)) {
        return false;
    }
    if (!drawn) {
        LOG(ERROR, "cannot draw the tiles: %s", error.message);
    }
    return true;
}

/* A context can be lost at any time, most often while the device sleeps. */
static void draw(app *self)
{
    for (int attempt = 0; attempt < 2 && self->window && !present(self); attempt++) {
        LOG(WARN, "EGL error 0x%x: dropping the context", (unsigned)eglGetError());
        drop_context(self);
    }
}

static void on_finished(void *user, const check_result *result)
{
    app *self = user;
    self->result = *result;
    LOG(INFO, "%s: %s", result->outcome == OUTCOME_PASSED ? "PASS" : "FAIL", result->summary);
    draw(self);
}

/* A new surface has the window's new size at once; an old one would get it a frame later. */
static void on_window_changed(ANativeActivity *activity, ANativeWindow *window)
{
    app *self = activity->instance;
    display_drop_surface(&self->display);
    self->window = window;
    draw(self);
}

static void on_window_destroyed(ANativeActivity *activity, ANativeWindow *window)
{
    (void)window;
    on_window_changed(activity, NULL);
}

static void on_redraw_needed(ANativeActivity *activity, ANativeWindow *window)
{
    (void)window;
    draw(activity->instance);
}

static void on_resume(ANativeActivity *activity)
{
    draw(activity->instance);
}

/* Android waits for an answer to each event. "Not handled" leaves Back its usual meaning. */
static int on_input(int descriptor, int events, void *user)
{
    (void)descriptor;
    (void)events;
    app *self = user;
    AInputEvent *event;
    while (AInputQueue_getEvent(self->input, &event) >= 0) {
        if (AInputQueue_preDispatchEvent(self->input, event)) {
            continue;
        }
        const bool tap = AInputEvent_getType(event) == AINPUT_EVENT_TYPE_MOTION &&
                         AMotionEvent_getAction(event) == AMOTION_EVENT_ACTION_UP;
        AInputQueue_finishEvent(self->input, event, 0);
        if (tap && self->screen) {
            screen_turn_page(self->screen);
            draw(self);
        }
    }
    return 1;
}

static void on_input_queue_created(ANativeActivity *activity, AInputQueue *queue)
{
    app *self = activity->instance;
    self->input = queue;
    AInputQueue_attachLooper(queue, ALooper_forThread(), ALOOPER_POLL_CALLBACK, on_input, self);
}

static void on_input_queue_destroyed(ANativeActivity *activity, AInputQueue *queue)
{
    (void)activity;
    AInputQueue_detachLooper(queue);
}

static void on_destroy(ANativeActivity *activity)
{
    app *self = activity->instance;
    checker_destroy(self->checker);
    drop_context(self);
    free(self);
}

JNIEXPORT void ANativeActivity_onCreate(ANativeActivity *activity, void *savedState,
                                        size_t savedStateSize)
{
    (void)savedState;
    (void)savedStateSize;
    app *self = calloc(1, sizeof *self);
    if (!self) {
        ANativeActivity_finish(activity);
        return;
    }
    activity->instance = self;
    *activity->callbacks = (ANativeActivityCallbacks){
        .onResume = on_resume,
        .onDestroy = on_destroy,
        .onNativeWindowCreated = on_window_changed,
        .onNativeWindowResized = on_window_changed,
        .onNativeWindowRedrawNeeded = on_redraw_needed,
        .onNativeWindowDestroyed = on_window_destroyed,
        .onInputQueueCreated = on_input_queue_created,
        .onInputQueueDestroyed = on_input_queue_destroyed,
    };

    self->result = (check_result){OUTCOME_RUNNING, "every operation on every route"};
    self->checker = checker_start(on_finished, self);
    if (!self->checker) {
        on_finished(self, &(check_result){OUTCOME_FAILED, "the self-test could not start"});
    }
}
