/* "Over" on sRGB, in 16-bit numbers. It subtracts nothing, so polynomials can stand for the curves:
 * the blend is within 0.66 of a step before it is rounded, and a colour that is only decoded and
 * encoded is within 0.19. Light is counted in sixteenths of a step of the curve's straight part.
 *
 * Each lane holds a pair of numbers: red and blue, or green and alpha. Alpha goes through the same
 * steps, with constants that keep it on the straight part. */
#ifndef AB_CPU_KERNELS_SRGB_OVER_H
#define AB_CPU_KERNELS_SRGB_OVER_H

#include "fallback/cpu/kernels/byte_loop.h"

INLINE uints pair_of(uint32_t color, uint32_t alpha, bool has_alpha)
{
    return splat_uint(color | (has_alpha ? alpha : color) << 16);
}

/* From the code times 256, by a minimax fit to the codes from 16 on. */
INLINE uints light_of(uints code, bool has_alpha)
{
    uints slope = pair_of(39457, 0, has_alpha) - multiply_pairs(code, pair_of(12542, 0, has_alpha));
    slope = pair_of(23471, 0, has_alpha) + multiply_pairs(code, slope);
    slope = pair_of(2654, 0, has_alpha) + multiply_pairs(code, slope);
    return multiply_pairs(code, maximum_pairs(slope, splat_uint(4096 * 0x10001U)));
}

/* The code times 16, plus a half to round it, by a minimax fit to light_of's inverse. `root` is 256
 * times the light's square root. */
INLINE uints code_of(uints light, uints root, bool has_alpha)
{
    const uint32_t both = 0x10001U;
    uints curve = 3522 * both - multiply_pairs(root, splat_uint(1268 * both));
    curve = 4045 * both - multiply_pairs(root, curve);
    curve = 6415 * both - multiply_pairs(root, curve);
    curve =
        maximum_pairs(multiply_pairs(root, curve), pair_of(13 * 16 + 139, UINT16_MAX, has_alpha));
    return minimum_pairs(light, curve - 139 * both) + 9 * both;
}

/* Added to 2^15, a root has room for eight bits of fraction, and stands in the low 16 bits. */
INLINE uints root_of(uints light)
{
    return bits_of(square_root(to_reals(light)) + 0x1p15F);
}

/* Leaves the pairs of light in the first two of the result's planes, and their roots in the others.
 */
KERNEL void light_pass(const ab_target_blend *target, byte_run *run)
{
    const uints white = splat_uint(52579 * 0x10001U);
    const uint32_t color_whole = target->src == AB_FACTOR_ONE ? UINT16_MAX : 0;
    const uint32_t alpha_whole = target->src_alpha == AB_FACTOR_ONE ? UINT16_MAX : 0;
    const byte_row row = run->row;
    const size_t count = run->count;
    EACH_VECTOR(count)
    {
        const uints s = load_pixels(row.source + 4 * i, lanes);
        const uints d = load_pixels(row.destination + 4 * i, lanes);
        const uints alpha = alphas(s);
        for (uint32_t half = 0; half < 2; half++) {
            const bool has_alpha = half == 1;
            const uints pick = splat_pick(has_alpha ? 0x03840184U : 0x02840084U);
            const uints src = alpha | pair_of(color_whole, alpha_whole, has_alpha);
            const uints sum = add_pairs(
                multiply_pairs(light_of(pick_bytes(s, pick), has_alpha), src),
                multiply_pairs(light_of(pick_bytes(d, pick), has_alpha), complement(alpha)));
            const uints light = minimum_pairs(sum, white);
            const uints root = root_of(light & 0xFFFFU);
            store_uints(run->planes.result.channel[half] + i, light);
            store_uints(run->planes.result.channel[2 + half] + i,
                        has_alpha ? root : (root & 0xFFFFU) | root_of(light >> 16) << 16);
        }
    }
}

KERNEL void code_pass(const byte_run *run)
{
    const ab_planes *planes = &run->planes.result;
    const byte_setup setup = run->setup;
    const byte_row row = run->row;
    const size_t count = run->count;
    EACH_VECTOR(count)
    {
        const uints red_blue =
            code_of(load_uints(planes->channel[0] + i), load_uints(planes->channel[2] + i), false);
        const uints green_alpha =
            code_of(load_uints(planes->channel[1] + i), load_uints(planes->channel[3] + i), true);
        store_result(&setup, row, i, lanes,
                     pick_bytes(red_blue << 4, splat_pick(0x84038401U)) |
                         pick_bytes(green_alpha << 4, splat_pick(0x03840184U)));
    }
}

static void blend_run_on_srgb(const ab_cpu_job *job, byte_run *run)
{
    light_pass(&job->target, run);
    code_pass(run);
}

static void kernel_srgb_over(const ab_cpu_job *job, const ab_byte_plan *plan)
{
    each_run(blend_run_on_srgb, job, plan);
}

#endif
