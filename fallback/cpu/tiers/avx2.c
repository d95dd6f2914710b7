/* The AVX2 tier: eight pixels at a time. Every processor with AVX2 has F16C. */
#include "fallback/cpu/tiers/prelude.h"

#ifdef AB_HAS_AVX
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,f16c"))), apply_to = function)
#else
#pragma GCC target("avx2,f16c")
#endif

#define LANES 8
#define X86(name) _mm256_##name
typedef __m256i integers;
#include "fallback/cpu/tiers/x86.h"

typedef __m256 condition;

INLINE condition less(reals a, reals b)
{
    return _mm256_cmp_ps(a, b, _CMP_LT_OQ);
}

INLINE condition equal(reals a, reals b)
{
    return _mm256_cmp_ps(a, b, _CMP_EQ_OQ);
}

/* By bits, since most calls have 0 on one side, which leaves one instruction. */
INLINE reals choose(condition test, reals yes, reals no)
{
    return (reals)(((uints)test & (uints)yes) | (~(uints)test & (uints)no));
}

INLINE integers first_lanes(size_t count)
{
    return (integers)((ints){0, 1, 2, 3, 4, 5, 6, 7} < (int32_t)count);
}

INLINE uints load_part(const uint8_t *from, size_t count)
{
    return (uints)_mm256_maskload_epi32((const void *)from, first_lanes(count));
}

INLINE void store_part(uint8_t *to, uints value, size_t count)
{
    _mm256_maskstore_epi32((void *)to, first_lanes(count), (integers)value);
}

/* Shuffles stay within each half of a register; this carries pairs of lanes across. */
INLINE integers swap_middle_pairs(integers value)
{
    return _mm256_permute4x64_epi64(value, _MM_SHUFFLE(3, 1, 2, 0));
}

INLINE void unzip(uints *first, uints *second)
{
    const reals a = (reals)*first;
    const reals b = (reals)*second;
    *first = (uints)swap_middle_pairs((integers)_mm256_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0)));
    *second = (uints)swap_middle_pairs((integers)_mm256_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1)));
}

INLINE void zip(uints *first, uints *second)
{
    const integers even = swap_middle_pairs((integers)*first);
    const integers odd = swap_middle_pairs((integers)*second);
    *first = (uints)_mm256_unpacklo_epi32(even, odd);
    *second = (uints)_mm256_unpackhi_epi32(even, odd);
}

INLINE reals load_halves(const uint8_t *from)
{
    return _mm256_cvtph_ps(_mm_loadu_si128((const void *)from));
}

INLINE void store_halves(uint8_t *to, reals value)
{
    _mm_storeu_si128((void *)to, _mm256_cvtps_ph(value, _MM_FROUND_TO_NEAREST_INT));
}

#include "fallback/cpu/kernels/kernels.h"

#ifdef __clang__
#pragma clang attribute pop
#endif

const ab_cpu_kernels ab_kernels_avx2 = {blend_bytes, blend_planes};
#endif
