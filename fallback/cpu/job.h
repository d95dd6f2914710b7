/* One blend of images, as the kernels take it. */
#ifndef AB_CPU_JOB_H
#define AB_CPU_JOB_H

#include "fallback/base/blend.h"

#include <anyblend/image.h>

typedef struct ab_cpu_job {
    ab_target_blend target; /* normalized: see ab_target_normalize */
    float constant[4];
    ab_cpu_tier tier; /* one that runs here, or AB_CPU_AUTO */

    /* The same size, with their strides filled in. */
    const ab_image *source;
    const ab_image *second_source; /* NULL unless a factor reads it */
    const ab_image *destination;

    /* Where any is not 0, an RGBA32F destination stands for a fixed-point target with this many
     * bits (up to 16) in R, G, B and A: inputs and results are clamped to [0, 1], and logic
     * operations work on those bits. A channel with 0 bits reads as 0, or alpha as 1, and may be
     * left holding anything. */
    uint8_t fixed_bits[4];
} ab_cpu_job;

#endif
