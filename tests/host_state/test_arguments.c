/* Bad arguments are refused by name, before any GL state or pixel changes. */
#include "host.h"
#include "snapshot.h"
#include "techniques.h"

#include <math.h>
#include <string.h>

static scene game;

static void check_refusal(ab_result result, ab_result expected, const char *word, int line)
{
    driver_check_result(result, expected, &game.error, __FILE__, line);
    if (game.error.result != expected || strstr(game.error.message, word) == NULL) {
        fail_with("line %d: \"%s\" is not in: %s", line, word, game.error.message);
    }
    game.error = (ab_error){0};
}
#define assert_refused(call, word) check_refusal(call, AB_ERROR_ARGUMENT, word, __LINE__)

static void begin(const scene_desc *desc)
{
    scene_open(&game, desc);
    snapshot_take(&game);
}

static void end(void)
{
    snapshot_compare(&game, MAY_CHANGE_NOTHING, "a refused call");
    scene_check_pixels(&game);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static ab_gl_function load_with_user(void *user, const char *name)
{
    ++*(int *)user;
    return driver_load(name);
}

static ab_result create_context(ab_context_desc desc)
{
    ab_context *made = game.context;
    desc.load = driver_load;
    const ab_result result = ab_context_create(&desc, &made, &game.error);
    assert_null(made);
    assert_int_equal(ab_context_create(&desc, &made, NULL), result);
    return result;
}

static void a_bad_context_descriptor_is_refused(void **state)
{
    (void)state;
    begin(&(scene_desc){0});
    ab_context *made = NULL;
    const ab_context_desc good = scene_context_desc(&game);
    assert_refused(ab_context_create(NULL, &made, &game.error), "descriptor");
    assert_refused(ab_context_create(&good, NULL, &game.error), "NULL");
    assert_refused(ab_context_create(&(ab_context_desc){0}, &made, &game.error), "load");
    assert_refused(create_context((ab_context_desc){.load_with_user = load_with_user}), "one of");
    assert_refused(create_context((ab_context_desc){.allocator.allocate = good.allocator.allocate}),
                   "allocator");
    assert_refused(create_context((ab_context_desc){.allocator.release = good.allocator.release}),
                   "allocator");
    assert_refused(create_context((ab_context_desc){.route = (ab_route)6}), "ab_route");
    assert_refused(create_context((ab_context_desc){.route = (ab_route)-1}), "ab_route");
    assert_refused(create_context((ab_context_desc){.cpu_tier = (ab_cpu_tier)99}), "ab_cpu_tier");
    assert_refused(create_context((ab_context_desc){.cpu_tier = (ab_cpu_tier)-1}), "ab_cpu_tier");
    assert_refused(create_context((ab_context_desc){.reserved[7] = 1}), "reserved");
    assert_refused(create_context((ab_context_desc){.disable = "min_max,logic"}), "\"logic\"");
    assert_refused(create_context((ab_context_desc){.disable = "min_max_and_more"}), "capability");
    assert_refused(create_context((ab_context_desc){.quirks = "-"}), "quirk");
    assert_refused(create_context((ab_context_desc){.quirks = "--black_greys"}), "quirk");
    check_refusal(
        create_context((ab_context_desc){.route = AB_ROUTE_COPY, .disable = "copy_texture"}),
        AB_ERROR_ROUTE_UNAVAILABLE, "copy", __LINE__);

    int loads = 0;
    ab_context_destroy(
        driver_create_context((ab_context_desc){.load_with_user = load_with_user, .user = &loads}));
    assert_true(loads > 0);
    end();
}

static void null_is_refused_or_ignored(void **state)
{
    (void)state;
    begin(&(scene_desc){0});
    ab_error *error = &game.error;
    const ab_pipeline_desc desc = scene_pipeline_desc(&game);
    const ab_route_info *route = NULL;
    ab_pipeline *made = NULL;
    assert_refused(ab_apply(NULL, &game.state, error), "NULL");
    assert_refused(ab_apply(game.context, NULL, error), "NULL");
    assert_refused(ab_apply_for_white(NULL, &game.state, error), "NULL");
    assert_refused(ab_apply_for_white(game.context, NULL, error), "NULL");
    assert_refused(ab_explain(NULL, &game.state, &route, error), "NULL");
    assert_refused(ab_explain(game.context, NULL, &route, error), "NULL");
    assert_refused(ab_explain(game.context, &game.state, NULL, error), "NULL");
    assert_refused(ab_pipeline_create(NULL, &desc, &made, error), "NULL");
    assert_refused(ab_pipeline_create(game.context, NULL, &made, error), "descriptor");
    assert_refused(ab_pipeline_create(game.context, &desc, NULL, error), "NULL");
    assert_refused(ab_pipeline_set_state(NULL, &game.state, error), "NULL");
    assert_refused(ab_pipeline_set_state(game.pipeline, NULL, error), "NULL");
    assert_refused(ab_pipeline_set_alpha_cutoff(NULL, 0.5F, error), "NULL");
    assert_refused(ab_draw(NULL, &game.draw, error), "NULL");
    assert_refused(ab_draw(game.context, NULL, error), "NULL");
    assert_int_equal(ab_reset(NULL), AB_ERROR_ARGUMENT);
    assert_int_equal(ab_bind(NULL, game.pipeline), AB_ERROR_ARGUMENT);
    assert_int_equal(ab_bind(game.context, NULL), AB_ERROR_ARGUMENT);

    ab_context_destroy(NULL);
    ab_context_abandon(NULL);
    ab_context_invalidate(NULL, AB_STALE_ALL);
    ab_context_reset_counters(NULL);
    ab_pipeline_destroy(NULL);
    assert_null(ab_context_get_info(NULL));
    assert_null(ab_context_get_counters(NULL));
    assert_null(ab_context_get_capability(NULL, 0));
    assert_null(ab_context_get_quirk(NULL, 0));
    assert_null(ab_pipeline_route(NULL));
    assert_null(ab_pipeline_fragment_source(NULL));
    assert_int_equal(ab_pipeline_program(NULL), 0);
    end();
}

static void an_index_past_a_list_gives_null(void **state)
{
    (void)state;
    begin(&(scene_desc){0});
    assert_null(ab_context_get_capability(game.context, SIZE_MAX));
    assert_null(ab_context_get_quirk(game.context, SIZE_MAX));
    assert_null(ab_route_name((ab_route)6));
    assert_null(ab_route_name((ab_route)-1));
    ab_context_invalidate(game.context, UINT32_MAX);
    end();
}

static ab_result create_pipeline(ab_pipeline_desc desc)
{
    desc.vertex = desc.vertex != NULL ? desc.vertex : game.vertex.text;
    desc.fragment = game.fragment.text;
    ab_pipeline *made = game.pipeline;
    const ab_result result = ab_pipeline_create(game.context, &desc, &made, &game.error);
    assert_null(made);
    return result;
}

static void a_state_out_of_range_is_refused_by_every_call(void **state)
{
    (void)state;
    static const ab_state states[] = {{.targets[0] = {.blend = true, .src = (ab_factor)19}},
                                      {.targets[7] = {.blend = true, .dst_alpha = (ab_factor)-1}},
                                      {.targets[3] = {.op = (ab_op)(AB_OP_BLUE + 1)}},
                                      {.targets[0] = {.blend = true, .op_alpha = (ab_op)INT32_MIN}},
                                      {.targets[0] = {.keep = 16}},
                                      {.constant = {0, NAN}},
                                      {.reserved[2] = 1}};
    begin(&(scene_desc){0});
    for (const ab_state *bad = states; bad < states + COUNT(states); bad++) {
        ab_error cause;
        const ab_route_info *route = NULL;
        assert_int_equal(ab_state_validate(bad, &cause), AB_ERROR_ARGUMENT);
        assert_refused(ab_apply(game.context, bad, &game.error), cause.message);
        assert_refused(ab_apply_for_white(game.context, bad, &game.error), cause.message);
        assert_refused(ab_explain(game.context, bad, &route, &game.error), cause.message);
        assert_refused(ab_pipeline_set_state(game.pipeline, bad, &game.error), cause.message);
        assert_refused(create_pipeline((ab_pipeline_desc){.state = bad}), cause.message);
    }
    end();
}

static void a_bad_pipeline_descriptor_is_refused(void **state)
{
    (void)state;
    begin(&(scene_desc){.alpha_test = true});
    const ab_location far[] = {{"position", 0}, {"color", UINT32_MAX}, {0}};
    const ab_location built_in[] = {{"gl_Vertex", 0}, {0}};
    const GLuint unlinked = glCreateProgram();
    ab_pipeline *made = NULL;
    assert_refused(
        ab_pipeline_create(game.context, &(ab_pipeline_desc){.vertex = ""}, &made, &game.error),
        "fragment");
    assert_refused(
        ab_pipeline_create(game.context, &(ab_pipeline_desc){.fragment = ""}, &made, &game.error),
        "vertex");
    assert_refused(create_pipeline((ab_pipeline_desc){.route = (ab_route)6}), "ab_route");
    assert_refused(create_pipeline((ab_pipeline_desc){.reserved[0] = 1}), "reserved");
    assert_refused(create_pipeline((ab_pipeline_desc){.attributes = far}), "attribute color");
    assert_refused(create_pipeline((ab_pipeline_desc){.outputs = far + 1}), "output color");
    assert_refused(create_pipeline((ab_pipeline_desc){.attributes = built_in}), "gl_Vertex");
    assert_refused(create_pipeline((ab_pipeline_desc){.alpha_cutoff = NAN}), "NaN");
    assert_refused(create_pipeline((ab_pipeline_desc){.program = UINT32_MAX}), "program");
    assert_refused(create_pipeline((ab_pipeline_desc){.program = unlinked}), "linked");
    assert_refused(ab_pipeline_set_alpha_cutoff(game.pipeline, NAN, &game.error), "NaN");
    glDeleteProgram(unlinked);
    end();
}

static void a_draw_needs_a_pipeline_of_its_own_context(void **state)
{
    (void)state;
    begin(&(scene_desc){0});
    ab_context *other = driver_create_context((ab_context_desc){0});
    assert_int_equal(ab_bind(other, game.pipeline), AB_ERROR_ARGUMENT);
    check_refusal(ab_draw(other, &game.draw, &game.error), AB_ERROR_NOT_BOUND, "ab_bind", __LINE__);
    ab_context_destroy(other);
    snapshot_compare(&game, MAY_CHANGE_NOTHING, "a refused call");

    ab_pipeline_destroy(game.pipeline);
    check_refusal(scene_draw(&game), AB_ERROR_NOT_BOUND, "ab_bind", __LINE__);
    scene_check_pixels(&game);
    scene_close(&game);
}

static ab_result draw(ab_draw_desc desc)
{
    desc.mode = desc.mode != 0 ? desc.mode : GL_TRIANGLES;
    desc.count = desc.count != 0 ? desc.count : 18;
    return ab_draw(game.context, &desc, &game.error);
}

static void a_bad_draw_descriptor_is_refused(void **state)
{
    begin(*state);
    const ab_rect rects[] = {
        {0, 0, -1, 1}, {0, 0, 1, INT32_MIN}, {INT32_MAX, 0, 1, 1}, {0, 1, 1, INT32_MAX}};
    recorder_clear();
    assert_refused(
        draw((ab_draw_desc){.mode = driver_is("gl21") ? GL_POLYGON + 1 : GL_TRIANGLE_FAN + 1}),
        "mode");
    assert_refused(draw((ab_draw_desc){.mode = UINT32_MAX}), "mode");
    assert_refused(draw((ab_draw_desc){.first = -1}), "negative");
    assert_refused(draw((ab_draw_desc){.count = INT32_MIN}), "negative");
    assert_refused(draw((ab_draw_desc){.instance_count = -1}), "negative");
    assert_refused(draw((ab_draw_desc){.first = INT32_MAX}), "too large");
    assert_refused(draw((ab_draw_desc){.index_type = GL_SHORT}), "index type");
    assert_refused(draw((ab_draw_desc){.index_type = GL_UNSIGNED_BYTE, .first = 1}), "first");
    assert_refused(draw((ab_draw_desc){.indices = rects}), "index_type");
    assert_refused(draw((ab_draw_desc){.base_vertex = 1}), "index_type");
    assert_refused(draw((ab_draw_desc){.reserved[3] = 1}), "reserved");
    assert_refused(draw((ab_draw_desc){.bound_count = 1}), "NULL");
    assert_refused(draw((ab_draw_desc){.buffer_count = 1}), "entry 0 of `buffers`");
    assert_refused(
        draw((ab_draw_desc){.buffers = &(ab_buffer_data){1, NULL, 4}, .buffer_count = 1}),
        "no data");
    assert_refused(draw((ab_draw_desc){.bounds = rects, .bound_count = -1}), "negative");
    assert_refused(draw((ab_draw_desc){.primitives_per_bound = -1}), "negative");
    for (size_t i = 0; i < COUNT(rects); i++) {
        assert_refused(draw((ab_draw_desc){.bounds = &rects[i], .bound_count = 1}), "bound 0");
    }
    assert_string_equal(recorder.trace, "");
    end();
}

static void what_es2_lacks_is_refused(void **state)
{
    (void)state;
    const ab_result lacking = AB_ERROR_UNSUPPORTED_DRAW;
    begin(&(scene_desc){0});
    check_refusal(draw((ab_draw_desc){.index_type = GL_UNSIGNED_INT}), lacking, "32-bit", __LINE__);
    check_refusal(draw((ab_draw_desc){.instance_count = 2}), lacking, "instancing", __LINE__);
    check_refusal(draw((ab_draw_desc){.index_type = GL_UNSIGNED_SHORT, .base_vertex = 1}), lacking,
                  "base vertex", __LINE__);
    end();
}

static void a_split_draw_past_its_limits_is_refused(void **state)
{
    begin(*state);
    const GLenum shorts = GL_UNSIGNED_SHORT;
    const ab_rect rect = {0, 0, 8, 8};
    check_refusal(draw((ab_draw_desc){.count = INT32_MAX}), AB_ERROR_LIMIT, "vertices", __LINE__);
    assert_refused(draw((ab_draw_desc){.index_type = shorts, .count = 999}), "past the end");
    assert_refused(
        draw((ab_draw_desc){.index_type = shorts, .indices = (const void *)(UINTPTR_MAX - 1)}),
        "past the end");
    assert_refused(draw((ab_draw_desc){.bounds = &rect, .bound_count = 1}), "6 bounds");
    if (driver_at_least(32, 32)) {
        check_refusal(draw((ab_draw_desc){.instance_count = INT32_MAX}), AB_ERROR_LIMIT, "vertices",
                      __LINE__);
        assert_refused(draw((ab_draw_desc){.index_type = shorts, .base_vertex = INT32_MIN}),
                       "base vertex");
        assert_refused(draw((ab_draw_desc){.index_type = shorts, .base_vertex = INT32_MAX}),
                       "base vertex");
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
    assert_refused(draw((ab_draw_desc){.index_type = shorts}), "NULL");
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, game.buffers[1]);
    assert_in_range(game.heap.largest, 0, 1 << 20);
    end();
}

static void bounds_of_any_size_are_cut_to_the_target(void **state)
{
    scene_open(&game, *state);
    const ab_rect huge[] = {{-1000000000, -1000000000, INT32_MAX, INT32_MAX},
                            {0, 0, INT32_MAX, INT32_MAX},
                            {-1, -1, INT32_MAX, INT32_MAX}};
    game.draw.bounds = huge;
    game.draw.bound_count = COUNT(huge);
    game.draw.primitives_per_bound = 2;
    scene_draw_and_check(&game);
    assert_in_range(game.heap.largest, 0, 1 << 20);
    scene_close(&game);
}

static void an_empty_draw_draws_nothing(void **state)
{
    begin(*state);
    for (int32_t count = 0; count < 3; count++) {
        assert_ok(ab_draw(game.context, &(ab_draw_desc){.mode = GL_TRIANGLES, .count = count},
                          &game.error),
                  &game.error);
    }
    end();
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);
    LIST_ADD(&list, NULL, a_bad_context_descriptor_is_refused);
    LIST_ADD(&list, NULL, null_is_refused_or_ignored);
    LIST_ADD(&list, NULL, an_index_past_a_list_gives_null);
    LIST_ADD(&list, NULL, a_state_out_of_range_is_refused_by_every_call);
    LIST_ADD(&list, NULL, a_bad_pipeline_descriptor_is_refused);
    LIST_ADD(&list, NULL, a_draw_needs_a_pipeline_of_its_own_context);
    LIST_ADD(&list, "es20", what_es2_lacks_is_refused);
    LIST_ADD_TECHNIQUES(&list, "native copy", a_bad_draw_descriptor_is_refused);
    LIST_ADD_TECHNIQUES(&list, "copy cpu", a_split_draw_past_its_limits_is_refused);
    LIST_ADD_TECHNIQUES(&list, "copy cpu", bounds_of_any_size_are_cut_to_the_target);
    LIST_ADD_TECHNIQUES(&list, "native fetch copy cpu", an_empty_draw_draws_nothing);
    return host_run(list.tests, list.count);
}
