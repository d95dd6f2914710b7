/* Holds an evaluator's bounds, and its word on which vertices are the same, against the driver's
 * transform feedback. */
#ifndef TESTS_VERTEX_FEEDBACK_H
#define TESTS_VERTEX_FEEDBACK_H

#include "draws.h"

typedef struct comparison {
    bool linked;
    bool accepted;
    ab_error error;      /* why it was not accepted */
    const char *refusal; /* the last of a draw */
    uint32_t inactive;   /* inputs that the driver does not have */
    uint32_t vertices;   /* that were drawn */
    uint32_t compared;   /* that were not refused */
    uint32_t same;       /* pairs that were said to be the same */
    double worst;        /* the largest difference, over its bound */
    char fault[512];     /* empty if all held */
} comparison;

/* Draws `rounds` times in each style. */
comparison compare_with_feedback(const char *source, uint64_t seed, int rounds);

#endif
