/* The steps of a split, each in a file of its own:
 *
 *   vertex    projects the positions, and welds equal ones to one index
 *   shape     bounds each primitive, or each quad, by all that a rasterizer may make of it
 *   grid      finds the earlier shapes near each one, and asks `pair` whether they may overlap
 *   cover     turns each layer's boxes into rectangles
 *
 * Whatever is uncertain counts as "may overlap", which can cost a layer but never a pixel. vertex.h
 * and pair.h state what is assumed of the rasterizer. */
#include "fallback/overlap/overlap.h"

#include "fallback/overlap/cover.h"
#include "fallback/overlap/grid.h"

#include <string.h>

enum buffer_role {
    PLACES,
    VERTICES,
    WELD_TABLE,
    SHAPES,
    SHAPE_LAYERS,
    LAYER_ENDS,
    ORDER,
    BOXES,
    PRIMITIVES,
    RECTS,
    LAYERS,
    BUFFER_COUNT
};

struct ab_overlap {
    const ab_heap *heap;
    ab_assembler assembler;
    ab_grid grid;
    ab_buffer buffers[BUFFER_COUNT];
};

static void *reserve(ab_overlap *overlap, enum buffer_role role, size_t count, size_t size)
{
    return ab_buffer_reserve(overlap->heap, &overlap->buffers[role], count, size);
}

ab_overlap *ab_overlap_create(const ab_heap *heap)
{
    ab_overlap *overlap = ab_allocate(heap, 1, sizeof *overlap);
    if (overlap != NULL) {
        overlap->heap = heap;
    }
    return overlap;
}

void ab_overlap_destroy(ab_overlap *overlap)
{
    if (overlap == NULL) {
        return;
    }
    ab_assembler_release(&overlap->assembler, overlap->heap);
    ab_grid_release(&overlap->grid, overlap->heap);
    for (int i = 0; i < BUFFER_COUNT; i++) {
        ab_buffer_release(overlap->heap, &overlap->buffers[i]);
    }
    ab_release(overlap->heap, overlap);
}

bool ab_overlap_assemble(ab_overlap *overlap, const ab_assembly_desc *desc, ab_assembly *assembly)
{
    if (!ab_assembler_run(&overlap->assembler, overlap->heap, desc)) {
        return false;
    }
    *assembly = overlap->assembler.assembly;
    return true;
}

/* Both return the shapes, or NULL where there is no memory. */
static const ab_shape *shape_positions(ab_overlap *overlap, const ab_split_desc *desc,
                                       ab_view *view, uint32_t total, uint32_t *count)
{
    const ab_assembly *assembly = &overlap->assembler.assembly;
    const uint64_t positions = (uint64_t)assembly->position_count * desc->instance_count;
    if (positions >= UINT32_MAX) {
        return NULL;
    }
    const uint32_t position_count = (uint32_t)positions;
    uint32_t *places = reserve(overlap, PLACES, total, assembly->corners * sizeof *places);
    ab_vertex *vertices = reserve(overlap, VERTICES, position_count, sizeof *vertices);
    uint32_t *table =
        reserve(overlap, WELD_TABLE, ab_view_table_size(position_count), sizeof *table);
    ab_shape *shapes = reserve(overlap, SHAPES, total, sizeof *shapes);
    if (places == NULL || vertices == NULL || table == NULL || shapes == NULL) {
        return NULL;
    }
    ab_assembler_locate(&overlap->assembler, desc->instance_count, places);
    ab_view_project(view, position_count, vertices, table);
    const ab_primitives primitives = {places, assembly->corners, total};
    *count = ab_shapes_from_positions(view, desc, &primitives, shapes);
    return shapes;
}

static const ab_shape *shape_bounds(ab_overlap *overlap, const ab_split_desc *desc,
                                    const ab_view *view, uint32_t total, uint32_t *count)
{
    const uint32_t step = desc->primitives_per_bound > 0 ? desc->primitives_per_bound : 1;
    ab_shape *shapes = reserve(overlap, SHAPES, total / step + 1, sizeof *shapes);
    if (shapes != NULL) {
        *count = ab_shapes_from_bounds(view, desc, total, shapes);
    }
    return shapes;
}

/* A draw's shapes, by layer and then in drawing order. */
typedef struct sorted_shapes {
    const ab_shape *shapes;
    const uint32_t *order;
    const uint32_t *layer_ends; /* in `order` */
    uint32_t layer_count;
    uint32_t largest_layer; /* its number of shapes */
} sorted_shapes;

static bool sort_shapes(ab_overlap *overlap, const ab_view *view, const ab_shape *shapes,
                        uint32_t count, sorted_shapes *sorted)
{
    uint32_t *layers = reserve(overlap, SHAPE_LAYERS, count, sizeof *layers);
    uint32_t *order = reserve(overlap, ORDER, count, sizeof *order);
    if (layers == NULL || order == NULL) {
        return false;
    }
    const uint32_t layer_count =
        ab_grid_stack(&overlap->grid, overlap->heap, view, shapes, count, layers);
    uint32_t *ends = reserve(overlap, LAYER_ENDS, layer_count, sizeof *ends);
    if (layer_count == 0 || ends == NULL) {
        return false;
    }

    memset(ends, 0, layer_count * sizeof *ends);
    for (uint32_t i = 0; i < count; i++) {
        ends[layers[i]]++;
    }
    uint32_t largest = 0;
    for (uint32_t layer = 0, start = 0; layer < layer_count; layer++) {
        const uint32_t size = ends[layer];
        largest = size > largest ? size : largest;
        ends[layer] = start;
        start += size;
    }
    for (uint32_t i = 0; i < count; i++) {
        order[ends[layers[i]]++] = i;
    }
    *sorted = (sorted_shapes){shapes, order, ends, layer_count, largest};
    return true;
}

static ab_box pixels_of(const ab_view *view, ab_box cells)
{
    const int32_t shift = view->shift;
    return (ab_box){cells.left >> shift, cells.bottom >> shift, ((cells.right - 1) >> shift) + 1,
                    ((cells.top - 1) >> shift) + 1};
}

static const ab_overlap_layer *list_layers(ab_overlap *overlap, const ab_view *view,
                                           const sorted_shapes *sorted, uint32_t total,
                                           uint32_t rect_cost)
{
    const uint32_t shape_count = sorted->layer_ends[sorted->layer_count - 1];
    ab_overlap_layer *layers = reserve(overlap, LAYERS, sorted->layer_count, sizeof *layers);
    uint32_t *primitives = reserve(overlap, PRIMITIVES, total, sizeof *primitives);
    ab_rect *rects = reserve(overlap, RECTS, shape_count, AB_COVER_RECTS_FOR_EACH * sizeof *rects);
    ab_box *boxes =
        reserve(overlap, BOXES, sorted->largest_layer, AB_COVER_ROOM_FOR_EACH * sizeof *boxes);
    if (layers == NULL || primitives == NULL || rects == NULL || boxes == NULL) {
        return NULL;
    }
    for (uint32_t layer = 0, next = 0; layer < sorted->layer_count; layer++) {
        uint32_t box_count = 0;
        uint32_t primitive_count = 0;
        for (; next < sorted->layer_ends[layer]; next++) {
            const ab_shape *shape = &sorted->shapes[sorted->order[next]];
            boxes[box_count++] = pixels_of(view, shape->box);
            for (uint32_t i = 0; i < shape->primitive_count; i++) {
                primitives[primitive_count++] = shape->first_primitive + i;
            }
        }
        const uint32_t rect_count = ab_cover(boxes, box_count, rect_cost, rects);
        layers[layer] = (ab_overlap_layer){primitives, primitive_count, rects, rect_count};
        primitives += primitive_count;
        rects += rect_count;
    }
    return layers;
}

bool ab_overlap_split(ab_overlap *overlap, const ab_split_desc *desc, ab_layers *layers)
{
    const ab_assembly *assembly = &overlap->assembler.assembly;
    const uint32_t total = assembly->primitive_count * desc->instance_count;
    ab_view view = ab_view_make(desc, assembly->corners);
    *layers = (ab_layers){NULL, 0};
    overlap->grid.work = 0;
    if (total == 0 || ab_box_is_empty(view.window)) {
        return true;
    }

    uint32_t count = 0;
    const ab_shape *shapes = desc->bounds != NULL
                                 ? shape_bounds(overlap, desc, &view, total, &count)
                                 : shape_positions(overlap, desc, &view, total, &count);
    if (shapes == NULL || count == 0) {
        return shapes != NULL;
    }
    sorted_shapes sorted;
    if (!sort_shapes(overlap, &view, shapes, count, &sorted)) {
        return false;
    }
    layers->layers = list_layers(overlap, &view, &sorted, total, desc->rect_cost);
    layers->count = layers->layers != NULL ? sorted.layer_count : 0;
    return layers->layers != NULL;
}

uint64_t ab_overlap_work(const ab_overlap *overlap)
{
    return overlap->grid.work;
}
