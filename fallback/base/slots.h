/* A set of targets is a mask, with a bit for each draw-buffer slot. */
#ifndef AB_BASE_SLOTS_H
#define AB_BASE_SLOTS_H

#include <anyblend/state.h>

/* Loops `slot` over the set bits of a mask of targets. */
#define AB_EACH_SLOT(slot, mask)                                                                   \
    for (uint32_t slot = ab_next_slot(mask, 0); (slot) < AB_MAX_TARGETS;                           \
         (slot) = ab_next_slot(mask, (slot) + 1))

static inline uint32_t ab_next_slot(uint32_t mask, uint32_t slot)
{
    if (mask >> slot == 0) {
        return AB_MAX_TARGETS;
    }
    while (slot < AB_MAX_TARGETS && (mask >> slot & 1U) == 0) {
        slot++;
    }
    return slot;
}

#endif
