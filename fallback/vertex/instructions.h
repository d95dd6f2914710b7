/* The operations on 32-bit words that a position is computed by. True is all ones. */
#ifndef AB_VERTEX_INSTRUCTIONS_H
#define AB_VERTEX_INSTRUCTIONS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Each row has a name, a number of operands, and the result from the words a, b and c, which as
 * floats are x, y and z. The helpers are in instructions.c. */
#define AB_INSTRUCTIONS(ROW)                                                                       \
    ROW(ADD, 2, ab_float_bits(x + y))                                                              \
    ROW(SUBTRACT, 2, ab_float_bits(x - y))                                                         \
    ROW(MULTIPLY, 2, ab_float_bits((x) * (y)))                                                     \
    ROW(MULTIPLY_ADD, 3, ab_float_bits((x) * (y) + z))                                             \
    ROW(MULTIPLY_MAGNITUDES, 3, ab_float_bits((x) * (y) + z + LEAST_MAGNITUDE))                    \
    ROW(RECIPROCAL, 1, ab_float_bits(1 / x))                                                       \
    ROW(SQUARE_ROOT, 1, ab_float_bits(sqrtf(fabsf(x))))                                            \
    ROW(MINIMUM, 2, choose(truth(x < y), a, b))                                                    \
    ROW(MAXIMUM, 2, choose(truth(x > y), a, b))                                                    \
    ROW(FLOOR, 1, round_down(x))                                                                   \
    ROW(LESS, 2, truth(x < y))                                                                     \
    ROW(EQUAL, 2, truth(x == y))                                                                   \
    ROW(LOWEST_BIT, 1, lowest_bit(a))                                                              \
    ROW(MULTIPLY_LOWEST_BITS, 2, multiply_lowest_bits(x, y))                                       \
    ROW(SELECT, 3, choose(a, b, c))                                                                \
    ROW(AND, 2, (a) & (b))                                                                         \
    ROW(OR, 2, a | b)                                                                              \
    ROW(XOR, 2, a ^ b)                                                                             \
    ROW(ADD_WORDS, 2, a + b)                                                                       \
    ROW(SUBTRACT_WORDS, 2, a - b)                                                                  \
    ROW(MULTIPLY_WORDS, 2, (a) * (b))                                                              \
    ROW(DIVIDE_WORDS, 2, a / (b + (b == 0)))                                                       \
    ROW(SHIFT_LEFT, 2, a << (b & 31))                                                              \
    ROW(SHIFT_RIGHT, 2, a >> (b & 31))                                                             \
    ROW(LESS_WORD, 2, truth(a < b))                                                                \
    ROW(EQUAL_WORD, 2, truth(a == b))                                                              \
    ROW(LARGER_WORD, 2, choose(truth(a > b), a, b))                                                \
    ROW(INT_TO_FLOAT, 1, ab_float_bits((float)(int32_t)a))                                         \
    ROW(FLOAT_TO_INT, 1, (uint32_t)truncate_below(x, 0x1p31F))

typedef enum ab_opcode {
#define AB_ROW(name, operands, result) AB_DO_##name,
    AB_INSTRUCTIONS(AB_ROW)
#undef AB_ROW

    /* Word c of uniform number b + a, where only a is a register. */
    AB_DO_INDEX_UNIFORM,

    /* The rest are in their registers before a program starts. */
    AB_DO_CONSTANT,
    AB_DO_UNIFORM,
    AB_DO_ATTRIBUTE,
    AB_DO_VERTEX_ID,
    AB_DO_INSTANCE_ID
} ab_opcode;

/* What is loaded for each scalar of an input. Only attributes have a key. */
typedef enum ab_plane {
    AB_PLANE_VALUE,
    AB_PLANE_MAGNITUDE,
    AB_PLANE_KEY,
    AB_PLANE_COUNT
} ab_plane;

enum {
    AB_LANE_GROUP = 4
};

typedef struct ab_instruction {
    uint16_t opcode;
    uint16_t out; /* never one of the operands' registers */
    uint16_t a;
    uint16_t b;
    uint16_t c;
} ab_instruction;

static inline uint32_t ab_float_bits(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float ab_bits_float(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* One rounding, relative to a magnitude: the GPU's last place, half of the CPU's, and a margin for
 * the errors of errors. */
#define AB_ROUNDING_ERROR (1.5F * 0x1.04p-23F)

/* An input that is not 0 must lie between these, as bits: 2^-100 and infinity. GPUs may flush the
 * tiniest numbers to 0, and need not have infinities or NaNs. */
#define AB_LEAST_REGULAR 0x0D800000U
#define AB_PAST_REGULAR 0x7F800000U
#define AB_SIGN_BIT 0x80000000U

/* 1 or 0. */
static inline uint32_t ab_is_irregular(uint32_t absolute)
{
    return (uint32_t)(absolute != 0) &
           (uint32_t)(absolute - AB_LEAST_REGULAR >= AB_PAST_REGULAR - AB_LEAST_REGULAR);
}

uint32_t ab_operand_count(ab_opcode opcode);

/* Registers of one word each. */
void ab_execute_once(const ab_instruction *instructions, uint32_t count, uint32_t *registers,
                     const void *const *uniforms);

/* Registers of `groups` times AB_LANE_GROUP words each. */
void ab_execute_lanes(const ab_instruction *instructions, uint32_t count, uint32_t *registers,
                      size_t groups, const void *const *uniforms);

#endif
