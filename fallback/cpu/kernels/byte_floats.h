/* The kernel for RGBA8 and BGRA8 that works in floats, a run at a time: any advanced equation, and
 * factors with straight alpha. */
#ifndef AB_CPU_KERNELS_BYTE_FLOATS_H
#define AB_CPU_KERNELS_BYTE_FLOATS_H

#include "fallback/cpu/kernels/byte_loop.h"
#include "fallback/cpu/kernels/passes.h"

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

/* One vector of a premultiplied "over", for the integer kernels to fall back on. */
INLINE uints over_in_floats(ab_op op, uints source, uints destination)
{
    const rgba s = straight_from_bytes(source, false);
    const rgba d = straight_from_bytes(destination, false);
    const rgba color = compose(&(ab_target_blend){.op = op}, equation(op, s, d), s, d, 255);
    return pack_bytes(color.r, color.g, color.b, color.a);
}

/* Gives RGBA planes, for an equation with areas as straight_from_bytes has them, and otherwise from
 * 0 to 1. */
KERNEL void unpack_pass(const ab_target_blend *target, bool straight, bool blue_first,
                        const uint8_t *pixels, ab_planes *planes, size_t count)
{
    const bool has_areas = ab_op_has_areas(target->op);
    const bool multiplies = straight && ab_op_is_advanced(target->op);
    EACH_VECTOR(count)
    {
        const uints loaded = load_pixels(pixels + 4 * i, lanes);
        const uints bytes = blue_first ? swap_red_and_blue(loaded) : loaded;
        store_rgba(planes, i,
                   has_areas
                       ? straight_from_bytes(bytes, straight)
                       : as_premultiplied(scale_all(unpack_bytes(bytes), 1.0F / 255), multiplies));
    }
}

KERNEL void pack_pass(const ab_target_blend *blend, const byte_run *run)
{
    const ab_target_blend target = *blend;
    const bool has_areas = ab_op_has_areas(target.op);
    const byte_setup setup = run->setup;
    const byte_row row = run->row;
    const size_t count = run->count;
    EACH_VECTOR(count)
    {
        rgba color = load_rgba(&run->planes.result, i);
        color = has_areas ? compose(&target, color, load_rgba(&run->planes.source, i),
                                    load_rgba(&run->planes.destination, i), 255)
                          : scale_all(color, 255);
        color = target.straight_target ? for_straight_target(color, 255) : color;
        const uints bytes = pack_bytes(color.r, color.g, color.b, color.a);
        store_result(&setup, row, i, lanes, setup.blue_first ? swap_red_and_blue(bytes) : bytes);
    }
}

static void blend_run_in_floats(const ab_cpu_job *job, byte_run *run)
{
    const ab_target_blend *target = &job->target;
    const bool blue_first = run->setup.blue_first;
    unpack_pass(target, target->straight_source, blue_first != run->setup.swap_source,
                run->row.source, &run->planes.source, run->count);
    unpack_pass(target, target->straight_target, blue_first, run->row.destination,
                &run->planes.destination, run->count);
    if (ab_op_is_advanced(target->op)) {
        equation_pass(target->op, &run->planes, run->count);
    } else {
        weighted_pass(job, &run->planes, run->count);
    }
    pack_pass(target, run);
}

static void kernel_in_floats(const ab_cpu_job *job, const ab_byte_plan *plan)
{
    each_run(blend_run_in_floats, job, plan);
}

#endif
