#include "backend/routes/fixed_function.h"

#include "backend/gl/quirks.h"
#include "fallback/base/blend.h"

static bool applies_factors(ab_op op, ab_factor src, ab_factor dst)
{
    return ab_op_is_min_max(op) && (src != AB_FACTOR_ONE || dst != AB_FACTOR_ONE);
}

static bool is_unit_color(const float color[4])
{
    bool inside = true;
    for (int i = 0; i < 4; i++) {
        inside &= color[i] >= 0.0F && color[i] <= 1.0F;
    }
    return inside;
}

static bool mixes_constants(const ab_gl *gl, const ab_target_blend *a, const ab_target_blend *b)
{
    const GLenum factors[] = {ab_factor_rows[a->src].gl, ab_factor_rows[a->dst].gl,
                              ab_factor_rows[b->src].gl, ab_factor_rows[b->dst].gl};
    return ab_mixes_constants(gl, factors, AB_COUNT(factors));
}

static const char *logic_obstacle(const ab_gl *gl, const ab_target_blend *target,
                                  const ab_surface *surface)
{
    if (!gl->has[AB_HAS_LOGIC_OP]) {
        return "the driver has no logic operations";
    }
    if (target->op != target->op_alpha) {
        return "GL has one logic operation for colour and alpha";
    }
    const bool unorm = surface->storage == AB_STORAGE_UNORM;
    const bool bytes = ab_surface_is_bytes(surface);
    if ((ab_gl_quirk(gl, AB_QUIRK_BYTE_LOGIC) && !(unorm && bytes)) ||
        (ab_gl_quirk(gl, AB_QUIRK_TRUNCATING_LOGIC) && unorm && !bytes &&
         ab_surface_depth(surface) != 16)) {
        return "the driver gets logic operations wrong on this format";
    }
    return NULL;
}

/* A small error in a bright destination then lands among sRGB's fine dark steps. */
static bool subtracts_destination(const ab_target_blend *target)
{
    return target->op == AB_OP_SUB || target->op == AB_OP_REV_SUB ||
           ab_op_is_advanced(target->op) || target->src == AB_FACTOR_ONE_MINUS_DST_COLOR ||
           target->dst == AB_FACTOR_ONE_MINUS_DST_COLOR;
}

static const char *arithmetic_obstacle(const ab_request *request, const ab_target_blend *target,
                                       const ab_surface *surface)
{
    const ab_gl *gl = request->gl;
    if (applies_factors(target->op, target->src, target->dst) ||
        applies_factors(target->op_alpha, target->src_alpha, target->dst_alpha)) {
        return "GL's Min and Max ignore their factors";
    }
    if ((ab_op_is_min_max(target->op) || ab_op_is_min_max(target->op_alpha)) &&
        !gl->has[AB_HAS_MIN_MAX]) {
        return "the driver has no Min and Max";
    }
    if (target->dst == AB_FACTOR_SRC_ALPHA_SATURATE && !gl->has[AB_HAS_SATURATE_DESTINATION]) {
        return "the driver has no SrcAlphaSaturate for the destination";
    }
    if (ab_target_reads(target, AB_OPERAND_SECOND_SOURCE)) {
        if (!gl->has[AB_HAS_DUAL_SOURCE]) {
            return "the driver has no dual-source blending";
        }
        if (ab_gl_quirk(gl, AB_QUIRK_BROKEN_DUAL_SOURCE)) {
            return "the driver's dual-source blending is faulty";
        }
        if (ab_gl_quirk(gl, AB_QUIRK_UNCLAMPED_SECOND_SOURCE) &&
            surface->storage != AB_STORAGE_FLOAT) {
            return "the driver does not clamp the second source";
        }
        if (request->fragment != NULL && request->fragment->second_source.components == 0) {
            return "the shader's second source is output 1, not index 1";
        }
    }
    if (mixes_constants(gl, target, target)) {
        return "WebGL does not take the constant's colour and its alpha together";
    }
    if (ab_target_reads(target, AB_OPERAND_CONSTANT) && surface->storage == AB_STORAGE_FLOAT &&
        (gl->es || gl->version < 30) && !is_unit_color(request->state->constant)) {
        return "the driver clamps the constant colour";
    }
    return NULL;
}

static const char *advanced_obstacle(const ab_request *request, const ab_target_blend *target)
{
    const ab_gl *gl = request->gl;
    const ab_op op = target->op;
    if (ab_op_rows[op].gl == 0 || !ab_target_is_over(target)) {
        return "GL has no equation for this operation, operator and overlap";
    }
    if (!gl->has[AB_HAS_ADVANCED_BLEND]) {
        return "the driver has no advanced equations";
    }
    if (ab_gl_quirk(gl, AB_QUIRK_BROKEN_ADVANCED) ||
        (ab_gl_quirk(gl, AB_QUIRK_ADVANCED_NEEDS_ALPHA) &&
         request->targets->surfaces[0].bits[3] == 0) ||
        (ab_gl_quirk(gl, AB_QUIRK_ADVANCED_IN_SHADER) && request->targets->samples > 0) ||
        (ab_gl_quirk(gl, AB_QUIRK_BLACK_GREYS) &&
         (op == AB_OP_HSL_COLOR || op == AB_OP_HSL_LUMINOSITY)) ||
        (ab_gl_quirk(gl, AB_QUIRK_BROKEN_DODGE_BURN) &&
         (op == AB_OP_COLOR_DODGE || op == AB_OP_COLOR_BURN))) {
        return "the driver gets this equation wrong";
    }
    if (!ab_targets_have_one_buffer(request->targets)) {
        return "the driver's advanced equations take one draw buffer";
    }
    if (request->targets->surfaces[0].storage == AB_STORAGE_FLOAT) {
        return "the driver's advanced equations are undefined outside 0 to 1";
    }
    if (request->fragment == NULL) {
        return "an advanced equation needs a layout in the shader";
    }
    if (ab_fetched_slots(request->fragment) != 0) {
        return "the shader reads the destination, and so does the driver's advanced equation";
    }

    /* Mesa compiles the layout in older versions, but then links without it and draws nothing. */
    return request->fragment->version.number < 150
               ? "the driver's advanced equations take GLSL 1.50 or ESSL 3.00"
               : NULL;
}

const char *ab_native_obstacle(const ab_request *request, uint32_t slot,
                               const ab_target_blend *target)
{
    const ab_gl *gl = request->gl;
    const ab_surface *surface = &request->targets->surfaces[slot];
    if (!target->blend) {
        return NULL;
    }
    if (target->straight_target) {
        return "GL cannot divide by alpha for a straight target";
    }
    if (target->straight_source && request->fragment == NULL) {
        return "no factor can multiply this straight source by its alpha";
    }
    if (target->straight_source && surface->storage == AB_STORAGE_SNORM) {
        return "a straight source is not multiplied for a signed target";
    }
    if (ab_target_has_logic(target)) {
        return logic_obstacle(gl, target, surface);
    }
    if (surface->storage == AB_STORAGE_SRGB && ab_gl_quirk(gl, AB_QUIRK_COARSE_SRGB) &&
        subtracts_destination(target)) {
        return "the driver decodes sRGB too roughly for this state";
    }
    if (surface->storage == AB_STORAGE_FLOAT && ab_surface_depth(surface) == 32 &&
        !gl->has[AB_HAS_FLOAT_BLEND]) {
        return "the driver cannot blend into 32-bit floats";
    }
    return ab_op_is_advanced(target->op) ? advanced_obstacle(request, target)
                                         : arithmetic_obstacle(request, target, surface);
}

static const char *pair_obstacle(const ab_gl *gl, ab_target_blend a, ab_target_blend b)
{
    if (a.op != b.op && (ab_op_is_logic(a.op) || ab_op_is_logic(b.op))) {
        return "GL has one logic operation for all targets";
    }
    if ((a.keep != b.keep || a.blend != b.blend) && !gl->has[AB_HAS_INDEXED_MASK]) {
        return "the driver has one write mask and one blend switch for all targets";
    }
    if (a.blend && b.blend && mixes_constants(gl, &a, &b)) {
        return "WebGL does not take the constant's colour on one target and its alpha on another";
    }
    a.keep = b.keep;
    if (a.blend && b.blend && !ab_target_equal(&a, &b) && !gl->has[AB_HAS_INDEXED_BLEND]) {
        return "the driver has one blend state for all targets";
    }
    return NULL;
}

const char *ab_native_conflict(const ab_gl *gl, const ab_fixed_state *fixed, uint32_t others,
                               const ab_target_blend *target)
{
    const char *obstacle = NULL;
    AB_EACH_SLOT (other, others) {
        obstacle = obstacle != NULL ? obstacle : pair_obstacle(gl, fixed->targets[other], *target);
    }
    return obstacle;
}

const char *ab_native_combine(const ab_request *request, ab_plan *plan)
{
    ab_fixed_state *fixed = &plan->fixed;
    const uint32_t present = request->targets->present;
    ab_target_blend untouched = ab_target_off(0);
    if (plan->slots != 0) {
        const ab_target_blend *first = &fixed->targets[ab_next_slot(plan->slots, 0)];
        if (!ab_targets_have_one_buffer(request->targets) &&
            ab_target_reads(first, AB_OPERAND_SECOND_SOURCE)) {
            return "dual-source blending takes one draw buffer";
        }
        untouched = ab_op_is_logic(first->op) ? *first : untouched;
    }
    untouched.keep = AB_CHANNEL_RGBA;
    AB_EACH_SLOT (slot, present & ~plan->slots) {
        fixed->targets[slot] = untouched;
    }
    fixed->slots = present;

    const char *obstacle = NULL;
    AB_EACH_SLOT (slot, present) {
        const uint32_t earlier = present & ((1U << slot) - 1);
        obstacle = obstacle != NULL
                       ? obstacle
                       : ab_native_conflict(request->gl, fixed, earlier, &fixed->targets[slot]);
    }
    return obstacle;
}

const char *ab_native_key(const ab_request *request, ab_plan *plan)
{
    const bool reads_alpha_0 = request->state->alpha_to_mask;
    AB_EACH_SLOT (slot, request->fragment != NULL ? plan->slots : 0) {
        ab_target_blend *target = &plan->fixed.targets[slot];
        const uint32_t absent =
            (uint32_t)AB_CHANNEL_RGBA >> request->fragment->outputs[slot].components;
        const uint32_t written =
            ab_surface_channels(&request->targets->surfaces[slot]) & ~target->keep;
        plan->key.widen |=
            absent != 0 && (target->blend || reads_alpha_0 || (absent & written) != 0);
        plan->key.advanced_layout |= ab_op_is_advanced(target->op);
        if (ab_op_is_advanced(target->op) &&
            ab_gl_quirk(request->gl, AB_QUIRK_ADVANCED_IN_SHADER)) {
            plan->key.equation = target->op;
        }
        if (target->straight_source) {
            const bool clamped = request->targets->surfaces[slot].storage != AB_STORAGE_FLOAT;
            plan->key.premultiply |= 1U << slot;
            plan->key.clamp |= clamped ? 1U << slot : 0;
            target->straight_source = false;
        }
    }
    if (plan->key.premultiply != 0 && request->fragment->broadcast) {
        if (plan->key.premultiply != plan->slots ||
            (plan->key.clamp != 0 && plan->key.clamp != plan->slots)) {
            return "gl_FragColor goes to every target, and they need different colours";
        }
        plan->key.premultiply = 1;
        plan->key.clamp = plan->key.clamp != 0;
    }
    return NULL;
}
