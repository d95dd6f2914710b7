/* Why a vertex cannot be computed. A program gives each vertex a word of these bits. */
#ifndef AB_VERTEX_FAILURES_H
#define AB_VERTEX_FAILURES_H

#include <stddef.h>
#include <stdint.h>

typedef enum ab_vertex_failure {
    AB_VERTEX_IRREGULAR = 1 << 0,
    AB_VERTEX_UNKNOWN = 1 << 1,
    AB_VERTEX_DIVISOR = 1 << 2,
    AB_VERTEX_ROOT = 1 << 3,
    AB_VERTEX_ROUNDING = 1 << 4,
    AB_VERTEX_COMPARISON = 1 << 5,
    AB_VERTEX_INTEGER = 1 << 6,
    AB_VERTEX_INDEX = 1 << 7,
    AB_VERTEX_OVERFLOW = 1 << 8,
    AB_VERTEX_IMPRECISE = 1 << 9
} ab_vertex_failure;

/* That of the lowest bit, which is the likeliest cause of the others; NULL for none. */
static inline const char *ab_vertex_failure_text(uint32_t failures)
{
    static const char *const texts[] = {
        "an input of the position is infinite, NaN or nearly 0",
        "the position takes a branch that cannot be computed on the CPU",
        "the position divides by a number that may be 0",
        "the position takes the root of a number that may be 0 or less",
        "the position rounds a number that GPUs may round either way",
        "the position compares numbers that GPUs may order either way",
        "the position has integer arithmetic whose result is undefined",
        "the position has an index that is out of range",
        "the position overflows",
        "the position's error bound is too wide to be of use"};
    for (size_t bit = 0; failures >> bit != 0; bit++) {
        if (failures >> bit & 1) {
            return texts[bit];
        }
    }
    return NULL;
}

#endif
