#include "backend/routes/shader_blend.h"

#include "backend/gl/quirks.h"
#include "backend/routes/fixed_function.h"
#include "fallback/base/blend.h"

#define UNSUPPORTED(why) ((ab_decision){AB_ERROR_UNSUPPORTED_SHADER, why})

ab_decision ab_check_repeatable(const ab_request *request)
{
    const ab_shader_traits *fragment = &request->fragment->traits;
    if (request->vertex.side_effects || fragment->side_effects) {
        return UNSUPPORTED("the shader stores to memory, and would run more than once");
    }
    if (request->vertex.selects_layer) {
        return UNSUPPORTED("the shader chooses its own layer or viewport");
    }
    return AB_ACCEPT;
}

ab_result ab_split_without_rects(ab_job *job, ab_error *error)
{
    (void)error;
    job->rect_cost = AB_NO_RECTS;
    return AB_OK;
}

/* Masks that the driver can set are left to it, which keeps those channels bit-exact for free. */
static void share_masks(const ab_request *request, ab_plan *plan)
{
    const bool indexed = request->gl->has[AB_HAS_INDEXED_MASK];
    uint32_t common = AB_CHANNEL_RGBA;
    AB_EACH_SLOT (slot, plan->slots) {
        common &= plan->targets[slot].keep;
    }
    AB_EACH_SLOT (slot, plan->slots) {
        const uint32_t keep = indexed ? plan->targets[slot].keep : common;
        plan->fixed.targets[slot] = ab_target_off(keep);
        plan->key.targets[slot].keep &= ~keep;
    }
}

/* The driver takes coverage from the alpha that the shader writes. Where it can blend target 0's
 * alpha itself, the shader leaves that alone, and coverage is the driver's own. */
static bool leave_alpha_to_driver(const ab_request *request, ab_plan *plan)
{
    if ((plan->slots & 1U) == 0 || (plan->key.targets[0].keep & AB_CHANNEL_A) != 0) {
        return false;
    }
    const ab_target_blend *target = &plan->targets[0];
    if (request->fragment->has_formula || ab_op_rows[target->op].kind == AB_KIND_WHOLE ||
        target->overlap != AB_OVERLAP_UNCORRELATED) {
        return false;
    }
    ab_target_blend alpha = plan->fixed.targets[0];
    alpha.blend = true;
    if (ab_op_is_advanced(target->op)) {
        ab_target_compose_alpha(&alpha, target->compose);
    } else {
        alpha.src_alpha = target->src_alpha;
        alpha.dst_alpha = target->dst_alpha;
        alpha.op_alpha = target->op_alpha;
    }
    if ((ab_surface_channels(&request->targets->surfaces[0]) & ~alpha.keep & AB_CHANNEL_A) == 0) {
        alpha.blend = false;
    }
    ab_target_normalize(&alpha);

    ab_plan trial = *plan;
    trial.fixed.targets[0] = alpha;
    if (ab_target_reads(&alpha, AB_OPERAND_SECOND_SOURCE) ||
        ab_native_obstacle(request, 0, &alpha) != NULL ||
        ab_native_combine(request, &trial) != NULL) {
        return false;
    }
    plan->fixed = trial.fixed;
    plan->key.source_alpha = true;
    return true;
}

static ab_decision plan_coverage(const ab_request *request, ab_plan *plan)
{
    const uint32_t samples = request->targets->samples;
    const bool integer = ab_surface_is_integer(&request->targets->surfaces[0]);
    plan->fixed.alpha_to_coverage &= samples > 0 && !integer;
    if (!plan->fixed.alpha_to_coverage || leave_alpha_to_driver(request, plan)) {
        return AB_ACCEPT;
    }
    if (!request->gl->has[AB_HAS_SAMPLE_ACCESS] || ab_check_repeatable(request).result != AB_OK) {
        return (ab_decision){AB_ERROR_MULTISAMPLE,
                             "AlphaToMask with this alpha operation takes a "
                             "pass for each sample, which is not possible here"};
    }
    plan->fixed.alpha_to_coverage = false;
    plan->key.coverage_samples = samples;
    plan->sample_passes = samples;
    return AB_ACCEPT;
}

/* Only ES has mediump, and only these equations jump at a value other than 0 or 1. */
static bool needs_snap(const ab_gl *gl, ab_op op, const ab_surface *surface)
{
    return gl->es && surface->storage == AB_STORAGE_UNORM && ab_surface_depth(surface) <= 8 &&
           (op == AB_OP_HARD_MIX || op == AB_OP_DARKER_COLOR || op == AB_OP_LIGHTER_COLOR);
}

/* Later versions of GLSL promise 32-bit floats, and have integers. */
static void plan_arithmetic(const ab_request *request, ab_wrap_key *key)
{
    const ab_gl *gl = request->gl;
    if (!ab_glsl_is_modern(request->fragment->version)) {
        key->projected = ab_wrap_reads_texture(key) && !gl->fragment_floats;
        key->half_floats = ab_gl_quirk(gl, AB_QUIRK_HALF_FLOATS);
        key->and_table = ab_gl_quirk(gl, AB_QUIRK_SLOW_FLOOR) && gl->fragment_floats;
    }
}

ab_decision ab_plan_shader_blend(const ab_request *request, ab_wrap_read read, ab_plan *plan)
{
    if (request->fragment->traits.reads_framebuffer) {
        return UNSUPPORTED(
            "the shader reads the framebuffer in another way than EXT_shader_framebuffer_fetch");
    }
    if ((plan->slots & request->targets->unknown_format) != 0) {
        return (ab_decision){
            AB_ERROR_FORMAT,
            "only the driver blends a luminance or intensity target, whose bits GL will not tell"};
    }
    if (plan->slots != 0 && request->targets->several_buffers) {
        return AB_DECLINE(
            "the draw buffer selects several of the window's buffers, and a shader reads only one");
    }
    plan->replaces_alpha = true;
    ab_wrap_key *key = &plan->key;
    key->job = AB_WRAP_BLEND;
    key->read = read;
    key->slots = plan->slots;
    plan_arithmetic(request, key);
    key->position_varying =
        ab_wrap_reads_texture(key) && (ab_gl_quirk(request->gl, AB_QUIRK_BROKEN_FRAG_COORD) ||
                                       request->fragment->traits.origin_upper_left);

    /* ANGLE turns only the first of the two the right way up. On the window gl_PointCoord needs no
     * turning, and elsewhere gl_FragCoord needs none. */
    key->frag_coord_first = ab_wrap_reads_texture(key) && request->targets->window &&
                            request->fragment->traits.point_coord &&
                            ab_gl_quirk(request->gl, AB_QUIRK_FLIPPED_FRAG_COORD);
    AB_EACH_SLOT (slot, plan->slots) {
        key->targets[slot] = plan->targets[slot];
        key->surfaces[slot] = request->targets->surfaces[slot];
        key->snap |=
            needs_snap(request->gl, key->targets[slot].op, &key->surfaces[slot]) ? 1U << slot : 0;
        if (key->surfaces[slot].storage == AB_STORAGE_SNORM ||
            (key->surfaces[slot].storage == AB_STORAGE_UNORM &&
             ab_surface_depth(&key->surfaces[slot]) > 16)) {
            return (ab_decision){AB_ERROR_FORMAT, "only the driver blends signed or very wide "
                                                  "fixed-point targets"};
        }
    }

    share_masks(request, plan);
    if (ab_native_combine(request, plan) != NULL) {
        plan->fixed.slots = plan->slots;
        plan->selects_slots = true;
    }
    return plan_coverage(request, plan);
}
