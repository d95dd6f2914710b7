/* The shaders that draw a quad. The caller frees every string that it is handed. */
#ifndef DEMOS_CLI_GLSL_H
#define DEMOS_CLI_GLSL_H

#include "demos/cli/cli.h"

#include <anyblend/pipeline.h>

/* The attributes of these vertex shaders, at the canvas's locations. */
extern const ab_location glsl_attributes[];

/* A fragment shader that writes the texture `tex` at `uv` to each of the targets. */
char *glsl_plain_fragment(const ab_context_info *info, int target_count);

/* A vertex shader with a fragment shader's #version, and no qualifier on `uv`. */
char *glsl_plain_vertex(const char *fragment);

/* A vertex shader that links with any fragment shader on the current GL context. If none does, it
 * is the plain one, so that the pipeline's error names the fault. */
char *glsl_vertex_for(const char *fragment);

/* Whether a shader's #version asks for desktop GL's compatibility profile. */
bool glsl_wants_compatibility(const char *source);

/* The plain shaders for one target, linked without anyblend. */
uint32_t glsl_link_plain(const ab_context_info *info);

/* Reads a shader as editors save it: UTF-8 with or without a mark, or UTF-16 with one. */
cli_status glsl_read(const char *path, char **source);

/* Prints a driver's log as "file:line:column: error: cause" lines. */
void glsl_report_log(const char *path, const char *log);

#endif
