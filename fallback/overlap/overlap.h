/* Splits a draw into layers, in each of which no sample is drawn twice.
 *
 * The caller assembles the draw's primitives, finds the positions of the vertices that the
 * assembly asks for, and splits. Drawing the layers in order then gives what drawing the
 * primitives one by one would. All results live in the ab_overlap until its next use.
 *
 * Two primitives that may share a sample are in different layers, the earlier one lower. The work
 * is near-linear, memory grows only with the draw, and there are at most two rectangles for each
 * primitive. Antialiased primitives and polygon modes other than fill are not modelled. */
#ifndef AB_OVERLAP_OVERLAP_H
#define AB_OVERLAP_OVERLAP_H

#include "fallback/base/memory.h"

#include <anyblend/pipeline.h>

/* Scratch memory, reused so that a draw seen before allocates nothing. */
typedef struct ab_overlap ab_overlap;

/* GL's numbers. */
typedef enum ab_topology {
    AB_POINTS,
    AB_LINES,
    AB_LINE_LOOP,
    AB_LINE_STRIP,
    AB_TRIANGLES,
    AB_TRIANGLE_STRIP,
    AB_TRIANGLE_FAN
} ab_topology;

typedef struct ab_assembly_desc {
    ab_topology topology;
    uint32_t first; /* without indices */
    uint32_t count;
    const void *indices; /* NULL: first, first + 1, ...; at any alignment */
    uint32_t index_size; /* 1, 2 or 4 bytes */
    bool restart;
    uint32_t restart_index;
    bool first_vertex_provokes;
} ab_assembly_desc;

typedef struct ab_vertex_run {
    uint32_t first;
    uint32_t count;
} ab_vertex_run;

/* One instance, as a plain list of points, lines or triangles with the same winding and the same
 * provoking vertices. */
typedef struct ab_assembly {
    uint32_t corners; /* vertices in a primitive: 1, 2 or 3 */
    uint32_t primitive_count;
    const uint32_t *vertices; /* `corners` vertex indices for each primitive */

    /* The vertices whose positions are needed, ascending: one run, unless the indices are sparse.
     * `position_count` is the runs' total, and is bounded by a small multiple of the count. */
    const ab_vertex_run *runs;
    uint32_t run_count;
    uint32_t position_count;
} ab_assembly;

typedef enum ab_cull {
    AB_CULL_NONE,
    AB_CULL_CLOCKWISE, /* as seen in window coordinates, y up */
    AB_CULL_COUNTERCLOCKWISE,
    AB_CULL_ALL
} ab_cull;

typedef struct ab_split_desc {
    uint32_t instance_count; /* at least 1 */
    ab_rect region;          /* nothing is drawn outside it; x and y are not negative */

    /* What one more rectangle costs, in pixels copied. Neighbours merge where that is cheaper. */
    uint32_t rect_cost;

    /* Either: the caller's own rectangles, as in ab_draw_desc, already checked to be enough. */
    const ab_rect *bounds;
    uint32_t primitives_per_bound;

    /* Or: clip-space x, y, z, w of each run's vertices in turn, all instances of one run before
     * the next run, as one instanced draw for each run leaves them. With a stride of 5 floats the
     * fifth is the point size. They may differ in the last bits from what the real draw computes,
     * but vertices that are equal here are equal there. */
    const float *positions;
    uint32_t stride;
    float viewport[4];      /* x, y, width, height; the height is negative for a flipped y */
    float width;            /* of lines; of points where the stride is 4, else their least size */
    ab_cull cull;           /* triangles only */
    uint32_t subpixel_bits; /* the rasterizer's, at least 4 */
    bool multisample;       /* samples lie anywhere in a pixel, not just at its centre */
    bool stray_lines;       /* a line that comes near w = 0 may draw anywhere in the region */
} ab_split_desc;

typedef struct ab_layer {
    /* instance * primitive_count + primitive, ascending. Those that draw nothing may be absent. */
    const uint32_t *primitives;
    uint32_t primitive_count;

    /* Disjoint, inside the region, and together over every pixel that the layer may touch. */
    const ab_rect *rects;
    uint32_t rect_count;
} ab_layer;

typedef struct ab_layers {
    const ab_layer *layers;
    uint32_t count;
} ab_layers;

/* Keeps the pointer to `heap`. NULL where there is no memory. */
ab_overlap *ab_overlap_create(const ab_heap *heap);
void ab_overlap_destroy(ab_overlap *overlap);

/* Both return false where there is no memory. Splitting takes the last assembly, which stays
 * valid; its primitives times the instances must fit in 31 bits. */
bool ab_overlap_assemble(ab_overlap *overlap, const ab_assembly_desc *desc, ab_assembly *assembly);
bool ab_overlap_split(ab_overlap *overlap, const ab_split_desc *desc, ab_layers *layers);

/* The steps that the last split's search took, by which tests hold it near-linear. */
uint64_t ab_overlap_work(const ab_overlap *overlap);

#endif
