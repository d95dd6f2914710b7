/* The fetch route: the shader reads the framebuffer and blends. */
#include "backend/draw/blending.h"
#include "backend/draw/submit.h"
#include "backend/gl/quirks.h"
#include "backend/routes/shader_blend.h"

static const char *missing(const ab_gl *gl, ab_feature form)
{
    return !gl->has[form]                           ? "the driver has no framebuffer fetch"
           : ab_gl_quirk(gl, AB_QUIRK_BROKEN_FETCH) ? "the driver's framebuffer fetch is broken"
                                                    : NULL;
}

static const char *coherent_missing(const ab_gl *gl)
{
    return missing(gl, AB_HAS_FETCH);
}

static ab_decision plan_coherent(const ab_request *request, ab_plan *plan)
{
    return ab_plan_shader_blend(request, AB_READ_FETCH, plan);
}

const ab_technique ab_fetch = {AB_ROUTE_FETCH, coherent_missing, plan_coherent, NULL, NULL};

static const char *arm_missing(const ab_gl *gl)
{
    return missing(gl, AB_HAS_FETCH_ARM);
}

static ab_decision plan_arm(const ab_request *request, ab_plan *plan)
{
    const ab_targets *targets = request->targets;
    const ab_storage storage = targets->surfaces[0].storage;
    if (targets->present != 1 || !targets->lone_attachment ||
        (storage != AB_STORAGE_UNORM && storage != AB_STORAGE_SRGB)) {
        return AB_DECLINE("ARM's fetch reads a lone fixed-point attachment");
    }
    return ab_plan_shader_blend(request, AB_READ_FETCH_ARM, plan);
}

static ab_result draw_arm(ab_job *job, ab_error *error)
{
    if (job->targets->samples > 0) {
        ab_host_set_switch(job->host, GL_FETCH_PER_SAMPLE_ARM, true);
    }
    AB_TRY(ab_begin_blending(job, error));
    ab_draw_layer(job, 0);
    return AB_OK;
}

const ab_technique ab_fetch_arm = {AB_ROUTE_FETCH, arm_missing, plan_arm, NULL, draw_arm};

static const char *noncoherent_missing(const ab_gl *gl)
{
    return missing(gl, AB_HAS_FETCH_NONCOHERENT);
}

static ab_decision plan_noncoherent(const ab_request *request, ab_plan *plan)
{
    const ab_decision decision = ab_check_repeatable(request);
    return decision.result != AB_OK
               ? decision
               : ab_plan_shader_blend(request, AB_READ_FETCH_NONCOHERENT, plan);
}

static ab_result draw_noncoherent(ab_job *job, ab_error *error)
{

    AB_TRY(ab_begin_blending(job, error));
    for (uint32_t layer = 0; layer < job->layers.count; layer++) {
        job->gl->counters.barriers++;
        GL(job->gl, FramebufferFetchBarrierEXT)();
        ab_draw_layer(job, layer);
    }
    return AB_OK;
}

const ab_technique ab_fetch_noncoherent = {AB_ROUTE_FETCH, noncoherent_missing, plan_noncoherent,
                                           ab_split_without_rects, draw_noncoherent};
