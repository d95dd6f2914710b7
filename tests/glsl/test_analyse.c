/* What the analysis finds in a shader, and how often it asks the driver. */
#include "fake_driver.h"
#include "tests/support/budget.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GL330 "#version 330\n"
#define DEAD(text) "\n#ifdef DEAD\n" text "\n#endif\n"
#define LIVE(text) "\n#ifdef LIVE\n" text "\n#endif\n"

/* `expected` has the expression of each of the first four targets, or a dash. */
static void expect_outputs(const ab_fragment_info *info, const char *expected)
{
    char found[4 * AB_SHADER_NAME_SIZE + 8];
    size_t length = 0;
    for (int i = 0; i < 4; i++) {
        const ab_shader_output *output = &info->outputs[i];
        length += snprintf(found + length, sizeof found - length, "%s%s", i > 0 ? " " : "",
                           output->components != 0 ? output->expression : "-");
    }
    assert_string_equal(found, expected);
}

static void expect_refusal(fake_driver driver, const char *source, const char *cause)
{
    const ab_shader_reflection reflection = fake_reflection(&driver);
    ab_fragment_info info = {.version.number = -1};
    ab_error error;
    assert_int_equal(ab_fragment_analyse(&(ab_heap){0}, source, &reflection, &info, &error),
                     AB_ERROR_UNSUPPORTED_SHADER);
    assert_non_null(strstr(error.message, cause));
    assert_int_equal(info.version.number, -1);
}

static void the_version_is_read_past_marks_and_comments(void **state)
{
    (void)state;
    static const struct {
        const char *source;
        bool context_is_es;
        ab_glsl_version version;
    } cases[] = {
        {"", false, {110, false}},
        {"void main() {}", true, {100, true}},
        {"#version 100", false, {100, true}},
        {"\xEF\xBB\xBF#version 300 es\r\n", false, {300, true}},
        {"// #version 120\r/* #version 130\n*/ # /**/ version\t330 core", false, {330, false}},
        {"#ver\\\nsion 4\\\r\n60\nes", false, {460, false}},
        {"#version 99999999999999999999", false, {110, false}},
        {"#define version 330\n", false, {110, false}},
    };
    for (size_t i = 0; i < AB_COUNT(cases); i++) {
        const ab_glsl_version found = ab_shader_version(cases[i].source, cases[i].context_is_es);
        assert_int_equal(found.number, cases[i].version.number);
        assert_int_equal(found.es, cases[i].version.es);
    }
}

static void an_ordinary_shader_needs_no_probe(void **state)
{
    (void)state;
    fake_driver driver = {.outputs = {{"color", 1, 0}, {"id", 3, 0}}};
    const ab_fragment_info info =
        fake_analyse(&driver, GL330 "layout(location = 1) out vec3 color; out highp uint id;\n"
                                    "void f(out float x, inout int y) {}\n"
                                    "void main() { color = vec3(1); id = 1u; }");
    expect_outputs(&info, "- color - id");
    assert_int_equal(info.outputs[1].components, 3);
    assert_int_equal(info.outputs[3].components, 1);
    assert_int_equal(info.outputs[3].scalar, AB_SCALAR_UINT);
    assert_false(info.legacy);

    fake_analyse(&driver, LIVE("precision mediump float;") "void main() { gl_FragColor = c; }");
    fake_analyse_vertex(&driver, GL330 "void main() { gl_PointSize = float(gl_InstanceID); }");
    assert_int_equal(driver.probes, 0);
}

static void a_type_that_depends_on_the_preprocessor_is_probed(void **state)
{
    (void)state;
    fake_driver driver = {.outputs = {{"c", 0, 0}}, .type = "ivec2"};
    const ab_fragment_info info =
        fake_analyse(&driver, GL330 DEAD("out vec4 c;") LIVE("out ivec2 c;") "c = x;");
    assert_int_equal(info.outputs[0].components, 2);
    assert_int_equal(info.outputs[0].scalar, AB_SCALAR_INT);
}

static void listed_outputs_need_not_be_spelt_in_the_source(void **state)
{
    (void)state;
    fake_driver driver = {
        .outputs = {{"made[0]", 1, 0}, {"made[1]", 2, 0}, {"gl_FragDepth", 0, 0}, {"more", 0, 1}},
        .listed = {"gl_FragDepth", "made[0]", "more"},
    };
    const ab_fragment_info info = fake_analyse(&driver, GL330 "DECLARE");
    expect_outputs(&info, "- made[0] made[1] -");
    assert_int_equal(info.outputs[2].components, 2);
    assert_string_equal(info.second_source.expression, "more");
}

static void pasted_names_are_found_without_a_list(void **state)
{
    (void)state;
    fake_driver driver = {.outputs = {{"my2nd", 2, 0}}, .type = "vec4"};
    const ab_fragment_info info =
        fake_analyse(&driver, GL330 "#define T(a, n) out vec4 a ## n ## nd;\nT(my, 2)");
    expect_outputs(&info, "- - my2nd -");
}

static void an_output_that_is_never_written_is_none(void **state)
{
    (void)state;
    fake_driver driver = {
        .outputs = {{"a", 0, 0}, {"b", 1, 0}, {"c[0]", 2, 0}, {"c[1]", 3, 0}},
        .type = "vec4",
    };
    const ab_fragment_info info = fake_analyse(
        &driver, GL330 "out vec4 a, b, c[2]; void main() { c[1] = x;" DEAD("a = c[0];") "}");
    expect_outputs(&info, "- - - c[1]");
}

static void frag_color_goes_to_every_target_where_the_language_says_so(void **state)
{
    (void)state;
#define ENABLE "#extension GL_EXT_draw_buffers : enable"
    static const struct {
        const char *source;
        bool broadcast;
    } cases[] = {
        {"#version 120\ngl_FragColor", true},
        {"#version 100\ngl_FragColor", false},
        {"#version 100\n" ENABLE "\ngl_FragColor", true},
        {"#version 100" LIVE(ENABLE) "gl_FragColor", true},
        {"#version 100" DEAD(ENABLE) "gl_FragColor", false},
        {"#version 100\n#extension GL_EXT_draw_buffers : disable\ngl_FragColor", false},
    };
    for (size_t i = 0; i < AB_COUNT(cases); i++) {
        const ab_fragment_info info = fake_analyse(&(fake_driver){0}, cases[i].source);
        assert_true(info.legacy);
        assert_int_equal(info.broadcast, cases[i].broadcast);
        expect_outputs(&info, cases[i].broadcast
                                  ? "ab_frag_color ab_frag_color ab_frag_color ab_frag_color"
                                  : "ab_frag_color - - -");
    }
}

static void frag_data_has_the_elements_that_are_compiled(void **state)
{
    (void)state;
    ab_fragment_info info = fake_analyse(
        &(fake_driver){0}, "#define N 03\ngl_FragData[0x1] gl_FragData[N] // gl_FragData[0]" DEAD(
                               "gl_FragColor gl_FragData[2] gl_FragData[i]"));
    expect_outputs(&info, "- ab_frag_data[1] - ab_frag_data[3]");
    assert_false(info.computed_index);

    info = fake_analyse(&(fake_driver){0}, "const int N = 2; gl_FragData[N]");
    expect_outputs(&info, "- - ab_frag_data[2] -");

    info = fake_analyse(&(fake_driver){0}, "const int N = 2; void f(int N) { gl_FragData[N]; }");
    expect_outputs(&info, "ab_frag_data[0] ab_frag_data[1] ab_frag_data[2] ab_frag_data[3]");
    assert_true(info.computed_index);

    info = fake_analyse(&(fake_driver){.es = true}, "gl_FragData[i] gl_SecondaryFragDataEXT[0]");
    expect_outputs(&info, "ab_frag_data[0] - - -");
    assert_string_equal(info.second_source.expression, "ab_second_data[0]");
}

static ab_shader_traits traits_of(bool vertex, const char *format, const char *code)
{
    char source[512];
    snprintf(source, sizeof source, format, code);
    fake_driver driver = {0};
    return vertex ? fake_analyse_vertex(&driver, source).traits
                  : fake_analyse(&driver, source).traits;
}

static void a_trait_counts_only_where_it_is_compiled(void **state)
{
    (void)state;
    static const struct {
        bool vertex;
        const char *code;
        ab_shader_traits traits;
    } cases[] = {
        {false, "imageStore(a, b, c);", {.side_effects = true}},
        {false, "atomicCounterIncrement(a);", {.side_effects = true}},
        {true, "buffer Written { int a; };", {.side_effects = true}},
        {true, "buffer Read { int a; }; atomicCounter(b); imageLoad(c, d);", {0}},
        {false, "subroutine void f();", {.subroutines = true}},
        {false, "x = gl_PrimitiveID;", {.primitive_id = true}},
        {false, "layout(origin_upper_left) in vec4 gl_FragCoord;", {.origin_upper_left = true}},
        {false, "x = gl_LastFragColorARM;", {.reads_framebuffer = true}},
        {false, "inout vec4 color;", {.reads_framebuffer = true}},
        {false, "void f(inout vec4 color);", {0}},
        {true, "x = gl_InstanceIDARB;", {.instance_id = true}},
        {true, "x = gl_DrawIDARB;", {.draw_parameters = true}},
        {true, "gl_PointSize = 1.0;", {.point_size = true}},
        {true, "out gl_PerVertex { vec4 gl_Position; float gl_PointSize; };", {0}},
        {true, "gl_Layer = 1;", {.selects_layer = true}},
        {true, "layout(num_views = 2) in;", {.selects_layer = true}},
    };
#define HEAD "#version 450\n#extension GL_EXT_shader_framebuffer_fetch : enable\n"
    static const char *const settings[] = {HEAD "%s", HEAD LIVE("%s"), HEAD DEAD("%s"),
                                           HEAD "/* %s */"};
    for (size_t i = 0; i < AB_COUNT(cases) * AB_COUNT(settings); i++) {
        const size_t n = i / AB_COUNT(settings);
        const size_t setting = i % AB_COUNT(settings);
        const ab_shader_traits found = traits_of(cases[n].vertex, settings[setting], cases[n].code);
        const ab_shader_traits expected = setting < 2 ? cases[n].traits : (ab_shader_traits){0};
        if (memcmp(&found, &expected, sizeof found) != 0) {
            fail_msg("wrong traits for `%s` in setting %zu", cases[n].code, setting);
        }
    }
}

static void what_cannot_be_wrapped_is_refused_with_its_cause(void **state)
{
    (void)state;
    const fake_driver none = {0};
    expect_refusal(none, "void main() { vec4 ab_frag_color; }", "`ab_frag_color`");
    expect_refusal(none, "gl_FragData[8]", "eight targets");
    expect_refusal(none, "#define OUT(x) gl_Frag ## x\n", "pastes");
    expect_refusal(none, GL330 "layout(location = 0, component = 2) out vec2 a;", "component");
    expect_refusal(none, GL330 "#define A(n) out vec4 a ## n;\n#define B(n) A(n)\nB(0)", "nested");
    expect_refusal((fake_driver){.outputs = {{"a", 8, 0}}, .type = "vec4"}, GL330 "a",
                   "location 8");
    expect_refusal((fake_driver){.outputs = {{"a", 0, 0}}}, GL330 "a", "no float");
    expect_refusal((fake_driver){.outputs = {{"a", 0, 0}, {"b", 0, 0}}, .type = "vec2"},
                   GL330 "a b", "share location 0");
    expect_refusal((fake_driver){.outputs = {{"a[0][0]", 0, 0}}},
                   GL330 "#extension GL_ARB_arrays_of_arrays : require\nout vec4 a[1][1];",
                   "array of arrays");
    expect_refusal((fake_driver){.cannot_locate = true},
                   "#extension GL_EXT_gpu_shader4 : enable\nvarying out vec4 a;", "below GL 3.0");

    char source[400] = GL330;
    char *name = memset(source + strlen(source), 'n', 300);
    expect_refusal((fake_driver){.outputs = {{name, 0, 0}}}, source, "shorten");
}

/* The rewritten source, or NULL where memory ran out. */
static char *rewrite(const ab_heap *heap, bool vertex, const char *source)
{
    fake_driver driver = {.outputs = {{"c", 0, 0}}, .type = "vec2"};
    const ab_shader_reflection reflection = fake_reflection(&driver);
    ab_fragment_info fragment_info;
    ab_vertex_info vertex_info;
    const ab_result result =
        vertex ? ab_vertex_analyse(heap, source, &reflection, &vertex_info, NULL)
               : ab_fragment_analyse(heap, source, &reflection, &fragment_info, NULL);
    if (result != AB_OK) {
        assert_int_equal(result, AB_ERROR_OUT_OF_MEMORY);
        return NULL;
    }
    ab_text text = {.heap = heap};
    if (vertex) {
        ab_vertex_demote(&text, source, &vertex_info, "");
    } else {
        ab_fragment_demote(&text, source, &fragment_info, "", NULL);
    }
    return ab_text_finish(&text);
}

static void each_failed_allocation_is_reported_and_leaks_nothing(void **state)
{
    (void)state;
    static const char source[] = GL330 DEAD("#define V out") "layout(location = 0) V vec2 uv;" LIVE(
        "out vec2 c; uniform float min; void main() { gl_InstanceID; gl_PrimitiveID; }");
    for (int vertex = 0; vertex < 2; vertex++) {
        budget memory = {.left = -1};
        const ab_heap heap = {.allocator = budget_allocator(&memory)};
        char *whole = rewrite(&heap, vertex, source);
        assert_non_null(whole);
        budget_release(&memory, whole);
        for (int failing = memory.calls - 1; failing >= 0; failing--) {
            memory.left = failing;
            assert_null(rewrite(&heap, vertex, source));
            assert_int_equal(memory.live, 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_version_is_read_past_marks_and_comments),
        cmocka_unit_test(an_ordinary_shader_needs_no_probe),
        cmocka_unit_test(a_type_that_depends_on_the_preprocessor_is_probed),
        cmocka_unit_test(listed_outputs_need_not_be_spelt_in_the_source),
        cmocka_unit_test(pasted_names_are_found_without_a_list),
        cmocka_unit_test(an_output_that_is_never_written_is_none),
        cmocka_unit_test(frag_color_goes_to_every_target_where_the_language_says_so),
        cmocka_unit_test(frag_data_has_the_elements_that_are_compiled),
        cmocka_unit_test(a_trait_counts_only_where_it_is_compiled),
        cmocka_unit_test(what_cannot_be_wrapped_is_refused_with_its_cause),
        cmocka_unit_test(each_failed_allocation_is_reported_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
