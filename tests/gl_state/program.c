/* A scene's shaders: a frame that is the same for all, and each row's code. */
#include "scene.h"

#include <stddef.h>

static void append_version(const scene *self, shader_text *shader)
{
    const int version = self->with.version;
    shader->text[0] = '\0';
    shader_append(shader, "#version %d%s\n", version, driver.es && version > 100 ? " es" : "");
}

/* Appends each row's text at this offset, as a block of its own if it is statements. */
static void append_rows(const scene *self, shader_text *shader, size_t member, bool statements)
{
    for (int i = 0; i < self->row_count && !self->bare; i++) {
        const char *text = *(const char *const *)((const char *)self->rows[i] + member);
        if (text != NULL) {
            shader_append(shader, statements ? "    {\n%s\n    }\n" : "%s\n", text);
        }
    }
}

static void write_vertex_shader(const scene *self, shader_text *shader)
{
    const bool modern = self->with.version >= 130;
    append_version(self, shader);
    append_rows(self, shader, offsetof(row, vertex_directives), false);
    shader_append(shader,
                  "#define IN %s\n#define OUT %s\n#define TEXTURE %s\n"
                  "IN vec4 position;\nIN vec4 color;\nIN vec2 offset;\nIN vec2 second_offset;\n"
                  "%s OUT vec4 shade;\nuniform vec4 frame;\n",
                  modern ? "in" : "attribute", modern ? "out" : "varying",
                  modern ? "texture" : "texture2D", self->with.flat ? "flat" : "");
    append_rows(self, shader, offsetof(row, vertex_globals), false);
    shader_append(
        shader,
        "void main() {\n    shade = color;\n    gl_Position = position;\n"
        "    gl_Position.xyz += (vec3(offset + second_offset, 0.0) + frame.xyz) * position.w;\n"
        "    gl_PointSize = 4.0 + floor(color.r * 12.0);\n");
    append_rows(self, shader, offsetof(row, vertex), true);
    shader_append(shader, "}\n");
}

static void write_fragment_shader(const scene *self, shader_text *shader)
{
    static const char *const precisions[] = {"", "lowp", "mediump", "highp"};
    const settings *with = &self->with;
    const bool modern = with->version >= 130;
    append_version(self, shader);
    append_rows(self, shader, offsetof(row, directives), false);
    if (driver.es) {
        shader_append(shader, "precision %s float;\n", precisions[with->precision]);
    }
    shader_append(
        shader,
        "#define IN %s\n#define TEXTURE %s\n%s IN vec4 shade;\n"
        "uniform vec4 least, range;\nuniform float premultiplies;\nuniform sampler2D art;\n",
        modern ? "in" : "varying", modern ? "texture" : "texture2D", with->flat ? "flat" : "");
    if (modern) {
        shader_append(shader, "%sout vec4 colors[%d];\n", driver.es ? "layout(location = 0) " : "",
                      with->targets);
    }
    append_rows(self, shader, offsetof(row, fragment_globals), false);
    shader_append(shader, "void main() {\n    vec4 color = shade;\n");
    append_rows(self, shader, offsetof(row, fragment), true);
    shader_append(shader, "    color = least + range * clamp(color, 0.0, 1.0);\n"
                          "    color.rgb *= premultiplies > 0.5 ? color.a : 1.0;\n");
    for (int i = 0; i < with->targets; i++) {
        shader_append(shader, "    %s[%d] = color.%s;\n", modern ? "colors" : "gl_FragData", i,
                      i % 2 ? "gbra" : "rgba");
    }
    shader_append(shader, "}\n");
}

void scene_write_shaders(const scene *self, shader_text *vertex, shader_text *fragment)
{
    write_vertex_shader(self, vertex);
    write_fragment_shader(self, fragment);
}

static void attach(GLuint program, GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    char log[1024] = "";
    GLint compiled = GL_FALSE;
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof(log), NULL, log);
    if (!compiled) {
        fail_with("%s\n%s", log, source);
    }
    glAttachShader(program, shader);
}

const ab_location scene_attributes[] = {
    {"position", 0}, {"color", 1}, {"offset", 2}, {"second_offset", 3}, {NULL, 0}};

GLuint scene_link(const scene *self, const char *vertex, const char *fragment)
{
    const GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    if (self->rows[0]->geometry != NULL && !self->bare) {
        shader_text geometry;
        append_version(self, &geometry);
        shader_append(&geometry, "%s", self->rows[0]->geometry);
        attach(program, GL_GEOMETRY_SHADER, geometry.text);
    }
    for (const ab_location *each = scene_attributes; each->name != NULL; each++) {
        glBindAttribLocation(program, each->location, each->name);
    }
    if (self->with.query == GL_TRANSFORM_FEEDBACK) {
        glTransformFeedbackVaryings(program, 1, (const char *const[]){"gl_Position"},
                                    GL_INTERLEAVED_ATTRIBS);
    }
    char log[1024] = "";
    GLint linked = GL_FALSE;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof(log), NULL, log);
    if (!linked) {
        fail_with("%s\n%s\n%s", log, vertex, fragment);
    }
    return program;
}

/* The second frame is moved a little, so that it meets the first one's depth and stencil. */
void scene_set_uniforms(const scene *self, int frame)
{
    static const float ranges[][2][4] = {
        [BLEND_ALPHA] = {{0.2F, 0.2F, 0.2F, 0.5F}, {0.8F, 0.8F, 0.8F, 0.3F}},
        [BLEND_MULTIPLY] = {{0.25F, 0.25F, 0.25F, 0.85F}, {0.15F, 0.15F, 0.15F, 0.15F}},
        [BLEND_SCREEN] = {{0.56F, 0.56F, 0.56F, 0.9F}, {0.14F, 0.14F, 0.14F, 0.1F}}};
    const GLuint program = self->program;
    const float step = self->with.layout == PIXEL_CENTRES ? 0 : (float)frame;
    glUniform4f(glGetUniformLocation(program, "frame"), 0.11F * step, -0.07F * step, -0.03F * step,
                0);
    glUniform4fv(glGetUniformLocation(program, "least"), 1, ranges[self->blend][0]);
    glUniform4fv(glGetUniformLocation(program, "range"), 1, ranges[self->blend][1]);
    glUniform1f(glGetUniformLocation(program, "premultiplies"), self->blend != BLEND_ALPHA ? 1 : 0);
}
