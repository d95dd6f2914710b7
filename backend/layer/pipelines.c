#include "backend/layer/pipelines.h"

#include "backend/gl/quirks.h"
#include "backend/layer/tracking.h"

#include <string.h>

typedef struct entry {
    uint32_t program;
    uint64_t serial;
    ab_pipeline *pipeline; /* NULL where none can be made */

    /* The last request and its outcome, beside the pipeline's `state` and `targets_generation`. */
    ab_route route;
    ab_error outcome;
} entry;

static void drop(ab_layer *layer, ab_table *table, entry *dropped)
{
    if (dropped != NULL) {
        ab_recent_drop(&layer->recent, dropped->pipeline);
        ab_pipeline_destroy(dropped->pipeline);
        ab_table_remove(ab_layer_heap(layer), table, dropped);
    }
}

void ab_layer_drop_pipelines_of(ab_layer *layer, GLuint program)
{
    for (size_t i = 0; i < AB_COUNT(layer->pipelines); i++) {
        drop(layer, &layer->pipelines[i], ab_table_find(&layer->pipelines[i], program));
    }
}

void ab_layer_drop_pipelines(ab_layer *layer, bool formula)
{
    ab_table *table = &layer->pipelines[formula];
    while (table->count > 0) {
        drop(layer, table, ab_table_at(table, table->count - 1));
    }
}

void ab_layer_settle_uniforms(ab_layer *layer)
{
    ab_pipeline *each = layer->uniforms_unknown ? layer->context->pipelines : NULL;
    for (; each != NULL; each = each->next) {
        each->shader.uniforms.tracked = false;
    }
    layer->uniforms_unknown = false;
}

/* With no program current, the call may reach one in a pipeline object. */
void ab_after_uniform(ab_layer *layer, GLuint program, const ab_uniform_call *call)
{
    ab_group_announce(layer->group, layer->changes_seen, AB_CHANGED_UNIFORMS);
    if (layer->legacy.list_mode != 0 || (program == 0 && (layer->stale || layer->program == 0))) {
        ab_layer_forget(layer, AB_FORGET_UNIFORMS);
        return;
    }
    for (size_t i = 0; i < AB_COUNT(layer->pipelines); i++) {
        const entry *found =
            ab_table_find(&layer->pipelines[i], program != 0 ? program : layer->program);
        if (found != NULL && found->pipeline != NULL) {
            ab_uniforms_set(layer->gl, &found->pipeline->shader.uniforms, call);
        }
    }
}

/* Drops those whose programs other contexts have deleted or linked again. */
static void sweep(ab_layer *layer, ab_table *table)
{
    for (size_t i = table->count; i-- > 0;) {
        entry *each = ab_table_at(table, i);
        ab_lock();
        const ab_program_record *record = ab_group_program(layer->group, each->program);
        const bool outdated = record == NULL || record->serial != each->serial;
        ab_unlock();
        drop(layer, table, outdated ? each : NULL);
    }
}

static ab_result open_pipeline(ab_layer *layer, bool formula, entry *made)
{
    static const char *const faults[AB_PROGRAM_FAULT_COUNT] = {
        [AB_PROGRAM_UNSEEN] = "the layer did not see the program's source: create the layer before "
                              "linking, and link from GLSL",
        [AB_PROGRAM_STAGES] =
            "only a program of one vertex and one fragment shader can be emulated",
        [AB_PROGRAM_RELINK] = "the current program has failed to link again"};
    const ab_heap *heap = ab_layer_heap(layer);
    ab_lock();
    const ab_program_record *record = ab_group_program(layer->group, layer->program);
    const ab_program_fault fault =
        record != NULL && record->serial != 0 ? record->linked.fault : AB_PROGRAM_UNSEEN;
    char *vertex = fault == AB_PROGRAM_WHOLE ? ab_copy_string(heap, record->linked.vertex) : NULL;
    char *fragment = vertex != NULL ? ab_copy_string(heap, record->linked.fragment) : NULL;
    ab_unlock();

    const ab_pipeline_desc desc = {.vertex = vertex,
                                   .fragment = fragment,
                                   .program = layer->program,
                                   .allow_approximation = layer->allow_approximation,
                                   .formula = formula ? layer->formula : NULL,
                                   .define_fetch_macro = ab_layer_offers(layer, AB_OFFER_FETCH)};
    ab_error *error = &made->outcome;
    const ab_result result =
        fault != AB_PROGRAM_WHOLE ? AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER, "%s", faults[fault])
        : fragment == NULL        ? AB_FAIL_MEMORY(error, "the program's source")
                                  : ab_pipeline_open(layer->context, &desc, &made->pipeline, error);
    ab_release(heap, vertex);
    ab_release(heap, fragment);
    return result;
}

static bool is_planned(const entry *found, const ab_state *state, ab_route route)
{
    const ab_pipeline *pipeline = found->pipeline;
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the padding is zeroed */
    const bool same = memcmp(&pipeline->state, state, sizeof *state) == 0;
    return same && found->route == route &&
           pipeline->targets_generation == pipeline->context->targets_generation;
}

ab_result ab_layer_plan(ab_layer *layer, const ab_state *state, bool formula, ab_route route,
                        ab_pipeline **pipeline, ab_error *error)
{
    ab_table *table = &layer->pipelines[formula];
    entry *found = ab_table_find(table, layer->program);
    if (found == NULL || found->serial != layer->program_serial) {
        drop(layer, table, found);
        sweep(layer, table);
        found = ab_table_obtain(ab_layer_heap(layer), table, layer->program, sizeof *found);
        if (found == NULL) {
            return AB_FAIL_MEMORY(error, "the program's pipeline");
        }
        found->serial = layer->program_serial;
        layer->builds++;
        open_pipeline(layer, formula, found);
    }
    ab_pipeline *own = found->pipeline;
    if (own != NULL && !is_planned(found, state, route)) {
        memcpy(&own->state, state, sizeof *state);
        own->targets_generation = layer->context->targets_generation;
        found->route = route;
        found->outcome.result = ab_pipeline_plan(own, state, route, &own->plan, &found->outcome);
    }

    const ab_result result = found->outcome.result;
    *pipeline = own;
    if (result != AB_OK) {
        *error = found->outcome;
    }
    if (result == AB_ERROR_OUT_OF_MEMORY || result == AB_ERROR_GL_OUT_OF_MEMORY) {
        drop(layer, table, found);
    }
    return result;
}
