#include "reference.h"

#include <math.h>

/* Knuth's 64-bit linear congruence, with its high half stirred so that near seeds part at once. */
uint32_t reference_random_bits(reference_random *random)
{
    random->seed = random->seed * 6364136223846793005U + 1442695040888963407U;
    const uint64_t folded = random->seed ^ (random->seed >> 32);
    return (uint32_t)((folded * 0x9E3779B97F4A7C15U) >> 32);
}

int reference_random_below(reference_random *random, int limit)
{
    return (int)(((uint64_t)reference_random_bits(random) * (uint64_t)limit) >> 32);
}

double reference_random_between(reference_random *random, double low, double high)
{
    return low + (high - low) * ldexp(reference_random_bits(random), -32);
}

static bool one_in(reference_random *random, int count)
{
    return reference_random_below(random, count) == 0;
}

static double random_code(reference_random *random, double largest)
{
    if (one_in(random, 4)) {
        const double middle = floor(largest / 2);
        const double edges[] = {0, 0, 1, middle, middle + 1, largest - 1, largest, largest};
        return edges[reference_random_below(random, 8)];
    }
    return floor(reference_random_between(random, 0, largest + 1));
}

void reference_random_pixel(reference_random *random, const reference_format *format,
                            double pixel[4])
{
    for (int i = 0; i < 4; i++) {
        const double count = ldexp(1, format->bits[i]);
        if (format->bits[i] == 0) {
            pixel[i] = 0;
        } else if (format->kind == REFERENCE_FLOAT) {
            pixel[i] = random_code(random, 256) / 256;
        } else {
            pixel[i] = random_code(random, count - 1);
            pixel[i] -= format->kind == REFERENCE_SINT ? count / 2 : 0;
        }
    }
}

static ab_factor random_factor(reference_random *random, unsigned features)
{
    if ((features & REFERENCE_CONSTANT) && one_in(random, 3)) {
        return (ab_factor)(AB_FACTOR_CONSTANT_COLOR + reference_random_below(random, 4));
    }
    if ((features & REFERENCE_DUAL_SOURCE) && one_in(random, 3)) {
        return (ab_factor)(AB_FACTOR_SRC1_COLOR + reference_random_below(random, 4));
    }
    return (ab_factor)reference_random_below(random, AB_FACTOR_ONE_MINUS_SRC_ALPHA + 1);
}

static ab_op random_op(reference_random *random, unsigned features)
{
    if ((features & REFERENCE_ONLY_LOGIC) || ((features & REFERENCE_LOGIC) && one_in(random, 2))) {
        return (ab_op)(AB_OP_LOGICAL_CLEAR + reference_random_below(random, 16));
    }
    return (ab_op)reference_random_below(random, AB_OP_MAX + 1);
}

ab_target_state reference_random_target(reference_random *random, unsigned features)
{
    ab_target_state target = {.blend = !((features & REFERENCE_BLEND_OFF) && one_in(random, 8))};
    target.src = target.src_alpha = random_factor(random, features);
    target.dst = target.dst_alpha = random_factor(random, features);
    target.op = target.op_alpha = random_op(random, features);
    if ((features & REFERENCE_MODES) && one_in(random, 2)) {
        const int count = AB_OP_BLUE + 1 - AB_OP_MULTIPLY;
        target.op = target.op_alpha =
            (ab_op)(AB_OP_MULTIPLY + reference_random_below(random, count));
    } else if ((features & REFERENCE_ADVANCED) && one_in(random, 3)) {
        target.op = target.op_alpha = (ab_op)(AB_OP_MULTIPLY + reference_random_below(random, 15));
    } else if ((features & REFERENCE_SEPARATE_ALPHA) && !one_in(random, 4)) {
        target.src_alpha = random_factor(random, features);
        target.dst_alpha = random_factor(random, features);
        target.op_alpha = random_op(random, features);
    }
    if ((features & REFERENCE_MASKS) && one_in(random, 2)) {
        target.keep = (uint32_t)reference_random_below(random, 16);
    }
    return target;
}

ab_state reference_random_state(reference_random *random, unsigned features)
{
    ab_state state = {.min_max_factors =
                          (features & REFERENCE_MIN_MAX_FACTORS) && one_in(random, 2)};
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        const bool fresh = i == 0 || (features & REFERENCE_PER_TARGET);
        state.targets[i] = fresh ? reference_random_target(random, features) : state.targets[0];
    }
    for (int i = 0; i < 4 && (features & REFERENCE_CONSTANT); i++) {
        state.constant[i] = (float)random_code(random, 255) / 255;
    }
    if (features & REFERENCE_MODES) {
        bool composes = one_in(random, 2);
        for (int i = 0; i < AB_MAX_TARGETS; i++) {
            composes &= state.targets[i].op < AB_OP_INVERT;
        }
        state.source_alpha = (ab_alpha_mode)reference_random_below(random, 2);
        state.target_alpha = (ab_alpha_mode)reference_random_below(random, 2);
        state.compose = (ab_compose)(composes ? reference_random_below(random, 12) : 0);
        state.overlap = (ab_overlap_mode)reference_random_below(random, 3);
    }
    return state;
}
