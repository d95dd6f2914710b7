/* One target's blend, in the one form that the routes and the kernels take. */
#ifndef AB_BASE_BLEND_H
#define AB_BASE_BLEND_H

#include "fallback/base/operations.h"
#include "fallback/base/surface.h"

/* An ab_target_state, with the members of the state that bear on it. */
typedef struct ab_target_blend {
    bool blend;
    bool straight_source;
    bool straight_target;
    ab_factor src;
    ab_factor dst;
    ab_factor src_alpha;
    ab_factor dst_alpha;
    ab_op op;
    ab_op op_alpha;
    uint32_t keep;
    ab_compose compose;
    ab_overlap_mode overlap;
} ab_target_blend;

static inline ab_target_blend ab_target_off(uint32_t keep)
{
    return (ab_target_blend){.src = AB_FACTOR_ONE, .src_alpha = AB_FACTOR_ONE, .keep = keep};
}

/* Sets everything that has no effect to one value, so that equal blends compare equal: Blend Off
 * and ignored factors read One Zero, and Add One Zero is Blend Off. What factors can do on every
 * format becomes factors. Min and Max are taken to apply theirs. */
void ab_target_normalize(ab_target_blend *target);

/* A target of a valid state, normalized. Min and Max that ignore their factors get One One. */
void ab_target_from_state(ab_target_blend *target, const ab_state *state, uint32_t slot);

/* The rest take a normalized target. */

/* Turns it into factors or a mask where those give the same pixels on this surface. */
void ab_target_simplify(ab_target_blend *target, const ab_surface *surface);

/* Gives it the alpha factors of its Porter-Duff operator, for an uncorrelated overlap. */
void ab_target_compose_alpha(ab_target_blend *target, ab_compose compose);

bool ab_target_equal(const ab_target_blend *a, const ab_target_blend *b);

static inline bool ab_target_reads(const ab_target_blend *target, ab_operand operand)
{
    return ab_factor_rows[target->src].operand == operand ||
           ab_factor_rows[target->dst].operand == operand ||
           ab_factor_rows[target->src_alpha].operand == operand ||
           ab_factor_rows[target->dst_alpha].operand == operand;
}

static inline bool ab_target_has_logic(const ab_target_blend *target)
{
    return ab_op_is_logic(target->op) || ab_op_is_logic(target->op_alpha);
}

static inline bool ab_target_is_straight(const ab_target_blend *target)
{
    return target->straight_source || target->straight_target;
}

/* Whether an advanced equation is composed as KHR_blend_equation_advanced has it. */
static inline bool ab_target_is_over(const ab_target_blend *target)
{
    return target->compose == AB_COMPOSE_SRC_OVER && target->overlap == AB_OVERLAP_UNCORRELATED;
}

/* On a fixed-point straight target, a computed alpha up to this is rounding error, and counts as
 * 0. It is under a thirtieth of the least product of two bytes. */
#define AB_NO_ALPHA 0x1p-21F

#endif
