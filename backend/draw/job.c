#include "backend/draw/job.h"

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

void ab_job_submit(ab_job *job, const ab_draw_desc *desc)
{
    ab_gl *gl = job->gl;
    const GLuint base = job->shared_divisor != 0 ? job->instance / job->shared_divisor : 0;
    if (base == 0) {
        ab_submit(gl, desc);
        return;
    }
    gl->counters.gl_draws++;
    if (desc->index_type == 0) {
        GL(gl, DrawArraysInstancedBaseInstance)(desc->mode, desc->first, desc->count, 1, base);
    } else {
        GL(gl, DrawElementsInstancedBaseVertexBaseInstance)
        (desc->mode, desc->count, desc->index_type, desc->indices, 1, desc->base_vertex, base);
    }
}

void *ab_job_reserve(ab_job *job, ab_memory_role role, size_t count, size_t size)
{
    return ab_buffer_reserve(&job->device->heap, &job->memory->buffers[role], count, size);
}

/* A shader's uniforms are listed when it gets its first variant, and are still to be read then. */
ab_result ab_job_find_variant(ab_job *job, const ab_wrap_key *key, ab_variant **variant,
                              ab_error *error)
{
    const bool listed = job->shader->uniforms.program != 0;
    const ab_result result = ab_variants_find(job->device, job->shader, key, variant, error);
    if (result != AB_OK) {
        ab_variants_forget_failures(job->device, job->shader);
    } else if (!listed) {
        ab_uniforms_read(job->host, &job->shader->uniforms);
    }
    return result;
}

void ab_job_use(ab_job *job, ab_variant *variant)
{
    ab_variants *shader = job->shader;
    ab_job_select_instance(job, 0);
    ab_host_use_program(job->host, variant->program);
    job->variant = variant;
    if (variant != &shader->base) {
        ab_uniform_cache_update(job->gl, &shader->uniforms, variant->program, &variant->cache);
    }
    ab_variant_prepare(job->gl, variant, job->alpha_cutoff, &job->plan->fixed);
    const GLint constant = variant->locations[AB_INTERNAL_CONSTANT];
    if (constant >= 0) {
        GL(job->gl, Uniform4fv)(constant, 1, job->plan->fixed.constant);
    }
}

void ab_job_set_internal(ab_job *job, ab_internal_uniform uniform, GLint value)
{
    if (job->variant->locations[uniform] >= 0) {
        GL(job->gl, Uniform1iv)(job->variant->locations[uniform], 1, &value);
    }
}

void ab_job_select_slots(ab_job *job, uint32_t slots)
{
    ab_host_select_draw_buffers(job->host, job->targets, slots);
    job->selected_slots = slots;
}

/* A base instance leaves the host's vertex array alone, but it is added after the division by each
 * array's divisor, and a shader can read it. */
ab_result ab_job_prepare_instances(ab_job *job, ab_error *error)
{
    if (ab_job_instances(job) == 1) {
        return AB_OK;
    }
    const ab_instancing *instancing = &job->memory->instancing;
    const bool movable = ab_host_read_instancing(job->host, &job->memory->instancing);
    const bool has_base =
        job->gl->has[AB_HAS_BASE_INSTANCE] && !job->shader->vertex_info.traits.draw_parameters;
    job->shared_divisor =
        has_base && instancing->count > 0 ? instancing->arrays[0].attribute.divisor : 0;
    for (uint32_t i = 1; i < instancing->count; i++) {
        if (instancing->arrays[i].attribute.divisor != job->shared_divisor) {
            job->shared_divisor = 0;
        }
    }
    if (job->shared_divisor == 0 && !movable) {
        return AB_FAIL(
            error, AB_ERROR_UNSUPPORTED_DRAW,
            "the instances must be drawn one at a time, and an instanced array's buffer has "
            "been deleted, so it cannot be bound at another offset: keep the buffer");
    }
    return AB_OK;
}

void ab_job_select_instance(ab_job *job, uint32_t instance)
{
    if (instance == job->instance) {
        return;
    }
    if (job->shared_divisor == 0) {
        ab_host_move_instancing(job->host, &job->memory->instancing, instance);
    }
    ab_job_set_internal(job, AB_INTERNAL_FIRST_INSTANCE, (GLint)instance);
    job->instance = instance;
}

void ab_job_finish(ab_job *job)
{
    ab_job_select_instance(job, 0);
    if (job->selected_slots != 0) {
        ab_host_bind_draw_framebuffer(job->host, job->targets->framebuffer);
        ab_host_select_draw_buffers(job->host, job->targets, (1U << AB_MAX_TARGETS) - 1);
    }
    ab_host_restore(job->host, 0);
}

void ab_draw_memory_release(ab_draw_memory *memory, ab_device *device)
{
    if (!device->abandoned) {
        GL(&device->gl, DeleteProgram)(memory->index_program);
    }
    for (int role = 0; role < AB_MEMORY_ROLE_COUNT; role++) {
        ab_buffer_release(&device->heap, &memory->buffers[role]);
    }
    ab_overlap_destroy(memory->overlap);
}
