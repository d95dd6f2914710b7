/* Covers a layer's boxes with disjoint rectangles that are cheap to copy.
 *
 * The boxes are cut in two, along a gap where there is one, again and again. On the way back a cut
 * is kept only if the pixels that it saves pay for the rectangles that it adds. */
#ifndef AB_OVERLAP_COVER_H
#define AB_OVERLAP_COVER_H

#include "fallback/base/memory.h"
#include "fallback/overlap/box.h"
#include "fallback/overlap/layers.h"

enum {
    AB_COVER_RECTS_FOR_EACH = 2, /* rectangles that one box may lead to */
    AB_COVER_ROOM_FOR_EACH = 6   /* boxes of working space that one box needs */
};

/* `boxes` has `count` of them, at least one, then the working space; all are overwritten.
 * Returns the number of rectangles. */
uint32_t ab_cover(ab_box *boxes, uint32_t count, uint32_t rect_cost, ab_rect *rects);

#endif
