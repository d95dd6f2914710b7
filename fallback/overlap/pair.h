/* Whether two shapes may draw the same sample. They cannot if any of these holds:
 * - They have a vertex in common, and their wedges at it are apart or only share a side. GL gives
 *   a sample on a common edge to one of the two triangles, and fill rules do so at a common vertex.
 * - A side of one has all of the other beyond it.
 * - Only pixel centres are sampled, and none lies in both. */
#ifndef AB_OVERLAP_PAIR_H
#define AB_OVERLAP_PAIR_H

#include "fallback/overlap/shape.h"

bool ab_shapes_may_overlap(const ab_view *view, const ab_shape *first, const ab_shape *second);

#endif
