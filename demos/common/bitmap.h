/* Pictures in memory, and plain drawing on them. Like the art and the font, it needs only libm:
 * no GL, no files and no allocation. */
#ifndef DEMOS_BITMAP_H
#define DEMOS_BITMAP_H

#include <stddef.h>
#include <stdint.h>

/* RGBA bytes, rows packed, top row first. */
typedef struct bitmap {
    uint8_t *pixels;
    int32_t width;
    int32_t height;
} bitmap;

static inline uint8_t *bitmap_pixel(const bitmap *image, int32_t x, int32_t y)
{
    return image->pixels + ((size_t)y * (size_t)image->width + (size_t)x) * 4;
}

/* Colours are 0xRRGGBBAA with straight alpha. These paint over what is there, keep the bitmap's
 * alpha straight, and clip to its edges. */

/* `coverage`, from 0 to 1, scales the colour's alpha. */
void bitmap_paint(const bitmap *image, int32_t x, int32_t y, uint32_t colour, float coverage);

/* A rectangle whose corners are rounded by `radius` pixels. */
void bitmap_fill(const bitmap *image, int32_t x, int32_t y, int32_t width, int32_t height,
                 float radius, uint32_t colour);

/* Another bitmap, with its top-left corner at x, y and its corners rounded. */
void bitmap_draw(const bitmap *image, int32_t x, int32_t y, const bitmap *source, float radius);

#endif
