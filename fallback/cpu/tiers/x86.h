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

INLINE words pick_bytes(words pixels, words pick)
{
    return (words)X86(shuffle_epi8)((integers)pixels, (integers)pick);
}

INLINE words add_bytes(words a, words b)
{
    return (words)X86(adds_epu8)((integers)a, (integers)b);
}

INLINE words minimum_bytes(words a, words b)
{
    return (words)X86(min_epu8)((integers)a, (integers)b);
}

INLINE products widen(words bytes)
{
    const integers zero = {0};
    return (products){X86(unpacklo_epi8)((integers)bytes, zero),
                      X86(unpackhi_epi8)((integers)bytes, zero)};
}

INLINE products multiply_bytes(words a, words b)
{
    const products x = widen(a);
    const products y = widen(b);
    return (products){X86(mullo_epi16)(x.low, y.low), X86(mullo_epi16)(x.high, y.high)};
}

INLINE products add_products(products a, products b)
{
    return (products){X86(adds_epu16)(a.low, b.low), X86(adds_epu16)(a.high, b.high)};
}

INLINE products subtract_products(products a, products b)
{
    return (products){X86(subs_epu16)(a.low, b.low), X86(subs_epu16)(a.high, b.high)};
}

INLINE words divide_by_255(products a)
{
    const integers half = X86(set1_epi16)(128);
    const integers scale = X86(set1_epi16)(257);
    return (words)X86(packus_epi16)(X86(mulhi_epu16)(X86(adds_epu16)(a.low, half), scale),
                                    X86(mulhi_epu16)(X86(adds_epu16)(a.high, half), scale));
}

#endif
