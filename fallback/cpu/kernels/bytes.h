/* The kernels for RGBA8 and BGRA8. Each is one loop, each_pixel, with one blend inlined in it. */
#ifndef AB_CPU_KERNELS_BYTES_H
#define AB_CPU_KERNELS_BYTES_H

#include "fallback/cpu/kernels/equations.h"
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

/* The loop */

typedef struct byte_row {
    const uint8_t *source;
    const uint8_t *second;
    uint8_t *destination;
} byte_row;

INLINE uints load_pixels(const uint8_t *from, size_t count)
{
    return count == LANES ? load_uints(from) : load_part(from, count);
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
    const uints result = blend(setup, load_inputs(setup, row, x, count));
    if (count == LANES) {
        store_uints(row.destination + 4 * x, result);
    } else {
        store_part(row.destination + 4 * x, result, count);
    }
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

/* For a short blend: whole vectors have a loop of their own, with no test in it. */
INLINE void blend_row_quickly(byte_blend *blend, const byte_setup *setup, byte_row row,
                              size_t width, bool in_groups)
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

/* For a long blend, where the test costs nothing and a second copy would double the code. */
INLINE void blend_row_compactly(byte_blend *blend, const byte_setup *setup, byte_row row,
                                size_t width)
{
    for (size_t x = 0; x < width; x += LANES) {
        blend_step(blend, setup, row, x, LANES == 1 || width - x >= LANES ? LANES : width - x);
    }
}

typedef enum byte_traits {
    SHORT_BLEND = 0,
    LONG_BLEND = 1,
    READS_FACTORS = 2,
    IN_GROUPS = 4 /* helps a blend that waits for memory as much as for arithmetic */
} byte_traits;

INLINE void each_pixel(byte_blend *blend, unsigned traits, const ab_cpu_job *job,
                       const ab_byte_plan *plan)
{
    byte_setup setup = {.op_alpha = plan->op_alpha,
                        .swap_source = plan->swap_source,
                        .blue_first = plan->blue_first,
                        .has_second = job->second_source != NULL,
                        .has_others = plan->blended != UINT32_MAX,
                        .blended = splat_uint(plan->blended),
                        .others = splat_logic(plan->others)};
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
        if ((traits & LONG_BLEND) != 0) {
            blend_row_compactly(blend, &setup, row, (size_t)destination.width);
        } else {
            blend_row_quickly(blend, &setup, row, (size_t)destination.width,
                              (traits & IN_GROUPS) != 0);
        }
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

/* Logic operations, masks and Blend Off */

BYTE_KERNEL(logic, SHORT_BLEND)
{
    return AB_APPLY_LOGIC(setup->others, in.s, in.d);
}

INLINE uints with_others(const byte_setup *setup, byte_inputs in, uints result)
{
    return setup->has_others ? (result & setup->blended) | bytes_logic(setup, in) : result;
}

/* Factors and arithmetic. Products keep all 16 bits, so each result is rounded once. */

INLINE uints usual_factor(const factor_lanes *factor, byte_inputs in)
{
    return pick_bytes(in.s, factor->from_source) ^ pick_bytes(in.d, factor->from_destination) ^
           factor->flip;
}

INLINE products combine_products(ab_op op, products s, products d)
{
    switch (op) {
    case AB_OP_SUB:
        return subtract_products(s, d);
    case AB_OP_REV_SUB:
        return subtract_products(d, s);
    case AB_OP_MIN:
        return minimum_products(s, d);
    case AB_OP_MAX:
        return maximum_products(s, d);
    default:
        return add_products(s, d);
    }
}

/* One operation, and factors that read only the source, the destination or the constant. */
INLINE uints weigh_usual(const byte_setup *setup, byte_inputs in, ab_op op)
{
    const products s = multiply_bytes(in.s, usual_factor(&setup->src, in));
    const products d = multiply_bytes(in.d, usual_factor(&setup->dst, in));
    return with_others(setup, in, divide_by_255(combine_products(op, s, d)));
}

/* A few idle instructions cost less than the jumps that would skip them. */
INLINE uints weigh_any(const byte_setup *setup, byte_inputs in, ab_op op)
{
    const uints saturate = alphas(minimum_bytes(in.s, complement(in.d)));
    uints src = usual_factor(&setup->src, in) ^ (saturate & setup->src.saturate);
    uints dst = usual_factor(&setup->dst, in) ^ (saturate & setup->dst.saturate);
    if (setup->has_second) {
        const uints second = load_pixels(in.second, in.count);
        src ^= pick_bytes(second, setup->src.from_second);
        dst ^= pick_bytes(second, setup->dst.from_second);
    }
    const products s = multiply_bytes(in.s, src);
    const products d = multiply_bytes(in.d, dst);
    const products result =
        with_alpha_of(combine_products(op, s, d), combine_products(setup->op_alpha, s, d));
    return (divide_by_255(result) & setup->blended) | bytes_logic(setup, in);
}

/* Two kernels for each operation: for the usual states, and for all the rest. */
#define ROW(suffix, name, ...)                                                                     \
    BYTE_KERNEL(usual_##name, READS_FACTORS)                                                       \
    {                                                                                              \
        return weigh_usual(setup, in, AB_OP_##suffix);                                             \
    }                                                                                              \
    BYTE_KERNEL(any_##name, READS_FACTORS)                                                         \
    {                                                                                              \
        return weigh_any(setup, in, AB_OP_##suffix);                                               \
    }
AB_ARITHMETIC_OPS(ROW)
#undef ROW

BYTE_KERNEL(over, IN_GROUPS)
{
    (void)setup;
    return add_bytes(in.s, divide_by_255(multiply_by_alpha(in.d, complement(in.s))));
}

/* Alpha's own source factor may be SrcAlpha or One. */
BYTE_KERNEL(alpha, READS_FACTORS)
{
    const products s = multiply_bytes(in.s, alphas(in.s) | setup->src.flip);
    return divide_by_255(add_products(s, multiply_by_alpha(in.d, complement(in.s))));
}

BYTE_KERNEL(add, SHORT_BLEND)
{
    (void)setup;
    return add_bytes(in.s, in.d);
}

/* Advanced equations */

INLINE reals channel_of(uints pixels, uint32_t byte)
{
    return to_reals(pick_bytes(pixels, splat_pick(AB_PICK_NONE * 0x01010100U + byte)));
}

/* Colour from 0 to 1, alpha from 0 to 255. One division serves three channels. It is rounded up,
 * because ColorBurn jumps at 1, which a channel that equals its alpha must reach. */
INLINE rgba straight_from_bytes(uints pixels)
{
    const reals alpha = to_reals(pixels >> 24);
    const reals scale = choose(less(splat(0), alpha), (1 + 0x1p-23F) / alpha, splat(0));
    return (rgba){to_reals(pixels & 0xFFU) * scale, channel_of(pixels, 1) * scale,
                  channel_of(pixels, 2) * scale, alpha};
}

INLINE uints advanced_bytes(ab_op op, const byte_setup *setup, byte_inputs in)
{
    /* The equations before HSLHue treat red and blue alike. */
    const bool swap = op >= AB_OP_HSL_HUE && setup->blue_first;
    const rgba s = straight_from_bytes(swap ? swap_red_and_blue(in.s) : in.s);
    const rgba d = straight_from_bytes(swap ? swap_red_and_blue(in.d) : in.d);
    const rgba color = compose(mix(op, s, d), s, d, 255);
    const uints result = pack_bytes(color.r, color.g, color.b, color.a);
    return with_others(setup, in, swap ? swap_red_and_blue(result) : result);
}

#define ROW(suffix, name, ...)                                                                     \
    BYTE_KERNEL(name, LONG_BLEND)                                                                  \
    {                                                                                              \
        return advanced_bytes(AB_OP_##suffix, setup, in);                                          \
    }
AB_ADVANCED_OPS(ROW)
#undef ROW

/* A shortcut. Multiply's divisions cancel, which leaves s d + s (1 - Ad) + d (1 - As) in all four
 * channels, once a colour with no alpha has been made black. */
BYTE_KERNEL(multiply_shortcut, SHORT_BLEND)
{
    const uints s = unless_transparent(in.s);
    const uints d = unless_transparent(in.d);
    const products alone = add_products(multiply_by_alpha(s, complement(in.d)),
                                        multiply_by_alpha(d, complement(in.s)));
    return with_others(setup, in, divide_by_255(add_products(multiply_bytes(s, d), alone)));
}

/* Choosing */

typedef void byte_kernel(const ab_cpu_job *job, const ab_byte_plan *plan);

static byte_kernel *byte_kernel_of(const ab_cpu_job *job, const ab_byte_plan *plan)
{
#define USUAL(suffix, name, ...) [AB_OP_##suffix] = kernel_usual_##name,
#define ANY(suffix, name, ...) [AB_OP_##suffix] = kernel_any_##name,
#define ADVANCED_ROW(suffix, name, ...) [AB_OP_##suffix] = kernel_##name,
    static byte_kernel *const usual[] = {AB_ARITHMETIC_OPS(USUAL)};
    static byte_kernel *const any[] = {AB_ARITHMETIC_OPS(ANY)};
    static byte_kernel *const advanced[] = {AB_ADVANCED_OPS(ADVANCED_ROW)};

    switch (plan->kernel) {
    case AB_BYTES_OVER:
        return kernel_over;
    case AB_BYTES_ALPHA:
        return kernel_alpha;
    case AB_BYTES_ADD:
        return kernel_add;
    case AB_BYTES_LOGIC:
        return kernel_logic;
    case AB_BYTES_ADVANCED:
        return plan->op == AB_OP_MULTIPLY ? kernel_multiply_shortcut : advanced[plan->op];
    case AB_BYTES_WEIGHTED:
        break;
    }
    const bool is_usual = plan->op == plan->op_alpha && job->second_source == NULL &&
                          (plan->src.saturate | plan->dst.saturate) == 0;
    return is_usual ? usual[plan->op] : any[plan->op];
}

static void blend_bytes(const ab_cpu_job *job, const ab_byte_plan *plan)
{
    byte_kernel_of(job, plan)(job, plan);
}

#endif
