/* Whether two shapes may draw the same sample. They cannot if any of these holds:
 * - They have a vertex in common, and their wedges at it are apart or only share a side. GL gives
 *   a sample on a common edge to one of the two triangles, and fill rules do so at a common vertex.
 * - A side of one has all of the other beyond it.
 * - Only pixel centres are sampled, and none lies in both. */
#ifndef AB_OVERLAP_PAIR_H
#define AB_OVERLAP_PAIR_H

#include "fallback/overlap/shape.h"

/* Three vertex names: the angle at `hub`, counterclockwise from one to the other. */
typedef struct ab_wedge {
    uint32_t hub;
    uint32_t from;
    uint32_t to;
} ab_wedge;

/* Whether the ray from the hub through `name` certainly misses a wedge of under half a turn. */
static inline bool ab_wedge_misses(const ab_view *view, ab_wedge wedge, uint32_t name)
{
    return ab_view_turn_of_edges(view, wedge.hub, wedge.from, name) < 0 ||
           ab_view_turn_of_edges(view, wedge.hub, name, wedge.to) < 0;
}

bool ab_shapes_may_overlap(const ab_view *view, const ab_shape *first, const ab_shape *second);

#endif
