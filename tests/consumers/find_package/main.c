/* XOR on OpenGL ES, which has no glLogicOp, with shaders that know nothing about it. */
#define GLFW_INCLUDE_ES2
#include <GLFW/glfw3.h>
#include <anyblend/anyblend.h>
#include <stdio.h>

static const char vertex[] = "attribute vec4 position; void main() { gl_Position = position; }";
static const char fragment[] = "void main() { gl_FragColor = vec4(1.0, 0.6, 0.2, 0.0); }";
static const float triangle[] = {-1, -1, 3, -1, -1, 3};

int main(void)
{
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 2);
    glfwMakeContextCurrent(glfwCreateWindow(64, 64, "game", NULL, NULL));

    ab_context *ab;
    ab_state state;
    ab_pipeline *pipeline;
    ab_pipeline_desc desc = {.state = &state, .vertex = vertex, .fragment = fragment};
    ab_error error;
    if (ab_context_create(&(ab_context_desc){.load = glfwGetProcAddress}, &ab, &error) ||
        ab_state_parse("BlendOp LogicalXor", &state, &error) ||
        ab_pipeline_create(ab, &desc, &pipeline, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    glClearColor(0.8f, 0.8f, 0.8f, 1.0f);
    glClear(GL_COLOR_BUFFER_BIT);
    GLuint position = (GLuint)glGetAttribLocation(ab_pipeline_program(pipeline), "position");
    glVertexAttribPointer(position, 2, GL_FLOAT, GL_FALSE, 0, triangle);
    glEnableVertexAttribArray(position);
    ab_bind(ab, pipeline);
    if (ab_draw(ab, &(ab_draw_desc){.mode = GL_TRIANGLES, .count = 3}, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    GLubyte pixel[4];
    glReadPixels(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%02x%02x%02x\n", pixel[0], pixel[1], pixel[2]); /* ff9933 ^ cccccc = 3355ff */

    ab_context_destroy(ab);
    glfwTerminate();
    return 0;
}
