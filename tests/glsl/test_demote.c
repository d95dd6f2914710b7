/* The text that demotion writes. */
#include "fake_driver.h"
#include "reference.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GL330 "#version 330\n"

static void remove_spaces(char *text)
{
    char *to = text;
    for (const char *from = text; *from != '\0'; from++) {
        if (*from != ' ') {
            *to++ = *from;
        }
    }
    *to = '\0';
}

/* Fails unless `text`, which it frees, holds `part`. Spaces do not count. */
static void expect_part(char *text, const char *part)
{
    char wanted[2048];
    snprintf(wanted, sizeof wanted, "%s", part);
    remove_spaces(wanted);
    remove_spaces(text);
    if (strstr(text, wanted) == NULL) {
        fail_msg("expected\n%s\nin\n%s", wanted, text);
    }
    free(text);
}

static void expect_demoted(const char *source, const char *expected)
{
    char whole[1024];
    char wanted[1024];
    snprintf(whole, sizeof whole, GL330 "%s", source);
    snprintf(wanted, sizeof wanted, "#line 2\n%s\n", expected);
    expect_part(fake_demote(&(fake_driver){0}, whole, ""), wanted);
}

static void expect_unchanged(const char *source)
{
    expect_demoted(source, source);
}

static void an_output_loses_what_a_global_cannot_have(void **state)
{
    (void)state;
    expect_demoted("layout(location = (1)) out lowp vec4 a, b;", "lowp vec4 a, b;");
    expect_demoted("invariant precise out layout(index = 1) flat int a;", "precise int a;");
    expect_demoted("out vec4 a; invariant a; invariant b;", "vec4 a; invariant b;");
    expect_demoted("int a; layout(blend_support_screen) out; int b;", "int a; int b;");
    expect_demoted("#if A\nlayout(x)\n#else\nlayout(y)\n#endif\nout int a;",
                   "#if A\n\n#else\n\n#endif\nint a;");
}

static void parameters_inputs_and_built_in_outputs_stay(void **state)
{
    (void)state;
    expect_unchanged("void f(out int a, const in int b, highp out int c);");
    expect_unchanged("layout(depth_less) out float gl_FragDepth; out int gl_SampleMask[];");
    expect_unchanged("#define P out int a, out int b\nvoid f(P);");
    expect_unchanged("#define COPY(in, out) out = in\nCOPY(a, b);");
    expect_unchanged("#define F(p) void f(p)\nF(out int a);");
    expect_demoted("#if A\nlayout(x) in\n#else\nout\n#endif\nint a;",
                   "#if A\nlayout(x) in\n#else\n\n#endif\nint a;");
    expect_demoted("#if A\nvoid f(\n#else\nvoid g(\n#endif\nout int a); out int b;",
                   "#if A\nvoid f(\n#else\nvoid g(\n#endif\nout int a); int b;");
}

static void macros_are_demoted_only_for_outputs(void **state)
{
    (void)state;
    expect_demoted("#define O out\nO int a; void f(O int b);",
                   "#define O\nO int a; void f(out O int b);");
    expect_demoted("#define AT(n) layout(location = n)\nAT(0) in int a; AT(1) out int b;",
                   "#define AT(n) layout(location = n)\nAT(0) in int a; int b;");
    expect_demoted("#define A B\n#define B layout(x) out\nA int a;",
                   "#define A B\n#define B\nA int a;");
    expect_demoted("#define D(n) out int n;\nD(a) layout(x) in int b;",
                   "#define D(n) int n;\nD(a) layout(x) in int b;");
    expect_unchanged("#ifdef DEAD\n#define V out\n#else\n#define V in\n#endif\nlayout(x) V int a;");
    expect_unchanged("#ifdef DEAD\nout int a;\n#else\nin int a;\n#endif\ninvariant a;");
    expect_demoted(
        "#define D(q) layout(x) q int\nD(in) a; D(out) b;",
        "#define D(q) layout(x) q int\n#undef ab_macro_copy_D\n#define ab_macro_copy_D(q) q int\n"
        "#line 3\nD(in) a; ab_macro_copy_D(ab_nothing) b;");
}

static void main_is_renamed_but_not_a_member_of_that_name(void **state)
{
    (void)state;
    expect_demoted("struct S { int main; }; void main(); void main() { s.main; domain(); }",
                   "struct S { int main; }; void ab_main(); void ab_main() { s.main; domain(); }");
    expect_demoted("#define main f\nvoid main() {}",
                   "#define ab_main f\nvoid ab_main() {}\n#undef main\n#undef ab_main");
}

static void the_callers_macros_end_with_its_text(void **state)
{
    (void)state;
    expect_demoted(
        "#define x y\n#define GL_ES 1\n#define __A__\n#define z // \\",
        "#define x y\n#define GL_ES 1\n#define __A__\n#define z // \\\n#undef x\n#undef z");
}

static void directives_follow_the_version_and_whatever_turns_them_off(void **state)
{
    (void)state;
    fake_driver driver = {0};
    expect_part(fake_demote(&driver,
                            "\xEF\xBB\xBF"
                            "int a;",
                            "#x\n"),
                "#x\n#line 0\nint a;");
    expect_part(fake_demote(&driver, "#version 100\n", "#x\n"), "#x\n#line 2\n");
    expect_part(fake_demote(&driver, "\n#version 150", "#x\n"), "#version 150\n#x\n#line 1\n");
    expect_part(fake_demote(&driver, GL330 "#line 70\n#extension all : disable\nint a;", "#x\n"),
                "disable\n#x\n#line 71\nint a;");
}

static void globals_follow_every_extension(void **state)
{
    (void)state;
    fake_driver driver = {0};
    expect_part(fake_demote(&driver, "#extension A : enable\nint a; gl_FragColor", ""),
                "enable\nab_widest vec4 ab_frag_color; int a; ab_frag_color");
#define GLOBALS_ONCE                                                                               \
    "#ifndef ab_declared\n#define ab_declared\nab_widest vec4 ab_frag_color;\n#endif\n"
    expect_part(fake_demote(&driver, GL330 "#if A\nint a;\n#endif\n#extension B\ngl_FragColor", ""),
                "#if A\n" GLOBALS_ONCE
                "#line 3\nint a;\n#endif\n#line 5\n#extension B\n" GLOBALS_ONCE
                "#line 6\nab_frag_color");
}

static void a_hidden_built_in_is_saved_for_the_wrapper(void **state)
{
    (void)state;
    fake_driver driver = {0};
    expect_part(fake_demote(&driver, "uniform float abs;", ""),
                "{ return abs(ab_no_1); } uniform float abs;\n#define ab_own_abs abs\n#define "
                "abs(a) ab_built_in_abs(a)\n");
    expect_unchanged("float f() { return abs(min(s.max, 1.0)); }");
}

static void the_instance_number_gets_its_offset_once(void **state)
{
    (void)state;
    fake_driver driver = {0};
    expect_part(fake_demote_vertex(&driver, GL330 "out int a; void main() { 2 * gl_InstanceID; }"),
                "uniform int ab_first_instance; out int a;"
                "void ab_main() { 2 * (ab_first_instance + gl_InstanceID); }");
    expect_part(
        fake_demote_vertex(&driver, "#define gl_InstanceID gl_InstanceIDARB\ngl_InstanceID"),
        "#define gl_InstanceID gl_InstanceIDARB\nuniform int ab_first_instance;"
        "(ab_first_instance + gl_InstanceID)");
}

typedef struct generator {
    reference_random random;
    char source[1 << 15];
    char expected[1 << 15];
} generator;

static void append(char *text, const char *more, size_t length)
{
    char *end = text + strlen(text);
    memcpy(end, more, length);
    end[length] = '\0';
}

/* Adds a word, perhaps split over lines, and something that only separates it from the next. */
static void add_word(generator *self, const char *word, size_t length)
{
    static const char *const gaps[] = {
        " ",
        "\t",
        "\n",
        "\r\n",
        "\r",
        "/**/",
        "/* out ( */",
        "/*/ main */",
        "// out \\\n(\n",
        "\n#pragma out (\n",
        " \\\r\n ",
        "\n#if 0\n(\n#endif\n",
    };
    const bool dropped = word[0] == '-';
    word += dropped;
    length -= dropped;
    if (length == 4 && strncmp(word, "main", 4) == 0) {
        append(self->expected, "ab_main", 7);
    } else if (!dropped) {
        append(self->expected, word, length);
    }
    const size_t split = reference_random_below(&self->random, 8) == 0 ? length - 1 : 0;
    append(self->source, word, split);
    if (split > 0) {
        append(self->source, "\\\n", 2);
    }
    append(self->source, word + split, length - split);

    const char *gap = gaps[reference_random_below(&self->random, AB_COUNT(gaps))];
    append(self->source, gap, strlen(gap));
    append(self->expected, gap, strlen(gap));
}

/* Removes spaces and line continuations, and counts the latter. */
static int join_lines(char *text)
{
    int count = 0;
    for (char *at = strstr(text, "\\\n"); at != NULL; at = strstr(at, "\\\n")) {
        memset(at, ' ', 2);
        count++;
    }
    remove_spaces(text);
    return count;
}

static void spacing_and_order_do_not_change_what_is_dropped(void **state)
{
    (void)state;
    /* A minus marks the words that must go. */
    static const char *const statements[] = {
        "-out vec4 a ; ",
        "-layout -( -location -= -( -1 -) -) -out highp vec4 b [ 2 ] , c ; ",
        "-invariant -out -layout -( -index -= -1 -) vec2 d ; ",
        "-layout -( -blend_support_screen -) -out -; ",
        "layout ( location = 0 ) flat in int outer ; ",
        "layout ( depth_any ) out float gl_FragDepth ; ",
        "layout ( std140 ) uniform Block { vec4 without ; } ; ",
        "void f ( out int x , inout int y [ ( 2 ) ] , out int z ) { for ( ; ; ) { } } ",
        "void main ( ) { } ",
    };
    static generator self;
    for (uint64_t seed = 1; seed <= 500; seed++) {
        self = (generator){{seed}, GL330, GL330 "#line 2\n"};
        for (int n = 0; n < 8; n++) {
            const char *at = statements[reference_random_below(&self.random, AB_COUNT(statements))];
            for (; *at != '\0'; at += strcspn(at, " ") + 1) {
                add_word(&self, at, strcspn(at, " "));
            }
        }
        append(self.expected, "\n", 1);
        char *text = fake_demote(&(fake_driver){0}, self.source, "");
        assert_int_equal(join_lines(text), join_lines(self.source));
        join_lines(self.expected);
        assert_string_equal(text, self.expected);
        free(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_output_loses_what_a_global_cannot_have),
        cmocka_unit_test(parameters_inputs_and_built_in_outputs_stay),
        cmocka_unit_test(macros_are_demoted_only_for_outputs),
        cmocka_unit_test(main_is_renamed_but_not_a_member_of_that_name),
        cmocka_unit_test(the_callers_macros_end_with_its_text),
        cmocka_unit_test(directives_follow_the_version_and_whatever_turns_them_off),
        cmocka_unit_test(globals_follow_every_extension),
        cmocka_unit_test(a_hidden_built_in_is_saved_for_the_wrapper),
        cmocka_unit_test(the_instance_number_gets_its_offset_once),
        cmocka_unit_test(spacing_and_order_do_not_change_what_is_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
