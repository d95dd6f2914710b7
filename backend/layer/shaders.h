/* The program's shaders. The driver keeps each one's source as the program gave it; what it
 * compiles may be lowered. */
#ifndef AB_LAYER_SHADERS_H
#define AB_LAYER_SHADERS_H

#include "backend/layer/layer.h"
#include "fallback/shader/fetch.h"

/* A fragment shader as this driver can take it. */
typedef struct ab_lowered {
    char *source; /* after ab_lower_extensions */
    ab_extension_use use;
    ab_fetch_sources fetch;
} ab_lowered;

/* All strings here are from the group's heap. */

/* The source that the shader was last compiled from, or NULL where memory runs out. */
char *ab_compiled_source(ab_layer *layer, GLuint shader);

/* Returns false where memory runs out. Release `lowered` either way. */
bool ab_lower_shader(ab_layer *layer, const char *source, const ab_output_binding *bindings,
                     size_t binding_count, ab_lowered *lowered);
void ab_lowered_release(ab_layer *layer, ab_lowered *lowered);

static inline const char *ab_lowered_text(const ab_lowered *lowered)
{
    return lowered->fetch.plain != NULL ? lowered->fetch.plain : lowered->source;
}

/* Compiles the shader from another text, and leaves its source as it was. */
bool ab_compile_as(ab_layer *layer, GLuint shader, const char *text);

/* Whether the layer stands in for the driver in that. */
bool ab_supplies_fetch(const ab_layer *layer);
bool ab_supplies_dual_source(const ab_layer *layer);

#endif
