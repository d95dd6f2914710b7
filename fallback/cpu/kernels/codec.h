/* Between each format's pixels and planes of linear floats. Counts are whole blocks. */
#ifndef AB_CPU_KERNELS_CODEC_H
#define AB_CPU_KERNELS_CODEC_H

#include "fallback/cpu/kernels/lanes.h"

/* Fixed-point formats: a pixel is one integer, of two or four bytes. */

INLINE uints load_packed(const ab_format_row *format, const uint8_t *pixels, size_t i)
{
    return format->size == 2 ? load_shorts(pixels + 2 * i) : load_uints(pixels + 4 * i);
}

INLINE uint32_t largest_code(uint32_t bits)
{
    return (1U << bits) - 1;
}

/* A true division, so that equal fractions of different depths give equal floats. */
KERNEL void decode_unorm(const ab_format_row *row, int channel, const uint8_t *pixels, float *plane,
                         size_t count)
{
    const ab_format_row format = *row;
    const uint32_t shift = format.shift[channel];
    const uint32_t largest = largest_code(format.bits[channel]);
    for (size_t i = 0; i < count; i += LANES) {
        const uints code = load_packed(&format, pixels, i) >> shift & largest;
        store_reals(plane + i, largest == 0 ? splat(1) : to_reals(code) / (float)largest);
    }
}

/* 255 (1.055 x^(1 / 2.4) - 0.055), as a polynomial in the fourth root of x. It meets the curve at
 * six Chebyshev nodes, and is never 0.01 of a step from it. */
INLINE reals srgb_code(reals linear)
{
    static const float terms[] = {-16.003543F, 69.551822F, -142.17669F,
                                  317.27457F,  42.06837F,  -15.715575F};
    const reals root = square_root(square_root(linear));
    reals curve = terms[0] * root + terms[1];
    for (int i = 2; i < 6; i++) {
        curve = curve * root + terms[i];
    }
    return choose(less(linear, splat(0.0031308F)), linear * (12.92F * 255), curve);
}

INLINE uints encode_channel(const ab_format_row *format, int channel, const float *plane)
{
    const reals value = clamp(load_reals(plane), 1);
    const reals code = format->encoding == AB_ENCODING_SRGB && channel != AB_ALPHA
                           ? srgb_code(value)
                           : value * (float)largest_code(format->bits[channel]);
    return round_to_uints(code) << (uint32_t)format->shift[channel];
}

KERNEL void encode_packed(const ab_format_row *row, const ab_target_blend *target,
                          const ab_planes *planes, uint8_t *pixels, size_t count)
{
    const ab_format_row format = *row;
    uint32_t kept = 0;
    for (int channel = 0; channel < 4; channel++) {
        if (ab_keeps_channel(target, channel)) {
            kept |= largest_code(format.bits[channel]) << format.shift[channel];
        }
    }
    for (size_t i = 0; i < count; i += LANES) {
        const uints fresh = encode_channel(&format, 0, planes->channel[0] + i) |
                            encode_channel(&format, 1, planes->channel[1] + i) |
                            encode_channel(&format, 2, planes->channel[2] + i) |
                            encode_channel(&format, 3, planes->channel[3] + i);
        const uints result = choose_bits(splat_uint(kept), load_packed(&format, pixels, i), fresh);
        if (format.size == 2) {
            store_shorts(pixels + 2 * i, result);
        } else {
            store_uints(pixels + 4 * i, result);
        }
    }
}

/* Float formats */

#define FLOAT_NAN 0x7FC00000U

/* The `index`th vector of channels, as they lie in memory. */
INLINE uints load_channels(bool half, const uint8_t *pixels, size_t index)
{
    return half ? bits_of(load_halves(pixels + index * 2 * LANES))
                : load_uints(pixels + index * 4 * LANES);
}

/* Processors differ in which NaN an operation makes, so all are stored as one. */
INLINE void store_channels(bool half, uint8_t *pixels, size_t index, uints bits)
{
    const reals number = from_bits(bits);
    const reals value = choose(equal(number, number), number, from_bits(splat_uint(FLOAT_NAN)));
    if (half) {
        store_halves(pixels + index * 2 * LANES, value);
    } else {
        store_reals(pixels + index * 4 * LANES, value);
    }
}

KERNEL void decode_floats(bool half, const uint8_t *pixels, ab_planes *planes, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const uint8_t *from = pixels + i * (half ? 8 : 16);
        uints r = load_channels(half, from, 0);
        uints g = load_channels(half, from, 1);
        uints b = load_channels(half, from, 2);
        uints a = load_channels(half, from, 3);
        unzip(&r, &g);
        unzip(&b, &a);
        unzip(&r, &b);
        unzip(&g, &a);
        store_uints(planes->channel[0] + i, r);
        store_uints(planes->channel[1] + i, g);
        store_uints(planes->channel[2] + i, b);
        store_uints(planes->channel[3] + i, a);
    }
}

KERNEL void encode_floats(bool half, const ab_planes *planes, uint8_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        uint8_t *to = pixels + i * (half ? 8 : 16);
        uints r = load_uints(planes->channel[0] + i);
        uints g = load_uints(planes->channel[1] + i);
        uints b = load_uints(planes->channel[2] + i);
        uints a = load_uints(planes->channel[3] + i);
        zip(&g, &a);
        zip(&r, &b);
        zip(&b, &a);
        zip(&r, &g);
        store_channels(half, to, 0, r);
        store_channels(half, to, 1, g);
        store_channels(half, to, 2, b);
        store_channels(half, to, 3, a);
    }
}

/* A masked channel keeps its very bits, also those of a NaN. */
KERNEL void encode_masked_floats(const ab_format_row *format, const ab_target_blend *target,
                                 const ab_planes *planes, uint8_t *pixels, size_t count)
{
    uint8_t fresh[AB_RUN * 16];
    uint8_t kept[AB_BLOCK * 4];
    const size_t size = format->size;
    encode_floats(format->encoding == AB_ENCODING_HALF, planes, fresh, count);
    for (size_t i = 0; i < sizeof kept; i++) {
        kept[i] = ab_keeps_channel(target, (int)((size == 8 ? i / 2 : i / 4) % 4)) ? 0xFF : 0;
    }
    for (size_t at = 0; at < count * size; at += sizeof(uints)) {
        store_uints(pixels + at, choose_bits(load_uints(kept + at % sizeof kept),
                                             load_uints(pixels + at), load_uints(fresh + at)));
    }
}

/* Any format */

static void decode(const ab_format_row *format, const uint8_t *pixels, ab_planes *planes,
                   size_t count)
{
    if (ab_is_float(format)) {
        decode_floats(format->encoding == AB_ENCODING_HALF, pixels, planes, count);
        return;
    }
    const bool srgb = format->encoding == AB_ENCODING_SRGB;
    if (srgb) {
        ab_decode_srgb(pixels, planes, count);
    }
    for (int channel = srgb ? AB_ALPHA : 0; channel < 4; channel++) {
        decode_unorm(format, channel, pixels, planes->channel[channel], count);
    }
}

static void encode(const ab_format_row *format, const ab_target_blend *target,
                   const ab_planes *planes, uint8_t *pixels, size_t count)
{
    if (ab_is_float(format) && target->keep != 0) {
        encode_masked_floats(format, target, planes, pixels, count);
    } else if (ab_is_float(format)) {
        encode_floats(format->encoding == AB_ENCODING_HALF, planes, pixels, count);
    } else {
        encode_packed(format, target, planes, pixels, count);
    }
}

#endif
