/* Pictures in memory, and their PNG form. */
#ifndef DEMOS_CLI_PICTURE_H
#define DEMOS_CLI_PICTURE_H

#include "demos/cli/cli.h"
#include "demos/common/bitmap.h"

/* Transparent black. Free `pixels` when done. */
bitmap picture_create(int32_t width, int32_t height);

/* Reads a PNG as 8-bit RGBA. `max_size` is the driver's limit on a side. */
cli_status picture_read(const char *path, int32_t max_size, bitmap *picture);

/* Encodes an 8-bit RGBA PNG that has no colour-space chunk. `path` is for messages. */
cli_status picture_encode(const bitmap *picture, const char *path, cli_bytes *png);

#endif
