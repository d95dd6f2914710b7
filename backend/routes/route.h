/* A route is one or more techniques. Planning asks each in turn whether it can do a state exactly,
 * and makes no GL call; drawing runs the one that said yes. */
#ifndef AB_ROUTES_ROUTE_H
#define AB_ROUTES_ROUTE_H

#include "backend/gl/cache.h"
#include "backend/gl/targets.h"
#include "fallback/shader/wrap.h"

typedef struct ab_technique ab_technique;
typedef struct ab_job ab_job;

typedef struct ab_request {
    const ab_gl *gl;
    const ab_state *state; /* valid */
    const ab_targets *targets;
    ab_route forced;
    const ab_technique *after; /* skips the techniques up to and including this one */

    const ab_fragment_info *fragment; /* NULL: the caller's own program, which cannot be edited */
    ab_shader_traits vertex;
    bool white; /* that program writes (1, 1, 1, 1) */
    bool alpha_test;
    bool allow_approximation;
} ab_request;

typedef struct ab_plan {
    /* Filled in before any technique is asked. */
    uint32_t slots;                          /* the targets that the draw changes */
    ab_target_state targets[AB_MAX_TARGETS]; /* normalized */

    ab_route_info info;
    const ab_technique *technique;
    ab_fixed_state fixed;
    ab_wrap_key key;
    ab_wrap_key asides[2]; /* the cpu route's: for float and for integer outputs */
    uint32_t aside_count;

    bool in_passes;         /* `fixed` is set for each group of equal targets in turn */
    bool selects_slots;     /* the other targets are turned off with glDrawBuffers */
    uint32_t sample_passes; /* not 0: the draw is repeated for each sample */
} ab_plan;

/* AB_OK, or why a technique will not do. */
typedef struct ab_decision {
    ab_result result;
    const char *why;
} ab_decision;

#define AB_ACCEPT ((ab_decision){AB_OK, NULL})
#define AB_DECLINE(why) ((ab_decision){AB_ERROR_ROUTE_UNAVAILABLE, why})

struct ab_technique {
    ab_route route;

    /* NULL where the context has what it takes, or else why not. May itself be NULL. */
    const char *(*missing)(const ab_gl *gl);
    ab_decision (*plan)(const ab_request *request, ab_plan *plan);

    /* NULL where it is all in `fixed` and `key`. */
    ab_result (*draw)(ab_job *job, ab_error *error);
};

extern const ab_technique ab_native;
extern const ab_technique ab_native_with_barriers;
extern const ab_technique ab_rewrite;
extern const ab_technique ab_rewrite_draw_buffers;
extern const ab_technique ab_rewrite_in_passes;
extern const ab_technique ab_fetch;
extern const ab_technique ab_fetch_arm;
extern const ab_technique ab_fetch_noncoherent;
extern const ab_technique ab_copy;
extern const ab_technique ab_copy_resolved;
extern const ab_technique ab_cpu;

ab_result ab_route_validate(ab_route route, ab_error *error);

/* The first of fetch, copy and cpu that the context has, or the one that is forced. */
ab_result ab_select_fallback(const ab_gl *gl, ab_route forced, ab_route *fallback, ab_error *error);

ab_result ab_plan_make(const ab_request *request, ab_plan *plan, ab_error *error);

/* For the techniques. */

/* NULL where the driver can do this on one target, or else why not. */
const char *ab_native_obstacle(const ab_request *request, uint32_t slot,
                               const ab_target_state *target);

/* Adds the targets that must stay untouched to `plan->fixed`, which has `plan->slots`. Returns
 * NULL if the driver can set all of it at once, or else why not. */
const char *ab_native_combine(const ab_request *request, ab_plan *plan);

/* Asks for the wrapper, if any, that the driver's blending needs. */
void ab_native_key(const ab_request *request, ab_plan *plan);

/* Plans for a wrapper that gets the destination by `read`, blends, and writes with blending off. */
ab_decision ab_plan_shader_blend(const ab_request *request, ab_wrap_read read, ab_plan *plan);

/* Declines a shader that would notice being run more than once, or being drawn in pieces. */
ab_decision ab_check_repeatable(const ab_request *request);

#endif
