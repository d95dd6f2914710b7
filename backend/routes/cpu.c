/* The cpu route. For each layer: draw its colours aside, read those and the target back, blend,
 * upload, and draw the layer again with a shader that looks the finished pixel up. That last draw
 * leaves coverage, depth, stencil and `discard` to GL, so pixels that the layer does not touch may
 * be blended from anything. */
#include "fallback/cpu/cpu.h"
#include "backend/routes/cpu_pixels.h"
#include "backend/routes/job.h"

#include <string.h>

/* What one more rectangle's two reads and its upload cost, in pixels. Each read is a round trip to
 * the GPU, so it is far more than a copy's. */
enum {
    RECT_COST = 65536,
    ASIDE_ROLE = AB_MAX_TARGETS
};

typedef struct slot_work {
    uint32_t slot;
    ab_target_state target; /* with the masks that the driver does not apply */
    const ab_surface *surface;
    ab_wires wires;
    ab_variant *variant;
    const ab_texture *aside;
    const ab_texture *result;
} slot_work;

/* The CPU's state is in neither shader, so a new state compiles nothing. */
static void add_to_aside(ab_plan *plan, uint32_t slot, const ab_wires *wires, bool window)
{
    const bool integer = wires->source == AB_WIRE_WORDS;
    ab_wrap_key *key = plan->asides;
    while (key < plan->asides + plan->aside_count && key->words != integer) {
        key++;
    }
    if (key == plan->asides + plan->aside_count) {
        *key = (ab_wrap_key){.job = AB_WRAP_ASIDE, .words = integer, .nudged = window};
        plan->aside_count++;
    }
    key->slots |= 1U << slot;
    key->in_parts |= wires->source == AB_WIRE_TWO_BYTES;
    key->second_source |= ab_target_reads(&plan->targets[slot], AB_OPERAND_SECOND_SOURCE);
}

static ab_decision plan_cpu(const ab_request *request, ab_plan *plan)
{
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
    if (request->fragment->traits.origin_upper_left) {
        return (ab_decision){AB_ERROR_UNSUPPORTED_SHADER,
                             "with origin_upper_left, gl_FragCoord would differ when drawn aside"};
    }

    plan->key.job = AB_WRAP_WRITE_BACK;
    AB_EACH_SLOT (slot, plan->slots) {
        ab_wires wires;
        const ab_surface *surface = &request->targets->surfaces[slot];
        if (!ab_choose_wires(request->gl, &plan->targets[slot], surface, &wires)) {
            return AB_DECLINE("the target's pixels cannot be read back exactly");
        }
        add_to_aside(plan, slot, &wires, request->targets->window);
        plan->key.targets[slot] = (ab_target_state){0};
    }
    return AB_ACCEPT;
}

static ab_texture_format format_of(const ab_job *job, ab_wire wire, ab_storage storage)
{
    const ab_surface surface = ab_wire_surface(wire, storage);
    ab_texture_format format = {0};
    ab_texture_format_for(job->gl, &surface, true, &format);
    return format;
}

static ab_result prepare_slot(ab_job *job, slot_work *work, ab_error *error)
{
    const ab_plan *plan = job->plan;
    const uint32_t slot = work->slot;
    work->target = plan->targets[slot];
    work->target.keep &= ~plan->fixed.targets[slot].keep;
    work->surface = &job->targets->surfaces[slot];
    ab_choose_wires(job->gl, &work->target, work->surface, &work->wires);

    const ab_wrap_key *key = &plan->asides[(plan->asides[0].slots >> slot & 1U) != 0 ? 0 : 1];
    AB_TRY(ab_variants_find(job->context, &job->pipeline->shader, key, &work->variant, error));
    ab_texture_request aside = {.role = ASIDE_ROLE,
                                .format = format_of(job, work->wires.source, AB_STORAGE_UNORM)};
    ab_texture_request result = {
        .role = slot, .format = format_of(job, work->wires.write, work->surface->storage)};
    AB_TRY(ab_job_texture(job, &aside, job->units[slot], &work->aside, error));
    return ab_job_texture(job, &result, job->units[slot], &work->result, error);
}

static size_t area_of(const ab_rect *rect)
{
    return (size_t)rect->width * (size_t)rect->height;
}

static size_t layer_area(const ab_layer *layer)
{
    size_t area = 0;
    for (uint32_t i = 0; i < layer->rect_count; i++) {
        area += area_of(&layer->rects[i]);
    }
    return area;
}

static ab_result reserve_memory(ab_job *job, const slot_work *work, ab_error *error)
{
    size_t area = 0;
    for (uint32_t i = 0; i < job->layers.count; i++) {
        const size_t each = layer_area(&job->layers.layers[i]);
        area = each > area ? each : area;
    }
    const ab_heap *heap = &job->context->heap;
    ab_buffer *memory = job->context->memory;
    const size_t source = work->wires.source == AB_WIRE_BYTES ? 4 : 16;
    const bool dual = ab_target_reads(&work->target, AB_OPERAND_SECOND_SOURCE);
    if (ab_buffer_reserve(heap, &memory[AB_MEMORY_SOURCE], area, source) == NULL ||
        ab_buffer_reserve(heap, &memory[AB_MEMORY_SECOND_SOURCE], dual ? area : 0, source) ==
            NULL ||
        ab_buffer_reserve(heap, &memory[AB_MEMORY_DESTINATION], area,
                          work->wires.direct ? 4 : 16) == NULL) {
        return AB_FAIL_MEMORY(error, "the pixels that the CPU blends");
    }
    return AB_OK;
}

/* The rectangles follow each other in memory, which makes one long span of them. Returns its end.
 */
static uint8_t *read_rects(ab_job *job, const ab_layer *layer, ab_wire wire, ab_storage storage,
                           uint8_t *pixels)
{
    ab_gl *gl = job->gl;
    const ab_texture_format format =
        format_of(job, wire, storage == AB_STORAGE_SRGB ? AB_STORAGE_UNORM : storage);
    for (const ab_rect *rect = layer->rects; rect < layer->rects + layer->rect_count; rect++) {
        const GLenum layout = format.layout;
        GL(gl, ReadPixels)
        (rect->x, rect->y, rect->width, rect->height, layout, format.type, pixels);
        pixels += area_of(rect) * ab_wire_size(wire);
        gl->counters.read_backs++;
        gl->counters.bytes_read_back += area_of(rect) * ab_wire_size(wire);
    }
    gl->counters.stalls++;
    return pixels;
}

/* Drivers draw a window upside down, so an edge may round the other way there than aside. Drawing
 * a sub-pixel step up and down first gives a colour to every pixel that the window may get. */
static void draw_aside(ab_job *job, uint32_t layer)
{
    static const float directions[] = {1.0F, -1.0F, 0.0F};
    const GLint location = job->variant->locations[AB_INTERNAL_NUDGE];
    const int32_t bits = job->gl->subpixel_bits;
    const float step = 2.0F / (job->viewport[3] * (float)(1 << (bits < 4   ? 4
                                                                : bits > 8 ? 8
                                                                           : bits)));
    for (size_t i = location >= 0 ? 0 : 2; i < AB_COUNT(directions); i++) {
        if (location >= 0) {
            GL(job->gl, Uniform1fv)(location, 1, &(float){directions[i] * step});
        }
        ab_job_draw_layer(job, layer);
    }
}

static void read_source(ab_job *job, const slot_work *work, uint32_t layer, uint32_t output,
                        uint8_t *pixels)
{
    const ab_layer *rects = &job->layers.layers[layer];
    const bool in_parts = work->wires.source == AB_WIRE_TWO_BYTES;
    ab_host_bind_draw_framebuffer(&job->host, work->aside->framebuffer);
    ab_host_bind_read_framebuffer(&job->host, work->aside->framebuffer);
    ab_context_set_fixed(job->context, &(ab_fixed_state){.slots = 1});
    ab_job_use(job, work->variant);
    ab_job_set_internal(job, AB_INTERNAL_SELECT, (GLint)output);

    uint8_t *next = pixels;
    for (int part = in_parts ? AB_PART_HIGH : AB_PART_WHOLE;
         part <= (in_parts ? AB_PART_LOW : AB_PART_WHOLE); part++) {
        ab_job_set_internal(job, AB_INTERNAL_PART, part);
        draw_aside(job, layer);
        next = read_rects(job, rects, work->wires.source, AB_STORAGE_UNORM, next);
    }
    if (in_parts) {
        ab_join_bytes(pixels, layer_area(rects));
    }
}

/* The driver clamps what does not fit an integer target, so the result is cut to its bits. */
static void blend_words(const slot_work *work, const uint32_t *source, uint32_t *destination,
                        size_t count)
{
    ab_target_state target = work->target;
    if (!target.blend) {
        target = (ab_target_state){.blend = true,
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

static void blend(const ab_job *job, const slot_work *work, size_t count)
{
    const ab_buffer *memory = job->context->memory;
    const ab_wires *wires = &work->wires;
    void *pixels = memory[AB_MEMORY_DESTINATION].data;
    if (wires->source == AB_WIRE_WORDS) {
        blend_words(work, memory[AB_MEMORY_SOURCE].data, pixels, count);
        return;
    }

    const ab_image source = {memory[AB_MEMORY_SOURCE].data,
                             (int32_t)count,
                             1,
                             0,
                             wires->source == AB_WIRE_BYTES ? AB_FORMAT_RGBA8 : AB_FORMAT_RGBA32F,
                             {0}};
    ab_image second = source;
    second.pixels = memory[AB_MEMORY_SECOND_SOURCE].data;
    const bool srgb = work->surface->storage == AB_STORAGE_SRGB;
    const ab_format bytes = srgb ? AB_FORMAT_SRGB8_ALPHA8 : AB_FORMAT_RGBA8;
    const ab_image destination = {
        pixels, (int32_t)count, 1, 0, wires->direct ? bytes : AB_FORMAT_RGBA32F, {0}};
    ab_cpu_job kernel = {.target = work->target,
                         .tier = job->context->cpu_tier,
                         .source = &source,
                         .destination = &destination};
    kernel.second_source =
        ab_target_reads(&work->target, AB_OPERAND_SECOND_SOURCE) ? &second : NULL;
    memcpy(kernel.constant, job->plan->fixed.constant, sizeof kernel.constant);

    const bool stepped = !wires->direct && work->surface->storage == AB_STORAGE_UNORM;
    if (stepped) {
        memcpy(kernel.fixed_bits, work->surface->bits, sizeof kernel.fixed_bits);
    }
    if (stepped && wires->read != AB_WIRE_FLOATS) {
        ab_widen_pixels(pixels, count, wires->read, work->surface);
    }
    ab_cpu_blend(&kernel);
    if (stepped) {
        ab_narrow_pixels(pixels, count, wires->write, work->surface);
    }
}

static void upload(ab_job *job, const slot_work *work, const ab_layer *layer, const uint8_t *pixels)
{
    const GLenum layout = work->result->request.format.layout;
    const GLenum type = work->result->request.format.type;
    ab_host_bind_texture(&job->host, job->units[work->slot], GL_TEXTURE_2D, work->result->name, 0);
    for (const ab_rect *rect = layer->rects; rect < layer->rects + layer->rect_count; rect++) {
        const PFNGLTEXSUBIMAGE2DPROC send = GL(job->gl, TexSubImage2D);
        send(GL_TEXTURE_2D, 0, rect->x, rect->y, rect->width, rect->height, layout, type, pixels);
        pixels += area_of(rect) * ab_wire_size(work->wires.write);
    }
}

static void blend_slot(ab_job *job, const slot_work *work, uint32_t index)
{
    const ab_layer *layer = &job->layers.layers[index];
    const ab_buffer *memory = job->context->memory;
    read_source(job, work, index, work->slot, memory[AB_MEMORY_SOURCE].data);
    if (ab_target_reads(&work->target, AB_OPERAND_SECOND_SOURCE)) {
        read_source(job, work, index, AB_SECOND_SLOT, memory[AB_MEMORY_SECOND_SOURCE].data);
    }
    ab_job_begin_reading(job, work->slot);
    read_rects(job, layer, work->wires.read, work->surface->storage,
               memory[AB_MEMORY_DESTINATION].data);
    ab_job_end_reading(job, work->slot);
    blend(job, work, layer_area(layer));
    upload(job, work, layer, memory[AB_MEMORY_DESTINATION].data);
}

static ab_result draw(ab_job *job, ab_error *error)
{
    AB_TRY(ab_job_split(job, RECT_COST, error));
    if (job->layers.count == 0) {
        return AB_OK;
    }
    slot_work work[AB_MAX_TARGETS] = {{0}};
    uint32_t count = 0;
    AB_EACH_SLOT (slot, job->plan->slots) {
        work[count].slot = slot;
        AB_TRY(prepare_slot(job, &work[count], error));
        AB_TRY(reserve_memory(job, &work[count++], error));
    }
    AB_TRY(ab_job_begin_blending(job, error));
    for (uint32_t i = 0; i < count; i++) {
        ab_job_sample(job, work[i].slot, work[i].result, 0);
    }
    ab_host_reset_packing(&job->host);
    ab_host_reset_unpacking(&job->host);

    for (uint32_t layer = 0; layer < job->layers.count; layer++) {
        for (uint32_t i = 0; i < count; i++) {
            blend_slot(job, &work[i], layer);
        }
        ab_job_use(job, job->pipeline->variant);
        ab_context_set_fixed(job->context, &job->plan->fixed);
        ab_job_draw_layer(job, layer);
    }
    return AB_OK;
}

const ab_technique ab_cpu = {AB_ROUTE_CPU, NULL, plan_cpu, draw};
