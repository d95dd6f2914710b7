/* What the self-test draws, and what must come of it. Nothing here calls GL.
 *
 * A target is a row of four tiles. Each starts with the same pixels, and one draw call covers them:
 * ONCE gets the first source; TWICE gets the first and then the second, so it tests overlap;
 * UNTOUCHED gets nothing; SPLIT gets the first, on samples of which half start with other pixels.
 */
#ifndef AB_SELFTEST_SCENE_H
#define AB_SELFTEST_SCENE_H

#include "backend/selftest/geometry.h"
#include "fallback/base/surface.h"

#include <anyblend/image.h>

enum {
    AB_TILE_SIDE = 8,
    AB_TILE_PIXELS = AB_TILE_SIDE * AB_TILE_SIDE,
    AB_SCENE_MAX_TARGETS = 3,
    AB_FINDING_SIZE = 256
};

typedef enum ab_tile_place {
    AB_TILE_ONCE,
    AB_TILE_TWICE,
    AB_TILE_UNTOUCHED,
    AB_TILE_SPLIT,
    AB_TILE_COUNT
} ab_tile_place;

/* The inputs, which are the tiles of one RGBA8 texture. */
typedef enum ab_input {
    AB_INPUT_FIRST_SOURCE,
    AB_INPUT_SECOND_SOURCE,
    AB_INPUT_DESTINATION,
    AB_INPUT_OTHER_DESTINATION
} ab_input;

/* Values as a target stores them: 0 to 1 spans a channel that is not float, sRGB-encoded or not. */
typedef struct ab_tile {
    float pixels[AB_TILE_PIXELS][4];
} ab_tile;

typedef struct ab_tile_row {
    ab_tile tiles[AB_TILE_COUNT];
} ab_tile_row;

typedef struct ab_scene_format {
    const char *name;
    ab_storage storage;
    uint8_t bits[4];
    uint32_t sized; /* these three are glTexImage2D's arguments */
    uint32_t layout;
    uint32_t type;
    uint8_t gl_version; /* the first that has it, such as 30 */
    uint8_t es_version;
} ab_scene_format;

typedef enum ab_suite {
    AB_SUITE_OPERATIONS,
    AB_SUITE_MIXED, /* presets, separate alpha and masks */
    AB_SUITE_PER_TARGET,
    AB_SUITE_FACTORS,
    AB_SUITE_DUAL_SOURCE,
    AB_SUITE_GEOMETRY
} ab_suite;

/* One suite of states on one kind of target. */
typedef struct ab_scene {
    const ab_scene_format *format;
    ab_suite suite;
    bool multisampled;
    const ab_geometry *geometry; /* drawn in place of the tiles, with AB_SUITE_GEOMETRY; or NULL */
} ab_scene;

/* scenes.c */

/* False past the last scene, and past a scene's last state. */
bool ab_scene_at(size_t index, bool full, ab_scene *scene);
bool ab_scene_state(const ab_scene *scene, size_t index, ab_state *state);

/* Whether a state means anything on a format. */
bool ab_scene_takes(const ab_scene *scene, const ab_state *state);

void ab_scene_input(ab_input input, size_t pixel, uint8_t rgba[4]);

/* How many steps the shader rounds a source channel to, so that a logic operation's operand does
 * not depend on how the driver rounds. */
float ab_scene_source_steps(const ab_scene *scene, const ab_state *state, int channel);

/* compare.c */

/* Blends `source` into `tile` without rounding, by the portable CPU kernels. */
void ab_expected_blend(const ab_scene_format *format, const ab_state *state, int target,
                       const ab_tile *source, ab_tile *tile);

/* Compares one target before and after the draw. Where it is wrong, says how in `finding`. */
bool ab_compare_target(const ab_scene *scene, const ab_state *state, int target,
                       const ab_tile_row *before, const ab_tile_row *after,
                       char finding[AB_FINDING_SIZE]);

/* answers.c */

/* Checks ab_blend_image on every tier that runs here, and ab_expected_blend, against a table of
 * known answers. `scene` is of AB_SUITE_OPERATIONS on RGBA8, and `state` one of its states. */
bool ab_check_known_answers(const ab_scene *scene, const ab_state *state,
                            char finding[AB_FINDING_SIZE]);

#endif
