/* Gives every input that the driver lists for a program a random value, and reads back what an
 * evaluator asks for, by its names alone. */
#ifndef TESTS_VERTEX_DRAWS_H
#define TESTS_VERTEX_DRAWS_H

#include "driver.h"
#include "fallback/vertex/evaluator.h"

enum {
    DRAW_VERTICES = 24,
    DRAW_INSTANCES = 3,
    DRAW_FIRST = 3,
    MAX_LOCATIONS = 16,
    MAX_BLOCKS = 8,
    MAX_STRIDE = 40
};

typedef enum draw_style {
    STYLE_GRID,    /* a few small whole numbers, so that much is exact and many vertices meet */
    STYLE_TILES,   /* the same, under matrices that are not exact */
    STYLE_ANY,     /* fractions of many sizes */
    STYLE_FAR,     /* 100,000 from the origin, under matrices that bring that back */
    STYLE_FORMATS, /* any bits, in any format that the driver has */
    STYLE_COUNT
} draw_style;

typedef struct draw {
    GLuint program;
    draw_style style;
    uint64_t seed;
    ab_attribute_data arrays[MAX_LOCATIONS];
    uint8_t vertices[MAX_LOCATIONS][(DRAW_FIRST + DRAW_VERTICES) * MAX_STRIDE];
    GLuint buffers[MAX_LOCATIONS + MAX_BLOCKS];
    uint8_t *blocks[MAX_BLOCKS];
} draw;

/* For the current program. Returns false if it has inputs that this cannot set. */
bool draw_set_up(draw *draw);
void draw_tear_down(draw *draw);

/* An input that the driver has optimized away reads as zeros. Returns whether it has it. */
bool draw_read_attribute(const draw *draw, const ab_vertex_input *input, ab_attribute_data *data);
bool draw_read_uniform(const draw *draw, const ab_vertex_input *input, uint32_t words[16]);

#endif
