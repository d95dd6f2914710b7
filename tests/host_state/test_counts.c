/* What a state change and a repeated frame cost, in calls and allocations. */
#include "host.h"
#include "techniques.h"

#include <string.h>

#define CONSTANT_BLEND "Blend ConstantColor One; BlendConstant 0.2 0.4 0.6 0.8"
#define INDEXED "gl45 es32"
#define MAKERS                                                                                     \
    "glCreateShader glCreateProgram glCompileShader glLinkProgram glGenTextures "                  \
    "glGenFramebuffers glGenBuffers glGenSamplers glTexImage2D glTexImage2DMultisample "           \
    "glTexStorage2DMultisample"

typedef struct change {
    const char *name;
    const char *profiles;
    int targets;
    const char *from;
    const char *to;
    const char *calls;
} change;

static const change changes[] = {
    {"nothing", NULL, 1, ALPHA_BLEND, ALPHA_BLEND, ""},
    {"off", NULL, 1, ALPHA_BLEND, "Blend Off", "glDisable"},
    {"factors", NULL, 1, ALPHA_BLEND, "Blend One One", "glBlendFuncSeparate"},
    {"operation", NULL, 1, "Blend One One", "Blend One One; BlendOp RevSub",
     "glBlendEquationSeparate"},
    {"mask", NULL, 1, ALPHA_BLEND, ALPHA_BLEND "; ColorMask RG", "glColorMask"},
    {"coverage", NULL, 1, ALPHA_BLEND, ALPHA_BLEND "; AlphaToMask On", "glEnable"},
    {"constant", NULL, 1, CONSTANT_BLEND, CONSTANT_BLEND "; BlendConstant 0 1 0 1", "glBlendColor"},
    {"unused constant", NULL, 1, ALPHA_BLEND, ALPHA_BLEND "; BlendConstant 0 1 0 1", ""},
    {"unused factors", "gl45 es32 gl21", 1, "Blend One One; BlendOp Max",
     "Blend Zero DstColor; BlendOp Max", ""},
    {"logic operation", DESKTOP_PROFILES, 1, XOR_BLEND, "BlendOp LogicalNand", "glLogicOp"},
    {"to logic", DESKTOP_PROFILES, 1, "Blend Off", XOR_BLEND, "glEnable glLogicOp"},
    {"all targets", "gl45 es32 gl21", 3, ALPHA_BLEND, "Blend One One", "glBlendFuncSeparate"},
    {"one target's factors", INDEXED, 3, ALPHA_BLEND, ALPHA_BLEND "; Blend 1 One One",
     "glBlendFuncSeparatei"},
    {"one target's operation", INDEXED, 3, ALPHA_BLEND, ALPHA_BLEND "; BlendOp 2 Sub",
     "glBlendEquationi"},
    {"one target's mask", INDEXED, 3, ALPHA_BLEND, ALPHA_BLEND "; ColorMask A 0", "glColorMaski"},
    {"one target off", INDEXED, 3, ALPHA_BLEND, ALPHA_BLEND "; Blend 1 Off", "glDisablei"},
    {"targets alike again", INDEXED, 3,
     "Blend One One; Blend 1 One Zero, One One; Blend 2 DstColor One", "Blend One One",
     "glBlendFuncSeparate"},
};

static scene game;

static void forget_counts(void)
{
    recorder_clear();
    ab_context_reset_counters(game.context);
    game.heap.allocations = 0;
}

static void a_change_makes_only_the_calls_that_it_needs(void **state)
{
    const change *which = *state;
    const ab_state to = parse_state(which->to);
    scene_open(&game, &(scene_desc){.state = which->from, .targets = which->targets});
    forget_counts();
    assert_ok(ab_apply(game.context, &to, &game.error), &game.error);
    assert_string_equal(recorder.trace, which->calls);
    scene_close(&game);

    /* A pipeline sends the same, when it draws. */
    scene_open(&game, &(scene_desc){.state = which->from, .targets = which->targets});
    forget_counts();
    scene_set_state(&game, which->to);
    assert_string_equal(recorder.trace, "");
    assert_ok(scene_draw(&game), &game.error);
    assert_memory_equal(recorder.trace, which->calls, strlen(which->calls));
    assert_string_equal(recorder.trace + strlen(which->calls),
                        *which->calls ? " glDrawArrays" : "glDrawArrays");
    assert_int_equal(game.heap.allocations, 0);
    scene_check_pixels(&game);
    scene_close(&game);
}

static void an_unchanged_state_makes_no_call(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.targets = driver.max_targets > 1 ? 3 : 1});
    reference_random random = {3};
    int applied = 0;
    for (int i = 0; i < 2000; i++) {
        const unsigned features = reference_random_bits(&random) % REFERENCE_ONLY_LOGIC;
        const ab_state next = reference_random_state(&random, features);
        if (ab_apply(game.context, &next, NULL) != AB_OK) {
            continue;
        }
        applied++;
        ab_state alike = next;
        alike.constant[0] += (features & REFERENCE_CONSTANT) != 0 ? 0.0F : 0.5F;
        recorder_clear();
        assert_int_equal(ab_apply(game.context, &next, NULL), AB_OK);
        assert_int_equal(ab_apply(game.context, &alike, NULL), AB_OK);
        assert_string_equal(recorder.trace, "");
    }
    assert_true(applied > 200);

    assert_int_equal(ab_reset(game.context), AB_OK);
    recorder_clear();
    assert_int_equal(ab_reset(game.context), AB_OK);
    assert_string_equal(recorder.trace, "");
    scene_close(&game);
}

static void an_alpha_cutoff_is_sent_only_when_it_changes(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.alpha_test = true});
    scene_draw_and_check(&game);
    game.cutoff = 0.6F;
    for (int turn = 0; turn < 2; turn++) {
        recorder_clear();
        assert_ok(ab_pipeline_set_alpha_cutoff(game.pipeline, game.cutoff, &game.error),
                  &game.error);
        scene_draw_and_check(&game);
        assert_string_equal(recorder.trace,
                            turn == 0 ? "glUniform1fv glDrawArrays" : "glDrawArrays");
    }
    scene_close(&game);
}

/* Two states, each shape, and a smaller target after a larger one. */
static void draw_frame(target *other)
{
    const char *own = game.desc.state;
    const char *second = game.desc.route == AB_ROUTE_REWRITE ? own : "Blend One One";
    for (int half = 0; half < 2; half++) {
        if (!game.desc.gap) {
            *other = scene_swap_target(&game, *other);
        }
        scene_set_state(&game, half == 0 ? second : own);
        scene_bind(&game);
        for (scene_shape shape = 0; shape < SHAPE_VERTEX_BINDINGS && scene_has_shape(shape);
             shape++) {
            scene_set_shape(&game, shape);
            scene_draw_and_check(&game);
        }
    }
}

static void draw_frame_twice(const scene_desc *desc)
{
    scene_open(&game, desc);
    target_desc larger = game.target.desc;
    larger.width = 140;
    target other = target_create(larger);
    target_bind(&game.target);
    draw_frame(&other);
    technique_expect_marker(&game);

    /* The counters that a game reads are the truth. The context itself is not among them. */
    const ab_counters *counters = ab_context_get_counters(game.context);
    assert_int_equal(counters->gl_calls, recorder.calls);
    assert_int_equal(counters->gl_queries, recorder.queries);
    assert_int_equal(
        counters->gl_draws,
        recorder_count_forms(
            "glDrawArrays glDrawElements glDrawArraysInstanced glDrawElementsInstanced "
            "glDrawArraysInstancedBaseInstance glDrawElementsInstancedBaseVertexBaseInstance"));
    assert_int_equal(counters->programs_linked, recorder_count("glLinkProgram"));
    assert_int_equal(counters->allocations, game.heap.allocations - 1);

    forget_counts();
    draw_frame(&other);
    target_destroy(&other);
}

static void a_frame_drawn_before_allocates_and_compiles_nothing(void **state)
{
    draw_frame_twice(*state);
    assert_int_equal(game.heap.allocations, 0);
    assert_int_equal(recorder_count_forms(MAKERS), 0);
    scene_close(&game);
}

static void a_warm_native_frame_asks_nothing(void **state)
{
    draw_frame_twice(*state);
    assert_int_equal(recorder.queries, 0);
    assert_int_equal(
        recorder_count_forms("glBufferData glBindBuffer glBindFramebuffer glBindTexture"), 0);
    scene_close(&game);
}

static void a_draw_stalls_only_without_its_buffers_and_says_so(void **state)
{
    const scene_desc *technique = *state;
    draw_frame_twice(technique);
    const ab_counters *counters = ab_context_get_counters(game.context);
    assert_int_equal(counters->stalls > 0, !technique->gives_buffers);
    const char *cause = counters->stall_cause != NULL ? counters->stall_cause : "none";
    assert_non_null(strstr(cause, technique->gives_buffers ? "none" : "`buffers`"));
    assert_int_equal(counters->interruptions, counters->layers);
    if (scene_has_shape(SHAPE_VERTEX_BINDINGS) && technique->gives_buffers) {
        scene_set_shape(&game, SHAPE_VERTEX_BINDINGS);
        scene_draw_and_check(&game);
        assert_int_equal(counters->stalls, 0);
    }
    scene_close(&game);
}

/* The shader has three uniforms. Desktop GL also has a vertex array and two polygon modes to check.
 */
static void a_fetch_draw_that_trusts_its_targets_does_not_ask_for_them(void **state)
{
    scene_open(&game, *state);
    ab_context_trust_targets(game.context, true);
    scene_draw_and_check(&game);
    forget_counts();
    scene_draw_and_check(&game);
    assert_in_range(ab_context_get_counters(game.context)->gl_calls, 3, (driver.es ? 4 : 7) + 3);
    ab_context_invalidate(game.context, AB_STALE_TARGETS);
    scene_draw_and_check(&game);
    assert_int_equal(recorder_count("glCheckFramebufferStatus"), 1);
    scene_close(&game);
}

static void a_new_constant_colour_compiles_nothing(void **state)
{
    const scene_desc *technique = *state;
    scene_open(&game, &(scene_desc){.state = CONSTANT_BLEND, .route = technique->route});
    scene_draw_and_check(&game);
    forget_counts();
    scene_set_state(&game, CONSTANT_BLEND "; BlendConstant 0.9 0.1 0.3 0.5");
    scene_draw_and_check(&game);
    assert_int_equal(game.heap.allocations, 0);
    assert_int_equal(recorder_count_forms(MAKERS), 0);
    scene_close(&game);
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);
    for (const change *each = changes; each < changes + COUNT(changes); each++) {
        list_add(&list, each->profiles, "a_change_makes_only_the_calls_that_it_needs", each->name,
                 a_change_makes_only_the_calls_that_it_needs, each);
    }
    LIST_ADD(&list, NULL, an_unchanged_state_makes_no_call);
    LIST_ADD(&list, NULL, an_alpha_cutoff_is_sent_only_when_it_changes);
    LIST_ADD_TECHNIQUES(&list, NULL, a_frame_drawn_before_allocates_and_compiles_nothing);
    LIST_ADD_TECHNIQUES(&list,
                        "native native_alpha_test native_logic native_indexed native_advanced",
                        a_warm_native_frame_asks_nothing);
    LIST_ADD_TECHNIQUES(&list, "native fetch copy cpu", a_new_constant_colour_compiles_nothing);
    LIST_ADD_TECHNIQUES(&list, "copy copy_from_buffers",
                        a_draw_stalls_only_without_its_buffers_and_says_so);
    LIST_ADD_TECHNIQUES(&list, "fetch", a_fetch_draw_that_trusts_its_targets_does_not_ask_for_them);
    return host_run(list.tests, list.count);
}
