/* The copy route: the shader samples a copy of the target, or the target itself behind a texture
 * barrier, one layer at a time. */
#include "backend/draw/blending.h"
#include "backend/draw/checks.h"
#include "backend/draw/destination.h"
#include "backend/draw/submit.h"
#include "backend/gl/quirks.h"
#include "backend/routes/copy_layer.h"
#include "backend/routes/kept_copy.h"
#include "backend/routes/shader_blend.h"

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
    ab_decision decision = ab_check_repeatable(request);
    decision = decision.result != AB_OK ? decision : ab_plan_shader_blend(request, read, plan);
    if (decision.result != AB_OK) {
        return decision;
    }
    if (request->gl->es && targets->unconverted_srgb) {
        return AB_DECLINE("a copy of an sRGB target would be converted, and the target is not");
    }
    AB_EACH_SLOT (slot, plan->slots) {
        ab_copy_format format;
        if (!ab_copy_format_for(request->gl, &targets->surfaces[slot], targets->samples > 0,
                                &format)) {
            return AB_DECLINE("no texture format matches the target's");
        }
    }
    return AB_ACCEPT;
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
    if (request->gl->browser && request->targets->window) {
        return (ab_decision){AB_ERROR_MULTISAMPLE,
                             "the canvas is multisampled, and WebGL cannot read its samples: make "
                             "the context with `antialias: false`, or allow the approximation"};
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

/* Whether sampling the attachment as a plain 2D texture gives the target's own pixels. */
static bool can_sample_in_place(ab_job *job, uint32_t slot)
{
    const ab_targets *targets = job->targets;
    ab_attached_image *image = &job->images[slot];
    return job->gl->has[AB_HAS_TEXTURE_BARRIER] && targets->attachments[slot].type == GL_TEXTURE &&
           targets->samples == 0 && !targets->unconverted_srgb &&
           ab_glsl_is_modern(job->shader->fragment_info.version) &&
           ab_host_find_image(job->host, targets, slot, image) && image->target == GL_TEXTURE_2D &&
           image->level == 0 && !image->flipped &&
           ab_host_texture_is_plain(job->host, targets, slot, job->units[slot]) &&
           ab_scratch_sampler(job->host) != 0;
}

/* ES cannot blit into a multisampled image, so it copies one by name. */
static bool copies_by_name(const ab_job *job)
{
    return job->gl->es && job->plan->key.read == AB_READ_SAMPLES;
}

static ab_result prepare(ab_job *job, ab_error *error)
{
    AB_TRY(ab_prepare_reading(job, error));
    AB_EACH_SLOT (slot, job->plan->slots) {
        ab_attached_image *image = &job->images[slot];
        job->in_place_slots |= can_sample_in_place(job, slot) ? 1U << slot : 0;
        if (copies_by_name(job) &&
            (!ab_host_find_image(job->host, job->targets, slot, image) || image->flipped)) {
            return AB_FAIL(
                error, AB_ERROR_UNSUPPORTED_DRAW,
                "ES copies samples only by the image's name, and target %u has been deleted, is "
                "flipped, or may be a layer of an array",
                (unsigned)slot);
        }
    }
    job->rect_cost = job->in_place_slots != job->plan->slots ? RECT_COST : AB_NO_RECTS;
    return AB_OK;
}

typedef struct slot_copy {
    const ab_texture *texture;
    bool needs_blit;
} slot_copy;

static ab_result make_copy(ab_job *job, uint32_t slot, slot_copy *copy, ab_error *error)
{
    const ab_targets *targets = job->targets;
    const uint32_t samples = job->plan->key.read == AB_READ_SAMPLES ? targets->samples : 0;
    ab_copy_format format;
    ab_copy_format_for(job->gl, &targets->surfaces[slot], targets->samples > 0, &format);
    copy->needs_blit = format.needs_blit || (targets->samples > 0 && !targets->implicit_resolve &&
                                             job->gl->has[AB_HAS_BLIT]);
    return ab_make_slot_texture(job, slot, &format.format, samples, &copy->texture, error);
}

static void copy_rect(ab_job *job, uint32_t slot, const slot_copy *copy, const ab_rect *rect)
{
    ab_gl *gl = job->gl;
    const GLint x = rect->x;
    const GLint y = rect->y;
    const GLint right = x + rect->width;
    const GLint top = y + rect->height;
    if (copies_by_name(job)) {
        const ab_attached_image *from = &job->images[slot];
        const PFNGLCOPYIMAGESUBDATAPROC copy_image = GL(gl, CopyImageSubData);
        copy_image(from->name, from->target, 0, x, y, from->layer, copy->texture->name,
                   copy->texture->target, 0, x, y, 0, rect->width, rect->height, 1);
    } else if (copy->needs_blit) {
        ab_host_bind_draw_framebuffer(job->host, copy->texture->framebuffer);
        const uint32_t mark = job->host->count;
        ab_host_set_switch(job->host, GL_SCISSOR_TEST, false);
        GL(gl, BlitFramebuffer)
        (x, y, right, top, x, y, right, top, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        ab_host_restore(job->host, mark);
    } else {
        GL(gl, CopyTexSubImage2D)(GL_TEXTURE_2D, 0, x, y, x, y, rect->width, rect->height);
    }
    gl->counters.copies++;
    gl->counters.pixels_copied += (uint64_t)rect->width * (uint64_t)rect->height;
}

static void refresh(ab_job *job, const slot_copy copies[], ab_rect_list stale)
{
    for (uint32_t slot = 0; slot < AB_MAX_TARGETS; slot++) {
        const ab_texture *texture = copies[slot].texture;
        if (texture == NULL) {
            continue;
        }
        ab_begin_reading(job, slot);
        ab_host_bind_texture(job->host, job->units[slot], texture->target, texture->name, 0);
        for (uint32_t i = 0; i < stale.count; i++) {
            copy_rect(job, slot, &copies[slot], &stale.rects[i]);
        }
        ab_end_reading(job, slot);
    }
    if (job->in_place_slots != 0) {
        job->gl->counters.barriers++;
        GL(job->gl, TextureBarrier)();
    }
    job->gl->counters.interruptions++;
}

static ab_result draw(ab_job *job, ab_error *error)
{
    const uint32_t copied = job->plan->slots & ~job->in_place_slots;
    slot_copy copies[AB_MAX_TARGETS] = {{0}};
    const ab_texture *textures[AB_MAX_TARGETS] = {NULL};
    AB_EACH_SLOT (slot, copied) {
        if (copies_by_name(job) && job->images[slot].target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY &&
            ab_gl_quirk(job->gl, AB_QUIRK_ZERO_LAYER_QUERY)) {
            AB_TRY(ab_probe_layer(job, slot, error));
        }
    }
    AB_EACH_SLOT (slot, copied) {
        AB_TRY(make_copy(job, slot, &copies[slot], error));
        textures[slot] = copies[slot].texture;
    }
    AB_TRY(ab_begin_blending(job, error));
    if (copied != 0 && ab_gl_quirk(job->gl, AB_QUIRK_COUNTED_COPIES)) {
        ab_warn_of_query(job, true);
    }
    AB_EACH_SLOT (slot, copied) {
        ab_sample_slot(job, slot, copies[slot].texture, 0);
    }
    AB_EACH_SLOT (slot, job->in_place_slots) {
        const ab_texture target = {.target = GL_TEXTURE_2D, .name = job->images[slot].name};
        ab_sample_slot(job, slot, &target, job->device->scratch.sampler);
    }

    ab_kept_copy_begin(job, textures);
    for (uint32_t layer = 0; layer < job->layers.count; layer++) {
        const ab_rect_list stale = ab_kept_copy_stale(job, layer);
        if (stale.count > 0) {
            refresh(job, copies, stale);
        }
        ab_draw_layer(job, layer);
        ab_kept_copy_drawn(job, layer);
    }
    return AB_OK;
}

const ab_technique ab_copy = {AB_ROUTE_COPY, missing, plan_exact, prepare, draw};

/* The approximation: every sample of a pixel blends with the pixel's resolved colour. */
const ab_technique ab_copy_resolved = {AB_ROUTE_COPY, missing, plan_resolved, prepare, draw};
