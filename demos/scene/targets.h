/* The framebuffers of a frame. */
#ifndef DEMOS_SCENE_TARGETS_H
#define DEMOS_SCENE_TARGETS_H

#include "demos/ui/portable.h"

typedef enum phase {
    PHASE_OPAQUE,      /* colour and depth, at 4x MSAA */
    PHASE_TRANSPARENT, /* their resolve, and the glow as a second target */
    PHASE_BLUR_ACROSS, /* a quarter of the size */
    PHASE_BLUR_DOWN,
    PHASE_OVERLAY, /* the resolved colour alone */
    PHASE_COUNT
} phase;

/* Start with it zeroed. Its objects are freed with the GL context. */
typedef struct targets {
    int width;
    int height;
    GLuint framebuffers[PHASE_COUNT];
    GLuint renderbuffers[3];
    GLuint colour; /* textures */
    GLuint glow;
    GLuint half_blurred;
    GLuint blurred;
} targets;

ab_result targets_resize(targets *self, int width, int height, ab_error *error);

/* Binds a phase's framebuffer and viewport, and tells anyblend. */
void targets_bind(const targets *self, ab_context *context, phase which);

/* Takes the opaque phase's colour and depth to the later phases. */
void targets_resolve(const targets *self);

#endif
