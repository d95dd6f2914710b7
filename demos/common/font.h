/* A small stroke font for labels: printable ASCII, smooth at any size. */
#ifndef DEMOS_FONT_H
#define DEMOS_FONT_H

#include "demos/common/bitmap.h"

#include <stdbool.h>

typedef struct font_style {
    float size;      /* the height of a capital, in pixels; tails go 0.3 of it below the baseline */
    uint32_t colour; /* 0xRRGGBBAA */
    bool bold;
} font_style;

/* Paints one line of text that starts at `x` and stands on `baseline`. Other bytes show as '?'.
 * Returns the x at which it ends. */
float font_draw(const bitmap *image, float x, float baseline, const font_style *style,
                const char *text);

/* The width of a line of text, in pixels. */
float font_width(const font_style *style, const char *text);

#endif
