/* A ShaderLab pass on a GL context: its state, its ZWrite and its uniforms. */
#include "backend/api/context.h"
#include "backend/api/pipeline.h"
#include "backend/shaderlab/file.h"

#include <math.h>
#include <string.h>

static ab_result check_pass(const ab_context *context, const ab_pass *pass, ab_error *error)
{
    AB_TRY(ab_context_check(context, error));
    if (pass == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the pass is NULL");
    }
    if (pass->kind == AB_PASS_USE || pass->kind == AB_PASS_GRAB) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "%s",
                       pass->kind == AB_PASS_USE
                           ? "UsePass has no state: read the shader that it names, and use its pass"
                           : "GrabPass has no state: it copies the screen and draws nothing");
    }
    return AB_OK;
}

ab_result ab_apply_pass(ab_context *context, const ab_pass *pass, ab_error *error)
{
    AB_TRY(check_pass(context, pass, error));
    AB_TRY(ab_apply(context, &pass->state, error));
    GL(&context->device.gl, DepthMask)(pass->zwrite);
    return AB_OK;
}

ab_result ab_bind_pass(ab_context *context, ab_pipeline *pipeline, const ab_pass *pass,
                       ab_error *error)
{
    AB_TRY(check_pass(context, pass, error));
    if (pipeline == NULL || pipeline->context != context) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the pipeline is NULL, or of another context");
    }
    AB_TRY(ab_pipeline_set_state(pipeline, &pass->state, error));
    AB_TRY(ab_bind(context, pipeline));
    GL(&context->device.gl, DepthMask)(pass->zwrite);
    return AB_OK;
}

static GLint to_integer(float value)
{
    return fabsf(value) < 0x1p31F ? (GLint)value : 0;
}

/* A GLSLPROGRAM block chooses its own types: a Color may be a vec3, and a Float an int. */
static void set_uniform(ab_gl *gl, GLint location, GLenum type, const ab_pass_uniform *uniform,
                        const float value[4])
{
    const bool sampler = uniform->unit >= 0;
    switch (type) {
    case GL_FLOAT:
    case GL_BOOL:
        GL(gl, Uniform1fv)(location, 1, value);
        break;
    case GL_FLOAT_VEC2:
        GL(gl, Uniform2fv)(location, 1, value);
        break;
    case GL_FLOAT_VEC3:
        GL(gl, Uniform3fv)(location, 1, value);
        break;
    case GL_FLOAT_VEC4:
        GL(gl, Uniform4fv)(location, 1, value);
        break;
    default:
        if (sampler || type == GL_INT) {
            const GLint integer = sampler ? uniform->unit : to_integer(value[0]);
            GL(gl, Uniform1iv)(location, 1, &integer);
        }
    }
}

static const ab_pass_uniform *find_uniform(const ab_pass_source *source, const char *name)
{
    for (size_t i = 0; i < source->uniform_count; i++) {
        if (strcmp(source->uniforms[i]->name, name) == 0) {
            return source->uniforms[i];
        }
    }
    return NULL;
}

ab_result ab_set_pass_uniforms(ab_context *context, const ab_pass_source *source,
                               const ab_resolved *resolved, ab_error *error)
{
    AB_TRY(ab_context_check(context, error));
    if (source == NULL || resolved == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the source or the resolved shader is NULL");
    }
    for (size_t i = 0; i < source->uniform_count; i++) {
        if (source->uniforms[i]->property >= resolved->property_count) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "the source was made from another shader");
        }
    }
    ab_gl *gl = &context->device.gl;
    const GLuint program = ab_gl_name(gl, GL_CURRENT_PROGRAM);
    if (program == 0) {
        return AB_FAIL(error, AB_ERROR_NOT_BOUND, "no program is current: call ab_bind_pass first");
    }

    GLint count = 0;
    GL_GET(gl, GetProgramiv)(program, GL_ACTIVE_UNIFORMS, &count);
    for (GLint i = 0; i < count; i++) {
        char name[3 * AB_MAX_NAME] = "";
        GLint size = 0;
        GLenum type = 0;
        GL_GET(gl, GetActiveUniform)(program, (GLuint)i, sizeof name, NULL, &size, &type, name);
        const ab_pass_uniform *uniform = find_uniform(source, name);
        if (uniform != NULL) {
            set_uniform(gl, GL_GET(gl, GetUniformLocation)(program, name), type, uniform,
                        resolved->properties[uniform->property]->value);
        }
    }
    return AB_OK;
}
