/* What .mat files mean, in each layout that Unity has written. */
#include "loading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MATERIAL(text) "%YAML 1.1\n--- !u!21 &2100000\nMaterial:\n" text

static const char shader[] =
    IN_SHADER("Properties { _F (\"\", Float) = 1 _N (\"\", Integer) = 1 _T (\"\", 2D) = \"\" "
              "_C (\"\", Color) = (1, 1, 1, 1) } SubShader { Tags { \"RenderType\" = \"Opaque\" "
              "\"Queue\" = \"Overlay\" } Pass { Blend [_F] [_N] } }");

static void assert_value(loaded both, const char *name, float a, float b, float c, float d)
{
    const float expected[] = {a, b, c, d};
    assert_memory_equal(ab_find_property(both.resolved, name)->value, expected, sizeof expected);
}

static void every_layout_gives_the_same_values(void **unused)
{
    (void)unused;
    static const char *const layouts[] = {
        MATERIAL("  m_SavedProperties:\n    m_TexEnvs:\n    - _T:\n"
                 "        m_Texture: {fileID: 2800000, guid: 0123,\n          type: 3}\n"
                 "        m_Scale: {x: 2, y: 3}\n        m_Offset: {x: 0.5, y: -1e-1}\n"
                 "    m_Ints:\n    - _N: 3\n    m_Floats:\n    - _F: 5 # a comment\n"
                 "    m_Colors:\n    - _C: {r: 0.25, g: 0,\n        b: 2, a: 1}\n"
                 "  m_BuildTextureStacks:\n  - _F: 9\n"),
        MATERIAL("  m_SavedProperties:\n    m_TexEnvs:\n    - first:\n        name: _T\n"
                 "      second:\n        m_Texture: {fileID: 0}\n        m_Scale: {x: 2, y: 3}\n"
                 "        m_Offset: {x: .5, y: -.1}\n    m_Floats:\n    - first:\n"
                 "        name: _F\n      second: 5\n    - first:\n        name: _N\n"
                 "      second: 3\n    m_Colors:\n    - first:\n        name: _C\n"
                 "      second: {r: .25, g: 0, b: 2, a: 1}\n"
                 "--- !u!114 &1\nMonoBehaviour:\n  m_Floats:\n  - _F: 9\n"),
        MATERIAL("  m_SavedProperties:\n    m_TexEnvs:\n      data:\n        first:\n"
                 "          name: _T\n        second:\n          m_Scale: {x: 2, y: 3}\n"
                 "          m_Offset: {x: .5, y: -.1}\n    m_Floats:\n      data:\n"
                 "        first:\n          name: _F\n        second: 5\n      data:\n"
                 "        first:\n          name: '_N'\n        second: 3\n    m_Colors:\n"
                 "      data:\n        first:\n          name: _C\n"
                 "        second: {r: .25, g: 0, b: 2, a: 1}"),
    };
    for (size_t i = 0; i < COUNT(layouts); i++) {
        const loaded both = load(shader, layouts[i]);
        assert_state_is(&first_pass(both)->state, "Blend SrcAlpha SrcColor");
        assert_value(both, "_T", 2, 3, 0.5F, -0.1F);
        assert_value(both, "_C", 0.25F, 0, 2, 1);
        assert_true(ab_find_property(both.resolved, "_F")->default_value[0] == 1);
        assert_int_equal(both.resolved->subshaders[0]->queue, 4000);
        assert_warning(both, NULL);
        unload(both);
    }
}

static void values_left_over_from_other_shaders_do_no_harm(void **unused)
{
    (void)unused;
    const loaded both = load(shader, MATERIAL("  m_Ints:\n  - _N: 3\n  - _F: 7\n  m_Floats:\n"
                                              "  - _N: 7\n  - _F: 5\n  - _C: 0\n  - _Old: NaN\n"
                                              "  - name: -Infinity\n  m_Colors:\n"
                                              "  - _F: {r: 9, g: 9, b: 9, a: Infinity}\n"));
    assert_state_is(&first_pass(both)->state, "Blend SrcAlpha SrcColor");
    assert_value(both, "_C", 1, 1, 1, 1);
    unload(both);
}

/* Some shader packs keep an editor setting in a tag for each of hundreds of properties. */
static void queue_and_any_number_of_tags_override_the_shader_s(void **unused)
{
    (void)unused;
    char text[32768] = MATERIAL("  m_CustomRenderQueue: 2450\n  stringTagMap:\n");
    char *at = text + strlen(text);
    for (int i = 0; i < 1000; i++) {
        at += sprintf(at, "    _Slider%dAnimated: 1\n", i);
    }
    sprintf(at, "    rendertype: Cutout\n  disabledShaderPasses: []\n");
    const loaded both = load(shader, text);
    const ab_subshader *subshader = both.resolved->subshaders[0];
    assert_int_equal(subshader->queue, 2450);
    assert_string_equal(subshader->render_type, "Cutout");
    assert_int_equal(subshader->tag_count, 1002);
    unload(both);
}

static const char passes[] = IN_SHADER(
    "SubShader {\n"
    "Pass { Name \"Back\" Tags { \"LightMode\" = \"TransparentBackface\" } Blend One One }\n"
    "Pass { Tags { \"LightMode\" = \"ShadowCaster\" } }\n"
    "Pass { Name \"ShadowCaster\" } GrabPass { Tags { \"LightMode\" = \"GrabPass\" } }\n"
    "UsePass \"Other/BASE\" CGPROGRAM\n#pragma surface s Lambert\nENDCG }\n"
    "SubShader { Tags { \"LightMode\" = \"Vertex\" } Pass {} }");

/* `expected` has a 1 for each pass that is enabled and a 0 for the others, which get a warning. */
static void assert_enabled(const ab_resolved *resolved, const char *expected)
{
    char found[16] = "";
    size_t count = 0;
    size_t disabled = 0;
    for (size_t i = 0; i < resolved->subshader_count; i++) {
        for (size_t j = 0; j < resolved->subshaders[i]->pass_count; j++) {
            const bool enabled = resolved->subshaders[i]->passes[j]->enabled;
            found[count++] = enabled ? '1' : '0';
            disabled += !enabled;
        }
    }
    assert_string_equal(found, expected);
    assert_int_equal(resolved->warning_count, disabled);
}

static void disabled_passes_are_read_in_every_yaml_form(void **unused)
{
    (void)unused;
    static const char *const lists[] = {
        "\n  - TransparentBackface\n  - SHADOWCASTER",
        "\r\n    - 'transparentbackface' # why\r\n\r\n    # - Vertex\r\n    - \"ShadowCaster\"\r",
        "\n  -\n    TransparentBackface\n  - ShadowCaster\n  - ShadowCaster",
        " [TransparentBackface, ShadowCaster]",
        " [ \"TransparentBackface\",\n    'ShadowCaster',\n  ] # Vertex",
        "\n    [TransparentBackface,ShadowCaster]",
    };
    for (size_t i = 0; i < COUNT(lists); i++) {
        char text[300];
        snprintf(text, sizeof text,
                 "Material:\n  disabledShaderPasses:%s\n  m_ValidKeywords:\n  - Vertex\n",
                 lists[i]);
        const loaded both = load(passes, text);
        assert_enabled(both.resolved, "0011111");
        assert_state_is(&first_pass(both)->state, "Blend One One");
        const ab_warning *const *warnings = both.resolved->warnings;
        assert_non_null(
            strstr(warnings[0]->message, "'Back', whose LightMode is TransparentBackface"));
        assert_non_null(strstr(warnings[1]->message, "LightMode is ShadowCaster"));
        assert_int_equal(warnings[1]->line, 3);
        unload(both);
    }
}

static void a_pass_without_its_own_light_mode_is_disabled_by_the_implied_one(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {{"", "1111111"},         {"Back", "1111111"},
                                           {"ALWAYS", "1101111"},   {"SRPDefaultUnlit", "1101111"},
                                           {"GRABPASS", "1110111"}, {"ForwardBase", "1111101"},
                                           {"Vertex", "1111110"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        char text[100];
        snprintf(text, sizeof text, "Material:\n  disabledShaderPasses: [%s]\n", cases[i][0]);
        const loaded both = load(passes, text);
        assert_enabled(both.resolved, cases[i][1]);
        unload(both);
    }
}

#define VARIANT(text) MATERIAL("  m_Parent: {fileID: 2100000, guid: 0123,\n    type: 2}\n" text)
#define MODIFIED(flags) "  m_ModifiedSerializedProperties: " #flags "\n"
#define QUEUE(queue) "  m_CustomRenderQueue: " #queue "\n"

/* Resolves with a material and its parents, which end at a NULL or after three. */
static loaded load_variant(const char *shader_text, const char *const texts[3])
{
    loaded both = load(shader_text, NULL);
    ab_resolved_destroy(both.resolved);
    ab_material *materials[3] = {0};
    size_t count = 0;
    for (; count < 3 && texts[count] != NULL; count++) {
        const ab_file_desc file = file_of(texts[count]);
        assert_int_equal(ab_material_read(&file, &materials[count], NULL), AB_OK);
    }
    const ab_material *parents[] = {materials[1], materials[2]};
    const ab_resolve_desc desc = {
        .material = materials[0], .parents = parents, .parent_count = count - 1};
    assert_int_equal(ab_shader_resolve(both.shader, &desc, &both.resolved, NULL), AB_OK);
    for (size_t i = 0; i < count; i++) {
        ab_material_destroy(materials[i]);
    }
    return both;
}

static void a_variant_takes_each_value_from_the_nearest_material_unless_it_is_locked(void **unused)
{
    (void)unused;
    const char *texts[] = {
        VARIANT("  m_Floats:\n  - _N: 3\n  m_Colors:\n  - _C: {r: 1, g: 0, b: 0, a: 0}\n"),
        VARIANT("  m_LockedProperties: _F\n  m_Floats:\n  - _F: 5\n  m_Ints:\n  - _N: 4\n"),
        MATERIAL("  m_LockedProperties: _Other\n    _C _n\n  m_Floats:\n  - _F: 2\n"
                 "  m_Colors:\n  - _C: {r: 0, g: 1, b: 0, a: 0}\n"
                 "  m_TexEnvs:\n  - _T:\n      m_Scale: {x: 2, y: 3}\n")};
    const loaded both = load_variant(shader, texts);
    assert_state_is(&first_pass(both)->state, "Blend SrcAlpha SrcColor");
    assert_value(both, "_C", 0, 1, 0, 0);
    assert_value(both, "_T", 2, 3, 0, 0);
    assert_warning(both, NULL);
    unload(both);
}

static void a_variant_has_its_parent_s_queue_unless_it_marks_its_own_as_modified(void **unused)
{
    (void)unused;
    static const struct {
        const char *texts[3];
        int32_t queue;
    } cases[] = {
        {{VARIANT(MODIFIED(0) QUEUE(-1)), MATERIAL(QUEUE(3000))}, 3000},
        {{VARIANT(MODIFIED(14) QUEUE(2450)), MATERIAL(QUEUE(3000))}, 3000},
        {{VARIANT(MODIFIED(26) QUEUE(2450)), MATERIAL(QUEUE(3000))}, 2450},
        {{VARIANT(MODIFIED(16) QUEUE(-1)), MATERIAL(QUEUE(3000))}, 4000},
        {{VARIANT(QUEUE(2450)), MATERIAL(QUEUE(3000))}, 2450},
        {{VARIANT(QUEUE(-1)), VARIANT(MODIFIED(16) QUEUE(2450)), MATERIAL(QUEUE(3000))}, 2450},
        {{VARIANT(MODIFIED(16) QUEUE(2450)), VARIANT(""),
          MATERIAL(QUEUE(3000) "  m_LockedProperties: :m_CustomRenderQueue\n")},
         3000},
        {{VARIANT(MODIFIED(0) QUEUE(2450))}, 2450},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const loaded both = load_variant(shader, cases[i].texts);
        assert_int_equal(both.resolved->subshaders[0]->queue, cases[i].queue);
        unload(both);
    }
}

static void a_variant_s_tags_and_disabled_passes_replace_its_parent_s(void **unused)
{
    (void)unused;
    static const char parent[] =
        MATERIAL("  stringTagMap:\n    RenderType: Cutout\n  disabledShaderPasses:\n  - Vertex\n");
    static const char *const cases[][3] = {
        {VARIANT(""), "Cutout", "1111110"},
        {VARIANT("  stringTagMap: {}\n  disabledShaderPasses: []\n"), "", "1111111"},
        {VARIANT("  stringTagMap:\n    RenderType: Glass\n  disabledShaderPasses: [GrabPass]\n"),
         "Glass", "1110111"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const loaded both = load_variant(passes, (const char *[3]){cases[i][0], parent});
        assert_string_equal(both.resolved->subshaders[0]->render_type, cases[i][1]);
        assert_enabled(both.resolved, cases[i][2]);
        unload(both);
    }
}

static void a_missing_or_surplus_parent_gets_a_warning(void **unused)
{
    (void)unused;
    static const struct {
        const char *texts[3];
        const char *warning;
    } cases[] = {
        {{VARIANT("")}, "the material is a variant"},
        {{MATERIAL("  m_Parent:\n    fileID: -876\n    guid: 0123\n")},
         "the material is a variant"},
        {{VARIANT(""), VARIANT("")}, "the last parent is a variant"},
        {{MATERIAL(""), MATERIAL("")}, "material 1 of 2 is no variant"},
        {{MATERIAL("  m_Parent: {fileID: 0}\n")}, NULL},
        {{MATERIAL("  m_Parent: {fileID: 0, guid: 0000, type: 0}\n")}, NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const loaded both = load_variant(shader, cases[i].texts);
        assert_warning(both, cases[i].warning);
        unload(both);
    }
}

static void a_bad_list_of_parents_is_refused(void **unused)
{
    (void)unused;
    const loaded both = load(shader, NULL);
    const ab_file_desc file = file_of(VARIANT(""));
    ab_material *material = NULL;
    assert_int_equal(ab_material_read(&file, &material, NULL), AB_OK);
    const ab_material *parents[65] = {material};
    const struct {
        ab_resolve_desc desc;
        ab_result result;
        const char *cause;
    } cases[] = {
        {{.parents = parents, .parent_count = 1}, AB_ERROR_ARGUMENT, "`material` is NULL"},
        {{material, .parent_count = 1}, AB_ERROR_ARGUMENT, "`parents` is NULL"},
        {{material, .parents = parents, .parent_count = 2}, AB_ERROR_ARGUMENT, "parent 1"},
        {{material, .parents = parents, .parent_count = 65}, AB_ERROR_LIMIT, "the limit is 64"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        ab_resolved *resolved = NULL;
        ab_error error;
        ab_shader_resolve(both.shader, &cases[i].desc, &resolved, &error);
        assert_error(&error, cases[i].result, 0, 0, cases[i].cause);
    }
    ab_material_destroy(material);
    unload(both);
}

static ab_result load_material(const char *text, ab_error *error)
{
    const ab_file_desc file = file_of(text);
    loaded both;
    return try_load(file_of(shader), &file, &both, error);
}

static void errors_give_line_column_and_cause(void **unused)
{
    (void)unused;
    static const syntax_case cases[] = {
        {"\n", 1, 1, "the file is empty"},
        {shader, 1, 1, "not a Unity material"},
        {"version https://git-lfs.example/spec/v1\n", 1, 1, "git lfs pull"},
        {MATERIAL("  m_Floats:\n  - _F: 0,5\n"), 5, 9, "expected a number, but found '0,5'"},
        {MATERIAL("  m_Floats:\n  - _F: 1e40\n"), 5, 9, "overflow"},
        {MATERIAL("  m_Floats:\n  - _F"), 5, 5, "a name, a colon and a value"},
        {MATERIAL("  m_Floats:\n<<<<<<< HEAD\n"), 5, 1, "merge conflict"},
        {MATERIAL("  m_Floats: [{_F: 1}]\n"), 4, 13, "one entry a line"},
        {MATERIAL("  m_Colors:\n  - _C: {r: 1, g\n"), 5, 9, "numbers in braces"},
        {MATERIAL("  m_CustomRenderQueue: 99999999999\n"), 4, 24, "a render queue"},
    };
    assert_syntax_errors(cases, COUNT(cases), load_material);
}

static void a_binary_material_is_refused_with_the_way_out(void **unused)
{
    (void)unused;
    static const char bytes[] = "\0\0\x0F\x2A\0\0\x13\x30\0\0\0\x0F\0\0\x10\0\0\0\0\0005.3.1f1\0";
    ab_material *material = NULL;
    ab_error error;
    ab_material_read(&(ab_file_desc){.data = bytes, .size = sizeof bytes}, &material, &error);
    assert_error(&error, AB_ERROR_SYNTAX, 1, 1, "binary; save it as text");
    assert_null(material);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_layout_gives_the_same_values),
        cmocka_unit_test(values_left_over_from_other_shaders_do_no_harm),
        cmocka_unit_test(queue_and_any_number_of_tags_override_the_shader_s),
        cmocka_unit_test(disabled_passes_are_read_in_every_yaml_form),
        cmocka_unit_test(a_pass_without_its_own_light_mode_is_disabled_by_the_implied_one),
        cmocka_unit_test(a_variant_takes_each_value_from_the_nearest_material_unless_it_is_locked),
        cmocka_unit_test(a_variant_has_its_parent_s_queue_unless_it_marks_its_own_as_modified),
        cmocka_unit_test(a_variant_s_tags_and_disabled_passes_replace_its_parent_s),
        cmocka_unit_test(a_missing_or_surplus_parent_gets_a_warning),
        cmocka_unit_test(a_bad_list_of_parents_is_refused),
        cmocka_unit_test(errors_give_line_column_and_cause),
        cmocka_unit_test(a_binary_material_is_refused_with_the_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
