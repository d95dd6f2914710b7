/* The kernels for pixels of four bytes that work in floats. */
#ifndef AB_CPU_KERNELS_BYTE_FLOATS_H
#define AB_CPU_KERNELS_BYTE_FLOATS_H

#include "fallback/cpu/kernels/byte_loop.h"
#include "fallback/cpu/kernels/colors.h"

INLINE reals channel_of(uints pixels, uint32_t byte)
{
    return to_reals(pick_bytes(pixels, splat_pick(AB_PICK_NONE * 0x01010100U + byte)));
}

/* From 0 to 255. */
INLINE rgba unpack_bytes(uints pixels)
{
    return (rgba){to_reals(pixels & 0xFFU), channel_of(pixels, 1), channel_of(pixels, 2),
                  to_reals(pixels >> 24)};
}

INLINE rgba scale_all(rgba color, real scale)
{
    return (rgba){color.r * scale, color.g * scale, color.b * scale, color.a * scale};
}

/* From 0 to 1. */
INLINE rgba unit_from_bytes(uints pixels)
{
    return scale_all(unpack_bytes(pixels), 1.0F / 255);
}

/* Colour from 0 to 1, alpha from 0 to 255. One division serves three channels. It is rounded up,
 * because ColorBurn jumps at 1, which a channel that equals its alpha must reach. */
INLINE rgba straight_from_bytes(uints pixels, bool straight)
{
    const rgba color = unpack_bytes(pixels);
    if (straight) {
        return scale_color(color, splat(1.0F / 255));
    }
    return scale_color(color, choose(less(splat(0), color.a), (1 + 0x1p-23F) / color.a, splat(0)));
}

/* From a premultiplied colour, 0 to 255. */
INLINE uints to_target_bytes(const ab_target_blend *target, rgba color)
{
    color = target->straight_target ? for_straight_target(color, 255) : color;
    return pack_bytes(color.r, color.g, color.b, color.a);
}

/* Advanced equations */

INLINE uints area_bytes(ab_op op, const ab_target_blend *target, uints source, uints destination)
{
    const rgba s = straight_from_bytes(source, target->straight_source);
    const rgba d = straight_from_bytes(destination, target->straight_target);
    return to_target_bytes(target, compose(target, equation(op, s, d), s, d, 255));
}

INLINE uints whole_bytes(ab_op op, const ab_target_blend *target, uints source, uints destination)
{
    const rgba s = as_premultiplied(unit_from_bytes(source), target->straight_source);
    const rgba d = as_premultiplied(unit_from_bytes(destination), target->straight_target);
    return to_target_bytes(target, scale_all(equation(op, s, d), 255));
}

/* From the destination's order to RGBA, and back. */
INLINE uints reorder(const byte_setup *setup, uints pixels)
{
    return setup->blue_first ? swap_red_and_blue(pixels) : pixels;
}

#define ROW(suffix, name, kind, ...)                                                               \
    BYTE_KERNEL(name, LONG_BLEND)                                                                  \
    {                                                                                              \
        const uints s = reorder(setup, in.s);                                                      \
        const uints d = reorder(setup, in.d);                                                      \
        const uints result = AB_KIND_##kind == AB_KIND_WHOLE                                       \
                                 ? whole_bytes(AB_OP_##suffix, &setup->job->target, s, d)          \
                                 : area_bytes(AB_OP_##suffix, &setup->job->target, s, d);          \
        return with_others(setup, in, reorder(setup, result));                                     \
    }
AB_ADVANCED_OPS(ROW)
#undef ROW

/* Factors, but not those of a constant or a second source */

BYTE_KERNEL(straight, LONG_BLEND)
{
    const ab_target_blend *target = &setup->job->target;
    const rgba s = unit_from_bytes(in.s);
    const rgba color = weighted(target, (operands){s, unit_from_bytes(in.d), s, s});
    return with_others(setup, in, to_target_bytes(target, scale_all(color, 255)));
}

/* "Over" on sRGB. It subtracts nothing, so polynomials can stand for the curves: their errors add
 * up to under half a step, and a colour that is only decoded and encoded keeps its code. Light is
 * counted in the steps of the curve's straight part, where it equals the code. */

INLINE reals polynomial(reals x, const float terms[5])
{
    return (((terms[0] * x + terms[1]) * x + terms[2]) * x + terms[3]) * x + terms[4];
}

/* A minimax fit, within 0.23 of a step. */
INLINE reals light_of(reals code)
{
    static const float terms[] = {1.2689576e-09F, -8.2898335e-07F, 0.00025243328F, 0.016332626F,
                                  0.74162517F};
    return code * maximum(polynomial(code, terms), splat(1));
}

/* Likewise, within 0.2 of a step. It goes on rising up to twice white. */
INLINE reals code_of(reals light)
{
    static const float terms[] = {-7.2766469e-06F, 0.0011369721F, -0.073153559F, 6.4328198F,
                                  -9.4379055F};
    return minimum(light, maximum(polynomial(square_root(light), terms), splat(10.3F)));
}

BYTE_KERNEL(srgb_over, LONG_BLEND)
{
    const ab_target_blend *target = &setup->job->target;
    const rgba s = unpack_bytes(in.s);
    const rgba d = unpack_bytes(in.d);
    const reals alpha = s.a * (1.0F / 255);
    const reals src = target->src == AB_FACTOR_ONE ? splat(1) : alpha;
    const reals dst = 1 - alpha;
    return with_others(
        setup, in,
        pack_bytes(code_of(light_of(s.r) * src + light_of(d.r) * dst),
                   code_of(light_of(s.g) * src + light_of(d.g) * dst),
                   code_of(light_of(s.b) * src + light_of(d.b) * dst),
                   (target->src_alpha == AB_FACTOR_ONE ? s.a : s.a * alpha) + d.a * dst));
}

#endif
