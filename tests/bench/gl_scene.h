/* The GL rows' scenes: coloured, textured triangles in a 1920x1080 frame. */
#ifndef TESTS_BENCH_GL_SCENE_H
#define TESTS_BENCH_GL_SCENE_H

#include <anyblend/state.h>

enum {
    FRAME_WIDTH = 1920,
    FRAME_HEIGHT = 1080,
    SPRITE_SIZE = 63
};

typedef struct scene_vertex {
    float position[2]; /* pixels */
    float uv[2];
    float color[4];
} scene_vertex;

typedef struct scene {
    scene_vertex *vertices;
    int vertex_count;
    uint32_t *indices; /* NULL: the vertices in order */
    int count;
    uint8_t texture[SPRITE_SIZE][SPRITE_SIZE][4];

    /* Not 0: each run of this many vertices is a draw of its own, with the next of `states`. */
    int per_draw;
    ab_state states[3];
} scene;

extern const float scene_background[4];

/* Squares of SPRITE_SIZE pixels at random places, alpha blended. */
void scene_sprites(scene *made, int sprites);

/* A tilted, two-sided torus of 20,000 triangles over half the frame. */
void scene_torus(scene *made);

void scene_release(scene *made);

const ab_state *scene_state(const scene *of, int vertex);

/* Whether random pixels of a frame are within one step for each blend of the reference's. */
bool scene_check(const scene *of, const uint8_t *frame);

#endif
