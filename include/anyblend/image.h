/* Blending images in memory, with no GL. */
#ifndef ANYBLEND_IMAGE_H
#define ANYBLEND_IMAGE_H

#include "state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Packed formats are native-endian words laid out as GL's types of the same name. */
typedef enum ab_format {
    AB_FORMAT_RGBA8 = 0,
    AB_FORMAT_BGRA8 = 1,
    AB_FORMAT_SRGB8_ALPHA8 = 2,
    AB_FORMAT_RGB565 = 3,   /* UNSIGNED_SHORT_5_6_5 */
    AB_FORMAT_RGBA4 = 4,    /* UNSIGNED_SHORT_4_4_4_4 */
    AB_FORMAT_RGB10_A2 = 5, /* UNSIGNED_INT_2_10_10_10_REV */
    AB_FORMAT_RGBA16F = 6,
    AB_FORMAT_RGBA32F = 7,
    AB_ENUM_32_BITS(AB_FORMAT_RGBA8)
} ab_format;

/* The instruction sets that the kernels are compiled for. All give the same bytes. */
typedef enum ab_cpu_tier {
    AB_CPU_AUTO = 0,
    AB_CPU_PORTABLE = 1,
    AB_CPU_SSE = 2,
    AB_CPU_AVX2 = 3,
    AB_CPU_AVX512 = 4,
    AB_CPU_NEON = 5,
    AB_ENUM_32_BITS(AB_CPU_AUTO)
} ab_cpu_tier;

typedef struct ab_image {
    void *pixels; /* the first row, at any alignment; a source's are only read */
    int32_t width;
    int32_t height;
    ptrdiff_t stride; /* bytes from one row to the next; may be negative; 0: rows are packed */
    ab_format format;
    uint32_t reserved[3];
} ab_image;

typedef struct ab_image_options {
    uint32_t target;               /* which of the state's targets applies */
    ab_cpu_tier tier;              /* forces an instruction set */
    const ab_image *second_source; /* for the dual-source factors */
    uintptr_t reserved[4];
} ab_image_options;

/* Blends `source` onto `destination` with the state's target 0. The images have the same size, may
 * differ in format, and either are the same pixels or share none. It allocates nothing.
 * An sRGB image is decoded, so the blend is in linear light. On a fixed-point destination a float
 * source is clamped to [0, 1], and NaN counts as 0. On a float one nothing is clamped, and a Zero
 * factor drops its term even where that is infinite or NaN.
 * On success `error` holds ab_state_validate's warning, or an empty message.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_STATE, AB_ERROR_FORMAT for a logic operation on a float or
 * sRGB destination. Ownership: none. Threads: any; threads may share an image by rows. */
AB_API ab_result ab_blend_image(const ab_state *state, const ab_image *source,
                                const ab_image *destination, ab_error *error);

/* ab_blend_image with options, which may be NULL.
 * Errors: also AB_ERROR_ROUTE_UNAVAILABLE for a tier that this processor lacks.
 * Ownership: none. Threads: as ab_blend_image. */
AB_API ab_result ab_blend_image_with(const ab_state *state, const ab_image *source,
                                     const ab_image *destination, const ab_image_options *options,
                                     ab_error *error);

/* The tier that AB_CPU_AUTO selects, and whether a tier runs on this processor.
 * Errors: none. Ownership: none. Threads: any. */
AB_API ab_cpu_tier ab_cpu_best_tier(void);
AB_API bool ab_cpu_has_tier(ab_cpu_tier tier);

/* A tier's name in lower case. Errors: NULL past the last one.
 * Ownership: a static string. Threads: any. */
AB_API const char *ab_cpu_tier_name(ab_cpu_tier tier);

#ifdef __cplusplus
}
#endif

#endif
