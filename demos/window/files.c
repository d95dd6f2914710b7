#include "demos/window/files.h"

#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum {
    MAX_PICTURE_SIDE = 8192
};

ab_result file_error(ab_error *error, const char *what, const char *why)
{
    *error = (ab_error){.result = AB_ERROR_ARGUMENT};
    (void)snprintf(error->message, sizeof error->message, "%s: %s", what, why);
    return AB_ERROR_ARGUMENT;
}

bool file_is(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, extension) == 0;
}

const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL && slash[1] != '\0' ? slash + 1 : path;
}

ab_result file_read(const char *path, void **data, size_t *size, ab_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return file_error(error, "cannot read", strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        return file_error(error, "cannot read", "it is not a plain file");
    }
    if (status.st_size == 0 || status.st_size > AB_MAX_FILE_SIZE) {
        return file_error(error, "cannot read",
                          status.st_size == 0 ? "it is empty" : "it is larger than 64 MiB");
    }
    *data = malloc((size_t)status.st_size);
    FILE *file = *data != NULL ? fopen(path, "rb") : NULL;
    if (file == NULL) {
        return file_error(error, "cannot read", strerror(errno));
    }
    *size = fread(*data, 1, (size_t)status.st_size, file);
    const ab_result result =
        ferror(file) ? file_error(error, "cannot read", strerror(errno)) : AB_OK;
    (void)fclose(file);
    return result;
}

ab_result file_read_shader(const char *path, ab_shader **shader, ab_error *error)
{
    void *data = NULL;
    size_t size = 0;
    ab_result result = file_read(path, &data, &size, error);
    if (result == AB_OK) {
        result = ab_shader_read(&(ab_file_desc){.data = data, .size = size}, shader, error);
    }
    free(data);
    return result;
}

static ab_result decode(png_image *png, const void *data, size_t size, bitmap *picture,
                        ab_error *error)
{
    if (!png_image_begin_read_from_memory(png, data, size)) {
        return file_error(error, "broken PNG", png->message);
    }
    if (png->width > MAX_PICTURE_SIDE || png->height > MAX_PICTURE_SIDE) {
        return file_error(error, "the picture is too large", "the limit is 8192 pixels a side");
    }
    png->format = PNG_FORMAT_RGBA;
    png->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    uint8_t *pixels = malloc((size_t)png->width * png->height * 4);
    if (pixels == NULL) {
        return out_of_memory(error);
    }
    if (!png_image_finish_read(png, NULL, pixels, 0, NULL)) {
        free(pixels);
        return file_error(error, "broken PNG", png->message);
    }
    *picture = (bitmap){pixels, (int32_t)png->width, (int32_t)png->height};
    return AB_OK;
}

ab_result file_read_png(const char *path, bitmap *picture, ab_error *error)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    void *data = NULL;
    size_t size = 0;
    ab_result result = file_read(path, &data, &size, error);
    if (result == AB_OK) {
        result = decode(&png, data, size, picture, error);
    }
    png_image_free(&png);
    free(data);
    return result;
}

/* `rows` are RGB, from the bottom up. */
static ab_result write_png(const char *path, png_image *png, const uint8_t *rows, ab_error *error)
{
    FILE *file = fopen(path, "wb");
    if (file == NULL) {
        return file_error(error, "cannot write", strerror(errno));
    }
    const bool written = png_image_write_to_stdio(png, file, 0, rows, -3 * (int)png->width, NULL);
    if (fclose(file) != 0 || !written) {
        return file_error(error, "cannot write", errno != 0 ? strerror(errno) : png->message);
    }
    return AB_OK;
}

ab_result file_write_screenshot(const char *path, int width, int height, ab_error *error)
{
    const size_t count = (size_t)width * (size_t)height;
    uint8_t *pixels = malloc(count * 4);
    if (pixels == NULL) {
        return out_of_memory(error);
    }
    /* OpenGL ES reads only RGBA. */
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (size_t i = 0; i < count; i++) {
        memmove(&pixels[i * 3], &pixels[i * 4], 3);
    }
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)width,
                     .height = (png_uint_32)height,
                     .format = PNG_FORMAT_RGB};
    errno = 0;
    const ab_result result = write_png(path, &png, pixels, error);
    free(pixels);
    return result;
}
