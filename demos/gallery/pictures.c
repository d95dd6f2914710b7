#include "demos/gallery/pictures.h"

#include "demos/common/art.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The mean of a square of pixels, weighted by alpha. Outside the picture there is nothing. */
static void average(const bitmap *from, float left, float top, float side, uint8_t *pixel)
{
    const int taps = (int)fminf(ceilf(side), 8);
    float sum[4] = {0};
    for (int row = 0; row < taps; row++) {
        for (int column = 0; column < taps; column++) {
            const float x = left + side * ((float)column + 0.5F) / (float)taps;
            const float y = top + side * ((float)row + 0.5F) / (float)taps;
            if (x >= 0 && y >= 0 && x < (float)from->width && y < (float)from->height) {
                const uint8_t *tap = bitmap_pixel(from, (int32_t)x, (int32_t)y);
                for (int i = 0; i < 4; i++) {
                    sum[i] += (float)(i < 3 ? tap[i] * tap[3] : tap[3]);
                }
            }
        }
    }
    for (int i = 0; i < 4; i++) {
        pixel[i] = (uint8_t)(sum[i] / (i < 3 ? fmaxf(sum[3], 1) : (float)(taps * taps)) + 0.5F);
    }
}

static void resample(const bitmap *from, const bitmap *to, bool fill)
{
    const float across = (float)from->width / (float)to->width;
    const float down = (float)from->height / (float)to->height;
    const float step = fill ? fminf(across, down) : fmaxf(across, down);
    const float left = ((float)from->width - step * (float)to->width) / 2;
    const float top = ((float)from->height - step * (float)to->height) / 2;
    for (int32_t y = 0; y < to->height; y++) {
        for (int32_t x = 0; x < to->width; x++) {
            average(from, left + step * (float)x, top + step * (float)y, step,
                    bitmap_pixel(to, x, y));
        }
    }
}

static void premultiply(const bitmap *image)
{
    for (uint8_t *pixel = image->pixels; pixel < bitmap_pixel(image, 0, image->height);
         pixel += 4) {
        for (int i = 0; i < 3; i++) {
            pixel[i] = (uint8_t)((pixel[i] * pixel[3] + 127) / 255);
        }
    }
}

static void upload(GLuint *texture, const bitmap *picture, const bitmap *spare)
{
    for (int32_t y = 0; y < picture->height; y++) {
        memcpy(bitmap_pixel(spare, 0, y), bitmap_pixel(picture, 0, picture->height - 1 - y),
               (size_t)picture->width * 4);
    }
    portable_texture(texture, spare->width, spare->height, spare->pixels);
}

static void draw_chequers(const bitmap *image)
{
    const int32_t side = image->height / 10 + 1;
    for (int32_t y = 0; y < image->height; y++) {
        for (int32_t x = 0; x < image->width; x++) {
            const bool dark = (x / side + y / side) % 2 == 0;
            memcpy(bitmap_pixel(image, x, y), dark ? "\x2A\x2D\x38\xFF" : "\x3A\x3E\x4C\xFF", 4);
        }
    }
}

ab_result pictures_make(pictures *self, const originals *from, int width, int height,
                        ab_error *error)
{
    const size_t size = (size_t)width * (size_t)height * 4;
    uint8_t *pixels = realloc(self->destination.pixels, 2 * size);
    if (pixels == NULL) {
        return out_of_memory(error);
    }
    self->destination = (bitmap){pixels, width, height};
    self->faded = (bitmap){pixels + size, width, height};

    /* The source and the chequers are only uploaded, so the two bitmaps first serve them. */
    const bitmap *source = &self->destination;
    if (from->source.pixels != NULL) {
        resample(&from->source, source, false);
    } else {
        art_colour_wheel(source, false);
    }
    upload(&self->straight, source, &self->faded);
    premultiply(source);
    upload(&self->premultiplied, source, &self->faded);
    draw_chequers(source);
    upload(&self->chequers, source, &self->faded);

    if (from->destination.pixels != NULL) {
        resample(&from->destination, &self->destination, true);
    } else {
        art_landscape(&self->destination);
    }
    memcpy(self->faded.pixels, self->destination.pixels, size);
    art_fade_left(&self->faded);
    premultiply(&self->faded);
    premultiply(&self->destination);
    return AB_OK;
}

void pictures_free(pictures *self)
{
    free(self->destination.pixels);
}
