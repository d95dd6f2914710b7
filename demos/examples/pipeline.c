/* A pipeline: one pair of shaders that draws with any state. This draws orange over blue with every
 * operation, and prints each result with the route that it took on this driver.
 *
 *   cc pipeline.c -o pipeline $(pkg-config --cflags --libs anyblend glfw3 glesv2) && ./pipeline */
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

/* A state filled in by hand. Logic operations and advanced equations ignore its factors. */
static ab_state state_for(ab_op op)
{
    return (ab_state){.targets[0] = {.blend = true,
                                     .src = AB_FACTOR_ONE,
                                     .dst = AB_FACTOR_ONE,
                                     .src_alpha = AB_FACTOR_ONE,
                                     .dst_alpha = AB_FACTOR_ONE,
                                     .op = op,
                                     .op_alpha = op}};
}

int main(void)
{
    GLFWwindow *window = open_window();
    ab_context *ab;
    ab_error error;
    check(ab_context_create(&(ab_context_desc){.load = glfwGetProcAddress}, &ab, &error), &error);

    const ab_location attributes[] = {{"position", 0}, {NULL, 0}};
    const ab_pipeline_desc desc = {
        .vertex = vertex, .fragment = fragment, .attributes = attributes};
    ab_pipeline *pipeline;
    check(ab_pipeline_create(ab, &desc, &pipeline, &error), &error);

    /* The uniform is set once, and keeps its value through every change of state. */
    ab_bind(ab, pipeline);
    glUniform4f(glGetUniformLocation(ab_pipeline_program(pipeline), "color"), 0.8F, 0.4F, 0.2F, 1);
    glClearColor(0.2F, 0.4F, 0.6F, 1);

    for (ab_op op = AB_OP_ADD; ab_op_name(op) != NULL; op++) {
        ab_reset(ab);
        glClear(GL_COLOR_BUFFER_BIT);

        /* A new state may compile a shader, so a game sets each of its states once at load time. */
        const ab_state state = state_for(op);
        check(ab_pipeline_set_state(pipeline, &state, &error), &error);
        check(ab_draw(ab, &(ab_draw_desc){.mode = GL_TRIANGLES, .count = 3}, &error), &error);
        printf("%s: %06x by %s\n", ab_op_name(op), read_rgb(),
               ab_route_name(ab_pipeline_route(pipeline)->route));
    }

    ab_context_destroy(ab); /* and the pipeline */
    glfwDestroyWindow(window);
    return 0;
}
