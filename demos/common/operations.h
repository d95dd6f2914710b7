/* The library's operations, as the demos list them. */
#ifndef DEMOS_COMMON_OPERATIONS_H
#define DEMOS_COMMON_OPERATIONS_H

#include <anyblend/state.h>

enum {
    COMPOSITION_COUNT = 14
};

/* The library's table is the only list, so that a new operation shows up by itself. */
static inline int operation_count(void)
{
    int count = AB_OP_ADD + 1;
    while (ab_op_name((ab_op)count) != NULL) {
        count++;
    }
    return count;
}

/* State text for Normal under each Porter-Duff operator, then under each other overlap. The word
 * after the space names it. */
static inline const char *composition_text(int index)
{
    static const char *const texts[] = {
        "BlendCompose SrcOver",  "BlendCompose Clear",   "BlendCompose Src",
        "BlendCompose Dst",      "BlendCompose DstOver", "BlendCompose SrcIn",
        "BlendCompose DstIn",    "BlendCompose SrcOut",  "BlendCompose DstOut",
        "BlendCompose SrcAtop",  "BlendCompose DstAtop", "BlendCompose Xor",
        "BlendOverlap Conjoint", "BlendOverlap Disjoint"};
    return texts[index];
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
