#include "fallback/overlap/pair.h"

#include "fallback/overlap/clip.h"

enum {
    ROWS_AT_ONCE = 8
};

static ab_wedge wedge_at(const ab_shape *shape, uint32_t corner)
{
    const uint32_t last = shape->corners - 1u;
    return (ab_wedge){shape->names[corner], shape->names[corner == last ? 0 : corner + 1],
                      shape->names[corner == 0 ? last : corner - 1]};
}

/* Two wedges overlap only where one holds the other's first ray. */
static bool are_neighbours(const ab_view *view, const ab_shape *first, const ab_shape *second)
{
    for (uint32_t i = 0; i < first->corners; i++) {
        for (uint32_t j = 0; j < second->corners; j++) {
            if (first->names[i] == second->names[j]) {
                const ab_wedge one = wedge_at(first, i);
                const ab_wedge other = wedge_at(second, j);
                return one.from == other.to || one.to == other.from ||
                       (ab_wedge_misses(view, one, other.from) &&
                        ab_wedge_misses(view, other, one.from));
            }
        }
    }
    return false;
}

static inline bool is_beyond_a_side(const ab_shape *shape, const float *x, const float *y,
                                    uint32_t count, float radius)
{
    float deepest[4] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};
    for (uint32_t i = 0; i < count; i++) {
        for (int side = 0; side < 4; side++) {
            const float depth = shape->a[side] * x[i] + shape->b[side] * y[i] + shape->c[side];
            deepest[side] = ab_higher(deepest[side], depth);
        }
    }
    return ab_lower(ab_lower(deepest[0], deepest[1]), ab_lower(deepest[2], deepest[3])) < -radius;
}

static bool keeps_out(const ab_view *view, const ab_shape *shape, const ab_shape *other)
{
    if (!other->clipped) {
        return is_beyond_a_side(shape, other->x, other->y, 4, other->radius);
    }
    ab_hull hull;
    ab_clip(view, other->names, other->corners, other->radius, &hull);
    return is_beyond_a_side(shape, hull.x, hull.y, hull.count, hull.radius);
}

/* Narrows the span of x in each of the rows from `bottom` up to what is inside the shape. */
static void narrow_rows(const ab_shape *shape, float bottom, float *restrict left,
                        float *restrict right)
{
    for (int side = 0; side < 4; side++) {
        /* A level side is tilted by too little to matter, and then keeps all of a row or none. */
        const float a = fabsf(shape->a[side]) > 1e-20f ? shape->a[side] : 1e-20f;
        const float inverse = -1 / a;
        const float b = shape->b[side];
        const float c = shape->c[side];
        const float left_limit = a > 0 ? INFINITY : -INFINITY;
        for (int row = 0; row < ROWS_AT_ONCE; row++) {
            const float x = (b * (bottom + (float)row) + c) * inverse;
            left[row] = ab_higher(left[row], ab_lower(x, left_limit));
            right[row] = ab_lower(right[row], ab_higher(x, left_limit));
        }
    }
}

static bool rows_share_a_centre(const ab_shape *first, const ab_shape *second, ab_box box,
                                int32_t bottom)
{
    float left[ROWS_AT_ONCE];
    float right[ROWS_AT_ONCE];
    for (int row = 0; row < ROWS_AT_ONCE; row++) {
        left[row] = (float)box.left;
        right[row] = (float)(box.right - 1);
    }
    narrow_rows(first, (float)bottom, left, right);
    narrow_rows(second, (float)bottom, left, right);
    int shared = 0;
    for (int row = 0; row < ROWS_AT_ONCE; row++) {
        const float last = (float)(int32_t)ab_higher(right[row], 0);
        shared |= (left[row] <= ab_lower(last, right[row])) & (bottom + row < box.top);
    }
    return shared != 0;
}

/* Starts in the middle, where a large overlap is found at once. */
static bool share_a_centre(const ab_shape *first, const ab_shape *second, ab_box box)
{
    const int32_t blocks = (box.top - box.bottom + ROWS_AT_ONCE - 1) / ROWS_AT_ONCE;
    for (int32_t i = 0; i < blocks; i++) {
        const int32_t block = blocks / 2 + (i & 1 ? -(i + 1) / 2 : i / 2);
        if (rows_share_a_centre(first, second, box, box.bottom + block * ROWS_AT_ONCE)) {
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
    if (keeps_out(view, first, second) || keeps_out(view, second, first)) {
        return false;
    }
    return view->multisample || share_a_centre(first, second, box);
}
