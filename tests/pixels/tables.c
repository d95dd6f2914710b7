/* Every factor and operation, on RGBA8. */
#include "quad.h"

#include <limits.h>

enum {
    FACTOR_COUNT = 11,
    ARITHMETIC = REFERENCE_SEPARATE_ALPHA | REFERENCE_BLEND_OFF
};

static quad_desc packed(const way *way, quad_inputs inputs)
{
    return (quad_desc){.target = {.count = way_target_count(way)}, .inputs = inputs};
}

static void check_random_states(const way *way, quad_desc desc, unsigned features, int rounds)
{
    quad_fixture subject;
    quad_open(&subject, way, desc);
    for (int i = 0; i < case_rounds(rounds); i++) {
        const ab_state state = reference_random_state(&case_random, features);
        (void)quad_check(&subject, &state);
    }
    quad_close(&subject);
}

/* GL has one logic operation for all targets, and advanced equations for one target alone. */
static void check_operations(const way *way, quad_desc desc, ab_op first, int count, int draws)
{
    ab_target_state list[16];
    for (int i = 0; i < count; i++) {
        list[i] = target_state_of(first + i, AB_FACTOR_SRC_ALPHA, AB_FACTOR_DST_COLOR);
    }
    desc.target.count = way->id & (WAY_AUTO | WAY_NATIVE) ? 1 : way_target_count(way);
    quad_fixture subject;
    quad_open(&subject, way, desc);
    quad_check_list(&subject, list, count, draws);
    quad_close(&subject);
}

static void every_factor_pair_blends_under_five_operations(const way *way)
{
    ab_target_state list[5 * FACTOR_COUNT * FACTOR_COUNT];
    const int count = sizeof(list) / sizeof(list[0]);
    for (int i = 0; i < count; i++) {
        list[i] = target_state_of(i % 5, i / 5 % FACTOR_COUNT, i / 5 / FACTOR_COUNT);
    }
    quad_fixture subject;
    quad_open(&subject, way, packed(way, INPUTS_BYTES));
    const int sample = case_rounds(way_target_count(way) > 1 ? 1 : 6);
    quad_check_list(&subject, list, count, case_is_exhaustive(way) ? INT_MAX : sample);
    quad_close(&subject);
}

static void alpha_takes_its_own_factors_and_operation(const way *way)
{
    check_random_states(way, packed(way, INPUTS_BYTES), ARITHMETIC | REFERENCE_PER_TARGET,
                        way_target_count(way) > 1 ? 1 : 4);
}

static void masked_channels_keep_their_bits(const way *way)
{
    ab_target_state list[16];
    for (int i = 0; i < 16; i++) {
        list[i] = reference_random_target(&case_random, ARITHMETIC);
        list[i].keep = (uint32_t)i;
    }
    quad_fixture subject;
    quad_open(&subject, way, packed(way, INPUTS_BYTES));
    quad_check_list(&subject, list, 16, case_rounds(way_target_count(way) > 1 ? 2 : 6));
    quad_close(&subject);
}

static void logic_operations_are_exact_on_every_pair_of_bytes(const way *way)
{
    const quad_desc desc = {.target = {.width = 128, .height = 128}, .inputs = INPUTS_BYTE_PAIRS};
    check_operations(way, desc, AB_OP_LOGICAL_CLEAR, 16, INT_MAX);
}

static void logic_mixes_with_arithmetic_between_targets_and_channels(const way *way)
{
    check_random_states(way, packed(way, INPUTS_BYTES),
                        ARITHMETIC | REFERENCE_LOGIC | REFERENCE_MASKS | REFERENCE_PER_TARGET,
                        way_target_count(way) > 1 ? 1 : 4);
}

static void eight_targets_take_eight_states_in_one_draw(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, packed(way, INPUTS_BYTES));
    quad_check_text(&subject,
                    "Blend 0 SrcAlpha OneMinusSrcAlpha; Blend 1 One One; BlendOp 1 RevSub;"
                    "Blend 2 DstColor SrcColor, Zero One; Blend 3 Off; BlendOp 4 Max;"
                    "Blend 4 One Zero; Blend 5 OneMinusDstColor One; ColorMask RB 5;"
                    "Blend 6 One OneMinusSrcAlpha; BlendOp 6 Sub, Min; ColorMask 0 7");
    assert_int_equal(subject.drawn, 1);

    /* Going back to one state for all must reach every target. */
    quad_check_text(&subject, "Blend SrcAlpha OneMinusSrcAlpha");
    quad_close(&subject);
}

static void advanced_equations_hold_on_greys_and_edge_values(const way *way)
{
    const quad_desc desc = {.target = {.width = 64, .height = 32}, .inputs = INPUTS_PREMULTIPLIED};
    check_operations(way, desc, AB_OP_MULTIPLY, 15, INT_MAX);
}

static void advanced_equations_hold_for_colour_above_alpha(const way *way)
{
    check_operations(way, (quad_desc){.inputs = INPUTS_ABOVE_ALPHA}, AB_OP_MULTIPLY, 11,
                     case_rounds(1));
}

static void one_target_among_several_takes_an_advanced_equation(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = {.count = 3}, .inputs = INPUTS_PREMULTIPLIED});
    for (int i = 0; i < case_rounds(1); i++) {
        ab_state state = reference_random_state(&case_random, ARITHMETIC | REFERENCE_PER_TARGET);
        ab_target_state *chosen = &state.targets[reference_random_below(&case_random, 3)];
        *chosen = target_state_of(AB_OP_MULTIPLY + reference_random_below(&case_random, 15),
                                  AB_FACTOR_ONE, AB_FACTOR_ZERO);
        chosen->keep = (uint32_t)reference_random_below(&case_random, 8);
        assert_true(quad_check(&subject, &state));
    }
    quad_close(&subject);
}

/* Each of four factors appears once on each side. */
static ab_state four_factor_state(ab_factor first, int turn)
{
    const ab_target_state it = {.blend = true,
                                .src = first + turn % 4,
                                .dst = first + (turn + 1) % 4,
                                .src_alpha = first + (turn + 2) % 4,
                                .dst_alpha = first + (turn + 3) % 4,
                                .op = turn % 3,
                                .op_alpha = (turn + 1) % 3};
    return state_on_every_target(it);
}

static void constant_factors_follow_a_changing_clamped_constant(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    const int start = reference_random_below(&case_random, 12);
    for (int i = 0; i < case_rounds(2) * 3; i++) {
        ab_state state = four_factor_state(AB_FACTOR_CONSTANT_COLOR, start + i / 3 * 2 + i / 6);
        for (int channel = 0; channel < 4; channel++) {
            state.constant[channel] = (float)(reference_random_below(&case_random, 400) - 70) / 255;
        }
        assert_true(quad_check(&subject, &state));
    }
    quad_close(&subject);
}

static void check_second_source(const way *way, quad_second second)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.second = second, .inputs = INPUTS_OUT_OF_RANGE});
    const int start = reference_random_below(&case_random, 12);
    for (int i = 0; i < case_rounds(2); i++) {
        const ab_state state = four_factor_state(AB_FACTOR_SRC1_COLOR, start + i * 2 + i / 2);
        (void)quad_check(&subject, &state);
    }
    quad_close(&subject);
}

static void the_second_source_is_the_output_at_index_1(const way *way)
{
    check_second_source(way, SECOND_AT_INDEX_1);
}

static void the_second_source_is_otherwise_output_1(const way *way)
{
    check_second_source(way, SECOND_AS_OUTPUT_1);
}

static void the_flag_makes_min_and_max_apply_their_factors(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    for (int i = 0; i < case_rounds(1); i++) {
        ab_state state = reference_random_state(&case_random, 0);
        state.targets[0].op = i % 2 ? AB_OP_MIN : AB_OP_MAX;
        state.targets[0].op_alpha = i % 2 ? AB_OP_MAX : AB_OP_MIN;
        (void)quad_check(&subject, &state);
        state.min_max_factors = true;
        (void)quad_check(&subject, &state);
    }
    quad_close(&subject);
}

static void fixed_point_targets_clamp_the_source_first(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.inputs = INPUTS_OUT_OF_RANGE});
    quad_check_text(&subject, "Blend OneMinusSrcAlpha SrcColor, One One; BlendOp Add, RevSub");
    quad_check_text(&subject, "BlendOp LogicalXor");
    quad_close(&subject);
}

static void sources_between_steps_round_to_nearest(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way,
              (quad_desc){.target = {.width = 64, .height = 64}, .inputs = INPUTS_BETWEEN_STEPS});
    quad_check_text(&subject, "Blend SrcAlpha OneMinusSrcAlpha");
    quad_check_text(&subject, "Blend DstColor SrcColor");
    quad_check_text(&subject, "BlendOp LogicalEquiv");
    quad_close(&subject);
}

static void the_alpha_test_follows_a_changing_cutoff(const way *way)
{
    static const float cutoffs[] = {0.5F, 0, 0.1F, 1, 2, 0.9F};
    const ab_state state = state_from_text("Blend One SrcColor, Zero Zero");
    const double steps[4] = {1, 1, 1, 0};
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.alpha_test = true});
    assert_ok(quad_set_state(&subject, &state, &error), &error);
    uint64_t linked = 0;
    for (size_t i = 0; i < sizeof(cutoffs) / sizeof(cutoffs[0]); i++) {
        pixel expected[32 * 16];
        for (int at = 0; at < subject.pixel_count; at++) {
            expected[at] = subject.before[0][at];
            if (subject.sources[0][at].channels[3] >= cutoffs[i]) {
                reference_blend(&state, 0, &formats[FORMAT_RGBA8].stored,
                                subject.sources[0][at].channels, NULL, expected[at].channels);
            }
        }
        quad_restore(&subject);
        assert_ok(ab_pipeline_set_alpha_cutoff(subject.pipeline, cutoffs[i], &error), &error);
        quad_draw(&subject);
        way_expect_route(way, subject.context, subject.pipeline, &state, &subject.target.desc);
        target_expect(&subject.target, 0, EVERY_SAMPLE, expected, steps, "alpha test");
        linked = i == 0 ? ab_context_get_counters(subject.context)->programs_linked : linked;
    }
    assert_int_equal(ab_context_get_counters(subject.context)->programs_linked, linked);
    quad_close(&subject);
}

static bool has_index_1(const way *way)
{
    (void)way;
    return driver_has_dual_source();
}

static bool has_output_1(const way *way)
{
    (void)way;
    return driver.max_targets > 1;
}

static bool has_float_textures(const way *way)
{
    (void)way;
    return driver_at_least(30, 30);
}

const pixel_case table_cases[] = {
    PIXEL_CASE(every_factor_pair_blends_under_five_operations, WAYS_ALL, NULL),
    PIXEL_CASE(alpha_takes_its_own_factors_and_operation, WAYS_ALL, NULL),
    PIXEL_CASE(masked_channels_keep_their_bits, WAYS_ALL, NULL),
    PIXEL_CASE(logic_operations_are_exact_on_every_pair_of_bytes, WAYS_ALL, NULL),
    PIXEL_CASE(logic_mixes_with_arithmetic_between_targets_and_channels, WAYS_ALL & ~WAY_NATIVE,
               NULL),
    PIXEL_CASE(eight_targets_take_eight_states_in_one_draw, WAYS_ALL, case_has_several_targets),
    PIXEL_CASE(advanced_equations_hold_on_greys_and_edge_values, WAYS_ALL, NULL),
    PIXEL_CASE(advanced_equations_hold_for_colour_above_alpha, WAYS_ALL, NULL),
    PIXEL_CASE(one_target_among_several_takes_an_advanced_equation, WAYS_ALL & ~WAY_NATIVE,
               case_has_several_targets),
    PIXEL_CASE(constant_factors_follow_a_changing_clamped_constant, WAYS_ALL, NULL),
    PIXEL_CASE(the_second_source_is_the_output_at_index_1, WAYS_ALL, has_index_1),
    PIXEL_CASE(the_second_source_is_otherwise_output_1, WAYS_EMULATING | WAY_AUTO_BARE,
               has_output_1),
    PIXEL_CASE(the_flag_makes_min_and_max_apply_their_factors, WAYS_ALL, NULL),
    PIXEL_CASE(fixed_point_targets_clamp_the_source_first, WAYS_ALL, NULL),
    PIXEL_CASE(sources_between_steps_round_to_nearest, WAYS_ALL, has_float_textures),
    PIXEL_CASE(the_alpha_test_follows_a_changing_cutoff, WAYS_ALL, NULL),
    {0},
};
