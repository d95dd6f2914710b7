/* A shape is a convex bound on all that one primitive, or the two halves of a quad, may draw. */
#ifndef AB_OVERLAP_SHAPE_H
#define AB_OVERLAP_SHAPE_H

#include "fallback/overlap/vertex.h"

typedef struct ab_shape {
    /* The corners' welded indices. Here and in x and y, the last corner fills the spare places. */
    uint32_t indices[4];
    ab_box box; /* never empty */

    /* Whatever is drawn has a * x + b * y + c >= 0 for all four sides. |a| + |b| is 1, or all
     * three are 0. */
    float a[4];
    float b[4];
    float c[4];

    /* Whatever is drawn is within `radius` of the corners' hull. A clipped shape has too many
     * corners to keep, and its radius is what ab_clip takes as the spread. */
    float x[4];
    float y[4];
    float radius;

    uint32_t first_primitive;
    uint32_t primitive_count;
    uint32_t group; /* 0, or as in group.h */
    uint8_t corners;
    bool clipped;
    bool wound; /* if it draws at all, its corners run counterclockwise around a convex polygon */
} ab_shape;

/* Both write shapes in drawing order, at most one for each primitive or bound, and return their
 * count. What certainly draws nothing gets no shape. */
uint32_t ab_shapes_from_positions(const ab_view *view, const ab_split_desc *desc,
                                  const ab_primitives *primitives, ab_shape *shapes);
uint32_t ab_shapes_from_bounds(const ab_view *view, const ab_split_desc *desc,
                               uint32_t primitive_count, ab_shape *shapes);

/* a * x + b * y for each side. */
static inline ab_lanes ab_shape_project(const ab_shape *shape, float x, float y)
{
    return ab_lanes_add(ab_lanes_scale(ab_lanes_load(shape->a), x),
                        ab_lanes_scale(ab_lanes_load(shape->b), y));
}

/* False where one of the shape's sides keeps it from every sample of these cells. */
static inline bool ab_shape_reaches(const ab_view *view, const ab_shape *shape, ab_box cells)
{
    const float inset = view->multisample ? 0.0f : 0.5f;
    const float left = (float)cells.left - 0.5f + inset;
    const float right = (float)cells.right - 0.5f - inset;
    const float bottom = (float)cells.bottom - 0.5f + inset;
    const float top = (float)cells.top - 0.5f - inset;
    const ab_lanes a = ab_lanes_load(shape->a);
    const ab_lanes b = ab_lanes_load(shape->b);
    const ab_lanes best =
        ab_lanes_add(ab_lanes_higher(ab_lanes_scale(a, left), ab_lanes_scale(a, right)),
                     ab_lanes_higher(ab_lanes_scale(b, bottom), ab_lanes_scale(b, top)));
    return ab_lanes_lowest(ab_lanes_add(best, ab_lanes_load(shape->c))) >= 0;
}

#endif
