/* The cpu route draws the source colours into the target itself and reads them back, since GL does
 * not promise that any other framebuffer gets the same fragments. A target may hold fewer bits
 * than the blend needs of the source, so that can take several passes; see transfer.glsl. */
#ifndef AB_ROUTES_CPU_SOURCE_H
#define AB_ROUTES_CPU_SOURCE_H

#include "backend/routes/cpu_transfer.h"

/* Where one channel of a pass belongs in the source's 32-bit components. */
typedef struct ab_digit {
    bool used;
    uint8_t component;
    uint8_t shift;
} ab_digit;

typedef struct ab_source_pass {
    ab_digit digits[4];
    float uniform[3][4]; /* AB_UNIFORM_TRANSFER */
    bool in_place;       /* its pixels, as they are read, are the source's */
} ab_source_pass;

/* Lists the passes for one target. */
typedef struct ab_source_reader {
    const ab_surface *surface;
    const ab_transfer *transfer;
    uint32_t carriers;   /* the ab_channel bits that a pass can write */
    uint32_t components; /* those that the blend needs of the source */
    uint8_t bits[4];     /* of each component */
    bool cuts_integers;
    uint32_t passes;
    uint32_t component; /* the next digit's */
    uint32_t shift;
} ab_source_reader;

/* `target` is the whole blend, and `masked` what the driver's write mask keeps. */
ab_source_reader ab_source_reader_make(const ab_target_blend *target, uint32_t masked,
                                       const ab_surface *surface, const ab_transfer *transfer);

/* False after the last pass. */
bool ab_source_next_pass(ab_source_reader *reader, ab_source_pass *pass);

/* Adds the digits in a pass's `count` pixels, unless it is in place, to the source. */
void ab_source_add_pass(const ab_source_reader *reader, const ab_source_pass *pass,
                        const void *pixels, void *source, size_t count);

/* Leaves the source as the kernels take it: bytes where the transfer says so, else floats. */
void ab_source_finish(const ab_source_reader *reader, void *source, size_t count);

#endif
