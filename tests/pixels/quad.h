/* Draws one quad, with a different source at each pixel and for each target, over random
 * destinations, and compares every pixel with the reference. */
#ifndef TESTS_PIXELS_QUAD_H
#define TESTS_PIXELS_QUAD_H

#include "cases.h"
#include "shaders.h"

typedef enum quad_inputs {
    INPUTS_BYTES,         /* sources are multiples of 1/255, or for a float target of 1/256 */
    INPUTS_PREMULTIPLIED, /* the same, on both sides no brighter than alpha; many are grey */
    INPUTS_ABOVE_ALPHA,   /* colours up to twice an alpha that is not 0 */
    INPUTS_OUT_OF_RANGE,  /* sources, and float destinations, from -1 to 2 */
    INPUTS_BETWEEN_STEPS, /* sources anywhere but near a tie; needs GL 3 or ES 3 */
    INPUTS_BYTE_PAIRS,    /* on 128x128 RGBA8, every source byte over every destination byte */
    INPUTS_WHITE
} quad_inputs;

typedef enum quad_second {
    SECOND_NONE,
    SECOND_AT_INDEX_1,
    SECOND_AS_OUTPUT_1
} quad_second;

typedef struct quad_desc {
    target_desc target;
    quad_inputs inputs;
    quad_second second;
    const char *disable; /* capabilities to hide besides the way's */
    bool alpha_test;
    bool allow_approximation;
} quad_desc;

typedef struct quad_fixture {
    const way *way;
    quad_desc desc;
    ab_context *context;
    ab_pipeline *pipeline; /* made for the first state that is accepted */
    shader_text fragment;
    target target;
    GLuint textures[3];
    pixel *sources[AB_MAX_TARGETS]; /* what each output holds; 1 is also the second source */
    pixel *before[AB_MAX_TARGETS];  /* an image for each sample */
    int pixel_count;
    int drawn; /* states that were not refused */
} quad_fixture;

void quad_open(quad_fixture *self, const way *way, quad_desc desc);

/* Checks the counters against the way, if anything was drawn, and frees everything. */
void quad_close(quad_fixture *self);

/* Takes over another target, with new inputs. The pipeline stays, and is told nothing. */
void quad_retarget(quad_fixture *self, target replacement);

/* Restores the destinations, draws, and checks the route and the pixels. Returns false after a
 * refusal that the way is allowed, and that changed no pixel. */
bool quad_check(quad_fixture *self, const ab_state *state);
void quad_check_text(quad_fixture *self, const char *text);

/* Checks each state of a list, or a seeded sample of `draws` draws, several states to a draw where
 * the fixture has several targets. The list is shuffled. */
void quad_check_list(quad_fixture *self, ab_target_state *list, int count, int draws);

/* The steps of quad_check. */
void quad_restore(quad_fixture *self);
ab_result quad_set_state(quad_fixture *self, const ab_state *state, ab_error *error);
void quad_prepare_program(GLuint program);
void quad_draw(quad_fixture *self);
void quad_expect(const quad_fixture *self, const ab_state *state);
void quad_expect_untouched(const quad_fixture *self);

/* inputs.c: fills `sources`, `before` and `textures` for the target. */
void quad_make_inputs(quad_fixture *self);

ab_state state_from_text(const char *text);
ab_state state_on_every_target(ab_target_state target_state);
ab_target_state target_state_of(ab_op op, ab_factor src, ab_factor dst);

#endif
