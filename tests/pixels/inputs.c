#include "quad.h"

#include <math.h>
#include <stdlib.h>

/* Colour bytes and alpha that drivers are known to turn black over a transparent destination. */
static const double known_greys[][2] = {{254, 255}, {41, 110}};

static void premultiply(const reference_format *stored, double limit, pixel *value)
{
    double *channels = value->channels;
    const double alpha = reference_decode(stored, 3, channels[3]);
    const bool grey = reference_random_below(&case_random, 3) == 0;
    const double first = reference_decode(stored, 0, channels[0]);
    for (int i = 0; i < 3 && stored->bits[i] > 0; i++) {
        const double color = (grey ? first : reference_decode(stored, i, channels[i])) * limit;
        if (stored->kind == REFERENCE_FLOAT) {
            channels[i] = floor(color * alpha * 256) / 256;
            continue;
        }
        channels[i] = reference_encode(stored, i, color * alpha);
        channels[i] -= reference_decode(stored, i, channels[i]) > alpha * limit;
    }
}

static pixel random_stored(const reference_format *stored, quad_inputs inputs)
{
    pixel value;
    reference_random_pixel(&case_random, stored, value.channels);
    if (stored->kind == REFERENCE_UINT || stored->kind == REFERENCE_SINT) {
        return value;
    }
    if (inputs == INPUTS_PREMULTIPLIED || inputs == INPUTS_ABOVE_ALPHA) {
        premultiply(stored, inputs == INPUTS_ABOVE_ALPHA ? 2 : 1, &value);
    }
    return value;
}

static const reference_format *source_grid(const quad_fixture *self)
{
    for (int i = 0; i < self->target.desc.count; i++) {
        if (formats[self->target.desc.formats[i]].stored.kind == REFERENCE_FLOAT) {
            return i == 0 ? &formats[FORMAT_RGBA32F].stored : &formats[FORMAT_RGBA8].stored;
        }
    }
    return &formats[FORMAT_RGBA8].stored;
}

/* A texel, from 0 to 1. */
static pixel random_texel(const quad_fixture *self, int index)
{
    const quad_inputs inputs = self->desc.inputs;
    const reference_format *grid = source_grid(self);
    const reference_format *stored = &formats[self->target.desc.formats[0]].stored;
    pixel value = random_stored(grid, inputs);
    for (int i = 0; i < 4; i++) {
        double *channel = &value.channels[i];
        *channel = reference_decode(grid, i, *channel);
        if (inputs == INPUTS_WHITE) {
            *channel = 1;
        } else if (inputs == INPUTS_BYTE_PAIRS) {
            *channel = (index * 4 + i) % 256 / 255.0;
        } else if (inputs == INPUTS_PREMULTIPLIED && index < 2 && grid->kind == REFERENCE_UNORM) {
            *channel = known_greys[index][i == 3] / 255;
        } else if (inputs == INPUTS_BETWEEN_STEPS) {
            const int largest = (1 << (stored->bits[i] ? stored->bits[i] : 8)) - 1;
            const double code = reference_random_below(&case_random, largest + 1);
            *channel =
                (float)((code + reference_random_between(&case_random, -0.45, 0.45)) / largest);
        }
    }
    return value;
}

static pixel random_destination(const quad_fixture *self, const reference_format *stored, int index)
{
    const quad_inputs inputs = self->desc.inputs;
    pixel value = random_stored(stored, inputs);
    for (int i = 0; i < 4; i++) {
        if (inputs == INPUTS_BYTE_PAIRS) {
            value.channels[i] = floor(index / 64.0);
        } else if (inputs == INPUTS_PREMULTIPLIED && index < 2) {
            value.channels[i] = 0;
        } else if (inputs == INPUTS_OUT_OF_RANGE && stored->kind == REFERENCE_FLOAT &&
                   stored->bits[i] > 0) {
            value.channels[i] = value.channels[i] * 3 - 1;
        }
    }
    return value;
}

static GLuint upload_texels(const quad_fixture *self, int unit, const pixel *texels)
{
    const target_desc *size = &self->target.desc;
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    if (unit == 2) {
        return format_create_texture(FORMAT_RGBA32UI, size->width, size->height, texels);
    }
    if (driver_at_least(30, 30)) {
        return format_create_texture(FORMAT_RGBA32F, size->width, size->height, texels);
    }
    pixel *bytes = format_new_image(FORMAT_RGBA8, self->pixel_count, NULL);
    for (int i = 0; i < self->pixel_count * 4; i++) {
        bytes[i / 4].channels[i % 4] = round(texels[i / 4].channels[i % 4] * 255);
    }
    const GLuint texture = format_create_texture(FORMAT_RGBA8, size->width, size->height, bytes);
    free(bytes);
    return texture;
}

/* What the fixture's fragment shader writes to an output. */
static pixel output_of(const quad_fixture *self, int slot, pixel *const texels[3], int index)
{
    const format_id format = self->target.desc.formats[slot];
    const reference_format *stored = &formats[format].stored;
    pixel value;
    for (int i = 0; i < 4; i++) {
        const int from = i == 3 ? 3 : (i + slot / 2) % 3;
        if (format_is_integer(format)) {
            const double count = ldexp(1, stored->bits[0]);
            const double low_bits = fmod(texels[2][index].channels[from], count);
            value.channels[i] = stored->kind == REFERENCE_SINT && low_bits >= count / 2
                                    ? low_bits - count
                                    : low_bits;
        } else {
            const double texel = texels[slot % 2][index].channels[from];
            value.channels[i] = self->desc.inputs == INPUTS_OUT_OF_RANGE ? texel * 3 - 1 : texel;
        }
    }
    return value;
}

static void make_sources(quad_fixture *self)
{
    const int count = self->pixel_count;
    pixel *texels[3] = {format_new_image(FORMAT_RGBA32F, count, NULL),
                        format_new_image(FORMAT_RGBA32F, count, NULL),
                        format_new_image(FORMAT_RGBA32UI, count, &case_random)};
    for (int i = 0; i < count * 2; i++) {
        texels[i % 2][i / 2] = random_texel(self, i / 2);
    }
    for (int slot = 0; slot < self->target.desc.count || slot < 2; slot++) {
        self->sources[slot] = format_new_image(FORMAT_RGBA32F, count, NULL);
        for (int i = 0; i < count; i++) {
            self->sources[slot][i] = output_of(self, slot, texels, i);
        }
    }
    for (int unit = 0; unit < 3; unit++) {
        if (unit < 2 || driver_at_least(30, 30)) {
            self->textures[unit] = upload_texels(self, unit, texels[unit]);
        }
        free(texels[unit]);
    }
}

void quad_make_inputs(quad_fixture *self)
{
    const target_desc *targets = &self->target.desc;
    self->pixel_count = targets->width * targets->height;
    make_sources(self);
    const int count = self->pixel_count * (targets->samples ? targets->samples : 1);
    for (int slot = 0; slot < targets->count; slot++) {
        self->before[slot] = format_new_image(targets->formats[slot], count, NULL);
        for (int i = 0; i < count; i++) {
            self->before[slot][i] =
                random_destination(self, &formats[targets->formats[slot]].stored, i);
        }
    }
}
