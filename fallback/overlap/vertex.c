#include "fallback/overlap/vertex.h"

#include <float.h>
#include <string.h>

enum {
    MULTISAMPLE_SHIFT = 3,
    PLANE_COUNT = 7,
    MAX_PIXEL = 1 << 20, /* past any framebuffer, and small enough that floats hold every cell */
    MAX_PROBES = 32      /* a vertex that gives up stays unwelded, which only costs layers */
};

/* A NaN becomes `otherwise`. */
static int32_t to_pixel(double value, int32_t otherwise)
{
    if (isnan(value)) {
        return otherwise;
    }
    return value < 0 ? 0 : (int32_t)(value < MAX_PIXEL ? value : MAX_PIXEL);
}

/* A pixel wider on each side, since drivers differ on how they round a fractional viewport. */
static ab_box viewport_box(const float viewport[4])
{
    const double x = viewport[0] + viewport[2] / 2.0;
    const double y = viewport[1] + viewport[3] / 2.0;
    const double half_width = fabsf(viewport[2]) / 2.0;
    const double half_height = fabsf(viewport[3]) / 2.0;
    return (ab_box){to_pixel(x - half_width - 1, 0), to_pixel(y - half_height - 1, 0),
                    to_pixel(ceil(x + half_width) + 1, MAX_PIXEL),
                    to_pixel(ceil(y + half_height) + 1, MAX_PIXEL)};
}

ab_view ab_view_make(const ab_split_desc *desc, uint32_t corners)
{
    const ab_rect region = desc->region;
    ab_box window = {to_pixel(region.x, 0), to_pixel(region.y, 0),
                     to_pixel((double)region.x + region.width, 0),
                     to_pixel((double)region.y + region.height, 0)};
    if (desc->bounds != NULL) {
        return (ab_view){.window = window};
    }
    if (corners == 3) {
        window = ab_box_intersection(window, viewport_box(desc->viewport));
    }

    const int32_t shift = desc->multisample ? MULTISAMPLE_SHIFT : 0;
    const float cells = (float)(1 << shift);
    ab_view view = {
        .positions = desc->positions,
        .stride = desc->stride,
        .uncertainty = desc->uncertainty,
        .multisample = desc->multisample,
        .shift = shift,
        .window = {window.left << shift, window.bottom << shift, window.right << shift,
                   window.top << shift},
        .snap = cells / (float)(1 << (desc->subpixel_bits < 16 ? desc->subpixel_bits : 16)),
    };
    for (int axis = 0; axis < 2; axis++) {
        view.scale[axis] = desc->viewport[2 + axis] / 2 * cells;
        view.offset[axis] = desc->viewport[axis] * cells + view.scale[axis] - 0.5f;
    }
    return view;
}

/* The view volume's six, then z = 0, which glClipControl can make the near plane. */
static void measure_planes(const float *position, float distances[PLANE_COUNT])
{
    for (size_t axis = 0; axis < 3; axis++) {
        distances[2 * axis] = position[3] + position[axis];
        distances[2 * axis + 1] = position[3] - position[axis];
    }
    distances[6] = position[2];
}

static float magnitude_of(const float *position)
{
    const float x = fabsf(position[0]);
    const float y = fabsf(position[1]);
    const float w = fabsf(position[3]);
    return x + y + w <= FLT_MAX ? ab_higher(ab_higher(x, y), w) : INFINITY;
}

/* How far a vertex's error bound may move it across a plane. Flat scenes lie right on z = 0 or on
 * the near plane, so an error that is little more than any position's drift does not count. */
static float plane_slack(ab_position_error error, float magnitude, int plane)
{
    const float sum = (plane < 4 ? error.xy : error.z) + (plane < 6 ? error.w : 0);
    return ab_higher(sum - 8 * AB_DRIFT * magnitude, 0);
}

static uint32_t zone_of(const float *position, ab_position_error error, float magnitude)
{
    float distances[PLANE_COUNT];
    measure_planes(position, distances);
    uint32_t zone = 0;
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        zone |= (uint32_t)(distances[plane] < 0) << plane;
    }
    if (error.w + ab_higher(error.xy, error.z) > 8 * AB_DRIFT * magnitude) {
        for (int plane = 0; plane < PLANE_COUNT; plane++) {
            zone |=
                fabsf(distances[plane]) < plane_slack(error, magnitude, plane) ? AB_ZONE_UNSURE : 0;
        }
    }
    return zone;
}

static void project(const ab_view *view, uint32_t place, ab_vertex *vertex)
{
    const float *position = ab_view_position(view, place);
    const ab_position_error error = ab_view_error(view, place);
    const float w = position[3];
    const float magnitude = magnitude_of(position);
    *vertex = (ab_vertex){.error = INFINITY,
                          .w = w,
                          .magnitude = magnitude,
                          .zone = zone_of(position, error, magnitude)};
    if (!(w > 1e-30f && w < 1e30f && magnitude < w * AB_GUARD_BAND &&
          error.xy + error.w < w / 32)) {
        return;
    }
    const float inverse = 1 / w;
    vertex->x = position[0] * inverse * view->scale[0] + view->offset[0];
    vertex->y = position[1] * inverse * view->scale[1] + view->offset[1];

    /* Rounding down moves a vertex by a whole step, but half of that is common to all vertices. */
    const float ratio = magnitude * inverse;
    const float scale = ab_higher(fabsf(view->scale[0]), fabsf(view->scale[1]));
    const float offset = ab_higher(fabsf(view->offset[0]), fabsf(view->offset[1]));
    vertex->padding =
        (error.xy + ratio * error.w) * inverse * scale * 1.04f; /* w may be 1/32 less */

    /* An error bound holds for the real draw, so until clipping it includes the drift. */
    vertex->error = view->snap / 2 +
                    ab_higher(AB_DRIFT * scale * ratio * (1 + ratio), vertex->padding) +
                    AB_ROUNDING * (scale * ratio + offset);
}

static uint32_t hash(const float *position)
{
    /* Adding zero turns -0 into the +0 that it equals. */
    const ab_lanes values = ab_lanes_add(ab_lanes_load(position), ab_lanes_all(0));
    uint64_t words[2];
    memcpy(words, &values, sizeof words);
    uint64_t mixed = words[0] * 0x9E3779B97F4A7C15u + words[1] * 0xC2B2AE3D27D4EB4Fu;
    mixed ^= mixed >> 32;
    return (uint32_t)(mixed * 0x9E3779B97F4A7C15u >> 32);
}

/* z counts too: edges that differ in z are cut at different points by the near plane. */
static bool are_equal(const float *a, const float *b)
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

static bool have_equal_keys(const ab_view *view, uint32_t a, uint32_t b)
{
    const size_t size = view->uncertainty.key_size;
    uint32_t difference = 0;
    for (size_t i = 0; i < size; i++) {
        difference |= view->uncertainty.keys[a * size + i] ^ view->uncertainty.keys[b * size + i];
    }
    return difference == 0;
}

static uint32_t weld(const ab_view *view, uint32_t place, uint32_t *table, size_t mask)
{
    const float *position = ab_view_position(view, place);
    const size_t start = hash(position);
    for (size_t probe = 0; probe < MAX_PROBES; probe++) {
        uint32_t *entry = &table[(start + probe) & mask];
        if (*entry == 0) {
            *entry = place + 1;
            break;
        }
        if (are_equal(position, ab_view_position(view, *entry - 1)) &&
            have_equal_keys(view, place, *entry - 1)) {
            return *entry - 1;
        }
    }
    return place;
}

size_t ab_view_table_size(uint32_t count)
{
    size_t size = 16;
    while (size / 2 < count && size < (size_t)1 << 30) {
        size *= 2;
    }
    return size;
}

void ab_view_project(ab_view *view, uint32_t count, ab_vertex *vertices, uint32_t *table)
{
    const ab_view local = *view;
    const size_t size = ab_view_table_size(count);
    memset(table, 0, size * sizeof *table);
    for (uint32_t place = 0; place < count; place++) {
        const uint32_t welded = weld(&local, place, table, size - 1);
        if (welded == place) {
            project(&local, place, &vertices[place]);
        }
        vertices[place].welded = welded;
    }
    view->vertices = vertices;
}

/* The determinant of x, y and w has the sign of the area of whatever part is in front of the eye.
 * Its error bound is each coordinate's error times its cofactor, plus the products of errors. */
typedef struct determinant {
    double value;
    double error_bound; /* from drift and snapping */
    double own_bound;   /* what the positions' own error bounds add */
} determinant;

static determinant determinant_of(const ab_view *view, const float *const positions[3],
                                  const float errors[3])
{
    const double snap = view->snap / 2 / ab_lower(fabsf(view->scale[0]), fabsf(view->scale[1]));
    determinant result = {0};
    double volume = 1;
    double own = 0;
    for (int i = 0; i < 3; i++) {
        const float *p = positions[i];
        const float *q = positions[(i + 1) % 3];
        const float *r = positions[(i + 2) % 3];
        const double of_x = (double)q[1] * r[3] - (double)q[3] * r[1];
        const double of_y = (double)q[3] * r[0] - (double)q[0] * r[3];
        const double of_w = (double)q[0] * r[1] - (double)q[1] * r[0];
        const double magnitude = magnitude_of(p);
        const double drift = magnitude * AB_DRIFT;
        result.value += p[3] * of_w;
        result.own_bound += errors[i] * (fabs(of_x) + fabs(of_y) + fabs(of_w));
        own = errors[i] > own * magnitude ? errors[i] / magnitude : own;
        result.error_bound +=
            (drift + snap * fabsf(p[3])) * (fabs(of_x) + fabs(of_y)) + drift * fabs(of_w);
        volume *= magnitude;
    }
    const double relative = snap + AB_DRIFT;
    result.error_bound += 6 * relative * relative * (3 + relative) * volume;
    result.own_bound += 6 * own * (own + 2 * relative) * (3 + own + 2 * relative) * volume;
    return result;
}

static determinant determinant_at(const ab_view *view, uint32_t a, uint32_t b, uint32_t c)
{
    const float *const positions[3] = {ab_view_position(view, a), ab_view_position(view, b),
                                       ab_view_position(view, c)};
    const float errors[3] = {ab_view_planar_error(view, a), ab_view_planar_error(view, b),
                             ab_view_planar_error(view, c)};
    return determinant_of(view, positions, errors);
}

static int turn_of(const ab_view *view, determinant found)
{
    const double bound = found.error_bound + found.own_bound;
    const int turn = (found.value > bound) - (found.value < -bound);
    return (view->scale[0] < 0) == (view->scale[1] < 0) ? turn : -turn;
}

int ab_view_turn_in_clip_space(const ab_view *view, uint32_t a, uint32_t b, uint32_t c)
{
    return turn_of(view, determinant_at(view, a, b, c));
}

static bool is_near_viewport(const float *from, const float *to, double part)
{
    const double limit = 1.25 * ((1 - part) * from[3] + part * to[3]);
    return fabs((1 - part) * from[0] + part * to[0]) <= limit &&
           fabs((1 - part) * from[1] + part * to[1]) <= limit;
}

/* How far along an edge its first visible cut may be, or 1. */
static double first_cut(const ab_view *view, uint32_t start, uint32_t end)
{
    const float *from = ab_view_position(view, start);
    const float *to = ab_view_position(view, end);
    float starts[PLANE_COUNT];
    float ends[PLANE_COUNT];
    measure_planes(from, starts);
    measure_planes(to, ends);
    double first = 1;
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        const float near_slack =
            plane_slack(ab_view_error(view, start), view->vertices[start].magnitude, plane);
        const float far_slack =
            plane_slack(ab_view_error(view, end), view->vertices[end].magnitude, plane);
        if (near_slack + far_slack > 0) {
            const double before = fabsf(starts[plane]) - near_slack;
            const double after = (starts[plane] < 0 ? -ends[plane] : ends[plane]) - far_slack;
            first = fmin(first, before <= 0 ? 0 : after < 0 ? before / (before - after) : 1);
        } else if (starts[plane] != 0 && (starts[plane] < 0) != (ends[plane] < 0)) {
            const double part = starts[plane] / ((double)starts[plane] - ends[plane]);
            first = part < first && is_near_viewport(from, to, part) ? part : first;
        }
    }
    return first;
}

/* Ends an edge at its first cut, but no nearer to its start than half a pixel. A cut any nearer is
 * taken to keep the order of the edges, as if it were at the vertex itself. Returns the part that
 * is left. */
static double cut_edge(const ab_view *view, uint32_t start, uint32_t end, float cut[4])
{
    const float *from = ab_view_position(view, start);
    const float *to = ab_view_position(view, end);
    double speed = 0; /* in cells as the edge leaves its start, times w squared */
    for (int axis = 0; axis < 2; axis++) {
        const double across = (double)to[axis] * from[3] - (double)from[axis] * to[3];
        speed = fmax(speed, fabs(across * view->scale[axis]));
    }
    const double half_pixel = 0.5 * (1 << view->shift) * from[3] * from[3] / speed;
    const double part = fmin(fmax(first_cut(view, start, end), from[3] > 0 ? half_pixel : 0), 1);
    for (int i = 0; i < 4; i++) {
        cut[i] = (float)((1 - part) * from[i] + part * to[i]);
    }
    return part;
}

/* The vertices' own errors move a cut along with its edge, so they shrink with the triangle. */
int ab_view_turn_of_cut_edges(const ab_view *view, uint32_t hub, uint32_t b, uint32_t c)
{
    float cuts[2][4];
    const float *const positions[3] = {ab_view_position(view, hub), cuts[0], cuts[1]};
    const double parts = cut_edge(view, hub, b, cuts[0]) * cut_edge(view, hub, c, cuts[1]);
    determinant cut = determinant_of(view, positions, (const float[3]){0});
    if (view->uncertainty.errors != NULL) {
        cut.own_bound = parts * determinant_at(view, hub, b, c).own_bound;
    }
    return turn_of(view, cut);
}
