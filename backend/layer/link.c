/* glLinkProgram, where the layer takes a program's sources, and finishes lowering them. */
#include "backend/layer/programs.h"
#include "backend/layer/shaders.h"
#include "backend/layer/threads.h"
#include "backend/programs/compile.h"
#include "fallback/shader/names.h"

#include <stdio.h>
#include <string.h>

typedef struct linking {
    ab_layer *layer;
    ab_next_LinkProgram next;
    GLuint program;
    ab_output_binding *bindings;
    size_t binding_count;

    ab_linked linked;
    GLuint fragment_shader;
    ab_lowered lowered; /* that shader's */
    bool out_of_memory;
} linking;

static void copy_bindings(linking *self)
{
    ab_group *group = self->layer->group;
    ab_lock();
    const ab_program_record *record = ab_group_program(group, self->program);
    if (record != NULL && record->binding_count > 0) {
        self->bindings = ab_allocate(&group->heap, record->binding_count, sizeof *self->bindings);
        self->out_of_memory = self->bindings == NULL;
    }
    if (self->bindings != NULL) {
        self->binding_count = record->binding_count;
        memcpy(self->bindings, record->bindings.data, self->binding_count * sizeof *self->bindings);
    }
    ab_unlock();
}

/* The program's bindings go into the shader, so one that several programs share is compiled again
 * for each. */
static void take_fragment_shader(linking *self, GLuint shader, const char *source)
{
    ab_layer *layer = self->layer;
    ab_lowered *lowered = &self->lowered;
    ab_lowered_release(layer, lowered);
    self->fragment_shader = shader;
    if (!ab_lower_shader(layer, source, self->bindings, self->binding_count, lowered)) {
        self->out_of_memory = true;
        return;
    }
    ab_program_traits *traits = &self->linked.traits;
    traits->lowered_fetch |= lowered->fetch.use.outputs || lowered->fetch.use.last_data != 0;
    traits->drivers_fetch |=
        !ab_supplies_fetch(layer) && strstr(source, "GL_EXT_shader_framebuffer_fetch") != NULL;
    traits->advanced |= lowered->use.advanced;
    traits->equations |= lowered->use.equations;

    char *second = self->linked.second_source;
    snprintf(second, AB_SHADER_NAME_SIZE, "%s", lowered->use.second_source);
    for (size_t i = 0; i < self->binding_count && second[0] == '\0' && !layer->gl->es; i++) {
        if (self->bindings[i].index == 1 && strstr(source, self->bindings[i].name) != NULL) {
            snprintf(second, AB_SHADER_NAME_SIZE, "%s", self->bindings[i].name);
        }
    }
    if (strcmp(source, ab_lowered_text(lowered)) != 0) {
        self->out_of_memory |= !ab_compile_as(layer, shader, ab_lowered_text(lowered));
    }
}

static void take_shaders(linking *self)
{
    ab_gl *gl = self->layer->gl;
    const ab_heap *heap = &self->layer->group->heap;
    GLuint shaders[64];
    GLsizei count = 0;
    GL_GET(gl, GetAttachedShaders)(self->program, AB_COUNT(shaders), &count, shaders);
    for (GLsizei i = 0; i < count; i++) {
        GLint stage = 0;
        GL_GET(gl, GetShaderiv)(shaders[i], GL_SHADER_TYPE, &stage);
        char *source = ab_compiled_source(self->layer, shaders[i]);
        self->out_of_memory |= source == NULL;
        self->linked.traits.may_store |=
            source == NULL || source[0] == '\0' || strstr(source, "image") != NULL ||
            strstr(source, "atomic") != NULL || strstr(source, "buffer ") != NULL;
        if (source != NULL && source[0] == '\0') {
            self->linked.fault = AB_PROGRAM_UNSEEN; /* a binary shader */
        } else if (source != NULL && stage == GL_FRAGMENT_SHADER) {
            take_fragment_shader(self, shaders[i], source);
        } else if (stage == GL_VERTEX_SHADER && self->linked.vertex == NULL) {
            self->linked.vertex = source;
            continue;
        }
        ab_release(heap, source);
    }
    if (self->linked.fault == AB_PROGRAM_WHOLE &&
        (count != 2 || self->linked.vertex == NULL || self->lowered.source == NULL)) {
        self->linked.fault = self->out_of_memory ? AB_PROGRAM_UNSEEN : AB_PROGRAM_STAGES;
    }
}

/* Which outputs there are is known only from a linked program, so this is a second link. */
static void keep_interface(linking *self)
{
    ab_layer *layer = self->layer;
    const ab_lowered *lowered = &self->lowered;
    ab_reflected_program subject = {layer->gl, self->program, GL_FRAGMENT_SHADER, false, NULL};
    ab_shader_reflection reflection = ab_reflection_of(&subject);
    reflection.reads_outputs = lowered->fetch.use.outputs;
    ab_text text = {.heap = ab_layer_heap(layer)};
    ab_fragment_info info;
    const uint32_t mark = ab_silence_debug_output(&layer->context->device);
    const ab_result result =
        ab_fragment_analyse(text.heap, ab_lowered_text(lowered), &reflection, &info, NULL);
    self->out_of_memory |= result == AB_ERROR_OUT_OF_MEMORY;
    if (result == AB_OK) {
        info.fetch = lowered->fetch.use;
        ab_keep_interface(&text, ab_lowered_text(lowered), &info);
        char *source = ab_text_finish(&text);
        self->out_of_memory |= source == NULL;
        if (source != NULL && reflection.compiles(&subject, source) &&
            ab_compile_as(layer, self->fragment_shader, source)) {
            self->next(self->program);
        }
        ab_release(text.heap, source);
    }
    ab_host_restore(&layer->context->device.host, mark);
}

void ab_on_LinkProgram(ab_layer *layer, ab_next_LinkProgram next, GLuint program)
{
    if (layer->legacy.in_begin || GL_GET(layer->gl, IsProgram)(program) == GL_FALSE) {
        next(program);
        return;
    }
    linking self = {.layer = layer, .next = next, .program = program};
    copy_bindings(&self);
    take_shaders(&self);
    next(program);

    ab_linked *linked = &self.linked;
    if (linked->fault != AB_PROGRAM_WHOLE) {
        ab_linked_release(&layer->group->heap, linked);
    } else {
        if ((linked->traits.lowered_fetch || strstr(self.lowered.source, AB_SECONDARY) != NULL) &&
            ab_program_integer(layer->gl, program, GL_LINK_STATUS) != 0) {
            keep_interface(&self);
        }
        linked->fragment = self.lowered.source;
        self.lowered.source = NULL;
    }
    ab_layer_record_link(layer, program, linked);
    ab_layer_raise(layer, self.out_of_memory ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
    ab_lowered_release(layer, &self.lowered);
    ab_release(&layer->group->heap, self.bindings);
}
