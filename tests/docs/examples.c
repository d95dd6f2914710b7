/* Runs the programs of demos/examples, and checks the pixels that they print. */
#include "support.h"

#include <anyblend/state.h>
#include <stdlib.h>
#include <string.h>

static const double opaque_orange[4] = {0.8, 0.4, 0.2, 1};
static const double translucent_orange[4] = {0.8, 0.4, 0.2, 0.6};

/* Returns what the example printed. */
static char *run(const char *name)
{
    char command[4096];
    snprintf(command, sizeof command, "'%s/example-%s'", PROGRAMS, name);
    FILE *program = popen(command, "r");
    char *printed = read_stream(program);
    assert_int_equal(pclose(program), 0);
    return printed;
}

static void take_text(const char **cursor, const char *text)
{
    if (strncmp(*cursor, text, strlen(text)) != 0) {
        fail_msg("expected \"%s\" at:\n%s", text, *cursor);
    }
    *cursor += strlen(text);
}

/* Takes six hexadecimal digits, which must be `source` blended onto the examples' blue. */
static void take_pixel(const char **cursor, const char *state, const double source[4], int steps)
{
    char *end;
    const unsigned long rgb = strtoul(*cursor, &end, 16);
    double expected[4] = {0x33, 0x66, 0x99, 0xff};
    blend_expected(state, source, expected);
    if (end != *cursor + 6 || !is_near((uint8_t[]){rgb >> 16, rgb >> 8, rgb}, expected, steps)) {
        fail_msg("%s gives %g %g %g, and not:\n%s", state, expected[0], expected[1], expected[2],
                 *cursor);
    }
    *cursor = end;
}

static void apply_draws_three_states_and_refuses_xor(void **unused)
{
    (void)unused;
    static const char *const states[] = {"Blend SrcAlpha OneMinusSrcAlpha",
                                         "Blend One One; ColorMask R",
                                         "Blend One One; BlendOp RevSub"};
    char *printed = run("apply");
    const char *cursor = printed;
    for (size_t i = 0; i < sizeof states / sizeof *states; i++) {
        take_text(&cursor, states[i]);
        take_text(&cursor, ": ");
        take_pixel(&cursor, states[i], translucent_orange, 1);
        take_text(&cursor, "\n");
    }
    take_text(&cursor, "BlendOp LogicalXor: ");
    assert_non_null(strstr(cursor, "pipeline"));
    free(printed);
}

static void pipeline_draws_every_operation(void **unused)
{
    (void)unused;
    char *printed = run("pipeline");
    const char *cursor = printed;
    for (ab_op op = AB_OP_ADD; ab_op_name(op) != NULL; op++) {
        char state[64];
        snprintf(state, sizeof state, "Blend One One; BlendOp %s", ab_op_name(op));
        take_text(&cursor, ab_op_name(op));
        take_text(&cursor, ": ");
        take_pixel(&cursor, state, opaque_orange, strstr(state, "Logical") != NULL ? 0 : 1);
        take_text(&cursor, " by ");
        take_text(&cursor, op == AB_OP_ADD ? "native" : op == AB_OP_LOGICAL_XOR ? "fetch" : "");
        cursor += strcspn(cursor, "\n");
        take_text(&cursor, "\n");
    }
    assert_string_equal(cursor, "");
    free(printed);
}

static void material_draws_with_the_state_and_colour_of_its_files(void **unused)
{
    (void)unused;
    char *printed = run("material");
    const char *cursor = printed;
    take_text(&cursor, "Examples/Glow, queue 3000: Blend SrcAlpha One\npixel: ");
    take_pixel(&cursor, "Blend SrcAlpha One", translucent_orange, 1);
    assert_string_equal(cursor, "\n");
    free(printed);
}

static void images_changes_only_the_pixels_under_the_sprite(void **unused)
{
    (void)unused;
    const double sources[4][6][4] = {[1] = {[2] = {0.8, 0.4, 0.2, 1}, [3] = {0.4, 0.2, 0.1, 0.5}}};
    char *printed = run("images");
    const char *cursor = printed;
    for (int y = 0; y < 4; y++) {
        for (int x = 0; x < 6; x++) {
            take_pixel(&cursor, "BlendOp Multiply", sources[y][x], sources[y][x][3] > 0 ? 1 : 0);
            take_text(&cursor, x < 5 ? " " : "\n");
        }
    }
    assert_string_equal(cursor, "");
    free(printed);
}

/* Worked out apart, in integers and doubles. */
static void formulas_gives_each_console_blend_twice_over(void **unused)
{
    (void)unused;
    char *printed = run("formulas");
    assert_string_equal(printed, "add that wraps: cb32ff\n"
                                 "subtract that wraps: 9b9a33\n"
                                 "alpha where 128 is 1: c66637\n"
                                 "a write mask for each bit: c36693\n"
                                 "xor after a blend: 7a3da8\n"
                                 "linear light: be664f\n");
    free(printed);
}

static void layer_gives_plain_gl_xor_and_an_override(void **unused)
{
    (void)unused;
    char *printed = run("layer");
    assert_string_equal(printed, "glLogicOp(GL_XOR): 3355ff\n"
                                 "overridden by Difference: 333399\n"
                                 "its own blend: ff9933\n");
    free(printed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(apply_draws_three_states_and_refuses_xor),
        cmocka_unit_test(pipeline_draws_every_operation),
        cmocka_unit_test(material_draws_with_the_state_and_colour_of_its_files),
        cmocka_unit_test(formulas_gives_each_console_blend_twice_over),
        cmocka_unit_test(layer_gives_plain_gl_xor_and_an_override),
        cmocka_unit_test(images_changes_only_the_pixels_under_the_sprite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
