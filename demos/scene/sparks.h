/* The fire: flames and embers, as one batch of overlapping cards that face the camera. */
#ifndef DEMOS_SCENE_SPARKS_H
#define DEMOS_SCENE_SPARKS_H

#include "demos/scene/mesh.h"

/* Each particle is a function of the time, in seconds, so there is nothing to keep. */
void sparks_build(mesh_builder *builder, const camera *facing, double time);

#endif
