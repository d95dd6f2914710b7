#include "fallback/base/blend.h"

static void set_factors(ab_target_blend *target, ab_op op, ab_factor src, ab_factor dst)
{
    target->op = target->op_alpha = op;
    target->src = target->src_alpha = src;
    target->dst = target->dst_alpha = dst;
}

/* A side that shows both where the other covers and where it does not is taken whole. */
void ab_target_compose_alpha(ab_target_blend *target, ab_compose compose)
{
    static const ab_factor src[2][2] = {{AB_FACTOR_ZERO, AB_FACTOR_ONE_MINUS_DST_ALPHA},
                                        {AB_FACTOR_DST_ALPHA, AB_FACTOR_ONE}};
    static const ab_factor dst[2][2] = {{AB_FACTOR_ZERO, AB_FACTOR_ONE_MINUS_SRC_ALPHA},
                                        {AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE}};
    const ab_compose_row *row = &ab_compose_rows[compose];
    target->op_alpha = AB_OP_ADD;
    target->src_alpha = src[row->both == AB_SHOWN_EQUATION][row->source_alone];
    target->dst_alpha = dst[row->both == AB_SHOWN_DESTINATION][row->destination_alone];
}

/* Factors keep a colour whose alpha is 0, and areas do not. Straight images have no such colour
 * once they are multiplied, and there the areas save multiplying and dividing again. */
static bool is_porter_duff(const ab_target_blend *target)
{
    return target->compose == AB_COMPOSE_CLEAR ||
           (target->op == AB_OP_NORMAL && target->overlap == AB_OVERLAP_UNCORRELATED &&
            !(target->straight_source && target->straight_target));
}

static void normalize_areas(ab_target_blend *target)
{
    if (ab_op_has_areas(target->op) && is_porter_duff(target)) {
        ab_target_compose_alpha(target, target->compose);
        set_factors(target, AB_OP_ADD, target->src_alpha, target->dst_alpha);
        target->straight_target &= target->compose != AB_COMPOSE_CLEAR;
    }
    if (ab_op_rows[target->op].kind == AB_KIND_ATOP) {
        target->compose = AB_COMPOSE_SRC_ATOP;
    } else if (!ab_op_has_areas(target->op)) {
        target->compose = AB_COMPOSE_SRC_OVER;
        target->overlap = AB_OVERLAP_UNCORRELATED;
    }
}

/* Where the source's colour appears once, the factor SrcAlpha can multiply it. */
static void normalize_straight_source(ab_target_blend *target)
{
    const bool once =
        target->dst != AB_FACTOR_SRC_COLOR && target->dst != AB_FACTOR_ONE_MINUS_SRC_COLOR;
    if (ab_op_rows[target->op].kind == AB_KIND_ARITHMETIC && !ab_op_is_min_max(target->op) &&
        once && (target->src == AB_FACTOR_ONE || target->src == AB_FACTOR_ZERO)) {
        target->src = target->src == AB_FACTOR_ONE ? AB_FACTOR_SRC_ALPHA : AB_FACTOR_ZERO;
        target->straight_source = false;
    }
}

static bool is_copy(ab_op op, ab_factor src, ab_factor dst)
{
    return op == AB_OP_ADD && src == AB_FACTOR_ONE && dst == AB_FACTOR_ZERO;
}

void ab_target_normalize(ab_target_blend *target)
{
    if (!target->blend) {
        *target = ab_target_off(target->keep);
        return;
    }
    normalize_areas(target);
    if (ab_op_is_logic(target->op)) {
        target->straight_source = target->straight_target = false;
    } else if (target->straight_source) {
        normalize_straight_source(target);
    }
    if (ab_op_rows[target->op].kind != AB_KIND_ARITHMETIC) {
        target->src = AB_FACTOR_ONE;
        target->dst = AB_FACTOR_ZERO;
    }
    if (ab_op_rows[target->op_alpha].kind != AB_KIND_ARITHMETIC) {
        target->src_alpha = AB_FACTOR_ONE;
        target->dst_alpha = AB_FACTOR_ZERO;
    }
    if (target->src_alpha == AB_FACTOR_SRC_ALPHA_SATURATE) {
        target->src_alpha = AB_FACTOR_ONE;
    }
    if (target->dst_alpha == AB_FACTOR_SRC_ALPHA_SATURATE) {
        target->dst_alpha = AB_FACTOR_ONE;
    }
    target->blend = !is_copy(target->op, target->src, target->dst) ||
                    !is_copy(target->op_alpha, target->src_alpha, target->dst_alpha) ||
                    target->straight_target;
}

void ab_target_from_state(ab_target_blend *target, const ab_state *state, uint32_t slot)
{
    const ab_target_state *given = &state->targets[slot];
    *target = (ab_target_blend){.blend = given->blend,
                                .straight_source = state->source_alpha == AB_ALPHA_STRAIGHT,
                                .straight_target = state->target_alpha == AB_ALPHA_STRAIGHT,
                                .src = given->src,
                                .dst = given->dst,
                                .src_alpha = given->src_alpha,
                                .dst_alpha = given->dst_alpha,
                                .op = given->op,
                                .op_alpha = given->op_alpha,
                                .keep = given->keep,
                                .compose = state->compose,
                                .overlap = state->overlap};
    if (!state->min_max_factors && ab_op_is_min_max(target->op)) {
        target->src = target->dst = AB_FACTOR_ONE;
    }
    if (!state->min_max_factors && ab_op_is_min_max(target->op_alpha)) {
        target->src_alpha = target->dst_alpha = AB_FACTOR_ONE;
    }
    ab_target_normalize(target);
}

/* Whether the computed alpha is 1 wherever the destination's is. */
static bool stays_opaque(const ab_target_blend *target, bool clamped)
{
    if (ab_op_has_areas(target->op)) {
        const ab_compose_row *row = &ab_compose_rows[target->compose];
        return row->both != AB_SHOWN_NOTHING && row->destination_alone;
    }
    const ab_factor src = target->src_alpha;
    if (target->op_alpha == AB_OP_ADD && target->dst_alpha == AB_FACTOR_ONE) {
        return clamped || src == AB_FACTOR_ZERO || src == AB_FACTOR_ONE_MINUS_DST_ALPHA;
    }
    return target->op_alpha == AB_OP_ADD && target->dst_alpha == AB_FACTOR_ONE_MINUS_SRC_ALPHA &&
           (src == AB_FACTOR_ONE || src == AB_FACTOR_DST_ALPHA);
}

void ab_target_simplify(ab_target_blend *target, const ab_surface *surface)
{
    const ab_op op = target->op;
    const bool clamped =
        surface->storage == AB_STORAGE_UNORM || surface->storage == AB_STORAGE_SRGB;
    const bool one_channel = op == AB_OP_RED || op == AB_OP_GREEN || op == AB_OP_BLUE;
    if (op == AB_OP_PLUS || (op == AB_OP_PLUS_CLAMPED && clamped)) {
        set_factors(target, AB_OP_ADD, AB_FACTOR_ONE, AB_FACTOR_ONE);
    } else if (op == AB_OP_MINUS || (op == AB_OP_MINUS_CLAMPED && clamped)) {
        set_factors(target, AB_OP_REV_SUB, AB_FACTOR_ONE, AB_FACTOR_ONE);
    }
    if (surface->bits[3] == 0 && (one_channel || stays_opaque(target, clamped))) {
        target->straight_target = false;
    }
    if (one_channel && !target->straight_target) {
        set_factors(target, AB_OP_ADD, AB_FACTOR_ONE, AB_FACTOR_ZERO);
        target->keep |= AB_CHANNEL_RGBA & ~((uint32_t)AB_CHANNEL_R >> (op - AB_OP_RED));
    }
    ab_target_normalize(target);
}

bool ab_target_equal(const ab_target_blend *a, const ab_target_blend *b)
{
    return a->blend == b->blend && a->src == b->src && a->dst == b->dst &&
           a->src_alpha == b->src_alpha && a->dst_alpha == b->dst_alpha && a->op == b->op &&
           a->op_alpha == b->op_alpha && a->keep == b->keep &&
           a->straight_source == b->straight_source && a->straight_target == b->straight_target &&
           a->compose == b->compose && a->overlap == b->overlap;
}
