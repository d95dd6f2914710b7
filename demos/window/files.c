#include "demos/window/files.h"

#include "demos/common/png_file.h"

#include <errno.h>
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

static ab_result decode(void *data, size_t size, bitmap *picture, ab_error *error)
{
    FILE *memory = fmemopen(data, size, "rb");
    if (memory == NULL) {
        return out_of_memory(error);
    }
    const ab_result result = bitmap_read_png(memory, MAX_PICTURE_SIDE, picture, error);
    (void)fclose(memory);
    if (result == AB_ERROR_LIMIT) {
        return file_error(error, "the picture is too large", "the limit is 8192 pixels a side");
    }
    return result == AB_ERROR_FORMAT ? file_error(error, "broken PNG", "not a PNG file") : result;
}

ab_result file_read_png(const char *path, bitmap *picture, ab_error *error)
{
    void *data = NULL;
    size_t size = 0;
    ab_result result = file_read(path, &data, &size, error);
    if (result == AB_OK) {
        result = decode(data, size, picture, error);
    }
    free(data);
    return result;
}

static ab_result write_png(const char *path, const bitmap *picture, ab_error *error)
{
    FILE *file = fopen(path, "wb");
    if (file == NULL) {
        return file_error(error, "cannot write", strerror(errno));
    }
    const ab_result result = bitmap_write_png(file, picture, false, error);
    return fclose(file) != 0 ? file_error(error, "cannot write", strerror(errno)) : result;
}

ab_result file_write_screenshot(const char *path, int width, int height, ab_error *error)
{
    const bitmap picture = {malloc((size_t)width * (size_t)height * 4), width, height};
    if (picture.pixels == NULL) {
        return out_of_memory(error);
    }
    /* GL counts rows from the bottom. */
    for (int y = 0; y < height; y++) {
        glReadPixels(0, y, width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                     bitmap_pixel(&picture, 0, height - 1 - y));
    }
    const ab_result result = write_png(path, &picture, error);
    free(picture.pixels);
    return result;
}
