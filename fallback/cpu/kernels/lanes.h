/* Small steps that are the same in every tier. */
#ifndef AB_CPU_KERNELS_LANES_H
#define AB_CPU_KERNELS_LANES_H

INLINE words load_words(const void *from)
{
    words value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void store_words(void *to, words value)
{
    memcpy(to, &value, sizeof value);
}

INLINE reals load_reals(const void *from)
{
    reals value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void store_reals(void *to, reals value)
{
    memcpy(to, &value, sizeof value);
}

INLINE words bits_of(reals value)
{
    return load_words(&value);
}

INLINE reals from_bits(words bits)
{
    return load_reals(&bits);
}

INLINE words choose_words(condition test, words yes, words no)
{
    return bits_of(choose(test, from_bits(yes), from_bits(no)));
}

INLINE words choose_bits(words mask, words yes, words no)
{
    return (yes & mask) | (no & ~mask);
}

/* NaN becomes 0. */
INLINE reals clamp(reals value, real most)
{
    return minimum(maximum(value, splat(0)), splat(most));
}

/* For a value from 0 to 2^23. Added to 2^23 it has no room for a fraction, so the processor rounds
 * it, and the integer stands in the low bits. */
INLINE words round_to_words(reals value)
{
    return bits_of(value + 0x1p23F) & 0x7FFFFFU;
}

typedef struct logic_lanes {
    words always;
    words source;
    words destination;
    words both;
} logic_lanes;

INLINE logic_lanes splat_logic(ab_logic logic)
{
    return (logic_lanes){splat_word(logic.always), splat_word(logic.source),
                         splat_word(logic.destination), splat_word(logic.both)};
}

#endif
