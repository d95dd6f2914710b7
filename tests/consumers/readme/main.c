/* A window and a renderer around the README's first example, which overrides the renderer's blend
 * with Overlay. The renderer draws ff9933 on cccccc. */
#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <anyblend/layer.h>
#include <stdio.h>

ab_result start(ab_layer **layer, ab_error *error);
void frame(ab_layer *layer);

void render_the_interface(void)
{
    static const char *const sources[] = {
        "void main() { gl_Position = gl_Vertex; }",
        "void main() { gl_FragColor = vec4(1.0, 0.6, 0.2, 1.0); }"};
    static const float triangle[] = {-1, -1, 3, -1, -1, 3};
    const GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        const GLuint shader = glCreateShader(i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glVertexPointer(2, GL_FLOAT, 0, triangle);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

int main(void)
{
    glfwInit();
    glfwMakeContextCurrent(glfwCreateWindow(64, 64, "game", NULL, NULL));
    ab_layer *layer;
    ab_error error;
    if (start(&layer, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    glClearColor(0.8F, 0.8F, 0.8F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    frame(layer);

    GLubyte pixel[4];
    glReadPixels(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%02x%02x%02x\n", pixel[0], pixel[1], pixel[2]);
    ab_layer_destroy(layer);
    glfwTerminate();
    return 0;
}
