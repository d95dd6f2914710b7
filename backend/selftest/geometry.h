/* The self-test's draws that check where fragments land, and the pixels that they must give.
 * Nothing here calls GL or the CPU kernels: the answers come from integer arithmetic on rectangles.
 */
#ifndef AB_SELFTEST_GEOMETRY_H
#define AB_SELFTEST_GEOMETRY_H

#include <anyblend/pipeline.h>

enum {
    AB_GEOMETRY_COUNT = 5,
    AB_GEOMETRY_MAX_PIXELS = 10240,
    AB_GEOMETRY_MAX_SHAPES = 5,
    AB_GEOMETRY_COLOURS = 4,
    AB_GEOMETRY_DEPTHS = 8,
    AB_GEOMETRY_POINT_SIZE = 8
};

typedef enum ab_depth_use {
    AB_DEPTH_NONE,
    AB_DEPTH_TESTED,  /* GL_LESS, with writes */
    AB_DEPTH_PRE_PASS /* depth first; then colour with GL_LEQUAL, no writes and `no_overlap` */
} ab_depth_use;

/* Two triangles, or one point sprite. */
typedef struct ab_geometry_shape {
    ab_rect box;    /* it may reach past the target's right edge */
    uint8_t colour; /* in ab_geometry_palette */
    uint8_t depth;  /* from 1, the nearest, to AB_GEOMETRY_DEPTHS - 1 */
} ab_geometry_shape;

/* One draw call on an RGBA8 target. */
typedef struct ab_geometry {
    const char *name;
    int32_t width; /* narrower where the driver's textures are */
    int32_t height;
    bool indexed;
    bool points; /* gl_PointCoord gives each quarter of a sprite another order of channels */
    ab_depth_use depth;
    uint32_t shape_count;
    ab_geometry_shape shapes[AB_GEOMETRY_MAX_SHAPES];
} ab_geometry;

/* A target's pixels, from the bottom left. */
typedef struct ab_geometry_picture {
    int32_t width;
    int32_t height;
    bool sprites_flipped; /* gl_PointCoord starts at the lower left, not the upper */
    uint8_t pixels[AB_GEOMETRY_MAX_PIXELS][4];
} ab_geometry_picture;

extern const ab_geometry ab_geometries[AB_GEOMETRY_COUNT];
extern const uint8_t ab_geometry_palette[AB_GEOMETRY_COLOURS][4];

/* The states that they are drawn with, as text. The list ends in NULL. */
extern const char *const ab_geometry_states[];

/* Gives a picture, whose size is set, the pixels that a target starts with. */
void ab_geometry_fill(ab_geometry_picture *picture);

/* Whether a picture is what the draw must make of those. If not, says how in `finding`. */
bool ab_geometry_compare(const ab_geometry *geometry, const ab_state *state,
                         const ab_geometry_picture *picture, char *finding, size_t finding_size);

#endif
