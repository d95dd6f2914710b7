/* The inside of ab_pipeline. */
#ifndef AB_API_PIPELINE_H
#define AB_API_PIPELINE_H

#include "backend/api/context.h"
#include "backend/routes/route.h"

struct ab_pipeline {
    ab_context *context;
    ab_pipeline *previous;
    ab_pipeline *next;

    /* A copy, for a new formula; without the state or the formula. Its route is the context's where
     * the caller gave none. */
    ab_pipeline_desc *desc;
    ab_variants shader;
    float alpha_cutoff;

    ab_state state;
    ab_plan plan;

    uint64_t targets_generation;
    bool warned_of_approximation;
};

/* Builds the shaders of a descriptor that is not validated, and plans nothing. With `program`, a
 * formula or the fetch macro reaches the variants alone. */
ab_result ab_pipeline_open(ab_context *context, const ab_pipeline_desc *desc,
                           ab_pipeline **pipeline, ab_error *error);

/* Plans a valid state exactly, on the context's targets as they were last read. */
ab_result ab_pipeline_plan(ab_pipeline *pipeline, const ab_state *state, ab_route route,
                           ab_plan *plan, ab_error *error);

/* Plans again if the context's targets have changed in kind. A failure changes nothing. */
ab_result ab_pipeline_refresh(ab_pipeline *pipeline, ab_error *error);

/* Plans a state on the rewrite route, where its own route has refused the shader, the target or a
 * draw. That is exact or, for Screen and Exclusion, marked as an approximation. */
ab_result ab_pipeline_plan_last_resort(ab_pipeline *pipeline, const ab_state *state, ab_plan *plan);

/* Whether a draw is just the base program and fixed-function state. */
static inline bool ab_pipeline_is_direct(const ab_pipeline *pipeline, const ab_plan *plan)
{
    return plan->technique->draw == NULL && !plan->replaces_alpha &&
           plan->variant == &pipeline->shader.base;
}

#endif
