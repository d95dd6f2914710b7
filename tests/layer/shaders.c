/* The extensions' GLSL, on a driver that would reject it. */
#include "fixture.h"

#include <string.h>

#define KHR "#extension GL_KHR_blend_equation_advanced : require"
#define FETCH "#extension GL_EXT_shader_framebuffer_fetch : require"
#define DUAL (driver.es ? "#extension GL_EXT_blend_func_extended : require" : "")

static void expect_dual_source(void)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_SRC1_COLOR);
    glUniform1f(glGetUniformLocation(game.program, "only_for_second"), 1);
    game_draw_and_expect("Blend Zero SrcColor", AB_ROUTE_COPY);
    glDisable(GL_BLEND);
}

static void a_khr_shader_takes_the_equations_that_it_declares(void **unused)
{
    (void)unused;
    for (int bare = 0; bare < 2; bare++) {
        game_open((game_desc){.context.disable = bare ? BARE : NULL});
        game_use(true, "#ifdef GL_KHR_blend_equation_advanced\n" KHR "\n#else\n#error\n#endif",
                 "layout(blend_support_overlay) out; layout(blend_support_darken) out;\n"
                 "out vec4 color; void main() { color = SOURCE; }");
        glEnable(GL_BLEND);
        glBlendEquation(GL_OVERLAY_KHR);
        game_draw_and_expect("BlendOp Overlay", bare ? AB_ROUTE_COPY : AB_ROUTE_AUTO);
        glBlendEquation(GL_DARKEN_KHR);
        game_draw_and_expect("BlendOp Darken", bare ? AB_ROUTE_COPY : AB_ROUTE_AUTO);
        glBlendEquation(GL_SCREEN_KHR);
        game_expect_refusal("blend_support");
        game_close();
    }
}

static void a_second_source_keeps_its_location_and_index(void **unused)
{
    (void)unused;
#define BODY                                                                                       \
    "uniform float only_for_second;"                                                               \
    "void main() { first = vec4(1.0); second = SOURCE * only_for_second; }"
    game_open((game_desc){.context.disable = BARE});
    game_use(true, DUAL,
             "layout(index = 1, location = 0) out vec4 second;"
             "layout(location = 0, index = 0) out vec4 first;" BODY);
    for (int bound = 0; bound < 2; bound++) {
        assert_int_equal(glGetFragDataLocation(game.program, "second"), 0);
        assert_int_equal(ab_glGetFragDataIndexEXT(game.program, "second"), 1);
        assert_int_equal(ab_glGetFragDataIndexEXT(game.program, "first"), 0);
        expect_dual_source();
        game_use(true, DUAL, "out vec4 second; out vec4 first;" BODY);
        ab_glBindFragDataLocationIndexedEXT(game.program, 0, 0, "first");
        ab_glBindFragDataLocationIndexedEXT(game.program, 0, 1, "second");
        glLinkProgram(game.program);
    }
    game_close();
}

static void essl_100_has_a_secondary_colour(void **unused)
{
    (void)unused;
    game_open((game_desc){.context.disable = BARE});
    game_use(false, DUAL,
             "uniform float only_for_second; void main() { gl_FragColor = vec4(1.0);"
             "gl_SecondaryFragColorEXT = SOURCE * only_for_second; }");
    expect_dual_source();
    game_close();
}

/* The uniform matters only through the destination, so a lowered shader could lose it. */
static void a_shader_reads_the_destination_and_keeps_its_interface(void **unused)
{
    (void)unused;
    for (int i = 0; i < (driver_at_least(33, 30) ? 4 : 2); i++) {
        const bool modern = i >= 2;
        game_open((game_desc){.context.disable = i % 2 ? BARE : NULL});
        game_use(
            modern, FETCH,
            modern ? "uniform float gain; inout vec4 color; void main() { color *= SOURCE * gain; }"
                   : "uniform float gain; void main() { gl_FragColor = gl_LastFragData[0] * SOURCE "
                     "* gain; }");
        GLint uniforms = 0;
        glGetProgramiv(game.program, GL_ACTIVE_UNIFORMS, &uniforms);
        assert_int_equal(uniforms, 2);
        glUniform1f(glGetUniformLocation(game.program, "gain"), 1);
        game_draw_and_expect("Blend DstColor Zero", i % 2 ? AB_ROUTE_COPY : AB_ROUTE_AUTO);
        game_close();
    }
}

static void a_lowered_shader_keeps_its_source_and_line_numbers(void **unused)
{
    (void)unused;
    game_open((game_desc){.context.disable = BARE});
    const char *source =
        game_fragment(false, FETCH, "void main() {\ngl_FragColor = gl_LastFragData[0];\noops; }");
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 2, (const char *[]){source, source + 20}, (const GLint[]){20, -1});
    glCompileShader(shader);
    char text[1024];
    glGetShaderSource(shader, sizeof text, NULL, text);
    assert_string_equal(text, source);
    glGetShaderInfoLog(shader, sizeof text, NULL, text);
    assert_non_null(strstr(text, "0:7"));
    glDeleteShader(shader);
    game_close();
}

int shader_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shader_reads_the_destination_and_keeps_its_interface),
        cmocka_unit_test(a_lowered_shader_keeps_its_source_and_line_numbers)};
    const struct CMUnitTest modern[] = {
        cmocka_unit_test(a_khr_shader_takes_the_equations_that_it_declares),
        cmocka_unit_test(a_second_source_keeps_its_location_and_index)};
    const struct CMUnitTest es[] = {cmocka_unit_test(essl_100_has_a_secondary_colour)};
    return cmocka_run_group_tests(tests, NULL, NULL) +
           (driver_at_least(33, 30) ? cmocka_run_group_tests(modern, NULL, NULL) : 0) +
           (driver.es ? cmocka_run_group_tests(es, NULL, NULL) : 0);
}
