#include "pixels.h"

#include <math.h>
#include <string.h>

static const struct {
    reference_format format;
    size_t size;
    int place[4]; /* a byte's offset, or a packed channel's lowest bit */
} layouts[FORMAT_COUNT] = {
    [AB_FORMAT_RGBA8] = {{REFERENCE_UNORM, {8, 8, 8, 8}}, 4, {0, 1, 2, 3}},
    [AB_FORMAT_BGRA8] = {{REFERENCE_UNORM, {8, 8, 8, 8}}, 4, {2, 1, 0, 3}},
    [AB_FORMAT_SRGB8_ALPHA8] = {{REFERENCE_SRGB, {8, 8, 8, 8}}, 4, {0, 1, 2, 3}},
    [AB_FORMAT_RGB565] = {{REFERENCE_UNORM, {5, 6, 5, 0}}, 2, {11, 5, 0, 0}},
    [AB_FORMAT_RGBA4] = {{REFERENCE_UNORM, {4, 4, 4, 4}}, 2, {12, 8, 4, 0}},
    [AB_FORMAT_RGB10_A2] = {{REFERENCE_UNORM, {10, 10, 10, 2}}, 4, {0, 10, 20, 30}},
    [AB_FORMAT_RGBA16F] = {{REFERENCE_FLOAT, {16, 16, 16, 16}}, 8, {0, 2, 4, 6}},
    [AB_FORMAT_RGBA32F] = {{REFERENCE_FLOAT, {32, 32, 32, 32}}, 16, {0, 4, 8, 12}},
};

const reference_format *format_of(ab_format format)
{
    return &layouts[format].format;
}

size_t pixel_size(ab_format format)
{
    return layouts[format].size;
}

static uint32_t read_word(const uint8_t *bytes, size_t size)
{
    uint16_t narrow = 0;
    uint32_t wide = 0;
    memcpy(size == 2 ? (void *)&narrow : (void *)&wide, bytes, size);
    return wide | narrow;
}

static void write_word(uint8_t *bytes, size_t size, uint32_t wide)
{
    const uint16_t narrow = (uint16_t)wide;
    memcpy(bytes, size == 2 ? (const void *)&narrow : (const void *)&wide, size);
}

static double half_value(uint32_t half)
{
    const int exponent = (int)(half >> 10 & 31);
    const int fraction = (int)(half & 1023);
    double value = exponent == 0 ? ldexp(fraction, -24) : ldexp(1024 + fraction, exponent - 25);
    if (exponent == 31) {
        value = fraction == 0 ? INFINITY : NAN;
    }
    return half & 0x8000 ? -value : value;
}

static uint32_t half_bits(double value)
{
    const uint32_t sign = signbit(value) ? 0x8000 : 0;
    value = fabs(reference_encode(format_of(AB_FORMAT_RGBA16F), 0, value));
    if (!isfinite(value)) {
        return sign | (isnan(value) ? 0x7D55 : 0x7C00);
    }
    const int exponent = value < 0x1p-14 ? -14 : ilogb(value);
    return sign | (((uint32_t)(exponent + 14) << 10) + (uint32_t)ldexp(value, 10 - exponent));
}

void read_pixel(ab_format format, const uint8_t *bytes, double pixel[4])
{
    for (int i = 0; i < 4; i++) {
        const int bits = layouts[format].format.bits[i];
        const int place = layouts[format].place[i];
        if (bits == 32) {
            float value;
            memcpy(&value, bytes + place, sizeof value);
            pixel[i] = value;
        } else if (bits == 16) {
            pixel[i] = half_value(read_word(bytes + place, 2));
        } else if (bits == 8) {
            pixel[i] = bytes[place];
        } else {
            pixel[i] = read_word(bytes, pixel_size(format)) >> place & ((1U << bits) - 1);
        }
    }
}

void write_pixel(ab_format format, uint8_t *bytes, const double pixel[4])
{
    const size_t size = pixel_size(format);
    memset(bytes, 0, size);
    for (int i = 0; i < 4; i++) {
        const int bits = layouts[format].format.bits[i];
        const int place = layouts[format].place[i];
        if (bits == 32) {
            const float value = (float)pixel[i];
            memcpy(bytes + place, &value, sizeof value);
        } else if (bits == 16) {
            write_word(bytes + place, 2, half_bits(pixel[i]));
        } else if (bits == 8) {
            bytes[place] = (uint8_t)pixel[i];
        } else if (bits != 0) {
            write_word(bytes, size, read_word(bytes, size) | (uint32_t)pixel[i] << place);
        }
    }
}
