/* GL lets a driver round either way between formats, and Mesa truncates some. So only values that
 * a format holds exactly pass through GL, and the rounding is done here. */
#include "demos/cli/formats.h"

#include "demos/cli/cli.h"

#include <anyblend/pipeline.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    STRIP_ROWS = 64, /* converted at a time, to keep memory near the size of the picture */
    LARGEST_PIXEL = 4 * sizeof(float)
};

/* clang-format off */
static const format formats[] = {
    {"rgba8",        GL_RGBA8,        GL_RGBA, GL_UNSIGNED_BYTE,          GL_UNSIGNED_BYTE,
     AB_FORMAT_RGBA8,    {8, 8, 8, 8}},
    {"rgb8",         GL_RGB8,         GL_RGB,  GL_UNSIGNED_BYTE,          GL_UNSIGNED_BYTE,
     AB_FORMAT_RGBA8,    {8, 8, 8, 0}},
    {"srgb8_alpha8", GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE,          GL_UNSIGNED_BYTE,
     AB_FORMAT_RGBA8,    {8, 8, 8, 8}},
    {"rgb565",       GL_RGB565,       GL_RGB,  GL_UNSIGNED_SHORT_5_6_5,   GL_UNSIGNED_BYTE,
     AB_FORMAT_RGB565,   {5, 6, 5, 0}},
    {"rgba4",        GL_RGBA4,        GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_BYTE,
     AB_FORMAT_RGBA4,    {4, 4, 4, 4}},
    {"rgb10_a2",     GL_RGB10_A2,     GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV,
     GL_UNSIGNED_INT_2_10_10_10_REV,
     AB_FORMAT_RGB10_A2, {10, 10, 10, 2}},
    {"rgba16f",      GL_RGBA16F,      GL_RGBA, GL_HALF_FLOAT,             GL_FLOAT,
     AB_FORMAT_RGBA16F,  {16, 16, 16, 16}},
    {"rgba32f",      GL_RGBA32F,      GL_RGBA, GL_FLOAT,                  GL_FLOAT,
     AB_FORMAT_RGBA32F,  {32, 32, 32, 32}}};
/* clang-format on */

const format *format_at(int index)
{
    return index >= 0 && (size_t)index < CLI_COUNT(formats) ? &formats[index] : NULL;
}

bool format_is_srgb(const format *kind)
{
    return kind->sized == GL_SRGB8_ALPHA8;
}

/* Multiplies a stored colour, in linear light where it is sRGB. */
static double scale(const format *kind, double value, double factor)
{
    if (!format_is_srgb(kind)) {
        return value * factor;
    }
    const double light = value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
    const double scaled = light * factor;
    return scaled <= 0.0031308 ? scaled * 12.92 : 1.055 * pow(scaled, 1 / 2.4) - 0.055;
}

static void widen_row(const format *kind, const uint8_t *bytes, int32_t width, bool premultiply,
                      float *values)
{
    for (size_t i = 0; i < (size_t)width * 4; i++) {
        const double value = bytes[i] / 255.0;
        const bool colour = i % 4 != 3;
        values[i] =
            (float)(premultiply && colour ? scale(kind, value, bytes[i | 3] / 255.0) : value);
    }
}

static void pack_row(const format *kind, float *values, int32_t width, uint8_t *packed)
{
    const ab_image from = {values, width, 1, .format = AB_FORMAT_RGBA32F};
    const ab_image to = {packed, width, 1, .format = kind->packing};
    ab_blend_image(&(ab_state){0}, &from, &to, NULL); /* Blend Off only converts */
    if (kind->sized == GL_RGB8) {
        for (size_t x = 0; x < (size_t)width; x++) {
            memmove(packed + x * 3, packed + x * 4, 3);
        }
    }
}

static int32_t strip_height(const bitmap *picture, int32_t bottom)
{
    return picture->height - bottom < STRIP_ROWS ? picture->height - bottom : STRIP_ROWS;
}

void format_upload(const format *kind, bool unsized, const bitmap *picture, bool premultiply)
{
    const GLenum layout = unsized && format_is_srgb(kind) ? GL_SRGB_ALPHA_EXT : kind->layout;
    const GLenum type = unsized && kind->type == GL_HALF_FLOAT ? GL_HALF_FLOAT_OES : kind->type;
    const int32_t width = picture->width;
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)(unsized ? layout : kind->sized), width, picture->height,
                 0, layout, type, NULL);

    const int *bits = kind->bits;
    const size_t row_size = (size_t)width * (size_t)(bits[0] + bits[1] + bits[2] + bits[3]) / 8;
    float *values = cli_allocate((size_t)width, LARGEST_PIXEL);
    uint8_t *strip = cli_allocate((size_t)width * STRIP_ROWS, LARGEST_PIXEL);
    for (int32_t bottom = 0; bottom < picture->height; bottom += STRIP_ROWS) {
        const int32_t rows = strip_height(picture, bottom);
        for (int32_t row = 0; row < rows; row++) {
            const uint8_t *bytes = bitmap_pixel(picture, 0, picture->height - 1 - bottom - row);
            widen_row(kind, bytes, width, premultiply, values);
            pack_row(kind, values, width, strip + (size_t)row * row_size);
        }
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, bottom, width, rows, layout, type, strip);
    }
    free(values);
    free(strip);
}

static double stored_value(const format *kind, const void *strip, size_t pixel, size_t channel)
{
    if (kind->bits[channel] == 0) {
        return 1;
    }
    if (kind->read_type == GL_FLOAT) {
        return ((const float *)strip)[pixel * 4 + channel];
    }
    const uint32_t top = (1U << kind->bits[channel]) - 1;
    if (kind->read_type == GL_UNSIGNED_INT_2_10_10_10_REV) {
        return (double)(((const uint32_t *)strip)[pixel] >> (10 * channel) & top) / top;
    }
    /* However the driver widened it to a byte, the nearest code is the stored one. */
    const uint32_t code = (((const uint8_t *)strip)[pixel * 4 + channel] * top + 127) / 255;
    return (double)code / top;
}

/* NaN gives 0. The small term rounds an exact half up, however the division before it fell. */
static uint8_t nearest_byte(double value)
{
    return value >= 1 ? 255 : value > 0 ? (uint8_t)(value * 255 + 0.5 + 1e-9) : 0;
}

static void narrow_pixel(const format *kind, const void *strip, size_t pixel, bool unpremultiply,
                         uint8_t *bytes)
{
    const double alpha = stored_value(kind, strip, pixel, 3);
    const double factor = alpha >= 1 ? 1 : alpha > 0 ? 1 / alpha : 0;
    for (size_t channel = 0; channel < 3; channel++) {
        const double value = stored_value(kind, strip, pixel, channel);
        bytes[channel] = nearest_byte(unpremultiply ? scale(kind, value, factor) : value);
    }
    bytes[3] = nearest_byte(alpha);
}

static bool read_pixels(const ab_rect *area, GLenum type, void *pixels)
{
    glReadPixels(0, area->y, area->width, area->height, GL_RGBA, type, pixels);
    return glGetError() == GL_NO_ERROR;
}

/* ES 2.0 drivers differ in the types that they read a half-float target in, so each is tried. Mesa
 * 25 rejects even the one that it names as its own, and gives only bytes: then this returns false.
 */
static bool read_halves_on_es2(const ab_rect *area, void *floats)
{
    if (read_pixels(area, GL_FLOAT, floats)) {
        return true;
    }
    void *pixels = cli_allocate((size_t)area->width * STRIP_ROWS, LARGEST_PIXEL);
    const bool exact =
        read_pixels(area, GL_HALF_FLOAT_OES, pixels) || read_pixels(area, GL_HALF_FLOAT, pixels);
    if (!exact) {
        glReadPixels(0, area->y, area->width, area->height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    }
    const ab_image from = {pixels, area->width, area->height,
                           .format = exact ? AB_FORMAT_RGBA16F : AB_FORMAT_RGBA8};
    const ab_image to = {floats, area->width, area->height, .format = AB_FORMAT_RGBA32F};
    ab_blend_image(&(ab_state){0}, &from, &to, NULL);
    free(pixels);
    return exact;
}

/* Returns whether it has the stored values, and not only the nearest bytes. */
static bool read_strip(const format *kind, bool es2, const ab_rect *area, void *strip)
{
    if (es2 && kind->type == GL_HALF_FLOAT) {
        return read_halves_on_es2(area, strip);
    }
    glReadPixels(0, area->y, area->width, area->height, GL_RGBA, kind->read_type, strip);
    return true;
}

bool format_download(const format *kind, bool es2, const bitmap *picture, bool unpremultiply)
{
    bool exact = true;
    void *strip = cli_allocate((size_t)picture->width * STRIP_ROWS, LARGEST_PIXEL);
    for (int32_t bottom = 0; bottom < picture->height; bottom += STRIP_ROWS) {
        const int32_t rows = strip_height(picture, bottom);
        exact &= read_strip(kind, es2, &(ab_rect){0, bottom, picture->width, rows}, strip);
        size_t pixel = 0;
        for (int32_t row = 0; row < rows; row++) {
            for (int32_t x = 0; x < picture->width; x++) {
                narrow_pixel(kind, strip, pixel++, unpremultiply,
                             bitmap_pixel(picture, x, picture->height - 1 - bottom - row));
            }
        }
    }
    free(strip);
    return exact || !unpremultiply;
}
