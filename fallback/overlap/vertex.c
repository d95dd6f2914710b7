#include "fallback/overlap/vertex.h"

#include <float.h>
#include <string.h>

enum {
    MULTISAMPLE_SHIFT = 3,
    MAX_PIXEL = 1 << 20, /* past any framebuffer, and small enough that floats hold every cell */
    MAX_PROBES = 32      /* a vertex that gives up keeps its own name, which only costs layers */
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

static ab_vertex project(const ab_view *view, const float *position)
{
    const float w = position[3];
    const float sum = fabsf(position[0]) + fabsf(position[1]) + fabsf(w);
    const float largest = ab_higher(ab_higher(fabsf(position[0]), fabsf(position[1])), fabsf(w));
    ab_vertex vertex = {
        .error = INFINITY, .w = w, .magnitude = sum <= FLT_MAX ? largest : INFINITY};
    if (!(w > 1e-30f && w < 1e30f && vertex.magnitude < w * AB_TAME_RATIO)) {
        return vertex;
    }
    const float inverse = 1 / w;
    vertex.x = position[0] * inverse * view->scale[0] + view->offset[0];
    vertex.y = position[1] * inverse * view->scale[1] + view->offset[1];

    /* Rounding down moves a vertex by a whole step, but half of that is common to all vertices. */
    const float ratio = largest * inverse;
    const float scale = ab_higher(fabsf(view->scale[0]), fabsf(view->scale[1]));
    const float offset = ab_higher(fabsf(view->offset[0]), fabsf(view->offset[1]));
    vertex.error = view->snap / 2 + AB_DRIFT * scale * ratio * (1 + ratio) +
                   AB_ROUNDING * (scale * ratio + offset);
    return vertex;
}

static uint32_t hash(const float *position)
{
    /* Adding zero turns -0 into the +0 that it equals. */
    const float values[4] = {position[0] + 0.0f, position[1] + 0.0f, position[2] + 0.0f,
                             position[3] + 0.0f};
    uint64_t words[2];
    memcpy(words, values, sizeof words);
    uint64_t mixed = words[0] * 0x9E3779B97F4A7C15u + words[1] * 0xC2B2AE3D27D4EB4Fu;
    mixed ^= mixed >> 32;
    return (uint32_t)(mixed * 0x9E3779B97F4A7C15u >> 32);
}

/* z counts too: edges that differ in z are cut at different points by the near plane. */
static bool are_equal(const float *a, const float *b)
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

static uint32_t find_name(const ab_view *view, uint32_t place, uint32_t *table, size_t mask)
{
    const float *position = ab_view_position(view, place);
    const size_t start = hash(position);
    for (size_t probe = 0; probe < MAX_PROBES; probe++) {
        uint32_t *entry = &table[(start + probe) & mask];
        if (*entry == 0) {
            *entry = place + 1;
            break;
        }
        if (are_equal(position, ab_view_position(view, *entry - 1))) {
            return *entry - 1;
        }
    }
    return place;
}

size_t ab_view_table_size(uint32_t count)
{
    size_t size = 16;
    while (size / 4 < count && size < (size_t)1 << 30) {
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
        vertices[place] = project(&local, ab_view_position(&local, place));
        vertices[place].name = find_name(&local, place, table, size - 1);
    }
    view->vertices = vertices;
}

/* The determinant of x, y and w has the sign of the area of whatever part is in front of the eye.
 * Its doubt is each coordinate's error times its cofactor, plus the products of errors. */
int ab_view_turn_in_clip_space(const ab_view *view, uint32_t a, uint32_t b, uint32_t c)
{
    const uint32_t places[3] = {a, b, c};
    const double snap = view->snap / 2 / ab_lower(fabsf(view->scale[0]), fabsf(view->scale[1]));
    double determinant = 0;
    double doubt = 0;
    double volume = 1;
    for (int i = 0; i < 3; i++) {
        const float *p = ab_view_position(view, places[i]);
        const float *q = ab_view_position(view, places[(i + 1) % 3]);
        const float *r = ab_view_position(view, places[(i + 2) % 3]);
        const double of_x = (double)q[1] * r[3] - (double)q[3] * r[1];
        const double of_y = (double)q[3] * r[0] - (double)q[0] * r[3];
        const double of_w = (double)q[0] * r[1] - (double)q[1] * r[0];
        const double magnitude = view->vertices[places[i]].magnitude;
        const double drift = magnitude * AB_DRIFT;
        determinant += p[3] * of_w;
        doubt += (drift + snap * fabsf(p[3])) * (fabs(of_x) + fabs(of_y)) + drift * fabs(of_w);
        volume *= magnitude;
    }
    const double relative = snap + AB_DRIFT;
    doubt += 6 * relative * relative * (3 + relative) * volume;
    const int turn = (determinant > doubt) - (determinant < -doubt);
    return (view->scale[0] < 0) == (view->scale[1] < 0) ? turn : -turn;
}
