/* A draw's vertices on the screen, and what can be said of them whatever the rasterizer does.
 *
 * Screen space is in cells, with the centre of cell (i, j) at (i, j). A cell is a pixel, whose
 * centre is its only sample; or, multisampled, a fraction of one with samples anywhere inside.
 *
 * The real draw may differ from these positions in two ways. Each clip coordinate may be off by
 * AB_DRIFT of the largest of x, y and w; for a clipped primitive, the largest among all its
 * vertices. A position that the CPU computed may be off by its own error bound as well. Then the
 * vertex snaps to the subpixel grid, by any one rounding rule. */
#ifndef AB_OVERLAP_VERTEX_H
#define AB_OVERLAP_VERTEX_H

#include "fallback/base/memory.h"
#include "fallback/overlap/box.h"
#include "fallback/overlap/lanes.h"
#include "fallback/overlap/layers.h"

#include <math.h>

#define AB_DRIFT 0x1p-20f    /* 8 to 16 units in the last place */
#define AB_ROUNDING 0x1p-21f /* of float arithmetic here and in the viewport transform */

/* The guard band: where no coordinate passes this multiple of w, floats can project a vertex. */
#define AB_GUARD_BAND 64.0f

/* In a zone: its error bound leaves open which side of some plane the vertex is on. */
#define AB_ZONE_UNSURE 0x80U

typedef struct ab_vertex {
    float x;
    float y;
    float error; /* in x and in y, against other vertices; infinite outside the guard band */
    float w;
    float magnitude; /* the largest of |x|, |y| and |w| in clip space; infinite for a NaN */
    float padding;   /* how far its own error bound may move it, inside the guard band */
    uint32_t welded; /* the first equal vertex's index; only that one has the other members */
    uint32_t zone;   /* a bit for each clip plane that it is beyond */
} ab_vertex;

typedef struct ab_view {
    const float *positions;
    uint32_t stride;
    ab_uncertainty uncertainty;
    const ab_vertex *vertices; /* one for each position */

    bool multisample;
    int32_t shift;   /* a pixel is 1 << shift cells wide */
    ab_box window;   /* the cells that can be drawn */
    float scale[2];  /* from normalized device coordinates to cells */
    float offset[2]; /* likewise */
    float snap;      /* one step of the subpixel grid */
} ab_view;

static inline const float *ab_view_position(const ab_view *view, uint32_t place)
{
    return view->positions + (size_t)place * view->stride;
}

static inline ab_position_error ab_view_error(const ab_view *view, uint32_t place)
{
    const ab_position_error *errors = view->uncertainty.errors;
    return errors != NULL ? errors[place] : (ab_position_error){0, 0, 0};
}

/* One bound for x, y and w. */
static inline float ab_view_planar_error(const ab_view *view, uint32_t place)
{
    const ab_position_error error = ab_view_error(view, place);
    return ab_higher(error.xy, error.w);
}

/* Whether no clip plane can cut the edge between them. */
static inline bool ab_view_same_zone(const ab_view *view, uint32_t a, uint32_t b)
{
    return view->vertices[a].zone == view->vertices[b].zone &&
           view->vertices[b].zone < AB_ZONE_UNSURE;
}

/* All but the vertices. With the caller's bounds, only the window has a meaning. */
ab_view ab_view_make(const ab_split_desc *desc, uint32_t corners);

/* Projects and welds `count` positions. `table` is scratch of ab_view_table_size entries. */
size_t ab_view_table_size(uint32_t count);
void ab_view_project(ab_view *view, uint32_t count, ab_vertex *vertices, uint32_t *table);

/* The slow halves of the two functions below. */
int ab_view_turn_in_clip_space(const ab_view *view, uint32_t a, uint32_t b, uint32_t c);
int ab_view_turn_of_cut_edges(const ab_view *view, uint32_t hub, uint32_t b, uint32_t c);

/* 1 where a, b, c certainly run counterclockwise, -1 where certainly clockwise, or else 0. */
static inline int ab_view_turn(const ab_view *view, uint32_t a, uint32_t b, uint32_t c)
{
    const ab_vertex *p = &view->vertices[a];
    const ab_vertex *q = &view->vertices[b];
    const ab_vertex *r = &view->vertices[c];
    const float error = ab_higher(p->error, ab_higher(q->error, r->error));
    if (error == INFINITY) {
        return ab_view_turn_in_clip_space(view, a, b, c);
    }
    const float ux = q->x - p->x;
    const float uy = q->y - p->y;
    const float vx = r->x - p->x;
    const float vy = r->y - p->y;
    const float area = ux * vy - uy * vx;

    /* Moving a vertex changes the area by the move times the opposite side. */
    const float sides =
        fabsf(ux) + fabsf(uy) + fabsf(vx) + fabsf(vy) + fabsf(ux - vx) + fabsf(uy - vy);
    const float error_bound = error * (sides + 8 * error);
    return (area > error_bound) - (area < -error_bound);
}

/* Likewise for the edges from `hub` as they are drawn. Clipping ends an edge at a new vertex,
 * and snapping that one turns the edge the more, the nearer it is to the hub. */
static inline int ab_view_turn_of_edges(const ab_view *view, uint32_t hub, uint32_t b, uint32_t c)
{
    if (ab_view_same_zone(view, hub, b) && ab_view_same_zone(view, hub, c)) {
        return ab_view_turn(view, hub, b, c);
    }
    return ab_view_turn_of_cut_edges(view, hub, b, c);
}

/* The primitives of all instances. */
typedef struct ab_primitives {
    const uint32_t *places; /* in the positions, `corners` for each primitive */
    uint32_t corners;
    uint32_t count;
} ab_primitives;

/* Three welded indices: the angle at `hub`, counterclockwise from one to the other. */
typedef struct ab_wedge {
    uint32_t hub;
    uint32_t from;
    uint32_t to;
} ab_wedge;

/* Whether the ray from the hub through `welded` certainly misses a wedge of under half a turn. */
static inline bool ab_wedge_misses(const ab_view *view, ab_wedge wedge, uint32_t welded)
{
    return ab_view_turn_of_edges(view, wedge.hub, wedge.from, welded) < 0 ||
           ab_view_turn_of_edges(view, wedge.hub, welded, wedge.to) < 0;
}

#endif
