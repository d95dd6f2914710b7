/* Checks a split against what a rasterizer draws of each primitive. */
#ifndef TESTS_OVERLAP_SOUNDNESS_H
#define TESTS_OVERLAP_SOUNDNESS_H

#include "scene.h"

typedef struct soundness {
    const char *fault; /* NULL where the split is sound */
    uint32_t primitive;
    int x, y;
    uint32_t ideal_layers; /* the fewest that keep the order, for this rasterizer */
    uint64_t samples;      /* drawn */
    uint64_t rects;
    uint64_t rect_pixels;
} soundness;

/* `seed` picks the reference rasterizer. */
soundness check_soundness(const scene *scene, const ab_assembly *assembly, const ab_layers *layers,
                          uint64_t seed);

bool layer_covers(const ab_overlap_layer *layer, int x, int y);

#endif
