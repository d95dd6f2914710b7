#include "shaders.h"

#include <stdio.h>
#include <string.h>

const ab_location shader_attributes[] = {{"position", 0}, {"color", 1}, {"offset", 2}, {NULL, 0}};

const ab_draw_desc shader_quad_draw = {.mode = GL_TRIANGLE_STRIP, .count = 4};

void shader_append(shader_text *shader, const char *format, ...)
{
    const size_t used = strlen(shader->text);
    va_list arguments;
    va_start(arguments, format);
    const int added =
        vsnprintf(shader->text + used, sizeof(shader->text) - used, format, arguments);
    va_end(arguments);
    assert_in_range(added, 0, sizeof(shader->text) - used - 1);
}

static bool is_legacy(void)
{
    return driver.glsl < 130;
}

static void begin(shader_text *shader)
{
    shader->text[0] = '\0';
    shader_append(shader, "#version %d%s\n", driver.glsl, driver.es && !is_legacy() ? " es" : "");
}

static void append_definitions(shader_text *shader, const char *legacy_in)
{
    shader_append(shader, "#define IN %s\n#define OUT %s\n#define TEXTURE %s\n",
                  is_legacy() ? legacy_in : "in", is_legacy() ? "varying" : "out",
                  is_legacy() ? "texture2D" : "texture");
    if (driver.es) {
        shader_append(shader, "precision highp float;\nprecision highp int;\n"
                              "precision highp sampler2D;\n");
    }
    if (driver_at_least(0, 30)) {
        shader_append(shader, "precision highp usampler2D;\nprecision highp isampler2D;\n");
    }
}

void shader_begin_vertex(shader_text *shader)
{
    begin(shader);
    append_definitions(shader, "attribute");
}

static const char *output_type(reference_kind kind)
{
    return kind == REFERENCE_UINT ? "uvec4" : kind == REFERENCE_SINT ? "ivec4" : "vec4";
}

void shader_begin_fragment(shader_text *shader, const shader_outputs *outputs)
{
    begin(shader);
    if (driver.es && is_legacy() && outputs->count > 1) {
        shader_append(shader, "#extension GL_EXT_draw_buffers : require\n");
    }
    if (driver.es && outputs->second_at_index_1) {
        shader_append(shader, "#extension GL_EXT_blend_func_extended : require\n");
    }
    append_definitions(shader, "varying");
    for (int i = 0; i < outputs->count; i++) {
        if (!is_legacy()) {
            shader_append(shader, "layout(location = %d) out %s color%d;\n", i,
                          output_type(outputs->kinds[i]), i);
        } else if (outputs->count > 1) {
            shader_append(shader, "#define color%d gl_FragData[%d]\n", i, i);
        } else {
            shader_append(shader, "#define color0 gl_FragColor\n");
        }
    }
    if (outputs->second_at_index_1) {
        shader_append(shader, "layout(location = 0, index = 1) out vec4 second;\n");
    }
}

static void attach(GLuint program, GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[1024];
        glGetShaderInfoLog(shader, sizeof(log), NULL, log);
        fail_with("%s\n%s", log, source);
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint shader_link(const char *vertex, const char *fragment)
{
    const GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    for (const ab_location *attribute = shader_attributes; attribute->name; attribute++) {
        glBindAttribLocation(program, attribute->location, attribute->name);
    }
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[1024];
        glGetProgramInfoLog(program, sizeof(log), NULL, log);
        fail_with("%s", log);
    }
    return program;
}

const char *shader_quad_vertex(void)
{
    static shader_text vertex;
    shader_begin_vertex(&vertex);
    shader_append(&vertex, "IN vec4 position;\n"
                           "OUT vec2 uv;\n"
                           "void main() {\n"
                           "    uv = position.xy * 0.5 + 0.5;\n"
                           "    gl_Position = position;\n"
                           "}\n");
    return vertex.text;
}

void shader_bind_quad(void)
{
    static const float corners[] = {-1, -1, 1, -1, -1, 1, 1, 1};
    static GLuint buffer;
    if (buffer == 0) {
        glGenBuffers(1, &buffer);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, sizeof(corners), corners, GL_STATIC_DRAW);
    }
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glDisableVertexAttribArray(1);
    glDisableVertexAttribArray(2);
}
