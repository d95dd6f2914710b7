/* anyblend-scene, in one session. Each test leaves it paused on its first frame.
 * With a second argument, the session has the tests that take many frames. */
#include "demo.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAGNIFICATION = 5
};

/* At the default size. `terrace` leaves out a screenshot's cursor and the round corners. */
static const region view = {22, 64, 954, 438};
static const region terrace = {32, 175, 934, 340};
static const region ferns = {22, 175, 540, 200};
static const region flame = {730, 310, 50, 50};

static picture first_frame;

static void open_paused(void)
{
    demo_open(COMMAND("anyblend-scene"));
    const picture early = demo_grab();
    demo_await_match(&early, flame, 0, false);
    free(early.pixels);
    xdotool("key space");
    demo_await_title("sparks by native, paused");
    xdotool("key Home");
}

static void it_moves_until_paused_and_home_gives_the_screenshots_frame(void **unused)
{
    (void)unused;
    assert_int_equal(demo_run(COMMAND("anyblend-scene", "--screenshot", "shot.png")), 0);
    const picture shot = picture_read("shot.png");
    open_paused();
    demo_await_match(&shot, terrace, 0, true);
    demo_await_match(&shot, (region){677, 545, 289, 146}, 0, true); /* the last lens */
    first_frame = demo_grab();
    assert_int_not_equal(picture_distance(&shot, &first_frame, view), 0);
    free(shot.pixels);
}

/* Counts the pixels of a lens that are part green leaf and part red sky. */
static int count_mixed_pixels(int lens)
{
    int mixed = 0;
    int leaves = 0;
    const int left = (int[]){22, 345, 667}[lens];
    for (int y = 535 + 2 * MAGNIFICATION; y < 680; y += MAGNIFICATION) {
        for (int x = left + 2 * MAGNIFICATION; x < left + 295; x += MAGNIFICATION) {
            const uint32_t colour = picture_at(&first_frame, x, y);
            const int redness = channel(colour, 0) - channel(colour, 1);
            assert_int_equal(picture_at(&first_frame, x + MAGNIFICATION - 1, y + MAGNIFICATION - 1),
                             colour);
            leaves += redness < 0;
            mixed += redness >= 0 && redness < 50;
        }
    }
    assert_in_range(leaves, 300, 1200);
    return mixed;
}

static void only_the_alpha_tested_fern_has_hard_edges(void **unused)
{
    (void)unused;
    assert_in_range(count_mixed_pixels(0), 100, 800);
    assert_int_equal(count_mixed_pixels(1), 0);
    assert_in_range(count_mixed_pixels(2), 100, 800);
}

/* Here an amber pane stands before a cyan one, which comes later in the list of objects. */
static void the_nearer_pane_is_drawn_over_the_farther(void **unused)
{
    (void)unused;
    const uint32_t both = picture_at(&first_frame, 835, 330);
    const uint32_t amber_alone = picture_at(&first_frame, 792, 290);
    assert_true(channel(both, 0) > channel(both, 2));
    assert_true(channel(both, 1) > channel(amber_alone, 1) + 15);
}

static void the_cursor_flips_every_bit_beneath_it(void **unused)
{
    (void)unused;
    demo_point(300, 130);
    demo_await_pixel(318, 130, picture_at(&first_frame, 318, 130) ^ 0xFFFFFF, 0);
    demo_await_pixel(300, 112, picture_at(&first_frame, 300, 112) ^ 0xFFFFFF, 0);
    demo_await_pixel(300, 130, picture_at(&first_frame, 300, 130), 0);
    xdotool("mousemove 1699 999");
    demo_await_match(&first_frame, view, 0, true);
}

static void the_arrows_move_the_camera(void **unused)
{
    (void)unused;
    xdotool("key Right");
    demo_await_match(&first_frame, ferns, 50, false);
    xdotool("key Left");
    demo_await_match(&first_frame, view, 0, true);
}

static void drop_edited_sparks(const char *from, const char *to)
{
    char *text = read_text(MATERIALS "/sparks.shader");
    char *found = strstr(text, from);
    assert_true(found != NULL && strlen(from) == strlen(to));
    for (size_t i = 0; found != NULL && to[i] != '\0'; i++) {
        found[i] = to[i];
    }
    write_text("sparks.shader", text);
    demo_drop("sparks.shader", 1100, 700);
}

static void the_glow_target_has_the_state_that_its_file_gives(void **unused)
{
    (void)unused;
    xdotool("key g");
    demo_await_pixel(300, 501, 0x000000, 0);
    const picture brightest = demo_grab();
    assert_in_range(channel(picture_at(&brightest, 755, 345), 0), 100, 255);

    drop_edited_sparks("BlendOp 1 Max", "BlendOp 1 Add");
    demo_await_match(&brightest, flame, 60, false);
    drop_edited_sparks("Max", "Max");
    demo_await_match(&brightest, view, 0, true);
    free(brightest.pixels);
    xdotool("key g");
    demo_await_match(&first_frame, view, 0, true);
}

static void a_bad_dropped_file_changes_nothing(void **unused)
{
    (void)unused;
    drop_edited_sparks("One One", "One Two");
    demo_expect_output("sparks.shader:7:23: error: ");
    drop_edited_sparks("heat * falloff", "heat * unknown");
    demo_expect_output("unknown");
    drop_edited_sparks("Terrace/", "Nowhere/");
    demo_expect_output("no Shader of this name");
    demo_await_title("sparks by native, paused (error)");
    xdotool("key Escape");
    demo_await_title("sparks by native, paused");
    demo_await_match(&first_frame, view, 0, true);
}

/* Each blend may be a step off. A fern has 14 fronds, and the glow is one blend more. */
static void every_route_gives_the_same_picture(void **unused)
{
    (void)unused;
    static const char *const routes[] = {"cpu", "copy", "fetch", "rewrite", "native"};
    for (int i = 0; i < 5; i++) {
        char status[64];
        (void)snprintf(status, sizeof status, "sparks by %s, paused", routes[i]);
        xdotool("key shift+r");
        demo_await_title(status);
        const picture now = demo_grab();
        assert_in_range(picture_distance(&now, &first_frame, view), 0, 15);
        free(now.pixels);
    }
    demo_close();
}

static void a_resize_scales_the_picture(void **unused)
{
    (void)unused;
    const uint32_t sun = picture_at(&first_frame, 574, 258);
    assert_in_range(colour_distance(sun, 0xFFF5D1), 0, 2);
    demo_resize(640, 380);
    demo_await_pixel(574 / 2, 258 / 2, sun, 2);
    demo_await_pixel(622, 350, PANEL, 0);
    demo_resize(1500, 760);
    demo_await_pixel(1470, 700, PANEL, 0);
    demo_await_pixel(574 + 110, 258, sun, 2);
    demo_close();
}

int main(int argc, char **argv)
{
    demo_use_profile(argc, argv);
    const struct CMUnitTest session[] = {
        cmocka_unit_test(it_moves_until_paused_and_home_gives_the_screenshots_frame),
        cmocka_unit_test(only_the_alpha_tested_fern_has_hard_edges),
        cmocka_unit_test(the_nearer_pane_is_drawn_over_the_farther),
        cmocka_unit_test(the_cursor_flips_every_bit_beneath_it),
        cmocka_unit_test(a_bad_dropped_file_changes_nothing),
        cmocka_unit_test(a_resize_scales_the_picture),
    };
    const struct CMUnitTest more[] = {
        cmocka_unit_test(it_moves_until_paused_and_home_gives_the_screenshots_frame),
        cmocka_unit_test(the_arrows_move_the_camera),
        cmocka_unit_test(the_glow_target_has_the_state_that_its_file_gives),
        cmocka_unit_test(every_route_gives_the_same_picture),
    };
    const int failures = argc > 2 ? cmocka_run_group_tests(more, NULL, NULL)
                                  : cmocka_run_group_tests(session, NULL, NULL);
    free(first_frame.pixels);
    return failures;
}
