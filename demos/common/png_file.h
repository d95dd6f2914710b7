/* PNG files, through libpng. Bytes go in and out as they are, with no gamma or alpha conversion. */
#ifndef DEMOS_COMMON_PNG_FILE_H
#define DEMOS_COMMON_PNG_FILE_H

#include "demos/common/bitmap.h"

#include <anyblend/base.h>

#include <stdio.h>

/* Reads any PNG as 8-bit RGBA; 16 bits are rounded to 8. The caller frees `picture->pixels`, which
 * is NULL after a failure. A file that is no PNG at all gives AB_ERROR_FORMAT. A side above
 * `max_size` gives AB_ERROR_LIMIT before any pixel is decoded, and leaves the size in `picture`. */
ab_result bitmap_read_png(FILE *file, int32_t max_size, bitmap *picture, ab_error *error);

/* Writes 8-bit RGBA, or without `alpha` RGB, and no colour-space chunk. */
ab_result bitmap_write_png(FILE *file, const bitmap *picture, bool alpha, ab_error *error);

#endif
