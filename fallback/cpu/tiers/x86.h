/* The steps that SSE, AVX2 and AVX-512 spell alike but for a prefix. Define LANES, the integer
 * register type `integers`, and X86(name), which adds the prefix. */
#ifndef AB_CPU_TIERS_X86_H
#define AB_CPU_TIERS_X86_H

#include "fallback/cpu/tiers/vector.h"

/* GCC for Windows does not align the stack for wide registers (its bug 54412), yet spills them
 * with instructions that need it. These make the assembler emit the forms that do not. */
#if defined(_WIN64) && !defined(__clang__) && LANES > 4
#define RENAME_INSTRUCTION(from, to)                                                               \
    __asm__(".macro " #from " operands:vararg\n" #to " \\operands\n.endm")
RENAME_INSTRUCTION(vmovaps, vmovups);
RENAME_INSTRUCTION(vmovapd, vmovupd);
RENAME_INSTRUCTION(vmovdqa, vmovdqu);
RENAME_INSTRUCTION(vmovdqa32, vmovdqu32);
RENAME_INSTRUCTION(vmovdqa64, vmovdqu64);
#endif

typedef struct products {
    integers low;
    integers high;
} products;

INLINE reals minimum(reals a, reals b)
{
    return X86(min_ps)(a, b);
}

INLINE reals maximum(reals a, reals b)
{
    return X86(max_ps)(a, b);
}

INLINE reals square_root(reals a)
{
    return X86(sqrt_ps)(a);
}

INLINE uints pick_bytes(uints pixels, uints pick)
{
    return (uints)X86(shuffle_epi8)((integers)pixels, (integers)pick);
}

INLINE uints unless_transparent(uints pixels)
{
#if LANES == 16
    const __mmask16 visible =
        _mm512_test_epi32_mask((integers)pixels, (integers)splat_uint(AB_ALPHA_BYTE));
    return (uints)_mm512_maskz_mov_epi32(visible, (integers)pixels);
#else
    return (uints)X86(sign_epi32)((integers)pixels, (integers)(pixels >> 24));
#endif
}

/* With AVX-512, GCC 12 turns `~` into an instruction that waits for its own last result. */
INLINE uints complement(uints bytes)
{
    return LANES == 16 ? (uints)X86(subs_epu8)(X86(set1_epi8)(-1), (integers)bytes) : ~bytes;
}

INLINE uints add_bytes(uints a, uints b)
{
    return (uints)X86(adds_epu8)((integers)a, (integers)b);
}

INLINE uints subtract_bytes(uints a, uints b)
{
    return (uints)X86(subs_epu8)((integers)a, (integers)b);
}

INLINE bool any_bit(uints bits)
{
#if LANES == 16
    return _mm512_test_epi32_mask((integers)bits, (integers)bits) != 0;
#elif LANES == 8
    return _mm256_testz_si256((integers)bits, (integers)bits) == 0;
#else
    return _mm_testz_si128((integers)bits, (integers)bits) == 0;
#endif
}

INLINE uints maximum_bytes(uints a, uints b)
{
    return (uints)X86(max_epu8)((integers)a, (integers)b);
}

INLINE uints minimum_bytes(uints a, uints b)
{
    return (uints)X86(min_epu8)((integers)a, (integers)b);
}

INLINE uints multiply_pairs(uints a, uints b)
{
    return (uints)X86(mulhi_epu16)((integers)a, (integers)b);
}

INLINE uints add_pairs(uints a, uints b)
{
    return (uints)X86(adds_epu16)((integers)a, (integers)b);
}

INLINE uints minimum_pairs(uints a, uints b)
{
    return (uints)X86(min_epu16)((integers)a, (integers)b);
}

INLINE uints maximum_pairs(uints a, uints b)
{
    return (uints)X86(max_epu16)((integers)a, (integers)b);
}

INLINE products widen(uints bytes)
{
    const integers zero = {0};
    return (products){X86(unpacklo_epi8)((integers)bytes, zero),
                      X86(unpackhi_epi8)((integers)bytes, zero)};
}

INLINE products multiply(products a, products b)
{
    return (products){X86(mullo_epi16)(a.low, b.low), X86(mullo_epi16)(a.high, b.high)};
}

INLINE products multiply_bytes(uints a, uints b)
{
    return multiply(widen(a), widen(b));
}

INLINE products multiply_by_alpha(uints a, uints b)
{
    const uints low = repeat(0x80038003U, 0x80038003U, 0x80078007U, 0x80078007U);
    return multiply(widen(a), (products){(integers)pick_bytes(b, low),
                                         (integers)pick_bytes(b, low + 0x00080008U)});
}

INLINE products add_products(products a, products b)
{
    return (products){X86(adds_epu16)(a.low, b.low), X86(adds_epu16)(a.high, b.high)};
}

INLINE products subtract_products(products a, products b)
{
    return (products){X86(subs_epu16)(a.low, b.low), X86(subs_epu16)(a.high, b.high)};
}

INLINE products minimum_products(products a, products b)
{
    return (products){X86(min_epu16)(a.low, b.low), X86(min_epu16)(a.high, b.high)};
}

INLINE products maximum_products(products a, products b)
{
    return (products){X86(max_epu16)(a.low, b.low), X86(max_epu16)(a.high, b.high)};
}

INLINE products with_alpha_of(products color, products alpha)
{
#if LANES == 16
    return (products){_mm512_mask_blend_epi16(0x88888888U, color.low, alpha.low),
                      _mm512_mask_blend_epi16(0x88888888U, color.high, alpha.high)};
#else
    return (products){X86(blend_epi16)(color.low, alpha.low, 0x88),
                      X86(blend_epi16)(color.high, alpha.high, 0x88)};
#endif
}

INLINE uints pack_bytes(reals r, reals g, reals b, reals a)
{
    const integers red_green = X86(packs_epi32)(X86(cvtps_epi32)(r), X86(cvtps_epi32)(g));
    const integers blue_alpha = X86(packs_epi32)(X86(cvtps_epi32)(b), X86(cvtps_epi32)(a));
    return pick_bytes((uints)X86(packus_epi16)(red_green, blue_alpha), INTERLEAVE);
}

/* Each number, which has 128 added already, over 255. */
INLINE uints divide_biased(integers low, integers high)
{
    const integers scale = X86(set1_epi16)(257);
    return (uints)X86(packus_epi16)(X86(mulhi_epu16)(low, scale), X86(mulhi_epu16)(high, scale));
}

INLINE uints divide_by_255(products a)
{
    const integers half = X86(set1_epi16)(128);
    return divide_biased(X86(add_epi16)(a.low, half), X86(add_epi16)(a.high, half));
}

INLINE uints divide_sum_by_255(products a)
{
    const integers half = X86(set1_epi16)(128);
    return divide_biased(X86(adds_epu16)(a.low, half), X86(adds_epu16)(a.high, half));
}

/* One instruction multiplies two pairs and adds them, but takes one side as signed. So the bytes go
 * in less 128. The weights add up to 255, so that is made good by a constant, and nothing
 * overflows. */
INLINE uints mix_by_alpha(uints a, uints b, uints weights)
{
    const integers x = (integers)(a ^ 0x80808080U);
    const integers y = (integers)(b ^ 0x80808080U);
    const uints both = pick_bytes(weights, splat_pick(AB_PICK_ALPHA)) ^ 0xFF00FF00U;
    const integers low = X86(maddubs_epi16)(X86(unpacklo_epi32)((integers)both, (integers)both),
                                            X86(unpacklo_epi8)(x, y));
    const integers high = X86(maddubs_epi16)(X86(unpackhi_epi32)((integers)both, (integers)both),
                                             X86(unpackhi_epi8)(x, y));
    const integers bias = X86(set1_epi16)(INT16_MIN); /* 128 * 255, and 128 to round */
    return divide_biased(X86(add_epi16)(low, bias), X86(add_epi16)(high, bias));
}

#endif
