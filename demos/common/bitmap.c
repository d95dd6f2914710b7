#include "demos/common/bitmap.h"

#include <math.h>

void bitmap_paint(const bitmap *image, int32_t x, int32_t y, uint32_t colour, float coverage)
{
    const float alpha = fminf(coverage, 1) * (float)(colour & 255) / 255;
    if (x < 0 || y < 0 || x >= image->width || y >= image->height || alpha <= 0) {
        return;
    }
    uint8_t *pixel = bitmap_pixel(image, x, y);
    const float under = (float)pixel[3] / 255 * (1 - alpha);
    for (int channel = 0; channel < 3; channel++) {
        const float value = (float)(colour >> (24 - 8 * channel) & 255);
        const float mixed = (value * alpha + (float)pixel[channel] * under) / (alpha + under);
        pixel[channel] = (uint8_t)(mixed + 0.5F);
    }
    pixel[3] = (uint8_t)((alpha + under) * 255 + 0.5F);
}

static float rounded_coverage(int32_t x, int32_t y, int32_t width, int32_t height, float radius)
{
    const float across = radius - fminf((float)x, (float)(width - 1 - x)) - 0.5F;
    const float down = radius - fminf((float)y, (float)(height - 1 - y)) - 0.5F;
    return across > 0 && down > 0 ? radius + 0.5F - sqrtf(across * across + down * down) : 1;
}

void bitmap_fill(const bitmap *image, int32_t x, int32_t y, int32_t width, int32_t height,
                 float radius, uint32_t colour)
{
    for (int32_t row = 0; row < height; row++) {
        for (int32_t column = 0; column < width; column++) {
            bitmap_paint(image, x + column, y + row, colour,
                         rounded_coverage(column, row, width, height, radius));
        }
    }
}

void bitmap_draw(const bitmap *image, int32_t x, int32_t y, const bitmap *source, float radius)
{
    for (int32_t row = 0; row < source->height; row++) {
        for (int32_t column = 0; column < source->width; column++) {
            const uint8_t *from = bitmap_pixel(source, column, row);
            const uint32_t colour = (uint32_t)from[0] << 24 | (uint32_t)from[1] << 16 |
                                    (uint32_t)from[2] << 8 | from[3];
            bitmap_paint(image, x + column, y + row, colour,
                         rounded_coverage(column, row, source->width, source->height, radius));
        }
    }
}
