/* Seeded overlapping scenes on a real window's framebuffer: plain GL's own blending against each
 * forced route. A window differs from a framebuffer object in having no attachment to ask about or
 * sample, and in the driver storing it upside down. */
#include "shaders.h"
#include "tests/demo_windows/desktop.h"

#include <math.h>
#include <stdlib.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

enum {
    TRIANGLES = 14,
    SCENES = 4, /* for each state and size */
    MAX_PIXELS = 128 * 128,
    COUNT_STEP = 16 /* what one fragment adds to a count, so that a resolve keeps its fraction */
};

typedef struct vertex {
    float position[4];
    float color[4];
} vertex;

/* A state, and how plain GL does it. */
typedef struct blend {
    const char *text;
    GLenum source;
    GLenum destination;
    GLenum equation;
    bool exclusive_or;
} blend;

typedef struct scene {
    vertex vertices[3 + 3 * TRIANGLES]; /* the first triangle is the background */
    bool tests;                         /* depth, stencil and scissor */
} scene;

typedef struct way {
    ab_route route;
    const char *disable;
    const char *needs; /* an extension */
} way;

static const blend blends[] = {
    {"Blend SrcAlpha OneMinusSrcAlpha", GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_FUNC_ADD, false},
    {"Blend SrcAlpha OneMinusSrcColor BlendOp Sub", GL_SRC_ALPHA, GL_ONE_MINUS_SRC_COLOR,
     GL_FUNC_SUBTRACT, false},
    /* ES has no logic operations. For a source of zeros and ones, these factors are XOR. */
    {"BlendOp LogicalXor", GL_ONE_MINUS_DST_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_FUNC_ADD, true},
};

static const way ways[] = {
    {AB_ROUTE_NATIVE, NULL, NULL},
    {AB_ROUTE_FETCH, NULL, "GL_EXT_shader_framebuffer_fetch"},
    {AB_ROUTE_FETCH, "framebuffer_fetch,framebuffer_fetch_arm",
     "GL_EXT_shader_framebuffer_fetch_non_coherent"},
    {AB_ROUTE_COPY, NULL, NULL},
    {AB_ROUTE_CPU, NULL, NULL},
};

static GLFWwindow *window;
static int width;
static int height;
static GLint samples;
static shader_text vertex_shader;
static shader_text fragment_shader;
static GLuint plain_program;
static reference_random generator = {20260};

/* Colours sit on steps of the target, so that rounding them is no part of the comparison. */
static void write_shaders(void)
{
    shader_begin_vertex(&vertex_shader);
    shader_append(&vertex_shader, "IN vec4 position;\nIN vec4 color;\nOUT vec4 shade;\n"
                                  "void main() { shade = color; gl_Position = position; }\n");
    shader_begin_fragment(&fragment_shader, &(shader_outputs){.count = 1});
    shader_append(&fragment_shader,
                  "IN vec4 shade;\nuniform float count;\n"
                  "void main() {\n"
                  "    color0 = count > 0.0 ? vec4(count) : floor(shade * 255.0 + 0.5) / 255.0;\n"
                  "}\n");
}

static void create_window(int wanted_samples, int creation_api)
{
    const bool core = driver_at_least(32, 0);
    glfwWindowHint(GLFW_CLIENT_API, driver.es ? GLFW_OPENGL_ES_API : GLFW_OPENGL_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, driver.version / 10);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, driver.version % 10);
    glfwWindowHint(GLFW_OPENGL_PROFILE, core ? GLFW_OPENGL_CORE_PROFILE : GLFW_OPENGL_ANY_PROFILE);
    glfwWindowHint(GLFW_SAMPLES, wanted_samples);
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, creation_api);
    window = glfwCreateWindow(64, 64, "framebuffer", NULL, NULL);
    assert_non_null(window);
    glfwMakeContextCurrent(window);
    assert_true((driver.es ? gladLoadGLES2 : gladLoadGL)(glfwGetProcAddress));
    glGetIntegerv(GL_SAMPLES, &samples);
}

/* With Mesa 25, Xvfb's GLX has no multisampled visual. EGL's configurations do not come from the
 * server. */
static void open_window(int wanted_samples)
{
    create_window(wanted_samples, GLFW_NATIVE_CONTEXT_API);
    if (samples != wanted_samples) {
        glfwDestroyWindow(window);
        create_window(wanted_samples, GLFW_EGL_CONTEXT_API);
    }
    assert_int_equal(samples, wanted_samples);

    GLuint name = 0;
    if (driver_at_least(32, 0)) {
        glGenVertexArrays(1, &name);
        glBindVertexArray(name);
    }
    glGenBuffers(1, &name);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    for (GLuint i = 0; i < 2; i++) {
        glVertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, sizeof(vertex),
                              (const void *)(i * offsetof(vertex, color)));
        glEnableVertexAttribArray(i);
    }
    plain_program = shader_link(vertex_shader.text, fragment_shader.text);
    glDisable(GL_DITHER);
}

/* The driver takes up a window's new size when it swaps. */
static void resize_window(int new_width, int new_height)
{
    glfwSetWindowSize(window, new_width, new_height);
    for (wait_limit wait = {0};;) {
        glfwGetFramebufferSize(window, &width, &height);
        if (width == new_width && height == new_height) {
            break;
        }
        keep_waiting(&wait, "for the window's new size");
    }
    glfwPollEvents();
    glfwSwapBuffers(window);
    glViewport(0, 0, width, height);
}

static float between(double low, double high)
{
    return (float)reference_random_between(&generator, low, high);
}

/* Moves a coordinate halfway between two of llvmpipe's steps of 1/256 pixel. It may then snap one
 * way in the window, and the other way in the cpu route's own target. */
static float between_steps(float coordinate, int pixels)
{
    return (floorf(coordinate * (float)pixels * 128) + 0.5F) / ((float)pixels * 128);
}

static scene random_scene(const blend *with, bool tests)
{
    scene made = {.vertices = {{{-1, -1, 0, 1}, {0.1F, 0.9F, 0.3F, 1}},
                               {{3, -1, 0, 1}, {1, 0.2F, 0.4F, 0}},
                               {{-1, 3, 0, 1}, {0.4F, 0, 1, 0.5F}}},
                  .tests = tests};
    const int steps = with->exclusive_or && driver.es ? 1 : 255;
    for (int i = 3; i < 3 + 3 * TRIANGLES; i++) {
        vertex *it = &made.vertices[i];
        const float w = between(0.5, 2);
        for (int axis = 0; axis < 4; axis++) {
            it->position[axis] =
                axis < 3 ? between_steps(between(-1.15, 1.15), axis == 0 ? width : height) * w : w;
            it->color[axis] =
                i % 3 != 0 ? it[-1].color[axis]
                           : (float)reference_random_below(&generator, steps + 1) / (float)steps;
        }
    }
    return made;
}

static void switch_tests(bool on)
{
    static const GLenum tests[] = {GL_DEPTH_TEST, GL_STENCIL_TEST, GL_SCISSOR_TEST};
    for (int i = 0; i < 3; i++) {
        (on ? glEnable : glDisable)(tests[i]);
    }
    glStencilFunc(GL_GREATER, 3, 0xFF); /* three fragments a pixel */
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glScissor(5, 3, width - 8, height - 17);
}

static void begin(const scene *what, bool background)
{
    switch_tests(false);
    glDisable(GL_BLEND);
    if (!driver.es) {
        glDisable(GL_COLOR_LOGIC_OP);
    }
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glBufferData(GL_ARRAY_BUFFER, sizeof what->vertices, what->vertices, GL_STREAM_DRAW);
    glUseProgram(plain_program);
    glUniform1f(glGetUniformLocation(plain_program, "count"), background ? 0 : COUNT_STEP / 255.0F);
    glDrawArrays(GL_TRIANGLES, 0, background ? 3 : 0);
    switch_tests(what->tests);
}

static void read_window(uint8_t *pixels)
{
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    assert_no_gl_error();
}

/* Without a blend, it counts each pixel's fragments. */
static void draw_plainly(const scene *what, const blend *with, uint8_t *pixels)
{
    begin(what, with != NULL);
    if (with != NULL && with->exclusive_or && !driver.es) {
        glEnable(GL_COLOR_LOGIC_OP);
        glLogicOp(GL_XOR);
    } else {
        glEnable(GL_BLEND);
        glBlendFunc(with != NULL ? with->source : GL_ONE,
                    with != NULL ? with->destination : GL_ONE);
        glBlendEquation(with != NULL ? with->equation : GL_FUNC_ADD);
    }
    glDrawArrays(GL_TRIANGLES, 3, 3 * TRIANGLES);
    read_window(pixels);
}

static void draw_with_library(const scene *what, ab_context *context, ab_pipeline *pipeline,
                              uint8_t *pixels)
{
    const ab_draw_desc draw = {.mode = GL_TRIANGLES, .first = 3, .count = 3 * TRIANGLES};
    ab_error error;
    begin(what, true);
    ab_context_invalidate(context, AB_STALE_BLEND);
    ab_context_reset_counters(context);
    assert_ok(ab_bind(context, pipeline), NULL);
    assert_ok(ab_draw(context, &draw, &error), &error);
    read_window(pixels);
}

/* Logic is exact, and arithmetic within a step for each fragment that the pixel got. */
static void check_scene(ab_context *context, ab_pipeline *pipeline, const blend *with, bool tests)
{
    static uint8_t counts[MAX_PIXELS * 4];
    static uint8_t expected[MAX_PIXELS * 4];
    static uint8_t actual[MAX_PIXELS * 4];
    const scene what = random_scene(with, tests);
    draw_plainly(&what, NULL, counts);
    draw_plainly(&what, with, expected);
    draw_with_library(&what, context, pipeline, actual);

    int overlapped = 0;
    for (int i = 0; i < width * height * 4; i++) {
        const int fragments = (counts[i - i % 4] + COUNT_STEP - 1) / COUNT_STEP;
        overlapped += fragments > 1;
        if (abs(actual[i] - expected[i]) > (with->exclusive_or ? 0 : fragments)) {
            fail_with("%s, by %s, %dx%d, tests %d: (%d, %d) channel %d is %d, and in plain GL %d",
                      with->text, ab_route_name(ab_pipeline_route(pipeline)->route), width, height,
                      tests, i / 4 % width, i / 4 / width, i % 4, actual[i], expected[i]);
        }
    }
    assert_true(overlapped > 0);
}

static void expect_work_of(const way *how, const ab_context *context, const ab_pipeline *pipeline)
{
    const ab_counters *counted = ab_context_get_counters(context);
    assert_int_equal(ab_pipeline_route(pipeline)->route, how->route);
    assert_false(ab_pipeline_route(pipeline)->approximate);
    assert_int_equal(counted->layers > 1, how->route >= AB_ROUTE_COPY || how->disable != NULL);
    assert_int_equal(counted->copies > 0, how->route == AB_ROUTE_COPY);
    assert_true(how->route != AB_ROUTE_CPU || counted->read_backs >= 2 * counted->layers);
}

/* What docs/routes.md promises. */
static ab_result expected_result(const way *how, const blend *with)
{
    if (how->route == AB_ROUTE_NATIVE && with->exclusive_or && driver.es) {
        return AB_ERROR_ROUTE_UNAVAILABLE;
    }
    const bool reaches_samples =
        how->route < AB_ROUTE_COPY || (how->route == AB_ROUTE_COPY && driver_at_least(32, 0));
    return samples == 0 || reaches_samples ? AB_OK : AB_ERROR_MULTISAMPLE;
}

/* The window grows and then shrinks under one pipeline. */
static void check_blend(ab_context *context, const way *how, const blend *with)
{
    static const int sizes[][2] = {{61, 47}, {101, 83}, {40, 90}};
    ab_state state;
    ab_error error;
    ab_pipeline *pipeline = NULL;
    const ab_pipeline_desc desc = {.state = &state,
                                   .vertex = vertex_shader.text,
                                   .fragment = fragment_shader.text,
                                   .attributes = shader_attributes};
    assert_ok(ab_state_parse(with->text, &state, &error), &error);
    assert_result(ab_pipeline_create(context, &desc, &pipeline, &error), expected_result(how, with),
                  &error);
    for (int size = 0; size < 3 && pipeline != NULL; size++) {
        resize_window(sizes[size][0], sizes[size][1]);
        for (int i = 0; i < SCENES; i++) {
            check_scene(context, pipeline, with, i % 2 == 1);
            expect_work_of(how, context, pipeline);
        }
    }
}

static void check_window(int wanted_samples)
{
    open_window(wanted_samples);
    for (const way *how = ways; how < ways + sizeof ways / sizeof ways[0]; how++) {
        if (how->needs != NULL && !driver_has(how->needs)) {
            continue;
        }
        const ab_context_desc desc = {
            .load = glfwGetProcAddress, .route = how->route, .disable = how->disable};
        ab_context *context = NULL;
        ab_error error;
        assert_ok(ab_context_create(&desc, &context, &error), &error);
        for (size_t i = 0; i < sizeof blends / sizeof blends[0]; i++) {
            check_blend(context, how, &blends[i]);
        }
        ab_context_destroy(context);
    }
    glfwDestroyWindow(window);
}

static void each_route_matches_plain_gl_on_a_window(void **unused)
{
    (void)unused;
    check_window(0);
}

static void each_route_matches_plain_gl_or_refuses_on_a_multisampled_window(void **unused)
{
    (void)unused;
    check_window(4);
}

/* LeakSanitizer calls this. On ES, Mesa keeps some buffers of its own after their context is gone.
 */
const char *__lsan_default_suppressions(void) /* NOLINT(bugprone-reserved-identifier) */
{
    return "leak:swrast_dri.so\n";
}

int main(int argc, char **argv)
{
    /* The fixture's own context only settles the profile, and says what the driver has. */
    driver_start(argc, argv);
    driver_stop();
    desktop_start();
    assert_true(glfwInit());
    write_shaders();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_route_matches_plain_gl_on_a_window),
        cmocka_unit_test(each_route_matches_plain_gl_or_refuses_on_a_multisampled_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
