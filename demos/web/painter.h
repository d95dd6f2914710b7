/* Blends one picture onto another: on the canvas with a pipeline, or in memory. */
#ifndef DEMOS_WEB_PAINTER_H
#define DEMOS_WEB_PAINTER_H

#include "demos/web/picture.h"

#include <anyblend/anyblend.h>

typedef struct painter {
    ab_context *context;
    ab_pipeline *plain; /* draws the destination, and converts the result for the browser */
} painter;

typedef struct blend {
    ab_state state;
    ab_pipeline *pipeline; /* NULL for a blend that is only done in memory */
    alpha_form source_form;
    alpha_form target_form;
} blend;

typedef struct composition {
    picture *source;
    picture *destination;
    int32_t x; /* the source's top-left corner in the destination */
    int32_t y;
    bool use_alpha; /* if false, the destination and the result count as opaque */
} composition;

/* Makes a WebGL context of that version on the page's #canvas. */
ab_result painter_create(painter *self, int version, ab_error *error);

/* `formula` may be NULL. A success leaves the state's warning in `error`. */
ab_result blend_parse(blend *self, const char *state, const char *formula, ab_error *error);
ab_result blend_compile(blend *self, const painter *with, const char *formula, ab_route route,
                        ab_error *error);

/* Draws into the canvas's bottom-left corner, and leaves premultiplied alpha there. */
ab_result painter_draw(const painter *self, const blend *mode, const composition *what,
                       ab_error *error);

/* `result` has the destination's size, and gets straight alpha. */
ab_result blend_in_memory(const blend *mode, const composition *what, const bitmap *result,
                          ab_error *error);

#endif
