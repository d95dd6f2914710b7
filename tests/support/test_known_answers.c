/* Every other test compares with the reference, so it is held to answers that were worked out
 * apart. */
#include "reference.h"

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>
#include <math.h>
#include <string.h>

static const reference_format rgba8 = {REFERENCE_UNORM, {8, 8, 8, 8}};
static const reference_format rgb565 = {REFERENCE_UNORM, {5, 6, 5, 0}};
static const reference_format srgb = {REFERENCE_SRGB, {8, 8, 8, 8}};
static const reference_format half = {REFERENCE_FLOAT, {16, 16, 16, 16}};
static const reference_format bytes = {REFERENCE_SINT, {8, 8, 8, 8}};

static const struct {
    const char *state;
    const reference_format *format;
    double source[4];
    double destination[4];
    double result[4];
} answers[] = {
    /* clang-format off */
    {"Blend SrcAlpha OneMinusSrcAlpha", &rgba8, {1, 0, 2, 0.2}, {0, 100, 5, 255}, {51, 80, 55, 214}},
    {"Blend One One BlendOp Sub, RevSub", &rgba8, {1, 0.2, 0, 0.2}, {55, 1, 9, 60}, {200, 50, 0, 9}},
    {"Blend SrcAlphaSaturate Zero", &rgba8, {1, 1, 1, 0.8}, {0, 0, 0, 155}, {100, 100, 100, 204}},
    {"Blend Zero Zero BlendOp Max ColorMask RGA", &rgba8, {0.2, 1, 1, 0}, {204, 3, 7, 9}, {204, 255, 7, 9}},
    {"Blend Zero DstAlpha", &rgb565, {1, 1, 1, 1}, {7, 40, 31, 0}, {7, 40, 31, 0}},
    {"Blend One One", &half, {3, -2, 0, 65504}, {4, 1, 0, 65504}, {7, -1, 0, INFINITY}},
    {"Blend Zero SrcColor", &srgb, {0.5, 1, 0, 0.4}, {255, 90, 90, 255}, {188, 90, 0, 102}},
    {"BlendOp LogicalXor", &rgb565, {0.49, 0.51, 9, 0}, {1, 1, 1, 0}, {14, 33, 30, 0}},
    {"BlendOp LogicalAndReverse", &bytes, {-1, -1, 12, 0}, {127, -128, 10, 5}, {-128, 127, 4, 0}},
    {"BlendOp Multiply", &half, {0.25, 0, 0.5, 0.5}, {0.5, 0.25, 0, 0.5}, {0.5, 0.125, 0.25, 0.75}},
    {"BlendOp Overlay", &half, {0.25, 0.25, 1, 1}, {0.25, 0.75, 0, 1}, {0.125, 0.625, 0, 1}},
    {"BlendOp ColorDodge", &half, {1, 1, 0.5, 1}, {0, 0.25, 0.25, 1}, {0, 1, 0.5, 1}},
    {"BlendOp ColorBurn", &half, {0, 0, 0.5, 1}, {1, 0.75, 0.75, 1}, {1, 0, 0.5, 1}},
    {"BlendOp SoftLight", &half, {0, 1, 1, 1}, {0.5, 0.125, 0.5625, 1}, {0.25, 0.34375, 0.75, 1}},
    {"BlendOp HSLColor", &rgba8, {0.4, 0.4, 0.4, 1}, {0, 0, 0, 0}, {102, 102, 102, 255}},
    {"BlendOp HSLHue", &rgba8, {1, 0, 0, 1}, {0, 0, 100, 255}, {37, 0, 0, 255}},
    {"BlendOp HSLLuminosity", &rgba8, {0.8, 0.8, 0.8, 1}, {255, 0, 0, 255}, {255, 182, 182, 255}},
    /* clang-format on */
};

static void the_reference_gives_known_answers(void **unused)
{
    (void)unused;
    for (size_t i = 0; i < sizeof(answers) / sizeof(answers[0]); i++) {
        ab_state state;
        assert_int_equal(ab_state_parse(answers[i].state, &state, NULL), AB_OK);
        double pixel[4];
        memcpy(pixel, answers[i].destination, sizeof(pixel));
        reference_blend(&state, 0, answers[i].format, answers[i].source, NULL, pixel);
        for (int channel = 0; channel < 4; channel++) {
            if (pixel[channel] != answers[i].result[channel]) {
                fail_msg("%s: channel %d is %g", answers[i].state, channel, pixel[channel]);
            }
        }
    }
}

static void random_states_are_valid(void **unused)
{
    (void)unused;
    reference_random random = {1};
    for (unsigned features = 0; features < REFERENCE_ONLY_LOGIC * 2; features++) {
        const ab_state state = reference_random_state(&random, features);
        assert_int_equal(ab_state_validate(&state, NULL), AB_OK);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reference_gives_known_answers),
        cmocka_unit_test(random_states_are_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
