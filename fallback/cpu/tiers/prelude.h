/* What every file of kernels starts with, before it names an instruction set. */
#ifndef AB_CPU_TIERS_PRELUDE_H
#define AB_CPU_TIERS_PRELUDE_H

/* Every tier must round alike, so no compiler may fuse a multiplication with an addition. GCC
 * fuses only in its GNU dialects. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#elif defined(__GNUC__) && !defined(__STRICT_ANSI__)
#pragma GCC optimize("fp-contract=off")
#endif

#include "fallback/cpu/plan.h"

#include <math.h>
#include <string.h>

/* A kernel is a loop with all of its steps inlined, and is itself never inlined, so that it has
 * the registers to itself. Without optimisation, inlining would only make frames huge. */
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define INLINE static inline __attribute__((always_inline, unused))
#define KERNEL static __attribute__((noinline))
#elif defined(_MSC_VER)
#define INLINE static __forceinline
#define KERNEL static __declspec(noinline)
#else
#define INLINE static inline
#define KERNEL static
#endif

#endif
