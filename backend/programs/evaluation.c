#include "backend/programs/evaluation.h"

#include "backend/programs/compile.h"

#include <string.h>

static ab_full_precision find_full_precision(ab_gl *gl)
{
    static const GLenum qualifiers[] = {GL_HIGH_FLOAT, GL_MEDIUM_FLOAT, GL_LOW_FLOAT};
    ab_full_precision full = AB_FULL_NEVER;
    if (!gl->has[AB_HAS_PRECISION_QUERY]) {
        return AB_FULL_FROM_HIGHP;
    }
    for (size_t i = 0; i < AB_COUNT(qualifiers); i++) {
        GLint exponents[2] = {0, 0};
        GLint bits = 0;
        GL_GET(gl, GetShaderPrecisionFormat)(GL_VERTEX_SHADER, qualifiers[i], exponents, &bits);
        if (bits < 23) {
            break;
        }
        full = (ab_full_precision)(AB_FULL_FROM_HIGHP + i);
    }
    return full;
}

static GLint member_integer(ab_gl *gl, GLuint program, GLuint index, GLenum name)
{
    GLint value = 0;
    GL_GET(gl, GetActiveUniformsiv)(program, 1, &index, name, &value);
    return value;
}

/* These return false for an input that cannot be supplied. */

static bool link_member(ab_gl *gl, const ab_uniforms *uniforms, const ab_vertex_input *input,
                        ab_linked_input *linked)
{
    const GLuint program = uniforms->program;
    GLuint index = GL_INVALID_INDEX;
    if (gl->has[AB_HAS_UNIFORM_BLOCKS]) {
        GL_GET(gl, GetUniformIndices)(program, 1, &input->name, &index);
    }
    if (index == GL_INVALID_INDEX) {
        return false;
    }
    const GLint block = member_integer(gl, program, index, GL_UNIFORM_BLOCK_INDEX);
    linked->source = AB_FROM_BLOCK;
    linked->value = ab_uniforms_block_binding(uniforms, block);
    linked->offset =
        (size_t)member_integer(gl, program, index, GL_UNIFORM_OFFSET) +
        input->element * (size_t)member_integer(gl, program, index, GL_UNIFORM_ARRAY_STRIDE);
    if (input->columns > 1) {
        linked->matrix_stride =
            (size_t)member_integer(gl, program, index, GL_UNIFORM_MATRIX_STRIDE);
        linked->row_major = member_integer(gl, program, index, GL_UNIFORM_IS_ROW_MAJOR) != 0;
    }
    return linked->value != NULL;
}

static bool link_built_in(const char *name, ab_linked_input *linked)
{
    linked->location = strcmp(name, "gl_ModelViewMatrix") == 0    ? GL_MODELVIEW_MATRIX
                       : strcmp(name, "gl_ProjectionMatrix") == 0 ? GL_PROJECTION_MATRIX
                                                                  : 0;
    linked->source = linked->location != 0 ? AB_FROM_LEGACY_MATRIX : AB_FROM_LEGACY_VERTEX;
    return linked->location != 0 || strcmp(name, "gl_Vertex") == 0;
}

static bool link_input(ab_gl *gl, const ab_uniforms *uniforms, const ab_vertex_input *input,
                       ab_linked_input *linked)
{
    if (strncmp(input->name, "gl_", 3) == 0) {
        return link_built_in(input->name, linked);
    }
    if (input->kind == AB_INPUT_BLOCK_MEMBER) {
        return link_member(gl, uniforms, input, linked);
    }
    const GLint location = input->kind == AB_INPUT_ATTRIBUTE
                               ? GL_GET(gl, GetAttribLocation)(uniforms->program, input->name)
                               : ab_uniform_location(gl, uniforms->program, input->name);
    if (location < 0) {
        return true;
    }
    if (input->kind == AB_INPUT_ATTRIBUTE) {
        linked->source = AB_FROM_ATTRIBUTE;
        linked->location = (GLuint)location + input->element;
        return linked->location < (GLuint)gl->max_attributes;
    }
    linked->source = AB_FROM_UNIFORM;
    linked->value = ab_uniforms_value(uniforms, location, input->columns, input->rows);
    return linked->value != NULL;
}

static ab_result link_inputs(ab_device *device, const ab_uniforms *uniforms,
                             ab_linked_evaluator *linked, ab_error *error)
{
    const ab_heap *heap = &device->heap;
    const ab_evaluator_info *info = ab_evaluator_describe(linked->evaluator);
    linked->inputs = ab_allocate(heap, info->input_count, sizeof *linked->inputs);
    linked->attributes = ab_allocate(heap, info->attribute_count, sizeof *linked->attributes);
    linked->uniforms = ab_allocate(heap, info->input_count, sizeof *linked->uniforms);
    if (linked->inputs == NULL || linked->attributes == NULL || linked->uniforms == NULL) {
        return AB_FAIL_MEMORY(error, "the vertex shader's inputs");
    }
    for (uint32_t i = 0; i < info->input_count; i++) {
        if (!link_input(&device->gl, uniforms, &info->inputs[i], &linked->inputs[i])) {
            return AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER,
                           "the position depends on %.80s, whose value is not at hand",
                           info->inputs[i].name);
        }
    }
    return AB_OK;
}

ab_result ab_link_evaluator(ab_device *device, const char *source, const ab_uniforms *uniforms,
                            bool point_size, ab_linked_evaluator *linked, ab_error *error)
{
    ab_gl *gl = &device->gl;
    ab_reflected_program subject = {gl, 0, GL_VERTEX_SHADER, false, NULL};
    const ab_evaluator_options options = {.es = gl->es,
                                          .compatibility = gl->compatibility,
                                          .point_size = point_size,
                                          .clamped_snorm = gl->version >= (gl->es ? 30 : 42),
                                          .full_precision = find_full_precision(gl),
                                          .compiles = ab_reflection_of(&subject).compiles,
                                          .user = &subject};
    ab_error cause;
    const uint32_t mark = ab_silence_debug_output(device);
    ab_result result =
        ab_evaluator_create(&device->heap, source, &options, &linked->evaluator, &cause);
    ab_host_restore(&device->host, mark);
    if (subject.failed) {
        result = AB_FAIL(&cause, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not make a shader");
    }
    result = result != AB_OK ? result : link_inputs(device, uniforms, linked, &cause);
    if (result == AB_OK) {
        return AB_OK;
    }
    ab_linked_evaluator_release(&device->heap, linked);
    if (result != AB_ERROR_UNSUPPORTED_SHADER) {
        return AB_FAIL(error, result, "%s", cause.message);
    }
    if (cause.line > 0) {
        const ab_error bare = cause;
        ab_error_set(&cause, result, 0, 0, "%s (line %u)", bare.message, (unsigned)bare.line);
    }
    linked->refusal = ab_copy_string(&device->heap, cause.message);
    return linked->refusal != NULL ? AB_OK : AB_FAIL_MEMORY(error, "the shader's analysis");
}

void ab_linked_evaluator_release(const ab_heap *heap, ab_linked_evaluator *linked)
{
    ab_evaluator_destroy(heap, linked->evaluator);
    ab_release(heap, linked->refusal);
    ab_release(heap, linked->inputs);
    ab_release(heap, linked->attributes);
    ab_release(heap, (void *)linked->uniforms);
    *linked = (ab_linked_evaluator){0};
}
