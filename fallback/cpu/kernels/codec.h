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

KERNEL void encode_packed(const ab_format_row *row, const ab_target_state *target,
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

/* Float formats. No step makes a subnormal float, so flush-to-zero mode changes no half. */

#define FLOAT_SIGN 0x80000000U
#define FLOAT_INFINITY 0x7F800000U
#define FLOAT_NAN 0x7FC00000U
#define HALF_INFINITY 0x7C00U
#define HALF_NAN 0x7E00U
#define HALF_TO_FLOAT_BIAS ((127U - 15U) << 23)

INLINE reals from_half(uints half)
{
    const uints magnitude = half & 0x7FFFU;
    const reals number = to_reals(magnitude);
    uints bits = (magnitude << 13) + HALF_TO_FLOAT_BIAS;
    bits = choose_uints(less(number, splat(0x400)), bits_of(number * 0x1p-24F), bits);
    bits = choose_uints(less(number, splat(HALF_INFINITY)), bits, bits | FLOAT_INFINITY);
    return from_bits(bits | (half << 16 & FLOAT_SIGN));
}

/* Rounds to nearest, ties to even. */
INLINE uints to_half(reals value)
{
    const uints bits = bits_of(value) & ~FLOAT_SIGN;
    const reals magnitude = from_bits(bits);
    uints half = (bits - HALF_TO_FLOAT_BIAS + 0xFFFU + (bits >> 13 & 1U)) >> 13;
    half =
        choose_uints(less(magnitude, splat(0x1p-14F)), round_to_uints(magnitude * 0x1p24F), half);
    half = choose_uints(less(magnitude, splat(65520)), half, splat_uint(HALF_INFINITY));
    half |= (bits_of(value) & FLOAT_SIGN) >> 16;
    return choose_uints(equal(value, value), half, splat_uint(HALF_NAN));
}

/* Processors differ in which NaN an operation makes, so all are stored as one. */
INLINE uints to_float(reals value)
{
    return choose_uints(equal(value, value), bits_of(value), splat_uint(FLOAT_NAN));
}

typedef struct channel_bits {
    uints r;
    uints g;
    uints b;
    uints a;
} channel_bits;

/* Where the first and the second half stand in a integer. */
#define FIRST_HALF (AB_BIG_ENDIAN ? 16U : 0U)
#define SECOND_HALF (16U - FIRST_HALF)

INLINE channel_bits load_halves(const uint8_t *pixels)
{
    uints red_green = load_uints(pixels);
    uints blue_alpha = load_uints(pixels + sizeof(uints));
    unzip(&red_green, &blue_alpha);
    return (channel_bits){red_green >> FIRST_HALF & 0xFFFFU, red_green >> SECOND_HALF & 0xFFFFU,
                          blue_alpha >> FIRST_HALF & 0xFFFFU, blue_alpha >> SECOND_HALF & 0xFFFFU};
}

INLINE void store_halves(uint8_t *pixels, channel_bits bits)
{
    uints first = bits.r << FIRST_HALF | bits.g << SECOND_HALF;
    uints second = bits.b << FIRST_HALF | bits.a << SECOND_HALF;
    zip(&first, &second);
    store_uints(pixels, first);
    store_uints(pixels + sizeof(uints), second);
}

INLINE channel_bits load_floats(const uint8_t *pixels)
{
    channel_bits bits = {load_uints(pixels), load_uints(pixels + sizeof(uints)),
                         load_uints(pixels + 2 * sizeof(uints)),
                         load_uints(pixels + 3 * sizeof(uints))};
    unzip(&bits.r, &bits.g);
    unzip(&bits.b, &bits.a);
    unzip(&bits.r, &bits.b);
    unzip(&bits.g, &bits.a);
    return bits;
}

INLINE void store_floats(uint8_t *pixels, channel_bits bits)
{
    zip(&bits.g, &bits.a);
    zip(&bits.r, &bits.b);
    zip(&bits.b, &bits.a);
    zip(&bits.r, &bits.g);
    store_uints(pixels, bits.r);
    store_uints(pixels + sizeof(uints), bits.g);
    store_uints(pixels + 2 * sizeof(uints), bits.b);
    store_uints(pixels + 3 * sizeof(uints), bits.a);
}

KERNEL void decode_floats(bool half, const uint8_t *pixels, ab_planes *planes, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const channel_bits bits = half ? load_halves(pixels + 8 * i) : load_floats(pixels + 16 * i);
        store_reals(planes->channel[0] + i, half ? from_half(bits.r) : from_bits(bits.r));
        store_reals(planes->channel[1] + i, half ? from_half(bits.g) : from_bits(bits.g));
        store_reals(planes->channel[2] + i, half ? from_half(bits.b) : from_bits(bits.b));
        store_reals(planes->channel[3] + i, half ? from_half(bits.a) : from_bits(bits.a));
    }
}

INLINE uints encode_float(bool half, const float *plane)
{
    return half ? to_half(load_reals(plane)) : to_float(load_reals(plane));
}

KERNEL void encode_floats(bool half, uint32_t keep, const ab_planes *planes, uint8_t *pixels,
                          size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        channel_bits bits = {
            encode_float(half, planes->channel[0] + i), encode_float(half, planes->channel[1] + i),
            encode_float(half, planes->channel[2] + i), encode_float(half, planes->channel[3] + i)};
        if (keep != 0) {
            const channel_bits old =
                half ? load_halves(pixels + 8 * i) : load_floats(pixels + 16 * i);
            bits.r = (keep & AB_CHANNEL_R) != 0 ? old.r : bits.r;
            bits.g = (keep & AB_CHANNEL_G) != 0 ? old.g : bits.g;
            bits.b = (keep & AB_CHANNEL_B) != 0 ? old.b : bits.b;
            bits.a = (keep & AB_CHANNEL_A) != 0 ? old.a : bits.a;
        }
        if (half) {
            store_halves(pixels + 8 * i, bits);
        } else {
            store_floats(pixels + 16 * i, bits);
        }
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

static void encode(const ab_format_row *format, const ab_target_state *target,
                   const ab_planes *planes, uint8_t *pixels, size_t count)
{
    if (ab_is_float(format)) {
        encode_floats(format->encoding == AB_ENCODING_HALF, target->keep, planes, pixels, count);
    } else {
        encode_packed(format, target, planes, pixels, count);
    }
}

#endif
