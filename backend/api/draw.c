/* ab_draw: validate once, then call a route. */
#include "backend/api/draw.h"

#include "backend/routes/run.h"

static ab_result validate_bounds(const ab_draw_desc *desc, ab_error *error)
{
    if (desc->bound_count < 0 || desc->primitives_per_bound < 0 ||
        (desc->bounds == NULL && desc->bound_count > 0)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "`bounds` is NULL for %d rectangles, or a count of the bounds is negative",
                       (int)desc->bound_count);
    }
    for (int32_t i = 0; i < desc->bound_count; i++) {
        const ab_rect *rect = &desc->bounds[i];
        if (rect->width < 0 || rect->height < 0 || (int64_t)rect->x + rect->width > INT32_MAX ||
            (int64_t)rect->y + rect->height > INT32_MAX) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "bound %d has a negative or overflowing size",
                           (int)i);
        }
    }
    return AB_OK;
}

static ab_result validate_buffers(const ab_draw_desc *desc, ab_error *error)
{
    for (size_t i = 0; i < desc->buffer_count; i++) {
        if (desc->buffers == NULL || desc->buffers[i].buffer == 0 ||
            desc->buffers[i].data == NULL) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT,
                           "entry %u of `buffers` is missing, or has no name or no data",
                           (unsigned)i);
        }
    }
    return AB_OK;
}

/* What GL would answer with an error of its own. */
static ab_result validate_support(const ab_gl *gl, const ab_draw_desc *desc, ab_error *error)
{
    const char *missing = NULL;
    if (desc->index_type == GL_UNSIGNED_INT && !gl->has[AB_HAS_WIDE_INDICES]) {
        missing = "32-bit indices";
    } else if (desc->instance_count > 1 && !gl->has[AB_HAS_INSTANCING]) {
        missing = "instancing";
    } else if (desc->base_vertex != 0 &&
               !gl->has[desc->instance_count > 1 ? AB_HAS_INSTANCED_BASE_VERTEX
                                                 : AB_HAS_BASE_VERTEX]) {
        missing = "a base vertex";
    }
    return missing == NULL
               ? AB_OK
               : AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW, "this context lacks %s", missing);
}

ab_result ab_draw_validate(const ab_gl *gl, const ab_draw_desc *desc, ab_error *error)
{
    if (desc == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the draw's descriptor is NULL");
    }
    AB_TRY(ab_check_reserved(desc->reserved, sizeof desc->reserved, "ab_draw_desc", error));
    if (desc->mode > (gl->compatibility ? GL_POLYGON : GL_TRIANGLE_FAN)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "mode 0x%04X is not one of GL_POINTS to %s",
                       (unsigned)desc->mode, gl->compatibility ? "GL_POLYGON" : "GL_TRIANGLE_FAN");
    }
    if (desc->first < 0 || desc->count < 0 || desc->instance_count < 0 ||
        desc->count > INT32_MAX - desc->first) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "first %d, count %d or instance count %d is negative or too large",
                       (int)desc->first, (int)desc->count, (int)desc->instance_count);
    }
    if (desc->index_type != 0 && ab_index_size(desc->index_type) == 0) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "index type 0x%04X is not GL_UNSIGNED_BYTE, _SHORT or _INT",
                       (unsigned)desc->index_type);
    }
    if (desc->index_type != 0 ? desc->first != 0
                              : desc->indices != NULL || desc->base_vertex != 0) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "`indices` and `base_vertex` go with an `index_type`, and `first` without");
    }
    AB_TRY(validate_bounds(desc, error));
    AB_TRY(validate_buffers(desc, error));
    return validate_support(gl, desc, error);
}

static const char *status_cause(GLenum status)
{
    switch (status) {
    case GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT:
        return "an attachment has no storage, or a format that cannot be drawn to";
    case GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT:
        return "it has no attachment";
    case GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE:
        return "its attachments' sample counts differ";
    case GL_FRAMEBUFFER_UNDEFINED:
        return "the context has no window";
    default:
        return "the driver does not take these attachments together";
    }
}

/* Whether the plan needs only the targets' formats, and may take them as they are remembered. */
static bool trusts_targets(const ab_pipeline *pipeline)
{
    const ab_plan *plan = &pipeline->plan;
    return ab_pipeline_is_direct(pipeline, plan) ||
           (pipeline->context->trusts_targets && plan->technique->prepare_split == NULL &&
            pipeline->context->targets.draw_buffers == 1);
}

/* Any other draw looks again, and so does one that would be refused. */
static ab_result refresh(ab_context *context, ab_pipeline *pipeline, ab_error *error)
{
    if (!ab_context_know_targets(context)) {
        if (trusts_targets(pipeline) && ab_pipeline_refresh(pipeline, NULL) == AB_OK &&
            trusts_targets(pipeline)) {
            return AB_OK;
        }
        ab_context_read_targets(context);
    }
    if (context->targets.status != GL_FRAMEBUFFER_COMPLETE) {
        return AB_FAIL(error, AB_ERROR_FRAMEBUFFER,
                       "the bound framebuffer is not complete: %s (status 0x%04X)",
                       status_cause(context->targets.status), context->targets.status);
    }
    return ab_pipeline_refresh(pipeline, error);
}

ab_result ab_draw_plan(ab_pipeline *pipeline, const ab_plan *plan, const ab_draw_desc *desc,
                       ab_error *error)
{
    ab_context *context = pipeline->context;
    ab_device *device = &context->device;
    if (ab_pipeline_is_direct(pipeline, plan)) {
        ab_device_set_fixed(device, &plan->fixed);
        ab_variant_prepare(&device->gl, plan->variant, pipeline->alpha_cutoff, &plan->fixed);
        ab_submit(&device->gl, desc);
        device->gl.counters.layers++;
        return AB_OK;
    }
    ab_job job = {.device = device,
                  .gl = &device->gl,
                  .host = &device->host,
                  .memory = &context->memory,
                  .shader = &pipeline->shader,
                  .plan = plan,
                  .targets = &context->targets,
                  .desc = desc,
                  .alpha_cutoff = pipeline->alpha_cutoff,
                  .cpu_tier = context->cpu_tier};
    return ab_run_job(&job, error);
}

static ab_result draw(ab_pipeline *pipeline, const ab_draw_desc *desc, ab_error *error)
{
    const ab_result result = ab_draw_plan(pipeline, &pipeline->plan, desc, error);
    ab_plan other;
    if ((result == AB_ERROR_UNSUPPORTED_DRAW || result == AB_ERROR_UNSUPPORTED_SHADER ||
         result == AB_ERROR_LIMIT) &&
        ab_pipeline_plan_last_resort(pipeline, &pipeline->state, &other) == AB_OK &&
        ab_draw_plan(pipeline, &other, desc, NULL) == AB_OK) {
        return AB_OK;
    }
    return result;
}

ab_result ab_draw(ab_context *context, const ab_draw_desc *desc, ab_error *error)
{
    AB_TRY(ab_context_check(context, error));
    ab_gl *gl = &context->device.gl;
    AB_TRY(ab_draw_validate(gl, desc, error));
    ab_pipeline *pipeline = context->bound;
    if (pipeline == NULL) {
        return AB_FAIL(error, AB_ERROR_NOT_BOUND, "no pipeline is bound: call ab_bind first");
    }
    if (context->watch_targets &&
        (GLuint)ab_host_integer(&context->device.host, GL_CURRENT_PROGRAM) !=
            ab_pipeline_program(pipeline)) {
        return AB_FAIL(
            error, AB_ERROR_NOT_BOUND,
            "another program has been made current since ab_bind: bind the pipeline again");
    }
    AB_TRY(refresh(context, pipeline, error));

    if (desc->count > 0) {
        AB_TRY(draw(pipeline, desc, error));
    }
    gl->counters.draws++;
    return AB_OK;
}
