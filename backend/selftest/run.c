/* Runs the self-test: every scene, every state, every route. */
#include "backend/selftest/geometry_fixture.h"
#include "backend/selftest/report.h"

#include <stdio.h>

enum {
    ROUTE_COUNT = AB_ROUTE_CPU + 1
};

/* A context, and its pipeline for each route on the present fixture. */
typedef struct tested_context {
    ab_context *context;
    ab_pipeline *pipelines[ROUTE_COUNT];
} tested_context;

typedef struct run {
    const ab_selftest_desc *desc;
    ab_heap heap;
    ab_saved_state saved;
    ab_results results;
    tested_context with_quirks;    /* as the game has it */
    tested_context without_quirks; /* with the active quirks off, to see the faults behind them; may
                                      be absent */
    uint32_t done;
    uint32_t total;
    bool ended_early;

    ab_fixture fixture;
    bool has_fixture;
    ab_tile_row before[AB_SCENE_MAX_TARGETS];
    ab_tile_row after;
    ab_geometry_picture picture;
    char finding[AB_FINDING_SIZE];
} run;

static ab_result set_state(run *self, tested_context *tested, ab_route route, const ab_state *state,
                           ab_error *error)
{
    ab_pipeline **pipeline = &tested->pipelines[route];
    if (*pipeline != NULL) {
        return ab_pipeline_set_state(*pipeline, state, error);
    }
    return self->fixture.scene.geometry != NULL
               ? ab_geometry_pipeline(&self->fixture, tested->context, route, state, pipeline,
                                      error)
               : ab_fixture_pipeline(&self->fixture, tested->context, route, state, pipeline,
                                     error);
}

static ab_result draw(run *self, tested_context *tested, ab_route route, const ab_state *state,
                      ab_error *error)
{
    ab_fixture *fixture = &self->fixture;
    const bool geometry = fixture->scene.geometry != NULL;
    AB_TRY(set_state(self, tested, route, state, error));
    AB_TRY(geometry ? ab_geometry_prepare(fixture, &self->picture, error)
                    : ab_fixture_fill(fixture, error));

    /* The two contexts share GL's blend state, and each caches it. */
    const bool takes_over = tested != &self->with_quirks;
    if (takes_over) {
        ab_context_invalidate(tested->context, AB_STALE_BLEND);
    }
    ab_pipeline *pipeline = tested->pipelines[route];
    const ab_result result =
        geometry ? ab_geometry_draw(fixture, tested->context, pipeline, &self->picture, error)
                 : ab_fixture_draw(fixture, tested->context, pipeline, state, error);
    if (takes_over) {
        ab_context_invalidate(self->with_quirks.context, AB_STALE_BLEND);
    }
    return result;
}

static bool targets_are_right(run *self, const ab_state *state)
{
    const ab_geometry *geometry = self->fixture.scene.geometry;
    if (geometry != NULL) {
        return ab_geometry_compare(geometry, state, &self->picture, self->finding,
                                   sizeof(self->finding));
    }
    for (int target = 0; target < self->fixture.target_count; target++) {
        ab_fixture_read(&self->fixture, target, &self->after);
        if (!ab_compare_target(&self->fixture.scene, state, target, &self->before[target],
                               &self->after, self->finding)) {
            return false;
        }
    }
    return true;
}

/* Only running out of memory is an error. Whatever else goes wrong is the check's outcome. */
static ab_result attempt(run *self, tested_context *tested, ab_route route, const ab_state *state,
                         ab_outcome *outcome, ab_error *error)
{
    ab_error cause = {0};
    const ab_result result = draw(self, tested, route, state, &cause);
    if (result == AB_ERROR_OUT_OF_MEMORY) {
        return AB_FAIL(error, result, "%s", cause.message);
    }
    if (result == AB_OK) {
        *outcome = targets_are_right(self, state) ? AB_OUTCOME_PASSED : AB_OUTCOME_FAILED;
    } else if (result == AB_ERROR_MULTISAMPLE ||
               (result == AB_ERROR_ROUTE_UNAVAILABLE && route != AB_ROUTE_AUTO)) {
        *outcome = AB_OUTCOME_SKIPPED;
    } else {
        *outcome = AB_OUTCOME_FAILED;
        (void)snprintf(self->finding, sizeof(self->finding), "%s: %.200s", ab_result_name(result),
                       cause.message);
    }
    return AB_OK;
}

/* Where a quirk makes the native or fetch route refuse a state, the state is tried again with
 * quirks off, to report whether this driver really has the fault. */
static ab_result check_route(run *self, ab_route route, const ab_state *state, ab_error *error)
{
    ab_outcome outcome = AB_OUTCOME_SKIPPED;
    if (self->has_fixture) {
        AB_TRY(attempt(self, &self->with_quirks, route, state, &outcome, error));
    }
    if (self->has_fixture && outcome == AB_OUTCOME_SKIPPED &&
        self->without_quirks.context != NULL &&
        (route == AB_ROUTE_NATIVE || route == AB_ROUTE_FETCH)) {
        AB_TRY(attempt(self, &self->without_quirks, route, state, &outcome, error));
        outcome = outcome == AB_OUTCOME_FAILED ? AB_OUTCOME_DRIVER_FAULT : AB_OUTCOME_SKIPPED;
    }
    ab_results_add(&self->results, outcome, (int)route, &self->fixture.scene, state, self->finding);
    return AB_OK;
}

static void report_progress(run *self)
{
    const ab_selftest_desc *desc = self->desc;
    self->done++;
    if (desc->progress != NULL && !desc->progress(desc->user, self->done, self->total)) {
        self->ended_early = self->done < self->total;
    }
}

static ab_result check_states(run *self, bool known_answers, ab_error *error)
{
    const ab_scene *scene = &self->fixture.scene;
    const ab_route forced = self->desc->context->route;
    ab_state state;
    for (size_t i = 0; !self->ended_early && ab_scene_state(scene, i, &state); i++) {
        if (known_answers) {
            const bool right = ab_check_known_answers(scene, &state, self->finding);
            ab_results_add(&self->results, right ? AB_OUTCOME_PASSED : AB_OUTCOME_FAILED,
                           AB_ROUTE_IMAGE, scene, &state, self->finding);
        }
        for (int route = 0; route < ROUTE_COUNT && ab_scene_takes(scene, &state); route++) {
            if (forced == AB_ROUTE_AUTO || (int)forced == route) {
                AB_TRY(check_route(self, (ab_route)route, &state, error));
            }
        }
        report_progress(self);
    }
    return AB_OK;
}

/* Every expected value starts from what was read here, so that must equal the input. */
static bool holds_the_destination(const run *self)
{
    for (size_t pixel = 0; pixel < AB_TILE_PIXELS; pixel++) {
        uint8_t rgba[4];
        ab_scene_input(AB_INPUT_DESTINATION, pixel, rgba);
        for (int channel = 0; channel < 4; channel++) {
            const float value = self->before[0].tiles[AB_TILE_ONCE].pixels[pixel][channel];
            if ((int)(value * 255 + 0.5F) != rgba[channel]) {
                return false;
            }
        }
    }
    return true;
}

static ab_result prepare_fixture(run *self, bool first, ab_error *error)
{
    ab_context_invalidate(self->without_quirks.context, AB_STALE_ALL);
    if (self->fixture.scene.geometry != NULL) {
        return ab_geometry_open(&self->fixture, &self->picture, error);
    }
    AB_TRY(ab_fixture_open(&self->fixture, error));
    AB_TRY(ab_fixture_fill(&self->fixture, error));
    for (int target = 0; target < self->fixture.target_count; target++) {
        ab_fixture_read(&self->fixture, target, &self->before[target]);
    }
    if (first && !holds_the_destination(self)) {
        return AB_FAIL(error, AB_ERROR_FRAMEBUFFER,
                       "an RGBA8 texture does not read back as it was drawn, with blending off");
    }
    return AB_OK;
}

/* The first scene is plain RGBA8, which every driver must have. */
static ab_result check_scene(run *self, const ab_scene *scene, bool first, ab_error *error)
{
    self->fixture =
        (ab_fixture){.saved = &self->saved, .context = self->with_quirks.context, .scene = *scene};
    ab_result result = prepare_fixture(self, first, error);
    self->has_fixture = result == AB_OK;
    if (self->has_fixture || (result == AB_ERROR_FRAMEBUFFER && !first)) {
        result = check_states(self, first, error);
    }
    for (int route = 0; route < ROUTE_COUNT; route++) {
        ab_pipeline_destroy(self->with_quirks.pipelines[route]);
        ab_pipeline_destroy(self->without_quirks.pipelines[route]);
        self->with_quirks.pipelines[route] = NULL;
        self->without_quirks.pipelines[route] = NULL;
    }
    ab_fixture_close(&self->fixture);
    return result;
}

static ab_result create_without_quirks(run *self, ab_context_desc desc, ab_error *error)
{
    ab_text list = {.heap = &self->heap};
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(self->with_quirks.context, i)) != NULL; i++) {
        if (quirk->active) {
            ab_text_format(&list, "%s-%s", list.length > 0 ? "," : "", quirk->name);
        }
    }
    if (list.length == 0 && !list.failed) {
        return AB_OK;
    }
    char *quirks = ab_text_finish(&list);
    if (quirks == NULL) {
        return AB_FAIL_MEMORY(error, "the self-test");
    }
    desc.quirks = quirks;
    const ab_result result = ab_context_create(&desc, &self->without_quirks.context, error);
    ab_release(&self->heap, quirks);
    return result;
}

static uint32_t count_states(bool full)
{
    uint32_t count = 0;
    ab_scene scene;
    ab_state state;
    for (size_t i = 0; ab_scene_at(i, full, &scene); i++) {
        for (size_t j = 0; ab_scene_state(&scene, j, &state); j++) {
            count++;
        }
    }
    return count;
}

static ab_result check_scenes(run *self, ab_error *error)
{
    AB_TRY(ab_save_state(&self->saved, self->desc->context, error));
    self->total = count_states(self->desc->full);
    ab_result result = AB_OK;
    ab_scene scene;
    for (size_t i = 0;
         result == AB_OK && !self->ended_early && ab_scene_at(i, self->desc->full, &scene); i++) {
        result = check_scene(self, &scene, i == 0, error);
    }
    ab_restore_state(&self->saved);
    return result;
}

static ab_result check_and_report(run *self, ab_selftest_report **report, ab_error *error)
{
    /* Refusals are expected here, and do not belong in the game's log. */
    ab_context_desc desc = *self->desc->context;
    desc.log = NULL;
    AB_TRY(ab_context_create(&desc, &self->with_quirks.context, error));
    AB_TRY(create_without_quirks(self, desc, error));
    AB_TRY(check_scenes(self, error));
    ab_error_clear(error);
    return ab_results_report(&self->results, self->with_quirks.context, self->desc->full,
                             !self->ended_early, report, error);
}

ab_result ab_selftest_run(const ab_selftest_desc *desc, ab_selftest_report **report,
                          ab_error *error)
{
    if (report != NULL) {
        *report = NULL;
    }
    if (desc == NULL || desc->context == NULL || report == NULL) {
        return AB_FAIL(
            error, AB_ERROR_ARGUMENT,
            "ab_selftest_run needs a descriptor, its `context`, and a place for the report");
    }
    AB_TRY(ab_check_reserved(desc->reserved, sizeof(desc->reserved), "ab_selftest_desc", error));
    AB_TRY(ab_allocator_validate(&desc->context->allocator, error));
    const ab_heap heap = {.allocator = desc->context->allocator};
    run *self = ab_allocate(&heap, 1, sizeof(*self));
    if (self == NULL) {
        return AB_FAIL_MEMORY(error, "the self-test");
    }
    self->desc = desc;
    self->heap = heap;
    ab_results_start(&self->results, &self->heap);
    const ab_result result = check_and_report(self, report, error);
    ab_context_destroy(self->without_quirks.context);
    ab_context_destroy(self->with_quirks.context);
    ab_results_release(&self->results);
    ab_release(&heap, self);
    return result;
}
