#include "backend/layer/draw.h"

#include "backend/gl/quirks.h"
#include "backend/layer/contents.h"
#include "backend/layer/emulate.h"
#include "backend/layer/lists.h"
#include "backend/layer/programs.h"
#include "backend/layer/refresh.h"
#include "backend/layer/tracking.h"
#include "backend/routes/fixed_function.h"

#include <string.h>

static bool blends(const ab_layer *layer, uint32_t slots)
{
    return (ab_blend_slots(layer->gl, &layer->blend) & slots) != 0;
}

static bool is_overridden(const ab_layer *layer, uint32_t slots)
{
    bool writes = false;
    AB_EACH_SLOT (slot, slots) {
        writes |= ab_blend_keep(&layer->blend, slot) != AB_CHANNEL_RGBA;
    }
    return layer->override_kind != AB_OVERRIDE_NONE && writes && blends(layer, slots);
}

/* No route can change programs during transform feedback. */
static bool is_forced(const ab_layer *layer, uint32_t slots)
{
    return layer->context->route > AB_ROUTE_NATIVE && !layer->feedback &&
           (layer->every_draw || blends(layer, slots));
}

static bool declares(const ab_layer *layer, ab_op op)
{
    return ab_op_rows[op].gl != 0 && (layer->traits.equations >> (op - AB_OP_MULTIPLY) & 1U) != 0;
}

/* Whether the driver takes the draw as it stands, rightly or not. */
static bool driver_can(const ab_layer *layer, const ab_state *state, uint32_t slots)
{
    bool can = !is_overridden(layer, slots) && !layer->traits.lowered_fetch &&
               ab_blend_is_held(layer->gl, &layer->blend, slots);
    AB_EACH_SLOT (slot, slots) {
        const ab_op op = state->targets[slot].op;
        can &= !ab_op_is_advanced(op) || declares(layer, op);
    }
    return can;
}

/* Why the driver would get the draw wrong, or NULL. */
static const char *driver_fault(const ab_layer *layer, const ab_state *state,
                                const ab_targets *targets)
{
    static const ab_fragment_info shader = {.version.number = 300, .second_source.components = 4};
    const ab_gl *gl = layer->gl;
    const ab_request request = {.gl = gl, .state = state, .targets = targets, .fragment = &shader};
    const char *fault =
        ab_layer_has_unreliable_fetch(layer) ? "the driver may drop what a shader fetches" : NULL;
    AB_EACH_SLOT (slot, targets->present) {
        ab_target_blend target;
        ab_target_from_state(&target, state, slot);
        fault = fault != NULL ? fault : ab_native_obstacle(&request, slot, &target);
        if (fault != NULL || !ab_op_is_advanced(target.op)) {
            continue;
        }
        if (ab_gl_quirk(gl, AB_QUIRK_STALE_CONSTANTS)) {
            fault = "the driver misses a change of the advanced equation";
        } else if (!gl->has[AB_HAS_ADVANCED_COHERENT] &&
                   ab_layer_offers(layer, AB_OFFER_COHERENT) &&
                   layer->blend.values[AB_VALUE_COHERENT] != GL_FALSE) {
            fault = "the driver's advanced equations need barriers";
        }
    }
    return fault;
}

static bool is_straight_on(const ab_layer *layer, const ab_targets *targets)
{
    const uint32_t slots = targets->draw_buffers;
    ab_state state;
    const bool known = ab_blend_to_state(layer->gl, &layer->blend, targets, &state);
    return !is_forced(layer, slots) && driver_can(layer, &state, slots) &&
           (!known || driver_fault(layer, &state, targets) == NULL);
}

/* Most states are right on any framebuffer, which saves asking for it: that is so if they are right
 * on targets of the format that drivers most often get wrong. */
static bool is_straight(ab_layer *layer)
{
    const uint32_t all =
        ab_blend_is_uniform(&layer->blend) ? 1 : (1U << layer->gl->max_targets) - 1;
    ab_targets worst = {.present = all, .draw_buffers = all, .several_buffers = true};
    AB_EACH_SLOT (slot, all) {
        worst.surfaces[slot] = layer->blend.values[AB_VALUE_LOGIC] != GL_FALSE
                                   ? (ab_surface){{5, 6, 5, 0}, AB_STORAGE_UNORM}
                                   : (ab_surface){{8, 8, 8, 8}, AB_STORAGE_SRGB};
    }
    if (is_straight_on(layer, &worst)) {
        return true;
    }
    if (is_forced(layer, all) || is_overridden(layer, 1)) {
        return false;
    }
    ab_context_know_targets(layer->context);
    return layer->context->targets_known && is_straight_on(layer, &layer->context->targets);
}

/* The errors that the extensions name, or NULL. */
static const char *find_error(const ab_layer *layer, const ab_state *state, bool overridden)
{
    const ab_targets *targets = &layer->context->targets;
    AB_EACH_SLOT (slot, overridden ? 0 : targets->present) {
        const ab_op op = state->targets[slot].op;
        ab_target_blend target;
        ab_target_from_state(&target, state, slot);
        if (ab_op_is_advanced(op) && !ab_targets_have_one_buffer(targets)) {
            return "an advanced equation takes one draw buffer";
        }
        if (ab_target_reads(&target, AB_OPERAND_SECOND_SOURCE) && targets->draw_buffers != 1) {
            return "dual-source blending takes one draw buffer";
        }
        if (ab_op_is_advanced(op) && ab_op_rows[op].gl != 0 && !declares(layer, op) &&
            (layer->traits.advanced || !ab_layer_offers(layer, AB_OFFER_NV_ADVANCED))) {
            return "the shader has no layout(blend_support_...) for this equation";
        }
    }
    return NULL;
}

/* GL's rule that integers are not blended holds under an override too. */
static void take_override(const ab_layer *layer, ab_state *state)
{
    const ab_targets *targets = &layer->context->targets;
    const bool formula = layer->override_kind == AB_OVERRIDE_FORMULA;
    memset(state, 0, sizeof *state);
    if (!formula) {
        memcpy(state, &layer->override, sizeof *state);
    }
    state->alpha_to_mask |= layer->blend.values[AB_VALUE_ALPHA_TO_COVERAGE] != GL_FALSE;
    AB_EACH_SLOT (slot, targets->present) {
        ab_target_state *target = &state->targets[slot];
        target->keep |= ab_blend_keep(&layer->blend, slot);
        target->blend &=
            !ab_surface_is_integer(&targets->surfaces[slot]) || ab_op_is_logic(target->op);
    }
}

static bool set_equivalent(ab_layer *layer, const ab_emulation *emulation)
{
    ab_plan plan;
    if (!ab_plan_equivalent(layer, emulation, UINT32_MAX, &plan)) {
        return false;
    }
    ab_device_set_fixed(&layer->context->device, &plan.fixed);
    layer->restores = true;
    layer->counters.route = plan.info.route;
    return true;
}

/* These return true if the driver is to make the call. */

static bool pass_on(ab_layer *layer, ab_emulation *emulation)
{
    if (emulation->done > 0) {
        ab_submit_rest(layer, emulation);
    }
    return emulation->done == 0;
}

static bool pass_as_given(ab_layer *layer, ab_emulation *emulation)
{
    ab_layer_end_draw(layer);
    layer->counters.route = AB_ROUTE_NATIVE;
    return pass_on(layer, emulation);
}

static bool refuse(ab_layer *layer, const ab_draw_call *call, const char *cause)
{
    ab_layer_log(layer, AB_LOG_ERROR, "%s is not drawn: %s", call->name, cause);
    ab_layer_raise(layer, GL_INVALID_OPERATION);
    layer->counters.refused++;
    layer->counters.route = AB_ROUTE_AUTO;
    return false;
}

/* No blend matters to a draw that only feeds transform feedback. */
static bool give_up(ab_layer *layer, ab_emulation *emulation, const char *cause)
{
    if (layer->gl->has[AB_HAS_VERSION_3] && ab_gl_enabled(layer->gl, GL_RASTERIZER_DISCARD)) {
        return pass_as_given(layer, emulation);
    }
    if (layer->on_inexact == AB_INEXACT_REFUSE) {
        return refuse(layer, emulation->call, cause);
    }
    ab_layer_log(layer, AB_LOG_WARNING, "%s is not exact: %s", emulation->call->name, cause);
    return pass_as_given(layer, emulation);
}

/* In turn: a forced route, the driver where it is right, an equivalent state, any route, a pass for
 * each target, and the driver where it is known to be a little off. */
static bool choose(ab_layer *layer, ab_emulation *emulation)
{
    const ab_targets *targets = &layer->context->targets;
    const ab_route forced = layer->context->route;
    ab_error error;
    if (is_forced(layer, targets->draw_buffers) &&
        ab_emulate(layer, emulation, forced, &error) == AB_OK) {
        return false;
    }
    const bool can = driver_can(layer, emulation->state, targets->draw_buffers);
    const char *fault = can ? driver_fault(layer, emulation->state, targets) : NULL;
    if (can && fault == NULL) {
        return pass_as_given(layer, emulation);
    }
    if (set_equivalent(layer, emulation)) {
        return pass_on(layer, emulation);
    }
    if (ab_emulate(layer, emulation, forced == AB_ROUTE_NATIVE ? forced : AB_ROUTE_AUTO, &error) ==
            AB_OK ||
        (forced != AB_ROUTE_NATIVE && ab_draw_each_target(layer, emulation))) {
        return false;
    }
    if (!can) {
        return give_up(layer, emulation, error.message);
    }
    ab_layer_log(layer, AB_LOG_WARNING, "%s is left to the driver, though %s: %s",
                 emulation->call->name, fault, error.message);
    return pass_as_given(layer, emulation);
}

static bool plan_draw(ab_layer *layer, ab_emulation emulation)
{
    const ab_targets *targets = &layer->context->targets;
    ab_state state;
    const bool overridden = is_overridden(layer, targets->draw_buffers);
    const bool known = ab_blend_to_state(layer->gl, &layer->blend, targets, &state);
    emulation.state = &state;
    emulation.formula = overridden && layer->override_kind == AB_OVERRIDE_FORMULA;
    if (overridden) {
        take_override(layer, &state);
    } else if (!known) {
        return driver_can(layer, &state, targets->draw_buffers)
                   ? pass_as_given(layer, &emulation)
                   : give_up(layer, &emulation,
                             "the state has a factor or equation of the driver's own");
    }
    const char *error = find_error(layer, &state, overridden);
    return error != NULL ? refuse(layer, emulation.call, error) : choose(layer, &emulation);
}

static bool take_draw(ab_layer *layer, const ab_draw_call *call, const ab_recent_plan *recent)
{
    const ab_targets *targets = &layer->context->targets;
    if (recent == NULL || targets->present > 1) { /* several depend on the depth mask too */
        ab_context_read_targets(layer->context);
        recent = ab_find_recent_plan(layer);
    }
    if (targets->status != GL_FRAMEBUFFER_COMPLETE || ab_call_is_invalid(layer, call)) {
        layer->counters.route = AB_ROUTE_AUTO;
        return true; /* for the driver's own error */
    }
    ab_held_lend(layer->gl, &layer->blend, &layer->held, &layer->context->device.cache);
    ab_emulation emulation = {.call = call};
    return (recent == NULL || !ab_emulate_again(layer, &emulation, recent)) &&
           plan_draw(layer, emulation);
}

static bool decide(ab_layer *layer, const ab_draw_call *call)
{
    ab_layer_refresh(layer);
    ab_tracking_catch_up(layer);
    bool cacheable = true;
    if (ab_layer_pipeline_object_fetches(layer, &cacheable)) {
        return give_up(layer, &(ab_emulation){.call = call},
                       "a program in a pipeline object cannot read the destination on this driver");
    }
    const ab_recent_plan *recent = ab_find_recent_plan(layer);
    if (recent == NULL && is_straight(layer)) {
        layer->straight = cacheable;
        return true;
    }
    ab_know_array(layer);
    const bool for_driver = take_draw(layer, call, recent);
    ab_release_contents(layer);
    if (!for_driver) {
        ab_layer_end_draw(layer);
    }
    return for_driver;
}

static void count_stalls(ab_layer *layer)
{
    ab_counters *work = &layer->gl->counters;
    layer->counters.stalls = work->stalls;
    if (work->stall_cause != NULL) {
        ab_layer_log(layer, AB_LOG_INFO, "a draw waits for the GPU: %s", work->stall_cause);
        layer->counters.stall_cause = work->stall_cause;
        work->stall_cause = NULL;
    }
}

bool ab_layer_begin_draw(ab_layer *layer, const ab_draw_call *call)
{
    if (layer->legacy.list_mode != 0 && !ab_list_may_record(layer, call->name)) {
        return false;
    }
    if (layer->legacy.in_begin || layer->legacy.list_mode == GL_COMPILE) {
        return true;
    }
    ab_layer_counters *counters = &layer->counters;
    counters->draws++;
    counters->route = AB_ROUTE_NATIVE;
    bool for_driver = true;
    if (!layer->straight) {
        const ab_counters *work = &layer->gl->counters;
        const uint64_t queries = work->gl_queries;
        const uint64_t builds = layer->builds + work->programs_linked;
        for_driver = decide(layer, call);
        count_stalls(layer);
        counters->interruptions = work->interruptions;
        if (layer->builds + work->programs_linked == builds) {
            counters->draw_queries += work->gl_queries - queries;
        }
    }
    layer->tracked.pixels_changed |= for_driver || counters->route != AB_ROUTE_COPY;
    if (layer->after_draw != NULL) {
        layer->after_draw(layer);
    }
    return for_driver;
}

void ab_layer_end_draw(ab_layer *layer)
{
    if (layer->restores && !layer->legacy.in_begin) {
        layer->restores = false;
        ab_held_restore(layer->gl, &layer->held, &layer->context->device.cache);
    }
}
