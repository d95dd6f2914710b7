#include "backend/routes/job.h"

/* ES 2.0 reads attachment 0 only, so another one is attached to a framebuffer of our own. */
static bool needs_own_framebuffer(const ab_job *job, uint32_t slot)
{
    return !job->gl->has[AB_HAS_READ_BUFFER] && slot > 0;
}

/* Takes the highest free texture units, since hosts count up from 0. */
static ab_result prepare_reading(ab_job *job, ab_error *error)
{
    const ab_uniforms *uniforms = &job->pipeline->shader.uniforms;
    const uint32_t slots = ab_wrap_reads_texture(&job->plan->key) ? job->plan->slots : 0;
    GLint unit = job->gl->max_units;
    job->spare_unit = (GLuint)unit - 1;
    AB_EACH_SLOT (slot, slots) {
        do {
            unit--;
        } while (unit >= 0 && ab_uniforms_use_unit(uniforms, (GLuint)unit));
        if (unit < 0) {
            return AB_FAIL(error, AB_ERROR_LIMIT,
                           "the route takes a texture unit for each target, and the shader leaves "
                           "too few of the driver's %d",
                           (int)job->gl->max_units);
        }
        job->units[slot] = (GLuint)unit;
        if (needs_own_framebuffer(job, slot) &&
            ab_scratch_framebuffer(&job->context->scratch, job->gl) == 0) {
            return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY,
                           "the driver could not make a framebuffer");
        }
    }
    return AB_OK;
}

static ab_result run(ab_job *job, ab_error *error)
{
    ab_gl *gl = job->gl;
    if (gl->has[AB_HAS_FEEDBACK_QUERY] && ab_gl_integer(gl, GL_TRANSFORM_FEEDBACK_ACTIVE) != 0) {
        return AB_FAIL(
            error, AB_ERROR_UNSUPPORTED_DRAW,
            "transform feedback is active, and this state changes programs: end it first");
    }
    if (!gl->es && !gl->compatibility && ab_gl_name(gl, GL_VERTEX_ARRAY_BINDING) == 0) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "no vertex array is bound, and a core profile draws nothing without one");
    }
    ab_uniforms_read(gl, &job->pipeline->shader.uniforms);
    AB_TRY(prepare_reading(job, error));
    if (job->plan->technique->draw != NULL) {
        return job->plan->technique->draw(job, error);
    }
    ab_job_use(job, job->pipeline->variant);
    ab_context_set_fixed(job->context, &job->plan->fixed);
    ab_submit(gl, job->desc);
    return AB_OK;
}

ab_result ab_job_run(ab_pipeline *pipeline, const ab_draw_desc *desc, ab_error *error)
{
    ab_context *context = pipeline->context;
    ab_job job = {.context = context,
                  .gl = &context->gl,
                  .pipeline = pipeline,
                  .plan = &pipeline->plan,
                  .targets = &context->targets,
                  .desc = desc,
                  .host.gl = &context->gl};
    job.layers = (ab_layers){&job.whole, 1};

    const ab_cache before = context->cache;
    const ab_result result = run(&job, error);
    if (job.in_pieces) {
        ab_job_select_instance(&job, 0);
    }
    if (job.selected_slots != 0) {
        ab_host_bind_draw_framebuffer(&job.host, job.targets->framebuffer);
        ab_targets_select(job.gl, job.targets, (1U << AB_MAX_TARGETS) - 1);
    }
    ab_host_restore(&job.host, 0);
    if (result == AB_OK) {
        job.gl->counters.layers += job.layers.count;
    } else if (!ab_cache_equal(&before, &context->cache) && !job.plan->in_passes) {
        /* Capturing the vertices turned blending off. */
        ab_context_set_fixed(context, &job.plan->fixed);
    }
    return result;
}

void ab_job_use(ab_job *job, ab_variant *variant)
{
    ab_variants *shader = &job->pipeline->shader;
    if (job->variant != NULL && job->instancing.instance != 0) {
        ab_job_select_instance(job, 0);
    }
    ab_host_use_program(&job->host, variant->program);
    job->variant = variant;
    if (variant != &shader->base) {
        ab_uniform_cache_update(job->gl, &shader->uniforms, variant->program, &variant->cache);
    }
    ab_variant_prepare(job->gl, variant, job->pipeline->alpha_cutoff, &job->plan->fixed);
    if (variant->locations[AB_INTERNAL_CONSTANT] >= 0) {
        GL(job->gl, Uniform4fv)
        (variant->locations[AB_INTERNAL_CONSTANT], 1, job->plan->fixed.constant);
    }
}

void ab_job_set_internal(ab_job *job, ab_internal_uniform uniform, GLint value)
{
    if (job->variant->locations[uniform] >= 0) {
        GL(job->gl, Uniform1iv)(job->variant->locations[uniform], 1, &value);
    }
}

void ab_job_select_slots(ab_job *job, uint32_t slots)
{
    ab_targets_select(job->gl, job->targets, slots);
    job->selected_slots = slots;
}

static bool clamps_floats(const ab_job *job)
{
    ab_gl *gl = job->gl;
    bool floats = false;
    AB_EACH_SLOT (slot, job->plan->slots) {
        floats |= job->targets->surfaces[slot].storage == AB_STORAGE_FLOAT;
    }
    return floats && gl->compatibility && gl->has[AB_HAS_READ_CLAMP] &&
           ab_gl_integer(gl, GL_CLAMP_FRAGMENT_COLOR) == GL_TRUE;
}

/* Desktop GL's stages that read or change the colour after the shader, which has now blended it. */
static const char *desktop_obstacle(ab_job *job)
{
    ab_gl *gl = job->gl;
    const GLenum mode = job->desc->mode;
    if (gl->compatibility && ab_gl_enabled(gl, GL_ALPHA_TEST)) {
        return "GL_ALPHA_TEST would test the blended alpha: use the pipeline's alpha test";
    }
    if (clamps_floats(job)) {
        return "GL_CLAMP_FRAGMENT_COLOR would clamp the blended colour: set GL_FIXED_ONLY";
    }
    if (job->targets->samples > 0) {
        if (ab_gl_enabled(gl, GL_SAMPLE_ALPHA_TO_ONE)) {
            return "GL_SAMPLE_ALPHA_TO_ONE would replace the blended alpha: turn it off";
        }
        if (!ab_gl_enabled(gl, GL_MULTISAMPLE)) {
            return "with GL_MULTISAMPLE off, samples cannot be blended one by one: turn it on";
        }
        return NULL;
    }
    const GLenum smooth = mode >= GL_TRIANGLES ? GL_POLYGON_SMOOTH
                          : mode != GL_POINTS  ? GL_LINE_SMOOTH
                                               : GL_POINT_SMOOTH;
    if ((mode != GL_POINTS || gl->compatibility) && ab_gl_enabled(gl, smooth)) {
        return "smooth points, lines and polygons would scale the blended alpha: turn them off";
    }
    return NULL;
}

static ab_result set_window(ab_job *job, ab_error *error)
{
    const float *viewport = job->viewport;
    float window[4] = {0.0F, (float)job->target_height, 0.0F, 0.0F};
    if (job->plan->key.position_varying) {
        if (job->desc->mode < GL_TRIANGLES) {
            return AB_FAIL(
                error, AB_ERROR_UNSUPPORTED_DRAW,
                "this driver's gl_FragCoord is wrong, so only triangles can be emulated");
        }
        window[2] = viewport[2] / 2.0F;
        window[3] = viewport[3] / 2.0F;
        window[0] = viewport[0] + window[2];
        window[1] = viewport[1] + window[3];
    } else if (job->target_height == 0) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER,
                       "origin_upper_left needs the target's height, which GL will not tell here");
    }
    GL(job->gl, Uniform4fv)(job->variant->locations[AB_INTERNAL_WINDOW], 1, window);
    return AB_OK;
}

ab_result ab_job_begin_blending(ab_job *job, ab_error *error)
{
    const ab_plan *plan = job->plan;
    ab_host_bind_draw_framebuffer(&job->host, job->targets->framebuffer);
    const char *obstacle = job->gl->es ? NULL : desktop_obstacle(job);
    if (obstacle != NULL) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "the %s route blends in the shader, and %s", ab_route_name(plan->info.route),
                       obstacle);
    }
    ab_job_use(job, job->pipeline->variant);
    if (job->variant->locations[AB_INTERNAL_WINDOW] >= 0) {
        AB_TRY(set_window(job, error));
    }
    if (plan->selects_slots) {
        ab_job_select_slots(job, plan->slots);
    }
    if (plan->sample_passes > 0) {
        const bool masked = ab_host_set_switch(&job->host, GL_SAMPLE_MASK, true);
        const GLuint mask = ab_host_set_sample_mask(&job->host, UINT32_MAX);
        job->host_sample_mask = masked ? mask : UINT32_MAX;
    }
    ab_context_set_fixed(job->context, &plan->fixed);
    return AB_OK;
}

ab_result ab_job_texture(ab_job *job, ab_texture_request *request, GLuint unit,
                         const ab_texture **texture, ab_error *error)
{
    request->width = 1;
    request->height = 1;
    for (uint32_t i = 0; i < job->layers.count; i++) {
        const ab_layer *layer = &job->layers.layers[i];
        for (const ab_rect *rect = layer->rects; rect < layer->rects + layer->rect_count; rect++) {
            const int32_t right = rect->x + rect->width;
            const int32_t top = rect->y + rect->height;
            request->width = right > request->width ? right : request->width;
            request->height = top > request->height ? top : request->height;
        }
    }
    return ab_scratch_texture(&job->context->scratch, &job->host, unit, request, texture, error);
}

void ab_job_sample(ab_job *job, uint32_t slot, const ab_texture *texture, GLuint sampler)
{
    ab_host_bind_texture(&job->host, job->units[slot], texture->target, texture->name, sampler);
    ab_job_set_internal(job, (ab_internal_uniform)(AB_INTERNAL_TEXTURE + slot),
                        (GLint)job->units[slot]);
    const GLint location = job->variant->locations[AB_INTERNAL_TEXEL + slot];
    if (location >= 0) {
        const float texel[2] = {1.0F / (float)texture->request.width,
                                1.0F / (float)texture->request.height};
        GL(job->gl, Uniform2fv)(location, 1, texel);
    }
}

static void attach_to_own_framebuffer(ab_job *job, const ab_attachment *from)
{
    ab_gl *gl = job->gl;
    const GLenum binding = gl->has[AB_HAS_BLIT] ? GL_READ_FRAMEBUFFER : GL_FRAMEBUFFER;
    const GLenum point = GL_COLOR_ATTACHMENT0;
    GLint level = 0;
    GLint face = 0;
    if (from->type == GL_TEXTURE) {
        level = ab_attachment_integer(gl, from->buffer, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
        face = ab_attachment_integer(gl, from->buffer,
                                     GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE);
    }
    ab_host_bind_read_framebuffer(&job->host, job->context->scratch.framebuffer);
    if (from->type == GL_TEXTURE) {
        const GLenum image = face != 0 ? (GLenum)face : GL_TEXTURE_2D;
        GL(gl, FramebufferTexture2D)(binding, point, image, from->name, level);
    } else {
        GL(gl, FramebufferRenderbuffer)(binding, point, GL_RENDERBUFFER, from->name);
    }
}

/* Desktop drivers disagree on what GL_FRAMEBUFFER_SRGB does to a read; off, it does nothing. */
static bool suspends_srgb(const ab_job *job, uint32_t slot)
{
    return !job->gl->es && job->targets->surfaces[slot].storage == AB_STORAGE_SRGB;
}

void ab_job_begin_reading(ab_job *job, uint32_t slot)
{
    const ab_attachment *from = &job->targets->attachments[slot];
    ab_host_bind_draw_framebuffer(&job->host, job->targets->framebuffer);
    if (needs_own_framebuffer(job, slot)) {
        attach_to_own_framebuffer(job, from);
    } else if (job->gl->has[AB_HAS_READ_BUFFER]) {
        ab_host_set_read_buffer(&job->host, job->targets->framebuffer,
                                from->buffer == GL_FRONT_AND_BACK ? GL_FRONT : from->buffer);
    } else {
        ab_host_bind_read_framebuffer(&job->host, job->targets->framebuffer);
    }
    if (suspends_srgb(job, slot)) {
        ab_host_set_switch(&job->host, GL_FRAMEBUFFER_SRGB, false);
    }
}

void ab_job_end_reading(ab_job *job, uint32_t slot)
{
    if (needs_own_framebuffer(job, slot)) {
        const GLenum binding = job->gl->has[AB_HAS_BLIT] ? GL_READ_FRAMEBUFFER : GL_FRAMEBUFFER;
        GL(job->gl, FramebufferRenderbuffer)(binding, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 0);
    }
    if (suspends_srgb(job, slot)) {
        ab_host_set_switch(&job->host, GL_FRAMEBUFFER_SRGB, true);
    }
    ab_host_bind_draw_framebuffer(&job->host, job->targets->framebuffer);
}
