/* Turns any topology into a plain list, and finds the vertices that the list uses. */
#ifndef AB_OVERLAP_ASSEMBLY_H
#define AB_OVERLAP_ASSEMBLY_H

#include "fallback/base/memory.h"

/* GL's numbers. */
typedef enum ab_topology {
    AB_POINTS,
    AB_LINES,
    AB_LINE_LOOP,
    AB_LINE_STRIP,
    AB_TRIANGLES,
    AB_TRIANGLE_STRIP,
    AB_TRIANGLE_FAN,
    AB_QUADS,
    AB_QUAD_STRIP,
    AB_POLYGON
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
 * provoking vertices. A quad is two triangles in a row: its corners are the first two of the first
 * and the last two of the second. */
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

typedef struct ab_stream_place {
    uint32_t offset; /* of the primitive's first vertex, among the draw's `count` */
    bool reversed;   /* it is an odd triangle of its strip */
} ab_stream_place;

/* Where each primitive of a list, a line strip or a triangle strip lies in the draw. */
void ab_locate_primitives(const ab_assembly_desc *desc, ab_stream_place *places);

typedef struct ab_assembler {
    ab_assembly assembly;
    ab_buffer indices;  /* the caller's, widened; then room for sorting */
    ab_buffer vertices; /* of the assembly */
    ab_buffer sorted;
    ab_buffer runs;
    ab_buffer run_starts; /* for each run, the positions of one instance before it */
} ab_assembler;

/* A failure leaves an empty assembly. */
bool ab_assembler_run(ab_assembler *assembler, const ab_heap *heap, const ab_assembly_desc *desc);
void ab_assembler_release(ab_assembler *assembler, const ab_heap *heap);

/* For each corner of each primitive of each instance, its place in ab_split_desc's positions. */
void ab_assembler_locate(const ab_assembler *assembler, uint32_t instance_count, uint32_t *places);

#endif
