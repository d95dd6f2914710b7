/* Gives each shape its layer: one above the highest earlier shape that it may overlap.
 *
 * Earlier shapes are kept in a grid of quadtrees, whose leaves list a bounded number of them. A
 * full leaf splits, or forgets some and raises its floor: the least layer of anything that touches
 * it from then on. Forgetting is always sound. It is kept to where it costs few layers: shapes
 * buried under several others, shapes of one group, and crowds that splitting cannot thin. */
#ifndef AB_OVERLAP_GRID_H
#define AB_OVERLAP_GRID_H

#include "fallback/overlap/shape.h"

typedef struct ab_grid {
    ab_buffer nodes;
    ab_buffer tested_by; /* for each shape, the last one that was tested against it */
    uint64_t work;       /* nodes visited and pairs tested in the last draw */
} ab_grid;

/* Needs at least one shape. Returns the number of layers, or 0 where there is no memory. Each
 * layer up to that number has a shape. */
uint32_t ab_grid_stack(ab_grid *grid, const ab_heap *heap, const ab_view *view,
                       const ab_shape *shapes, uint32_t count, uint32_t *layers);
void ab_grid_release(ab_grid *grid, const ab_heap *heap);

#endif
