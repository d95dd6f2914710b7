/* Seeded numbers, so that a failure can be replayed. */
#ifndef TESTS_VERTEX_RANDOM_H
#define TESTS_VERTEX_RANDOM_H

#include <stdint.h>

static inline uint32_t pick(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    const uint64_t mixed = (*seed ^ *seed >> 29) * 0xBF58476D1CE4E5B9U;
    return (uint32_t)((mixed >> 32) * limit >> 32);
}

static inline double pick_between(uint64_t *seed, double low, double high)
{
    return low + (high - low) * pick(seed, 1U << 30) / (1U << 30);
}

#endif
