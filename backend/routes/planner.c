#include "backend/routes/planner.h"

#include "backend/gl/quirks.h"
#include "fallback/base/blend.h"

#include <string.h>

/* Cheapest first. Coherent fetch shades once, so it goes before a pass for each target. */
static const ab_technique *const techniques[] = {
    &ab_native,
    &ab_rewrite,
    &ab_native_with_barriers,
    &ab_rewrite_draw_buffers,
    &ab_fetch,
    &ab_rewrite_in_passes,
    &ab_fetch_arm,
    &ab_fetch_noncoherent,
    &ab_copy,
    &ab_cpu,
    &ab_copy_resolved,
};

ab_result ab_route_validate(ab_route route, ab_error *error)
{
    return (uint32_t)route < AB_COUNT(ab_route_names)
               ? AB_OK
               : AB_FAIL(error, AB_ERROR_ARGUMENT, "%d is not an ab_route", (int)route);
}

static const char *missing(const ab_technique *technique, const ab_gl *gl)
{
    return technique->missing != NULL ? technique->missing(gl) : NULL;
}

ab_result ab_select_fallback(const ab_gl *gl, ab_route forced, ab_route *fallback, ab_error *error)
{
    const char *why = NULL;
    for (size_t i = 0; i < AB_COUNT(techniques); i++) {
        const ab_route route = techniques[i]->route;
        if (route >= AB_ROUTE_FETCH && (forced < AB_ROUTE_FETCH || route == forced)) {
            const char *lack = missing(techniques[i], gl);
            if (lack == NULL) {
                *fallback = route;
                return AB_OK;
            }
            why = why != NULL ? why : lack;
        }
    }
    return AB_FAIL(error, AB_ERROR_ROUTE_UNAVAILABLE, "the %s route is unavailable: %s",
                   ab_route_names[forced], why != NULL ? why : "");
}

static ab_result check_format(uint32_t slot, const ab_target_blend *target,
                              const ab_surface *surface, ab_error *error)
{
    if (ab_surface_is_integer(surface)) {
        if (target->blend && !(ab_op_is_logic(target->op) && ab_op_is_logic(target->op_alpha))) {
            return AB_FAIL(error, AB_ERROR_FORMAT,
                           "target %u holds integers, which take only logic operations: give it "
                           "one, or `Blend %u Off`",
                           (unsigned)slot, (unsigned)slot);
        }
    } else if (ab_target_has_logic(target) && surface->storage != AB_STORAGE_UNORM) {
        return AB_FAIL(error, AB_ERROR_FORMAT,
                       "target %u is %s, where %s has no meaning: logic operations need a linear "
                       "fixed-point or an integer target",
                       (unsigned)slot,
                       surface->storage == AB_STORAGE_SRGB    ? "sRGB"
                       : surface->storage == AB_STORAGE_FLOAT ? "floating-point"
                                                              : "signed",
                       ab_op_name(ab_op_is_logic(target->op) ? target->op : target->op_alpha));
    }
    return AB_OK;
}

/* Output 1 may stand for the second source, so dual-source blending writes target 0 alone. */
static ab_result check_second_source(const ab_request *request, ab_plan *plan, ab_error *error)
{
    if (ab_target_reads(&plan->targets[0], AB_OPERAND_SECOND_SOURCE)) {
        plan->slots &= 1;
        if (plan->slots != 0 && request->fragment != NULL &&
            ab_second_source(request->fragment)->components == 0) {
            return AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER,
                           "the dual-source factors need a second colour, and the shader has no "
                           "output at index 1 or at location 1");
        }
    }
    AB_EACH_SLOT (slot, plan->slots & ~1U) {
        if (ab_target_reads(&plan->targets[slot], AB_OPERAND_SECOND_SOURCE)) {
            return AB_FAIL(error, AB_ERROR_STATE,
                           "target %u has a dual-source factor, which only target 0 may have",
                           (unsigned)slot);
        }
    }
    return AB_OK;
}

static ab_result check_formula(const ab_request *request, const ab_plan *plan, ab_error *error)
{
    for (uint32_t slot = 0; slot < AB_MAX_TARGETS; slot++) {
        if (plan->targets[slot].blend) {
            return AB_FAIL(error, AB_ERROR_STATE,
                           "target %u blends, and the pipeline's formula takes the place of the "
                           "blend: use `Blend Off`, or blend in the formula",
                           (unsigned)slot);
        }
        if ((plan->slots >> slot & 1U) != 0 &&
            ab_surface_is_integer(&request->targets->surfaces[slot])) {
            return AB_FAIL(error, AB_ERROR_FORMAT,
                           "target %u holds integers, and a formula takes floats: mask it with "
                           "`ColorMask 0 %u`",
                           (unsigned)slot, (unsigned)slot);
        }
    }
    return AB_OK;
}

static void drop_masked_slot(const ab_targets *targets, uint32_t slot, ab_plan *plan)
{
    if ((ab_surface_channels(&targets->surfaces[slot]) & ~plan->targets[slot].keep) == 0) {
        plan->slots &= ~(1U << slot);
    }
}

static ab_result find_slots(const ab_request *request, ab_plan *plan, ab_error *error)
{
    const ab_targets *targets = request->targets;
    const ab_fragment_info *fragment = request->fragment;
    plan->slots = targets->present & (fragment != NULL ? ab_fragment_slots(fragment) : UINT32_MAX);
    for (uint32_t slot = 0; slot < AB_MAX_TARGETS; slot++) {
        ab_target_from_state(&plan->targets[slot], request->state, slot);
        drop_masked_slot(targets, slot, plan);
    }
    if (fragment != NULL && fragment->has_formula) {
        AB_TRY(check_formula(request, plan, error));
    }
    AB_TRY(check_second_source(request, plan, error));
    AB_EACH_SLOT (slot, plan->slots) {
        AB_TRY(check_format(slot, &plan->targets[slot], &targets->surfaces[slot], error));
        ab_target_simplify(&plan->targets[slot], &targets->surfaces[slot]);
        drop_masked_slot(targets, slot, plan);
    }

    /* A target that the shader only reads is drawn to with every channel masked. */
    const uint32_t read = fragment != NULL ? ab_fetched_slots(fragment) & targets->present : 0;
    AB_EACH_SLOT (slot, read & ~plan->slots) {
        plan->targets[slot] = ab_target_off(AB_CHANNEL_RGBA);
    }
    plan->slots |= read;
    return AB_OK;
}

/* Why the driver cannot do the blend, whatever the state; or NULL. */
static const char *needs_destination(const ab_request *request)
{
    const ab_fragment_info *fragment = request->fragment;
    if (fragment != NULL && fragment->has_formula) {
        return "a formula needs the destination in the shader";
    }
    return fragment != NULL && ab_fetched_slots(fragment) != 0 && !ab_gl_fetches(request->gl)
               ? "the shader reads the destination, and the driver has no framebuffer fetch"
               : NULL;
}

/* The quirk lost_uniforms. A wrapper's uniforms follow all of the caller's code. */
static bool loses_uniforms(const ab_request *request, const ab_plan *plan)
{
    if (request->fragment == NULL || !ab_gl_quirk(request->gl, AB_QUIRK_LOST_UNIFORMS)) {
        return false;
    }
    bool in_fragment =
        plan->key.alpha_test || plan->sample_passes > 0 || ab_wrap_reads_texture(&plan->key);
    AB_EACH_SLOT (slot, plan->key.slots) {
        in_fragment |= ab_target_reads(&plan->key.targets[slot], AB_OPERAND_CONSTANT);
    }
    const bool in_vertex = plan->technique->prepare_split != NULL;
    return (in_fragment && request->fragment->traits.depth_range) ||
           (in_vertex && request->vertex.depth_range);
}

static bool fetches_floats_badly(const ab_request *request, const ab_plan *plan)
{
    bool floats = false;
    AB_EACH_SLOT (slot, plan->slots) {
        floats |= request->targets->surfaces[slot].storage == AB_STORAGE_FLOAT;
    }
    return floats && ab_gl_quirk(request->gl, AB_QUIRK_BROKEN_FLOAT_FETCH) &&
           (plan->key.read == AB_READ_FETCH || plan->key.read == AB_READ_FETCH_NONCOHERENT);
}

static ab_decision ask(const ab_technique *technique, const ab_request *request, ab_plan *plan)
{
    const char *lack = technique->route < AB_ROUTE_FETCH ? needs_destination(request) : NULL;
    lack = lack != NULL ? lack : missing(technique, request->gl);
    if (lack != NULL) {
        return AB_DECLINE(lack);
    }
    plan->technique = technique;
    plan->info = (ab_route_info){.route = technique->route};
    plan->fixed =
        (ab_fixed_state){.slots = plan->slots, .alpha_to_coverage = request->state->alpha_to_mask};
    memcpy(plan->fixed.constant, request->state->constant, sizeof plan->fixed.constant);
    plan->key = (ab_wrap_key){.alpha_test = request->alpha_test};
    if (request->fragment != NULL && ab_fetched_slots(request->fragment) != 0) {
        plan->key.read = AB_READ_FETCH; /* unless the technique has a way of its own */
    }
    plan->replaces_alpha = false;
    plan->in_passes = false;
    plan->selects_slots = false;
    plan->sample_passes = 0;
    const ab_decision decision = technique->plan(request, plan);
    if (decision.result == AB_OK && fetches_floats_badly(request, plan)) {
        return AB_DECLINE("the driver's framebuffer fetch corrupts float targets");
    }
    if (decision.result == AB_OK && loses_uniforms(request, plan)) {
        return (ab_decision){
            AB_ERROR_UNSUPPORTED_SHADER,
            "this driver loses uniforms in a shader that reads gl_DepthRange: pass "
            "the range in a uniform of your own"};
    }
    return decision;
}

static ab_result refuse(const ab_request *request, ab_decision decision, ab_error *error)
{
    if (request->fragment == NULL && request->forced != AB_ROUTE_NATIVE) {
        return AB_FAIL(error, AB_ERROR_NEEDS_PIPELINE,
                       "this state needs a shader edit, because %s: draw it with a pipeline",
                       request->forced >= AB_ROUTE_FETCH ? "an emulating route is forced"
                                                         : decision.why);
    }
    if (request->forced != AB_ROUTE_AUTO) {
        return AB_FAIL(error, decision.result, "the %s route cannot do this state: %s",
                       ab_route_names[request->forced], decision.why);
    }
    return AB_FAIL(error, decision.result, "no route can do this state exactly: %s", decision.why);
}

ab_result ab_plan_make(const ab_request *request, ab_plan *plan, ab_error *error)
{
    AB_TRY(find_slots(request, plan, error));

    const bool forced = request->forced != AB_ROUTE_AUTO;
    const char *reason = request->last_resort
                             ? "no other route can take this shader, target or draw"
                         : forced ? "the caller forced this route"
                                  : NULL;

    /* The error reports the first refusal with a result code of its own, or else the first from a
     * technique that the context has. */
    ab_decision refusal = AB_DECLINE("it has no way left");
    int heaviest = 0;
    bool skipping = request->after != NULL;
    for (size_t i = 0; i < AB_COUNT(techniques); i++) {
        const ab_technique *technique = techniques[i];
        const bool usable = request->fragment != NULL ||
                            (technique->draw == NULL && technique->route < AB_ROUTE_FETCH);
        if (!skipping && usable && (!forced || technique->route == request->forced)) {
            const ab_decision decision = ask(technique, request, plan);
            if (decision.result == AB_OK) {
                const bool native = technique->route == AB_ROUTE_NATIVE && !forced;
                plan->info.reason = native           ? "the driver does this state"
                                    : reason != NULL ? reason
                                                     : "the driver rejects the native wrapper";
                return AB_OK;
            }
            reason = reason != NULL ? reason : decision.why;

            const bool beside_the_point =
                missing(technique, request->gl) != NULL ||
                (technique->route < AB_ROUTE_FETCH && needs_destination(request) != NULL);
            const int weight = beside_the_point                                ? 1
                               : decision.result == AB_ERROR_ROUTE_UNAVAILABLE ? 2
                                                                               : 3;
            if (weight > heaviest) {
                refusal = decision;
                heaviest = weight;
            }
        }
        skipping = skipping && technique != request->after;
    }
    return refuse(request, refusal, error);
}
