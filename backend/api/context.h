/* The inside of ab_context. */
#ifndef AB_API_CONTEXT_H
#define AB_API_CONTEXT_H

#include "backend/draw/job.h"
#include "backend/gl/quirks.h"

/* The last state that ab_apply set. */
typedef struct ab_applied {
    bool valid;
    uint64_t cache_updates; /* any later one has changed it */
    bool white;
    ab_state state;
} ab_applied;

struct ab_context {
    ab_device device;
    ab_draw_memory memory;

    ab_route route;
    ab_cpu_tier cpu_tier;
    bool watch_targets;
    bool trusts_targets;

    ab_context_info info;
    char strings[3][256]; /* the driver's own do not outlive a lost context */
    ab_capability capabilities[AB_CAPABILITY_COUNT];
    ab_quirk quirks[AB_QUIRK_COUNT];
    ab_route_info explained;

    ab_applied applied;
    ab_targets targets;
    bool targets_known;
    uint64_t targets_generation; /* goes up when the targets change in kind */

    ab_pipeline *pipelines;
    ab_pipeline *bound;
};

/* Refuses a NULL or an abandoned context. */
ab_result ab_context_check(const ab_context *context, ab_error *error);

/* Reads the bound framebuffer into `context->targets`. */
void ab_context_read_targets(ab_context *context);

/* The same, unless what is remembered may be trusted. Returns whether it read. */
bool ab_context_know_targets(ab_context *context);

#endif
