/* The ways that a state can reach the framebuffer: a route, and what is hidden to pick its form.
 * What each way must be able to do is worked out here from the driver's own version and extensions,
 * never from what the library says of itself. */
#ifndef TESTS_PIXELS_WAYS_H
#define TESTS_PIXELS_WAYS_H

#include "target.h"

typedef enum way_id {
    WAY_AUTO = 1,
    WAY_AUTO_BARE = 2, /* auto, with all optional fixed-function blending hidden */
    WAY_NATIVE = 4,
    WAY_REWRITE = 8,
    WAY_FETCH = 16,
    WAY_FETCH_NONCOHERENT = 32,
    WAY_FETCH_ARM = 64,
    WAY_COPY_BARRIER = 128,
    WAY_COPY = 256,
    WAY_CPU = 512,

    WAYS_SPLITTING = WAY_FETCH_NONCOHERENT | WAY_COPY_BARRIER | WAY_COPY | WAY_CPU,
    WAYS_EMULATING = WAYS_SPLITTING | WAY_FETCH | WAY_FETCH_ARM,
    WAYS_ALL = WAYS_EMULATING | WAY_AUTO | WAY_AUTO_BARE | WAY_NATIVE
} way_id;

typedef struct way {
    way_id id;
    const char *name;
    ab_route route;
    const char *disable;
} way;

enum {
    WAY_COUNT = 10
};
extern const way ways[WAY_COUNT];

bool way_is_available(const way *self);

/* `disable` hides more capabilities, and may be NULL. */
ab_context *way_create_context(const way *self, const char *disable);

/* How many targets one draw can give different states. */
int way_target_count(const way *self);

/* False where the way is allowed to refuse. */
bool way_must_draw(const way *self, const ab_state *state, const target_desc *targets);

/* Fails unless the pipeline reports the route that this way has to take. */
void way_expect_route(const way *self, const ab_context *context, const ab_pipeline *pipeline,
                      const ab_state *state, const target_desc *targets);

/* Fails unless the context's counters show this way's kind of work, and no other way's. */
void way_expect_work(const way *self, const ab_context *context, const target_desc *targets);

/* Whether the driver has the fixed functions for a state. It may have them and be faulty. */
bool driver_can_blend(const ab_state *state, const target_desc *targets);
bool driver_has_dual_source(void);

#endif
