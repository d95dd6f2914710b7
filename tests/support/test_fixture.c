/* The pixel tests are only as good as the fixture's writes and reads, so those are tested alone. */
#include "target.h"

#include <stdlib.h>

static const double exact[4] = {0};

static void check_round_trip(target_desc desc)
{
    reference_random random = {1};
    target subject = target_create(desc);
    const int planes = desc.samples > 0 ? desc.samples : 1;
    const int count = subject.desc.width * subject.desc.height;
    pixel *image = format_new_image(desc.formats[0], count * planes, &random);
    for (int i = 0; i < planes; i++) {
        target_write(&subject, 0, desc.samples ? i : EVERY_SAMPLE, &image[i * count]);
    }
    for (int i = 0; i < planes; i++) {
        target_expect(&subject, 0, desc.samples ? i : EVERY_SAMPLE, &image[i * count], exact,
                      "round trip");
    }
    free(image);
    target_destroy(&subject);
}

static void every_format_reads_back_what_was_written(void **unused)
{
    (void)unused;
    for (format_id format = 0; format < FORMAT_COUNT; format++) {
        if (format_is_available(format)) {
            check_round_trip((target_desc){.width = 37, .formats = {format}});
        }
    }
}

static void renderbuffers_and_single_samples_do_too(void **unused)
{
    (void)unused;
    check_round_trip((target_desc){.renderbuffers = true, .depth_stencil = true});
    if (driver.max_samples >= 4 && driver_at_least(32, 31)) {
        check_round_trip((target_desc){.samples = 4, .depth_stencil = true});
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_reads_back_what_was_written),
        cmocka_unit_test(renderbuffers_and_single_samples_do_too),
    };
    driver_start(argc, argv);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    driver_stop();
    return failed != 0;
}
