/* A plain GL renderer under the layer: random sources, drawn over random targets. */
#ifndef TESTS_LAYER_FIXTURE_H
#define TESTS_LAYER_FIXTURE_H

#include "shaders.h"
#include "target.h"

/* The ab_gl functions stand in where glad has none for this driver's version. */
#define AB_NO_REDIRECT
#include <anyblend/layer.h>
#include <anyblend/layer_gl.h>

enum {
    SIDE = 16,
    PIXELS = SIDE * SIDE
};

/* What makes any driver as bare as ES 2.0. */
#define BARE                                                                                       \
    "logic_op,advanced_blend,dual_source,saturate_destination,min_max,indexed_blend,indexed_mask," \
    "framebuffer_fetch,framebuffer_fetch_noncoherent,framebuffer_fetch_arm"

typedef struct game_desc {
    ab_context_desc context;
    ab_layer_desc layer;
    target_desc target;
} game_desc;

typedef struct game_state {
    ab_layer *layer;
    const ab_layer_counters *counters;
    target target;
    pixel *before[AB_MAX_TARGETS];
    pixel *source; /* the texture `image`, on unit 0, from 0 to 1 */
    GLuint texture;
    GLuint program;
    int errors; /* that were logged */
    char message[1024];
    long blocks; /* that the layer holds */
    long allocations;
    long failing; /* the allocation of that number fails */
} game_state;

extern game_state game;

/* Makes a layer, loads glad through it, and uses a program that writes the source everywhere. */
void game_open(game_desc desc);
void game_close(void);

/* The code may use SOURCE, and `directives` follow #version 100, 120, 300 es or 330. */
const char *game_fragment(bool modern, const char *directives, const char *code);
const char *game_vertex(bool modern);
void game_use(bool modern, const char *directives, const char *code);

/* Draws over the first pixels again, and compares each target with the reference. */
void game_draw(void);
void game_expect(const char *text);
void game_draw_and_expect(const char *text, ab_route route);

/* Fails unless a draw raises GL_INVALID_OPERATION, changes nothing, and logs the cause once. */
void game_expect_refusal(const char *cause);

int blending_tests(void);
int shader_tests(void);
int draw_tests(void);
int object_tests(void);
int webgl_tests(void);

#endif
