/* The GL objects on which one scene is drawn. */
#ifndef AB_SELFTEST_FIXTURE_H
#define AB_SELFTEST_FIXTURE_H

#include "backend/selftest/saved_state.h"
#include "backend/selftest/scene.h"

#include <anyblend/pipeline.h>

/* What the shaders' bodies write for the keywords that GLSL changed. */
#define AB_OLD_GLSL_MACROS                                                                         \
    "#define ATTRIBUTE attribute\n#define VARYING_OUT varying\n"                                   \
    "#define VARYING_IN varying\n#define TEXTURE texture2D\n"
#define AB_NEW_GLSL_MACROS                                                                         \
    "#define ATTRIBUTE in\n#define VARYING_OUT out\n"                                              \
    "#define VARYING_IN in\n#define TEXTURE texture\n"

/* Set the first three members and zero the rest. */
typedef struct ab_fixture {
    ab_saved_state *saved;
    ab_context *context; /* fills the targets */
    ab_scene scene;

    int target_count;
    GLuint inputs; /* a texture */
    GLuint vertices;
    GLuint indices;
    GLuint textures[AB_SCENE_MAX_TARGETS];
    GLuint readers[AB_SCENE_MAX_TARGETS];       /* a framebuffer for each texture */
    GLuint renderbuffers[AB_SCENE_MAX_TARGETS]; /* multisampled colour, or a geometry's depth */
    GLuint framebuffer;
    ab_pipeline *filler;
} ab_fixture;

/* Makes the objects and binds the targets. AB_ERROR_FRAMEBUFFER means that the driver lacks what
 * the scene needs. Close the fixture whatever the result. */
ab_result ab_fixture_open(ab_fixture *fixture, ab_error *error);
void ab_fixture_close(ab_fixture *fixture);

/* A pipeline with the scene's shaders, in any context on the same GL context. */
ab_result ab_fixture_pipeline(const ab_fixture *fixture, ab_context *context, ab_route route,
                              const ab_state *state, ab_pipeline **pipeline, ab_error *error);

/* Gives the targets their starting pixels, and draws the sources on them. */
ab_result ab_fixture_fill(ab_fixture *fixture, ab_error *error);
ab_result ab_fixture_draw(const ab_fixture *fixture, ab_context *context, ab_pipeline *pipeline,
                          const ab_state *state, ab_error *error);

void ab_fixture_read(ab_fixture *fixture, int target, ab_tile_row *row);

/* The parts that geometry_fixture.c shares. */

extern const float ab_quad_corners[6][2]; /* the unit square, as two triangles */

/* Both leave the new object bound: the texture to unit 0, and the vertices to attribute 0. */
GLuint ab_fixture_make_texture(const ab_fixture *fixture, const ab_scene_format *format,
                               GLsizei width, GLsizei height, const void *pixels);
void ab_fixture_make_vertices(ab_fixture *fixture, const void *vertices, GLsizeiptr size);

void ab_fixture_bind_framebuffers(const ab_fixture *fixture, GLuint read, GLuint draw);

/* A pipeline whose one attribute is `corner`. */
ab_result ab_fixture_link(ab_context *context, ab_route route, const ab_state *state,
                          const char *vertex, const char *fragment, ab_pipeline **pipeline,
                          ab_error *error);

#endif
