#include "demos/common/png_file.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIGNATURE_SIZE = 8
};

static ab_result fail(ab_error *error, ab_result result, const char *what, const char *why)
{
    *error = (ab_error){.result = result};
    (void)snprintf(error->message, sizeof(error->message), "%s%s", what, why);
    return result;
}

static void fail_reading(png_structp png, png_const_charp message)
{
    fail(png_get_error_ptr(png), AB_ERROR_SYNTAX, "broken PNG: ", message);
    png_longjmp(png, 1);
}

static void fail_writing(png_structp png, png_const_charp message)
{
    fail(png_get_error_ptr(png), AB_ERROR_ARGUMENT,
         "cannot write: ", errno != 0 ? strerror(errno) : message);
    png_longjmp(png, 1);
}

/* libpng warns of profiles and text chunks, none of which is used here. */
static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
    FILE *file = png_get_io_ptr(png);
    if (fread(bytes, 1, size, file) != size) {
        png_error(png, ferror(file) ? strerror(errno) : "the file ends early");
    }
}

static ab_result decode(png_structp png, png_infop info, int32_t max_size, bitmap *picture)
{
    png_set_sig_bytes(png, SIGNATURE_SIZE);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* all but tRNS */
    png_read_info(png, info);
    picture->width = (int32_t)png_get_image_width(png, info);
    picture->height = (int32_t)png_get_image_height(png, info);
    if (picture->width > max_size || picture->height > max_size) {
        return fail(png_get_error_ptr(png), AB_ERROR_LIMIT, "the picture is too large", "");
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    picture->pixels = calloc((size_t)picture->width * 4, (size_t)picture->height);
    if (picture->pixels == NULL) {
        return fail(png_get_error_ptr(png), AB_ERROR_OUT_OF_MEMORY, "out of memory", "");
    }
    for (int pass = 0; pass < passes; pass++) {
        for (int32_t y = 0; y < picture->height; y++) {
            png_read_row(png, bitmap_pixel(picture, 0, y), NULL);
        }
    }
    png_read_end(png, NULL);
    return AB_OK;
}

static ab_result decode_or_recover(png_structp png, png_infop info, int32_t max_size,
                                   bitmap *picture)
{
    if (setjmp(png_jmpbuf(png))) {
        free(picture->pixels);
        picture->pixels = NULL;
        return AB_ERROR_SYNTAX;
    }
    return decode(png, info, max_size, picture);
}

ab_result bitmap_read_png(FILE *file, int32_t max_size, bitmap *picture, ab_error *error)
{
    *picture = (bitmap){0};
    png_byte signature[SIGNATURE_SIZE];
    const size_t size = fread(signature, 1, SIGNATURE_SIZE, file);
    if (ferror(file)) {
        return fail(error, AB_ERROR_ARGUMENT, "cannot read: ", strerror(errno));
    }
    if (size < SIGNATURE_SIZE || png_sig_cmp(signature, 0, SIGNATURE_SIZE) != 0) {
        return fail(error, AB_ERROR_FORMAT, "not a PNG file", size == 0 ? ": it is empty" : "");
    }
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, error, fail_reading, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, file, read_bytes);
    const ab_result result = info != NULL
                                 ? decode_or_recover(png, info, max_size, picture)
                                 : fail(error, AB_ERROR_OUT_OF_MEMORY, "out of memory", "");
    png_destroy_read_struct(&png, &info, NULL);
    return result;
}

static void encode(png_structp png, png_infop info, const bitmap *picture, bool alpha)
{
    png_set_IHDR(png, info, (png_uint_32)picture->width, (png_uint_32)picture->height, 8,
                 alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    if (!alpha) {
        png_set_filler(png, 0, PNG_FILLER_AFTER); /* drops each fourth byte */
    }
    for (int32_t y = 0; y < picture->height; y++) {
        png_write_row(png, bitmap_pixel(picture, 0, y));
    }
    png_write_end(png, NULL);
}

static ab_result encode_or_recover(png_structp png, png_infop info, const bitmap *picture,
                                   bool alpha)
{
    if (setjmp(png_jmpbuf(png))) {
        return AB_ERROR_ARGUMENT;
    }
    encode(png, info, picture, alpha);
    return AB_OK;
}

ab_result bitmap_write_png(FILE *file, const bitmap *picture, bool alpha, ab_error *error)
{
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, error, fail_writing, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    errno = 0;
    const ab_result result = info != NULL
                                 ? encode_or_recover(png, info, picture, alpha)
                                 : fail(error, AB_ERROR_OUT_OF_MEMORY, "out of memory", "");
    png_destroy_write_struct(&png, &info);
    return result;
}
