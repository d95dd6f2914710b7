/* anyblend-gallery, in one session. Its two pictures are plain colours, so that the reference
 * blender knows the middle of every tile. Each test leaves the grid on show, on the auto route.
 * With a second argument, it runs the tests that each start the program again. */
#include "demo.h"
#include "reference.h"

#include <X11/Xatom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* At the default size. */
enum {
    PREVIEW_X = 1088,
    PREVIEW_Y = 238,
    LEFT_X = 238, /* the quarters of a comparison */
    RIGHT_X = 682,
    UPPER_Y = 234,
    LOWER_Y = 566,
    BANNER_X = 640,
    BANNER_Y = 73
};

static uint32_t source = 0xE6641ECC;
static uint32_t destination = 0x3C78B4FF;

static int tile_x(int index)
{
    return 72 + 443 * (index % 8) / 4;
}

static int tile_y(int index)
{
    static const int rows[] = {118, 237, 356, 447, 565, 656};
    return rows[index / 8];
}

static ab_state parse(const char *text)
{
    ab_state state;
    assert_int_equal(ab_state_parse(text, &state, NULL), AB_OK);
    return state;
}

/* The gallery premultiplies its source, unless the state takes SrcAlpha of it or says it is
 * straight. */
static uint32_t blended(ab_state state)
{
    static const reference_format rgba8 = {REFERENCE_UNORM, {8, 8, 8, 8}};
    const uint32_t alpha =
        state.targets[0].src == AB_FACTOR_SRC_ALPHA || state.source_alpha ? 255 : source & 255;
    double over[4] = {[3] = (source & 255) / 255.0};
    double under[4] = {[3] = 255};
    for (int i = 0; i < 3; i++) {
        const uint32_t code = (channel(source >> 8, i) * alpha + 127) / 255;
        over[i] = code / 255.0;
        under[i] = channel(destination >> 8, i);
    }
    reference_blend(&state, 0, &rgba8, over, NULL, under);
    return (uint32_t)under[0] << 16 | (uint32_t)under[1] << 8 | (uint32_t)under[2];
}

static void await_blend(int x, int y, const char *text)
{
    const ab_state state = parse(text);
    demo_await_pixel(x, y, blended(state), reference_is_logic(state.targets[0].op) ? 0 : 1);
}

static ab_state state_of_tile(int index)
{
    static const char *const others[16] = {"Blend One OneMinusSrcAlpha",
                                           "ColorMask 0",
                                           "Blend SrcAlpha OneMinusSrcAlpha",
                                           "Blend One OneMinusSrcAlpha",
                                           "Blend One One",
                                           "Blend OneMinusDstColor One",
                                           "Blend DstColor Zero",
                                           "Blend DstColor SrcColor",
                                           [13] = "Blend One OneMinusSrcAlpha",
                                           "Blend One One ColorMask R",
                                           "BlendOp LogicalXor"};
    if (index < 16 && others[index] != NULL) {
        return parse(others[index]);
    }
    ab_state state = parse("Blend One One");
    state.targets[0].op = state.targets[0].op_alpha = (ab_op)(index - (index < 16 ? 8 : 11));
    return state;
}

static void expect_tiles(const picture *shown, double scale)
{
    for (int i = 1; i < 47; i++) {
        const ab_state state = state_of_tile(i);
        const uint32_t actual =
            picture_at(shown, (int)(tile_x(i) * scale), (int)(tile_y(i) * scale));
        if (colour_distance(actual, blended(state)) > !reference_is_logic(state.targets[0].op)) {
            fail_with("tile %d is %06X, and should be %06X", i, actual, blended(state));
        }
    }
}

static void expect_tiles_in_window(double scale)
{
    const picture shown = demo_grab();
    expect_tiles(&shown, scale);
    free(shown.pixels);
}

static const char *fallback(void)
{
    return driver_has("GL_EXT_shader_framebuffer_fetch") ? "fetch" : "copy";
}

static void await_status(const char *name, const char *route)
{
    char status[128];
    (void)snprintf(status, sizeof status, "%s, %s", name, route);
    demo_await_title(status);
}

static void click_tile(int index)
{
    demo_point(tile_x(index), tile_y(index));
    xdotool("click 1");
}

static void a_bad_named_file_shows_its_error_in_an_open_window(void **unused)
{
    (void)unused;
    write_text("bad.shader", "Shader \"Bad\" {\n  SubShader { Pass { Blend One Purple } }\n}\n");
    demo_open(COMMAND("anyblend-gallery", "source.png", "destination.png", "bad.shader"));
    demo_expect_output("bad.shader:2:32: error: ");
    demo_await_pixel(BANNER_X, BANNER_Y, ERROR_BANNER, 0);
    xdotool("key Escape");
    await_status("HardLight", driver_has("GL_KHR_blend_equation_advanced") ? "native" : fallback());
    demo_await_pixel(BANNER_X, BANNER_Y, PAGE, 0);
}

static void every_tile_shows_its_blend(void **unused)
{
    (void)unused;
    expect_tiles_in_window(1);
}

static void keys_and_clicks_choose_a_tile(void **unused)
{
    (void)unused;
    click_tile(2);
    demo_await_title("alpha, native");
    await_blend(PREVIEW_X, PREVIEW_Y, "Blend SrcAlpha OneMinusSrcAlpha");
    xdotool("key Down Down Down");
    await_status("Xor", driver.es ? fallback() : "native");
    await_blend(PREVIEW_X, PREVIEW_Y, "BlendOp LogicalXor");
    demo_await_pixel(tile_x(26), tile_y(26) - 37, ACCENT, 0);
    xdotool("key Up Up Left Left Right");
    demo_await_title("Sub, native");
}

static void keys_step_through_factors_operations_and_masks(void **unused)
{
    (void)unused;
    click_tile(4);
    xdotool("key s s shift+d shift+d o o m m m m");
    demo_await_title("additive (edited), native");
    await_blend(PREVIEW_X, PREVIEW_Y,
                "Blend SrcColor OneMinusSrcAlpha BlendOp RevSub ColorMask RBA");
    xdotool("key BackSpace");
    demo_await_title("additive, native");
    await_blend(PREVIEW_X, PREVIEW_Y, "Blend One One");
}

static void an_enlarged_tile_is_the_same_on_each_route(void **unused)
{
    (void)unused;
    const char *const routes[] = {"cpu", "copy", strcmp(fallback(), "fetch") == 0 ? "fetch" : NULL,
                                  driver.es ? NULL : "rewrite"};
    click_tile(26);
    xdotool("key Return");
    for (int i = 0; i < 4; i++) {
        xdotool("key shift+r");
        await_status("Xor", routes[i] != NULL ? routes[i] : "refused");
        demo_await_pixel(460, 300, routes[i] != NULL ? blended(state_of_tile(26)) : PAGE, 0);
    }
    demo_point(837, 32); /* the button for auto */
    xdotool("click 1");
    await_status("Xor", driver.es ? fallback() : "native");
    xdotool("key Return");
    await_blend(tile_x(4), tile_y(4), "Blend One One");
}

static void a_comparison_shows_both_sides_and_their_difference(void **unused)
{
    (void)unused;
    click_tile(4);
    xdotool("key c");
    await_blend(LEFT_X, UPPER_Y, "Blend One One");
    await_blend(RIGHT_X, UPPER_Y, "Blend One One");
    demo_await_pixel(LEFT_X, LOWER_Y, 0x000000, 0);
    demo_await_pixel(RIGHT_X, 700, PANEL, 0);

    /* No driver has a logic operation for one target among others. */
    xdotool("key Down Right Right Right");
    await_status("2: xor", fallback());
    demo_await_pixel(LEFT_X, LOWER_Y, PAGE, 0);
    xdotool("key c");
    await_blend(tile_x(4), tile_y(4), "Blend One One");
}

static void a_dropped_shader_shows_each_pass(void **unused)
{
    (void)unused;
    write_text(
        "two.shader",
        "Shader \"Two\" { Properties { _Tint (\"\", Color) = (0.2, 0.4, 0.6, 1) } SubShader {\n"
        "  Pass { Blend DstColor Zero CGPROGRAM ENDCG }\n"
        "  GrabPass {}\n"
        "  Pass { Color [_Tint] ColorMask RG }\n"
        "} }\n");
    demo_drop("two.shader", 600, 400);
    demo_await_title("two.shader, native");
    await_blend(PREVIEW_X, PREVIEW_Y, "Blend DstColor Zero");
    xdotool("key p");
    demo_await_pixel(PREVIEW_X, PREVIEW_Y, 0x336600 | channel(destination >> 8, 2), 0);
}

static void a_bad_dropped_file_changes_nothing(void **unused)
{
    (void)unused;
    static const char *const cases[][3] = {
        {"text.png", "no picture", "text.png: error: broken PNG"},
        {"empty.shader", "", "empty.shader: error: cannot read: it is empty"},
        {"bare.shader", "Shader \"Bare\" { Fallback \"Diffuse\" }", "it has no pass"},
        {"notes.txt", "words", "notes.txt: error: unknown kind of file"},
        {"absent.png", NULL, "absent.png: error: cannot read: No such file"}};
    xdotool("key m");
    demo_await_title("two.shader (edited), native");
    const picture before = demo_grab();
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        if (cases[i][1] != NULL) {
            write_text(cases[i][0], cases[i][1]);
        }
        demo_drop(cases[i][0], 600, 400);
        demo_expect_output(cases[i][2]);
    }
    demo_await_title("two.shader (edited), native (error)");
    xdotool("key Escape");
    demo_await_match(&before, (region){0, 0, before.width, before.height}, 0, true);
    free(before.pixels);
}

static void a_dropped_png_becomes_the_source_or_the_destination(void **unused)
{
    (void)unused;
    source = 0x20C0A099;
    destination = 0x903050FF;
    picture_write_plain("new source.png", source);
    picture_write_plain("NEW.PNG", destination);
    demo_drop("new%20source.png", 600, 400);
    demo_drop("NEW.PNG", tile_x(1), tile_y(1));
    await_blend(tile_x(46), tile_y(46), "BlendOp HSLLuminosity");
    await_blend(tile_x(1), tile_y(1), "ColorMask 0");
    await_blend(tile_x(26), tile_y(26), "BlendOp LogicalXor");
}

/* The operators' destination is opaque on the right. */
static void tab_shows_the_modes_beyond_unity_s(void **unused)
{
    (void)unused;
    static const int rows[] = {132, 252, 372};
    xdotool("key Tab");
    demo_await_title("Normal, native");
    for (int i = 0; i < 24; i++) {
        char text[64];
        (void)snprintf(text, sizeof text, "SourceAlpha Straight BlendOp %s",
                       ab_op_name(AB_OP_NORMAL + i));
        await_blend(tile_x(i), rows[i / 8], text);
    }
    xdotool("key Down Down Down Right Right Right Right");
    demo_await_title("DstOver, native");
    await_blend(tile_x(4) + 45, 522, "ColorMask 0");
    xdotool("key Tab");
    await_blend(tile_x(4), tile_y(4), "Blend One One");
}

static void a_dropped_destination_is_straight_too(void **unused)
{
    (void)unused;
    picture_write_plain("faint.png", 0xC8641480);
    demo_drop("faint.png", tile_x(1), tile_y(1));
    demo_await_pixel(tile_x(1), tile_y(1), 0x64320A, 1);
    demo_drop("NEW.PNG", tile_x(1), tile_y(1));
    await_blend(tile_x(1), tile_y(1), "ColorMask 0");
}

static void a_resize_lays_the_window_out_again(void **unused)
{
    (void)unused;
    demo_resize(1600, 950);
    demo_await_pixel(1570, 890, PANEL, 0);
    await_blend(1150, 135, "Blend DstColor SrcColor");

    demo_resize(640, 380);
    await_blend(tile_x(26) / 2, tile_y(26) / 2, "BlendOp LogicalXor");
    demo_await_pixel(622, 350, PANEL, 0);
    demo_point(tile_x(2) / 2, tile_y(2) / 2);
    xdotool("click 1");
    demo_await_title("alpha, native");
    demo_close();
}

static void a_dense_display_gets_a_larger_window(void **unused)
{
    (void)unused;
    static const unsigned char resources[] = "Xft.dpi:\t120\n";
    XChangeProperty(desktop, DefaultRootWindow(desktop), XA_RESOURCE_MANAGER, XA_STRING, 8,
                    PropModeReplace, resources, sizeof resources - 1);
    XSync(desktop, False);
    demo_open(COMMAND("anyblend-gallery", "source.png", "destination.png"));
    expect_tiles_in_window(1.25);
    demo_close();
}

static void a_screenshot_has_every_tile_on_each_emulating_route(void **unused)
{
    (void)unused;
    static const char *const routes[] = {"fetch", "copy", "cpu"};
    for (int i = 0; i < 3; i++) {
        assert_int_equal(demo_run(COMMAND("anyblend-gallery", "--route", routes[i], "--screenshot",
                                          "shot.png", "source.png", "destination.png")),
                         0);
        static const uint32_t dots[] = {0xD9A0FF, 0xFFA066, 0xF5E663};
        const picture shot = picture_read("shot.png");
        expect_tiles(&shot, 1);
        assert_int_equal(picture_at(&shot, 25, 282), dots[i]);
        free(shot.pixels);
    }
}

static int write_pictures(void **unused)
{
    (void)unused;
    picture_write_plain("source.png", source);
    picture_write_plain("destination.png", destination);
    return 0;
}

int main(int argc, char **argv)
{
    demo_use_profile(argc, argv);
    const struct CMUnitTest session[] = {
        cmocka_unit_test(a_bad_named_file_shows_its_error_in_an_open_window),
        cmocka_unit_test(every_tile_shows_its_blend),
        cmocka_unit_test(keys_and_clicks_choose_a_tile),
        cmocka_unit_test(keys_step_through_factors_operations_and_masks),
        cmocka_unit_test(an_enlarged_tile_is_the_same_on_each_route),
        cmocka_unit_test(a_comparison_shows_both_sides_and_their_difference),
        cmocka_unit_test(a_dropped_shader_shows_each_pass),
        cmocka_unit_test(a_bad_dropped_file_changes_nothing),
        cmocka_unit_test(a_dropped_png_becomes_the_source_or_the_destination),
        cmocka_unit_test(tab_shows_the_modes_beyond_unity_s),
        cmocka_unit_test(a_dropped_destination_is_straight_too),
        cmocka_unit_test(a_resize_lays_the_window_out_again),
    };
    const struct CMUnitTest more[] = {
        cmocka_unit_test(a_screenshot_has_every_tile_on_each_emulating_route),
        cmocka_unit_test(a_dense_display_gets_a_larger_window),
    };
    return argc > 2 ? cmocka_run_group_tests(more, write_pictures, NULL)
                    : cmocka_run_group_tests(session, write_pictures, NULL);
}
