#include "peer.h"

#include <pixman.h>
#include <stdlib.h>
#include <string.h>

typedef struct pixman_job {
    const workload *work;
    pixman_op_t op;
    pixman_image_t *source;
    pixman_image_t *destination;
} pixman_job;

static const struct {
    const char *mode;
    pixman_op_t op;
    pixman_format_code_t format;
} modes[] = {
    {"over", PIXMAN_OP_OVER, PIXMAN_a8b8g8r8},
    {"add", PIXMAN_OP_ADD, PIXMAN_a8b8g8r8},
    {"atop", PIXMAN_OP_ATOP, PIXMAN_a8b8g8r8},
    {"xor", PIXMAN_OP_XOR, PIXMAN_a8b8g8r8},
    {"normal", PIXMAN_OP_OVER, PIXMAN_a8b8g8r8},
    {"plus", PIXMAN_OP_ADD, PIXMAN_a8b8g8r8},
    {"plusclamped", PIXMAN_OP_ADD, PIXMAN_a8b8g8r8},
    {"multiply", PIXMAN_OP_MULTIPLY, PIXMAN_a8b8g8r8},
    {"screen", PIXMAN_OP_SCREEN, PIXMAN_a8b8g8r8},
    {"overlay", PIXMAN_OP_OVERLAY, PIXMAN_a8b8g8r8},
    {"darken", PIXMAN_OP_DARKEN, PIXMAN_a8b8g8r8},
    {"lighten", PIXMAN_OP_LIGHTEN, PIXMAN_a8b8g8r8},
    {"colordodge", PIXMAN_OP_COLOR_DODGE, PIXMAN_a8b8g8r8},
    {"colorburn", PIXMAN_OP_COLOR_BURN, PIXMAN_a8b8g8r8},
    {"hardlight", PIXMAN_OP_HARD_LIGHT, PIXMAN_a8b8g8r8},
    {"softlight", PIXMAN_OP_SOFT_LIGHT, PIXMAN_a8b8g8r8},
    {"difference", PIXMAN_OP_DIFFERENCE, PIXMAN_a8b8g8r8},
    {"exclusion", PIXMAN_OP_EXCLUSION, PIXMAN_a8b8g8r8},
    {"hslhue", PIXMAN_OP_HSL_HUE, PIXMAN_a8b8g8r8},
    {"hslsaturation", PIXMAN_OP_HSL_SATURATION, PIXMAN_a8b8g8r8},
    {"hslcolor", PIXMAN_OP_HSL_COLOR, PIXMAN_a8b8g8r8},
    {"hslluminosity", PIXMAN_OP_HSL_LUMINOSITY, PIXMAN_a8b8g8r8},
    {"over-srgb", PIXMAN_OP_OVER, PIXMAN_a8r8g8b8_sRGB}, /* "over" treats red and blue alike */
    {"over-rgba32f", PIXMAN_OP_OVER, PIXMAN_rgba_float},
};

static pixman_image_t *wrap(const ab_image *image, pixman_format_code_t format)
{
    return pixman_image_create_bits(format, image->width, image->height, image->pixels,
                                    (int)image->stride);
}

static void *open_pixman(const workload *work)
{
    for (size_t i = 0; i < sizeof modes / sizeof modes[0]; i++) {
        pixman_job *job = strcmp(work->mode, modes[i].mode) == 0 ? malloc(sizeof *job) : NULL;
        if (job != NULL) {
            *job = (pixman_job){work, modes[i].op, wrap(&work->source, modes[i].format),
                                wrap(&work->destination, modes[i].format)};
            return job;
        }
    }
    return NULL;
}

static void blend_pixman(void *handle)
{
    const pixman_job *job = handle;
    const ab_image *image = &job->work->destination;
    const int32_t width = job->work->span != 0 ? job->work->span : image->width;
    const int32_t height = job->work->span != 0 ? 1 : image->height;
    for (int32_t y = 0; y < image->height; y += height) {
        for (int32_t x = 0; x < image->width; x += width) {
            pixman_image_composite32(job->op, job->source, NULL, job->destination, x, y, 0, 0, x, y,
                                     width, height);
        }
    }
}

static void close_pixman(void *handle)
{
    pixman_job *job = handle;
    pixman_image_unref(job->source);
    pixman_image_unref(job->destination);
    free(job);
}

const peer pixman_peer = {"pixman", 2, open_pixman, blend_pixman, close_pixman};
