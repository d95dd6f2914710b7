#include "fallback/shader/wrap_blend.h"

#include "fallback/shader/names.h"

#include <glsl_advanced.h>
#include <glsl_and_float.h>
#include <glsl_and_integer.h>
#include <glsl_and_table.h>
#include <glsl_arithmetic.h>
#include <glsl_round.h>
#include <glsl_srgb.h>
#include <glsl_whole.h>

const char *ab_glsl_vector(ab_scalar scalar)
{
    return scalar == AB_SCALAR_FLOAT ? "vec4" : scalar == AB_SCALAR_INT ? "ivec4" : "uvec4";
}

ab_scalar ab_surface_scalar(const ab_surface *surface)
{
    return surface->storage == AB_STORAGE_INT    ? AB_SCALAR_INT
           : surface->storage == AB_STORAGE_UINT ? AB_SCALAR_UINT
                                                 : AB_SCALAR_FLOAT;
}

static void write_factor(ab_text *text, ab_factor factor)
{
    static const char *const operands[] = {
        [AB_OPERAND_ZERO] = "vec4(0.0)",   [AB_OPERAND_SOURCE] = "s",
        [AB_OPERAND_DESTINATION] = "d",    [AB_OPERAND_CONSTANT] = "constant",
        [AB_OPERAND_SECOND_SOURCE] = "s1", [AB_OPERAND_SATURATE] = "vec4(min(s.a, 1.0 - d.a))"};
    const ab_factor_row *row = &ab_factor_rows[factor];
    ab_text_format(text, "(%s%s%s)", row->one_minus ? "1.0 - " : "", operands[row->operand],
                   row->alpha ? ".aaaa" : "");
}

/* Zero gives 0 even against an infinity, as blending hardware does. */
static void write_term(ab_text *text, const char *color, ab_factor factor)
{
    ab_text_append(text, factor == AB_FACTOR_ZERO ? "vec4(0.0)" : color);
    if (factor != AB_FACTOR_ZERO && factor != AB_FACTOR_ONE) {
        ab_text_append(text, " * ");
        write_factor(text, factor);
    }
}

/* Any function of two bits is a + b*s + c*d + e*(s AND d). That is linear in each bit, so it holds
 * for whole numbers too, and AND is the only bit operation needed. */
static void write_float_logic(ab_text *text, ab_op op)
{
    const uint32_t table = ab_logic_table(op);
    const int both = (int)(table & 1);
    const int source_only = (int)(table >> 1 & 1);
    const int destination_only = (int)(table >> 2 & 1);
    const int neither = (int)(table >> 3 & 1);
    const int weights[] = {neither, source_only - neither, destination_only - neither,
                           both - source_only - destination_only + neither};
    static const char *const terms[] = {"ones", "s_bits", "d_bits", "ab_and(s_bits, d_bits)"};

    ab_text_append(text, "(vec4(0.0)");
    for (size_t i = 0; i < AB_COUNT(terms); i++) {
        if (weights[i] != 0) {
            ab_text_format(text, " %c %d.0 * %s", weights[i] > 0 ? '+' : '-',
                           weights[i] > 0 ? weights[i] : -weights[i], terms[i]);
        }
    }
    ab_text_append(text, ")");
}

/* Whether it is a logic operation of both sides. The others are shorter in floats. */
static bool mixes_bits(ab_op op)
{
    const uint32_t table = ab_logic_table(op);
    return ab_op_is_logic(op) && (table & 3U) != table >> 2 && (table & 5U) != (table >> 1 & 5U);
}

/* By truth table. There is no ~ here: see the quirk negated_operand. */
static const char *integer_logic(ab_op op)
{
    static const char *const expressions[16] = {"uvec4(0u)",
                                                "ab_and(s_bits, d_bits)",
                                                "ab_and(s_bits, d_bits ^ mask)",
                                                "s_bits",
                                                "ab_and(s_bits ^ mask, d_bits)",
                                                "d_bits",
                                                "s_bits ^ d_bits",
                                                "s_bits | d_bits",
                                                "(s_bits | d_bits) ^ mask",
                                                "s_bits ^ d_bits ^ mask",
                                                "d_bits ^ mask",
                                                "s_bits | (d_bits ^ mask)",
                                                "s_bits ^ mask",
                                                "(s_bits ^ mask) | d_bits",
                                                "ab_and(s_bits, d_bits) ^ mask",
                                                "mask"};
    return expressions[ab_logic_table(op)];
}

/* All four channels under one operation. The compiler drops those that go unused. */
static void write_operation(ab_text *text, bool integers, ab_op op, ab_factor src, ab_factor dst)
{
    const char *name = ab_op_rows[op].name;
    switch (ab_op_rows[op].kind) {
    case AB_KIND_ARITHMETIC:
        ab_text_format(text, "ab_%s(", name);
        write_term(text, "s", src);
        ab_text_append(text, ", ");
        write_term(text, "d", dst);
        ab_text_append(text, ")");
        break;
    case AB_KIND_LOGIC:
        if (integers) {
            ab_text_format(text, "vec4(ivec4(%s))", integer_logic(op));
        } else {
            write_float_logic(text, op);
        }
        ab_text_append(text, " / ones");
        break;
    default:
        ab_text_format(text, "ab_%s(s, d)", name);
        break;
    }
}

/* Whether an advanced equation jumps, or may magnify the error of a mediump colour to a step. */
static bool is_sensitive(ab_op op)
{
    switch (op) {
    case AB_OP_MULTIPLY:
    case AB_OP_SCREEN:
    case AB_OP_OVERLAY:
    case AB_OP_DARKEN:
    case AB_OP_LIGHTEN:
    case AB_OP_HARD_LIGHT:
    case AB_OP_SOFT_LIGHT:
    case AB_OP_DIFFERENCE:
    case AB_OP_EXCLUSION:
    case AB_OP_NORMAL:
    case AB_OP_LINEAR_DODGE:
    case AB_OP_LINEAR_BURN:
    case AB_OP_LINEAR_LIGHT:
    case AB_OP_PIN_LIGHT:
    case AB_OP_LINEAR_SUBTRACT:
    case AB_OP_INVERT:
    case AB_OP_INVERT_RGB:
        return false;
    default:
        return ab_op_has_areas(op);
    }
}

static bool jumps_at_one(ab_op op)
{
    return op == AB_OP_COLOR_DODGE || op == AB_OP_COLOR_BURN || op == AB_OP_VIVID_LIGHT;
}

/* Makes the colour of `s` or `d` straight. */
static void write_straight(ab_text *text, char color, bool is_straight, bool exactly)
{
    if (!is_straight) {
        ab_text_format(text, "    %c.rgb = ab_%sstraight(%c);\n", color, exactly ? "" : "nearly_",
                       color);
    } else if (exactly) {
        ab_text_format(text, "    %c.rgb = %c.a == 0.0 ? vec3(0.0) : %c.rgb;\n", color, color,
                       color);
    }
}

/* The sum of each area times the straight colour that shows there. Disjoint is s + d - 1, in the
 * order that keeps a faint alpha beside a full one. */
static void write_areas(ab_text *text, const ab_target_blend *target, bool clamped)
{
    static const char *const overlaps[] = {[AB_OVERLAP_UNCORRELATED] = "s.a * d.a",
                                           [AB_OVERLAP_CONJOINT] = "min(s.a, d.a)",
                                           [AB_OVERLAP_DISJOINT] =
                                               "max(min(s.a, d.a) - (1.0 - max(s.a, d.a)), 0.0)"};
    const ab_compose_row *row = &ab_compose_rows[target->compose];
    const bool exactly = !clamped || jumps_at_one(target->op);
    write_straight(text, 's', target->straight_source, exactly);
    write_straight(text, 'd', target->straight_target, exactly);
    ab_text_format(text, "    float both = %s;\n    vec4 result = vec4(0.0);\n",
                   overlaps[target->overlap]);
    if (row->source_alone) {
        ab_text_append(text, "    result += (s.a - both) * vec4(s.rgb, 1.0);\n");
    }
    if (row->destination_alone) {
        ab_text_append(text, "    result += (d.a - both) * vec4(d.rgb, 1.0);\n");
    }
    if (row->both == AB_SHOWN_EQUATION) {
        ab_text_format(text, "    result += both * vec4(ab_%s(s.rgb, d.rgb), 1.0);\n",
                       ab_op_rows[target->op].name);
    } else if (row->both == AB_SHOWN_DESTINATION) {
        ab_text_append(text, "    result += both * vec4(d.rgb, 1.0);\n");
    }
}

static void write_operations(ab_text *text, bool integers, const ab_target_blend *target)
{
    ab_text_append(text, target->straight_source ? "    s.rgb *= s.a;\n" : "");
    ab_text_append(text, target->straight_target ? "    d.rgb *= d.a;\n" : "");
    ab_text_append(text, "    vec4 result = ");
    write_operation(text, integers, target->op, target->src, target->dst);
    if (target->op != target->op_alpha || target->src != target->src_alpha ||
        target->dst != target->dst_alpha) {
        ab_text_append(text, ";\n    result.a = (");
        write_operation(text, integers, target->op_alpha, target->src_alpha, target->dst_alpha);
        ab_text_append(text, ").a");
    }
    ab_text_append(text, ";\n");
}

/* A channel that the target lacks counts as one bit, which keeps the divisions finite. */
static void write_ones(ab_text *text, const ab_surface *surface, bool as_mask)
{
    ab_text_append(text, as_mask ? "    uvec4 mask = uvec4(" : "    vec4 ones = vec4(");
    for (int i = 0; i < 4; i++) {
        const uint32_t bits = surface->bits[i] > 0 ? surface->bits[i] : 1;
        ab_text_format(text, "%u%s%s", (unsigned)(UINT32_MAX >> (32 - bits)), as_mask ? "u" : ".0",
                       i < 3 ? ", " : ");\n");
    }
}

static void write_return(ab_text *text, uint32_t keep)
{
    for (int i = 0; i < 4; i++) {
        if ((keep & (uint32_t)AB_CHANNEL_R >> i) != 0) {
            ab_text_format(text, "    result.%c = kept.%c;\n", "rgba"[i], "rgba"[i]);
        }
    }
    ab_text_append(text, "    return result;\n}\n");
}

/* Gives `d` the value that the target stores. One that came through mediump, or through a byte, is
 * put back on its own steps where `exactly` is set: many formulas magnify the difference. */
static void write_stored(ab_text *text, const ab_surface *surface, bool exactly)
{
    if (surface->bits[3] == 0) {
        ab_text_append(text, "    d.a = 1.0;\n");
    }
    if (surface->storage == AB_STORAGE_SRGB) {
        ab_text_append(text,
                       "    d = vec4(ab_exact_srgb(d.r), ab_exact_srgb(d.g), ab_exact_srgb(d.b),\n"
                       "             floor(d.a * 255.0 + 0.5) / 255.0);\n");
    }
    if (surface->storage == AB_STORAGE_UNORM && exactly) {
        write_ones(text, surface, false);
        ab_text_append(text, "    vec4 d_steps = d * ones + 0.5;\n"
                             "    d = AB_FLOOR(d_steps) / ones;\n");
    }
}

static void write_bits(ab_text *text, const ab_surface *surface, bool integers)
{
    if (integers) {
        write_ones(text, surface, true);
        ab_text_append(text, "    uvec4 s_bits = uvec4(ivec4(ab_quantize(s, ones)));\n"
                             "    uvec4 d_bits = uvec4(ivec4(d_steps));\n");
    } else {
        ab_text_append(text, "    vec4 s_bits = ab_quantize(s, ones);\n"
                             "    vec4 d_bits = AB_FLOOR(d_steps);\n");
    }
}

static void write_float_blend(ab_text *text, const ab_target_blend *target,
                              const ab_surface *surface, const ab_fragment_info *info)
{
    const bool formula = info->has_formula;
    const bool integers = ab_glsl_is_modern(info->version) &&
                          (mixes_bits(target->op) || mixes_bits(target->op_alpha));
    const bool clamped = surface->storage != AB_STORAGE_FLOAT;
    const bool packed = surface->storage == AB_STORAGE_UNORM && !ab_surface_is_bytes(surface);
    const bool logic = ab_target_has_logic(target);
    if (ab_target_reads(target, AB_OPERAND_CONSTANT)) {
        ab_text_format(text, "    vec4 constant = %s;\n",
                       clamped ? "clamp(" AB_UNIFORM_CONSTANT ", 0.0, 1.0)" : AB_UNIFORM_CONSTANT);
    }
    if (clamped) {
        ab_text_append(text, "    s = clamp(s, 0.0, 1.0);\n    s1 = clamp(s1, 0.0, 1.0);\n");
    }
    write_stored(text, surface,
                 logic || packed || formula || is_sensitive(target->op) || target->straight_target);
    if (logic) {
        write_bits(text, surface, integers);
    }
    ab_text_append(text, target->keep != 0 ? "    vec4 kept = d;\n" : "");

    if (formula) {
        ab_text_append(text, "    vec4 result = " AB_CALL_FORMULA "(s, d);\n");
    } else if (ab_op_has_areas(target->op)) {
        write_areas(text, target, clamped);
    } else {
        write_operations(text, integers, target);
    }
    if (target->straight_target) {
        ab_text_format(text, "    result.rgb = result.a > %s ? result.rgb / %s : vec3(0.0);\n",
                       clamped ? "0.00000047683716" /* AB_NO_ALPHA */ : "0.0",
                       clamped ? "min(result.a, 1.0)" : "result.a");
    }

    /* GL may round to either neighbour, and drivers use that freedom on packed formats. */
    if (packed && !(ab_op_is_logic(target->op) && ab_op_is_logic(target->op_alpha))) {
        ab_text_append(text, "    result = floor(result * ones + 0.5) / ones;\n");
    }
}

/* GL leaves a value that does not fit the target undefined, so the result is cut to its bits. */
static void write_integer_blend(ab_text *text, const ab_target_blend *target,
                                const ab_surface *surface)
{
    const char *type = ab_glsl_vector(ab_surface_scalar(surface));
    if (target->keep != 0) {
        ab_text_format(text, "    %s kept = d;\n", type);
    }
    if (!target->blend) {
        ab_text_format(text, "    %s result = s;\n", type);
        return;
    }
    write_ones(text, surface, true);
    ab_text_format(text,
                   "    uvec4 s_bits = uvec4(s);\n    uvec4 d_bits = uvec4(d);\n"
                   "    uvec4 bits = %s;\n    bits.a = (%s).a;\n",
                   integer_logic(target->op), integer_logic(target->op_alpha));
    if (surface->storage == AB_STORAGE_UINT) {
        ab_text_append(text, "    uvec4 result = ab_and(bits, mask);\n");
    } else {
        const unsigned spare = 32 - ab_surface_depth(surface);
        ab_text_format(text, "    ivec4 result = ivec4(bits << %uu) >> %u;\n", spare, spare);
    }
}

static void write_helpers(ab_text *text, ab_glsl_version version, const ab_wrap_key *key)
{
    bool areas = false;
    bool whole = false;
    bool constant = false;
    bool srgb = false;
    uint32_t logic_bits = 0;
    AB_EACH_SLOT (slot, key->slots) {
        const ab_target_blend *target = &key->targets[slot];
        const uint32_t depth = ab_surface_depth(&key->surfaces[slot]);
        srgb |= key->surfaces[slot].storage == AB_STORAGE_SRGB;
        areas |= ab_op_has_areas(target->op);
        whole |= ab_op_rows[target->op].kind == AB_KIND_WHOLE;
        constant |= ab_target_reads(target, AB_OPERAND_CONSTANT);
        logic_bits = ab_target_has_logic(target) && depth > logic_bits ? depth : logic_bits;
    }

    ab_text_append(text, glsl_arithmetic);
    ab_text_append(text, logic_bits > 0 ? glsl_round : "");
    ab_text_append(text, srgb ? glsl_srgb : "");
    ab_text_append(text, areas ? glsl_advanced : "");
    ab_text_append(text, whole ? glsl_whole : "");
    ab_text_append(text, constant ? "uniform vec4 " AB_UNIFORM_CONSTANT ";\n" : "");
    if (logic_bits > 0 && ab_glsl_is_modern(version)) {
        ab_text_append(text, glsl_and_integer);
    } else if (logic_bits > 0 && logic_bits <= 8 && key->and_table) {
        ab_text_append(text, glsl_and_table);
    } else if (logic_bits > 0) {
        ab_text_format(text, "const int ab_digits = %u;\n%s", (unsigned)(logic_bits + 1) / 2,
                       glsl_and_float);
    }
}

void ab_write_blends(ab_text *text, const ab_fragment_info *info, const ab_wrap_key *key)
{
    write_helpers(text, info->version, key);
    AB_EACH_SLOT (slot, key->slots) {
        const ab_surface *surface = &key->surfaces[slot];
        const char *type = ab_glsl_vector(ab_surface_scalar(surface));
        ab_text_format(text, "%s ab_blend%u(%s s, %s d, vec4 s1)\n{\n", type, (unsigned)slot, type,
                       type);
        if (ab_surface_is_integer(surface)) {
            write_integer_blend(text, &key->targets[slot], surface);
        } else {
            write_float_blend(text, &key->targets[slot], surface, info);
        }
        write_return(text, key->targets[slot].keep);

        if ((ab_fetched_slots(info) >> slot & 1U) != 0 && !ab_surface_is_integer(surface)) {
            ab_text_format(text, "vec4 ab_stored%u(vec4 d)\n{\n", (unsigned)slot);
            write_stored(text, surface, true);
            ab_text_append(text, "    return d;\n}\n");
        }
    }
}
