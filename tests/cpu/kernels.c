/* The kernels against the reference, and each tier against the others.
 * Usage: test_cpu_kernels [DIVISOR], where DIVISOR shortens the random runs for an emulator. */
#include "trial.h"

#include "fallback/base/blend.h"
#include "fallback/base/error.h"
#include "fallback/cpu/cpu.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define REQUIRE(condition)                                                                         \
    if (!(condition)) {                                                                            \
        printf("%s:%d: %s\n", __FILE__, __LINE__, #condition);                                     \
        return false;                                                                              \
    }

enum {
    EVERY_FEATURE = REFERENCE_SEPARATE_ALPHA | REFERENCE_MASKS | REFERENCE_BLEND_OFF |
                    REFERENCE_LOGIC | REFERENCE_ADVANCED | REFERENCE_CONSTANT |
                    REFERENCE_DUAL_SOURCE | REFERENCE_MIN_MAX_FACTORS
};

static int divisor = 1;

static int below(tally *run, int limit)
{
    return reference_random_below(&run->random, limit);
}

static ab_state state_of(ab_factor src, ab_factor dst, ab_op op)
{
    return (ab_state){.targets = {{true, src, dst, src, dst, op, op, 0}},
                      .min_max_factors = true,
                      .constant = {0.1F, 0.5F, 1.25F, 0.7F}};
}

static ab_state op_state(ab_op op)
{
    return state_of(AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA, op);
}

static trial random_trial(tally *run, int format_count)
{
    trial plan = {0};
    plan.source = below(run, format_count);
    plan.second = below(run, format_count);
    plan.destination = below(run, format_count);
    plan.width = 1 + below(run, 100);
    plan.height = 1 + below(run, 3);
    const bool takes_logic = format_of(plan.destination)->kind == REFERENCE_UNORM;
    const unsigned features = EVERY_FEATURE | (below(run, 2) == 0 ? REFERENCE_MODES : 0);
    plan.state =
        reference_random_state(&run->random, features & ~(takes_logic ? 0 : REFERENCE_LOGIC));
    return plan;
}

static bool every_factor_pair_works_under_every_arithmetic_operation(tally *run)
{
    static const ab_format formats[] = {AB_FORMAT_RGBA8, AB_FORMAT_RGB10_A2, AB_FORMAT_RGBA32F};
    for (int pair = 0; pair < AB_FACTOR_COUNT * AB_FACTOR_COUNT; pair++) {
        for (int i = 0; i < 5 * 3; i++) {
            const ab_format format = formats[i / 5];
            const trial plan = {.state =
                                    state_of(pair / AB_FACTOR_COUNT, pair % AB_FACTOR_COUNT, i % 5),
                                .source = format,
                                .second = format,
                                .destination = format,
                                .width = 37,
                                .height = 1};
            REQUIRE(run_trial(run, &plan));
        }
    }
    return true;
}

static bool every_operation_works_between_every_two_formats(tally *run)
{
    for (ab_op op = 0; ab_op_name(op) != NULL; op++) {
        for (int pair = 0; pair < FORMAT_COUNT * FORMAT_COUNT; pair++) {
            const trial plan = {.state = op_state(op),
                                .source = pair / FORMAT_COUNT,
                                .destination = pair % FORMAT_COUNT,
                                .width = 83,
                                .height = 1};
            if (reference_has_meaning(&plan.state.targets[0], format_of(plan.destination))) {
                REQUIRE(run_trial(run, &plan));
            }
        }
    }
    return true;
}

static bool colour_and_alpha_take_any_two_operations_under_any_mask(tally *run)
{
    for (int i = 0; i < AB_OP_MULTIPLY * AB_OP_MULTIPLY * 16; i++) {
        trial plan = random_trial(run, i % 3 == 0 ? FORMAT_COUNT : 2);
        plan.state = op_state(i / 16 / AB_OP_MULTIPLY);
        plan.state.targets[0].op_alpha = i / 16 % AB_OP_MULTIPLY;
        plan.state.targets[0].keep = i % 16;
        plan.width = 19;
        plan.height = 1;
        if (reference_has_meaning(&plan.state.targets[0], format_of(plan.destination))) {
            REQUIRE(run_trial(run, &plan));
        }
    }
    return true;
}

/* Rows past 256 pixels start with a short step that aligns the stores. */
static bool every_width_ends_cleanly_in_every_kind_of_kernel(tally *run)
{
    const ab_state states[] = {
        {.targets = {{.blend = false}}},
        op_state(AB_OP_ADD),
        {.targets = {{true, AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA, AB_FACTOR_ONE,
                      AB_FACTOR_ONE_MINUS_SRC_ALPHA, AB_OP_ADD, AB_OP_ADD, 0}}},
        op_state(AB_OP_LOGICAL_XOR),
        op_state(AB_OP_MULTIPLY),
        op_state(AB_OP_SCREEN),
        op_state(AB_OP_OVERLAY),
        op_state(AB_OP_HSL_HUE),
        state_of(AB_FACTOR_DST_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA, AB_OP_ADD),
        state_of(AB_FACTOR_ONE, AB_FACTOR_ONE, AB_OP_ADD),
        state_of(AB_FACTOR_ONE, AB_FACTOR_ONE_MINUS_SRC_ALPHA, AB_OP_ADD),
        state_of(AB_FACTOR_DST_COLOR, AB_FACTOR_SRC_COLOR, AB_OP_SUB),
        state_of(AB_FACTOR_SRC_ALPHA_SATURATE, AB_FACTOR_SRC1_COLOR, AB_OP_MAX)};
    for (int32_t width = 1; width < 290; width = width == 70 ? 255 : width + 1) {
        for (size_t i = 0; i < AB_COUNT(states); i++) {
            trial plan = random_trial(run, 2);
            plan.state = states[i];
            plan.width = width;
            REQUIRE(run_trial(run, &plan));
        }
    }
    return true;
}

static bool run_random_states(tally *run, int format_count, bool non_finite, long pixels)
{
    const uint64_t goal = run->pixels + pixels / divisor;
    while (run->pixels < goal) {
        trial plan = random_trial(run, format_count);
        plan.non_finite = non_finite;
        plan.source = non_finite ? (ab_format)(AB_FORMAT_RGBA16F + below(run, 2)) : plan.source;
        REQUIRE(run_trial(run, &plan));
    }
    return true;
}

static bool a_million_random_cases_match_in_eight_bits(tally *run)
{
    return run_random_states(run, 2, false, 1000000);
}

static bool a_million_random_cases_match_in_any_format(tally *run)
{
    return run_random_states(run, FORMAT_COUNT, false, 1000000);
}

static bool nan_and_infinity_stay_in_their_own_pixel(tally *run)
{
    return run_random_states(run, FORMAT_COUNT, true, 400000);
}

static bool advanced_equations_match_on_many_pixels(tally *run)
{
    for (ab_op op = AB_OP_MULTIPLY; ab_op_name(op) != NULL; op++) {
        const trial plan = {.state = op_state(op), .width = 40000 / divisor, .height = 1};
        REQUIRE(run_trial(run, &plan));
    }
    return true;
}

/* Whole vectors of such pixels take the integer kernels. The odd one above its alpha sends its
 * neighbours through floats, in the vector tiers alone. */
static void paint_premultiplied(int32_t x, int32_t y, double source[4], double destination[4])
{
    for (int i = 0; i < 3 && (y == 0 || x % 37 != 0); i++) {
        source[i] = floor(source[i] * source[3] / 255);
        destination[i] = floor(destination[i] * destination[3] / 255);
    }
}

static bool premultiplied_pixels_match_in_every_equation(tally *run)
{
    for (ab_op op = AB_OP_MULTIPLY; ab_op_name(op) != NULL; op++) {
        const trial plan = {.state = op_state(op),
                            .width = 10000 / divisor,
                            .height = 2,
                            .paint = paint_premultiplied};
        REQUIRE(run_trial(run, &plan));
    }
    return true;
}

static bool every_equation_takes_every_operator_overlap_and_alpha(tally *run)
{
    for (ab_op op = AB_OP_MULTIPLY; ab_op_name(op) != NULL; op++) {
        for (int i = 0; i < (op < AB_OP_INVERT ? 12 : 1) * 3 * 4; i++) {
            trial plan = random_trial(run, i % 5 == 0 ? FORMAT_COUNT : 2);
            plan.state = op_state(op);
            plan.state.source_alpha = i % 2;
            plan.state.target_alpha = i / 2 % 2;
            plan.state.overlap = i / 4 % 3;
            plan.state.compose = i / 12;
            plan.width = 1 + 100 / divisor;
            plan.height = 1;
            REQUIRE(run_trial(run, &plan));
        }
    }
    return true;
}

static void paint_byte_pairs(int32_t x, int32_t y, double source[4], double destination[4])
{
    source[0] = x;
    destination[0] = y;
    source[3] = destination[3] = 255;

    /* The same luminosity, and one a step from it. */
    source[1] = 59;
    destination[1] = 59 - 11;
    source[2] = x % 2;
    destination[2] = 59;
}

static bool opaque_bytes_fall_on_the_right_side_of_every_jump(tally *run)
{
    static const ab_op ops[] = {AB_OP_HARD_MIX, AB_OP_DARKER_COLOR, AB_OP_LIGHTER_COLOR,
                                AB_OP_DIVIDE, AB_OP_VIVID_LIGHT};
    for (size_t i = 0; i < AB_COUNT(ops) * 2; i++) {
        trial plan = {.state = op_state(ops[i / 2]),
                      .width = 256,
                      .height = 1 + 255 / divisor,
                      .paint = paint_byte_pairs};
        plan.state.source_alpha = plan.state.target_alpha = i % 2;
        REQUIRE(run_trial(run, &plan));
    }
    return true;
}

static bool over_on_srgb_is_within_a_step(tally *run)
{
    for (int i = 0; i < 4; i++) {
        trial plan = {.state = op_state(AB_OP_ADD),
                      .source = AB_FORMAT_SRGB8_ALPHA8,
                      .destination = AB_FORMAT_SRGB8_ALPHA8,
                      .width = 100000 / divisor,
                      .height = 1};
        plan.state.targets[0].src = i % 2 ? AB_FACTOR_ONE : AB_FACTOR_SRC_ALPHA;
        plan.state.targets[0].src_alpha = i / 2 ? AB_FACTOR_ONE : AB_FACTOR_SRC_ALPHA;
        REQUIRE(run_trial(run, &plan));
    }
    return true;
}

/* Stricter than one step: its curves are approximate, and must not wear a picture away. */
static bool over_on_srgb_keeps_the_code_of_the_side_that_shows(tally *run)
{
    const ab_state state = op_state(AB_OP_ADD);
    for (int i = 0; i < 512; i++) {
        const uint8_t code = (uint8_t)i;
        const bool opaque = i >= 256;
        uint8_t source[4] = {code, code, code, opaque ? 255 : 0};
        uint8_t pixel[4] = {255 - code, 255 - code, 255 - code, 255};
        const ab_image from = {
            .pixels = source, .width = 1, .height = 1, .format = AB_FORMAT_SRGB8_ALPHA8};
        ab_image onto = from;
        onto.pixels = pixel;
        REQUIRE(ab_blend_image(&state, &from, &onto, NULL) == AB_OK);
        REQUIRE(pixel[1] == (opaque ? code : 255 - code) && pixel[3] == 255);
        run->pixels++;
    }
    return true;
}

static void paint_greys(int32_t x, int32_t y, double source[4], double destination[4])
{
    static const double levels[] = {0, 1, 127, 254, 255};
    source[0] = source[1] = source[2] = x;
    destination[0] = destination[1] = destination[2] = levels[y % 5];
    source[3] = y < 5 ? 255 : source[3];
    destination[3] = y < 5 ? 255 : destination[3];
}

static bool greys_stay_grey_in_the_hsl_equations(tally *run)
{
    for (int i = 0; i < 8; i++) {
        const trial plan = {.state = op_state(AB_OP_HSL_HUE + i % 4),
                            .destination = i < 4 ? AB_FORMAT_RGBA8 : AB_FORMAT_SRGB8_ALPHA8,
                            .width = 256,
                            .height = 10,
                            .paint = paint_greys};
        REQUIRE(run_trial(run, &plan));
    }
    return true;
}

static void paint_black_on_full_colour(int32_t x, int32_t y, double source[4],
                                       double destination[4])
{
    source[0] = source[1] = source[2] = 0;
    source[3] = 255 - y;
    destination[0] = destination[3] = x;
    destination[1] = fmax(x - 1, 0);
}

static bool color_burn_jumps_exactly_where_colour_reaches_alpha(tally *run)
{
    const trial plan = {.state = op_state(AB_OP_COLOR_BURN),
                        .width = 256,
                        .height = 1,
                        .paint = paint_black_on_full_colour};
    return run_trial(run, &plan);
}

static bool an_image_blends_onto_itself(tally *run)
{
    for (int i = 0; i < 400; i++) {
        trial plan = random_trial(run, FORMAT_COUNT);
        plan.source = plan.destination;
        plan.in_place = true;
        REQUIRE(run_trial(run, &plan));
    }
    return true;
}

static bool floats_stand_for_any_fixed_point_target(tally *run)
{
    static const uint8_t depths[][4] = {{8, 8, 8, 8},    {8, 8, 8, 0},    {8, 0, 0, 0},
                                        {5, 6, 5, 0},    {5, 5, 5, 1},    {4, 4, 4, 4},
                                        {10, 10, 10, 2}, {16, 16, 16, 16}};
    for (long i = 0; i < 3000 / divisor; i++) {
        trial plan = random_trial(run, 1);
        plan.source = plan.second = plan.destination = AB_FORMAT_RGBA32F;
        for (int channel = 0; channel < 4; channel++) {
            plan.fixed_bits[channel] = depths[i % AB_COUNT(depths)][channel];
        }
        REQUIRE(run_trial(run, &plan));
    }
    return true;
}

/* Stricter than one step: a transparent sprite must not wear away what is under it. */
static bool a_transparent_source_changes_no_code_of_any_format(tally *run)
{
    enum {
        COUNT = 0x7C00 /* every finite half of one sign, and every code of the other formats */
    };
    static uint16_t pixels[COUNT * 4];
    static uint8_t clear[COUNT * 4];
    const ab_state state = op_state(AB_OP_ADD);
    for (ab_format format = 0; format < AB_FORMAT_RGBA32F; format++) {
        const uint16_t spread = format == AB_FORMAT_RGBA16F ? 1 : 0x9E37;
        for (int i = 0; i < COUNT * 4; i++) {
            pixels[i] = (uint16_t)(i % COUNT * spread);
        }
        const ab_image source = {.pixels = clear, .width = COUNT, .height = 1};
        const ab_image image = {.pixels = pixels, .width = COUNT, .height = 1, .format = format};
        REQUIRE(ab_blend_image(&state, &source, &image, NULL) == AB_OK);
        for (int i = 0; i < COUNT * 4; i++) {
            REQUIRE(pixels[i] == (uint16_t)(i % COUNT * spread));
        }
        run->pixels += COUNT;
    }
    return true;
}

static bool a_zero_factor_paints_over_nan_and_infinity(tally *run)
{
    float source[4] = {0.25F, 0.5F, 2, 0.5F};
    float pixel[4] = {NAN, INFINITY, -INFINITY, NAN};
    const ab_state state = state_of(AB_FACTOR_SRC_ALPHA, AB_FACTOR_ZERO, AB_OP_ADD);
    const ab_image from = {.pixels = source, .width = 1, .height = 1, .format = AB_FORMAT_RGBA32F};
    const ab_image onto = {.pixels = pixel, .width = 1, .height = 1, .format = AB_FORMAT_RGBA32F};
    REQUIRE(ab_blend_image(&state, &from, &onto, NULL) == AB_OK);
    REQUIRE(pixel[0] == 0.125F && pixel[1] == 0.25F && pixel[2] == 1 && pixel[3] == 0.25F);
    run->pixels++;
    return true;
}

static bool logic_operations_work_on_whole_integers(tally *run)
{
    const reference_format format = {REFERENCE_UINT, {32, 32, 32, 32}};
    for (int round = 0; round < 4000; round++) {
        const ab_state state =
            reference_random_state(&run->random, REFERENCE_ONLY_LOGIC | REFERENCE_SEPARATE_ALPHA |
                                                     REFERENCE_MASKS | REFERENCE_BLEND_OFF);
        uint32_t source[8];
        uint32_t integers[8];
        double from[8];
        double expected[8];
        for (int i = 0; i < 8; i++) {
            from[i] = source[i] = reference_random_bits(&run->random);
            expected[i] = integers[i] = reference_random_bits(&run->random);
        }
        ab_target_blend target;
        ab_target_from_state(&target, &state, 0);
        ab_cpu_logic_integers(&target, source, integers, 2);
        reference_blend(&state, 0, &format, from, NULL, expected);
        reference_blend(&state, 0, &format, from + 4, NULL, expected + 4);
        for (int i = 0; i < 8; i++) {
            REQUIRE(integers[i] == expected[i]);
        }
        run->pixels += 2;
    }
    return true;
}

#define TEST(name)                                                                                 \
    {                                                                                              \
#name, name                                                                                \
    }

static const struct {
    const char *name;
    bool (*run)(tally *run);
} tests[] = {
    TEST(every_factor_pair_works_under_every_arithmetic_operation),
    TEST(every_operation_works_between_every_two_formats),
    TEST(colour_and_alpha_take_any_two_operations_under_any_mask),
    TEST(every_width_ends_cleanly_in_every_kind_of_kernel),
    TEST(a_million_random_cases_match_in_eight_bits),
    TEST(a_million_random_cases_match_in_any_format),
    TEST(nan_and_infinity_stay_in_their_own_pixel),
    TEST(advanced_equations_match_on_many_pixels),
    TEST(premultiplied_pixels_match_in_every_equation),
    TEST(every_equation_takes_every_operator_overlap_and_alpha),
    TEST(opaque_bytes_fall_on_the_right_side_of_every_jump),
    TEST(over_on_srgb_is_within_a_step),
    TEST(over_on_srgb_keeps_the_code_of_the_side_that_shows),
    TEST(greys_stay_grey_in_the_hsl_equations),
    TEST(color_burn_jumps_exactly_where_colour_reaches_alpha),
    TEST(an_image_blends_onto_itself),
    TEST(floats_stand_for_any_fixed_point_target),
    TEST(a_transparent_source_changes_no_code_of_any_format),
    TEST(a_zero_factor_paints_over_nan_and_infinity),
    TEST(logic_operations_work_on_whole_integers),
};

int main(int argc, char **argv)
{
    const long asked = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    if (argc > 2 || asked < 1 || asked > 1000) {
        printf("usage: %s [DIVISOR from 1 to 1000]\n", argv[0]);
        return 2;
    }
    divisor = (int)asked;
    printf("tiers:");
    for (ab_cpu_tier tier = AB_CPU_PORTABLE; ab_cpu_tier_name(tier) != NULL; tier++) {
        if (ab_cpu_has_tier(tier)) {
            printf(" %s", ab_cpu_tier_name(tier));
        }
    }
    printf("\n");

    int failed = 0;
    for (size_t i = 0; i < AB_COUNT(tests); i++) {
        tally run = {.random = {i + 1}};
        const bool passed = tests[i].run(&run);
        printf("%-6s %8llu pixels, digest %016llx: %s\n", passed ? "ok" : "FAILED",
               (unsigned long long)run.pixels, (unsigned long long)run.digest, tests[i].name);
        failed += !passed;
    }
    return failed != 0;
}
