/* For neon_model.py: blends one row of premultiplied pixels. Usage: neon_row STATE WIDTH */
#include <anyblend/image.h>

#include <stdlib.h>

enum {
    MOST = 4096
};

int main(int argc, char **argv)
{
    static uint32_t pixels[2][MOST];
    for (uint32_t i = 0; i < 2 * MOST; i++) {
        pixels[i % 2][i / 2] = 0x80000000U | (i * 0x9E3779B1U & 0x7F7F7F7FU);
    }
    const long width = argc == 3 ? strtol(argv[2], NULL, 10) : 0;
    const ab_image source = {.pixels = pixels[0], .width = (int32_t)width, .height = 1};
    const ab_image destination = {.pixels = pixels[1], .width = (int32_t)width, .height = 1};
    ab_state state;
    return width < 1 || width > MOST || ab_state_parse(argv[1], &state, NULL) != AB_OK ||
           ab_blend_image(&state, &source, &destination, NULL) != AB_OK;
}
