/* Reading a draw's indices and its vertices' positions back from GL. */
#include "backend/routes/job.h"

#include <string.h>

static ab_result read_buffer(ab_gl *gl, GLenum target, uintptr_t offset, size_t size, void *data,
                             ab_error *error)
{
    gl->counters.read_backs++;
    gl->counters.bytes_read_back += size;
    gl->counters.stalls++;
    if (gl->has[AB_HAS_DESKTOP]) {
        GL(gl, GetBufferSubData)(target, (GLintptr)offset, (GLsizeiptr)size, data);
        return AB_OK;
    }
    const void *mapped =
        GL(gl, MapBufferRange)(target, (GLintptr)offset, (GLsizeiptr)size, GL_MAP_READ_BIT);
    if (mapped != NULL) {
        memcpy(data, mapped, size);
    }
    if (mapped == NULL || GL(gl, UnmapBuffer)(target) == GL_FALSE) {
        return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not map a buffer");
    }
    return AB_OK;
}

/* On ES the host's buffer is copied first, since it may not allow mapping. */
static ab_result read_indices(ab_job *job, size_t size, void *indices, ab_error *error)
{
    ab_gl *gl = job->gl;
    const uintptr_t offset = (uintptr_t)job->desc->indices;
    if (gl->has[AB_HAS_DESKTOP]) {
        return read_buffer(gl, GL_ELEMENT_ARRAY_BUFFER, offset, size, indices, error);
    }
    if (!gl->has[AB_HAS_COPY_BUFFER]) {
        return ab_plot_indices(job, indices, error);
    }
    AB_TRY(ab_scratch_buffer(&job->context->scratch, &job->host, AB_BUFFER_READ_BACK,
                             GL_ARRAY_BUFFER, size, NULL, error));
    const GLenum from = GL_ELEMENT_ARRAY_BUFFER;
    GL(gl, CopyBufferSubData)(from, GL_ARRAY_BUFFER, (GLintptr)offset, 0, (GLsizeiptr)size);
    return read_buffer(gl, GL_ARRAY_BUFFER, 0, size, indices, error);
}

ab_result ab_capture_indices(ab_job *job, const void **indices, ab_error *error)
{
    ab_context *context = job->context;
    const ab_draw_desc *desc = job->desc;
    if (ab_gl_name(job->gl, GL_ELEMENT_ARRAY_BUFFER_BINDING) == 0) {
        *indices = desc->indices;
        return desc->indices != NULL
                   ? AB_OK
                   : AB_FAIL(error, AB_ERROR_ARGUMENT, "`indices` is NULL, with no index buffer");
    }

    GLint available = 0;
    GL_GET(job->gl, GetBufferParameteriv)(GL_ELEMENT_ARRAY_BUFFER, GL_BUFFER_SIZE, &available);
    const uint64_t offset = (uintptr_t)desc->indices;
    const uint64_t size = (uint64_t)desc->count * ab_index_size(desc->index_type);
    if (offset > (uint64_t)available || size > (uint64_t)available - offset) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "%d indices run past the end of the index buffer's %d bytes",
                       (int)desc->count, (int)available);
    }
    void *memory =
        ab_buffer_reserve(&context->heap, &context->memory[AB_MEMORY_INDICES], (size_t)size, 1);
    *indices = memory;
    return memory != NULL ? read_indices(job, (size_t)size, memory, error)
                          : AB_FAIL_MEMORY(error, "the draw's indices");
}

/* Binding an index binds the target too, so the host hears of it first. */
static void bind_feedback(ab_job *job, GLuint buffer, GLint start, GLint size)
{
    ab_host_bind_buffer(&job->host, GL_TRANSFORM_FEEDBACK_BUFFER, buffer);
    if (size > 0) {
        GL(job->gl, BindBufferRange)(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, start, size);
    } else {
        GL(job->gl, BindBufferBase)(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    }
}

/* Each vertex goes through once, as a point: ES 3.0 cannot capture an indexed draw. */
static ab_result feed_back(ab_job *job, ab_variant *variant, size_t size, float *positions,
                           ab_error *error)
{
    ab_gl *gl = job->gl;
    ab_scratch *scratch = &job->context->scratch;
    AB_TRY(ab_scratch_buffer(scratch, &job->host, AB_BUFFER_READ_BACK, GL_TRANSFORM_FEEDBACK_BUFFER,
                             size, NULL, error));
    const GLint host_buffer = ab_gl_indexed(gl, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 0);
    const GLint host_start = ab_gl_indexed(gl, GL_TRANSFORM_FEEDBACK_BUFFER_START, 0);
    const GLint host_size = ab_gl_indexed(gl, GL_TRANSFORM_FEEDBACK_BUFFER_SIZE, 0);

    ab_job_use(job, variant);
    bind_feedback(job, scratch->buffers[AB_BUFFER_READ_BACK], 0, 0);
    const uint32_t mark = job->host.count;
    ab_host_set_switch(&job->host, GL_RASTERIZER_DISCARD, true);
    GL(gl, BeginTransformFeedback)(GL_POINTS);
    for (uint32_t i = 0; i < job->assembly.run_count; i++) {
        const ab_vertex_run *run = &job->assembly.runs[i];
        ab_submit(gl, &(ab_draw_desc){.mode = GL_POINTS,
                                      .first = (int32_t)run->first + job->desc->base_vertex,
                                      .count = (int32_t)run->count,
                                      .instance_count = job->desc->instance_count});
    }
    GL(gl, EndTransformFeedback)();
    ab_host_restore(&job->host, mark);

    const ab_result result =
        read_buffer(gl, GL_TRANSFORM_FEEDBACK_BUFFER, 0, size, positions, error);
    bind_feedback(job, (GLuint)host_buffer, host_start, host_size);
    return result;
}

ab_result ab_capture_positions(ab_job *job, bool point_size, const float **positions,
                               ab_error *error)
{
    ab_context *context = job->context;
    const ab_assembly *assembly = &job->assembly;
    const ab_vertex_run *last = &assembly->runs[assembly->run_count - 1];
    const int64_t base = job->desc->base_vertex;
    if (base + assembly->runs[0].first < 0 || (int64_t)last->first + last->count > INT32_MAX ||
        base + last->first + last->count > INT32_MAX) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "an index, with the base vertex, is negative or past 2^31; is primitive "
                       "restart meant to be on?");
    }
    const uint64_t count =
        (uint64_t)assembly->position_count * ab_job_instances(job) * (point_size ? 5 : 4);
    if (count > INT32_MAX / sizeof(float)) {
        return AB_FAIL(error, AB_ERROR_LIMIT, "the draw has too many vertices to read back");
    }
    float *memory = ab_buffer_reserve(&context->heap, &context->memory[AB_MEMORY_POSITIONS],
                                      (size_t)count, sizeof(float));
    if (memory == NULL) {
        return AB_FAIL_MEMORY(error, "the vertices' positions");
    }
    *positions = memory;

    const bool feedback = job->gl->has[AB_HAS_TRANSFORM_FEEDBACK];
    const ab_wrap_key key = {.job = feedback ? AB_WRAP_FEEDBACK : AB_WRAP_PLOT,
                             .point_size = point_size};
    ab_variants *shader = &job->pipeline->shader;
    const bool listed = shader->uniforms.program != 0;
    ab_variant *variant = NULL;
    const ab_result result = ab_variants_find(context, shader, &key, &variant, error);
    if (result != AB_OK) {
        ab_variants_forget_failures(context, shader);
        return result;
    }
    if (!listed) {
        ab_uniforms_read(job->gl, &shader->uniforms);
    }

    /* The native route's advanced equations would reject a program without their layout. */
    ab_context_set_fixed(context, &(ab_fixed_state){.slots = job->targets->present | 1U});
    return feedback ? feed_back(job, variant, (size_t)count * sizeof(float), memory, error)
                    : ab_plot_positions(job, variant, memory, error);
}
