/* docs/operations.md shows every operation, and each picture is what that operation gives. */
#include "reference.h"
#include "support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void the_page_shows_every_operation(void **unused)
{
    (void)unused;
    char *page = read_file(DOCS "/operations.md");
    for (ab_op op = AB_OP_ADD; ab_op_name(op) != NULL; op++) {
        char link[128];
        snprintf(link, sizeof link, "![%s](images/operations/%s.png)", ab_op_name(op),
                 ab_op_name(op));
        if (strstr(page, link) == NULL) {
            fail_msg("the page lacks %s; run tests/docs/pictures.py", ab_op_name(op));
        }
    }
    free(page);
}

static void check_operation(ab_op op, const bitmap *source, const bitmap *destination)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/images/operations/%s.png", DOCS, ab_op_name(op));
    const bitmap shown = read_picture(path);
    assert_true(shown.width == source->width && shown.height == source->height);

    char state[128];
    snprintf(state, sizeof state, "Blend One One; BlendOp %s; ColorMask RGB", ab_op_name(op));
    for (int i = 0; i < shown.width * shown.height * 4; i += 4) {
        const double alpha = source->pixels[i + 3] / 255.0;
        double premultiplied[4] = {[3] = alpha};
        double expected[4] = {[3] = 255};
        for (int channel = 0; channel < 3; channel++) {
            premultiplied[channel] = round(source->pixels[i + channel] * alpha) / 255;
            expected[channel] = destination->pixels[i + channel];
        }
        blend_expected(state, premultiplied, expected);
        if (!is_near(shown.pixels + i, expected, reference_is_logic(op) ? 0 : 1)) {
            fail_msg("%s is wrong at pixel %d", path, i / 4);
        }
    }
    free(shown.pixels);
}

static void each_picture_matches_the_reference_blender(void **unused)
{
    (void)unused;
    const bitmap source = read_picture(DOCS "/images/operations/source.png");
    const bitmap destination = read_picture(DOCS "/images/operations/destination.png");
    for (ab_op op = AB_OP_ADD; ab_op_name(op) != NULL; op++) {
        check_operation(op, &source, &destination);
    }
    free(destination.pixels);
    free(source.pixels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_page_shows_every_operation),
        cmocka_unit_test(each_picture_matches_the_reference_blender),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
