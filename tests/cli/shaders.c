/* anyblend render with --fragment and with --shader. */
#include "shell.h"

#include <stdio.h>
#include <string.h>

#define XOR_FRAGMENT "render --state 'BlendOp LogicalXor' --fragment user.frag" FILES

#define OLD_BODY                                                                                   \
    "varying vec2 uv;\nuniform sampler2D tex;\n"                                                   \
    "void main() { gl_FragColor = texture2D(tex, uv).bgra; }\n"
#define NEW_BODY                                                                                   \
    "in vec2 uv;\nuniform sampler2D tex;\nout vec4 colour;\n"                                      \
    "void main() { colour = texture(tex, uv).bgra; }\n"

/* What those two give. */
static void assert_swizzled_xor(void)
{
    image expected = destination;
    for (int i = 0; i < source.width * source.height * 4; i++) {
        expected.pixels[i / 4][i % 4] ^= source.pixels[i / 4][i % 4 == 3 ? 3 : 2 - i % 4];
    }
    assert_image("out.png", &expected, 0);
}

static void a_fragment_shader_of_any_version_gets_uv_and_tex(void **unused)
{
    (void)unused;
    static const char *const cases[][3] = {
        {"anyblend ", "", OLD_BODY},
        {ON_GL21, "--route copy", "#version 120\n" OLD_BODY},
        {"anyblend ", "", "/* #version 110 */ // x\n  #  version 130 // old\n" NEW_BODY},
        {"anyblend ", "--route fetch", "#version 330 core\nnoperspective " NEW_BODY},
        {"anyblend ", "", "#version 420 compatibility\n" OLD_BODY},
        {"anyblend ", "--route cpu", "#version 450\nlayout(location = 3) " NEW_BODY},
        {"anyblend ", "--api gles", "precision highp float;\n" OLD_BODY},
        {ON_ES20, "--api gles", "#version 100\nprecision highp float;\n" OLD_BODY},
        {"anyblend ", "--api gles", "#version 300 es\nprecision highp float;\n" NEW_BODY},
        {"anyblend ", "--api gles --route copy",
         "#version 320 es\nprecision highp float;\n" NEW_BODY}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text("user.frag", cases[i][2]);
        run(0, "%s" XOR_FRAGMENT "%s", cases[i][0], cases[i][1]);
        assert_string_equal(complained, "");
        assert_swizzled_xor();
    }
}

static void a_fragment_shader_is_read_as_windows_editors_save_it(void **unused)
{
    (void)unused;
    static const char text[] = "#version 330\r\n// caf\xE9\r\n" NEW_BODY;
    char bytes[2 * sizeof(text) + 3];
    snprintf(bytes, sizeof(bytes), "\xEF\xBB\xBF%s", text);
    write_text("user.frag", bytes);
    run(0, "anyblend " XOR_FRAGMENT);
    assert_swizzled_xor();
    for (int big = 0; big < 2; big++) {
        memset(bytes, 0, sizeof(bytes));
        bytes[big] = '\xFF';
        bytes[!big] = '\xFE';
        for (size_t i = 0; text[i] != '\0'; i++) {
            bytes[2 + 2 * i + big] = text[i];
        }
        write_file("user.frag", bytes, 2 * sizeof(text));
        run(0, "rm out.png && anyblend " XOR_FRAGMENT);
        assert_swizzled_xor();
    }
}

static void pasted_spaces_are_spaces_and_other_characters_have_their_place(void **unused)
{
    (void)unused;
    write_text("user.frag", "#version\302\240330\n\240\342\200\213// \320\226\n" NEW_BODY);
    run(0, "anyblend " XOR_FRAGMENT);
    assert_swizzled_xor();
    write_text("user.frag", "#version 330\n\320\226 " NEW_BODY);
    run(1, "anyblend " XOR_FRAGMENT);
    assert_memory_equal(complained, "user.frag:2:", 12);
}

static void uv_and_frag_coord_start_at_the_bottom_left(void **unused)
{
    (void)unused;
    write_text("user.frag",
               "varying vec2 uv;\nvoid main() {\n"
               "gl_FragColor = floor(vec4(gl_FragCoord.xy, uv * vec2(23, 17))) / 255.0;"
               "\n}");
    image expected = destination;
    for (int i = 0; i < 23 * 17; i++) {
        const uint8_t place[] = {i % 23, 16 - i / 23, i % 23, 16 - i / 23};
        memcpy(expected.pixels[i], place, 4);
    }
    run(0, "anyblend render --state 'Blend Off' --fragment user.frag" FILES);
    assert_image("out.png", &expected, 0);
}

#define BROKEN_ON_LINE_4                                                                           \
    "#version 300 es\nprecision highp float;\nout vec4 colour;\nvoid main() { colour = missing; }"

static void a_compile_error_has_the_file_and_the_line(void **unused)
{
    (void)unused;
    write_text("user.frag", BROKEN_ON_LINE_4);
    write_text("out.png", "old");
    run(1, "anyblend " XOR_FRAGMENT "--api gles");
    assert_memory_equal(complained, "user.frag:4:24: error: ", 23);
    assert_holds(complained, "missing");
    run(0, "test \"$(cat out.png)\" = old");
}

static void a_compile_error_from_angle_has_them_too(void **unused)
{
    (void)unused;
    write_text("user.frag", BROKEN_ON_LINE_4);
    run(1, "anyblend " XOR_FRAGMENT "--angle '%s'", angle_directory());
    assert_memory_equal(complained, "user.frag:4: error: ", 20);
}

static void a_file_that_is_no_fragment_shader_is_refused(void **unused)
{
    (void)unused;
    run(1, ": >user.frag; anyblend " XOR_FRAGMENT);
    assert_one_complaint("user.frag: error: the file is empty");
    run(1, "cp src.png user.frag; anyblend " XOR_FRAGMENT);
    assert_one_complaint("user.frag: error: not GLSL text");
    run(1, "anyblend render --state 'Blend Off' --fragment /dev/zero" FILES);
    assert_one_complaint("/dev/zero: error: the file is larger than the limit of 16 MiB");
    write_text("user.frag", "varying vec4 tint;\nvoid main() { gl_FragColor = tint; }");
    run(1, "anyblend " XOR_FRAGMENT);
    assert_memory_equal(complained, "user.frag: error: ", 18);
    assert_holds(complained, "tint");
}

static void the_manuals_example_renders_from_its_file_down_to_gl21_and_es20(void **unused)
{
    (void)unused;
    static const char *const ways[][2] = {
        {"anyblend ", "gl"}, {"anyblend ", "gles"}, {ON_GL21, "gl"}, {ON_ES20, "gles"}};
    write_text("glow.shader", "Shader \"Glow\" {\n"
                              "    Properties { _Glow (\"Glow image\", 2D) = \"white\" {} }\n"
                              "    SubShader {\n"
                              "        Tags { \"Queue\" = \"Transparent\" }\n"
                              "        Pass {\n"
                              "            Blend One One\n"
                              "            SetTexture [_Glow] { combine texture }\n"
                              "        }\n"
                              "    }\n"
                              "}\n");
    const image expected = blended(AB_FACTOR_ONE, AB_FACTOR_ONE, AB_OP_ADD);
    for (size_t i = 0; i < COUNT(ways); i++) {
        run(0, "%srender --shader glow.shader" FILES "--dst dst.png -o two.png --api %s --json",
            ways[i][0], ways[i][1]);
        assert_string_equal(complained, "");
        assert_string_equal(json_string(printed_json(), "route"), "native");
        assert_image("out.png", &expected, 1);
        assert_image("two.png", &expected, 1);
    }
}

static int write_passes(void **unused)
{
    (void)unused;
    write_text(
        "passes.shader",
        "Shader \"Passes\" {\n"
        "Properties { _Detail (\"\", 2D) = \"white\" {} _MainTex (\"\", 2D) = \"black\" {}\n"
        "             _Op (\"\", Float) = 0 _Tint (\"\", Color) = (1, 0, 1, 0) }\n"
        "SubShader {\n"
        "  Pass { Blend One One BlendOp [_Op] }\n"
        "  Pass { Name \"Stages\" SetTexture [_Detail] { constantColor [_Tint] combine texture * "
        "constant }\n"
        "         SetTexture [_MainTex] { combine texture * previous } }\n"
        "  Pass { BlendOp LogicalXor CGPROGRAM float4 frag() { return 1; } ENDCG }\n"
        "  GrabPass { }\n"
        "  Pass { BlendOp LogicalXor GLSLPROGRAM\n"
        "#ifdef VERTEX\n"
        "varying vec2 place;\n"
        "void main() { place = gl_MultiTexCoord0.xy;\n"
        "              gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex; }\n"
        "#endif\n"
        "#ifdef FRAGMENT\n"
        "varying vec2 place;\nuniform sampler2D _MainTex;\n"
        "void main() { gl_FragColor = texture2D(_MainTex, place).bgra; }\n"
        "#endif\n"
        "  ENDGLSL } }\n"
        "SubShader { Pass { ColorMask 0 } } }\n");
    write_text("min.mat", "%YAML 1.1\n--- !u!21 &2100000\nMaterial:\n  m_SavedProperties:\n"
                          "    m_Floats:\n    - _Op: 3\n");
    write_text("variant.mat", "Material:\n  m_Parent: {fileID: 2100000, guid: 01, type: 2}\n");
    write_text("off.mat", "Material:\n  disabledShaderPasses:\n  - ALWAYS\n");
    return 0;
}

#define PASSES "anyblend render --shader passes.shader" FILES

static void a_value_comes_from_set_then_the_material_then_the_default(void **unused)
{
    (void)unused;
    static const struct {
        const char *flags;
        ab_op op;
    } cases[] = {{"", AB_OP_ADD},
                 {"--material min.mat", AB_OP_MIN},
                 {"--material variant.mat --material min.mat", AB_OP_MIN},
                 {"--set _Op=4 --material min.mat", AB_OP_MAX}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const image expected = blended(AB_FACTOR_ONE, AB_FACTOR_ONE, cases[i].op);
        run(0, PASSES "%s", cases[i].flags);
        assert_holds(complained, "passes.shader:5: note: drawing the plain texture");
        assert_image("out.png", &expected, 1);
    }
}

static void a_pass_that_the_material_turns_off_is_drawn_with_a_note(void **unused)
{
    (void)unused;
    const image expected = blended(AB_FACTOR_ONE, AB_FACTOR_ONE, AB_OP_ADD);
    run(0, PASSES "--material off.mat");
    assert_holds(complained, "passes.shader:5:3: warning: the material turns off this pass");
    assert_holds(complained, "passes.shader:5: note: drawing this pass although");
    assert_image("out.png", &expected, 1);
}

static void the_source_is_the_main_texture_and_others_have_their_defaults(void **unused)
{
    (void)unused;
    image expected = source;
    for (int i = 0; i < source.width * source.height; i++) {
        expected.pixels[i][1] = 0;
        expected.pixels[i][3] = 0;
    }
    run(0, PASSES "--pass 1");
    assert_image("out.png", &expected, 0);
    run(0, "rm out.png && " PASSES "--pass stages --api gles");
    assert_image("out.png", &expected, 0);
    run(0, PASSES "--subshader 1");
    assert_image("out.png", &destination, 0);
}

static void a_glsl_program_is_drawn_as_it_is(void **unused)
{
    (void)unused;
    run(0, PASSES "--pass 4");
    assert_swizzled_xor();
    run(0, "rm out.png && " PASSES "--pass 4 --api gles");
    assert_swizzled_xor();
}

static void a_cg_pass_draws_the_plain_texture_or_the_fragment_and_says_so(void **unused)
{
    (void)unused;
    const image expected = blended(AB_FACTOR_ONE, AB_FACTOR_ZERO, AB_OP_LOGICAL_XOR);
    run(0, PASSES "--pass 2");
    assert_holds(complained, "note: Cg and HLSL are not compiled; drawing the plain texture");
    assert_image("out.png", &expected, 0);
    write_text("user.frag", OLD_BODY);
    run(0, PASSES "--pass 2 --fragment user.frag");
    assert_holds(complained, "note: Cg and HLSL are not compiled; drawing user.frag");
    assert_swizzled_xor();
}

static void a_pass_that_cannot_be_drawn_is_refused_with_its_place(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {
        {"--pass 3", "passes.shader:9: error: a GrabPass has no state"},
        {"--pass 5", "passes.shader: error: there is no pass 5: the SubShader has 5"},
        {"--pass Shadow", "no pass named 'Shadow'"},
        {"--subshader 2", "there is no SubShader 2"},
        {"--material none.mat", "none.mat: error: cannot read"},
        {"--set _Op=99", "_Op"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        run(1, PASSES "%s", cases[i][0]);
        assert_one_complaint(cases[i][1]);
    }
    run(2, PASSES "--pass -1");
    run(2, PASSES "--set _Op");
    run(1, "sed 's/Blend One One/Blend One Won/' passes.shader >bad.shader && "
           "anyblend render --shader bad.shader" FILES);
    assert_one_complaint("bad.shader:5:20: error: ");
    run(1, "sed 's/.bgra/.bgrq/' passes.shader >bad.shader && "
           "anyblend render --shader bad.shader --pass 4" FILES);
    assert_memory_equal(complained, "bad.shader:19:", 14);
}

int main(void)
{
    shell_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fragment_shader_of_any_version_gets_uv_and_tex),
        cmocka_unit_test(a_fragment_shader_is_read_as_windows_editors_save_it),
        cmocka_unit_test(pasted_spaces_are_spaces_and_other_characters_have_their_place),
        cmocka_unit_test(uv_and_frag_coord_start_at_the_bottom_left),
        cmocka_unit_test(a_compile_error_has_the_file_and_the_line),
        cmocka_unit_test(a_compile_error_from_angle_has_them_too),
        cmocka_unit_test(a_file_that_is_no_fragment_shader_is_refused),
        cmocka_unit_test(the_manuals_example_renders_from_its_file_down_to_gl21_and_es20),
        cmocka_unit_test(a_value_comes_from_set_then_the_material_then_the_default),
        cmocka_unit_test(a_pass_that_the_material_turns_off_is_drawn_with_a_note),
        cmocka_unit_test(the_source_is_the_main_texture_and_others_have_their_defaults),
        cmocka_unit_test(a_glsl_program_is_drawn_as_it_is),
        cmocka_unit_test(a_cg_pass_draws_the_plain_texture_or_the_fragment_and_says_so),
        cmocka_unit_test(a_pass_that_cannot_be_drawn_is_refused_with_its_place),
    };
    return cmocka_run_group_tests(tests, write_passes, NULL);
}
