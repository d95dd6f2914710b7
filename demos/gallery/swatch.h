/* Blends a source over a destination into a texture. This is where the gallery uses anyblend. */
#ifndef DEMOS_GALLERY_SWATCH_H
#define DEMOS_GALLERY_SWATCH_H

#include "demos/gallery/pictures.h"
#include "demos/ui/painter.h"

enum {
    SWATCH_TARGETS = 3,
    ROUTE_COUNT = AB_ROUTE_CPU + 1
};

/* What to blend, and how. */
typedef struct swatch_desc {
    ab_state state;
    bool straight_alpha;  /* takes the source that is not premultiplied */
    bool faded;           /* takes the destination that is partly transparent */
    bool chequered;       /* shows the result over a chequerboard */
    bool several_targets; /* draws to SWATCH_TARGETS targets at once */
    int target;           /* the one that is shown */

    /* Optional: a .shader file's pass, for its alpha test, and its own GLSL where it has some. */
    const ab_pass *pass;
    const ab_pass_source *source;
    const ab_resolved *resolved;
} swatch_desc;

typedef struct swatch {
    GLuint texture; /* top row first */
    ab_route_info route;
    ab_error refusal; /* where its result is not AB_OK, nothing was drawn */
} swatch;

/* Zero it, and set `context`. Its objects are freed with the contexts. */
typedef struct blender {
    ab_context *context;
    ab_pipeline *pipelines[ROUTE_COUNT][2]; /* for one target, and for several */
    ab_pipeline *pass_pipeline;
    GLuint framebuffer;
    GLuint hidden_targets[SWATCH_TARGETS];
    vertex_buffer quad;
} blender;

/* Draws a swatch at the pictures' size, and keeps the framebuffer binding. */
void swatch_draw(swatch *self, blender *with, const pictures *inputs, const swatch_desc *what,
                 ab_route route);

/* Shows a swatch, or that it was refused. */
void swatch_paint(const swatch *self, painter *ui, box area, float radius);

#endif
