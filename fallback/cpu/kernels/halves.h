/* Between halves in memory and floats, for a tier with no instruction for it. No step makes a
 * subnormal float, so flush-to-zero mode changes no half. */
#ifndef AB_CPU_KERNELS_HALVES_H
#define AB_CPU_KERNELS_HALVES_H

#include "fallback/cpu/kernels/lanes.h"

#define FLOAT_SIGN 0x80000000U
#define FLOAT_INFINITY 0x7F800000U
#define HALF_INFINITY 0x7C00U
#define HALF_NAN 0x7E00U
#define HALF_TO_FLOAT_BIAS ((127U - 15U) << 23)

INLINE reals load_halves(const uint8_t *from)
{
    const uints half = load_shorts(from);
    const uints magnitude = half & 0x7FFFU;
    const reals number = to_reals(magnitude);
    uints bits = (magnitude << 13) + HALF_TO_FLOAT_BIAS;
    bits = choose_uints(less(number, splat(0x400)), bits_of(number * 0x1p-24F), bits);
    bits = choose_uints(less(number, splat(HALF_INFINITY)), bits, bits | FLOAT_INFINITY);
    return from_bits(bits | (half << 16 & FLOAT_SIGN));
}

/* Rounds to nearest, ties to even. */
INLINE void store_halves(uint8_t *to, reals value)
{
    const uints bits = bits_of(value) & ~FLOAT_SIGN;
    const reals magnitude = from_bits(bits);
    uints half = (bits - HALF_TO_FLOAT_BIAS + 0xFFFU + (bits >> 13 & 1U)) >> 13;
    half =
        choose_uints(less(magnitude, splat(0x1p-14F)), round_to_uints(magnitude * 0x1p24F), half);
    half = choose_uints(less(magnitude, splat(65520)), half, splat_uint(HALF_INFINITY));
    half |= (bits_of(value) & FLOAT_SIGN) >> 16;
    store_shorts(to, choose_uints(equal(value, value), half, splat_uint(HALF_NAN)));
}

#endif
