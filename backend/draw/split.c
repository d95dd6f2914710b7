#include "backend/draw/split.h"

/* Clip control turns facing round together with y. */
static ab_cull read_culling(const ab_job *job)
{
    ab_host *host = job->host;
    if (!ab_host_enabled(host, GL_CULL_FACE)) {
        return AB_CULL_NONE;
    }
    const GLint culled = ab_host_integer(host, GL_CULL_FACE_MODE);
    const bool front_is_clockwise =
        (ab_host_integer(host, GL_FRONT_FACE) == GL_CW) != (job->viewport[3] < 0.0F);
    return culled == GL_FRONT_AND_BACK                  ? AB_CULL_ALL
           : (culled == GL_FRONT) == front_is_clockwise ? AB_CULL_CLOCKWISE
                                                        : AB_CULL_COUNTERCLOCKWISE;
}

/* The caller counts a quad or a polygon as one primitive, and the assembly counts its triangles. */
static ab_result take_bounds(const ab_job *job, ab_split_desc *split, ab_error *error)
{
    const ab_draw_desc *desc = job->desc;
    if (desc->mode == GL_POLYGON && job->stream.restart) {
        return AB_FAIL(
            error, AB_ERROR_UNSUPPORTED_DRAW,
            "`bounds` cannot be matched to polygons with primitive restart: leave them out");
    }
    const uint32_t parts = desc->mode == GL_POLYGON ? job->assembly.primitive_count
                           : desc->mode >= GL_QUADS ? 2
                                                    : 1;
    const uint32_t primitives = job->assembly.primitive_count / parts * split->instance_count;
    const uint32_t each = desc->primitives_per_bound > 1 ? (uint32_t)desc->primitives_per_bound : 1;
    const uint32_t needed = (primitives + each - 1) / each;
    if (needed != (uint32_t)desc->bound_count) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the draw has %u primitives, so at %u for each it takes %u bounds, not %d",
                       (unsigned)primitives, (unsigned)each, (unsigned)needed,
                       (int)desc->bound_count);
    }
    split->bounds = desc->bounds;
    split->primitives_per_bound = (each < primitives ? each : primitives) * parts;
    return AB_OK;
}

ab_result ab_split(ab_job *job, ab_error *error)
{
    if (job->assembly.primitive_count == 0) {
        job->layers.count = 0;
        return AB_OK;
    }
    const float *viewport = job->viewport;
    const int32_t subpixel_bits = job->gl->subpixel_bits;
    ab_split_desc split = {.instance_count = ab_job_instances(job),
                           .region = job->region,
                           .rect_cost = job->rect_cost,
                           .positions = job->positions.positions,
                           .uncertainty = job->positions.uncertainty,
                           .stride = job->shader_sized ? 5 : 4,
                           .viewport = {viewport[0], viewport[1], viewport[2], viewport[3]},
                           .width = job->width,
                           .subpixel_bits = subpixel_bits > 4 ? (uint32_t)subpixel_bits : 4,
                           .multisample = job->targets->samples > 0,
                           .stray_lines = job->stray_lines};
    if (job->bound_count > 0) {
        AB_TRY(take_bounds(job, &split, error));
    } else {
        split.cull = read_culling(job);
    }
    return ab_overlap_split(job->memory->overlap, &split, &job->layers)
               ? AB_OK
               : AB_FAIL_MEMORY(error, "the draw's layers");
}
