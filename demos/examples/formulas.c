/* Blends that no state can express, as old consoles had them. Each is a formula, drawn twice in one
 * call over blue with a shader that knows nothing of it.
 *
 *   cc formulas.c -o formulas $(pkg-config --cflags --libs anyblend glfw3 glesv2) && ./formulas */
#define GLFW_INCLUDE_ES2
#include <GLFW/glfw3.h>
#include <anyblend/anyblend.h>
#include <stdio.h>
#include <stdlib.h>

static const char vertex[] = "attribute vec4 position; void main() { gl_Position = position; }";
static const char fragment[] = "precision mediump float; uniform vec4 color;"
                               "void main() { gl_FragColor = color; }";
static const float triangles[] = {-1, -1, 3, -1, -1, 3, -1, -1, 3, -1, -1, 3};

/* ESSL 1.00 has no bit operations, but floats hold whole numbers exactly. From ESSL 3.00 and GLSL
 * 1.30 on, use ivec4 and & instead. */
#define HELPERS                                                                                    \
    "vec4 bytes(vec4 color) { return floor(color * 255.0 + 0.5); }\n"                              \
    "vec4 bit(vec4 n, float place) { return mod(floor(n / place), 2.0); }\n"                       \
    "vec4 both(vec4 a, vec4 b) {\n"                                                                \
    "    vec4 sum = vec4(0.0);\n"                                                                  \
    "    float place = 1.0;\n"                                                                     \
    "    for (int i = 0; i < 8; i++) { sum += place * bit(a, place) * bit(b, place); place *= "    \
    "2.0; }\n"                                                                                     \
    "    return sum;\n"                                                                            \
    "}\n"
#define FORMULA(body) HELPERS "vec4 blend_formula(vec4 source, vec4 destination) {\n" body "}\n"

static const struct {
    const char *name;
    const char *formula;
} blends[] = {
    {"add that wraps", FORMULA("return mod(bytes(destination) + bytes(source), 256.0) / 255.0;")},
    {"subtract that wraps",
     FORMULA("return mod(bytes(destination) - bytes(source), 256.0) / 255.0;")},
    {"alpha where 128 is 1", FORMULA("float alpha = bytes(source).a / 128.0;\n"
                                     "return (source - destination) * alpha + destination;")},
    {"a write mask for each bit",
     "uniform vec4 writes;\n" FORMULA(
         "vec4 fresh = both(bytes(source), writes);\n"
         "return (fresh + both(bytes(destination), 255.0 - writes)) / 255.0;")},
    {"xor after a blend",
     FORMULA("vec4 s = bytes(mix(destination, source, source.a)), d = bytes(destination);\n"
             "return (s + d - 2.0 * both(s, d)) / 255.0;")},
    {"linear light",
     "vec3 decode(vec3 c) {\n"
     "    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c));\n"
     "}\n"
     "vec3 encode(vec3 c) {\n"
     "    return mix(c * 12.92, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));\n"
     "}\n" FORMULA("vec3 light = mix(decode(destination.rgb), decode(source.rgb), source.a);\n"
                   "return vec4(encode(light), mix(destination.a, 1.0, source.a));")},
};

static void check(ab_result result, const ab_error *error)
{
    if (result != AB_OK) {
        fprintf(stderr, "%u:%u: %s\n", error->line, error->column, error->message);
        exit(1);
    }
}

int main(void)
{
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 2);
    GLFWwindow *window = glfwCreateWindow(64, 64, "anyblend", NULL, NULL);
    if (window == NULL) {
        fprintf(stderr, "could not open an OpenGL ES window\n");
        return 1;
    }
    glfwMakeContextCurrent(window);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, triangles);
    glEnableVertexAttribArray(0);
    glClearColor(0.2F, 0.4F, 0.6F, 1);

    ab_context *ab;
    ab_error error;
    check(ab_context_create(&(ab_context_desc){.load = glfwGetProcAddress}, &ab, &error), &error);
    for (size_t i = 0; i < sizeof blends / sizeof blends[0]; i++) {
        const ab_pipeline_desc desc = {.vertex = vertex,
                                       .fragment = fragment,
                                       .formula = blends[i].formula,
                                       .attributes = (ab_location[]){{"position", 0}, {NULL, 0}}};
        ab_pipeline *pipeline;
        check(ab_pipeline_create(ab, &desc, &pipeline, &error), &error);

        /* A formula's uniforms are set as the shader's are. */
        const GLuint program = ab_pipeline_program(pipeline);
        ab_bind(ab, pipeline);
        glUniform4f(glGetUniformLocation(program, "color"), 0.8F, 0.4F, 0.2F, 0.6F);
        glUniform4f(glGetUniformLocation(program, "writes"), 0xF0, 0xF0, 0x0F, 0);

        GLubyte pixel[4];
        glClear(GL_COLOR_BUFFER_BIT);
        check(ab_draw(ab, &(ab_draw_desc){.mode = GL_TRIANGLES, .count = 6}, &error), &error);
        glReadPixels(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%s: %02x%02x%02x\n", blends[i].name, pixel[0], pixel[1], pixel[2]);
    }

    ab_context_destroy(ab);
    glfwDestroyWindow(window);
    return 0;
}
