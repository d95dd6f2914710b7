#include "backend/layer/call.h"

#include "backend/api/draw.h"

#include <string.h>

ab_draw_desc ab_call_desc(const ab_draw_call *part)
{
    return (ab_draw_desc){.mode = part->mode,
                          .first = part->first,
                          .count = part->count,
                          .index_type = part->type,
                          .indices = part->indices,
                          .base_vertex = part->base_vertex,
                          .instance_count = part->instances};
}

static size_t command_size(const ab_draw_call *call)
{
    return (call->indexed ? 5 : 4) * sizeof(GLuint);
}

static uint64_t command_offset(const ab_draw_call *call, GLsizei index)
{
    return (uintptr_t)call->commands +
           (uint64_t)index * (call->stride != 0 ? (size_t)call->stride : command_size(call));
}

static bool has_range(ab_host *host, GLenum target, GLenum binding, uint64_t offset, size_t size)
{
    return offset % 4 == 0 && ab_host_integer(host, binding) != 0 && offset + size >= offset &&
           offset + size <= ab_host_buffer_size(host, target);
}

static bool is_valid_indirect(ab_layer *layer, const ab_draw_call *call)
{
    ab_host *host = &layer->context->device.host;
    if (call->stride < 0 || call->stride % 4 != 0 ||
        (call->indexed && ab_host_integer(host, GL_ELEMENT_ARRAY_BUFFER_BINDING) == 0) ||
        (layer->gl->es && ab_host_integer(host, GL_VERTEX_ARRAY_BINDING) == 0)) {
        return false;
    }
    if (call->kind == AB_DRAW_INDIRECT_COUNT &&
        !has_range(host, GL_PARAMETER_BUFFER, GL_PARAMETER_BUFFER_BINDING,
                   (uint64_t)call->count_offset, sizeof(GLuint))) {
        return false;
    }
    const bool in_memory = layer->gl->compatibility && call->kind == AB_DRAW_INDIRECT &&
                           ab_host_integer(host, GL_DRAW_INDIRECT_BUFFER_BINDING) == 0;
    return in_memory || has_range(host, GL_DRAW_INDIRECT_BUFFER, GL_DRAW_INDIRECT_BUFFER_BINDING,
                                  command_offset(call, call->draw_count - 1), command_size(call));
}

bool ab_call_is_invalid(ab_layer *layer, const ab_draw_call *call)
{
    if (call->kind == AB_DRAW_OTHER) {
        return false;
    }
    ab_draw_desc desc = ab_call_desc(call);
    const bool needs_stage = desc.mode >= GL_LINES_ADJACENCY && desc.mode <= GL_PATCHES;
    desc.mode = needs_stage ? GL_POINTS : desc.mode;
    bool invalid = ab_draw_validate(layer->gl, &desc, NULL) != AB_OK || call->draw_count < 0 ||
                   call->end < call->start || (call->indexed && call->type == 0);
    for (GLsizei i = 0; call->kind == AB_DRAW_MULTI && i < call->draw_count; i++) {
        invalid |= call->counts[i] < 0 || (call->firsts != NULL && call->firsts[i] < 0);
    }
    return invalid || (call->kind >= AB_DRAW_INDIRECT && call->draw_count > 0 &&
                       !is_valid_indirect(layer, call));
}

/* A shader may have written the commands, behind a barrier that is only for draws. */
static ab_result read_buffer(ab_layer *layer, GLenum target, uint64_t offset, size_t size,
                             GLuint *words, ab_error *error)
{
    ab_host *host = &layer->context->device.host;
    if (layer->gl->has[AB_HAS_MEMORY_BARRIER]) {
        GL(layer->gl, MemoryBarrier)(GL_BUFFER_UPDATE_BARRIER_BIT);
    }
    const ab_result result =
        ab_host_read_buffer(host, target, (uintptr_t)offset, size, words, error);
    ab_host_restore(host, 0);
    return result;
}

ab_result ab_call_count(ab_layer *layer, const ab_draw_call *call, GLsizei *count, ab_error *error)
{
    GLuint given = (GLuint)call->draw_count;
    if (call->kind == AB_DRAW_INDIRECT_COUNT && given > 0) {
        AB_TRY(read_buffer(layer, GL_PARAMETER_BUFFER, (uint64_t)call->count_offset, sizeof given,
                           &given, error));
    }
    *count = given < (GLuint)call->draw_count ? (GLsizei)given : call->draw_count;
    return AB_OK;
}

static ab_result read_command(ab_layer *layer, const ab_draw_call *call, GLsizei index,
                              ab_draw_call *part, ab_error *error)
{
    GLuint words[5] = {0};
    const uint64_t offset = command_offset(call, index);
    if (ab_host_integer(&layer->context->device.host, GL_DRAW_INDIRECT_BUFFER_BINDING) == 0) {
        memcpy(words, (const void *)(uintptr_t)offset, command_size(call));
    } else {
        AB_TRY(
            read_buffer(layer, GL_DRAW_INDIRECT_BUFFER, offset, command_size(call), words, error));
    }
    part->count = (GLsizei)words[0];
    part->instances = (GLsizei)words[1];
    part->base_instance = words[call->indexed ? 4 : 3];
    if (call->indexed) {
        part->indices = (const void *)((uintptr_t)words[2] * ab_index_size(call->type));
        part->base_vertex = (GLint)words[3];
    } else {
        part->first = (GLint)words[2];
    }
    return AB_OK;
}

ab_result ab_call_part(ab_layer *layer, const ab_draw_call *call, GLsizei index, ab_draw_call *part,
                       ab_error *error)
{
    *part = *call;
    part->kind = AB_DRAW_SINGLE;
    if (call->kind == AB_DRAW_MULTI) {
        part->count = call->counts[index];
        part->first = call->firsts != NULL ? call->firsts[index] : 0;
        part->indices = call->index_lists != NULL ? call->index_lists[index] : NULL;
        part->base_vertex = call->base_vertices != NULL ? call->base_vertices[index] : 0;
    }
    return call->kind >= AB_DRAW_INDIRECT ? read_command(layer, call, index, part, error) : AB_OK;
}
