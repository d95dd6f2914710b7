#include "trial.h"

#include "fallback/base/blend.h"
#include "fallback/cpu/cpu.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The block ends with the last pixel, so that a sanitizer sees any access past it. */
typedef struct buffer {
    ab_image image;
    uint8_t *block;
    size_t size;
} buffer;

typedef struct buffers {
    buffer source;
    buffer second;
    buffer destination;
    uint8_t *before;
} buffers;

static bool one_in(tally *run, int count)
{
    return reference_random_below(&run->random, count) == 0;
}

static uint8_t *copy_of(const uint8_t *bytes, size_t size)
{
    uint8_t *copy = malloc(size);
    if (copy == NULL) {
        abort();
    }
    return bytes == NULL ? memset(copy, 0xA5, size) : memcpy(copy, bytes, size);
}

static buffer make_buffer(tally *run, const trial *plan, ab_format format)
{
    const size_t row = plan->width * pixel_size(format);
    const size_t step = row + (one_in(run, 3) ? 0 : reference_random_below(&run->random, 70));
    const size_t lead = 1 + reference_random_below(&run->random, 64);
    const size_t last = step * (plan->height - 1);
    const bool flipped = one_in(run, 4);
    uint8_t *block = copy_of(NULL, lead + last + row);
    return (buffer){{.pixels = block + lead + (flipped ? last : 0),
                     .width = plan->width,
                     .height = plan->height,
                     .stride = flipped ? -(ptrdiff_t)step : (ptrdiff_t)step,
                     .format = format},
                    block,
                    lead + last + row};
}

static size_t offset_of(const buffer *from, int32_t x, int32_t y)
{
    const uint8_t *row = (uint8_t *)from->image.pixels + y * from->image.stride;
    return (size_t)(row - from->block) + x * pixel_size(from->image.format);
}

/* Pixels */

static bool stands_for_fixed_point(const trial *plan)
{
    return plan->fixed_bits[0] != 0;
}

static reference_format target_format(const trial *plan)
{
    const uint8_t *bits = plan->fixed_bits;
    return stands_for_fixed_point(plan)
               ? (reference_format){REFERENCE_UNORM, {bits[0], bits[1], bits[2], bits[3]}}
               : *format_of(plan->destination);
}

static double random_float(tally *run, const trial *plan, int channel, double ordinary)
{
    static const double extremes[] = {NAN,  -NAN,    INFINITY, -INFINITY, FLT_MAX,
                                      -0.0, FLT_MIN, 65504,    0x1p-24,   0x1p-149};
    const reference_format target = target_format(plan);
    const int largest = target.kind == REFERENCE_UNORM ? (1 << target.bits[channel]) - 1 : 0;
    switch (reference_random_below(&run->random, 8)) {
    case 0:
        return plan->non_finite ? extremes[reference_random_below(&run->random, 10)] : ordinary;
    case 1:
        return reference_random_between(&run->random, -1, 4);
    case 2:
        return reference_random_between(&run->random, 0, 1);
    case 3: /* half way between two codes, where a careless rounding breaks a logic operation */
        return largest > 0 ? (reference_random_below(&run->random, largest) + 0.5) / largest
                           : ordinary;
    default:
        return ordinary;
    }
}

/* Colour is often above alpha. Greys, and colours that equal their alpha, are common. */
static void random_pixel(tally *run, const trial *plan, const reference_format *format,
                         double pixel[4])
{
    reference_random_pixel(&run->random, format, pixel);
    for (int i = 0; i < 4 && format->kind == REFERENCE_FLOAT; i++) {
        pixel[i] = random_float(run, plan, i, pixel[i]);
    }
    const int kind = reference_random_below(&run->random, 16);
    if (kind == 0 && format->bits[0] == format->bits[1]) {
        pixel[1] = pixel[2] = pixel[0];
    } else if (kind == 1 && format->bits[0] == format->bits[3]) {
        pixel[reference_random_below(&run->random, 3)] = pixel[3];
    }
}

static void fill_pixel(tally *run, const trial *plan, buffers *all, int32_t x, int32_t y)
{
    const reference_format target = target_format(plan);
    double source[4];
    double second[4];
    double destination[4];
    random_pixel(run, plan, format_of(plan->source), source);
    random_pixel(run, plan, format_of(plan->second), second);
    random_pixel(run, plan, &target, destination);
    if (plan->paint != NULL) {
        plan->paint(x, y, source, destination);
    }
    for (int i = 0; i < 4 && stands_for_fixed_point(plan); i++) {
        destination[i] = target.bits[i] != 0 ? reference_decode(&target, i, destination[i]) : 0.25;
    }
    write_pixel(plan->source, all->source.block + offset_of(&all->source, x, y), source);
    write_pixel(plan->second, all->second.block + offset_of(&all->second, x, y), second);
    write_pixel(plan->destination, all->destination.block + offset_of(&all->destination, x, y),
                destination);
}

/* Checking */

static void shader_color(const trial *plan, ab_format format, const uint8_t *bytes, double color[4])
{
    read_pixel(format, bytes, color);
    for (int i = 0; i < 4; i++) {
        color[i] = reference_decode(format_of(format), i, color[i]);

        /* A float target's source is a float, as a shader's output is. */
        color[i] = target_format(plan).kind == REFERENCE_FLOAT ? (float)color[i] : color[i];
    }
}

static void stored_values(const trial *plan, const uint8_t *bytes, double pixel[4])
{
    const reference_format target = target_format(plan);
    read_pixel(plan->destination, bytes, pixel);
    for (int i = 0; i < 4 && stands_for_fixed_point(plan); i++) {
        pixel[i] *= ldexp(1, target.bits[i]) - 1;
        pixel[i] = floor(pixel[i] + 0.5);
    }
}

static bool is_ordinary(const double pixel[4])
{
    for (int i = 0; i < 4; i++) {
        if (pixel[i] != 0 && !(fabs(pixel[i]) > 1e-7 && fabs(pixel[i]) < 1e4)) {
            return false;
        }
    }
    return true;
}

/* The HSL equations jump at grey. A colour within 1e-7 of black may fall on either side, and so may
 * one whose luminosity, divided by a tiny alpha, swamps its hue even in a double. */
static bool has_unstable_hue(const ab_target_state *target, const double source[4])
{
    const double brightest = fmax(source[0], fmax(source[1], source[2]));
    return target->op >= AB_OP_HSL_HUE && target->op <= AB_OP_HSL_LUMINOSITY &&
           ((brightest > 0 && brightest < 1e-7) || (source[3] > 0 && source[3] < 1e-7));
}

/* IEEE arithmetic settles what sums and products make of NaN and infinity. It does not settle a
 * minimum, a Zero factor, or an advanced equation, whose terms may be arranged in many ways. */
static bool is_settled_by_ieee(const ab_state *state, int channel)
{
    const ab_target_state *target = &state->targets[0];
    const ab_op op = channel == 3 ? target->op_alpha : target->op;
    const ab_factor src = channel == 3 ? target->src_alpha : target->src;
    const ab_factor dst = channel == 3 ? target->dst_alpha : target->dst;
    return !target->blend ||
           (op <= AB_OP_REV_SUB && !state->source_alpha && !state->target_alpha &&
            src != AB_FACTOR_ZERO && dst != AB_FACTOR_ZERO && src != AB_FACTOR_SRC_ALPHA_SATURATE &&
            dst != AB_FACTOR_SRC_ALPHA_SATURATE);
}

/* Where an advanced equation's terms cancel to 0, the reference's own doubles leave about 1e-16 of
 * them behind, which is countless steps of a float. */
static bool is_close(const ab_target_state *target, const reference_format *format, int channel,
                     double expected, double actual)
{
    return reference_distance(format, channel, expected, actual) <=
               reference_tolerance(target, format, channel) ||
           (target->blend && reference_is_advanced(target->op) && fabs(expected - actual) < 1e-13);
}

static bool kept_bits_changed(const trial *plan, int channel, const uint8_t *before,
                              const uint8_t *after)
{
    const size_t size = pixel_size(plan->destination) / 4;
    return format_of(plan->destination)->kind == REFERENCE_FLOAT &&
           (plan->state.targets[0].keep & (8U >> channel)) != 0 &&
           memcmp(before + channel * size, after + channel * size, size) != 0;
}

static void print_pixel(const char *name, const double pixel[4])
{
    printf("  %-11s %.9g %.9g %.9g %.9g\n", name, pixel[0], pixel[1], pixel[2], pixel[3]);
}

static bool check_pixel(const trial *plan, const buffers *all, int32_t x, int32_t y)
{
    const ab_target_state *target = &plan->state.targets[0];
    const reference_format format = target_format(plan);
    const uint8_t *before = all->before + offset_of(&all->destination, x, y);
    const uint8_t *after = all->destination.block + offset_of(&all->destination, x, y);
    double source[4];
    double second[4];
    double old[4];
    double expected[4];
    double actual[4];
    shader_color(plan, plan->source,
                 plan->in_place ? before : all->source.block + offset_of(&all->source, x, y),
                 source);
    shader_color(plan, plan->second, all->second.block + offset_of(&all->second, x, y), second);
    stored_values(plan, before, old);
    stored_values(plan, after, actual);
    memcpy(expected, old, sizeof old);
    reference_blend(&plan->state, 0, &format, source, second, expected);

    const bool near_jump =
        reference_condition_of(&plan->state, 0, &format, source, second, old).near_jump;
    const bool settled = !plan->non_finite ||
                         (format.kind != REFERENCE_FLOAT && !has_unstable_hue(target, source)) ||
                         (is_ordinary(source) && is_ordinary(second) && is_ordinary(old));
    for (int i = 0; i < 4; i++) {
        const bool wrong =
            !is_close(target, &format, i, expected[i], actual[i]) && !(near_jump && i < 3);
        if ((wrong && (settled || is_settled_by_ieee(&plan->state, i))) ||
            kept_bits_changed(plan, i, before, after)) {
            printf("channel %d of pixel %d,%d is wrong\n", i, x, y);
            print_pixel("source", source);
            print_pixel("second", second);
            print_pixel("destination", old);
            print_pixel("expected", expected);
            print_pixel("actual", actual);
            return false;
        }
    }
    return true;
}

static bool check_surroundings(const trial *plan, const buffers *all)
{
    const buffer *destination = &all->destination;
    uint8_t *undone = copy_of(destination->block, destination->size);
    for (int32_t y = 0; y < plan->height; y++) {
        const size_t row = offset_of(destination, 0, y);
        memcpy(undone + row, all->before + row, plan->width * pixel_size(plan->destination));
    }
    const bool same = memcmp(undone, all->before, destination->size) == 0;
    free(undone);
    if (!same) {
        printf("a byte outside the image changed\n");
    }
    return same;
}

/* Running */

static bool blend(const trial *plan, const buffers *all, ab_cpu_tier tier)
{
    const ab_image *source = plan->in_place ? &all->destination.image : &all->source.image;
    memcpy(all->destination.block, all->before, all->destination.size);
    if (stands_for_fixed_point(plan)) {
        ab_cpu_job job = {.tier = tier,
                          .source = source,
                          .second_source = &all->second.image,
                          .destination = &all->destination.image};
        ab_target_from_state(&job.target, &plan->state, 0);
        memcpy(job.constant, plan->state.constant, sizeof job.constant);
        memcpy(job.fixed_bits, plan->fixed_bits, sizeof job.fixed_bits);
        ab_cpu_blend(&job);
        return true;
    }
    const ab_image_options options = {.tier = tier, .second_source = &all->second.image};
    ab_error error;
    if (ab_blend_image_with(&plan->state, source, &all->destination.image, &options, &error)) {
        printf("refused: %s\n", error.message);
        return false;
    }
    return true;
}

static bool blend_in_spans(const trial *plan, const buffers *all)
{
    const buffer *source = plan->in_place ? &all->destination : &all->source;
    ab_span_blender prepared;
    if (ab_prepare_spans(&plan->state, plan->source, plan->destination, NULL, &prepared, NULL)) {
        return false;
    }
    const ab_span_blender copy = prepared;
    memset(&prepared, 0xA5, sizeof prepared);
    memcpy(all->destination.block, all->before, all->destination.size);
    bool good = true;
    for (int32_t y = 0; y < plan->height; y++) {
        for (int32_t x = 0; x < plan->width; x += 21) {
            good &= ab_blend_span(&copy, source->block + offset_of(source, x, y),
                                  all->destination.block + offset_of(&all->destination, x, y),
                                  plan->width - x < 21 ? plan->width - x : 21, NULL) == AB_OK;
        }
    }
    return good;
}

static bool can_be_spans(const trial *plan)
{
    const ab_target_state *it = &plan->state.targets[0];
    return !stands_for_fixed_point(plan) && it->src < AB_FACTOR_SRC1_COLOR &&
           it->dst < AB_FACTOR_SRC1_COLOR && it->src_alpha < AB_FACTOR_SRC1_COLOR &&
           it->dst_alpha < AB_FACTOR_SRC1_COLOR;
}

static bool check_other_tiers(const trial *plan, const buffers *all)
{
    uint8_t *portable = copy_of(all->destination.block, all->destination.size);
    bool good = true;
    for (ab_cpu_tier tier = AB_CPU_PORTABLE + 1; good && ab_cpu_tier_name(tier) != NULL; tier++) {
        good = !ab_cpu_has_tier(tier) ||
               (blend(plan, all, tier) &&
                memcmp(portable, all->destination.block, all->destination.size) == 0);
        if (!good) {
            printf("%s differs from portable\n", ab_cpu_tier_name(tier));
        }
    }
    if (good && can_be_spans(plan)) {
        good = blend_in_spans(plan, all) &&
               memcmp(portable, all->destination.block, all->destination.size) == 0;
        printf("%s", good ? "" : "spans differ from the image\n");
    }
    free(portable);
    return good;
}

static void describe(const trial *plan)
{
    const ab_target_state *target = &plan->state.targets[0];
    printf("  blend %d: %s %s, %s %s; %s, %s; keep %u; min_max_factors %d\n", target->blend,
           ab_factor_name(target->src), ab_factor_name(target->dst),
           ab_factor_name(target->src_alpha), ab_factor_name(target->dst_alpha),
           ab_op_name(target->op), ab_op_name(target->op_alpha), target->keep,
           plan->state.min_max_factors);
    printf("  source alpha %d, target alpha %d, compose %d, overlap %d\n", plan->state.source_alpha,
           plan->state.target_alpha, plan->state.compose, plan->state.overlap);
    printf("  format %d and %d onto %d (%d bits), %d by %d\n", plan->source, plan->second,
           plan->destination, plan->fixed_bits[0], plan->width, plan->height);
}

bool run_trial(tally *run, const trial *plan)
{
    buffers all;
    all.source = make_buffer(run, plan, plan->source);
    all.second = make_buffer(run, plan, plan->second);
    all.destination = make_buffer(run, plan, plan->destination);
    const int32_t count = plan->width * plan->height;
    for (int32_t i = 0; i < count; i++) {
        fill_pixel(run, plan, &all, i % plan->width, i / plan->width);
    }
    all.before = copy_of(all.destination.block, all.destination.size);

    bool good = blend(plan, &all, AB_CPU_PORTABLE) && check_surroundings(plan, &all);
    for (int32_t i = 0; good && i < count; i++) {
        good = check_pixel(plan, &all, i % plan->width, i / plan->width);
    }
    good = good && check_other_tiers(plan, &all);
    if (!good) {
        describe(plan);
    }

    run->pixels += count;
    for (size_t i = 0; i < all.destination.size; i++) {
        run->digest = run->digest * 1099511628211U + all.destination.block[i];
    }
    free(all.source.block);
    free(all.second.block);
    free(all.destination.block);
    free(all.before);
    return good;
}
