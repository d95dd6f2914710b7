/* Colour formats, and pixels on their way to and from GL. */
#ifndef TESTS_SUPPORT_FORMATS_H
#define TESTS_SUPPORT_FORMATS_H

#include "driver.h"
#include "reference.h"

typedef enum format_id {
    FORMAT_RGBA8,
    FORMAT_RGB8,
    FORMAT_RG8,
    FORMAT_R8,
    FORMAT_SRGB8_ALPHA8,
    FORMAT_RGB565,
    FORMAT_RGBA4,
    FORMAT_RGB5_A1,
    FORMAT_RGB10_A2,
    FORMAT_RGBA16,
    FORMAT_RGBA16F,
    FORMAT_RG16F,
    FORMAT_RGBA32F,
    FORMAT_R32F,
    FORMAT_RGBA8UI,
    FORMAT_RGBA8I,
    FORMAT_R16UI,
    FORMAT_RG16I,
    FORMAT_RGBA32UI,
    FORMAT_RGBA32I,
    FORMAT_COUNT
} format_id;

typedef struct format_info {
    const char *name;
    reference_format stored;
    GLenum internal;
    GLenum layout; /* with `type`, what glTexImage2D is given */
    GLenum type;
    int gl; /* the first versions that draw to it, as driver_at_least takes them */
    int es;
} format_info;

extern const format_info formats[FORMAT_COUNT];

/* RGBA as the target stores it; see reference.h. Images are rows of them, from the bottom up. */
typedef struct pixel {
    double channels[4];
} pixel;

bool format_is_available(format_id format);
bool format_is_integer(format_id format);

/* An image to free(): zeroed, or with a generator, random. */
pixel *format_new_image(format_id format, int count, reference_random *random);

/* A texture with nearest filtering, left bound to the active unit. `image` may be NULL. */
GLuint format_create_texture(format_id format, int width, int height, const pixel *image);

/* Fills the bound texture, or reads the read buffer, with no loss. */
void format_upload(format_id format, int width, int height, const pixel *image);
void format_read(format_id format, int width, int height, pixel *image);

#endif
