#include "backend/shaderlab/source_writer.h"

#include <stdio.h>
#include <string.h>

void ab_source_write_version(ab_text *text, int32_t glsl, bool es)
{
    ab_text_format(text, "#version %d%s\n", (int)glsl, es && glsl >= 300 ? " es" : "");
}

void ab_source_write_precision(ab_text *text)
{
    ab_text_append(text, "#if defined(GL_FRAGMENT_PRECISION_HIGH) || __VERSION__ >= 300\n"
                         "precision highp float;\n"
                         "precision highp sampler2D;\n"
                         "#else\n"
                         "precision mediump float;\n"
                         "precision mediump sampler2D;\n"
                         "#endif\n");
}

ab_result ab_source_add_uniform(ab_source_writer *writer, const ab_symbol *symbol, const char *name,
                                const char *suffix, bool sampler)
{
    const size_t size = strlen(name) + strlen(suffix) + 1;
    char *full_name = NULL;
    ab_uniform_item *item = NULL;
    AB_NEW(&writer->arena, full_name, char, size);
    AB_NEW(&writer->arena, item, ab_uniform_item, 1);
    snprintf(full_name, size, "%s%s", name, suffix);
    item->uniform = (ab_pass_uniform){full_name, symbol->index, sampler ? writer->units++ : -1};
    AB_APPEND(writer->uniforms, item);
    return AB_OK;
}
