#include "backend/draw/readback.h"

#include "backend/draw/checks.h"
#include "backend/programs/compile.h"
#include "fallback/shader/wrap.h"

#include <string.h>

enum {
    ROLE = AB_MAX_TARGETS,
    WIDTH = 1024,
    MAX_PLANES = 16,
    MAX_VALUES = 1 << 23 /* a float holds half of each whole number below this */
};

typedef struct readback {
    ab_job *job;
    uint32_t mark;

    ab_attribute counter; /* as the host had it */
    size_t count;
    int32_t height;
    uint8_t *pixels;
} readback;

/* Fills the counting buffer up to `end`, unless it already reaches. */
static ab_result bind_counting_buffer(ab_job *job, size_t end, ab_error *error)
{

    float *values = NULL;
    if (job->device->scratch.buffer_sizes[AB_BUFFER_COUNTING] < end * sizeof(float)) {
        end += end / 2;
        values = ab_job_reserve(job, AB_MEMORY_TEMPORARY, end, sizeof(float));
        if (values == NULL) {
            return AB_FAIL_MEMORY(error, "numbering the vertices");
        }
        for (size_t i = 0; i < end; i++) {
            values[i] = (float)i;
        }
    }
    return ab_scratch_buffer(job->host, AB_BUFFER_COUNTING, GL_ARRAY_BUFFER, end * sizeof(float),
                             values, error);
}

static void draw_plain_points(ab_job *job)
{
    ab_host *host = job->host;
    const ab_gl *gl = job->gl;
    ab_host_set_switch(host, GL_SCISSOR_TEST, false);
    if (gl->has[AB_HAS_VERSION_3]) {
        ab_host_set_switch(host, GL_RASTERIZER_DISCARD, false);
    }
    if (!gl->es) {
        ab_host_set_switch(host, GL_PROGRAM_POINT_SIZE, true);
    }
    const GLint planes =
        gl->has[AB_HAS_CLIP_DISTANCES] ? ab_host_integer(host, GL_MAX_CLIP_DISTANCES) : 0;
    for (GLint plane = 0; plane < planes && plane < MAX_PLANES; plane++) {
        ab_host_set_switch(host, GL_CLIP_DISTANCE0 + (GLenum)plane, false);
    }
    if (gl->compatibility) {
        ab_host_set_switch(host, GL_POINT_SMOOTH, false);
        ab_host_set_switch(host, GL_ALPHA_TEST, false);
    }

    /* Mesa turns a new pattern the right way up for the first framebuffer that is drawn to, which
     * would be ours, and keeps it so until the pattern changes. */
    if (gl->has[AB_HAS_STIPPLE] && job->targets->framebuffer == 0 &&
        ab_host_enabled(host, GL_POLYGON_STIPPLE)) {
        ab_host_clear_stipple(host);
    }
    ab_device_set_fixed(job->device, &(ab_fixed_state){.slots = 1});
}

/* Refuses an attribute that is needed, and could not be given back to the host. */
static ab_result check_attribute(ab_job *job, const ab_attribute *attribute, ab_error *error)
{
    if (ab_host_can_restore_attribute(job->host, attribute)) {
        return AB_OK;
    }
    return AB_FAIL(
        error, AB_ERROR_UNSUPPORTED_DRAW,
        "without transform feedback, finding overlaps takes attribute %u, which shares its "
        "binding or has a deleted buffer: give `bounds` or `no_overlap`",
        attribute->location);
}

static ab_result check_points(const readback *pass, size_t end, ab_error *error)
{
    ab_job *job = pass->job;
    if (pass->count > MAX_VALUES || end > MAX_VALUES / 8) {
        return AB_FAIL(error, AB_ERROR_LIMIT,
                       "without transform feedback, overlaps are found among the first million "
                       "vertices only: give `bounds` or `no_overlap`");
    }
    if (job->gl->compatibility && ab_host_float(job->host, GL_POINT_SIZE_MIN) > 1.0F) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "without transform feedback, finding overlaps draws single pixels, and "
                       "GL_POINT_SIZE_MIN is above 1: give `bounds` or `no_overlap`");
    }
    return check_attribute(job, &pass->counter, error);
}

/* A vertex that is clipped or culled draws no pixel. Its position then reads as NaN, which the
 * analysis takes to be anywhere. */
static void fill_with_nan(const readback *pass, const ab_texture *texture)
{
    ab_job *job = pass->job;
    memset(pass->pixels, 0xFF, (size_t)pass->height * WIDTH * 4);
    ab_host_bind_texture(job->host, 0, GL_TEXTURE_2D, texture->name, 0);
    ab_host_reset_unpacking(job->host);
    GL(job->gl, TexSubImage2D)
    (GL_TEXTURE_2D, 0, 0, 0, WIDTH, pass->height, GL_RGBA, GL_UNSIGNED_BYTE, pass->pixels);
}

/* Sets up for `pass->count` pixels, from vertices numbered below `end`. */
static ab_result begin(readback *pass, size_t end, GLuint counter, ab_error *error)
{
    ab_job *job = pass->job;
    ab_host *host = job->host;
    pass->counter = ab_host_attribute(host, counter);
    AB_TRY(check_points(pass, end, error));
    AB_TRY(bind_counting_buffer(job, end, error));
    pass->height = (int32_t)((pass->count + WIDTH - 1) / WIDTH);
    pass->pixels = ab_job_reserve(job, AB_MEMORY_TEMPORARY, (size_t)pass->height, WIDTH * 4);
    if (pass->pixels == NULL) {
        return AB_FAIL_MEMORY(error, "reading the vertices back");
    }

    /* Making the texture takes unit 0, which the vertex shader may sample. */
    pass->mark = host->count;
    ab_texture_request request = {.role = ROLE, .width = WIDTH, .height = pass->height};
    ab_texture_format_for(job->gl, &(ab_surface){{8, 8, 8, 8}, AB_STORAGE_UNORM}, &request.format);
    const ab_texture *texture = NULL;
    AB_TRY(ab_scratch_texture(host, 0, &request, &texture, error));
    fill_with_nan(pass, texture);
    ab_host_restore(host, pass->mark);

    ab_host_bind_draw_framebuffer(host, texture->framebuffer);
    ab_host_bind_read_framebuffer(host, texture->framebuffer);
    ab_host_set_viewport(host, WIDTH, (uint32_t)pass->height);
    draw_plain_points(job);
    ab_warn_of_query(job, true);
    ab_host_set_attribute(
        host, &(ab_attribute){.location = counter,
                              .enabled = true,
                              .size = 1,
                              .type = GL_FLOAT,
                              .buffer.name = host->scratch->buffers[AB_BUFFER_COUNTING]});
    return AB_OK;
}

/* Vertex n goes to pixel n * step + offset. */
static void draw(const readback *pass, GLint location, int32_t first, int32_t count, uint32_t step,
                 int64_t offset)
{
    const float height = (float)(pass->job->viewport[3] < 0.0F ? -pass->height : pass->height);
    const float values[4] = {(float)step, (float)offset, (float)WIDTH, height};
    GL(pass->job->gl, Uniform4fv)(location, 1, values);
    ab_job_submit(pass->job, &(ab_draw_desc){.mode = GL_POINTS, .first = first, .count = count});
}

static void end(readback *pass)
{
    ab_gl *gl = pass->job->gl;
    ab_host_reset_packing(pass->job->host);
    GL(gl, ReadPixels)(0, 0, WIDTH, pass->height, GL_RGBA, GL_UNSIGNED_BYTE, pass->pixels);
    gl->counters.read_backs++;
    gl->counters.bytes_read_back += (uint64_t)pass->height * WIDTH * 4;
    gl->counters.stalls++;

    ab_host_set_attribute(pass->job->host, &pass->counter);

    ab_host_restore(pass->job->host, pass->mark);
}

ab_result ab_read_positions_as_pixels(ab_job *job, ab_variant *variant, float *positions,
                                      ab_error *error)
{
    const ab_assembly *assembly = &job->assembly;
    const ab_vertex_run *last = &assembly->runs[assembly->run_count - 1];
    const uint32_t stride = variant->key.point_size ? 5 : 4;
    const uint32_t instances = ab_job_instances(job);
    const int32_t base = job->desc->base_vertex;
    readback pass = {.job = job, .count = (size_t)assembly->position_count * instances * stride};
    AB_TRY(ab_job_prepare_instances(job, error));
    ab_job_use(job, variant);
    AB_TRY(begin(&pass, (size_t)((int64_t)last->first + last->count + base),
                 variant->count_location, error));

    int64_t pixel = 0;
    for (const ab_vertex_run *run = assembly->runs; run <= last; run++) {
        const int32_t first = (int32_t)run->first + base;
        for (uint32_t instance = 0; instance < instances; instance++) {
            ab_job_select_instance(job, instance);
            for (uint32_t component = 0; component < stride; component++) {
                ab_job_set_internal(job, AB_INTERNAL_SELECT, (GLint)component);
                draw(&pass, variant->locations[AB_INTERNAL_READBACK], first, (int32_t)run->count,
                     stride, pixel + component - (int64_t)first * stride);
            }
            pixel += (int64_t)run->count * stride;
        }
    }
    ab_job_select_instance(job, 0);
    end(&pass);

    for (size_t i = 0; i < pass.count; i++) {
        const uint8_t *bytes = pass.pixels + i * 4;
        const uint32_t bits = bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                              (uint32_t)bytes[3] << 24;
        memcpy(&positions[i], &bits, sizeof bits);
    }
    return AB_OK;
}

static ab_result link_index_program(ab_device *device, const char *vertex, const char *fragment,
                                    GLuint *program, ab_error *error)
{
    ab_gl *gl = &device->gl;
    GLuint shader = 0;
    AB_TRY(ab_compile(device, GL_VERTEX_SHADER, vertex, &shader, error));
    const ab_result result = ab_program_begin(device, shader, fragment, program, error);
    GL(gl, DeleteShader)(shader);
    AB_TRY(result);
    GL(gl, BindAttribLocation)(*program, 0, AB_ATTRIBUTE_COUNT);
    GL(gl, BindAttribLocation)(*program, 1, AB_ATTRIBUTE_BYTES);
    return ab_link(device, program, error);
}

static ab_result make_index_program(ab_device *device, GLuint *program, ab_error *error)
{
    ab_text text = {.heap = &device->heap};
    ab_write_index_readback(&text);
    char *vertex = ab_text_finish(&text);
    ab_write_capture_fragment(&text, (ab_glsl_version){100, true}, AB_WRAP_READBACK);
    char *fragment = ab_text_finish(&text);
    const ab_result result = vertex != NULL && fragment != NULL
                                 ? link_index_program(device, vertex, fragment, program, error)
                                 : AB_FAIL_MEMORY(error, "the shader that reads indices");
    ab_release(&device->heap, vertex);
    ab_release(&device->heap, fragment);
    return result;
}

/* The index buffer is read as a vertex attribute, an index to a pixel. */
ab_result ab_read_indices_as_pixels(ab_job *job, void *indices, ab_error *error)
{

    ab_host *host = job->host;
    GLuint *program = &job->memory->index_program;
    if (!ab_host_can_rebind_indices(host)) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "the index buffer has been deleted, and ES 2.0 can read it only by its "
                       "name: keep it, or give `no_overlap`");
    }
    const ab_attribute original = ab_host_attribute(host, 1);
    AB_TRY(check_attribute(job, &original, error));
    if (*program == 0) {
        AB_TRY(make_index_program(job->device, program, error));
    }
    readback pass = {.job = job, .count = (size_t)job->desc->count};
    ab_host_use_program(host, *program);
    AB_TRY(begin(&pass, pass.count, 0, error));

    const uint32_t size = ab_index_size(job->desc->index_type);
    ab_host_set_attribute(
        host, &(ab_attribute){.location = 1,
                              .enabled = true,
                              .size = (GLint)size,
                              .type = GL_UNSIGNED_BYTE,
                              .buffer = ab_host_bound_buffer(host, GL_ELEMENT_ARRAY_BUFFER),
                              .pointer = (uintptr_t)job->desc->indices});
    draw(&pass, ab_uniform_location(job->gl, *program, AB_UNIFORM_READBACK), 0, job->desc->count, 1,
         0);
    ab_host_set_attribute(host, &original);
    end(&pass);

    for (size_t i = 0; i < pass.count; i++) {
        memcpy((uint8_t *)indices + i * size, pass.pixels + i * 4, size);
    }
    return AB_OK;
}
