/* The forms that .shader files are written in, and the errors for those that are wrong. */
#include "loading.h"

#include <stdio.h>

/* Each text's first pass is `Blend One One`, and it has this one warning or, with NULL, none. */
static void assert_all_additive(const char *const *texts, size_t count, const char *warning)
{
    for (size_t i = 0; i < count; i++) {
        const loaded both = load(texts[i], NULL);
        assert_state_is(&first_pass(both)->state, "Blend One One");
        assert_warning(both, warning);
        unload(both);
    }
}

static void block_comments_nest(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        IN_PASS("Blend One One /* before:\n /* tinted */\n Blend DstColor Zero\n */"),
        IN_PASS("Blend One One /*/* a /**/ Blend Off */ Blend Off /* b */ Blend Off */"),
        IN_PASS("/* /* a */ 5\" wide */ Blend One One"),
        IN_PASS("Blend One /* /* a */ Zero */ One"),
        IN_PASS("/* /* a */ } } } and so on */ Blend One One"),
        IN_SUBSHADER("/* Pass { CGPROGRAM /* a */ ENDCG } */ Pass { Blend One One }"),
        "/* /* a */ Shader \"Old\" {} */" IN_PASS("Blend One One"),
    };
    assert_all_additive(texts, COUNT(texts), NULL);
}

static void a_lone_opener_inside_a_comment_opens_nothing(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        IN_PASS("/* see Shaders/*.cginc */ Blend One One"),
        IN_PASS("/* a/* b/* */ Blend One One /* c */ CGPROGRAM /* d */ ENDCG"),
        IN_PASS("/* a /*/ Blend One One /**/"),
        IN_PASS("/* a/*.x */ Blend One One /* /* b */ Blend Off */"),
        IN_PASS("Blend One One /* a/*.x /* b */ Blend Off */"),
    };
    assert_all_additive(texts, COUNT(texts), NULL);
}

static void a_comment_that_reads_well_both_ways_ends_early_with_a_warning(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        IN_PASS("/* a/*.x */ Blend One One // */\n"),
        IN_PASS("/* a/*.x */ Blend One One Name \"*/\""),
        IN_PASS("/* a/*.x */ Blend One One CGPROGRAM //*/\nENDCG"),
    };
    assert_all_additive(texts, COUNT(texts), "is taken to end at its first */");
    assert_all_additive(&(const char *){IN_PASS("*/ Blend One One")}, 1, "closes no comment");
}

static void warning_and_error_directives_run_to_the_end_of_the_line(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        IN_PASS("Blend One One\n#warning do not use Blend Off here\n"),
        IN_PASS("# Error a \" or a } or a /* is only text\rBlend One One"),
        "#warning old\n" IN_SHADER("Properties {\n#warning unused\n} SubShader { Tags {\n"
                                   "#error\n} Pass { Blend One One } }") "#warning last",
    };
    assert_all_additive(texts, COUNT(texts), NULL);
}

#define DECAL "CGINCLUDE\n#pragma surface s Lambert decal:add\nENDCG\n"

static void an_include_block_may_stand_before_shader_or_in_properties(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        "HLSLINCLUDE } ENDHLSL glslinclude ENDGLSL " IN_PASS("Blend One One"),
        DECAL IN_SUBSHADER("CGPROGRAM ENDCG"),
        IN_SHADER("Properties { " DECAL "} SubShader { CGPROGRAM ENDCG }"),
        IN_SHADER("Properties { _A (\"\", 2D) = \"\" HLSLINCLUDE { ENDHLSL _B (\"\", Int) = 1 }"
                  "SubShader { Pass { Blend [_B] One } }"),
    };
    assert_all_additive(texts, COUNT(texts), NULL);
}

static void tags_may_lack_quotes(void **unused)
{
    (void)unused;
    static const struct {
        const char *tags;
        int32_t queue;
    } cases[] = {{"Queue = Transparent RenderType = My.Type", 3000},
                 {"RenderType=My.Type,\"Queue\"=Geometry-1", 1999},
                 {"Queue = Overlay + 10 \"RenderType\" = \"My.Type\"", 4010},
                 {"Queue=AlphaTest - 5; RenderType=\"My.Type\"", 2445},
                 {"RenderType = My.Type // Queue = 1\nQueue = 2750", 2750}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        char text[200];
        snprintf(text, sizeof text, IN_SUBSHADER("Tags {%s}"), cases[i].tags);
        const loaded both = load(text, NULL);
        assert_int_equal(both.resolved->subshaders[0]->queue, cases[i].queue);
        assert_int_equal(both.resolved->subshaders[0]->tag_count, 2);
        assert_string_equal(both.resolved->subshaders[0]->render_type, "My.Type");
        assert_warning(both, NULL);
        unload(both);
    }
}

static void commands_take_every_form_that_tools_write(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {
        {"ColorMask RGB -1", "ColorMask RGB"},
        {"ColorMask 0 1 ColorMask [_N]-1", "ColorMask BA"},
        {"Blend -1 One One BlendOp -1 Max", "Blend One One BlendOp Max"},
        {"Blend One One Blend -1 Off", "Blend Off"},
        {"BlendOp [_N(a, b)] Cull [_N((1), \"]\")]", "BlendOp Min"},
        {"Blend[_N()][_N],[_N][_N(x)]", "Blend SrcColor SrcColor"},
        {"AlphaToMask True ColorMask Off", "AlphaToMask On ColorMask 0"},
        {"ColorMask 0 0 ColorMask [_N] 1", "ColorMask 0 0 ColorMask BA 1"},
        {"ColorMask 0 ColorMask ARGB", "Blend Off"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char text[200];
        snprintf(text, sizeof text,
                 IN_SHADER("Properties { _N (\"\", Int) = 3 } SubShader { Pass { %s } }"),
                 cases[i][0]);
        const loaded both = load(text, NULL);
        assert_state_is(&first_pass(both)->state, cases[i][1]);
        assert_warning(both, NULL);
        unload(both);
    }
}

static void other_commands_are_skipped_without_losing_the_place(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        IN_PASS("Cull [Blend] ZTest LEqual Offset -1, [_Units] LOD 200 Blend One One"),
        IN_PASS("Blend One One Stencil { Ref 1 Pass Replace ZFail Keep } Fog { Color (0,0,0,0) }"),
        IN_PASS(
            "PackageRequirements { \"a.b\": \"[1,2]\" } Material { Diffuse [_C] } Blend One One"),
        IN_PASS("Name \"Blend Off }\" Blend One One // Blend Off }\n /* } Blend Off */"),
        IN_PASS("CGPROGRAM } \" /* MY_ENDCG ENDCGX ENDHLSL Blend Off\nENDCG Blend One One"),
        IN_PASS("cgprogram // not yet ENDCG\n } Blend Off\n endcg Blend One One"),
        IN_SUBSHADER("Pass { CGPROGRAM\n// done ENDCG\nBlend One One } Pass { CGPROGRAM\nENDCG }"),
        IN_SHADER("Category { Category { SubShader { Pass {} } } Blend One One }"),
        IN_SHADER(
            "CustomEditor \"Pass\" Dependency \"A\" = \"B\" SubShader { Pass {} Blend One One }"),
    };
    assert_all_additive(texts, COUNT(texts), NULL);
}

static void a_program_ends_at_any_offset(void **unused)
{
    (void)unused;
    for (int length = 1; length < 200; length++) {
        char text[400];
        snprintf(text, sizeof text, IN_PASS("HLSLPROGRAM%*sENDHLSL ZWrite Off"), length, "");
        const loaded both = load(text, NULL);
        assert_false(first_pass(both)->zwrite);
        unload(both);
    }
}

static ab_result load_shader(const char *text, ab_error *error)
{
    loaded both;
    return try_load(file_of(text), NULL, &both, error);
}

static void errors_give_line_column_and_cause(void **unused)
{
    (void)unused;
    static const syntax_case cases[] = {
        {"", 1, 1, "the file is empty"},
        {"\357\273\277 \r\n", 1, 1, "the file is empty"},
        {"%YAML 1.1", 1, 1, "expected the word Shader"},
        {"Shader \342\200\234T\342\200\235 {}", 1, 8, "curly quotes"},
        {IN_PASS("\n BlendOp LinearLight"), 2, 10, "Unity has no blend operation LinearLight"},
        {IN_PASS("\n Blend SrcAlfa One"), 2, 8,
         "unknown blend factor 'SrcAlfa'; did you mean SrcAlpha?"},
        {IN_PASS("\n Blend ConstantColor One"), 2, 8, "unknown blend factor"},
        {IN_PASS("\r\n\r\nBlend 8 One One"), 3, 7, "no render target 8"},
        {IN_PASS("\rColorMask R 99999999999999999999"), 2, 13, "no render target"},
        {IN_PASS("\nBlend One"), 2, 11, "expected a blend factor"},
        {IN_SHADER("Properties {\n_A (\"\", Float) = 1e99 }"), 2, 18, "1e99 overflows"},
        {IN_SHADER("Properties {\n_A (\"\", Flaot) = 1 }"), 2, 9, "a property type"},
        {IN_SHADER("Properties {\n[Toggle _A (\"\", Float) = 1 }"), 2, 1, "never closed: add ]"},
        {IN_SHADER("Properties {\nSubShader {}"), 2, 1, "a closing brace is missing"},
        {IN_SUBSHADER("Tags {\n\"Queue\" = \"Overlay+99999999999\" }"), 2, 1, "overflows"},
        {IN_SUBSHADER("Tags {\n\"A\" \"B\" }"), 2, 5, "expected '='"},
        {IN_SUBSHADER("\nPass {\n Pass {}"), 3, 2,
         "brace is missing: Pass cannot stand inside the Pass of line 2"},
        {"Shader \"T\"\n{ SubShader { Pass { } }", 2, 1, "brace is missing: this Shader"},
        {IN_SHADER("\nPass {}"), 2, 1, "must stand inside a SubShader"},
        {IN_SUBSHADER("Pass\nBlend One One"), 2, 1, "expected '{'"},
        {IN_PASS("Name\n\"open"), 2, 1, "string is never closed"},
        {IN_PASS("/* /* a */ } */\nBlend Won One"), 2, 7, "unknown blend factor"},
        {IN_PASS("\nBlend -2 One One"), 2, 7, "no render target -2"},
        {IN_PASS("\nBlendOp [_Op(a, b]"), 2, 18, "expected ')'"},
        {IN_SUBSHADER("Tags {\nQueue = }"), 2, 9, "expected a tag's value"},
        {IN_SUBSHADER("Tags {\n\342\200\234Queue\342\200\235 = Overlay }"), 2, 1, "curly quotes"},
        {"CGINCLUDE\nENDCG\nSubShader {}", 3, 1, "expected the word Shader"},
        {IN_PASS("\n/* open"), 2, 1, "comment is never closed"},
        {IN_PASS("\n\tCGPROGRAM\nENDHLSL"), 2, 2, "CGPROGRAM block is never closed: add ENDCG"},
    };
    assert_syntax_errors(cases, COUNT(cases), load_shader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(block_comments_nest),
        cmocka_unit_test(a_lone_opener_inside_a_comment_opens_nothing),
        cmocka_unit_test(a_comment_that_reads_well_both_ways_ends_early_with_a_warning),
        cmocka_unit_test(warning_and_error_directives_run_to_the_end_of_the_line),
        cmocka_unit_test(an_include_block_may_stand_before_shader_or_in_properties),
        cmocka_unit_test(tags_may_lack_quotes),
        cmocka_unit_test(commands_take_every_form_that_tools_write),
        cmocka_unit_test(other_commands_are_skipped_without_losing_the_place),
        cmocka_unit_test(a_program_ends_at_any_offset),
        cmocka_unit_test(errors_give_line_column_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
