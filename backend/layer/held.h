/* Lends the driver's blend state to an emulated draw, with GL calls only for what that changes. */
#ifndef AB_LAYER_HELD_H
#define AB_LAYER_HELD_H

#include "backend/layer/blend.h"

/* Zeroed, it is empty. */
typedef struct ab_held_blend {
    bool filled;
    ab_blend blend; /* the program's state when `cache` was made from it */
    ab_cache cache;
} ab_held_blend;

/* Tells the library's cache what the driver holds for the program's state. */
void ab_held_lend(const ab_gl *gl, const ab_blend *blend, ab_held_blend *held, ab_cache *cache);

/* Sends again whatever the library has changed since. */
void ab_held_restore(ab_gl *gl, const ab_held_blend *held, ab_cache *cache);

#endif
