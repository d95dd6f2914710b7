/* The host finds its GL state as it left it, and what it has set never makes pixels wrong. */
#include "host.h"
#include "snapshot.h"
#include "techniques.h"

#include <anyblend/shaderlab.h>
#include <string.h>

static scene game;

static const char *const shape_names[SHAPE_COUNT] = {
    "a draw of arrays", "an indexed draw", "a draw of restarted strips", "an instanced draw",
    "a draw with vertex bindings"};

static void fail_each_way(void)
{
    const ab_state meaningless = {.targets[0] = {.blend = true, .op = AB_OP_OVERLAY}};
    assert_int_equal(ab_apply(game.context, &meaningless, NULL), AB_ERROR_STATE);
    assert_int_equal(ab_pipeline_set_state(game.pipeline, &meaningless, NULL), AB_ERROR_STATE);
    ab_pipeline_desc broken = scene_pipeline_desc(&game);
    broken.fragment = "void main() { nonsense; }";
    ab_pipeline *none = NULL;
    assert_int_equal(ab_pipeline_create(game.context, &broken, &none, NULL), AB_ERROR_COMPILE);
    assert_int_equal(ab_draw(game.context, &(ab_draw_desc){.count = -1}, NULL), AB_ERROR_ARGUMENT);
    snapshot_compare(&game, MAY_CHANGE_NOTHING, "a call that failed");
}

static void draw_with_hints(void)
{
    const ab_rect bounds[] = {{1, 1, 8, 8}, {4, 3, 8, 8}, {7, 6, 8, 8}};
    game.draw.bounds = bounds;
    game.draw.bound_count = 3;
    game.draw.primitives_per_bound = 2;
    assert_ok(scene_draw(&game), &game.error);
    snapshot_compare(&game, MAY_CHANGE_BLENDING, "a draw with bounds");
}

static void call_the_rest(void)
{
    const ab_route_info *route = NULL;
    const ab_state alpha = parse_state(ALPHA_BLEND);
    assert_ok(ab_explain(game.context, &alpha, &route, &game.error), &game.error);
    assert_ok(ab_pipeline_set_state(game.pipeline, &game.state, &game.error), &game.error);
    assert_int_equal(ab_pipeline_set_alpha_cutoff(game.pipeline, game.cutoff, NULL),
                     game.desc.alpha_test ? AB_OK : AB_ERROR_ARGUMENT);
    ab_context_invalidate(game.context, AB_STALE_ALL);
    snapshot_compare(&game, MAY_CHANGE_NOTHING, "ab_explain or a setter");
    assert_ok(ab_apply(game.context, &alpha, &game.error), &game.error);
    assert_ok(ab_apply_for_white(game.context, &alpha, &game.error), &game.error);
    assert_int_equal(ab_reset(game.context), AB_OK);
    snapshot_compare(&game, MAY_CHANGE_BLENDING, "ab_apply or ab_reset");
    ab_pipeline_destroy(game.pipeline);
    ab_context_destroy(game.context);
    game.context = NULL;
    snapshot_compare(&game, MAY_CHANGE_NOTHING, "destroying");
}

static void every_call_keeps_the_hosts_state(void **state)
{
    scene_prepare(&game, *state);
    awkward_host host = host_make_awkward(&game);
    snapshot_take(&game);
    assert_ok(scene_create_context(&game), &game.error);
    snapshot_compare(&game, MAY_CHANGE_NOTHING, "ab_context_create");
    assert_ok(scene_create_pipeline(&game), &game.error);
    snapshot_compare(&game, MAY_CHANGE_NOTHING, "ab_pipeline_create");
    scene_bind(&game);
    snapshot_compare(&game, MAY_CHANGE_BLENDING | MAY_CHANGE_PROGRAM, "ab_bind");
    fail_each_way();
    assert_ok(scene_draw(&game), &game.error);
    snapshot_compare(&game, MAY_CHANGE_BLENDING, "the first draw");
    technique_expect_marker(&game);
    draw_with_hints();

    for (scene_shape shape = 0; shape < SHAPE_COUNT && scene_has_shape(shape); shape++) {
        host_relax(&host);
        scene_check_pixels(&game);
        host = host_make_awkward(&game);
        scene_set_shape(&game, shape);
        snapshot_take(&game);
        assert_ok(scene_draw(&game), &game.error);
        snapshot_compare(&game, MAY_CHANGE_BLENDING, shape_names[shape]);
    }
    call_the_rest();
    host_relax(&host);
    scene_check_pixels(&game);
    scene_close(&game);
}

static void a_pending_error_survives(void **state)
{
    scene_prepare(&game, *state);
    glEnable(GL_TEXTURE_WRAP_S);
    assert_int_equal(scene_create_context(&game), AB_OK);
    assert_int_equal(scene_create_pipeline(&game), AB_OK);
    scene_bind(&game);
    assert_int_equal(scene_draw(&game), AB_OK);
    ab_pipeline_destroy(game.pipeline);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    scene_check_pixels(&game);
    scene_close(&game);
}

static void meddle(void)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_CONSTANT_COLOR, GL_DST_COLOR);
    glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);
    glBlendColor(0.9F, 0.1F, 0.9F, 0.1F);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_DITHER);
    if (!driver.es) {
        glEnable(GL_COLOR_LOGIC_OP);
        glLogicOp(GL_NAND);
    }
    if (driver_has("GL_KHR_blend_equation_advanced")) {
        glBlendEquation(GL_DIFFERENCE_KHR);
    }
    ab_context_invalidate(game.context, AB_STALE_BLEND);
}

static void foreign_blend_calls_are_undone_after_invalidate(void **state)
{
    scene_open(&game, *state);
    scene_draw_and_check(&game);
    meddle();
    scene_draw_and_check(&game);
    assert_false(glIsEnabled(GL_DITHER));
    scene_close(&game);
}

static void the_same_state_is_applied_again_after_invalidate(void **state)
{
    (void)state;
    const char *constant = "Blend ConstantColor OneMinusSrcAlpha; BlendConstant 0.2 0.4 0.6 0.8";
    scene_open(&game, &(scene_desc){0});
    scene_apply_and_check(&game, constant);
    meddle();
    scene_apply_and_check(&game, constant);
    scene_close(&game);
}

/* A logic operation has no meaning on sRGB, so the refusal shows what the library knows. */
static void expect_new_target_is_seen(bool watch)
{
    scene_open(&game, &(scene_desc){.state = XOR_BLEND, .watch_targets = watch});
    scene_draw_and_check(&game);
    for (int visit = 0; visit < 2; visit++) {
        target other = target_create((target_desc){.formats = {FORMAT_SRGB8_ALPHA8}});
        ab_context_invalidate(game.context, watch ? 0 : AB_STALE_TARGETS);
        assert_result(visit == 0 ? scene_draw(&game)
                                 : ab_apply_for_white(game.context, &game.state, &game.error),
                      AB_ERROR_FORMAT, &game.error);
        target_destroy(&other);
        target_bind(&game.target); /* unannounced: old facts are no ground for a refusal */
        scene_draw_and_check(&game);
    }
    scene_close(&game);
}

static void a_target_of_another_kind_is_seen_after_invalidate(void **state)
{
    (void)state;
    expect_new_target_is_seen(false);
}

static void watch_targets_needs_no_invalidate(void **state)
{
    (void)state;
    expect_new_target_is_seen(true);
}

/* Host state that an emulating route cannot reproduce. */

typedef struct obstacle {
    const char *word; /* of the message */
    const char *profiles;
    GLenum enabled; /* or 0, and: */
    void (*set)(bool on);
    int samples;
    format_id format;
} obstacle;

static void set_polygon_mode(bool on)
{
    glPolygonMode(GL_FRONT_AND_BACK, on ? GL_LINE : GL_FILL);
}

static void set_multisample_off(bool on)
{
    (on ? glDisable : glEnable)(GL_MULTISAMPLE);
}

static void set_fragment_clamp(bool on)
{
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, on ? GL_TRUE : GL_FIXED_ONLY);
}

static void set_no_vertex_array(bool on)
{
    static GLint bound;
    if (on) {
        glGetIntegerv(GL_VERTEX_ARRAY_BINDING, &bound);
    }
    glBindVertexArray(on ? 0 : (GLuint)bound);
}

static void set_feedback(bool on)
{
    static GLuint buffer;
    if (!on) {
        glEndTransformFeedback();
        glDeleteBuffers(1, &buffer);
        scene_bind(&game);
        return;
    }
    const GLuint program = shader_link(game.vertex.text, game.fragment.text);
    glTransformFeedbackVaryings(program, 1, (const char *[]){"shade"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
    glDeleteProgram(program);
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 1024, NULL, GL_STREAM_READ);
    glBeginTransformFeedback(GL_TRIANGLES);
}

static const obstacle obstacles[] = {
    {"polygon mode", DESKTOP_PROFILES, .set = set_polygon_mode},

    {"GL_POLYGON_SMOOTH", DESKTOP_PROFILES, .enabled = GL_POLYGON_SMOOTH},
    {"GL_SAMPLE_ALPHA_TO_ONE", "gl45 gl33", GL_SAMPLE_ALPHA_TO_ONE, .samples = 4},
    {"GL_MULTISAMPLE", "gl45 gl33", .set = set_multisample_off, .samples = 4},
    {"GL_CLAMP_FRAGMENT_COLOR", "compat", .set = set_fragment_clamp, .format = FORMAT_RGBA16F},
    {"vertex array", "gl45 gl33", .set = set_no_vertex_array},
    {"transform feedback", "gl45 es32 es30 zink angle", .set = set_feedback},
};

static void set_obstacle(const obstacle *which, bool on)
{
    if (which->set != NULL) {
        which->set(on);
    } else {
        (on ? glEnable : glDisable)(which->enabled);
    }
}

static void host_state_is_refused_by_name(void **state)
{
    const obstacle *which = *state;
    const ab_route last = which->samples > 0 ? AB_ROUTE_COPY : AB_ROUTE_CPU;
    for (ab_route route = AB_ROUTE_COPY; route <= last; route++) {
        scene_open(&game, &(scene_desc){
                              .route = route, .samples = which->samples, .format = which->format});
        set_obstacle(which, true);
        snapshot_take(&game);
        const ab_result result = scene_draw(&game);
        snapshot_compare(&game, MAY_CHANGE_BLENDING, "a refused draw");
        set_obstacle(which, false);
        assert_result(result, AB_ERROR_UNSUPPORTED_DRAW, &game.error);
        assert_non_null(strstr(game.error.message, which->word));
        scene_check_pixels(&game);
        scene_draw_and_check(&game);
        scene_close(&game);
    }
}

/* Pixel transfer acts on reads, uploads and copies, and not on drawing. */
static void pixel_transfer_is_refused_by_name(void **state)
{
    scene_open(&game, *state);
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glPixelTransferf(GL_GREEN_BIAS, 0.25F);
    snapshot_take(&game);
    const ab_result result = scene_draw(&game);
    snapshot_compare(&game, MAY_CHANGE_BLENDING, "a draw");
    glPixelTransferf(GL_RED_SCALE, 1.0F);
    glPixelTransferf(GL_GREEN_BIAS, 0.0F);
    assert_result(result, AB_ERROR_UNSUPPORTED_DRAW, &game.error);
    assert_non_null(strstr(game.error.message, "glPixelTransfer"));
    scene_check_pixels(&game);
    scene_close(&game);
}

static void a_draw_that_is_refused_early_leaves_the_write_mask(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.state = "ColorMask R", .route = AB_ROUTE_COPY});
    assert_ok(ab_reset(game.context), NULL);
    snapshot_take(&game);
    const ab_draw_desc endless = {.mode = GL_TRIANGLES, .count = INT32_MAX};
    assert_result(ab_draw(game.context, &endless, &game.error), AB_ERROR_LIMIT, &game.error);
    snapshot_compare(&game, MAY_CHANGE_NOTHING, "a refused draw");
    scene_close(&game);
}

static void watch_targets_notices_another_program(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.route = AB_ROUTE_NATIVE, .watch_targets = true});
    glUseProgram(0);
    assert_result(scene_draw(&game), AB_ERROR_NOT_BOUND, &game.error);
    scene_bind(&game);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static void an_occlusion_query_stays_active_and_misses_nothing(void **state)
{
    scene_open(&game, *state);
    GLuint query = 0;
    GLuint samples = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    assert_ok(scene_draw(&game), &game.error);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    glDeleteQueries(1, &query);
    const bool one_draw = ab_context_get_counters(game.context)->gl_draws == 1;
    assert_in_range(samples, SCENE_QUADS * 8 * 8, one_draw ? SCENE_QUADS * 8 * 8 : UINT32_MAX);
    scene_check_pixels(&game);
    scene_close(&game);
}

/* Hiding a capability keeps the library from using it, but not the host. */
static void foreign_use_of_a_hidden_capability_is_undone(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.state = "Blend Off",
                                    .targets = 2,
                                    .disable = "logic_op,dual_source,advanced_blend"});
    scene_draw_and_check(&game);
    scene_set_state(&game, "Blend One One");
    meddle();
    scene_draw_and_check(&game);
    scene_set_state(&game, "Blend Off");
    meddle();
    glBlendFunc(GL_SRC1_COLOR, GL_ONE);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static void a_pass_changes_only_blending_and_the_depth_mask(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){0});
    const ab_pass pass = {.state = parse_state("Blend One One")};
    snapshot_take(&game);
    assert_ok(ab_apply_pass(game.context, &pass, &game.error), &game.error);
    snapshot_compare(&game, MAY_CHANGE_BLENDING | MAY_CHANGE_DEPTH_MASK, "ab_apply_pass");
    assert_ok(ab_bind_pass(game.context, game.pipeline, &pass, &game.error), &game.error);
    snapshot_compare(&game, MAY_CHANGE_BLENDING | MAY_CHANGE_PROGRAM, "ab_bind_pass");
    glDepthMask(GL_TRUE);
    scene_close(&game);
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);
    LIST_ADD_TECHNIQUES(&list, NULL, every_call_keeps_the_hosts_state);
    LIST_ADD_TECHNIQUES(&list, "native fetch copy cpu", a_pending_error_survives);
    LIST_ADD_TECHNIQUES(&list,
                        "native native_logic native_advanced rewrite_passes fetch_samples copy cpu",
                        foreign_blend_calls_are_undone_after_invalidate);
    LIST_ADD(&list, NULL, the_same_state_is_applied_again_after_invalidate);
    LIST_ADD(&list, "gl45 es32 es30 gl33 angle", a_target_of_another_kind_is_seen_after_invalidate);
    LIST_ADD(&list, "gl45 es32 es30 gl33 angle", watch_targets_needs_no_invalidate);
    LIST_ADD(&list, "gl45 softpipe", foreign_use_of_a_hidden_capability_is_undone);
    LIST_ADD(&list, NULL, watch_targets_notices_another_program);
    LIST_ADD(&list, NULL, a_pass_changes_only_blending_and_the_depth_mask);
    LIST_ADD(&list, NULL, a_draw_that_is_refused_early_leaves_the_write_mask);
    for (const obstacle *each = obstacles; each < obstacles + COUNT(obstacles); each++) {
        list_add(&list, each->profiles, "host_state_is_refused_by_name", each->word,
                 host_state_is_refused_by_name, each);
    }
    if (driver_is("gl21 compat")) {
        LIST_ADD_TECHNIQUES(&list, "copy cpu", pixel_transfer_is_refused_by_name);
    }
    if (driver_is("gl45 gl21")) {
        LIST_ADD_TECHNIQUES(&list, "native rewrite_passes fetch_gap copy cpu_floats",
                            an_occlusion_query_stays_active_and_misses_nothing);
    }
    return host_run(list.tests, list.count);
}
