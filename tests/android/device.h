/* Stands in for Android: its looper, input queue, log and windows, the last on Mesa's pbuffers.
 * The program exports these functions, so the app's library binds to them when it is loaded. */
#ifndef ANYBLEND_TESTS_DEVICE_H
#define ANYBLEND_TESTS_DEVICE_H

#include <android/native_activity.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

struct ANativeWindow {
    int width;
    int height;
    void *surface;   /* the EGLSurface that is connected to it */
    int frames;      /* presented so far */
    uint8_t *pixels; /* the last of them: RGBA, from the top row down */
};

struct AInputQueue {
    int waiting;
    bool taps; /* otherwise the events are keys */
    int answered;
    ALooper_callbackFunc callback;
    void *user;
};

typedef enum driver_fault {
    FAULT_NONE,
    FAULT_ALWAYS_ADDS, /* every fixed blend equation is GL_FUNC_ADD */
    FAULT_BAD_READS    /* what other threads read back is wrong, so that nothing can be compared */
} driver_fault;

typedef struct fake_device {
    atomic_int contexts; /* that exist now */
    atomic_int contexts_made;
    atomic_int errors_logged;
    atomic_int passes_logged;
    atomic_int failures_logged;
    char json[1 << 20]; /* what was logged under the tag anyblend-json */

    /* The main thread's context is lost: EGL refuses it until the app destroys it. */
    bool context_lost;

    driver_fault fault;
} fake_device;

extern fake_device device;

/* Starts the device afresh, with the calling thread as its main thread. */
void device_reset(void);

/* Waits for the descriptor that the app has given the looper, and calls the app back. */
void device_run_looper(void);

bool device_looper_is_empty(void);

#endif
