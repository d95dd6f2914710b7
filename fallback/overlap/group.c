#include "fallback/overlap/group.h"

enum {
    LEAST_FAN = 8 /* pair tests do as well on fewer slices */
};

static uint32_t welded_at(const ab_view *view, const ab_primitives *primitives, uint32_t primitive,
                          uint32_t corner)
{
    return view->vertices[primitives->places[(size_t)primitive * primitives->corners + corner]]
        .welded;
}

/* False unless the triangle has a corner at `hub` and a certain winding. */
static bool find_wedge(const ab_view *view, const ab_primitives *primitives, uint32_t triangle,
                       uint32_t hub, ab_wedge *wedge)
{
    for (uint32_t corner = 0; corner < 3; corner++) {
        if (welded_at(view, primitives, triangle, corner) == hub) {
            const uint32_t next = welded_at(view, primitives, triangle, (corner + 1) % 3);
            const uint32_t last = welded_at(view, primitives, triangle, (corner + 2) % 3);
            const int turn = ab_view_turn_of_edges(view, hub, next, last);
            *wedge = turn > 0 ? (ab_wedge){hub, next, last} : (ab_wedge){hub, last, next};
            return turn != 0;
        }
    }
    return false;
}

/* Slices cannot overlap while each starts where the sweep ends and none passes its other end. */
static uint32_t fan_end(const ab_view *view, const ab_primitives *primitives, uint32_t first,
                        uint32_t hub)
{
    ab_wedge sweep;
    if (!find_wedge(view, primitives, first, hub, &sweep)) {
        return first + 1;
    }
    uint32_t end = first + 1;
    ab_wedge slice;
    for (; end < primitives->count && find_wedge(view, primitives, end, hub, &slice); end++) {
        if (slice.from == sweep.to &&
            (slice.to == sweep.from || ab_wedge_misses(view, slice, sweep.from))) {
            sweep.to = slice.to;
        } else if (slice.to == sweep.from && ab_wedge_misses(view, slice, sweep.to)) {
            sweep.from = slice.from;
        } else {
            break;
        }
    }
    return end;
}

static uint32_t triangles_end(const ab_view *view, const ab_primitives *primitives, uint32_t first)
{
    if (primitives->count - first < LEAST_FAN) {
        return first + 1;
    }
    const uint32_t later[3] = {welded_at(view, primitives, first + LEAST_FAN - 1, 0),
                               welded_at(view, primitives, first + LEAST_FAN - 1, 1),
                               welded_at(view, primitives, first + LEAST_FAN - 1, 2)};
    for (uint32_t corner = 0; corner < 3; corner++) {
        const uint32_t hub = welded_at(view, primitives, first, corner);
        if (hub == later[0] || hub == later[1] || hub == later[2]) {
            const uint32_t end = fan_end(view, primitives, first, hub);
            if (end - first >= LEAST_FAN) {
                return end;
            }
        }
    }
    return first + 1;
}

typedef enum heading {
    UNSURE,
    RIGHT,
    LEFT,
    UP,
    DOWN
} heading;

/* What a segment does along its minor axis. */
enum {
    RISES = 1,
    FALLS = 2,
    IS_SHORT = 4
};

typedef struct segment {
    heading heading;
    unsigned traits;
} segment;

static segment describe_segment(const ab_view *view, const ab_primitives *primitives, uint32_t line)
{
    const uint32_t start = welded_at(view, primitives, line, 0);
    const uint32_t end = welded_at(view, primitives, line, 1);
    const ab_vertex *from = &view->vertices[start];
    const ab_vertex *to = &view->vertices[end];
    const float x = to->x - from->x;
    const float y = to->y - from->y;
    const float lead = fabsf(fabsf(x) - fabsf(y)) - 2 * (from->error + to->error);

    /* Clipping may leave a stub that heads anywhere. */
    if (!ab_view_same_zone(view, start, end) || !(lead > 0)) {
        return (segment){UNSURE, 0};
    }
    const bool level = fabsf(x) > fabsf(y);
    const float minor = level ? y : x;

    /* An error bound of more than the subpixel grid's step may hide a slope. */
    const float hidden = ab_higher(from->error + to->error - 2 * view->snap, 0);
    return (segment){level ? (x > 0 ? RIGHT : LEFT) : (y > 0 ? UP : DOWN),
                     (minor > -hidden ? RISES : 0u) | (minor < hidden ? FALLS : 0u) |
                         (lead < 2 ? IS_SHORT : 0u)};
}

/* Where the diamonds of two pixels touch. */
static bool is_on_diamond_tip(const ab_vertex *vertex)
{
    const float x = fabsf(vertex->x - floorf(vertex->x + 0.5f));
    const float y = fabsf(vertex->y - floorf(vertex->y + 0.5f));
    return ab_lower(x, y) <= 2 * vertex->error && ab_higher(x, y) >= 0.5f - 2 * vertex->error;
}

/* GL's rules for lines of width 1 without antialiasing: segments that share an endpoint and head
 * the same way along the same major axis produce no duplicate fragments. Two cases are left out.
 * llvmpipe can draw a joint on a diamond's tip twice. softpipe rounds ends to whole pixels, so that
 * short segments that zigzag can step back. */
static uint32_t polyline_end(const ab_view *view, const ab_primitives *primitives, uint32_t first)
{
    segment run = describe_segment(view, primitives, first);
    uint32_t end = first + 1;
    for (; run.heading != UNSURE && end < primitives->count; end++) {
        const uint32_t joint = welded_at(view, primitives, end, 0);
        if (joint != welded_at(view, primitives, end - 1, 1)) {
            break;
        }
        const segment next = describe_segment(view, primitives, end);
        run.traits |= next.traits;
        if (next.heading != run.heading || run.traits == (RISES | FALLS | IS_SHORT) ||
            is_on_diamond_tip(&view->vertices[joint])) {
            break;
        }
    }
    return end;
}

ab_group ab_group_find(const ab_view *view, const ab_primitives *primitives, float width,
                       uint32_t first)
{
    uint32_t end = first + 1;
    if (primitives->corners == 3) {
        end = triangles_end(view, primitives, first);
    } else if (primitives->corners == 2 && width <= 1 && !view->multisample) {
        end = polyline_end(view, primitives, first);
    }
    return (ab_group){end - first > 1 ? first + 1 : 0, end};
}
