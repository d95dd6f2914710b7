#include "fallback/overlap/pair.h"

#include "fallback/overlap/clip.h"

static ab_wedge wedge_at(const ab_shape *shape, uint32_t corner)
{
    const uint32_t last = shape->corners - 1u;
    return (ab_wedge){shape->indices[corner], shape->indices[corner == last ? 0 : corner + 1],
                      shape->indices[corner == 0 ? last : corner - 1]};
}

/* Two wedges overlap only where one holds the other's first ray. */
static bool are_neighbours(const ab_view *view, const ab_shape *first, const ab_shape *second)
{
    const uint32_t *indices = second->indices;
    for (uint32_t i = 0; i < first->corners; i++) {
        const uint32_t welded = first->indices[i];
        if ((welded == indices[0]) | (welded == indices[1]) | (welded == indices[2]) |
            (welded == indices[3])) {
            uint32_t corner = 0;
            while (indices[corner] != welded) {
                corner++;
            }
            const ab_wedge one = wedge_at(first, i);
            const ab_wedge other = wedge_at(second, corner);
            return one.from == other.to || one.to == other.from ||
                   (ab_wedge_misses(view, one, other.from) &&
                    ab_wedge_misses(view, other, one.from));
        }
    }
    return false;
}

static inline bool is_beyond_a_side(const ab_shape *shape, const float *x, const float *y,
                                    uint32_t count, float radius)
{
    ab_lanes deepest = ab_lanes_all(-INFINITY);
    for (uint32_t i = 0; i < count; i++) {
        deepest = ab_lanes_higher(deepest, ab_shape_project(shape, x[i], y[i]));
    }
    return ab_lanes_lowest(ab_lanes_add(deepest, ab_lanes_load(shape->c))) < -radius;
}

static bool is_clipped_beyond_a_side(const ab_view *view, const ab_shape *shape,
                                     const ab_shape *other)
{
    ab_hull hull;
    ab_clip(view, other->indices, other->corners, other->radius, &hull);
    return is_beyond_a_side(shape, hull.x, hull.y, hull.count, hull.radius);
}

static inline bool keeps_out(const ab_view *view, const ab_shape *shape, const ab_shape *other)
{
    return other->clipped ? is_clipped_beyond_a_side(view, shape, other)
                          : is_beyond_a_side(shape, other->x, other->y, 4, other->radius);
}

static bool holds_point(const ab_shape *shape, float x, float y)
{
    return ab_lanes_lowest(ab_lanes_add(ab_shape_project(shape, x, y), ab_lanes_load(shape->c))) >=
           0;
}

/* Settles most true overlaps at once. */
static bool share_the_middle(const ab_shape *first, const ab_shape *second, ab_box box)
{
    const int32_t column = (box.left + box.right) / 2;
    const int32_t row = (box.bottom + box.top) / 2;
    return holds_point(first, (float)column, (float)row) &&
           holds_point(second, (float)column, (float)row);
}

/* A side as a bound on x in each row: on the left where `limit` is high, else on the right. */
typedef struct row_bound {
    float b;
    float c;
    float inverse;
    float limit;
} row_bound;

static void bound_rows(const ab_shape *shape, row_bound bounds[4])
{
    for (int side = 0; side < 4; side++) {
        /* A level side is tilted by too little to matter, and then keeps all of a row or none. */
        const float a = copysignf(ab_higher(fabsf(shape->a[side]), 1e-20f), shape->a[side]);
        bounds[side] = (row_bound){shape->b[side], shape->c[side], -1 / a, copysignf(INFINITY, a)};
    }
}

static bool four_rows_hold_a_centre(const row_bound bounds[8], ab_box box, int32_t bottom)
{
    static const float steps[4] = {0, 1, 2, 3};
    const ab_lanes rows =
        ab_lanes_lower(ab_lanes_add(ab_lanes_all((float)bottom), ab_lanes_load(steps)),
                       ab_lanes_all((float)(box.top - 1)));
    ab_lanes left = ab_lanes_all((float)box.left);
    ab_lanes right = ab_lanes_all((float)(box.right - 1));
    for (int i = 0; i < 8; i++) {
        const ab_lanes rest =
            ab_lanes_add(ab_lanes_scale(rows, bounds[i].b), ab_lanes_all(bounds[i].c));
        const ab_lanes x = ab_lanes_scale(rest, bounds[i].inverse);
        const ab_lanes limit = ab_lanes_all(bounds[i].limit);
        left = ab_lanes_higher(left, ab_lanes_lower(x, limit));
        right = ab_lanes_lower(right, ab_lanes_higher(x, limit));
    }
    const ab_lanes last =
        ab_lanes_lower(right, ab_lanes_truncate(ab_lanes_higher(right, ab_lanes_all(0))));
    return ab_lanes_highest(ab_lanes_subtract(last, left)) >= 0;
}

/* Works outwards from the middle rows, where an overlap is likeliest. */
static bool share_a_centre(const ab_shape *first, const ab_shape *second, ab_box box)
{
    row_bound bounds[8];
    bound_rows(first, bounds);
    bound_rows(second, bounds + 4);
    const int32_t blocks = (box.top - box.bottom + 3) / 4;
    for (int32_t i = 0; i < blocks; i++) {
        const int32_t block = blocks / 2 + (i & 1 ? -(i + 1) / 2 : i / 2);
        if (four_rows_hold_a_centre(bounds, box, box.bottom + 4 * block)) {
            return true;
        }
    }
    return false;
}

bool ab_shapes_may_overlap(const ab_view *view, const ab_shape *first, const ab_shape *second)
{
    const ab_box box = ab_box_intersection(first->box, second->box);
    if (ab_box_is_empty(box) || (first->group != 0 && first->group == second->group)) {
        return false;
    }
    if (first->wound && second->wound && are_neighbours(view, first, second)) {
        return false;
    }
    if (share_the_middle(first, second, box)) {
        return true;
    }
    if (keeps_out(view, first, second) || keeps_out(view, second, first)) {
        return false;
    }
    return view->multisample || share_a_centre(first, second, box);
}
