#include "backend/selftest/geometry.h"

#include <stdio.h>
#include <stdlib.h>

/* clang-format off */
const ab_geometry ab_geometries[AB_GEOMETRY_COUNT] = {
    /* A 16-bit float holds a pixel's centre only up to column 1024, and its index up to 2048. */
    {"wide target", 2555, 4, .shape_count = 3,
     .shapes = {{{0, 0, 2555, 3}, 0, 1}, {{1001, 1, 1200, 3}, 1, 1}, {{2047, 0, 507, 2}, 2, 1}}},
    /* The last shape has the very indices of the first. */
    {"indexed overlap", 37, 21, .indexed = true, .shape_count = 5,
     .shapes = {{{2, 2, 17, 12}, 0, 1}, {{11, 7, 15, 12}, 1, 1}, {{28, 1, 7, 9}, 3, 1},
                {{15, 4, 16, 7}, 2, 1}, {{2, 2, 17, 12}, 0, 1}}},
    {"depth test", 37, 21, .depth = AB_DEPTH_TESTED, .shape_count = 4,
     .shapes = {{{2, 2, 17, 12}, 0, 4}, {{11, 7, 15, 12}, 1, 2}, {{5, 4, 28, 12}, 2, 6},
                {{15, 1, 16, 9}, 3, 3}}},
    /* Hidden faces come both before and after the one that shows. */
    {"depth pre-pass", 37, 21, .depth = AB_DEPTH_PRE_PASS, .shape_count = 4,
     .shapes = {{{2, 2, 17, 12}, 0, 4}, {{11, 7, 15, 12}, 1, 2}, {{5, 4, 28, 12}, 2, 6},
                {{15, 1, 16, 9}, 3, 3}}},
    {"point sprites", 37, 21, .points = true, .shape_count = 4,
     .shapes = {{{2, 3, 8, 8}, 0, 1}, {{7, 6, 8, 8}, 1, 1}, {{26, 11, 8, 8}, 2, 1},
                {{5, 1, 8, 8}, 3, 1}}}};
/* clang-format on */

const uint8_t ab_geometry_palette[AB_GEOMETRY_COLOURS][4] = {{0x71, 0x1C, 0x4A, 0x93},
                                                             {0x0D, 0x62, 0x37, 0x6E},
                                                             {0x26, 0x55, 0xA8, 0xB4},
                                                             {0x43, 0x2B, 0x09, 0x59}};

/* The first depends on the order of the fragments, the second loses no bit of any, and the third is
 * one that the rewrite route takes. */
const char *const ab_geometry_states[] = {"Blend One OneMinusSrcAlpha", "BlendOp LogicalXor",
                                          "BlendOp LogicalInvert", NULL};

/* Neighbours differ widely, so that reading the wrong pixel shows. */
static uint8_t starting_value(int32_t pixel, int channel)
{
    return (uint8_t)((uint32_t)(pixel + 1) * 0x9E3779B1U >> (8 * channel));
}

void ab_geometry_fill(ab_geometry_picture *picture)
{
    for (int32_t pixel = 0; pixel < picture->width * picture->height; pixel++) {
        for (int channel = 0; channel < 4; channel++) {
            picture->pixels[pixel][channel] = starting_value(pixel, channel);
        }
    }
}

static bool covers(const ab_geometry_shape *shape, int32_t x, int32_t y)
{
    const ab_rect box = shape->box;
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

/* Whether a shape draws the pixel, and passes the depth test there. */
static bool shows(const ab_geometry *geometry, uint32_t index, int32_t x, int32_t y)
{
    const ab_geometry_shape *shapes = geometry->shapes;
    const uint32_t in_depth_buffer = geometry->depth == AB_DEPTH_PRE_PASS ? geometry->shape_count
                                     : geometry->depth == AB_DEPTH_TESTED ? index
                                                                          : 0;
    for (uint32_t i = 0; i < in_depth_buffer; i++) {
        if (covers(&shapes[i], x, y) && shapes[i].depth < shapes[index].depth) {
            return false;
        }
    }
    return covers(&shapes[index], x, y);
}

/* How many places the shader rotates a sprite's channels by: 1 in the right half, and 2 more in the
 * half where gl_PointCoord.y is above 0.5. */
static int sprite_rotation(const ab_geometry_shape *shape, bool flipped, int32_t x, int32_t y)
{
    const bool right = x - shape->box.x >= AB_GEOMETRY_POINT_SIZE / 2;
    const bool upper = y - shape->box.y >= AB_GEOMETRY_POINT_SIZE / 2;
    return (right ? 1 : 0) + (upper == flipped ? 2 : 0);
}

static int blend(ab_op op, int source, int source_alpha, int destination)
{
    if (op != AB_OP_ADD) {
        return destination ^ (op == AB_OP_LOGICAL_XOR ? source : 255);
    }
    const int sum = source + (destination * (255 - source_alpha) + 127) / 255;
    return sum < 255 ? sum : 255;
}

/* Returns the number of fragments that the pixel gets. */
static int expect_pixel(const ab_geometry *geometry, ab_op op, const ab_geometry_picture *picture,
                        int32_t pixel, int expected[4])
{
    const int32_t x = pixel % picture->width;
    const int32_t y = pixel / picture->width;
    int fragments = 0;
    for (int channel = 0; channel < 4; channel++) {
        expected[channel] = starting_value(pixel, channel);
    }
    for (uint32_t i = 0; i < geometry->shape_count; i++) {
        if (!shows(geometry, i, x, y)) {
            continue;
        }
        const ab_geometry_shape *shape = &geometry->shapes[i];
        const uint8_t *colour = ab_geometry_palette[shape->colour];
        const int turn =
            geometry->points ? sprite_rotation(shape, picture->sprites_flipped, x, y) : 0;
        for (int channel = 0; channel < 4; channel++) {
            expected[channel] =
                blend(op, colour[(channel + turn) % 4], colour[(3 + turn) % 4], expected[channel]);
        }
        fragments++;
    }
    return fragments;
}

bool ab_geometry_compare(const ab_geometry *geometry, const ab_state *state,
                         const ab_geometry_picture *picture, char *finding, size_t finding_size)
{
    const ab_op op = state->targets[0].op;
    for (int32_t pixel = 0; pixel < picture->width * picture->height; pixel++) {
        int expected[4];
        const int fragments = expect_pixel(geometry, op, picture, pixel, expected);
        const int allowed = op == AB_OP_ADD ? fragments : 0; /* a step for each rounding */
        const uint8_t *actual = picture->pixels[pixel];
        for (int channel = 0; channel < 4; channel++) {
            if (abs(actual[channel] - expected[channel]) > allowed) {
                (void)snprintf(finding, finding_size,
                               "pixel %d, %d of %dx%d is (%d,%d,%d,%d), not (%d,%d,%d,%d)",
                               (int)(pixel % picture->width), (int)(pixel / picture->width),
                               (int)picture->width, (int)picture->height, actual[0], actual[1],
                               actual[2], actual[3], expected[0], expected[1], expected[2],
                               expected[3]);
                return false;
            }
        }
    }
    return true;
}
