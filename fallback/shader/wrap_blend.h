/* A blend as GLSL. */
#ifndef AB_SHADER_WRAP_BLEND_H
#define AB_SHADER_WRAP_BLEND_H

#include "fallback/shader/wrap_key.h"

/* "vec4", "ivec4" or "uvec4". */
const char *ab_glsl_vector(ab_scalar scalar);
ab_scalar ab_surface_scalar(const ab_surface *surface);

/* For each of the key's slots N, writes `ab_blendN(s, d, s1)`, after the helpers that they call. */
void ab_write_blends(ab_text *text, ab_glsl_version version, const ab_wrap_key *key);

#endif
