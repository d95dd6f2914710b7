#include "fallback/overlap/grid.h"

#include "fallback/overlap/pair.h"

#include <stddef.h>
#include <string.h>

enum {
    LEAF_SIZE = 32,
    BURIED = 6,          /* layers under a leaf's top, at which a shape may be forgotten */
    BRANCH_LIFE = 64,    /* layers that a branch grows by before it becomes a leaf again */
    GROUP_SHIFT = 6,     /* a leaf of 1 << this pixels or less may forget a group */
    WORK_FOR_EACH = 512, /* past this much work for each shape, leaves stop splitting */
    SPARE_SHAPES = 4096, /* added to the count in both budgets, so that small draws are exact */
    KEY_BITS = 7
};

typedef struct grid_node {
    uint32_t top;   /* above every layer in the node */
    uint32_t floor; /* above every forgotten shape, but for those of `group` */
    uint32_t group;
    uint32_t group_floor;
    uint32_t children; /* the first of four; 0 in a leaf; in a free block, the next one */
    uint32_t born;     /* a branch's top when it split */
    uint32_t count;
    uint32_t keys[LEAF_SIZE];
    uint32_t layers[LEAF_SIZE];
    uint32_t shapes[LEAF_SIZE];
} grid_node;

/* A node, and its square of 1 << shift cells. */
typedef struct square {
    uint32_t node;
    int32_t left;
    int32_t bottom;
    int32_t shift;
} square;

typedef struct stacker {
    ab_grid *grid;
    const ab_heap *heap;
    const ab_view *view;
    const ab_shape *shapes;
    uint32_t *tested_by;
    grid_node *nodes; /* moves as it grows */
    size_t node_count;
    size_t node_limit;
    uint32_t free_block;
    uint64_t work;
    uint64_t work_limit;
    bool failed;

    ab_box extent;
    int32_t shift; /* of the roots */
    int32_t columns;
} stacker;

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static square quarter(const stacker *stack, square whole, uint32_t index)
{
    const int32_t half = (1 << whole.shift) / 2;
    return (square){stack->nodes[whole.node].children + index, whole.left + (index & 1 ? half : 0),
                    whole.bottom + (index & 2 ? half : 0), ab_most(whole.shift - 1, 0)};
}

static ab_box part_in(const ab_shape *shape, square at)
{
    const int32_t size = 1 << at.shift;
    return ab_box_intersection(shape->box,
                               (ab_box){at.left, at.bottom, at.left + size, at.bottom + size});
}

static inline bool touches(const stacker *stack, const ab_shape *shape, square at)
{
    const ab_box part = part_in(shape, at);
    return !ab_box_is_empty(part) && ab_shape_reaches(stack->view, shape, part);
}

/* A shape's box inside a square, a byte for each side: left, bottom, 127 - right, 127 - top. */
static inline uint32_t key_of(const ab_shape *shape, square at)
{
    const ab_box part = part_in(shape, at);
    const int32_t drop = ab_most(at.shift - KEY_BITS, 0);
    const uint32_t left = (uint32_t)(part.left - at.left) >> drop;
    const uint32_t bottom = (uint32_t)(part.bottom - at.bottom) >> drop;
    const uint32_t right = (uint32_t)(part.right - 1 - at.left) >> drop;
    const uint32_t top = (uint32_t)(part.top - 1 - at.bottom) >> drop;
    return left | bottom << 8 | (127 - right) << 16 | (127 - top) << 24;
}

/* Boxes meet unless a left passes the other's right, and so on: then a byte's sum passes 127. */
static bool keys_meet(uint32_t a, uint32_t b)
{
    return ((a + (b << 16 | b >> 16)) & 0x80808080u) == 0;
}

static uint32_t search_leaf(stacker *stack, square at, uint32_t index, uint32_t layer)
{
    const grid_node *leaf = &stack->nodes[at.node];
    const ab_shape *shape = &stack->shapes[index];
    layer = larger(layer, leaf->floor);
    if (leaf->group != shape->group) {
        layer = larger(layer, leaf->group_floor);
    }

    const uint32_t key = key_of(shape, at);
    uint8_t found[LEAF_SIZE];
    uint32_t found_count = 0;
    for (uint32_t i = 0; i < leaf->count; i++) {
        found[found_count] = (uint8_t)i;
        found_count += (uint32_t)keys_meet(leaf->keys[i], key) & (leaf->layers[i] >= layer);
    }

    /* The newest tend to be highest, and then rule out the rest. */
    while (found_count > 0) {
        const uint32_t i = found[--found_count];
        const uint32_t other = leaf->shapes[i];
        if (leaf->layers[i] < layer || stack->tested_by[other] == index) {
            continue;
        }
        stack->tested_by[other] = index;
        stack->work++;
        if (ab_shapes_may_overlap(stack->view, shape, &stack->shapes[other])) {
            layer = leaf->layers[i] + 1;
        }
    }
    return layer;
}

/* Raises `layer` above everything in the square that the shape may overlap. */
static uint32_t search(stacker *stack, square at, uint32_t index, uint32_t layer)
{
    const grid_node *node = &stack->nodes[at.node];
    stack->work++;
    if (node->top <= layer || !touches(stack, &stack->shapes[index], at)) {
        return layer;
    }
    if (node->children == 0) {
        return search_leaf(stack, at, index, layer);
    }
    for (uint32_t i = 0; i < 4; i++) {
        layer = search(stack, quarter(stack, at, i), index, layer);
    }
    return layer;
}

static void append(grid_node *leaf, uint32_t key, uint32_t layer, uint32_t shape)
{
    leaf->keys[leaf->count] = key;
    leaf->layers[leaf->count] = layer;
    leaf->shapes[leaf->count++] = shape;
    leaf->top = larger(leaf->top, layer + 1);
}

static uint32_t count_below(const grid_node *leaf, uint32_t layer)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < leaf->count; i++) {
        count += leaf->layers[i] < layer;
    }
    return count;
}

static void forget_below(grid_node *leaf, uint32_t layer)
{
    const uint32_t count = leaf->count;
    leaf->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (leaf->layers[i] < layer) {
            leaf->floor = larger(leaf->floor, leaf->layers[i] + 1);
        } else {
            append(leaf, leaf->keys[i], leaf->layers[i], leaf->shapes[i]);
        }
    }
}

/* Forgets the newest shapes, if they are half of the leaf and all in `group`. */
static bool forget_group(const stacker *stack, grid_node *leaf, uint32_t group)
{
    if (group == 0 || stack->shapes[leaf->shapes[LEAF_SIZE / 2]].group != group) {
        return false;
    }
    leaf->floor = larger(leaf->floor, leaf->group_floor);
    leaf->group = group;
    while (leaf->count > 0 && stack->shapes[leaf->shapes[leaf->count - 1]].group == group) {
        leaf->group_floor = larger(leaf->group_floor, leaf->layers[--leaf->count] + 1);
    }
    return true;
}

/* The first of four nodes, or 0 where the budget or the memory is spent. */
static uint32_t take_block(stacker *stack)
{
    const uint32_t block = stack->free_block;
    if (block != 0) {
        stack->free_block = stack->nodes[block].children;
        return block;
    }
    if (stack->node_count + 4 > stack->node_limit || stack->failed) {
        return 0;
    }
    grid_node *nodes =
        ab_buffer_reserve(stack->heap, &stack->grid->nodes, stack->node_count + 4, sizeof *nodes);
    if (nodes == NULL) {
        stack->failed = true;
        return 0;
    }
    stack->nodes = nodes;
    stack->node_count += 4;
    return (uint32_t)stack->node_count - 4;
}

static bool split(stacker *stack, square at)
{
    const uint32_t block = at.shift > 0 && stack->work < stack->work_limit ? take_block(stack) : 0;
    if (block == 0) {
        return false;
    }
    grid_node *parent = &stack->nodes[at.node];
    parent->children = block;
    parent->born = parent->top;
    for (uint32_t i = 0; i < 4; i++) {
        const square part = quarter(stack, at, i);
        grid_node *child = &stack->nodes[part.node];
        memcpy(child, parent, offsetof(grid_node, keys));
        child->top = larger(parent->floor, parent->group_floor);
        child->children = 0;
        child->count = 0;
        for (uint32_t j = 0; j < parent->count; j++) {
            const ab_shape *shape = &stack->shapes[parent->shapes[j]];
            if (touches(stack, shape, part)) {
                append(child, key_of(shape, part), parent->layers[j], parent->shapes[j]);
            }
        }
    }
    stack->work += 4 * LEAF_SIZE;
    return true;
}

/* Forgets everything, so that large shapes stop paying for the small ones far below them. */
static void collapse(stacker *stack, uint32_t index)
{
    grid_node *node = &stack->nodes[index];
    const uint32_t block = node->children;
    if (block != 0) {
        for (uint32_t i = 0; i < 4; i++) {
            collapse(stack, block + i);
        }
        stack->nodes[block].children = stack->free_block;
        stack->free_block = block;
    }
    node->floor = node->top;
    node->children = 0;
    node->count = 0;
}

/* Afterwards the leaf has room, or is a branch. */
static void relieve(stacker *stack, square at, uint32_t group)
{
    grid_node *leaf = &stack->nodes[at.node];
    if (leaf->top > BURIED && count_below(leaf, leaf->top - BURIED) >= LEAF_SIZE / 4) {
        forget_below(leaf, leaf->top - BURIED);
        return;
    }
    if (at.shift <= GROUP_SHIFT + stack->view->shift && forget_group(stack, leaf, group)) {
        return;
    }
    if (split(stack, at) || forget_group(stack, leaf, group)) {
        return;
    }
    uint32_t lowest = UINT32_MAX;
    for (uint32_t i = 0; i < leaf->count; i++) {
        lowest = leaf->layers[i] < lowest ? leaf->layers[i] : lowest;
    }
    forget_below(leaf, lowest + 1);
}

static void insert(stacker *stack, square at, uint32_t index, uint32_t layer)
{
    const ab_shape *shape = &stack->shapes[index];
    stack->work++;
    if (!touches(stack, shape, at)) {
        return;
    }
    grid_node *node = &stack->nodes[at.node];
    if (node->children != 0 && layer >= node->born + BRANCH_LIFE) {
        collapse(stack, at.node);
    } else if (node->children == 0 && node->count == LEAF_SIZE) {
        relieve(stack, at, shape->group);
        node = &stack->nodes[at.node];
    }

    node->top = larger(node->top, layer + 1);
    if (node->children != 0) {
        for (uint32_t i = 0; i < 4; i++) {
            insert(stack, quarter(stack, at, i), index, layer);
        }
    } else if (shape->group != 0 && shape->group == node->group) {
        node->group_floor = larger(node->group_floor, layer + 1);
    } else {
        append(node, key_of(shape, at), layer, index);
    }
}

static square root_at(const stacker *stack, int32_t column, int32_t row)
{
    return (square){(uint32_t)row * (uint32_t)stack->columns + (uint32_t)column,
                    stack->extent.left + (column << stack->shift),
                    stack->extent.bottom + (row << stack->shift), stack->shift};
}

static uint32_t place_shape(stacker *stack, uint32_t index)
{
    const ab_box box = stack->shapes[index].box;
    const int32_t left = (box.left - stack->extent.left) >> stack->shift;
    const int32_t right = (box.right - 1 - stack->extent.left) >> stack->shift;
    const int32_t bottom = (box.bottom - stack->extent.bottom) >> stack->shift;
    const int32_t top = (box.top - 1 - stack->extent.bottom) >> stack->shift;
    uint32_t layer = 0;
    for (int32_t row = bottom; row <= top; row++) {
        for (int32_t column = left; column <= right; column++) {
            layer = search(stack, root_at(stack, column, row), index, layer);
        }
    }
    for (int32_t row = bottom; row <= top; row++) {
        for (int32_t column = left; column <= right; column++) {
            insert(stack, root_at(stack, column, row), index, layer);
        }
    }
    return layer;
}

/* Roots are about as large as the shapes, so that a shape touches few on average, and there are
 * fewer of them than shapes. Returns their number. */
static size_t lay_out_roots(stacker *stack, uint32_t count)
{
    ab_box extent = stack->shapes[0].box;
    double squares = 0;
    for (uint32_t i = 0; i < count; i++) {
        const double side = ab_box_longer_side(stack->shapes[i].box);
        extent = ab_box_union(extent, stack->shapes[i].box);
        squares += side * side;
    }
    stack->extent = extent;
    for (stack->shift = 0;; stack->shift++) {
        const double size = 1 << stack->shift;
        const int32_t rows = ((extent.top - extent.bottom - 1) >> stack->shift) + 1;
        stack->columns = ((extent.right - extent.left - 1) >> stack->shift) + 1;
        const uint64_t roots = (uint64_t)rows * (uint64_t)stack->columns;
        if (size * size * count >= squares && roots <= count / 3 + 1) {
            return (size_t)roots;
        }
    }
}

uint32_t ab_grid_stack(ab_grid *grid, const ab_heap *heap, const ab_view *view,
                       const ab_shape *shapes, uint32_t count, uint32_t *layers)
{
    if (count == 1) {
        layers[0] = 0;
        return 1;
    }
    stacker stack = {.grid = grid, .heap = heap, .view = view, .shapes = shapes};
    stack.node_count = lay_out_roots(&stack, count);
    stack.node_limit = stack.node_count + count + SPARE_SHAPES;
    stack.work_limit = ((uint64_t)count + SPARE_SHAPES) * WORK_FOR_EACH;
    stack.nodes = ab_buffer_reserve(heap, &grid->nodes, stack.node_count, sizeof *stack.nodes);
    stack.tested_by = ab_buffer_reserve(heap, &grid->tested_by, count, sizeof *stack.tested_by);
    if (stack.nodes == NULL || stack.tested_by == NULL) {
        return 0;
    }
    for (size_t i = 0; i < stack.node_count; i++) {
        memset(&stack.nodes[i], 0, offsetof(grid_node, keys));
    }

    uint32_t layer_count = 0;
    for (uint32_t i = 0; i < count && !stack.failed; i++) {
        stack.tested_by[i] = i;
        layers[i] = place_shape(&stack, i);
        layer_count = larger(layer_count, layers[i] + 1);
    }
    grid->work = stack.work;
    return stack.failed ? 0 : layer_count;
}

void ab_grid_release(ab_grid *grid, const ab_heap *heap)
{
    ab_buffer_release(heap, &grid->nodes);
    ab_buffer_release(heap, &grid->tested_by);
}
