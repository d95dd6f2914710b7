#include "fallback/overlap/group.h"

#include "fallback/overlap/pair.h"

enum {
    LEAST_FAN = 8 /* pair tests do as well on fewer slices */
};

static uint32_t name_at(const ab_view *view, const ab_primitives *primitives, uint32_t primitive,
                        uint32_t corner)
{
    return view->vertices[primitives->places[(size_t)primitive * primitives->corners + corner]]
        .name;
}

/* False unless the triangle has a corner at `hub` and a certain winding. */
static bool find_wedge(const ab_view *view, const ab_primitives *primitives, uint32_t triangle,
                       uint32_t hub, ab_wedge *wedge)
{
    for (uint32_t corner = 0; corner < 3; corner++) {
        if (name_at(view, primitives, triangle, corner) == hub) {
            const uint32_t next = name_at(view, primitives, triangle, (corner + 1) % 3);
            const uint32_t last = name_at(view, primitives, triangle, (corner + 2) % 3);
            const int turn = ab_view_turn(view, hub, next, last);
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
        if (sweep.from == sweep.to) {
            break;
        }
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
    const uint32_t later[3] = {name_at(view, primitives, first + LEAST_FAN - 1, 0),
                               name_at(view, primitives, first + LEAST_FAN - 1, 1),
                               name_at(view, primitives, first + LEAST_FAN - 1, 2)};
    for (uint32_t corner = 0; corner < 3; corner++) {
        const uint32_t hub = name_at(view, primitives, first, corner);
        if (hub == later[0] || hub == later[1] || hub == later[2]) {
            const uint32_t end = fan_end(view, primitives, first, hub);
            if (end - first >= LEAST_FAN) {
                return end;
            }
        }
    }
    return first + 1;
}

ab_group ab_group_find(const ab_view *view, const ab_primitives *primitives, float width,
                       uint32_t first)
{
    (void)width;
    const uint32_t end =
        primitives->corners == 3 ? triangles_end(view, primitives, first) : first + 1;
    return (ab_group){end - first > 1 ? first + 1 : 0, end};
}
