/* Four floats at once: a shape's sides, its corners, or four rows. Compilers do not vectorize
 * minimums and maximums of floats by themselves. Those of a NaN are not defined. */
#ifndef AB_OVERLAP_LANES_H
#define AB_OVERLAP_LANES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline float ab_lower(float a, float b)
{
    return a < b ? a : b;
}

static inline float ab_higher(float a, float b)
{
    return a > b ? a : b;
}

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>

typedef __m128 ab_lanes;
#define AB_PICK_LANES(sse, neon, portable) return (sse)

#elif defined(__aarch64__)
#include <arm_neon.h>

typedef float32x4_t ab_lanes;
#define AB_PICK_LANES(sse, neon, portable) return (neon)

#else

typedef struct ab_lanes {
    float at[4];
} ab_lanes;
#define AB_PICK_LANES(sse, neon, portable)                                                         \
    ab_lanes result;                                                                               \
    for (int i = 0; i < 4; i++) {                                                                  \
        result.at[i] = (portable);                                                                 \
    }                                                                                              \
    return result

#endif

static inline ab_lanes ab_lanes_load(const float values[4])
{
    AB_PICK_LANES(_mm_loadu_ps(values), vld1q_f32(values), values[i]);
}

static inline void ab_lanes_store(float values[4], ab_lanes a)
{
    memcpy(values, &a, sizeof a);
}

static inline ab_lanes ab_lanes_all(float value)
{
    AB_PICK_LANES(_mm_set1_ps(value), vdupq_n_f32(value), value);
}

static inline ab_lanes ab_lanes_add(ab_lanes a, ab_lanes b)
{
    AB_PICK_LANES(_mm_add_ps(a, b), vaddq_f32(a, b), a.at[i] + b.at[i]);
}

static inline ab_lanes ab_lanes_subtract(ab_lanes a, ab_lanes b)
{
    AB_PICK_LANES(_mm_sub_ps(a, b), vsubq_f32(a, b), a.at[i] - b.at[i]);
}

static inline ab_lanes ab_lanes_multiply(ab_lanes a, ab_lanes b)
{
    AB_PICK_LANES(_mm_mul_ps(a, b), vmulq_f32(a, b), a.at[i] * b.at[i]);
}

static inline ab_lanes ab_lanes_divide(ab_lanes a, ab_lanes b)
{
    AB_PICK_LANES(_mm_div_ps(a, b), vdivq_f32(a, b), a.at[i] / b.at[i]);
}

static inline ab_lanes ab_lanes_lower(ab_lanes a, ab_lanes b)
{
    AB_PICK_LANES(_mm_min_ps(a, b), vminq_f32(a, b), ab_lower(a.at[i], b.at[i]));
}

static inline ab_lanes ab_lanes_higher(ab_lanes a, ab_lanes b)
{
    AB_PICK_LANES(_mm_max_ps(a, b), vmaxq_f32(a, b), ab_higher(a.at[i], b.at[i]));
}

/* Towards zero, for values that fit an int32_t. */
static inline ab_lanes ab_lanes_truncate(ab_lanes a)
{
    AB_PICK_LANES(_mm_cvtepi32_ps(_mm_cvttps_epi32(a)), vrndq_f32(a), (float)(int32_t)a.at[i]);
}

/* Each lane takes the value of the next. */
static inline ab_lanes ab_lanes_rotate(ab_lanes a)
{
    AB_PICK_LANES(_mm_shuffle_ps(a, a, 0x39), vextq_f32(a, a, 1), a.at[(i + 1) & 3]);
}

#undef AB_PICK_LANES

static inline ab_lanes ab_lanes_scale(ab_lanes a, float factor)
{
    return ab_lanes_multiply(a, ab_lanes_all(factor));
}

static inline ab_lanes ab_lanes_absolute(ab_lanes a)
{
    return ab_lanes_higher(a, ab_lanes_subtract(ab_lanes_all(0), a));
}

static inline float ab_lanes_lowest(ab_lanes a)
{
    float values[4];
    a = ab_lanes_lower(a, ab_lanes_rotate(a));
    ab_lanes_store(values, a);
    return ab_lower(values[0], values[2]);
}

static inline float ab_lanes_highest(ab_lanes a)
{
    float values[4];
    a = ab_lanes_higher(a, ab_lanes_rotate(a));
    ab_lanes_store(values, a);
    return ab_higher(values[0], values[2]);
}

#endif
