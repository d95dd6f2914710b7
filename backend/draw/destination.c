#include "backend/draw/destination.h"

#include <string.h>

/* ES 2.0 reads attachment 0 only, so another one is attached to a framebuffer of our own. */
static bool needs_own_framebuffer(const ab_job *job, uint32_t slot)
{
    return !job->gl->has[AB_HAS_READ_BUFFER] && slot > 0;
}

static ab_result check_readable(ab_job *job, uint32_t slot, ab_error *error)
{
    /* ES also takes one to find out what kind of texture holds the samples. */
    const bool own = needs_own_framebuffer(job, slot);
    if ((own || (job->gl->es && job->targets->samples > 0)) &&
        ab_scratch_framebuffer(job->host) == 0) {
        return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not make a framebuffer");
    }
    if (own && !ab_host_find_image(job->host, job->targets, slot, &job->images[slot])) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "target %u has been deleted, and without glReadBuffer it can be read only "
                       "by its name: keep it",
                       (unsigned)slot);
    }
    return AB_OK;
}

/* Takes the highest free texture units, since hosts count up from 0. */
ab_result ab_prepare_reading(ab_job *job, ab_error *error)
{
    GLint unit = job->gl->max_units;
    AB_EACH_SLOT (slot, job->plan->slots) {
        do {
            unit--;
        } while (unit >= 0 && ab_uniforms_use_unit(&job->shader->uniforms, (GLuint)unit));
        if (unit < 0) {
            return AB_FAIL(error, AB_ERROR_LIMIT,
                           "the route takes a texture unit for each target, and the shader leaves "
                           "too few of the driver's %d",
                           (int)job->gl->max_units);
        }
        job->units[slot] = (GLuint)unit;
        AB_TRY(check_readable(job, slot, error));
    }
    return AB_OK;
}

ab_result ab_make_slot_texture(ab_job *job, uint32_t slot, const ab_texture_format *format,
                               uint32_t samples, const ab_texture **texture, ab_error *error)
{
    const ab_rect *reach = &job->reach;
    ab_texture_request request = {*format, samples, slot,
                                  reach->width > 0 ? reach->x + reach->width : 1,
                                  reach->width > 0 ? reach->y + reach->height : 1};
    for (uint32_t i = 0; i < job->layers.count; i++) {
        const ab_overlap_layer *layer = &job->layers.layers[i];
        for (const ab_rect *rect = layer->rects; rect < layer->rects + layer->rect_count; rect++) {
            const int32_t right = rect->x + rect->width;
            const int32_t top = rect->y + rect->height;
            request.width = right > request.width ? right : request.width;
            request.height = top > request.height ? top : request.height;
        }
    }
    return ab_scratch_texture(job->host, job->units[slot], &request, texture, error);
}

void ab_sample_slot(ab_job *job, uint32_t slot, const ab_texture *texture, GLuint sampler)
{
    ab_host_bind_texture(job->host, job->units[slot], texture->target, texture->name, sampler);
    const GLint wanted[3] = {(GLint)job->units[slot] + 1, texture->request.width,
                             texture->request.height};
    if (memcmp(job->variant->sampled[slot], wanted, sizeof wanted) == 0) {
        return;
    }
    memcpy(job->variant->sampled[slot], wanted, sizeof wanted);
    ab_job_set_internal(job, (ab_internal_uniform)(AB_INTERNAL_TEXTURE + slot),
                        (GLint)job->units[slot]);
    const GLint location = job->variant->locations[AB_INTERNAL_TEXEL + slot];
    if (location >= 0) {
        const float texel[2] = {1.0F / (float)texture->request.width,
                                1.0F / (float)texture->request.height};
        GL(job->gl, Uniform2fv)(location, 1, texel);
    }
}

static void attach_for_reading(ab_job *job, const ab_attached_image *image)
{
    ab_gl *gl = job->gl;
    const GLenum binding = gl->has[AB_HAS_BLIT] ? GL_READ_FRAMEBUFFER : GL_FRAMEBUFFER;
    const GLenum point = GL_COLOR_ATTACHMENT0;
    ab_host_bind_read_framebuffer(job->host, job->device->scratch.framebuffer);
    if (image->target == GL_RENDERBUFFER) {
        GL(gl, FramebufferRenderbuffer)(binding, point, GL_RENDERBUFFER, image->name);
    } else {
        GL(gl, FramebufferTexture2D)(binding, point, image->target, image->name, image->level);
    }
}

/* Desktop drivers disagree on what GL_FRAMEBUFFER_SRGB does to a read; off, it does nothing. */
static bool suspends_srgb(const ab_job *job, uint32_t slot)
{
    return !job->gl->es && job->targets->surfaces[slot].storage == AB_STORAGE_SRGB;
}

void ab_begin_reading(ab_job *job, uint32_t slot)
{
    const GLuint framebuffer = job->targets->framebuffer;
    const GLenum buffer = job->targets->attachments[slot].buffer;
    if (needs_own_framebuffer(job, slot)) {
        attach_for_reading(job, &job->images[slot]);
    } else if (job->gl->has[AB_HAS_READ_BUFFER]) {
        ab_host_set_read_buffer(job->host, framebuffer,
                                buffer == GL_FRONT_AND_BACK ? GL_FRONT : buffer);
    } else {
        ab_host_bind_read_framebuffer(job->host, framebuffer);
    }
    if (suspends_srgb(job, slot)) {
        ab_host_set_switch(job->host, GL_FRAMEBUFFER_SRGB, false);
    }
}

void ab_end_reading(ab_job *job, uint32_t slot)
{
    if (needs_own_framebuffer(job, slot)) {
        attach_for_reading(job, &(ab_attached_image){.target = GL_RENDERBUFFER});
    }
    if (suspends_srgb(job, slot)) {
        ab_host_set_switch(job->host, GL_FRAMEBUFFER_SRGB, true);
    }
    ab_host_bind_draw_framebuffer(job->host, job->targets->framebuffer);
}
