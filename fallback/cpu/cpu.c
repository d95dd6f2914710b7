/* Chooses the tier and the kind of kernel for a job. */
#include "fallback/cpu/cpu.h"

/* NULL where the tier is not compiled in, or the processor lacks it. The compiler's run-time
 * library asks the processor once, at load, so this costs a few loads. */
static const ab_cpu_kernels *kernels_of(ab_cpu_tier tier)
{
    switch (tier) {
    case AB_CPU_PORTABLE:
        return &ab_kernels_portable;
#if defined(AB_HAS_AVX)
    case AB_CPU_SSE:
        return __builtin_cpu_supports("sse4.1") ? &ab_kernels_sse : NULL;
    case AB_CPU_AVX2:
        return __builtin_cpu_supports("avx2") ? &ab_kernels_avx2 : NULL;
    case AB_CPU_AVX512:
        return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq")
                   ? &ab_kernels_avx512
                   : NULL;
#elif defined(AB_HAS_SSE)
    case AB_CPU_SSE:
        return &ab_kernels_sse;
#elif defined(AB_HAS_NEON)
    case AB_CPU_NEON:
        return &ab_kernels_neon;
#endif
    default:
        return NULL;
    }
}

bool ab_cpu_has_tier(ab_cpu_tier tier)
{
    return tier == AB_CPU_AUTO || kernels_of(tier) != NULL;
}

ab_cpu_tier ab_cpu_best_tier(void)
{
    static const ab_cpu_tier best_first[] = {AB_CPU_NEON, AB_CPU_AVX512, AB_CPU_AVX2, AB_CPU_SSE};
    for (size_t i = 0; i < sizeof best_first / sizeof best_first[0]; i++) {
        if (kernels_of(best_first[i]) != NULL) {
            return best_first[i];
        }
    }
    return AB_CPU_PORTABLE;
}

const char *ab_cpu_tier_name(ab_cpu_tier tier)
{
    static const char *const names[] = {
        [AB_CPU_AUTO] = "auto", [AB_CPU_PORTABLE] = "portable", [AB_CPU_SSE] = "sse",
        [AB_CPU_AVX2] = "avx2", [AB_CPU_AVX512] = "avx512",     [AB_CPU_NEON] = "neon"};
    return (uint32_t)tier < sizeof names / sizeof names[0] ? names[tier] : NULL;
}

void ab_cpu_prepare(const ab_cpu_job *job, ab_cpu_prepared *prepared)
{
    prepared->kernels = kernels_of(job->tier == AB_CPU_AUTO ? ab_cpu_best_tier() : job->tier);
    prepared->in_bytes = ab_plan_bytes(job, &prepared->plan);
}

void ab_cpu_blend(const ab_cpu_job *job)
{
    ab_cpu_prepared prepared;
    ab_cpu_prepare(job, &prepared);
    ab_cpu_run(job, &prepared);
}

void ab_cpu_logic_integers(const ab_target_blend *target, const uint32_t *source,
                           uint32_t *destination, size_t pixel_count)
{
    ab_logic logic[4];
    for (int channel = 0; channel < 4; channel++) {
        const ab_op op = target->blend ? ab_channel_op(target, channel) : AB_OP_LOGICAL_COPY;
        logic[channel] =
            ab_logic_of(ab_keeps_channel(target, channel) ? AB_OP_LOGICAL_NOOP : op, UINT32_MAX);
    }
    for (size_t i = 0; i < pixel_count * 4; i++) {
        destination[i] = AB_APPLY_LOGIC(logic[i % 4], source[i], destination[i]);
    }
}
