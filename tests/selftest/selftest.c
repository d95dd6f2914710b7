/* ab_selftest_run, called as a game would call it. With the argument `full`, only the full form. */
#include "driver.h"
#include "host.h"
#include "tests/support/budget.h"

#include <anyblend/selftest.h>

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>

static int operation_count(void)
{
    int count = 0;
    while (ab_op_name((ab_op)count) != NULL) {
        count++;
    }
    return count;
}

/* Every operation, 15 mixed states, and 3 states on each of 5 geometries. */
static int quick_states(void)
{
    return operation_count() + 15 + 3 * 5;
}

static ab_selftest_report *run_selftest(ab_context_desc context, ab_selftest_desc desc)
{
    context.load = context.load != NULL ? context.load : driver_load;
    desc.context = &context;
    ab_selftest_report *report = NULL;
    ab_error error;
    assert_ok(ab_selftest_run(&desc, &report, &error), &error);
    return report;
}

static int number(const cJSON *object, const char *name)
{
    const cJSON *member = cJSON_GetObjectItem(object, name);
    assert_true(cJSON_IsNumber(member));
    return (int)cJSON_GetNumberValue(member);
}

static void assert_passes(const ab_selftest_report *report, int states)
{
    if (report->failed != 0) {
        fail_with("%s", report->text);
    }
    assert_true(report->complete);
    cJSON *json = cJSON_ParseWithOpts(report->json, NULL, true);
    assert_int_equal(number(json, "passed"), report->passed);
    assert_int_equal(number(json, "skipped"), report->skipped);
    assert_int_equal(cJSON_GetArraySize(cJSON_GetObjectItem(json, "driver_faults")),
                     report->driver_faults);
    assert_string_equal(cJSON_GetStringValue(cJSON_GetObjectItem(json, "renderer")),
                        (const char *)glGetString(GL_RENDERER));

    /* These routes take every state on every driver. */
    const cJSON *routes = cJSON_GetObjectItem(json, "routes");
    assert_in_range(number(cJSON_GetObjectItem(routes, "auto"), "passed"), states, 10000);
    assert_in_range(number(cJSON_GetObjectItem(routes, "copy"), "passed"), states, 10000);
    assert_in_range(number(cJSON_GetObjectItem(routes, "cpu"), "passed"), states, 10000);
    assert_int_equal(number(cJSON_GetObjectItem(routes, "image"), "passed"), operation_count());
    cJSON_Delete(json);
}

static void it_passes_under_awkward_host_state_and_leaves_that_alone(void **unused)
{
    (void)unused;
    host_make_awkward();
    ab_selftest_report *report = run_selftest((ab_context_desc){0}, (ab_selftest_desc){0});
    host_assert_unchanged();
    assert_passes(report, quick_states());
    assert_int_equal(report->driver_faults > 0, driver_is("gl45 es32 es30 zink angle"));
    ab_selftest_report_destroy(report);
}

static void the_full_form_passes(void **unused)
{
    (void)unused;
    ab_selftest_report *report =
        run_selftest((ab_context_desc){0}, (ab_selftest_desc){.full = true});
    assert_passes(report, quick_states() + 129 + operation_count());
    ab_selftest_report_destroy(report);
}

/* Ends the self-test after as many states as `user` points to. */
static bool stop_after(void *user, uint32_t done, uint32_t total)
{
    assert_in_range(done, 1, total);
    return done < *(const uint32_t *)user;
}

/* Faulty drivers: each replaces one function. */

static const char *faulty_name;
static ab_gl_function faulty_function;

static ab_gl_function load_faulty(const char *name)
{
    return strcmp(name, faulty_name) == 0 ? faulty_function : driver_load(name);
}

static void GLAD_API_PTR swap_alpha_factors(GLenum src, GLenum dst, GLenum src_a, GLenum dst_a)
{
    const GLenum swapped[] = {dst_a, src_a};
    glBlendFuncSeparate(src, dst, swapped[0], swapped[1]);
}

static void GLAD_API_PTR ignore_mask(GLboolean red, GLboolean green, GLboolean blue,
                                     GLboolean alpha)
{
    (void)green;
    glColorMask(red, GL_TRUE, blue, alpha);
}

/* Copies once and no more, which is right for all but overlapping primitives. */
static int copies_left;
static void GLAD_API_PTR copy_once(GLenum target, GLint level, GLint to_x, GLint to_y, GLint x,
                                   GLint y, GLsizei width, GLsizei height)
{
    if (copies_left-- > 0) {
        glCopyTexSubImage2D(target, level, to_x, to_y, x, y, width, height);
    }
}

static void GLAD_API_PTR pass_every_depth(GLenum function)
{
    (void)function;
    glDepthFunc(GL_ALWAYS);
}

static void GLAD_API_PTR ignore_indices(GLenum mode, GLsizei count, GLenum type, const void *offset)
{
    assert_int_equal(type, GL_UNSIGNED_SHORT);
    glDrawArrays(mode, (GLint)((uintptr_t)offset / sizeof(GLushort)), count);
}

static void GLAD_API_PTR ignore_point_size(GLenum name)
{
    if (name != GL_PROGRAM_POINT_SIZE) {
        glEnable(name);
    }
}

static void assert_catches(ab_route route, uint32_t states, const char *state, const char *message)
{
    ab_selftest_report *report = run_selftest(
        (ab_context_desc){.load = load_faulty, .route = route, .disable = "texture_barrier"},
        (ab_selftest_desc){.progress = stop_after, .user = &states});
    cJSON *json = cJSON_Parse(report->json);
    const cJSON *failures = cJSON_GetObjectItem(json, "failures");
    assert_int_not_equal(report->failed, 0);
    assert_int_equal(cJSON_GetArraySize(failures), report->failed);
    const cJSON *first = cJSON_GetArrayItem(failures, 0);
    if (strstr(cJSON_GetStringValue(cJSON_GetObjectItem(first, "state")), state) == NULL ||
        strstr(cJSON_GetStringValue(cJSON_GetObjectItem(first, "message")), message) == NULL) {
        fail_with("not \"%s\" and \"%s\":\n%s", state, message, report->text);
    }
    cJSON_Delete(json);
    ab_selftest_report_destroy(report);
}

static void wrong_factors_are_a_failure(void **unused)
{
    (void)unused;
    faulty_name = "glBlendFuncSeparate";
    faulty_function = (ab_gl_function)swap_alpha_factors;
    assert_catches(AB_ROUTE_AUTO, 1, "SrcAlpha OneMinusSrcAlpha", "; A is ");
}

static void an_ignored_mask_is_a_failure(void **unused)
{
    (void)unused;
    faulty_name = "glColorMask";
    faulty_function = (ab_gl_function)ignore_mask;
    assert_catches(AB_ROUTE_NATIVE, 1000, "BlendOp Red", "; G is ");
}

static void a_stale_copy_under_overlap_is_a_failure(void **unused)
{
    (void)unused;
    faulty_name = "glCopyTexSubImage2D";
    faulty_function = (ab_gl_function)copy_once;
    copies_left = 1;
    assert_catches(AB_ROUTE_COPY, 1, "SrcAlpha OneMinusSrcAlpha", "target 0, overlap: ");
}

static void a_wrong_depth_test_is_a_failure(void **unused)
{
    (void)unused;
    faulty_name = "glDepthFunc";
    faulty_function = (ab_gl_function)pass_every_depth;
    assert_catches(AB_ROUTE_REWRITE, 1000, "One OneMinusSrcAlpha", "depth test: pixel 5, 4 ");
}

static void ignored_indices_are_a_failure(void **unused)
{
    (void)unused;
    faulty_name = "glDrawElements";
    faulty_function = (ab_gl_function)ignore_indices;
    assert_catches(AB_ROUTE_REWRITE, 1000, "One OneMinusSrcAlpha", "indexed overlap: pixel ");
}

static void points_of_the_wrong_size_are_a_failure(void **unused)
{
    (void)unused;
    faulty_name = "glEnable";
    faulty_function = (ab_gl_function)ignore_point_size;
    assert_catches(AB_ROUTE_REWRITE, 1000, "One OneMinusSrcAlpha", "point sprites: pixel 5, 1 ");
}

static void progress_can_end_it_early(void **unused)
{
    (void)unused;
    uint32_t states = 2;
    ab_selftest_report *report =
        run_selftest((ab_context_desc){.route = AB_ROUTE_NATIVE},
                     (ab_selftest_desc){.progress = stop_after, .user = &states});
    assert_false(report->complete);
    assert_int_equal(report->passed, 4); /* each state on the one route, and in ab_blend_image */
    assert_non_null(strstr(report->text, "4 passed, 0 failed, 0 skipped; ended early."));
    ab_selftest_report_destroy(report);
}

static void any_allocation_may_fail(void **unused)
{
    (void)unused;
    uint32_t states = 1;
    budget memory = {.left = -1};
    const ab_context_desc context = {
        .load = driver_load, .route = AB_ROUTE_NATIVE, .allocator = budget_allocator(&memory)};
    const ab_selftest_desc desc = {.context = &context, .progress = stop_after, .user = &states};
    for (int allowed = 0; memory.left < 0; allowed++) {
        memory.left = allowed;
        ab_selftest_report *report = NULL;
        ab_error error;
        const ab_result result = ab_selftest_run(&desc, &report, &error);
        assert_result(result, memory.left < 0 ? AB_ERROR_OUT_OF_MEMORY : AB_OK, &error);
        assert_int_equal(report != NULL, result == AB_OK);
        ab_selftest_report_destroy(report);
        assert_int_equal(memory.live, 0);
    }
}

static void misuse_is_refused(void **unused)
{
    (void)unused;
    ab_selftest_report *report = NULL;
    ab_error error;
    ab_context_desc context = {0};
    ab_selftest_desc desc = {0};
    assert_result(ab_selftest_run(NULL, &report, NULL), AB_ERROR_ARGUMENT, &error);
    assert_result(ab_selftest_run(&desc, &report, &error), AB_ERROR_ARGUMENT, &error);
    desc.context = &context;
    assert_result(ab_selftest_run(&desc, &report, &error), AB_ERROR_ARGUMENT, &error);
    context.load = driver_load;
    assert_result(ab_selftest_run(&desc, NULL, &error), AB_ERROR_ARGUMENT, &error);
    desc.reserved[7] = 1;
    assert_result(ab_selftest_run(&desc, &report, &error), AB_ERROR_ARGUMENT, &error);
    assert_null(report);
    ab_selftest_report_destroy(NULL);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest full[] = {cmocka_unit_test(the_full_form_passes)};
    const struct CMUnitTest on_every_driver[] = {
        cmocka_unit_test(it_passes_under_awkward_host_state_and_leaves_that_alone)};
    const struct CMUnitTest on_one_driver[] = {
        cmocka_unit_test(wrong_factors_are_a_failure),
        cmocka_unit_test(an_ignored_mask_is_a_failure),
        cmocka_unit_test(a_stale_copy_under_overlap_is_a_failure),
        cmocka_unit_test(a_wrong_depth_test_is_a_failure),
        cmocka_unit_test(ignored_indices_are_a_failure),
        cmocka_unit_test(points_of_the_wrong_size_are_a_failure),
        cmocka_unit_test(progress_can_end_it_early),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(misuse_is_refused)};
    driver_start(argc, argv);
    int failed = 0;
    if (argc > 2 && strcmp(argv[2], "full") == 0) {
        failed = cmocka_run_group_tests(full, NULL, NULL);
    } else {
        failed = driver_is("gl45") ? cmocka_run_group_tests(on_one_driver, NULL, NULL) : 0;
        failed += cmocka_run_group_tests(on_every_driver, NULL, NULL);
    }
    driver_stop();
    return failed;
}
