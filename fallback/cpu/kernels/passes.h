/* The middle of a blend in floats: from the planes of a run's inputs to those of its result.
 *
 * A blend in one loop would be a chain of steps too long for a processor to overlap with the next
 * pixels' chain. Short passes over a run in the cache are faster, and share their code. */
#ifndef AB_CPU_KERNELS_PASSES_H
#define AB_CPU_KERNELS_PASSES_H

#include "fallback/cpu/kernels/colors.h"
#include "fallback/cpu/kernels/lanes.h"

INLINE rgba load_rgba(const ab_planes *planes, size_t i)
{
    return (rgba){load_reals(planes->channel[0] + i), load_reals(planes->channel[1] + i),
                  load_reals(planes->channel[2] + i), load_reals(planes->channel[3] + i)};
}

INLINE void store_rgba(ab_planes *planes, size_t i, rgba color)
{
    store_reals(planes->channel[0] + i, color.r);
    store_reals(planes->channel[1] + i, color.g);
    store_reals(planes->channel[2] + i, color.b);
    store_reals(planes->channel[3] + i, color.a);
}

KERNEL void equation_pass(ab_op op, ab_run_planes *planes, size_t count)
{
#define ROW(suffix, name, ...)                                                                     \
    case AB_OP_##suffix:                                                                           \
        for (size_t i = 0; i < count; i += LANES) {                                                \
            const rgba s = load_rgba(&planes->source, i);                                          \
            store_rgba(&planes->result, i,                                                         \
                       equation_##name(s, load_rgba(&planes->destination, i)));                    \
        }                                                                                          \
        break;
    switch (op) {
        AB_ADVANCED_OPS(ROW)
    default:
        break;
    }
#undef ROW
}

/* Factors, for a fixed-point target. */
KERNEL void weighted_pass(const ab_cpu_job *job, ab_run_planes *planes, size_t count)
{
    const ab_target_blend target = job->target;
    const ab_planes *second = job->second_source != NULL ? &planes->second : &planes->source;
    const float *color = job->constant;
    const rgba constant = {splat(ab_clamp_unit(color[0])), splat(ab_clamp_unit(color[1])),
                           splat(ab_clamp_unit(color[2])), splat(ab_clamp_unit(color[3]))};
    for (size_t i = 0; i < count; i += LANES) {
        const operands in = {load_rgba(&planes->source, i), load_rgba(&planes->destination, i),
                             load_rgba(second, i), constant};
        store_rgba(&planes->result, i, weighted(&target, in));
    }
}

#endif
