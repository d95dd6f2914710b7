/* The GL objects on which one scene is drawn. */
#ifndef AB_SELFTEST_FIXTURE_H
#define AB_SELFTEST_FIXTURE_H

#include "backend/selftest/saved_state.h"
#include "backend/selftest/scene.h"

#include <anyblend/pipeline.h>

/* Set the first three members and zero the rest. */
typedef struct ab_fixture {
    ab_saved_state *saved;
    ab_context *context; /* fills the targets */
    ab_scene scene;

    int target_count;
    GLuint inputs; /* a texture */
    GLuint vertices;
    GLuint textures[AB_SCENE_MAX_TARGETS];
    GLuint readers[AB_SCENE_MAX_TARGETS];       /* a framebuffer for each texture */
    GLuint renderbuffers[AB_SCENE_MAX_TARGETS]; /* multisampled; they resolve to the textures */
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

#endif
