/* A share group's buffers, and the copies that it keeps of some. The caller of each function here
 * holds the lock. */
#ifndef AB_LAYER_BUFFER_STORE_H
#define AB_LAYER_BUFFER_STORE_H

#include "backend/gl/arrays.h"
#include "backend/layer/table.h"

typedef struct ab_buffer_copy {
    struct ab_buffer_copy *next;
    uint8_t *bytes; /* aligned as GL aligns a mapping */
    size_t capacity;
    size_t written; /* all past this is zero */
} ab_buffer_copy;

typedef struct ab_buffer_mapping {
    uint8_t *pointer; /* the driver's; NULL while it is not mapped */
    size_t offset;
    size_t length;
    GLbitfield access; /* as the program asked */
    bool replaced;     /* the program writes to the copy instead */
    bool readable;
} ab_buffer_mapping;

typedef struct ab_buffer_record {
    uint32_t name;
    uint64_t id;      /* the clock when it was made, or first seen */
    uint64_t changes; /* counts the calls that may have changed its bytes */
    size_t size;
    GLenum first_target;
    bool immutable;
    GLbitfield flags; /* of immutable storage, as the program asked */
    bool adds_read;   /* to those, for the layer */
    bool gpu_writes;  /* it has been bound where the GPU may write */
    bool wanted;      /* a draw has asked for its bytes */
    uint32_t reads;   /* times that it was read back for that */

    ab_buffer_copy *copy;
    bool copied; /* `copy` holds its bytes */
    ab_buffer_mapping mapping;
} ab_buffer_record;

typedef struct ab_buffer_store {
    ab_table records;
    uint64_t clock;
    uint64_t deleted_at[256]; /* the latest deletion among the names with each low byte */
    bool copies_wanted;       /* some draw has asked for some buffer's bytes */

    /* A copy that another thread gives up is not used again while any draw may be reading it. */
    uint32_t readers;
    ab_buffer_copy *spare;
} ab_buffer_store;

/* NULL for a buffer that has been deleted. */
ab_buffer_record *ab_store_find(const ab_buffer_store *store, ab_buffer_id buffer);

/* Finds the buffer of that name, or adds one. NULL where memory runs out. */
ab_buffer_record *ab_store_obtain(const ab_heap *heap, ab_buffer_store *store, GLuint name);
void ab_store_delete(const ab_heap *heap, ab_buffer_store *store, GLuint name);

/* A copy of at least this size, all zero; or NULL. */
ab_buffer_copy *ab_store_take_copy(const ab_heap *heap, ab_buffer_store *store, size_t size);
void ab_store_return_copy(const ab_heap *heap, ab_buffer_store *store, ab_buffer_copy *copy);

void ab_store_release(const ab_heap *heap, ab_buffer_store *store);

static inline void ab_copy_note_written(ab_buffer_copy *copy, size_t end)
{
    copy->written = end > copy->written ? end : copy->written;
}

#endif
