/* Small shaders for any GLSL version, and a quad to draw them on. */
#ifndef TESTS_SUPPORT_SHADERS_H
#define TESTS_SUPPORT_SHADERS_H

#include "driver.h"
#include "reference.h"

typedef struct shader_text {
    char text[8192];
} shader_text;

typedef struct shader_outputs {
    int count;
    reference_kind kinds[AB_MAX_TARGETS]; /* the integer kinds make uvec4 and ivec4 outputs */
    bool second_at_index_1;               /* adds the output `second`; needs GLSL 3.30 or ESSL 3 */
} shader_outputs;

/* Start a shader in the driver's highest GLSL, at high precision. The rest is written with IN, OUT
 * and TEXTURE, and the fragment outputs are color0, color1 and so on. */
void shader_begin_vertex(shader_text *shader);
void shader_begin_fragment(shader_text *shader, const shader_outputs *outputs);
void shader_append(shader_text *shader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Attribute locations for ab_pipeline_desc: position 0, color 1, offset 2. */
extern const ab_location shader_attributes[];

/* Links with plain GL and shader_attributes, or fails the test with the log. */
GLuint shader_link(const char *vertex, const char *fragment);

/* A vertex shader that passes `vec4 position` on, and gives `vec2 uv` from 0 to 1 on the screen. */
const char *shader_quad_vertex(void);

/* Points attribute 0 at a quad that covers the viewport, and disables attributes 1 and 2. */
void shader_bind_quad(void);
extern const ab_draw_desc shader_quad_draw;

#endif
