/* Every allocation of the library goes through here. */
#ifndef AB_BASE_MEMORY_H
#define AB_BASE_MEMORY_H

#include <anyblend/base.h>

typedef struct ab_heap {
    ab_allocator allocator; /* zeroed: malloc and free */
    uint64_t *allocations;  /* counted up where not NULL */
} ab_heap;

/* Refuses an allocator that has only one of its two functions. */
ab_result ab_allocator_validate(const ab_allocator *allocator, ab_error *error);

/* Zeroed memory for `count` items, or NULL, also where the size overflows. */
void *ab_allocate(const ab_heap *heap, size_t count, size_t size);
void ab_release(const ab_heap *heap, void *memory);
char *ab_copy_string(const ab_heap *heap, const char *text);

/* Memory that grows and is used again. Zeroed, it is empty. */
typedef struct ab_buffer {
    void *data;
    size_t capacity; /* bytes */
} ab_buffer;

/* Makes room for `count` items, keeping the contents; new bytes are not zeroed. Returns the data,
 * or NULL with the buffer unchanged. Growth is geometric. */
void *ab_buffer_reserve(const ab_heap *heap, ab_buffer *buffer, size_t count, size_t size);
void ab_buffer_release(const ab_heap *heap, ab_buffer *buffer);

#endif
