#include "backend/draw/blending.h"

#include "backend/draw/checks.h"
#include "backend/gl/quirks.h"

#include <float.h>
#include <math.h>

/* The low three bits of GL_NEVER to GL_ALWAYS. */
enum {
    PASSES_LESS = 1,
    PASSES_EQUAL = 2,
    PASSES_GREATER = 4
};

/* A 16-bit float holds the centres of this many pixels. */
enum {
    HALF_FLOAT_PIXELS = 1024
};

/* GL's alpha test as a range that alpha must be inside, or outside. On a fixed-point target both
 * sides of the comparison are first clamped, and rounded to its steps. */
static void set_alpha_range(ab_job *job)
{
    const ab_surface *surface = &job->targets->surfaces[0];
    float low = ab_host_float(job->host, GL_ALPHA_TEST_REF);
    float high = low;
    if (surface->storage != AB_STORAGE_FLOAT) {
        const uint32_t bits = ab_surface_depth(surface);
        const float steps = (float)((1U << (bits > 8 && bits <= 16 ? bits : 8)) - 1);
        const float step = floorf(fminf(fmaxf(low, 0.0F), 1.0F) * steps + 0.5F);
        low = step > 0.0F ? (step - 0.5F) / steps : -FLT_MAX;
        high = step < steps ? (step + 0.5F) / steps : FLT_MAX;
    }
    const uint32_t function = (uint32_t)ab_host_integer(job->host, GL_ALPHA_TEST_FUNC);
    const bool inside = (function & PASSES_EQUAL) != 0;
    const uint32_t sides = inside ? function : ~function;
    const float range[3] = {(sides & PASSES_LESS) != 0 ? -FLT_MAX : low,
                            (sides & PASSES_GREATER) != 0 ? FLT_MAX : high, inside ? 1.0F : 0.0F};
    GL(job->gl, Uniform3fv)(job->variant->locations[AB_INTERNAL_ALPHA_RANGE], 1, range);
}

static bool reaches_past(const ab_layers *layers, int32_t limit)
{
    bool past = false;
    for (uint32_t i = 0; i < layers->count; i++) {
        const ab_overlap_layer *layer = &layers->layers[i];
        for (const ab_rect *rect = layer->rects; rect < layer->rects + layer->rect_count; rect++) {
            past |= rect->x + rect->width > limit || rect->y + rect->height > limit;
        }
    }
    return past;
}

/* GL would test the alpha that the wrapper writes, so the wrapper tests the caller's instead. And
 * points and lines have only gl_FragCoord to find their pixels by. */
static ab_result use_variant(ab_job *job, ab_error *error)
{
    const ab_plan *plan = job->plan;
    const bool tests_alpha = plan->replaces_alpha && job->gl->compatibility &&
                             !ab_surface_is_integer(&job->targets->surfaces[0]) &&
                             ab_host_enabled(job->host, GL_ALPHA_TEST);
    const bool needs_frag_coord = plan->key.projected && !ab_draws_filled_polygons(job);
    if (needs_frag_coord && reaches_past(&job->layers, HALF_FLOAT_PIXELS)) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "this GPU's gl_FragCoord has 16 bits, so points and lines are emulated only "
                       "in the first %d columns and rows: draw triangles",
                       HALF_FLOAT_PIXELS);
    }
    ab_variant *variant = plan->variant;
    if (tests_alpha || needs_frag_coord) {
        ab_wrap_key key = plan->key;
        key.fixed_alpha_test = tests_alpha;
        key.projected &= !needs_frag_coord;
        AB_TRY(ab_job_find_variant(job, &key, &variant, error));
    }
    ab_job_use(job, variant);
    if (tests_alpha) {
        set_alpha_range(job);
        ab_host_set_switch(job->host, GL_ALPHA_TEST, false);
    }
    return AB_OK;
}

/* Tells the wrapper how to find its pixel, where gl_FragCoord does not give it. The position that
 * is interpolated over a line or a point is not the pixel's own. */
static ab_result set_window(ab_job *job, ab_error *error)
{
    const float *viewport = job->viewport;
    const bool broken = ab_gl_quirk(job->gl, AB_QUIRK_BROKEN_FRAG_COORD);
    float window[4] = {0.0F, 0.0F, 0.0F, 0.0F};
    if (ab_draws_filled_polygons(job)) {
        window[2] = viewport[2] / 2.0F;
        window[3] = viewport[3] / 2.0F;
        window[0] = viewport[0] + window[2];
        window[1] = viewport[1] + window[3];
    } else {
        window[1] = broken ? 0.0F : (float)ab_host_framebuffer_height(job->host, job->targets);
        if (window[1] == 0.0F) {
            return AB_FAIL(error, broken ? AB_ERROR_UNSUPPORTED_DRAW : AB_ERROR_UNSUPPORTED_SHADER,
                           "%s, so only filled polygons can be emulated",
                           broken ? "this driver's gl_FragCoord is wrong"
                                  : "origin_upper_left counts from the framebuffer's height, which "
                                    "GL will not tell here");
        }
    }
    bool changed = false;
    for (size_t i = 0; i < AB_COUNT(window); i++) {
        changed |= job->variant->window[i] != window[i];
        job->variant->window[i] = window[i];
    }
    if (changed) {
        GL(job->gl, Uniform4fv)(job->variant->locations[AB_INTERNAL_WINDOW], 1, window);
    }
    return AB_OK;
}

ab_result ab_begin_blending(ab_job *job, ab_error *error)
{
    const ab_plan *plan = job->plan;
    if (job->splits) {
        ab_host_bind_draw_framebuffer(job->host, job->targets->framebuffer);
    }
    AB_TRY(use_variant(job, error));
    if (job->variant->locations[AB_INTERNAL_WINDOW] >= 0) {
        AB_TRY(set_window(job, error));
    }
    if (plan->selects_slots) {
        ab_job_select_slots(job, plan->slots);
    }
    if (plan->sample_passes > 0) {
        const bool masked = ab_host_set_switch(job->host, GL_SAMPLE_MASK, true);
        const GLuint mask = ab_host_set_sample_mask(job->host, UINT32_MAX);
        job->host_sample_mask = masked ? mask : UINT32_MAX;
    }
    if (!plan->in_passes) {
        ab_device_set_fixed(job->device, &plan->fixed);
    }
    return AB_OK;
}
