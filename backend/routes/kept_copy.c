#include "backend/routes/kept_copy.h"

#include <string.h>

enum {
    /* Copying the whole viewport pays only in a run of draws, so this many come first. */
    DRAWS_BEFORE_KEEPING = 16,

    /* Past this many pairs of rectangles, copying is cheaper than comparing. */
    MAX_COMPARISONS = 1024
};

static bool intersect(const ab_rect *a, const ab_rect *b)
{
    return (a->x < b->x + b->width) & (b->x < a->x + a->width) & (a->y < b->y + b->height) &
           (b->y < a->y + a->height);
}

static bool contains(const ab_rect *outer, const ab_rect *inner)
{
    return inner->x >= outer->x && inner->x + inner->width <= outer->x + outer->width &&
           inner->y >= outer->y && inner->y + inner->height <= outer->y + outer->height;
}

static ab_rect_list drawn_since(const ab_draw_memory *memory)
{
    return (ab_rect_list){memory->buffers[AB_MEMORY_DRAWN].data, memory->kept.drawn_count};
}

void ab_kept_copy_begin(ab_job *job, const ab_texture *const textures[AB_MAX_TARGETS])
{
    ab_kept_copy *kept = &job->memory->kept;
    ab_kept_copy now = {.framebuffer = job->targets->framebuffer, .slots = job->plan->slots};
    for (uint32_t slot = 0; slot < AB_MAX_TARGETS; slot++) {
        now.textures[slot] = textures[slot] != NULL ? textures[slot]->serial : 0;
    }
    if (ab_host_pixels_changed(job->host) || kept->framebuffer != now.framebuffer ||
        kept->slots != now.slots ||
        memcmp(kept->textures, now.textures, sizeof now.textures) != 0) {
        *kept = now;
    }
    kept->draws += kept->draws <= DRAWS_BEFORE_KEEPING;
}

static bool is_inside(const ab_rect *whole, const ab_overlap_layer *layer)
{
    bool inside = true;
    for (uint32_t i = 0; i < layer->rect_count; i++) {
        inside &= contains(whole, &layer->rects[i]);
    }
    return inside;
}

static bool touches(ab_rect_list drawn, const ab_overlap_layer *layer)
{
    bool touched = (uint64_t)drawn.count * layer->rect_count > MAX_COMPARISONS;
    for (uint32_t i = 0; i < layer->rect_count && !touched; i++) {
        for (uint32_t j = 0; j < drawn.count; j++) {
            touched |= intersect(&layer->rects[i], &drawn.rects[j]);
        }
    }
    return touched;
}

ab_rect_list ab_kept_copy_stale(ab_job *job, uint32_t number)
{
    ab_kept_copy *kept = &job->memory->kept;
    const ab_overlap_layer *layer = &job->layers.layers[number];
    if (kept->whole.width > 0 && is_inside(&kept->whole, layer)) {
        const ab_rect_list drawn = drawn_since(job->memory);
        if (!touches(drawn, layer)) {
            return (ab_rect_list){NULL, 0};
        }
        kept->drawn_count = 0;
        return drawn;
    }

    /* A texture barrier is as cheap for all as for a part. */
    const bool pays = kept->draws > DRAWS_BEFORE_KEEPING || job->in_place_slots == job->plan->slots;
    if (pays && job->reach.width > 0 && is_inside(&job->reach, layer)) {
        kept->whole = job->reach;
        kept->drawn_count = 0;
        return (ab_rect_list){&kept->whole, 1};
    }
    return (ab_rect_list){layer->rects, layer->rect_count};
}

void ab_kept_copy_drawn(ab_job *job, uint32_t number)
{
    ab_kept_copy *kept = &job->memory->kept;
    const ab_overlap_layer *layer = &job->layers.layers[number];
    if (kept->whole.width == 0) {
        return;
    }
    const uint32_t count = kept->drawn_count + layer->rect_count;
    ab_rect *drawn =
        count <= 16 * MAX_COMPARISONS
            ? ab_job_reserve(job, AB_MEMORY_DRAWN,
                             count > MAX_COMPARISONS ? count : MAX_COMPARISONS + 1, sizeof *drawn)
            : NULL;
    if (drawn == NULL) {
        kept->whole.width = 0;
        kept->draws = 0;
        return;
    }
    memcpy(drawn + kept->drawn_count, layer->rects, layer->rect_count * sizeof *drawn);
    kept->drawn_count = count;
}
