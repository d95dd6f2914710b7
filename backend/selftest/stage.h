/* The GL objects on which one scene is drawn. */
#ifndef AB_SELFTEST_STAGE_H
#define AB_SELFTEST_STAGE_H

#include "backend/selftest/host.h"
#include "backend/selftest/scene.h"

#include <anyblend/pipeline.h>

/* Set the first three members and zero the rest. */
typedef struct ab_stage {
    ab_host *host;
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
} ab_stage;

/* Makes the objects and binds the targets. AB_ERROR_FRAMEBUFFER means that the driver lacks what
 * the scene needs. Close the stage whatever the result. */
ab_result ab_stage_open(ab_stage *stage, ab_error *error);
void ab_stage_close(ab_stage *stage);

/* A pipeline with the scene's shaders, in any context on the same GL context. */
ab_result ab_stage_pipeline(const ab_stage *stage, ab_context *context, ab_route route,
                            const ab_state *state, ab_pipeline **pipeline, ab_error *error);

/* Gives the targets their starting pixels, and draws the sources on them. */
ab_result ab_stage_fill(ab_stage *stage, ab_error *error);
ab_result ab_stage_draw(const ab_stage *stage, ab_context *context, ab_pipeline *pipeline,
                        const ab_state *state, ab_error *error);

void ab_stage_read(ab_stage *stage, int target, ab_tile_row *row);

#endif
