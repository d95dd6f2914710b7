/* The library's operations, as the demos list them. */
#ifndef DEMOS_COMMON_OPERATIONS_H
#define DEMOS_COMMON_OPERATIONS_H

#include <anyblend/state.h>

/* The library's table is the only list, so that a new operation shows up by itself. */
static inline int operation_count(void)
{
    int count = AB_OP_ADD + 1;
    while (ab_op_name((ab_op)count) != NULL) {
        count++;
    }
    return count;
}

static inline int preset_count(void)
{
    int count = 0;
    while (ab_preset_name((ab_preset)count) != NULL) {
        count++;
    }
    return count;
}

#endif
