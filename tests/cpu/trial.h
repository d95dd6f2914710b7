/* One blend of random images, on every tier that runs here. */
#ifndef TESTS_CPU_TRIAL_H
#define TESTS_CPU_TRIAL_H

#include "pixels.h"

typedef struct trial {
    ab_state state;
    ab_format source;
    ab_format second;
    ab_format destination;
    uint8_t fixed_bits[4]; /* as in ab_cpu_job */
    int32_t width;
    int32_t height;
    bool in_place;   /* the source is the destination */
    bool non_finite; /* float images also hold NaN, infinities, and their largest and least */

    /* Replaces a random pixel's stored values, where it is given. */
    void (*paint)(int32_t x, int32_t y, double source[4], double destination[4]);
} trial;

typedef struct tally {
    reference_random random;
    uint64_t pixels; /* compared with the reference */
    uint64_t digest; /* of every result, for comparing one processor with another */
} tally;

/* True if each tier gives the same bytes, as do spans, changes nothing around the image, and is
 * within the reference's tolerance. Otherwise prints the first fault. Strides and alignments are
 * random. */
bool run_trial(tally *run, const trial *plan);

#endif
