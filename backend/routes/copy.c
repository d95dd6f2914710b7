/* The copy route: the shader samples a copy of the target, or the target itself behind a texture
 * barrier, one layer at a time. */
#include "backend/routes/job.h"

/* What one more glCopyTexSubImage2D costs, in pixels. */
enum {
    RECT_COST = 8192
};

static const char *missing(const ab_gl *gl)
{
    return gl->has[AB_HAS_COPY_TEXTURE] ? NULL : "copying to a texture is turned off";
}

static ab_decision plan_read(const ab_request *request, ab_wrap_read read, ab_plan *plan)
{
    const ab_targets *targets = request->targets;
    const ab_decision decision = ab_check_repeatable(request);
    if (decision.result != AB_OK) {
        return decision;
    }
    if (request->gl->es && targets->unconverted_srgb) {
        return AB_DECLINE("a copy of an sRGB target would be converted, and the target is not");
    }
    AB_EACH_SLOT (slot, plan->slots) {
        ab_texture_format format;
        if (!ab_texture_format_for(request->gl, &targets->surfaces[slot], targets->samples > 0,
                                   &format)) {
            return AB_DECLINE("no texture format matches the target's");
        }
    }
    return ab_plan_shader_blend(request, read, plan);
}

/* ES cannot blit into a multisampled image, and cannot name the window's. */
static bool reaches_samples(const ab_request *request)
{
    const ab_gl *gl = request->gl;
    const ab_targets *targets = request->targets;
    return gl->has[AB_HAS_SAMPLE_ACCESS] && !targets->implicit_resolve &&
           request->fragment->version.number >= (gl->es ? 310 : 130) &&
           (!gl->es || (gl->has[AB_HAS_COPY_IMAGE] && !targets->window &&
                        !ab_gl_quirk(gl, AB_QUIRK_NO_SAMPLE_COPY)));
}

static ab_decision plan_exact(const ab_request *request, ab_plan *plan)
{
    if (request->targets->samples == 0) {
        return plan_read(request, AB_READ_TEXTURE, plan);
    }
    if (!reaches_samples(request)) {
        return (ab_decision){
            AB_ERROR_MULTISAMPLE,
            "the target is multisampled, and its samples cannot be read here (that "
            "takes fetch, GLSL 1.30 on GL 3.2, or ESSL 3.10 off the window); allow "
            "the approximation to blend with the resolved pixel"};
    }

    /* A pass for each sample, rather than sample shading, keeps the varyings at the centre. */
    plan->sample_passes = request->targets->samples;
    return plan_read(request, AB_READ_SAMPLES, plan);
}

static ab_decision plan_resolved(const ab_request *request, ab_plan *plan)
{
    if (request->targets->samples == 0 || !request->allow_approximation) {
        return AB_DECLINE("the approximation is not allowed");
    }
    plan->info.approximate = true;
    return plan_read(request, AB_READ_TEXTURE, plan);
}

static GLint texture_integer(ab_gl *gl, GLuint texture, GLenum name)
{
    GLint value = 0;
    GL_GET(gl, GetTextureParameteriv)(texture, name, &value);
    return value;
}

/* Whether sampling the attachment as a plain 2D texture gives the target's own pixels. */
static bool can_sample_target(const ab_job *job, uint32_t slot)
{
    ab_gl *gl = job->gl;
    const ab_attachment *attachment = &job->targets->attachments[slot];
    const GLuint name = attachment->name;
    if (!gl->has[AB_HAS_TEXTURE_BARRIER] || attachment->type != GL_TEXTURE ||
        job->targets->samples > 0 || job->targets->unconverted_srgb ||
        !ab_glsl_is_modern(job->pipeline->shader.fragment_info.version) ||
        texture_integer(gl, name, GL_TEXTURE_TARGET) != GL_TEXTURE_2D ||
        texture_integer(gl, name, GL_TEXTURE_BASE_LEVEL) != 0 ||
        ab_attachment_integer(gl, attachment->buffer, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) !=
            0) {
        return false;
    }
    bool plain = true;
    for (GLenum i = 0; i < 4; i++) {
        plain &= texture_integer(gl, name, GL_TEXTURE_SWIZZLE_R + i) == (GLint)(GL_RED + i);
    }
    return plain && ab_scratch_sampler(&job->context->scratch, gl) != 0;
}

static ab_result make_copy(ab_job *job, uint32_t slot, const ab_texture **copy, ab_error *error)
{
    const ab_targets *targets = job->targets;
    const bool samples = job->plan->key.read == AB_READ_SAMPLES;
    ab_texture_request request = {.role = slot, .samples = samples ? targets->samples : 0};
    ab_texture_format_for(job->gl, &targets->surfaces[slot], targets->samples > 0, &request.format);
    return ab_job_texture(job, &request, job->units[slot], copy, error);
}

static void copy_rect(ab_job *job, uint32_t slot, const ab_texture *copy, const ab_rect *rect)
{
    ab_gl *gl = job->gl;
    const ab_attachment *from = &job->targets->attachments[slot];
    const GLint x = rect->x;
    const GLint y = rect->y;
    const GLint right = x + rect->width;
    const GLint top = y + rect->height;
    if (job->targets->samples == 0 || job->targets->implicit_resolve || !gl->has[AB_HAS_BLIT]) {
        GL(gl, CopyTexSubImage2D)(GL_TEXTURE_2D, 0, x, y, x, y, rect->width, rect->height);
    } else if (gl->es && copy->request.samples > 0) {
        const GLenum kind = from->type == GL_TEXTURE ? GL_TEXTURE_2D_MULTISAMPLE : GL_RENDERBUFFER;
        const PFNGLCOPYIMAGESUBDATAPROC copy_image = GL(gl, CopyImageSubData);
        copy_image(from->name, kind, 0, x, y, 0, copy->name, copy->target, 0, x, y, 0, rect->width,
                   rect->height, 1);
    } else {
        ab_host_bind_draw_framebuffer(&job->host, copy->framebuffer);
        const uint32_t mark = job->host.count;
        ab_host_set_switch(&job->host, GL_SCISSOR_TEST, false);
        GL(gl, BlitFramebuffer)
        (x, y, right, top, x, y, right, top, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        ab_host_restore(&job->host, mark);
    }
    gl->counters.copies++;
    gl->counters.pixels_copied += (uint64_t)rect->width * (uint64_t)rect->height;
}

static void copy_layer(ab_job *job, const ab_texture *const copies[], uint32_t slots,
                       const ab_layer *layer)
{
    AB_EACH_SLOT (slot, slots) {
        ab_job_begin_reading(job, slot);
        ab_host_bind_texture(&job->host, job->units[slot], copies[slot]->target, copies[slot]->name,
                             0);
        for (uint32_t i = 0; i < layer->rect_count; i++) {
            copy_rect(job, slot, copies[slot], &layer->rects[i]);
        }
        ab_job_end_reading(job, slot);
    }
}

static ab_result draw(ab_job *job, ab_error *error)
{
    uint32_t copied = 0;
    AB_EACH_SLOT (slot, job->plan->slots) {
        copied |= can_sample_target(job, slot) ? 0 : 1U << slot;
    }
    AB_TRY(ab_job_split(job, copied != 0 ? RECT_COST : AB_NO_RECTS, error));
    if (job->layers.count == 0) {
        return AB_OK;
    }

    const ab_texture *copies[AB_MAX_TARGETS] = {NULL};
    AB_EACH_SLOT (slot, copied) {
        AB_TRY(make_copy(job, slot, &copies[slot], error));
    }
    AB_TRY(ab_job_begin_blending(job, error));
    AB_EACH_SLOT (slot, job->plan->slots) {
        const ab_texture target = {.target = GL_TEXTURE_2D,
                                   .name = job->targets->attachments[slot].name};
        const bool own = copies[slot] != NULL;
        ab_job_sample(job, slot, own ? copies[slot] : &target,
                      own ? 0 : job->context->scratch.sampler);
    }

    for (uint32_t layer = 0; layer < job->layers.count; layer++) {
        copy_layer(job, copies, copied, &job->layers.layers[layer]);
        if (copied != job->plan->slots) {
            job->gl->counters.barriers++;
            GL(job->gl, TextureBarrier)();
        }
        ab_job_draw_layer(job, layer);
    }
    return AB_OK;
}

const ab_technique ab_copy = {AB_ROUTE_COPY, missing, plan_exact, draw};

/* The approximation: every sample of a pixel blends with the pixel's resolved colour. */
const ab_technique ab_copy_resolved = {AB_ROUTE_COPY, missing, plan_resolved, draw};
