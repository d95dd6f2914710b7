#include "cmocka.h"

#include <emscripten/emscripten.h>
#include <fnmatch.h>
#include <setjmp.h>
#include <stdlib.h>

static const char *filter = "*";
static jmp_buf *escape;

void cmocka_set_test_filter(const char *pattern)
{
    filter = pattern;
}

void _fail(const char *file, int line)
{
    printf("%s:%d: failed\n", file, line);
    if (escape == NULL) {
        emscripten_force_exit(EXIT_FAILURE); /* exit would wait for callbacks */
        abort();
    }
    longjmp(*escape, 1);
}

void check_that(bool holds, const char *text, const char *file, int line)
{
    if (!holds) {
        printf("not so: %s\n", text);
        _fail(file, line);
    }
}

void check_range(uint64_t value, uint64_t low, uint64_t high, const char *file, int line)
{
    if (value < low || value > high) {
        printf("%#llx is outside %#llx to %#llx\n", (unsigned long long)value,
               (unsigned long long)low, (unsigned long long)high);
        _fail(file, line);
    }
}

void check_equal(uint64_t a, uint64_t b, const char *file, int line)
{
    check_range(a, b, b, file, line);
}

static bool passes(const struct CMUnitTest *test)
{
    jmp_buf here;
    if (setjmp(here) != 0) {
        escape = NULL;
        return false;
    }
    escape = &here;
    void *state = test->initial_state;
    test->test_func(&state);
    escape = NULL;
    return true;
}

int _cmocka_run_group_tests(const char *group, const struct CMUnitTest *tests, size_t count,
                            const void *no_setup, const void *no_teardown)
{
    assert_true(no_setup == NULL && no_teardown == NULL);
    int failed = 0;
    for (size_t i = 0; i < count; i++) {
        if (fnmatch(filter, tests[i].name, 0) == 0) {
            const bool passed = passes(&tests[i]);
            printf("%s %s: %s\n", passed ? "ok" : "FAILED", group, tests[i].name);
            failed += !passed;
        }
    }
    return failed;
}
