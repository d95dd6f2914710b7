/* The inside of ab_pipeline. */
#ifndef AB_API_PIPELINE_H
#define AB_API_PIPELINE_H

#include "backend/programs/variants.h"
#include "backend/routes/route.h"

struct ab_pipeline {
    ab_context *context;
    ab_pipeline *previous;
    ab_pipeline *next;

    ab_variants shader;
    ab_route route;
    bool allow_approximation;
    bool alpha_test;
    float alpha_cutoff;

    ab_state state;
    ab_plan plan;
    ab_variant *variant; /* the plan's */
    uint64_t targets_generation;
};

/* Plans again if the context's targets have changed in kind. A failure changes nothing. */
ab_result ab_pipeline_refresh(ab_pipeline *pipeline, ab_error *error);

/* Whether a draw is just the caller's own program and fixed-function state. */
static inline bool ab_pipeline_is_direct(const ab_pipeline *pipeline)
{
    return pipeline->plan.technique->draw == NULL && pipeline->variant == &pipeline->shader.base;
}

#endif
