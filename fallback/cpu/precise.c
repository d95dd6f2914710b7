/* The advanced equations for float targets. Their terms cancel, so single precision would lose the
 * last bits of a small result; this compiles the same formulas for doubles, once for all tiers. */
#include "fallback/cpu/tiers/prelude.h"

#define SCALAR double
#define SQUARE_ROOT sqrt
#include "fallback/cpu/tiers/scalar.h"

#include "fallback/cpu/kernels/equations.h"

INLINE rgba pixel_at(const ab_planes *planes, size_t i)
{
    return (rgba){planes->channel[0][i], planes->channel[1][i], planes->channel[2][i],
                  planes->channel[3][i]};
}

void ab_advanced_precisely(ab_op op, const ab_planes *source, const ab_planes *destination,
                           ab_planes *result, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const rgba color = advanced(op, pixel_at(source, i), pixel_at(destination, i));
        result->channel[0][i] = (float)color.r;
        result->channel[1][i] = (float)color.g;
        result->channel[2][i] = (float)color.b;
        result->channel[3][i] = (float)color.a;
    }
}
