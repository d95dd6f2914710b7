/* Making one of the program's draw calls with a pipeline. */
#ifndef AB_LAYER_EMULATE_H
#define AB_LAYER_EMULATE_H

#include "backend/layer/call.h"

typedef struct ab_emulation {
    const ab_draw_call *call; /* valid */
    const ab_state *state;
    bool formula;
    GLsizei done; /* how many of the call's simple draws have been made, on any route */
    uint32_t attempts;
} ab_emulation;

/* Makes the rest of the call's draws on the targets as last read, up to the first that fails. It
 * counts the route, and leaves the blend state for the caller to put back. */
ab_result ab_emulate(ab_layer *layer, ab_emulation *emulation, ab_route route, ab_error *error);

/* The plan that was the first choice for an earlier draw in the same state, or NULL. */
const ab_recent_plan *ab_find_recent_plan(const ab_layer *layer);

/* As ab_emulate, with that plan. It does not read `emulation->state`. */
bool ab_emulate_again(ab_layer *layer, ab_emulation *emulation, const ab_recent_plan *recent);

/* Finds a fixed-function state that gives the same pixels on these slots with any shader or none.
 */
bool ab_plan_equivalent(const ab_layer *layer, const ab_emulation *emulation, uint32_t slots,
                        ab_plan *plan);

/* Draws to each target in turn with such a state, if that is exact. It takes what a pipeline
 * cannot: fixed function, and programs with other stages. */
bool ab_draw_each_target(ab_layer *layer, ab_emulation *emulation);

/* Gives the rest to the driver, one by one, with the state that it holds. */
void ab_submit_rest(ab_layer *layer, ab_emulation *emulation);

#endif
