#include "demos/scene/mesh.h"

#include <stdlib.h>

void mesh_add_quad(mesh_builder *builder, const vertex corners[4])
{
    static const int order[] = {0, 1, 2, 0, 2, 3};
    if (builder->count > MESH_MAX_VERTICES - (int)COUNT(order)) {
        abort(); /* a model has outgrown MESH_MAX_VERTICES */
    }
    for (size_t i = 0; i < COUNT(order); i++) {
        builder->vertices[builder->count++] = corners[order[i]];
    }
}

void mesh_add_card(mesh_builder *builder, vec3 centre, vec3 across, vec3 up, vec3 normal)
{
    vertex corners[4];
    for (int i = 0; i < 4; i++) {
        const float u = i == 1 || i == 2 ? 1 : -1;
        const float v = i >= 2 ? 1 : -1;
        corners[i] = (vertex){add(centre, add(scaled(across, u), scaled(up, v))), u, v, normal};
    }
    mesh_add_quad(builder, corners);
}

void mesh_add_box(mesh_builder *builder, vec3 centre, vec3 reach)
{
    const vec3 axes[] = {{reach.x, 0, 0}, {0, reach.y, 0}, {0, 0, reach.z}};
    for (int face = 0; face < 6; face++) {
        const vec3 out = scaled(axes[face % 3], face < 3 ? 1 : -1);
        mesh_add_card(builder, add(centre, out), axes[(face + 1) % 3], axes[(face + 2) % 3],
                      normalised(out));
    }
}

void mesh_add_lathe(mesh_builder *builder, vec3 foot, const float (*outline)[2], size_t points,
                    int sides)
{
    for (size_t ring = 0; ring + 1 < points; ring++) {
        const float widening = outline[ring + 1][0] - outline[ring][0];
        const float rise = outline[ring + 1][1] - outline[ring][1];
        for (int side = 0; side < sides; side++) {
            vertex corners[4];
            for (int i = 0; i < 4; i++) {
                const float *point = outline[ring + (i >= 2)];
                const vec3 out = heading(TURN * (float)(side + (i == 1 || i == 2)) / (float)sides);
                corners[i] = (vertex){
                    .position = add(add(foot, scaled(out, point[0])), (vec3){0, point[1], 0}),
                    .normal = normalised(add(scaled(out, rise), (vec3){0, -widening, 0}))};
            }
            mesh_add_quad(builder, corners);
        }
    }
}

void mesh_upload(mesh *self, mesh_builder *builder, ab_context *context, GLenum usage)
{
    portable_bind_vertices(context, &self->buffer, (const int[]){3, 2, 3, 0});
    glBufferData(GL_ARRAY_BUFFER, builder->count * (GLsizeiptr)sizeof(vertex), builder->vertices,
                 usage);
    self->count = builder->count;
    builder->count = 0;
}
