/* The NEON tier, for 64-bit ARM: four pixels at a time. */
#include "fallback/cpu/tiers/prelude.h"

#ifdef AB_HAS_NEON
#include <arm_neon.h>

#define LANES 4
#include "fallback/cpu/tiers/vector.h"

typedef uint32x4_t condition;

typedef struct products {
    uint16x8_t low;
    uint16x8_t high;
} products;

INLINE condition less(reals a, reals b)
{
    return vcltq_f32(a, b);
}

INLINE condition equal(reals a, reals b)
{
    return vceqq_f32(a, b);
}

INLINE reals choose(condition test, reals yes, reals no)
{
    return vbslq_f32(test, yes, no);
}

/* NEON's own minimum and maximum treat NaN and -0 unlike the other tiers. */
INLINE reals minimum(reals a, reals b)
{
    return choose(less(a, b), a, b);
}

INLINE reals maximum(reals a, reals b)
{
    return choose(less(b, a), a, b);
}

INLINE reals square_root(reals a)
{
    return vsqrtq_f32(a);
}

INLINE void unzip(uints *first, uints *second)
{
    const uint32x4x2_t pair = vuzpq_u32(*first, *second);
    *first = pair.val[0];
    *second = pair.val[1];
}

INLINE void zip(uints *first, uints *second)
{
    const uint32x4x2_t pair = vzipq_u32(*first, *second);
    *first = pair.val[0];
    *second = pair.val[1];
}

INLINE uints pick_bytes(uints pixels, uints pick)
{
    return (uints)vqtbl1q_u8((uint8x16_t)pixels, (uint8x16_t)pick);
}

INLINE uints unless_transparent(uints pixels)
{
    return pixels & vtstq_u32(pixels, splat_uint(AB_ALPHA_BYTE));
}

INLINE uints complement(uints bytes)
{
    return ~bytes;
}

INLINE uints add_bytes(uints a, uints b)
{
    return (uints)vqaddq_u8((uint8x16_t)a, (uint8x16_t)b);
}

INLINE uints subtract_bytes(uints a, uints b)
{
    return (uints)vqsubq_u8((uint8x16_t)a, (uint8x16_t)b);
}

INLINE bool any_bit(uints bits)
{
    return vgetq_lane_u64((uint64x2_t)vpmaxq_u32(bits, bits), 0) != 0;
}

INLINE uints maximum_bytes(uints a, uints b)
{
    return (uints)vmaxq_u8((uint8x16_t)a, (uint8x16_t)b);
}

INLINE uints minimum_bytes(uints a, uints b)
{
    return (uints)vminq_u8((uint8x16_t)a, (uint8x16_t)b);
}

INLINE uints multiply_pairs(uints a, uints b)
{
    const uint16x8_t x = (uint16x8_t)a;
    const uint16x8_t y = (uint16x8_t)b;
    return (uints)vuzp2q_u16((uint16x8_t)vmull_u16(vget_low_u16(x), vget_low_u16(y)),
                             (uint16x8_t)vmull_high_u16(x, y));
}

INLINE uints add_pairs(uints a, uints b)
{
    return (uints)vqaddq_u16((uint16x8_t)a, (uint16x8_t)b);
}

INLINE uints minimum_pairs(uints a, uints b)
{
    return (uints)vminq_u16((uint16x8_t)a, (uint16x8_t)b);
}

INLINE uints maximum_pairs(uints a, uints b)
{
    return (uints)vmaxq_u16((uint16x8_t)a, (uint16x8_t)b);
}

INLINE products multiply_bytes(uints a, uints b)
{
    const uint8x16_t x = (uint8x16_t)a;
    const uint8x16_t y = (uint8x16_t)b;
    return (products){vmull_u8(vget_low_u8(x), vget_low_u8(y)), vmull_high_u8(x, y)};
}

INLINE products multiply_by_alpha(uints a, uints b)
{
    return multiply_bytes(a, pick_bytes(b, splat_pick(AB_PICK_ALPHA)));
}

INLINE products add_products(products a, products b)
{
    return (products){vqaddq_u16(a.low, b.low), vqaddq_u16(a.high, b.high)};
}

INLINE products subtract_products(products a, products b)
{
    return (products){vqsubq_u16(a.low, b.low), vqsubq_u16(a.high, b.high)};
}

INLINE products minimum_products(products a, products b)
{
    return (products){vminq_u16(a.low, b.low), vminq_u16(a.high, b.high)};
}

INLINE products maximum_products(products a, products b)
{
    return (products){vmaxq_u16(a.low, b.low), vmaxq_u16(a.high, b.high)};
}

INLINE products with_alpha_of(products color, products alpha)
{
    const uint16x8_t mask = {0, 0, 0, UINT16_MAX, 0, 0, 0, UINT16_MAX};
    return (products){vbslq_u16(mask, alpha.low, color.low),
                      vbslq_u16(mask, alpha.high, color.high)};
}

INLINE uint16x8_t pack_shorts(reals first, reals second)
{
    return vqmovn_high_u32(vqmovn_u32(vcvtnq_u32_f32(first)), vcvtnq_u32_f32(second));
}

INLINE uints pack_bytes(reals r, reals g, reals b, reals a)
{
    return pick_bytes((uints)vqmovn_high_u16(vqmovn_u16(pack_shorts(r, g)), pack_shorts(b, a)),
                      INTERLEAVE);
}

/* x / 255 rounds as (x + round(x / 256)) / 256 does. */
INLINE uints divide_by_255(products a)
{
    return (uints)vraddhn_high_u16(vraddhn_u16(a.low, vrshrq_n_u16(a.low, 8)), a.high,
                                   vrshrq_n_u16(a.high, 8));
}

INLINE uints divide_sum_by_255(products a)
{
    const uint16x8_t low = vqaddq_u16(a.low, vrshrq_n_u16(a.low, 8));
    const uint16x8_t high = vqaddq_u16(a.high, vrshrq_n_u16(a.high, 8));
    return (uints)vqrshrn_high_n_u16(vqrshrn_n_u16(low, 8), high, 8);
}

INLINE uints mix_by_alpha(uints a, uints b, uints weights)
{
    const uint8x16_t y = (uint8x16_t)b;
    const uint8x16_t rest = (uint8x16_t)~pick_bytes(weights, splat_pick(AB_PICK_ALPHA));
    const products first = multiply_by_alpha(a, weights);
    return divide_by_255((products){vmlal_u8(first.low, vget_low_u8(y), vget_low_u8(rest)),
                                    vmlal_high_u8(first.high, y, rest)});
}

INLINE reals load_halves(const uint8_t *from)
{
    return vcvt_f32_f16(vreinterpret_f16_u8(vld1_u8(from)));
}

INLINE void store_halves(uint8_t *to, reals value)
{
    vst1_u8(to, vreinterpret_u8_f16(vcvt_f16_f32(value)));
}

#include "fallback/cpu/kernels/kernels.h"

const ab_cpu_kernels ab_kernels_neon = {blend_bytes, blend_planes};
#endif
