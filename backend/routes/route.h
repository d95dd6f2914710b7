/* A route is one or more techniques. Planning asks each in turn whether it can do a state exactly,
 * and makes no GL call; drawing runs the one that said yes. */
#ifndef AB_ROUTES_ROUTE_H
#define AB_ROUTES_ROUTE_H

#include "backend/draw/job.h"

typedef struct ab_technique ab_technique;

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
    bool last_resort; /* no exact route will do, so Screen and Exclusion go as ab_apply has them */
} ab_request;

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

    /* NULL where the draw is never split. It comes before the steps that split it. */
    ab_result (*prepare_split)(ab_job *job, ab_error *error);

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

#endif
