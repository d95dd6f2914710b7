/* The complete path: any state, between any formats, a run of pixels at a time. */
#ifndef AB_CPU_KERNELS_PLANES_H
#define AB_CPU_KERNELS_PLANES_H

#include "fallback/cpu/kernels/codec.h"
#include "fallback/cpu/kernels/passes.h"

/* One side of an arithmetic operation, in one channel: value * weight. */
typedef struct term {
    _Alignas(64) double own_weights[AB_RUN];
    const double *weights; /* its own, or red's where those are the same */
    const float *value;
    const float *operand; /* of its own weights in each run, or NULL where they never change */
    bool one_minus;
} term;

typedef struct workspace {
    ab_run_planes planes;
    _Alignas(64) uint8_t staging[AB_RUN * 16]; /* for a run that ends inside a block */

    const ab_cpu_job *job;
    const uint8_t *bits; /* of each channel of a fixed-point target; NULL for a float one */
    bool has_terms;
    term src[4];
    term dst[4];
} workspace;

/* A shortcut for float targets, with ab_blend_precisely's arithmetic: plain factors, in
 * loops that compilers turn into the tier's vector code themselves. */

static bool can_be_terms(const ab_target_blend *target)
{
    return !ab_op_is_advanced(target->op) && !ab_target_is_straight(target) &&
           !ab_target_reads(target, AB_OPERAND_SATURATE);
}

/* `side` follows the terms of the channels before. */
static void plan_term(const workspace *work, const ab_planes *planes, ab_factor factor, int channel,
                      term *side)
{
    static const float zeros[AB_RUN] = {0};
    const ab_run_planes *run = &work->planes;
    const ab_factor_row *row = &ab_factor_rows[factor];
    const int from = row->alpha ? AB_ALPHA : channel;
    side->value = factor == AB_FACTOR_ZERO ? zeros : planes->channel[channel];
    side->weights = side->own_weights;
    side->one_minus = row->one_minus;
    side->operand = row->operand == AB_OPERAND_SOURCE          ? run->source.channel[from]
                    : row->operand == AB_OPERAND_DESTINATION   ? run->destination.channel[from]
                    : row->operand == AB_OPERAND_SECOND_SOURCE ? run->second.channel[from]
                                                               : NULL;
    const double constant = row->operand == AB_OPERAND_CONSTANT ? work->job->constant[from] : 0;
    for (size_t i = 0; side->operand == NULL && i < AB_RUN; i++) {
        side->own_weights[i] = row->one_minus ? 1 - constant : constant;
    }
    const term *first = side - channel;
    if (channel > 0 && side->operand != NULL && side->operand == first->operand &&
        side->one_minus == first->one_minus) {
        side->weights = first->weights;
        side->operand = NULL;
    }
}

/* Counts `i` up to `count` in loops of a known length. */
#define EACH_PIXEL(count)                                                                          \
    for (size_t block = 0; block < (count); block += AB_BLOCK)                                     \
        for (size_t lane = 0, i = block; lane < AB_BLOCK; lane++, i++)

KERNEL void weigh(const float *operand, bool one_minus, double *restrict weights, size_t count)
{
    const double offset = one_minus ? 1 : 0;
    const double sign = one_minus ? -1 : 1;
    EACH_PIXEL(count)
    {
        weights[i] = offset + sign * operand[i];
    }
}

KERNEL void combine(ab_op op, const term *src, const term *dst, float *restrict result,
                    size_t count)
{
#define FORMULA(suffix, formula)                                                                   \
    case AB_OP_##suffix:                                                                           \
        EACH_PIXEL(count)                                                                          \
        {                                                                                          \
            const double s = src->value[i] * src->weights[i];                                      \
            const double d = dst->value[i] * dst->weights[i];                                      \
            result[i] = (float)(formula);                                                          \
        }                                                                                          \
        break
    switch (op) {
        FORMULA(ADD, s + d);
        FORMULA(SUB, s - d);
        FORMULA(REV_SUB, d - s);
        FORMULA(MIN, s < d ? s : d);
        FORMULA(MAX, s > d ? s : d);
    default:
        break;
    }
#undef FORMULA
}

static void blend_terms(workspace *work, size_t count)
{
    for (int channel = 0; channel < 4; channel++) {
        term *const sides[] = {&work->src[channel], &work->dst[channel]};
        for (int i = 0; i < 2; i++) {
            if (sides[i]->operand != NULL) {
                weigh(sides[i]->operand, sides[i]->one_minus, sides[i]->own_weights, count);
            }
        }
        combine(ab_channel_op(&work->job->target, channel), sides[0], sides[1],
                work->planes.result.channel[channel], count);
    }
}

/* Logic operations */

/* A value becomes a code as in the drivers: the single-precision product, with ties to even. */
KERNEL void logic_plane(workspace *work, ab_op op, int channel, size_t count)
{
    const uint32_t bits = work->bits[channel] != 0 ? work->bits[channel] : 1;
    const logic_lanes logic = splat_logic(ab_logic_of(op, largest_code(bits)));
    for (size_t i = 0; i < count; i += LANES) {
        const uints s = round_to_uints(load_reals(work->planes.source.channel[channel] + i) *
                                       (float)largest_code(bits));
        const uints d = round_to_uints(load_reals(work->planes.destination.channel[channel] + i) *
                                       (float)largest_code(bits));
        store_reals(work->planes.result.channel[channel] + i,
                    to_reals(AB_APPLY_LOGIC(logic, s, d)) / (float)largest_code(bits));
    }
}

/* Fixed-point targets */

/* Dividing by a float source's alpha could overflow. No fixed-point target tells one alpha below
 * 2^-40 from another, and the products of quotients by that one all fit. */
INLINE rgba with_safe_alpha(rgba color)
{
    color.a = choose(less(splat(0), color.a), maximum(color.a, splat(0x1p-40F)), color.a);
    return color;
}

KERNEL void prepare_planes(const ab_target_blend *blend, bool straight, ab_planes *planes,
                           size_t count)
{
    const ab_target_blend target = *blend;
    for (size_t i = 0; i < count; i += LANES) {
        store_rgba(planes, i,
                   for_equation(&target, with_safe_alpha(load_rgba(planes, i)), straight));
    }
}

KERNEL void compose_planes(const ab_target_blend *blend, ab_run_planes *planes, size_t count)
{
    const ab_target_blend target = *blend;
    for (size_t i = 0; i < count; i += LANES) {
        store_rgba(&planes->result, i,
                   compose(&target, load_rgba(&planes->result, i), load_rgba(&planes->source, i),
                           load_rgba(&planes->destination, i), 1));
    }
}

KERNEL void divide_planes(ab_planes *planes, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        store_rgba(planes, i, for_straight_target(load_rgba(planes, i), 1));
    }
}

static void blend_fixed_point(workspace *work, size_t count)
{
    const ab_target_blend *target = &work->job->target;
    if (ab_op_is_advanced(target->op)) {
        prepare_planes(target, target->straight_source, &work->planes.source, count);
        prepare_planes(target, target->straight_target, &work->planes.destination, count);
        equation_pass(target->op, &work->planes, count);
        if (ab_op_has_areas(target->op)) {
            compose_planes(target, &work->planes, count);
        }
    } else if (!ab_op_is_logic(target->op) || !ab_op_is_logic(target->op_alpha)) {
        weighted_pass(work->job, &work->planes, count);
    }
    for (int channel = 0; channel < 4; channel++) {
        if (ab_op_is_logic(ab_channel_op(target, channel))) {
            logic_plane(work, ab_channel_op(target, channel), channel, count);
        }
    }
    if (target->straight_target) {
        divide_planes(&work->planes.result, count);
    }
}

/* A run */

KERNEL void clamp_planes(ab_planes *planes, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const rgba color = load_rgba(planes, i);
        store_rgba(
            planes, i,
            (rgba){clamp(color.r, 1), clamp(color.g, 1), clamp(color.b, 1), clamp(color.a, 1)});
    }
}

/* A target reads as 0 in a colour channel that it lacks, and as 1 if it lacks alpha. */
static void fill_missing_channels(ab_planes *planes, const uint8_t bits[4], size_t count)
{
    for (int channel = 0; channel < 4; channel++) {
        for (size_t i = 0; bits[channel] == 0 && i < count; i += LANES) {
            store_reals(planes->channel[channel] + i, splat(channel == AB_ALPHA ? 1 : 0));
        }
    }
}

/* Gives the planes that hold the result. */
static ab_planes *blend_run(workspace *work, size_t count)
{
    const ab_target_blend *target = &work->job->target;
    if (!target->blend) {
        return &work->planes.source;
    }
    if (work->bits != NULL) {
        blend_fixed_point(work, count);
    } else if (!work->has_terms) {
        ab_blend_precisely(work->job, &work->planes, count);
    } else {
        blend_terms(work, count);
    }
    return &work->planes.result;
}

typedef struct run {
    int32_t y;
    size_t x;
    size_t count;
    size_t padded; /* up to whole blocks */
} run;

INLINE uint8_t *pixels_of(const ab_image *image, run at)
{
    return ab_image_row(image, at.y) + at.x * ab_format_rows[image->format].size;
}

/* Gives the pixels that it decoded: the image's own, or a padded copy in `staging`. */
static uint8_t *read_run(workspace *work, const ab_image *image, run at, ab_planes *planes)
{
    const ab_format_row *format = &ab_format_rows[image->format];
    uint8_t *pixels = pixels_of(image, at);
    if (at.count != at.padded) {
        memset(work->staging, 0, at.padded * format->size);
        pixels = memcpy(work->staging, pixels, at.count * format->size);
    }
    decode(format, pixels, planes, at.padded);
    if (work->bits != NULL && ab_is_float(format)) {
        clamp_planes(planes, at.padded);
    }
    return pixels;
}

static void do_run(workspace *work, run at)
{
    const ab_cpu_job *job = work->job;
    const ab_format_row *format = &ab_format_rows[job->destination->format];
    const bool stands_for_fixed_point = work->bits == job->fixed_bits;
    read_run(work, job->source, at, &work->planes.source);
    if (job->second_source != NULL) {
        read_run(work, job->second_source, at, &work->planes.second);
    }
    uint8_t *pixels = read_run(work, job->destination, at, &work->planes.destination);
    if (stands_for_fixed_point) {
        fill_missing_channels(&work->planes.destination, job->fixed_bits, at.padded);
    }

    ab_planes *result = blend_run(work, at.padded);
    if (stands_for_fixed_point) {
        clamp_planes(result, at.padded);
    }
    encode(format, &job->target, result, pixels, at.padded);
    if (at.count != at.padded) {
        memcpy(pixels_of(job->destination, at), pixels, at.count * format->size);
    }
}

static void blend_planes(const ab_cpu_job *job)
{
    const ab_target_blend *target = &job->target;
    const ab_format_row *format = &ab_format_rows[job->destination->format];
    const uint8_t *fixed = job->fixed_bits;
    workspace work;
    work.job = job;
    work.bits = format->bits;
    if (ab_is_float(format)) {
        work.bits = (fixed[0] | fixed[1] | fixed[2] | fixed[3]) != 0 ? fixed : NULL;
    }
    work.has_terms = work.bits == NULL && can_be_terms(target);
    for (int channel = 0; work.has_terms && channel < 4; channel++) {
        const bool alpha = channel == AB_ALPHA;
        plan_term(&work, &work.planes.source, alpha ? target->src_alpha : target->src, channel,
                  &work.src[channel]);
        plan_term(&work, &work.planes.destination, alpha ? target->dst_alpha : target->dst, channel,
                  &work.dst[channel]);
    }

    const size_t width = (size_t)job->destination->width;
    for (int32_t y = 0; y < job->destination->height; y++) {
        for (size_t x = 0; x < width; x += AB_RUN) {
            const size_t count = width - x < AB_RUN ? width - x : AB_RUN;
            do_run(&work, (run){y, x, count, (count + AB_BLOCK - 1) / AB_BLOCK * AB_BLOCK});
        }
    }
}

#endif
