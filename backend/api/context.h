/* The inside of ab_context. GL calls go through `GL(&context->gl, Name)(arguments)`. */
#ifndef AB_API_CONTEXT_H
#define AB_API_CONTEXT_H

#include "backend/gl/cache.h"
#include "backend/gl/quirks.h"
#include "backend/gl/scratch.h"
#include "backend/gl/targets.h"
#include "fallback/base/memory.h"
#include "fallback/overlap/overlap.h"

#include <anyblend/pipeline.h>

/* Memory that draws reuse. */
typedef enum ab_memory_role {
    AB_MEMORY_INDICES,
    AB_MEMORY_POSITIONS,
    AB_MEMORY_UPLOAD,
    AB_MEMORY_SOURCE,
    AB_MEMORY_SECOND_SOURCE,
    AB_MEMORY_DESTINATION,
    AB_MEMORY_ROLE_COUNT
} ab_memory_role;

/* The last state that ab_apply set. */
typedef struct ab_applied {
    bool valid;
    bool white;
    ab_state state;
} ab_applied;

struct ab_context {
    ab_gl gl;
    ab_heap heap;
    bool abandoned;

    void (*log)(void *user, ab_log_level level, const char *message);
    void *user;
    ab_route route;
    ab_cpu_tier cpu_tier;
    bool watch_targets;

    ab_context_info info;
    char strings[3][256]; /* the driver's own do not outlive a lost context */
    ab_capability capabilities[AB_CAPABILITY_COUNT];
    ab_quirk quirks[AB_QUIRK_COUNT];
    ab_route_info explained;

    ab_cache cache;
    ab_applied applied;
    ab_targets targets;
    bool targets_known;
    uint64_t targets_generation; /* goes up when the targets change in kind */

    ab_pipeline *pipelines;
    ab_pipeline *bound;

    ab_scratch scratch;
    ab_buffer memory[AB_MEMORY_ROLE_COUNT];
    ab_overlap *overlap;
    GLuint byte_plotter; /* the program that reads an index buffer on ES 2.0 */
};

/* Refuses a NULL or an abandoned context. */
ab_result ab_context_check(const ab_context *context, ab_error *error);

/* Reads the bound framebuffer into `context->targets`. */
void ab_context_read_targets(ab_context *context);

/* The same, unless what is remembered may be trusted. Returns whether it read. */
bool ab_context_know_targets(ab_context *context);

/* Every change to the state that anyblend owns goes through here. */
void ab_context_set_fixed(ab_context *context, const ab_fixed_state *state);

void ab_log(const ab_context *context, ab_log_level level, const char *message);

#endif
