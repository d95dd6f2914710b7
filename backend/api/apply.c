/* States for the caller's own program: the routes that need no shader edit. */
#include "backend/api/context.h"
#include "backend/routes/planner.h"

#include <string.h>

/* Padding may differ between equal states, which only costs a second plan. */
static bool is_applied(const ab_context *context, const ab_state *state, bool white)
{
    const ab_applied *applied = &context->applied;
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison) */
    const bool same = memcmp(&applied->state, state, sizeof *state) == 0;
    return same && applied->valid && applied->white == white &&
           applied->cache_updates == context->device.cache.updates;
}

static ab_result apply(ab_context *context, const ab_state *state, bool white, ab_error *error)
{
    AB_TRY(ab_context_check(context, error));
    if (state == NULL) {
        return ab_state_validate(state, error);
    }
    const bool fresh = ab_context_know_targets(context);
    if (is_applied(context, state, white)) {
        return AB_OK;
    }
    AB_TRY(ab_state_validate(state, error));

    const ab_request request = {.gl = &context->device.gl,
                                .state = state,
                                .targets = &context->targets,
                                .forced = context->route,
                                .white = white};
    ab_plan plan;
    ab_result result = ab_plan_make(&request, &plan, error);
    if (result != AB_OK && !fresh) {
        ab_context_read_targets(context); /* the remembered targets may be stale */
        result = ab_plan_make(&request, &plan, error);
    }
    AB_TRY(result);

    ab_device_set_fixed(&context->device, &plan.fixed);
    context->applied.valid = true;
    context->applied.cache_updates = context->device.cache.updates;
    context->applied.white = white;
    memcpy(&context->applied.state, state, sizeof *state);
    return AB_OK;
}

ab_result ab_apply(ab_context *context, const ab_state *state, ab_error *error)
{
    return apply(context, state, false, error);
}

ab_result ab_apply_for_white(ab_context *context, const ab_state *state, ab_error *error)
{
    return apply(context, state, true, error);
}

ab_result ab_reset(ab_context *context)
{
    AB_TRY(ab_context_check(context, NULL));
    ab_cache_reset(&context->device.gl, &context->device.cache);
    return AB_OK;
}

ab_result ab_explain(ab_context *context, const ab_state *state, const ab_route_info **route,
                     ab_error *error)
{
    AB_TRY(ab_context_check(context, error));
    if (route == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the route is NULL");
    }
    AB_TRY(ab_state_validate(state, error));
    ab_context_read_targets(context);

    ab_fragment_info shader = {.version = {context->info.glsl, context->info.es},
                               .second_source.components = 4};
    for (int slot = 0; slot < AB_MAX_TARGETS; slot++) {
        shader.outputs[slot].components = 4;
    }
    ab_request request = {.gl = &context->device.gl,
                          .state = state,
                          .targets = &context->targets,
                          .forced = context->route,
                          .fragment = &shader};
    ab_plan plan;
    ab_result result = ab_plan_make(&request, &plan, error);
    if (result != AB_OK && context->route == AB_ROUTE_AUTO) {
        request.forced = AB_ROUTE_REWRITE;
        request.last_resort = true;
        result = ab_plan_make(&request, &plan, NULL) == AB_OK ? AB_OK : result;
    }
    AB_TRY(result);
    context->explained = plan.info;
    *route = &context->explained;
    return AB_OK;
}
