/* The shaders that stand around the caller's: each is the caller's source, demoted, and a new
 * main. */
#ifndef AB_SHADER_WRAP_H
#define AB_SHADER_WRAP_H

#include "fallback/shader/wrap_key.h"

void ab_wrap_fragment(ab_text *text, const char *source, const ab_fragment_info *info,
                      const ab_wrap_key *key);

/* Whether the caller's vertex shader will not do as it is. */
bool ab_vertex_needs_wrapper(const ab_vertex_info *info, const ab_wrap_key *key);
void ab_wrap_vertex(ab_text *text, const char *source, const ab_vertex_info *info,
                    const ab_wrap_key *key);

/* The fragment shader of AB_WRAP_FEEDBACK and AB_WRAP_READBACK. */
void ab_write_capture_fragment(ab_text *text, ab_glsl_version version, ab_wrap_job job);

/* An ESSL 1.00 vertex shader that draws the attribute AB_ATTRIBUTE_BYTES as a pixel. */
void ab_write_index_readback(ab_text *text);

#endif
