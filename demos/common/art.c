#include "demos/common/art.h"

#include <math.h>

typedef struct colour {
    float red;
    float green;
    float blue;
} colour;

static float saturate(float value)
{
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

static colour mix(colour from, colour to, float amount)
{
    const float part = saturate(amount);
    return (colour){from.red + (to.red - from.red) * part,
                    from.green + (to.green - from.green) * part,
                    from.blue + (to.blue - from.blue) * part};
}

static void store(uint8_t *pixel, colour value, float alpha)
{
    const float channels[] = {value.red, value.green, value.blue, alpha};
    for (int i = 0; i < 4; i++) {
        pixel[i] = (uint8_t)(saturate(channels[i]) * 255 + 0.5F);
    }
}

/* `x` and `y` are in heights of the picture, from the middle of its top; so is `pixel`. */
static colour sky(float x, float y, float pixel)
{
    colour value = mix((colour){0.10F, 0.16F, 0.42F}, (colour){0.72F, 0.36F, 0.56F}, y / 0.36F);
    value = mix(value, (colour){1.00F, 0.74F, 0.40F}, (y - 0.30F) / 0.28F);
    const float from_sun = sqrtf((x - 0.17F) * (x - 0.17F) + (y - 0.42F) * (y - 0.42F));
    const float glow = saturate(1 - from_sun / 0.5F);
    value = mix(value, (colour){1.00F, 0.85F, 0.55F}, glow * glow * 0.8F);
    return mix(value, (colour){1.00F, 0.98F, 0.90F}, (0.13F - from_sun) / pixel + 0.5F);
}

static colour hills(colour behind, float x, float y, float pixel)
{
    static const colour tints[] = {
        {0.62F, 0.42F, 0.58F}, {0.30F, 0.36F, 0.56F}, {0.10F, 0.30F, 0.40F}, {0.02F, 0.10F, 0.15F}};
    for (int i = 0; i < 4; i++) {
        const float layer = (float)i;
        const float ridge = 0.56F + 0.105F * layer +
                            0.050F * sinf(x * (6.5F - layer) + 2.4F * layer + 0.4F) +
                            0.016F * sinf(x * (19 - 3 * layer) + 4.1F * layer);
        const colour misty =
            mix(tints[i], (colour){0.85F, 0.70F, 0.70F}, (y - ridge) * (3 - layer) * 0.6F);
        behind = mix(behind, misty, (y - ridge) / pixel + 0.5F);
    }
    return behind;
}

void art_landscape(const bitmap *image)
{
    const float pixel = 1 / (float)image->height;
    for (int32_t row = 0; row < image->height; row++) {
        for (int32_t column = 0; column < image->width; column++) {
            const float x = ((float)column + 0.5F - (float)image->width / 2) * pixel;
            const float y = ((float)row + 0.5F) * pixel;
            store(bitmap_pixel(image, column, row), hills(sky(x, y, pixel), x, y, pixel), 1);
        }
    }
}

/* A point's direction from the centre, as three cosines a third of a turn apart. */
static colour hue(float x, float y, float radius)
{
    const float gain = 0.62F / fmaxf(radius, 1e-6F);
    return (colour){saturate(0.52F - y * gain), saturate(0.52F + (0.866F * x + 0.5F * y) * gain),
                    saturate(0.52F + (0.5F * y - 0.866F * x) * gain)};
}

void art_colour_wheel(const bitmap *image, bool premultiplied)
{
    const colour black = {0, 0, 0};
    const float pixel = 2 / (float)(image->width < image->height ? image->width : image->height);
    for (int32_t row = 0; row < image->height; row++) {
        for (int32_t column = 0; column < image->width; column++) {
            const float x = ((float)column + 0.5F - (float)image->width / 2) * pixel;
            const float y = ((float)row + 0.5F - (float)image->height / 2) * pixel;
            const float radius = sqrtf(x * x + y * y);
            const float ring =
                saturate((radius - 0.44F) / pixel + 0.5F) * saturate((0.90F - radius) / 0.14F);
            const float disc = saturate((0.36F - radius) / pixel + 0.5F);
            const float alpha = (ring + disc) * 0.9F;
            const colour value =
                radius < 0.4F ? mix(black, (colour){1, 1, 1}, 0.5F + x / 0.68F) : hue(x, y, radius);
            const float weight = premultiplied ? alpha : alpha > 0 ? 1.0F : 0.0F;
            store(bitmap_pixel(image, column, row), mix(black, value, weight), alpha);
        }
    }
}

void art_fade_left(const bitmap *image)
{
    for (int32_t x = 0; x < image->width; x++) {
        const float ramp = 0.5F + 4 * (((float)x + 0.5F) / (float)image->width - 0.5F);
        for (int32_t y = 0; y < image->height; y++) {
            uint8_t *alpha = bitmap_pixel(image, x, y) + 3;
            *alpha = (uint8_t)((float)*alpha * fminf(fmaxf(ramp, 0), 1) + 0.5F);
        }
    }
}
