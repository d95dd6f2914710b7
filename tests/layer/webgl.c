/* The layer where WebGL's rules, or Emscripten's ways, are not those of ES. */
#include "fixture.h"

static void the_constant_s_colour_and_alpha_blend_together(void **unused)
{
    (void)unused;
    game_open((game_desc){0});
    glEnable(GL_BLEND);
    glBlendColor(0.5F, 0.5F, 0.5F, 0.25F);
    glBlendFunc(GL_CONSTANT_COLOR, GL_CONSTANT_ALPHA);
    game_draw_and_expect("Blend ConstantColor ConstantAlpha; BlendConstant .5 .5 .5 .25",
                         AB_ROUTE_COPY);
    game_close();
}

static void they_do_so_on_two_targets(void **unused)
{
    (void)unused;
    game_open((game_desc){.target.count = 2});
    if (driver.version >= 30) {
        game_use(true, "", "out vec4 colors[2]; void main() { colors[0] = colors[1] = SOURCE; }");
    } else {
        game_use(false, "#extension GL_EXT_draw_buffers : enable",
                 "void main() { gl_FragData[0] = gl_FragData[1] = SOURCE; }");
    }
    glEnable(GL_BLEND);
    glBlendColor(0.1F, 0.5F, 0.9F, 0.25F);
    ab_glBlendFunciOES(0, GL_CONSTANT_COLOR, GL_ONE);
    ab_glBlendFunciOES(1, GL_CONSTANT_ALPHA, GL_ONE);
    game_draw_and_expect("Blend 0 ConstantColor One; Blend 1 ConstantAlpha One;"
                         "BlendConstant .1 .5 .9 .25",
                         AB_ROUTE_AUTO);
    assert_int_equal(game.counters->emulated, 1);
    game_close();
}

static void a_comment_outside_ascii_does_not_cut_a_source_short(void **unused)
{
    (void)unused;
    game_open((game_desc){0});
    game_use(false, "", "/* \xE6\xB7\xB7\xE5\x90\x88 */ void main() { gl_FragColor = SOURCE; }");
    glEnable(GL_COLOR_LOGIC_OP);
    ab_glLogicOp(GL_XOR);
    game_draw_and_expect("BlendOp LogicalXor", AB_ROUTE_COPY);
    game_close();
}

int webgl_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_constant_s_colour_and_alpha_blend_together),
        cmocka_unit_test(they_do_so_on_two_targets),
        cmocka_unit_test(a_comment_outside_ascii_does_not_cut_a_source_short)};
    return driver.webgl ? cmocka_run_group_tests(tests, NULL, NULL) : 0;
}
