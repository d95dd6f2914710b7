/* The preprocessor, the language, the limits, and the reasons for refusing a shader. No GL. */
#include "fallback/vertex/evaluator.h"
#include "tests/support/budget.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* In every shader here each attribute is (1, 2, 3, 4), and each uniform is 5s. */
#define MAIN(body)                                                                                 \
    "in vec4 a; uniform float u; uniform int n; out float o; void main() { " body " }"
#define X(expression) "gl_Position = vec4(" expression ", 0, 0, 1);"
#define IS(expression) MAIN(X(expression))
#define IF(condition) "\n#if " condition "\n#define R 1\n#else\n#define R 0\n#endif\n" IS("R")

static const ab_heap heap;
static const ab_evaluator_options desktop = {.compatibility = true};
static char text[2 << 20];

typedef struct example {
    const char *source;
    float x;
} example;

typedef struct refusal {
    const char *source;
    const char *message; /* a part of it */
    uint32_t line;
} refusal;

static float x_of(const char *source, const ab_evaluator_options *options)
{
    static const float floats[16] = {5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5};
    static const int32_t ints[4] = {5, 5, 5, 5};
    static const float vertex[] = {1, 2, 3, 4};
    ab_evaluator *evaluator = NULL;
    ab_error error;
    if (ab_evaluator_create(&heap, source, options, &evaluator, &error) != AB_OK) {
        fail_msg("%.400s\nline %u: %s", source, error.line, error.message);
        return NAN;
    }
    const ab_evaluator_info *info = ab_evaluator_describe(evaluator);
    ab_attribute_data attributes[16];
    const void *uniforms[16];
    assert_in_range(info->input_count, 0, 16);
    for (uint32_t i = 0; i < info->input_count; i++) {
        attributes[i] = (ab_attribute_data){vertex, sizeof vertex, .type = 0x1406, .size = 4};
        uniforms[i] = info->inputs[i].scalar == AB_INPUT_FLOAT ? (const void *)floats : ints;
    }
    const ab_evaluation_desc desc = {
        attributes, uniforms + info->attribute_count, &(ab_vertex_run){0, 1}, 1, 0, 1};
    ab_buffer scratch = {0};
    ab_evaluation found;
    const char *refused = ab_evaluator_run(evaluator, &desc, &heap, &scratch, &found);
    const float x = refused == NULL ? found.positions[0] : NAN;
    ab_buffer_release(&heap, &scratch);
    ab_evaluator_destroy(&heap, evaluator);
    return x;
}

/* NAN stands for a draw that is refused. */
static void check_examples(const example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        (void)snprintf(text, sizeof text, "#version 430\n%s", examples[i].source);
        const float x = x_of(text, &desktop);
        if (isnan(examples[i].x) ? !isnan(x) : x != examples[i].x) {
            fail_msg("%s\ngives %.9g, not %.9g", text, x, examples[i].x);
        }
    }
}

/* A line of UINT32_MAX is not checked. */
static void check_refusal(refusal expected, const ab_evaluator_options *options)
{
    ab_evaluator *evaluator = NULL;
    ab_error error = {0};
    const ab_result result =
        ab_evaluator_create(&heap, expected.source, options, &evaluator, &error);
    if (result != AB_ERROR_UNSUPPORTED_SHADER || strstr(error.message, expected.message) == NULL ||
        (error.line != expected.line && expected.line != UINT32_MAX)) {
        fail_msg("%.400s\ngives %d, on line %u: %s", expected.source, result, error.line,
                 error.message);
    }
    assert_null(evaluator);
}

static void macros_expand_as_in_c(void **state)
{
    (void)state;
    static const example examples[] = {
        {"#define A 1 + 2\n" IS("A * 3"), 7},
        {"#define F(x, y) x * y\n" IS("F(F(2, 3), (1, 4))"), 24},
        {"#define F (2)\n" IS("F"), 2},
        {"#define F() 3\n#define G F\n" IS("G ( )"), 3},
        {"#define u u + 1.0\n#undef u\n" MAIN("\n#define u (u + 1.0)\n" X("u")), 6},
        {"float F = 2.0;\n#define F(x) x\n" IS("F + F(1.0)"), 3},
        {"float A = 1.0;\n#define A B\n#define B (A + 1.0)\n" IS("A"), 2},
        {"float g = 7.0;\n#define f(x) x * g\n#define g(x) f(x)\n" IS("f(2.0)(9.0)"), 126},
        {"#define J(a, b, c) a ## b ## c\n#define N 4\n#define N2 9\n" IS("J(1, , 2) + J(N, 2, )"),
         21},
        {"#define N 1\nfloat first = N;\n#undef N\n#define N 2\n" IS("first * 10 + N"), 12},
        {"#define F(x) x\n" MAIN(X("F(1\n#if 1\n+ 2\n#endif\n)")), 3},
        {"#define LONG 1 + \\\n 2 /* and\n */ + 3 // no more\n" IS("LONG"), 6},
        {"#define MINUS -\n" IS("1 -MINUS 2"), 3},
        {"#\n#pragma optimize(off)\n#extension GL_any : warn\n#line 90\n" IS("__VERSION__"), 430},
        {"// \\\n" IS("1") "\n" MAIN("int i = 1; i +\\\r\n= 1; " X("i")), 2},
    };
    check_examples(examples, COUNT(examples));
}

static void conditions_choose_their_branches(void **state)
{
    (void)state;
    static const example examples[] = {
        {IF("1 + 2 * 3 == 7 && (1 << 4 | 3) == 19 && 7 / 2 % 2 == 1 && (6 & 3 ^ 1) == 3"), 1},
        {IF("-1 < 0 && 2 >= 2 && 2 <= 2 && !(2 > 2) && ~0 == -1 && 010 + 0x10 != 26 && 8 >> 1 == "
            "4"),
         1},
        {IF("0 && 1 / 0"), 0},
        {IF("1 || GL_never_asked"), 1},
        {IF("UNKNOWN"), 0},
        {"#define A 0" IF("defined A && defined(A) && !defined B && !A"), 1},
        {IF("defined GL_ES || __VERSION__ != 430"), 0},
        {"#if 0\n#if 1\n#error\n#else\n#error\n#endif\nit's @ not code\n#elif 1\n#define R 2\n"
         "#elif 1 / 0\n#else\n#error\n#endif\n" IS("R"),
         2},
        {"#ifndef R\n#define R 3\n#endif\n#ifdef R\n" IS("R") "\n#endif", 3},
    };
    check_examples(examples, COUNT(examples));
}

typedef struct fake_driver {
    const char *macro; /* the one that it defines, as 1 */
    bool broken;
    int probes;
} fake_driver;

static bool fake_compiles(void *user, const char *source)
{
    fake_driver *driver = user;
    driver->probes++;
    assert_memory_equal(source, "#version 300 es\n", 16);
    char defined[64];
    (void)snprintf(defined, sizeof defined, "#ifdef %s\n", driver->macro);
    const bool fails = strstr(source, defined) != NULL ||
                       (strstr(source, "#ifndef") != NULL && strstr(source, driver->macro) == NULL);
    return !driver->broken && !fails;
}

static void the_driver_is_asked_about_its_own_macros(void **state)
{
    (void)state;
    const char *source = "#version 300 es" IF("GL_ES && GL_EXT_one == 1 && !defined GL_EXT_two");
    const char *ordinary = "#version 300 es" IF("defined ONE || defined TWO || defined THREE");
    fake_driver driver = {"GL_EXT_one", false, 0};
    ab_evaluator_options options = {.es = true, .compiles = fake_compiles, .user = &driver};
    assert_true(x_of(source, &options) == 1);
    driver = (fake_driver){"GL_EXT_two", false, 0};
    assert_true(x_of(source, &options) == 0);
    driver.probes = 0;
    assert_true(x_of(ordinary, &options) == 0);
    assert_true(x_of("#version 300 es\n" IS("1"), &options) == 1);
    assert_int_equal(driver.probes, 1);

    driver.macro = "TWO";
    check_refusal((refusal){ordinary, "the driver defines a macro of its own", 0}, &options);
    driver.broken = true;
    check_refusal((refusal){source, "whether the driver defines `GL_EXT_one`", 2}, &options);
    options.compiles = NULL;
    check_refusal((refusal){source, "whether the driver defines `GL_EXT_one`", 2}, &options);
}

static void expressions_follow_glsl(void **state)
{
    (void)state;
    static const example examples[] = {
        {IS("1e1 + .5 + 2. + 25E-2f + 1.5e+1 + 0x1e+1 + 017 + 3u"), 76.75F},
        {IS("0.1"), 0.1F},
        {IS("3.14159265358979323846264"), 3.14159265358979323846264F},
        {IS("2 + 3 * 4 - 6 / 4 - (1 << 2 + 1) + (7 & 2 | 8 ^ 1) + 7 % 4"), 19},
        {IS("(-n >> 1) + int(uint(-n) >> 28) + ~n"), 6},
        {IS("1 < 2 == true ^^ false ? 4 : 5"), 4},
        {IS("a.wzyx.yz.y + a[2] + a.q + a.gg[1] + u.x"), 16},
        {IS("(mat2(a) * vec2(1, 10)).x + (vec2(1, 10) * mat2(a)).y"), 74},
        {IS("(mat2x3(a, a.xy) * mat3x2(a, a.xy))[2][1] + transpose(mat3x2(a, 5, 6))[0][2]"), 9},
        {IS("mat3(mat2(a))[2][2] + mat2(u)[1][1] + mat2(u)[1][0] + (mat2(a) + 1.0)[1].y"), 11},
        {IS("int(-a.z / 2.0) + float(bool(a.x)) + ivec2(a).y + vec4(n).length()"), 6},
        {IS("float[](7, 8, 9)[n - 4] + a[n - 2]"), 12},
        {IS("mod(-a.x, 4.0) + fract(-0.25 * a.x) + floor(-0.5 * a.x) + ceil(0.5 * a.x)"), 3.75F},
        {IS("clamp(n, 0, 3) + max(a, 2.5).x + step(2.0, a).y + sign(-u) + abs(-n)"), 10.5F},
        {IS("length(a.zw) + dot(a, a) + cross(a.xyz, a.zyx).y + smoothstep(0.0, 4.0, a.y)"), 43.5F},
        {IS("mix(a.xy, a.zw, bvec2(false, true)).y + mix(a.x, u, 0.25) + "
            "uintBitsToFloat(0x40000000u)"),
         8},
        {IS("any(not(equal(a, vec4(1, 2, 3, 5)))) && a.xy != a.xz && !all(lessThan(a, a.wwww))"),
         1},
        {MAIN("int i = 1; int j = i++; j += --i * 10; j <<= 1; " X("j")), 22},
        {MAIN("vec4 v = a; v.zx = v.xz; v.yw *= mat2(a); v[n - 4] += 1.0; " X("v.x + v.y")), 14},
        {MAIN("int i = 0; a.x > 3.0 && ++i > 0; a.x < 3.0 ? i += 2 : i += 4; " X("i")), 2},
    };
    check_examples(examples, COUNT(examples));
}

static void statements_and_declarations_follow_glsl(void **state)
{
    (void)state;
    static const example examples[] = {
        {MAIN("float x = 1.0; { float x = x + 1.0; x *= 5.0; } " X("x")), 1},
        {MAIN("float x = 0.0; if (a.x > 0.0) if (a.y > 9.0) x = 1.0; else x = 2.0; " X("x")), 2},
        {MAIN(X("1") "if (u > 1.0) return; " X("2")), 1},
        {MAIN("int s = 0; for (int i = 0; i < 9; i++) { if (i == 2) continue; if (i > n) break; s "
              "+= i; }" X("s")),
         13},
        {MAIN("int i = 0, s = 0; while (i < 3) s += ++i; do s *= 2; while (false); " X("s")), 12},
        {MAIN("int s = 0; for (int i = 0, j = 0; i < 3; i++, u < 0.0 ? j++ : 0) s += j; " X("s")),
         0},
        {MAIN("int s = 0; switch (n) { case 4: s = 1; default: s += 2; case 6: s += 4; break; case "
              "7: s = 9; }" X("s")),
         6},
        {MAIN("int s = 0; switch (n) { default: s = 1; break; case 4: int t; case 5: t = 3; s = t; "
              "}" X("s")),
         3},
        {"float g = 1.0; float get() { return g; }" MAIN("float g = 2.0; " X("get()")), 1},
        {"float f(float x) { return 1.0; } float f(int x) { return 2.0; } float f(vec2);"
         "float f(vec2 x) { return 4.0; }" IS("f(u) + f(n) * 10.0 + f(ivec2(1)) * 100.0"),
         421},
        {"void f(float i, out float r, inout vec2 b) { i = 9.0; r = b.x; b *= 2.0; }" MAIN(
             "vec4 v = a; f(v.x, v.y, v.wz); " X("v.x + v.y * 10.0 + v.z * 100.0")),
         641},
        {"float round(float x) { return 7.0; } float max(vec3 v) { return v.z; }" IS(
             "round(u) + max(a.xyz) + max(1.0, u)"),
         15},
        {"struct S { float x; vec2 v[2]; }; S make(float x) { return S(x, vec2[2](vec2(x), vec2(3, "
         "4))); }" MAIN("S s[2]; s[1] = make(u); S t = {1, {{2, 3}, a.zw}}; " X(
             "s[1].v[1].y + s[1].x + t.v[1].x")),
         12},
        {"const int N = 1 + 1; const float[N * 2] w = float[](1, 2, 4, 8);" IS("w[N] + w.length()"),
         8},
        {"layout(location = 1) flat out highp vec2 v; invariant gl_Position; layout(std140) "
         "uniform;"
         "out gl_PerVertex { vec4 gl_Position; float gl_ClipDistance[]; }; out Data { float k; } "
         "data;;" MAIN(
             "float sample = 2.0; data.k = sample; gl_ClipDistance[0] = 1.0; " X("data.k")),
         2},
        {MAIN("gl_Position = ftransform();"), 1000},
    };
    check_examples(examples, COUNT(examples));
}

static void what_the_position_does_not_depend_on_is_no_cause_for_refusal(void **state)
{
    (void)state;
    static const example examples[] = {
        {"uniform sampler2D s;" MAIN(
             "vec4 v = a; v.zw = texture(s, v.xy).rg; o = sin(v.y); " X("v.y")),
         2},
        {MAIN("float x = u; for (int i = 0; i < n; i++) { if (o > x) break; o += x; } " X("x")), 5},
        {MAIN("for (int i = 0; i < 200; i++) for (int j = 0; j < 200; j++) o = a.x * u + i; " X(
             "u")),
         5},
        {MAIN(X("u") "while (true) { if (cos(o) > 0.0) return; o++; }"), 5},
        {MAIN("dvec2 d = dvec2(a.xy) * 2.0lf; float g[2][2]; g[n][0] = 1.0; o = float(d.x); " X(
             "a.x")),
         1},
        {"buffer B { float f[]; };" MAIN(
             "f[n] = gl_DepthRange.near + gl_LightSource[n].position.x; " X("u")),
         5},
        {MAIN("o = 1.0 / (a.x - a.x) + floor(0.1 * 10.0); " X("u")), 5},
        {"float y; float f(float x) { y = x; return x++; }" MAIN("float x = u;" X("x * f(x)")), 25},
        {IS("u > 0.0 ? 1.0 : sin(u)"), 1},
        {IS("u < 0.0 ? 1.0 : sin(u)"), NAN},
        {IS("a.x == 1.0 ? 3.0 : 1.0 / (a.x - 1.0)"), 3},
    };
    check_examples(examples, COUNT(examples));
}

static void what_cannot_be_computed_is_refused_with_its_cause_and_line(void **state)
{
    (void)state;
    static const refusal refusals[] = {
        {MAIN("\nfloat s = sin(u);\n" X("s + 1.0")), "`sin`, whose precision differs", 2},
        {"uniform sampler2D s;\n" IS("texture2D(s, a.xy).x"), "a texture, through `texture2D`", 2},
        {MAIN("float x = 0.0;\nfor (int i = 0; i < n; i++)\nx++;" X("x")), "a loop", 2},
        {MAIN("float x = 0.0; for (int i = 0; i < 257; i++) x++;" X("x")), "a loop", 1},
        {MAIN("float x = 0.0, y = 0.0, z = 0.0; while (u > o) { if (y > 0.0) x = 1.0; if (z > 0.0) "
              "y = 1.0; z = 1.0; }" X("x")),
         "a loop", 1},
        {MAIN(X("1") "while (a.x > 0.0) return;" X("2")), "a loop", 1},
        {MAIN("float x = 0.0; if (sin(u) > 0.0) { int i = 0; if (cos(u) > 0.0) i = 1; if (i == 0) "
              "x = 1.0; }" X("x")),
         "`sin`", 1},
        {MAIN("float x = 1.0; modf(u, x);" X("x")), "the function `modf`", 1},
        {"float x = 1.0; void f(vec2 v) { x = 2.0; } void f(vec3 v) {}" MAIN(
             "f(sin(a.xy));" X("x")),
         "overload", 1},
        {MAIN("float r[2]; r[0] = 1.0; r[int(a.x)] = 2.0;" X("r[0]")), "an indexed assignment", 1},
        {MAIN("mat2 m = mat2(1); m[n][n] = 2.0;" X("m[1][1]")), "an index that cannot be followed",
         1},
        {MAIN("float x = u;" X("x * 2.0 + x++")), "the order in which operands", 1},
        {"float x = 1.0; float f() { return x = 2.0; }" IS("vec2(x, f()).x"), "the order", 1},
        {"float x = 1.0; float f() { return x = 2.0; }" MAIN("x += f();" X("x")), "the order", 1},
        {MAIN("\nfloat x;" X("x")), "`x`, which is not given a value", 2},
        {MAIN(""), "`gl_Position`, which is not given a value", 0},
        {IS("gl_DrawID"), "`gl_DrawID`, which is not supported", 1},
        {"uniform double d;" IS("d"), "`d`, whose type is not supported", 1},
        {"uniform B { float f; } b[2];" IS("b[0].f"), "`b`, whose type is not supported", 1},
        {"layout(location = 1, component = 2) in float c;" IS("c"), "`c`, whose type is not", 1},
        {IS("floor(0.1 * 10.0)"), "may round either way", 0},
        {"float f();\n" IS("f()"), "`f` is not defined in this source", 2},
        {"float f();", "`main` is not defined", 0},
        {"\nsubroutine void f();" IS("1"), "cannot be read at `subroutine`", 2},
        {MAIN("\n\nfloat x = 1.0 @ 2.0;"), "cannot be read at `@`", 3},
        {"void main() {", "ends too soon", 1},
        {"\n#include \"a\"", "the directive #include", 2},
        {"#if 1\n", "#if has no #endif", 1},
        {"\n#else", "#else has no #if", 2},
        {"#if 1 +\n#endif", "the condition of #if", 1},
        {"#if 1 << 31\n#endif", "the condition of #if", 1},
        {"#define F(a, b) a\nF(1)", "the arguments of the macro `F`", 2},
        {"\n// \\\n" IS("1"), "a comment ends in a backslash", 2},
    };
    for (size_t i = 0; i < COUNT(refusals); i++) {
        check_refusal(refusals[i], &desktop);
    }
    check_refusal((refusal){IS("gl_Vertex.x"), "`gl_Vertex`, which is not supported", 1},
                  &(ab_evaluator_options){0});
}

static void a_position_needs_32_bits_all_the_way(void **state)
{
    (void)state;
    static const struct {
        const char *source;
        ab_full_precision least;
    } cases[] = {
        {IS("u"), AB_FULL_FROM_HIGHP},
        {"precision mediump float;" IS("u"), AB_FULL_FROM_MEDIUMP},
        {"precision lowp float; uniform highp float h;" IS("h"), AB_FULL_FROM_HIGHP},
        {"precision mediump int;" IS("n"), AB_FULL_FROM_MEDIUMP},
        {"const lowp int k = 5;" IS("u + float(k - 5)"), AB_FULL_FROM_HIGHP},
        {MAIN("lowp float x = u;" X("x")), AB_FULL_FROM_LOWP},
        {MAIN("{ precision lowp float; } float x = u;" X("x")), AB_FULL_FROM_HIGHP},
        {"mediump float f(float x) { return x; }" IS("f(u)"), AB_FULL_FROM_MEDIUMP},
        {"float f(mediump float x) { return x; }" IS("f(u)"), AB_FULL_FROM_MEDIUMP},
        {"struct S { mediump float x; };" IS("S(u).x"), AB_FULL_FROM_MEDIUMP},
        {"float f(float x) { float y = x; return y; } precision lowp float; uniform highp float "
         "h;" IS("f(h)"),
         AB_FULL_FROM_HIGHP},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (ab_full_precision full = AB_FULL_FROM_HIGHP; full <= AB_FULL_NEVER; full++) {
            ab_evaluator_options options = {.full_precision = full};
            assert_true(x_of(cases[i].source, &options) == 5);
            options.es = true;
            if (full >= cases[i].least && full != AB_FULL_NEVER) {
                assert_true(x_of(cases[i].source, &options) == 5);
            } else {
                check_refusal((refusal){cases[i].source, "precision is under 32 bits", UINT32_MAX},
                              &options);
            }
        }
    }
}

/* In `middle`, @ counts from 1 and $ from 0. */
static const char *repeated(const char *start, const char *middle, int count, const char *end)
{
    char *at = text + sprintf(text, "%s", start);
    for (int i = 0; i < count; i++) {
        for (const char *from = middle; *from != '\0'; from++) {
            at += *from == '@' || *from == '$' ? sprintf(at, "%d", i + (*from == '@'))
                                               : sprintf(at, "%c", *from);
        }
    }
    (void)sprintf(at, "%s", end);
    return text;
}

static void each_limit_refuses_by_name(void **state)
{
    (void)state;
    static const struct {
        const char *start, *middle;
        int count;
        const char *end, *message;
    } cases[] = {
        {"", "    ", 1 << 18, IS("1"), "source is too long"},
        {"", ";", 1 << 18, "", "too many tokens"},
        {"", "a", 1025, "", "is too long"},
        {"", "#if 1\n", 161, "", "nested too deeply"},
        {"#if ", "!", 10000, "1\n#endif", "nested too deeply"},
        {"float x = ", "- ", 10000, "1;", "nested too deeply"},
        {"float x = ", "(", 10000, "", "nested too deeply"},
        {"", "struct S {", 10000, "", "nested too deeply"},
        {"void main() {", "if (true) ", 10000, ";}", "nested too deeply"},
        {"void main() { main(); }", "", 0, "", "nested too deeply"},
        {"#define F(x) x\n", "#define M$ F(M@)\n", 200, "M0", "nested too deeply"},
        {"", "#define M$ M@ M@\n", 40, "M0", "too many tokens"},
        {"#define M40\n", "#define M$ M@ M@\n", 40, "M0", "too many steps"},
        {"void f0() {}", "void f@() { f$(); f$(); f$(); f$(); }", 12, "void main() { f12(); }",
         "too large"},
        {"in vec4 a; void main() { vec4 v = a;", "v *= v;", 13, "gl_Position = v; }",
         "too long a chain"},
        {"in vec4 a; void main() { vec4 v = a;", "v = max(v, a + @.0);", 900, "gl_Position = v; }",
         "too many operations"},
        {"uniform vec4 list[5000]; void main() { gl_Position = list[gl_VertexID]; }", "", 0, "",
         "too many uniforms"},
        {"void main() { float x = 0.0;", "x += float(gl_VertexID / @);", 200, X("x") "}",
         "too many values"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *source =
            repeated(cases[i].start, cases[i].middle, cases[i].count, cases[i].end);
        check_refusal((refusal){source, cases[i].message, UINT32_MAX}, &desktop);
    }
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    const char *source = repeated(
        "#version 300 es\n#if defined GL_EXT_one && !defined TWO\n"
        "#define F(x, y) x ## y\nuniform B { mat4 m[2]; } b; in vec4 a;\n"
        "struct S { vec4 v; }; vec4 f(S s) { return s.v; } void main() { vec4 v1 = a;",
        "for (int i = 0; i < 2; i++) if (a.x > @.0) F(v, 1) = b.m[gl_VertexID] * f(S(floor(v1)));",
        3, "gl_Position = v1; }\n#endif");
    fake_driver driver = {"GL_EXT_one", false, 0};
    const ab_evaluator_options options = {.es = true, .compiles = fake_compiles, .user = &driver};
    int failing = 0;
    for (bool failed = true; failed; failing++) {
        ab_error error = {0};
        budget memory = {.left = failing};
        const ab_heap frail = {budget_allocator(&memory), NULL};
        ab_evaluator *evaluator = NULL;
        const ab_result result = ab_evaluator_create(&frail, source, &options, &evaluator, &error);
        failed = memory.left < 0;
        if (result != (failed ? AB_ERROR_OUT_OF_MEMORY : AB_OK)) {
            fail_msg("allocation %d gives %d: %s", failing, result, error.message);
        }
        assert_int_equal(evaluator == NULL, failed);
        ab_evaluator_destroy(&frail, evaluator);
        assert_int_equal(memory.live, 0);
    }
    assert_true(failing > 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(macros_expand_as_in_c),
        cmocka_unit_test(conditions_choose_their_branches),
        cmocka_unit_test(the_driver_is_asked_about_its_own_macros),
        cmocka_unit_test(expressions_follow_glsl),
        cmocka_unit_test(statements_and_declarations_follow_glsl),
        cmocka_unit_test(what_the_position_does_not_depend_on_is_no_cause_for_refusal),
        cmocka_unit_test(what_cannot_be_computed_is_refused_with_its_cause_and_line),
        cmocka_unit_test(a_position_needs_32_bits_all_the_way),
        cmocka_unit_test(each_limit_refuses_by_name),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
