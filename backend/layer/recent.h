/* The plans of the latest emulated draws, so that one like them is not planned again. */
#ifndef AB_LAYER_RECENT_H
#define AB_LAYER_RECENT_H

#include "backend/api/pipeline.h"
#include "backend/layer/blend.h"

/* With the program's blend state, all that the choice of a plan depends on. */
typedef struct ab_plan_key {
    uint64_t program_serial;
    uint64_t targets_generation;
    uint64_t override_kind;
    uint64_t override_serial;
} ab_plan_key;

typedef struct ab_recent_plan {
    ab_plan_key key;
    ab_blend blend;
    ab_pipeline *pipeline; /* NULL: the entry is empty */
    ab_plan plan;
} ab_recent_plan;

/* Zeroed, it is empty. */
typedef struct ab_recent_plans {
    ab_recent_plan entries[16];
    uint32_t next;
} ab_recent_plans;

const ab_recent_plan *ab_recent_find(const ab_recent_plans *recent, const ab_plan_key *key,
                                     const ab_blend *blend);

/* Keeps the pipeline's present plan, in place of the oldest. */
void ab_recent_add(ab_recent_plans *recent, const ab_plan_key *key, const ab_blend *blend,
                   ab_pipeline *pipeline);
void ab_recent_drop(ab_recent_plans *recent, const ab_pipeline *pipeline);

#endif
