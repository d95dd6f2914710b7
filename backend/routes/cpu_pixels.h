/* The forms in which the cpu route's pixels travel between GL and the kernels. */
#ifndef AB_ROUTES_CPU_PIXELS_H
#define AB_ROUTES_CPU_PIXELS_H

#include "backend/gl/formats.h"
#include "fallback/base/operations.h"

typedef enum ab_wire {
    AB_WIRE_BYTES,
    AB_WIRE_TWO_BYTES, /* sources only: see ab_wrap_part */
    AB_WIRE_PACKED,    /* destinations only: 10, 10, 10 and 2 bits */
    AB_WIRE_FLOATS,
    AB_WIRE_WORDS
} ab_wire;

typedef struct ab_wires {
    ab_wire source;
    ab_wire read;  /* the destination */
    ab_wire write; /* the result */
    bool direct;   /* the kernels take the destination's bytes as they are */
} ab_wires;

/* False where the context cannot carry this target's pixels exactly. */
bool ab_choose_wires(const ab_gl *gl, const ab_target_state *target, const ab_surface *surface,
                     ab_wires *wires);

/* What a texture holds that takes this wire to or from the target. */
ab_surface ab_wire_surface(ab_wire wire, ab_storage target);

/* The bytes of one pixel. */
size_t ab_wire_size(ab_wire wire);

/* These three work in place, on memory with room for four floats a pixel. */

/* The high bytes of all pixels, followed by their low bytes, to floats. */
void ab_join_bytes(void *pixels, size_t count);

/* Bytes or packed words to floats that lie on the surface's own steps. */
void ab_widen_pixels(void *pixels, size_t count, ab_wire wire, const ab_surface *surface);

/* Floats to the surface's own steps, left as floats or made bytes. */
void ab_narrow_pixels(void *pixels, size_t count, ab_wire wire, const ab_surface *surface);

#endif
