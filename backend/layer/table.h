/* Records by the name of a GL object. Each record begins with that name, as a uint32_t. */
#ifndef AB_LAYER_TABLE_H
#define AB_LAYER_TABLE_H

#include "fallback/base/memory.h"

/* Zeroed, it is empty. A record stays where it is until it is removed. */
typedef struct ab_table {
    ab_buffer records; /* pointers, in the order of their names */
    size_t count;
} ab_table;

static inline void *ab_table_at(const ab_table *table, size_t index)
{
    return ((void **)table->records.data)[index];
}

void *ab_table_find(const ab_table *table, uint32_t name);

/* Finds the record, or adds one that is zeroed but for its name. NULL where memory runs out. */
void *ab_table_obtain(const ab_heap *heap, ab_table *table, uint32_t name, size_t size);

/* Releases the record itself, and with the last one the table's memory. */
void ab_table_remove(const ab_heap *heap, ab_table *table, void *record);

#endif
