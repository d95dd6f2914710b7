/* Pictures in memory, and their PNG form. */
#ifndef DEMOS_CLI_PICTURE_H
#define DEMOS_CLI_PICTURE_H

#include "demos/cli/cli.h"
#include "demos/common/bitmap.h"

/* Transparent black. Free `pixels` when done. */
bitmap picture_create(int32_t width, int32_t height);

/* Reads any PNG as 8-bit RGBA, with no gamma or alpha conversion; 16 bits are rounded to 8.
 * A side above `max_size`, the driver's limit, is refused before any pixel is decoded. */
cli_status picture_read(const char *path, int32_t max_size, bitmap *picture);

/* Encodes an 8-bit RGBA PNG that has no colour-space chunk. `path` is for messages. */
cli_status picture_encode(const bitmap *picture, const char *path, cli_bytes *png);

#endif
