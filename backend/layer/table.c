#include "backend/layer/table.h"

#include "fallback/base/error.h"

#include <string.h>

static uint32_t name_of(const void *record)
{
    return *(const uint32_t *)record;
}

/* Where the name is, or would go. */
static size_t locate(const ab_table *table, uint32_t name)
{
    size_t low = 0;
    for (size_t high = table->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (name_of(ab_table_at(table, middle)) < name) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

void *ab_table_find(const ab_table *table, uint32_t name)
{
    const size_t at = locate(table, name);
    return at < table->count && name_of(ab_table_at(table, at)) == name ? ab_table_at(table, at)
                                                                        : NULL;
}

void *ab_table_obtain(const ab_heap *heap, ab_table *table, uint32_t name, size_t size)
{
    uint32_t *record = ab_table_find(table, name);
    if (record != NULL) {
        return record;
    }
    record = table->spare_count > 0 ? memset(table->spares[--table->spare_count], 0, size)
                                    : ab_allocate(heap, 1, size);
    void **records =
        record != NULL ? ab_buffer_reserve(heap, &table->records, table->count + 1, sizeof *records)
                       : NULL;
    if (records == NULL) {
        ab_release(heap, record);
        return NULL;
    }
    const size_t at = locate(table, name);
    memmove(records + at + 1, records + at, (table->count++ - at) * sizeof *records);
    records[at] = record;
    *record = name;
    return record;
}

void ab_table_remove(const ab_heap *heap, ab_table *table, void *record)
{
    void **records = table->records.data;
    const size_t at = locate(table, name_of(record));
    memmove(records + at, records + at + 1, (--table->count - at) * sizeof *records);
    if (table->recycles && table->spare_count < AB_COUNT(table->spares)) {
        table->spares[table->spare_count++] = record;
        return;
    }
    ab_release(heap, record);
    if (table->count == 0) {
        ab_buffer_release(heap, &table->records);
    }
}

void ab_table_release(const ab_heap *heap, ab_table *table)
{
    while (table->count > 0) {
        ab_release(heap, ab_table_at(table, --table->count));
    }
    while (table->spare_count > 0) {
        ab_release(heap, table->spares[--table->spare_count]);
    }
    ab_buffer_release(heap, &table->records);
}
