/* Draws a scene twice, with plain GL's own blending and through the library, and compares the
 * colours, depths and stencil values that each leaves. */
#ifndef TESTS_PIXELS_COMPARISON_H
#define TESTS_PIXELS_COMPARISON_H

#include "cases.h"

enum {
    COMPARISON_MAX_INSTANCES = 4
};

/* What is costly to change, because the driver compiles for it. */
typedef struct comparison_desc {
    target_desc target; /* RGBA8 */
    ab_state state; /* one that the driver has; on ES, logic only as comparison_logic_op gives it */
    bool flat;
    bool discards;
    bool writes_depth;
    GLenum depth_test; /* the function, or 0 for no test */
    bool depth_mask;
    GLenum stencil_test; /* the same */
    GLenum stencil_ops[3];
    const char *disable;
} comparison_desc;

typedef struct vertex {
    float position[4];
    float color[4];
} vertex;

typedef struct scene {
    ab_draw_desc draw; /* `indices` points to memory, whatever `client_arrays` says */
    const vertex *vertices;
    int vertex_count;
    bool client_arrays;
    float offsets[COMPARISON_MAX_INSTANCES][2];
    GLuint divisor;       /* of the offsets; 0: the first is a constant attribute */
    GLenum restart;       /* the switch to enable, or 0 */
    GLuint restart_index; /* for GL_PRIMITIVE_RESTART */
    ab_rect viewport;     /* zeroed: the whole target */
    ab_rect scissor;      /* zeroed: off */
    GLenum cull_face;     /* 0: off */
    bool clockwise;
    bool first_vertex_provokes;
    float size; /* of points and lines; 0 means 1 */
    GLint stencil_reference;
} scene;

typedef struct comparison {
    const way *way;
    comparison_desc desc;
    target target;
    ab_context *context;
    ab_pipeline *pipeline;
    GLuint program; /* the same shaders, linked without the library */
    GLuint buffers[3];
    pixel *background;
    int pixels_drawn; /* over all scenes */
    int deepest;      /* the most fragments that one pixel got in one scene */
} comparison;

/* A random logic operation that plain GL can do here, and that depends on both colours. */
ab_op comparison_logic_op(void);

void comparison_open(comparison *self, const way *way, const comparison_desc *desc);
void comparison_close(comparison *self);

/* Logic must match exactly, and arithmetic within a step for each fragment that the pixel got.
 * Returns what the library's draw alone added to the counters. */
ab_counters comparison_check(comparison *self, const scene *scene);

/* plain_gl.c: the parts that make no call to the library. */
void plain_set_blending(const ab_target_state *state);
void plain_begin_scene(const comparison *self, const scene *scene, ab_draw_desc *draw);
void plain_end_scene(const scene *scene);
void plain_paint_depth_and_stencil(void);

#endif
