/* Works out what a target must hold after the draw, and compares. */
#include "backend/selftest/scene.h"
#include "fallback/base/blend.h"
#include "fallback/cpu/cpu.h"

#include <math.h>
#include <stdio.h>

typedef struct comparison {
    const ab_scene_format *format;
    const ab_target_state *state;
    int target;
    const char *scene;
    ab_tile source;
    ab_tile before;
    ab_tile expected;
    float steps; /* that a blended channel may be from the unrounded `expected` */
} comparison;

/* One step from the rounded result is up to one and a half from the unrounded one. */
static const float one_step = 1.51F;

static void convert_srgb(ab_tile *tile, bool encode)
{
    for (size_t i = 0; i < AB_TILE_PIXELS * 3; i++) {
        float *value = &tile->pixels[i / 3][i % 3];
        if (encode) {
            *value =
                *value <= 0.0031308F ? *value * 12.92F : 1.055F * powf(*value, 1 / 2.4F) - 0.055F;
        } else {
            *value = *value <= 0.04045F ? *value / 12.92F : powf((*value + 0.055F) / 1.055F, 2.4F);
        }
    }
}

static ab_image image_of(const ab_tile *tile)
{
    return (ab_image){.pixels = (void *)tile->pixels,
                      .width = AB_TILE_PIXELS,
                      .height = 1,
                      .stride = sizeof(tile->pixels),
                      .format = AB_FORMAT_RGBA32F};
}

void ab_expected_blend(const ab_scene_format *format, const ab_state *state, int target,
                       const ab_tile *source, ab_tile *tile)
{
    ab_tile second; /* the shader's second output is its first, as .gbar */
    for (size_t i = 0; i < AB_TILE_PIXELS * 4; i++) {
        second.pixels[i / 4][i % 4] = source->pixels[i / 4][(i + 1) % 4];
    }
    const ab_image images[] = {image_of(source), image_of(&second), image_of(tile)};
    ab_cpu_job job = {.tier = AB_CPU_PORTABLE, .source = &images[0], .destination = &images[2]};
    ab_target_from_state(&job.target, state, (uint32_t)target);
    job.second_source = ab_target_reads(&job.target, AB_OPERAND_SECOND_SOURCE) ? &images[1] : NULL;
    const bool srgb = format->storage == AB_STORAGE_SRGB;
    for (int channel = 0; channel < 4; channel++) {
        job.constant[channel] = state->constant[channel];
        if (format->storage != AB_STORAGE_FLOAT) {
            job.fixed_bits[channel] = srgb ? 16 : format->bits[channel];
        }
    }
    if (srgb) {
        convert_srgb(tile, false);
    }
    ab_cpu_blend(&job);
    if (srgb) {
        convert_srgb(tile, true);
    }
}

/* A GPU blends floats in single precision at best, so a float's step is taken as that of the values
 * from 1 to 2, and of 16 bits at most. */
static float step_size(const ab_scene_format *format, int channel, float value)
{
    const int bits = format->bits[channel];
    if (format->storage != AB_STORAGE_FLOAT) {
        return 1 / (float)((1 << bits) - 1);
    }
    return (value > 1 ? value : 1) / (bits == 16 ? 1024.0F : 65536.0F);
}

static float allowed_steps(const comparison *check, int channel)
{
    const ab_target_state *state = check->state;
    const bool kept = (state->keep & (uint32_t)AB_CHANNEL_R >> channel) != 0;
    const bool logic = state->blend && ab_op_is_logic(channel < 3 ? state->op : state->op_alpha);
    return kept || logic ? check->steps - one_step + 0.25F : check->steps;
}

static int byte_of(float value)
{
    return value > -1000 && value < 1000 ? (int)floorf(value * 255 + 0.5F) : -1;
}

static void describe(const comparison *check, size_t pixel, const float *actual, int channel,
                     float steps, char *finding)
{
    const float *const values[] = {check->source.pixels[pixel], check->before.pixels[pixel], actual,
                                   check->expected.pixels[pixel]};
    char texts[4][40];
    for (int i = 0; i < 4; i++) {
        (void)snprintf(texts[i], sizeof(texts[i]), "(%d,%d,%d,%d)", byte_of(values[i][0]),
                       byte_of(values[i][1]), byte_of(values[i][2]), byte_of(values[i][3]));
    }
    (void)snprintf(finding, AB_FINDING_SIZE,
                   "target %d, %s: %s on %s gives %s, not %s; %c is %d steps off", check->target,
                   check->scene, texts[0], texts[1], texts[2], texts[3], "RGBA"[channel],
                   steps < 1e6F ? (int)(steps + 0.5F) : 1000000);
}

static bool compare(const comparison *check, const ab_tile *actual, char *finding)
{
    for (size_t pixel = 0; pixel < AB_TILE_PIXELS; pixel++) {
        for (int channel = 0; channel < 4 && check->format->bits[channel] > 0; channel++) {
            const float expected = check->expected.pixels[pixel][channel];
            const float steps = fabsf(actual->pixels[pixel][channel] - expected) /
                                step_size(check->format, channel, expected);
            if (!(steps <= allowed_steps(check, channel))) { /* so that NaN fails */
                describe(check, pixel, actual->pixels[pixel], channel, steps, finding);
                return false;
            }
        }
    }
    return true;
}

/* An input as the shader writes it. */
static void load_input(const ab_scene *scene, const ab_state *state, ab_input input, ab_tile *tile)
{
    for (size_t pixel = 0; pixel < AB_TILE_PIXELS; pixel++) {
        uint8_t rgba[4];
        ab_scene_input(input, pixel, rgba);
        for (int channel = 0; channel < 4; channel++) {
            const float steps = ab_scene_source_steps(scene, state, channel);
            tile->pixels[pixel][channel] =
                floorf((float)rgba[channel] / 255 * steps + 0.5F) / steps;
        }
    }
}

static void expect_blend(comparison *check, const ab_scene *scene, const ab_state *state,
                         ab_input input, const ab_tile *before)
{
    load_input(scene, state, input, &check->source);
    check->before = *before;
    check->expected = *before;
    ab_expected_blend(scene->format, state, check->target, &check->source, &check->expected);
}

/* The resolve averages two blends, and rounds once more. */
static void expect_resolve(comparison *check, const ab_scene *scene, const ab_state *state,
                           const ab_tile_row *before)
{
    ab_tile other;
    load_input(scene, state, AB_INPUT_OTHER_DESTINATION, &other);
    expect_blend(check, scene, state, AB_INPUT_FIRST_SOURCE, &before->tiles[AB_TILE_ONCE]);
    ab_expected_blend(scene->format, state, check->target, &check->source, &other);
    for (size_t i = 0; i < AB_TILE_PIXELS * 4; i++) {
        float *expected = &check->expected.pixels[i / 4][i % 4];
        *expected = (*expected + other.pixels[i / 4][i % 4]) / 2;
    }
    check->before = before->tiles[AB_TILE_SPLIT];
    check->steps = one_step + 1;
}

bool ab_compare_target(const ab_scene *scene, const ab_state *state, int target,
                       const ab_tile_row *before, const ab_tile_row *after,
                       char finding[AB_FINDING_SIZE])
{
    comparison check = {scene->format, &state->targets[target], target, .steps = one_step};
    check.scene = "one layer";
    expect_blend(&check, scene, state, AB_INPUT_FIRST_SOURCE, &before->tiles[AB_TILE_ONCE]);
    if (!compare(&check, &after->tiles[AB_TILE_ONCE], finding)) {
        return false;
    }
    /* The second layer starts from what the first really gave, so that errors do not add up. */
    check.scene = "overlap";
    expect_blend(&check, scene, state, AB_INPUT_SECOND_SOURCE, &after->tiles[AB_TILE_ONCE]);
    if (!compare(&check, &after->tiles[AB_TILE_TWICE], finding)) {
        return false;
    }
    if (scene->multisampled) {
        check.scene = "unequal samples";
        expect_resolve(&check, scene, state, before);
        if (!compare(&check, &after->tiles[AB_TILE_SPLIT], finding)) {
            return false;
        }
    }
    const ab_target_state nothing = {.keep = AB_CHANNEL_RGBA};
    const ab_tile *untouched = &before->tiles[AB_TILE_UNTOUCHED];
    check = (comparison){scene->format, &nothing, target, "outside the draw", .steps = one_step};
    check.before = *untouched;
    check.expected = *untouched;
    return compare(&check, &after->tiles[AB_TILE_UNTOUCHED], finding);
}
