/* Which route a state takes. */
#ifndef AB_ROUTES_PLANNER_H
#define AB_ROUTES_PLANNER_H

#include "backend/routes/route.h"

ab_result ab_route_validate(ab_route route, ab_error *error);

/* The first of fetch, copy and cpu that the context has, or the one that is forced. */
ab_result ab_select_fallback(const ab_gl *gl, ab_route forced, ab_route *fallback, ab_error *error);

ab_result ab_plan_make(const ab_request *request, ab_plan *plan, ab_error *error);

#endif
