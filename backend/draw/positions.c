#include "backend/draw/positions.h"

#include "backend/draw/evaluate.h"
#include "backend/draw/readback.h"
#include "backend/gl/quirks.h"

#include <stdio.h>

enum {
    MAX_VERTICES = 1 << 26
};

static void note_stall(ab_job *job, const char *what, const char *obstacle)
{
    char *cause = job->memory->stall_cause;
    snprintf(cause, sizeof job->memory->stall_cause, "%s are read back, because %s", what,
             obstacle);
    job->gl->counters.stall_cause = cause;
}

static ab_result read_indices(ab_job *job, size_t size, const char *obstacle, void *indices,
                              ab_error *error)
{
    note_stall(job, "indices", obstacle);
    if (ab_host_can_read_buffers(job->host)) {
        return ab_host_read_buffer(job->host, GL_ELEMENT_ARRAY_BUFFER,
                                   (uintptr_t)job->desc->indices, size, indices, error);
    }
    if (job->gl->has[AB_HAS_WEBGL_RULES]) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "WebGL 1 cannot read an index buffer, and %s, so overlaps cannot be found: "
                       "give `buffers` or `no_overlap`, or draw through the layer",
                       obstacle);
    }
    return ab_read_indices_as_pixels(job, indices, error);
}

static ab_result find_indices(ab_job *job, const void **indices, ab_error *error)
{
    const ab_draw_desc *desc = job->desc;
    const GLenum target = GL_ELEMENT_ARRAY_BUFFER;
    const ab_buffer_id buffer = ab_host_bound_buffer(job->host, target);
    if (buffer.name == 0) {
        *indices = desc->indices;
        return desc->indices != NULL
                   ? AB_OK
                   : AB_FAIL(error, AB_ERROR_ARGUMENT, "`indices` is NULL, with no index buffer");
    }

    const ab_contents contents = ab_host_buffer_contents(job->host, target, buffer);
    const size_t available =
        contents.missing == NULL ? contents.size : ab_host_buffer_size(job->host, target);
    const uintptr_t offset = (uintptr_t)desc->indices;
    const size_t size = (size_t)desc->count * ab_index_size(desc->index_type);
    if (offset > available || size > available - offset) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "%d indices run past the end of the index buffer's %u bytes",
                       (int)desc->count, (unsigned)available);
    }
    if (contents.missing == NULL) {
        *indices = contents.bytes + offset;
        return AB_OK;
    }
    void *memory = ab_job_reserve(job, AB_MEMORY_INDICES, size, 1);
    *indices = memory;
    return memory != NULL ? read_indices(job, size, contents.missing, memory, error)
                          : AB_FAIL_MEMORY(error, "the draw's indices");
}

static void read_restart(ab_job *job, ab_assembly_desc *stream)
{
    const bool *has = job->gl->has;
    ab_host *host = job->host;
    stream->restart = true;
    if (ab_gl_always_restarts(job->gl) ||
        (has[AB_HAS_FIXED_RESTART] && ab_host_enabled(host, GL_PRIMITIVE_RESTART_FIXED_INDEX))) {
        stream->restart_index = UINT32_MAX >> (32 - 8 * stream->index_size);
    } else if (has[AB_HAS_RESTART] && ab_host_enabled(host, GL_PRIMITIVE_RESTART)) {
        stream->restart_index = (uint32_t)ab_host_integer(host, GL_PRIMITIVE_RESTART_INDEX);
    } else if (has[AB_HAS_RESTART_NV] && job->gl->compatibility &&
               ab_host_enabled(host, GL_PRIMITIVE_RESTART_NV)) {
        stream->restart_index = (uint32_t)ab_host_integer(host, GL_PRIMITIVE_RESTART_INDEX_NV);
    } else {
        stream->restart = false;
    }
}

static bool first_vertex_provokes(ab_job *job)
{
    const GLenum mode = job->desc->mode;
    return job->gl->has[AB_HAS_PROVOKING_VERTEX] &&
           ab_host_integer(job->host, GL_PROVOKING_VERTEX) == GL_FIRST_VERTEX_CONVENTION &&
           ((mode != GL_QUADS && mode != GL_QUAD_STRIP) ||
            ab_host_integer(job->host, GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION) != 0);
}

static ab_result assemble(ab_job *job, ab_error *error)
{
    ab_draw_memory *memory = job->memory;
    ab_assembly_desc *stream = &job->stream;
    *stream = (ab_assembly_desc){.topology = (ab_topology)job->desc->mode,
                                 .first = (uint32_t)job->desc->first,
                                 .count = (uint32_t)job->desc->count,
                                 .index_size = ab_index_size(job->desc->index_type),
                                 .first_vertex_provokes = first_vertex_provokes(job)};
    if ((uint64_t)stream->count * ab_job_instances(job) > MAX_VERTICES) {
        return AB_FAIL(error, AB_ERROR_LIMIT,
                       "a draw that must be split has at most %d vertices in all its instances",
                       MAX_VERTICES);
    }
    if (stream->index_size != 0) {
        AB_TRY(find_indices(job, &stream->indices, error));
        read_restart(job, stream);
    }
    if (memory->overlap == NULL) {
        memory->overlap = ab_overlap_create(&job->device->heap);
    }
    if (memory->overlap == NULL || !ab_overlap_assemble(memory->overlap, stream, &job->assembly)) {
        return AB_FAIL_MEMORY(error, "the draw's primitives");
    }
    return AB_OK;
}

/* Each vertex goes through once, as a point: ES 3.0 cannot capture an indexed draw. */
static void capture_vertices(ab_job *job)
{
    ab_gl *gl = job->gl;
    if (!ab_gl_quirk(gl, AB_QUIRK_DISCARD_HANGS_QUERY)) {
        ab_host_set_switch(job->host, GL_RASTERIZER_DISCARD, true);
    }
    GL(gl, BeginTransformFeedback)(GL_POINTS);
    for (uint32_t i = 0; i < job->assembly.run_count; i++) {
        const ab_vertex_run *run = &job->assembly.runs[i];
        ab_submit(gl, &(ab_draw_desc){.mode = GL_POINTS,
                                      .first = (int32_t)run->first + job->desc->base_vertex,
                                      .count = (int32_t)run->count,
                                      .instance_count = job->desc->instance_count});
    }
    GL(gl, EndTransformFeedback)();
}

static ab_result read_by_feedback(ab_job *job, ab_variant *variant, size_t size, float *positions,
                                  ab_error *error)
{
    ab_host *host = job->host;
    const GLenum target = GL_TRANSFORM_FEEDBACK_BUFFER;
    ab_job_use(job, variant);
    const uint32_t mark = host->count;
    if (job->gl->has[AB_HAS_FEEDBACK_OBJECTS]) {
        if (ab_scratch_feedback_object(host) == 0) {
            return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY,
                           "the driver could not make a transform feedback object");
        }
        ab_host_bind_feedback_object(host, host->scratch->feedback_object);
    }
    AB_TRY(ab_scratch_buffer(host, AB_BUFFER_FEEDBACK, target, size, NULL, error));
    ab_host_bind_feedback_buffer(host, host->scratch->buffers[AB_BUFFER_FEEDBACK]);
    capture_vertices(job);
    AB_TRY(ab_host_read_buffer(host, target, 0, size, positions, error));
    ab_host_restore(host, mark);
    return AB_OK;
}

static ab_result read_positions(ab_job *job, ab_error *error)
{
    const ab_assembly *assembly = &job->assembly;
    const uint64_t count =
        (uint64_t)assembly->position_count * ab_job_instances(job) * (job->shader_sized ? 5 : 4);
    if (count > INT32_MAX / sizeof(float)) {
        return AB_FAIL(error, AB_ERROR_LIMIT, "the draw has too many vertices to read back");
    }
    float *positions = ab_job_reserve(job, AB_MEMORY_POSITIONS, (size_t)count, sizeof(float));
    if (positions == NULL) {
        return AB_FAIL_MEMORY(error, "the vertices' positions");
    }
    job->positions = (ab_evaluation){.positions = positions};

    const bool feedback =
        job->gl->has[AB_HAS_TRANSFORM_FEEDBACK] && !job->shader->vertex_info.traits.feedback_layout;
    const ab_wrap_key key = {.job = feedback ? AB_WRAP_FEEDBACK : AB_WRAP_READBACK,
                             .point_size = job->shader_sized};
    ab_variant *variant = NULL;
    AB_TRY(ab_job_find_variant(job, &key, &variant, error));

    /* The native route's advanced equations would reject a program without their layout. */
    ab_fixed_state off = {.slots = job->targets->present | 1U};

    /* WebGL rejects a shader that lacks an output for a target, unless that is masked. */
    AB_EACH_SLOT (slot, job->gl->has[AB_HAS_WEBGL_RULES] && feedback ? off.slots : 0) {
        off.targets[slot].keep = AB_CHANNEL_RGBA;
    }
    ab_device_set_fixed(job->device, &off);
    return feedback
               ? read_by_feedback(job, variant, (size_t)count * sizeof(float), positions, error)
               : ab_read_positions_as_pixels(job, variant, positions, error);
}

ab_result ab_find_positions(ab_job *job, ab_error *error)
{
    const ab_assembly *assembly = &job->assembly;
    AB_TRY(assemble(job, error));
    if (assembly->primitive_count == 0 || job->bound_count > 0) {
        return AB_OK;
    }
    const ab_vertex_run *last = &assembly->runs[assembly->run_count - 1];
    const int64_t base = job->desc->base_vertex;
    if (base + assembly->runs[0].first < 0 || (int64_t)last->first + last->count > INT32_MAX ||
        base + last->first + last->count > INT32_MAX) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "an index, with the base vertex, is negative or past 2^31; is primitive "
                       "restart meant to be on?");
    }
    const char *obstacle = NULL;
    AB_TRY(ab_evaluate_positions(job, &obstacle, error));
    if (obstacle == NULL) {
        return AB_OK;
    }
    note_stall(job, "positions", obstacle);
    return read_positions(job, error);
}
