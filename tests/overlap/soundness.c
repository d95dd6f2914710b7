#include "soundness.h"

#include "raster.h"

#include <stdlib.h>

typedef struct sample_state {
    uint32_t primitive; /* the last to draw it, plus 1 */
    uint32_t layer;     /* of that primitive, plus 1 */
    uint32_t ideal;     /* likewise */
} sample_state;

typedef struct checker {
    soundness soundness;
    const ab_layers *layers;
    int width;
    int sample_count;
    sample_state *samples;
    uint32_t *drawn; /* the samples of the current primitive */
    size_t drawn_count;
    uint32_t primitive;
    uint32_t layer; /* plus 1; 0 where it was left out */
} checker;

static void record_fault(checker *checker, const char *fault, int x, int y)
{
    if (checker->soundness.fault == NULL) {
        checker->soundness.fault = fault;
        checker->soundness.primitive = checker->primitive;
        checker->soundness.x = x;
        checker->soundness.y = y;
    }
}

bool layer_covers(const ab_overlap_layer *layer, int x, int y)
{
    for (uint32_t i = 0; i < layer->rect_count; i++) {
        const ab_rect rect = layer->rects[i];
        if (x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height) {
            return true;
        }
    }
    return false;
}

static void see_sample(void *user, int x, int y, int sample)
{
    checker *checker = user;
    const uint32_t index = (y * checker->width + x) * checker->sample_count + sample;
    sample_state *state = &checker->samples[index];
    if (state->primitive == checker->primitive + 1) {
        return;
    }
    if (checker->layer == 0) {
        record_fault(checker, "a primitive that draws was left out", x, y);
    } else if (checker->layer <= state->layer) {
        record_fault(checker, "a primitive is not above an earlier one that it overlaps", x, y);
    } else if (!layer_covers(&checker->layers->layers[checker->layer - 1], x, y)) {
        record_fault(checker, "a pixel is outside its layer's rectangles", x, y);
    }
    state->primitive = checker->primitive + 1;
    state->layer = checker->layer;
    checker->drawn[checker->drawn_count++] = index;
}

static bool rects_meet(ab_rect a, ab_rect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static void check_rects(checker *checker, const ab_overlap_layer *layer, ab_rect region)
{
    for (uint32_t i = 0; i < layer->rect_count; i++) {
        const ab_rect rect = layer->rects[i];
        if (rect.width < 1 || rect.height < 1 || rect.x < region.x || rect.y < region.y ||
            rect.x + rect.width > region.x + region.width ||
            rect.y + rect.height > region.y + region.height) {
            record_fault(checker, "a rectangle is empty or outside the region", rect.x, rect.y);
        }
        for (uint32_t j = 0; j < i; j++) {
            if (rects_meet(rect, layer->rects[j])) {
                record_fault(checker, "two rectangles of a layer overlap", rect.x, rect.y);
            }
        }
        checker->soundness.rects++;
        checker->soundness.rect_pixels += (uint64_t)rect.width * rect.height;
    }
}

static void read_layers(checker *checker, uint32_t total, ab_rect region, uint32_t *layer_of)
{
    for (uint32_t i = 0; i < checker->layers->count; i++) {
        const ab_overlap_layer *layer = &checker->layers->layers[i];
        if (layer->primitive_count == 0 || layer->rect_count == 0) {
            record_fault(checker, "a layer is empty", 0, 0);
        }
        for (uint32_t j = 0; j < layer->primitive_count; j++) {
            const uint32_t primitive = layer->primitives[j];
            if (primitive >= total || layer_of[primitive] != 0 ||
                (j > 0 && primitive < layer->primitives[j - 1])) {
                record_fault(checker, "a primitive is unknown, listed twice or out of order", 0, 0);
                return;
            }
            layer_of[primitive] = i + 1;
        }
        check_rects(checker, layer, region);
    }
}

static void stack_ideally(checker *checker)
{
    uint32_t layer = 0;
    for (size_t i = 0; i < checker->drawn_count; i++) {
        const uint32_t above = checker->samples[checker->drawn[i]].ideal + 1;
        layer = above > layer ? above : layer;
    }
    for (size_t i = 0; i < checker->drawn_count; i++) {
        checker->samples[checker->drawn[i]].ideal = layer;
    }
    if (layer > checker->soundness.ideal_layers) {
        checker->soundness.ideal_layers = layer;
    }
    checker->soundness.samples += checker->drawn_count;
    checker->drawn_count = 0;
}

soundness check_soundness(const scene *scene, const ab_assembly *assembly, const ab_layers *layers,
                          uint64_t seed)
{
    const ab_rect region = scene->desc.region;
    rasterizer rasterizer = rasterizer_make(&scene->desc, seed);
    checker checker = {.layers = layers,
                       .width = region.x + region.width,
                       .sample_count = rasterizer.sample_count};
    const size_t size = (size_t)checker.width * (region.y + region.height) * checker.sample_count;
    checker.samples = calloc(size, sizeof *checker.samples);
    checker.drawn = calloc(size, sizeof *checker.drawn);
    uint32_t *layer_of = calloc(assembly->primitive_count + 1, sizeof *layer_of);
    if (checker.samples == NULL || checker.drawn == NULL || layer_of == NULL) {
        abort();
    }
    read_layers(&checker, assembly->primitive_count, region, layer_of);

    rasterizer.emit = see_sample;
    rasterizer.user = &checker;
    for (uint32_t primitive = 0; primitive < assembly->primitive_count; primitive++) {
        vertex corners[3];
        for (uint32_t i = 0; i < assembly->corners; i++) {
            corners[i] = scene->vertices[assembly->vertices[primitive * assembly->corners + i]];
        }
        checker.primitive = primitive;
        checker.layer = layer_of[primitive];
        rasterize(&rasterizer, corners, assembly->corners);
        stack_ideally(&checker);
    }
    free(checker.samples);
    free(checker.drawn);
    free(layer_of);
    return checker.soundness;
}
