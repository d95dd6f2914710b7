#include "backend/api/pipeline.h"

#include "backend/api/pipeline_desc.h"
#include "backend/routes/planner.h"

#include <math.h>
#include <string.h>

static ab_request request_for(const ab_pipeline *pipeline, const ab_state *state)
{
    const ab_context *context = pipeline->context;
    return (ab_request){.gl = &context->device.gl,
                        .state = state,
                        .targets = &context->targets,
                        .forced = pipeline->desc->route,
                        .fragment = &pipeline->shader.fragment_info,
                        .vertex = pipeline->shader.vertex_info.traits,
                        .alpha_test = pipeline->desc->alpha_test,
                        .allow_approximation = pipeline->desc->allow_approximation};
}

/* Takes the first technique whose wrapper the driver accepts. */
static ab_result make_plan(ab_pipeline *pipeline, ab_request request, ab_plan *plan,
                           ab_error *error)
{
    ab_device *device = &pipeline->context->device;
    AB_TRY(ab_plan_make(&request, plan, error));
    for (;;) {
        const ab_result result =
            ab_variants_find(device, &pipeline->shader, &plan->key, &plan->variant, error);
        if (result != AB_ERROR_UNSUPPORTED_SHADER) {
            return result;
        }
        request.after = plan->technique;
        if (ab_plan_make(&request, plan, NULL) != AB_OK) {
            ab_variants_forget_failures(device, &pipeline->shader);
            return result;
        }
    }
}

ab_result ab_pipeline_plan(ab_pipeline *pipeline, const ab_state *state, ab_route route,
                           ab_plan *plan, ab_error *error)
{
    ab_request request = request_for(pipeline, state);
    request.forced = route;
    return make_plan(pipeline, request, plan, error);
}

ab_result ab_pipeline_plan_last_resort(ab_pipeline *pipeline, const ab_state *state, ab_plan *plan)
{
    if (pipeline->desc->route != AB_ROUTE_AUTO && pipeline->desc->route != AB_ROUTE_REWRITE) {
        return AB_ERROR_ROUTE_UNAVAILABLE;
    }
    ab_request request = request_for(pipeline, state);
    request.forced = AB_ROUTE_REWRITE;
    request.last_resort = true;
    AB_TRY(make_plan(pipeline, request, plan, NULL));

    if (plan->info.approximate && !pipeline->warned_of_approximation) {
        pipeline->warned_of_approximation = true;
        ab_log(&pipeline->context->device, AB_LOG_WARNING,
               "no exact route can take this shader, target or draw, so Screen and Exclusion are "
               "drawn "
               "by blend factors, which do not take a colour whose alpha is 0 as black");
    }
    return AB_OK;
}

static ab_result adopt(ab_pipeline *pipeline, const ab_state *state, ab_error *error)
{
    ab_plan plan;
    const ab_result result = ab_pipeline_plan(pipeline, state, pipeline->desc->route, &plan, error);
    const bool out_of_memory =
        result == AB_ERROR_OUT_OF_MEMORY || result == AB_ERROR_GL_OUT_OF_MEMORY;
    if (result != AB_OK &&
        (out_of_memory || ab_pipeline_plan_last_resort(pipeline, state, &plan) != AB_OK)) {
        return result;
    }
    pipeline->state = *state;
    pipeline->plan = plan;

    pipeline->targets_generation = pipeline->context->targets_generation;
    return AB_OK;
}

ab_result ab_pipeline_refresh(ab_pipeline *pipeline, ab_error *error)
{
    if (pipeline->targets_generation == pipeline->context->targets_generation) {
        return AB_OK;
    }
    const ab_state state = pipeline->state;
    return adopt(pipeline, &state, error);
}

static ab_result check_state(const ab_context *context, const ab_state *state, ab_error *error)
{
    ab_error decision;
    if (ab_state_validate(state, &decision) != AB_OK) {
        return AB_FAIL(error, decision.result, "%s", decision.message);
    }
    if (decision.message[0] != '\0') {
        ab_log(&context->device, AB_LOG_WARNING, decision.message);
    }
    return AB_OK;
}

/* Gives the base program whatever the native route will need of it. If the driver rejects
 * that, the plain program stays, and the planner takes another route. */
static ab_result choose_base_program(ab_pipeline *pipeline, const ab_state *state, ab_error *error)
{
    const ab_request request = request_for(pipeline, state);
    ab_plan plan;
    if (ab_plan_make(&request, &plan, NULL) != AB_OK) {
        return AB_OK; /* adopt reports it */
    }

    ab_wrap_key key = {.alpha_test = pipeline->desc->alpha_test,
                       .read = ab_fetched_slots(request.fragment) != 0 ? AB_READ_FETCH
                                                                       : AB_READ_NOTHING,
                       .premultiply = plan.key.premultiply,
                       .clamp = plan.key.clamp,
                       .equation = plan.key.equation,
                       .advanced_layout = plan.key.advanced_layout};
    AB_EACH_SLOT (slot, ab_fragment_slots(request.fragment)) {
        key.widen |= request.fragment->outputs[slot].components < 4;
    }
    const bool guards_fetch =
        key.read == AB_READ_FETCH && ab_gl_quirk(request.gl, AB_QUIRK_DROPPED_INOUT);
    if (!pipeline->shader.owns_base || pipeline->shader.base.key.read == AB_READ_STAND_IN ||
        !(key.alpha_test || key.advanced_layout || key.widen || key.premultiply != 0 ||
          guards_fetch)) {
        return AB_OK;
    }
    const ab_result result =
        ab_variants_promote(&pipeline->context->device, &pipeline->shader, &key, error);
    return result == AB_ERROR_UNSUPPORTED_SHADER ? AB_OK : result;
}

static ab_result take_first_state(ab_pipeline *pipeline, const ab_state *state, ab_error *error)
{
    ab_context_read_targets(pipeline->context);
    AB_TRY(choose_base_program(pipeline, state, error));
    return adopt(pipeline, state, error);
}

/* `pipeline->shader` must be released after a failure too. */
static ab_result build_shader(ab_pipeline *pipeline, const char *formula, ab_error *error)
{
    ab_pipeline_desc desc = *pipeline->desc;
    desc.formula = formula;
    return ab_variants_create(&pipeline->context->device, &desc, &pipeline->shader, error);
}

ab_result ab_pipeline_open(ab_context *context, const ab_pipeline_desc *desc,
                           ab_pipeline **pipeline, ab_error *error)
{
    ab_pipeline *made = ab_allocate(&context->device.heap, 1, sizeof *made);
    ab_pipeline_desc *copy =
        made != NULL ? ab_pipeline_desc_copy(&context->device.heap, desc) : NULL;
    if (copy == NULL) {
        ab_release(&context->device.heap, made);
        return AB_FAIL_MEMORY(error, "the pipeline");
    }
    made->context = context;
    made->desc = copy;
    copy->route = desc->route != AB_ROUTE_AUTO ? desc->route : context->route;
    made->alpha_cutoff = desc->alpha_cutoff;
    made->next = context->pipelines;
    if (made->next != NULL) {
        made->next->previous = made;
    }
    context->pipelines = made;

    const ab_result result = build_shader(made, desc->formula, error);
    if (result != AB_OK) {
        ab_pipeline_destroy(made);
        return result;
    }
    *pipeline = made;
    return AB_OK;
}

ab_result ab_pipeline_create(ab_context *context, const ab_pipeline_desc *desc,
                             ab_pipeline **pipeline, ab_error *error)
{
    if (pipeline == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the pipeline is NULL");
    }
    *pipeline = NULL;
    AB_TRY(ab_context_check(context, error));
    AB_TRY(ab_pipeline_desc_validate(&context->device.gl, desc, error));
    const ab_state off = {0};
    const ab_state *state = desc->state != NULL ? desc->state : &off;
    AB_TRY(check_state(context, state, error));

    ab_pipeline *made = NULL;
    AB_TRY(ab_pipeline_open(context, desc, &made, error));
    const ab_result result = take_first_state(made, state, error);
    if (result != AB_OK) {
        ab_pipeline_destroy(made);
        return result;
    }
    *pipeline = made;
    return AB_OK;
}

void ab_pipeline_destroy(ab_pipeline *pipeline)
{
    if (pipeline == NULL) {
        return;
    }
    ab_context *context = pipeline->context;
    *(pipeline->previous != NULL ? &pipeline->previous->next : &context->pipelines) =
        pipeline->next;
    if (pipeline->next != NULL) {
        pipeline->next->previous = pipeline->previous;
    }
    if (context->bound == pipeline) {
        context->bound = NULL;
    }
    ab_variants_release(&context->device, &pipeline->shader);
    ab_release(&context->device.heap, pipeline->desc);
    ab_release(&context->device.heap, pipeline);
}

/* It is here because a context destroys its pipelines. */
void ab_context_destroy(ab_context *context)
{
    if (context == NULL) {
        return;
    }
    while (context->pipelines != NULL) {
        ab_pipeline_destroy(context->pipelines);
    }
    if (!context->device.abandoned) {
        ab_scratch_release(&context->device.scratch, &context->device.gl);
    }
    ab_draw_memory_release(&context->memory, &context->device);
    const ab_heap heap = {.allocator = context->device.heap.allocator};
    ab_release(&heap, context);
}

static ab_result check_pipeline(const ab_pipeline *pipeline, ab_error *error)
{
    return pipeline != NULL ? ab_context_check(pipeline->context, error)
                            : AB_FAIL(error, AB_ERROR_ARGUMENT, "the pipeline is NULL");
}

ab_result ab_pipeline_set_state(ab_pipeline *pipeline, const ab_state *state, ab_error *error)
{
    AB_TRY(check_pipeline(pipeline, error));
    ab_context *context = pipeline->context;
    AB_TRY(check_state(context, state, error));
    const bool fresh = ab_context_know_targets(context);
    const uint64_t generation = context->targets_generation;
    const ab_result result = adopt(pipeline, state, error);
    if (result == AB_OK || fresh) {
        return result;
    }
    ab_context_read_targets(context); /* the remembered targets may be stale */
    return context->targets_generation != generation ? adopt(pipeline, state, error) : result;
}

ab_result ab_pipeline_set_formula(ab_pipeline *pipeline, const char *formula, ab_error *error)
{
    AB_TRY(check_pipeline(pipeline, error));
    ab_context *context = pipeline->context;
    ab_pipeline_desc desc = *pipeline->desc;
    desc.formula = formula;
    AB_TRY(ab_pipeline_desc_validate(&context->device.gl, &desc, error));

    /* In place, since a plan points into its pipeline's shader. */
    ab_pipeline old = *pipeline;
    pipeline->shader = (ab_variants){.replaced = old.shader.base.program};
    ab_result result = build_shader(pipeline, formula, error);
    result = result != AB_OK ? result : take_first_state(pipeline, &old.state, error);
    if (result != AB_OK) {
        ab_variants_release(&context->device, &pipeline->shader);
        *pipeline = old;
        return result;
    }
    pipeline->shader.replaced = 0;
    ab_variants_release(&context->device, &old.shader);
    return context->bound == pipeline ? ab_bind(context, pipeline) : AB_OK;
}

ab_result ab_pipeline_set_alpha_cutoff(ab_pipeline *pipeline, float cutoff, ab_error *error)
{
    AB_TRY(check_pipeline(pipeline, error));
    if (!pipeline->desc->alpha_test) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the pipeline has no alpha test: create it with `.alpha_test = true`");
    }
    if (isnan(cutoff)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the alpha cutoff is NaN");
    }
    pipeline->alpha_cutoff = cutoff;
    return AB_OK;
}

uint32_t ab_pipeline_program(const ab_pipeline *pipeline)
{
    return pipeline != NULL ? pipeline->shader.base.program : 0;
}

const ab_route_info *ab_pipeline_route(const ab_pipeline *pipeline)
{
    return pipeline != NULL ? &pipeline->plan.info : NULL;
}

const char *ab_pipeline_fragment_source(const ab_pipeline *pipeline)
{
    if (pipeline == NULL) {
        return NULL;
    }
    const char *rewritten = pipeline->plan.variant->fragment;
    return rewritten != NULL ? rewritten : pipeline->shader.fragment;
}

ab_result ab_bind(ab_context *context, ab_pipeline *pipeline)
{
    AB_TRY(ab_context_check(context, NULL));
    if (pipeline == NULL || pipeline->context != context) {
        return AB_ERROR_ARGUMENT;
    }
    context->bound = pipeline;
    GL(&context->device.gl, UseProgram)(pipeline->shader.base.program);
    if (!pipeline->plan.in_passes) {
        ab_device_set_fixed(&context->device, &pipeline->plan.fixed);
    }
    return AB_OK;
}
