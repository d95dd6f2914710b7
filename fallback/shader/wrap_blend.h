/* A blend as GLSL. */
#ifndef AB_SHADER_WRAP_BLEND_H
#define AB_SHADER_WRAP_BLEND_H

#include "fallback/shader/wrap_key.h"

/* "vec4", "ivec4" or "uvec4". */
const char *ab_glsl_vector(ab_scalar scalar);
ab_scalar ab_surface_scalar(const ab_surface *surface);

/* For each of the key's slots N, writes `ab_blendN(s, d, s1)`, after the helpers that they call.
 * Where the caller's code reads that destination as floats, it also writes `ab_storedN(d)`, which
 * gives the value that the target stores. */
void ab_write_blends(ab_text *text, const ab_fragment_info *info, const ab_wrap_key *key);

#endif
