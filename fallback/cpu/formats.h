/* How each ab_format lays out a pixel. */
#ifndef AB_CPU_FORMATS_H
#define AB_CPU_FORMATS_H

#include "fallback/base/blend.h"

#include <anyblend/image.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define AB_BIG_ENDIAN true
#else
#define AB_BIG_ENDIAN false
#endif

enum {
    AB_FORMAT_COUNT = AB_FORMAT_RGBA32F + 1,
    AB_ALPHA = 3 /* alpha's place among the four channels */
};

typedef enum ab_encoding {
    AB_ENCODING_UNORM,
    AB_ENCODING_SRGB,
    AB_ENCODING_HALF,
    AB_ENCODING_FLOAT
} ab_encoding;

typedef struct ab_format_row {
    const char *name;
    ab_encoding encoding;
    uint8_t size;     /* bytes in a pixel */
    uint8_t bits[4];  /* of R, G, B and A in a fixed-point format; 0 where it lacks the channel */
    uint8_t shift[4]; /* where those bits start in the pixel, read as one native integer */
} ab_format_row;

extern const ab_format_row ab_format_rows[AB_FORMAT_COUNT];

/* The linear light of each sRGB byte. */
extern const float ab_srgb_to_linear[256];

static inline bool ab_is_float(const ab_format_row *format)
{
    return format->encoding == AB_ENCODING_HALF || format->encoding == AB_ENCODING_FLOAT;
}

/* NaN becomes 0. */
static inline float ab_clamp_unit(float value)
{
    return value > 0 ? (value < 1 ? value : 1) : 0;
}

/* `channel` counts R, G, B, A from 0. */
static inline bool ab_keeps_channel(const ab_target_blend *target, int channel)
{
    return (target->keep & ((uint32_t)AB_CHANNEL_R >> channel)) != 0;
}

static inline ab_op ab_channel_op(const ab_target_blend *target, int channel)
{
    return channel == AB_ALPHA ? target->op_alpha : target->op;
}

#endif
