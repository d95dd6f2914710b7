/* The kernels for RGBA8 and BGRA8 that work in integers, and the choice among all byte kernels. */
#ifndef AB_CPU_KERNELS_BYTES_H
#define AB_CPU_KERNELS_BYTES_H

#include "fallback/cpu/kernels/byte_floats.h"
#include "fallback/cpu/kernels/srgb_over.h"

/* Logic operations, masks and Blend Off */

BYTE_KERNEL(logic, IN_GROUPS)
{
    return AB_APPLY_LOGIC(setup->others, in.s, in.d);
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
    return with_others(setup, in, divide_sum_by_255(combine_products(op, s, d)));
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
    return (divide_sum_by_255(result) & setup->blended) | bytes_logic(setup, in);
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

/* Alpha's own source factor may be SrcAlpha or One, and As times One is 1 times SrcAlpha. */
BYTE_KERNEL(alpha, READS_FACTORS | IN_GROUPS)
{
    return mix_by_alpha(in.s | setup->src.flip, in.d, in.s);
}

BYTE_KERNEL(by_alphas, READS_FACTORS | IN_GROUPS)
{
    return divide_sum_by_255(add_products(multiply_by_alpha(in.s, in.d ^ setup->src.flip),
                                          multiply_by_alpha(in.d, in.s ^ setup->dst.flip)));
}

BYTE_KERNEL(add, IN_GROUPS)
{
    (void)setup;
    return add_bytes(in.s, in.d);
}

/* Shortcuts for the equations whose divisions cancel, on premultiplied colours composed as "over".
 * Each is s + d less a sum of products, and that gives alpha too. */

INLINE byte_inputs visible(byte_inputs in)
{
    in.s = unless_transparent(in.s);
    in.d = unless_transparent(in.d);
    return in;
}

/* s + d - common, where `common` is at most s and at most d. */
INLINE uints sum_less_once(byte_inputs in, uints common)
{
    return add_bytes(in.s, in.d - common);
}

/* Likewise s + d - 2 common, but once in alpha. */
INLINE uints sum_less_twice(byte_inputs in, uints common)
{
    return add_bytes(in.s - common, in.d - (common & ~AB_ALPHA_BYTE));
}

INLINE uints product_of(byte_inputs in)
{
    return divide_by_255(multiply_bytes(in.s, in.d));
}

/* min(s Ad, d As) */
INLINE uints darker_of(byte_inputs in)
{
    return divide_by_255(
        minimum_products(multiply_by_alpha(in.s, in.d), multiply_by_alpha(in.d, in.s)));
}

BYTE_KERNEL(integer_Screen, IN_GROUPS)
{
    const byte_inputs seen = visible(in);
    return with_others(setup, in, sum_less_once(seen, product_of(seen)));
}

BYTE_KERNEL(integer_Exclusion, IN_GROUPS)
{
    const byte_inputs seen = visible(in);
    return with_others(setup, in, sum_less_twice(seen, product_of(seen)));
}

BYTE_KERNEL(integer_Lighten, IN_GROUPS)
{
    const byte_inputs seen = visible(in);
    return with_others(setup, in, sum_less_once(seen, darker_of(seen)));
}

BYTE_KERNEL(integer_Difference, IN_GROUPS)
{
    const byte_inputs seen = visible(in);
    return with_others(setup, in, sum_less_twice(seen, darker_of(seen)));
}

/* s + d - max(s Ad, d As) */
BYTE_KERNEL(integer_Darken, IN_GROUPS)
{
    const uints s = visible(in).s;
    const uints d = visible(in).d;
    const uints lighter =
        divide_by_255(maximum_products(multiply_by_alpha(s, d), multiply_by_alpha(d, s)));
    return with_others(setup, in, add_bytes(minimum_bytes(s, d), maximum_bytes(s, d) - lighter));
}

/* The rest take colour to be at most alpha. Where it is not, they take floats, which round the
 * other pixels of the vector alike. */
INLINE uints above_alpha(uints pixels)
{
    return subtract_bytes(pixels, alphas(pixels));
}

KERNEL uints fall_back(ab_op op, uints s, uints d)
{
    return op == AB_OP_MULTIPLY    ? over_in_floats(AB_OP_MULTIPLY, s, d)
           : op == AB_OP_PIN_LIGHT ? over_in_floats(AB_OP_PIN_LIGHT, s, d)
                                   : over_in_floats(AB_OP_HARD_LIGHT, s, d);
}

/* s (1 - Ad) + d (s + 1 - As), where only the source must fit. */
BYTE_KERNEL(integer_Multiply, PLAIN)
{
    if (any_bit(above_alpha(in.s))) {
        return with_others(setup, in, fall_back(AB_OP_MULTIPLY, in.s, in.d));
    }
    const products sum =
        add_products(multiply_by_alpha(in.s, complement(in.d)),
                     multiply_bytes(unless_transparent(in.d), in.s + complement(alphas(in.s))));
    return with_others(setup, in, divide_sum_by_255(sum));
}

/* s + d less s Ad, which is first kept between d As - s Ad and d As + (As - s) Ad. */
BYTE_KERNEL(integer_PinLight, PLAIN)
{
    if (any_bit(above_alpha(in.s) | above_alpha(in.d))) {
        return with_others(setup, in, fall_back(AB_OP_PIN_LIGHT, in.s, in.d));
    }
    const products s = multiply_by_alpha(in.s, in.d);
    const products d = multiply_by_alpha(in.d, in.s);
    const products most = add_products(d, multiply_by_alpha(alphas(in.s) - in.s, in.d));
    const products common = maximum_products(subtract_products(d, s), minimum_products(s, most));
    return with_others(setup, in, in.s + in.d - divide_by_255(common));
}

/* With u = As - s and v = Ad - d, the dark half is s + d - (s v + u d), and the light half is
 * s + d - (u v + s d). It is light where s > u. */
INLINE uints hard_light(uints s, uints d)
{
    if (any_bit(above_alpha(s) | above_alpha(d))) {
        return fall_back(AB_OP_HARD_LIGHT, s, d);
    }
    const uints u = alphas(s) - s;
    return s + d -
           divide_by_255(add_products(multiply_bytes(minimum_bytes(s, u), alphas(d) - d),
                                      multiply_bytes(maximum_bytes(s, u), d)));
}

BYTE_KERNEL(integer_HardLight, PLAIN)
{
    return with_others(setup, in, hard_light(in.s, in.d));
}

BYTE_KERNEL(integer_Overlay, PLAIN)
{
    return with_others(setup, in, hard_light(in.d, in.s));
}

/* Choosing */

typedef void byte_kernel(const ab_cpu_job *job, const ab_byte_plan *plan);

static byte_kernel *advanced_kernel_of(const ab_target_blend *target)
{
    static byte_kernel *const shortcuts[AB_OP_COUNT] = {
        [AB_OP_MULTIPLY] = kernel_integer_Multiply,
        [AB_OP_SCREEN] = kernel_integer_Screen,
        [AB_OP_OVERLAY] = kernel_integer_Overlay,
        [AB_OP_DARKEN] = kernel_integer_Darken,
        [AB_OP_LIGHTEN] = kernel_integer_Lighten,
        [AB_OP_HARD_LIGHT] = kernel_integer_HardLight,
        [AB_OP_DIFFERENCE] = kernel_integer_Difference,
        [AB_OP_EXCLUSION] = kernel_integer_Exclusion,
        [AB_OP_PIN_LIGHT] = kernel_integer_PinLight};
    const bool plain = ab_target_is_over(target) && !ab_target_is_straight(target);
    return plain && shortcuts[target->op] != NULL ? shortcuts[target->op] : kernel_in_floats;
}

static byte_kernel *byte_kernel_of(const ab_cpu_job *job, const ab_byte_plan *plan)
{
#define USUAL(suffix, name, ...) [AB_OP_##suffix] = kernel_usual_##name,
#define ANY(suffix, name, ...) [AB_OP_##suffix] = kernel_any_##name,
    static byte_kernel *const usual[] = {AB_ARITHMETIC_OPS(USUAL)};
    static byte_kernel *const any[] = {AB_ARITHMETIC_OPS(ANY)};
    static byte_kernel *const others[] = {[AB_BYTES_LOGIC] = kernel_logic,
                                          [AB_BYTES_STRAIGHT] = kernel_in_floats,
                                          [AB_BYTES_SRGB_OVER] = kernel_srgb_over,
                                          [AB_BYTES_OVER] = kernel_over,
                                          [AB_BYTES_ALPHA] = kernel_alpha,
                                          [AB_BYTES_BY_ALPHAS] = kernel_by_alphas,
                                          [AB_BYTES_ADD] = kernel_add};
    if (plan->kernel != AB_BYTES_WEIGHTED) {
        return plan->kernel == AB_BYTES_ADVANCED ? advanced_kernel_of(&job->target)
                                                 : others[plan->kernel];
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
