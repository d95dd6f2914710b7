/* One GL context, as everything below the public functions sees it. */
#ifndef AB_GL_DEVICE_H
#define AB_GL_DEVICE_H

#include "backend/gl/cache.h"
#include "backend/gl/host.h"
#include "backend/gl/scratch.h"
#include "backend/gl/window_system.h"
#include "fallback/base/memory.h"

typedef struct ab_device {
    ab_gl gl;
    ab_window_system window_system;
    ab_cache cache;
    ab_host host;
    ab_scratch scratch;
    bool abandoned; /* no GL call may be made */

    ab_heap heap;
    void (*log)(void *user, ab_log_level level, const char *message);
    void *user;
} ab_device;

/* Every change to the state that anyblend owns goes through the cache. */
static inline void ab_device_set_fixed(ab_device *device, const ab_fixed_state *state)
{
    ab_cache_apply(&device->gl, &device->cache, state);
}

static inline void ab_log(const ab_device *device, ab_log_level level, const char *message)
{
    if (device->log != NULL) {
        device->log(device->user, level, message);
    }
}

#endif
