/* The SSE4.1 tier: four pixels at a time. */
#include "fallback/cpu/tiers/prelude.h"

#ifdef AB_HAS_SSE
#include <smmintrin.h>

#if defined(__clang__) && !defined(__wasm__)
#pragma clang attribute push(__attribute__((target("sse4.1"))), apply_to = function)
#elif !defined(__clang__)
#pragma GCC target("sse4.1")
#endif

#define LANES 4
#define X86(name) _mm_##name
typedef __m128i integers;
#include "fallback/cpu/tiers/x86.h"

typedef __m128 condition;

INLINE condition less(reals a, reals b)
{
    return _mm_cmplt_ps(a, b);
}

INLINE condition equal(reals a, reals b)
{
    return _mm_cmpeq_ps(a, b);
}

INLINE reals choose(condition test, reals yes, reals no)
{
    return _mm_blendv_ps(no, yes, test);
}

INLINE void unzip(uints *first, uints *second)
{
    const reals a = (reals)*first;
    const reals b = (reals)*second;
    *first = (uints)_mm_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0));
    *second = (uints)_mm_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1));
}

INLINE void zip(uints *first, uints *second)
{
    const integers even = (integers)*first;
    const integers odd = (integers)*second;
    *first = (uints)_mm_unpacklo_epi32(even, odd);
    *second = (uints)_mm_unpackhi_epi32(even, odd);
}

#include "fallback/cpu/kernels/halves.h"

#include "fallback/cpu/kernels/kernels.h"

#if defined(__clang__) && !defined(__wasm__)
#pragma clang attribute pop
#endif

const ab_cpu_kernels ab_kernels_sse = {blend_bytes, blend_planes};
#endif
