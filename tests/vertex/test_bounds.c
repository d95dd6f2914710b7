/* Every error bound holds against transform feedback, and vertices that are said to be the same
 * are.
 *
 *   test_vertex_bounds PROFILE                       the corpus, and a few random shaders
 *   test_vertex_bounds PROFILE random COUNT [SEED]   more of those
 *   test_vertex_bounds PROFILE files FILE...         anybody's vertex shaders, a line for each */
#include "feedback.h"
#include "random_shader.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char source[1 << 20];
static uint64_t first_seed = 1;
static uint64_t random_count = 12;
static char **files;

static size_t begin_source(void)
{
    return (size_t)snprintf(source, sizeof source, "#version %s\n", driver.es ? "300 es" : "330");
}

static void read_source(const char *path, size_t at)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        fail_with("cannot open %s", path);
    }
    source[at + fread(source + at, 1, sizeof source - at - 1, file)] = '\0';
    (void)fclose(file);
}

/* A name with "es100" or "compat" in it has a version of its own. */
static void the_corpus_is_computed_within_its_bounds(void **state)
{
    (void)state;
    glob_t found;
    assert_int_equal(glob("corpus/*.vert", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        const bool es = strstr(path, "es100") != NULL;
        const bool compatibility = strstr(path, "compat") != NULL;
        if ((es && !driver.es) || (compatibility && !driver_is("compat"))) {
            continue;
        }
        read_source(path, es || compatibility ? 0 : begin_source());
        const comparison result =
            compare_with_feedback(source, i, strstr(path, "formats") ? 12 : 1);
        if (!result.accepted || result.fault[0] != '\0') {
            fail_with("%s: %s", path, result.accepted ? result.fault : result.error.message);
        }
        if (result.inactive > 0 || result.compared <= result.vertices / 2) {
            fail_with("%s: %u inputs are not the driver's, and %u of %u vertices were compared: %s",
                      path, result.inactive, result.compared, result.vertices, result.refusal);
        }
    }
    globfree(&found);
}

static void random_shaders_are_computed_within_their_bounds(void **state)
{
    (void)state;
    uint64_t accepted = 0, vertices = 0, compared = 0, same = 0, faults = 0;
    double worst = 0;
    for (uint64_t seed = first_seed; seed < first_seed + random_count; seed++) {
        const size_t at = begin_source();
        (void)snprintf(source + at, sizeof source - at, "%s", random_shader(seed));
        const comparison result = compare_with_feedback(source, seed, 1);
        if (!result.linked || result.fault[0] != '\0') {
            (void)fprintf(stderr, "seed %u: %s\n%s", (unsigned)seed,
                          result.linked ? result.fault : result.error.message, source);
            faults++;
        }
        accepted += result.accepted;
        vertices += result.vertices;
        compared += result.compared;
        same += result.same;
        worst = result.worst > worst ? result.worst : worst;
    }
    print_message("%u of %u shaders, %u of %u vertices, %u equal pairs; at most %.2f of a bound\n",
                  (unsigned)accepted, (unsigned)random_count, (unsigned)compared,
                  (unsigned)vertices, (unsigned)same, worst);
    assert_int_equal(faults, 0);
    assert_true(accepted > random_count * 8 / 10 && compared > vertices * 2 / 3 && same > 0);
}

static void the_files_are_refused_or_computed_within_their_bounds(void **state)
{
    (void)state;
    int faults = 0;
    for (char **path = files; *path != NULL; path++) {
        read_source(*path, 0);
        const comparison result = compare_with_feedback(source, 1, 1);
        faults += result.fault[0] != '\0';
        if (!result.linked) {
            printf("%s\tunlinked\n", *path);
        } else if (!result.accepted) {
            printf("%s\trefused\t%s\tline %u\n", *path, result.error.message, result.error.line);
        } else {
            printf("%s\t%s\t%u\t%u\t%.2f\t%s\n", *path, result.fault[0] != '\0' ? "WRONG" : "held",
                   result.compared, result.vertices, result.worst,
                   result.fault[0] != '\0' || result.refusal == NULL ? result.fault
                                                                     : result.refusal);
        }
        (void)fflush(stdout);
    }
    assert_int_equal(faults, 0);
}

int main(int argc, char **argv)
{
    driver_start(argc, argv);
    if (argc > 3 && strcmp(argv[2], "random") == 0) {
        random_count = strtoull(argv[3], NULL, 10);
        first_seed = argc > 4 ? strtoull(argv[4], NULL, 10) : 1;
        cmocka_set_test_filter("random_*");
    } else if (argc > 3 && strcmp(argv[2], "files") == 0) {
        files = argv + 3;
        cmocka_set_test_filter("the_files_*");
    } else {
        cmocka_set_skip_filter("the_files_*");
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_corpus_is_computed_within_its_bounds),
        cmocka_unit_test(random_shaders_are_computed_within_their_bounds),
        cmocka_unit_test(the_files_are_refused_or_computed_within_their_bounds),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    driver_stop();
    return failed;
}
