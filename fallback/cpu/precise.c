/* Blends onto float targets. Their terms cancel, so single precision would lose the last bits of a
 * small result; this compiles the same formulas for doubles, once for all tiers. */
#include "fallback/cpu/tiers/prelude.h"

#define SCALAR double
#define SQUARE_ROOT sqrt
#include "fallback/cpu/tiers/scalar.h"

#include "fallback/cpu/kernels/colors.h"

INLINE rgba pixel_at(const ab_planes *planes, size_t i)
{
    return (rgba){planes->channel[0][i], planes->channel[1][i], planes->channel[2][i],
                  planes->channel[3][i]};
}

INLINE rgba advanced(const ab_target_blend *target, rgba source, rgba destination)
{
    const rgba s = for_equation(target, source, target->straight_source);
    const rgba d = for_equation(target, destination, target->straight_target);
    const rgba color = equation(target->op, s, d);
    return ab_op_has_areas(target->op) ? compose(target, color, s, d, 1) : color;
}

void ab_blend_precisely(const ab_cpu_job *job, ab_run_planes *planes, size_t count)
{
    const ab_target_blend target = job->target;
    const rgba constant = {job->constant[0], job->constant[1], job->constant[2], job->constant[3]};
    const ab_planes *second = job->second_source != NULL ? &planes->second : &planes->source;
    for (size_t i = 0; i < count; i++) {
        const rgba s = pixel_at(&planes->source, i);
        const rgba d = pixel_at(&planes->destination, i);
        rgba color = ab_op_is_advanced(target.op)
                         ? advanced(&target, s, d)
                         : weighted(&target, (operands){s, d, pixel_at(second, i), constant});
        if (target.straight_target) {
            color = color.a > 0 ? scale_color(color, 1 / color.a) : (rgba){0, 0, 0, color.a};
        }
        planes->result.channel[0][i] = (float)color.r;
        planes->result.channel[1][i] = (float)color.g;
        planes->result.channel[2][i] = (float)color.b;
        planes->result.channel[3][i] = (float)color.a;
    }
}
