#include "backend/layer/buffers.h"

#include "backend/layer/contents.h"
#include "backend/layer/mapping.h"
#include "backend/layer/tracking.h"

#include <string.h>

enum {
    MAX_UNASKED_SIZE = 1 << 20
};

void ab_after_make_buffers(ab_layer *layer, GLsizei count, const GLuint *names)
{
    ab_group *group = layer->group;
    ab_lock();
    for (GLsizei i = 0; i < count; i++) {
        if (names[i] != 0) {
            ab_store_obtain(&group->heap, &group->buffers, names[i]);
        }
    }
    ab_unlock();
}

/* Returns whether it was the one. A buffer with no id may be it, or an earlier one of its name. */
static bool detach(ab_buffer_id *buffer, ab_buffer_id deleted, bool *known)
{
    const bool same = buffer->name == deleted.name && buffer->id == deleted.id;
    *known &= buffer->name != deleted.name || (buffer->id != 0 && deleted.id != 0);
    if (same) {
        *buffer = (ab_buffer_id){0};
    }
    return same;
}

/* GL takes a deleted buffer off this context's bindings, and off its bound vertex array. */
static void unbind(ab_tracked *tracked, ab_buffer_id deleted)
{
    for (size_t i = 0; i < AB_COUNT(tracked->buffers); i++) {
        detach(&tracked->buffers[i].range.buffer, deleted, &tracked->buffers[i].known);
    }
    for (size_t i = 0; i < AB_COUNT(tracked->uniform_buffers); i++) {
        ab_tracked_binding *binding = &tracked->uniform_buffers[i];
        detach(&binding->range.buffer, deleted, &binding->known);
    }
    ab_tracked_array *array = tracked->array;
    if (array == NULL) {
        return;
    }
    detach(&array->indices.range.buffer, deleted, &array->indices.known);
    array->has_vertex &= array->vertex.buffer.name != deleted.name;
    for (uint32_t i = 0; i < AB_MAX_ATTRIBUTES; i++) {
        bool known = true;
        if (detach(&array->attributes[i].buffer, deleted, &known)) {
            array->attributes[i].pointer = 0; /* so that the offset is not taken for an address */
        }
        array->known &= ~((uint32_t)!known << i);
    }
}

/* Once the driver has the call, another context may be given the name. Deleting also unmaps, and a
 * vertex array may go on using the buffer. */
void ab_before_delete_buffers(ab_layer *layer, GLsizei count, const GLuint *names)
{
    ab_know_array(layer);
    for (GLsizei i = 0; i < count && names != NULL; i++) {
        if (names[i] != 0) {
            ab_before_unmap(layer, 0, names[i]);
            const ab_buffer_record *record = ab_lock_buffer(layer, 0, names[i]);
            const ab_buffer_id deleted = {names[i], record != NULL ? record->id : 0};
            ab_store_delete(&layer->group->heap, &layer->group->buffers, names[i]);
            ab_unlock();
            unbind(&layer->tracked, deleted);
        }
    }
}

static bool only_reads(GLenum target)
{
    return target == GL_ARRAY_BUFFER || target == GL_ELEMENT_ARRAY_BUFFER ||
           target == GL_UNIFORM_BUFFER || target == GL_COPY_READ_BUFFER ||
           target == GL_COPY_WRITE_BUFFER || target == GL_PIXEL_UNPACK_BUFFER ||
           target == GL_DRAW_INDIRECT_BUFFER;
}

/* WebGL keeps an index buffer apart from all others, by its first binding. */
static bool suits_target(const ab_layer *layer, ab_buffer_record *record, GLenum target)
{
    const bool indices = target == GL_ELEMENT_ARRAY_BUFFER;
    record->first_target = record->first_target != 0 ? record->first_target : target;
    return !layer->gl->has[AB_HAS_WEBGL_RULES] ||
           indices == (record->first_target == GL_ELEMENT_ARRAY_BUFFER);
}

/* Whether this context has the target, as its first binding shows. */
static bool has_target(ab_layer *layer, GLenum target, GLuint name)
{
    if (target == GL_ARRAY_BUFFER || target == GL_ELEMENT_ARRAY_BUFFER || name == 0) {
        return true;
    }
    const uint32_t bit =
        1U << (ab_tracked_buffer(&layer->tracked, target) - layer->tracked.buffers);
    const GLenum binding = ab_buffer_binding_name(target);
    if ((layer->buffer_targets & bit) == 0 &&
        (binding == 0 || ab_gl_name(layer->gl, binding) == name)) {
        layer->buffer_targets |= bit;
    }
    return (layer->buffer_targets & bit) != 0;
}

/* Unknown for a name that the layer did not see made, which GL may reject. */
static ab_tracked_binding take_binding(ab_layer *layer, GLenum target, GLuint name)
{
    if (name == 0) {
        return (ab_tracked_binding){.known = true};
    }
    ab_group *group = layer->group;
    ab_lock();
    ab_buffer_record *record = ab_table_find(&group->buffers.records, name);
    const bool takes = record != NULL && suits_target(layer, record, target);
    const ab_tracked_binding binding = {takes, {{name, record != NULL ? record->id : 0}, 0}};
    record = only_reads(target) ? NULL : ab_store_obtain(&group->heap, &group->buffers, name);
    if (record != NULL) {
        record->gpu_writes = true;
    }
    ab_unlock();
    return binding;
}

void ab_after_bind_buffer(ab_layer *layer, GLenum target, GLuint name)
{
    if (target == GL_ELEMENT_ARRAY_BUFFER) {
        ab_know_array(layer);
    }
    const ab_tracked_binding binding = take_binding(layer, target, name);
    ab_tracked_binding *known = ab_tracked_buffer(&layer->tracked, target);
    if (known == NULL) {
        return;
    }
    *known = binding;
    known->known = binding.known && has_target(layer, target, name);

    /* Asked later, the name could be that of another buffer. */
    if (!binding.known && target == GL_ELEMENT_ARRAY_BUFFER &&
        ab_gl_name(layer->gl, GL_ELEMENT_ARRAY_BUFFER_BINDING) == name) {
        known->range.buffer.id = ab_identify_buffer(layer, name, UINT64_MAX);
        known->known = true;
    }
}

void ab_after_bind_range(ab_layer *layer, GLenum target, GLuint index, GLuint name, GLintptr offset,
                         GLsizeiptr size)
{
    ab_tracked_binding binding = take_binding(layer, target, name);
    const ab_limits *limits = &layer->limits;

    /* The other targets hold only buffers of which nothing is kept. */
    if (target == GL_UNIFORM_BUFFER) {
        binding.known &= index < (GLuint)limits->uniform_buffers && size > 0 && offset >= 0 &&
                         offset % limits->uniform_alignment == 0;
    } else {
        binding.known &= !only_reads(target);
    }
    ab_tracked_binding *generic = ab_tracked_buffer(&layer->tracked, target);
    if (generic != NULL) {
        *generic = binding;
    }
    if (target == GL_UNIFORM_BUFFER && index < AB_TRACKED_UNIFORM_BUFFERS) {
        binding.range.offset = (size_t)offset;
        layer->tracked.uniform_buffers[index] = binding;
    }
}

void ab_after_bind_ranges(ab_layer *layer, GLenum target, GLsizei count, const GLuint *names)
{
    for (GLsizei i = 0; i < count && names != NULL; i++) {
        take_binding(layer, target, names[i]);
    }
    if (target == GL_UNIFORM_BUFFER) {
        memset(layer->tracked.uniform_buffers, 0, sizeof layer->tracked.uniform_buffers);
    }
}

/* A copy starts with a buffer's first emulated draw. But ES 2.0 cannot read a buffer then, and a
 * renderer that makes small ones for each frame would wait for every one. */
static bool wants_copy(ab_layer *layer, const ab_buffer_record *record, GLenum target)
{
    const bool holds_vertices = target == GL_ARRAY_BUFFER || target == GL_ELEMENT_ARRAY_BUFFER ||
                                target == GL_UNIFORM_BUFFER || target == 0;
    const bool early =
        (layer->group->buffers.copies_wanted && record->size <= MAX_UNASKED_SIZE) ||
        (!ab_host_can_read_buffers(ab_layer_host(layer)) && ab_layer_may_split(layer));
    return !record->gpu_writes && !record->adds_read && record->size <= AB_MAX_COPY_SIZE &&
           (record->wanted || (holds_vertices && early));
}

/* GL unmaps a buffer that gets new storage. What is not given reads as zero, as WebGL has it. */
static void define(ab_layer *layer, ab_buffer_record *record, GLenum target, size_t size,
                   const void *data)
{
    ab_group *group = layer->group;
    record->changes++;
    record->size = size;
    record->mapping = (ab_buffer_mapping){0};
    const bool wanted = wants_copy(layer, record, target);
    if (record->copy != NULL && (!wanted || record->copy->capacity < size)) {
        ab_store_return_copy(&group->heap, &group->buffers, record->copy);
        record->copy = NULL;
    }
    if (wanted && record->copy == NULL) {
        record->copy = ab_store_take_copy(&group->heap, &group->buffers, size);
    }
    ab_buffer_copy *copy = record->copy;
    record->copied = copy != NULL;
    if (copy != NULL && data != NULL) {
        memcpy(copy->bytes, data, size);
        ab_copy_note_written(copy, size);
    } else if (copy != NULL) {
        memset(copy->bytes, 0, copy->written);
        copy->written = 0;
    }
}

static void lose(ab_buffer_record *record)
{
    record->changes++;
    record->copied = false;
    record->mapping.readable = false; /* GL's write may still be on its way */
}

/* The usages are 0x88E0 to 0x88EA, but for every fourth. ES 2.0 has only those for drawing. */
void ab_after_buffer_data(ab_layer *layer, GLenum target, GLuint name, GLsizeiptr size,
                          const void *data, GLenum usage)
{
    const ab_gl *gl = layer->gl;
    const bool valid = size >= 0 && usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY &&
                       usage % 4 <= (gl->es && gl->version < 30 ? 0U : 2U);
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    if (record != NULL && valid && !record->immutable) {
        define(layer, record, target, (size_t)size, data);
    }
    ab_unlock();
}

void ab_after_buffer_storage(ab_layer *layer, GLenum target, GLuint name, GLsizeiptr size,
                             const void *data, GLbitfield flags)
{
    const GLbitfield mapping = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT;
    const GLbitfield common = mapping | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT |
                              GL_DYNAMIC_STORAGE_BIT | GL_CLIENT_STORAGE_BIT;
    const bool valid = size > 0 && layer->gl->has[AB_HAS_BUFFER_STORAGE] &&
                       ((flags & GL_MAP_PERSISTENT_BIT) != 0 ? (flags & mapping) != 0
                                                             : (flags & GL_MAP_COHERENT_BIT) == 0);
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    if (record != NULL && !record->immutable) {
        record->immutable = valid && (flags & ~common) == 0;
        record->gpu_writes |= (flags & ~common) != 0; /* sparse, or else an error */
        record->adds_read &= record->immutable;
        if (record->immutable) {
            define(layer, record, target, (size_t)size, data);
        }
    }
    ab_unlock();
}

void ab_after_sub_data(ab_layer *layer, GLenum target, GLuint name, GLintptr offset,
                       GLsizeiptr size, const void *data)
{
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    if (record != NULL && record->copied && record->mapping.pointer == NULL) {
        record->changes++;
        if (offset >= 0 && size >= 0 && (size_t)offset <= record->size &&
            (size_t)size <= record->size - (size_t)offset && data != NULL &&
            (!record->immutable || (record->flags & GL_DYNAMIC_STORAGE_BIT) != 0)) {
            memcpy(record->copy->bytes + offset, data, (size_t)size);
            ab_copy_note_written(record->copy, (size_t)offset + (size_t)size);
        }
    } else if (record != NULL) {
        lose(record);
    }
    ab_unlock();
}

void ab_forget_buffer(ab_layer *layer, GLenum target, GLuint name, bool lasting)
{
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    if (record != NULL) {
        lose(record);
        record->gpu_writes |= lasting;
    }
    ab_unlock();
}
