/* Scenes that are drawn twice: by the driver alone, and on the layer's copy route. They add whole
 * steps, so the two must agree exactly, and a wrong position or a stale copy loses some. */
#ifndef TESTS_LAYER_TRACKING_H
#define TESTS_LAYER_TRACKING_H

#include "shaders.h"
#include "target.h"

#define AB_NO_REDIRECT
#include <anyblend/layer.h>
#include <anyblend/layer_gl.h>

enum {
    SIZE = 64,
    VERTICES = 12
};

typedef struct quads {
    float xy[VERTICES][2];
} quads;

typedef struct scene_state {
    ab_layer *layer; /* NULL while the driver draws alone */
    target target;
    GLuint program;
    GLint place; /* the uniform vec4 that scales and moves the quads */
    GLuint array;
    GLuint buffers[4]; /* the first has `apart`, in attribute 0 */
    GLuint textures[2];
    GLuint framebuffer;
} scene_state;

extern scene_state scene;

/* Two quads each: far from each other, and elsewhere one upon the other. */
extern const quads apart;
extern const quads stacked;

/* Uses a program with this vertex shader, whose `position` and `offset` are attributes 0 and 2. */
void scene_use(const char *declarations, const char *position);

/* Draws the quads often enough for the copy to be kept. */
void scene_draw(void);

typedef struct scene_case {
    const char *name;
    void (*change)(void); /* between two scene_draws */
    int gl;               /* the least versions; 0 for never */
    int es;
    const char
        *stall; /* words of the last stall's cause; "" for a buffer read once; NULL for none */
} scene_case;

/* Each list ends in a case with no name. */
extern const scene_case buffer_cases[];
extern const scene_case state_cases[];
extern const scene_case pixel_cases[];

int frame_tests(void);

#endif
