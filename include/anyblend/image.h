/*! @file
 * @brief Blending images in memory, with no GL.
 */
#ifndef ANYBLEND_IMAGE_H
#define ANYBLEND_IMAGE_H

#include "state.h"

#ifdef __cplusplus
extern "C" {
#endif

/*! @defgroup image Images
 * @brief Blending images in memory, with no GL.
 * @{
 */

/*! @brief The layout of a pixel. A packed pixel is one integer in the machine's byte order. */
typedef enum ab_format {
    AB_FORMAT_RGBA8 = 0,        /*!< Four bytes: red, green, blue, alpha. */
    AB_FORMAT_BGRA8 = 1,        /*!< Four bytes: blue, green, red, alpha. */
    AB_FORMAT_SRGB8_ALPHA8 = 2, /*!< As RGBA8, with the colour encoded as sRGB. */
    AB_FORMAT_RGB565 = 3,       /*!< Packed as `GL_UNSIGNED_SHORT_5_6_5`. */
    AB_FORMAT_RGBA4 = 4,        /*!< Packed as `GL_UNSIGNED_SHORT_4_4_4_4`. */
    AB_FORMAT_RGB10_A2 = 5,     /*!< Packed as `GL_UNSIGNED_INT_2_10_10_10_REV`. */
    AB_FORMAT_RGBA16F = 6,      /*!< Four 16-bit floats. */
    AB_FORMAT_RGBA32F = 7,      /*!< Four 32-bit floats. */
    AB_ENUM_32_BITS(AB_FORMAT_RGBA8)
} ab_format;

/*! @brief An instruction set that the blending code is compiled for. All give the same bytes. */
typedef enum ab_cpu_tier {
    AB_CPU_AUTO = 0,     /*!< The widest that the processor has. */
    AB_CPU_PORTABLE = 1, /*!< Plain C, for any processor. */
    AB_CPU_SSE = 2,      /*!< SSE4.1, on x86-64. */
    AB_CPU_AVX2 = 3,     /*!< AVX2 and F16C, on x86-64. */
    AB_CPU_AVX512 = 4,   /*!< AVX-512 F, BW and DQ, on x86-64. */
    AB_CPU_NEON = 5,     /*!< NEON, on 64-bit ARM. */
    AB_ENUM_32_BITS(AB_CPU_AUTO)
} ab_cpu_tier;

/*! @brief A rectangle of pixels in your memory.
 *
 * For part of a larger image, point `pixels` at that part and give the larger image's stride.
 */
typedef struct ab_image {
    void *pixels;         /*!< The first row, at any alignment. A source's pixels are only read. */
    int32_t width;        /*!< The width in pixels. */
    int32_t height;       /*!< The height in pixels. */
    ptrdiff_t stride;     /*!< Bytes from one row to the next, or 0 for no gap. May be negative. */
    ab_format format;     /*!< The layout of each pixel. */
    uint32_t reserved[3]; /*!< Must be zero. */
} ab_image;

/*! @brief The options of @ref ab_blend_image_with. */
typedef struct ab_image_options {
    uint32_t target;               /*!< Which of the state's targets to blend with. */
    ab_cpu_tier tier;              /*!< Forces an instruction set. */
    const ab_image *second_source; /*!< The image that the dual-source factors read. */
    uintptr_t reserved[4];         /*!< Must be zero. */
} ab_image_options;

/*! @brief Blends one image onto another.
 *
 * The images must have the same size, and may differ in format. They must either be the very same
 * pixels or share no memory. The function allocates nothing.
 *
 * An sRGB image is decoded, so it blends in linear light. On a fixed-point destination, a float
 * source is clamped to [0, 1] and NaN counts as 0. On a float destination nothing is clamped, and a
 * Zero factor drops its term even where that is infinite or NaN.
 *
 * @param[in] state The blend state. Its target 0 is used.
 * @param[in] source The image to blend.
 * @param[in] destination The image to blend onto. Its pixels receive the result.
 * @param[out] error Receives the cause of a failure. On success its message is the warning of
 * @ref ab_state_validate, or empty. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, also for a dual-source factor without a second source;
 * @ref AB_ERROR_STATE; @ref AB_ERROR_FORMAT for a logic operation on a float or sRGB destination.
 * @threads Any thread. Several threads may work on one image, each on its own rows.
 */
AB_API ab_result ab_blend_image(const ab_state *state, const ab_image *source,
                                const ab_image *destination, ab_error *error);

/*! @brief Blends as @ref ab_blend_image does, with a choice of target, instruction set or second
 * source.
 *
 * @param[in] state The blend state.
 * @param[in] source The image to blend.
 * @param[in] destination The image to blend onto. Its pixels receive the result.
 * @param[in] options The options, or NULL for the defaults.
 * @param[out] error As for @ref ab_blend_image.
 * @return @ref AB_OK, or one of the errors below.
 * @errors Those of @ref ab_blend_image; @ref AB_ERROR_ROUTE_UNAVAILABLE for a tier that this
 * processor lacks.
 * @threads Any thread. Several threads may work on one image, each on its own rows.
 */
AB_API ab_result ab_blend_image_with(const ab_state *state, const ab_image *source,
                                     const ab_image *destination, const ab_image_options *options,
                                     ab_error *error);

/*! @brief A state that is checked and made ready for two formats, by @ref ab_prepare_spans.
 *
 * It owns nothing, and may be copied. It is good only in the process that prepared it.
 */
typedef struct ab_span_blender {
    uint64_t opaque[48]; /*!< The library's own. */
} ab_span_blender;

/*! @brief Checks a state once, for many calls of @ref ab_blend_span.
 *
 * @param[in] state The blend state, which is not needed afterwards.
 * @param[in] source The format of the pixels to blend.
 * @param[in] destination The format of the pixels to blend onto.
 * @param[in] options The options, without a second source; or NULL for the defaults.
 * @param[out] blender Receives the result. A failure leaves it as it was.
 * @param[out] error As for @ref ab_blend_image.
 * @return @ref AB_OK, or one of the errors below.
 * @errors Those of @ref ab_blend_image_with. A dual-source factor is @ref AB_ERROR_ARGUMENT.
 * @threads Any thread.
 */
AB_API ab_result ab_prepare_spans(const ab_state *state, ab_format source, ab_format destination,
                                  const ab_image_options *options, ab_span_blender *blender,
                                  ab_error *error);

/*! @brief Blends a row of pixels, with the same result as @ref ab_blend_image and less work for
 * each call. It is for short rows, such as a software rasterizer's.
 *
 * @param[in] blender What @ref ab_prepare_spans gave.
 * @param[in] source The pixels to blend, at any alignment.
 * @param[in,out] destination The pixels to blend onto: the very same ones, or wholly others.
 * @param[in] count The number of pixels in each.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT.
 * @threads Any thread. Several threads may share a blender.
 */
AB_API ab_result ab_blend_span(const ab_span_blender *blender, const void *source,
                               void *destination, int32_t count, ab_error *error);

/*! @brief Returns the instruction set that @ref AB_CPU_AUTO selects.
 *
 * @return The widest tier that this build has and this processor runs.
 * @errors None.
 * @threads Any thread.
 */
AB_API ab_cpu_tier ab_cpu_best_tier(void);

/*! @brief Tells whether an instruction set can be used.
 *
 * @param[in] tier Any value.
 * @return True if this build has the tier and this processor runs it, and for @ref AB_CPU_AUTO.
 * @errors None.
 * @threads Any thread.
 */
AB_API bool ab_cpu_has_tier(ab_cpu_tier tier);

/*! @brief Returns the name of an instruction set.
 *
 * @param[in] tier Any value. To list every tier, count up from 0 until the result is NULL.
 * @return The name in lower case, such as "avx2", or NULL past the last tier.
 * @errors None.
 * @ownership The string is static.
 * @threads Any thread.
 */
AB_API const char *ab_cpu_tier_name(ab_cpu_tier tier);

/*! @} */

#ifdef __cplusplus
}
#endif

#endif
