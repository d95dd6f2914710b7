/* The span kernels' entry points. Everything that comes in has been validated. */
#ifndef AB_CPU_CPU_H
#define AB_CPU_CPU_H

#include "fallback/cpu/job.h"

void ab_cpu_blend(const ab_cpu_job *job);

/* A logic operation on pixels of four 32-bit integers. */
void ab_cpu_logic_integers(const ab_target_blend *target, const uint32_t *source,
                           uint32_t *destination, size_t pixel_count);

#endif
