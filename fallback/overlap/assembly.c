#include "fallback/overlap/assembly.h"

#include <string.h>

static void widen_indices(const ab_assembly_desc *desc, uint32_t *indices)
{
    const uint8_t *bytes = desc->indices;
    const size_t count = desc->count;
    if (bytes == NULL) {
        for (size_t i = 0; i < count; i++) {
            indices[i] = desc->first + (uint32_t)i;
        }
    } else if (desc->index_size == 1) {
        for (size_t i = 0; i < count; i++) {
            indices[i] = bytes[i];
        }
    } else if (desc->index_size == 2) {
        for (size_t i = 0; i < count; i++) {
            uint16_t index;
            memcpy(&index, bytes + 2 * i, sizeof index);
            indices[i] = index;
        }
    } else {
        memcpy(indices, bytes, count * sizeof *indices);
    }
}

static uint32_t corners_of(ab_topology topology)
{
    if (topology == AB_POINTS) {
        return 1;
    }
    return topology < AB_TRIANGLES ? 2 : 3;
}

static uint32_t *list_lines(const uint32_t *in, size_t count, bool closed, uint32_t *out)
{
    for (size_t i = 1; i < count; i++) {
        *out++ = in[i - 1];
        *out++ = in[i];
    }
    if (closed && count > 1) {
        *out++ = in[count - 1];
        *out++ = in[0];
    }
    return out;
}

/* Triangle i of a strip is provoked by vertex i or i + 2, and every other one is reversed. */
static uint32_t *list_strip(const uint32_t *in, size_t count, bool first_provokes, uint32_t *out)
{
    for (size_t i = 0; i + 2 < count; i++) {
        const size_t odd = i & 1;
        *out++ = in[first_provokes ? i : i + odd];
        *out++ = in[first_provokes ? i + 1 + odd : i + 1 - odd];
        *out++ = in[first_provokes ? i + 2 - odd : i + 2];
    }
    return out;
}

/* Triangle i of a fan is provoked by vertex i + 1 or i + 2, never by the hub. */
static uint32_t *list_fan(const uint32_t *in, size_t count, bool first_provokes, uint32_t *out)
{
    for (size_t i = 0; i + 2 < count; i++) {
        *out++ = in[first_provokes ? i + 1 : 0];
        *out++ = in[first_provokes ? i + 2 : i + 1];
        *out++ = in[first_provokes ? 0 : i + 2];
    }
    return out;
}

/* A polygon is provoked by its first vertex, under either convention. */
static uint32_t *list_polygon(const uint32_t *in, size_t count, bool first_provokes, uint32_t *out)
{
    for (size_t i = 0; i + 2 < count; i++) {
        *out++ = in[first_provokes ? 0 : i + 1];
        *out++ = in[first_provokes ? i + 1 : i + 2];
        *out++ = in[first_provokes ? i + 2 : 0];
    }
    return out;
}

/* The diagonal ends at the provoking vertex, so that both triangles have it. */
static uint32_t *list_quads(const uint32_t *in, size_t count, bool strip, bool first_provokes,
                            uint32_t *out)
{
    static const uint8_t corners[2][2][6] = {{{0, 1, 3, 1, 2, 3}, {0, 1, 2, 0, 2, 3}},
                                             {{2, 0, 3, 0, 1, 3}, {0, 1, 3, 0, 3, 2}}};
    for (size_t i = 0; i + 3 < count; i += strip ? 2 : 4) {
        for (size_t j = 0; j < 6; j++) {
            *out++ = in[i + corners[strip][first_provokes][j]];
        }
    }
    return out;
}

/* Lists the indices between two restarts, and returns the list's new end. */
static uint32_t *list_part(const ab_assembly_desc *desc, const uint32_t *in, size_t count,
                           uint32_t *out)
{
    switch (desc->topology) {
    case AB_LINE_LOOP:
    case AB_LINE_STRIP:
        return list_lines(in, count, desc->topology == AB_LINE_LOOP, out);
    case AB_TRIANGLE_STRIP:
        return list_strip(in, count, desc->first_vertex_provokes, out);
    case AB_TRIANGLE_FAN:
        return list_fan(in, count, desc->first_vertex_provokes, out);
    case AB_QUADS:
    case AB_QUAD_STRIP:
        return list_quads(in, count, desc->topology == AB_QUAD_STRIP, desc->first_vertex_provokes,
                          out);
    case AB_POLYGON:
        return list_polygon(in, count, desc->first_vertex_provokes, out);
    default:
        count -= count % corners_of(desc->topology);
        memcpy(out, in, count * sizeof *out);
        return out + count;
    }
}

static size_t list_primitives(const ab_assembly_desc *desc, const uint32_t *in, uint32_t *list)
{
    uint32_t *out = list;
    size_t start = 0;
    if (desc->restart && desc->indices != NULL) {
        for (size_t i = 0; i < desc->count; i++) {
            if (in[i] == desc->restart_index) {
                out = list_part(desc, in + start, i - start, out);
                start = i + 1;
            }
        }
    }
    return (size_t)(list_part(desc, in + start, desc->count - start, out) - list);
}

void ab_locate_primitives(const ab_assembly_desc *desc, ab_stream_place *places)
{
    const uint32_t corners = corners_of(desc->topology);
    const bool strip = desc->topology == AB_LINE_STRIP || desc->topology == AB_TRIANGLE_STRIP;
    uint32_t since_restart = 0;
    for (uint32_t i = 0; i < desc->count; i++) {
        since_restart++;
        if (desc->restart && desc->indices != NULL) {
            ab_assembly_desc one = *desc;
            one.indices = (const uint8_t *)desc->indices + (size_t)i * desc->index_size;
            one.count = 1;
            uint32_t index = 0;
            widen_indices(&one, &index);
            since_restart = index == desc->restart_index ? 0 : since_restart;
        }
        if (since_restart >= corners && (strip || since_restart % corners == 0)) {
            *places++ =
                (ab_stream_place){i + 1 - corners, strip && corners == 3 && since_restart % 2 == 0};
        }
    }
}

/* A radix sort, because qsort may allocate behind the caller's allocator. */
static void sort(uint32_t *values, uint32_t *spare, size_t count)
{
    for (unsigned shift = 0; shift < 32; shift += 8) {
        size_t starts[257] = {0};
        for (size_t i = 0; i < count; i++) {
            starts[(values[i] >> shift & 255) + 1]++;
        }
        for (size_t digit = 1; digit < 256; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (size_t i = 0; i < count; i++) {
            spare[starts[values[i] >> shift & 255]++] = values[i];
        }
        memcpy(values, spare, count * sizeof *values);
    }
}

/* The positions needed where a step of at most `gap` between indices stays inside a run. */
static uint64_t positions_with_gap(const uint32_t *sorted, size_t count, uint32_t gap)
{
    uint64_t total = 1;
    for (size_t i = 1; i < count; i++) {
        const uint32_t step = sorted[i] - sorted[i - 1];
        total += step <= gap ? step : 1;
    }
    return total;
}

static bool add_run(ab_assembler *assembler, const ab_heap *heap, uint32_t first, uint32_t last)
{
    ab_assembly *assembly = &assembler->assembly;
    const size_t index = assembly->run_count;
    ab_vertex_run *runs = ab_buffer_reserve(heap, &assembler->runs, index + 1, sizeof *runs);
    uint32_t *starts = ab_buffer_reserve(heap, &assembler->run_starts, index + 1, sizeof *starts);
    if (runs == NULL || starts == NULL) {
        return false;
    }
    runs[index] = (ab_vertex_run){first, last - first + 1};
    starts[index] = assembly->position_count;
    assembly->runs = runs;
    assembly->run_count++;
    assembly->position_count += runs[index].count;
    return true;
}

/* Each run costs the caller a draw, so this bridges the widest gaps that `limit` allows. */
static bool find_sparse_runs(ab_assembler *assembler, const ab_heap *heap, size_t count,
                             uint64_t limit)
{
    uint32_t *sorted = ab_buffer_reserve(heap, &assembler->sorted, count, sizeof *sorted);
    uint32_t *spare = ab_buffer_reserve(heap, &assembler->indices, count, sizeof *spare);
    if (sorted == NULL || spare == NULL) {
        return false;
    }
    memcpy(sorted, assembler->assembly.vertices, count * sizeof *sorted);
    sort(sorted, spare, count);

    uint32_t gap = 1;
    while (gap <= UINT32_MAX / 2 && positions_with_gap(sorted, count, gap * 2) <= limit) {
        gap *= 2;
    }
    size_t start = 0;
    for (size_t i = 1; i <= count; i++) {
        if (i == count || sorted[i] - sorted[i - 1] > gap) {
            if (!add_run(assembler, heap, sorted[start], sorted[i - 1])) {
                return false;
            }
            start = i;
        }
    }
    return true;
}

static bool find_runs(ab_assembler *assembler, const ab_heap *heap, size_t count, uint32_t drawn)
{
    const uint32_t *vertices = assembler->assembly.vertices;
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        lowest = vertices[i] < lowest ? vertices[i] : lowest;
        highest = vertices[i] > highest ? vertices[i] : highest;
    }
    const uint64_t wanted = 4 * (uint64_t)drawn + 256;
    const uint64_t limit = wanted < UINT32_MAX ? wanted : UINT32_MAX;
    if (highest - lowest < limit) {
        return add_run(assembler, heap, lowest, highest);
    }
    return find_sparse_runs(assembler, heap, count, limit);
}

bool ab_assembler_run(ab_assembler *assembler, const ab_heap *heap, const ab_assembly_desc *desc)
{
    const uint32_t corners = corners_of(desc->topology);
    const bool is_list = desc->topology == AB_LINES || desc->topology == AB_TRIANGLES;
    assembler->assembly = (ab_assembly){.corners = corners};

    uint32_t *indices = ab_buffer_reserve(heap, &assembler->indices, desc->count, sizeof *indices);
    uint32_t *list = ab_buffer_reserve(heap, &assembler->vertices, desc->count,
                                       (is_list ? 1 : corners) * sizeof *list);
    if (indices == NULL || list == NULL) {
        return false;
    }
    widen_indices(desc, indices);
    const size_t count = list_primitives(desc, indices, list);
    assembler->assembly.vertices = list;
    if (count > 0 && !find_runs(assembler, heap, count, desc->count)) {
        assembler->assembly = (ab_assembly){.corners = corners};
        return false;
    }
    assembler->assembly.primitive_count = (uint32_t)(count / corners);
    return true;
}

void ab_assembler_release(ab_assembler *assembler, const ab_heap *heap)
{
    ab_buffer_release(heap, &assembler->indices);
    ab_buffer_release(heap, &assembler->vertices);
    ab_buffer_release(heap, &assembler->sorted);
    ab_buffer_release(heap, &assembler->runs);
    ab_buffer_release(heap, &assembler->run_starts);
}

static uint32_t run_of(const ab_assembly *assembly, uint32_t vertex)
{
    uint32_t low = 0;
    uint32_t high = assembly->run_count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (assembly->runs[middle].first <= vertex) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

void ab_assembler_locate(const ab_assembler *assembler, uint32_t instance_count, uint32_t *places)
{
    const ab_assembly assembly = assembler->assembly;
    const uint32_t *starts = assembler->run_starts.data;
    const size_t count = (size_t)assembly.primitive_count * assembly.corners;
    for (uint32_t instance = 0; instance < instance_count; instance++) {
        for (size_t i = 0; i < count; i++) {
            const uint32_t vertex = assembly.vertices[i];
            const uint32_t run = run_of(&assembly, vertex);
            *places++ = starts[run] * instance_count + instance * assembly.runs[run].count +
                        (vertex - assembly.runs[run].first);
        }
    }
}
