/* The types of a vector tier, and the steps that need no intrinsic. Define LANES first.
 * portable.c says what each step means. */
#ifndef AB_CPU_TIERS_VECTOR_H
#define AB_CPU_TIERS_VECTOR_H

typedef float real;
typedef float reals __attribute__((vector_size(4 * LANES)));
typedef uint32_t uints __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));
typedef uint16_t shorts __attribute__((vector_size(2 * LANES)));

INLINE reals splat(real value)
{
    return value - (reals){0};
}

INLINE uints splat_uint(uint32_t value)
{
    return value + (uints){0};
}

INLINE reals to_reals(uints value)
{
    return __builtin_convertvector((ints)value, reals);
}

INLINE uints load_shorts(const uint8_t *from)
{
    shorts value;
    memcpy(&value, from, sizeof value);
    return __builtin_convertvector(value, uints);
}

INLINE void store_shorts(uint8_t *to, uints value)
{
    const shorts narrow = __builtin_convertvector(value, shorts);
    memcpy(to, &narrow, sizeof narrow);
}

/* The same four integers in each 16 bytes. */
INLINE uints repeat(uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
#if LANES == 4
    return (uints){a, b, c, d};
#elif LANES == 8
    return (uints){a, b, c, d, a, b, c, d};
#else
    return (uints){a, b, c, d, a, b, c, d, a, b, c, d, a, b, c, d};
#endif
}

/* Turns four reds, four greens, four blues and four alphas into four pixels. */
#define INTERLEAVE repeat(0x0C080400U, 0x0D090501U, 0x0E0A0602U, 0x0F0B0703U)

/* Byte shuffles count from the start of each 16 bytes, where four pixels lie. */
INLINE uints splat_pick(uint32_t pick)
{
    return repeat(0x00000000U, 0x04040404U, 0x08080808U, 0x0C0C0C0CU) + pick;
}

#if LANES == 4
INLINE uints load_part(const uint8_t *from, size_t count)
{
    uint32_t lane[3];
    memcpy(&lane[0], from, 4);
    memcpy(&lane[1], from + 4 * (count / 2), 4);
    memcpy(&lane[2], from + 4 * (count - 1), 4);
    return (uints){lane[0], lane[1], lane[2], 0};
}

/* Lanes past `count` land on earlier pixels, which are stored after them. */
INLINE void store_part(uint8_t *to, uints value, size_t count)
{
    const uint32_t lane[3] = {value[0], value[1], value[2]};
    memcpy(to + 4 * (count - 1), &lane[2], 4);
    memcpy(to + 4 * (count / 2), &lane[1], 4);
    memcpy(to, &lane[0], 4);
}
#endif

#endif
