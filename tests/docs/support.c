#include "support.h"

#include "reference.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>

bitmap new_picture(int32_t width, int32_t height)
{
    const bitmap picture = {calloc((size_t)width * height, 4), width, height};
    assert_non_null(picture.pixels);
    return picture;
}

bitmap read_picture(const char *path)
{
    png_image file = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&file, path)) {
        fail_msg("%s: %s; tests/docs/pictures.py makes the pictures", path, file.message);
    }
    file.format = PNG_FORMAT_RGBA;
    const bitmap picture = new_picture((int32_t)file.width, (int32_t)file.height);
    assert_true(png_image_finish_read(&file, NULL, picture.pixels, 0, NULL));
    return picture;
}

void write_picture(const char *path, const bitmap *picture)
{
    png_image file = {.version = PNG_IMAGE_VERSION,
                      .width = picture->width,
                      .height = picture->height,
                      .format = PNG_FORMAT_RGBA};
    assert_true(png_image_write_to_file(&file, path, 0, picture->pixels, 0, NULL));
}

char *read_stream(FILE *stream)
{
    assert_non_null(stream);
    char *text = NULL;
    size_t capacity = 0;
    if (getdelim(&text, &capacity, '\0', stream) < 0) {
        free(text);
        return calloc(1, 1);
    }
    return text;
}

char *read_file(const char *path)
{
    FILE *file = fopen(path, "r");
    char *text = read_stream(file);
    fclose(file);
    return text;
}

void blend_expected(const char *state_text, const double source[4], double pixel[4])
{
    static const reference_format rgba8 = {REFERENCE_UNORM, {8, 8, 8, 8}};
    ab_state state;
    assert_int_equal(ab_state_parse(state_text, &state, NULL), AB_OK);
    reference_blend(&state, 0, &rgba8, source, NULL, pixel);
}

bool is_near(const uint8_t actual[3], const double expected[3], int steps)
{
    return fabs(actual[0] - expected[0]) <= steps && fabs(actual[1] - expected[1]) <= steps &&
           fabs(actual[2] - expected[2]) <= steps;
}
