/* The host's state that a route cannot reproduce. docs/gl-state.md lists all state, with these. */
#ifndef AB_DRAW_CHECKS_H
#define AB_DRAW_CHECKS_H

#include "backend/draw/job.h"

/* Refuses the draw, naming the first such state. */
ab_result ab_check_host(ab_job *job, ab_error *error);

/* Whether the draw is of polygons, and both their faces are filled. */
bool ab_draws_filled_polygons(ab_job *job);

/* Warns, once for each context, if an active occlusion query is about to count samples that are
 * not the caller's. `elsewhere`: they may pass where none of the caller's does. */
void ab_warn_of_query(ab_job *job, bool elsewhere);

#endif
