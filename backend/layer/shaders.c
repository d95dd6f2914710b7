#include "backend/layer/shaders.h"

#include "backend/gl/quirks.h"
#include "backend/layer/threads.h"
#include "backend/programs/compile.h"

#include <string.h>

bool ab_supplies_fetch(const ab_layer *layer)
{
    return ab_layer_offers(layer, AB_OFFER_FETCH) && !ab_gl_fetches(layer->gl);
}

bool ab_supplies_dual_source(const ab_layer *layer)
{
    return ab_layer_offers(layer, AB_OFFER_DUAL_SOURCE) && !layer->gl->has[AB_HAS_DUAL_SOURCE];
}

/* 0 for a name that is no shader, with no GL error. */
static GLint shader_integer(ab_gl *gl, GLuint shader, GLenum name)
{
    GLint value = 0;
    if (GL_GET(gl, IsShader)(shader) != GL_FALSE) {
        GL_GET(gl, GetShaderiv)(shader, name, &value);
    }
    return value;
}

static char *read_source(ab_layer *layer, GLuint shader)
{
    const GLint size = shader_integer(layer->gl, shader, GL_SHADER_SOURCE_LENGTH);
    char *source = ab_allocate(&layer->group->heap, (size_t)size + 1, 1);
    if (source != NULL && size > 0) {
        GL_GET(layer->gl, GetShaderSource)(shader, size + 1, NULL, source);
    }
    return source;
}

char *ab_compiled_source(ab_layer *layer, GLuint shader)
{
    ab_lock();
    const ab_shader_record *record = ab_table_find(&layer->group->shaders, shader);
    char *earlier = record != NULL ? ab_copy_string(&layer->group->heap, record->compiled) : NULL;
    ab_unlock();
    return record != NULL ? earlier : read_source(layer, shader);
}

bool ab_lower_shader(ab_layer *layer, const char *source, const ab_output_binding *bindings,
                     size_t binding_count, ab_lowered *lowered)
{
    ab_gl *gl = layer->gl;
    const ab_heap *heap = &layer->group->heap;
    const ab_extension_options options = {
        gl->es, ab_layer_offers(layer, AB_OFFER_KHR_ADVANCED) && !gl->has[AB_HAS_ADVANCED_BLEND],
        ab_supplies_dual_source(layer), bindings, binding_count};
    ab_text text = {.heap = heap};
    *lowered = (ab_lowered){0};
    ab_lower_extensions(&text, source, &options, &lowered->use);
    lowered->source = ab_text_finish(&text);
    if (lowered->source == NULL || !ab_supplies_fetch(layer)) {
        return lowered->source != NULL;
    }

    /* A shader that cannot be lowered is left for the driver to reject. */
    ab_reflected_program subject = {gl, 0, GL_FRAGMENT_SHADER, false, NULL};
    const ab_shader_reflection reflection = ab_reflection_of(&subject);
    const ab_fetch_options fetch = {.define_macro = true, .highp = gl->fragment_floats};
    ab_error error;
    const uint32_t mark = ab_silence_debug_output(&layer->context->device);
    const ab_result result =
        ab_fetch_lower(heap, lowered->source, &reflection, fetch, &lowered->fetch, &error);
    ab_host_restore(&layer->context->device.host, mark);
    if (result == AB_ERROR_UNSUPPORTED_SHADER) {
        ab_layer_log(layer, AB_LOG_ERROR, "line %u: %s", (unsigned)error.line, error.message);
    }
    return result != AB_ERROR_OUT_OF_MEMORY;
}

void ab_lowered_release(ab_layer *layer, ab_lowered *lowered)
{
    ab_release(&layer->group->heap, lowered->source);
    ab_release(&layer->group->heap, lowered->fetch.plain);
    *lowered = (ab_lowered){0};
}

bool ab_compile_as(ab_layer *layer, GLuint shader, const char *text)
{
    ab_gl *gl = layer->gl;
    char *given = read_source(layer, shader);
    if (given != NULL) {
        GL(gl, ShaderSource)(shader, 1, &text, NULL);
        GL(gl, CompileShader)(shader);
        GL(gl, ShaderSource)(shader, 1, &(const char *){given}, NULL);
    }
    ab_release(&layer->group->heap, given);
    return given != NULL;
}

static void forget(ab_layer *layer, GLuint shader)
{
    ab_lock();
    ab_group_forget_shader(layer->group, shader);
    ab_unlock();
}

GLuint ab_on_CreateShader(ab_layer *layer, ab_next_CreateShader next, GLenum type)
{
    const GLuint shader = next(type);
    forget(layer, shader);
    return shader;
}

void ab_on_DeleteShader(ab_layer *layer, ab_next_DeleteShader next, GLuint shader)
{
    next(shader);
    if (!layer->legacy.in_begin && GL_GET(layer->gl, IsShader)(shader) == GL_FALSE) {
        forget(layer, shader);
    }
}

/* A link takes what was compiled, which the driver is about to forget. */
void ab_on_ShaderSource(ab_layer *layer, ab_next_ShaderSource next, GLuint shader, GLsizei count,
                        const GLchar *const *string, const GLint *length)
{
    ab_group *group = layer->group;
    if (!layer->legacy.in_begin && shader_integer(layer->gl, shader, GL_COMPILE_STATUS) != 0) {
        char *compiled = ab_compiled_source(layer, shader);
        ab_lock();
        ab_shader_record *record = compiled != NULL ? ab_table_obtain(&group->heap, &group->shaders,
                                                                      shader, sizeof *record)
                                                    : NULL;
        ab_release(&group->heap, record != NULL ? record->compiled : compiled);
        if (record != NULL) {
            record->compiled = compiled;
        }
        ab_unlock();
        if (record == NULL) {
            ab_layer_raise(layer, GL_OUT_OF_MEMORY);
            return;
        }
    }
    next(shader, count, string, length);
}

void ab_on_CompileShader(ab_layer *layer, ab_next_CompileShader next, GLuint shader)
{
    forget(layer, shader);
    if (layer->legacy.in_begin ||
        shader_integer(layer->gl, shader, GL_SHADER_TYPE) != GL_FRAGMENT_SHADER) {
        next(shader);
        return;
    }
    char *source = read_source(layer, shader);
    ab_lowered lowered = {0};
    bool done = source != NULL && ab_lower_shader(layer, source, NULL, 0, &lowered);
    if (done && strcmp(source, ab_lowered_text(&lowered)) != 0) {
        done = ab_compile_as(layer, shader, ab_lowered_text(&lowered));
    } else {
        next(shader);
    }
    ab_layer_raise(layer, done ? GL_NO_ERROR : GL_OUT_OF_MEMORY);
    ab_lowered_release(layer, &lowered);
    ab_release(&layer->group->heap, source);
}
