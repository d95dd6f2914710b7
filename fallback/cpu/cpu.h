/* The span kernels' entry points. Everything that comes in has been validated. */
#ifndef AB_CPU_CPU_H
#define AB_CPU_CPU_H

#include "fallback/cpu/plan.h"

/* What follows from a job's blend, tier and formats, whatever its images' sizes and pixels. */
typedef struct ab_cpu_prepared {
    const ab_cpu_kernels *kernels;
    bool in_bytes;
    ab_byte_plan plan;
} ab_cpu_prepared;

void ab_cpu_prepare(const ab_cpu_job *job, ab_cpu_prepared *prepared);

static inline void ab_cpu_run(const ab_cpu_job *job, const ab_cpu_prepared *prepared)
{
    if (job->target.keep == AB_CHANNEL_RGBA || job->destination->width == 0) {
        return;
    }
    if (prepared->in_bytes) {
        prepared->kernels->bytes(job, &prepared->plan);
    } else {
        prepared->kernels->planes(job);
    }
}

/* Both at once. */
void ab_cpu_blend(const ab_cpu_job *job);

/* A logic operation on pixels of four 32-bit integers. */
void ab_cpu_logic_integers(const ab_target_blend *target, const uint32_t *source,
                           uint32_t *destination, size_t pixel_count);

#endif
