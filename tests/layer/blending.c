/* Each extension's state: its pixels, queries and errors. */
#include "fixture.h"

#include <stdio.h>
#include <string.h>

enum {
    PREMULTIPLIED_SRC = 0x9280,
    OVERLAP = 0x9281,
    CONJOINT = 0x9284,
    SRC_IN = 0x928A,
    LINEAR_LIGHT = 0x92A7
};

static GLint integer(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

static void logic_operations_work_on_each_route(void **unused)
{
    (void)unused;
    static const char *const names[] = {
        "Clear", "And",   "AndReverse", "Copy",      "AndInverted",  "Noop",       "Xor",  "Or",
        "Nor",   "Equiv", "Invert",     "OrReverse", "CopyInverted", "OrInverted", "Nand", "Set"};
    for (ab_route route = AB_ROUTE_COPY; route <= AB_ROUTE_CPU; route++) {
        game_open((game_desc){.context = {.disable = BARE, .route = route}});
        glEnable(GL_BLEND); /* which a logic operation turns off */
        glBlendFunc(GL_ONE, GL_ONE);
        glEnable(GL_COLOR_LOGIC_OP);
        for (GLenum op = 0; op < 16; op += route == AB_ROUTE_CPU ? 3 : 1) {
            char text[64];
            snprintf(text, sizeof text, "BlendOp Logical%s", names[op]);
            ab_glLogicOp(GL_CLEAR + op);
            game_draw_and_expect(text, route);
            assert_int_equal(integer(GL_LOGIC_OP_MODE), GL_CLEAR + op);
        }
        assert_true(glIsEnabled(GL_COLOR_LOGIC_OP));
        glDisable(GL_COLOR_LOGIC_OP);
        game_draw_and_expect("Blend One One", route);
        ab_glLogicOp(GL_ONE);
        assert_int_equal(glGetError(), GL_INVALID_ENUM);
        game_close();
    }
}

static void a_logic_operation_writes_the_source_to_floats(void **unused)
{
    (void)unused;
    const bool floats = format_is_available(FORMAT_RGBA16F);
    game_open((game_desc){.context.disable = BARE,
                          .target.formats = {floats ? FORMAT_RGBA16F : FORMAT_RGBA8}});
    glEnable(GL_COLOR_LOGIC_OP);
    ab_glLogicOp(GL_XOR);
    game_draw_and_expect(floats ? "Blend Off" : "BlendOp LogicalXor",
                         floats ? AB_ROUTE_NATIVE : AB_ROUTE_COPY);
    game_close();
}

/* The tokens are from NV_blend_equation_advanced. */
static void every_advanced_equation_is_the_extension_s(void **unused)
{
    (void)unused;
#define COMPOSE "Normal; BlendCompose "
    static const struct {
        GLenum token;
        const char *text;
    } equations[] = {{0, COMPOSE "Clear"},        {0x9286, COMPOSE "Src"},
                     {0x9287, COMPOSE "Dst"},     {0x9288, COMPOSE "SrcOver"},
                     {0x9289, COMPOSE "DstOver"}, {0x928A, COMPOSE "SrcIn"},
                     {0x928B, COMPOSE "DstIn"},   {0x928C, COMPOSE "SrcOut"},
                     {0x928D, COMPOSE "DstOut"},  {0x928E, COMPOSE "SrcAtop"},
                     {0x928F, COMPOSE "DstAtop"}, {0x1506, COMPOSE "Xor"},
                     {0x9294, "Multiply"},        {0x9295, "Screen"},
                     {0x9296, "Overlay"},         {0x9297, "Darken"},
                     {0x9298, "Lighten"},         {0x9299, "ColorDodge"},
                     {0x929A, "ColorBurn"},       {0x929B, "HardLight"},
                     {0x929C, "SoftLight"},       {0x929E, "Difference"},
                     {0x92A0, "Exclusion"},       {0x150A, "Invert"},
                     {0x92A3, "InvertRGB"},       {0x92A4, "LinearDodge"},
                     {0x92A5, "LinearBurn"},      {0x92A6, "VividLight"},
                     {0x92A7, "LinearLight"},     {0x92A8, "PinLight"},
                     {0x92A9, "HardMix"},         {0x92AD, "HSLHue"},
                     {0x92AE, "HSLSaturation"},   {0x92AF, "HSLColor"},
                     {0x92B0, "HSLLuminosity"},   {0x9291, "Plus"},
                     {0x92B1, "PlusClamped"},     {0x92B2, "PlusClampedAlpha"},
                     {0x9292, "PlusDarker"},      {0x929F, "Minus"},
                     {0x92B3, "MinusClamped"},    {0x92A1, "Contrast"},
                     {0x92B4, "InvertOVG"},       {0x1903, "Red"},
                     {0x1904, "Green"},           {0x1905, "Blue"}};
    game_open((game_desc){0});
    glEnable(GL_BLEND);
    const size_t step = driver_is("softpipe es20") ? 1 : 7;
    for (size_t i = 0; i < sizeof equations / sizeof *equations; i += step) {
        char text[64];
        snprintf(text, sizeof text, "BlendOp %s", equations[i].text);
        glBlendEquation(equations[i].token);
        game_draw_and_expect(text, AB_ROUTE_AUTO);
        assert_int_equal(integer(GL_BLEND_EQUATION_ALPHA), equations[i].token);
    }
    glBlendEquationSeparate(LINEAR_LIGHT, LINEAR_LIGHT);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    game_close();
}

static void nv_s_parameters_touch_the_advanced_equations_alone(void **unused)
{
    (void)unused;
    game_open((game_desc){.context.disable = BARE});
    glEnable(GL_BLEND);
    ab_glBlendParameteriNV(PREMULTIPLIED_SRC, GL_FALSE);
    ab_glBlendParameteriNV(OVERLAP, CONJOINT);
    glBlendFunc(GL_ONE, GL_ONE);
    game_draw_and_expect("Blend One One", AB_ROUTE_NATIVE);
    glBlendEquation(SRC_IN);
    ab_glBlendBarrierNV();
    game_draw_and_expect(
        "BlendOp Normal; BlendCompose SrcIn; BlendOverlap Conjoint; SourceAlpha Straight",
        AB_ROUTE_COPY);
    ab_glBlendParameteriNV(OVERLAP, 1);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    GLfloat overlap = 0;
    glGetFloatv(OVERLAP, &overlap);
    assert_int_equal((int)overlap, CONJOINT);

    glBlendEquationSeparate(GL_MIN, GL_MAX);
    game_draw_and_expect("Blend One One; BlendOp Min, Max", AB_ROUTE_COPY);
    game_close();
}

static void each_draw_buffer_has_its_own_state_and_mask(void **unused)
{
    (void)unused;
    game_open((game_desc){.context.disable = BARE, .target.count = 3});
    if (driver_is("webgl2")) { /* where ESSL 1.00 has one output */
        game_use(true, "",
                 "out vec4 colors[3]; void main() { colors[0] = colors[1] = colors[2] = SOURCE; }");
    } else {
        game_use(false, driver.es ? "#extension GL_EXT_draw_buffers : enable" : "",
                 "void main() { gl_FragData[0] = gl_FragData[1] = gl_FragData[2] = SOURCE; }");
    }
    ab_glEnableiOES(GL_BLEND, 1);
    ab_glEnableiOES(GL_BLEND, 2);
    ab_glBlendFunciOES(1, GL_DST_COLOR, GL_ZERO);
    ab_glBlendFunciOES(2, GL_ONE, GL_ONE);
    ab_glBlendEquationiOES(2, GL_FUNC_REVERSE_SUBTRACT);
    ab_glColorMaskiOES(1, 0, 1, 1, 0);
    game_draw_and_expect("Blend 1 DstColor Zero; ColorMask GB 1; Blend 2 One One; BlendOp 2 RevSub",
                         AB_ROUTE_REWRITE);
    assert_int_equal(game.counters->emulated, 1);
    GLboolean mask[4];
    ab_glGetBooleani_v(GL_COLOR_WRITEMASK, 1, mask);
    assert_memory_equal(mask, "\0\1\1\0", 4);
    assert_false(glIsEnabled(GL_BLEND));
    assert_true(ab_glIsEnablediOES(GL_BLEND, 2));
    ab_glBlendFunciOES(AB_MAX_TARGETS, GL_ONE, GL_ONE);
    assert_int_equal(glGetError(), GL_INVALID_VALUE);

    ab_glBlendEquationiOES(1, LINEAR_LIGHT);
    game_expect_refusal("takes one draw buffer");
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    game_expect("Blend Zero Zero; ColorMask GB 1");
    game_close();
}

static void an_override_replaces_the_blend_where_both_masks_allow(void **unused)
{
    (void)unused;
    ab_state state;
    ab_error error;
    game_open((game_desc){.context.disable = BARE});
    assert_ok(
        ab_state_parse("BlendOp Overlay; SourceAlpha Straight; ColorMask RGB", &state, &error),
        &error);
    assert_ok(ab_layer_override(game.layer, &state, &error), &error);
    game_draw_and_expect("Blend Off", AB_ROUTE_NATIVE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColorMask(0, 1, 1, 1);
    state.targets[0].op = (ab_op)999;
    assert_int_not_equal(ab_layer_override(game.layer, &state, &error), AB_OK);
    game_draw_and_expect("BlendOp Overlay; SourceAlpha Straight; ColorMask GB", AB_ROUTE_COPY);
    assert_int_equal(integer(GL_BLEND_EQUATION_RGB), GL_FUNC_ADD);

    assert_ok(ab_layer_override_formula(
                  game.layer, "vec4 blend_formula(vec4 s, vec4 d) { return s * d; }", &error),
              &error);
    assert_result(ab_layer_override_formula(game.layer, "\nvec4 blend_formula(", &error),
                  AB_ERROR_COMPILE, &error);
    game_draw_and_expect("Blend DstColor Zero; ColorMask GBA", AB_ROUTE_COPY);
    assert_ok(ab_layer_override(game.layer, NULL, &error), &error);
    game_draw_and_expect("Blend One One; ColorMask GBA", AB_ROUTE_NATIVE);
    game_close();
}

static bool is_listed(const char *name)
{
    bool listed = false;
    for (GLint i = 0; driver.version >= 30 && i < integer(GL_NUM_EXTENSIONS); i++) {
        listed |= strcmp((const char *)glGetStringi(GL_EXTENSIONS, (GLuint)i), name) == 0;
    }
    return listed ||
           (driver.version < 30 && strstr((const char *)glGetString(GL_EXTENSIONS), name));
}

static void extensions_are_listed_unless_hidden(void **unused)
{
    (void)unused;
    game_open((game_desc){.layer.hide = "GL_NV_blend_equation_advanced"});
    assert_true(is_listed("GL_KHR_blend_equation_advanced_coherent"));
    assert_true(is_listed("GL_EXT_shader_framebuffer_fetch"));
    assert_int_equal(is_listed("GL_ANGLE_logic_op"), driver.es);
    assert_int_equal(is_listed("GL_ARB_blend_func_extended"), driver_at_least(30, 0));
    assert_false(is_listed("GL_NV_blend_equation_advanced"));
    assert_false(is_listed("GL_NV_blend_equation_advanced_coherent"));
    glBlendEquation(LINEAR_LIGHT);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    assert_true(ab_layer_get_proc_address("glClearColor") == driver_load("glClearColor"));
    game_close();

    ab_layer *layer = NULL;
    ab_error error;
    const ab_layer_desc desc = {.context = &(ab_context_desc){.load = driver_load},
                                .hide = "fetch"};
    assert_result(ab_layer_create(&desc, &layer, &error), AB_ERROR_ARGUMENT, &error);
    assert_non_null(strstr(error.message, "\"fetch\""));
    assert_null(ab_layer_get_proc_address("glEnable"));
}

int blending_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(logic_operations_work_on_each_route),
        cmocka_unit_test(a_logic_operation_writes_the_source_to_floats),
        cmocka_unit_test(every_advanced_equation_is_the_extension_s),
        cmocka_unit_test(nv_s_parameters_touch_the_advanced_equations_alone),
        cmocka_unit_test(an_override_replaces_the_blend_where_both_masks_allow),
        cmocka_unit_test(extensions_are_listed_unless_hidden)};
    const struct CMUnitTest several[] = {
        cmocka_unit_test(each_draw_buffer_has_its_own_state_and_mask)};
    return cmocka_run_group_tests(tests, NULL, NULL) +
           (driver.max_targets > 2 ? cmocka_run_group_tests(several, NULL, NULL) : 0);
}
