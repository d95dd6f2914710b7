/* The tier for any C11 compiler: one pixel at a time. With scalar.h, it also defines what each of
 * a tier's steps means. */
#include "fallback/cpu/tiers/prelude.h"

#define SCALAR float
#define SQUARE_ROOT sqrtf
#include "fallback/cpu/tiers/scalar.h"

#define LANES 1

typedef uint32_t words;

/* A 16-bit number for each byte of a word. */
typedef struct products {
    uint32_t byte[4];
} products;

INLINE words splat_word(uint32_t value)
{
    return value;
}

/* Both take values from 0 to 2^31 - 1. */
INLINE reals to_reals(words value)
{
    return (float)(int32_t)value;
}

INLINE words truncate_to_words(reals value)
{
    return (uint32_t)(int32_t)value;
}

/* Loads and stores the first `count` lanes, where 0 < count < LANES: never, here. */
INLINE words load_part(const uint8_t *from, size_t count)
{
    words value = 0;
    memcpy(&value, from, count * sizeof value);
    return value;
}

INLINE void store_part(uint8_t *to, words value, size_t count)
{
    memcpy(to, &value, count * sizeof value);
}

/* One 16-bit number in each lane. */
INLINE words load_shorts(const uint8_t *from)
{
    uint16_t value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void store_shorts(uint8_t *to, words value)
{
    const uint16_t narrow = (uint16_t)value;
    memcpy(to, &narrow, sizeof narrow);
}

/* The even lanes of a pair go to the first and the odd lanes to the second, and back. */
INLINE void unzip(words *first, words *second)
{
    (void)first;
    (void)second;
}

INLINE void zip(words *first, words *second)
{
    (void)first;
    (void)second;
}

/* Clears each pixel whose alpha is 0. */
INLINE words unless_transparent(words pixels)
{
    return (pixels & AB_ALPHA_BYTE) != 0 ? pixels : 0;
}

/* 255 minus each byte. */
INLINE words complement(words bytes)
{
    return ~bytes;
}

INLINE uint32_t byte_of(uint64_t word, uint32_t index)
{
    return (uint32_t)(word >> (8 * index)) & 0xFFU;
}

INLINE uint32_t lesser(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* Readies a pick (see AB_PICK_NONE) for pick_bytes. */
INLINE words splat_pick(uint32_t pick)
{
    return pick & 0x07070707U;
}

INLINE words pick_bytes(words pixels, words pick)
{
    return byte_of(pixels, byte_of(pick, 0)) | byte_of(pixels, byte_of(pick, 1)) << 8 |
           byte_of(pixels, byte_of(pick, 2)) << 16 | byte_of(pixels, byte_of(pick, 3)) << 24;
}

/* Stops at 255. */
INLINE words add_bytes(words a, words b)
{
    const uint32_t top = 0x80808080U;
    const uint32_t sum = (a & ~top) + (b & ~top);
    const uint32_t carry = ((a & b) | ((a | b) & sum)) & top;
    return (sum ^ ((a ^ b) & top)) | (carry >> 7) * 0xFFU;
}

INLINE words minimum_bytes(words a, words b)
{
    words result = 0;
    for (uint32_t i = 0; i < 4; i++) {
        result |= lesser(byte_of(a, i), byte_of(b, i)) << (8 * i);
    }
    return result;
}

INLINE products multiply_bytes(words a, words b)
{
    return (products){{byte_of(a, 0) * byte_of(b, 0), byte_of(a, 1) * byte_of(b, 1),
                       byte_of(a, 2) * byte_of(b, 2), byte_of(a, 3) * byte_of(b, 3)}};
}

/* Each byte of `a` times the alpha of `b`. */
INLINE products multiply_by_alpha(words a, words b)
{
    return multiply_bytes(a, (b >> 24) * 0x01010101U);
}

/* Stops at 65535. */
INLINE products add_products(products a, products b)
{
    for (int i = 0; i < 4; i++) {
        a.byte[i] = lesser(a.byte[i] + b.byte[i], 0xFFFFU);
    }
    return a;
}

/* Stops at 0. */
INLINE products subtract_products(products a, products b)
{
    for (int i = 0; i < 4; i++) {
        a.byte[i] -= lesser(a.byte[i], b.byte[i]);
    }
    return a;
}

INLINE products minimum_products(products a, products b)
{
    for (int i = 0; i < 4; i++) {
        a.byte[i] = lesser(a.byte[i], b.byte[i]);
    }
    return a;
}

INLINE products maximum_products(products a, products b)
{
    for (int i = 0; i < 4; i++) {
        a.byte[i] = a.byte[i] > b.byte[i] ? a.byte[i] : b.byte[i];
    }
    return a;
}

INLINE products with_alpha_of(products color, products alpha)
{
    color.byte[AB_ALPHA] = alpha.byte[AB_ALPHA];
    return color;
}

/* Rounds to nearest, and stops at 255. */
INLINE words divide_by_255(products a)
{
    words result = 0;
    for (uint32_t i = 0; i < 4; i++) {
        result |= lesser((a.byte[i] + 128) * 257 >> 16, 0xFFU) << (8 * i);
    }
    return result;
}

/* Rounds a value between -2^31 and 2^31 to nearest, ties to even, and stops at 0 and 255. */
INLINE uint32_t to_byte(reals value)
{
    const reals shifted = minimum(maximum(value, 0), 255) + 0x1p23F;
    uint32_t bits;
    memcpy(&bits, &shifted, sizeof bits);
    return bits & 0xFFU;
}

INLINE words pack_bytes(reals r, reals g, reals b, reals a)
{
    return to_byte(r) | to_byte(g) << 8 | to_byte(b) << 16 | to_byte(a) << 24;
}

#include "fallback/cpu/kernels/kernels.h"

const ab_cpu_kernels ab_kernels_portable = {blend_bytes, blend_planes};
