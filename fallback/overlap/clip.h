/* Bounds the visible part of a primitive that floats cannot project: one that reaches behind the
 * eye, or far off the screen. */
#ifndef AB_OVERLAP_CLIP_H
#define AB_OVERLAP_CLIP_H

#include "fallback/overlap/vertex.h"

enum {
    AB_HULL_POINTS = 16 /* four planes leave at most 7, but rounding may add some */
};

/* Whatever is drawn lies within `radius`, in x and in y, of the points' convex hull. */
typedef struct ab_hull {
    float x[AB_HULL_POINTS];
    float y[AB_HULL_POINTS];
    uint32_t count; /* 0: nothing is drawn */
    float radius;
} ab_hull;

/* `spread` is how far the primitive draws around itself, in cells. One that is not finite or that
 * passes through the eye has no defined picture, and gets the whole window. */
void ab_clip(const ab_view *view, const uint32_t *places, uint32_t corners, float spread,
             ab_hull *hull);

#endif
