#include "demos/cli/picture.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIGNATURE_SIZE = 8
};

typedef struct byte_sink {
    cli_bytes *bytes;
    size_t capacity;
} byte_sink;

bitmap picture_create(int32_t width, int32_t height)
{
    return (bitmap){cli_allocate((size_t)width * 4, (size_t)height), width, height};
}

static void report_broken(png_structp png, png_const_charp message)
{
    cli_report(png_get_error_ptr(png), 0, 0, "error", "broken PNG: %s", message);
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

static cli_status decode(png_structp png, png_infop info, int32_t max_size, bitmap *picture)
{
    png_set_sig_bytes(png, SIGNATURE_SIZE);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* all but tRNS */
    png_read_info(png, info);
    const int32_t width = (int32_t)png_get_image_width(png, info);
    const int32_t height = (int32_t)png_get_image_height(png, info);
    if (width > max_size || height > max_size) {
        return CLI_FAIL(png_get_error_ptr(png),
                        "the image is %dx%d, and this driver's limit is %d pixels a side", width,
                        height, max_size);
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    *picture = picture_create(width, height);
    for (int pass = 0; pass < passes; pass++) {
        for (int32_t y = 0; y < height; y++) {
            png_read_row(png, bitmap_pixel(picture, 0, y), NULL);
        }
    }
    png_read_end(png, NULL);
    return CLI_DONE;
}

static cli_status decode_or_recover(png_structp png, png_infop info, int32_t max_size,
                                    bitmap *picture)
{
    if (setjmp(png_jmpbuf(png))) {
        return CLI_FAILED;
    }
    return decode(png, info, max_size, picture);
}

static cli_status read_stream(FILE *file, const char *path, int32_t max_size, bitmap *picture)
{
    png_byte signature[SIGNATURE_SIZE];
    const size_t size = fread(signature, 1, SIGNATURE_SIZE, file);
    if (ferror(file)) {
        return CLI_FAIL(path, "cannot read: %s", strerror(errno));
    }
    if (size < SIGNATURE_SIZE || png_sig_cmp(signature, 0, SIGNATURE_SIZE) != 0) {
        return CLI_FAIL(path, "not a PNG file%s", size == 0 ? ": it is empty" : "");
    }
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)path, report_broken, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, file, read_bytes);
    const cli_status status = info != NULL ? decode_or_recover(png, info, max_size, picture)
                                           : CLI_FAIL(path, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    return status;
}

cli_status picture_read(const char *path, int32_t max_size, bitmap *picture)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return CLI_FAIL(path, "cannot read: %s", strerror(errno));
    }
    *picture = (bitmap){0};
    const cli_status status = read_stream(file, path, max_size, picture);
    (void)fclose(file);
    if (status != CLI_DONE) {
        free(picture->pixels);
        *picture = (bitmap){0};
    }
    return status;
}

static void append_bytes(png_structp png, png_bytep data, size_t size)
{
    byte_sink *sink = png_get_io_ptr(png);
    cli_bytes *bytes = sink->bytes;
    if (bytes->size + size > sink->capacity) {
        sink->capacity = 2 * (bytes->size + size);
        bytes->data = cli_resize(bytes->data, sink->capacity);
    }
    memcpy(bytes->data + bytes->size, data, size);
    bytes->size += size;
}

static void flush_nothing(png_structp png)
{
    (void)png;
}

static cli_status encode(png_structp png, png_infop info, const bitmap *picture)
{
    if (setjmp(png_jmpbuf(png))) {
        return CLI_FAILED;
    }
    png_set_IHDR(png, info, (png_uint_32)picture->width, (png_uint_32)picture->height, 8,
                 PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (int32_t y = 0; y < picture->height; y++) {
        png_write_row(png, bitmap_pixel(picture, 0, y));
    }
    png_write_end(png, NULL);
    return CLI_DONE;
}

cli_status picture_encode(const bitmap *picture, const char *path, cli_bytes *png)
{
    *png = (cli_bytes){0};
    byte_sink sink = {png, 0};
    png_structp writer =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, (void *)path, report_broken, ignore_warning);
    png_infop info = png_create_info_struct(writer);
    png_set_write_fn(writer, &sink, append_bytes, flush_nothing);
    const cli_status status =
        info != NULL ? encode(writer, info, picture) : CLI_FAIL(path, "out of memory");
    png_destroy_write_struct(&writer, &info);
    return status;
}
