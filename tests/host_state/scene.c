#include "scene.h"

#include "host.h"

#include <stdlib.h>
#include <string.h>

enum {
    QUAD_SIZE = 8,
    CORNERS = 6,
    RESTART = 0xFFFF,
    SHARED_BINDING = 9,
    HEADER = 16 /* of an allocation, which keeps its size there */
};

typedef struct vertex {
    float position[2];
    float color[4];
    float offset[2];
} vertex;

/* Premultiplied bytes. */
static const int colors[SCENE_QUADS][4] = {{100, 40, 20, 128}, {30, 90, 60, 200}, {10, 20, 70, 77}};
static const int places[SCENE_QUADS][2] = {{1, 1}, {4, 3}, {7, 6}};

/* The list, then the strips. */
static const uint16_t indices[] = {0,       1,  2,  3,  4,  5,       6,  7,  8,  9, 10,
                                   11,      12, 13, 14, 15, 16,      17, 0,  1,  2, 5,
                                   RESTART, 6,  7,  8,  11, RESTART, 12, 13, 14, 17};

static void *allocate(void *user, size_t size)
{
    scene_heap *heap = user;
    heap->largest = size > heap->largest ? size : heap->largest;
    if (++heap->allocations == heap->failing || size > (size_t)256 << 20) {
        return NULL;
    }
    char *block = malloc(size + HEADER);
    memcpy(block, &size, sizeof(size));
    heap->blocks++;
    heap->bytes += size;
    return memset(block + HEADER, 0xA5, size);
}

static void release(void *user, void *memory)
{
    scene_heap *heap = user;
    char *block = (char *)memory - HEADER;
    size_t size = 0;
    memcpy(&size, block, sizeof(size));
    heap->blocks--;
    heap->bytes -= size;
    free(block);
}

ab_state parse_state(const char *text)
{
    ab_state state;
    ab_error error;
    if (ab_state_parse(text, &state, &error) != AB_OK) {
        fail_with("%s: %s", text, error.message);
    }
    return state;
}

static void write_shaders(scene *self)
{
    const driver_info real = driver;
    if (self->desc.glsl != 0) {
        driver.glsl = self->desc.glsl;
        driver.version = driver.glsl < 300 ? 20 : driver.version;
    }
    shader_begin_vertex(&self->vertex);
    shader_append(&self->vertex,
                  "IN vec2 position;\nIN vec4 color;\nIN vec2 offset;\nOUT vec4 shade;\n"
                  "uniform float zoom;\n"
                  "void main() {\n"
                  "    shade = color;\n"
                  "    gl_Position = vec4((position + offset) * zoom - 1.0, 0.0, 1.0);\n"
                  "}\n");
    const bool dual = strstr(self->desc.state, "Src1") != NULL;
    shader_begin_fragment(
        &self->fragment, &(shader_outputs){.count = self->desc.outputs, .second_at_index_1 = dual});
    shader_append(&self->fragment, "IN vec4 shade;\nuniform vec4 tint;\nuniform sampler2D white;\n"
                                   "void main() {\n"
                                   "    vec4 value = shade * tint * TEXTURE(white, vec2(0.5));\n");
    for (int slot = 0; slot < self->desc.outputs; slot++) {
        shader_append(&self->fragment, "    color%d = value.%s;\n", slot, slot ? "bgra" : "rgba");
    }
    shader_append(&self->fragment, "%s}\n", dual ? "    second = value;\n" : "");
    driver = real;
}

static void create_geometry(scene *self)
{
    static const int corners[CORNERS][2] = {{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}};
    vertex vertices[SCENE_QUADS * CORNERS];
    for (int i = 0; i < SCENE_QUADS * CORNERS; i++) {
        const int quad = i / CORNERS;
        for (int axis = 0; axis < 2; axis++) {
            vertices[i].position[axis] = (float)(corners[i % CORNERS][axis] * QUAD_SIZE);
            vertices[i].offset[axis] = (float)places[quad][axis];
        }
        for (int channel = 0; channel < 4; channel++) {
            vertices[i].color[channel] = (float)colors[quad][channel] / 255.0F;
        }
    }
    _Static_assert(sizeof vertices == sizeof self->vertices, "they are the same");
    memcpy(self->vertices, vertices, sizeof vertices);
    glGenBuffers(2, self->buffers);
    glBindBuffer(GL_ARRAY_BUFFER, self->buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof(vertices), vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, self->buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof(indices), indices, GL_STATIC_DRAW);
}

static pixel *new_image(const scene *self)
{
    const target_desc *desc = &self->target.desc;
    return format_new_image(self->desc.format, desc->width * desc->height, NULL);
}

/* The index in the target of one of the scene's pixels. */
static int in_corner(const scene *self, int index)
{
    const target_desc *desc = &self->target.desc;
    return (desc->height - SCENE_SIZE + index / SCENE_SIZE + 1) * desc->width - SCENE_SIZE +
           index % SCENE_SIZE;
}

static void look_at_corner(const scene *self)
{
    const target_desc *desc = &self->target.desc;
    glViewport(desc->width - SCENE_SIZE, desc->height - SCENE_SIZE, SCENE_SIZE, SCENE_SIZE);
}

/* Opaque, so that any colour is premultiplied; and alike in all samples, so the resolve is exact.
 */
static void fill_target(scene *self)
{
    const reference_format *stored = &formats[self->desc.format].stored;
    reference_random random = {7 + self->fills++};
    pixel *whole = new_image(self);
    for (int slot = 0; slot < self->desc.targets; slot++) {
        for (int i = 0; i < SCENE_PIXELS; i++) {
            double *channels = self->expected[slot][i].channels;
            reference_random_pixel(&random, stored, channels);
            channels[3] = reference_encode(stored, 3, 1.0);
            whole[in_corner(self, i)] = self->expected[slot][i];
        }
        target_write(&self->target, slot, EVERY_SAMPLE, whole);
    }
    free(whole);
    memset(self->allowance, 0, sizeof(self->allowance));
    look_at_corner(self);
}

static void create_target(scene *self)
{
    const scene_desc *desc = &self->desc;
    const format_id format = desc->format;
    self->target = target_create((target_desc){.count = desc->targets,
                                               .formats = {format, format, format},
                                               .samples = desc->samples,
                                               .renderbuffers = desc->renderbuffers});
    fill_target(self);
    if (desc->gap) {
        glDrawBuffers(3, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_NONE, GL_COLOR_ATTACHMENT2});
    }
    if (desc->srgb_off) {
        glDisable(GL_FRAMEBUFFER_SRGB);
    }
}

void scene_prepare(scene *self, const scene_desc *desc)
{
    memset(self, 0, sizeof(*self));
    self->desc = *desc;
    self->desc.state = desc->state ? desc->state : ALPHA_BLEND;
    self->desc.targets = desc->targets ? desc->targets : 1;
    self->desc.outputs = desc->outputs ? desc->outputs : self->desc.targets;
    self->state = parse_state(self->desc.state);
    self->cutoff = desc->alpha_test ? 0.4F : 0.0F;
    write_shaders(self);

    host_reset();
    if (driver_at_least(30, 30)) {
        glGenVertexArrays(1, &self->vertex_array);
        glBindVertexArray(self->vertex_array);
    }
    create_target(self);
    create_geometry(self);
    scene_set_shape(self, SHAPE_ARRAYS);
    glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &self->unit);
    glActiveTexture(GL_TEXTURE0 + (GLenum)--self->unit);
    self->texture = format_create_texture(FORMAT_RGBA8, 1, 1, &(pixel){{255, 255, 255, 255}});
    glActiveTexture(GL_TEXTURE0);
    assert_no_gl_error();
    if (!desc->unrecorded) {
        recorder_start(&desc->shown);
    }
}

static void count_warning(void *user, ab_log_level level, const char *message)
{
    (void)message;
    ((scene *)user)->warnings += level == AB_LOG_WARNING;
}

ab_context_desc scene_context_desc(scene *self)
{
    return (ab_context_desc){.load = self->desc.unrecorded ? driver_load : recorder_load,
                             .allocator = {allocate, release, &self->heap},
                             .log = self->desc.logs ? count_warning : NULL,
                             .user = self,
                             .disable = self->desc.disable,
                             .quirks = self->desc.quirks,
                             .watch_targets = self->desc.watch_targets};
}

ab_pipeline_desc scene_pipeline_desc(scene *self)
{
    return (ab_pipeline_desc){.state = &self->state,
                              .vertex = self->vertex.text,
                              .fragment = self->fragment.text,
                              .attributes = shader_attributes,
                              .alpha_test = self->desc.alpha_test,
                              .alpha_cutoff = self->cutoff,
                              .allow_approximation = self->desc.approximate,
                              .route = self->desc.automatic ? AB_ROUTE_AUTO : self->desc.route};
}

ab_result scene_create_context(scene *self)
{
    const ab_context_desc desc = scene_context_desc(self);
    return ab_context_create(&desc, &self->context, &self->error);
}

ab_result scene_create_pipeline(scene *self)
{
    const ab_pipeline_desc desc = scene_pipeline_desc(self);
    return ab_pipeline_create(self->context, &desc, &self->pipeline, &self->error);
}

void scene_set_uniforms(const scene *self, GLuint program)
{
    glUniform1f(glGetUniformLocation(program, "zoom"), 2.0F / SCENE_SIZE);
    glUniform4f(glGetUniformLocation(program, "tint"), 1, 1, 1, 1);
    glUniform1i(glGetUniformLocation(program, "white"), self->unit);
}

void scene_bind(scene *self)
{
    assert_int_equal(ab_bind(self->context, self->pipeline), AB_OK);
    scene_set_uniforms(self, ab_pipeline_program(self->pipeline));
}

void scene_open(scene *self, const scene_desc *desc)
{
    scene_prepare(self, desc);
    assert_ok(scene_create_context(self), &self->error);
    assert_ok(scene_create_pipeline(self), &self->error);
    scene_bind(self);
}

void scene_close(scene *self)
{
    ab_context_destroy(self->context);
    glUseProgram(0);
    target_destroy(&self->target);
    glDeleteTextures(1, &self->texture);
    glDeleteBuffers(2, self->buffers);
    if (self->vertex_array != 0) {
        glDeleteVertexArrays(1, &self->vertex_array);
    }
    assert_no_gl_error();
    assert_int_equal(self->heap.blocks, 0);
    if (!self->desc.unrecorded) {
        recorder_expect_valid_use();
        assert_int_equal(recorder.objects, 0);
    }
}

bool scene_has_shape(scene_shape shape)
{
    if (shape == SHAPE_VERTEX_BINDINGS) {
        return driver_at_least(43, 31) ||
               (driver_at_least(33, 0) && driver_has("GL_ARB_vertex_attrib_binding"));
    }
    return shape <= SHAPE_INDEXED || driver_at_least(33, 30);
}

/* Bindings that are not the attributes' own numbers, and one of them shared. glad leaves these
 * functions out where only the extension has them. */
static void use_vertex_bindings(const scene *self)
{
    const PFNGLVERTEXATTRIBFORMATPROC format =
        (PFNGLVERTEXATTRIBFORMATPROC)driver_load("glVertexAttribFormat");
    const PFNGLVERTEXATTRIBBINDINGPROC bind =
        (PFNGLVERTEXATTRIBBINDINGPROC)driver_load("glVertexAttribBinding");
    const PFNGLBINDVERTEXBUFFERPROC source =
        (PFNGLBINDVERTEXBUFFERPROC)driver_load("glBindVertexBuffer");
    const PFNGLVERTEXBINDINGDIVISORPROC divide =
        (PFNGLVERTEXBINDINGDIVISORPROC)driver_load("glVertexBindingDivisor");
    format(1, 4, GL_FLOAT, GL_FALSE, 0);
    format(2, 2, GL_FLOAT, GL_FALSE, offsetof(vertex, offset) - offsetof(vertex, color));
    bind(1, SHARED_BINDING);
    bind(2, SHARED_BINDING);
    source(SHARED_BINDING, self->buffers[0], offsetof(vertex, color), sizeof(vertex) * CORNERS);
    divide(SHARED_BINDING, 1);
}

void scene_set_shape(scene *self, scene_shape shape)
{
    static const size_t offsets[] = {0, offsetof(vertex, color), offsetof(vertex, offset)};
    glBindBuffer(GL_ARRAY_BUFFER, self->buffers[0]);
    for (GLuint location = 0; location < 3; location++) {
        const bool instanced = shape == SHAPE_INSTANCED && location > 0;
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, location == 1 ? 4 : 2, GL_FLOAT, GL_FALSE,
                              (GLsizei)sizeof(vertex) * (instanced ? CORNERS : 1),
                              (const void *)offsets[location]);
        if (scene_has_shape(SHAPE_INSTANCED)) {
            glVertexAttribDivisor(location, instanced);
        }
    }

    ab_draw_desc *draw = &self->draw;
    *draw = (ab_draw_desc){.mode = GL_TRIANGLES, .count = SCENE_QUADS * CORNERS};
    if (shape == SHAPE_INDEXED) {
        draw->index_type = GL_UNSIGNED_SHORT;
    } else if (shape == SHAPE_RESTARTED_STRIPS) {
        draw->mode = GL_TRIANGLE_STRIP;
        draw->index_type = GL_UNSIGNED_SHORT;
        draw->indices = (const void *)(draw->count * sizeof(indices[0]));
        draw->count = (int32_t)COUNT(indices) - draw->count;
        glEnable(driver.es ? GL_PRIMITIVE_RESTART_FIXED_INDEX : GL_PRIMITIVE_RESTART);
        if (!driver.es) {
            glPrimitiveRestartIndex(RESTART);
        }
    } else if (shape != SHAPE_ARRAYS) {
        draw->count = CORNERS;
        draw->instance_count = SCENE_QUADS;
    }
    if (shape == SHAPE_VERTEX_BINDINGS) {
        use_vertex_bindings(self);
    }
}

target scene_swap_target(scene *self, target next)
{
    const target before = self->target;
    assert_int_equal(ab_reset(self->context), AB_OK);
    self->target = next;
    self->desc.format = next.desc.formats[0];
    self->desc.targets = next.desc.count;
    fill_target(self);
    scene_set_shape(self, SHAPE_ARRAYS);
    scene_bind(self);
    return before;
}

bool scene_has(const scene *self, const char *capability)
{
    const ab_capability *each = NULL;
    for (size_t i = 0; (each = ab_context_get_capability(self->context, i)) != NULL; i++) {
        if (strcmp(each->name, capability) == 0) {
            return each->available;
        }
    }
    fail_with("there is no capability %s", capability);
}

void scene_set_state(scene *self, const char *text)
{
    self->state = parse_state(text);
    assert_ok(ab_pipeline_set_state(self->pipeline, &self->state, &self->error), &self->error);
}

static void expect_quad(scene *self, int slot, int quad)
{
    const reference_format *stored =
        &formats[self->desc.srgb_off ? FORMAT_RGBA8 : self->desc.format].stored;
    double source[4];
    for (int channel = 0; channel < 4; channel++) {
        const bool swapped = slot > 0 && channel < 3;
        source[channel] = (float)colors[quad][swapped ? 2 - channel : channel] / 255.0F;
    }
    for (int i = 0; i < QUAD_SIZE * QUAD_SIZE && source[3] >= self->cutoff; i++) {
        const int at =
            (places[quad][1] + i / QUAD_SIZE) * SCENE_SIZE + places[quad][0] + i % QUAD_SIZE;
        reference_blend(&self->state, slot, stored, source, source,
                        self->expected[slot][at].channels);
        for (int channel = 0; channel < 4; channel++) {
            self->allowance[slot][at].channels[channel] +=
                reference_tolerance(&self->state.targets[slot], stored, channel);
        }
    }
}

void scene_expect_quads(scene *self)
{
    for (int slot = 0; slot < self->desc.outputs; slot++) {
        for (int quad = 0; quad < SCENE_QUADS && !(self->desc.gap && slot == 1); quad++) {
            expect_quad(self, slot, self->backwards ? SCENE_QUADS - 1 - quad : quad);
        }
    }
}

ab_result scene_draw(scene *self)
{
    const ab_buffer_data buffers[] = {{self->buffers[0], self->vertices, sizeof self->vertices},
                                      {self->buffers[1], indices, sizeof indices}};
    ab_draw_desc draw = self->draw;
    draw.buffers = buffers;
    draw.buffer_count = self->desc.gives_buffers ? COUNT(buffers) : 0;
    const ab_result result = ab_draw(self->context, &draw, &self->error);
    if (result == AB_OK) {
        scene_expect_quads(self);
    }
    return result;
}

static void read_corner(const scene *self, int slot, pixel *corner)
{
    pixel *whole = new_image(self);
    target_read(&self->target, slot, EVERY_SAMPLE, whole);
    for (int i = 0; i < SCENE_PIXELS; i++) {
        corner[i] = whole[in_corner(self, i)];
    }
    free(whole);
    look_at_corner(self);
}

void scene_check_pixels(scene *self)
{
    const reference_format *stored = &formats[self->desc.format].stored;
    for (int slot = 0; slot < self->desc.targets; slot++) {
        pixel actual[SCENE_PIXELS];
        read_corner(self, slot, actual);
        for (int i = 0; i < SCENE_PIXELS * 4; i++) {
            const double wanted = self->expected[slot][i / 4].channels[i % 4];
            const double found = actual[i / 4].channels[i % 4];
            if (reference_distance(stored, i % 4, wanted, found) >
                self->allowance[slot][i / 4].channels[i % 4]) {
                fail_with("target %d, pixel (%d, %d), channel %d: expected %g, found %g", slot,
                          i / 4 % SCENE_SIZE, i / 4 / SCENE_SIZE, i % 4, wanted, found);
            }
        }
        memcpy(self->expected[slot], actual, sizeof(actual));
    }
    memset(self->allowance, 0, sizeof(self->allowance));
    assert_no_gl_error();
}

void scene_draw_and_check(scene *self)
{
    assert_ok(scene_draw(self), &self->error);
    const ab_route route = ab_pipeline_route(self->pipeline)->route;
    if (self->desc.route != AB_ROUTE_AUTO) {
        assert_string_equal(ab_route_name(route), ab_route_name(self->desc.route));
    }
    scene_check_pixels(self);
}

void scene_apply_and_check(scene *self, const char *state)
{
    self->state = parse_state(state);
    assert_ok(ab_apply(self->context, &self->state, &self->error), &self->error);
    glDrawArrays(GL_TRIANGLES, 0, SCENE_QUADS * CORNERS);
    scene_expect_quads(self);
    scene_check_pixels(self);
}
