/* How a state is drawn on one kind of target. The planner in routes/ fills it in. */
#ifndef AB_DRAW_PLAN_H
#define AB_DRAW_PLAN_H

#include "backend/programs/variants.h"

typedef struct ab_plan {
    /* Filled in before any technique is asked. */
    uint32_t slots;                          /* the targets that the draw changes */
    ab_target_blend targets[AB_MAX_TARGETS]; /* normalized */

    ab_route_info info;
    const struct ab_technique *technique;
    ab_fixed_state fixed;
    ab_wrap_key key;
    ab_variant *variant; /* the key's, once it is built */

    bool replaces_alpha;    /* GL's later stages see another alpha than the caller's shader wrote */
    bool in_passes;         /* `fixed` is set for each group of equal targets in turn */
    bool selects_slots;     /* the other targets are turned off with glDrawBuffers */
    uint32_t sample_passes; /* not 0: the draw is repeated for each sample */
} ab_plan;

extern const char *const ab_route_names[AB_ROUTE_CPU + 1];

#endif
