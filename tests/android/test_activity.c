/* Loads the APK's x86_64 library and plays a NativeActivity's callbacks, in Android's order.
 * Usage: host LIBRARY SCREENSHOT.png */
#include "device.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cjson/cJSON.h>
#include <cmocka.h>
#include <dlfcn.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static ANativeActivity_createFunc *on_create;
static const char *screenshot_path;

static ANativeActivityCallbacks callbacks;
static ANativeActivity activity = {.callbacks = &callbacks};
static ANativeWindow window;
static AInputQueue input;

/* Android skips a callback that the app has not set. */
#define CALL(callback, ...) (callbacks.callback ? callbacks.callback(__VA_ARGS__) : (void)0)

static void show(void)
{
    CALL(onStart, &activity);
    CALL(onResume, &activity);
    CALL(onNativeWindowCreated, &activity, &window);
    CALL(onNativeWindowRedrawNeeded, &activity, &window);
    CALL(onWindowFocusChanged, &activity, 1);
}

static void hide(void)
{
    CALL(onPause, &activity);
    CALL(onWindowFocusChanged, &activity, 0);
    CALL(onNativeWindowDestroyed, &activity, &window);
    assert_null(window.surface);
    CALL(onStop, &activity);
}

static void launch(driver_fault fault)
{
    device_reset();
    device.fault = fault;
    callbacks = (ANativeActivityCallbacks){0};
    window = (ANativeWindow){.width = 1600, .height = 720};
    on_create(&activity, NULL, 0);
    CALL(onInputQueueCreated, &activity, &input);
    show();
}

static void quit(void)
{
    hide();
    CALL(onInputQueueDestroyed, &activity, &input);
    CALL(onDestroy, &activity);
    free(window.pixels);
    assert_null(input.callback);
    assert_true(device_looper_is_empty());
    assert_int_equal(device.contexts, 0);
    assert_int_equal(device.errors_logged, 0);
}

/* The banner's colour, from the top right corner. */
static const char *banner(void)
{
    const uint8_t *pixel = window.pixels + (size_t)(window.width - 1) * 4;
    if (pixel[0] > 2 * pixel[1]) {
        return "red";
    }
    return pixel[1] > 2 * pixel[0] ? "green" : "grey";
}

static size_t frame_size(void)
{
    return (size_t)window.width * window.height * 4;
}

/* Fails unless `event` makes the app present the same picture again. */
static void assert_redraws_the_same(void (*event)(void))
{
    uint8_t *before = window.pixels;
    window.pixels = NULL;
    event();
    assert_true(before && window.pixels && memcmp(before, window.pixels, frame_size()) == 0);
    free(before);
}

/* The longest stretch of a row in which every colour channel is `level`. */
static int longest_run(uint8_t level)
{
    int longest = 0;
    int run = 0;
    for (const uint8_t *pixel = window.pixels; pixel < window.pixels + frame_size(); pixel += 4) {
        run = pixel[0] == level && pixel[1] == level && pixel[2] == level ? run + 1 : 0;
        longest = run > longest ? run : longest;
    }
    return longest;
}

/* LogicalClear and LogicalSet each fill a tile, of which a row holds eight. */
static void assert_shows_the_tiles(void)
{
    assert_in_range(longest_run(0), window.width / 10, window.width / 8);
    assert_in_range(longest_run(255), window.width / 10, window.width / 8);

    bool seen[4096] = {0};
    int count = 0;
    for (const uint8_t *pixel = window.pixels; pixel < window.pixels + frame_size(); pixel += 4) {
        int colour = (pixel[0] >> 4) << 8 | (pixel[1] >> 4) << 4 | pixel[2] >> 4;
        count += !seen[colour];
        seen[colour] = true;
    }
    assert_in_range(count, 500, 4096);
}

static int logged_count(const char *name)
{
    cJSON *report = cJSON_ParseWithOpts(device.json, NULL, true);
    assert_non_null(report);
    assert_non_null(strstr(device.json, "llvmpipe"));
    assert_non_null(strstr(device.json, "\"capabilities\""));
    const cJSON *item = cJSON_GetObjectItem(report, name);
    assert_true(cJSON_IsNumber(item));
    int count = (int)cJSON_GetNumberValue(item);
    cJSON_Delete(report);
    return count;
}

/* These tests follow one run of the app, as the self-test takes some seconds. */

static void shows_the_tiles_while_the_self_test_runs(void **unused)
{
    (void)unused;
    launch(FAULT_NONE);
    assert_string_equal(banner(), "grey");
    assert_shows_the_tiles();
}

static void logs_and_shows_a_pass_that_came_while_it_was_hidden(void **unused)
{
    (void)unused;
    hide();
    int frames = window.frames;
    device_run_looper();
    assert_int_equal(window.frames, frames);
    assert_true(logged_count("passed") > 36);
    assert_int_equal(logged_count("failed"), 0);
    assert_int_equal(device.passes_logged, 1);

    show();
    assert_string_equal(banner(), "green");
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = window.width,
                       .height = window.height,
                       .format = PNG_FORMAT_RGBA};
    assert_true(png_image_write_to_file(&image, screenshot_path, 0, window.pixels, 0, NULL));
}

static void pause_and_resume(void)
{
    CALL(onPause, &activity);
    CALL(onResume, &activity);
}

static void keeps_its_context_through_pause_and_resume(void **unused)
{
    (void)unused;
    int made = device.contexts_made;
    assert_redraws_the_same(pause_and_resume);
    hide();
    assert_redraws_the_same(show);
    assert_int_equal(device.contexts_made, made);
}

static void draws_the_same_after_a_lost_context(void **unused)
{
    (void)unused;
    int made = device.contexts_made;
    device.context_lost = true;
    assert_redraws_the_same(pause_and_resume);
    hide();
    device.context_lost = true;
    assert_redraws_the_same(show);
    assert_int_equal(device.contexts_made, made + 2);
    assert_int_equal(device.contexts, 1);
}

static void fills_a_resized_window(void **unused)
{
    (void)unused;
    window.width = 1920;
    window.height = 1200;
    int frames = window.frames;
    CALL(onNativeWindowResized, &activity, &window);
    assert_int_equal(window.frames, frames + 1);
    assert_string_equal(banner(), "green");
    assert_shows_the_tiles();
}

static void answers_every_input_event(void **unused)
{
    (void)unused;
    input.waiting = 3;
    assert_int_equal(input.callback(-1, ALOOPER_EVENT_INPUT, input.user), 1);
    assert_int_equal(input.answered, 3);
}

static void tap(void)
{
    input.waiting = 1;
    input.taps = true;
    assert_int_equal(input.callback(-1, ALOOPER_EVENT_INPUT, input.user), 1);
    input.taps = false;
}

/* Contrast fills the corners of its tile with grey, and no tile there is all black. */
static void a_tap_shows_the_other_page_and_the_next_goes_back(void **unused)
{
    (void)unused;
    tap();
    assert_true(longest_run(0) < window.width / 20);
    assert_true(longest_run(127) + longest_run(128) > window.width / 20);
    tap();
    assert_shows_the_tiles();
}

static void leaves_nothing_behind(void **unused)
{
    (void)unused;
    quit();
}

/* These launch it again in the same process, as Android does. */

static void closes_before_the_self_test_reports(void **unused)
{
    (void)unused;
    launch(FAULT_NONE);
    quit();
    assert_int_equal(device.passes_logged + device.failures_logged, 0);
}

static void shows_a_failure_on_a_faulty_driver(void **unused)
{
    (void)unused;
    launch(FAULT_ALWAYS_ADDS);
    device_run_looper();
    assert_string_equal(banner(), "red");
    assert_int_equal(device.failures_logged, 1);
    assert_true(logged_count("failed") > 0);
    quit();
}

static void shows_a_failure_where_the_self_test_cannot_run(void **unused)
{
    (void)unused;
    launch(FAULT_BAD_READS);
    device_run_looper();
    assert_string_equal(banner(), "red");
    assert_int_equal(device.failures_logged, 1);
    assert_string_equal(device.json, "");
    quit();
}

int main(int argc, char **argv)
{
    void *library = argc == 3 ? dlopen(argv[1], RTLD_NOW) : NULL;
    if (!library) {
        fprintf(stderr, "%s\n", argc == 3 ? dlerror() : "usage: host LIBRARY SCREENSHOT");
        return 1;
    }
    on_create = (ANativeActivity_createFunc *)dlsym(library, "ANativeActivity_onCreate");
    screenshot_path = argv[2];

    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shows_the_tiles_while_the_self_test_runs),
        cmocka_unit_test(logs_and_shows_a_pass_that_came_while_it_was_hidden),
        cmocka_unit_test(keeps_its_context_through_pause_and_resume),
        cmocka_unit_test(draws_the_same_after_a_lost_context),
        cmocka_unit_test(fills_a_resized_window),
        cmocka_unit_test(answers_every_input_event),
        cmocka_unit_test(a_tap_shows_the_other_page_and_the_next_goes_back),
        cmocka_unit_test(leaves_nothing_behind),
        cmocka_unit_test(closes_before_the_self_test_reports),
        cmocka_unit_test(shows_a_failure_on_a_faulty_driver),
        cmocka_unit_test(shows_a_failure_where_the_self_test_cannot_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
