#include "backend/layer/recent.h"

#include <string.h>

const ab_recent_plan *ab_recent_find(const ab_recent_plans *recent, const ab_plan_key *key,
                                     const ab_blend *blend)
{
    for (size_t i = 0; i < AB_COUNT(recent->entries); i++) {
        const ab_recent_plan *each = &recent->entries[i];
        if (each->pipeline != NULL && memcmp(&each->key, key, sizeof *key) == 0 &&
            /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the same bits will do */
            memcmp(&each->blend, blend, sizeof *blend) == 0) {
            return each;
        }
    }
    return NULL;
}

void ab_recent_add(ab_recent_plans *recent, const ab_plan_key *key, const ab_blend *blend,
                   ab_pipeline *pipeline)
{
    recent->entries[recent->next++ % AB_COUNT(recent->entries)] =
        (ab_recent_plan){*key, *blend, pipeline, pipeline->plan};
}

void ab_recent_drop(ab_recent_plans *recent, const ab_pipeline *pipeline)
{
    for (size_t i = 0; i < AB_COUNT(recent->entries); i++) {
        if (recent->entries[i].pipeline == pipeline) {
            recent->entries[i].pipeline = NULL;
        }
    }
}
