/* Each side of a shape is pushed out until it clears every corner by the radius. So a side is
 * sound whichever way it points, and slivers and degenerate primitives need no special case. */
#include "fallback/overlap/shape.h"

#include "fallback/overlap/clip.h"
#include "fallback/overlap/group.h"

#include <string.h>

typedef struct shape_builder {
    ab_view view;
    const ab_primitives *primitives;
    float width;
    bool stray_lines;
    int culled_turn; /* the ab_view_turn that is culled, or 0 */
    float drift;     /* how far a visible point drifts where magnitude and w are equal */
    float rounding;  /* likewise for rounding */
} shape_builder;

/* Narrows a span of cells to those whose centre is within `reach` of the values' range. */
static inline void span_cells(const float *values, uint32_t count, float reach, int32_t *first,
                              int32_t *end)
{
    ab_lanes lowest = ab_lanes_load(values);
    ab_lanes highest = lowest;
    for (uint32_t i = 4; i < count; i += 4) {
        lowest = ab_lanes_lower(lowest, ab_lanes_load(values + i));
        highest = ab_lanes_higher(highest, ab_lanes_load(values + i));
    }
    const float low =
        ab_lower(ab_higher(ab_lanes_lowest(lowest) - reach, (float)*first), (float)*end);
    const float high = ab_lower(ab_higher(ab_lanes_highest(highest) + reach, (float)(*first - 1)),
                                (float)(*end - 1));
    *first = (int32_t)low + ((float)(int32_t)low < low);
    *end = (int32_t)high - ((float)(int32_t)high > high) + 1;
}

static void set_normals(ab_shape *shape, ab_lanes a, ab_lanes b)
{
    const ab_lanes sum = ab_lanes_add(ab_lanes_absolute(a), ab_lanes_absolute(b));
    const ab_lanes length = ab_lanes_higher(sum, ab_lanes_all(1e-30f));
    ab_lanes_store(shape->a, ab_lanes_divide(a, length));
    ab_lanes_store(shape->b, ab_lanes_divide(b, length));
}

/* Sets c and the box around a multiple of four points. Returns whether a sample may be inside. */
static inline bool enclose(const ab_view *view, const float *x, const float *y, uint32_t count,
                           float radius, ab_shape *shape)
{
    ab_lanes nearest = ab_shape_project(shape, x[0], y[0]);
    for (uint32_t i = 1; i < count; i++) {
        nearest = ab_lanes_lower(nearest, ab_shape_project(shape, x[i], y[i]));
    }
    ab_lanes_store(shape->c, ab_lanes_subtract(ab_lanes_all(radius), nearest));

    const float reach = view->multisample ? radius + 0.5f : radius;
    ab_box box = view->window;
    span_cells(x, count, reach, &box.left, &box.right);
    span_cells(y, count, reach, &box.bottom, &box.top);
    shape->box = box;
    return !ab_box_is_empty(box) && ab_shape_reaches(view, shape, box);
}

/* The inward normal of the line through two clip-space points of a counterclockwise shape. */
static void aim_side(const ab_view *view, uint32_t from, uint32_t to, ab_shape *shape, int side)
{
    const float *p = ab_view_position(view, from);
    const float *q = ab_view_position(view, to);
    const double a = ((double)p[1] * q[3] - (double)p[3] * q[1]) * view->scale[1];
    const double b = ((double)p[3] * q[0] - (double)p[0] * q[3]) * view->scale[0];
    const double length = fabs(a) + fabs(b);
    const bool usable = length > 0 && isfinite(length);
    shape->a[side] = usable ? (float)(a / length) : 0;
    shape->b[side] = usable ? (float)(b / length) : 0;
}

static bool outline_clipped(const ab_view *view, float spread, ab_shape *shape)
{
    ab_hull hull;
    ab_clip(view, shape->indices, shape->corners, spread, &hull);
    shape->clipped = true;
    shape->radius = spread;
    for (int side = 0; side < 4; side++) {
        aim_side(view, shape->indices[side], shape->indices[(side + 1) & 3], shape, side);
        shape->x[side] = 0;
        shape->y[side] = 0;
    }
    for (; hull.count % 4 != 0; hull.count++) {
        hull.x[hull.count] = hull.x[0];
        hull.y[hull.count] = hull.y[0];
    }
    return hull.count > 0 && enclose(view, hull.x, hull.y, hull.count, hull.radius, shape);
}

/* The largest coordinate of four vertices over their least w; infinite outside the guard band. */
static float depth_ratio(const ab_view *view, const uint32_t indices[4])
{
    float magnitude = 0;
    float w = INFINITY;
    float error = 0;
    for (int i = 0; i < 4; i++) {
        const ab_vertex *vertex = &view->vertices[indices[i]];
        magnitude = ab_higher(magnitude, vertex->magnitude);
        w = ab_lower(w, vertex->w);
        error = ab_higher(error, vertex->error);
    }
    return error < INFINITY ? magnitude / w : INFINITY;
}

/* Completes a shape that has its corners. Returns whether it may cover a sample. */
static bool outline(const shape_builder *builder, float spread, ab_shape *shape)
{
    const ab_view *view = &builder->view;
    const float ratio = depth_ratio(view, shape->indices);
    if (!(ratio < AB_GUARD_BAND && spread < 1e6f)) {
        return outline_clipped(view, spread, shape);
    }
    const ab_vertex *vertices = view->vertices;
    const uint32_t *indices = shape->indices;
    const float x[4] = {vertices[indices[0]].x, vertices[indices[1]].x, vertices[indices[2]].x,
                        vertices[indices[3]].x};
    const float y[4] = {vertices[indices[0]].y, vertices[indices[1]].y, vertices[indices[2]].y,
                        vertices[indices[3]].y};
    const ab_lanes xs = ab_lanes_load(x);
    const ab_lanes ys = ab_lanes_load(y);
    ab_lanes_store(shape->x, xs);
    ab_lanes_store(shape->y, ys);
    set_normals(shape, ab_lanes_subtract(ys, ab_lanes_rotate(ys)),
                ab_lanes_subtract(ab_lanes_rotate(xs), xs));
    shape->clipped = false;
    const float padding =
        ab_higher(ab_higher(vertices[indices[0]].padding, vertices[indices[1]].padding),
                  ab_higher(vertices[indices[2]].padding, vertices[indices[3]].padding));
    shape->radius = view->snap + spread + padding + ratio * (builder->drift + builder->rounding) +
                    spread * (ratio * AB_DRIFT + AB_ROUNDING);
    return enclose(view, x, y, 4, shape->radius, shape);
}

static void weld_corners(const shape_builder *builder, uint32_t primitive, uint32_t indices[4])
{
    const uint32_t corners = builder->primitives->corners;
    const uint32_t *places = builder->primitives->places + (size_t)primitive * corners;
    for (uint32_t i = 0; i < 4; i++) {
        indices[i] = builder->view.vertices[places[i < corners ? i : corners - 1]].welded;
    }
}

/* A size is used as it is or rounded to whole pixels, and is at least 1. NaN stays NaN. */
static float half_size(float size)
{
    const float rounded = floorf(size + 0.501f);
    return (size < 1 ? 1 : ab_higher(rounded, size)) / 2;
}

/* softpipe shifts points by an eighth of a pixel. */
static bool build_point(const shape_builder *builder, ab_shape *shape)
{
    const ab_view *view = &builder->view;
    float size = builder->width;
    if (view->stride > 4) {
        const uint32_t place = builder->primitives->places[shape->first_primitive];
        size = ab_higher(size, ab_view_position(view, place)[4]);
    }
    return outline(builder, (half_size(size) + 0.25f) * (float)(1 << view->shift), shape);
}

/* GL lets a line's fragments stray by one pixel from those of the diamond-exit rule. */
static bool build_line(const shape_builder *builder, ab_shape *shape)
{
    const ab_view *view = &builder->view;
    const uint32_t *ends = shape->indices;
    const bool behind = view->vertices[ends[0]].w < -ab_view_planar_error(view, ends[0]) &&
                        view->vertices[ends[1]].w < -ab_view_planar_error(view, ends[1]);
    const bool strays =
        builder->stray_lines && !behind && !(depth_ratio(view, shape->indices) < AB_GUARD_BAND);
    const float spread = strays ? INFINITY : half_size(builder->width) + 1;
    return outline(builder, spread * (float)(1 << view->shift), shape);
}

/* Clipping can leave so little of a counterclockwise triangle that snapping turns it over. */
static bool stays_counterclockwise(const ab_view *view, uint32_t a, uint32_t b, uint32_t c)
{
    return (ab_view_same_zone(view, a, b) && ab_view_same_zone(view, a, c)) ||
           (ab_view_turn_of_cut_edges(view, a, b, c) > 0 &&
            ab_view_turn_of_cut_edges(view, b, c, a) > 0 &&
            ab_view_turn_of_cut_edges(view, c, a, b) > 0);
}

/* Adds the next triangle where it turns the same way and makes a convex quad with this one. */
static void join_next(const shape_builder *builder, int turn, ab_shape *shape)
{
    const ab_view *view = &builder->view;
    uint32_t next[4];
    weld_corners(builder, shape->first_primitive + 1, next);
    const uint32_t *own = shape->indices;
    for (int i = 0; i < 3; i++) {
        const uint32_t from = own[i];
        const uint32_t to = own[(i + 1) % 3];
        for (int j = 0; j < 3; j++) {
            if (next[j] != from || next[(j + (turn > 0 ? 2 : 1)) % 3] != to) {
                continue;
            }
            const uint32_t quad[4] = {from, next[(j + (turn > 0 ? 1 : 2)) % 3], to,
                                      own[(i + 2) % 3]};
            if (depth_ratio(view, quad) < AB_GUARD_BAND &&
                ab_view_turn(view, quad[0], quad[1], quad[2]) > 0 &&
                ab_view_turn(view, quad[1], quad[2], quad[3]) > 0 &&
                ab_view_turn(view, quad[3], quad[0], quad[1]) > 0 &&
                stays_counterclockwise(view, quad[0], quad[1], quad[2])) {
                memcpy(shape->indices, quad, sizeof quad);
                shape->corners = 4;
                shape->primitive_count = 2;
            }
            return;
        }
    }
}

static bool runs_clockwise(const ab_view *view, const uint32_t *indices)
{
    const ab_vertex *p = &view->vertices[indices[0]];
    const ab_vertex *q = &view->vertices[indices[1]];
    const ab_vertex *r = &view->vertices[indices[2]];
    return (q->x - p->x) * (r->y - p->y) < (q->y - p->y) * (r->x - p->x);
}

static void reverse(ab_shape *shape)
{
    const uint32_t first = shape->indices[0];
    shape->indices[0] = shape->indices[1];
    shape->indices[1] = first;
}

static bool build_triangle(const shape_builder *builder, bool may_join, ab_shape *shape)
{
    const ab_view *view = &builder->view;
    const uint32_t *indices = shape->indices;
    if (indices[0] == indices[1] || indices[1] == indices[2] || indices[2] == indices[0]) {
        return false;
    }
    const int turn = ab_view_turn(view, indices[0], indices[1], indices[2]);
    if (turn == 0) {
        /* The likelier winding gives the tighter sides. */
        if (runs_clockwise(view, indices)) {
            reverse(shape);
        }
        return outline(builder, 0, shape);
    }
    if (turn < 0) {
        reverse(shape);
    }
    shape->wound = stays_counterclockwise(view, indices[0], indices[1], indices[2]);
    if (turn == builder->culled_turn && shape->wound) {
        return false;
    }
    if (may_join && shape->wound) {
        join_next(builder, turn, shape);
    }
    return outline(builder, 0, shape);
}

static shape_builder make_builder(const ab_view *view, const ab_split_desc *desc,
                                  const ab_primitives *primitives)
{
    shape_builder builder = {.view = *view,
                             .primitives = primitives,
                             .width = desc->width,
                             .stray_lines = desc->stray_lines};
    builder.culled_turn =
        (desc->cull == AB_CULL_COUNTERCLOCKWISE) - (desc->cull == AB_CULL_CLOCKWISE);
    const int32_t limits[2][2] = {{view->window.left, view->window.right},
                                  {view->window.bottom, view->window.top}};
    for (int axis = 0; axis < 2; axis++) {
        const float scale = fabsf(view->scale[axis]);
        const float offset = view->offset[axis];
        const float reach = 1 + ab_higher(fabsf((float)limits[axis][0] - offset),
                                          fabsf((float)limits[axis][1] - offset));
        builder.drift = ab_higher(builder.drift, AB_DRIFT * (scale + reach));
        builder.rounding = ab_higher(builder.rounding, AB_ROUNDING * (scale + fabsf(offset)));
    }
    return builder;
}

uint32_t ab_shapes_from_positions(const ab_view *view, const ab_split_desc *desc,
                                  const ab_primitives *primitives, ab_shape *shapes)
{
    if (primitives->corners == 3 && desc->cull == AB_CULL_ALL) {
        return 0;
    }
    const shape_builder builder = make_builder(view, desc, primitives);
    ab_shape *shape = shapes;
    ab_group group = {0};
    for (uint32_t primitive = 0; primitive < primitives->count;) {
        if (primitive >= group.end) {
            group = ab_group_find(view, primitives, desc->width, primitive);
        }
        weld_corners(&builder, primitive, shape->indices);
        shape->first_primitive = primitive;
        shape->primitive_count = 1;
        shape->group = group.id;
        shape->corners = (uint8_t)primitives->corners;
        shape->wound = false;

        bool draws;
        if (primitives->corners == 3) {
            const bool may_join = group.id == 0 && primitive + 1 < primitives->count;
            draws = build_triangle(&builder, may_join, shape);
        } else {
            draws = primitives->corners == 2 ? build_line(&builder, shape)
                                             : build_point(&builder, shape);
        }
        primitive += shape->primitive_count;
        shape += draws;
    }
    return (uint32_t)(shape - shapes);
}

static int32_t add_saturated(int32_t start, int32_t length)
{
    const int64_t end = (int64_t)start + ab_most(length, 0);
    return end < INT32_MAX ? (int32_t)end : INT32_MAX;
}

uint32_t ab_shapes_from_bounds(const ab_view *view, const ab_split_desc *desc,
                               uint32_t primitive_count, ab_shape *shapes)
{
    const uint32_t step = desc->primitives_per_bound > 0 ? desc->primitives_per_bound : 1;
    const ab_rect *bound = desc->bounds;
    uint32_t count = 0;
    for (uint32_t first = 0; first < primitive_count; bound++) {
        const uint32_t taken = step < primitive_count - first ? step : primitive_count - first;
        const ab_box whole = {bound->x, bound->y, add_saturated(bound->x, bound->width),
                              add_saturated(bound->y, bound->height)};
        const ab_box box = ab_box_intersection(whole, view->window);
        if (!ab_box_is_empty(box)) {
            shapes[count++] =
                (ab_shape){.box = box, .first_primitive = first, .primitive_count = taken};
        }
        first += taken;
    }
    return count;
}
