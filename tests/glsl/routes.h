/* Draws one shader on one route, and compares the targets with the reference. */
#ifndef TESTS_GLSL_ROUTES_H
#define TESTS_GLSL_ROUTES_H

#include "shaders.h"
#include "target.h"

enum {
    SIDE = 16,
    PIXELS = SIDE * SIDE
};

/* Each channel of the result depends on the same channel of source and destination, in order. */
#define PLAIN_STATE "Blend OneMinusDstColor DstColor"

/* One for the whole process. */
extern ab_context *context;

int routes_start(void **state);
int routes_stop(void **state);

/* Whether the driver has fetch; every driver has the other routes. */
bool route_exists(ab_route route);

ab_state parse_state(const char *text);

/* Fails unless the pipeline is made, and takes `desc.route`. */
ab_pipeline *create_pipeline(ab_pipeline_desc desc);

/* Makes a target and fills it with random pixels, which `before` gets too, for free(). */
target create_filled_target(target_desc desc, pixel *before[]);

/* Binds the pipeline, draws a quad over the target, and checks which route drew it. */
void draw_quad(ab_pipeline *pipeline, ab_route route);

/* A vertex shader that gives `vec2 uv`, in the fragment shader's version; 0 means none. */
const char *vertex_shader_for(int version, bool es);

#endif
