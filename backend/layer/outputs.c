/* The locations of outputs, where the layer supplies dual-source blending: the second source is at
 * the driver's location 1, and at the program's location 0, index 1. */
#include "backend/layer/programs.h"
#include "backend/layer/shaders.h"
#include "backend/layer/threads.h"

#include <stdio.h>
#include <string.h>

static bool remember_binding(ab_group *group, GLuint program, const ab_output_binding *binding)
{
    ab_program_record *record =
        ab_table_obtain(&group->heap, &group->programs, program, sizeof *record);
    ab_output_binding *bindings =
        record != NULL ? ab_buffer_reserve(&group->heap, &record->bindings,
                                           record->binding_count + 1, sizeof *bindings)
                       : NULL;
    if (bindings == NULL) {
        return false;
    }
    size_t at = 0;
    while (at < record->binding_count && strcmp(bindings[at].name, binding->name) != 0) {
        at++;
    }
    bindings[at] = *binding;
    record->binding_count += at == record->binding_count;
    return true;
}

static void bind(ab_layer *layer, GLuint program, GLuint location, GLuint index, const char *name)
{
    ab_gl *gl = layer->gl;
    if (GL_GET(gl, IsProgram)(program) == GL_FALSE) {
        const bool shader = GL_GET(gl, IsShader)(program) != GL_FALSE;
        ab_layer_raise(layer, shader ? GL_INVALID_OPERATION : GL_INVALID_VALUE);
    } else if (name != NULL && strncmp(name, "gl_", 3) == 0) {
        ab_layer_raise(layer, GL_INVALID_OPERATION);
    } else if (index > 1 || location >= (index == 0 ? gl->max_targets : 1)) {
        ab_layer_raise(layer, GL_INVALID_VALUE);
    } else if (name != NULL) {
        ab_output_binding binding = {.location = location, .index = index};
        snprintf(binding.name, sizeof binding.name, "%.*s", (int)strcspn(name, "["), name);
        ab_lock();
        const bool remembered = remember_binding(layer->group, program, &binding);
        ab_unlock();
        if (!remembered) {
            ab_layer_raise(layer, GL_OUT_OF_MEMORY);
        } else if (gl->has[AB_HAS_BIND_OUTPUT]) {
            GL(gl, BindFragDataLocation)(program, location + index, name);
        }
    }
}

void ab_on_BindFragDataLocation(ab_layer *layer, ab_next_BindFragDataLocation next, GLuint program,
                                GLuint color, const GLchar *name)
{
    if (ab_supplies_dual_source(layer)) {
        bind(layer, program, color, 0, name);
    } else if (next != NULL) {
        next(program, color, name);
    }
}

void ab_on_BindFragDataLocationIndexed(ab_layer *layer, ab_next_BindFragDataLocationIndexed next,
                                       GLuint program, GLuint color, GLuint index,
                                       const GLchar *name)
{
    if (ab_supplies_dual_source(layer)) {
        bind(layer, program, color, index, name);
    } else if (next != NULL) {
        next(program, color, index, name);
    }
}

/* Takes the driver's location of an output. */
static GLint index_of(ab_layer *layer, GLuint program, const char *name, GLint location)
{
    if (location != 1) {
        return location < 0 ? -1 : 0;
    }
    const size_t length = strcspn(name, "[");
    ab_lock();
    const ab_program_record *record = ab_group_program(layer->group, program);
    const bool second = record != NULL && strlen(record->linked.second_source) == length &&
                        strncmp(record->linked.second_source, name, length) == 0;
    ab_unlock();
    return second;
}

GLint ab_on_GetFragDataLocation(ab_layer *layer, ab_next_GetFragDataLocation next, GLuint program,
                                const GLchar *name)
{
    const GLint location = next(program, name);
    return index_of(layer, program, name, location) == 1 ? 0 : location;
}

GLint ab_on_GetProgramResourceLocation(ab_layer *layer, ab_next_GetProgramResourceLocation next,
                                       GLuint program, GLenum kind, const GLchar *name)
{
    const GLint location = next(program, kind, name);
    return kind == GL_PROGRAM_OUTPUT && index_of(layer, program, name, location) == 1 ? 0
                                                                                      : location;
}

GLint ab_on_GetFragDataIndex(ab_layer *layer, ab_next_GetFragDataIndex next, GLuint program,
                             const GLchar *name)
{
    ab_gl *gl = layer->gl;
    if (!ab_supplies_dual_source(layer) || !gl->has[AB_HAS_VERSION_3]) {
        return next != NULL ? next(program, name) : -1;
    }
    return index_of(layer, program, name, GL_GET(gl, GetFragDataLocation)(program, name));
}

GLint ab_on_GetProgramResourceLocationIndex(ab_layer *layer,
                                            ab_next_GetProgramResourceLocationIndex next,
                                            GLuint program, GLenum kind, const GLchar *name)
{
    if (!ab_supplies_dual_source(layer)) {
        return next != NULL ? next(program, kind, name) : -1;
    }
    ab_layer_raise(layer, kind != GL_PROGRAM_OUTPUT ? GL_INVALID_ENUM : GL_NO_ERROR);
    return kind == GL_PROGRAM_OUTPUT ? ab_on_GetFragDataIndex(layer, NULL, program, name) : -1;
}
