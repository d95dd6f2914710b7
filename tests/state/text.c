/* State text: every form, every error, the round trip, and text stored by earlier releases. */
#include "tests/state/errors.h"

#include <anyblend/state.h>

#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static ab_state parse(const char *text)
{
    ab_state state = {0};
    ab_error error;
    if (ab_state_parse(text, &state, &error) != AB_OK) {
        fail_msg("%s: %u:%u: %s", text, error.line, error.column, error.message);
    }
    return state;
}

/* Every member as a number, so that a comparison owes nothing to ab_state_print. A target reads
 * blend:src,dst,src_alpha,dst_alpha:op,op_alpha:keep and is left out where it equals the last. */
static void spell_out(const ab_state *state, char text[512])
{
    char last[64] = "";
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        const ab_target_state *t = &state->targets[i];
        char target[64];
        snprintf(target, sizeof target, "%d:%d,%d,%d,%d:%d,%d:%u", t->blend, t->src, t->dst,
                 t->src_alpha, t->dst_alpha, t->op, t->op_alpha, t->keep);
        if (strcmp(target, last) != 0) {
            text += sprintf(text, "%d=%s ", i, target);
        }
        memcpy(last, target, sizeof last);
    }
    uint32_t bits[4];
    memcpy(bits, state->constant, sizeof bits);
    text += sprintf(text, "%d %d %x %x %x %x", state->alpha_to_mask, state->min_max_factors,
                    bits[0], bits[1], bits[2], bits[3]);
    if (state->source_alpha || state->target_alpha || state->compose || state->overlap) {
        sprintf(text, " %d %d %d %d", state->source_alpha, state->target_alpha, state->compose,
                state->overlap);
    }
}

static void assert_same_state(ab_state a, ab_state b)
{
    char first[512];
    char second[512];
    spell_out(&a, first);
    spell_out(&b, second);
    assert_string_equal(first, second);
}

static uint32_t next_random(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 32);
}

static void stored_text_keeps_its_meaning(void **unused)
{
    (void)unused;
    FILE *file = fopen("stored.tsv", "rb");
    assert_non_null(file);
    char row[1024];
    int count = 0;
    while (fgets(row, sizeof row, file) != NULL) {
        row[strcspn(row, "\r\n")] = '\0';
        char *expected = strchr(row, '\t');
        if (row[0] != '#' && expected != NULL) {
            *expected++ = '\0';
            const ab_state state = parse(row);
            char found[512];
            spell_out(&state, found);
            assert_string_equal(found, expected);
            count++;
        }
    }
    fclose(file);
    assert_true(count >= 40);
}

static void pasted_text_reads_like_clean_text(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        "blend srcalpha ONE colormask bgr",
        "Blend -1 SrcAlpha One BlendOp -1 Add ColorMask RGB -1",
        "Blend SrcAlpha One /* old: /* tinted */ Blend Off */ ColorMask RGB",
        "/* see blend/*.txt */ Blend SrcAlpha One /* and */ ColorMask RGB",
        "/* see blend/*.txt */ Blend SrcAlpha One // */ Blend Off\nColorMask RGB",
        "Blend SrcAlpha One\n#warning not Blend Off\nColorMask RGB",
        ";Blend SrcAlpha One;;ColorMask RGB;",
        "Blend SrcAlpha One // Blend Off\rColorMask RGB // last",
        "Blend/**/SrcAlpha /* Zero\r\n* / */One\r\n\tColorMask RGB",
        "\357\273\277Blend\302\240SrcAlpha\240One\343\200\200ColorMask\342\200\213 RGB",
    };
    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_same_state(parse(texts[i]), parse("Blend SrcAlpha One ColorMask RGB"));
    }
}

static ab_result parse_and_change_nothing(const char *text, ab_error *error)
{
    ab_state state = parse("Blend One One");
    const ab_result result = ab_state_parse(text, &state, error);
    assert_same_state(state, parse("Blend One One"));
    return result;
}

static void errors_give_place_and_cause_and_change_nothing(void **unused)
{
    (void)unused;
    static const syntax_case cases[] = {
        {"Blend SrcAlhpa One", 1, 7, "factor 'SrcAlhpa'; did you mean SrcAlpha?"},
        {"Blend One\r\n  OneMinusSrcColour", 2, 3, "did you mean OneMinusSrcColor?"},
        {"Blend Of", 1, 7, "did you mean Off?"},
        {"Blend overlay", 1, 7, "did you mean BlendOp Overlay?"},
        {"Blend SrcAlpha, One", 1, 15, "a comma goes only between"},
        {"Blend Banana One", 1, 7, "expected a blend factor"},
        {"\r\rBlendOp Xor", 3, 9, "did you mean LogicalXor?"},
        {"/* \303\251 */ ColourMask RGB", 1, 9, "did you mean ColorMask?"},
        {"\357\273\277AlphaToMask Onn", 1, 13, "did you mean On?"},
        {"Blend One", 1, 10, "but the text ends"},
        {"Blend One BlendOp Add", 1, 11, "expected a blend factor"},
        {"Blend One One, One;", 1, 19, "but found ';'"},
        {"SourceAlpha Strait", 1, 13, "did you mean Straight?"},
        {"TargetAlpha On", 1, 13, "expected Premultiplied or Straight"},
        {"BlendCompose Atop", 1, 14, "unknown Porter-Duff operator 'Atop'"},
        {"BlendOverlap 1", 1, 14, "Uncorrelated, Conjoint or Disjoint"},
        {"Blend LinearLight", 1, 7, "did you mean BlendOp LinearLight?"},
        {"Blend 8 One One", 1, 7, "no render target 8"},
        {"BlendOp -2 Add", 1, 9, "no render target -2"},
        {"ColorMask R 4294967296", 1, 13, "no render target 4294967296"},
        {"Blend 0.5 Off", 1, 7, "no render target 0.5"},
        {"ColorMask RGBX", 1, 11, "letters from RGBA"},
        {"ColorMask 16", 1, 11, "letters from RGBA"},
        {"Blend [_Src] One", 1, 8, "[_Src] is a material property"},
        {"ColorMask [_Mask]", 1, 12, "read the whole .shader file"},
        {"ZWrite Off", 1, 1, "ZWrite is not part of the blend state"},
        {"BlendConstant 1 1 1e39 1", 1, 19, "overflows"},
        {"BlendConstant 0,5 0 0 0", 1, 16, "expected a number"},
        {"Blend Off /* open", 1, 11, "comment is never closed"},
        {"Blend \033[2J", 1, 7, "found '\\x1B'"},
        {"Blend \377\302\233 One", 1, 7, "'\\xFF\\xC2\\x9B'"},
    };
    assert_syntax_errors(cases, COUNT(cases), parse_and_change_nothing);
}

static void meaningless_and_idle_operations_are_placed(void **unused)
{
    (void)unused;
    ab_state state;
    ab_error error;
    assert_int_equal(
        ab_state_parse("Blend 0 Off BlendOp Max\n BlendOp 3 Multiply, Add", &state, &error),
        AB_ERROR_STATE);
    assert_true(error.line == 2 && error.column == 2);

    assert_int_equal(ab_state_parse("Blend Off BlendOp Max", &state, &error), AB_OK);
    assert_true(error.line == 1 && error.column == 11);
    assert_non_null(strstr(error.message, "BlendOp Max has no effect"));

    assert_int_equal(ab_state_parse("BlendOp Max", &state, &error), AB_OK);
    assert_string_equal(error.message, "");
}

static void a_command_that_is_ignored_or_refused_is_placed(void **unused)
{
    (void)unused;
    static const struct {
        const char *text;
        ab_result result;
        uint32_t column;
        const char *cause;
    } cases[] = {
        {"BlendOp Invert BlendCompose SrcAtop", AB_ERROR_STATE, 16, "cannot take BlendCompose"},
        {"BlendCompose Xor BlendOp 3 Contrast", AB_ERROR_STATE, 1, "target 3: Contrast"},
        {"BlendOp Plus, Add", AB_ERROR_STATE, 1, "blends both"},
        {"Blend SrcAlpha One SourceAlpha Straight", AB_OK, 20, "does so again"},
        {"BlendOp LogicalOr TargetAlpha Straight", AB_OK, 19, "LogicalOr ignores TargetAlpha"},
        {"Blend One One BlendCompose Xor", AB_OK, 15, "such as BlendOp Normal"},
        {"BlendOp Plus BlendOverlap Disjoint", AB_OK, 14, "Plus ignores BlendOverlap"}};
    ab_state state;
    ab_error error;
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_int_equal(ab_state_parse(cases[i].text, &state, &error), cases[i].result);
        assert_error(&error, cases[i].result, 1, cases[i].column, cases[i].cause);
    }
    assert_int_equal(
        ab_state_parse("BlendOp Invert BlendOverlap Disjoint SourceAlpha Straight", &state, &error),
        AB_OK);
    assert_string_equal(error.message, "");
    state.compose = AB_COMPOSE_XOR + 1;
    assert_int_equal(ab_state_validate(&state, &error), AB_ERROR_ARGUMENT);
    assert_string_equal(error.message, "12 is not an ab_compose");
}

static void printed_text_is_what_a_person_would_write(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        "Blend Off",
        "Blend SrcAlpha OneMinusSrcAlpha, One Zero; BlendOp RevSub, Max; ColorMask RGB",
        "Blend One One; Blend 1 Off; BlendOp 7 LogicalXor; ColorMask 0 3; AlphaToMask On",
        "Blend Off; Blend 2 DstColor Zero",
        "Blend One Zero; BlendOp Divide; SourceAlpha Straight; BlendCompose Xor",
        "Blend ConstantColor Src1Alpha; MinMaxFactors On; BlendConstant 0.1 -250 1.5e-7 1",
    };
    for (size_t i = 0; i < COUNT(texts); i++) {
        const ab_state state = parse(texts[i]);
        char text[AB_STATE_TEXT_SIZE];
        assert_int_equal(ab_state_print(&state, text, sizeof text, NULL), AB_OK);
        assert_string_equal(text, texts[i]);
    }
}

static ab_state random_state(uint64_t *seed)
{
    ab_state state = {.alpha_to_mask = next_random(seed) & 1,
                      .min_max_factors = next_random(seed) & 1};
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        ab_target_state *target = &state.targets[i];
        if (next_random(seed) % 2 == 0) {
            *target = state.targets[next_random(seed) % (i + 1)];
            continue;
        }
        target->blend = next_random(seed) % 4 != 0;
        target->src = next_random(seed) % 19;
        target->dst = next_random(seed) % 19;
        target->src_alpha = next_random(seed) % 2 ? target->src : next_random(seed) % 19;
        target->dst_alpha = next_random(seed) % 2 ? target->dst : next_random(seed) % 19;
        target->op = next_random(seed) % 60;
        target->op_alpha = target->op >= AB_OP_MULTIPLY ? target->op : next_random(seed) % 21;
        target->keep = next_random(seed) % 16;
    }
    state.source_alpha = next_random(seed) % 2;
    state.target_alpha = next_random(seed) % 2;
    state.overlap = next_random(seed) % 3;
    state.compose = next_random(seed) % 12;
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        state.compose = state.targets[i].op < AB_OP_INVERT ? state.compose : AB_COMPOSE_SRC_OVER;
    }
    for (int i = 0; i < 4; i++) {
        do {
            const uint32_t bits = next_random(seed) & (next_random(seed) % 8 ? ~0U : 0x80000003U);
            memcpy(&state.constant[i], &bits, sizeof bits);
        } while (!isfinite(state.constant[i]));
    }
    return state;
}

static void random_states_round_trip_in_every_member(void **unused)
{
    (void)unused;
    uint64_t seed = 1;
    for (int i = 0; i < 5000; i++) {
        const ab_state state = random_state(&seed);
        char text[AB_STATE_TEXT_SIZE];
        assert_int_equal(ab_state_print(&state, text, sizeof text, NULL), AB_OK);
        assert_same_state(parse(text), state);
    }
}

static void the_longest_state_fits(void **unused)
{
    (void)unused;
    const ab_factor longest = AB_FACTOR_ONE_MINUS_CONSTANT_COLOR;
    ab_state state = {.alpha_to_mask = true,
                      .min_max_factors = true,
                      .source_alpha = AB_ALPHA_STRAIGHT,
                      .target_alpha = AB_ALPHA_STRAIGHT,
                      .compose = AB_COMPOSE_DST_ATOP,
                      .overlap = AB_OVERLAP_DISJOINT};
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        state.targets[i] = (ab_target_state){
            false, longest, longest, longest, 11 + i, AB_OP_LOGICAL_COPY_INVERTED, 13 + i, i + 1};
        state.constant[i % 4] = -1.00000125e-5F;
    }
    char text[AB_STATE_TEXT_SIZE];
    assert_int_equal(ab_state_print(&state, text, sizeof text, NULL), AB_OK);
    assert_true(strlen(text) < AB_STATE_TEXT_SIZE - 256);
    assert_same_state(parse(text), state);
}

static void numbers_round_as_strtof_does(void **unused)
{
    (void)unused;
    uint64_t seed = 2;
    for (int i = 0; i < 5000; i++) {
        /* Halfway between two floats, then a far digit that breaks the tie; or a short decimal. */
        const float low = ldexpf((float)(next_random(&seed) >> 8), (int)(i % 200) - 150);
        const double half = ((double)low + nextafterf(low, INFINITY)) / 2;
        char number[256];
        if (i % 3 == 2) {
            snprintf(number, sizeof number, "%.*f", i % 11, next_random(&seed) / 4e7);
        } else {
            snprintf(number, sizeof number, "%.180f%d", half, i % 3);
        }
        char text[300];
        snprintf(text, sizeof text, "BlendConstant %s 0 0 0", number);
        assert_true(parse(text).constant[0] == strtof(number, NULL));
    }
}

static void a_decimal_comma_locale_changes_nothing(void **unused)
{
    (void)unused;
    if (setlocale(LC_ALL, "de_DE") == NULL) {
        fail_msg("the locale de_DE is missing");
    }
    const ab_state state = parse("BlendConstant 0.123456789 1.5 2.5e-20 1");
    char text[AB_STATE_TEXT_SIZE];
    const ab_result result = ab_state_print(&state, text, sizeof text, NULL);
    setlocale(LC_ALL, "C");
    assert_int_equal(result, AB_OK);
    assert_string_equal(text, "Blend Off; BlendConstant 0.12345679 1.5 2.5e-20 1");
}

static void bad_arguments_are_refused(void **unused)
{
    (void)unused;
    ab_state state = {0};
    char text[10] = "untouched";
    assert_int_equal(ab_state_parse(NULL, &state, NULL), AB_ERROR_ARGUMENT);
    assert_int_equal(ab_state_parse("", NULL, NULL), AB_ERROR_ARGUMENT);
    assert_int_equal(ab_state_print(NULL, text, sizeof text, NULL), AB_ERROR_ARGUMENT);
    assert_int_equal(ab_state_print(&state, NULL, 10, NULL), AB_ERROR_ARGUMENT);
    assert_int_equal(ab_state_print(&state, text, 9, NULL), AB_ERROR_LIMIT);
    assert_string_equal(text, "untouched");
    assert_int_equal(ab_state_print(&state, text, 10, NULL), AB_OK);
    state.targets[7].keep = 16;
    assert_int_equal(ab_state_print(&state, text, sizeof text, NULL), AB_ERROR_ARGUMENT);
}

int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stored_text_keeps_its_meaning),
        cmocka_unit_test(pasted_text_reads_like_clean_text),
        cmocka_unit_test(errors_give_place_and_cause_and_change_nothing),
        cmocka_unit_test(meaningless_and_idle_operations_are_placed),
        cmocka_unit_test(a_command_that_is_ignored_or_refused_is_placed),
        cmocka_unit_test(printed_text_is_what_a_person_would_write),
        cmocka_unit_test(random_states_round_trip_in_every_member),
        cmocka_unit_test(the_longest_state_fits),
        cmocka_unit_test(numbers_round_as_strtof_does),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    const struct CMUnitTest locale_tests[] = {
        cmocka_unit_test(a_decimal_comma_locale_changes_nothing),
    };
    if (count == 2 && strcmp(arguments[1], "locale") == 0) {
        return cmocka_run_group_tests(locale_tests, NULL, NULL);
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
