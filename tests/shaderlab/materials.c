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

static void a_variant_warns_that_its_parent_is_missing(void **unused)
{
    (void)unused;
    loaded both = load(shader, MATERIAL("  m_Parent: {fileID: 2100000, guid: 0123, type: 2}\n"));
    assert_warning(both, "the material is a variant");
    unload(both);
    both = load(shader, MATERIAL("  m_Parent: {fileID: 0}\n"));
    assert_warning(both, NULL);
    unload(both);
}

static void errors_give_line_column_and_cause(void **unused)
{
    (void)unused;
    static const struct {
        const char *text;
        uint32_t line;
        uint32_t column;
        const char *cause;
    } cases[] = {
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
    for (size_t i = 0; i < COUNT(cases); i++) {
        const ab_file_desc file = file_of(cases[i].text);
        loaded both;
        ab_error error;
        assert_int_not_equal(try_load(file_of(shader), &file, &both, &error), AB_OK);
        assert_error(&error, AB_ERROR_SYNTAX, cases[i].line, cases[i].column, cases[i].cause);
    }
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
        cmocka_unit_test(a_variant_warns_that_its_parent_is_missing),
        cmocka_unit_test(errors_give_line_column_and_cause),
        cmocka_unit_test(a_binary_material_is_refused_with_the_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
