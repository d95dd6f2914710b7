/* The command line that the two demos share. */
#include "demo.h"

#include <stdlib.h>
#include <unistd.h>

static const char *const programs[] = {"anyblend-gallery", "anyblend-scene"};

static void without_a_display_they_point_to_render(void **unused)
{
    (void)unused;
    unsetenv("DISPLAY");
    for (int i = 0; i < 2; i++) {
        assert_int_equal(demo_run(COMMAND(programs[i], "--screenshot", "none.png")), 1);
        demo_expect_output("there is no display");
        demo_expect_output("anyblend render");
    }
    assert_int_not_equal(access("none.png", F_OK), 0);
}

static void help_needs_no_display(void **unused)
{
    (void)unused;
    unsetenv("DISPLAY");
    for (int i = 0; i < 2; i++) {
        assert_int_equal(demo_run(COMMAND(programs[i], "--help")), 0);
        demo_expect_output("--screenshot FILE");
    }
}

static void wrong_usage_names_the_flag(void **unused)
{
    (void)unused;
    static const char *const cases[][3] = {{"--api", "vulkan", "--api takes gl|gles"},
                                           {"--route=fast", NULL, "--route takes auto|native"},
                                           {"--size", "640", "--size takes"},
                                           {"--size", "640x0", "--size takes"},
                                           {"--size", "4294967936x480", "--size takes"},
                                           {"--screenshot", NULL, "--screenshot takes"},
                                           {"--ap", "gl", "unknown option --ap"}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        assert_int_equal(demo_run(COMMAND(programs[i % 2], cases[i][0], cases[i][1])), 2);
        demo_expect_output(cases[i][2]);
    }
}

static void a_screenshot_that_cannot_be_written_fails(void **unused)
{
    (void)unused;
    assert_int_equal(demo_run(COMMAND(programs[0], "--size=64x64", "--screenshot=no/folder.png")),
                     1);
    demo_expect_output("no/folder.png: error: cannot write: No such file");
}

static void the_scene_says_what_gl_it_needs(void **unused)
{
    (void)unused;
    setenv("MESA_GLES_VERSION_OVERRIDE", "2.0", 1);
    assert_int_equal(demo_run(COMMAND(programs[1], "--api", "gles", "--screenshot", "old.png")), 1);
    demo_expect_output("OpenGL ES 3.0");
}

static int restore_environment(void **unused)
{
    (void)unused;
    return setenv("DISPLAY", DisplayString(desktop), 1) | unsetenv("MESA_GLES_VERSION_OVERRIDE");
}

int main(int argc, char **argv)
{
    demo_use_profile(argc, argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(without_a_display_they_point_to_render, restore_environment),
        cmocka_unit_test_teardown(help_needs_no_display, restore_environment),
        cmocka_unit_test(wrong_usage_names_the_flag),
        cmocka_unit_test(a_screenshot_that_cannot_be_written_fails),
        cmocka_unit_test_teardown(the_scene_says_what_gl_it_needs, restore_environment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
