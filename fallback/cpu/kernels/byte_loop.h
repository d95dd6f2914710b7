/* The loops of the kernels for pixels of four bytes. An integer kernel is each_pixel, with one
 * blend inlined in it. */
#ifndef AB_CPU_KERNELS_BYTE_LOOP_H
#define AB_CPU_KERNELS_BYTE_LOOP_H

#include "fallback/cpu/kernels/lanes.h"

enum {
    /* Rows of at least this many pixels repay a first, short step that aligns the stores. */
    WORTH_ALIGNING = 16 * LANES,
    GROUP = 4 /* vectors in a step of an IN_GROUPS kernel */
};

typedef struct factor_lanes {
    uints from_source;
    uints from_destination;
    uints from_second;
    uints saturate;
    uints flip;
} factor_lanes;

/* An ab_byte_plan in registers. The compiler drops what a kernel does not read. */
typedef struct byte_setup {
    ab_op op_alpha;
    bool swap_source;
    bool blue_first;
    bool has_second;
    bool has_others;
    uints blended;
    logic_lanes others;
    factor_lanes src;
    factor_lanes dst;
} byte_setup;

typedef struct byte_inputs {
    uints s;
    uints d;
    const uint8_t *second; /* most blends never load it */
    size_t count;
} byte_inputs;

typedef uints byte_blend(const byte_setup *setup, byte_inputs in);

INLINE factor_lanes splat_factor(const ab_byte_factor *factor)
{
    return (factor_lanes){splat_pick(factor->from_source), splat_pick(factor->from_destination),
                          splat_pick(factor->from_second), splat_uint(factor->saturate),
                          splat_uint(factor->flip)};
}

INLINE uints alphas(uints pixels)
{
    return pick_bytes(pixels, splat_pick(AB_PICK_ALPHA));
}

INLINE uints swap_red_and_blue(uints pixels)
{
    return pick_bytes(pixels, splat_pick(AB_PICK_SWAPPED));
}

typedef struct byte_row {
    const uint8_t *source;
    const uint8_t *second;
    uint8_t *destination;
} byte_row;

INLINE uints load_pixels(const uint8_t *from, size_t count)
{
    return count == LANES ? load_uints(from) : load_part(from, count);
}

INLINE void store_pixels(uint8_t *to, uints pixels, size_t count)
{
    if (count == LANES) {
        store_uints(to, pixels);
    } else {
        store_part(to, pixels, count);
    }
}

INLINE byte_inputs load_inputs(const byte_setup *setup, byte_row row, size_t x, size_t count)
{
    const uints s = load_pixels(row.source + 4 * x, count);
    return (byte_inputs){setup->swap_source ? swap_red_and_blue(s) : s,
                         load_pixels(row.destination + 4 * x, count), row.second + 4 * x, count};
}

INLINE void blend_step(byte_blend *blend, const byte_setup *setup, byte_row row, size_t x,
                       size_t count)
{
    store_pixels(row.destination + 4 * x, blend(setup, load_inputs(setup, row, x, count)), count);
}

/* All the loads come before any store, which keeps more of them in flight. */
INLINE void blend_group(byte_blend *blend, const byte_setup *setup, byte_row row, size_t x)
{
    byte_inputs in[GROUP];
    for (size_t i = 0; i < GROUP; i++) {
        in[i] = load_inputs(setup, row, x + i * LANES, LANES);
    }
    for (size_t i = 0; i < GROUP; i++) {
        store_uints(row.destination + 4 * (x + i * LANES), blend(setup, in[i]));
    }
}

/* How many pixels come before the first that is aligned for a whole vector. */
INLINE size_t head_of(const uint8_t *destination, size_t width)
{
    return width >= WORTH_ALIGNING ? (0 - (uintptr_t)destination) / 4 % LANES : 0;
}

/* Whole vectors have a loop of their own, with no test in it. */
INLINE void blend_row(byte_blend *blend, const byte_setup *setup, byte_row row, size_t width,
                      bool in_groups)
{
    size_t x = 0;
    size_t part = head_of(row.destination, width);
    do {
        if (part != 0 && LANES > 1) {
            blend_step(blend, setup, row, x, part % LANES);
            x += part;
        }
        for (; in_groups && x + GROUP * LANES <= width; x += GROUP * LANES) {
            blend_group(blend, setup, row, x);
        }
        for (; x + LANES <= width; x += LANES) {
            blend_step(blend, setup, row, x, LANES);
        }
        part = width - x;
    } while (part != 0);
}

typedef enum byte_traits {
    PLAIN = 0,
    READS_FACTORS = 1,
    IN_GROUPS = 2 /* helps a blend that waits for memory as much as for arithmetic */
} byte_traits;

INLINE byte_setup setup_of(const ab_cpu_job *job, const ab_byte_plan *plan)
{
    return (byte_setup){.op_alpha = plan->op_alpha,
                        .swap_source = plan->swap_source,
                        .blue_first = plan->blue_first,
                        .has_second = job->second_source != NULL,
                        .has_others = plan->blended != UINT32_MAX,
                        .blended = splat_uint(plan->blended),
                        .others = splat_logic(plan->others)};
}

INLINE void each_pixel(byte_blend *blend, unsigned traits, const ab_cpu_job *job,
                       const ab_byte_plan *plan)
{
    byte_setup setup = setup_of(job, plan);
    if ((traits & READS_FACTORS) != 0) {
        setup.src = splat_factor(&plan->src);
        setup.dst = splat_factor(&plan->dst);
    }

    /* Copies, because the compiler must assume that a store of pixels changes the originals. */
    const ab_image source = *job->source;
    const ab_image second = setup.has_second ? *job->second_source : source;
    const ab_image destination = *job->destination;
    for (int32_t y = 0; y < destination.height; y++) {
        const byte_row row = {ab_image_row(&source, y), ab_image_row(&second, y),
                              ab_image_row(&destination, y)};
        blend_row(blend, &setup, row, (size_t)destination.width, (traits & IN_GROUPS) != 0);
    }
}

/* Defines kernel_NAME, and starts the body of its byte_blend. */
#define BYTE_KERNEL(name, traits)                                                                  \
    INLINE uints bytes_##name(const byte_setup *setup, byte_inputs in);                            \
    KERNEL void kernel_##name(const ab_cpu_job *job, const ab_byte_plan *plan)                     \
    {                                                                                              \
        each_pixel(bytes_##name, traits, job, plan);                                               \
    }                                                                                              \
    INLINE uints bytes_##name(const byte_setup *setup, byte_inputs in)

/* Gives the bytes that are not blended their logic operation, or their old value. */
INLINE uints with_others(const byte_setup *setup, byte_inputs in, uints result)
{
    return setup->has_others ? (result & setup->blended) | AB_APPLY_LOGIC(setup->others, in.s, in.d)
                             : result;
}

/* The loop of a kernel that makes several passes over each run: see passes.h. */

typedef struct byte_run {
    byte_setup setup;
    byte_row row; /* from the run's first pixel */
    size_t count;
    ab_run_planes planes;
} byte_run;

/* Loops `i` over a run's vectors, with `lanes` pixels in each. */
#define EACH_VECTOR(count)                                                                         \
    for (size_t i = 0, lanes = 0;                                                                  \
         lanes = LANES == 1 || (count)-i >= LANES ? LANES : (count)-i, i < (count); i += LANES)

static void each_run(void (*blend)(const ab_cpu_job *job, byte_run *run), const ab_cpu_job *job,
                     const ab_byte_plan *plan)
{
    byte_run run;
    run.setup = setup_of(job, plan);
    const size_t width = (size_t)job->destination->width;
    for (int32_t y = 0; y < job->destination->height; y++) {
        for (size_t x = 0; x < width; x += AB_RUN) {
            const uint8_t *source = ab_image_row(job->source, y) + 4 * x;
            run.row = (byte_row){source, source, ab_image_row(job->destination, y) + 4 * x};
            run.count = width - x < AB_RUN ? width - x : AB_RUN;
            blend(job, &run);
        }
    }
}

INLINE void store_result(const byte_setup *setup, byte_row row, size_t x, size_t lanes,
                         uints result)
{
    if (setup->has_others) {
        result = with_others(setup, load_inputs(setup, row, x, lanes), result);
    }
    store_pixels(row.destination + 4 * x, result, lanes);
}

#endif
