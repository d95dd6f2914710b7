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
    {"Blend DstColor OneMinusSrcAlpha SourceAlpha Straight", &half, {0.5, 1, 0, 0.5}, {0.5, 0.5, 0.5, 1}, {0.375, 0.5, 0.25, 1}},
    {"Blend One Zero SourceAlpha Straight", &half, {1, 0.5, 0, 0.5}, {9, 9, 9, 9}, {0.5, 0.25, 0, 0.5}},
    {"Blend Off SourceAlpha Straight TargetAlpha Straight", &half, {1, 0.5, 0, 0.5}, {9, 9, 9, 9}, {1, 0.5, 0, 0.5}},
    {"BlendOp Normal SourceAlpha Straight TargetAlpha Straight", &rgba8, {1, 0, 0, 0.2}, {0, 255, 90, 51}, {142, 113, 40, 92}},
    {"BlendOp Normal TargetAlpha Straight BlendCompose DstOut", &rgba8, {1, 1, 1, 1}, {7, 8, 9, 99}, {0, 0, 0, 0}},
    {"BlendOp Normal", &half, {0.25, 0, 0, 0}, {0.5, 0.5, 0, 1}, {0.75, 0.5, 0, 1}},
    {"BlendOp Normal BlendOverlap Disjoint", &half, {0.25, 0, 0, 0.5}, {0, 0.75, 0, 0.75}, {0.25, 0.5, 0, 1}},
    {"BlendOp Multiply BlendCompose SrcIn BlendOverlap Conjoint", &half, {0.25, 0, 0.5, 0.5}, {0.375, 0.75, 0.75, 0.75}, {0.125, 0, 0.5, 0.5}},
    {"BlendOp LinearLight", &half, {0.25, 0.75, 1, 1}, {0.25, 0.25, 0.25, 1}, {0, 0.75, 1, 1}},
    {"BlendOp VividLight", &half, {0, 1, 0.25, 1}, {1, 0, 0.75, 1}, {0, 1, 0.5, 1}},
    {"BlendOp PinLight", &half, {0.125, 0.875, 0.5, 1}, {0.5, 0.5, 0.5, 1}, {0.25, 0.75, 0.5, 1}},
    {"BlendOp HardMix", &rgba8, {128 / 255.0, 127 / 255.0, 0, 1}, {127, 127, 255, 255}, {255, 0, 255, 255}},
    {"BlendOp Divide", &half, {0, 0, 0.5, 1}, {0, 0.25, 0.25, 1}, {0, 1, 0.5, 1}},
    {"BlendOp DarkerColor", &rgba8, {59 / 255.0, 0, 0, 1}, {0, 30, 0, 255}, {0, 30, 0, 255}},
    {"BlendOp LighterColor", &rgba8, {60 / 255.0, 0, 0, 1}, {0, 30, 0, 255}, {60, 0, 0, 255}},
    {"BlendOp InvertRGB", &half, {0.5, 0.25, 0, 0.5}, {0, 0.25, 0.5, 0.5}, {0.25, 0.1875, 0.25, 0.5}},
    {"BlendOp PlusDarker", &half, {0.25, 0.75, 0, 0.75}, {0.5, 0.75, 0, 0.75}, {0.25, 1, 0, 1}},
    {"BlendOp Contrast", &half, {1, 0, 0.5, 1}, {0.75, 0.75, 0.75, 1}, {0.75, 0.25, 0.5, 1}},
    {"BlendOp InvertOVG", &half, {9, 9, 9, 0.25}, {0, 0.5, 0.25, 0.5}, {0.25, 0.5, 0.375, 0.625}},
    {"BlendOp Green", &half, {1, 2, 3, 4}, {5, 6, 7, 8}, {5, 2, 7, 8}},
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
    for (unsigned features = 0; features < REFERENCE_MODES * 2; features++) {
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
