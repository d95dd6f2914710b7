/* What the driver's own blending can do. Every route leaves it some of the state. */
#ifndef AB_ROUTES_FIXED_FUNCTION_H
#define AB_ROUTES_FIXED_FUNCTION_H

#include "backend/routes/route.h"

/* NULL where the driver can do this on one target, or else why not. */
const char *ab_native_obstacle(const ab_request *request, uint32_t slot,
                               const ab_target_blend *target);

/* NULL where the driver can set `target` beside the targets `others` of `fixed`, or else why not.
 */
const char *ab_native_conflict(const ab_gl *gl, const ab_fixed_state *fixed, uint32_t others,
                               const ab_target_blend *target);

/* Adds the targets that must stay untouched to `plan->fixed`, which has `plan->slots`. Returns
 * NULL if the driver can set all of it at once, or else why not. */
const char *ab_native_combine(const ab_request *request, ab_plan *plan);

/* Asks for the wrapper, if any, that the driver's blending needs for `plan->fixed`. Returns NULL
 * if there is one, or else why not. */
const char *ab_native_key(const ab_request *request, ab_plan *plan);

#endif
