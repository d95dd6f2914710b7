/* ab_apply in place of glBlendFunc: your own program and draw calls stay as they are. This draws
 * orange over blue with a few states, and prints each result, or why the state needs a pipeline.
 *
 *   cc apply.c -o apply $(pkg-config --cflags --libs anyblend glfw3 glesv2) && ./apply */
#define GLFW_INCLUDE_ES2
#include <GLFW/glfw3.h>
#include <anyblend/anyblend.h>
#include <stdio.h>
#include <stdlib.h>

static const char vertex[] = "attribute vec4 position; void main() { gl_Position = position; }";
static const char fragment[] = "precision mediump float; uniform vec4 color;"
                               "void main() { gl_FragColor = color; }";
static const float triangle[] = {-1, -1, 3, -1, -1, 3};

static void check(ab_result result, const ab_error *error)
{
    if (result != AB_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(1);
    }
}

/* Opens a window, with a triangle that covers it in attribute 0. */
static GLFWwindow *open_window(void)
{
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 2);
    GLFWwindow *window = glfwCreateWindow(64, 64, "anyblend", NULL, NULL);
    if (window == NULL) {
        fprintf(stderr, "could not open an OpenGL ES window\n");
        exit(1);
    }
    glfwMakeContextCurrent(window);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, triangle);
    glEnableVertexAttribArray(0);
    return window;
}

static unsigned read_rgb(void)
{
    GLubyte pixel[4];
    glReadPixels(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return (unsigned)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
}

static void attach_shader(GLuint program, GLenum type, const char *source)
{
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static GLuint link_program(void)
{
    const GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, vertex);
    attach_shader(program, GL_FRAGMENT_SHADER, fragment);
    glBindAttribLocation(program, 0, "position");
    glLinkProgram(program);
    return program;
}

int main(void)
{
    GLFWwindow *window = open_window();
    ab_context *ab;
    ab_error error;
    check(ab_context_create(&(ab_context_desc){.load = glfwGetProcAddress}, &ab, &error), &error);

    const GLuint program = link_program();
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "color"), 0.8F, 0.4F, 0.2F, 0.6F);
    glClearColor(0.2F, 0.4F, 0.6F, 1);

    static const char *const states[] = {"Blend SrcAlpha OneMinusSrcAlpha",
                                         "Blend One One; ColorMask R",
                                         "Blend One One; BlendOp RevSub", "BlendOp LogicalXor"};
    for (size_t i = 0; i < sizeof states / sizeof *states; i++) {
        ab_reset(ab); /* or the last state's ColorMask would limit the clear */
        glClear(GL_COLOR_BUFFER_BIT);

        ab_state state;
        check(ab_state_parse(states[i], &state, &error), &error);
        const ab_result result = ab_apply(ab, &state, &error);
        if (result == AB_ERROR_NEEDS_PIPELINE) {
            /* Nothing was changed. pipeline.c shows how to draw such a state. */
            printf("%s: %s\n", states[i], error.message);
            continue;
        }
        check(result, &error);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        printf("%s: %06x\n", states[i], read_rgb());
    }

    ab_context_destroy(ab);
    glfwDestroyWindow(window);
    return 0;
}
