/* Drawing order. A heap sort needs no memory, and the index as last key makes it stable. */
#include "backend/shaderlab/shader.h"

#include <math.h>

static bool draws_before(const ab_sort_key *keys, uint32_t a, uint32_t b)
{
    if (keys[a].queue != keys[b].queue) {
        return keys[a].queue < keys[b].queue;
    }
    if (keys[a].distance != keys[b].distance) {
        return (keys[a].distance < keys[b].distance) == (keys[a].queue <= AB_QUEUE_LAST_OPAQUE);
    }
    return a < b;
}

/* Puts `item` at `slot` of a heap whose top is drawn last, and lets it sink. */
static void sink(const ab_sort_key *keys, uint32_t *heap, size_t count, size_t slot, uint32_t item)
{
    while (slot < count / 2) {
        size_t child = 2 * slot + 1;
        child += child + 1 < count && draws_before(keys, heap[child], heap[child + 1]);
        if (!draws_before(keys, item, heap[child])) {
            break;
        }
        heap[slot] = heap[child];
        slot = child;
    }
    heap[slot] = item;
}

ab_result ab_sort_draws(const ab_sort_key *keys, size_t count, uint32_t *order, ab_error *error)
{
    if (count > 0 && (keys == NULL || order == NULL)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the keys or the order are NULL");
    }
    if (count > INT32_MAX) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "%zu draws are too many to sort", count);
    }
    for (size_t i = 0; i < count; i++) {
        if (isnan(keys[i].distance)) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "the distance of draw %zu is NaN", i);
        }
    }
    for (size_t i = count; i-- > 0;) {
        sink(keys, order, count, i, (uint32_t)i);
    }
    for (size_t left = count; left-- > 1;) {
        const uint32_t item = order[left];
        order[left] = order[0];
        sink(keys, order, left, 0, item);
    }
    return AB_OK;
}
