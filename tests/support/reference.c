#include "reference_equations.h"

#include <math.h>

enum {
    ALPHA = 3
};

/* One blend's inputs, in linear light, after any clamping and multiplying by alpha. */
typedef struct inputs {
    double source[4];
    double second[4];
    double destination[4];
    double constant[4];
} inputs;

/* Formats */

static bool is_integer(const reference_format *format)
{
    return format->kind == REFERENCE_UINT || format->kind == REFERENCE_SINT;
}

/* NaN becomes `low`, as in a conversion to fixed point. */
static double clamp(double value, double low, double high)
{
    return value > low ? fmin(value, high) : low;
}

static double largest_code(const reference_format *format, int channel)
{
    return ldexp(1, format->bits[channel]) - 1;
}

static double float_step(int bits, double value)
{
    const int fraction_bits = bits == 16 ? 10 : 23;
    const int least_exponent = bits == 16 ? -14 : -126;
    const int exponent = value == 0 ? least_exponent : ilogb(value);
    return ldexp(1, (exponent < least_exponent ? least_exponent : exponent) - fraction_bits);
}

static double round_stored(const reference_format *format, int channel, double value)
{
    if (format->kind != REFERENCE_FLOAT) {
        return floor(value + 0.5);
    }
    if (!isfinite(value)) {
        return value;
    }
    const int bits = format->bits[channel];
    const double step = float_step(bits, value);
    const double rounded = nearbyint(value / step) * step;
    return fabs(rounded) >= ldexp(1, bits == 16 ? 16 : 128) ? copysign(INFINITY, value) : rounded;
}

static double encode_unrounded(const reference_format *format, int channel, double value)
{
    if (format->kind == REFERENCE_FLOAT || is_integer(format)) {
        return value;
    }
    value = clamp(value, 0, 1);
    if (format->kind == REFERENCE_SRGB && channel != ALPHA) {
        value = value < 0.0031308 ? 12.92 * value : 1.055 * pow(value, 1 / 2.4) - 0.055;
    }
    return value * largest_code(format, channel);
}

double reference_encode(const reference_format *format, int channel, double value)
{
    return round_stored(format, channel, encode_unrounded(format, channel, value));
}

double reference_decode(const reference_format *format, int channel, double stored)
{
    if (format->bits[channel] == 0) {
        return channel == ALPHA ? 1 : 0;
    }
    if (format->kind == REFERENCE_FLOAT || is_integer(format)) {
        return stored;
    }
    const double value = stored / largest_code(format, channel);
    if (format->kind == REFERENCE_SRGB && channel != ALPHA) {
        return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
    }
    return value;
}

double reference_distance(const reference_format *format, int channel, double expected,
                          double actual)
{
    if (format->bits[channel] == 0 || expected == actual || (isnan(expected) && isnan(actual))) {
        return 0;
    }
    if (!isfinite(expected) || !isfinite(actual)) {
        return INFINITY;
    }
    const bool is_float = format->kind == REFERENCE_FLOAT;
    return fabs(expected - actual) / (is_float ? float_step(format->bits[channel], expected) : 1);
}

/* Factors and the five arithmetic operations */

static double factor_value(ab_factor factor, const inputs *in, int channel)
{
    switch (factor) {
    case AB_FACTOR_ZERO:
        return 0;
    case AB_FACTOR_ONE:
        return 1;
    case AB_FACTOR_DST_COLOR:
        return in->destination[channel];
    case AB_FACTOR_SRC_COLOR:
        return in->source[channel];
    case AB_FACTOR_ONE_MINUS_DST_COLOR:
        return 1 - in->destination[channel];
    case AB_FACTOR_SRC_ALPHA:
        return in->source[ALPHA];
    case AB_FACTOR_ONE_MINUS_SRC_COLOR:
        return 1 - in->source[channel];
    case AB_FACTOR_DST_ALPHA:
        return in->destination[ALPHA];
    case AB_FACTOR_ONE_MINUS_DST_ALPHA:
        return 1 - in->destination[ALPHA];
    case AB_FACTOR_SRC_ALPHA_SATURATE:
        return channel == ALPHA ? 1 : fmin(in->source[ALPHA], 1 - in->destination[ALPHA]);
    case AB_FACTOR_ONE_MINUS_SRC_ALPHA:
        return 1 - in->source[ALPHA];
    case AB_FACTOR_CONSTANT_COLOR:
        return in->constant[channel];
    case AB_FACTOR_ONE_MINUS_CONSTANT_COLOR:
        return 1 - in->constant[channel];
    case AB_FACTOR_CONSTANT_ALPHA:
        return in->constant[ALPHA];
    case AB_FACTOR_ONE_MINUS_CONSTANT_ALPHA:
        return 1 - in->constant[ALPHA];
    case AB_FACTOR_SRC1_COLOR:
        return in->second[channel];
    case AB_FACTOR_ONE_MINUS_SRC1_COLOR:
        return 1 - in->second[channel];
    case AB_FACTOR_SRC1_ALPHA:
        return in->second[ALPHA];
    case AB_FACTOR_ONE_MINUS_SRC1_ALPHA:
        return 1 - in->second[ALPHA];
    }
    return NAN;
}

static ab_op channel_op(const ab_target_state *target, int channel)
{
    return channel == ALPHA ? target->op_alpha : target->op;
}

static double arithmetic(const ab_target_state *target, bool min_max_factors, const inputs *in,
                         int channel)
{
    const ab_op op = channel_op(target, channel);
    double source = in->source[channel];
    double destination = in->destination[channel];
    if (min_max_factors || (op != AB_OP_MIN && op != AB_OP_MAX)) {
        source *= factor_value(channel == ALPHA ? target->src_alpha : target->src, in, channel);
        destination *=
            factor_value(channel == ALPHA ? target->dst_alpha : target->dst, in, channel);
    }
    switch (op) {
    case AB_OP_ADD:
        return source + destination;
    case AB_OP_SUB:
        return source - destination;
    case AB_OP_REV_SUB:
        return destination - source;
    case AB_OP_MIN:
        return fmin(source, destination);
    default:
        return fmax(source, destination);
    }
}

/* Logic operations */

bool reference_is_logic(ab_op op)
{
    return op >= AB_OP_LOGICAL_CLEAR && op <= AB_OP_LOGICAL_OR_INVERTED;
}

static uint64_t logic_bits(ab_op op, uint64_t s, uint64_t d)
{
    const uint64_t results[] = {
        [AB_OP_LOGICAL_CLEAR] = 0,
        [AB_OP_LOGICAL_SET] = UINT64_MAX,
        [AB_OP_LOGICAL_COPY] = s,
        [AB_OP_LOGICAL_COPY_INVERTED] = ~s,
        [AB_OP_LOGICAL_NOOP] = d,
        [AB_OP_LOGICAL_INVERT] = ~d,
        [AB_OP_LOGICAL_AND] = s & d,
        [AB_OP_LOGICAL_NAND] = ~(s & d),
        [AB_OP_LOGICAL_OR] = s | d,
        [AB_OP_LOGICAL_NOR] = ~(s | d),
        [AB_OP_LOGICAL_XOR] = s ^ d,
        [AB_OP_LOGICAL_EQUIV] = ~(s ^ d),
        [AB_OP_LOGICAL_AND_REVERSE] = s & ~d,
        [AB_OP_LOGICAL_AND_INVERTED] = ~s & d,
        [AB_OP_LOGICAL_OR_REVERSE] = s | ~d,
        [AB_OP_LOGICAL_OR_INVERTED] = ~s | d,
    };
    return results[op];
}

/* Drivers round the single-precision product, with ties to even: 0.9 is the byte 230, not 229. */
static int64_t logic_operand(const reference_format *format, int channel, double source)
{
    if (format->kind != REFERENCE_UNORM) {
        return (int64_t)reference_encode(format, channel, source);
    }
    return (int64_t)nearbyintf((float)clamp(source, 0, 1) * (float)largest_code(format, channel));
}

static double logic(ab_op op, const reference_format *format, int channel, double source,
                    double stored)
{
    const int64_t source_code = logic_operand(format, channel, source);
    const uint64_t bits = logic_bits(op, (uint64_t)source_code, (uint64_t)(int64_t)stored);
    const double largest = largest_code(format, channel);
    const double code = (double)(bits & (uint64_t)largest);
    return format->kind == REFERENCE_SINT && code > largest / 2 ? code - largest - 1 : code;
}

bool reference_is_advanced(ab_op op)
{
    return op >= AB_OP_MULTIPLY;
}

/* The blend */

static bool is_masked(const ab_target_state *target, int channel)
{
    return (target->keep & ((unsigned)AB_CHANNEL_R >> channel)) != 0;
}

bool reference_has_meaning(const ab_target_state *target, const reference_format *format)
{
    if (!target->blend) {
        return true;
    }
    if (reference_is_advanced(target->op) || reference_is_advanced(target->op_alpha)) {
        return target->op == target->op_alpha && !is_integer(format);
    }
    const int logic_count = reference_is_logic(target->op) + reference_is_logic(target->op_alpha);
    if (is_integer(format)) {
        return logic_count == 2;
    }
    return logic_count == 0 || format->kind == REFERENCE_UNORM;
}

double reference_tolerance(const ab_target_state *target, const reference_format *format,
                           int channel)
{
    const bool is_logic = target->blend && reference_is_logic(channel_op(target, channel));
    return is_logic || is_masked(target, channel) || is_integer(format) ? 0 : 1;
}

static bool applies_modes(const ab_target_state *target)
{
    return target->blend && !reference_is_logic(target->op);
}

static inputs read_inputs(const ab_state *state, int target, const reference_format *format,
                          const double source[4], const double second[4], const double pixel[4])
{
    const bool clamps = format->kind == REFERENCE_UNORM || format->kind == REFERENCE_SRGB;
    inputs in;
    for (int i = 0; i < 4; i++) {
        const double other = second ? second[i] : 0;
        in.source[i] = clamps ? clamp(source[i], 0, 1) : source[i];
        in.second[i] = clamps ? clamp(other, 0, 1) : other;
        in.constant[i] = clamps ? clamp(state->constant[i], 0, 1) : state->constant[i];
        in.destination[i] = reference_decode(format, i, pixel[i]);
    }
    for (int i = 0; i < 3 && applies_modes(&state->targets[target]); i++) {
        in.source[i] *= state->source_alpha == AB_ALPHA_STRAIGHT ? in.source[ALPHA] : 1;
        in.destination[i] *= state->target_alpha == AB_ALPHA_STRAIGHT ? in.destination[ALPHA] : 1;
    }
    return in;
}

/* The premultiplied result, before the target clamps it. */
static void compute(const ab_state *state, int target, const reference_format *format,
                    const inputs *in, double result[4])
{
    const ab_target_state *slot = &state->targets[target];
    if (slot->blend && reference_is_advanced(slot->op)) {
        reference_equation(state, slot->op, in->source, in->destination, result);
        return;
    }
    for (int i = 0; i < 4; i++) {
        const ab_op op = channel_op(slot, i);
        if (!slot->blend) {
            result[i] = in->source[i];
        } else if (!reference_is_logic(op)) {
            result[i] = arithmetic(slot, state->min_max_factors, in, i);
        } else {
            /* A channel that the format lacks counts as one bit. */
            reference_format whole = *format;
            whole.bits[i] = format->bits[i] > 0 ? format->bits[i] : 1;
            const double stored = reference_encode(&whole, i, in->destination[i]);
            result[i] = reference_decode(&whole, i, logic(op, &whole, i, in->source[i], stored));
        }
    }
}

static bool divides(const ab_state *state, int target)
{
    return state->target_alpha == AB_ALPHA_STRAIGHT && applies_modes(&state->targets[target]);
}

void reference_blend_unrounded(const ab_state *state, int target, const reference_format *format,
                               const double source[4], const double second[4], double pixel[4])
{
    const inputs in = read_inputs(state, target, format, source, second, pixel);
    double result[4];
    compute(state, target, format, &in, result);
    const bool is_float = format->kind == REFERENCE_FLOAT;
    const double alpha = is_float ? result[ALPHA] : clamp(result[ALPHA], 0, 1);
    for (int i = 0; i < 4; i++) {
        if (i != ALPHA && divides(state, target)) {
            result[i] = alpha > (is_float ? 0 : REFERENCE_TIE) ? result[i] / alpha : 0;
        }
        if (format->bits[i] > 0 && !is_masked(&state->targets[target], i)) {
            pixel[i] = encode_unrounded(format, i, result[i]);
        }
    }
}

reference_condition reference_condition_of(const ab_state *state, int target,
                                           const reference_format *format, const double source[4],
                                           const double second[4], const double pixel[4])
{
    const ab_target_state *slot = &state->targets[target];
    const inputs in = read_inputs(state, target, format, source, second, pixel);
    reference_condition found = {
        .near_jump =
            slot->blend && reference_equation_may_jump(slot->op, in.source, in.destination),
        .divisor = 1};
    if (divides(state, target)) {
        double result[4];
        compute(state, target, format, &in, result);
        const double alpha = fabs(result[ALPHA]);
        const int bits = format->kind == REFERENCE_UNORM ? format->bits[1] : 12;
        const double least = format->kind == REFERENCE_FLOAT ? 0 : REFERENCE_TIE;
        found.near_jump |= alpha > least && alpha < ldexp(1, (bits > 8 ? bits : 8) - 20);
        found.divisor = result[ALPHA] > 0 ? fmin(result[ALPHA], 1) : 1;
    }
    return found;
}

void reference_blend(const ab_state *state, int target, const reference_format *format,
                     const double source[4], const double second[4], double pixel[4])
{
    reference_blend_unrounded(state, target, format, source, second, pixel);
    for (int i = 0; i < 4; i++) {
        pixel[i] = format->bits[i] ? round_stored(format, i, pixel[i]) : pixel[i];
    }
}
