/* A small game: three quads that overlap, its own shaders, a counting allocator, and the pixels
 * that the reference blender expects. */
#ifndef TESTS_HOST_STATE_SCENE_H
#define TESTS_HOST_STATE_SCENE_H

#include "recorder.h"
#include "shaders.h"
#include "target.h"

#define ALPHA_BLEND "Blend SrcAlpha OneMinusSrcAlpha"
#define XOR_BLEND "BlendOp LogicalXor"
#define DESKTOP_PROFILES "gl45 gl33 gl21 softpipe zink"

enum {
    SCENE_SIZE = 16,
    SCENE_PIXELS = SCENE_SIZE * SCENE_SIZE,
    SCENE_TARGETS = 3,
    SCENE_QUADS = 3
};

/* Ways to send the same quads. */
typedef enum scene_shape {
    SHAPE_ARRAYS,
    SHAPE_INDEXED,
    SHAPE_RESTARTED_STRIPS,
    SHAPE_INSTANCED,
    SHAPE_VERTEX_BINDINGS, /* instanced, through glBindVertexBuffer */
    SHAPE_COUNT
} scene_shape;

typedef struct scene_desc {
    const char *name;
    const char *profiles; /* where it must work; NULL for all */
    const char *state;    /* NULL: ALPHA_BLEND */
    ab_route route;       /* forced on the pipeline, unless `automatic`; the one expected */
    bool automatic;
    const char *marker; /* a core function, or a word of the shader, that marks the technique */

    const char *disable;
    const char *quirks;
    bool watch_targets;
    bool logs;
    bool alpha_test; /* with a cutoff that discards the last quad */
    bool approximate;
    bool gives_buffers; /* each draw has `buffers` */
    bool unrecorded;    /* uses the plain loader, so that it may run on any thread */
    fake_driver shown;
    int glsl; /* the shaders' #version; 0: the driver's highest */

    int targets;
    int outputs; /* 0: one for each target */
    bool gap;    /* draw buffer 1 is GL_NONE */
    format_id format;
    bool srgb_off;
    int samples;
    bool renderbuffers;
} scene_desc;

typedef struct scene_heap {
    int allocations;
    int failing; /* the allocation, from 1, that gives NULL */
    int blocks;
    size_t bytes;
    size_t largest; /* asked for; over 256 MB gives NULL */
} scene_heap;

typedef struct scene {
    scene_desc desc;
    scene_heap heap;
    ab_state state;
    float cutoff;
    shader_text vertex;
    shader_text fragment;

    target target;
    uint64_t fills; /* so that no two targets start alike */
    GLuint vertex_array;
    GLuint buffers[2];
    float vertices[SCENE_QUADS * 6][8];
    GLuint texture; /* white, and sampled from the highest unit */
    GLint unit;
    ab_draw_desc draw;
    bool backwards; /* the test has turned the quads' order round */

    pixel expected[SCENE_TARGETS][SCENE_PIXELS];
    pixel allowance[SCENE_TARGETS][SCENE_PIXELS]; /* a step for each blend since the last check */

    int warnings; /* with desc.logs */
    ab_context *context;
    ab_pipeline *pipeline;
    ab_error error;
} scene;

/* Sets up the host's side alone, from GL's default state. */
void scene_prepare(scene *self, const scene_desc *desc);
ab_context_desc scene_context_desc(scene *self);
ab_pipeline_desc scene_pipeline_desc(scene *self);
ab_result scene_create_context(scene *self);
ab_result scene_create_pipeline(scene *self);

/* ab_bind, and the uniforms. */
void scene_bind(scene *self);
void scene_set_uniforms(const scene *self, GLuint program);

/* All of the above, or a failed test. */
void scene_open(scene *self, const scene_desc *desc);

/* Destroys everything, and fails the test on a leak or on a call that the driver lacks. */
void scene_close(scene *self);

bool scene_has_shape(scene_shape shape);
void scene_set_shape(scene *self, scene_shape shape);
void scene_set_state(scene *self, const char *text);

/* Goes on in another target of any size, and returns the one before. The scene is drawn in the
 * target's top right corner. The pipeline is bound again, and the context is told nothing. */
target scene_swap_target(scene *self, target next);

/* Draws, and on success expects the quads. */
ab_result scene_draw(scene *self);
void scene_expect_quads(scene *self);

/* Compares every target, and takes what it finds as the new start. Needs plain pixel packing. */
void scene_check_pixels(scene *self);

/* Draws with no error, on the route that the descriptor names, and compares. */
void scene_draw_and_check(scene *self);

/* ab_apply, and a draw of the host's own. */
void scene_apply_and_check(scene *self, const char *state);

/* Whether the context has a capability. */
bool scene_has(const scene *self, const char *capability);

ab_state parse_state(const char *text);

#endif
