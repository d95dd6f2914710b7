/* One scene: some rows of the inventory, and seeded geometry. Each drawing of it gets a GL context
 * of its own, so no row has to undo what it sets. */
#ifndef TESTS_GL_STATE_SCENE_H
#define TESTS_GL_STATE_SCENE_H

#include "inventory.h"
#include "shaders.h"
#include "target.h"

enum {
    MAX_ROWS = 8,
    MAX_COLORS = 3,
    VERTEX_COUNT = 28,
    RESTART_INDEX = 77, /* where it is not the fixed one */
    ART_SIDE = 64
};

/* Each halves, or better, the error of the blends before it. Plain GL does all three with factors.
 */
typedef enum blend_kind {
    BLEND_ALPHA,
    BLEND_MULTIPLY,
    BLEND_SCREEN
} blend_kind;

typedef struct format_row {
    GLenum internal;
    GLenum layout;
    GLenum type;
    int bits[4]; /* of precision; 0 for a channel that is not compared */
} format_row;

typedef struct scene {
    const row *rows[MAX_ROWS];
    int row_count;
    settings with; /* all rows', with the defaults filled in and NONE as 0 */
    uint64_t seed;

    /* Of the drawing that is under way. */
    reference_random random;
    blend_kind blend;
    bool bare; /* leaves the rows' state and shader code out */
    GLuint program;
    GLuint framebuffer;
    GLuint colors[MAX_COLORS];
    GLuint depth_stencil;
    GLuint buffers[3];
    ab_draw_desc draw;
    float vertices[VERTEX_COUNT][8]; /* position and colour */
    float offsets[8][2];
    uint32_t indices[VERTEX_COUNT];
} scene;

/* What a drawing left behind. */
typedef struct outcome {
    float *pixels; /* RGBA of each target, then any depth and stencil that can be read */
    size_t count;
    size_t color_count;
    GLuint query;
    GLint index_buffer[2]; /* the vertex array's: its name's place among ours, and its size */
} outcome;

/* scene.c */

bool row_is_available(const row *self);

/* False, with the scene as it was, where the row does not go with those that it has. */
bool scene_add(scene *self, const row *added);
void scene_finish(scene *self);

/* context.c: false where EGL has no such window. Any debug message of type error is kept. */
bool context_open(const scene *self);
void context_close(void);
void context_expect_no_error(void);
void context_read_another_surface(bool other);

/* attachments.c: leaves the target bound, and filled with noise. */
extern const format_row format_rows[];
void scene_create_target(scene *self);
void scene_read(scene *self, outcome *left);
GLuint create_art(void);

/* geometry.c */
void scene_create_arrays(scene *self);

/* program.c */
extern const ab_location scene_attributes[];
void scene_write_shaders(const scene *self, shader_text *vertex, shader_text *fragment);
GLuint scene_link(const scene *self, const char *vertex, const char *fragment);
void scene_set_uniforms(const scene *self, int frame);

#endif
