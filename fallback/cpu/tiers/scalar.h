/* The floating-point steps of a tier with one lane. Define SCALAR and SQUARE_ROOT first. */
#ifndef AB_CPU_TIERS_SCALAR_H
#define AB_CPU_TIERS_SCALAR_H

typedef SCALAR real;
typedef SCALAR reals;
typedef bool condition;

INLINE reals splat(real value)
{
    return value;
}

INLINE condition less(reals a, reals b)
{
    return a < b;
}

INLINE condition equal(reals a, reals b)
{
    return a == b;
}

/* By index, because a jump would go the wrong way on every other pixel. */
INLINE reals choose(condition test, reals yes, reals no)
{
    const reals arms[] = {no, yes};
    return arms[test];
}

/* Where either is NaN, these two give `b`, in every tier. */
INLINE reals minimum(reals a, reals b)
{
    return a < b ? a : b;
}

INLINE reals maximum(reals a, reals b)
{
    return a > b ? a : b;
}

INLINE reals square_root(reals a)
{
    return SQUARE_ROOT(a);
}

#endif
