/* Usage: test_gl_state PROFILE inventory [PATTERN]        each row, on every technique
 *        test_gl_state PROFILE quick                      the rows that are marked so
 *        test_gl_state PROFILE random COUNT [FIRST_SEED]  the differential test
 *        test_gl_state table                              the rows, in Markdown */
#include "compare.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_TESTS = 4096
};

const section sections[] = {{"Draw calls and vertex arrays", draw_rows},
                            {"Transformation and clipping", transform_rows},
                            {"Rasterization", raster_rows},
                            {"Shader stages and built-in variables", shader_rows},
                            {"Per-fragment operations", fragment_rows},
                            {"Targets", target_rows},
                            {"Pixel transfer, queries and the rest", other_rows},
                            {NULL, NULL}};

static const row *rows[MAX_TESTS];
static int row_count;
static struct CMUnitTest tests[MAX_TESTS];
static int scenes_drawn;

static void print_list(const section *part, const char *heading, bool no_effect)
{
    bool first = true;
    for (const row *each = part->rows; each->name != NULL; each++) {
        if (each->refused_by == 0 && (each->effect == NO_EFFECT) == no_effect) {
            printf("%s%s", first ? heading : "; ", each->name);
            first = false;
        }
    }
    printf(first ? "" : ".\n");
}

static void print_refusal(const row *each)
{
    const unsigned fetch = EVERY_ROUTE | VARIANT | SHADER_BLENDS;
    const unsigned copy = fetch | SPLITS | READS_TEXTURE | PIXEL_READBACK;
    const char *only =
        each->refused_by == PIXEL_READBACK ? "without transform feedback" : each->only;
    printf("| %s | %s%s%s |\n", each->name,
           each->refused_by & EVERY_ROUTE ? "every route"
           : each->refused_by & fetch     ? "fetch, copy and cpu"
           : each->refused_by & copy      ? "copy and cpu"
                                          : "cpu",
           only != NULL ? ", only " : "", only != NULL ? only : "");
}

static void print_table(void)
{
    for (const section *part = sections; part->title != NULL; part++) {
        printf("\n## %s\n", part->title);
        print_list(part, "\n**Reproduced on every route:** ", false);
        print_list(part, "\n**Of no effect on any route:** ", true);
        const char *heading = "\n| state | refused by |\n| --- | --- |\n";
        for (const row *each = part->rows; each->name != NULL; each++) {
            if (each->refused_by != 0) {
                printf("%s", heading);
                heading = "";
                print_refusal(each);
            }
        }
    }
}

static void a_row_is_drawn_or_refused_as_listed(void **state)
{
    scene one = {.seed = 11};
    assert_true(scene_add(&one, *state));
    scene_finish(&one);
    assert_true(compare_row(&one));
}

/* Mostly small, since each is drawn by a software driver; often wide or tall, up to 4096. */
static void choose_size(reference_random *random, settings *with)
{
    static const int long_sides[] = {1023, 1280, 1920, 2049, 2560, 3840, 4095, 4096};
    const int shape = reference_random_below(random, 40);
    const int long_side = long_sides[reference_random_below(random, 8)];
    int size[2] = {17 + reference_random_below(random, 80),
                   17 + reference_random_below(random, 80)};
    if (shape < 10 && with->attachment != CUBE_FACE) {
        size[shape % 2] = long_side;
        size[1 - shape % 2] = shape == 0 && !driver_is("softpipe") ? 721 : size[1 - shape % 2] / 3;
    }
    with->width = with->width != 0 ? with->width : size[0];
    with->height = with->height != 0 ? with->height : size[1];
}

/* Rows that a technique refuses are rare, so that most scenes are drawn. */
static void a_random_scene_has_plain_gl_s_pixels(void **state)
{
    reference_random random = {(uintptr_t)*state * 2654435761U};
    scene made = {.seed = reference_random_bits(&random)};
    const int wanted = 3 + reference_random_below(&random, MAX_ROWS - 2);
    for (int tries = 0; tries < 200 && made.row_count < wanted; tries++) {
        const row *each = rows[reference_random_below(&random, row_count)];
        const bool refusable = each->refused_by != 0 && each->only == NULL;
        if (!each->alone && (!refusable || reference_random_below(&random, 4) == 0)) {
            (void)scene_add(&made, each);
        }
    }
    choose_size(&random, &made.with);
    scene_finish(&made);
    print_message("  %dx%d", made.with.width, made.with.height);
    for (int i = 0; i < made.row_count; i++) {
        print_message("; %s", made.rows[i]->name);
    }
    print_message("\n");
    scenes_drawn += compare_sample(&made, reference_random_bits(&random) >> 8);
}

static int number(int argc, char **argv, int index, int fallback)
{
    return argc > index ? (int)strtol(argv[index], NULL, 10) : fallback;
}

static size_t list_rows(bool quick)
{
    size_t count = 0;
    for (int i = 0; i < row_count; i++) {
        if (!quick || rows[i]->quick) {
            tests[count++] = (struct CMUnitTest){.name = rows[i]->name,
                                                 .test_func = a_row_is_drawn_or_refused_as_listed,
                                                 .initial_state = (void *)rows[i]};
        }
    }
    return count;
}

static size_t list_seeds(int count, int first)
{
    static char names[MAX_TESTS][24];
    assert_in_range(count, 1, MAX_TESTS);
    for (int i = 0; i < count; i++) {
        (void)snprintf(names[i], sizeof(names[i]), "seed %d", first + i);
        tests[i] = (struct CMUnitTest){.name = names[i],
                                       .test_func = a_random_scene_has_plain_gl_s_pixels,
                                       .initial_state = (void *)(uintptr_t)(first + i)};
    }
    return (size_t)count;
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "table") == 0) {
        print_table();
        return 0;
    }
    driver_start(argc, argv);
    for (const section *part = sections; part->title != NULL; part++) {
        for (const row *each = part->rows; each->name != NULL; each++) {
            rows[row_count] = each;
            row_count += row_is_available(each);
        }
    }
    const bool random = argc > 2 && strcmp(argv[2], "random") == 0;
    if (!random && argc > 3) {
        cmocka_set_test_filter(argv[3]);
    }

    /* Each profile has seeds of its own. */
    int first_seed = 0;
    for (const char *letter = driver.profile; *letter != '\0'; letter++) {
        first_seed = (first_seed * 31 + *letter) % 1000;
    }
    const size_t count =
        random ? list_seeds(number(argc, argv, 3, 1), number(argc, argv, 4, first_seed * 1000))
               : list_rows(argc > 2 && strcmp(argv[2], "quick") == 0);
    const int failed = _cmocka_run_group_tests(driver.profile, tests, count, NULL, NULL);
    const bool too_few = random && count >= 10 && (size_t)scenes_drawn < count / 2;
    if (random) {
        printf("%d of %zu scenes were drawn, and the rest refused by name%s\n", scenes_drawn, count,
               too_few ? ": too few" : "");
    }
    context_close();
    driver_stop();
    return failed != 0 || too_few;
}
