/* Blending in memory, with no GL at all. */
#include <anyblend/anyblend.h>
#include <stdio.h>

int main(void)
{
    uint8_t orange[] = {0xff, 0x99, 0x33, 0x00};
    uint8_t pixel[] = {0xcc, 0xcc, 0xcc, 0xff};
    ab_image source = {.pixels = orange, .width = 1, .height = 1};
    ab_image destination = {.pixels = pixel, .width = 1, .height = 1};

    ab_state state;
    ab_error error;
    if (ab_state_parse("BlendOp LogicalXor", &state, &error) ||
        ab_blend_image(&state, &source, &destination, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("%02x%02x%02x\n", pixel[0], pixel[1], pixel[2]); /* ff9933 ^ cccccc = 3355ff */
    return 0;
}
