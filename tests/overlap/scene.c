#include "scene.h"

#include <math.h>
#include <stdlib.h>

static const double TURN = 6.283185307179586;

uint32_t random_below(uint64_t *seed, uint32_t limit)
{
    uint64_t bits = *seed += 0x9E3779B97F4A7C15u;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBu;
    return (uint32_t)((bits >> 32) * limit >> 32);
}

double random_between(uint64_t *seed, double low, double high)
{
    return low + (high - low) * random_below(seed, 1u << 30) / (1u << 30);
}

scene scene_make(ab_topology topology, int width, int height)
{
    return (scene){.topology = topology,
                   .desc = {.instance_count = 1,
                            .region = {0, 0, width, height},
                            .rect_cost = 4096,
                            .stride = 5,
                            .viewport = {0, 0, (float)width, (float)height},
                            .width = 1,
                            .subpixel_bits = 8}};
}

void scene_free(scene *scene)
{
    free(scene->vertices);
}

vertex at_pixel(const scene *scene, double x, double y)
{
    const float *viewport = scene->desc.viewport;
    return (vertex){(float)(2 * x / viewport[2] - 1), (float)(2 * y / fabsf(viewport[3]) - 1), 0, 1,
                    1};
}

void add_vertex(scene *scene, vertex vertex)
{
    if (scene->count == scene->capacity) {
        scene->capacity = 2 * scene->capacity + 64;
        void *grown = realloc(scene->vertices, scene->capacity * sizeof vertex);
        if (grown == NULL) {
            abort();
        }
        scene->vertices = grown;
    }
    scene->vertices[scene->count++] = vertex;
}

/* The corners are in a strip's order. */
static void add_cell(scene *scene, const vertex corners[4])
{
    static const int order[6] = {0, 1, 2, 2, 1, 3};
    for (int i = 0; i < 6; i++) {
        add_vertex(scene, corners[order[i]]);
    }
}

void add_quad(scene *scene, double x, double y, double width, double height, double angle)
{
    vertex corners[4];
    for (int i = 0; i < 4; i++) {
        const double u = i & 1 ? width : 0;
        const double v = i & 2 ? height : 0;
        corners[i] = at_pixel(scene, x + u * cos(angle) - v * sin(angle),
                              y + u * sin(angle) + v * cos(angle));
    }
    add_cell(scene, corners);
}

static vertex on_surface(const surface *surface, double u, double v)
{
    const double w = surface->w[0] * u + surface->w[1] * v + surface->w[2];
    return (vertex){(float)(surface->x[0] * u + surface->x[1] * v + surface->x[2]),
                    (float)(surface->y[0] * u + surface->y[1] * v + surface->y[2]),
                    (float)(0.99 * w - 0.1), (float)w, 1};
}

void add_grid(scene *scene, const surface *surface, int columns, int rows)
{
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            vertex corners[4];
            for (int i = 0; i < 4; i++) {
                const int across = column + (i >> 1);
                corners[i] =
                    on_surface(surface, (double)across / columns, (double)(row + (i & 1)) / rows);
            }
            if (scene->topology == AB_TRIANGLES) {
                add_cell(scene, corners);
                continue;
            }
            if (column == 0) {
                add_vertex(scene, corners[0]);
                add_vertex(scene, corners[0]);
                add_vertex(scene, corners[1]);
            }
            add_vertex(scene, corners[2]);
            add_vertex(scene, corners[3]);
            if (column == columns - 1) {
                add_vertex(scene, corners[3]);
            }
        }
    }
}

void add_disc(scene *scene, double x, double y, double radius, int slices, double turns)
{
    const vertex hub = at_pixel(scene, x, y);
    vertex last = at_pixel(scene, x + radius, y);
    for (int i = 1; i <= slices; i++) {
        const double angle = TURN * fmod(turns * i / slices, 1);
        const vertex next = at_pixel(scene, x + radius * cos(angle), y + radius * sin(angle));
        if (i == 1 || scene->topology == AB_TRIANGLES) {
            add_vertex(scene, hub);
            add_vertex(scene, last);
        }
        add_vertex(scene, next);
        last = next;
    }
}

static vertex on_torus(const scene *scene, double around, double across, double tilt)
{
    const double reach = 1 + 0.45 * cos(across);
    const double y = reach * sin(around);
    const double z = 0.45 * sin(across);
    const double w = 4 - (y * sin(tilt) + z * cos(tilt));
    const double aspect = fabsf(scene->desc.viewport[3] / scene->desc.viewport[2]);
    return (vertex){(float)(3.2 * aspect * reach * cos(around)),
                    (float)(3.2 * (y * cos(tilt) - z * sin(tilt))), 0, (float)w, 1};
}

void add_torus(scene *scene, int rings, int sides, double tilt)
{
    for (int ring = 0; ring < rings; ring++) {
        for (int side = 0; side < sides; side++) {
            vertex corners[4];
            for (int i = 0; i < 4; i++) {
                corners[i] = on_torus(scene, TURN * ((ring + (i & 1)) % rings) / rings,
                                      TURN * ((side + (i >> 1)) % sides) / sides, tilt);
            }
            add_cell(scene, corners);
        }
    }
}

void add_sprites(scene *scene, int count, int size, uint64_t seed)
{
    for (int i = 0; i < count; i++) {
        const uint32_t x = random_below(&seed, scene->desc.region.width - size);
        const uint32_t y = random_below(&seed, scene->desc.region.height - size);
        add_quad(scene, x, y, size, size, 0);
    }
}

/* On a lattice of half pixels, a hair off it, or anywhere: the first two put edges on samples. */
static double random_coordinate(uint64_t *seed, double centre, double spread)
{
    const double value = centre + random_between(seed, -spread, spread);
    const uint32_t kind = random_below(seed, 3);
    const double hair = kind == 1 ? random_between(seed, -0.07, 0.07) : 0;
    return kind == 0 ? value : round(2 * value) / 2 + hair;
}

static void make_extreme(vertex *vertex, uint64_t *seed, bool defined_only)
{
    static const float odd[] = {0, -0.0f, 1e-30f, 1e9f, -1e30f, 3e38f, INFINITY, -INFINITY, NAN};
    float *parts[] = {&vertex->x, &vertex->y, &vertex->w, &vertex->size};
    const uint32_t kind = random_below(seed, defined_only ? 3 : 4);
    if (kind == 0) {
        vertex->w = (float)random_between(seed, -2, 0.1);
    } else if (kind == 1) {
        *parts[random_below(seed, 2)] *= 300;
    } else if (kind == 2) {
        vertex->z = 3 * vertex->w;
    } else {
        float *part = parts[random_below(seed, 4)];
        *part = odd[random_below(seed, sizeof odd / sizeof *odd)];
    }
}

/* Vertices repeat, so that primitives share edges and corners in every arrangement. */
static void add_soup(scene *scene, uint64_t *seed, bool defined_only)
{
    const uint32_t count = 3 + random_below(seed, random_below(seed, 4) == 0 ? 400 : 40);
    const double spread = pow(2, random_between(seed, -1, 5.5));
    const bool perspective = random_below(seed, 2) == 0;
    const bool extremes = random_below(seed, 3) == 0;
    double x = 24;
    double y = 20;
    for (uint32_t i = 0; i < count; i++) {
        if (i > 3 && random_below(seed, 3) == 0) {
            add_vertex(scene, scene->vertices[i - 1 - random_below(seed, 4)]);
            continue;
        }
        x = random_coordinate(seed, x < -8 || x > 56 ? 24 : x, spread);
        y = random_coordinate(seed, y < -8 || y > 48 ? 20 : y, spread);
        vertex next = at_pixel(scene, x, y);
        next.w = perspective ? (float)pow(2, random_between(seed, -3, 4)) : 1;
        next.x *= next.w;
        next.y *= next.w;
        next.size = (float)random_between(seed, 0.5, 7);
        if (extremes && random_below(seed, 8) == 0) {
            make_extreme(&next, seed, defined_only);
        }
        add_vertex(scene, next);
    }
}

static void add_random_grid(scene *scene, uint64_t *seed)
{
    surface surface = {.w = {0, 0, 1}};
    const double size = pow(2, random_between(seed, -4, 2));
    const bool perspective = random_below(seed, 2) == 0;
    for (int i = 0; i < 3; i++) {
        surface.x[i] = random_between(seed, -size, size);
        surface.y[i] = random_between(seed, -size, size);
        surface.w[i] += perspective ? random_between(seed, -2, 2) : 0;
    }
    const int columns = 1 + (int)random_below(seed, 14);
    add_grid(scene, &surface, columns, 1 + (int)random_below(seed, 14));
}

static void add_wave(scene *scene, uint64_t *seed)
{
    const double step = pow(2, random_between(seed, -3, 3));
    double angle = random_between(seed, 0, TURN);
    double x = random_coordinate(seed, 24, 10);
    double y = random_coordinate(seed, 20, 10);
    for (int i = 0; i < 24; i++) {
        add_vertex(scene, at_pixel(scene, x, y));
        angle += random_between(seed, -0.5, 0.5);
        x = random_coordinate(seed, x + step * cos(angle), 0);
        y = random_coordinate(seed, y + step * sin(angle), 0);
    }
}

static void add_random_part(scene *scene, uint64_t *seed, bool defined_only)
{
    const uint32_t kind = scene->topology < AB_TRIANGLES ? 0 : random_below(seed, 6);
    const double x = random_coordinate(seed, 24, 20);
    const double y = random_coordinate(seed, 20, 20);
    const int number = 3 + (int)random_below(seed, 150);
    const double amount = random_between(seed, -2.2, 2.2);
    if (kind == 1 && scene->topology != AB_TRIANGLE_FAN) {
        add_random_grid(scene, seed);
    } else if (kind == 2 && scene->topology != AB_TRIANGLE_STRIP) {
        add_disc(scene, x, y, random_between(seed, 1, 30), number, number & 1 ? 1 : amount);
    } else if (kind == 3 && scene->topology == AB_TRIANGLES) {
        add_torus(scene, 3 + number / 8, 3 + number % 11, amount);
    } else if (kind == 4 && scene->topology == AB_TRIANGLES) {
        for (int i = 0; i < number; i++) {
            const double left = random_coordinate(seed, x, 12);
            add_quad(scene, left, random_coordinate(seed, y, 12), 3, 2, number & 1 ? 0 : i);
        }
    } else if (scene->topology == AB_LINE_STRIP && number & 1) {
        add_wave(scene, seed);
    } else {
        add_soup(scene, seed, defined_only);
    }
}

scene random_scene(uint64_t seed, bool defined_only)
{
    const uint32_t topology = random_below(&seed, 10);
    scene scene = scene_make(topology > AB_TRIANGLE_FAN ? AB_TRIANGLES : topology, 48, 40);
    ab_split_desc *desc = &scene.desc;
    if (random_below(&seed, 3) == 0) {
        desc->region = (ab_rect){3, 5, 41, 30};
    }
    if (random_below(&seed, 3) == 0) {
        desc->viewport[0] = 6;
        desc->viewport[1] = -4;
        desc->viewport[2] = 32;
    }
    if (!defined_only && random_below(&seed, 4) == 0) {
        desc->viewport[1] += desc->viewport[3];
        desc->viewport[3] *= -1;
    }
    desc->rect_cost = random_below(&seed, 3) * 20;
    desc->width = random_below(&seed, 2) ? 1 : (float)random_between(&seed, 1, 6);
    desc->cull = random_below(&seed, 2) ? AB_CULL_NONE : 1 + random_below(&seed, 2);
    desc->subpixel_bits = random_below(&seed, 2) ? 4 : 8;
    desc->multisample = random_below(&seed, 3) == 0;
    for (uint32_t parts = 1 + random_below(&seed, 3); parts > 0; parts--) {
        add_random_part(&scene, &seed, defined_only);
    }
    return scene;
}

void scene_widen_viewport(scene *scene)
{
    float *viewport = scene->desc.viewport;
    for (int axis = 0; axis < 2; axis++) {
        const double half = viewport[2 + axis] / 2;
        const double centre = viewport[axis] + half;
        for (uint32_t i = 0; i < scene->count; i++) {
            vertex *vertex = &scene->vertices[i];
            float *value = axis == 0 ? &vertex->x : &vertex->y;
            *value = (float)((*value * half + (centre + 1952) * vertex->w) / 2048);
        }
        viewport[axis] = -4000;
        viewport[2 + axis] = 4096;
    }
}

bool scene_split(const scene *scene, ab_overlap *overlap, ab_assembly *assembly, ab_layers *layers)
{
    const ab_assembly_desc draw = {.topology = scene->topology, .count = scene->count};
    ab_split_desc desc = scene->desc;
    desc.positions = (const float *)scene->vertices;
    return ab_overlap_assemble(overlap, &draw, assembly) &&
           ab_overlap_split(overlap, &desc, layers);
}
