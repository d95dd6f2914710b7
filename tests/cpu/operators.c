/* Normal under the 36 pairs of operator and overlap, against pixman's own. */
#include "reference.h"

#include <anyblend/image.h>

#include <pixman.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum {
    COUNT = 4096
};

#define FAMILY(name)                                                                               \
    {                                                                                              \
        PIXMAN_OP_##name, PIXMAN_OP_CONJOINT_##name, PIXMAN_OP_DISJOINT_##name                     \
    }

static const char *const overlaps[] = {"Uncorrelated", "Conjoint", "Disjoint"};
static const struct {
    const char *name;
    pixman_op_t ops[3];
} operators[] = {{"Clear", FAMILY(CLEAR)},
                 {"Src", FAMILY(SRC)},
                 {"Dst", FAMILY(DST)},
                 {"SrcOver", FAMILY(OVER)},
                 {"DstOver", FAMILY(OVER_REVERSE)},
                 {"SrcIn", FAMILY(IN)},
                 {"DstIn", FAMILY(IN_REVERSE)},
                 {"SrcOut", FAMILY(OUT)},
                 {"DstOut", FAMILY(OUT_REVERSE)},
                 {"SrcAtop", FAMILY(ATOP)},
                 {"DstAtop", FAMILY(ATOP_REVERSE)},
                 {"Xor", FAMILY(XOR)}};

static void fill(reference_random *random, float *pixels)
{
    static const reference_format rgba8 = {REFERENCE_UNORM, {8, 8, 8, 8}};
    for (int i = 0; i < COUNT; i++) {
        double pixel[4];
        reference_random_pixel(random, &rgba8, pixel);
        for (int channel = 0; channel < 4; channel++) {
            const int code = (int)(channel == 3 ? pixel[3] : pixel[channel] * pixel[3] / 255);
            pixels[4 * i + channel] = (float)code / 255;
        }
    }
}

/* In floats, since its 8-bit paths round more than once. */
static void composite(pixman_op_t op, float *source, float *destination)
{
    pixman_image_t *from =
        pixman_image_create_bits(PIXMAN_rgba_float, COUNT, 1, (uint32_t *)source, COUNT * 16);
    pixman_image_t *onto =
        pixman_image_create_bits(PIXMAN_rgba_float, COUNT, 1, (uint32_t *)destination, COUNT * 16);
    pixman_image_composite32(op, from, NULL, onto, 0, 0, 0, 0, 0, 0, COUNT, 1);
    pixman_image_unref(from);
    pixman_image_unref(onto);
}

static void to_bytes(const float *pixels, uint8_t *bytes)
{
    for (int i = 0; i < COUNT * 4; i++) {
        bytes[i] = (uint8_t)(pixels[i] * 255 + 0.5F);
    }
}

static void every_operator_and_overlap_matches_pixman(void **unused)
{
    (void)unused;
    static float source[COUNT * 4];
    static float destination[COUNT * 4];
    static uint8_t bytes[3][COUNT * 4];
    reference_random random = {1};
    for (size_t pair = 0; pair < 3 * sizeof operators / sizeof operators[0]; pair++) {
        char text[96];
        ab_state state;
        snprintf(text, sizeof text, "BlendOp Normal; BlendCompose %s; BlendOverlap %s",
                 operators[pair / 3].name, overlaps[pair % 3]);
        assert_int_equal(ab_state_parse(text, &state, NULL), AB_OK);
        fill(&random, source);
        fill(&random, destination);
        to_bytes(source, bytes[0]);
        to_bytes(destination, bytes[1]);
        assert_int_equal(
            ab_blend_image(&state, &(ab_image){.pixels = bytes[0], .width = COUNT, .height = 1},
                           &(ab_image){.pixels = bytes[1], .width = COUNT, .height = 1}, NULL),
            AB_OK);
        composite(operators[pair / 3].ops[pair % 3], source, destination);
        to_bytes(destination, bytes[2]);
        for (int i = 0; i < COUNT * 4; i++) {
            if (abs(bytes[1][i] - bytes[2][i]) > 1) {
                fail_msg("%s: byte %d is %d, and in pixman %d", text, i, bytes[1][i], bytes[2][i]);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_operator_and_overlap_matches_pixman)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
