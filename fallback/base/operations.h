/* The one table of blend factors and operations. Everything else expands these rows. */
#ifndef AB_BASE_OPERATIONS_H
#define AB_BASE_OPERATIONS_H

#include <anyblend/state.h>

typedef enum ab_op_kind {
    AB_KIND_ARITHMETIC,
    AB_KIND_LOGIC,

    /* The advanced equations. */
    AB_KIND_AREAS, /* gives the colour of the area that source and destination both cover */
    AB_KIND_ATOP,  /* likewise, and is always composed as SrcAtop */
    AB_KIND_WHOLE  /* gives the whole result, from premultiplied colours */
} ab_op_kind;

typedef enum ab_shown {
    AB_SHOWN_NOTHING,
    AB_SHOWN_EQUATION,
    AB_SHOWN_DESTINATION
} ab_shown;

/* What a factor reads. */
typedef enum ab_operand {
    AB_OPERAND_ZERO,
    AB_OPERAND_SOURCE,
    AB_OPERAND_DESTINATION,
    AB_OPERAND_CONSTANT,
    AB_OPERAND_SECOND_SOURCE,
    AB_OPERAND_SATURATE
} ab_operand;

/* clang-format off */

/* enum suffix, ShaderLab name, operand, takes the operand's alpha, is one minus it, GL enum */
#define AB_FACTORS(ROW) \
    ROW(ZERO,                     Zero,                  ZERO,          false, false, 0x0000) \
    ROW(ONE,                      One,                   ZERO,          false, true,  0x0001) \
    ROW(DST_COLOR,                DstColor,              DESTINATION,   false, false, 0x0306) \
    ROW(SRC_COLOR,                SrcColor,              SOURCE,        false, false, 0x0300) \
    ROW(ONE_MINUS_DST_COLOR,      OneMinusDstColor,      DESTINATION,   false, true,  0x0307) \
    ROW(SRC_ALPHA,                SrcAlpha,              SOURCE,        true,  false, 0x0302) \
    ROW(ONE_MINUS_SRC_COLOR,      OneMinusSrcColor,      SOURCE,        false, true,  0x0301) \
    ROW(DST_ALPHA,                DstAlpha,              DESTINATION,   true,  false, 0x0304) \
    ROW(ONE_MINUS_DST_ALPHA,      OneMinusDstAlpha,      DESTINATION,   true,  true,  0x0305) \
    ROW(SRC_ALPHA_SATURATE,       SrcAlphaSaturate,      SATURATE,      false, false, 0x0308) \
    ROW(ONE_MINUS_SRC_ALPHA,      OneMinusSrcAlpha,      SOURCE,        true,  true,  0x0303) \
    ROW(CONSTANT_COLOR,           ConstantColor,         CONSTANT,      false, false, 0x8001) \
    ROW(ONE_MINUS_CONSTANT_COLOR, OneMinusConstantColor, CONSTANT,      false, true,  0x8002) \
    ROW(CONSTANT_ALPHA,           ConstantAlpha,         CONSTANT,      true,  false, 0x8003) \
    ROW(ONE_MINUS_CONSTANT_ALPHA, OneMinusConstantAlpha, CONSTANT,      true,  true,  0x8004) \
    ROW(SRC1_COLOR,               Src1Color,             SECOND_SOURCE, false, false, 0x88F9) \
    ROW(ONE_MINUS_SRC1_COLOR,     OneMinusSrc1Color,     SECOND_SOURCE, false, true,  0x88FA) \
    ROW(SRC1_ALPHA,               Src1Alpha,             SECOND_SOURCE, true,  false, 0x8589) \
    ROW(ONE_MINUS_SRC1_ALPHA,     OneMinusSrc1Alpha,     SECOND_SOURCE, true,  true,  0x88FB)

/* enum suffix, ShaderLab name, kind, GL enum.
 * The low four bits of a logic operation's GL enum are its truth table: see ab_logic_table. */
#define AB_ARITHMETIC_OPS(ROW) \
    ROW(ADD,                   Add,                 ARITHMETIC, 0x8006) \
    ROW(SUB,                   Sub,                 ARITHMETIC, 0x800A) \
    ROW(REV_SUB,               RevSub,              ARITHMETIC, 0x800B) \
    ROW(MIN,                   Min,                 ARITHMETIC, 0x8007) \
    ROW(MAX,                   Max,                 ARITHMETIC, 0x8008)

#define AB_LOGIC_OPS(ROW) \
    ROW(LOGICAL_CLEAR,         LogicalClear,        LOGIC,      0x1500) \
    ROW(LOGICAL_SET,           LogicalSet,          LOGIC,      0x150F) \
    ROW(LOGICAL_COPY,          LogicalCopy,         LOGIC,      0x1503) \
    ROW(LOGICAL_COPY_INVERTED, LogicalCopyInverted, LOGIC,      0x150C) \
    ROW(LOGICAL_NOOP,          LogicalNoop,         LOGIC,      0x1505) \
    ROW(LOGICAL_INVERT,        LogicalInvert,       LOGIC,      0x150A) \
    ROW(LOGICAL_AND,           LogicalAnd,          LOGIC,      0x1501) \
    ROW(LOGICAL_NAND,          LogicalNand,         LOGIC,      0x150E) \
    ROW(LOGICAL_OR,            LogicalOr,           LOGIC,      0x1507) \
    ROW(LOGICAL_NOR,           LogicalNor,          LOGIC,      0x1508) \
    ROW(LOGICAL_XOR,           LogicalXor,          LOGIC,      0x1506) \
    ROW(LOGICAL_EQUIV,         LogicalEquiv,        LOGIC,      0x1509) \
    ROW(LOGICAL_AND_REVERSE,   LogicalAndReverse,   LOGIC,      0x1502) \
    ROW(LOGICAL_AND_INVERTED,  LogicalAndInverted,  LOGIC,      0x1504) \
    ROW(LOGICAL_OR_REVERSE,    LogicalOrReverse,    LOGIC,      0x150B) \
    ROW(LOGICAL_OR_INVERTED,   LogicalOrInverted,   LOGIC,      0x150D)

#define AB_AREA_OPS(ROW) \
    ROW(MULTIPLY,              Multiply,            AREAS,      0x9294) \
    ROW(SCREEN,                Screen,              AREAS,      0x9295) \
    ROW(OVERLAY,               Overlay,             AREAS,      0x9296) \
    ROW(DARKEN,                Darken,              AREAS,      0x9297) \
    ROW(LIGHTEN,               Lighten,             AREAS,      0x9298) \
    ROW(COLOR_DODGE,           ColorDodge,          AREAS,      0x9299) \
    ROW(COLOR_BURN,            ColorBurn,           AREAS,      0x929A) \
    ROW(HARD_LIGHT,            HardLight,           AREAS,      0x929B) \
    ROW(SOFT_LIGHT,            SoftLight,           AREAS,      0x929C) \
    ROW(DIFFERENCE,            Difference,          AREAS,      0x929E) \
    ROW(EXCLUSION,             Exclusion,           AREAS,      0x92A0) \
    ROW(HSL_HUE,               HSLHue,              AREAS,      0x92AD) \
    ROW(HSL_SATURATION,        HSLSaturation,       AREAS,      0x92AE) \
    ROW(HSL_COLOR,             HSLColor,            AREAS,      0x92AF) \
    ROW(HSL_LUMINOSITY,        HSLLuminosity,       AREAS,      0x92B0) \
    ROW(NORMAL,                Normal,              AREAS,      0) \
    ROW(LINEAR_DODGE,          LinearDodge,         AREAS,      0) \
    ROW(LINEAR_BURN,           LinearBurn,          AREAS,      0) \
    ROW(LINEAR_LIGHT,          LinearLight,         AREAS,      0) \
    ROW(VIVID_LIGHT,           VividLight,          AREAS,      0) \
    ROW(PIN_LIGHT,             PinLight,            AREAS,      0) \
    ROW(HARD_MIX,              HardMix,             AREAS,      0) \
    ROW(LINEAR_SUBTRACT,       LinearSubtract,      AREAS,      0) \
    ROW(DIVIDE,                Divide,              AREAS,      0) \
    ROW(DARKER_COLOR,          DarkerColor,         AREAS,      0) \
    ROW(LIGHTER_COLOR,         LighterColor,        AREAS,      0) \
    ROW(INVERT,                Invert,              ATOP,       0) \
    ROW(INVERT_RGB,            InvertRGB,           ATOP,       0)

#define AB_WHOLE_OPS(ROW) \
    ROW(PLUS,                  Plus,                WHOLE,      0) \
    ROW(PLUS_CLAMPED,          PlusClamped,         WHOLE,      0) \
    ROW(PLUS_CLAMPED_ALPHA,    PlusClampedAlpha,    WHOLE,      0) \
    ROW(PLUS_DARKER,           PlusDarker,          WHOLE,      0) \
    ROW(MINUS,                 Minus,               WHOLE,      0) \
    ROW(MINUS_CLAMPED,         MinusClamped,        WHOLE,      0) \
    ROW(CONTRAST,              Contrast,            WHOLE,      0) \
    ROW(INVERT_OVG,            InvertOVG,           WHOLE,      0) \
    ROW(RED,                   Red,                 WHOLE,      0) \
    ROW(GREEN,                 Green,               WHOLE,      0) \
    ROW(BLUE,                  Blue,                WHOLE,      0)

/* enum suffix, name, what shows where both cover, whether the source and the destination show
 * where each is alone */
#define AB_COMPOSES(ROW) \
    ROW(SRC_OVER, SrcOver, EQUATION,    true,  true) \
    ROW(CLEAR,    Clear,   NOTHING,     false, false) \
    ROW(SRC,      Src,     EQUATION,    true,  false) \
    ROW(DST,      Dst,     DESTINATION, false, true) \
    ROW(DST_OVER, DstOver, DESTINATION, true,  true) \
    ROW(SRC_IN,   SrcIn,   EQUATION,    false, false) \
    ROW(DST_IN,   DstIn,   DESTINATION, false, false) \
    ROW(SRC_OUT,  SrcOut,  NOTHING,     true,  false) \
    ROW(DST_OUT,  DstOut,  NOTHING,     false, true) \
    ROW(SRC_ATOP, SrcAtop, EQUATION,    false, true) \
    ROW(DST_ATOP, DstAtop, DESTINATION, true,  false) \
    ROW(XOR,      Xor,     NOTHING,     true,  true)

/* clang-format on */

#define AB_ADVANCED_OPS(ROW) AB_AREA_OPS(ROW) AB_WHOLE_OPS(ROW)
#define AB_OPS(ROW) AB_ARITHMETIC_OPS(ROW) AB_LOGIC_OPS(ROW) AB_ADVANCED_OPS(ROW)

#define AB_COUNT_ROW(suffix, name, ...) AB_ROW_##name,
enum {
    AB_FACTORS(AB_COUNT_ROW) AB_FACTOR_COUNT
};
enum {
    AB_OPS(AB_COUNT_ROW) AB_OP_COUNT
};
#undef AB_COUNT_ROW
enum {
    AB_ALPHA_MODE_COUNT = AB_ALPHA_STRAIGHT + 1,
    AB_COMPOSE_COUNT = AB_COMPOSE_XOR + 1,
    AB_OVERLAP_COUNT = AB_OVERLAP_DISJOINT + 1
};

/* Materials and ShaderLab files have only Unity's own factors. */
enum {
    AB_UNITY_FACTOR_COUNT = AB_FACTOR_ONE_MINUS_SRC_ALPHA + 1
};

typedef struct ab_factor_row {
    const char *name;
    ab_operand operand;
    bool alpha;
    bool one_minus;
    uint32_t gl;
} ab_factor_row;

typedef struct ab_op_row {
    const char *name;
    ab_op_kind kind;
    uint32_t gl; /* 0 where no driver has the operation */
} ab_op_row;

typedef struct ab_compose_row {
    const char *name;
    ab_shown both;
    bool source_alone;
    bool destination_alone;
} ab_compose_row;

extern const ab_factor_row ab_factor_rows[AB_FACTOR_COUNT];
extern const ab_op_row ab_op_rows[AB_OP_COUNT];
extern const ab_compose_row ab_compose_rows[AB_COMPOSE_COUNT];
extern const char *const ab_alpha_mode_names[AB_ALPHA_MODE_COUNT];
extern const char *const ab_overlap_names[AB_OVERLAP_COUNT];

static inline bool ab_op_is_logic(ab_op op)
{
    return ab_op_rows[op].kind == AB_KIND_LOGIC;
}

static inline bool ab_op_is_advanced(ab_op op)
{
    return ab_op_rows[op].kind >= AB_KIND_AREAS;
}

static inline bool ab_op_has_areas(ab_op op)
{
    return ab_op_rows[op].kind == AB_KIND_AREAS || ab_op_rows[op].kind == AB_KIND_ATOP;
}

static inline bool ab_op_is_min_max(ab_op op)
{
    return op == AB_OP_MIN || op == AB_OP_MAX;
}

/* Bit 0 is the result where s=1 d=1, bit 1 where s=1 d=0, bit 2 where s=0 d=1, bit 3 where both
 * are 0. */
static inline uint32_t ab_logic_table(ab_op op)
{
    return ab_op_rows[op].gl & 15U;
}

#endif
