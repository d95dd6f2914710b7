/* Rounded boxes, text and pictures, on any GL that anyblend takes. It needs no window or file. */
#ifndef DEMOS_UI_PAINTER_H
#define DEMOS_UI_PAINTER_H

#include "demos/common/font.h"
#include "demos/ui/portable.h"

/* The demos' palette, as 0xRRGGBBAA. */
#define COLOUR_PAGE 0x12141BFFU
#define COLOUR_PANEL 0x1C1F2AFFU
#define COLOUR_RAISED 0x2B3040FFU
#define COLOUR_TEXT 0xF2F4F8FFU
#define COLOUR_SOFT 0xC4C9D6FFU
#define COLOUR_FAINT 0x939BAFFFU
#define COLOUR_ACCENT 0xFFC978FFU
#define COLOUR_ERROR 0xFF8A80FFU

typedef struct painter painter;

/* In points, from the top left. */
typedef struct box {
    float x;
    float y;
    float width;
    float height;
} box;

ab_result painter_create(ab_context *context, painter **self, ab_error *error);

/* Makes no GL call: the painter's GL objects are freed with their context. NULL is ignored. */
void painter_destroy(painter *self);

/* Starts on the bound framebuffer, which is `width` by `height` pixels, `scale` of them to a point.
 * Painting is batched, so make no GL call of your own until painter_end. */
void painter_begin(painter *self, int width, int height, float scale);

/* Draws what is left, and returns the first failure since painter_begin. */
ab_result painter_end(painter *self, ab_error *error);

void paint_box(painter *self, box area, float radius, uint32_t colour);

/* Shows the part of a texture that `part` gives in texture coordinates, without its alpha. */
void paint_picture(painter *self, box area, float radius, GLuint texture, box part);

/* One line. Returns the x at which it ends. */
float paint_text(painter *self, float x, float baseline, const font_style *style, const char *text);

/* Lines that break at spaces and newlines, from the top of `area`; what does not fit ends in "...".
 * Returns the y below the last line. */
float paint_paragraph(painter *self, box area, const font_style *style, const char *text);

/* A key cap and what the key does. Returns the x at which the next one can start. */
float paint_key(painter *self, float x, float baseline, const char *key, const char *meaning);

/* The colour that stands for a route in every demo. */
uint32_t route_colour(ab_route route);

static inline box box_inset(box area, float by)
{
    return (box){area.x + by, area.y + by, area.width - 2 * by, area.height - 2 * by};
}

static inline bool box_contains(box area, float x, float y)
{
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

#endif
