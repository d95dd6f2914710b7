/* The tier for any C11 compiler: one pixel at a time. With scalar.h, it also defines what each of
 * a tier's steps means. */
#include "fallback/cpu/tiers/prelude.h"

#define SCALAR float
#define SQUARE_ROOT sqrtf
#include "fallback/cpu/tiers/scalar.h"

#define LANES 1

typedef uint32_t uints;

/* A 16-bit number, up to 255 * 255, for each byte of an integer: bytes 0, 2, 1 and 3 from the
 * bottom.
 */
typedef uint64_t products;

#define EACH_PRODUCT(value) ((value)*UINT64_C(0x0001000100010001))

INLINE uints splat_uint(uint32_t value)
{
    return value;
}

/* It takes values from 0 to 2^31 - 1. */
INLINE reals to_reals(uints value)
{
    return (float)(int32_t)value;
}

/* Loads and stores the first `count` lanes, where 0 < count < LANES: never, here. */
INLINE uints load_part(const uint8_t *from, size_t count)
{
    uints value = 0;
    memcpy(&value, from, count * sizeof value);
    return value;
}

INLINE void store_part(uint8_t *to, uints value, size_t count)
{
    memcpy(to, &value, count * sizeof value);
}

/* One 16-bit number in each lane. */
INLINE uints load_shorts(const uint8_t *from)
{
    uint16_t value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void store_shorts(uint8_t *to, uints value)
{
    const uint16_t narrow = (uint16_t)value;
    memcpy(to, &narrow, sizeof narrow);
}

/* The even lanes of a pair go to the first and the odd lanes to the second, and back. */
INLINE void unzip(uints *first, uints *second)
{
    (void)first;
    (void)second;
}

INLINE void zip(uints *first, uints *second)
{
    (void)first;
    (void)second;
}

/* Clears each pixel whose alpha is 0. */
INLINE uints unless_transparent(uints pixels)
{
    return (pixels & AB_ALPHA_BYTE) != 0 ? pixels : 0;
}

/* 255 minus each byte. */
INLINE uints complement(uints bytes)
{
    return ~bytes;
}

INLINE uint32_t byte_of(uint64_t word, uint32_t index)
{
    return (uint32_t)(word >> (8 * index)) & 0xFFU;
}

/* Readies a pick (see AB_PICK_NONE) for pick_bytes. */
INLINE uints splat_pick(uint32_t pick)
{
    return pick & 0x07070707U;
}

INLINE uints pick_bytes(uints pixels, uints pick)
{
    return byte_of(pixels, byte_of(pick, 0)) | byte_of(pixels, byte_of(pick, 1)) << 8 |
           byte_of(pixels, byte_of(pick, 2)) << 16 | byte_of(pixels, byte_of(pick, 3)) << 24;
}

/* Adds all the fields of two numbers at once. `tops` has each field's highest bit, and a field that
 * overflows becomes all ones. */
INLINE uint64_t add_fields(uint64_t a, uint64_t b, uint64_t tops, int bits)
{
    const uint64_t sum = (a & ~tops) + (b & ~tops);
    const uint64_t carries = ((a & b) | ((a | b) & sum)) & tops;
    return sum | ((a | b) & tops) | (carries - (carries >> (bits - 1)));
}

/* Stops at 255. */
INLINE uints add_bytes(uints a, uints b)
{
    return (uints)add_fields(a, b, 0x80808080U, 8);
}

/* Stops at 0. */
INLINE uints subtract_bytes(uints a, uints b)
{
    return ~add_bytes(~a, b);
}

INLINE uints minimum_bytes(uints a, uints b)
{
    return a - subtract_bytes(a, b);
}

INLINE uints maximum_bytes(uints a, uints b)
{
    return b + subtract_bytes(a, b);
}

/* In any lane. */
INLINE bool any_bit(uints bits)
{
    return bits != 0;
}

/* These four take a lane as a pair of 16-bit numbers. This one gives each product's high half. */
INLINE uints multiply_pairs(uints a, uints b)
{
    return (a & 0xFFFFU) * (b & 0xFFFFU) >> 16 | ((a >> 16) * (b >> 16) & 0xFFFF0000U);
}

/* Stops at 65535. */
INLINE uints add_pairs(uints a, uints b)
{
    return (uints)add_fields(a, b, 0x80008000U, 16);
}

INLINE uints minimum_pairs(uints a, uints b)
{
    return a - ~add_pairs(~a, b);
}

INLINE uints maximum_pairs(uints a, uints b)
{
    return b + ~add_pairs(~a, b);
}

INLINE products widen(uints bytes)
{
    return (bytes | (uint64_t)bytes << 24) & EACH_PRODUCT(0xFF);
}

INLINE products multiply_bytes(uints a, uints b)
{
    const products wide = widen(a);
    const uint64_t field = 0xFF;
    return (wide & field) * byte_of(b, 0) | (wide & field << 16) * byte_of(b, 2) |
           (wide & field << 32) * byte_of(b, 1) | (wide & field << 48) * byte_of(b, 3);
}

/* Each byte of `a` times the alpha of `b`. */
INLINE products multiply_by_alpha(uints a, uints b)
{
    return widen(a) * byte_of(b, AB_ALPHA);
}

/* Stops at 255 * 255; another tier may stop later, as divide_sum_by_255 then gives the same. */
INLINE products add_products(products a, products b)
{
    const products spare = EACH_PRODUCT(0xFFFF - 255 * 255);
    return add_fields(a + spare, b, EACH_PRODUCT(0x8000), 16) - spare;
}

/* Stops at 0. */
INLINE products subtract_products(products a, products b)
{
    return ~add_fields(~a, b, EACH_PRODUCT(0x8000), 16);
}

INLINE products minimum_products(products a, products b)
{
    return a - subtract_products(a, b);
}

INLINE products maximum_products(products a, products b)
{
    return b + subtract_products(a, b);
}

INLINE products with_alpha_of(products color, products alpha)
{
    return color ^ ((color ^ alpha) & UINT64_C(0xFFFF) << 48);
}

/* Rounds to nearest. It takes up to 255 * 255. */
INLINE uints divide_by_255(products a)
{
    const products biased = a + EACH_PRODUCT(128);
    const products wide = (biased + (biased >> 8 & EACH_PRODUCT(0xFF))) >> 8 & EACH_PRODUCT(0xFF);
    return (uints)(wide | wide >> 24);
}

/* Likewise, but it takes whatever add_products gives, and stops at 255. */
INLINE uints divide_sum_by_255(products a)
{
    return divide_by_255(a);
}

/* Each byte of `a` times the alpha of `weights`, plus that of `b` times the rest, over 255. */
INLINE uints mix_by_alpha(uints a, uints b, uints weights)
{
    return divide_by_255(multiply_by_alpha(a, weights) + multiply_by_alpha(b, ~weights));
}

/* Rounds a value between -2^31 and 2^31 to nearest, ties to even, and stops at 0 and 255. */
INLINE uint32_t to_byte(reals value)
{
    const reals shifted = minimum(maximum(value, 0), 255) + 0x1p23F;
    uint32_t bits;
    memcpy(&bits, &shifted, sizeof bits);
    return bits & 0xFFU;
}

INLINE uints pack_bytes(reals r, reals g, reals b, reals a)
{
    return to_byte(r) | to_byte(g) << 8 | to_byte(b) << 16 | to_byte(a) << 24;
}

#include "fallback/cpu/kernels/halves.h"

#include "fallback/cpu/kernels/kernels.h"

const ab_cpu_kernels ab_kernels_portable = {blend_bytes, blend_planes};
