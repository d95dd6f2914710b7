/* anyblend render --state: the pixels that each flag gives. */
#include "shell.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define XOR "render --state 'BlendOp LogicalXor'"
#define ALPHA "render --state 'Blend SrcAlpha OneMinusSrcAlpha'"

static image xored(void)
{
    return blended(AB_FACTOR_ONE, AB_FACTOR_ZERO, AB_OP_LOGICAL_XOR);
}

static void xor_gives_identical_files_on_every_api_and_route(void **unused)
{
    (void)unused;
    static const char *const ways[][3] = {{"anyblend ", "--api gles", "fetch"},
                                          {"anyblend ", "--api gles --route cpu", "cpu"},
                                          {"anyblend ", "--route cpu --cpu-tier portable", "cpu"},
                                          {"anyblend ", "--api gl --route fetch", "fetch"},
                                          {"anyblend ", "--route copy", "copy"},
                                          {"anyblend ", "--disable logic_op", "fetch"},
                                          {ON_GL21, "--route native", "native"},
                                          {ON_ES20, "--api gles --route copy", "copy"}};
    const image expected = xored();
    run(0, "anyblend " XOR " --api gl --src src.png --dst dst.png -o first.png --json");
    assert_string_equal(printed, "{\"route\": \"native\", \"layers\": 1}\n");
    assert_string_equal(complained, "");
    assert_image("first.png", &expected, 0);
    for (size_t i = 0; i < COUNT(ways); i++) {
        run(0, "%s" XOR FILES "%s --json && cmp first.png out.png", ways[i][0], ways[i][1]);
        assert_string_equal(json_string(printed_json(), "route"), ways[i][2]);
    }
}

static void an_editor_s_mode_on_straight_pictures_is_the_same_everywhere(void **unused)
{
    (void)unused;
    static const char text[] = "BlendOp LinearLight; SourceAlpha Straight; TargetAlpha Straight";
    static const char *const ways[] = {"--api gl", "--api gles", "--route cpu"};
    ab_state state;
    image expected = destination;
    assert_int_equal(ab_state_parse(text, &state, NULL), AB_OK);
    blend_image(&state, 0, &source, 0, 0, &expected);
    for (size_t i = 0; i < COUNT(ways); i++) {
        run(0, "anyblend render --state '%s'" FILES "%s", text, ways[i]);
        assert_image("out.png", &expected, 1);
    }
}

static void a_formula_takes_the_blend_s_place(void **unused)
{
    (void)unused;
    const image expected = blended(AB_FACTOR_ONE, AB_FACTOR_ONE, AB_OP_MAX);
    write_text("max.glsl", "vec4 blend_formula(vec4 s, vec4 d) { return max(s, d); }");
    run(0, "anyblend render --formula max.glsl" FILES);
    assert_image("out.png", &expected, 0);
    run(0, ON_ES20 "render --formula max.glsl --api gles --route copy --state 'Blend Off'" FILES);
    assert_image("out.png", &expected, 0);

    run(1, "anyblend render --formula max.glsl --state 'Blend One One'" FILES);
    assert_one_complaint("formula takes the place of the blend");
    write_text("bad.glsl", "vec4 blend_formula(vec4 s, vec4 d)\n{\n    return s * e;\n}\n");
    run(1, "anyblend render --formula bad.glsl" FILES);
    assert_one_complaint("bad.glsl:3:16: error: the formula does not compile");
    assert_image("out.png", &expected, 0);
}

static void a_fragment_shader_can_be_shown_the_fetch_macro(void **unused)
{
    (void)unused;
    const image expected = blended(AB_FACTOR_ONE, AB_FACTOR_ONE, AB_OP_MAX);
    write_text(
        "fetch.frag",
        "#version 120\n#ifdef GL_EXT_shader_framebuffer_fetch\n"
        "#extension GL_EXT_shader_framebuffer_fetch : require\n#define LAST gl_LastFragData[0]\n"
        "#else\n#define LAST vec4(0.0)\n#endif\nuniform sampler2D tex;\nvarying vec2 uv;\n"
        "void main() { gl_FragColor = max(texture2D(tex, uv), LAST); }\n");
    run(0, "GALLIUM_DRIVER=softpipe anyblend render --state '' --fragment fetch.frag" FILES);
    assert_image("out.png", &source, 0);
    run(0, "GALLIUM_DRIVER=softpipe anyblend render --state '' --fragment fetch.frag "
           "--define-fetch-macro" FILES);
    assert_image("out.png", &expected, 0);
}

static void angle_draws_the_same_pixels(void **unused)
{
    (void)unused;
    const image expected = xored();
    run(0, "anyblend " XOR FILES "--angle '%s' --samples 4", angle_directory());
    assert_image("out.png", &expected, 0);
}

static void people_are_told_the_route(void **unused)
{
    (void)unused;
    const image expected = blended(AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA, AB_OP_ADD);
    run(0, "anyblend " ALPHA " --src=src.png --dst=dst.png --output=out.png");
    assert_holds(printed, "native route, 1 layer: ");
    assert_image("out.png", &expected, 1);
}

static void copies_are_placed_from_the_top_left_and_cut_at_the_edges(void **unused)
{
    (void)unused;
    static const int places[][2] = {{2, 1}, {-3, -2}, {19, 14}, {23, 0}, {-2147483647, 5}};
    const ab_state off = {0};
    const image sprite = random_image(7, 5, 3);
    image expected = destination;
    for (size_t i = 0; i < COUNT(places); i++) {
        blend_image(&off, 0, &sprite, places[i][0], places[i][1], &expected);
    }
    write_image("sprite.png", &sprite);
    run(0, "anyblend render --state 'Blend Off' --src sprite.png --dst dst.png -o out.png "
           "--at 2,1 --at -3,-2 --at=19,14 --at 23,0 --at -2147483647,5");
    assert_image("out.png", &expected, 0);
}

static void overlapping_copies_keep_their_order_and_count_as_layers(void **unused)
{
    (void)unused;
    static const char *const ways[][2] = {{"anyblend ", "--route copy"},
                                          {"anyblend ", "--api gles --route cpu"},
                                          {ON_ES20, "--api gles --route copy"}};
    static const int places[][2] = {{0, 0}, {3, 2}, {15, 11}, {4, 1}};
    const ab_state nand = state_of(AB_FACTOR_ONE, AB_FACTOR_ZERO, AB_OP_LOGICAL_NAND);
    const image sprite = random_image(7, 5, 3);
    image expected = destination;
    for (size_t i = 0; i < COUNT(places); i++) {
        blend_image(&nand, 0, &sprite, places[i][0], places[i][1], &expected);
    }
    write_image("sprite.png", &sprite);
    for (size_t i = 0; i < COUNT(ways); i++) {
        run(0,
            "%srender --state 'BlendOp LogicalNand' --src sprite.png --dst dst.png -o out.png "
            "--at 0,0 --at 3,2 --at 15,11 --at 4,1 --json %s",
            ways[i][0], ways[i][1]);
        assert_int_equal(json_number(printed_json(), "layers"), 3);
        assert_image("out.png", &expected, 0);
    }
}

static void each_target_has_its_own_state_destination_and_output(void **unused)
{
    (void)unused;
    static const char *const ways[][2] = {{"anyblend ", "--samples 4"},
                                          {"anyblend ", "--api gles"},
                                          {ON_GL21, ""},
                                          {ON_ES20, "--api gles"}};
    ab_state state = state_of(AB_FACTOR_ONE, AB_FACTOR_ONE, AB_OP_ADD);
    state.targets[1].op = state.targets[1].op_alpha = AB_OP_LOGICAL_XOR;
    state.targets[2].keep = AB_CHANNEL_G | AB_CHANNEL_A;
    image expected[] = {destination, random_image(23, 17, 4), random_image(23, 17, 5)};
    write_image("dst1.png", &expected[1]);
    write_image("dst2.png", &expected[2]);
    for (int target = 0; target < 3; target++) {
        blend_image(&state, target, &source, 0, 0, &expected[target]);
    }
    for (size_t i = 0; i < COUNT(ways); i++) {
        run(0,
            "%srender --state 'Blend One One; BlendOp 1 LogicalXor ColorMask RB 2'" FILES
            "--dst dst1.png --dst dst2.png -o out1.png -o out2.png %s",
            ways[i][0], ways[i][1]);
        assert_image("out.png", &expected[0], 1);
        assert_image("out1.png", &expected[1], 0);
        assert_image("out2.png", &expected[2], 1);
    }
}

static const struct {
    const char *name;
    reference_format format;
} formats[] = {{"rgba8", {REFERENCE_UNORM, {8, 8, 8, 8}}},
               {"rgb8", {REFERENCE_UNORM, {8, 8, 8, 0}}},
               {"srgb8_alpha8", {REFERENCE_SRGB, {8, 8, 8, 8}}},
               {"rgb565", {REFERENCE_UNORM, {5, 6, 5, 0}}},
               {"rgba4", {REFERENCE_UNORM, {4, 4, 4, 4}}},
               {"rgb10_a2", {REFERENCE_UNORM, {10, 10, 10, 2}}},
               {"rgba16f", {REFERENCE_FLOAT, {16, 16, 16, 16}}},
               {"rgba32f", {REFERENCE_FLOAT, {32, 32, 32, 32}}}};

/* The bytes of an sRGB target are its codes. */
static double store(const reference_format *format, int channel, uint8_t byte)
{
    if (format->bits[channel] == 0) {
        return 0;
    }
    return format->kind == REFERENCE_SRGB ? byte : reference_encode(format, channel, byte / 255.0);
}

static int byte_of(const reference_format *format, int channel, double stored)
{
    if (format->bits[channel] == 0) {
        return 255;
    }
    const double value =
        format->kind == REFERENCE_SRGB ? stored / 255 : reference_decode(format, channel, stored);
    return (int)lround(fmin(fmax(value, 0), 1) * 255);
}

/* The source covers the rows above `rows`, which must be within a step; the rest must be exact. */
static void assert_format(const char *name, const reference_format *format, const ab_state *state,
                          const image *before, int rows)
{
    const image actual = read_image("out.png");
    for (int i = 0; i < before->width * before->height; i++) {
        const bool drawn = i / before->width < rows;
        double colour[4];
        double pixel[4];
        for (int channel = 0; channel < 4; channel++) {
            colour[channel] = source.pixels[drawn ? i : 0][channel] / 255.0;
            pixel[channel] = store(format, channel, before->pixels[i][channel]);
        }
        if (drawn) {
            reference_blend(state, 0, format, colour, NULL, pixel);
        }
        for (int channel = 0; channel < 4; channel++) {
            const double step = !drawn ? 0 : format->kind == REFERENCE_FLOAT ? 1 / 1024.0 : 1;
            const int got = actual.pixels[i][channel];
            if (got < byte_of(format, channel, pixel[channel] - step) ||
                got > byte_of(format, channel, pixel[channel] + step)) {
                fail_msg("%s: channel %d of pixel %d is %d, not %d", name, channel, i, got,
                         byte_of(format, channel, pixel[channel]));
            }
        }
    }
}

static void every_format_rounds_to_nearest_both_ways_and_blends_within_a_step(void **unused)
{
    (void)unused;
    const ab_state state = state_of(AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_DST_ALPHA, AB_OP_ADD);
    image tall = random_image(source.width, 80, 6); /* more rows than are converted at a time */
    for (int i = 0; i < 256; i++) {
        memset(tall.pixels[1024 + i], i, 4);
    }
    write_image("tall.png", &tall);
    for (size_t i = 0; i < 2 * COUNT(formats); i++) {
        run(0,
            "anyblend render --state 'Blend SrcAlpha OneMinusDstAlpha' --src src.png "
            "--dst tall.png -o out.png --format %s %s",
            formats[i / 2].name, i % 2 == 0 ? "--api gl" : "--api gles --samples 4");
        assert_format(formats[i / 2].name, &formats[i / 2].format, &state, &tall, source.height);
    }
}

static void old_contexts_have_the_formats_that_their_extensions_give(void **unused)
{
    (void)unused;
    const ab_state state = state_of(AB_FACTOR_ONE, AB_FACTOR_ONE, AB_OP_REV_SUB);
    static const size_t chosen[] = {1, 2, 3, 6};
    for (size_t i = 0; i < 2 * COUNT(chosen); i++) {
        const size_t index = chosen[i / 2];
        if (i % 2 == 1 && formats[index].format.kind == REFERENCE_SRGB) {
            /* Mesa lists EXT_sRGB on ES 2.0, and then cannot draw to it. */
            run(1, ON_ES20 "render --state 'Blend Off'" FILES "--format srgb8_alpha8 --api gles");
            assert_holds(complained, "cannot draw to srgb8_alpha8");
            continue;
        }
        run(0, "%srender --state 'Blend One One BlendOp RevSub'" FILES "--format %s --api %s",
            i % 2 == 0 ? ON_GL21 : ON_ES20, formats[index].name, i % 2 == 0 ? "gl" : "gles");
        assert_format(formats[index].name, &formats[index].format, &state, &destination,
                      source.height);
    }
}

static void half_floats_on_es2_are_divided_by_alpha_in_full_or_refused(void **unused)
{
    (void)unused;
    const char *command =
        "render --state 'Blend Off'" FILES "--format rgba16f --premultiply --api gles";
    run(0, "anyblend %s && mv out.png es3.png", command);
    run(0, ON_ES20 "%s || test $? = 1", command);
    if (complained[0] != '\0') {
        assert_one_complaint("reads rgba16f only as bytes");
        run(1, "test -e out.png");
    } else {
        const image expected = read_image("es3.png");
        assert_image("out.png", &expected, 0);
    }
}

static void a_float_target_is_not_clamped_between_copies(void **unused)
{
    (void)unused;
    /* Each copy gives source minus destination, so two give the destination back, unless the
     * negative value between them is clamped. */
    run(0, "anyblend render --state 'Blend One One BlendOp Sub'" FILES
           "--at 0,0 --at 0,0 --format rgba32f");
    assert_image("out.png", &destination, 0);
}

static void the_output_is_the_resolve_of_the_samples(void **unused)
{
    (void)unused;
    const image ramp = {3, 1, {{200, 200, 200, 0}, {200, 200, 200, 128}, {200, 200, 200, 255}}};
    const image dark = {3, 1, {{40, 40, 40, 255}, {40, 40, 40, 255}, {40, 40, 40, 255}}};
    write_image("ramp.png", &ramp);
    write_image("dark.png", &dark);
    const char *command = "anyblend render --state 'AlphaToMask On' --src ramp.png --dst dark.png "
                          "-o out.png --api gles --samples";
    run(0, "%s 4", command);
    const image resolved = read_image("out.png");
    assert_int_equal(resolved.pixels[0][0], 40);
    assert_in_range(resolved.pixels[1][0], 80, 160);
    assert_int_equal(resolved.pixels[2][0], 200);
    run(0, "%s 1", command);
    assert_image("out.png", &ramp, 0);
}

static void an_approximation_is_refused_unless_it_is_allowed(void **unused)
{
    (void)unused;
    const char *command = "anyblend " XOR FILES "--api gles --samples 4 --json --disable "
                          "framebuffer_fetch,framebuffer_fetch_noncoherent,sample_access";
    run(1, "%s", command);
    assert_one_complaint("sample");
    run(0, "%s --allow-approximation", command);
    assert_holds(complained, "warning: ");
    assert_true(cJSON_IsTrue(cJSON_GetObjectItem(printed_json(), "approximate")));
    const image expected = xored();
    assert_image("out.png", &expected, 0);
}

static image premultiplied(image picture)
{
    for (int i = 0; i < picture.width * picture.height * 3; i++) {
        uint8_t *pixel = picture.pixels[i / 3];
        pixel[i % 3] = (uint8_t)lround(pixel[i % 3] * pixel[3] / 255.0);
    }
    return picture;
}

static void premultiply_multiplies_on_load_and_divides_on_save(void **unused)
{
    (void)unused;
    const ab_state either = state_of(AB_FACTOR_ONE, AB_FACTOR_ZERO, AB_OP_LOGICAL_OR);
    const image over = premultiplied(source);
    image expected = premultiplied(destination);
    blend_image(&either, 0, &over, 0, 0, &expected);
    for (int i = 0; i < expected.width * expected.height * 3; i++) {
        uint8_t *pixel = expected.pixels[i / 3];
        const int value = pixel[3] == 0 ? 0 : (pixel[i % 3] * 510 + pixel[3]) / (2 * pixel[3]);
        pixel[i % 3] = (uint8_t)(value < 255 ? value : 255);
    }
    run(0, "anyblend render --state 'BlendOp LogicalOr'" FILES "--premultiply");
    assert_image("out.png", &expected, 0);
}

static void srgb_is_premultiplied_in_linear_light(void **unused)
{
    (void)unused;
    /* Half-transparent white holds half the light, whose code is 188. Only alpha is drawn. */
    write_image("white.png", &(image){1, 1, {{255, 255, 255, 128}}});
    write_image("opaque.png", &(image){1, 1, {{0, 0, 0, 255}}});
    run(0, "anyblend render --state 'ColorMask A' --src opaque.png --dst white.png -o out.png "
           "--format srgb8_alpha8 --premultiply");
    assert_image("out.png", &(image){1, 1, {{188, 188, 188, 255}}}, 0);
}

static void the_alpha_cutoff_discards_what_is_below_it(void **unused)
{
    (void)unused;
    image expected = destination;
    for (int i = 0; i < source.width * source.height; i++) {
        if (source.pixels[i][3] >= 128) {
            memcpy(expected.pixels[i], source.pixels[i], 4);
        }
    }
    run(0, "anyblend render --state 'Blend Off'" FILES "--alpha-cutoff 0.5");
    assert_image("out.png", &expected, 0);
}

static void a_warning_about_the_state_is_shown_and_the_run_goes_on(void **unused)
{
    (void)unused;
    run(0, "anyblend render --state 'Blend Off BlendOp Max'" FILES "--json");
    assert_holds(complained, "--state:1:");
    assert_holds(complained, ": warning: ");
    assert_string_equal(json_string(printed_json(), "route"), "native");
    assert_image("out.png", &source, 0);
}

int main(void)
{
    shell_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(xor_gives_identical_files_on_every_api_and_route),
        cmocka_unit_test(an_editor_s_mode_on_straight_pictures_is_the_same_everywhere),
        cmocka_unit_test(a_formula_takes_the_blend_s_place),
        cmocka_unit_test(a_fragment_shader_can_be_shown_the_fetch_macro),
        cmocka_unit_test(angle_draws_the_same_pixels),
        cmocka_unit_test(people_are_told_the_route),
        cmocka_unit_test(copies_are_placed_from_the_top_left_and_cut_at_the_edges),
        cmocka_unit_test(overlapping_copies_keep_their_order_and_count_as_layers),
        cmocka_unit_test(each_target_has_its_own_state_destination_and_output),
        cmocka_unit_test(every_format_rounds_to_nearest_both_ways_and_blends_within_a_step),
        cmocka_unit_test(old_contexts_have_the_formats_that_their_extensions_give),
        cmocka_unit_test(half_floats_on_es2_are_divided_by_alpha_in_full_or_refused),
        cmocka_unit_test(a_float_target_is_not_clamped_between_copies),
        cmocka_unit_test(the_output_is_the_resolve_of_the_samples),
        cmocka_unit_test(an_approximation_is_refused_unless_it_is_allowed),
        cmocka_unit_test(premultiply_multiplies_on_load_and_divides_on_save),
        cmocka_unit_test(srgb_is_premultiplied_in_linear_light),
        cmocka_unit_test(the_alpha_cutoff_discards_what_is_below_it),
        cmocka_unit_test(a_warning_about_the_state_is_shown_and_the_run_goes_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
