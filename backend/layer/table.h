/* Records by the name of a GL object. Each record begins with that name, as a uint32_t. */
#ifndef AB_LAYER_TABLE_H
#define AB_LAYER_TABLE_H

#include "fallback/base/memory.h"

/* Zeroed, it is empty. A record stays where it is until it is removed. */
typedef struct ab_table {
    ab_buffer records; /* pointers, in the order of their names */
    size_t count;

    /* Some removed records are used again, for objects that a renderer makes in each frame. They
     * must all have one size. */
    bool recycles;
    uint32_t spare_count;
    void *spares[16];
} ab_table;

static inline void *ab_table_at(const ab_table *table, size_t index)
{
    return ((void **)table->records.data)[index];
}

void *ab_table_find(const ab_table *table, uint32_t name);

/* Finds the record, or adds one that is zeroed but for its name. NULL where memory runs out. */
void *ab_table_obtain(const ab_heap *heap, ab_table *table, uint32_t name, size_t size);

/* Releases the record itself, and with the last one the memory of a table that does not recycle. */
void ab_table_remove(const ab_heap *heap, ab_table *table, void *record);

/* Releases all its records, but nothing that they point to. */
void ab_table_release(const ab_heap *heap, ab_table *table);

#endif
