/* A glyph is the path of a round pen, on a grid where y goes up from the baseline: small letters
 * are 14 high, capitals 20, and tails reach -6.
 *
 *   M x y                      lifts the pen and puts it down at a point
 *   L x y                      a line to a point
 *   A x y rx ry from to        a line to, then along, an ellipse about a point; angles in degrees
 *   O x y rx ry from to        the same, but the pen is lifted to its start */
#include "demos/common/font.h"

#include <math.h>

enum {
    CAPITAL_HEIGHT = 20,
    ARC_STEPS = 20,
    MAX_SEGMENTS = 3 * (ARC_STEPS + 1) + 4
};

typedef struct glyph {
    uint8_t width;
    const char *path;
} glyph;

/* clang-format off */
static const glyph glyphs['~' - ' ' + 1] = {
    /*   */ {3, ""},
    /* ! */ {1, "M0 20 L0 6 M0 1 L0 0"},
    /* " */ {4, "M0 20 L0 15 M4 20 L4 15"},
    /* # */ {14, "M3 0 L6 20 M8 0 L11 20 M0 6 L13 6 M1 14 L14 14"},
    /* $ */ {12, "O6 15 5 5 30 270 A6 5 6 5 90 -160 M6 23 L6 -3"},
    /* % */ {18, "O3 16 3 4 0 360 O15 4 3 4 0 360 M3 0 L15 20"},
    /* & */ {15, "M15 0 A6 16 4 4 210 -40 A6 5 6 5 130 310 L14 9"},
    /* ' */ {0, "M0 20 L0 15"},
    /* ( */ {4, "O8 8 8 15 120 240"},
    /* ) */ {4, "O-4 8 8 15 60 -60"},
    /* * */ {8, "M4 20 L4 12 M0 18 L8 14 M0 14 L8 18"},
    /* + */ {12, "M0 9 L12 9 M6 3 L6 15"},
    /* , */ {1, "M1 1 L0 -4"},
    /* - */ {7, "M0 8 L7 8"},
    /* . */ {0, "M0 1 L0 0"},
    /* / */ {8, "M0 -2 L8 21"},
    /* 0 */ {12, "O6 10 6 10 0 360"},
    /* 1 */ {8, "M0 16 L6 20 L6 0"},
    /* 2 */ {12, "O6 15 6 5 170 -35 L0 0 L12 0"},
    /* 3 */ {12, "O6 15 5 5 160 -90 A6 5 6 5 90 -165"},
    /* 4 */ {13, "M10 0 L10 20 L0 5 L13 5"},
    /* 5 */ {12, "M11 20 L2 20 A6 6 6 6 140 -155"},
    /* 6 */ {12, "O6 6 6 6 0 360 O10 7 10 13 90 185"},
    /* 7 */ {12, "M0 20 L12 20 L4 0"},
    /* 8 */ {12, "O6 15 5 5 0 360 O6 5 6 5 0 360"},
    /* 9 */ {12, "O6 14 6 6 0 360 O2 13 10 13 -90 5"},
    /* : */ {0, "M0 1 L0 0 M0 13 L0 12"},
    /* ; */ {1, "M1 1 L0 -4 M1 13 L1 12"},
    /* < */ {11, "M11 15 L0 9 L11 3"},
    /* = */ {12, "M0 12 L12 12 M0 6 L12 6"},
    /* > */ {11, "M0 15 L11 9 L0 3"},
    /* ? */ {10, "O5 15 5 5 170 -60 L5 8 L5 6 M5 1 L5 0"},
    /* @ */ {20, "O9 8 4 5 0 360 M13 13 A16 6 3 3 180 350 A10 8 10 11 0 295"},
    /* A */ {16, "M0 0 L8 20 L16 0 M3 6 L13 6"},
    /* B */ {13, "M0 10 A7 15 5 5 -90 90 L0 20 L0 0 A8 5 5 5 -90 90 L0 10"},
    /* C */ {15, "O9 10 9 10 45 315"},
    /* D */ {15, "M0 0 L0 20 A6 10 9 10 90 -90 L0 0"},
    /* E */ {12, "M12 20 L0 20 L0 0 L12 0 M0 10 L10 10"},
    /* F */ {11, "M11 20 L0 20 L0 0 M0 10 L10 10"},
    /* G */ {17, "O9 10 9 10 45 325 L17 9 L10 9"},
    /* H */ {14, "M0 0 L0 20 M14 0 L14 20 M0 10 L14 10"},
    /* I */ {4, "M2 0 L2 20 M0 0 L4 0 M0 20 L4 20"},
    /* J */ {10, "M10 20 A5 5 5 5 0 -170"},
    /* K */ {13, "M0 0 L0 20 M12 20 L0 7 M4 11 L13 0"},
    /* L */ {10, "M0 20 L0 0 L11 0"},
    /* M */ {18, "M0 0 L0 20 L9 3 L18 20 L18 0"},
    /* N */ {14, "M0 0 L0 20 L14 0 L14 20"},
    /* O */ {18, "O9 10 9 10 0 360"},
    /* P */ {12, "M0 0 L0 20 A7 14 6 6 90 -90 L0 8"},
    /* Q */ {18, "O9 10 9 10 0 360 M11 5 L18 -2"},
    /* R */ {13, "M0 0 L0 20 A7 15 5 5 90 -90 L0 10 M7 10 L13 0"},
    /* S */ {12, "O6 15 6 5 30 260 A6 5 6 5 80 -155"},
    /* T */ {14, "M0 20 L14 20 M7 20 L7 0"},
    /* U */ {14, "M0 20 A7 7 7 7 180 360 L14 20"},
    /* V */ {16, "M0 20 L8 0 L16 20"},
    /* W */ {24, "M0 20 L6 0 L12 19 L18 0 L24 20"},
    /* X */ {14, "M0 0 L14 20 M0 20 L14 0"},
    /* Y */ {14, "M0 20 L7 9 L14 20 M7 9 L7 0"},
    /* Z */ {13, "M0 20 L13 20 L0 0 L13 0"},
    /* [ */ {4, "M4 22 L0 22 L0 -4 L4 -4"},
    /* \ */ {8, "M0 21 L8 -2"},
    /* ] */ {4, "M0 22 L4 22 L4 -4 L0 -4"},
    /* ^ */ {10, "M0 12 L5 20 L10 12"},
    /* _ */ {12, "M0 -4 L12 -4"},
    /* ` */ {3, "M0 21 L3 17"},
    /* a */ {12, "O6 7 6 7 0 360 M12 14 L12 0"},
    /* b */ {12, "O6 7 6 7 0 360 M0 21 L0 0"},
    /* c */ {10, "O6 7 6 7 45 315"},
    /* d */ {12, "O6 7 6 7 0 360 M12 21 L12 0"},
    /* e */ {12, "M0 7 A6 7 6 7 0 320"},
    /* f */ {7, "M3 0 A7 17 4 4 180 80 M0 14 L7 14"},
    /* g */ {12, "O6 7 6 7 0 360 M12 14 A6 -1 6 5 0 -150"},
    /* h */ {11, "M0 21 L0 0 M0 8 A6 9 5 5 150 0 L11 0"},
    /* i */ {0, "M0 14 L0 0 M0 20 L0 19"},
    /* j */ {2, "M2 14 A-1 -3 3 3 0 -90 M2 20 L2 19"},
    /* k */ {10, "M0 21 L0 0 M9 14 L0 5 M3 8 L10 0"},
    /* l */ {1, "M0 21 A2 2 2 2 180 270"},
    /* m */ {18, "M0 14 L0 0 M0 9 A5 10 4 4 150 0 L9 0 M9 9 A14 10 4 4 150 0 L18 0"},
    /* n */ {11, "M0 14 L0 0 M0 8 A6 9 5 5 150 0 L11 0"},
    /* o */ {12, "O6 7 6 7 0 360"},
    /* p */ {12, "O6 7 6 7 0 360 M0 14 L0 -6"},
    /* q */ {12, "O6 7 6 7 0 360 M12 14 L12 -6"},
    /* r */ {6, "M0 14 L0 0 O6 8 6 6 180 80"},
    /* s */ {10, "O5 11 5 3 30 245 A5 4 5 4 60 -150"},
    /* t */ {7, "M2 19 A6 4 4 4 180 285 M-1 14 L7 14"},
    /* u */ {11, "M11 14 L11 0 M11 6 A5 5 5 5 330 180 L0 14"},
    /* v */ {11, "M0 14 L6 0 L12 14"},
    /* w */ {18, "M0 14 L4 0 L9 13 L14 0 L18 14"},
    /* x */ {11, "M0 0 L11 14 M0 14 L11 0"},
    /* y */ {11, "M0 14 L6 0 M12 14 A1 -3 4 3 -20 -90"},
    /* z */ {10, "M0 14 L10 14 L0 0 L10 0"},
    /* { */ {6, "O6 19 3 3 90 180 A0 12 3 3 0 -90 A0 6 3 3 90 0 L3 -2 L6 -4"},
    /* | */ {0, "M0 22 L0 -5"},
    /* } */ {6, "O0 19 3 3 90 0 A6 12 3 3 180 270 A6 6 3 3 90 180 L3 -2 L0 -4"},
    /* ~ */ {12, "O3 8 3 3 170 35 A9 11 3 3 215 350"}};
/* clang-format on */

typedef struct point {
    float x;
    float y;
} point;

typedef struct outline {
    point from[MAX_SEGMENTS];
    point to[MAX_SEGMENTS];
    int count;
    point pen;
} outline;

static const glyph *glyph_of(char character)
{
    return &glyphs[(character >= ' ' && character <= '~' ? character : '?') - ' '];
}

static float read_number(const char **path)
{
    const char *at = *path;
    at += *at == ' ';
    const float sign = *at == '-' ? -1.0F : 1.0F;
    int value = 0;
    for (at += *at == '-'; *at >= '0' && *at <= '9'; at++) {
        value = value * 10 + (*at - '0');
    }
    *path = at + (*at == ' ');
    return sign * (float)value;
}

static point read_pair(const char **path)
{
    const float first = read_number(path);
    return (point){first, read_number(path)};
}

static void move_pen(outline *shape, point to, bool down)
{
    if (down && shape->count < MAX_SEGMENTS) {
        shape->from[shape->count] = shape->pen;
        shape->to[shape->count++] = to;
    }
    shape->pen = to;
}

static void trace(const char *path, outline *shape)
{
    while (*path != '\0') {
        const char command = *path++;
        const point at = read_pair(&path);
        if (command == 'M' || command == 'L') {
            move_pen(shape, at, command == 'L');
            continue;
        }
        const point radius = read_pair(&path);
        const point angles = read_pair(&path);
        for (int step = 0; step <= ARC_STEPS; step++) {
            const float degrees = angles.x + (angles.y - angles.x) * (float)step / ARC_STEPS;
            const float angle = degrees * 3.14159265F / 180;
            move_pen(shape, (point){at.x + radius.x * cosf(angle), at.y + radius.y * sinf(angle)},
                     step > 0 || command == 'A');
        }
    }
}

static float distance_to(const outline *shape, point at)
{
    float nearest = INFINITY;
    for (int i = 0; i < shape->count; i++) {
        const point along = {shape->to[i].x - shape->from[i].x, shape->to[i].y - shape->from[i].y};
        const point offset = {at.x - shape->from[i].x, at.y - shape->from[i].y};
        float part = (offset.x * along.x + offset.y * along.y) /
                     (along.x * along.x + along.y * along.y + 1e-6F);
        part = part < 0 ? 0 : part > 1 ? 1 : part;
        const point gap = {offset.x - along.x * part, offset.y - along.y * part};
        const float square = gap.x * gap.x + gap.y * gap.y;
        nearest = square < nearest ? square : nearest;
    }
    return sqrtf(nearest);
}

/* In grid units. */
static float pen_width(const font_style *style)
{
    return style->bold ? 3.0F : 2.1F;
}

static float advance(const font_style *style, const glyph *letter)
{
    return ((float)letter->width + pen_width(style) + 3.1F) * style->size / CAPITAL_HEIGHT;
}

static void draw_glyph(const bitmap *image, point origin, const font_style *style,
                       const glyph *letter)
{
    outline shape = {0};
    trace(letter->path, &shape);
    const float unit = style->size / CAPITAL_HEIGHT;
    const int32_t right = (int32_t)(origin.x + (float)(letter->width + 4) * unit) + 1;
    const int32_t bottom = (int32_t)(origin.y + 8 * unit) + 1;
    for (int32_t y = (int32_t)(origin.y - 25 * unit) - 1; y <= bottom; y++) {
        for (int32_t x = (int32_t)(origin.x - 4 * unit) - 1; x <= right; x++) {
            const point at = {((float)x + 0.5F - origin.x) / unit,
                              (origin.y - (float)y - 0.5F) / unit};
            const float inside = (pen_width(style) / 2 - distance_to(&shape, at)) * unit;
            bitmap_paint(image, x, y, style->colour, inside + 0.5F);
        }
    }
}

float font_draw(const bitmap *image, float x, float baseline, const font_style *style,
                const char *text)
{
    const float pen_radius = pen_width(style) / 2 * style->size / CAPITAL_HEIGHT;
    for (; *text != '\0'; text++) {
        draw_glyph(image, (point){x + pen_radius, baseline - pen_radius}, style, glyph_of(*text));
        x += advance(style, glyph_of(*text));
    }
    return x;
}

float font_width(const font_style *style, const char *text)
{
    float width = 0;
    for (; *text != '\0'; text++) {
        width += advance(style, glyph_of(*text));
    }
    return width;
}
