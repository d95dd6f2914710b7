/* A brute-force rasterizer that shares no code with the library. Its seed picks among what GL
 * leaves open: the last bits of positions, the snapping and fill rules, the guard band, clipping
 * on z, the places of samples, and the shapes of lines and points. */
#ifndef TESTS_OVERLAP_RASTER_H
#define TESTS_OVERLAP_RASTER_H

#include "scene.h"

enum {
    MAX_SAMPLES = 4
};

typedef struct rasterizer {
    const ab_split_desc *desc;
    uint64_t seed;
    bool rounds_down;
    bool owns_left;
    bool clips_z;
    bool rounds_sizes;
    double guard_band;
    int sample_count;
    int samples[MAX_SAMPLES][2]; /* subpixels */

    void (*emit)(void *user, int x, int y, int sample);
    void *user;
} rasterizer;

rasterizer rasterizer_make(const ab_split_desc *desc, uint64_t seed);

/* May emit a sample more than once. Draws nothing of a primitive that is not finite. */
void rasterize(const rasterizer *rasterizer, const vertex *corners, uint32_t count);

#endif
