#include "verdict.h"

#include "raster.h"

#include <stdlib.h>

typedef struct sample_state {
    uint32_t primitive; /* the last to draw it, plus 1 */
    uint32_t layer;     /* of that primitive, plus 1 */
    uint32_t ideal;     /* likewise */
} sample_state;

typedef struct court {
    verdict verdict;
    const ab_layers *layers;
    int width;
    int sample_count;
    sample_state *samples;
    uint32_t *drawn; /* the samples of the current primitive */
    size_t drawn_count;
    uint32_t primitive;
    uint32_t layer; /* plus 1; 0 where it was left out */
} court;

static void object(court *court, const char *fault, int x, int y)
{
    if (court->verdict.fault == NULL) {
        court->verdict.fault = fault;
        court->verdict.primitive = court->primitive;
        court->verdict.x = x;
        court->verdict.y = y;
    }
}

bool layer_covers(const ab_layer *layer, int x, int y)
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
    court *court = user;
    const uint32_t index = (y * court->width + x) * court->sample_count + sample;
    sample_state *state = &court->samples[index];
    if (state->primitive == court->primitive + 1) {
        return;
    }
    if (court->layer == 0) {
        object(court, "a primitive that draws was left out", x, y);
    } else if (court->layer <= state->layer) {
        object(court, "a primitive is not above an earlier one that it overlaps", x, y);
    } else if (!layer_covers(&court->layers->layers[court->layer - 1], x, y)) {
        object(court, "a pixel is outside its layer's rectangles", x, y);
    }
    state->primitive = court->primitive + 1;
    state->layer = court->layer;
    court->drawn[court->drawn_count++] = index;
}

static bool rects_meet(ab_rect a, ab_rect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static void check_rects(court *court, const ab_layer *layer, ab_rect region)
{
    for (uint32_t i = 0; i < layer->rect_count; i++) {
        const ab_rect rect = layer->rects[i];
        if (rect.width < 1 || rect.height < 1 || rect.x < region.x || rect.y < region.y ||
            rect.x + rect.width > region.x + region.width ||
            rect.y + rect.height > region.y + region.height) {
            object(court, "a rectangle is empty or outside the region", rect.x, rect.y);
        }
        for (uint32_t j = 0; j < i; j++) {
            if (rects_meet(rect, layer->rects[j])) {
                object(court, "two rectangles of a layer overlap", rect.x, rect.y);
            }
        }
        court->verdict.rects++;
        court->verdict.rect_pixels += (uint64_t)rect.width * rect.height;
    }
}

static void read_layers(court *court, uint32_t total, ab_rect region, uint32_t *layer_of)
{
    for (uint32_t i = 0; i < court->layers->count; i++) {
        const ab_layer *layer = &court->layers->layers[i];
        if (layer->primitive_count == 0 || layer->rect_count == 0) {
            object(court, "a layer is empty", 0, 0);
        }
        for (uint32_t j = 0; j < layer->primitive_count; j++) {
            const uint32_t primitive = layer->primitives[j];
            if (primitive >= total || layer_of[primitive] != 0 ||
                (j > 0 && primitive < layer->primitives[j - 1])) {
                object(court, "a primitive is unknown, listed twice or out of order", 0, 0);
                return;
            }
            layer_of[primitive] = i + 1;
        }
        check_rects(court, layer, region);
    }
}

static void stack_ideally(court *court)
{
    uint32_t layer = 0;
    for (size_t i = 0; i < court->drawn_count; i++) {
        const uint32_t above = court->samples[court->drawn[i]].ideal + 1;
        layer = above > layer ? above : layer;
    }
    for (size_t i = 0; i < court->drawn_count; i++) {
        court->samples[court->drawn[i]].ideal = layer;
    }
    if (layer > court->verdict.ideal_layers) {
        court->verdict.ideal_layers = layer;
    }
    court->verdict.samples += court->drawn_count;
    court->drawn_count = 0;
}

verdict judge(const scene *scene, const ab_assembly *assembly, const ab_layers *layers,
              uint64_t seed)
{
    const ab_rect region = scene->desc.region;
    rasterizer rasterizer = rasterizer_make(&scene->desc, seed);
    court court = {.layers = layers,
                   .width = region.x + region.width,
                   .sample_count = rasterizer.sample_count};
    const size_t size = (size_t)court.width * (region.y + region.height) * court.sample_count;
    court.samples = calloc(size, sizeof *court.samples);
    court.drawn = calloc(size, sizeof *court.drawn);
    uint32_t *layer_of = calloc(assembly->primitive_count + 1, sizeof *layer_of);
    if (court.samples == NULL || court.drawn == NULL || layer_of == NULL) {
        abort();
    }
    read_layers(&court, assembly->primitive_count, region, layer_of);

    rasterizer.emit = see_sample;
    rasterizer.user = &court;
    for (uint32_t primitive = 0; primitive < assembly->primitive_count; primitive++) {
        vertex corners[3];
        for (uint32_t i = 0; i < assembly->corners; i++) {
            corners[i] = scene->vertices[assembly->vertices[primitive * assembly->corners + i]];
        }
        court.primitive = primitive;
        court.layer = layer_of[primitive];
        rasterize(&rasterizer, corners, assembly->corners);
        stack_ideally(&court);
    }
    free(court.samples);
    free(court.drawn);
    free(layer_of);
    return court.verdict;
}
