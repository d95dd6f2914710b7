/* Straight alpha, operators, overlaps, and the operations past Unity's. */
#include "quad.h"

#include <stdio.h>

enum {
    NEW_OP_COUNT = AB_OP_BLUE + 1 - AB_UNITY_OP_COUNT
};

/* Each route's first form takes them all. A straight target keeps factors from standing in. */
static void every_operation_past_unity_s_holds(const way *way)
{
    const bool all = way->id & (WAY_FETCH | WAY_COPY | WAY_CPU) || case_rounds(1) > 1;
    const int packed = way_target_count(way);
    const int draws = (NEW_OP_COUNT + packed - 1) / packed;
    const int start = reference_random_below(&case_random, NEW_OP_COUNT);
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = {.count = packed, .width = 64}});
    for (int draw = 0; draw < (all ? draws : 1); draw++) {
        ab_state state = {.source_alpha = AB_ALPHA_STRAIGHT, .target_alpha = AB_ALPHA_STRAIGHT};
        for (int slot = 0; slot < AB_MAX_TARGETS; slot++) {
            const int turn = (start + draw * packed + slot % packed) % NEW_OP_COUNT;
            state.targets[slot] =
                target_state_of(AB_UNITY_OP_COUNT + turn, AB_FACTOR_ONE, AB_FACTOR_ONE);
        }
        assert_true(quad_check(&subject, &state));
    }
    quad_close(&subject);
}

static void check_random_modes(const way *way, target_desc targets, int rounds)
{
    const unsigned features = REFERENCE_MODES | REFERENCE_PER_TARGET | REFERENCE_MASKS |
                              REFERENCE_SEPARATE_ALPHA | REFERENCE_BLEND_OFF;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = targets, .inputs = INPUTS_PREMULTIPLIED});
    for (int i = 0; i < rounds; i++) {
        ab_state state;
        do { /* until it writes a channel that every format has */
            state = reference_random_state(&case_random, features);
        } while (state.targets[0].keep & AB_CHANNEL_R || state.targets[0].op >= AB_OP_GREEN);
        (void)quad_check(&subject, &state);
    }
    quad_close(&subject);
}

static void operators_overlaps_and_alphas_combine_on_each_of_several_targets(const way *way)
{
    const int most = way_target_count(way);
    check_random_modes(way, (target_desc){.count = most < 3 ? most : 3},
                       case_rounds(way->id == WAY_CPU ? 12 : 2));
}

static void every_format_takes_them(const way *way)
{
    int turn = reference_random_below(&case_random, 5);
    for (format_id format = FORMAT_RGBA8 + 1; format < FORMAT_RGBA8UI; format++) {
        if (format_is_available(format) && (case_rounds(1) > 1 || turn++ % 5 == 0)) {
            check_random_modes(way, (target_desc){.count = 1, .formats = {format}}, 1);
        }
    }
}

static void each_sample_takes_them(const way *way)
{
    check_random_modes(way, (target_desc){.count = 1, .samples = 4}, case_rounds(1));
}

/* The texture is read through mediump on ES, as an ordinary sprite shader has it. */
static void hard_mix_is_exact_on_every_pair_of_opaque_bytes(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way,
              (quad_desc){.target = {.width = 128, .height = 128, .formats = {FORMAT_RGB8}},
                          .inputs = INPUTS_BYTE_PAIRS});
    shader_begin_fragment(&subject.fragment, &(shader_outputs){.count = 1});
    shader_append(&subject.fragment,
                  "%suniform sampler2D even;\nIN vec2 uv;\n"
                  "void main() { %s vec3 c = TEXTURE(even, uv).rgb; color0 = vec4(c, 1.0); }\n",
                  driver.es ? "precision mediump sampler2D;\n" : "", driver.es ? "mediump" : "");
    for (int i = 0; i < subject.pixel_count; i++) {
        subject.sources[0][i].channels[3] = 1;
    }
    quad_check_text(&subject, "BlendOp HardMix");
    assert_int_equal(subject.drawn, 1);
    quad_close(&subject);
}

static void expect_fixed_function(quad_fixture *subject, const char *text)
{
    quad_check_text(subject, text);
    if (ab_pipeline_route(subject->pipeline)->route > AB_ROUTE_REWRITE) {
        fail_with("%s is emulated: %s", text, ab_pipeline_route(subject->pipeline)->reason);
    }
}

/* The first state goes into the base program, which the second must then not use. */
static void the_driver_blends_a_straight_source_that_the_shader_multiplies(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.inputs = INPUTS_OUT_OF_RANGE});
    expect_fixed_function(&subject, "Blend DstColor OneMinusSrcAlpha; SourceAlpha Straight");
    expect_fixed_function(&subject, "Blend DstColor OneMinusSrcAlpha");
    expect_fixed_function(&subject, "Blend Zero OneMinusSrcColor; SourceAlpha Straight");
    quad_check_text(&subject, "BlendOp Multiply; SourceAlpha Straight");
    quad_close(&subject);

    quad_open(&subject, way, (quad_desc){.target.formats = {FORMAT_RGB8}});
    expect_fixed_function(&subject, "BlendOp Screen; SourceAlpha Straight; TargetAlpha Straight");
    quad_close(&subject);
}

/* One target's shader edit once rounded the other's source to that target's steps. */
static void an_edit_for_one_target_leaves_another_s_source_alone(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way,
              (quad_desc){.target = {.count = 2, .formats = {FORMAT_RGBA8, FORMAT_RGB565}},
                          .disable = "logic_op"});
    expect_fixed_function(&subject, "BlendOp 0 LogicalSet; Blend 1 SrcAlpha OneMinusSrcAlpha");
    expect_fixed_function(&subject,
                          "BlendOp 0 LogicalSet; Blend 1 DstColor Zero; SourceAlpha Straight");
    quad_close(&subject);
}

static void apply_takes_every_state_that_factors_can_do(const way *way)
{
    static const char *const operators[] = {"SrcOver", "Clear",   "Src",     "Dst",
                                            "DstOver", "SrcIn",   "DstIn",   "SrcOut",
                                            "DstOut",  "SrcAtop", "DstAtop", "Xor"};
    static const char *const others[] = {
        "BlendOp Normal; SourceAlpha Straight",
        "Blend One OneMinusSrcAlpha; SourceAlpha Straight",
        "Blend One Zero; SourceAlpha Straight",
        "BlendOp Plus; SourceAlpha Straight",
        "BlendOp PlusClamped",
        "BlendOp Minus",
        "BlendOp MinusClamped",
        "BlendOp Red",
        "BlendOp Green; SourceAlpha Straight",
        "BlendOp Blue",
        "BlendOp Overlay; BlendCompose Clear; TargetAlpha Straight",
        "Blend Off; SourceAlpha Straight; TargetAlpha Straight"};
    static const char *const refused[] = {
        "Blend DstColor Zero; SourceAlpha Straight", "BlendOp Normal; TargetAlpha Straight",
        "BlendOp Screen; SourceAlpha Straight",      "BlendOp Screen; BlendCompose SrcIn",
        "BlendOp Normal; BlendOverlap Conjoint",     "BlendOp LinearDodge"};
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    const GLuint program = shader_link(shader_quad_vertex(), subject.fragment.text);
    quad_prepare_program(program);
    shader_bind_quad();
    ab_error error;
    for (int i = 0; i < 24; i++) {
        char text[64];
        (void)snprintf(text, sizeof(text), "BlendOp Normal; BlendCompose %s", operators[i % 12]);
        const ab_state state = state_from_text(i < 12 ? text : others[i - 12]);
        quad_restore(&subject);
        assert_ok(ab_apply(subject.context, &state, &error), &error);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        quad_expect(&subject, &state);
    }
    for (size_t i = 0; i < sizeof(refused) / sizeof(refused[0]); i++) {
        const ab_state state = state_from_text(refused[i]);
        assert_result(ab_apply(subject.context, &state, &error), AB_ERROR_NEEDS_PIPELINE, &error);
    }
    glUseProgram(0);
    glDeleteProgram(program);
    quad_close(&subject);
}

static bool has_multisampled_textures(const way *way)
{
    (void)way;
    return driver.max_samples >= 4 && driver_at_least(32, 31);
}

static bool has_indexed_blending(const way *way)
{
    (void)way;
    return driver_at_least(41, 32);
}

const pixel_case mode_cases[] = {
    PIXEL_CASE(every_operation_past_unity_s_holds, WAYS_EMULATING | WAY_AUTO, NULL),
    PIXEL_CASE(operators_overlaps_and_alphas_combine_on_each_of_several_targets, WAYS_ALL, NULL),
    PIXEL_CASE(every_format_takes_them, WAYS_ALL, NULL),
    PIXEL_CASE(each_sample_takes_them, WAY_AUTO | WAY_COPY, has_multisampled_textures),
    PIXEL_CASE(hard_mix_is_exact_on_every_pair_of_opaque_bytes, WAY_AUTO | WAY_COPY | WAY_CPU,
               NULL),
    PIXEL_CASE(the_driver_blends_a_straight_source_that_the_shader_multiplies, WAY_AUTO, NULL),
    PIXEL_CASE(an_edit_for_one_target_leaves_another_s_source_alone, WAY_AUTO,
               has_indexed_blending),
    PIXEL_CASE(apply_takes_every_state_that_factors_can_do, WAY_AUTO, NULL),
    {0},
};
