/* Draws to split: seeded, and given as plain lists of clip-space vertices. */
#ifndef TESTS_OVERLAP_SCENE_H
#define TESTS_OVERLAP_SCENE_H

#include "fallback/overlap/overlap.h"

typedef struct vertex {
    float x, y, z, w;
    float size;
} vertex;

typedef struct scene {
    ab_topology topology;
    vertex *vertices;
    uint32_t count;
    uint32_t capacity;
    ab_split_desc desc; /* all but the positions */
} scene;

/* Takes a grid's u and v, each from 0 to 1, to clip space. */
typedef struct surface {
    double x[3], y[3], w[3]; /* each is [0] * u + [1] * v + [2] */
} surface;

uint32_t random_below(uint64_t *seed, uint32_t limit);
double random_between(uint64_t *seed, double low, double high);

scene scene_make(ab_topology topology, int width, int height);
void scene_free(scene *scene);

/* Pixels of the viewport. */
vertex at_pixel(const scene *scene, double x, double y);
void add_vertex(scene *scene, vertex vertex);
void add_quad(scene *scene, double x, double y, double width, double height, double angle);

/* A list, or one strip with degenerate joins, by the scene's topology. */
void add_grid(scene *scene, const surface *surface, int columns, int rows);
void add_disc(scene *scene, double x, double y, double radius, int slices, double turns);
void add_torus(scene *scene, int rings, int sides, double tilt);
void add_sprites(scene *scene, int count, int size, uint64_t seed);

/* A small draw of any kind, with any settings. `defined_only` leaves out what GL leaves undefined.
 */
scene random_scene(uint64_t seed, bool defined_only);

/* Makes the viewport 4096 pixels wide and high, with the same picture near one of its corners.
 * The last bits of a position then count for far more of a pixel. */
void scene_widen_viewport(scene *scene);

/* False where there is no memory. */
bool scene_split(const scene *scene, ab_overlap *overlap, ab_assembly *assembly, ab_layers *layers);

#endif
