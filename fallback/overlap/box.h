/* Integer boxes, of pixels or of the finer cells that stand in for samples. */
#ifndef AB_OVERLAP_BOX_H
#define AB_OVERLAP_BOX_H

#include <stdbool.h>
#include <stdint.h>

/* The right and the top are just outside. */
typedef struct ab_box {
    int32_t left;
    int32_t bottom;
    int32_t right;
    int32_t top;
} ab_box;

static inline int32_t ab_least(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t ab_most(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline bool ab_box_is_empty(ab_box box)
{
    return box.left >= box.right || box.bottom >= box.top;
}

static inline int64_t ab_box_area(ab_box box)
{
    return (int64_t)(box.right - box.left) * (box.top - box.bottom);
}

static inline int32_t ab_box_longer_side(ab_box box)
{
    return ab_most(box.right - box.left, box.top - box.bottom);
}

static inline ab_box ab_box_intersection(ab_box a, ab_box b)
{
    return (ab_box){ab_most(a.left, b.left), ab_most(a.bottom, b.bottom),
                    ab_least(a.right, b.right), ab_least(a.top, b.top)};
}

static inline ab_box ab_box_union(ab_box a, ab_box b)
{
    return (ab_box){ab_least(a.left, b.left), ab_least(a.bottom, b.bottom),
                    ab_most(a.right, b.right), ab_most(a.top, b.top)};
}

#endif
