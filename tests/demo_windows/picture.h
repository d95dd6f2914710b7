/* Pictures from a window or a PNG. */
#ifndef TESTS_DEMO_WINDOWS_PICTURE_H
#define TESTS_DEMO_WINDOWS_PICTURE_H

#include "driver.h"

/* 0xRRGGBB, top row first. Free `pixels`. */
typedef struct picture {
    uint32_t *pixels;
    int width;
    int height;
} picture;

/* From the top left. */
typedef struct region {
    int x;
    int y;
    int width;
    int height;
} region;

picture picture_new(int width, int height);
picture picture_read(const char *path);

/* Writes a small PNG of one colour, 0xRRGGBBAA. */
void picture_write_plain(const char *path, uint32_t colour);

uint32_t picture_at(const picture *self, int x, int y);

/* The most steps by which any channel differs. */
int colour_distance(uint32_t a, uint32_t b);
int picture_distance(const picture *a, const picture *b, region within);

/* 0 is red, 1 green and 2 blue. */
static inline int channel(uint32_t colour, int which)
{
    return (int)(colour >> (16 - 8 * which) & 255);
}

#endif
