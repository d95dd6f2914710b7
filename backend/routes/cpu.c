/* The cpu route. For each layer: read the targets, draw the source colours into them and read
 * those, blend, upload, and draw the layer once more to put the finished pixels in place.
 *
 * Every one of those draws has the same program, framebuffer and fragment tests, so GL gives each
 * the same fragments, and the last one overwrites just what the others did. Only the last one
 * writes depth and stencil. Pixels that the layer does not touch may be blended from anything. */
#include "fallback/cpu/cpu.h"
#include "backend/draw/blending.h"
#include "backend/draw/checks.h"
#include "backend/draw/destination.h"
#include "backend/draw/submit.h"
#include "backend/routes/cpu_source.h"
#include "backend/routes/shader_blend.h"

#include <string.h>

/* What one more rectangle's two reads and its upload cost, in pixels. Each read is a round trip to
 * the GPU, so it is far more than a copy's. */
enum {
    RECT_COST = 65536
};

typedef struct slot_work {
    uint32_t slot;
    ab_target_blend target; /* with the masks that the driver does not apply */
    const ab_surface *surface;
    ab_transfer transfer;
    const ab_texture *result;
    size_t offset; /* of its destination pixels, in the memory that all slots share */
} slot_work;

/* The blend is not in the wrapper, so most new states compile nothing. */
static ab_decision plan_cpu(const ab_request *request, ab_plan *plan)
{
    if (request->fragment->has_formula || ab_fetched_slots(request->fragment) != 0) {
        return AB_DECLINE(request->fragment->has_formula
                              ? "a formula is GLSL, which the CPU does not run"
                              : "the shader reads the destination, which only the GPU can give it");
    }
    if (request->targets->samples > 0) {
        return (ab_decision){AB_ERROR_MULTISAMPLE,
                             "the target is multisampled, and samples cannot be read back"};
    }
    ab_decision decision = ab_check_repeatable(request);
    decision =
        decision.result != AB_OK ? decision : ab_plan_shader_blend(request, AB_READ_TEXTURE, plan);
    if (decision.result != AB_OK) {
        return decision;
    }

    plan->key.job = AB_WRAP_CPU;
    AB_EACH_SLOT (slot, plan->slots) {
        ab_transfer transfer;
        const ab_surface *surface = &request->targets->surfaces[slot];
        if (!ab_choose_transfer(request->gl, &plan->targets[slot], surface, &transfer)) {
            return AB_DECLINE("the target's pixels cannot be read back exactly");
        }
        plan->key.float_bits |= transfer.source == AB_SOURCE_EXACT &&
                                !ab_surface_is_integer(surface) && ab_surface_depth(surface) < 32;
        plan->key.second_source |= ab_target_reads(&plan->targets[slot], AB_OPERAND_SECOND_SOURCE);
        plan->key.targets[slot] = (ab_target_blend){0};
    }
    return AB_ACCEPT;
}

/* The promise may rest on depth or stencil that the draw itself writes. The source is drawn
 * without those writes, so the hidden primitives would come through. */
static ab_result prepare(ab_job *job, ab_error *error)
{
    job->rect_cost = RECT_COST;
    if (job->no_overlap && ab_host_tests_write(job->host)) {
        job->no_overlap = false;
        job->bound_count = 0;
    }
    return ab_prepare_reading(job, error);
}

static ab_texture_format format_of(const ab_job *job, ab_transfer_format format, ab_storage storage)
{
    const ab_surface surface = ab_transfer_surface(format, storage);
    ab_texture_format found = {0};
    ab_texture_format_for(job->gl, &surface, &found);
    return found;
}

static size_t area_of(const ab_rect *rect)
{
    return (size_t)rect->width * (size_t)rect->height;
}

static size_t layer_area(const ab_overlap_layer *layer)
{
    size_t area = 0;
    for (uint32_t i = 0; i < layer->rect_count; i++) {
        area += area_of(&layer->rects[i]);
    }
    return area;
}

/* `*used` counts the destination memory that earlier slots take, in pixels of four bytes. */
static ab_result prepare_slot(ab_job *job, slot_work *work, size_t *used, ab_error *error)
{
    const uint32_t slot = work->slot;
    work->target = job->plan->targets[slot];
    work->target.keep &= ~job->plan->fixed.targets[slot].keep;
    work->surface = &job->targets->surfaces[slot];
    ab_choose_transfer(job->gl, &work->target, work->surface, &work->transfer);

    size_t area = 0;
    for (uint32_t i = 0; i < job->layers.count; i++) {
        const size_t each = layer_area(&job->layers.layers[i]);
        area = each > area ? each : area;
    }
    work->offset = *used * 4;
    *used += area * (work->transfer.direct ? 1 : 4);
    const size_t source = work->transfer.byte_source ? 4 : 16;
    const bool dual = ab_target_reads(&work->target, AB_OPERAND_SECOND_SOURCE);
    if (ab_job_reserve(job, AB_MEMORY_SOURCE, area, source) == NULL ||
        ab_job_reserve(job, AB_MEMORY_SECOND_SOURCE, dual ? area : 0, source) == NULL ||
        ab_job_reserve(job, AB_MEMORY_TEMPORARY, area, ab_transfer_size(work->transfer.read)) ==
            NULL ||
        ab_job_reserve(job, AB_MEMORY_DESTINATION, *used, 4) == NULL) {
        return AB_FAIL_MEMORY(error, "the pixels that the CPU blends");
    }
    const ab_texture_format format = format_of(job, work->transfer.write, work->surface->storage);
    return ab_make_slot_texture(job, slot, &format, 0, &work->result, error);
}

static uint8_t *destination_of(const ab_job *job, const slot_work *work)
{
    return (uint8_t *)job->memory->buffers[AB_MEMORY_DESTINATION].data + work->offset;
}

/* The rectangles follow each other in memory, which makes one long span of them. */
static void read_target(ab_job *job, const slot_work *work, const ab_overlap_layer *layer,
                        uint8_t *pixels)
{
    ab_gl *gl = job->gl;
    const ab_storage storage = work->surface->storage;
    const ab_texture_format format = format_of(
        job, work->transfer.read, storage == AB_STORAGE_SRGB ? AB_STORAGE_UNORM : storage);
    ab_begin_reading(job, work->slot);
    for (const ab_rect *rect = layer->rects; rect < layer->rects + layer->rect_count; rect++) {
        const size_t size = area_of(rect) * ab_transfer_size(work->transfer.read);
        GL(gl, ReadPixels)
        (rect->x, rect->y, rect->width, rect->height, format.layout, format.type, pixels);
        pixels += size;
        gl->counters.read_backs++;
        gl->counters.bytes_read_back += size;
    }
    gl->counters.stalls++;
    ab_end_reading(job, work->slot);
}

static void read_source(ab_job *job, const slot_work *work, uint32_t index, GLint output,
                        ab_memory_role role)
{
    const ab_overlap_layer *layer = &job->layers.layers[index];
    const size_t area = layer_area(layer);
    uint8_t *source = job->memory->buffers[role].data;
    uint8_t *temporary = job->memory->buffers[AB_MEMORY_TEMPORARY].data;
    ab_source_reader reader = ab_source_reader_make(&job->plan->targets[work->slot],
                                                    job->plan->fixed.targets[work->slot].keep,
                                                    work->surface, &work->transfer);
    ab_job_set_internal(job, AB_INTERNAL_SELECT, output);
    for (ab_source_pass pass; ab_source_next_pass(&reader, &pass);) {
        GL(job->gl, Uniform4fv)(job->variant->locations[AB_INTERNAL_TRANSFER], 3, pass.uniform[0]);
        ab_draw_layer(job, index);
        read_target(job, work, layer, pass.in_place ? source : temporary);
        if (!pass.in_place) {
            ab_source_add_pass(&reader, &pass, temporary, source, area);
        }
    }
    ab_source_finish(&reader, source, area);
}

/* The driver clamps what does not fit an integer target, so the result is cut to its bits. */
static void blend_integers(const slot_work *work, const uint32_t *source, uint32_t *destination,
                           size_t count)
{
    ab_target_blend target = work->target;
    if (!target.blend) {
        target = (ab_target_blend){.blend = true,
                                   .op = AB_OP_LOGICAL_COPY,
                                   .op_alpha = AB_OP_LOGICAL_COPY,
                                   .keep = target.keep};
    }
    ab_cpu_logic_integers(&target, source, destination, count);
    for (size_t i = 0; i < count * 4 && work->target.blend; i++) {
        const uint32_t bits = work->surface->bits[i % 4] > 0 ? work->surface->bits[i % 4] : 32;
        const uint32_t sign = work->surface->storage == AB_STORAGE_INT ? 1U << (bits - 1) : 0;
        destination[i] = ((destination[i] & UINT32_MAX >> (32 - bits)) ^ sign) - sign;
    }
}

static void blend_colors(const ab_job *job, const slot_work *work, void *pixels, size_t count)
{
    const ab_buffer *memory = job->memory->buffers;
    const ab_transfer *transfer = &work->transfer;
    const ab_image source = {.pixels = memory[AB_MEMORY_SOURCE].data,
                             .width = (int32_t)count,
                             .height = 1,
                             .format = transfer->byte_source ? AB_FORMAT_RGBA8 : AB_FORMAT_RGBA32F};
    ab_image second = source;
    second.pixels = memory[AB_MEMORY_SECOND_SOURCE].data;
    ab_image destination = source;
    destination.pixels = pixels;
    destination.format = !transfer->direct                           ? AB_FORMAT_RGBA32F
                         : work->surface->storage == AB_STORAGE_SRGB ? AB_FORMAT_SRGB8_ALPHA8
                                                                     : AB_FORMAT_RGBA8;
    ab_cpu_job kernel = {.target = work->target,
                         .tier = job->cpu_tier,
                         .source = &source,
                         .destination = &destination};
    kernel.second_source =
        ab_target_reads(&work->target, AB_OPERAND_SECOND_SOURCE) ? &second : NULL;
    memcpy(kernel.constant, job->plan->fixed.constant, sizeof kernel.constant);

    const bool stepped = !transfer->direct && work->surface->storage == AB_STORAGE_UNORM;
    if (stepped) {
        memcpy(kernel.fixed_bits, work->surface->bits, sizeof kernel.fixed_bits);
    }
    if (stepped && transfer->read != AB_TRANSFER_FLOATS) {
        ab_widen_pixels(pixels, count, transfer->read, work->surface);
    }
    ab_cpu_blend(&kernel);
    if (stepped) {
        ab_narrow_pixels(pixels, count, transfer->write, work->surface);
    }
}

static void upload(ab_job *job, const slot_work *work, const ab_overlap_layer *layer,
                   const uint8_t *pixels)
{
    const GLenum layout = work->result->request.format.layout;
    const GLenum type = work->result->request.format.type;
    ab_host_bind_texture(job->host, job->units[work->slot], GL_TEXTURE_2D, work->result->name, 0);
    for (const ab_rect *rect = layer->rects; rect < layer->rects + layer->rect_count; rect++) {
        const PFNGLTEXSUBIMAGE2DPROC send = GL(job->gl, TexSubImage2D);
        send(GL_TEXTURE_2D, 0, rect->x, rect->y, rect->width, rect->height, layout, type, pixels);
        pixels += area_of(rect) * ab_transfer_size(work->transfer.write);
    }
}

static void blend_slot(ab_job *job, const slot_work *work, uint32_t index)
{
    const ab_overlap_layer *layer = &job->layers.layers[index];
    void *pixels = destination_of(job, work);
    read_source(job, work, index, (GLint)work->slot, AB_MEMORY_SOURCE);
    if (ab_target_reads(&work->target, AB_OPERAND_SECOND_SOURCE)) {
        read_source(job, work, index, AB_SELECT_SECOND_SOURCE, AB_MEMORY_SECOND_SOURCE);
    }
    if (ab_surface_is_integer(work->surface)) {
        blend_integers(work, job->memory->buffers[AB_MEMORY_SOURCE].data, pixels,
                       layer_area(layer));
    } else {
        blend_colors(job, work, pixels, layer_area(layer));
    }
    upload(job, work, layer, pixels);
}

/* A source pass writes to every target, so all of them are read before the first. */
static void draw_layer(ab_job *job, const slot_work *work, uint32_t count, uint32_t layer)
{
    for (uint32_t i = 0; i < count; i++) {
        read_target(job, &work[i], &job->layers.layers[layer], destination_of(job, &work[i]));
    }
    ab_host_mask_tests(job->host, true);
    for (uint32_t i = 0; i < count; i++) {
        blend_slot(job, &work[i], layer);
    }
    ab_host_mask_tests(job->host, false);
    ab_job_set_internal(job, AB_INTERNAL_SELECT, AB_SELECT_RESULT);
    ab_draw_layer(job, layer);
}

static ab_result draw(ab_job *job, ab_error *error)
{
    slot_work work[AB_MAX_TARGETS] = {{0}};
    uint32_t count = 0;
    size_t used = 0;
    AB_EACH_SLOT (slot, job->plan->slots) {
        work[count].slot = slot;
        AB_TRY(prepare_slot(job, &work[count++], &used, error));
    }
    AB_TRY(ab_begin_blending(job, error));
    for (uint32_t i = 0; i < count; i++) {
        ab_sample_slot(job, work[i].slot, work[i].result, 0);
    }
    ab_warn_of_query(job, false);
    ab_host_reset_packing(job->host);
    ab_host_reset_unpacking(job->host);
    for (uint32_t layer = 0; layer < job->layers.count; layer++) {
        draw_layer(job, work, count, layer);
    }
    return AB_OK;
}

const ab_technique ab_cpu = {AB_ROUTE_CPU, NULL, plan_cpu, prepare, draw};
