/* The layer: plain GL calls, with blending that the driver lacks. draw() knows nothing of anyblend.
 *
 *   cc layer.c -o layer $(pkg-config --cflags --libs anyblend-layer glfw3 glesv2) && ./layer */
#define GLFW_INCLUDE_ES2
#include <GLFW/glfw3.h>
#include <anyblend/layer.h>
#include <anyblend/layer_gl.h> /* sends this file's GL calls through the layer */
#include <stdio.h>

static void use_orange(void)
{
    static const char *const sources[] = {
        "attribute vec4 position; void main() { gl_Position = position; }",
        "void main() { gl_FragColor = vec4(1.0, 0.6, 0.2, 1.0); }"};
    const GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        const GLuint shader = glCreateShader(i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glBindAttribLocation(program, 0, "position");
    glLinkProgram(program);
    glUseProgram(program);
}

static void draw(const char *name)
{
    static const float triangle[] = {-1, -1, 3, -1, -1, 3};
    glClearColor(0.8F, 0.8F, 0.8F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, triangle);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_TRIANGLES, 0, 3);

    GLubyte pixel[4];
    glReadPixels(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%s: %02x%02x%02x\n", name, pixel[0], pixel[1], pixel[2]);
}

int main(void)
{
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 2);
    glfwMakeContextCurrent(glfwCreateWindow(64, 64, "anyblend", NULL, NULL));

    const ab_layer_desc desc = {.context = &(ab_context_desc){.load = glfwGetProcAddress}};
    ab_layer *layer;
    ab_state difference;
    ab_error error;
    if (ab_layer_create(&desc, &layer, &error) ||
        ab_state_parse("BlendOp Difference; SourceAlpha Straight", &difference, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    use_orange();

    glEnable(GL_COLOR_LOGIC_OP); /* OpenGL ES has none */
    glLogicOp(GL_XOR);
    draw("glLogicOp(GL_XOR)");
    glDisable(GL_COLOR_LOGIC_OP);

    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    ab_layer_override(layer, &difference, NULL); /* whatever the renderer sets */
    draw("overridden by Difference");
    ab_layer_override(layer, NULL, NULL);
    draw("its own blend");

    ab_layer_destroy(layer);
    glfwDestroyWindow(glfwGetCurrentContext());
    return 0;
}
