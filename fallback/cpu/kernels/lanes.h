/* Small steps that are the same in every tier. */
#ifndef AB_CPU_KERNELS_LANES_H
#define AB_CPU_KERNELS_LANES_H

INLINE uints load_uints(const void *from)
{
    uints value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void store_uints(void *to, uints value)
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

INLINE uints bits_of(reals value)
{
    return load_uints(&value);
}

INLINE reals from_bits(uints bits)
{
    return load_reals(&bits);
}

INLINE uints choose_uints(condition test, uints yes, uints no)
{
    return bits_of(choose(test, from_bits(yes), from_bits(no)));
}

INLINE uints choose_bits(uints mask, uints yes, uints no)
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
INLINE uints round_to_uints(reals value)
{
    return bits_of(value + 0x1p23F) & 0x7FFFFFU;
}

typedef struct logic_lanes {
    uints always;
    uints source;
    uints destination;
    uints both;
} logic_lanes;

INLINE logic_lanes splat_logic(ab_logic logic)
{
    return (logic_lanes){splat_uint(logic.always), splat_uint(logic.source),
                         splat_uint(logic.destination), splat_uint(logic.both)};
}

#endif
