#include "backend/layer/emulate.h"

#include "backend/api/draw.h"
#include "backend/layer/counting.h"
#include "backend/layer/pipelines.h"
#include "backend/routes/planner.h"

/* A base instance moves each instanced array by that many elements, whatever its divisor. With no
 * pipeline the draw is the driver's. */
static ab_result draw_part(ab_layer *layer, ab_pipeline *pipeline, const ab_plan *plan,
                           const ab_draw_call *part, ab_error *error)
{
    ab_host *host = &layer->context->device.host;
    const ab_draw_desc desc = ab_call_desc(part);
    if (part->count == 0 || part->instances == 0) {
        return AB_OK;
    }
    AB_TRY(ab_draw_validate(layer->gl, &desc, error));

    ab_instancing arrays;
    arrays.count = 0;
    if (part->base_instance != 0 && !ab_host_read_instancing(host, &arrays)) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "the draw has a base instance, and an instanced array's buffer is deleted");
    }
    for (uint32_t i = 0; i < arrays.count; i++) {
        arrays.arrays[i].attribute.divisor = 1;
    }
    ab_host_move_instancing(host, &arrays, part->base_instance);
    ab_host_restore(host, 0);
    ab_result result = AB_OK;
    if (pipeline != NULL) {
        result = ab_draw_plan(pipeline, plan, &desc, error);
    } else {
        ab_submit(layer->gl, &desc);
    }
    ab_host_move_instancing(host, &arrays, 0);
    ab_host_restore(host, 0);
    return result;
}

static ab_result draw_rest(ab_layer *layer, ab_pipeline *pipeline, const ab_plan *plan,
                           ab_emulation *emulation, ab_error *error)
{
    GLsizei count = 0;
    AB_TRY(ab_call_count(layer, emulation->call, &count, error));
    for (; emulation->done < count; emulation->done++) {
        ab_draw_call part;
        AB_TRY(ab_call_part(layer, emulation->call, emulation->done, &part, error));
        AB_TRY(draw_part(layer, pipeline, plan, &part, error));
    }
    return AB_OK;
}

static const char *find_obstacle(const ab_layer *layer, const ab_draw_call *call)
{
    return call->kind == AB_DRAW_OTHER    ? "only a draw from vertex arrays can be emulated"
           : layer->legacy.list_mode != 0 ? "a display list cannot record an emulated draw"
           : layer->program == 0
               ? "fixed function and program pipeline objects have no shader to edit: use a program"
           : call->mode > GL_POLYGON ? "patches and primitives with adjacency cannot be emulated"
                                     : NULL;
}

static ab_result follow_plan(ab_layer *layer, ab_emulation *emulation, ab_pipeline *pipeline,
                             const ab_plan *plan, ab_error *error)
{
    const ab_draw_call *call = emulation->call;
    if (pipeline->shader.vertex_info.traits.draw_parameters &&
        (call->kind != AB_DRAW_SINGLE || call->base_instance != 0 || call->first != 0)) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "the shader reads the draw's parameters, which emulation would change");
    }
    if (ab_plan_upsets_query(layer, pipeline, plan)) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "a query is active, and would count the extra draws of the %s route",
                       ab_route_names[plan->info.route]);
    }
    ab_layer_settle_uniforms(layer);
    layer->restores = true;
    layer->tracked.pixels_changed |= plan->info.route != AB_ROUTE_COPY;
    const uint64_t layers = layer->gl->counters.layers;
    AB_TRY(draw_rest(layer, pipeline, plan, emulation, error));
    if (layer->gl->counters.layers == layers) {
        /* No pixel was covered, so the driver has yet to check the program and its samplers. */
        ab_device_set_fixed(&layer->context->device, &(ab_fixed_state){.slots = 1});
        ab_submit(layer->gl, &(ab_draw_desc){.mode = call->mode});
    }
    layer->counters.route = plan->info.route;
    layer->counters.emulated += plan->info.route >= AB_ROUTE_FETCH || plan->in_passes ||
                                plan->technique->prepare_split != NULL;
    return AB_OK;
}

static ab_plan_key key_of(const ab_layer *layer)
{
    return (ab_plan_key){layer->program_serial, layer->context->targets_generation,
                         layer->override_kind, layer->override_serial};
}

ab_result ab_emulate(ab_layer *layer, ab_emulation *emulation, ab_route route, ab_error *error)
{
    const char *obstacle = find_obstacle(layer, emulation->call);
    if (obstacle != NULL) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW, "%s", obstacle);
    }
    const bool first_choice = emulation->attempts++ == 0;
    ab_pipeline *pipeline = NULL;
    AB_TRY(ab_layer_plan(layer, emulation->state, emulation->formula, route, &pipeline, error));
    AB_TRY(follow_plan(layer, emulation, pipeline, &pipeline->plan, error));
    if (first_choice) {
        const ab_plan_key key = key_of(layer);
        ab_recent_add(&layer->recent, &key, &layer->blend, pipeline);
    }
    return AB_OK;
}

const ab_recent_plan *ab_find_recent_plan(const ab_layer *layer)
{
    const ab_plan_key key = key_of(layer);
    return layer->context->targets_known && !layer->feedback
               ? ab_recent_find(&layer->recent, &key, &layer->blend)
               : NULL;
}

bool ab_emulate_again(ab_layer *layer, ab_emulation *emulation, const ab_recent_plan *recent)
{
    emulation->attempts++;
    return find_obstacle(layer, emulation->call) == NULL &&
           follow_plan(layer, emulation, recent->pipeline, &recent->plan, NULL) == AB_OK;
}

/* Factors are not exact for Screen and Exclusion unless the shader is edited. */
bool ab_plan_equivalent(const ab_layer *layer, const ab_emulation *emulation, uint32_t slots,
                        ab_plan *plan)
{
    ab_targets targets = layer->context->targets;
    targets.present &= slots;
    targets.draw_buffers &= slots;
    const ab_request request = {.gl = layer->gl, .state = emulation->state, .targets = &targets};
    if (emulation->formula || emulation->call->changes_state || layer->traits.lowered_fetch ||
        ab_layer_has_unreliable_fetch(layer) || layer->legacy.list_mode != 0 ||
        ab_plan_make(&request, plan, NULL) != AB_OK) {
        return false;
    }
    bool exact = true;
    AB_EACH_SLOT (slot, plan->slots) {
        exact &= !ab_op_is_advanced(plan->targets[slot].op);
    }
    return exact;
}

/* A program in a pipeline object is unknown, and may store to memory. */
static bool is_repeatable(ab_layer *layer, const ab_emulation *emulation)
{
    const ab_targets *targets = &layer->context->targets;
    const ab_gl *gl = layer->gl;
    ab_host *host = &layer->context->device.host;
    return emulation->call->kind != AB_DRAW_OTHER && emulation->call->mode <= GL_POLYGON &&
           (layer->program == 0 || emulation->call->kind == AB_DRAW_SINGLE) &&
           (layer->program == 0 || emulation->call->base_instance == 0) && !targets->window &&
           !targets->tests_write && !(emulation->state->alpha_to_mask && targets->samples > 0) &&
           !layer->traits.may_store && !layer->traits.drivers_fetch && !layer->feedback &&
           layer->query_count == 0 &&
           (layer->program != 0 || !gl->has[AB_HAS_PIPELINE_OBJECTS] ||
            ab_host_integer(host, GL_PROGRAM_PIPELINE_BINDING) == 0);
}

bool ab_draw_each_target(ab_layer *layer, ab_emulation *emulation)
{
    const ab_targets *targets = &layer->context->targets;
    ab_device *device = &layer->context->device;
    ab_plan plan;
    bool exact = targets->present != 0 && is_repeatable(layer, emulation);
    AB_EACH_SLOT (slot, targets->present) {
        exact = exact && ab_plan_equivalent(layer, emulation, 1U << slot, &plan);
    }
    if (!exact) {
        return false;
    }
    AB_EACH_SLOT (slot, targets->present) {
        ab_emulation pass = *emulation;
        ab_plan_equivalent(layer, emulation, 1U << slot, &plan);
        ab_host_select_draw_buffers(&device->host, targets, 1U << slot);
        ab_device_set_fixed(device, &plan.fixed);
        ab_submit_rest(layer, &pass);
    }
    ab_host_select_draw_buffers(&device->host, targets, (1U << AB_MAX_TARGETS) - 1);
    layer->restores = true;
    layer->counters.route = AB_ROUTE_REWRITE;
    layer->counters.emulated++;
    return true;
}

void ab_submit_rest(ab_layer *layer, ab_emulation *emulation)
{
    draw_rest(layer, NULL, NULL, emulation, NULL);
}
