/* Render targets that are filled from pictures and read back as pictures, and the quads drawn on
 * them. A picture's top is the top of GL's window, so gl_FragCoord and uv start at bottom left.
 * The GL objects are freed with the device. */
#ifndef DEMOS_CLI_CANVAS_H
#define DEMOS_CLI_CANVAS_H

#include "demos/cli/device.h"
#include "demos/cli/formats.h"

#include <anyblend/pipeline.h>

typedef struct canvas_target {
    GLuint texture;
    GLuint framebuffer;  /* of the texture alone */
    GLuint renderbuffer; /* multisampled; the texture then fills it and takes its resolve */
} canvas_target;

/* Set the first five members and zero the rest. */
typedef struct canvas {
    device *gpu;
    const format *kind;
    int samples; /* 0 or 1: not multisampled */
    int target_count;
    bool premultiply; /* multiplies on load and divides on read */

    int32_t width;
    int32_t height;
    canvas_target targets[AB_MAX_TARGETS];
    GLuint framebuffer;
    GLuint vertex_array;
    GLuint vertices;
    GLuint source;
    int32_t vertex_count;
} canvas;

/* A quad's top-left corner, in pixels from the canvas's top left. */
typedef struct placement {
    int32_t x;
    int32_t y;
} placement;

/* The vertex attributes of a quad. */
enum {
    CANVAS_POSITION = 0, /* in clip space */
    CANVAS_UV = 1
};

/* Fills the targets from `target_count` pictures of one size, and binds them all for drawing.
 * It may be called again, with pictures of the same size. */
cli_status canvas_load(canvas *self, const bitmap *pictures);

/* Puts the source on texture unit 0 and a quad for each placement in the vertex array, until the
 * next canvas_load. */
cli_status canvas_place(canvas *self, const bitmap *source, const placement *places, size_t count);

/* Draws all the quads in one call, with the bound pipeline. */
ab_result canvas_draw(const canvas *self, ab_error *error);

/* Reads a target into a picture of the canvas's size. Draw again only after canvas_load. */
cli_status canvas_read(const canvas *self, int target, const bitmap *picture);

#endif
