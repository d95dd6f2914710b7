#include "fallback/cpu/plan.h"

#define COLOR_BYTES (~AB_ALPHA_BYTE)
#define EACH_BYTE 0x01010101U

ab_logic ab_logic_of(ab_op op, uint32_t bits)
{
    const uint32_t table = ab_logic_table(op);
    const uint32_t both = (table & 1U) != 0 ? bits : 0;
    const uint32_t only_source = (table & 2U) != 0 ? bits : 0;
    const uint32_t only_destination = (table & 4U) != 0 ? bits : 0;
    const uint32_t neither = (table & 8U) != 0 ? bits : 0;
    return (ab_logic){.always = neither,
                      .source = neither ^ only_source,
                      .destination = neither ^ only_destination,
                      .both = neither ^ only_source ^ only_destination ^ both};
}

static void add_logic(ab_logic *logic, ab_op op, uint32_t bits)
{
    const ab_logic part = ab_logic_of(op, bits);
    logic->always |= part.always;
    logic->source |= part.source;
    logic->destination |= part.destination;
    logic->both |= part.both;
}

static bool is_bytes(const ab_image *image)
{
    return image == NULL || image->format == AB_FORMAT_RGBA8 || image->format == AB_FORMAT_BGRA8;
}

static uint32_t constant_bytes(const ab_cpu_job *job, bool alpha)
{
    const uint8_t *shift = ab_format_rows[job->destination->format].shift;
    uint32_t bytes = 0;
    for (int channel = 0; channel < 4; channel++) {
        const double value = ab_clamp_unit(job->constant[alpha ? AB_ALPHA : channel]);
        bytes |= ((uint32_t)(value * 510) + 1) / 2 << shift[channel];
    }
    return bytes;
}

/* Makes `bytes` of `plan`, which pick nothing so far, give `factor`. */
static void add_factor(ab_byte_factor *plan, const ab_cpu_job *job, ab_factor factor,
                       uint32_t bytes)
{
    const ab_factor_row *row = &ab_factor_rows[factor];
    const bool swapped = row->operand == AB_OPERAND_SECOND_SOURCE &&
                         job->second_source->format != job->destination->format;
    const uint32_t pick = row->alpha ? AB_PICK_ALPHA : swapped ? AB_PICK_SWAPPED : AB_PICK_SAME;
    const uint32_t change = (pick ^ (AB_PICK_NONE * EACH_BYTE)) & bytes;
    switch (row->operand) {
    case AB_OPERAND_ZERO:
        break;
    case AB_OPERAND_SOURCE:
        plan->from_source ^= change;
        break;
    case AB_OPERAND_DESTINATION:
        plan->from_destination ^= change;
        break;
    case AB_OPERAND_SECOND_SOURCE:
        plan->from_second ^= change;
        break;
    case AB_OPERAND_CONSTANT:
        plan->flip ^= constant_bytes(job, row->alpha) & bytes;
        break;
    case AB_OPERAND_SATURATE:
        plan->saturate |= bytes;
        break;
    }
    plan->flip ^= row->one_minus ? bytes : 0;
}

static void plan_factor(ab_byte_factor *plan, const ab_cpu_job *job, ab_factor color,
                        ab_factor alpha)
{
    const uint32_t none = AB_PICK_NONE * EACH_BYTE;
    *plan = (ab_byte_factor){.from_source = none, .from_destination = none, .from_second = none};
    add_factor(plan, job, color, COLOR_BYTES);
    add_factor(plan, job, alpha, AB_ALPHA_BYTE);
}

static void plan_channels(const ab_cpu_job *job, ab_byte_plan *plan)
{
    const ab_target_blend *target = &job->target;
    uint32_t kept = 0;
    for (int channel = 0; target->keep != 0 && channel < 4; channel++) {
        if (ab_keeps_channel(target, channel)) {
            kept |= 0xFFU << ab_format_rows[job->destination->format].shift[channel];
        }
    }
    plan->others = (ab_logic){.destination = kept};
    plan->blended = 0;

    const ab_op ops[] = {target->op, target->op_alpha};
    const uint32_t written[] = {COLOR_BYTES & ~kept, AB_ALPHA_BYTE & ~kept};
    for (int i = 0; i < 2; i++) {
        if (!target->blend) {
            plan->others.source |= written[i];
        } else if (ab_op_is_logic(ops[i])) {
            add_logic(&plan->others, ops[i], written[i]);
        } else {
            plan->blended |= written[i];
        }
    }

    /* A side that is not blended takes the other's operation, so that the kernel does one. */
    plan->op = (plan->blended & COLOR_BYTES) != 0 ? target->op : target->op_alpha;
    plan->op_alpha = (plan->blended & AB_ALPHA_BYTE) != 0 ? target->op_alpha : plan->op;
}

static bool is_one_or_alpha(ab_factor factor)
{
    return factor == AB_FACTOR_ONE || factor == AB_FACTOR_SRC_ALPHA;
}

/* "Over", with a premultiplied or a straight source. */
static bool is_over(const ab_target_blend *target)
{
    return target->op == AB_OP_ADD && target->op_alpha == AB_OP_ADD &&
           target->dst == AB_FACTOR_ONE_MINUS_SRC_ALPHA && target->dst_alpha == target->dst &&
           is_one_or_alpha(target->src) && is_one_or_alpha(target->src_alpha) &&
           !ab_target_is_straight(target);
}

static ab_byte_kernel choose_kernel(const ab_target_blend *target, const ab_byte_plan *plan)
{
    if (plan->blended == 0) {
        return AB_BYTES_LOGIC;
    }
    if (ab_op_is_advanced(plan->op)) {
        return AB_BYTES_ADVANCED;
    }
    if (ab_target_is_straight(target)) {
        return AB_BYTES_STRAIGHT;
    }
    if (plan->blended != UINT32_MAX || plan->op != AB_OP_ADD || plan->op_alpha != AB_OP_ADD ||
        target->dst != target->dst_alpha) {
        return AB_BYTES_WEIGHTED;
    }
    if (is_over(target) && target->src == AB_FACTOR_SRC_ALPHA) {
        return AB_BYTES_ALPHA;
    }
    if (target->src != target->src_alpha) {
        return AB_BYTES_WEIGHTED;
    }
    const ab_factor src = target->src;
    const ab_factor dst = target->dst;
    if ((src == AB_FACTOR_DST_ALPHA || src == AB_FACTOR_ONE_MINUS_DST_ALPHA) &&
        (dst == AB_FACTOR_SRC_ALPHA || dst == AB_FACTOR_ONE_MINUS_SRC_ALPHA)) {
        return AB_BYTES_BY_ALPHAS;
    }
    return is_over(target)                                ? AB_BYTES_OVER
           : src == AB_FACTOR_ONE && dst == AB_FACTOR_ONE ? AB_BYTES_ADD
                                                          : AB_BYTES_WEIGHTED;
}

static bool has_byte_kernel(const ab_cpu_job *job)
{
    const ab_target_blend *target = &job->target;
    if (job->destination->format == AB_FORMAT_SRGB8_ALPHA8) {
        return job->source->format == AB_FORMAT_SRGB8_ALPHA8 && is_over(target);
    }
    if (ab_target_is_straight(target) &&
        (job->second_source != NULL || ab_target_has_logic(target))) {
        return false;
    }
    return is_bytes(job->source) && is_bytes(job->second_source) && is_bytes(job->destination);
}

bool ab_plan_bytes(const ab_cpu_job *job, ab_byte_plan *plan)
{
    if (AB_BIG_ENDIAN || !has_byte_kernel(job)) {
        return false;
    }
    const ab_target_blend *target = &job->target;
    const ab_format format = job->destination->format;
    plan->swap_source = job->source->format != format;
    plan->blue_first = format == AB_FORMAT_BGRA8;
    plan_channels(job, plan);
    plan->kernel =
        format == AB_FORMAT_SRGB8_ALPHA8 ? AB_BYTES_SRGB_OVER : choose_kernel(target, plan);
    if (plan->kernel == AB_BYTES_WEIGHTED || plan->kernel == AB_BYTES_ALPHA ||
        plan->kernel == AB_BYTES_BY_ALPHAS) {
        plan_factor(&plan->src, job, target->src, target->src_alpha);
        plan_factor(&plan->dst, job, target->dst, target->dst_alpha);
    }
    return true;
}

void ab_decode_srgb(const uint8_t *pixels, ab_planes *planes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        planes->channel[0][i] = ab_srgb_to_linear[pixels[4 * i]];
        planes->channel[1][i] = ab_srgb_to_linear[pixels[4 * i + 1]];
        planes->channel[2][i] = ab_srgb_to_linear[pixels[4 * i + 2]];
    }
}
