/* Usage: test_pixels [PROFILE [usual|thorough [PATTERN]]], where PATTERN matches CASE/WAY. */
#include "cases.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_RUNS = 1024
};

typedef struct run {
    const pixel_case *test;
    const way *way;
    char name[128];
} run;

reference_random case_random;
static bool thorough;

int case_rounds(int usual)
{
    return thorough ? usual * 3 : usual;
}

bool case_is_exhaustive(const way *way)
{
    const unsigned routes = WAY_NATIVE | WAY_FETCH | WAY_COPY | WAY_CPU;
    return thorough && driver_is("gl45 es32 es30") && (way->id & routes) != 0;
}

bool case_has_several_targets(const way *way)
{
    return way_target_count(way) == AB_MAX_TARGETS;
}

void case_reset_gl(void)
{
    static const GLenum switches[] = {GL_BLEND,        GL_DEPTH_TEST, GL_STENCIL_TEST,
                                      GL_SCISSOR_TEST, GL_CULL_FACE,  GL_SAMPLE_ALPHA_TO_COVERAGE};
    for (size_t i = 0; i < sizeof(switches) / sizeof(switches[0]); i++) {
        glDisable(switches[i]);
    }
    if (!driver.es) {
        glDisable(GL_COLOR_LOGIC_OP);
    }
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ZERO);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_TRUE);
    glStencilMask(0xFF);
}

static void seed_from(const char *text)
{
    for (; *text != '\0'; text++) {
        case_random.seed = case_random.seed * 131 + (unsigned char)*text;
    }
}

static void run_case(void **state)
{
    const run *self = *state;

    /* A case that failed left GL as it was at that moment. */
    case_reset_gl();
    (void)glGetError();

    case_random.seed = thorough;
    seed_from(driver.profile);
    seed_from(self->name);
    self->test->run(self->way);
    assert_no_gl_error();
}

static size_t list_runs(run *runs)
{
    const pixel_case *const lists[] = {table_cases, format_cases,  rewrite_cases, sample_cases,
                                       scene_cases, layer_cases,   history_cases, value_cases,
                                       mode_cases,  formula_cases, webgl_cases};
    size_t count = 0;
    for (size_t i = 0; i < sizeof(lists) / sizeof(lists[0]); i++) {
        for (const pixel_case *test = lists[i]; test->name != NULL; test++) {
            for (const way *way = ways; way < ways + WAY_COUNT; way++) {
                if (!(test->ways & way->id) || !way_is_available(way) ||
                    (test->applies != NULL && !test->applies(way))) {
                    continue;
                }
                assert_true(count < MAX_RUNS);
                runs[count] = (run){.test = test, .way = way};
                (void)snprintf(runs[count].name, sizeof(runs[count].name), "%s/%s", test->name,
                               way->name);
                count++;
            }
        }
    }
    return count;
}

int main(int argc, char **argv)
{
    static run runs[MAX_RUNS];
    static struct CMUnitTest tests[MAX_RUNS];
    driver_start(argc, argv);
    thorough = argc > 2 && strcmp(argv[2], "thorough") == 0;
    if (argc > 3) {
        cmocka_set_test_filter(argv[3]);
    }
    const size_t count = list_runs(runs);
    for (size_t i = 0; i < count; i++) {
        tests[i] = (struct CMUnitTest){
            .name = runs[i].name, .test_func = run_case, .initial_state = &runs[i]};
    }
    const int failed = _cmocka_run_group_tests(driver.profile, tests, count, NULL, NULL);
    driver_stop();
    return failed != 0;
}
