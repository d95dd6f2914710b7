/* Draws one quad, with a different source at each pixel and for each target, over random
 * destinations, and compares every pixel with the reference. */
#ifndef TESTS_PIXELS_RIG_H
#define TESTS_PIXELS_RIG_H

#include "cases.h"
#include "shaders.h"

typedef enum rig_inputs {
    INPUTS_BYTES,         /* sources are multiples of 1/255, or for a float target of 1/256 */
    INPUTS_PREMULTIPLIED, /* the same, on both sides no brighter than alpha; many are grey */
    INPUTS_ABOVE_ALPHA,   /* colours up to twice an alpha that is not 0 */
    INPUTS_OUT_OF_RANGE,  /* sources, and float destinations, from -1 to 2 */
    INPUTS_BETWEEN_STEPS, /* sources anywhere but near a tie; needs GL 3 or ES 3 */
    INPUTS_BYTE_PAIRS,    /* on 128x128 RGBA8, every source byte over every destination byte */
    INPUTS_WHITE
} rig_inputs;

typedef enum rig_second {
    SECOND_NONE,
    SECOND_AT_INDEX_1,
    SECOND_AS_OUTPUT_1
} rig_second;

typedef struct rig_desc {
    target_desc target;
    rig_inputs inputs;
    rig_second second;
    const char *disable; /* capabilities to hide besides the way's */
    bool alpha_test;
    bool allow_approximation;
} rig_desc;

typedef struct rig {
    const way *way;
    rig_desc desc;
    ab_context *context;
    ab_pipeline *pipeline; /* made for the first state that is accepted */
    shader_text fragment;
    target target;
    GLuint textures[3];
    pixel *sources[AB_MAX_TARGETS]; /* what each output holds; 1 is also the second source */
    pixel *before[AB_MAX_TARGETS];  /* an image for each sample */
    int pixel_count;
    int drawn; /* states that were not refused */
} rig;

void rig_open(rig *self, const way *way, rig_desc desc);

/* Checks the counters against the way, if anything was drawn, and frees everything. */
void rig_close(rig *self);

/* Takes over another target, with new inputs. The pipeline stays, and is told nothing. */
void rig_retarget(rig *self, target replacement);

/* Restores the destinations, draws, and checks the route and the pixels. Returns false after a
 * refusal that the way is allowed, and that changed no pixel. */
bool rig_check(rig *self, const ab_state *state);
void rig_check_text(rig *self, const char *text);

/* Checks each state of a list, or a seeded sample of `draws` draws, several states to a draw where
 * the rig has several targets. The list is shuffled. */
void rig_check_list(rig *self, ab_target_state *list, int count, int draws);

/* The steps of rig_check. */
void rig_restore(rig *self);
ab_result rig_set_state(rig *self, const ab_state *state, ab_error *error);
void rig_prepare_program(GLuint program);
void rig_draw(rig *self);
void rig_expect(const rig *self, const ab_state *state);
void rig_expect_untouched(const rig *self);

/* inputs.c: fills `sources`, `before` and `textures` for the target. */
void rig_make_inputs(rig *self);

ab_state state_from_text(const char *text);
ab_state state_on_every_target(ab_target_state target_state);
ab_target_state target_state_of(ab_op op, ab_factor src, ab_factor dst);

#endif
