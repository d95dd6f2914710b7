#include "backend/layer/mapping.h"

#include "backend/layer/contents.h"
#include "backend/layer/threads.h"

#include <string.h>

enum {
    NOT_WITH_READ =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT,
    WRITE_PERSISTENT = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT
};

static bool writes_persistently(GLbitfield bits)
{
    return (bits & (WRITE_PERSISTENT | GL_MAP_READ_BIT)) == WRITE_PERSISTENT;
}

/* Readable memory may be slower for the GPU, so pixels are left as they are. */
GLbitfield ab_before_buffer_storage(ab_layer *layer, GLenum target, GLuint name, GLbitfield flags)
{
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    const bool fresh = record != NULL && !record->immutable;
    const bool adds = fresh && writes_persistently(flags) && ab_layer_may_split(layer) &&
                      !record->gpu_writes && target != GL_PIXEL_UNPACK_BUFFER;
    if (fresh) {
        record->flags = flags;
        record->adds_read = adds;
    }
    ab_unlock();
    return adds ? flags | GL_MAP_READ_BIT : flags;
}

GLbitfield ab_before_map(ab_layer *layer, GLenum target, GLuint name, GLbitfield access)
{
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    GLbitfield given = access;
    if (record != NULL && record->mapping.pointer == NULL) {
        if (record->adds_read && (access & GL_MAP_READ_BIT) != 0) {
            given |= GL_MAP_INVALIDATE_RANGE_BIT; /* for the error that the program is due */
        } else if (record->adds_read && writes_persistently(access)) {
            given = (access | GL_MAP_READ_BIT) & ~(GLbitfield)NOT_WITH_READ;
        }
        record->mapping =
            (ab_buffer_mapping){.access = access, .readable = (given & GL_MAP_READ_BIT) != 0};
    }
    ab_unlock();
    return given;
}

static void *begin(ab_buffer_record *record, size_t offset, size_t length, void *pointer)
{
    ab_buffer_mapping *mapping = &record->mapping;
    mapping->pointer = pointer;
    mapping->offset = offset;
    mapping->length = length;
    if ((mapping->access & GL_MAP_WRITE_BIT) == 0) {
        return pointer;
    }
    record->changes++;
    record->copied &= (mapping->access & GL_MAP_PERSISTENT_BIT) == 0 && !record->gpu_writes &&
                      offset <= record->size && length <= record->size - offset;
    mapping->replaced = record->copied && !mapping->readable;
    if (record->copied) {
        ab_copy_note_written(record->copy, offset + length);
    }
    return mapping->replaced ? record->copy->bytes + offset : pointer;
}

void *ab_after_map(ab_layer *layer, GLenum target, GLuint name, GLintptr offset, GLsizeiptr length,
                   void *pointer)
{
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    if (record != NULL && pointer != NULL) {
        pointer = begin(record, (size_t)offset, (size_t)length, pointer);
    }
    ab_unlock();
    return pointer;
}

void *ab_after_map_whole(ab_layer *layer, GLenum target, GLuint name, GLenum access, void *pointer)
{
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    if (record != NULL && pointer != NULL) {
        record->mapping = (ab_buffer_mapping){.access = access == GL_READ_ONLY ? GL_MAP_READ_BIT
                                                                               : GL_MAP_WRITE_BIT,
                                              .readable = access != GL_WRITE_ONLY};
        pointer = begin(record, 0, record->size, pointer);
    }
    ab_unlock();
    return pointer;
}

/* Brings the driver's mapping and the copy into line, from the one that the program wrote. */
static void transfer(const ab_buffer_record *record, size_t offset, size_t length)
{
    const ab_buffer_mapping *mapping = &record->mapping;
    if (mapping->replaced) {
        memcpy(mapping->pointer + offset, record->copy->bytes + mapping->offset + offset, length);
    } else if (record->copied && (mapping->access & GL_MAP_WRITE_BIT) != 0) {
        memcpy(record->copy->bytes + mapping->offset + offset, mapping->pointer + offset, length);
    }
}

void ab_before_flush(ab_layer *layer, GLenum target, GLuint name, GLintptr offset,
                     GLsizeiptr length)
{
    const ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    if (record != NULL && record->mapping.pointer != NULL && offset >= 0 && length >= 0 &&
        (uint64_t)offset + (uint64_t)length <= record->mapping.length) {
        transfer(record, (size_t)offset, (size_t)length);
    }
    ab_unlock();
}

void ab_before_unmap(ab_layer *layer, GLenum target, GLuint name)
{
    ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    if (record != NULL && record->mapping.pointer != NULL) {
        if ((record->mapping.access & GL_MAP_FLUSH_EXPLICIT_BIT) == 0) {
            transfer(record, 0, record->mapping.length);
        }
        record->mapping = (ab_buffer_mapping){0};
    }
    ab_unlock();
}

void *ab_mapped_pointer(ab_layer *layer, GLenum target, GLuint name, void *drivers)
{
    const ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    void *pointer = record != NULL && record->mapping.replaced
                        ? record->copy->bytes + record->mapping.offset
                        : drivers;
    ab_unlock();
    return pointer;
}

GLint ab_buffer_access(ab_layer *layer, GLenum target, GLuint name, GLenum parameter, GLint drivers)
{
    const ab_buffer_record *record = ab_lock_buffer(layer, target, name);
    GLint value = drivers;
    if (record != NULL && record->adds_read && parameter == GL_BUFFER_STORAGE_FLAGS) {
        value = (GLint)record->flags;
    } else if (record != NULL && record->adds_read && record->mapping.pointer != NULL) {
        value = parameter == GL_BUFFER_ACCESS ? GL_WRITE_ONLY : (GLint)record->mapping.access;
    }
    ab_unlock();
    return value;
}
