/* Targets come and go between draws, and what the library keeps for them stays bounded. */
#include "host.h"
#include "techniques.h"

#include <string.h>

enum {
    TEXTURE_STEP = 128 /* to which the library rounds its textures up */
};

static scene game;

static struct {
    intptr_t width;
    intptr_t height;
    intptr_t buffer; /* bytes */
} largest;

static void note(intptr_t *most, intptr_t value)
{
    *most = value > *most ? value : *most;
}

static void measure_storage(const char *stem, const intptr_t *arguments)
{
    if (list_has("glTexImage2D glTexImage2DMultisample glTexStorage2DMultisample", stem)) {
        note(&largest.width, arguments[3]);
        note(&largest.height, arguments[4]);
    } else if (strcmp(stem, "glBufferData") == 0) {
        note(&largest.buffer, arguments[1]);
    }
}

static target resized(int width, int height)
{
    target_desc desc = game.target.desc;
    desc.width = width;
    desc.height = height;
    return target_create(desc);
}

static void replace_target(target next)
{
    target before = scene_swap_target(&game, next);
    target_destroy(&before);
}

static void a_new_size_needs_no_notice(void **state)
{
    static const int sizes[][2] = {{150, 20}, {16, 16}, {17, 131}, {33, 31}};
    scene_open(&game, *state);
    scene_draw_and_check(&game);
    for (size_t i = 0; i < COUNT(sizes); i++) {
        replace_target(resized(sizes[i][0], sizes[i][1]));
        scene_draw_and_check(&game);
    }
    technique_expect_marker(&game);
    scene_close(&game);
}

/* As a window's resize does it: the framebuffer and the texture keep their names. */
static void a_texture_is_resized_in_place(void **state)
{
    scene_open(&game, *state);
    scene_draw_and_check(&game);
    for (int size = 140; size > SCENE_SIZE; size -= 100) {
        target same = game.target;
        same.desc.width = same.desc.height = size;
        glBindTexture(GL_TEXTURE_2D, same.colors[0]);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glBindTexture(GL_TEXTURE_2D, 0);
        scene_swap_target(&game, same);
        scene_draw_and_check(&game);
    }
    scene_close(&game);
}

static void targets_of_other_kinds_are_swapped_in_and_out(void **state)
{
    const target_desc kinds[] = {
        {.width = 40, .height = 20, .renderbuffers = true, .depth_stencil = true},
        {.formats = {FORMAT_RGB8}},
        {.formats = {driver_at_least(30, 30) ? FORMAT_SRGB8_ALPHA8 : FORMAT_RGBA8}},
        {.count = driver.max_targets > 1 ? 2 : 1}};
    scene_desc desc = *(const scene_desc *)*state;
    desc.state = "Blend One One";
    desc.outputs = kinds[COUNT(kinds) - 1].count;
    scene_open(&game, &desc);

    /* Only the native route has to be told. */
    const uint32_t notice = desc.route == AB_ROUTE_NATIVE ? AB_STALE_TARGETS : 0;
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const target home = scene_swap_target(&game, target_create(kinds[i]));
        ab_context_invalidate(game.context, notice);
        scene_draw_and_check(&game);
        replace_target(home);
        ab_context_invalidate(game.context, notice);
        scene_draw_and_check(&game);
    }
    scene_close(&game);
}

static void scratch_is_bounded_by_the_target_and_is_reused(void **state)
{
    enum {
        SIZE = 200
    };
    scene_open(&game, *state);
    replace_target(resized(SIZE, SIZE));
    memset(&largest, 0, sizeof(largest));
    recorder.before_call = measure_storage;
    scene_draw_and_check(&game);
    const size_t bytes = game.heap.bytes;
    const int objects = recorder.objects;

    /* Without transform feedback, positions are drawn into rows of 1,024 pixels. */
    assert_in_range(largest.width, SCENE_SIZE,
                    scene_has(&game, "transform_feedback") ? SIZE + TEXTURE_STEP : 1024);
    assert_in_range(largest.height, SCENE_SIZE, SIZE + TEXTURE_STEP);
    assert_in_range(largest.buffer, 0, 4096);
    assert_in_range(bytes, 0, SIZE * SIZE * 16);

    largest.width = 0;
    for (int size = SIZE; size > SCENE_SIZE; size /= 3) {
        replace_target(resized(size, SIZE / 2));
        scene_draw_and_check(&game);
    }
    assert_int_equal(largest.width, 0);
    assert_int_equal(recorder.objects, objects);
    assert_in_range(game.heap.bytes, 0, bytes + 4096);
    scene_close(&game);
}

static void a_huge_viewport_takes_no_more_than_the_target(void **state)
{
    scene_desc desc = *(const scene_desc *)*state;
    desc.renderbuffers = true; /* whose size every GL tells */
    scene_open(&game, &desc);
    memset(&largest, 0, sizeof(largest));
    recorder.before_call = measure_storage;
    glViewport(0, 0, 4096, 4096);
    game.draw.no_overlap = true;
    assert_ok(ab_draw(game.context, &game.draw, &game.error), &game.error);
    assert_in_range(largest.width, SCENE_SIZE, TEXTURE_STEP);
    assert_in_range(largest.height, SCENE_SIZE, TEXTURE_STEP);
    assert_in_range(game.heap.largest, 0, 1 << 16);
    scene_close(&game);
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);
    LIST_ADD_TECHNIQUES(&list,
                        "native native_barriers fetch fetch_noncoherent copy copy_barrier "
                        "copy_samples copy_resolved cpu",
                        a_new_size_needs_no_notice);
    LIST_ADD_TECHNIQUES(&list, "copy copy_barrier cpu", a_texture_is_resized_in_place);
    LIST_ADD_TECHNIQUES(&list, "native fetch copy cpu",
                        targets_of_other_kinds_are_swapped_in_and_out);
    LIST_ADD_TECHNIQUES(&list, "copy copy_samples cpu",
                        scratch_is_bounded_by_the_target_and_is_reused);
    LIST_ADD_TECHNIQUES(&list, "copy cpu", a_huge_viewport_takes_no_more_than_the_target);
    return host_run(list.tests, list.count);
}
