/* The forms in which the cpu route's pixels travel between GL and the kernels. */
#ifndef AB_ROUTES_CPU_TRANSFER_H
#define AB_ROUTES_CPU_TRANSFER_H

#include "backend/gl/formats.h"
#include "fallback/base/blend.h"

typedef enum ab_transfer_format {
    AB_TRANSFER_BYTES,
    AB_TRANSFER_PACKED, /* reads only: 10, 10, 10 and 2 bits */
    AB_TRANSFER_FLOATS,
    AB_TRANSFER_INTEGERS
} ab_transfer_format;

/* How much of the source colour the blend needs. */
typedef enum ab_source_precision {
    AB_SOURCE_STEPS, /* rounded to the target's own steps */
    AB_SOURCE_BYTES,
    AB_SOURCE_EXACT
} ab_source_precision;

typedef struct ab_transfer {
    ab_source_precision source;
    ab_transfer_format read;  /* the target */
    ab_transfer_format write; /* the result */
    bool direct;              /* the kernels take the destination's bytes as they are */
    bool byte_source;         /* and the source as bytes, not as floats */
} ab_transfer;

/* False where the context cannot carry this target's pixels exactly. */
bool ab_choose_transfer(const ab_gl *gl, const ab_target_blend *target, const ab_surface *surface,
                        ab_transfer *transfer);

/* What a texture holds that takes this format to or from the target. */
ab_surface ab_transfer_surface(ab_transfer_format format, ab_storage target);

/* The bytes of one pixel. */
size_t ab_transfer_size(ab_transfer_format format);

/* These two work in place, on memory with room for four floats a pixel. */

/* Bytes or packed pixels to floats that lie on the surface's own steps. */
void ab_widen_pixels(void *pixels, size_t count, ab_transfer_format format,
                     const ab_surface *surface);

/* Floats to the surface's own steps, left as floats or made bytes. */
void ab_narrow_pixels(void *pixels, size_t count, ab_transfer_format format,
                      const ab_surface *surface);

#endif
