/* A group is a run of primitives that are known not to overlap each other, found in one pass.
 * It serves where any number of them meet in one pixel, so that testing pairs cannot: the slices
 * of a fan, and the segments of a polyline. */
#ifndef AB_OVERLAP_GROUP_H
#define AB_OVERLAP_GROUP_H

#include "fallback/overlap/vertex.h"

typedef struct ab_group {
    uint32_t id;  /* 0 where the primitive stands alone */
    uint32_t end; /* the first primitive after it */
} ab_group;

/* The group that starts at `first`. `width` is that of lines. */
ab_group ab_group_find(const ab_view *view, const ab_primitives *primitives, float width,
                       uint32_t first);

#endif
