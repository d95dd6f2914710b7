/* Passes drawn on a real driver, against the formulas of Unity's manual worked out in doubles. */
#include "loading.h"
#include "shaders.h"
#include "target.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIDE = 16,
    PIXELS = SIDE * SIDE
};

static const double one_step[4] = {1, 1, 1, 1};
static const double vertex_color[4] = {0.9, 0.3, 0.6, 0.7};
static const double tint[4] = {0.8, 0.5, 0.25, 0.6};
static const double constant[4] = {0.2, 0.7, 0.4, 0.3};

#define PROPERTIES                                                                                 \
    "Properties { _A (\"\", 2D) = \"\" _B (\"\", 2D) = \"\" _Cut (\"\", Float) = 0.3 "             \
    "_Tint (\"\", Color) = (.8, .5, .25, .6) float (\"\", Vector) = (.2, .7, .4, .3) }"

static ab_context *context;
static target canvas;
static pixel *images[3]; /* two textures, and what the canvas starts with */
static GLuint textures[2];

static int set_up(void **unused)
{
    (void)unused;
    reference_random random = {5};
    for (int i = 0; i < 3; i++) {
        images[i] = format_new_image(FORMAT_RGBA8, PIXELS, &random);
    }
    for (int i = 0; i < 2; i++) {
        textures[i] = format_create_texture(FORMAT_RGBA8, SIDE, SIDE, images[i]);
    }
    canvas = target_create((target_desc){.depth_stencil = true});
    context = driver_create_context((ab_context_desc){0});
    return 0;
}

static int tear_down(void **unused)
{
    (void)unused;
    ab_context_destroy(context);
    target_destroy(&canvas);
    for (int i = 0; i < 3; i++) {
        free(images[i]);
    }
    return 0;
}

/* One quad, whose positions serve as its a_uv too: the transform takes 0..1 to the screen. */
static void set_inputs(GLuint program)
{
    static const float corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
    static const float transform[16] = {2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0, -1, -1, 0, 1};
    static GLuint buffer;
    if (buffer == 0) {
        glGenBuffers(1, &buffer);
    }
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    for (GLuint i = 0; i < 2; i++) {
        glVertexAttribPointer(i, 2, GL_FLOAT, GL_FALSE, 0, NULL);
        glEnableVertexAttribArray(i);
    }
    glDisableVertexAttribArray(2);
    glVertexAttrib4f(2, (float)vertex_color[0], (float)vertex_color[1], (float)vertex_color[2],
                     (float)vertex_color[3]);
    glUniformMatrix4fv(glGetUniformLocation(program, "u_transform"), 1, GL_FALSE, transform);
}

/* The texture _B is images[1], and any other is images[0]. */
static void draw_with(loaded both, ab_pass_source_desc desc, ab_route route)
{
    ab_error error;
    ab_pass_source *source = NULL;
    ab_pipeline *pipeline = NULL;
    desc.es = driver.es;
    desc.glsl = desc.glsl != 0 ? desc.glsl : driver.glsl;
    assert_ok(ab_pass_source_create(&desc, &source, &error), &error);
    const ab_pipeline_desc stages = {
        .vertex = source->vertex, .fragment = source->fragment, .attributes = source->attributes};
    assert_ok(ab_pipeline_create(context, &stages, &pipeline, &error), &error);
    assert_ok(ab_bind_pass(context, pipeline, desc.pass, &error), &error);
    assert_int_equal(ab_pipeline_route(pipeline)->route, route);
    assert_ok(ab_set_pass_uniforms(context, source, both.resolved, &error), &error);
    for (size_t i = 0; i < source->uniform_count; i++) {
        const char *name = both.resolved->properties[source->uniforms[i]->property]->name;
        if (source->uniforms[i]->unit >= 0) {
            glActiveTexture(GL_TEXTURE0 + source->uniforms[i]->unit);
            glBindTexture(GL_TEXTURE_2D, textures[strcmp(name, "_B") == 0]);
        }
    }
    set_inputs(ab_pipeline_program(pipeline));
    assert_ok(ab_draw(context, &(ab_draw_desc){.mode = GL_TRIANGLE_STRIP, .count = 4}, &error),
              &error);
    ab_pipeline_destroy(pipeline);
    ab_pass_source_destroy(source);
    ab_reset(context);
}

static void draw(loaded both, size_t pass, int glsl)
{
    target_write(&canvas, 0, EVERY_SAMPLE, images[2]);
    draw_with(
        both,
        (ab_pass_source_desc){.pass = both.resolved->subshaders[0]->passes[pass], .glsl = glsl},
        AB_ROUTE_NATIVE);
}

/* One channel of a pixel's inputs, from 0 to 1, and each one's alpha. */
typedef struct inputs {
    double a, a_alpha, b, b_alpha, k, tint, vertex, old;
    bool alpha;
    int channel;
} inputs;

static void expect(const target *drawn, int slot, double (*formula)(inputs in), const char *what)
{
    pixel expected[PIXELS];
    for (int i = 0; i < PIXELS; i++) {
        const double *a = images[0][i].channels;
        const double *b = images[1][i].channels;
        for (int c = 0; c < 4; c++) {
            const inputs in = {
                a[c] / 255,  a[3] / 255, b[c] / 255,      b[3] / 255,
                constant[c], tint[c],    vertex_color[c], images[2][i].channels[c] / 255,
                c == 3,      c};
            expected[i].channels[c] = round(255 * fmin(fmax(formula(in), 0), 1));
        }
    }
    target_expect(drawn, slot, EVERY_SAMPLE, expected, one_step, what);
}

/* In the second stage `texture` is b, `previous` is a, `primary` the tint and `constant` k. */
#define STAGE(text)                                                                                \
    "Color [_Tint] SetTexture [_A] SetTexture [_B] { constantColor (.2, .7, .4, [_Cut]) "          \
    "combine " text " }"
#define TESTED(text) "AlphaTest " text " SetTexture [_A] {}"

/* clang-format off */
#define PASSES(ROW) \
    ROW(white, "", 1) \
    ROW(color, "Color (.2, .7, .4, .3)", in.k) \
    ROW(awkward_name, "Color [float]", in.k) \
    ROW(bound, "Color [_Tint] BindChannels { Bind \"color\", color }", in.vertex) \
    ROW(material, "ColorMaterial Emission SetTexture [_A] { combine previous * texture }", in.vertex * in.a) \
    ROW(multiply, STAGE("texture * primary Double"), 2 * in.b * in.tint) \
    ROW(add, STAGE("constant + previous alpha"), in.k + in.a_alpha) \
    ROW(subtract, STAGE("one - texture - previous QUAD"), 4 * (1 - in.b - in.a)) \
    ROW(add_signed, STAGE("texture +- previous"), in.b + in.a - 0.5) \
    ROW(lerp, STAGE("constant lerp (texture) one-previous"), in.k * in.b_alpha + (1 - in.a) * (1 - in.b_alpha)) \
    ROW(multiply_add, STAGE("previous * texture + constant"), in.a * in.b_alpha + in.k) \
    ROW(multiply_more, STAGE("previous * texture +- primary, previous * texture - constant"), \
        in.a * in.b_alpha + (in.alpha ? -in.k : in.tint - 0.5)) \
    ROW(separate, STAGE("texture * previous Double, one - previous alpha"), in.alpha ? 1 - in.a : 2 * in.b * in.a) \
    ROW(unclamped, STAGE("texture + previous") "SetTexture [_A] { combine previous * primary }", (in.a + in.b) * in.tint) \
    ROW(greater, TESTED("Greater [_Cut]"), in.a_alpha > 0.3 ? in.a : in.old) \
    ROW(at_most, TESTED("LEqual .3"), in.a_alpha <= 0.3 ? in.a : in.old) \
    ROW(never, TESTED("Never"), in.old) \
    ROW(off, "AlphaTest Never " TESTED("Off"), in.a)
/* clang-format on */

#define FORMULA(name, text, value)                                                                 \
    static double name##_formula(inputs in)                                                        \
    {                                                                                              \
        (void)in;                                                                                  \
        return value;                                                                              \
    }
PASSES(FORMULA)

static void every_combiner_form_follows_the_manual(void **unused)
{
    (void)unused;
#define CASE(name, text, value)                                                                    \
    {IN_SHADER(PROPERTIES "SubShader { Pass { " text " } }"), name##_formula},
    static const struct {
        const char *text;
        double (*formula)(inputs in);
    } cases[] = {PASSES(CASE)};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const loaded both = load(cases[i].text, NULL);
        draw(both, 0, 0);
        expect(&canvas, 0, cases[i].formula, cases[i].text + sizeof PROPERTIES);
        unload(both);
    }
}

static double flat_formula(inputs in)
{
    return in.alpha ? 0.5 : in.k;
}

/* The cutoff is a uniform, so one pass meets an alpha below, at and above it. */
static void alpha_tests_compare_as_they_are_named(void **unused)
{
    (void)unused;
    static const char *const tests[][2] = {{"Less", "001"},    {"LEqual", "011"},
                                           {"Equal", "010"},   {"GEqual", "110"},
                                           {"Greater", "100"}, {"NotEqual", "101"}};
    for (size_t i = 0; i < 3 * COUNT(tests); i++) {
        char text[200];
        snprintf(text, sizeof text,
                 IN_SHADER("Properties { _C (\"\", Float) = %g } SubShader { AlphaTest %s [_C] "
                           "Color (.2, .7, .4, .5) Pass {} }"),
                 0.25 * (double)(1 + i % 3), tests[i / 3][0]);
        const loaded both = load(text, NULL);
        draw(both, 0, 0);
        expect(&canvas, 0, tests[i / 3][1][i % 3] == '1' ? flat_formula : never_formula, text);
        unload(both);
    }
}

static double glow_formula(inputs in)
{
    return in.a + in.old;
}

static void the_manual_s_example_draws_from_its_file_in_every_glsl_version(void **unused)
{
    (void)unused;
    static const int desktop[] = {110, 120, 130, 140, 150, 330, 450, 0};
    static const int es[] = {100, 300, 310, 320, 0};
    char *text = read_sample("glow.shader");
    const loaded both = load(text, NULL);
    for (const int *glsl = driver.es ? es : desktop; *glsl != 0 && *glsl <= driver.glsl; glsl++) {
        draw(both, 0, *glsl);
        expect(&canvas, 0, glow_formula, "glow.shader");
    }
    unload(both);
    free(text);
}

static double program_formula(inputs in)
{
    static const double sample_tint[] = {1, 0.5, 0.25, 1};
    return in.a * sample_tint[in.channel];
}

static void glsl_programs_draw_as_they_are(void **unused)
{
    (void)unused;
    char *text = read_sample("combiners.shader");
    loaded both = load(text, NULL);
    draw(both, 1, 0);
    expect(&canvas, 0, program_formula, "combiners.shader");
    unload(both);

    if (driver.glsl >= 300) {
        snprintf(text, 2048,
                 IN_SHADER(PROPERTIES
                           "SubShader { Pass { GLSLPROGRAM // caf\351\r\n"
                           "#ifdef VERTEX\r\n#version %s\r\nin vec4 a_position; out vec4 c;\r\n"
                           "void main() { gl_Position = a_position * 2.0 - 1.0; c = gl_Color; }\r\n"
                           "#else\r\nin vec4 c; out vec4 o; uniform int _Cut;\r\n"
                           "void main() { o = c + float(_Cut); }\r\n#endif\r\nENDGLSL } }"),
                 driver.es ? "300 es" : "330 core");
        both = load(text, NULL);
        draw(both, 0, 0);
        expect(&canvas, 0, bound_formula, "a program with its own version");
        unload(both);
    }
    free(text);
}

static void compile_errors_have_the_shader_file_s_line(void **unused)
{
    (void)unused;
    const loaded both =
        load(IN_PASS("\n\n\n\n\n\nGLSLPROGRAM\n#ifdef VERTEX\nvoid main() {}\n#else\n"
                     "void main() { missing(); }\n#endif\nENDGLSL"),
             NULL);
    for (int modern = 0; modern <= 1; modern++) {
        const ab_pass_source_desc desc = {
            .pass = first_pass(both), .glsl = modern ? driver.glsl : 0, .es = driver.es};
        ab_pass_source *source = NULL;
        ab_pipeline *pipeline = NULL;
        ab_error error;
        assert_ok(ab_pass_source_create(&desc, &source, &error), &error);
        const ab_pipeline_desc stages = {.vertex = source->vertex, .fragment = source->fragment};
        assert_result(ab_pipeline_create(context, &stages, &pipeline, &error), AB_ERROR_COMPILE,
                      &error);
        if (strstr(error.message, "0:11") == NULL) {
            fail_with("%s", error.message);
        }
        ab_pass_source_destroy(source);
    }
    unload(both);
}

static void a_material_tiles_and_offsets_its_texture(void **unused)
{
    (void)unused;
    const loaded both = load(IN_PASS("SetTexture [_A]"),
                             "Material:\n m_TexEnvs:\n - _A:\n     m_Scale: {x: -1, y: 0.5}\n"
                             "     m_Offset: {x: 1, y: 0.25}\n");
    pixel expected[PIXELS];
    for (int i = 0; i < PIXELS; i++) {
        expected[i] = images[0][(SIDE / 4 + i / SIDE / 2) * SIDE + SIDE - 1 - i % SIDE];
    }
    draw(both, 0, 0);
    target_expect(&canvas, 0, EVERY_SAMPLE, expected, (double[4]){0}, "tiling");
    unload(both);
}

static double xor_formula(inputs in)
{
    return (double)(lround(in.a * 255) ^ lround(in.old * 255)) / 255;
}

static void a_pass_with_a_logic_operation_draws_on_es_too(void **unused)
{
    (void)unused;
    const loaded both = load(IN_PASS("BlendOp LogicalXor SetTexture [_A]"), NULL);
    target_write(&canvas, 0, EVERY_SAMPLE, images[2]);
    draw_with(both, (ab_pass_source_desc){.pass = first_pass(both)},
              driver.es ? ab_context_get_info(context)->fallback : AB_ROUTE_NATIVE);
    expect(&canvas, 0, xor_formula, "LogicalXor");
    unload(both);
}

static void every_target_that_is_asked_for_gets_the_colour(void **unused)
{
    (void)unused;
    const int count = driver.max_targets > 1 ? 2 : 1;
    const loaded both = load(IN_PASS("SetTexture [_A]"), NULL);
    target several = target_create((target_desc){.count = count});
    ab_context_invalidate(context, AB_STALE_TARGETS);
    draw_with(both, (ab_pass_source_desc){.pass = first_pass(both), .targets = count},
              AB_ROUTE_NATIVE);
    for (int slot = 0; slot < count; slot++) {
        expect(&several, slot, off_formula, "several targets");
    }
    target_destroy(&several);
    target_bind(&canvas);
    ab_context_invalidate(context, AB_STALE_TARGETS);
    unload(both);
}

static bool writes_depth(void)
{
    GLboolean mask = GL_FALSE;
    glGetBooleanv(GL_DEPTH_WRITEMASK, &mask);
    return mask;
}

static void one_call_sets_blending_and_zwrite_and_a_failure_sets_neither(void **unused)
{
    (void)unused;
    const loaded both = load(IN_SUBSHADER("Pass { Blend DstColor One ZWrite Off } Pass {} "
                                          "Pass { BlendOp 0 LogicalXor, LogicalAnd } GrabPass {}"),
                             NULL);
    const ab_pass *const *passes = both.resolved->subshaders[0]->passes;
    ab_error error;
    GLint factor = 0;
    assert_ok(ab_apply_pass(context, passes[0], &error), &error);
    assert_result(ab_apply_pass(context, passes[2], &error), AB_ERROR_NEEDS_PIPELINE, &error);
    assert_result(ab_apply_pass(context, passes[3], &error), AB_ERROR_ARGUMENT, &error);
    assert_result(ab_bind_pass(context, NULL, passes[1], &error), AB_ERROR_ARGUMENT, &error);
    glGetIntegerv(GL_BLEND_SRC_RGB, &factor);
    assert_true(glIsEnabled(GL_BLEND) && factor == GL_DST_COLOR && !writes_depth());
    assert_ok(ab_apply_pass(context, passes[1], &error), &error);
    assert_true(!glIsEnabled(GL_BLEND) && writes_depth());
    draw(both, 0, 0);
    assert_false(writes_depth());
    unload(both);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_combiner_form_follows_the_manual),
        cmocka_unit_test(alpha_tests_compare_as_they_are_named),
        cmocka_unit_test(the_manual_s_example_draws_from_its_file_in_every_glsl_version),
        cmocka_unit_test(glsl_programs_draw_as_they_are),
        cmocka_unit_test(compile_errors_have_the_shader_file_s_line),
        cmocka_unit_test(a_material_tiles_and_offsets_its_texture),
        cmocka_unit_test(a_pass_with_a_logic_operation_draws_on_es_too),
        cmocka_unit_test(every_target_that_is_asked_for_gets_the_colour),
        cmocka_unit_test(one_call_sets_blending_and_zwrite_and_a_failure_sets_neither),
    };
    driver_start(argc, argv);
    const int failed = cmocka_run_group_tests(tests, set_up, tear_down);
    driver_stop();
    return failed != 0;
}
