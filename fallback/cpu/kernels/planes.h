/* The complete path: any state, between any formats, a run of pixels at a time. */
#ifndef AB_CPU_KERNELS_PLANES_H
#define AB_CPU_KERNELS_PLANES_H

#include "fallback/cpu/kernels/codec.h"
#include "fallback/cpu/kernels/colors.h"

/* One side of an arithmetic operation: value * (offset + sign * operand). */
typedef struct term {
    const float *value;
    const float *operand;
    double offset;
    double sign;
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

/* A shortcut for float targets, with the same results as ab_blend_precisely: plain factors, in
 * loops that compilers turn into the tier's vector code themselves. */

static bool can_be_terms(const ab_target_blend *target)
{
    return !ab_op_is_advanced(target->op) && !ab_target_is_straight(target) &&
           !ab_target_reads(target, AB_OPERAND_SATURATE);
}

static term term_of(const workspace *work, const ab_planes *planes, ab_factor factor, int channel)
{
    static const float zeros[AB_RUN] = {0};
    const ab_factor_row *row = &ab_factor_rows[factor];
    const int from = row->alpha ? AB_ALPHA : channel;
    term side = {factor == AB_FACTOR_ZERO ? zeros : planes->channel[channel], zeros,
                 row->one_minus ? 1 : 0, row->one_minus ? -1 : 1};
    if (row->operand == AB_OPERAND_SOURCE) {
        side.operand = work->planes.source.channel[from];
    } else if (row->operand == AB_OPERAND_DESTINATION) {
        side.operand = work->planes.destination.channel[from];
    } else if (row->operand == AB_OPERAND_SECOND_SOURCE) {
        side.operand = work->planes.second.channel[from];
    } else if (row->operand == AB_OPERAND_CONSTANT) {
        side.offset += side.sign * work->job->constant[from];
    }
    return side;
}

KERNEL void combine_terms(ab_op op, const term *source, const term *destination,
                          float *restrict result, size_t count)
{
    const term src = *source;
    const term dst = *destination;
#define FORMULA(suffix, formula)                                                                   \
    case AB_OP_##suffix:                                                                           \
        for (size_t block = 0; block < count; block += AB_BLOCK) {                                 \
            for (size_t lane = 0, i = block; lane < AB_BLOCK; lane++, i++) {                       \
                const double s = src.value[i] * (src.offset + src.sign * src.operand[i]);          \
                const double d = dst.value[i] * (dst.offset + dst.sign * dst.operand[i]);          \
                result[i] = (float)(formula);                                                      \
            }                                                                                      \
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

INLINE rgba load_rgba(const ab_planes *planes, size_t i)
{
    return (rgba){load_reals(planes->channel[0] + i), load_reals(planes->channel[1] + i),
                  load_reals(planes->channel[2] + i), load_reals(planes->channel[3] + i)};
}

INLINE void store_rgba(ab_planes *planes, size_t i, rgba color)
{
    store_reals(planes->channel[0] + i, color.r);
    store_reals(planes->channel[1] + i, color.g);
    store_reals(planes->channel[2] + i, color.b);
    store_reals(planes->channel[3] + i, color.a);
}

/* Dividing by a float source's alpha could overflow. No fixed-point target tells one alpha below
 * 2^-40 from another, and the products of quotients by that one all fit. */
INLINE rgba with_safe_alpha(rgba color)
{
    color.a = choose(less(splat(0), color.a), maximum(color.a, splat(0x1p-40F)), color.a);
    return color;
}

KERNEL void advanced_planes(workspace *work, size_t count)
{
    const ab_target_blend target = work->job->target;
    for (size_t i = 0; i < count; i += LANES) {
        const rgba s = with_safe_alpha(load_rgba(&work->planes.source, i));
        const rgba d = load_rgba(&work->planes.destination, i);
        store_rgba(&work->planes.result, i, advanced(&target, s, d));
    }
}

KERNEL void weighted_planes(workspace *work, size_t count)
{
    ab_run_planes *planes = &work->planes;
    const ab_target_blend target = work->job->target;
    const ab_planes *second = work->job->second_source != NULL ? &planes->second : &planes->source;
    const rgba constant = clamped_constant(work->job);
    for (size_t i = 0; i < count; i += LANES) {
        const operands in = {load_rgba(&planes->source, i), load_rgba(&planes->destination, i),
                             load_rgba(second, i), constant};
        store_rgba(&planes->result, i, weighted(&target, in));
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
        advanced_planes(work, count);
    } else if (!ab_op_is_logic(target->op) || !ab_op_is_logic(target->op_alpha)) {
        weighted_planes(work, count);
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
        for (int channel = 0; channel < 4; channel++) {
            combine_terms(ab_channel_op(target, channel), &work->src[channel], &work->dst[channel],
                          work->planes.result.channel[channel], count);
        }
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
        work.src[channel] =
            term_of(&work, &work.planes.source, alpha ? target->src_alpha : target->src, channel);
        work.dst[channel] = term_of(&work, &work.planes.destination,
                                    alpha ? target->dst_alpha : target->dst, channel);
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
