/* Sending the caller's draw to GL, whole or a layer at a time. */
#include "backend/routes/job.h"

uint32_t ab_index_size(GLenum type)
{
    return type == GL_UNSIGNED_BYTE    ? 1
           : type == GL_UNSIGNED_SHORT ? 2
           : type == GL_UNSIGNED_INT   ? 4
                                       : 0;
}

void ab_submit(ab_gl *gl, const ab_draw_desc *desc)
{
    const GLenum mode = desc->mode;
    const GLenum type = desc->index_type;
    const GLsizei count = desc->count;
    const GLsizei instances = desc->instance_count;
    const GLint base = desc->base_vertex;
    gl->counters.gl_draws++;

    if (type == 0 && instances > 1) {
        GL(gl, DrawArraysInstanced)(mode, desc->first, count, instances);
    } else if (type == 0) {
        GL(gl, DrawArrays)(mode, desc->first, count);
    } else if (instances > 1 && base != 0) {
        GL(gl, DrawElementsInstancedBaseVertex)(mode, count, type, desc->indices, instances, base);
    } else if (instances > 1) {
        GL(gl, DrawElementsInstanced)(mode, count, type, desc->indices, instances);
    } else if (base != 0) {
        GL(gl, DrawElementsBaseVertex)(mode, count, type, desc->indices, base);
    } else {
        GL(gl, DrawElements)(mode, count, type, desc->indices);
    }
}

static ab_result check_pieces(const ab_job *job, ab_error *error)
{
    const ab_variants *shader = &job->pipeline->shader;
    const char *obstacle = NULL;
    if (shader->fragment_info.traits.primitive_id) {
        obstacle = "that would change gl_PrimitiveID";
    } else if (job->index_type == GL_UNSIGNED_INT && !job->gl->has[AB_HAS_WIDE_INDICES]) {
        obstacle = "this context cannot index past vertex 65,535";
    }
    return obstacle == NULL
               ? AB_OK
               : AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                         "the primitives overlap, so the %s route must split the draw, but %s",
                         ab_route_name(job->plan->info.route), obstacle);
}

static void write_indices(const ab_job *job, void *indices)
{
    const ab_assembly *assembly = &job->assembly;
    const uint32_t corners = assembly->corners;
    size_t written = 0;
    for (uint32_t i = 0; i < job->layers.count; i++) {
        const ab_layer *layer = &job->layers.layers[i];
        for (uint32_t j = 0; j < layer->primitive_count; j++) {
            uint32_t primitive = layer->primitives[j];
            if (primitive >= assembly->primitive_count) {
                primitive %= assembly->primitive_count;
            }
            const uint32_t *vertices = assembly->vertices + (size_t)primitive * corners;
            for (uint32_t corner = 0; corner < corners; corner++, written++) {
                if (job->index_type == GL_UNSIGNED_INT) {
                    ((uint32_t *)indices)[written] = vertices[corner];
                } else {
                    ((uint16_t *)indices)[written] = (uint16_t)vertices[corner];
                }
            }
        }
    }
}

ab_result ab_job_prepare_pieces(ab_job *job, ab_error *error)
{
    ab_context *context = job->context;
    const ab_vertex_run *last = &job->assembly.runs[job->assembly.run_count - 1];
    job->index_type =
        last->first + (last->count - 1) > UINT16_MAX ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT;
    AB_TRY(check_pieces(job, error));

    size_t count = 0;
    for (uint32_t i = 0; i < job->layers.count; i++) {
        count += job->layers.layers[i].primitive_count;
    }
    const size_t size = (size_t)job->assembly.corners * ab_index_size(job->index_type);
    void *indices =
        ab_buffer_reserve(&context->heap, &context->memory[AB_MEMORY_UPLOAD], count, size);
    if (indices == NULL) {
        return AB_FAIL_MEMORY(error, "the layers' indices");
    }
    write_indices(job, indices);
    AB_TRY(ab_scratch_buffer(&context->scratch, &job->host, AB_BUFFER_INDICES,
                             GL_ELEMENT_ARRAY_BUFFER, count * size, indices, error));

    /* Any value is now a real index. */
    if (job->gl->has[AB_HAS_RESTART]) {
        ab_host_set_switch(&job->host, GL_PRIMITIVE_RESTART, false);
    }
    if (job->gl->has[AB_HAS_FIXED_RESTART]) {
        ab_host_set_switch(&job->host, GL_PRIMITIVE_RESTART_FIXED_INDEX, false);
    }
    if (ab_job_instances(job) > 1) {
        ab_instancing_read(job->gl, &job->instancing);
    }
    job->in_pieces = true;
    return AB_OK;
}

void ab_job_select_instance(ab_job *job, uint32_t instance)
{
    if (instance != job->instancing.instance) {
        ab_instancing_select(&job->host, &job->instancing, instance);
        ab_job_set_internal(job, AB_INTERNAL_FIRST_INSTANCE, (GLint)instance);
    }
}

/* One GL draw for each instance that has primitives in the layer. */
static void draw_pieces(ab_job *job, const ab_layer *layer)
{
    static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    const uint32_t corners = job->assembly.corners;
    const uint32_t per_instance = job->assembly.primitive_count;
    ab_draw_desc piece = {.mode = modes[corners - 1],
                          .index_type = job->index_type,
                          .base_vertex = job->desc->base_vertex};

    for (uint32_t first = 0, end = 0; first < layer->primitive_count; first = end) {
        const uint32_t instance = layer->primitives[first] / per_instance;
        const uint32_t next_instance = (instance + 1) * per_instance;
        while (end < layer->primitive_count && layer->primitives[end] < next_instance) {
            end++;
        }
        const size_t index = job->first_index + (size_t)first * corners;
        piece.indices = (const void *)(uintptr_t)(index * ab_index_size(job->index_type));
        piece.count = (int32_t)((end - first) * corners);
        ab_job_select_instance(job, instance);
        ab_submit(job->gl, &piece);
    }
}

void ab_job_draw_layer(ab_job *job, uint32_t layer)
{
    for (; job->current_layer < layer; job->current_layer++) {
        job->first_index +=
            (size_t)job->layers.layers[job->current_layer].primitive_count * job->assembly.corners;
    }
    const uint32_t samples = job->plan->sample_passes;
    for (uint32_t sample = 0; sample < (samples > 0 ? samples : 1); sample++) {
        if (samples > 0) {
            ab_host_set_sample_mask(&job->host, job->host_sample_mask & 1U << (sample & 31U));
            ab_job_set_internal(job, AB_INTERNAL_SAMPLE, (GLint)sample);
        }
        if (job->in_pieces) {
            draw_pieces(job, &job->layers.layers[layer]);
        } else {
            ab_submit(job->gl, job->desc);
        }
    }
}
