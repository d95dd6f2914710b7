/* What a split is given, and the layers that it gives. */
#ifndef AB_OVERLAP_LAYERS_H
#define AB_OVERLAP_LAYERS_H

#include <anyblend/pipeline.h>

typedef enum ab_cull {
    AB_CULL_NONE,
    AB_CULL_CLOCKWISE, /* as seen in window coordinates, y up */
    AB_CULL_COUNTERCLOCKWISE,
    AB_CULL_ALL
} ab_cull;

/* How far a vertex's clip coordinates in the real draw may be from those that were computed. */
typedef struct ab_position_error {
    float xy; /* each of the two */
    float z;
    float w;
} ab_position_error;

/* What is not known of positions that the CPU computed. Zeroed for those that the driver gave. */
typedef struct ab_uncertainty {
    const ab_position_error *errors; /* one for each position; finite */

    /* `key_size` words for each position. Equal positions are equal in the real draw only if their
     * keys are equal too. */
    const uint32_t *keys;
    uint32_t key_size;
} ab_uncertainty;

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
    ab_uncertainty uncertainty;
    float viewport[4];      /* x, y, width, height; the height is negative for a flipped y */
    float width;            /* of lines; of points where the stride is 4, else their least size */
    ab_cull cull;           /* triangles only */
    uint32_t subpixel_bits; /* the rasterizer's, at least 4 */
    bool multisample;       /* samples lie anywhere in a pixel, not just at its centre */
    bool stray_lines;       /* a line that comes near w = 0 may draw anywhere in the region */
} ab_split_desc;

typedef struct ab_overlap_layer {
    /* instance * primitive_count + primitive, ascending. Those that draw nothing may be absent. */
    const uint32_t *primitives;
    uint32_t primitive_count;

    /* Disjoint, inside the region, and together over every pixel that the layer may touch. */
    const ab_rect *rects;
    uint32_t rect_count;
} ab_overlap_layer;

typedef struct ab_layers {
    const ab_overlap_layer *layers;
    uint32_t count;
} ab_layers;

#endif
