/* Two contexts at work on two threads. cmocka is for one thread, so the others only take notes. */
#include "host.h"
#include "techniques.h"

#include <pthread.h>

/* Each state is drawn an odd number of times, since pairs cancel. */
enum {
    LIVES = 3,
    DRAWS = 14
};

typedef struct worker {
    headless *gl;
    scene game;
    ab_result result;
} worker;

static pthread_barrier_t start;

static ab_result live(scene *game)
{
    ab_result result = scene_create_context(game);
    result = result != AB_OK ? result : scene_create_pipeline(game);
    result = result != AB_OK ? result : ab_bind(game->context, game->pipeline);
    if (result == AB_OK) {
        scene_set_uniforms(game, ab_pipeline_program(game->pipeline));
    }
    for (int i = 0; i < DRAWS && result == AB_OK; i++) {
        result =
            ab_state_parse(i % 3 == 0 ? game->desc.state : XOR_BLEND, &game->state, &game->error);
        result = result != AB_OK
                     ? result
                     : ab_pipeline_set_state(game->pipeline, &game->state, &game->error);
        result = result != AB_OK ? result : scene_draw(game);
    }
    ab_context_destroy(game->context);
    game->context = NULL;
    return result;
}

static void *work(void *argument)
{
    worker *self = argument;
    self->result = headless_make_current(self->gl) ? AB_OK : AB_ERROR_NO_CONTEXT;
    for (int life = 0; life < LIVES; life++) {
        pthread_barrier_wait(&start);
        self->result = self->result != AB_OK ? self->result : live(&self->game);
    }
    headless_make_current(NULL);
    return NULL;
}

/* Logic operations are exact, so one wrong draw shows at the end. Each thread has its own. */
static void two_contexts_work_on_two_threads_at_once(void **state)
{
    static worker workers[2];
    static const char *const states[] = {"BlendOp LogicalEquiv", "BlendOp LogicalInvert"};
    const scene_desc *technique = *state;
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        workers[i].gl = host_create_context();
        scene_prepare(
            &workers[i].game,
            &(scene_desc){.state = states[i], .route = technique->route, .unrecorded = true});
        scene_set_shape(&workers[i].game, SHAPE_INDEXED);
    }
    assert_true(headless_make_current(NULL));
    assert_int_equal(pthread_barrier_init(&start, NULL, 2), 0);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    }
    for (int i = 0; i < 2; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    }
    pthread_barrier_destroy(&start);

    for (worker *each = workers; each < workers + 2; each++) {
        assert_true(headless_make_current(each->gl));
        assert_ok(each->result, &each->game.error);
        scene_check_pixels(&each->game);
        scene_close(&each->game);
        headless_destroy(each->gl);
    }
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);
    LIST_ADD_TECHNIQUES(&list, "native_logic fetch copy cpu",
                        two_contexts_work_on_two_threads_at_once);
    return host_run(list.tests, list.count);
}
