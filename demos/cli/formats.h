/* The formats of --format, and exact conversion between them and 8-bit pictures. */
#ifndef DEMOS_CLI_FORMATS_H
#define DEMOS_CLI_FORMATS_H

#include "demos/common/bitmap.h"

#include <anyblend/image.h>
#include <glad/gl.h>

typedef struct format {
    const char *name;
    GLenum sized;     /* the internal format, which ES 2.0 does not take */
    GLenum layout;    /* GL_RGB or GL_RGBA */
    GLenum type;      /* what is uploaded */
    GLenum read_type; /* what is read back, always as GL_RGBA; every driver must offer it */
    ab_format packing;
    int bits[4];
} format;

/* NULL past the last. The first is rgba8. */
const format *format_at(int index);

bool format_is_srgb(const format *kind);

/* Uploads a picture to the bound GL_TEXTURE_2D, bottom row first as GL has it, rounded to the
 * nearest values of the format. `unsized` is for ES 2.0. */
void format_upload(const format *kind, bool unsized, const bitmap *picture, bool premultiply);

/* Reads the bound framebuffer into a picture of its size, rounded to the nearest bytes.
 * Returns false if the driver gives too few bits to divide by alpha. */
bool format_download(const format *kind, bool es2, const bitmap *picture, bool unpremultiply);

#endif
