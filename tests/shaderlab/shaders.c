/* What .shader files mean: scopes, properties, tags, surface shaders and warnings. */
#include "loading.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A row of expected.tsv, from `queue` on, as the reader gives it. */
static void describe(const ab_subshader *subshader, int pass_index, int index, char text[256])
{
    const ab_pass *pass = subshader->passes[pass_index];
    const ab_target_state off = {.src = AB_FACTOR_ONE, .src_alpha = AB_FACTOR_ONE};
    const ab_target_state *real = &pass->state.targets[index];
    const ab_target_state *target = real->blend ? real : &off;
    snprintf(text, 256, "%d %d %d %s %s %s %s %s %s %s%s%s%s%s", subshader->queue, pass->zwrite,
             pass->state.alpha_to_mask, ab_factor_name(target->src), ab_factor_name(target->dst),
             ab_factor_name(target->src_alpha), ab_factor_name(target->dst_alpha),
             ab_op_name(target->op), ab_op_name(target->op_alpha), real->keep & 8 ? "" : "R",
             real->keep & 4 ? "" : "G", real->keep & 2 ? "" : "B", real->keep & 1 ? "" : "A",
             real->keep == 15 ? "0" : "");
}

typedef struct row {
    char shader[32];
    char material[32];
    int subshader;
    int pass;
    int target;
    char state[256];
} row;

static size_t read_rows(row rows[32])
{
    char *table = read_sample("expected.tsv");
    size_t count = 0;
    strtok(table, "\r\n");
    for (char *line; count < 32 && (line = strtok(NULL, "\r\n")) != NULL; count++) {
        row *at = &rows[count];
        int queue, zwrite, to_mask, used;
        assert_int_equal(sscanf(line, "%31s %31s %d %d %d %d %d %d %n", at->shader, at->material,
                                &at->subshader, &queue, &at->pass, &zwrite, &to_mask, &at->target,
                                &used),
                         8);
        snprintf(at->state, sizeof at->state, "%d %d %d %s", queue, zwrite, to_mask, line + used);
        for (char *tab; (tab = strchr(at->state, '\t')) != NULL;) {
            *tab = ' ';
        }
    }
    free(table);
    return count;
}

static void every_row_of_the_expected_table_holds(void **unused)
{
    (void)unused;
    row rows[32];
    const size_t count = read_rows(rows);
    assert_int_equal(count, 15);
    for (const row *at = rows; at < rows + count; at++) {
        char *shader = read_sample(at->shader);
        char *material = strcmp(at->material, "-") != 0 ? read_sample(at->material) : NULL;
        const loaded both = load(shader, material);

        /* A row for target 0 also stands for the targets that have none. */
        unsigned targets = at->target == 0 ? 0xFF : 1U << at->target;
        for (const row *other = at + 1; other < rows + count && other->target != 0; other++) {
            targets &= ~(1U << other->target);
        }
        for (int i = 0; i < AB_MAX_TARGETS; i++) {
            char found[256];
            describe(both.resolved->subshaders[at->subshader], at->pass, i, found);
            assert_string_equal(targets >> i & 1 ? found : at->state, at->state);
        }
        unload(both);
        free(shader);
        free(material);
    }
}

static void passes_have_their_kinds_names_and_languages(void **unused)
{
    (void)unused;
    const loaded both = load(
        IN_SHADER("SubShader { Pass { Name \"Plain\" } GrabPass { Name \"G\" \"_Behind\" }\n"
                  "UsePass \"Other/BASE\" Pass { Name \"Lit\" Tags { \"lightmode\" = \"Always\" }\n"
                  "CGPROGRAM\nENDCG } Pass { GLSLPROGRAM ENDGLSL } Pass { Color (1, 0, 0) } }\n"
                  "FallBack \"Diffuse\""),
        NULL);
    const ab_pass *const *passes = both.resolved->subshaders[0]->passes;
    assert_int_equal(both.resolved->subshaders[0]->pass_count, 6);
    assert_true(passes[0]->language == AB_LANGUAGE_FIXED_FUNCTION && passes[0]->state_only);
    assert_true(passes[1]->kind == AB_PASS_GRAB && passes[1]->language == AB_LANGUAGE_NONE);
    assert_string_equal(passes[1]->name, "_Behind");
    assert_true(passes[2]->kind == AB_PASS_USE && passes[2]->line == 2);
    assert_string_equal(passes[2]->name, "Other/BASE");
    assert_true(passes[3]->language == AB_LANGUAGE_HLSL && !passes[3]->state_only);
    assert_string_equal(passes[3]->tags[0].key, "LightMode");
    assert_int_equal(passes[4]->language, AB_LANGUAGE_GLSL);
    assert_false(passes[5]->state_only);
    assert_ptr_equal(ab_find_pass(both.resolved, "LIT"), passes[3]);
    assert_null(ab_find_pass(both.resolved, "Missing"));
    assert_string_equal(both.resolved->fallback, "Diffuse");
    assert_warning(both, NULL);
    unload(both);
}

static void queues_follow_their_tags(void **unused)
{
    (void)unused;
    static const struct {
        const char *value;
        int32_t queue;
    } cases[] = {{"Background", 1000},        {"geometry+1", 2001},        {"AlphaTest-10", 2440},
                 {" Transparent - 1 ", 2999}, {"OVERLAY", 4000},           {"2750", 2750},
                 {"Transparent+-5", 2995},    {"Overlay\302\240+1", 4001}, {"GeometryLast", 2500}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        char text[200];
        snprintf(text, sizeof text, IN_SUBSHADER("Tags { \"queue\" = \"%s\" }"), cases[i].value);
        const loaded both = load(text, NULL);
        assert_int_equal(both.resolved->subshaders[0]->queue, cases[i].queue);
        assert_warning(both, NULL);
        unload(both);
    }
}

static void inner_tags_override_outer_ones(void **unused)
{
    (void)unused;
    const loaded both = load(
        IN_SHADER("Category { Tags { \"Mine\" = \"outer\" \"IgnoreProjector\" = \"True\" } "
                  "SubShader { Tags { \"MINE\" = \"inner\" } Tags { \"rendertype\" = \"X\" } } "
                  "SubShader {} }"),
        NULL);
    const ab_subshader *first = both.resolved->subshaders[0];
    const ab_subshader *second = both.resolved->subshaders[1];
    assert_int_equal(first->tag_count, 3);
    assert_string_equal(ab_find_tag(first->tags, first->tag_count, "mine"), "inner");
    assert_string_equal(ab_find_tag(first->tags, first->tag_count, "ignoreprojector"), "True");
    assert_string_equal(first->render_type, "X");
    assert_string_equal(ab_find_tag(second->tags, second->tag_count, "Mine"), "outer");
    assert_string_equal(second->render_type, "");
    unload(both);
}

static void surface_options_give_unity_s_base_pass(void **unused)
{
    (void)unused;
    static const char fade[] = "Blend SrcAlpha OneMinusSrcAlpha ColorMask RGB";
    static const char premultiplied[] = "Blend One OneMinusSrcAlpha ColorMask RGB";
    static const char inherited[] = "Blend DstColor Zero";
    static const struct {
        const char *code;
        const char *state;
    } cases[] = {
        {"#pragma surface alpha Lambert keepalpha vertex:alpha // alpha", inherited},
        {"#pragma surface surf Standard alpha:fade", fade},
        {"  #  pragma surface surf Standard vertex:vert alpha : blend", fade},
        {"#pragma surface surf Lambert alpha:premul", premultiplied},
        {"#pragma surface surf BlinnPhong alpha", fade},
        {"#pragma surface surf Standard alpha", premultiplied},
        {"#pragma surface surf StandardSpecular alpha:auto", premultiplied},
        {"#pragma surface surf Lambert decal:add", "Blend One One"},
        {"#pragma surface surf Lambert decal:blend", "Blend SrcAlpha OneMinusSrcAlpha"},
        {"//#pragma surface a Lambert alpha\n/*\n#pragma surface a Lambert alpha\n*/\n"
         "#pragma surface surf Lambert",
         inherited},
    };
    static const char *const frames[] = {
        IN_SUBSHADER("CGPROGRAM\n%s\nENDCG Blend DstColor Zero"),
        IN_SHADER("SubShader { Blend DstColor Zero CGPROGRAM\nENDCG } CGINCLUDE\n%s\nENDCG"),
    };
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        char text[400];
        snprintf(text, sizeof text, frames[i % 2], cases[i / 2].code);
        const loaded both = load(text, NULL);
        const ab_pass *pass = first_pass(both);
        assert_true(pass->kind == AB_PASS_SURFACE && !pass->alpha_test);
        assert_state_is(&pass->state, cases[i / 2].state);
        assert_int_equal(pass->zwrite, cases[i / 2].state == inherited);
        assert_warning(both, NULL);
        unload(both);
    }
}

static void alphatest_gives_a_cutoff_and_no_blending(void **unused)
{
    (void)unused;
    const loaded both =
        load(IN_SHADER("Properties { _Cut (\"\", Range(0, 1)) = .25 } SubShader { "
                       "CGPROGRAM\n#pragma surface s Lambert alphatest:_Cut\nENDCG }"),
             NULL);
    const ab_pass *pass = first_pass(both);
    assert_true(pass->alpha_test && pass->alpha_cutoff == 0.25F && pass->zwrite);
    assert_false(pass->state.targets[0].blend);
    unload(both);
}

static void properties_have_their_defaults(void **unused)
{
    (void)unused;
    const loaded both = load(
        IN_SHADER("SubShader { Pass { ZWrite [_Script] ColorMask [_N] } } Properties {"
                  "[Header(a ] b)] [Space] _F (\"\", Range(-1, 1)) = -.5; _N (\"\", Integer) = +3 "
                  "_C (\"\", color) = (1., 0.5f, - 2) _V (\"\", Vector, 2) = (1, 2, 3, 4e1) "
                  "_T (\"\", 2d) = \"bump\" _E (\"\", Cube) = \"\" {} _F (\"\", Float) = 9 }"),
        NULL);
    static const ab_property expected[] = {
        {"_F", AB_PROPERTY_FLOAT, true, {-0.5F}, {0}, "", {0}},
        {"_N", AB_PROPERTY_INTEGER, true, {3}, {0}, "", {0}},
        {"_C", AB_PROPERTY_COLOR, true, {1, 0.5F, -2, 1}, {0}, "", {0}},
        {"_V", AB_PROPERTY_VECTOR, true, {1, 2, 3, 40}, {0}, "", {0}},
        {"_T", AB_PROPERTY_TEXTURE, true, {1, 1}, {0}, "bump", {0.5F, 0.5F, 1, 0.5F}},
        {"_E", AB_PROPERTY_OTHER_TEXTURE, true, {1, 1}, {0}, "", {0.5F, 0.5F, 0.5F, 1}},
        {"_Script", AB_PROPERTY_FLOAT, false, {0}, {0}, "", {0}},
    };
    assert_int_equal(both.resolved->property_count, COUNT(expected));
    for (size_t i = 0; i < COUNT(expected); i++) {
        const ab_property *found = both.resolved->properties[i];
        assert_ptr_equal(ab_find_property(both.resolved, expected[i].name), found);
        assert_true(found->type == expected[i].type && found->declared == expected[i].declared);
        assert_memory_equal(found->value, expected[i].value, sizeof found->value);
        assert_memory_equal(found->default_value, expected[i].value, sizeof found->value);
        assert_string_equal(found->texture, expected[i].texture);
        assert_memory_equal(found->texture_color, expected[i].texture_color, sizeof found->value);
    }
    assert_null(ab_find_property(both.resolved, "_f"));
    assert_state_is(&first_pass(both)->state, "ColorMask BA");
    assert_warning(both, "_Script is not declared");
    unload(both);
}

static void values_beat_the_material_which_beats_the_defaults(void **unused)
{
    (void)unused;
    char *shader_text = read_sample("traps.shader");
    char *material_text = read_sample("legacy.mat");
    const loaded plain = load(shader_text, NULL);
    const ab_file_desc file = file_of(material_text);
    ab_material *material = NULL;
    assert_int_equal(ab_material_read(&file, &material, NULL), AB_OK);
    free(shader_text);
    free(material_text);

    const ab_value values[] = {{"_Dst", {7}}, {"_SetByScript", {1}}, {"_Dst", {3}}, {"_Scr", {1}}};
    const ab_resolve_desc desc = {.material = material, .values = values, .value_count = 4};
    loaded again = {0};
    assert_int_equal(ab_shader_resolve(plain.shader, &desc, &again.resolved, NULL), AB_OK);
    ab_material_destroy(material);
    assert_state_is(&first_pass(again)->state, "Blend DstColor SrcColor, One SrcColor");
    assert_true(first_pass(again)->zwrite);
    assert_warning(again, "no property _Scr; did you mean _Src?");
    assert_state_is(&first_pass(plain)->state,
                    "Blend SrcAlpha OneMinusSrcAlpha, One OneMinusSrcAlpha");
    unload(again);
    unload(plain);
}

static void a_value_outside_its_enum_names_the_property(void **unused)
{
    (void)unused;
    const loaded both =
        load(IN_PASS("\nBlend [_F] One\nBlendOp [_O]\nColorMask [_M]\nZWrite [_Z]"), NULL);
    const struct {
        ab_value value;
        uint32_t line;
        uint32_t column;
        const char *cause;
    } cases[] = {
        {{"_F", {11}},
         2,
         8,
         "_F is 11 as it was set, but a blend factor is a whole number from 0 to 10"},
        {{"_F", {1.5F}}, 2, 8, "_F is 1.5"},
        {{"_F", {NAN}}, 2, 8, "_F is not finite"},
        {{"_O", {36}}, 3, 10, "_O is 36"},
        {{"_M", {-1}}, 4, 12, "_M is -1"},
        {{"_Z", {4e9F}}, 5, 9, "_Z is 4e9"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        ab_resolved *resolved = both.resolved;
        ab_error error;
        const ab_resolve_desc desc = {.values = &cases[i].value, .value_count = 1};
        assert_int_equal(ab_shader_resolve(both.shader, &desc, &resolved, &error), AB_ERROR_STATE);
        assert_error(&error, AB_ERROR_STATE, cases[i].line, cases[i].column, cases[i].cause);
        assert_null(resolved);
    }
    unload(both);
}

static void a_state_with_no_meaning_is_refused_at_its_command(void **unused)
{
    (void)unused;
    loaded both;
    ab_error error;
    try_load(file_of(IN_PASS("\n BlendOp Multiply, Add")), NULL, &both, &error);
    assert_error(&error, AB_ERROR_STATE, 2, 2, "Multiply for colour and Add for alpha");
    try_load(file_of(IN_SHADER("Properties { _C (\"\", Color) = (1,1,1,1) }\nBlend [_C] One")),
             NULL, &both, &error);
    assert_error(&error, AB_ERROR_STATE, 2, 8, "_C is not a number");
}

static void what_is_ignored_gets_one_warning(void **unused)
{
    (void)unused;
    static const struct {
        const char *text;
        const char *cause;
    } cases[] = {
        {IN_PASS("Tags { \"Queue\" = \"Overlay\" }"), "in a Pass is ignored"},
        {IN_SUBSHADER("Tags { \"Queue\" = \"Opaque\" }"), "unknown queue 'Opaque'"},
        {IN_PASS("ZWirte Off"), "'ZWirte' is skipped; did you mean ZWrite?"},
        {IN_SUBSHADER("Blend Off BlendOp Max Pass {} Pass {}"), "BlendOp Max has no effect"},
        {IN_PASS("Blend [_A] [_A]"), "_A is not declared"},
        {IN_PASS("") "}", "after the Shader's closing brace"},
        {IN_SUBSHADER("CGPROGRAM\nENDCG"), "no #pragma surface"},
        {IN_SUBSHADER("CGPROGRAM\n#pragma surface s Toon alpha\nENDCG"), "lighting model Toon"},
        {IN_PASS("SetTexture [_T] { combine texture dot3 primary }"), "found 'dot3'"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const loaded both = load(cases[i].text, NULL);
        assert_warning(both, cases[i].cause);
        assert_int_equal(both.resolved->warnings[0]->line > 0, true);
        assert_int_equal(both.resolved->subshaders[0]->queue, 2000);
        unload(both);
    }
}

static void a_pass_that_cannot_be_drawn_in_full_says_why(void **unused)
{
    (void)unused;
#define THREE_STAGES "SetTexture [_T] SetTexture [_T] SetTexture [_T]"
    static const struct {
        const char *text;
        ab_result result;
        const char *cause;
    } cases[] = {
        {IN_SUBSHADER("\nPass { CGPROGRAM ENDCG }"), AB_ERROR_UNSUPPORTED_SHADER,
         "HLSL are not compiled"},
        {IN_SUBSHADER("\nUsePass \"A/B\""), AB_ERROR_UNSUPPORTED_SHADER, "UsePass has no program"},
        {IN_PASS("SetTexture [_T] {\nmatrix [_M] }"), AB_ERROR_UNSUPPORTED_SHADER,
         "found 'matrix'"},
        {IN_SUBSHADER("AlphaTest\n[_Mode] 1 Pass {}"), AB_ERROR_UNSUPPORTED_SHADER, "a comparison"},
        {IN_PASS(THREE_STAGES THREE_STAGES "SetTexture [_T] SetTexture [_T]\n" THREE_STAGES),
         AB_ERROR_UNSUPPORTED_SHADER, "8 SetTexture stages"},
        {IN_SHADER("Properties { _T (\"\", Cube) = \"\" } SubShader { Pass {\nSetTexture [_T] } }"),
         AB_ERROR_UNSUPPORTED_SHADER, "_T is used as a 2D texture"},
        {IN_SUBSHADER("Lighting On\nPass {}"), AB_OK, "lighting is not computed"},
        {IN_SUBSHADER("Fog { Mode Exp }\nPass {}"), AB_OK, "fog is left out"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const loaded both = load(cases[i].text, NULL);
        ab_pass_source *source = NULL;
        ab_error error;
        assert_int_equal(ab_pass_source_create(&(ab_pass_source_desc){.pass = first_pass(both)},
                                               &source, &error),
                         cases[i].result);
        assert_error(&error, cases[i].result, 2, 1, cases[i].cause);
        ab_pass_source_destroy(source);
        unload(both);
    }
}

static void draws_sort_by_queue_then_distance_and_keep_ties_in_order(void **unused)
{
    (void)unused;
    static const ab_sort_key keys[] = {{3000, 1}, {2500, 9}, {3000, 5}, {2500, 2}, {2501, 1},
                                       {3000, 1}, {2501, 4}, {2500, 2}, {1000, 99}};
    static const uint32_t expected[] = {8, 3, 7, 1, 6, 4, 2, 0, 5};
    uint32_t order[300];
    assert_int_equal(ab_sort_draws(keys, COUNT(keys), order, NULL), AB_OK);
    assert_memory_equal(order, expected, sizeof expected);

    /* Each key's rank follows from the rule alone, at every size. */
    ab_sort_key many[COUNT(order)];
    for (uint32_t count = 0; count < COUNT(many); count += 1 + count / 8) {
        for (uint32_t i = 0; i < count; i++) {
            many[i] = (ab_sort_key){2499 + (int32_t)(i * i % 7 % 4), (float)(i * 31 % 5)};
        }
        assert_int_equal(ab_sort_draws(many, count, order, NULL), AB_OK);
        for (uint32_t i = 0; i < count; i++) {
            uint32_t rank = 0;
            for (uint32_t j = 0; j < count; j++) {
                const float ahead =
                    (many[i].distance - many[j].distance) * (many[i].queue > 2500 ? -1.F : 1.F);
                rank += many[j].queue != many[i].queue ? many[j].queue < many[i].queue
                                                       : ahead > 0 || (ahead == 0 && j < i);
            }
            assert_int_equal(order[rank], i);
        }
    }
    assert_int_equal(ab_sort_draws(&(ab_sort_key){0, NAN}, 1, order, NULL), AB_ERROR_ARGUMENT);
    assert_int_equal(ab_sort_draws(NULL, 1, order, NULL), AB_ERROR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_of_the_expected_table_holds),
        cmocka_unit_test(passes_have_their_kinds_names_and_languages),
        cmocka_unit_test(queues_follow_their_tags),
        cmocka_unit_test(inner_tags_override_outer_ones),
        cmocka_unit_test(surface_options_give_unity_s_base_pass),
        cmocka_unit_test(alphatest_gives_a_cutoff_and_no_blending),
        cmocka_unit_test(properties_have_their_defaults),
        cmocka_unit_test(values_beat_the_material_which_beats_the_defaults),
        cmocka_unit_test(a_value_outside_its_enum_names_the_property),
        cmocka_unit_test(a_state_with_no_meaning_is_refused_at_its_command),
        cmocka_unit_test(what_is_ignored_gets_one_warning),
        cmocka_unit_test(a_pass_that_cannot_be_drawn_in_full_says_why),
        cmocka_unit_test(draws_sort_by_queue_then_distance_and_keep_ties_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
