/* What fetch, copy and cpu have in common: the shader writes finished pixels. */
#ifndef AB_ROUTES_SHADER_BLEND_H
#define AB_ROUTES_SHADER_BLEND_H

#include "backend/routes/route.h"

/* Plans for a wrapper that gets the destination by `read`, blends, and writes with blending off. */
ab_decision ab_plan_shader_blend(const ab_request *request, ab_wrap_read read, ab_plan *plan);

/* Declines a shader that would notice being run more than once, or being drawn in pieces. */
ab_decision ab_check_repeatable(const ab_request *request);

/* The `prepare_split` of a technique that needs layers, but copies nothing. */
ab_result ab_split_without_rects(ab_job *job, ab_error *error);

#endif
