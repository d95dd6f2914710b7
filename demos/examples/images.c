/* Blending images in memory, with no GL. This multiplies a small orange image onto the middle of a
 * larger blue one, and prints the larger one's pixels.
 *
 *   cc images.c -o images $(pkg-config --cflags --libs anyblend) && ./images */
#include <anyblend/image.h>
#include <stdio.h>
#include <string.h>

enum {
    WIDTH = 6,
    HEIGHT = 4
};

int main(void)
{
    uint8_t canvas[HEIGHT][WIDTH][4];
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            memcpy(canvas[y][x], (uint8_t[]){0x33, 0x66, 0x99, 0xff}, 4);
        }
    }

    /* The formats may differ. Multiply takes premultiplied colours: here one opaque orange pixel,
     * one half transparent, and two that are clear. */
    float sprite[2][2][4] = {{{0.8F, 0.4F, 0.2F, 1}, {0.4F, 0.2F, 0.1F, 0.5F}}};
    const ab_image source = {
        .pixels = sprite, .width = 2, .height = 2, .format = AB_FORMAT_RGBA32F};

    /* Both images have one size. For part of the canvas, start at that part's first pixel, and keep
     * the canvas's stride. */
    const ab_image destination = {.pixels = canvas[1][2],
                                  .width = source.width,
                                  .height = source.height,
                                  .stride = sizeof canvas[0],
                                  .format = AB_FORMAT_RGBA8};

    ab_state state;
    ab_error error;
    if (ab_state_parse("BlendOp Multiply", &state, &error) != AB_OK ||
        ab_blend_image(&state, &source, &destination, &error) != AB_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const uint8_t *pixel = canvas[y][x];
            printf("%02x%02x%02x%c", pixel[0], pixel[1], pixel[2], x + 1 < WIDTH ? ' ' : '\n');
        }
    }
    return 0;
}
