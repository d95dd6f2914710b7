/* Draws the world into a texture. No blend state is written here: each is in materials/. */
#ifndef DEMOS_SCENE_RENDERER_H
#define DEMOS_SCENE_RENDERER_H

#include "demos/scene/material.h"
#include "demos/scene/targets.h"
#include "demos/scene/world.h"

typedef struct renderer {
    ab_context *context;
    ab_route route; /* forced on the materials that blend */
    targets targets;
    material materials[MATERIAL_COUNT];
    mesh models[MODEL_COUNT];
    GLuint frond;
    mesh_builder builder;
} renderer;

/* Fills a zeroed renderer. Destroy it even after a failure. */
ab_result renderer_create(renderer *self, ab_context *context, ab_route route, ab_error *error);
void renderer_destroy(renderer *self);

ab_result renderer_set_route(renderer *self, ab_route route, ab_error *error);

/* Puts a .shader file in place of the built-in one that has the same Shader name. */
ab_result renderer_replace_shader(renderer *self, const ab_file_desc *file, ab_error *error);

/* Leaves the picture in `targets.colour`. */
ab_result renderer_draw(renderer *self, const world *scene, ab_error *error);

/* Adds the cursor to the picture. The arguments are pixels, from the bottom left. */
ab_result renderer_draw_cursor(renderer *self, float x, float y, float radius, ab_error *error);

const char *renderer_material_name(material_id which);

#endif
