/* A long run leaves no more behind than its first frames did. */
#include "host.h"
#include "techniques.h"

enum {
    DRAWS = 100000,
    DRAWS_FOR_EACH_TARGET = 100,
    LARGEST = 160,
    ROUTES = 4
};

static const char *const states[] = {ALPHA_BLEND,
                                     "Blend One One; ColorMask RG",
                                     "Blend ConstantColor OneMinusConstantAlpha",
                                     "Blend Off",
                                     "Blend One One; BlendOp Min",
                                     XOR_BLEND,
                                     "BlendOp LogicalInvert",
                                     "BlendOp Multiply"};

static scene game;
static ab_pipeline *pipelines[ROUTES];
static int pipeline_count;
static uint64_t draws_by_route[AB_ROUTE_CPU + 1];

static void create_pipelines(void)
{
    static const ab_route routes[ROUTES] = {AB_ROUTE_AUTO, AB_ROUTE_COPY, AB_ROUTE_CPU,
                                            AB_ROUTE_FETCH};
    pipeline_count = scene_has(&game, "framebuffer_fetch") ? ROUTES : ROUTES - 1;
    for (int i = 0; i < pipeline_count; i++) {
        game.desc.route = routes[i];
        assert_ok(scene_create_pipeline(&game), &game.error);
        pipelines[i] = game.pipeline;
    }
    game.desc.route = AB_ROUTE_AUTO;
}

static void resize(int width, int height)
{
    target before =
        scene_swap_target(&game, target_create((target_desc){.width = width, .height = height}));
    target_destroy(&before);
}

static void draw(int pipeline, int state, int shape, float constant, bool check)
{
    game.pipeline = pipelines[pipeline];
    game.state = parse_state(states[state]);
    game.state.constant[0] = game.state.constant[3] = constant;
    assert_ok(ab_pipeline_set_state(game.pipeline, &game.state, &game.error), &game.error);
    scene_bind(&game);
    scene_set_shape(&game, scene_has_shape((scene_shape)shape) ? (scene_shape)shape : SHAPE_ARRAYS);
    if (check) {
        scene_draw_and_check(&game);
    } else {
        assert_ok(ab_draw(game.context, &game.draw, &game.error), &game.error);
    }
    draws_by_route[ab_pipeline_route(game.pipeline)->route]++;
}

static void warm_up(void)
{
    for (int size = LARGEST; size >= SCENE_SIZE; size -= LARGEST - SCENE_SIZE) {
        resize(size, size);
        for (int i = 0; i < pipeline_count * (int)COUNT(states); i++) {
            for (int shape = 0; shape < SHAPE_VERTEX_BINDINGS; shape++) {
                draw(i % pipeline_count, i / pipeline_count, shape, 0.5F, false);
            }
        }
    }
}

static void many_draws_leave_memory_and_objects_flat(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){0});
    create_pipelines();
    warm_up();
    const scene_heap warm = game.heap;
    const int objects = recorder.objects;
    const uint64_t programs = ab_context_get_counters(game.context)->programs_linked;

    reference_random random = {11};
    for (int i = 0; i < DRAWS; i++) {
        const bool fresh = i % DRAWS_FOR_EACH_TARGET == 0;
        if (fresh) {
            const int width = SCENE_SIZE + reference_random_below(&random, LARGEST - SCENE_SIZE);
            resize(width, SCENE_SIZE + reference_random_below(&random, LARGEST - SCENE_SIZE));
        }
        const int pipeline = reference_random_below(&random, pipeline_count);
        const int blend = reference_random_below(&random, COUNT(states));
        const int shape = reference_random_below(&random, SHAPE_VERTEX_BINDINGS);
        draw(pipeline, blend, shape, (float)(i % 256) / 255.0F, fresh);
        assert_int_equal(recorder.objects, objects);
    }
    print_message("%zu bytes in %d blocks and %d GL objects, before and after %d draws\n",
                  game.heap.bytes, game.heap.blocks, objects, DRAWS);
    assert_int_equal(game.heap.bytes, warm.bytes);
    assert_int_equal(game.heap.allocations, warm.allocations);
    assert_int_equal(ab_context_get_counters(game.context)->programs_linked, programs);
    for (ab_route route = AB_ROUTE_NATIVE; route <= AB_ROUTE_CPU; route++) {
        const bool absent = (route == AB_ROUTE_FETCH && pipeline_count < ROUTES) ||
                            (route == AB_ROUTE_REWRITE && !driver.es);
        assert_true(absent || draws_by_route[route] > DRAWS / 100);
    }
    scene_close(&game);
}

static void pipelines_that_come_and_go_leave_nothing(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.state = XOR_BLEND, .route = AB_ROUTE_COPY});
    scene_draw_and_check(&game);
    const size_t bytes = game.heap.bytes;
    const int objects = recorder.objects;
    for (int i = 0; i < 100; i++) {
        ab_pipeline_destroy(game.pipeline);
        assert_ok(scene_create_pipeline(&game), &game.error);
        scene_bind(&game);
        scene_draw_and_check(&game);
        assert_int_equal(game.heap.bytes, bytes);
        assert_int_equal(recorder.objects, objects);
    }
    scene_close(&game);
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);
    LIST_ADD(&list, NULL, many_draws_leave_memory_and_objects_flat);
    LIST_ADD(&list, NULL, pipelines_that_come_and_go_leave_nothing);
    return host_run(list.tests, list.count);
}
