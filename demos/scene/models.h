/* The scene's models and its one texture, all generated. */
#ifndef DEMOS_SCENE_MODELS_H
#define DEMOS_SCENE_MODELS_H

#include "demos/scene/mesh.h"

typedef enum model_id {
    MODEL_CARD,  /* upright, from -1 to 1 */
    MODEL_DECAL, /* flat, from -1 to 1 */
    MODEL_BALUSTRADE,
    MODEL_URN,
    MODEL_BRAZIER,
    MODEL_FERN,
    MODEL_SPARKS, /* made again for each frame */
    MODEL_COUNT
} model_id;

void models_create(mesh models[MODEL_COUNT], mesh_builder *builder, ab_context *context);

/* A fern's leaf: its shape is in alpha. */
GLuint models_create_frond_texture(void);

#endif
