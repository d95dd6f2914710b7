#include "backend/layer/programs.h"

#include "backend/layer/pipelines.h"
#include "backend/layer/threads.h"

GLint ab_program_integer(ab_gl *gl, GLuint program, GLenum name)
{
    GLint value = 0;
    if (GL_GET(gl, IsProgram)(program) != GL_FALSE) {
        GL_GET(gl, GetProgramiv)(program, name, &value);
    }
    return value;
}

void ab_layer_take_program(ab_layer *layer, GLuint program)
{
    const GLuint last = layer->program;
    ab_lock();
    ab_program_record *record = ab_group_program(layer->group, program);
    const ab_program_traits traits =
        record != NULL ? record->linked.traits : (ab_program_traits){0};
    layer->program_serial = record != NULL ? record->serial : 0;
    const bool counted = layer->program_is_counted;
    layer->program_is_counted = record != NULL;
    if (record != NULL) {
        record->users++;
    }
    record = counted ? ab_group_program(layer->group, last) : NULL;
    const bool deletes = record != NULL && --record->users == 0 && record->deleted;
    if (deletes) {
        ab_group_forget_program(layer->group, record);
    }
    ab_unlock();

    layer->straight &= traits.lowered_fetch == layer->traits.lowered_fetch &&
                       traits.drivers_fetch == layer->traits.drivers_fetch &&
                       traits.equations == layer->traits.equations && (program != 0 || last == 0);
    layer->traits = traits;
    layer->program = program;
    ab_tracked_set(&layer->tracked.values[AB_TRACKED_CURRENT_PROGRAM], (GLint)program);
    if (deletes) {
        ab_layer_drop_pipelines_of(layer, last);
    }
    if (deletes && !layer->context->device.abandoned) {
        GL(layer->gl, DeleteProgram)(last);
    }
}

void ab_layer_record_link(ab_layer *layer, GLuint program, ab_linked *linked)
{
    ab_group *group = layer->group;
    const bool separable = linked->traits.lowered_fetch &&
                           layer->gl->has[AB_HAS_PIPELINE_OBJECTS] &&
                           ab_program_integer(layer->gl, program, GL_PROGRAM_SEPARABLE) != 0;
    const bool failed =
        program == layer->program && ab_program_integer(layer->gl, program, GL_LINK_STATUS) == 0;
    ab_lock();
    ab_program_record *record =
        ab_table_obtain(&group->heap, &group->programs, program, sizeof *record);
    if (record != NULL && failed) {
        record->linked.fault = AB_PROGRAM_RELINK; /* GL goes on drawing with the old one */
    } else if (record != NULL) {
        const ab_linked old = record->linked;
        record->linked = *linked;
        *linked = old;
    }
    if (record != NULL) {
        record->serial = ++group->links;
        record->usable = false;
    }
    group->separable_fetch |= separable;
    ab_unlock();

    ab_linked_release(&group->heap, linked);
    ab_layer_raise(layer, record == NULL ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
    ab_layer_drop_pipelines_of(layer, program);
    layer->straight = false;
    if (program == layer->program) {
        ab_layer_take_program(layer, program);
    }
}

/* It fails for a program that is not linked, and during transform feedback. One that it has taken
 * before needs no query to tell. */
void ab_on_UseProgram(ab_layer *layer, ab_next_UseProgram next, GLuint program)
{
    next(program);
    if (ab_layer_is_deferred(layer)) {
        ab_layer_leave_to_driver(layer);
        return;
    }
    ab_lock();
    ab_program_record *record = ab_group_program(layer->group, program);
    const bool sure = !layer->feedback && (program == 0 || (record != NULL && record->usable));
    ab_unlock();
    const GLuint current = sure ? program : ab_gl_name(layer->gl, GL_CURRENT_PROGRAM);
    if (!sure && current == program) {
        ab_lock();
        record = ab_group_program(layer->group, program);
        if (record != NULL) {
            record->usable = record->linked.fault != AB_PROGRAM_RELINK;
        }
        ab_unlock();
    }
    ab_layer_take_program(layer, current);
}

void ab_on_DeleteProgram(ab_layer *layer, ab_next_DeleteProgram next, GLuint program)
{
    ab_lock();
    ab_program_record *record =
        layer->legacy.in_begin ? NULL : ab_group_program(layer->group, program);
    const bool held = record != NULL && record->users > 0;
    if (held) {
        record->deleted = true;
    } else if (record != NULL) {
        ab_group_forget_program(layer->group, record);
    }
    ab_unlock();
    if (!held) {
        ab_layer_drop_pipelines_of(layer, program);
        next(program);
    }
}

void ab_on_DeleteObjectARB(ab_layer *layer, ab_next_DeleteObjectARB next, GLuint obj)
{
    ab_on_DeleteProgram(layer, next, obj);
}

bool ab_layer_pipeline_object_fetches(ab_layer *layer, bool *cacheable)
{
    if (layer->program != 0) {
        return false;
    }
    ab_lock();
    *cacheable = !layer->group->separable_fetch;
    ab_unlock();
    const GLuint object = *cacheable ? 0 : ab_gl_name(layer->gl, GL_PROGRAM_PIPELINE_BINDING);
    if (object == 0) {
        return false;
    }
    GLint program = 0;
    GL_GET(layer->gl, GetProgramPipelineiv)(object, GL_FRAGMENT_SHADER, &program);
    ab_lock();
    const ab_program_record *record = ab_group_program(layer->group, (GLuint)program);
    const bool fetches = record != NULL && record->linked.traits.lowered_fetch;
    ab_unlock();
    return fetches;
}
