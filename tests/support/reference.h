/* A double-precision blender, written from the definition of each state and from
 * KHR_ and NV_blend_equation_advanced. It shares only the state's types with the library.
 *
 * A pixel is four doubles, RGBA, as the target stores them: the code (0 to 2^bits - 1) in a unorm
 * or sRGB channel, and the value itself in a float or integer one. A source is what a shader
 * writes: 0 to 1 spans a fixed-point channel, in linear light; an integer is its own value. */
#ifndef TESTS_SUPPORT_REFERENCE_H
#define TESTS_SUPPORT_REFERENCE_H

#include <anyblend/state.h>

typedef enum reference_kind {
    REFERENCE_UNORM,
    REFERENCE_SRGB,  /* alpha is plain unorm */
    REFERENCE_FLOAT, /* 16 or 32 bits */
    REFERENCE_UINT,
    REFERENCE_SINT
} reference_kind;

typedef struct reference_format {
    reference_kind kind;
    int bits[4]; /* 0: the target lacks the channel */
} reference_format;

bool reference_is_logic(ab_op op);
bool reference_is_advanced(ab_op op);

/* False where the state has no meaning on the format, and must be refused. */
bool reference_has_meaning(const ab_target_state *target, const reference_format *format);

/* Blends into `pixel` with `state->targets[target]`, and rounds to what the format can store.
 * `second` is the second source, or NULL for zeros. A channel that the format lacks is left. */
void reference_blend(const ab_state *state, int target, const reference_format *format,
                     const double source[4], const double second[4], double pixel[4]);

/* The same without the last rounding, so a fixed-point code may have a fraction. */
void reference_blend_unrounded(const ab_state *state, int target, const reference_format *format,
                               const double source[4], const double second[4], double pixel[4]);

/* How much the inputs of a blend magnify a rounding error. */
typedef struct reference_condition {
    bool near_jump; /* as docs/state.md bounds it: there the routes may disagree on the colour */
    double divisor; /* what a straight target divides the colour by, up to 1 */
} reference_condition;

reference_condition reference_condition_of(const ab_state *state, int target,
                                           const reference_format *format, const double source[4],
                                           const double second[4], const double pixel[4]);

/* Between a shader's value and the nearest one that the channel stores. */
double reference_encode(const reference_format *format, int channel, double value);
double reference_decode(const reference_format *format, int channel, double stored);

/* How many steps of the format lie between two stored values. A float's step is the unit in the
 * last place of `expected`. Two NaNs are 0 apart; a NaN is infinitely far from a number. */
double reference_distance(const reference_format *format, int channel, double expected,
                          double actual);

/* The steps that one blend may be off: 0 in a masked, logic or integer channel, otherwise 1. */
double reference_tolerance(const ab_target_state *target, const reference_format *format,
                           int channel);

/* A seeded generator, the same on every platform: `reference_random random = {seed};`. */
typedef struct reference_random {
    uint64_t seed;
} reference_random;

uint32_t reference_random_bits(reference_random *random);
int reference_random_below(reference_random *random, int limit);
double reference_random_between(reference_random *random, double low, double high);

/* A stored pixel, in which 0, 1, their neighbours and the middle are common. Floats are multiples
 * of 1/256 from 0 to 1, which half precision holds exactly. */
void reference_random_pixel(reference_random *random, const reference_format *format,
                            double pixel[4]);

/* What a random state may hold besides Unity's factors and the five arithmetic operations. */
typedef enum reference_feature {
    REFERENCE_SEPARATE_ALPHA = 1,
    REFERENCE_MASKS = 2,
    REFERENCE_BLEND_OFF = 4,
    REFERENCE_LOGIC = 8, /* with REFERENCE_SEPARATE_ALPHA, also beside arithmetic */
    REFERENCE_ADVANCED = 16,
    REFERENCE_CONSTANT = 32,
    REFERENCE_DUAL_SOURCE = 64,
    REFERENCE_MIN_MAX_FACTORS = 128,
    REFERENCE_PER_TARGET = 256, /* otherwise all eight targets are alike */
    REFERENCE_ONLY_LOGIC = 512, /* no arithmetic, as an integer target needs */
    REFERENCE_MODES = 1024 /* straight alpha, operators, overlaps, and operations past Unity's */
} reference_feature;

/* Valid random states; `features` holds reference_feature bits. */
ab_target_state reference_random_target(reference_random *random, unsigned features);
ab_state reference_random_state(reference_random *random, unsigned features);

#endif
