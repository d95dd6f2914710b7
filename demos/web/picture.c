#include "demos/web/picture.h"

#include <GLES2/gl2.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t byte_count(const bitmap *image)
{
    return (size_t)image->width * (size_t)image->height * 4;
}

/* The mean of the pixels that one of `to` covers. Colours are weighted by their alpha, and a little
 * more, so that a transparent area keeps its colour. */
static void shrink_pixel(const bitmap *from, const bitmap *to, int32_t x, int32_t y)
{
    const int32_t left = x * from->width / to->width;
    const int32_t right = (x + 1) * from->width / to->width;
    const int32_t top = y * from->height / to->height;
    const int32_t bottom = (y + 1) * from->height / to->height;
    double sums[4] = {0};
    double weights = 0;
    for (int32_t row = top; row < bottom; row++) {
        for (int32_t column = left; column < right; column++) {
            const uint8_t *pixel = bitmap_pixel(from, column, row);
            const double weight = pixel[3] + 0.01;
            for (int i = 0; i < 3; i++) {
                sums[i] += pixel[i] * weight;
            }
            sums[3] += pixel[3];
            weights += weight;
        }
    }
    for (int i = 0; i < 4; i++) {
        const double total = i < 3 ? weights : (right - left) * (bottom - top);
        bitmap_pixel(to, x, y)[i] = (uint8_t)lrint(sums[i] / total);
    }
}

bool picture_create(picture *self, const bitmap *image, double scale)
{
    bitmap made = {.width = (int32_t)fmax(rint(image->width * scale), 1),
                   .height = (int32_t)fmax(rint(image->height * scale), 1)};
    const size_t size = byte_count(&made);
    made.pixels = malloc(2 * size);
    if (made.pixels == NULL) {
        return false;
    }
    if (size == byte_count(image)) {
        memcpy(made.pixels, image->pixels, size);
    } else {
        for (int32_t y = 0; y < made.height; y++) {
            for (int32_t x = 0; x < made.width; x++) {
                shrink_pixel(image, &made, x, y);
            }
        }
    }
    *self = (picture){.straight = made, .converted = {made.pixels + size, made.width, made.height}};
    return true;
}

void picture_destroy(picture *self)
{
    glDeleteTextures(1, &self->texture);
    free(self->straight.pixels);
}

void convert_alpha(const bitmap *image, alpha_form from, alpha_form to)
{
    if (to == FORM_OPAQUE) {
        for (size_t i = 3; i < byte_count(image); i += 4) {
            image->pixels[i] = 255;
        }
    } else if (from != to) {
        const ab_image pixels = {
            .pixels = image->pixels, .width = image->width, .height = image->height};
        ab_state state;
        ab_state_parse(from == FORM_STRAIGHT ? "Blend One Zero; SourceAlpha Straight"
                                             : "Blend One Zero; TargetAlpha Straight",
                       &state, NULL);
        ab_blend_image(&state, &pixels, &pixels, NULL);
    }
}

const bitmap *picture_pixels(picture *self, alpha_form form)
{
    if (self->form != form) {
        memcpy(self->converted.pixels, self->straight.pixels, byte_count(&self->straight));
        convert_alpha(&self->converted, FORM_STRAIGHT, form);
        self->form = form;
    }
    return &self->converted;
}

void picture_bind_texture(picture *self, alpha_form form)
{
    if (self->texture == 0) {
        glGenTextures(1, &self->texture);
    }
    glBindTexture(GL_TEXTURE_2D, self->texture);
    if (self->texture_form != form) {
        const bitmap *image = picture_pixels(self, form);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, image->width, image->height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, image->pixels);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        self->texture_form = form;
    }
}
