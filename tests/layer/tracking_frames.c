/* What whole frames of a 2D renderer cost under the layer. */
#include "tracking.h"

#include <stdlib.h>
#include <string.h>

enum {
    WIDTH = 1920,
    HEIGHT = 1080,
    SPRITES = 2000,
    SIDE = 63
};

static struct {
    long allocations;
    long queries; /* of single integers, in a draw or not */
    PFNGLGETINTEGERVPROC get_integers;
    target screen;
    target canvas;
    GLuint program;
    GLint projection;
    GLint tint;
    GLuint texture;
    GLuint buffers[2];
    float corners[SPRITES * 4][2];
    GLushort indices[SPRITES * 6];
} game;

static void *allocate(void *user, size_t size)
{
    (void)user;
    game.allocations++;
    return malloc(size);
}

static void release(void *user, void *block)
{
    (void)user;
    free(block);
}

static void GLAD_API_PTR count_query(GLenum name, GLint *values)
{
    game.queries++;
    game.get_integers(name, values);
}

static ab_gl_function load(const char *name)
{
    return strcmp(name, "glGetIntegerv") == 0 ? (ab_gl_function)count_query : driver_load(name);
}

static void place_sprites(int frame)
{
    static const GLushort order[6] = {0, 1, 2, 2, 1, 3};
    reference_random random = {2};
    for (int i = 0; i < SPRITES; i++) {
        const int x = reference_random_below(&random, WIDTH - SIDE) + frame;
        const int y = reference_random_below(&random, HEIGHT - SIDE);
        for (int corner = 0; corner < 4; corner++) {
            game.corners[i * 4 + corner][0] = (float)(x + (corner & 1) * SIDE);
            game.corners[i * 4 + corner][1] = (float)(y + (corner >> 1) * SIDE);
        }
        for (int j = 0; j < 6; j++) {
            game.indices[i * 6 + j] = (GLushort)(i * 4 + order[j]);
        }
    }
}

static void open_game(int width, int height)
{
    game.canvas = target_create((target_desc){.width = 256, .height = 128});
    game.screen = target_create((target_desc){.width = width, .height = height});
    shader_text vertex;
    shader_text fragment;
    shader_begin_vertex(&vertex);
    shader_append(&vertex, "IN vec2 position; uniform mat4 projection;\n"
                           "void main() { gl_Position = projection * vec4(position, 0, 1); }\n");
    shader_begin_fragment(&fragment, &(shader_outputs){.count = 1});
    shader_append(&fragment, "uniform vec4 tint; uniform sampler2D image;\n"
                             "void main() { color0 = tint * TEXTURE(image, vec2(0.5)); }\n");
    game.program = shader_link(vertex.text, fragment.text);
    game.projection = glGetUniformLocation(game.program, "projection");
    game.tint = glGetUniformLocation(game.program, "tint");
    glActiveTexture(GL_TEXTURE0);
    glGenTextures(1, &game.texture);
    glBindTexture(GL_TEXTURE_2D, game.texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glGenBuffers(2, game.buffers);
    place_sprites(0);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, game.buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof game.indices, game.indices, GL_STATIC_DRAW);
}

static void close_game(void)
{
    glDisable(GL_BLEND);
    glUseProgram(0);
    glDeleteProgram(game.program);
    glDeleteTextures(1, &game.texture);
    glDeleteBuffers(2, game.buffers);
    target_destroy(&game.screen);
    target_destroy(&game.canvas);
    assert_no_gl_error();
}

static void draw_sprites(int first, int count)
{
    glUniform4f(game.tint, 1 / 255.0F, (float)(first % 3) / 255.0F, 0, 1 / 255.0F);
    glDrawElements(GL_TRIANGLES, count * 6, GL_UNSIGNED_SHORT, (const void *)((size_t)first * 12));
}

/* It does what renderers do: a vertex array and a buffer made for the frame, a streamed texture, a
 * canvas that is attached again, batches under a scissor, and single sprites. */
static void draw_frame(int frame, int singles)
{
    const float projection[16] = {2.0F / WIDTH, [5] = 2.0F / HEIGHT, [10] = 1, [12] = -1, -1, 0, 1};
    GLuint array = 0;
    GLint outer = 0;
    if (driver_at_least(30, 30)) {
        game.get_integers(GL_VERTEX_ARRAY_BINDING, &outer);
        glGenVertexArrays(1, &array);
        glBindVertexArray(array);
    }
    place_sprites(frame);
    glDeleteBuffers(1, game.buffers);
    glGenBuffers(1, game.buffers);
    glBindBuffer(GL_ARRAY_BUFFER, game.buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof game.corners, NULL, GL_STREAM_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof game.corners, game.corners);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, game.buffers[1]);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, game.texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\xFF\xFF\xFF\xFF");
    glUseProgram(game.program);
    glUniformMatrix4fv(game.projection, 1, GL_FALSE, projection);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glClearColor(0, 0, 0, 0);

    target_bind(&game.canvas);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           game.canvas.colors[0], 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    for (int batch = 0; batch < 3; batch++) {
        glScissor(batch * 20, 0, 200, 100);
        draw_sprites(batch * 100, 100);
    }
    glDisable(GL_SCISSOR_TEST);

    target_bind(&game.screen);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           game.screen.colors[0], 0);
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < singles; i++) {
        draw_sprites(i, 1);
    }
    if (array != 0) {
        glBindVertexArray((GLuint)outer);
        glDeleteVertexArrays(1, &array);
    }
    glFlush();
}

static ab_layer *start_layer(ab_route route, const char *disable)
{
    ab_layer *layer = NULL;
    ab_error error;
    const ab_context_desc context = {
        .load = load, .route = route, .disable = disable, .allocator = {allocate, release, NULL}};
    assert_ok(ab_layer_create(&(ab_layer_desc){.context = &context}, &layer, &error), &error);
    driver_load_glad(ab_layer_get_proc_address);
    return layer;
}

static void stop_layer(ab_layer *layer)
{
    ab_layer_destroy(layer);
    driver_load_glad(headless_load);
}

static void expect_free_frames(ab_route route, const char *disable)
{
    ab_layer *layer = start_layer(route, disable);
    const ab_layer_counters *counters = ab_layer_get_counters(layer);
    open_game(320, 200);
    draw_frame(0, 40);
    draw_frame(0, 40);
    const ab_layer_counters warm = *counters;
    game.allocations = game.queries = 0;
    draw_frame(0, 40);
    draw_frame(0, 40);
    assert_int_equal(counters->route, route);
    assert_int_equal(counters->emulated - warm.emulated, 2 * 43);
    assert_int_equal(counters->stalls, warm.stalls);
    assert_int_equal(counters->draw_queries, warm.draw_queries);
    assert_int_equal(game.queries, 0);
    assert_int_equal(game.allocations, 0);
    close_game();
    stop_layer(layer);
}

static void a_warm_frame_makes_no_stall_query_or_allocation(void **unused)
{
    (void)unused;
    expect_free_frames(AB_ROUTE_COPY, NULL);
    expect_free_frames(AB_ROUTE_COPY, "texture_barrier");
    if (driver_has("GL_EXT_shader_framebuffer_fetch")) {
        expect_free_frames(AB_ROUTE_FETCH, NULL);
    }
}

static void two_thousand_draws_take_under_200_interruptions(void **unused)
{
    (void)unused;
    const size_t size = (size_t)WIDTH * HEIGHT * 4;
    GLubyte *pixels = malloc(2 * size);
    for (int turn = 0; turn < (driver_is("gl45") ? 3 : 2); turn++) {
        ab_layer *layer =
            turn > 0 ? start_layer(AB_ROUTE_COPY, turn == 1 ? "texture_barrier" : NULL) : NULL;
        open_game(WIDTH, HEIGHT);
        draw_frame(0, SPRITES);
        const uint64_t before = layer != NULL ? ab_layer_get_counters(layer)->interruptions : 0;
        draw_frame(5, SPRITES);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels + (turn > 0) * size);
        if (layer != NULL) {
            assert_in_range(ab_layer_get_counters(layer)->interruptions - before, 100, 199);
            assert_true(memcmp(pixels, pixels + size, size) == 0);
        }
        close_game();
        stop_layer(layer);
    }
    free(pixels);
}

int frame_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_warm_frame_makes_no_stall_query_or_allocation),
        cmocka_unit_test(two_thousand_draws_take_under_200_interruptions)};
    game.get_integers = (PFNGLGETINTEGERVPROC)driver_load("glGetIntegerv");
    if (driver_at_least(30, 30)) {
        GLuint array = 0;
        glGenVertexArrays(1, &array);
        glBindVertexArray(array);
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
