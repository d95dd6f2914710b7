/* Triangle lists, and a builder for them. */
#ifndef DEMOS_SCENE_MESH_H
#define DEMOS_SCENE_MESH_H

#include "demos/scene/maths.h"
#include "demos/ui/portable.h"

enum {
    MESH_MAX_VERTICES = 16384
};

/* Attributes 0, 1 and 2 of every material. */
typedef struct vertex {
    vec3 position;
    float u;
    float v;
    vec3 normal; /* or a colour, where nothing is lit */
} vertex;

typedef struct mesh {
    vertex_buffer buffer;
    int count;
} mesh;

typedef struct mesh_builder {
    vertex vertices[MESH_MAX_VERTICES];
    int count;
} mesh_builder;

/* The corners go round the quad. */
void mesh_add_quad(mesh_builder *builder, const vertex corners[4]);

/* A quad that reaches `across` and `up` from its centre, with uv from -1 to 1. */
void mesh_add_card(mesh_builder *builder, vec3 centre, vec3 across, vec3 up, vec3 normal);

/* `reach` is half the size along each axis. */
void mesh_add_box(mesh_builder *builder, vec3 centre, vec3 reach);

/* Turns an outline of radii and heights, from the bottom up, about an upright axis. */
void mesh_add_lathe(mesh_builder *builder, vec3 foot, const float (*outline)[2], size_t points,
                    int sides);

/* Gives a zeroed mesh, or an earlier one, the builder's triangles, and empties the builder. */
void mesh_upload(mesh *self, mesh_builder *builder, ab_context *context, GLenum usage);

#endif
