/* The inventory: a row for each thing in GL that changes where, whether or what a fragment writes,
 * and what each route does about it. A row is also its own test, and the differential test draws
 * scenes from several rows at once. docs/gl-state.md is printed from it. */
#ifndef TESTS_GL_STATE_INVENTORY_H
#define TESTS_GL_STATE_INVENTORY_H

#include "driver.h"

/* What a technique does. A row names those that its state defeats. */
typedef enum trait {
    EVERY_ROUTE = 1,
    VARIANT = 2,       /* draws with a rewritten program */
    SHADER_BLENDS = 4, /* fetch, copy and cpu */
    SPLITS = 8,
    READS_TEXTURE = 16,  /* copy and cpu */
    PIXEL_READBACK = 32, /* finds positions without transform feedback */
    CPU = 64
} trait;

typedef enum attachment_kind {
    TEXTURE = 1,
    RENDERBUFFER,
    MIPMAP_LEVEL,
    CUBE_FACE,
    ARRAY_LAYER,
    VOLUME_SLICE,
    RECTANGLE,
    WHOLE_ARRAY,
    TEXTURE_VIEW,
    IMPLICIT_RESOLVE,
    WINDOW
} attachment_kind;

typedef enum color_format {
    RGBA8 = 1,
    RGB8,
    R8,
    RGB565,
    RGBA4,
    RGB10_A2,
    RGBA16,
    SRGB8_ALPHA8,
    SRGB8,
    RGBA16F,
    RGBA32F,
    R11F_G11F_B10F,
    RGBA8_SNORM,
    LUMINANCE8,
    LUMINANCE8_ALPHA8,
    ALPHA8
} color_format;

typedef enum array_kind {
    BUFFERS = 1,
    CLIENT_MEMORY,
    VERTEX_BINDINGS,
    IMMUTABLE_BUFFERS,
    MAPPED_BUFFERS,
    DELETED_BUFFERS,
    REUSED_NAMES
} array_kind;

typedef enum layout_kind {
    SCATTERED = 1,
    PERSPECTIVE,   /* some vertices are past the near or far plane, and a few behind the eye */
    PIXEL_CENTRES, /* every vertex is on one */
    NEAR_FIRST     /* coincident triangles, the nearest first */
} layout_kind;

typedef enum hint_kind {
    NO_OVERLAP = 1,
    BOUNDS
} hint_kind;

#define NONE (-1)               /* for a setting that a row needs to stay off */
#define MODE(mode) ((mode) + 1) /* since GL_POINTS is 0 */

/* 0 leaves a setting to the other rows, or to its default. Rows that disagree are not combined. */
typedef struct settings {
    int attachment; /* a TEXTURE */
    int format;     /* RGBA8 */
    int width;
    int height;
    int samples;
    int targets;
    int depth_stencil;
    int alpha_to_coverage;

    int version;   /* of GLSL; the driver's highest */
    int precision; /* 1 to 3, lowp to highp */
    int flat;

    int mode; /* GL_TRIANGLES */
    int layout;
    int arrays;
    int index_size;
    int base_vertex;
    int restart; /* the switch */
    int instances;
    int divisors; /* of two instanced arrays, a decimal digit each */
    int hint;
    int query;

    /* For rows that are alternatives: any number of the row's own. */
    int viewport;
    int depth_test;
    int stencil_test;
    int clipping;
    int frag_coord;
    int polygon_mode;
    int attachment_state;
} settings;

/* Where a row applies: from these versions, or with any of these extensions. Zeroed: everywhere. */
typedef struct requirement {
    int gl;
    int es;
    const char *extensions;
    int glsl; /* the least #version on desktop GL, and on ES */
    int essl;
    bool compatibility;
    const char *not_on; /* profiles with a fault here: see docs/gl-state.md */
} requirement;

typedef enum effect {
    CHANGES_PIXELS, /* checked: plain GL draws otherwise without the row's state and shader code */
    NO_EFFECT,      /* checked: it draws the same */
    SETS_THE_SCENE  /* the row is its settings */
} effect;

struct scene;

typedef struct row {
    const char *name;
    requirement needs;
    settings with;
    effect effect;

    GLenum enable[2];
    void (*set)(struct scene *scene); /* with the target, the arrays and the program bound */

    /* Shader code. The fragment's changes `vec4 color`, from 0 to 1. */
    const char *directives; /* for the fragment shader */
    const char *vertex_directives;
    const char *vertex_globals;
    const char *vertex;
    const char *fragment_globals;
    const char *fragment;
    const char *geometry; /* a whole shader, less its #version */

    unsigned refused_by; /* a technique with any of these traits */
    const char *refusal; /* words of the message */
    const char *only;    /* not NULL: it is refused only there */
    bool quick;          /* tests/run has it; the slow tests have all rows */
    bool alone;          /* is not combined with other rows */
} row;

typedef struct section {
    const char *title;
    const row *rows; /* ended by a zeroed one */
} section;

extern const section sections[];

extern const row draw_rows[];
extern const row transform_rows[];
extern const row raster_rows[];
extern const row shader_rows[];
extern const row fragment_rows[];
extern const row target_rows[];
extern const row other_rows[];

/* Defines a row's `set`. */
#define SETTER(name, ...)                                                                          \
    static void name(struct scene *scene)                                                          \
    {                                                                                              \
        (void)scene;                                                                               \
        __VA_ARGS__;                                                                               \
    }

/* An extension's function that glad was not asked for. */
#define EXTENSION(name, ...) ((void(GLAD_API_PTR *)(__VA_ARGS__))headless_load(#name))

#endif
