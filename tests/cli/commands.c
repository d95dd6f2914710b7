/* Help, and the commands caps, selftest and sheet. */
#include "shell.h"

#include <png.h>
#include <stdio.h>
#include <string.h>

static void every_command_has_help_with_examples(void **unused)
{
    (void)unused;
    static const char *const commands[] = {"caps", "render", "inspect", "selftest", "sheet"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        char example[64];
        snprintf(example, sizeof(example), "Examples:\n  anyblend %s", commands[i]);
        run(0, "anyblend --help");
        assert_holds(printed, commands[i]);
        run(0, "anyblend %s --help", commands[i]);
        assert_holds(printed, example);
        assert_string_equal(complained, "");
        run(0, "anyblend help %s", commands[i]);
        assert_holds(printed, example);
    }
}

static void the_version_is_the_librarys(void **unused)
{
    (void)unused;
    char expected[64];
    snprintf(expected, sizeof(expected), "anyblend %s\n", ab_version());
    run(0, "anyblend --version");
    assert_string_equal(printed, expected);
}

static bool capability(const cJSON *caps, const char *name)
{
    const cJSON *member = cJSON_GetObjectItem(cJSON_GetObjectItem(caps, "capabilities"), name);
    assert_true(cJSON_IsBool(member));
    return cJSON_IsTrue(member);
}

static void caps_gives_the_drivers_strings_and_capabilities_as_json(void **unused)
{
    (void)unused;
    run(0, "anyblend caps --json");
    const cJSON *caps = printed_json();
    assert_holds(json_string(caps, "version"), "(Core Profile) Mesa");
    assert_holds(json_string(caps, "renderer"), "llvmpipe");
    assert_string_equal(json_string(caps, "fallback"), "fetch");
    assert_true(capability(caps, "logic_op"));
    assert_true(cJSON_IsArray(cJSON_GetObjectItem(caps, "quirks")));
    assert_int_equal(json_number(caps, "max_targets"), 8);

    run(0, ON_ES20 "caps --api gles --json");
    caps = printed_json();
    assert_holds(json_string(caps, "version"), "OpenGL ES 2.0");
    assert_false(capability(caps, "logic_op"));
}

static void every_name_that_caps_prints_can_be_disabled(void **unused)
{
    (void)unused;
    char names[2048] = "";
    const cJSON *member = NULL;
    run(0, "anyblend caps --json");
    const cJSON *capabilities = cJSON_GetObjectItem(printed_json(), "capabilities");
    cJSON_ArrayForEach(member, capabilities)
    {
        const size_t used = strlen(names);
        snprintf(names + used, sizeof(names) - used, "%s%s", used > 0 ? "," : "", member->string);
    }
    run(0, "anyblend caps --json --disable %s", names);
    assert_string_equal(json_string(printed_json(), "fallback"), "cpu");
    assert_null(strstr(printed, "true"));
}

static void caps_shows_people_each_kind_of_states_route(void **unused)
{
    (void)unused;
    run(0, "anyblend caps --api gles");
    assert_holds(printed, "\n  factors           native   ");
    assert_holds(printed, "\n  logic: invert     rewrite  ");
    assert_holds(printed, "\n  logic: others     fetch    ");
    run(0, "anyblend caps --api gles --route native");
    assert_holds(printed, "\n  logic: others     refused  ");
}

static void a_quirk_can_be_turned_off(void **unused)
{
    (void)unused;
    char name[128];
    run(0, "anyblend caps --json");
    const cJSON *first = cJSON_GetArrayItem(cJSON_GetObjectItem(printed_json(), "quirks"), 0);
    assert_true(cJSON_IsString(first));
    snprintf(name, sizeof(name), "%s", cJSON_GetStringValue(first));
    run(0, "anyblend caps");
    assert_holds(printed, name);
    run(0, "anyblend caps --json --quirks -%s", name);
    assert_null(strstr(printed, name));
}

static void angle_implies_gles(void **unused)
{
    (void)unused;
    run(0, "anyblend caps --json --angle '%s'", angle_directory());
    assert_holds(json_string(printed_json(), "version"), "OpenGL ES 3");
    assert_holds(json_string(printed_json(), "renderer"), "SwiftShader");
}

static void selftest_lists_a_driver_fault_and_still_passes(void **unused)
{
    (void)unused;
    run(0, "anyblend selftest --quick --json --route native");
    const cJSON *report = printed_json();
    assert_true(json_number(report, "passed") > 36);
    assert_int_equal(json_number(report, "failed"), 0);
    assert_true(json_number(report, "skipped") > 0);
    assert_true(cJSON_IsArray(cJSON_GetObjectItem(report, "failures")));
    const cJSON *fault = cJSON_GetArrayItem(cJSON_GetObjectItem(report, "driver_faults"), 0);
    assert_holds(json_string(fault, "state"), "HSL");
    assert_string_equal(json_string(fault, "route"), "native");
}

static void selftest_fails_once_the_workaround_is_turned_off(void **unused)
{
    (void)unused;
    run(1, "anyblend selftest --quick --route native --quirks -black_greys");
    assert_holds(printed, "\nFailures:\n  native, on rgba8: ");
    assert_holds(printed, "HSLColor");
}

static void the_sheet_shows_each_states_route_on_both_apis(void **unused)
{
    (void)unused;
    run(0, "anyblend sheet -o sheet.png");
    assert_holds(printed, "\n  LogicalXor            native   fetch    10       0\n");
    assert_holds(printed, "\n  HSLLuminosity ");
    assert_holds(printed, "\n  LinearLight           fetch ");
    assert_holds(printed, "\n  Disjoint              fetch ");
    assert_holds(printed, "\nLargest difference between routes: ");
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, "sheet.png"));
    assert_true(png.width > 1000 && png.height > 1000);
    png_image_free(&png);
}

int main(void)
{
    shell_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_has_help_with_examples),
        cmocka_unit_test(the_version_is_the_librarys),
        cmocka_unit_test(caps_gives_the_drivers_strings_and_capabilities_as_json),
        cmocka_unit_test(every_name_that_caps_prints_can_be_disabled),
        cmocka_unit_test(caps_shows_people_each_kind_of_states_route),
        cmocka_unit_test(a_quirk_can_be_turned_off),
        cmocka_unit_test(angle_implies_gles),
        cmocka_unit_test(selftest_lists_a_driver_fault_and_still_passes),
        cmocka_unit_test(selftest_fails_once_the_workaround_is_turned_off),
        cmocka_unit_test(the_sheet_shows_each_states_route_on_both_apis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
