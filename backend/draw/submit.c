/* A layer's primitives are normally drawn from an index buffer of the library's own. That takes
 * rebinding the host's afterwards; where the host has deleted it, they are drawn as ranges of the
 * caller's own draw instead. */
#include "backend/draw/submit.h"

#include "backend/draw/checks.h"

#include <string.h>

typedef struct piece {
    uint32_t layer;
    uint32_t instance;
    uint32_t first; /* in the indices, or in the vertices of a draw without them */
    uint32_t count;
    bool reversed; /* starts at an odd triangle of a strip, which winds the other way */
} piece;

/* Adds `next`, or joins it to the last piece if it repeats that one's last `shared` vertices. */
static bool add_piece(ab_job *job, piece next, uint32_t shared)
{
    piece *pieces = job->memory->buffers[AB_MEMORY_PIECES].data;
    piece *last = job->piece_count > 0 ? &pieces[job->piece_count - 1] : NULL;
    if (last != NULL && last->layer == next.layer && last->instance == next.instance &&
        last->first + last->count == next.first + shared) {
        last->count += next.count - shared;
        return true;
    }
    pieces = ab_job_reserve(job, AB_MEMORY_PIECES, job->piece_count + 1, sizeof *pieces);
    if (pieces != NULL) {
        pieces[job->piece_count++] = next;
    }
    return pieces != NULL;
}

static bool draws_quads(const ab_job *job)
{
    return job->desc->mode == GL_QUADS || job->desc->mode == GL_QUAD_STRIP;
}

/* A quad stays a quad, since its diagonal is the driver's choice; half of one repeats a corner.
 * Returns how many of the layer's primitives that takes, from `at`. */
static uint32_t list_quad(const ab_overlap_layer *layer, uint32_t at, const uint32_t *triangle,
                          uint32_t corners[4])
{
    const uint32_t primitive = layer->primitives[at];
    const bool whole = primitive % 2 == 0 && at + 1 < layer->primitive_count &&
                       layer->primitives[at + 1] == primitive + 1;
    memcpy(corners, triangle, 2 * sizeof *corners);
    memcpy(corners + 2, triangle + (whole ? 4 : 1), 2 * sizeof *corners);
    return whole ? 2 : 1;
}

/* Appends a layer's indices to the `*count` that are there. */
static bool list_layer(ab_job *job, uint32_t number, uint32_t *indices, uint32_t *count)
{
    const ab_assembly *assembly = &job->assembly;
    const ab_overlap_layer *layer = &job->layers.layers[number];
    const bool quads = draws_quads(job);
    for (uint32_t at = 0; at < layer->primitive_count;) {
        const uint32_t instance = layer->primitives[at] / assembly->primitive_count;
        const uint32_t start = instance * assembly->primitive_count;
        const uint32_t first = *count;
        while (at < layer->primitive_count &&
               layer->primitives[at] - start < assembly->primitive_count) {
            const uint32_t *vertices =
                assembly->vertices + (size_t)(layer->primitives[at] - start) * assembly->corners;
            if (quads) {
                at += list_quad(layer, at, vertices, indices + *count);
                *count += 4;
                continue;
            }
            for (uint32_t corner = 0; corner < assembly->corners; corner++) {
                indices[(*count)++] = vertices[corner];
            }
            at++;
        }
        if (!add_piece(job, (piece){number, instance, first, *count - first, false}, 0)) {
            return false;
        }
    }
    return true;
}

static void narrow_indices(uint32_t *indices, uint32_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint16_t index = (uint16_t)indices[i];
        memcpy((uint8_t *)indices + i * sizeof index, &index, sizeof index);
    }
}

static ab_result upload_indices(ab_job *job, GLenum type, ab_error *error)
{
    static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    const uint32_t corners = job->assembly.corners;
    size_t primitives = 0;
    for (uint32_t i = 0; i < job->layers.count; i++) {
        primitives += job->layers.layers[i].primitive_count;
    }
    uint32_t *indices = ab_job_reserve(job, AB_MEMORY_TEMPORARY, primitives,
                                       (draws_quads(job) ? 4 : corners) * sizeof *indices);
    uint32_t count = 0;
    for (uint32_t i = 0; i < job->layers.count; i++) {
        if (indices == NULL || !list_layer(job, i, indices, &count)) {
            return AB_FAIL_MEMORY(error, "the layers' indices");
        }
    }
    if (type == GL_UNSIGNED_SHORT) {
        narrow_indices(indices, count);
    }
    AB_TRY(ab_scratch_buffer(job->host, AB_BUFFER_INDICES, GL_ELEMENT_ARRAY_BUFFER,
                             (size_t)count * ab_index_size(type), indices, error));

    /* Any value is now a real index. */
    if (job->gl->has[AB_HAS_RESTART]) {
        ab_host_set_switch(job->host, GL_PRIMITIVE_RESTART, false);
    }
    if (job->gl->has[AB_HAS_FIXED_RESTART]) {
        ab_host_set_switch(job->host, GL_PRIMITIVE_RESTART_FIXED_INDEX, false);
    }
    job->piece_draw = (ab_draw_desc){.mode = draws_quads(job) ? GL_QUADS : modes[corners - 1],
                                     .index_type = type,
                                     .base_vertex = job->desc->base_vertex};
    return AB_OK;
}

static ab_result list_ranges(ab_job *job, ab_error *error)
{
    const GLenum mode = job->desc->mode;
    const uint32_t corners = job->assembly.corners;
    const uint32_t per_instance = job->assembly.primitive_count;
    const uint32_t shared = mode == GL_LINE_STRIP || mode == GL_TRIANGLE_STRIP ? corners - 1 : 0;
    ab_stream_place *places =
        ab_job_reserve(job, AB_MEMORY_TEMPORARY, per_instance, sizeof *places);
    bool listed = places != NULL;
    if (listed) {
        ab_locate_primitives(&job->stream, places);
    }
    for (uint32_t i = 0; i < job->layers.count; i++) {
        const ab_overlap_layer *layer = &job->layers.layers[i];
        for (uint32_t j = 0; j < layer->primitive_count && listed; j++) {
            const ab_stream_place *place = &places[layer->primitives[j] % per_instance];
            listed = add_piece(job,
                               (piece){i, layer->primitives[j] / per_instance, place->offset,
                                       corners, place->reversed},
                               shared);
        }
    }
    job->piece_draw = *job->desc;
    job->piece_draw.instance_count = 0;
    return listed ? AB_OK : AB_FAIL_MEMORY(error, "the layers' ranges");
}

static bool is_made_of_ranges(GLenum mode)
{
    return mode != GL_LINE_LOOP && mode < GL_TRIANGLE_FAN;
}

static const char *find_obstacle(ab_job *job, bool as_ranges)
{
    const GLenum mode = job->desc->mode;
    if (job->shader->fragment_info.traits.primitive_id) {
        return "that would change gl_PrimitiveID";
    }
    if ((mode == GL_LINE_STRIP || mode == GL_LINE_LOOP) && job->gl->compatibility &&
        ab_host_enabled(job->host, GL_LINE_STIPPLE)) {
        return "that would restart the line stipple: draw GL_LINES";
    }
    if (mode == GL_POLYGON && !ab_draws_filled_polygons(job)) {
        return "the polygon mode is not GL_FILL, so the polygon's diagonals would show";
    }
    if (as_ranges && !is_made_of_ranges(mode)) {
        return "only lists and strips can be split with an index buffer that has been deleted, or "
               "past vertex 65,535 without 32-bit indices";
    }
    return NULL;
}

ab_result ab_prepare_pieces(ab_job *job, ab_error *error)
{
    const ab_vertex_run *last = &job->assembly.runs[job->assembly.run_count - 1];
    const uint32_t highest = ab_gl_always_restarts(job->gl) ? UINT16_MAX - 1 : UINT16_MAX;
    const bool wide = last->first + (last->count - 1) > highest;
    const bool as_ranges =
        (wide && !job->gl->has[AB_HAS_WIDE_INDICES]) || !ab_host_can_rebind_indices(job->host);
    const char *obstacle = find_obstacle(job, as_ranges);
    if (obstacle != NULL) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "the primitives overlap, so the %s route must split the draw, but %s",
                       ab_route_names[job->plan->info.route], obstacle);
    }
    AB_TRY(ab_job_prepare_instances(job, error));
    return as_ranges ? list_ranges(job, error)
                     : upload_indices(job, wide ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT, error);
}

static void draw_piece(ab_job *job, const piece *part)
{
    ab_draw_desc draw = job->piece_draw;
    draw.count = (int32_t)part->count;
    if (draw.index_type != 0) {
        draw.indices = (const void *)((uintptr_t)draw.indices +
                                      (uintptr_t)part->first * ab_index_size(draw.index_type));
    } else {
        draw.first += (int32_t)part->first;
    }
    if (draw.mode == GL_TRIANGLE_STRIP) {
        ab_host_reverse_winding(job->host, part->reversed);
    }
    ab_job_select_instance(job, part->instance);
    ab_job_submit(job, &draw);
}

void ab_draw_layer(ab_job *job, uint32_t layer)
{
    const piece *pieces = job->memory->buffers[AB_MEMORY_PIECES].data;
    while (job->next_piece < job->piece_count && pieces[job->next_piece].layer < layer) {
        job->next_piece++;
    }
    const uint32_t samples = job->plan->sample_passes;
    for (uint32_t sample = 0; sample < (samples > 0 ? samples : 1); sample++) {
        if (samples > 0) {
            ab_host_set_sample_mask(job->host, job->host_sample_mask & 1U << (sample & 31U));
            ab_job_set_internal(job, AB_INTERNAL_SAMPLE, (GLint)sample);
        }
        if (job->piece_count == 0) {
            ab_submit(job->gl, job->desc);
        }
        for (uint32_t i = job->next_piece; i < job->piece_count && pieces[i].layer == layer; i++) {
            draw_piece(job, &pieces[i]);
        }
    }
}
