#include "fallback/base/memory.h"

#include "fallback/base/error.h"

#include <stdlib.h>
#include <string.h>

ab_result ab_allocator_validate(const ab_allocator *allocator, ab_error *error)
{
    if ((allocator->allocate == NULL) != (allocator->release == NULL)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the allocator needs both `allocate` and `release`, or neither");
    }
    return AB_OK;
}

/* Half the address space, so that growing a buffer cannot overflow. */
static bool fits(size_t count, size_t size)
{
    return size == 0 || count <= SIZE_MAX / 2 / size;
}

static void *allocate_bytes(const ab_heap *heap, size_t size)
{
    if (heap->allocations != NULL) {
        ++*heap->allocations;
    }
    size = size > 0 ? size : 1;
    const ab_allocator *allocator = &heap->allocator;
    return allocator->allocate != NULL ? allocator->allocate(allocator->user, size) : malloc(size);
}

void *ab_allocate(const ab_heap *heap, size_t count, size_t size)
{
    void *memory = fits(count, size) ? allocate_bytes(heap, count * size) : NULL;
    return memory != NULL ? memset(memory, 0, count * size) : NULL;
}

void ab_release(const ab_heap *heap, void *memory)
{
    if (heap->allocator.release == NULL) {
        free(memory);
    } else if (memory != NULL) {
        heap->allocator.release(heap->allocator.user, memory);
    }
}

char *ab_copy_string(const ab_heap *heap, const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = allocate_bytes(heap, size);
    return copy != NULL ? memcpy(copy, text, size) : NULL;
}

void *ab_buffer_reserve(const ab_heap *heap, ab_buffer *buffer, size_t count, size_t size)
{
    if (!fits(count, size)) {
        return NULL;
    }
    const size_t needed = count * size;
    if (buffer->data != NULL && needed <= buffer->capacity) {
        return buffer->data;
    }

    const size_t grown = buffer->capacity + buffer->capacity / 2 + 64;
    const size_t capacity = needed > grown ? needed : grown;
    void *data = allocate_bytes(heap, capacity);
    if (data == NULL) {
        return NULL;
    }
    if (buffer->data != NULL) {
        memcpy(data, buffer->data, buffer->capacity);
        ab_release(heap, buffer->data);
    }
    *buffer = (ab_buffer){data, capacity};
    return data;
}

void ab_buffer_release(const ab_heap *heap, ab_buffer *buffer)
{
    ab_release(heap, buffer->data);
    *buffer = (ab_buffer){0};
}
