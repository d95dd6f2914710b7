#include "backend/layer/buffer_store.h"

#include <string.h>

enum {
    ALIGNMENT = 64, /* the least GL_MIN_MAP_BUFFER_ALIGNMENT */
    LEAST_CAPACITY = 4096,
    MAX_SPARES = 16,
    MAX_SPARE_CAPACITY = 4 << 20
};

ab_buffer_record *ab_store_find(const ab_buffer_store *store, ab_buffer_id buffer)
{
    ab_buffer_record *record = buffer.id != 0 ? ab_table_find(&store->records, buffer.name) : NULL;
    return record != NULL && record->id == buffer.id ? record : NULL;
}

ab_buffer_record *ab_store_obtain(const ab_heap *heap, ab_buffer_store *store, GLuint name)
{
    store->records.recycles = true;
    ab_buffer_record *record = ab_table_obtain(heap, &store->records, name, sizeof *record);
    if (record != NULL && record->id == 0) {
        record->id = ++store->clock;
    }
    return record;
}

void ab_store_delete(const ab_heap *heap, ab_buffer_store *store, GLuint name)
{
    ab_buffer_record *record = ab_table_find(&store->records, name);
    store->deleted_at[name % AB_COUNT(store->deleted_at)] = ++store->clock;
    if (record != NULL) {
        ab_store_return_copy(heap, store, record->copy);
        ab_table_remove(heap, &store->records, record);
    }
}

/* Small ones come in powers of two, so that a buffer whose size varies settles on one. */
static size_t capacity_for(size_t size)
{
    size_t capacity = LEAST_CAPACITY;
    while (capacity < size && capacity < MAX_SPARE_CAPACITY) {
        capacity *= 2;
    }
    return capacity < size ? size : capacity;
}

ab_buffer_copy *ab_store_take_copy(const ab_heap *heap, ab_buffer_store *store, size_t size)
{
    const size_t capacity = capacity_for(size);
    for (ab_buffer_copy **link = &store->spare; *link != NULL && store->readers == 0;) {
        ab_buffer_copy *copy = *link;
        if (copy->capacity >= capacity && copy->capacity / 16 <= capacity) {
            *link = copy->next;
            memset(copy->bytes, 0, copy->written);
            copy->written = 0;
            return copy;
        }
        link = &copy->next;
    }
    ab_buffer_copy *copy = ab_allocate(heap, 1, sizeof *copy + ALIGNMENT + capacity);
    if (copy != NULL) {
        uint8_t *start = (uint8_t *)(copy + 1);
        copy->bytes = start + (ALIGNMENT - (uintptr_t)start % ALIGNMENT);
        copy->capacity = capacity;
    }
    return copy;
}

void ab_store_return_copy(const ab_heap *heap, ab_buffer_store *store, ab_buffer_copy *copy)
{
    if (copy != NULL) {
        copy->next = store->spare;
        store->spare = copy;
    }
    uint32_t kept = 0;
    for (ab_buffer_copy **link = &store->spare; *link != NULL && store->readers == 0;) {
        ab_buffer_copy *each = *link;
        if (each->capacity <= MAX_SPARE_CAPACITY && kept++ < MAX_SPARES) {
            link = &each->next;
        } else {
            *link = each->next;
            ab_release(heap, each);
        }
    }
}

void ab_store_release(const ab_heap *heap, ab_buffer_store *store)
{
    for (size_t i = 0; i < store->records.count; i++) {
        ab_release(heap, ((ab_buffer_record *)ab_table_at(&store->records, i))->copy);
    }
    ab_table_release(heap, &store->records);
    while (store->spare != NULL) {
        ab_buffer_copy *copy = store->spare;
        store->spare = copy->next;
        ab_release(heap, copy);
    }
}
