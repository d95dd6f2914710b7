/* A program as Emscripten's users write one: it links GL directly, through the redirecting header,
 * and draws to a canvas. Usage: test_canvas 1|2, the version of WebGL. */
#define GL_GLEXT_PROTOTYPES
#include <GLES3/gl3.h>

#include <GLES2/gl2ext.h>
#include <anyblend/anyblend.h>
#include <anyblend/layer.h>
#include <anyblend/layer_gl.h>
#include <anyblend/selftest.h>

#include "cmocka.h"
#include "reference.h"

#include <emscripten/emscripten.h>
#include <emscripten/html5.h>
#include <stdlib.h>

enum {
    SIDE = 256,
    SPRITES = 200,
    BATCH = 50,
    GREY = 204,
    UNPACK_FLIP_Y = 0x9240,
    UNPACK_PREMULTIPLY_ALPHA = 0x9241
};

#define assert_ok(call) check_that((call) == AB_OK, error.message, __FILE__, __LINE__)

typedef struct vertex {
    float position[2];
    uint8_t color[4];
} vertex;

typedef struct canvas_desc {
    int version; /* 0 for the one that is tested */
    bool antialias;
    bool opaque;
} canvas_desc;

/* The loader of GLFW, SDL and EGL. */
ab_gl_function emscripten_GetProcAddress(const char *name);

static const ab_context_desc loader = {.load = emscripten_GetProcAddress};
static const char vertex_shader[] =
    "attribute vec2 position; attribute vec4 color; uniform vec2 scale; varying vec4 shade;"
    "void main() { shade = color; gl_Position = vec4(position * scale - 1.0, 0.0, 1.0); }";
static const char fragment_shader[] = "precision mediump float; varying vec4 shade;"
                                      "void main() { gl_FragColor = shade; }";

static int version;
static ab_error error;
static vertex sprites[SPRITES][4];

/* clang-format off */
EM_JS(void, add_canvas, (int side), {
    document.body.prepend(Object.assign(document.createElement("canvas"), {width: side, height: side}));
})

/* From now on, notes each call that may wait for the browser's GPU process. */
EM_JS(void, watch_calls, (void), {
    const gl = GLctx;
    gl.asked = [];
    for (const name in gl) {
        if (/^(get|is|check|read|finish|clientWait)/.test(name) && typeof gl[name] == "function") {
            const own = gl[name];
            gl[name] = (...all) => (gl.asked.push(name + "(" + all.filter(Number.isInteger) + ")"), own.apply(gl, all));
        }
    }
})

EM_JS(void, lose_context, (void), {
    GLctx.getExtension("WEBGL_lose_context").loseContext();
})

EM_JS(int, count_calls, (int show), {
    if (show) new Set(GLctx.asked).forEach(call => out(call));
    return GLctx.asked.length;
})
/* clang-format on */

/* No extension is enabled, but for those that the library enables. */
static void open_canvas(canvas_desc desc)
{
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = desc.version != 0 ? desc.version : version;
    attributes.antialias = desc.antialias;
    attributes.alpha = !desc.opaque;
    attributes.enableExtensionsByDefault = false;
    add_canvas(SIDE);
    assert_int_equal(emscripten_webgl_make_context_current(
                         emscripten_webgl_create_context("canvas", &attributes)),
                     EMSCRIPTEN_RESULT_SUCCESS);
}

static ab_state state_of(const char *text)
{
    ab_state state;
    assert_ok(ab_state_parse(text, &state, &error));
    return state;
}

static bool has_quirk(const ab_context *context, const char *name)
{
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(context, i)) != NULL; i++) {
        if (strcmp(quirk->name, name) == 0) {
            return quirk->active;
        }
    }
    return false;
}

static void each_context_has_its_own_version_and_the_driver_s_name(void **unused)
{
    (void)unused;
    const int majors[] = {3 - version, version};
    for (int i = 0; i < 2; i++) {
        ab_context *context = NULL;
        open_canvas((canvas_desc){.version = majors[i]});
        assert_ok(ab_context_create(&loader, &context, &error));
        const ab_context_info *info = ab_context_get_info(context);
        assert_int_equal(info->major, majors[i] + 1);
        assert_true(info->max_targets >= 4);
        assert_non_null(strstr(info->renderer, "SwiftShader"));
        assert_true(has_quirk(context, "black_greys"));
        ab_context_destroy(context);
    }
    ab_context *context = NULL;
    emscripten_webgl_make_context_current(0);
    assert_int_equal(ab_context_create(&loader, &context, &error), AB_ERROR_NO_CONTEXT);
}

static void a_default_canvas_is_refused_with_the_remedy(void **unused)
{
    (void)unused;
    open_canvas((canvas_desc){.antialias = true});
    const ab_state state = state_of("BlendOp LogicalXor");
    ab_pipeline_desc desc = {.state = &state, .vertex = vertex_shader, .fragment = fragment_shader};
    ab_context *context = NULL;
    ab_pipeline *pipeline = NULL;
    assert_ok(ab_context_create(&loader, &context, &error));
    assert_int_equal(ab_pipeline_create(context, &desc, &pipeline, &error), AB_ERROR_MULTISAMPLE);
    assert_non_null(strstr(error.message, "antialias: false"));

    /* Where a pixel's samples are equal, the approximation is exact. */
    desc.allow_approximation = true;
    desc.attributes = (const ab_location[]){{"position", 0}, {"color", 1}, {NULL, 0}};
    assert_ok(ab_pipeline_create(context, &desc, &pipeline, &error));
    assert_ok(ab_bind(context, pipeline));
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof(float[6]), (const float[]){0, 0, 4, 0, 0, 4},
                 GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glVertexAttrib4f(1, 1.0F, 0.6F, 0.2F, 0.0F);
    glUniform2f(glGetUniformLocation(ab_pipeline_program(pipeline), "scale"), 1, 1);
    glClearColor(0.8F, 0.8F, 0.8F, 1.0F);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_ok(ab_draw(context, &(ab_draw_desc){.mode = GL_TRIANGLES, .count = 3}, &error));
    assert_true(ab_pipeline_route(pipeline)->approximate);
    uint8_t pixel[4];
    glReadPixels(SIDE - 1, SIDE - 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    assert_memory_equal(pixel, "\x33\x55\xFF\xFF", 4);
    ab_context_destroy(context);
}

static void the_self_test_passes(void **unused)
{
    (void)unused;
    open_canvas((canvas_desc){0});
    ab_selftest_report *report = NULL;
    assert_ok(ab_selftest_run(&(ab_selftest_desc){.context = &loader}, &report, &error));
    printf("%s", report->text);
    assert_true(report->complete && report->passed > 400);
    assert_int_equal(report->failed, 0);
    assert_non_null(strstr(report->text, "min_max"));
    assert_int_equal(strstr(report->text, "indexed_blend") != NULL, version == 2);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    ab_selftest_report_destroy(report);
}

static void attach(GLuint program, GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

/* Gives the location of `scale`. */
static GLint set_up_renderer(void)
{
    const GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex_shader);
    attach(program, GL_FRAGMENT_SHADER, fragment_shader);
    glBindAttribLocation(program, 0, "position");
    glBindAttribLocation(program, 1, "color");
    glLinkProgram(program);
    glUseProgram(program);

    uint16_t indices[BATCH * 6];
    for (int i = 0; i < BATCH * 6; i++) {
        indices[i] = (uint16_t)(i / 6 * 4 + (const int[]){0, 1, 2, 2, 1, 3}[i % 6]);
    }
    GLuint buffers[2];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof(indices), indices, GL_STATIC_DRAW);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ARRAY_BUFFER, BATCH * sizeof(sprites[0]), NULL, GL_DYNAMIC_DRAW);
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(1);
    return glGetUniformLocation(program, "scale");
}

static void scatter_sprites(reference_random *random)
{
    for (int i = 0; i < SPRITES; i++) {
        const int side = 8 + reference_random_below(random, 40);
        const int x = reference_random_below(random, SIDE - side);
        const int y = reference_random_below(random, SIDE - side);
        const uint32_t color = reference_random_bits(random);
        for (int corner = 0; corner < 4; corner++) {
            sprites[i][corner].position[0] = (float)(x + (corner & 1) * side);
            sprites[i][corner].position[1] = (float)(y + (corner >> 1) * side);
            memcpy(sprites[i][corner].color, &color, 4);
        }
    }
}

/* Logic operations, which are exact however deep the sprites lie. The order shows in the second. */
static const struct {
    GLenum operation;
    const char *text;
} batches[] = {{GL_XOR, "BlendOp LogicalXor"}, {GL_NAND, "BlendOp LogicalNand"}};

static void draw_sprites(GLint scale, bool at_once)
{
    glUniform2f(scale, 2.0F / SIDE, 2.0F / SIDE);
    glEnable(GL_COLOR_LOGIC_OP);
    for (int first = 0; first < SPRITES; first += BATCH) {
        glLogicOp(batches[first / BATCH % 2].operation);
        glBufferSubData(GL_ARRAY_BUFFER, 0, BATCH * sizeof(sprites[0]), sprites[first]);
        glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, sizeof(vertex), NULL);
        glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(vertex),
                              (const void *)offsetof(vertex, color));
        if (at_once) {
            glDrawElements(GL_TRIANGLES, BATCH * 6, GL_UNSIGNED_SHORT, NULL);
        } else {
            glMultiDrawElementsWEBGL(GL_TRIANGLES, (const GLsizei[]){6, BATCH * 6 - 6},
                                     GL_UNSIGNED_SHORT, (const void *[]){NULL, (void *)12}, 2);
        }
    }
    glDisable(GL_COLOR_LOGIC_OP);
}

static void draw_frame(GLint scale, bool at_once)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, SIDE, SIDE);
    glClearColor(GREY / 255.0F, GREY / 255.0F, GREY / 255.0F, GREY / 255.0F);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_sprites(scale, at_once);
}

static void expect_frame(int channels, double background)
{
    static const reference_format format = {REFERENCE_UNORM, {8, 8, 8, 8}};
    static uint8_t drawn[SIDE * SIDE][4];
    const ab_state states[] = {state_of(batches[0].text), state_of(batches[1].text)};
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, drawn);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    for (int at = 0; at < SIDE * SIDE; at++) {
        const float x = (float)(at % SIDE);
        const int row = at / SIDE;
        double pixel[4] = {background, background, background, background};
        for (int i = 0; i < SPRITES; i++) {
            const float *low = sprites[i][0].position;
            const float *high = sprites[i][3].position;
            const uint8_t *bytes = sprites[i][0].color;
            if (x >= low[0] && x < high[0] && (float)row >= low[1] && (float)row < high[1]) {
                const double source[4] = {bytes[0] / 255.0, bytes[1] / 255.0, bytes[2] / 255.0,
                                          bytes[3] / 255.0};
                reference_blend(&states[i / BATCH % 2], 0, &format, source, NULL, pixel);
            }
        }
        for (int channel = 0; channel < channels; channel++) {
            assert_int_equal(drawn[at][channel], pixel[channel]);
        }
    }
}

static void a_warm_frame_under_the_layer_asks_the_browser_nothing(void **unused)
{
    (void)unused;
    open_canvas((canvas_desc){0});
    ab_layer *layer = NULL;
    assert_ok(ab_layer_create(&(ab_layer_desc){.context = &loader}, &layer, &error));
    const ab_layer_counters *counters = ab_layer_get_counters(layer);
    const GLint scale = set_up_renderer();
    reference_random random = {1};
    for (int frame = 0; frame < 6; frame++) {
        if (frame == 3) {
            watch_calls();
        }
        scatter_sprites(&random);
        draw_frame(scale, true);
    }
    const int calls = count_calls(true);
    expect_frame(4, GREY);
    assert_int_equal(counters->route, AB_ROUTE_COPY);
    assert_int_equal(counters->emulated, 6 * SPRITES / BATCH);
    assert_int_equal(calls, 0);
    assert_true(count_calls(false) > 0); /* the test's own were seen */

    scatter_sprites(&random);
    draw_frame(scale, false);
    expect_frame(4, GREY);
    ab_layer_destroy(layer);
}

/* Makes a layer and a renderer, and draws a frame. */
static GLint draw_under_layer(ab_context_desc context, ab_layer **layer)
{
    assert_ok(ab_layer_create(&(ab_layer_desc){.context = &context}, layer, &error));
    const GLint scale = set_up_renderer();
    scatter_sprites(&(reference_random){2});
    draw_frame(scale, true);
    return scale;
}

static void each_route_draws_to_an_opaque_canvas_whatever_uploads_do(void **unused)
{
    (void)unused;
    for (int i = 0; i < 4; i++) {
        const bool opaque = i % 2;
        const ab_route route = i < 2 ? AB_ROUTE_COPY : AB_ROUTE_CPU;
        open_canvas((canvas_desc){.opaque = opaque});
        glPixelStorei(UNPACK_FLIP_Y, GL_TRUE);
        glPixelStorei(UNPACK_PREMULTIPLY_ALPHA, GL_TRUE);
        ab_layer *layer = NULL;
        draw_under_layer((ab_context_desc){.load = loader.load, .route = route}, &layer);
        assert_int_equal(ab_layer_get_counters(layer)->route, route);
        expect_frame(opaque ? 3 : 4, GREY);
        GLint flipped = 0;
        glGetIntegerv(UNPACK_FLIP_Y, &flipped);
        assert_true(flipped);
        ab_layer_destroy(layer);
    }
}

static void a_lost_context_throws_nothing(void **unused)
{
    (void)unused;
    open_canvas((canvas_desc){0});
    ab_context *context = NULL;
    ab_pipeline *pipeline = NULL;
    const ab_state state = state_of("BlendOp LogicalXor");
    const ab_pipeline_desc desc = {
        .state = &state, .vertex = vertex_shader, .fragment = fragment_shader};
    assert_ok(ab_context_create(&loader, &context, &error));
    assert_ok(ab_pipeline_create(context, &desc, &pipeline, &error));
    ab_layer *layer = NULL;
    const GLint scale = draw_under_layer(loader, &layer);
    lose_context();
    draw_frame(scale, true);
    ab_layer_abandon(layer);
    ab_layer_destroy(layer);

    assert_ok(ab_bind(context, pipeline));
    (void)ab_draw(context, &(ab_draw_desc){.mode = GL_TRIANGLES, .count = 6}, &error);
    assert_int_not_equal(ab_pipeline_create(context, &desc, &pipeline, &error), AB_OK);
    ab_context_abandon(context);
    ab_context_destroy(context);
    assert_int_equal(ab_context_create(&loader, &context, &error), AB_ERROR_NO_CONTEXT);
}

/* Enough frames for the copy of the canvas to be kept between draws. */
static void a_new_size_clears_the_canvas(void **unused)
{
    (void)unused;
    open_canvas((canvas_desc){0});
    ab_layer *layer = NULL;
    const GLint scale = draw_under_layer(loader, &layer);
    for (int frame = 0; frame < 8; frame++) {
        emscripten_set_canvas_element_size("canvas", SIDE + 1 + frame, SIDE);
        draw_sprites(scale, true);
        expect_frame(4, 0);
    }
    ab_layer_destroy(layer);
}

/* So does showing it. This test comes last, and ends the program. */
static EM_BOOL draw_on_shown_canvas(double time, void *failed)
{
    static ab_layer *layer;
    static GLint scale;
    static int frames;
    (void)time;
    if (layer == NULL) {
        open_canvas((canvas_desc){0});
        scale = draw_under_layer(loader, &layer);
        return true;
    }
    draw_sprites(scale, true);
    expect_frame(4, 0);
    if (++frames == 8) {
        printf("ok: showing the canvas clears it\n");
        emscripten_force_exit(*(const int *)failed != 0);
    }
    return true;
}

int main(int argc, char **argv)
{
    version = argc > 1 && strcmp(argv[1], "1") == 0 ? 1 : 2;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_context_has_its_own_version_and_the_driver_s_name),
        cmocka_unit_test(a_default_canvas_is_refused_with_the_remedy),
        cmocka_unit_test(the_self_test_passes),
        cmocka_unit_test(each_route_draws_to_an_opaque_canvas_whatever_uploads_do),
        cmocka_unit_test(a_new_size_clears_the_canvas),
        cmocka_unit_test(a_lost_context_throws_nothing),
        cmocka_unit_test(a_warm_frame_under_the_layer_asks_the_browser_nothing)};

    /* The redirected calls learn the driver's functions from the first layer. */
    ab_layer *layer = NULL;
    open_canvas((canvas_desc){0});
    assert_ok(ab_layer_create(&(ab_layer_desc){.context = &loader}, &layer, &error));
    ab_layer_destroy(layer);
    if (argc > 2) {
        cmocka_set_test_filter(argv[2]);
    }
    static int failed;
    failed = cmocka_run_group_tests(tests, NULL, NULL);
    emscripten_request_animation_frame_loop(draw_on_shown_canvas, &failed);
    emscripten_exit_with_live_runtime();
}
