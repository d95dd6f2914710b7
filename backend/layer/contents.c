#include "backend/layer/contents.h"

#include "backend/layer/tracking.h"

/* A buffer that keeps changing out of sight is cheaper to leave to the GPU. */
enum {
    MAX_READS = 8
};

ab_buffer_record *ab_lock_buffer(ab_layer *layer, GLenum target, GLuint name)
{
    if (target == GL_ELEMENT_ARRAY_BUFFER) {
        ab_know_array(layer);
    }
    const ab_buffer_id bound =
        target != 0 ? ab_host_bound_buffer(ab_layer_host(layer), target) : (ab_buffer_id){0};
    ab_lock();
    const ab_buffer_store *store = &layer->group->buffers;
    if (target != 0 && (bound.id != 0 || bound.name == 0)) {
        return ab_store_find(store, bound);
    }

    /* What is bound may be the buffer that now has the name, or one that was deleted. */
    ab_buffer_record *record = ab_table_find(&store->records, target != 0 ? bound.name : name);
    if (target != 0 && record != NULL) {
        record->gpu_writes = true;
    }
    return record;
}

uint64_t ab_identify_buffer(void *owner, GLuint name, uint64_t since)
{
    ab_group *group = ((ab_layer *)owner)->group;
    ab_buffer_store *store = &group->buffers;
    ab_lock();
    const ab_buffer_record *record = ab_table_find(&store->records, name);
    if (store->deleted_at[name % AB_COUNT(store->deleted_at)] <= since) {
        record = ab_store_obtain(&group->heap, store, name);
    } else if (record != NULL && record->id > since) {
        record = NULL;
    }
    const uint64_t id = record != NULL ? record->id : 0;
    ab_unlock();
    return id;
}

bool ab_buffer_exists(void *owner, ab_buffer_id buffer)
{
    ab_lock();
    const bool exists = ab_store_find(&((ab_layer *)owner)->group->buffers, buffer) != NULL;
    ab_unlock();
    return exists;
}

/* With neither bytes nor an obstacle, the buffer is to be read back. */
static ab_contents look_up(ab_layer *layer, ab_buffer_record *record)
{
    if (record == NULL || record->gpu_writes) {
        return (ab_contents){.missing = record == NULL ? "a buffer has been deleted"
                                                       : "the GPU may write to a buffer"};
    }
    const ab_buffer_mapping *mapping = &record->mapping;
    record->wanted = layer->group->buffers.copies_wanted = true;
    if (mapping->pointer != NULL && (mapping->access & GL_MAP_PERSISTENT_BIT) == 0) {
        return (ab_contents){.missing = "a buffer is mapped"};
    }
    if (record->copied) {
        return (ab_contents){record->copy->bytes, record->size, NULL};
    }
    if (mapping->pointer != NULL) {
        return mapping->readable && mapping->length == record->size
                   ? (ab_contents){mapping->pointer, mapping->length, NULL}
                   : (ab_contents){
                         .missing =
                             "a buffer is mapped in part, or cannot be read as it is mapped"};
    }
    return (ab_contents){
        .missing = !ab_host_can_read_buffers(ab_layer_host(layer))
                       ? "a buffer was filled before the layer kept copies"
                   : record->size > AB_MAX_COPY_SIZE ? "a buffer is too large to keep a copy of"
                   : record->reads >= MAX_READS      ? "a buffer keeps being written by the GPU"
                                                     : NULL};
}

/* Returns the copy, or NULL. WebGL binds an index buffer as nothing else. */
static ab_buffer_copy *read_back(ab_layer *layer, GLenum target, GLuint name, size_t *size)
{
    ab_host *host = ab_layer_host(layer);
    ab_group *group = layer->group;
    if (target != GL_ELEMENT_ARRAY_BUFFER) {
        target = layer->gl->has[AB_HAS_COPY_BUFFER] ? GL_COPY_READ_BUFFER : GL_ARRAY_BUFFER;
        ab_host_bind_buffer(host, target, name);
    }
    *size = ab_host_buffer_size(host, target);
    if (*size > AB_MAX_COPY_SIZE || ab_host_buffer_is_mapped(host, target)) {
        return NULL;
    }
    ab_lock();
    ab_buffer_copy *copy = ab_store_take_copy(&group->heap, &group->buffers, *size);
    ab_unlock();
    if (copy == NULL) {
        return NULL;
    }
    copy->written = *size;
    if (*size > 0 && ab_host_read_buffer(host, target, 0, *size, copy->bytes, NULL) != AB_OK) {
        ab_lock();
        ab_store_return_copy(&group->heap, &group->buffers, copy);
        ab_unlock();
        return NULL;
    }
    return copy;
}

ab_contents ab_buffer_contents(void *owner, GLenum target, ab_buffer_id buffer)
{
    ab_layer *layer = owner;
    ab_group *group = layer->group;
    ab_lock();
    group->buffers.readers += !layer->reads_buffers;
    layer->reads_buffers = true;
    ab_buffer_record *record = ab_store_find(&group->buffers, buffer);
    ab_contents contents = look_up(layer, record);
    const uint64_t changes = record != NULL ? record->changes : 0;
    ab_unlock();
    if (contents.bytes != NULL || contents.missing != NULL) {
        return contents;
    }

    layer->gl->counters.stall_cause = "a buffer is read back to start its copy";
    const uint32_t mark = ab_layer_host(layer)->count;
    size_t size = 0;
    ab_buffer_copy *copy = read_back(layer, target, buffer.name, &size);
    ab_host_restore(ab_layer_host(layer), mark);
    contents.missing = "a buffer could not be read back";

    ab_lock();
    record = ab_store_find(&group->buffers, buffer);
    if (record != NULL) {
        record->reads++;
    }
    if (record != NULL && copy != NULL && record->changes == changes) {
        ab_buffer_copy *old = record->copy;
        contents = (ab_contents){copy->bytes, size, NULL};
        record->copy = copy;
        record->copied = true;
        record->size = size;
        copy = old;
    }
    ab_store_return_copy(&group->heap, &group->buffers, copy);
    ab_unlock();
    return contents;
}

void ab_release_contents(ab_layer *layer)
{
    if (layer->reads_buffers) {
        ab_lock();
        layer->group->buffers.readers--;
        ab_unlock();
        layer->reads_buffers = false;
    }
}
