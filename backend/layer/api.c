/* The layer's public functions. */
#include "backend/layer/api.h"

#include "backend/gl/load.h"
#include "backend/layer/contents.h"
#include "backend/layer/extensions.h"
#include "backend/layer/pipelines.h"
#include "backend/layer/programs.h"
#include "backend/layer/refresh.h"
#include "backend/layer/tracking.h"

#include <stdio.h>
#include <string.h>

static ab_layer *layers; /* the newest first; under the lock */

static ab_result validate_desc(const ab_layer_desc *desc, ab_error *error)
{
    if (desc == NULL || desc->context == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "give a descriptor with a `context`, such as `.context = "
                       "&(ab_context_desc){.load = glfwGetProcAddress}`");
    }
    if (desc->context->load == ab_layer_get_proc_address) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "`load` must be the driver's, not the layer's own");
    }
    if ((uint32_t)desc->on_inexact > AB_INEXACT_PASS) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "%d is not an ab_inexact", (int)desc->on_inexact);
    }
    return ab_check_reserved(desc->reserved, sizeof desc->reserved, "ab_layer_desc", error);
}

static void start_tracking(ab_layer *layer)
{
    ab_gl *gl = layer->gl;
    ab_host *host = ab_layer_host(layer);
    GL_GET(gl, GetIntegerv)(GL_MAX_VIEWPORT_DIMS, layer->limits.viewport);
    if (gl->has[AB_HAS_UNIFORM_BLOCKS]) {
        layer->limits.uniform_alignment = ab_gl_integer(gl, GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT);
        layer->limits.uniform_buffers = layer->limits.uniform_alignment > 0
                                            ? ab_gl_integer(gl, GL_MAX_UNIFORM_BUFFER_BINDINGS)
                                            : 0;
    }
    layer->arrays.recycles = true;
    layer->tracked.identify = ab_identify_buffer;
    layer->tracked.exists = ab_buffer_exists;
    layer->tracked.contents = ab_buffer_contents;
    layer->tracked.owner = layer;
    host->tracked = &layer->tracked;

    /* Once buffers have been deleted, the names that these queries give may be reused ones. */
    ab_host_integer(host, GL_ACTIVE_TEXTURE);
    ab_know_array(layer);
    if (gl->es || gl->compatibility || ab_host_integer(host, GL_VERTEX_ARRAY_BINDING) != 0) {
        ab_host_bound_buffer(host, GL_ELEMENT_ARRAY_BUFFER);
        for (GLuint i = 0; i < (GLuint)gl->max_attributes && i < AB_MAX_ATTRIBUTES; i++) {
            ab_host_vertex_source(host, i);
        }
    }
}

static ab_result initialize(ab_layer *layer, const ab_layer_desc *desc, ab_error *error)
{
    layer->gl = &layer->context->device.gl;
    layer->loader = (ab_context_desc){.load = desc->context->load,
                                      .load_with_user = desc->context->load_with_user,
                                      .user = desc->context->user};
    layer->on_inexact = desc->on_inexact;
    layer->every_draw = desc->every_draw;
    layer->allow_approximation = desc->allow_approximation;
    layer->blend = ab_blend_initial();
    layer->stale = true;
    if (layer->gl->compatibility) {
        layer->legacy.max_depth = ab_gl_name(layer->gl, GL_MAX_ATTRIB_STACK_DEPTH);
    }
    for (size_t i = 0; i < AB_CALL_COUNT; i++) {
        layer->driver[i] = ab_gl_find(&layer->loader, ab_entries[i].name);
    }
    AB_TRY(ab_choose_extensions(layer, desc->hide, error));

    layer->group =
        desc->share != NULL ? desc->share->group : ab_group_create(&desc->context->allocator);
    return layer->group != NULL ? AB_OK : AB_FAIL_MEMORY(error, "the layer");
}

static void release(ab_layer *layer)
{
    ab_context *context = layer->context;
    ab_release(&context->device.heap, layer->extensions.string);
    ab_release(&context->device.heap, layer->formula);
    ab_table_release(&context->device.heap, &layer->arrays);
    context->device.host.tracked = NULL;
    ab_release(&context->device.heap, layer);
    ab_context_destroy(context);
}

ab_result ab_layer_create(const ab_layer_desc *desc, ab_layer **layer, ab_error *error)
{
    if (layer == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the layer is NULL");
    }
    *layer = NULL;
    AB_TRY(validate_desc(desc, error));
    ab_context *context = NULL;
    AB_TRY(ab_context_create(desc->context, &context, error));
    ab_layer *made = ab_allocate(&context->device.heap, 1, sizeof *made);
    if (made == NULL) {
        ab_context_destroy(context);
        return AB_FAIL_MEMORY(error, "the layer");
    }
    made->context = context;
    const ab_result result = initialize(made, desc, error);
    if (result != AB_OK) {
        release(made);
        return result;
    }

    ab_lock();
    made->group->layers++;
    made->next = layers;
    layers = made;
    ab_unlock();
    ab_set_default_functions(made->driver);
    start_tracking(made);
    ab_layer_refresh(made);
    ab_layer_make_current(made);
    *layer = made;
    return AB_OK;
}

void ab_layer_destroy(ab_layer *layer)
{
    if (layer == NULL) {
        return;
    }
    if (ab_thread_layer() == layer) {
        ab_set_thread_layer(NULL);
    }
    ab_layer_take_program(layer, 0);
    ab_layer_drop_pipelines(layer, false);
    ab_layer_drop_pipelines(layer, true);

    ab_lock();
    ab_layer **link = &layers;
    while (*link != layer) {
        link = &(*link)->next;
    }
    *link = layer->next;
    ab_group_leave(layer->group);
    ab_unlock();
    release(layer);
}

void ab_layer_abandon(ab_layer *layer)
{
    ab_context_abandon(layer != NULL ? layer->context : NULL);
}

/* The context may have come back with another surface. */
void ab_layer_make_current(ab_layer *layer)
{
    ab_set_thread_layer(layer);
    if (layer != NULL) {
        ab_layer_forget(layer, AB_FORGET_WINDOW);
    }
}

void ab_layer_invalidate(ab_layer *layer)
{
    if (layer == NULL) {
        return;
    }
    ab_layer_forget_shared(layer, AB_FORGET_ALL);
    layer->stale = true;
    ab_lock();
    const ab_table *buffers = &layer->group->buffers.records;
    for (size_t i = 0; i < buffers->count; i++) {
        ab_buffer_record *record = ab_table_at(buffers, i);
        record->changes++;
        record->copied = false;
    }
    ab_unlock();
}

const ab_entry *ab_find_entry(const char *name)
{
    size_t low = 0;
    for (size_t high = AB_CALL_COUNT; low < high;) {
        const size_t middle = (low + high) / 2;
        const int order = strcmp(ab_entries[middle].name, name);
        if (order == 0) {
            return &ab_entries[middle];
        }
        low = order < 0 ? middle + 1 : low;
        high = order < 0 ? high : middle;
    }
    return NULL;
}

ab_gl_function ab_layer_get_proc_address(const char *name)
{
    ab_lock();
    const ab_layer *layer = ab_thread_layer() != NULL ? ab_thread_layer() : layers;
    const ab_context_desc loader = layer != NULL ? layer->loader : (ab_context_desc){0};
    ab_unlock();
    if (layer == NULL || name == NULL) {
        return NULL;
    }
    const ab_entry *entry = ab_find_entry(name);
    const ab_gl_function drivers = ab_gl_find(&loader, name);
    return entry != NULL && (entry->supplied || drivers != NULL) ? entry->function : drivers;
}

static ab_result check_layer(const ab_layer *layer, ab_error *error)
{
    return layer != NULL ? ab_context_check(layer->context, error)
                         : AB_FAIL(error, AB_ERROR_ARGUMENT, "the layer is NULL");
}

ab_result ab_layer_override(ab_layer *layer, const ab_state *state, ab_error *error)
{
    AB_TRY(check_layer(layer, error));
    if (state != NULL) {
        AB_TRY(ab_state_validate(state, error));
        /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a false alarm costs one plan */
        layer->override_serial += memcmp(&layer->override, state, sizeof *state) != 0;
        memcpy(&layer->override, state, sizeof *state);
    }
    layer->override_kind = state != NULL ? AB_OVERRIDE_STATE : AB_OVERRIDE_NONE;
    layer->straight = false;
    return AB_OK;
}

/* The renderer's GLSL version is not known yet, so the lowest or the highest will do. */
static ab_result check_formula(ab_layer *layer, const char *formula, ab_error *error)
{
    const ab_context_info *info = &layer->context->info;
    const int32_t versions[] = {info->es                   ? 100
                                : layer->gl->compatibility ? 120
                                                           : info->glsl,
                                info->glsl};
    ab_result result = AB_ERROR_COMPILE;
    for (size_t i = 0; i < AB_COUNT(versions) && result == AB_ERROR_COMPILE; i++) {
        char head[64];
        char vertex[128];
        char fragment[192];
        snprintf(head, sizeof head, "#version %d%s\n%s", (int)versions[i],
                 info->es && versions[i] > 100 ? " es" : "",
                 info->es ? "precision mediump float;" : "");
        snprintf(vertex, sizeof vertex, "%s void main() { gl_Position = vec4(0.0); }", head);
        snprintf(fragment, sizeof fragment, "%s %s = vec4(0.0); }", head,
                 versions[i] < 130 ? "void main() { gl_FragColor"
                                   : "out vec4 color_; void main() { color_");
        const ab_pipeline_desc desc = {.vertex = vertex, .fragment = fragment, .formula = formula};
        ab_pipeline *trial = NULL;
        result = ab_pipeline_open(layer->context, &desc, &trial, error);
        ab_pipeline_destroy(trial);
    }
    return result;
}

ab_result ab_layer_override_formula(ab_layer *layer, const char *formula, ab_error *error)
{
    if (formula == NULL) {
        return ab_layer_override(layer, NULL, error);
    }
    AB_TRY(check_layer(layer, error));
    if (layer->formula == NULL || strcmp(layer->formula, formula) != 0) {
        AB_TRY(check_formula(layer, formula, error));
        char *copy = ab_copy_string(ab_layer_heap(layer), formula);
        if (copy == NULL) {
            return AB_FAIL_MEMORY(error, "the formula");
        }
        ab_layer_drop_pipelines(layer, true);
        ab_release(ab_layer_heap(layer), layer->formula);
        layer->formula = copy;
    }
    layer->override_kind = AB_OVERRIDE_FORMULA;
    layer->straight = false;
    return AB_OK;
}

const ab_layer_counters *ab_layer_get_counters(const ab_layer *layer)
{
    return layer != NULL ? &layer->counters : NULL;
}
