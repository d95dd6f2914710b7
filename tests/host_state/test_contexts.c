/* GL contexts that are missing, too old or lost. Each test makes its own. */
#include "host.h"
#include "techniques.h"

#include <string.h>

static scene game;

static void expect_refusal(ab_gl_function (*load)(const char *), ab_result result, const char *word)
{
    ab_context_desc desc = scene_context_desc(&game);
    desc.load = load;
    ab_context *none = (ab_context *)&game;
    assert_int_equal(ab_context_create(&desc, &none, &game.error), result);
    assert_null(none);
    assert_non_null(strstr(game.error.message, word));
    assert_int_equal(game.heap.blocks, 0);
}

static ab_gl_function load_nothing(const char *name)
{
    (void)name;
    return NULL;
}

static void no_current_context_is_refused(void **state)
{
    (void)state;
    headless *gl = host_create_context();
    assert_true(headless_make_current(NULL));
    expect_refusal(driver_load, AB_ERROR_NO_CONTEXT, "current");
    assert_true(headless_make_current(gl));
    expect_refusal(load_nothing, AB_ERROR_NO_CONTEXT, "glGetString");
    scene_open(&game, &(scene_desc){0});
    scene_draw_and_check(&game);
    scene_close(&game);
    headless_destroy(gl);
}

static void a_context_below_the_floor_is_refused(void **state)
{
    (void)state;
    static const char *const versions[] = {"1.1.0",
                                           "1.4 (2.1 Mesa 7.0.4)",
                                           "2.0 Mesa 22.3.6",
                                           "OpenGL ES-CM 1.1 Mesa 22.3.6",
                                           "OpenGL ES",
                                           "4",
                                           "4.",
                                           ""};
    headless *gl = host_create_context();
    for (size_t i = 0; i < COUNT(versions); i++) {
        recorder_start(&(fake_driver){.version = versions[i]});
        expect_refusal(recorder_load, AB_ERROR_GL_VERSION, versions[i]);
        assert_string_equal(recorder.trace, "glGetString");
    }
    recorder_start(&(fake_driver){.version = "2.1", .extensions = "GL_ARB_texture_float"});
    expect_refusal(recorder_load, AB_ERROR_GL_VERSION, "framebuffer objects");

    /* As wglGetProcAddress does with all of GL 1.1. */
    recorder_start(&(fake_driver){.withheld = "glDrawArrays"});
    expect_refusal(recorder_load, AB_ERROR_GL_VERSION, "glDrawArrays");
    assert_no_gl_error();
    headless_destroy(gl);
}

static void expect_all_to_fail_as_lost(void)
{
    const ab_route_info *route = NULL;
    ab_pipeline *kept = game.pipeline;
    const ab_result results[] = {ab_apply(game.context, &game.state, NULL),
                                 ab_apply_for_white(game.context, &game.state, NULL),
                                 ab_reset(game.context),
                                 ab_explain(game.context, &game.state, &route, NULL),
                                 ab_pipeline_set_state(kept, &game.state, NULL),
                                 ab_pipeline_set_alpha_cutoff(kept, 0.5F, NULL),
                                 ab_bind(game.context, kept),
                                 ab_draw(game.context, &game.draw, NULL),
                                 scene_create_pipeline(&game)};
    for (size_t i = 0; i < COUNT(results); i++) {
        assert_int_equal(results[i], AB_ERROR_CONTEXT_LOST);
    }
    assert_non_null(strstr(game.error.message, "abandoned"));
    game.pipeline = kept;
}

static void a_lost_context_is_destroyed_without_gl_and_made_again(void **state)
{
    headless *gl = host_create_context();
    scene_open(&game, *state);
    scene_set_shape(&game, SHAPE_INDEXED);
    scene_draw_and_check(&game);
    assert_ok(scene_create_pipeline(&game), &game.error); /* the first is left to the context */
    headless_destroy(gl);

    recorder_clear();
    ab_context_abandon(game.context);
    expect_all_to_fail_as_lost();
    assert_true(strlen(ab_context_get_info(game.context)->renderer) > 0);
    ab_pipeline_destroy(game.pipeline);
    ab_context_destroy(game.context);
    assert_string_equal(recorder.trace, "");
    assert_int_equal(game.heap.blocks, 0);

    gl = host_create_context();
    scene_open(&game, *state);
    scene_draw_and_check(&game);
    scene_close(&game);
    headless_destroy(gl);
}

/* The driver underneath was left in the middle of a call. */
static void recover_host(void)
{
    recorder_heal();
    if (driver_at_least(30, 30)) {
        glEndTransformFeedback();
        glDisable(GL_RASTERIZER_DISCARD);
    }
    host_reset();
    target_bind(&game.target);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, game.buffers[1]);
    scene_set_shape(&game, SHAPE_INDEXED);
}

/* A game learns of the loss later. Until then every call does nothing and every query gives 0. */
static void a_loss_at_any_call_does_no_harm(void **state)
{
    headless *gl = host_create_context();
    scene_prepare(&game, *state);
    for (int turn = 0; turn == 0 || recorder.fault_fired; turn += 1 + turn / 64) {
        recover_host();
        recorder_start(&(fake_driver){0});
        recorder_lose_context(turn);
        const ab_result created = scene_create_context(&game);
        if (created == AB_OK) {
            assert_true(ab_context_get_info(game.context)->max_targets > 0);
        }
        if (created == AB_OK && scene_create_pipeline(&game) == AB_OK) {
            scene_bind(&game);
            (void)ab_draw(game.context, &game.draw, NULL);
            (void)ab_draw(game.context, &game.draw, NULL);
            (void)ab_apply(game.context, &game.state, NULL);
        }
        ab_context_destroy(game.context);
        assert_int_equal(game.heap.blocks, 0);
        assert_in_range(game.heap.largest, 0, 1 << 20);
    }
    headless_destroy(gl);
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);
    LIST_ADD(&list, NULL, no_current_context_is_refused);
    LIST_ADD(&list, "softpipe es20", a_context_below_the_floor_is_refused);
    LIST_ADD_TECHNIQUES(&list, "native fetch copy cpu",
                        a_lost_context_is_destroyed_without_gl_and_made_again);
    if (driver_is("softpipe es20")) {
        LIST_ADD_TECHNIQUES(&list, "copy cpu", a_loss_at_any_call_does_no_harm);
    }
    return host_run(list.tests, list.count);
}
