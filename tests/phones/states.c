/* Plans, compiles and draws each kind of state on an ES driver, by a pipeline and through the
 * layer, and prints its route and its fragment shader's length. It looks at no pixel, so it also
 * runs on a driver with no GPU behind it. Usage: test_phones PROFILE [kinds|operations [PATTERN]]
 */
#include "demos/common/operations.h"
#include "shaders.h"
#include "target.h"

#define AB_NO_REDIRECT
#include <anyblend/layer.h>
#include <anyblend/layer_gl.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct kind {
    char name[32];
    const char *state; /* NULL: the name is an operation's */
    target_desc target;
    bool second_source;
    const char *formula;
} kind;

static const kind kinds[] = {
    {"Off", .state = "Blend Off"},
    {"alpha", .state = "Blend SrcAlpha OneMinusSrcAlpha; ColorMask RGB"},
    {"constant", .state = "Blend ConstantColor SrcAlphaSaturate; BlendConstant 0.5 0.25 1 0"},
    {"Max with factors", .state = "Blend SrcAlpha One; BlendOp Max; MinMaxFactors On"},
    {.name = "LogicalInvert"},
    {.name = "LogicalXor"},
    {.name = "Overlay"},
    {.name = "HSLColor"},
    {.name = "PlusDarker"},
    {"straight alpha", .state = "BlendOp Normal; BlendCompose Xor; TargetAlpha Straight"},
    {"formula", .state = "Blend Off",
     .formula = "vec4 blend_formula(vec4 s, vec4 d) { return abs(s - d); }"},
    {"dual source", .state = "Blend One OneMinusSrc1Color", .second_source = true},
    {"two targets", .state = "BlendOp 0 LogicalAnd; Blend 1 One One", .target = {.count = 2}},
    {"rgb565", .state = "BlendOp LogicalOr", .target = {.formats = {FORMAT_RGB565}}},
    {"sRGB", .state = "BlendOp LinearBurn", .target = {.formats = {FORMAT_SRGB8_ALPHA8}}},
    {"4 samples", .state = "BlendOp LogicalNand", .target = {.samples = 4}},
};

enum {
    KIND_COUNT = sizeof(kinds) / sizeof(kinds[0]),
    MAX_OPERATIONS = 128
};

static long longest; /* of the fragment shaders that the driver has reported, in instructions */
static int draws;    /* that reached the driver */
static GLDEBUGPROC listener;

/* Mesa's compilers write "FS shader: 16 inst, ..." or "MESA_SHADER_FRAGMENT shader: 4 inst". */
static void GLAD_API_PTR take_report(GLenum source, GLenum type, GLuint id, GLenum severity,
                                     GLsizei length, const GLchar *message, const void *user)
{
    if (listener != NULL) {
        listener(source, type, id, severity, length, message, user);
    }
    const char *count = strstr(message, " shader: ");
    if (source == GL_DEBUG_SOURCE_API && type == GL_DEBUG_TYPE_ERROR) {
        print_error("%s\n", message);
    } else if (count != NULL && (strstr(message, "FS ") || strstr(message, "FRAG"))) {
        const long instructions = strtol(count + strlen(" shader: "), NULL, 10);
        longest = instructions > longest ? instructions : longest;
    }
}

/* The library turns reports off while it builds a wrapper. */
static void GLAD_API_PTR disable_unless_reports(GLenum name)
{
    if (name != GL_DEBUG_OUTPUT) {
        ((PFNGLDISABLEPROC)driver_load("glDisable"))(name);
    }
}

static void GLAD_API_PTR count_draw(GLenum mode, GLint first, GLsizei count)
{
    draws += mode == shader_quad_draw.mode && count > 0;
    ((PFNGLDRAWARRAYSPROC)driver_load("glDrawArrays"))(mode, first, count);
}

/* On r300 the library listens to the reports itself, for a moment. */
static void GLAD_API_PTR share_reports(GLDEBUGPROC callback, const void *user)
{
    listener = callback != take_report ? callback : NULL;
    ((PFNGLDEBUGMESSAGECALLBACKPROC)driver_load("glDebugMessageCallback"))(take_report, user);
}

static ab_gl_function load(const char *name)
{
    if (strstr(name, "glDebugMessageCallback") != NULL) {
        return (ab_gl_function)share_reports;
    }
    return strcmp(name, "glDisable") == 0      ? (ab_gl_function)disable_unless_reports
           : strcmp(name, "glDrawArrays") == 0 ? (ab_gl_function)count_draw
                                               : driver_load(name);
}

/* A plain textured shader, as a game for phones would have it. */
static const char *fragment_for(const kind *it)
{
    static shader_text shader;
    const bool two = it->target.count > 1 || it->second_source;
    shader_begin_fragment(&shader, &(shader_outputs){.count = two ? 2 : 1});
    shader_append(&shader,
                  "uniform mediump sampler2D image;\nIN vec2 uv;\n"
                  "void main() { color0 = TEXTURE(image, uv); %s}\n",
                  two ? "color1 = color0.gbra; " : "");
    return shader.text;
}

static ab_state state_of(const kind *it)
{
    char text[256];
    (void)snprintf(text, sizeof(text), "%s%s", it->state ? "" : "BlendOp ",
                   it->state ? it->state : it->name);
    ab_state state;
    ab_error error;
    assert_ok(ab_state_parse(text, &state, &error), &error);
    return state;
}

static bool can_be_set_up(const kind *it)
{
    return format_is_available(it->target.formats[0]) &&
           (driver.max_targets > 1 || (it->target.count < 2 && !it->second_source)) &&
           (it->target.samples == 0 || (driver.max_samples >= 4 && driver_at_least(0, 31)));
}

/* Returns AB_ROUTE_AUTO where the driver has no room for a route's shader, or hides its samples. */
static ab_route draw_by_pipeline(const kind *it, const ab_state *state)
{
    ab_context *context = NULL;
    ab_pipeline *pipeline = NULL;
    ab_error error;
    const ab_pipeline_desc desc = {.state = state,
                                   .vertex = shader_quad_vertex(),
                                   .fragment = fragment_for(it),
                                   .formula = it->formula,
                                   .attributes = shader_attributes};
    ab_draw_desc draw = shader_quad_draw;
    draw.no_overlap = true;
    assert_ok(ab_context_create(&(ab_context_desc){.load = load}, &context, &error), &error);
    const ab_result result = ab_pipeline_create(context, &desc, &pipeline, &error);
    ab_route route = AB_ROUTE_AUTO;
    const bool refused =
        (result == AB_ERROR_MULTISAMPLE && it->target.samples > 0) ||
        (result == AB_ERROR_UNSUPPORTED_SHADER && strstr(error.message, "too long"));
    if (!refused) {
        assert_ok(result, &error);
        assert_ok(ab_bind(context, pipeline), NULL);
        draws = 0;
        assert_ok(ab_draw(context, &draw, &error), &error);
        assert_true(draws > 0);
        route = ab_pipeline_route(pipeline)->route;
        assert_true(route == AB_ROUTE_CPU || ab_context_get_counters(context)->read_backs == 0);
        assert_ok(ab_reset(context), NULL);
    }
    ab_context_destroy(context);
    return route;
}

/* An operation is set by GL's own calls, and any other state as an override. */
static void set_in_layer(ab_layer *layer, const kind *it, const ab_state *state)
{
    ab_error error;
    glEnable(GL_BLEND);
    if (strcmp(it->name, "LogicalXor") == 0) {
        glEnable(GL_COLOR_LOGIC_OP);
        ab_glLogicOp(GL_XOR);
    } else if (strcmp(it->name, "Overlay") == 0) {
        glBlendEquation(GL_OVERLAY);
    } else if (it->formula != NULL) {
        assert_ok(ab_layer_override_formula(layer, it->formula, &error), &error);
    } else {
        assert_ok(ab_layer_override(layer, state, &error), &error);
    }
}

static ab_route draw_through_layer(const kind *it, const ab_state *state)
{
    ab_layer *layer = NULL;
    ab_error error;
    const ab_layer_desc desc = {.context = &(ab_context_desc){.load = load}};
    assert_ok(ab_layer_create(&desc, &layer, &error), &error);
    assert_true(gladLoadGLES2(ab_layer_get_proc_address) != 0);
    const GLuint program = shader_link(shader_quad_vertex(), fragment_for(it));
    glUseProgram(program);

    /* The layer would read back a buffer that it has not seen filled. */
    static const float corners[] = {-1, -1, 1, -1, -1, 1, 1, 1};
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
    set_in_layer(layer, it, state);
    draws = 0;
    plain_draw(&shader_quad_draw);
    assert_no_gl_error();
    assert_true(draws > 0);
    const ab_route route = ab_layer_get_counters(layer)->route;
    assert_int_not_equal(route, AB_ROUTE_AUTO);
    assert_true(route == AB_ROUTE_CPU || ab_layer_get_counters(layer)->stalls == 0);

    glDisable(GL_BLEND);
    glDisable(GL_COLOR_LOGIC_OP);
    glBlendEquation(GL_FUNC_ADD);
    glUseProgram(0);
    glDeleteProgram(program);
    ab_layer_destroy(layer);
    assert_true(gladLoadGLES2(driver_load) != 0);
    return route;
}

static void is_drawn(void **argument)
{
    const kind *it = *argument;
    const ab_state state = state_of(it);
    target subject = target_create(it->target);
    shader_bind_quad();
    longest = 0;
    const ab_route route = draw_by_pipeline(it, &state);
    const long instructions = longest;
    const bool layered = route != AB_ROUTE_AUTO && it >= kinds && it < kinds + KIND_COUNT;
    const char *layer_route = layered ? ab_route_name(draw_through_layer(it, &state)) : "";
    printf("state\t%s\t%s\t%ld\t%s\n", it->name,
           route != AB_ROUTE_AUTO ? ab_route_name(route) : "refused", instructions, layer_route);
    target_destroy(&subject);
    assert_no_gl_error();
}

static int set_up(void **unused)
{
    (void)unused;
    ab_context *context = driver_create_context((ab_context_desc){0});
    const ab_context_info *info = ab_context_get_info(context);
    printf("driver\t%s\t%s\t%s\n", info->version, info->renderer, ab_route_name(info->fallback));
    ab_context_destroy(context);
    glDebugMessageCallback(take_report, NULL);
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    glActiveTexture(GL_TEXTURE0);
    format_create_texture(FORMAT_RGBA8, 16, 16, NULL);

    /* A driver compiles shaders of its own for a first draw. */
    target first = target_create((target_desc){0});
    shader_bind_quad();
    draw_by_pipeline(&kinds[0], &(ab_state){0});
    target_destroy(&first);
    return 0;
}

int main(int argc, char **argv)
{
    static kind operations[MAX_OPERATIONS];
    static struct CMUnitTest tests[MAX_OPERATIONS];
    driver_start(argc, argv);
    const bool by_operation = argc > 2 && strcmp(argv[2], "operations") == 0;
    if (argc > 3) {
        cmocka_set_test_filter(argv[3]);
    }
    size_t count = 0;
    for (int i = 0; i < (by_operation ? operation_count() : KIND_COUNT); i++) {
        (void)snprintf(operations[i].name, sizeof(operations[i].name), "%s", ab_op_name((ab_op)i));
        const kind *it = by_operation ? &operations[i] : &kinds[i];
        if (can_be_set_up(it)) {
            tests[count++] = (struct CMUnitTest){it->name, is_drawn, NULL, NULL, (void *)it};
        }
    }
    const int failed = _cmocka_run_group_tests(driver.profile, tests, count, set_up, NULL);
    driver_stop();
    return failed != 0;
}
