/* The framebuffers of a frame. */
#ifndef DEMOS_SCENE_TARGETS_H
#define DEMOS_SCENE_TARGETS_H

#include "demos/ui/portable.h"

typedef enum stage {
    STAGE_OPAQUE,      /* colour and depth, at 4x MSAA */
    STAGE_TRANSPARENT, /* their resolve, and the glow as a second target */
    STAGE_BLUR_ACROSS, /* a quarter of the size */
    STAGE_BLUR_DOWN,
    STAGE_OVERLAY, /* the resolved colour alone */
    STAGE_COUNT
} stage;

/* Start with it zeroed. Its objects go with the GL context. */
typedef struct targets {
    int width;
    int height;
    GLuint framebuffers[STAGE_COUNT];
    GLuint renderbuffers[3];
    GLuint colour; /* textures */
    GLuint glow;
    GLuint half_blurred;
    GLuint blurred;
} targets;

ab_result targets_resize(targets *self, int width, int height, ab_error *error);

/* Binds a stage's framebuffer and viewport, and tells anyblend. */
void targets_bind(const targets *self, ab_context *context, stage which);

/* Takes the opaque stage's colour and depth to the later stages. */
void targets_resolve(const targets *self);

#endif
