/* Each ab_format's pixels as the reference sees them, written from image.h's description. */
#ifndef TESTS_CPU_PIXELS_H
#define TESTS_CPU_PIXELS_H

#include "reference.h"

#include <anyblend/image.h>

enum {
    FORMAT_COUNT = AB_FORMAT_RGBA32F + 1
};

const reference_format *format_of(ab_format format);
size_t pixel_size(ab_format format);

/* Stored values: codes in a fixed-point format, numbers in a float one. Writing rounds a number
 * to one that the format holds. */
void read_pixel(ab_format format, const uint8_t *bytes, double pixel[4]);
void write_pixel(ab_format format, uint8_t *bytes, const double pixel[4]);

#endif
