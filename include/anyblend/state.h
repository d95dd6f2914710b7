/*! @file
 * @brief The blend state as plain data, and its text form.
 */
#ifndef ANYBLEND_STATE_H
#define ANYBLEND_STATE_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/*! @defgroup state Blend state
 * @brief Unity ShaderLab's blend state, with straight alpha, Porter-Duff operators and the image
 * editors' modes, as plain data and as text. Nothing here needs GL.
 *
 * The *source*, S, is the colour that a fragment shader writes. The *destination*, D, is the pixel
 * that is already in the target. `docs/state.md` has the grammar of the text and every formula.
 * @{
 */

/*! @brief The number of render targets in a state. */
#define AB_MAX_TARGETS 8

/*! @brief What the source or the destination is multiplied by.
 *
 * 0 to 10 are Unity's numbers. The rest are GL's constant-colour and dual-source factors, where C
 * is @ref ab_state::constant and S1 is the shader's second output. Any factor may stand on either
 * side.
 */
typedef enum ab_factor {
    AB_FACTOR_ZERO = 0,                      /*!< 0 */
    AB_FACTOR_ONE = 1,                       /*!< 1 */
    AB_FACTOR_DST_COLOR = 2,                 /*!< D */
    AB_FACTOR_SRC_COLOR = 3,                 /*!< S */
    AB_FACTOR_ONE_MINUS_DST_COLOR = 4,       /*!< 1 - D */
    AB_FACTOR_SRC_ALPHA = 5,                 /*!< S.a */
    AB_FACTOR_ONE_MINUS_SRC_COLOR = 6,       /*!< 1 - S */
    AB_FACTOR_DST_ALPHA = 7,                 /*!< D.a */
    AB_FACTOR_ONE_MINUS_DST_ALPHA = 8,       /*!< 1 - D.a */
    AB_FACTOR_SRC_ALPHA_SATURATE = 9,        /*!< min(S.a, 1 - D.a) for colour, and 1 for alpha */
    AB_FACTOR_ONE_MINUS_SRC_ALPHA = 10,      /*!< 1 - S.a */
    AB_FACTOR_CONSTANT_COLOR = 11,           /*!< C */
    AB_FACTOR_ONE_MINUS_CONSTANT_COLOR = 12, /*!< 1 - C */
    AB_FACTOR_CONSTANT_ALPHA = 13,           /*!< C.a */
    AB_FACTOR_ONE_MINUS_CONSTANT_ALPHA = 14, /*!< 1 - C.a */
    AB_FACTOR_SRC1_COLOR = 15,               /*!< S1 */
    AB_FACTOR_ONE_MINUS_SRC1_COLOR = 16,     /*!< 1 - S1 */
    AB_FACTOR_SRC1_ALPHA = 17,               /*!< S1.a */
    AB_FACTOR_ONE_MINUS_SRC1_ALPHA = 18,     /*!< 1 - S1.a */
    AB_ENUM_32_BITS(AB_FACTOR_ZERO)
} ab_factor;

/*! @brief The number of Unity's own operations. A shader file or a material has no others. */
#define AB_UNITY_OP_COUNT 36

/*! @brief How the source and the destination are combined. The numbers up to 35 are Unity's.
 *
 * The logic operations, 5 to 20, ignore the factors and work on the bits that the target stores.
 * The advanced equations, from 21 on, ignore the factors. Up to 48, their lines below describe the
 * result where both source and destination are opaque. From 49 on, they give the whole result from
 * premultiplied colours.
 */
typedef enum ab_op {
    AB_OP_ADD = 0,     /*!< S * src + D * dst */
    AB_OP_SUB = 1,     /*!< S * src - D * dst */
    AB_OP_REV_SUB = 2, /*!< D * dst - S * src */
    AB_OP_MIN = 3,     /*!< min(S, D); see @ref ab_state::min_max_factors */
    AB_OP_MAX = 4,     /*!< max(S, D); see @ref ab_state::min_max_factors */

    AB_OP_LOGICAL_CLEAR = 5,         /*!< `0` */
    AB_OP_LOGICAL_SET = 6,           /*!< `~0` */
    AB_OP_LOGICAL_COPY = 7,          /*!< `S` */
    AB_OP_LOGICAL_COPY_INVERTED = 8, /*!< `~S` */
    AB_OP_LOGICAL_NOOP = 9,          /*!< `D` */
    AB_OP_LOGICAL_INVERT = 10,       /*!< `~D` */
    AB_OP_LOGICAL_AND = 11,          /*!< `S & D` */
    AB_OP_LOGICAL_NAND = 12,         /*!< `~(S & D)` */
    AB_OP_LOGICAL_OR = 13,           /*!< `S | D` */
    AB_OP_LOGICAL_NOR = 14,          /*!< `~(S | D)` */
    AB_OP_LOGICAL_XOR = 15,          /*!< `S ^ D` */
    AB_OP_LOGICAL_EQUIV = 16,        /*!< `~(S ^ D)` */
    AB_OP_LOGICAL_AND_REVERSE = 17,  /*!< `S & ~D` */
    AB_OP_LOGICAL_AND_INVERTED = 18, /*!< `~S & D` */
    AB_OP_LOGICAL_OR_REVERSE = 19,   /*!< `S | ~D` */
    AB_OP_LOGICAL_OR_INVERTED = 20,  /*!< `~S | D` */

    AB_OP_MULTIPLY = 21,       /*!< S * D */
    AB_OP_SCREEN = 22,         /*!< S + D - S * D */
    AB_OP_OVERLAY = 23,        /*!< Multiplies where D is dark, and screens where D is light. */
    AB_OP_DARKEN = 24,         /*!< min(S, D) */
    AB_OP_LIGHTEN = 25,        /*!< max(S, D) */
    AB_OP_COLOR_DODGE = 26,    /*!< Brightens: D / (1 - S), at most 1. */
    AB_OP_COLOR_BURN = 27,     /*!< Darkens: 1 - (1 - D) / S, at least 0. */
    AB_OP_HARD_LIGHT = 28,     /*!< Multiplies where S is dark, and screens where S is light. */
    AB_OP_SOFT_LIGHT = 29,     /*!< Darkens gently where S is dark, and lightens elsewhere. */
    AB_OP_DIFFERENCE = 30,     /*!< abs(D - S) */
    AB_OP_EXCLUSION = 31,      /*!< S + D - 2 * S * D */
    AB_OP_HSL_HUE = 32,        /*!< The hue of S, with the saturation and luminosity of D. */
    AB_OP_HSL_SATURATION = 33, /*!< The saturation of S, with the hue and luminosity of D. */
    AB_OP_HSL_COLOR = 34,      /*!< The hue and saturation of S, with the luminosity of D. */
    AB_OP_HSL_LUMINOSITY = 35, /*!< The luminosity of S, with the hue and saturation of D. */

    AB_OP_NORMAL = 36,          /*!< S. With @ref ab_compose, the Porter-Duff operators. */
    AB_OP_LINEAR_DODGE = 37,    /*!< S + D, at most 1. */
    AB_OP_LINEAR_BURN = 38,     /*!< S + D - 1, at least 0. */
    AB_OP_LINEAR_LIGHT = 39,    /*!< 2 * S + D - 1, from 0 to 1. */
    AB_OP_VIVID_LIGHT = 40,     /*!< Burns where S is dark, and dodges where S is light. */
    AB_OP_PIN_LIGHT = 41,       /*!< D, kept between 2 * S - 1 and 2 * S. */
    AB_OP_HARD_MIX = 42,        /*!< 0 where S + D is under 1, and 1 elsewhere. */
    AB_OP_LINEAR_SUBTRACT = 43, /*!< D - S, at least 0. */
    AB_OP_DIVIDE = 44,          /*!< D / S, at most 1. */
    AB_OP_DARKER_COLOR = 45,    /*!< All of S where its luminosity is the lower, or else D. */
    AB_OP_LIGHTER_COLOR = 46,   /*!< All of S where its luminosity is the higher, or else D. */
    AB_OP_INVERT = 47,          /*!< 1 - D. It keeps the destination's alpha. */
    AB_OP_INVERT_RGB = 48,      /*!< S * (1 - D). It keeps the destination's alpha. */

    AB_OP_PLUS = 49,               /*!< S + D */
    AB_OP_PLUS_CLAMPED = 50,       /*!< S + D, at most 1. */
    AB_OP_PLUS_CLAMPED_ALPHA = 51, /*!< S + D, with alpha at most 1 and colour at most alpha. */
    AB_OP_PLUS_DARKER = 52,        /*!< Adds the alphas, and how far each colour is from white. */
    AB_OP_MINUS = 53,              /*!< D - S */
    AB_OP_MINUS_CLAMPED = 54,      /*!< D - S, at least 0. */
    AB_OP_CONTRAST = 55,           /*!< Scales D's distance from grey by that of S. */
    AB_OP_INVERT_OVG = 56,         /*!< Inverts D as far as S is opaque. */
    AB_OP_RED = 57,                /*!< D, with the red of S. */
    AB_OP_GREEN = 58,              /*!< D, with the green of S. */
    AB_OP_BLUE = 59,               /*!< D, with the blue of S. */
    AB_ENUM_32_BITS(AB_OP_ADD)
} ab_op;

/*! @brief Whether colours are already multiplied by their alpha. `docs/alpha.md` helps to tell. */
typedef enum ab_alpha_mode {
    AB_ALPHA_PREMULTIPLIED = 0, /*!< They are, or they are to be blended as they stand. */
    AB_ALPHA_STRAIGHT = 1,      /*!< They are not, as in a PNG file. */
    AB_ENUM_32_BITS(AB_ALPHA_PREMULTIPLIED)
} ab_alpha_mode;

/*! @brief The Porter-Duff operator of an advanced equation: which parts of a pixel show.
 *
 * The source and the destination each cover as much of a pixel as their alpha says. Each line below
 * gives what shows where both cover it, then which of the two also show where they are alone.
 */
typedef enum ab_compose {
    AB_COMPOSE_SRC_OVER = 0,  /*!< The equation's colour; both. */
    AB_COMPOSE_CLEAR = 1,     /*!< Nothing; neither. */
    AB_COMPOSE_SRC = 2,       /*!< The equation's colour; the source. */
    AB_COMPOSE_DST = 3,       /*!< D; the destination. */
    AB_COMPOSE_DST_OVER = 4,  /*!< D; both. */
    AB_COMPOSE_SRC_IN = 5,    /*!< The equation's colour; neither. */
    AB_COMPOSE_DST_IN = 6,    /*!< D; neither. */
    AB_COMPOSE_SRC_OUT = 7,   /*!< Nothing; the source. */
    AB_COMPOSE_DST_OUT = 8,   /*!< Nothing; the destination. */
    AB_COMPOSE_SRC_ATOP = 9,  /*!< The equation's colour; the destination. */
    AB_COMPOSE_DST_ATOP = 10, /*!< D; the source. */
    AB_COMPOSE_XOR = 11,      /*!< Nothing; both. */
    AB_ENUM_32_BITS(AB_COMPOSE_SRC_OVER)
} ab_compose;

/*! @brief How much of a pixel both the source and the destination cover, given their alphas. */
typedef enum ab_overlap_mode {
    AB_OVERLAP_UNCORRELATED = 0, /*!< S.a * D.a */
    AB_OVERLAP_CONJOINT = 1,     /*!< As much as they can: min(S.a, D.a). */
    AB_OVERLAP_DISJOINT = 2,     /*!< As little as they can: max(S.a + D.a - 1, 0). */
    AB_ENUM_32_BITS(AB_OVERLAP_UNCORRELATED)
} ab_overlap_mode;

/*! @brief The bits of a channel mask, as Unity numbers them. */
typedef enum ab_channel {
    AB_CHANNEL_A = 1,     /*!< Alpha. */
    AB_CHANNEL_B = 2,     /*!< Blue. */
    AB_CHANNEL_G = 4,     /*!< Green. */
    AB_CHANNEL_R = 8,     /*!< Red. */
    AB_CHANNEL_RGB = 14,  /*!< The three colour channels. */
    AB_CHANNEL_RGBA = 15, /*!< All four channels. */
    AB_ENUM_32_BITS(AB_CHANNEL_A)
} ab_channel;

/*! @brief The common states, for @ref ab_state_preset. */
typedef enum ab_preset {
    AB_PRESET_ALPHA = 0,         /*!< `Blend SrcAlpha OneMinusSrcAlpha` */
    AB_PRESET_PREMULTIPLIED = 1, /*!< `Blend One OneMinusSrcAlpha` */
    AB_PRESET_ADDITIVE = 2,      /*!< `Blend One One` */
    AB_PRESET_SOFT_ADDITIVE = 3, /*!< `Blend OneMinusDstColor One` */
    AB_PRESET_MULTIPLY = 4,      /*!< `Blend DstColor Zero` */
    AB_PRESET_MULTIPLY_2X = 5,   /*!< `Blend DstColor SrcColor` */
    AB_ENUM_32_BITS(AB_PRESET_ALPHA)
} ab_preset;

/*! @brief How one render target blends: `result = source * src  op  destination * dst`.
 *
 * The alpha members do not default to the colour members, so set all six. An advanced equation
 * goes in both `op` and `op_alpha`.
 */
typedef struct ab_target_state {
    bool blend;    /*!< If false, the source is written whatever the factors and operations. */
    ab_factor src; /*!< The factor of the source's colour. */
    ab_factor dst; /*!< The factor of the destination's colour. */
    ab_factor src_alpha; /*!< The factor of the source's alpha. */
    ab_factor dst_alpha; /*!< The factor of the destination's alpha. */
    ab_op op;            /*!< The operation for colour. */
    ab_op op_alpha;      /*!< The operation for alpha. */

    /*! The @ref ab_channel bits that are **not** written. `ColorMask RGB` is @ref AB_CHANNEL_A. */
    uint32_t keep;
} ab_target_state;

/*! @brief A whole blend state. A zeroed state is `Blend Off` with every channel written. */
typedef struct ab_state {
    /*! The targets, in the order given to `glDrawBuffers`, not by attachment number. */
    ab_target_state targets[AB_MAX_TARGETS];

    bool alpha_to_mask;   /*!< Alpha-to-coverage. It does nothing on a single-sample target. */
    bool min_max_factors; /*!< If true, Min and Max apply their factors, which GL ignores. */
    float constant[4];    /*!< The RGBA colour of the constant factors. */

    /*! A straight source's colour is multiplied by its alpha before the blend. `Blend Off` and the
     * logic operations ignore this member and the next three. */
    ab_alpha_mode source_alpha;

    /*! A straight target is multiplied by its alpha when it is read, and the result is divided by
     * its own alpha. Where that is 0 or less, the colour is 0. */
    ab_alpha_mode target_alpha;

    ab_compose compose;      /*!< For the operations from 21 to 46. */
    ab_overlap_mode overlap; /*!< For the operations from 21 to 48. */
    uint32_t reserved[3];    /*!< Must be zero. */
} ab_state;

/*! @brief A buffer size that holds the text of any state, with its terminator. */
#define AB_STATE_TEXT_SIZE 2048

/*! @brief Fills a state from a preset.
 *
 * All eight targets get the preset, and the rest of the state gets its defaults.
 *
 * @param[in] preset The preset.
 * @param[out] state Receives the state.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT.
 * @threads Any thread.
 */
AB_API ab_result ab_state_preset(ab_preset preset, ab_state *state, ab_error *error);

/*! @brief Checks that a state has a meaning, and warns of a part that has no effect.
 *
 * Every function that takes a state makes this check itself.
 *
 * @param[in] state The state to check.
 * @param[out] error Receives the cause of a failure. On success its message is the first warning,
 * or empty. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT for a member that is out of range; @ref AB_ERROR_STATE for an
 * advanced equation on only one of colour and alpha, or for an operation from 47 on with another
 * @ref ab_state::compose than the default.
 * @threads Any thread.
 */
AB_API ab_result ab_state_validate(const ab_state *state, ab_error *error);

/*! @brief Reads a state from ShaderLab commands, such as "Blend One One; BlendOp Max".
 *
 * The commands are `Blend`, `BlendOp`, `ColorMask` and `AlphaToMask`. They are separated by white
 * space or semicolons, may be in any letter case, and may have comments. Beyond ShaderLab, the text
 * may use every name of @ref ab_factor_name and @ref ab_op_name, `BlendConstant r g b a`,
 * `MinMaxFactors On|Off`, `SourceAlpha` and `TargetAlpha` with `Premultiplied|Straight`,
 * `BlendCompose` and `BlendOverlap`. The function allocates nothing.
 *
 * @param[in] text The commands, as a terminated string.
 * @param[out] state Receives the state.
 * @param[out] error Receives the cause of a failure, with its line and column. On success it holds
 * the first warning and its place, or an empty message. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_SYNTAX, @ref AB_ERROR_STATE.
 * @threads Any thread.
 */
AB_API ab_result ab_state_parse(const char *text, ab_state *state, ab_error *error);

/*! @brief Writes a state as one line of text, which @ref ab_state_parse reads back as the same
 * state.
 *
 * @param[in] state The state to write.
 * @param[out] text Your buffer, which receives the line and a terminator.
 * @param[in] size The buffer's size in bytes. @ref AB_STATE_TEXT_SIZE is always enough.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_STATE; @ref AB_ERROR_LIMIT if `size` is too small.
 * @threads Any thread.
 */
AB_API ab_result ab_state_print(const ab_state *state, char *text, size_t size, ab_error *error);

/*! @brief Returns ShaderLab's name for a factor.
 *
 * @param[in] factor Any value. To list every factor, count up from 0 until the result is NULL.
 * @return The name, such as "SrcAlpha", or NULL past the last factor.
 * @errors None.
 * @ownership The string is static.
 * @threads Any thread.
 */
AB_API const char *ab_factor_name(ab_factor factor);

/*! @brief Returns an operation's name in state text, which is ShaderLab's where it has one.
 *
 * @param[in] op Any value. To list every operation, count up from 0 until the result is NULL.
 * @return The name, such as "RevSub", or NULL past the last operation.
 * @errors None.
 * @ownership The string is static.
 * @threads Any thread.
 */
AB_API const char *ab_op_name(ab_op op);

/*! @brief Returns the name of a preset, for a menu.
 *
 * @param[in] preset Any value. To list every preset, count up from 0 until the result is NULL.
 * @return The name, such as "soft additive", or NULL past the last preset.
 * @errors None.
 * @ownership The string is static.
 * @threads Any thread.
 */
AB_API const char *ab_preset_name(ab_preset preset);

/*! @} */

#ifdef __cplusplus
}
#endif

#endif
