/* Any blend but a logic operation, for `reals` of any width and precision. */
#ifndef AB_CPU_KERNELS_COLORS_H
#define AB_CPU_KERNELS_COLORS_H

#include "fallback/cpu/kernels/equations.h"

INLINE rgba grey(reals value)
{
    return (rgba){value, value, value, value};
}

/* Leaves alpha as it is. */
INLINE rgba scale_color(rgba color, reals scale)
{
    return (rgba){color.r * scale, color.g * scale, color.b * scale, color.a};
}

/* Alpha */

INLINE rgba as_premultiplied(rgba color, bool straight)
{
    return straight ? scale_color(color, color.a) : color;
}

/* A colour with no alpha counts as black. */
INLINE rgba as_straight(rgba color, bool straight)
{
    const rgba divided =
        straight ? color : (rgba){color.r / color.a, color.g / color.a, color.b / color.a, color.a};
    rgba result = choose_color(equal(color.a, splat(0)), grey(splat(0)), divided);
    result.a = color.a;
    return result;
}

/* What a fixed-point straight target stores, before it clamps. `opaque` stands for 1. */
INLINE rgba for_straight_target(rgba color, real opaque)
{
    const reals alpha = minimum(color.a, splat(opaque));
    return scale_color(color,
                       choose(less(splat(opaque * AB_NO_ALPHA), alpha), opaque / alpha, splat(0)));
}

/* Areas */

/* How much of a pixel shows the equation's colour, the source and the destination. */
typedef struct areas {
    reals mixed;
    reals source;
    reals destination;
} areas;

INLINE areas areas_of(const ab_target_blend *target, reals s, reals d, real opaque)
{
    const reals uncorrelated = s * d * (1 / opaque);
    if (ab_target_is_over(target)) {
        return (areas){uncorrelated, s - uncorrelated, d - uncorrelated};
    }
    const ab_compose_row *row = &ab_compose_rows[target->compose];
    const reals none = splat(0);

    /* s + d - 1, in the order that keeps a faint alpha beside a full one. */
    const reals disjoint = maximum(minimum(s, d) - (opaque - maximum(s, d)), none);
    const reals both = target->overlap == AB_OVERLAP_CONJOINT   ? minimum(s, d)
                       : target->overlap == AB_OVERLAP_DISJOINT ? disjoint
                                                                : uncorrelated;
    return (areas){row->both == AB_SHOWN_EQUATION ? both : none,
                   row->source_alone ? s - both : none,
                   (row->destination_alone ? d - both : none) +
                       (row->both == AB_SHOWN_DESTINATION ? both : none)};
}

/* The premultiplied result of straight colours. `opaque` stands for 1 in the alphas and in the
 * result. */
INLINE rgba compose(const ab_target_blend *target, rgba mixed, rgba s, rgba d, real opaque)
{
    const areas area = areas_of(target, s.a, d.a, opaque);
    return (rgba){mixed.r * area.mixed + (s.r * area.source + d.r * area.destination),
                  mixed.g * area.mixed + (s.g * area.source + d.g * area.destination),
                  mixed.b * area.mixed + (s.b * area.source + d.b * area.destination),
                  area.mixed + (area.source + area.destination)};
}

/* From a colour as it is stored to what the target's equation takes. */
INLINE rgba for_equation(const ab_target_blend *target, rgba color, bool straight)
{
    return ab_op_has_areas(target->op) ? as_straight(color, straight)
                                       : as_premultiplied(color, straight);
}

/* Factors */

typedef struct operands {
    rgba source;
    rgba destination;
    rgba second;
    rgba constant;
} operands;

INLINE rgba operand_of(ab_operand operand, const operands *in)
{
    return operand == AB_OPERAND_SOURCE          ? in->source
           : operand == AB_OPERAND_DESTINATION   ? in->destination
           : operand == AB_OPERAND_SECOND_SOURCE ? in->second
           : operand == AB_OPERAND_CONSTANT      ? in->constant
                                            : grey(minimum(in->source.a, 1 - in->destination.a));
}

/* Zero drops its term, so that even infinity can be painted over. */
INLINE rgba times_factor(rgba color, ab_factor factor, const operands *in)
{
    const ab_factor_row *row = &ab_factor_rows[factor];
    if (row->operand == AB_OPERAND_ZERO) {
        return row->one_minus ? color : grey(splat(0));
    }
    rgba by = operand_of(row->operand, in);
    by = row->alpha ? grey(by.a) : by;
    by = row->one_minus ? (rgba){1 - by.r, 1 - by.g, 1 - by.b, 1 - by.a} : by;
    return (rgba){color.r * by.r, color.g * by.g, color.b * by.b, color.a * by.a};
}

INLINE rgba arithmetic(ab_op op, ab_factor src, ab_factor dst, const operands *in)
{
    const rgba s = times_factor(in->source, src, in);
    const rgba d = times_factor(in->destination, dst, in);
    switch (op) {
    case AB_OP_SUB:
        return equation_Minus(d, s);
    case AB_OP_REV_SUB:
        return equation_Minus(s, d);
    case AB_OP_MIN:
        return (rgba){minimum(s.r, d.r), minimum(s.g, d.g), minimum(s.b, d.b), minimum(s.a, d.a)};
    case AB_OP_MAX:
        return (rgba){maximum(s.r, d.r), maximum(s.g, d.g), maximum(s.b, d.b), maximum(s.a, d.a)};
    default:
        return equation_Plus(s, d);
    }
}

/* From colours as they are stored to a premultiplied colour. A channel that has a logic operation
 * is left for the caller to replace. */
INLINE rgba weighted(const ab_target_blend *target, operands in)
{
    in.source = as_premultiplied(in.source, target->straight_source);
    in.destination = as_premultiplied(in.destination, target->straight_target);
    rgba color = arithmetic(target->op, target->src, target->dst, &in);
    if (target->op_alpha != target->op || target->src_alpha != target->src ||
        target->dst_alpha != target->dst) {
        color.a = arithmetic(target->op_alpha, target->src_alpha, target->dst_alpha, &in).a;
    }
    return color;
}

#endif
