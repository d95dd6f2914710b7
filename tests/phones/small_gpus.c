/* The pixels of the wrappers for the smallest GPUs. With the quirk half_floats a wrapper is all
 * mediump, which llvmpipe runs in 16 bits. */
#include "demos/common/operations.h"
#include "tests/pixels/quad.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

reference_random case_random;

static void open_with(quad_fixture *subject, const char *quirks, way_id id, quad_desc desc)
{
    const way *chosen = ways;
    while (chosen->id != id) {
        chosen++;
    }
    quad_open(subject, chosen, desc);
    ab_context_destroy(subject->context);
    subject->context = driver_create_context(
        (ab_context_desc){.route = chosen->route, .disable = chosen->disable, .quirks = quirks});
}

/* Without this, the other cases would pass in 32 bits. */
static void mediump_has_16_bits_here(void **unused)
{
    (void)unused;
    target subject = target_create((target_desc){.width = 1, .height = 1});
    const GLuint program =
        shader_link(shader_quad_vertex(), "precision mediump float; uniform float a, b;\n"
                                          "void main() { gl_FragColor = vec4((a + 0.25) - b); }");
    glUseProgram(program);
    glUniform1f(glGetUniformLocation(program, "a"), 1024.0F);
    glUniform1f(glGetUniformLocation(program, "b"), 1023.5F);
    shader_bind_quad();
    plain_draw(&shader_quad_draw);
    target_expect(&subject, 0, EVERY_SAMPLE, &(pixel){{128, 128, 128, 128}},
                  (const double[]){1, 1, 1, 1}, "0.75, in 16 bits");
    glDeleteProgram(program);
    target_destroy(&subject);
}

static void every_pixel_of_a_screen_reads_its_own_destination(void **unused)
{
    (void)unused;
    static const int sizes[][2] = {{1280, 8}, {4096, 8}, {8, 2555}, {896, 8}, {1920, 1080}};
    for (size_t i = 0; i < sizeof(sizes) / sizeof(sizes[0]); i++) {
        for (way_id id = WAY_COPY; id <= WAY_CPU; id *= 2) {
            quad_fixture subject;
            open_with(&subject, "half_floats", id,
                      (quad_desc){.target = {.width = sizes[i][0], .height = sizes[i][1]}});
            quad_check_text(&subject, "BlendOp LogicalXor");
            assert_int_equal(subject.drawn, 1);
            quad_close(&subject);
        }
    }
}

/* Draws with XOR twice, which leaves the target as it was if each pixel read its own. */
static ab_result draw_twice(quad_fixture *subject, GLenum mode, const float *vertices, int count,
                            ab_rect viewport, ab_error *error)
{
    const ab_state state = state_from_text("BlendOp LogicalXor");
    quad_restore(subject);
    assert_ok(quad_set_state(subject, &state, error), error);
    assert_ok(ab_bind(subject->context, subject->pipeline), NULL);
    glViewport(viewport.x, viewport.y, viewport.width, viewport.height);
    shader_bind_quad();
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, vertices);
    const ab_draw_desc draw = {.mode = mode, .count = count};
    ab_result result = ab_draw(subject->context, &draw, error);
    if (result == AB_OK) {
        pixel *once = format_new_image(FORMAT_RGBA8, subject->pixel_count, NULL);
        target_read(&subject->target, 0, EVERY_SAMPLE, once);
        assert_memory_not_equal(once, subject->before[0], sizeof(pixel) * subject->pixel_count);
        free(once);
        glViewport(viewport.x, viewport.y, viewport.width, viewport.height);
        result = ab_draw(subject->context, &draw, error);
    }
    quad_expect_untouched(subject);
    return result;
}

static void perspective_and_a_viewport_keep_the_pixel(void **unused)
{
    (void)unused;
    static const float triangle[] = {-0.3F, -0.3F, 0, 0.3F, 9, -5, 0, 7, 1, 3, 0, -0.5F};
    quad_fixture subject;
    ab_error error;
    open_with(&subject, "half_floats", WAY_COPY,
              (quad_desc){.target = {.width = 1920, .height = 32}});
    assert_ok(draw_twice(&subject, GL_TRIANGLES, triangle, 3, (ab_rect){301, -3, 1700, 40}, &error),
              &error);
    quad_check_text(&subject, "BlendOp LogicalXor");
    quad_close(&subject);
}

static void lines_are_exact_up_to_1024_columns_and_refused_past_them(void **unused)
{
    (void)unused;
    static const float line[] = {-1, -0.8F, 0, 1, 1, 0.7F, 0, 1};
    static const int widths[] = {640, 1016, 1040};
    for (size_t i = 0; i < sizeof(widths) / sizeof(widths[0]); i++) {
        quad_fixture subject;
        ab_error error;
        open_with(&subject, "half_floats,-stray_lines", WAY_COPY,
                  (quad_desc){.target = {.width = 1920, .height = 16}});
        quad_check_text(&subject, "BlendOp LogicalXor"); /* so that the copy is as wide */
        assert_result(
            draw_twice(&subject, GL_LINES, line, 2, (ab_rect){0, 0, widths[i], 16}, &error),
            widths[i] <= 1024 ? AB_OK : AB_ERROR_UNSUPPORTED_DRAW, &error);
        quad_close(&subject);
    }
}

static void GLAD_API_PTR deny_highp(GLenum stage, GLenum type, GLint *range, GLint *precision)
{
    glGetShaderPrecisionFormat(stage, type, range, precision);
    if (stage == GL_FRAGMENT_SHADER && type == GL_HIGH_FLOAT) {
        range[0] = range[1] = *precision = 0;
    }
}

static ab_gl_function load_without_highp(const char *name)
{
    return strcmp(name, "glGetShaderPrecisionFormat") == 0 ? (ab_gl_function)deny_highp
                                                           : driver_load(name);
}

static void a_driver_that_denies_highp_needs_no_quirk(void **unused)
{
    (void)unused;
    quad_fixture subject;
    open_with(&subject, NULL, WAY_COPY, (quad_desc){.target = {.width = 1920, .height = 8}});
    ab_context_destroy(subject.context);
    assert_ok(
        ab_context_create(&(ab_context_desc){.load = load_without_highp}, &subject.context, NULL),
        NULL);
    quad_check_text(&subject, "BlendOp LogicalXor");
    assert_non_null(strstr(ab_pipeline_fragment_source(subject.pipeline), "texture2DProj("));
    quad_close(&subject);
}

static uint64_t calls_of_a_warm_draw(const char *quirks)
{
    quad_fixture subject;
    open_with(&subject, quirks, WAY_COPY, (quad_desc){0});
    quad_check_text(&subject, "BlendOp LogicalXor");
    quad_draw(&subject);
    ab_context_reset_counters(subject.context);
    quad_draw(&subject);
    const uint64_t calls = ab_context_get_counters(subject.context)->gl_calls;
    quad_close(&subject);
    return calls;
}

static void the_quirks_add_no_call_to_a_warm_draw(void **unused)
{
    (void)unused;
    const uint64_t usual = calls_of_a_warm_draw(NULL);
    assert_int_equal(calls_of_a_warm_draw("half_floats,slow_floor"), usual);
    assert_int_equal(calls_of_a_warm_draw("slow_floor,dummy_shader"), usual);
}

/* In 16 bits, a source that is nearly half way between two steps may go to either. */
static void move_sources_to_steps(quad_fixture *subject)
{
    const target_desc *desc = &subject->target.desc;
    const reference_format *stored = &formats[desc->formats[0]].stored;
    pixel *bytes = format_new_image(FORMAT_RGBA8, subject->pixel_count, NULL);
    for (int i = 0; i < subject->pixel_count; i++) {
        for (int channel = 0; channel < 4 && stored->bits[channel] > 0; channel++) {
            double *source = &subject->sources[0][i].channels[channel];
            const double step = reference_encode(stored, channel, *source);
            bytes[i].channels[channel] = round(255 * reference_decode(stored, channel, step));
            *source = bytes[i].channels[channel] / 255;
        }
    }
    glActiveTexture(GL_TEXTURE0);
    format_upload(FORMAT_RGBA8, desc->width, desc->height, bytes);
    free(bytes);
}

static void logic_is_exact(void **quirk)
{
    static const quad_desc descs[] = {
        {.target = {.width = 128, .height = 128}, .inputs = INPUTS_BYTE_PAIRS},
        {.target = {.width = 64, .height = 64, .formats = {FORMAT_RGB565}}},
        {.target = {.width = 64, .height = 64, .formats = {FORMAT_RGBA4}}}};
    for (size_t i = 0; i < sizeof(descs) / sizeof(descs[0]); i++) {
        quad_fixture subject;
        open_with(&subject, *quirk, WAY_COPY, descs[i]);
        move_sources_to_steps(&subject);
        for (ab_op op = AB_OP_LOGICAL_CLEAR; op <= AB_OP_LOGICAL_OR_INVERTED; op++) {
            const ab_state state =
                state_on_every_target(target_state_of(op, AB_FACTOR_ONE, AB_FACTOR_ZERO));
            assert_true(quad_check(&subject, &state));
        }
        quad_close(&subject);
    }
}

/* The bounds of docs/routes.md, in steps. */
static double bound_in_16_bits(ab_op op)
{
    switch (op) {
    case AB_OP_COLOR_DODGE:
    case AB_OP_COLOR_BURN:
    case AB_OP_VIVID_LIGHT:
    case AB_OP_HSL_HUE:
    case AB_OP_HSL_SATURATION:
        return 32;
    case AB_OP_HARD_MIX:
    case AB_OP_DARKER_COLOR:
    case AB_OP_LIGHTER_COLOR:
        return 255;
    default:
        return 1;
    }
}

static void expect_bound(const quad_fixture *subject, const ab_state *state)
{
    const ab_op op = state->targets[0].op;
    pixel *actual = format_new_image(FORMAT_RGBA8, subject->pixel_count, NULL);
    target_read(&subject->target, 0, EVERY_SAMPLE, actual);
    double worst = 0;
    int past_one_step = 0;
    for (int i = 0; i < subject->pixel_count; i++) {
        pixel expected = subject->before[0][i];
        reference_blend(state, 0, &formats[FORMAT_RGBA8].stored, subject->sources[0][i].channels,
                        NULL, expected.channels);
        double distance = 0;
        for (int channel = 0; channel < 4; channel++) {
            distance =
                fmax(distance, fabs(expected.channels[channel] - actual[i].channels[channel]));
        }
        past_one_step += distance > 1;
        worst = fmax(worst, distance);
    }
    free(actual);
    if (worst > bound_in_16_bits(op) || past_one_step > subject->pixel_count / 100) {
        fail_with("%s: %d pixels are off by more than a step, the worst by %g", ab_op_name(op),
                  past_one_step, worst);
    }
}

static void equations_keep_the_documented_bounds_in_16_bits(void **unused)
{
    (void)unused;
    quad_fixture subject;
    ab_error error;
    open_with(&subject, "half_floats", WAY_COPY,
              (quad_desc){.target = {.width = 1920, .height = 16}, .inputs = INPUTS_PREMULTIPLIED});
    quad_check_text(&subject, "Blend SrcAlpha OneMinusSrcAlpha");
    quad_check_text(&subject, "Blend DstColor SrcAlphaSaturate; BlendOp RevSub");
    for (int op = AB_OP_MULTIPLY; op < operation_count(); op++) {
        const ab_state state =
            state_on_every_target(target_state_of((ab_op)op, AB_FACTOR_ONE, AB_FACTOR_ZERO));
        quad_restore(&subject);
        assert_ok(quad_set_state(&subject, &state, &error), &error);
        quad_draw(&subject);
        expect_bound(&subject, &state);
    }
    quad_close(&subject);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mediump_has_16_bits_here),
        cmocka_unit_test(every_pixel_of_a_screen_reads_its_own_destination),
        cmocka_unit_test(perspective_and_a_viewport_keep_the_pixel),
        cmocka_unit_test(lines_are_exact_up_to_1024_columns_and_refused_past_them),
        cmocka_unit_test(a_driver_that_denies_highp_needs_no_quirk),
        cmocka_unit_test(the_quirks_add_no_call_to_a_warm_draw),
        {"logic_is_exact_in_16_bits", logic_is_exact, NULL, NULL, "half_floats"},
        {"logic_is_exact_by_table", logic_is_exact, NULL, NULL, "slow_floor"},
        cmocka_unit_test(equations_keep_the_documented_bounds_in_16_bits),
    };
    driver_start(argc, argv);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    driver_stop();
    return failed;
}
