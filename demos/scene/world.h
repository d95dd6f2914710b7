/* What is on the terrace, and where, at one moment. It makes no GL call. */
#ifndef DEMOS_SCENE_WORLD_H
#define DEMOS_SCENE_WORLD_H

#include "demos/scene/models.h"

enum {
    MAX_OBJECTS = 48,
    FERN_COUNT = 3
};

typedef enum material_id {
    MATERIAL_SKY,
    MATERIAL_STONE,
    MATERIAL_FERN_BLENDED, /* the FERN_COUNT ferns follow each other */
    MATERIAL_FERN_CUTOUT,
    MATERIAL_FERN_COVERAGE,
    MATERIAL_DECAL,
    MATERIAL_GLASS,
    MATERIAL_SPARKS,
    MATERIAL_BLUR,
    MATERIAL_GLOW,
    MATERIAL_CURSOR,
    MATERIAL_COUNT
} material_id;

typedef struct object {
    model_id model;
    material_id material;
    vec3 position;
    float angle; /* about y */
    vec3 size;
    float tint[4];
} object;

typedef struct world {
    double time; /* seconds */
    camera camera;
    vec3 fire;
    vec3 fern_tips[FERN_COUNT]; /* the same spot on each, for a lens to look at */
    object objects[MAX_OBJECTS];
    size_t count;
} world;

/* `orbit` turns the camera about the terrace, in radians. `aspect` is width over height. */
void world_arrange(world *self, double time, float orbit, float aspect);

#endif
