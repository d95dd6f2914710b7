#include "picture.h"

#include <png.h>
#include <stdlib.h>

picture picture_new(int width, int height)
{
    const picture made = {calloc((size_t)width * (size_t)height, sizeof(uint32_t)), width, height};
    if (made.pixels == NULL) {
        fail_with("out of memory");
    }
    return made;
}

picture picture_read(const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&png, path)) {
        fail_with("%s: %s", path, png.message);
    }
    png.format = PNG_FORMAT_RGBA;
    const picture read = picture_new((int)png.width, (int)png.height);
    assert_true(png_image_finish_read(&png, NULL, read.pixels, 0, NULL));
    for (int i = 0; i < read.width * read.height; i++) {
        const uint8_t *bytes = (const uint8_t *)&read.pixels[i];
        assert_int_equal(bytes[3], 255);
        read.pixels[i] = (uint32_t)(bytes[0] << 16 | bytes[1] << 8 | bytes[2]);
    }
    return read;
}

void picture_write_plain(const char *path, uint32_t colour)
{
    uint8_t bytes[8 * 8 * 4];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)(colour >> (24 - 8 * (i % 4)));
    }
    png_image png = {
        .version = PNG_IMAGE_VERSION, .width = 8, .height = 8, .format = PNG_FORMAT_RGBA};
    assert_true(png_image_write_to_file(&png, path, 0, bytes, 0, NULL));
}

uint32_t picture_at(const picture *self, int x, int y)
{
    if (x < 0 || y < 0 || x >= self->width || y >= self->height) {
        fail_with("(%d, %d) is outside a picture of %dx%d", x, y, self->width, self->height);
    }
    return self->pixels[y * self->width + x];
}

int colour_distance(uint32_t a, uint32_t b)
{
    int most = 0;
    for (int i = 0; i < 3; i++) {
        const int steps = abs(channel(a, i) - channel(b, i));
        most = steps > most ? steps : most;
    }
    return most;
}

int picture_distance(const picture *a, const picture *b, region within)
{
    int most = 0;
    for (int y = within.y; y < within.y + within.height; y++) {
        for (int x = within.x; x < within.x + within.width; x++) {
            const int steps = colour_distance(picture_at(a, x, y), picture_at(b, x, y));
            most = steps > most ? steps : most;
        }
    }
    return most;
}
