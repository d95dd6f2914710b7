/* Whatever fails under the library, it names the failure, changes nothing, leaks nothing and goes
 * on working. */
#include "host.h"
#include "snapshot.h"
#include "techniques.h"

#include <string.h>

typedef struct fault {
    const char *functions; /* NULL: the allocator */
    ab_result result;
    ab_result in_wrapper; /* the result where it strikes the library's own shader */
} fault;

static scene game;

static ab_result create_context(void)
{
    return scene_create_context(&game);
}

static ab_result create_pipeline(void)
{
    return scene_create_pipeline(&game);
}

static ab_result draw(void)
{
    return scene_draw(&game);
}

static bool has_struck(void)
{
    return recorder.fault_fired ||
           (game.heap.failing > 0 && game.heap.allocations >= game.heap.failing);
}

/* Returns whether the step failed. It then takes the step again, which must work. */
static bool take_step(const fault *kind, ab_result (*step)(void), unsigned allowed)
{
    if (has_struck()) {
        assert_ok(step(), &game.error);
        return false;
    }
    game.error = (ab_error){0};
    snapshot_take(&game);
    const ab_result result = step();
    if (result == AB_OK) {
        return false;
    }
    if (!has_struck() || (result != kind->result && result != kind->in_wrapper)) {
        fail_with("%s: %s", ab_result_name(result), game.error.message);
    }
    assert_int_equal(game.error.result, result);
    assert_true(strlen(game.error.message) > 10);
    snapshot_compare(&game, allowed, "a call that failed");
    scene_check_pixels(&game);
    assert_ok(step(), &game.error);
    return true;
}

/* A whole life for each turn, until a turn comes that is never reached. */
static void fail_each_turn(const scene_desc *desc, const fault *kind)
{
    int failures = 0;
    int turn = 0;
    for (bool struck = true; struck; turn++) {
        scene_prepare(&game, desc);
        scene_set_shape(&game, SHAPE_INDEXED);
        game.heap.failing = kind->functions == NULL ? turn + 1 : 0;
        if (kind->functions != NULL) {
            recorder_fail(kind->functions, turn);
        }
        failures += take_step(kind, create_context, MAY_CHANGE_NOTHING);
        failures += take_step(kind, create_pipeline, MAY_CHANGE_NOTHING);
        scene_bind(&game);
        failures += take_step(kind, draw, MAY_CHANGE_BLENDING);
        scene_check_pixels(&game);
        struck = has_struck();
        scene_close(&game);
    }

    /* The library may find a way round the driver, but has none round the allocator. */
    assert_in_range(failures, kind->functions == NULL ? turn - 1 : 1, turn - 1);
}

static void each_allocation_fails_in_turn(void **state)
{
    fail_each_turn(*state, &(fault){NULL, AB_ERROR_OUT_OF_MEMORY, AB_OK});
}

/* A call that raises GL_OUT_OF_MEMORY has no effect, and the library cannot see the flag. */
static void the_driver_runs_out_of_memory_at_each_turn(void **state)
{
    fail_each_turn(*state,
                   &(fault){"glCreateShader glCreateProgram glGenTextures glGenFramebuffers "
                            "glGenBuffers glGenSamplers glTexImage2D glTexImage2DMultisample "
                            "glTexStorage2DMultisample glBufferData glMapBufferRange glUnmapBuffer",
                            AB_ERROR_GL_OUT_OF_MEMORY, AB_OK});
}

static void each_compile_fails_in_turn(void **state)
{
    fail_each_turn(*state,
                   &(fault){"glCompileShader", AB_ERROR_COMPILE, AB_ERROR_UNSUPPORTED_SHADER});
}

static void each_link_fails_in_turn(void **state)
{
    fail_each_turn(*state, &(fault){"glLinkProgram", AB_ERROR_LINK, AB_ERROR_UNSUPPORTED_SHADER});
}

static void a_failed_state_change_keeps_the_old_state(void **state)
{
    (void)state;
    const ab_state overlay = parse_state("BlendOp Overlay");
    ab_result result = AB_ERROR_OUT_OF_MEMORY;
    for (int turn = 1; result != AB_OK; turn++) {
        scene_open(&game, &(scene_desc){.disable = "advanced_blend"});
        game.heap.failing = game.heap.allocations + turn;
        result = ab_pipeline_set_state(game.pipeline, &overlay, &game.error);
        assert_result(result, has_struck() ? AB_ERROR_OUT_OF_MEMORY : AB_OK, &game.error);
        assert_true(turn > 1 || result != AB_OK);
        game.heap.failing = 0;
        game.state = result == AB_OK ? overlay : game.state;
        scene_draw_and_check(&game);
        scene_close(&game);
    }
}

/* The formula is the scene's own blend. It names the extension, so that it is lowered too. */
static void a_failed_formula_change_keeps_the_old_program(void **state)
{
    (void)state;
    static const char formula[] = "#ifdef GL_EXT_shader_framebuffer_fetch\n#endif\n"
                                  "vec4 blend_formula(vec4 s, vec4 d) { return mix(d, s, s.a); }";
    ab_result result = AB_ERROR_OUT_OF_MEMORY;
    for (int turn = 1; result != AB_OK; turn++) {
        scene_open(&game, &(scene_desc){.state = "Blend Off"});
        game.heap.failing = game.heap.allocations + turn;
        result = ab_pipeline_set_formula(game.pipeline, formula, &game.error);
        assert_result(result, has_struck() ? AB_ERROR_OUT_OF_MEMORY : AB_OK, &game.error);
        assert_true(turn > 1 || result != AB_OK);
        game.heap.failing = 0;
        if (result == AB_OK) {
            game.state = parse_state("Blend SrcAlpha OneMinusSrcAlpha");
            scene_bind(&game);
        }
        scene_draw_and_check(&game);
        scene_close(&game);
    }
}

/* The buffer is then as large as was asked for, and holds the draw before. */
static void a_failed_upload_of_the_same_size_is_noticed(void **state)
{
    scene_open(&game, *state);
    scene_draw_and_check(&game);
    scene_set_shape(&game, SHAPE_INDEXED);
    scene_draw_and_check(&game);
    static const uint16_t backwards[] = {12, 13, 14, 15, 16, 17, 6, 7, 8,
                                         9,  10, 11, 0,  1,  2,  3, 4, 5};
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, sizeof(backwards), backwards);
    game.backwards = true;
    int failures = 0;
    for (int turn = 0; turn == 0 || recorder.fault_fired; turn++) {
        recorder_fail("glBufferData", turn);
        const ab_result result = scene_draw(&game);
        assert_true(result == AB_OK || result == AB_ERROR_GL_OUT_OF_MEMORY);
        failures += result != AB_OK;
        scene_check_pixels(&game);
    }
    assert_true(failures > 0);
    scene_close(&game);
}

static void a_failed_growth_leaves_the_smaller_target_working(void **state)
{
    scene_open(&game, *state);
    scene_draw_and_check(&game);
    const target small = scene_swap_target(&game, target_create((target_desc){.width = 200}));
    recorder_fail("glTexImage2D", 0);
    assert_result(scene_draw(&game), AB_ERROR_GL_OUT_OF_MEMORY, &game.error);
    scene_check_pixels(&game);
    target large = scene_swap_target(&game, small);
    target_destroy(&large);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static char logged[4096];

static void keep_log(void *user, ab_log_level level, const char *message)
{
    (void)user;
    if (level == AB_LOG_ERROR) {
        strncpy(logged, message, sizeof(logged) - 1);
    }
}

static void expect_rejection(const char *vertex, const char *fragment, ab_result result,
                             const char *word, uint32_t line)
{
    const int objects = recorder.objects;
    const int blocks = game.heap.blocks;
    ab_pipeline *none = game.pipeline;
    const ab_pipeline_desc desc = {.vertex = vertex, .fragment = fragment};
    logged[0] = '\0';
    assert_result(ab_pipeline_create(game.context, &desc, &none, &game.error), result, &game.error);
    assert_null(none);
    assert_non_null(strstr(game.error.message, word));
    assert_non_null(strstr(game.error.message, "mistake"));
    assert_non_null(strstr(logged, "mistake"));
    assert_int_equal(game.error.line, line);
    assert_int_equal(recorder.objects, objects);
    assert_int_equal(game.heap.blocks, blocks);
}

static void a_bad_shader_gives_the_drivers_log(void **state)
{
    (void)state;
    scene_prepare(&game, &(scene_desc){0});
    ab_context_desc desc = scene_context_desc(&game);
    desc.log = keep_log;
    assert_ok(ab_context_create(&desc, &game.context, &game.error), &game.error);
    assert_ok(scene_create_pipeline(&game), &game.error);
    scene_bind(&game);

    const char *vertex = "#version 100\nvarying float mistake;\nvoid main() { mistake = 1.0; "
                         "gl_Position = vec4(0.0); }";
    const char *broken = "#version 100\nvoid main()\n{\n    mistake;\n}\n";
    const char *mismatched =
        "#version 100\nvarying lowp vec4 mistake;\nvoid main() { gl_FragColor = mistake; }";
    expect_rejection(broken, mismatched, AB_ERROR_COMPILE, "vertex shader", 4);
    expect_rejection(vertex, broken, AB_ERROR_COMPILE, "fragment shader", 4);
    expect_rejection(vertex, mismatched, AB_ERROR_LINK, "link", 0);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static void a_rejected_wrapper_goes_on_to_the_next_route(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.disable = "logic_op,framebuffer_fetch_noncoherent"});
    const ab_route fallback = ab_context_get_info(game.context)->fallback;
    recorder_fail("glLinkProgram", 0);
    scene_set_state(&game, XOR_BLEND);
    assert_true(ab_pipeline_route(game.pipeline)->route > fallback);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static void an_incomplete_framebuffer_is_refused(void **state)
{
    scene_prepare(&game, *state);
    GLuint empty = 0;
    glGenFramebuffers(1, &empty);
    glBindFramebuffer(GL_FRAMEBUFFER, empty);
    assert_ok(scene_create_context(&game), &game.error);
    assert_ok(scene_create_pipeline(&game), &game.error);
    scene_bind(&game);
    for (int visit = 0; visit < 2; visit++) {
        assert_result(scene_draw(&game), AB_ERROR_FRAMEBUFFER, &game.error);
        assert_non_null(strstr(game.error.message, "not complete: it has no attachment"));
        target_bind(&game.target);
        scene_draw_and_check(&game);
        glBindFramebuffer(GL_FRAMEBUFFER, empty);
        ab_context_invalidate(game.context,
                              game.desc.route == AB_ROUTE_NATIVE ? AB_STALE_TARGETS : 0);
    }
    glDeleteFramebuffers(1, &empty);
    scene_close(&game);
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);

    /* softpipe compiles fastest, so it takes the most. */
    const char *swept = driver_is("softpipe")
                            ? "native_alpha_test rewrite rewrite_passes copy_gap copy_readback cpu"
                        : driver_is("es32") ? "native_barriers fetch copy_samples"
                                            : "copy cpu";
    LIST_ADD_TECHNIQUES(&list, swept, each_allocation_fails_in_turn);
    LIST_ADD_TECHNIQUES(&list, swept, the_driver_runs_out_of_memory_at_each_turn);
    LIST_ADD_TECHNIQUES(&list, swept, each_compile_fails_in_turn);
    LIST_ADD_TECHNIQUES(&list, swept, each_link_fails_in_turn);
    LIST_ADD(&list, NULL, a_failed_state_change_keeps_the_old_state);
    LIST_ADD(&list, NULL, a_failed_formula_change_keeps_the_old_program);
    LIST_ADD_TECHNIQUES(&list, "cpu", a_failed_upload_of_the_same_size_is_noticed);
    LIST_ADD_TECHNIQUES(&list, "copy cpu", a_failed_growth_leaves_the_smaller_target_working);
    LIST_ADD(&list, NULL, a_bad_shader_gives_the_drivers_log);
    LIST_ADD(&list, NULL, a_rejected_wrapper_goes_on_to_the_next_route);
    LIST_ADD_TECHNIQUES(&list, "native rewrite fetch copy cpu",
                        an_incomplete_framebuffer_is_refused);
    return host_run(list.tests, list.count);
}
