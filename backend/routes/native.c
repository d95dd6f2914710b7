/* The native route: the driver does the state. */
#include "backend/draw/blending.h"
#include "backend/draw/submit.h"
#include "backend/gl/quirks.h"
#include "backend/routes/fixed_function.h"
#include "backend/routes/shader_blend.h"
#include "fallback/base/blend.h"

/* Sets the slots that the framebuffer lacks too, where the driver can, so that the state still
 * holds when the host binds one with more targets and does not say so. */
static void cover_absent_slots(const ab_request *request, ab_plan *plan)
{
    ab_fixed_state *fixed = &plan->fixed;
    uint32_t absent = ((1U << request->gl->max_targets) - 1) & ~fixed->slots;
    absent &= request->fragment != NULL ? ab_fragment_slots(request->fragment) : absent;
    if (plan->key.advanced_layout || plan->key.premultiply != 0 ||
        ab_target_reads(&plan->targets[0], AB_OPERAND_SECOND_SOURCE)) {
        return;
    }
    AB_EACH_SLOT (slot, absent) {
        const ab_target_blend *target = &plan->targets[slot];
        const bool repeats = slot > 0 && (fixed->slots >> (slot - 1) & 1U) != 0 &&
                             ab_target_equal(target, &fixed->targets[slot - 1]);
        if (repeats || (!ab_op_is_advanced(target->op) && !target->straight_source &&
                        !ab_target_reads(target, AB_OPERAND_SECOND_SOURCE) &&
                        ab_native_obstacle(request, slot, target) == NULL &&
                        ab_native_conflict(request->gl, fixed, fixed->slots, target) == NULL)) {
            fixed->targets[slot] = *target;
            fixed->slots |= 1U << slot;
        }
    }
}

static ab_decision plan_any(const ab_request *request, ab_plan *plan)
{
    AB_EACH_SLOT (slot, plan->slots) {
        const char *obstacle = ab_native_obstacle(request, slot, &plan->targets[slot]);
        if (obstacle != NULL) {
            return AB_DECLINE(obstacle);
        }
        plan->fixed.targets[slot] = plan->targets[slot];
    }
    const char *obstacle = ab_native_key(request, plan);
    obstacle = obstacle != NULL ? obstacle : ab_native_combine(request, plan);
    if (obstacle != NULL) {
        return AB_DECLINE(obstacle);
    }

    /* Seeing the host's alpha test takes a query, so the core profile goes without. */
    plan->replaces_alpha = plan->key.advanced_layout &&
                           ab_gl_quirk(request->gl, AB_QUIRK_ADVANCED_IN_SHADER) &&
                           (request->gl->compatibility || plan->technique->prepare_split != NULL);
    cover_absent_slots(request, plan);
    return AB_ACCEPT;
}

static ab_decision plan_native(const ab_request *request, ab_plan *plan)
{
    const ab_decision decision = plan_any(request, plan);
    if (decision.result == AB_OK && plan->key.advanced_layout &&
        !request->gl->has[AB_HAS_ADVANCED_COHERENT]) {
        return AB_DECLINE("the driver's advanced equations need barriers");
    }
    return decision;
}

const ab_technique ab_native = {AB_ROUTE_NATIVE, NULL, plan_native, NULL, NULL};

static const char *barriers_missing(const ab_gl *gl)
{
    return !gl->has[AB_HAS_ADVANCED_BLEND] || gl->has[AB_HAS_ADVANCED_COHERENT] ||
                   ab_gl_quirk(gl, AB_QUIRK_BROKEN_BLEND_BARRIER)
               ? "the driver has no use for blend barriers"
               : NULL;
}

static ab_decision plan_barriers(const ab_request *request, ab_plan *plan)
{
    const ab_decision decision = plan_any(request, plan);
    if (decision.result != AB_OK) {
        return decision;
    }
    return plan->key.advanced_layout ? ab_check_repeatable(request)
                                     : AB_DECLINE("the state has no advanced equation");
}

/* The first barrier is for whatever came before: a clear counts as touching a sample. */
static ab_result draw_barriers(ab_job *job, ab_error *error)
{
    AB_TRY(ab_begin_blending(job, error));
    for (uint32_t layer = 0; layer < job->layers.count; layer++) {
        job->gl->counters.barriers++;
        GL(job->gl, BlendBarrier)();
        ab_draw_layer(job, layer);
    }
    return AB_OK;
}

const ab_technique ab_native_with_barriers = {AB_ROUTE_NATIVE, barriers_missing, plan_barriers,
                                              ab_split_without_rects, draw_barriers};
