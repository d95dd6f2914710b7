#include "backend/draw/evaluate.h"

#include <string.h>

/* Each of these returns NULL, or the obstacle. */

static const char *find_constant(ab_job *job, const ab_vertex_input *input, ab_linked_input *linked,
                                 ab_attribute_data *data)
{
    const bool integer = input->scalar != AB_INPUT_FLOAT;
    if (linked->source != AB_FROM_NOWHERE) {
        if (job->gl->compatibility && linked->location == 0) {
            return "the array of attribute 0 is off";
        }
        ab_host_current_attribute(job->host, linked->location, integer, linked->words);
    }
    *data = (ab_attribute_data){.data = linked->words,
                                .available = sizeof linked->words,
                                .type = !integer                        ? GL_FLOAT
                                        : input->scalar == AB_INPUT_INT ? GL_INT
                                                                        : GL_UNSIGNED_INT,
                                .size = 4,
                                .integer = integer};
    return NULL;
}

static const char *find_attribute(ab_job *job, const ab_vertex_input *input,
                                  ab_linked_input *linked, ab_attribute_data *data)
{
    ab_host *host = job->host;
    if (linked->source == AB_FROM_ATTRIBUTE && ab_host_lacks_vertices(host, linked->location)) {
        return "the vertices are in a buffer, and the draw has no `buffers`";
    }
    const ab_attribute array =
        linked->source == AB_FROM_ATTRIBUTE       ? ab_host_vertex_source(host, linked->location)
        : linked->source == AB_FROM_LEGACY_VERTEX ? ab_host_legacy_vertex_source(host)
                                                  : (ab_attribute){0};
    if (!array.enabled) {
        return find_constant(job, input, linked, data);
    }
    *data = (ab_attribute_data){
        (const void *)array.pointer, SIZE_MAX,      (uint32_t)array.stride, array.type,
        (uint32_t)array.size,        array.divisor, array.normalized,       array.integer};
    if (array.buffer.name == 0) {
        return array.pointer != 0 && ab_host_has_client_arrays(host)
                   ? NULL
                   : "an attribute has neither a buffer nor a client array";
    }
    const ab_contents contents = ab_host_buffer_contents(host, GL_ARRAY_BUFFER, array.buffer);
    if (contents.missing != NULL || array.pointer > contents.size) {
        return contents.missing != NULL ? contents.missing : "an attribute starts past its buffer";
    }
    data->data = contents.bytes + array.pointer;
    data->available = contents.size - array.pointer;
    return NULL;
}

static const char *find_member(ab_job *job, const ab_vertex_input *input, ab_linked_input *linked,
                               const void **value)
{
    GLuint binding = 0;
    memcpy(&binding, linked->value, sizeof binding);
    const ab_buffer_range range = ab_host_uniform_buffer(job->host, binding);
    if (range.buffer.name == 0) {
        return "a uniform block has no buffer";
    }
    const ab_contents contents =
        ab_host_buffer_contents(job->host, GL_UNIFORM_BUFFER, range.buffer);
    if (contents.missing != NULL) {
        return contents.missing;
    }
    const size_t column_step = linked->row_major ? sizeof(float) : linked->matrix_stride;
    const size_t row_step = linked->row_major ? linked->matrix_stride : sizeof(float);
    const uint64_t start = (uint64_t)range.offset + linked->offset;
    if (start + (input->columns - 1) * column_step + (input->rows - 1) * row_step + sizeof(float) >
        contents.size) {
        return "a uniform block is larger than its buffer";
    }
    *value = contents.bytes + start;
    if (input->columns == 1 || (!linked->row_major && column_step == input->rows * sizeof(float))) {
        return NULL;
    }
    for (uint32_t i = 0; i < input->columns * input->rows; i++) {
        memcpy(&linked->words[i],
               contents.bytes + start + i / input->rows * column_step + i % input->rows * row_step,
               sizeof(float));
    }
    *value = linked->words;
    return NULL;
}

static const char *find_uniform(ab_job *job, const ab_vertex_input *input, ab_linked_input *linked,
                                const void **value)
{
    *value = linked->source == AB_FROM_UNIFORM ? linked->value : linked->words;
    if (linked->source == AB_FROM_LEGACY_MATRIX) {
        GLfloat matrix[16];
        ab_host_matrix(job->host, linked->location, matrix);
        memcpy(linked->words, matrix, sizeof matrix);
    }
    return linked->source == AB_FROM_BLOCK ? find_member(job, input, linked, value) : NULL;
}

/* In the compatibility profile, gl_VertexID is undefined if any array that is on has no buffer. */
static bool has_vertex_ids(ab_job *job)
{
    bool defined = true;
    const GLuint count = job->gl->compatibility ? (GLuint)job->gl->max_attributes : 0;
    for (GLuint i = 0; i < count && i < AB_MAX_ATTRIBUTES; i++) {
        const ab_attribute array =
            i > 0 ? ab_host_vertex_source(job->host, i) : ab_host_legacy_vertex_source(job->host);
        defined &= !array.enabled || array.buffer.name != 0;
    }
    return defined;
}

static const char *evaluate(ab_job *job, ab_linked_evaluator *linked)
{
    const ab_evaluator_info *info = ab_evaluator_describe(linked->evaluator);
    const uint32_t attributes = info->attribute_count;
    const char *obstacle = info->reads_vertex_id && !has_vertex_ids(job)
                               ? "gl_VertexID is undefined with client arrays"
                               : NULL;
    for (uint32_t i = 0; i < info->input_count && obstacle == NULL; i++) {
        const ab_vertex_input *input = &info->inputs[i];
        obstacle =
            i < attributes
                ? find_attribute(job, input, &linked->inputs[i], &linked->attributes[i])
                : find_uniform(job, input, &linked->inputs[i], &linked->uniforms[i - attributes]);
    }
    if (obstacle != NULL) {
        return obstacle;
    }
    const ab_evaluation_desc desc = {linked->attributes,     linked->uniforms,
                                     job->assembly.runs,     job->assembly.run_count,
                                     job->desc->base_vertex, ab_job_instances(job)};
    return ab_evaluator_run(linked->evaluator, &desc, &job->device->heap,
                            &job->memory->buffers[AB_MEMORY_POSITIONS], &job->positions);
}

ab_result ab_evaluate_positions(ab_job *job, const char **obstacle, ab_error *error)
{
    ab_device *device = job->device;
    ab_variants *shader = job->shader;
    ab_linked_evaluator *linked = &shader->evaluators[job->shader_sized];
    if (shader->uniforms.program == 0) {
        AB_TRY(ab_uniforms_list(job->gl, &device->heap, shader->base.program, &shader->uniforms,
                                error));
        ab_uniforms_read(job->host, &shader->uniforms);
    }
    if (linked->evaluator == NULL && linked->refusal == NULL) {
        AB_TRY(ab_link_evaluator(device, shader->vertex, &shader->uniforms, job->shader_sized,
                                 linked, error));
    }
    *obstacle = linked->refusal != NULL ? linked->refusal : evaluate(job, linked);
    return AB_OK;
}
