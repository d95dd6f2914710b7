#include "layer_check.h"

#include <glad/gl.h>

#include <anyblend/layer.h>
#include <stdio.h>

/* glad's own pointers belong to the screen's thread, so only their types are used. */
#define GL(name) ((__typeof__(glad_gl##name))ab_layer_get_proc_address("gl" #name))

static void use_orange(void)
{
    static const char *const sources[] = {
        "attribute vec4 place; void main() { gl_Position = place; }",
        "void main() { gl_FragColor = vec4(1.0, 0.6, 0.2, 0.0); }"};
    const GLuint program = GL(CreateProgram)();
    for (int i = 0; i < 2; i++) {
        const GLuint shader = GL(CreateShader)(i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        GL(ShaderSource)(shader, 1, &sources[i], NULL);
        GL(CompileShader)(shader);
        GL(AttachShader)(program, shader);
    }
    GL(BindAttribLocation)(program, 0, "place");
    GL(LinkProgram)(program);
    GL(UseProgram)(program);
}

/* The objects go with the context. */
static void bind_target(void)
{
    GLuint texture = 0;
    GLuint framebuffer = 0;
    GL(GenTextures)(1, &texture);
    GL(BindTexture)(GL_TEXTURE_2D, texture);
    GL(TexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    GL(GenFramebuffers)(1, &framebuffer);
    GL(BindFramebuffer)(GL_FRAMEBUFFER, framebuffer);
    GL(FramebufferTexture2D)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    GL(Viewport)(0, 0, 4, 4);
}

bool layer_check(ab_gl_function (*load)(const char *name), ab_error *error)
{
    static const float triangle[] = {-1, -1, 3, -1, -1, 3};
    ab_layer *layer = NULL;
    if (ab_layer_create(&(ab_layer_desc){.context = &(ab_context_desc){.load = load}}, &layer,
                        error)) {
        return false;
    }
    bind_target();
    use_orange();
    GL(ClearColor)(0.8F, 0.8F, 0.8F, 1);
    GL(Clear)(GL_COLOR_BUFFER_BIT);
    GL(VertexAttribPointer)(0, 2, GL_FLOAT, GL_FALSE, 0, triangle);
    GL(EnableVertexAttribArray)(0);
    GL(Enable)(GL_COLOR_LOGIC_OP);
    GL(LogicOp)(GL_XOR);
    GL(DrawArrays)(GL_TRIANGLES, 0, 3);

    GLubyte pixel[4] = {0};
    GL(ReadPixels)(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    snprintf(error->message, sizeof error->message,
             "the layer: ff9933 ^ cccccc = %02x%02x%02x, by %s", pixel[0], pixel[1], pixel[2],
             ab_route_name(ab_layer_get_counters(layer)->route));
    ab_layer_destroy(layer);
    return pixel[0] == 0x33 && pixel[1] == 0x55 && pixel[2] == 0xFF;
}
