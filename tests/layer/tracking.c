/* What the layer tracks stays true, however the program changes it. */
#include "tracking.h"

#include <string.h>

#define QUAD(x, y, s)                                                                              \
    {x, y}, {(x) + (s), y}, {x, (y) + (s)}, {x, (y) + (s)}, {(x) + (s), y},                        \
    {                                                                                              \
        (x) + (s), (y) + (s)                                                                       \
    }

scene_state scene;
const quads apart = {{QUAD(-0.875F, -0.875F, 0.25F), QUAD(-0.375F, -0.875F, 0.25F)}};
const quads stacked = {{QUAD(0.25F, 0.25F, 0.5F), QUAD(0.125F, 0.375F, 0.5F)}};

void scene_use(const char *declarations, const char *position)
{
    shader_text vertex;
    shader_text fragment;
    shader_begin_vertex(&vertex);
    shader_append(&vertex,
                  "IN vec2 position; IN vec2 offset; uniform vec4 place; %s\n"
                  "void main() { gl_Position = vec4(%s, 0.0, 1.0); }\n",
                  declarations, position);
    shader_begin_fragment(&fragment, &(shader_outputs){.count = 1});
    shader_append(&fragment, "void main() { color0 = vec4(1.0, 2.0, 0.0, 1.0) / 255.0; }\n");
    glDeleteProgram(scene.program);
    scene.program = shader_link(vertex.text, fragment.text);
    glUseProgram(scene.program);
    scene.place = glGetUniformLocation(scene.program, "place");
    glUniform4f(scene.place, 1, 1, 0, 0);
}

void scene_draw(void)
{
    for (int i = 0; i < 20; i++) {
        glDrawArrays(GL_TRIANGLES, 0, VERTICES);
    }
}

static void open_scene(void)
{
    scene.target = target_create((target_desc){.width = SIZE, .height = SIZE});
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glGenTextures(2, scene.textures);
    glGenFramebuffers(1, &scene.framebuffer);
    if (driver_at_least(30, 30)) {
        glGenVertexArrays(1, &scene.array);
        glBindVertexArray(scene.array);
    }
    glGenBuffers(4, scene.buffers);
    glBindBuffer(GL_ARRAY_BUFFER, scene.buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof apart, &apart, GL_DYNAMIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    scene_use("", "position * place.xy + place.zw");
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
}

static void close_scene(void)
{
    glDisable(GL_BLEND);
    glDisable(GL_SCISSOR_TEST);
    glDisable(GL_CULL_FACE);
    glFrontFace(GL_CCW);
    glCullFace(GL_BACK);
    glActiveTexture(GL_TEXTURE0);
    glDisableVertexAttribArray(2);
    glVertexAttrib4f(2, 0, 0, 0, 1);
    glUseProgram(0);
    glDeleteProgram(scene.program);
    glDeleteBuffers(4, scene.buffers);
    if (scene.array != 0) {
        glDeleteVertexArrays(1, &scene.array);
    }
    glDeleteFramebuffers(1, &scene.framebuffer);
    glDeleteTextures(2, scene.textures);
    target_destroy(&scene.target);
}

typedef struct outcome {
    GLubyte pixels[SIZE * SIZE * 4];
    GLenum error;
    GLint bindings[5];
} outcome;

static void run(const scene_case *which, outcome *result)
{
    static const GLenum names[] = {GL_ARRAY_BUFFER_BINDING, GL_ELEMENT_ARRAY_BUFFER_BINDING,
                                   GL_TEXTURE_BINDING_2D, GL_FRAMEBUFFER_BINDING,
                                   GL_ACTIVE_TEXTURE};
    open_scene();
    scene_draw();
    assert_no_gl_error();
    const ab_layer_counters *counters = ab_layer_get_counters(scene.layer);
    const uint64_t stalls = counters != NULL ? counters->stalls : 0;
    which->change();
    result->error = glGetError();
    scene_draw();
    assert_no_gl_error();
    if (counters != NULL) {
        assert_int_equal(counters->route, AB_ROUTE_COPY);
        const char *cause = counters->stall_cause != NULL ? counters->stall_cause : "";
        const uint64_t added = counters->stalls - stalls;
        const bool once = which->stall != NULL && *which->stall == '\0';
        if (which->stall == NULL
                ? added > 0
                : strstr(cause, once ? "to start its copy" : which->stall) == NULL ||
                      (once && added != 1)) {
            fail_with("%d stalls: %s", (int)added, cause);
        }
    }
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        glGetIntegerv(names[i], &result->bindings[i]);
        result->bindings[i] =
            names[i] == GL_ACTIVE_TEXTURE ? result->bindings[i] : result->bindings[i] != 0;
    }
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, result->pixels);
    close_scene();
}

static void the_layer_draws_as_the_driver_does(void **state)
{
    static outcome drivers;
    static outcome layers;
    scene = (scene_state){0};
    run(*state, &drivers);

    scene = (scene_state){0};
    ab_error error;
    const ab_context_desc context = {
        .load = driver_load, .route = AB_ROUTE_COPY, .disable = "texture_barrier"};
    assert_ok(ab_layer_create(&(ab_layer_desc){.context = &context}, &scene.layer, &error), &error);
    driver_load_glad(ab_layer_get_proc_address);
    run(*state, &layers);
    assert_int_equal(layers.error, drivers.error);
    assert_memory_equal(layers.bindings, drivers.bindings, sizeof layers.bindings);
    int wrong = 0;
    int drawn = 0;
    for (size_t i = 0; i < sizeof layers.pixels; i++) {
        wrong += layers.pixels[i] != drivers.pixels[i];
        drawn += drivers.pixels[i] != 0;
    }
    assert_int_equal(wrong, 0);
    assert_true(drawn > 100);
}

static int leave_layer(void **state)
{
    (void)state;
    ab_layer_destroy(scene.layer);
    driver_load_glad(headless_load);
    return 0;
}

int main(int argc, char **argv)
{
    static struct CMUnitTest tests[128];
    size_t count = 0;
    driver_start(argc, argv);
    const scene_case *const lists[] = {buffer_cases, state_cases, pixel_cases};
    for (size_t i = 0; i < sizeof lists / sizeof lists[0]; i++) {
        for (const scene_case *each = lists[i]; each->name != NULL; each++) {
            /* A negative version is one of the compatibility profile. */
            if (each->gl < 0 ? driver_is("compat gl21") && driver_at_least(-each->gl, 0)
                             : driver_at_least(each->gl, each->es)) {
                tests[count++] = (struct CMUnitTest){each->name, the_layer_draws_as_the_driver_does,
                                                     NULL, leave_layer, (void *)each};
            }
        }
    }
    const int failed =
        _cmocka_run_group_tests("tracking", tests, count, NULL, NULL) + frame_tests();
    driver_stop();
    return failed != 0;
}
