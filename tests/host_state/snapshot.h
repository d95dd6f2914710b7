/* All the GL state that can be asked for. No list is kept: the driver is tried with every enum of
 * the registry, once, and each query that it takes is part of every snapshot. */
#ifndef TESTS_HOST_STATE_SNAPSHOT_H
#define TESTS_HOST_STATE_SNAPSHOT_H

#include "scene.h"

typedef enum snapshot_allowance {
    MAY_CHANGE_NOTHING = 0,
    MAY_CHANGE_BLENDING = 1, /* the state that context.h says anyblend owns */
    MAY_CHANGE_PROGRAM = 2,
    MAY_CHANGE_DEPTH_MASK = 4
} snapshot_allowance;

/* Remembers the state. The scene's target must be bound for drawing. */
void snapshot_take(const scene *of);

/* Fails on a GL error or on another change, and remembers the new state. */
void snapshot_compare(const scene *of, unsigned allowed, const char *after);

#endif
