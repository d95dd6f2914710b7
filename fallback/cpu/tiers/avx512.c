/* The AVX-512 tier: sixteen pixels at a time. */
#include "fallback/cpu/tiers/prelude.h"

#ifdef AB_HAS_AVX
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,avx512bw,avx512dq"))),                 \
                             apply_to = function)
#else
#pragma GCC target("avx512f,avx512bw,avx512dq")
#endif

#define LANES 16
#define X86(name) _mm512_##name
typedef __m512i integers;
#include "fallback/cpu/tiers/x86.h"

typedef __mmask16 condition;

INLINE condition less(reals a, reals b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

INLINE condition equal(reals a, reals b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ);
}

INLINE reals choose(condition test, reals yes, reals no)
{
    return _mm512_mask_blend_ps(test, no, yes);
}

INLINE uints load_part(const uint8_t *from, size_t count)
{
    return (uints)_mm512_maskz_loadu_epi32((__mmask16)((1U << count) - 1), from);
}

INLINE void store_part(uint8_t *to, uints value, size_t count)
{
    _mm512_mask_storeu_epi32(to, (__mmask16)((1U << count) - 1), (integers)value);
}

/* The first takes lanes `order` of the pair, and the second takes lanes `order + step`. */
INLINE void permute_pair(uints *first, uints *second, uints order, uint32_t step)
{
    const integers a = (integers)*first;
    const integers b = (integers)*second;
    *first = (uints)_mm512_permutex2var_epi32(a, (integers)order, b);
    *second = (uints)_mm512_permutex2var_epi32(a, (integers)(order + step), b);
}

INLINE void unzip(uints *first, uints *second)
{
    const uints even = {0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30};
    permute_pair(first, second, even, 1);
}

INLINE void zip(uints *first, uints *second)
{
    const uints alternate = {0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23};
    permute_pair(first, second, alternate, 8);
}

INLINE reals load_halves(const uint8_t *from)
{
    return _mm512_cvtph_ps(_mm256_loadu_si256((const void *)from));
}

/* Unoptimised, GCC 12 warns of its own macro for the form without a mask. */
INLINE void store_halves(uint8_t *to, reals value)
{
    _mm256_storeu_si256((void *)to,
                        _mm512_maskz_cvtps_ph(0xFFFF, value, _MM_FROUND_TO_NEAREST_INT));
}

#include "fallback/cpu/kernels/kernels.h"

#ifdef __clang__
#pragma clang attribute pop
#endif

const ab_cpu_kernels ab_kernels_avx512 = {blend_bytes, blend_planes};
#endif
