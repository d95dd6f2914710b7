/* GL 2.1 has no transform feedback, and ES 2.0 cannot even read a buffer. Both can draw points and
 * read pixels, so each value is drawn as one pixel: see plot.glsl. */
#include "backend/programs/compile.h"
#include "backend/routes/job.h"

#include <string.h>

enum {
    ROLE = 2 * AB_MAX_TARGETS,
    WIDTH = 1024,
    MAX_VALUES = 1 << 23 /* a float holds half of each whole number below this */
};

typedef struct plot {
    ab_job *job;
    uint32_t mark;
    GLfloat viewport[4];
    ab_attribute counter; /* as the host had it */
    size_t count;
    int32_t height;
    uint8_t *pixels;
} plot;

/* Fills the counting buffer up to `end`, unless it already reaches. */
static ab_result bind_counting_buffer(ab_job *job, size_t end, ab_error *error)
{
    ab_context *context = job->context;
    float *values = NULL;
    if (context->scratch.buffer_sizes[AB_BUFFER_COUNTING] < end * sizeof(float)) {
        end += end / 2;
        values = ab_buffer_reserve(&context->heap, &context->memory[AB_MEMORY_UPLOAD], end,
                                   sizeof(float));
        if (values == NULL) {
            return AB_FAIL_MEMORY(error, "numbering the vertices");
        }
        for (size_t i = 0; i < end; i++) {
            values[i] = (float)i;
        }
    }
    return ab_scratch_buffer(&context->scratch, &job->host, AB_BUFFER_COUNTING, GL_ARRAY_BUFFER,
                             end * sizeof(float), values, error);
}

static void draw_plain_points(ab_job *job)
{
    ab_host *host = &job->host;
    const ab_gl *gl = job->gl;
    ab_host_set_switch(host, GL_SCISSOR_TEST, false);
    if (gl->has[AB_HAS_VERSION_3]) {
        ab_host_set_switch(host, GL_RASTERIZER_DISCARD, false);
    }
    if (!gl->es) {
        ab_host_set_switch(host, GL_PROGRAM_POINT_SIZE, true);
        for (GLenum plane = 0; plane < (gl->version >= 30 ? 8U : 6U); plane++) {
            ab_host_set_switch(host, GL_CLIP_DISTANCE0 + plane, false);
        }
    }
    if (gl->compatibility) {
        ab_host_set_switch(host, GL_POINT_SMOOTH, false);
        ab_host_set_switch(host, GL_ALPHA_TEST, false);
    }
    ab_context_set_fixed(job->context, &(ab_fixed_state){.slots = 1});
}

/* Sets up for `p->count` pixels, from vertices numbered below `end`. */
static ab_result begin(plot *p, size_t end, GLuint counter, ab_error *error)
{
    ab_job *job = p->job;
    ab_context *context = job->context;
    ab_gl *gl = job->gl;
    if (p->count > MAX_VALUES || end > MAX_VALUES / 8) {
        return AB_FAIL(error, AB_ERROR_LIMIT,
                       "without transform feedback, overlaps are found among the first million "
                       "vertices only: give `bounds` or `no_overlap`");
    }
    if (!ab_attribute_stands_alone(gl, counter)) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "without transform feedback, finding overlaps borrows attribute %u and its "
                       "binding, which are in use: give `bounds` or `no_overlap`",
                       counter);
    }
    p->height = (int32_t)((p->count + WIDTH - 1) / WIDTH);
    p->pixels = ab_buffer_reserve(&context->heap, &context->memory[AB_MEMORY_SOURCE],
                                  (size_t)p->height, WIDTH * 4);
    if (p->pixels == NULL) {
        return AB_FAIL_MEMORY(error, "reading the vertices back");
    }
    AB_TRY(bind_counting_buffer(job, end, error));

    /* The vertex shader may sample the unit that making the texture takes. */
    p->mark = job->host.count;
    ab_texture_request request = {.role = ROLE, .width = WIDTH, .height = p->height};
    ab_texture_format_for(gl, &(ab_surface){{8, 8, 8, 8}, AB_STORAGE_UNORM}, true, &request.format);
    const ab_texture *texture = NULL;
    AB_TRY(ab_scratch_texture(&context->scratch, &job->host, job->spare_unit, &request, &texture,
                              error));
    ab_host_restore(&job->host, p->mark);

    ab_host_bind_draw_framebuffer(&job->host, texture->framebuffer);
    ab_host_bind_read_framebuffer(&job->host, texture->framebuffer);
    draw_plain_points(job);
    GL_GET(gl, GetFloatv)(GL_VIEWPORT, p->viewport);
    ab_gl_viewport(gl, (GLfloat[]){0.0F, 0.0F, WIDTH, (GLfloat)p->height});
    p->counter = ab_attribute_read(gl, counter);
    ab_attribute_write(&job->host,
                       &(ab_attribute){.location = counter,
                                       .enabled = true,
                                       .size = 1,
                                       .type = GL_FLOAT,
                                       .buffer = context->scratch.buffers[AB_BUFFER_COUNTING]});
    return AB_OK;
}

/* Vertex n goes to pixel n * step + offset. */
static void draw(const plot *p, GLint location, int32_t first, int32_t count, uint32_t step,
                 int64_t offset)
{
    const float height = (float)(p->job->viewport[3] < 0.0F ? -p->height : p->height);
    const float values[4] = {(float)step, (float)offset, (float)WIDTH, height};
    GL(p->job->gl, Uniform4fv)(location, 1, values);
    ab_submit(p->job->gl, &(ab_draw_desc){.mode = GL_POINTS, .first = first, .count = count});
}

static void end(plot *p)
{
    ab_gl *gl = p->job->gl;
    ab_host_reset_packing(&p->job->host);
    GL(gl, ReadPixels)(0, 0, WIDTH, p->height, GL_RGBA, GL_UNSIGNED_BYTE, p->pixels);
    gl->counters.read_backs++;
    gl->counters.bytes_read_back += (uint64_t)p->height * WIDTH * 4;
    gl->counters.stalls++;

    ab_attribute_write(&p->job->host, &p->counter);
    ab_gl_viewport(gl, p->viewport);
    ab_host_restore(&p->job->host, p->mark);
}

ab_result ab_plot_positions(ab_job *job, ab_variant *variant, float *positions, ab_error *error)
{
    const ab_assembly *assembly = &job->assembly;
    const ab_vertex_run *last = &assembly->runs[assembly->run_count - 1];
    const uint32_t stride = variant->key.point_size ? 5 : 4;
    const uint32_t instances = ab_job_instances(job);
    const int32_t base = job->desc->base_vertex;
    plot p = {.job = job, .count = (size_t)assembly->position_count * instances * stride};
    ab_job_use(job, variant);
    AB_TRY(begin(&p, (size_t)((int64_t)last->first + last->count + base), variant->count_location,
                 error));
    if (instances > 1) {
        ab_instancing_read(job->gl, &job->instancing);
    }

    int64_t pixel = 0;
    for (const ab_vertex_run *run = assembly->runs; run <= last; run++) {
        const int32_t first = (int32_t)run->first + base;
        for (uint32_t instance = 0; instance < instances; instance++) {
            ab_job_select_instance(job, instance);
            for (uint32_t component = 0; component < stride; component++) {
                ab_job_set_internal(job, AB_INTERNAL_SELECT, (GLint)component);
                draw(&p, variant->locations[AB_INTERNAL_PLOT], first, (int32_t)run->count, stride,
                     pixel + component - (int64_t)first * stride);
            }
            pixel += (int64_t)run->count * stride;
        }
    }
    ab_job_select_instance(job, 0);
    end(&p);

    for (size_t i = 0; i < p.count; i++) {
        const uint8_t *bytes = p.pixels + i * 4;
        const uint32_t bits = bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                              (uint32_t)bytes[3] << 24;
        memcpy(&positions[i], &bits, sizeof bits);
    }
    return AB_OK;
}

static ab_result link_byte_plotter(ab_context *context, const char *vertex, const char *fragment,
                                   ab_error *error)
{
    ab_gl *gl = &context->gl;
    GLuint shader = 0;
    AB_TRY(ab_compile(context, GL_VERTEX_SHADER, vertex, &shader, error));
    const ab_result result =
        ab_program_begin(context, shader, fragment, &context->byte_plotter, error);
    GL(gl, DeleteShader)(shader);
    AB_TRY(result);
    GL(gl, BindAttribLocation)(context->byte_plotter, 0, AB_ATTRIBUTE_COUNT);
    GL(gl, BindAttribLocation)(context->byte_plotter, 1, AB_ATTRIBUTE_BYTES);
    return ab_link(context, &context->byte_plotter, error);
}

static ab_result make_byte_plotter(ab_context *context, ab_error *error)
{
    ab_text text = {.heap = &context->heap};
    ab_write_byte_plotter(&text);
    char *vertex = ab_text_finish(&text);
    ab_write_capture_fragment(&text, (ab_glsl_version){100, true}, AB_WRAP_PLOT);
    char *fragment = ab_text_finish(&text);
    const ab_result result = vertex != NULL && fragment != NULL
                                 ? link_byte_plotter(context, vertex, fragment, error)
                                 : AB_FAIL_MEMORY(error, "the shader that reads indices");
    ab_release(&context->heap, vertex);
    ab_release(&context->heap, fragment);
    return result;
}

/* The index buffer is read as a vertex attribute, an index to a pixel. */
ab_result ab_plot_indices(ab_job *job, void *indices, ab_error *error)
{
    ab_context *context = job->context;
    ab_gl *gl = job->gl;
    if (context->byte_plotter == 0) {
        AB_TRY(make_byte_plotter(context, error));
    }
    plot p = {.job = job, .count = (size_t)job->desc->count};
    ab_host_use_program(&job->host, context->byte_plotter);
    AB_TRY(begin(&p, p.count, 0, error));

    const uint32_t size = ab_index_size(job->desc->index_type);
    const ab_attribute original = ab_attribute_read(gl, 1);
    ab_attribute_write(&job->host,
                       &(ab_attribute){.location = 1,
                                       .enabled = true,
                                       .size = (GLint)size,
                                       .type = GL_UNSIGNED_BYTE,
                                       .buffer = ab_gl_name(gl, GL_ELEMENT_ARRAY_BUFFER_BINDING),
                                       .pointer = (uintptr_t)job->desc->indices});
    const GLint location = GL_GET(gl, GetUniformLocation)(context->byte_plotter, AB_UNIFORM_PLOT);
    draw(&p, location, 0, job->desc->count, 1, 0);
    ab_attribute_write(&job->host, &original);
    end(&p);

    for (size_t i = 0; i < p.count; i++) {
        memcpy((uint8_t *)indices + i * size, p.pixels + i * 4, size);
    }
    return AB_OK;
}
