/* The blend state as plain data, and its text form. Nothing here needs GL. */
#ifndef ANYBLEND_STATE_H
#define ANYBLEND_STATE_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

#define AB_MAX_TARGETS 8

/* 0 to 10 are Unity's numbers. The rest are GL's constant-colour and dual-source factors. */
typedef enum ab_factor {
    AB_FACTOR_ZERO = 0,
    AB_FACTOR_ONE = 1,
    AB_FACTOR_DST_COLOR = 2,
    AB_FACTOR_SRC_COLOR = 3,
    AB_FACTOR_ONE_MINUS_DST_COLOR = 4,
    AB_FACTOR_SRC_ALPHA = 5,
    AB_FACTOR_ONE_MINUS_SRC_COLOR = 6,
    AB_FACTOR_DST_ALPHA = 7,
    AB_FACTOR_ONE_MINUS_DST_ALPHA = 8,
    AB_FACTOR_SRC_ALPHA_SATURATE = 9,
    AB_FACTOR_ONE_MINUS_SRC_ALPHA = 10,
    AB_FACTOR_CONSTANT_COLOR = 11,
    AB_FACTOR_ONE_MINUS_CONSTANT_COLOR = 12,
    AB_FACTOR_CONSTANT_ALPHA = 13,
    AB_FACTOR_ONE_MINUS_CONSTANT_ALPHA = 14,
    AB_FACTOR_SRC1_COLOR = 15,
    AB_FACTOR_ONE_MINUS_SRC1_COLOR = 16,
    AB_FACTOR_SRC1_ALPHA = 17,
    AB_FACTOR_ONE_MINUS_SRC1_ALPHA = 18,
    AB_ENUM_32_BITS(AB_FACTOR_ZERO)
} ab_factor;

/* Unity's numbers. */
typedef enum ab_op {
    AB_OP_ADD = 0,
    AB_OP_SUB = 1, /* source minus destination */
    AB_OP_REV_SUB = 2,
    AB_OP_MIN = 3,
    AB_OP_MAX = 4,

    /* Logic operations ignore the factors and work on the target's bits. */
    AB_OP_LOGICAL_CLEAR = 5,
    AB_OP_LOGICAL_SET = 6,
    AB_OP_LOGICAL_COPY = 7,
    AB_OP_LOGICAL_COPY_INVERTED = 8,
    AB_OP_LOGICAL_NOOP = 9,
    AB_OP_LOGICAL_INVERT = 10,
    AB_OP_LOGICAL_AND = 11,
    AB_OP_LOGICAL_NAND = 12,
    AB_OP_LOGICAL_OR = 13,
    AB_OP_LOGICAL_NOR = 14,
    AB_OP_LOGICAL_XOR = 15,
    AB_OP_LOGICAL_EQUIV = 16,
    AB_OP_LOGICAL_AND_REVERSE = 17,
    AB_OP_LOGICAL_AND_INVERTED = 18,
    AB_OP_LOGICAL_OR_REVERSE = 19,
    AB_OP_LOGICAL_OR_INVERTED = 20,

    /* Advanced equations ignore the factors and take premultiplied colours. */
    AB_OP_MULTIPLY = 21,
    AB_OP_SCREEN = 22,
    AB_OP_OVERLAY = 23,
    AB_OP_DARKEN = 24,
    AB_OP_LIGHTEN = 25,
    AB_OP_COLOR_DODGE = 26,
    AB_OP_COLOR_BURN = 27,
    AB_OP_HARD_LIGHT = 28,
    AB_OP_SOFT_LIGHT = 29,
    AB_OP_DIFFERENCE = 30,
    AB_OP_EXCLUSION = 31,
    AB_OP_HSL_HUE = 32,
    AB_OP_HSL_SATURATION = 33,
    AB_OP_HSL_COLOR = 34,
    AB_OP_HSL_LUMINOSITY = 35,
    AB_ENUM_32_BITS(AB_OP_ADD)
} ab_op;

/* Unity's mask bits. */
typedef enum ab_channel {
    AB_CHANNEL_A = 1,
    AB_CHANNEL_B = 2,
    AB_CHANNEL_G = 4,
    AB_CHANNEL_R = 8,
    AB_CHANNEL_RGB = 14,
    AB_CHANNEL_RGBA = 15,
    AB_ENUM_32_BITS(AB_CHANNEL_A)
} ab_channel;

typedef enum ab_preset {
    AB_PRESET_ALPHA = 0,         /* SrcAlpha OneMinusSrcAlpha */
    AB_PRESET_PREMULTIPLIED = 1, /* One OneMinusSrcAlpha */
    AB_PRESET_ADDITIVE = 2,      /* One One */
    AB_PRESET_SOFT_ADDITIVE = 3, /* OneMinusDstColor One */
    AB_PRESET_MULTIPLY = 4,      /* DstColor Zero */
    AB_PRESET_MULTIPLY_2X = 5,   /* DstColor SrcColor */
    AB_ENUM_32_BITS(AB_PRESET_ALPHA)
} ab_preset;

/* result = source * src  op  destination * dst. Colour and alpha each have their three members:
 * set all six. An advanced equation goes in both `op` and `op_alpha`. */
typedef struct ab_target_state {
    bool blend; /* false: Blend Off, whatever the factors and operations */
    ab_factor src;
    ab_factor dst;
    ab_factor src_alpha;
    ab_factor dst_alpha;
    ab_op op;
    ab_op op_alpha;
    uint32_t keep; /* the ab_channel bits that are NOT written: ColorMask RGB is AB_CHANNEL_A */
} ab_target_state;

/* A zeroed state is Blend Off with every channel written. */
typedef struct ab_state {
    ab_target_state targets[AB_MAX_TARGETS]; /* by draw-buffer slot, not by attachment */
    bool alpha_to_mask;
    bool min_max_factors; /* Min and Max apply their factors; by default they ignore them */
    float constant[4];    /* RGBA, for the constant-colour factors */
    uint32_t reserved[7];
} ab_state;

/* Enough for any state's text and its terminator. */
#define AB_STATE_TEXT_SIZE 2048

/* Sets all eight targets to a preset, and the rest of the state to its defaults.
 * Errors: AB_ERROR_ARGUMENT. Ownership: none. Threads: any. */
AB_API ab_result ab_state_preset(ab_preset preset, ab_state *state, ab_error *error);

/* Checks that a state has a meaning. Every function that takes a state does this itself.
 * On success `error->message` holds a warning about a part that has no effect, or is empty.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_STATE. Ownership: none. Threads: any. */
AB_API ab_result ab_state_validate(const ab_state *state, ab_error *error);

/* Reads ShaderLab commands (Blend, BlendOp, ColorMask, AlphaToMask), separated by white space or
 * semicolons, in any letter case, with comments. It also takes every ab_factor_name,
 * `BlendConstant r g b a` and `MinMaxFactors On|Off`. It allocates nothing.
 * On success `error` holds the first warning and its place, or an empty message.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_SYNTAX, AB_ERROR_STATE. Ownership: none. Threads: any. */
AB_API ab_result ab_state_parse(const char *text, ab_state *state, ab_error *error);

/* Writes one line that ab_state_parse reads back as the same state.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_STATE, AB_ERROR_LIMIT where `size` is too small.
 * Ownership: `text` is the caller's. Threads: any. */
AB_API ab_result ab_state_print(const ab_state *state, char *text, size_t size, ab_error *error);

/* ShaderLab's name for a factor or an operation, and the plain name of a preset.
 * Errors: NULL past the last one, so a loop from 0 lists them all.
 * Ownership: a static string. Threads: any. */
AB_API const char *ab_factor_name(ab_factor factor);
AB_API const char *ab_op_name(ab_op op);
AB_API const char *ab_preset_name(ab_preset preset);

#ifdef __cplusplus
}
#endif

#endif
