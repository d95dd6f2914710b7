/* A Unity material whose shader is in HLSL. anyblend does not compile HLSL, so this takes the blend
 * state and the colour from Unity's files, and draws them over blue with GLSL of its own.
 *
 *   cc material.c -o material $(pkg-config --cflags --libs anyblend glfw3 glesv2) && ./material */
#define GLFW_INCLUDE_ES2
#include <GLFW/glfw3.h>
#include <anyblend/anyblend.h>
#include <stdio.h>
#include <stdlib.h>

static const char vertex[] = "attribute vec4 position; void main() { gl_Position = position; }";
static const char fragment[] = "precision mediump float; uniform vec4 color;"
                               "void main() { gl_FragColor = color; }";
static const float triangle[] = {-1, -1, 3, -1, -1, 3};

/* A game reads these two from Glow.shader and Fire.mat. */
static const char shader_file[] = "Shader \"Examples/Glow\" {\n"
                                  "    Properties {\n"
                                  "        _Color (\"Colour\", Color) = (1, 1, 1, 1)\n"
                                  "        _DstBlend (\"Destination factor\", Float) = 10\n"
                                  "    }\n"
                                  "    SubShader {\n"
                                  "        Tags { \"Queue\" = \"Transparent\" }\n"
                                  "        Pass {\n"
                                  "            Blend SrcAlpha [_DstBlend]\n"
                                  "            ZWrite Off\n"
                                  "            HLSLPROGRAM\n"
                                  "            #include \"Glow.hlsl\"\n"
                                  "            ENDHLSL\n"
                                  "        }\n"
                                  "    }\n"
                                  "}\n";
static const char material_file[] = "%YAML 1.1\n"
                                    "--- !u!21 &2100000\n"
                                    "Material:\n"
                                    "  m_SavedProperties:\n"
                                    "    m_Floats:\n"
                                    "    - _DstBlend: 1\n"
                                    "    m_Colors:\n"
                                    "    - _Color: {r: 0.8, g: 0.4, b: 0.2, a: 0.6}\n";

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

static void draw(const ab_pass *pass, const float color[4])
{
    GLFWwindow *window = open_window();
    ab_context *ab;
    ab_error error;
    check(ab_context_create(&(ab_context_desc){.load = glfwGetProcAddress}, &ab, &error), &error);
    glClearColor(0.2F, 0.4F, 0.6F, 1);
    glClear(GL_COLOR_BUFFER_BIT);

    const ab_location attributes[] = {{"position", 0}, {NULL, 0}};
    const ab_pipeline_desc desc = {
        .vertex = vertex, .fragment = fragment, .attributes = attributes};
    ab_pipeline *pipeline;
    check(ab_pipeline_create(ab, &desc, &pipeline, &error), &error);

    check(ab_bind_pass(ab, pipeline, pass, &error), &error); /* the blend state and ZWrite */
    glUniform4fv(glGetUniformLocation(ab_pipeline_program(pipeline), "color"), 1, color);
    check(ab_draw(ab, &(ab_draw_desc){.mode = GL_TRIANGLES, .count = 3}, &error), &error);
    printf("pixel: %06x\n", read_rgb());

    ab_context_destroy(ab);
    glfwDestroyWindow(window);
}

int main(void)
{
    /* Reading and resolving need no GL. */
    const ab_file_desc shader_desc = {.data = shader_file, .size = sizeof shader_file - 1};
    const ab_file_desc material_desc = {.data = material_file, .size = sizeof material_file - 1};
    ab_shader *shader;
    ab_material *material;
    ab_resolved *resolved;
    ab_error error;
    check(ab_shader_read(&shader_desc, &shader, &error), &error);
    check(ab_material_read(&material_desc, &material, &error), &error);
    const ab_resolve_desc values = {.material = material};
    check(ab_shader_resolve(shader, &values, &resolved, &error), &error);

    const ab_subshader *subshader = resolved->subshaders[0];
    const ab_pass *pass = subshader->passes[0];
    char text[AB_STATE_TEXT_SIZE];
    check(ab_state_print(&pass->state, text, sizeof text, &error), &error);
    printf("%s, queue %d: %s\n", resolved->name, (int)subshader->queue, text);

    draw(pass, ab_find_property(resolved, "_Color")->value);

    ab_resolved_destroy(resolved); /* before its shader */
    ab_material_destroy(material);
    ab_shader_destroy(shader);
    return 0;
}
