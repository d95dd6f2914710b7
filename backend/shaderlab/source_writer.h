/* A pass's GLSL while it is written, and the pieces that both kinds of pass need. */
#ifndef AB_SHADERLAB_SOURCE_WRITER_H
#define AB_SHADERLAB_SOURCE_WRITER_H

#include "backend/shaderlab/shader.h"
#include "fallback/base/text.h"

typedef struct ab_uniform_item {
    struct ab_uniform_item *next;
    ab_pass_uniform uniform;
} ab_uniform_item;

typedef struct ab_source_writer {
    const ab_scope *pass;
    int32_t glsl;
    bool es;
    uint32_t targets;
    ab_error *error;
    ab_arena arena; /* becomes the source's */
    ab_text vertex;
    ab_text fragment;
    AB_LIST(ab_uniform_item) uniforms;
    int32_t units;
} ab_source_writer;

/* Lists a uniform called `name` followed by `suffix`. A sampler gets the next texture unit. */
ab_result ab_source_add_uniform(ab_source_writer *writer, const ab_symbol *symbol, const char *name,
                                const char *suffix, bool sampler);

/* Whether a version has `in` and `out` in place of `attribute` and `varying`. */
static inline bool ab_source_is_modern(int32_t glsl)
{
    return glsl >= 130;
}

void ab_source_write_version(ab_text *text, int32_t glsl, bool es);

/* ES has no default precision for a fragment shader's floats. */
void ab_source_write_precision(ab_text *text);

#endif
