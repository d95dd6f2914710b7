#include "demos/ui/portable.h"

#include <stdio.h>

enum {
    SHADER_SIZE = 4096,
    MAX_ATTRIBUTES = 8
};

static const char old_vertex[] = "#define ATTRIBUTE attribute\n"
                                 "#define VARYING varying\n";
static const char new_vertex[] = "#define ATTRIBUTE in\n"
                                 "#define VARYING out\n";
static const char old_fragment[] = "#define VARYING varying\n"
                                   "#define TEXTURE texture2D\n"
                                   "#define OUTPUT(n) gl_FragData[n]\n";
static const char new_fragment[] = "#define VARYING in\n"
                                   "#define TEXTURE texture\n"
                                   "#define OUTPUT(n) outputs[n]\n"
                                   "layout(location = 0) out vec4 outputs[TARGETS];\n";
static const char es_precision[] = "#ifdef GL_FRAGMENT_PRECISION_HIGH\n"
                                   "precision highp float;\n"
                                   "#else\n"
                                   "precision mediump float;\n"
                                   "#endif\n";

ab_result portable_pipeline(ab_context *context, ab_pipeline_desc desc, int targets,
                            ab_pipeline **pipeline, ab_error *error)
{
    const ab_context_info *info = ab_context_get_info(context);
    const bool modern = info->glsl >= 300;
    const char *version = info->es ? (modern ? "300 es" : "100") : (modern ? "330" : "120");
    const char *extension =
        info->es && !modern && targets > 1 ? "#extension GL_EXT_draw_buffers : require\n" : "";

    char vertex[SHADER_SIZE];
    char fragment[SHADER_SIZE];
    (void)snprintf(vertex, sizeof vertex, "#version %s\n%s%s", version,
                   modern ? new_vertex : old_vertex, desc.vertex);
    (void)snprintf(fragment, sizeof fragment, "#version %s\n%s%s#define TARGETS %d\n%s%s", version,
                   extension, info->es ? es_precision : "", targets,
                   modern ? new_fragment : old_fragment, desc.fragment);
    desc.vertex = vertex;
    desc.fragment = fragment;
    return ab_pipeline_create(context, &desc, pipeline, error);
}

void portable_bind_vertices(ab_context *context, vertex_buffer *vertices, const int *sizes)
{
    if (vertices->buffer == 0) {
        glGenBuffers(1, &vertices->buffer);
        if (ab_context_get_info(context)->major >= 3) {
            glGenVertexArrays(1, &vertices->array);
        }
    }
    if (vertices->array != 0) {
        glBindVertexArray(vertices->array);
    }
    glBindBuffer(GL_ARRAY_BUFFER, vertices->buffer);

    GLuint count = 0;
    GLsizei stride = 0;
    for (; sizes[count] != 0; count++) {
        stride += sizes[count] * (GLsizei)sizeof(float);
    }
    size_t offset = 0;
    for (GLuint i = 0; i < count; i++) {
        glEnableVertexAttribArray(i);
        glVertexAttribPointer(i, sizes[i], GL_FLOAT, GL_FALSE, stride, (const void *)offset);
        offset += (size_t)sizes[i] * sizeof(float);
    }
    for (GLuint i = count; i < MAX_ATTRIBUTES; i++) {
        glDisableVertexAttribArray(i);
    }
}

void portable_texture(GLuint *texture, int width, int height, const void *pixels)
{
    if (*texture == 0) {
        glGenTextures(1, texture);
    }
    glBindTexture(GL_TEXTURE_2D, *texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

ab_result out_of_memory(ab_error *error)
{
    *error = (ab_error){.result = AB_ERROR_OUT_OF_MEMORY, .message = "out of memory"};
    return error->result;
}
