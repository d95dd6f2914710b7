#include "backend/routes/run.h"

#include "backend/draw/blending.h"
#include "backend/draw/checks.h"
#include "backend/draw/positions.h"
#include "backend/draw/region.h"
#include "backend/draw/split.h"
#include "backend/draw/submit.h"

/* With `no_overlap` the draw is one layer, over the whole region. */
static ab_result find_layers(ab_job *job, ab_error *error)
{
    ab_find_region(job);
    if (job->no_overlap || job->region.width == 0) {
        job->layers.count = job->region.width > 0 ? 1 : 0;
        return AB_OK;
    }
    AB_TRY(ab_find_positions(job, error));
    AB_TRY(ab_split(job, error));
    return job->layers.count > 1 ? ab_prepare_pieces(job, error) : AB_OK;
}

static ab_result run(ab_job *job, ab_error *error)
{
    const ab_technique *technique = job->plan->technique;
    ab_uniforms_read(job->host, &job->shader->uniforms);
    job->splits = technique->prepare_split != NULL;
    if (job->splits) {
        AB_TRY(technique->prepare_split(job, error));
    }
    AB_TRY(ab_check_host(job, error));
    if (job->splits) {
        AB_TRY(find_layers(job, error));
    }
    if (job->layers.count == 0) {
        return AB_OK;
    }
    if (technique->draw != NULL) {
        return technique->draw(job, error);
    }
    AB_TRY(ab_begin_blending(job, error));
    ab_draw_layer(job, 0);
    return AB_OK;
}

ab_result ab_run_job(ab_job *job, ab_error *error)
{
    ab_device *device = job->device;
    job->no_overlap = job->desc->no_overlap;
    job->bound_count = job->desc->bound_count;

    job->whole = (ab_overlap_layer){.rects = &job->region, .rect_count = 1};
    job->layers = (ab_layers){&job->whole, 1};

    job->host->buffers = job->desc->buffers;
    job->host->buffer_count = job->desc->buffer_count;
    ab_host_assume_program(job->host, job->shader->base.program);
    const ab_cache before = device->cache;
    const uint64_t queries = device->gl.counters.gl_queries;
    const ab_result result = run(job, error);
    ab_job_finish(job);

    /* A browser answers most queries from its GPU process. The layer counts its own apart. */
    if (device->gl.browser && !ab_host_sees_every_call(job->host)) {
        device->gl.counters.stalls += device->gl.counters.gl_queries != queries;
    }
    if (result == AB_OK) {
        device->gl.counters.layers += job->layers.count;
    } else if (!ab_cache_equal(&before, &device->cache) && !job->plan->in_passes) {
        /* Reading the positions back turned blending off. */
        ab_device_set_fixed(device, &job->plan->fixed);
    }
    return result;
}
