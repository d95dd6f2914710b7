/* The helpers choose by masks, so that compilers vectorize the loops that hold them. */
#include "fallback/vertex/instructions.h"

#include <math.h>

/* No product's magnitude is less, which covers whatever a GPU loses to underflow. */
#define LEAST_MAGNITUDE 0x1p-40F

static inline uint32_t truth(int condition)
{
    return 0U - (uint32_t)condition;
}

static inline uint32_t choose(uint32_t condition, uint32_t yes, uint32_t no)
{
    return (condition & yes) | (~condition & no);
}

/* 0 from `limit` on, and for a NaN. */
static inline int32_t truncate_below(float x, float limit)
{
    return (int32_t)ab_bits_float(truth(fabsf(x) < limit) & ab_float_bits(x));
}

static inline uint32_t round_down(float x)
{
    const int32_t whole = truncate_below(x, 0x1p23F);
    const float below = (float)(whole - ((float)whole > x));
    return choose(truth(fabsf(x) < 0x1p23F), ab_float_bits(below), ab_float_bits(x));
}

/* The largest power of two that divides the float; infinite for 0. */
static inline uint32_t lowest_bit(uint32_t bits)
{
    const uint32_t absolute = bits & ~AB_SIGN_BIT;
    const float cleared = ab_bits_float(absolute & (absolute - 1));
    const uint32_t difference = ab_float_bits(ab_bits_float(absolute) - cleared);
    return choose(truth(absolute == 0), AB_PAST_REGULAR,
                  choose(truth((absolute & 0x7FFFFF) == 0), absolute, difference));
}

/* 0 times anything is exactly 0, so infinity wins. */
static inline uint32_t multiply_lowest_bits(float x, float y)
{
    const uint32_t product = ab_float_bits(x * y);
    return choose(truth((product & ~AB_SIGN_BIT) > AB_PAST_REGULAR), AB_PAST_REGULAR, product);
}

uint32_t ab_operand_count(ab_opcode opcode)
{
#define ROW(name, operands, result) operands,
    static const uint8_t counts[] = {AB_INSTRUCTIONS(ROW) 1};
#undef ROW
    return opcode <= AB_DO_INDEX_UNIFORM ? counts[opcode] : 0;
}

/* Makes one function for each row. */
#define ROW(name, operands, result)                                                                \
    static inline uint32_t do_##name(uint32_t a, uint32_t b, uint32_t c)                           \
    {                                                                                              \
        const float x = ab_bits_float(a);                                                          \
        const float y = ab_bits_float(b);                                                          \
        const float z = ab_bits_float(c);                                                          \
        (void)x, (void)y, (void)z;                                                                 \
        return result;                                                                             \
    }
AB_INSTRUCTIONS(ROW)
#undef ROW

static uint32_t index_uniform(const ab_instruction *instruction, uint32_t index,
                              const void *const *uniforms)
{
    uint32_t word;
    memcpy(&word, (const char *)uniforms[instruction->b + index] + sizeof word * instruction->c,
           sizeof word);
    return word;
}

void ab_execute_once(const ab_instruction *instructions, uint32_t count, uint32_t *registers,
                     const void *const *uniforms)
{
    for (const ab_instruction *at = instructions; at < instructions + count; at++) {
        switch (at->opcode) {
#define ROW(name, operands, result)                                                                \
    case AB_DO_##name:                                                                             \
        registers[at->out] = do_##name(registers[at->a], registers[at->b], registers[at->c]);      \
        break;
            AB_INSTRUCTIONS(ROW)
#undef ROW
        default:
            registers[at->out] = index_uniform(at, registers[at->a], uniforms);
        }
    }
}

static inline void apply(uint32_t opcode, uint32_t *restrict out, const uint32_t *restrict a,
                         const uint32_t *restrict b, const uint32_t *restrict c, size_t groups)
{
    switch (opcode) {
#define ROW(name, operands, result)                                                                \
    case AB_DO_##name:                                                                             \
        for (size_t i = 0; i < groups * AB_LANE_GROUP; i++) {                                      \
            out[i] = do_##name(a[i], b[i], c[i]);                                                  \
        }                                                                                          \
        break;
        AB_INSTRUCTIONS(ROW)
#undef ROW
    default:
        break;
    }
}

void ab_execute_lanes(const ab_instruction *instructions, uint32_t count, uint32_t *registers,
                      size_t groups, const void *const *uniforms)
{
    const size_t lanes = groups * AB_LANE_GROUP;
    for (const ab_instruction *at = instructions; at < instructions + count; at++) {
        uint32_t *out = registers + at->out * lanes;
        const uint32_t *a = registers + at->a * lanes;
        if (at->opcode != AB_DO_INDEX_UNIFORM) {
            apply(at->opcode, out, a, registers + at->b * lanes, registers + at->c * lanes, groups);
            continue;
        }
        for (size_t i = 0; i < lanes; i++) {
            out[i] = index_uniform(at, a[i], uniforms);
        }
    }
}
