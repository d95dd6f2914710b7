/* As much of cmocka's interface as the suites use. No package has cmocka for WebAssembly. */
#ifndef TESTS_WEB_CMOCKA_H
#define TESTS_WEB_CMOCKA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

struct CMUnitTest {
    const char *name;
    void (*test_func)(void **state);
    void *initial_state;
};

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
_Noreturn void _fail(const char *file, int line);
int _cmocka_run_group_tests(const char *group, const struct CMUnitTest *tests, size_t count,
                            const void *no_setup, const void *no_teardown);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

void cmocka_set_test_filter(const char *pattern);
void check_that(bool holds, const char *text, const char *file, int line);
void check_range(uint64_t value, uint64_t low, uint64_t high, const char *file, int line);
void check_equal(uint64_t a, uint64_t b, const char *file, int line);

#define cmocka_unit_test(function)                                                                 \
    {                                                                                              \
        .name = #function, .test_func = (function)                                                 \
    }
#define cmocka_run_group_tests(tests, setup, teardown)                                             \
    _cmocka_run_group_tests(#tests, tests, sizeof(tests) / sizeof((tests)[0]), setup, teardown)

#define print_message printf
#define print_error printf
#define vprint_error vprintf

#define assert_true(value) check_that(value, #value, __FILE__, __LINE__)
#define assert_false(value) assert_true(!(value))
#define assert_null(value) assert_true((value) == NULL)
#define assert_non_null(value) assert_true((value) != NULL)
#define assert_int_not_equal(a, b) assert_true((uint64_t)(a) != (uint64_t)(b))
#define assert_string_equal(a, b) assert_true(strcmp(a, b) == 0)
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)
#define assert_int_equal(a, b) check_equal((uint64_t)(a), (uint64_t)(b), __FILE__, __LINE__)
#define assert_in_range(value, low, high)                                                          \
    check_range((uint64_t)(value), (uint64_t)(low), (uint64_t)(high), __FILE__, __LINE__)

#endif
