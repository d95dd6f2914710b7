#include "fallback/base/operations.h"

#define FACTOR_ROW(suffix, name, operand, alpha, one_minus, gl)                                    \
    [AB_FACTOR_##suffix] = {#name, AB_OPERAND_##operand, alpha, one_minus, gl},
const ab_factor_row ab_factor_rows[AB_FACTOR_COUNT] = {AB_FACTORS(FACTOR_ROW)};

#define OP_ROW(suffix, name, kind, gl) [AB_OP_##suffix] = {#name, AB_KIND_##kind, gl},
const ab_op_row ab_op_rows[AB_OP_COUNT] = {AB_OPS(OP_ROW)};

static void normalize_factors(ab_op op, bool min_max_factors, ab_factor *src, ab_factor *dst)
{
    if (ab_op_rows[op].kind != AB_KIND_ARITHMETIC) {
        *src = AB_FACTOR_ONE;
        *dst = AB_FACTOR_ZERO;
    } else if ((op == AB_OP_MIN || op == AB_OP_MAX) && !min_max_factors) {
        *src = AB_FACTOR_ONE;
        *dst = AB_FACTOR_ONE;
    }
}

ab_target_state ab_target_normalize(const ab_target_state *target, bool min_max_factors)
{
    const ab_target_state off = {
        .src = AB_FACTOR_ONE, .src_alpha = AB_FACTOR_ONE, .keep = target->keep};
    if (!target->blend) {
        return off;
    }

    ab_target_state result = *target;
    normalize_factors(result.op, min_max_factors, &result.src, &result.dst);
    normalize_factors(result.op_alpha, min_max_factors, &result.src_alpha, &result.dst_alpha);
    if (result.src_alpha == AB_FACTOR_SRC_ALPHA_SATURATE) {
        result.src_alpha = AB_FACTOR_ONE;
    }
    if (result.dst_alpha == AB_FACTOR_SRC_ALPHA_SATURATE) {
        result.dst_alpha = AB_FACTOR_ONE;
    }
    result.blend = false;
    result.blend = !ab_target_equal(&result, &off);
    return result;
}

bool ab_target_equal(const ab_target_state *a, const ab_target_state *b)
{
    return a->blend == b->blend && a->src == b->src && a->dst == b->dst &&
           a->src_alpha == b->src_alpha && a->dst_alpha == b->dst_alpha && a->op == b->op &&
           a->op_alpha == b->op_alpha && a->keep == b->keep;
}

bool ab_target_reads(const ab_target_state *target, ab_operand operand)
{
    return ab_factor_rows[target->src].operand == operand ||
           ab_factor_rows[target->dst].operand == operand ||
           ab_factor_rows[target->src_alpha].operand == operand ||
           ab_factor_rows[target->dst_alpha].operand == operand;
}

bool ab_target_has_logic(const ab_target_state *target)
{
    return ab_op_is_logic(target->op) || ab_op_is_logic(target->op_alpha);
}
