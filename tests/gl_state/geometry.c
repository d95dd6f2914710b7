/* A scene's vertices, indices and draw call. */
#include "scene.h"

#include <math.h>
#include <string.h>

enum {
    COUNT = 24, /* which every mode's primitives divide */
    POSITIONS = 0,
    OFFSETS = 1,
    INDICES = 2
};

static float between(scene *self, double low, double high)
{
    return (float)reference_random_between(&self->random, low, high);
}

static int below(scene *self, int limit)
{
    return reference_random_below(&self->random, limit);
}

static float pixel_centre(scene *self, int size)
{
    return ((float)below(self, size) + 0.5F) / (float)size * 2 - 1;
}

/* GL defines only convex quads and polygons. A strip runs round a ring, and then over itself. */
static void place_convex(scene *self, int index, float position[4])
{
    const GLenum mode = self->draw.mode;
    const int around = mode == GL_QUADS ? 4 : COUNT;
    const float turn =
        6.2832F * (float)(mode == GL_QUAD_STRIP ? index / 2 * 3 : index) / (float)around;
    const float radius = mode == GL_QUAD_STRIP && index % 2 ? 0.3F : 0.7F;
    const int quad = mode == GL_QUADS ? index / 4 : 0;
    position[0] = radius * cosf(turn + (float)quad) + 0.05F * (float)quad;
    position[1] = radius * sinf(turn + (float)quad) - 0.04F * (float)quad;
}

static void place_vertex(scene *self, int index, float position[4])
{
    const int layout = self->with.layout;
    const float w = layout != PERSPECTIVE  ? 1
                    : below(self, 10) == 0 ? between(self, -1, -0.1)
                                           : between(self, 0.3, 3);
    const double reach = layout == PERSPECTIVE ? 1.3 : 0.95;
    for (int i = 0; i < 3; i++) {
        position[i] = between(self, -reach, reach) * w;
    }
    position[3] = w;
    if (self->draw.mode >= GL_QUADS) {
        place_convex(self, index, position);
    } else if (layout == PIXEL_CENTRES) {
        position[0] = pixel_centre(self, self->with.width);
        position[1] =
            index % 3 == 1 ? self->vertices[index - 1][1] : pixel_centre(self, self->with.height);
    } else if (layout == NEAR_FIRST) {
        const int triangle = index / 3;
        position[0] = index % 3 == 1 ? 0.9F : -0.9F;
        position[1] = index % 3 == 2 ? 0.9F : -0.9F;
        position[2] = -0.8F + 0.1F * (float)triangle;
    }
}

static void make_indices(scene *self)
{
    const settings *with = &self->with;
    const uint32_t restart =
        with->restart == GL_PRIMITIVE_RESTART_FIXED_INDEX ? UINT32_MAX : RESTART_INDEX;
    const bool ordered = self->draw.mode >= GL_QUADS || with->layout == NEAR_FIRST;
    for (int i = 0; i < COUNT; i++) {
        uint32_t index = ordered ? (uint32_t)i : (uint32_t)below(self, COUNT);
        index = with->restart && (ordered ? i == 11 : i % 9 == 7) ? restart : index;
        memcpy((char *)self->indices + (size_t)(i * with->index_size), &index,
               (size_t)with->index_size);
    }
    self->draw.index_type = with->index_size == 1   ? GL_UNSIGNED_BYTE
                            : with->index_size == 2 ? GL_UNSIGNED_SHORT
                                                    : GL_UNSIGNED_INT;
    self->draw.base_vertex = with->base_vertex;
}

/* Returns the address that GL is then given for the data. */
static uintptr_t supply(scene *self, GLenum target, int which, const void *data, size_t size)
{
    const int arrays = self->with.arrays;
    const GLbitfield flags =
        arrays == MAPPED_BUFFERS ? GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT : 0;
    glBindBuffer(target, arrays == CLIENT_MEMORY ? 0 : self->buffers[which]);
    if (arrays == IMMUTABLE_BUFFERS || arrays == MAPPED_BUFFERS) {
        (driver.es ? (PFNGLBUFFERSTORAGEPROC)headless_load("glBufferStorageEXT")
                   : glBufferStorage)(target, (GLsizeiptr)size, data, flags);
    } else if (arrays != CLIENT_MEMORY) {
        glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
    }
    if (arrays == MAPPED_BUFFERS) {
        assert_non_null(glMapBufferRange(target, 0, (GLsizeiptr)size, flags));
    }
    return arrays == CLIENT_MEMORY ? (uintptr_t)data : 0;
}

static void point_attribute(scene *self, GLuint location, GLint size, GLsizei stride,
                            uintptr_t address, GLuint divisor)
{
    glEnableVertexAttribArray(location);
    if (self->with.arrays != VERTEX_BINDINGS) {
        glVertexAttribPointer(location, size, GL_FLOAT, GL_FALSE, stride, (const void *)address);
        if (divisor != 0) {
            glVertexAttribDivisor(location, divisor);
        }
        return;
    }
    const GLuint binding = location < 2 ? 5 : location + 4;

    /* With a divisor above 1, ANGLE drops the relative offset, in plain GL too. */
    const GLuint relative = divisor > 1 ? 0 : (GLuint)address;
    glVertexAttribFormat(location, size, GL_FLOAT, GL_FALSE, relative);
    glVertexAttribBinding(location, binding);
    glBindVertexBuffer(binding, self->buffers[location < 2 ? POSITIONS : OFFSETS],
                       (GLintptr)(address - relative), stride);
    glVertexBindingDivisor(binding, divisor);
}

/* The vertex array keeps the buffers alive, as long as it is not bound when they are deleted. */
static void delete_buffers(scene *self, GLuint array)
{
    glBindVertexArray(0);
    glDeleteBuffers(3, self->buffers);
    for (int i = 0; i < 3 && self->with.arrays == REUSED_NAMES; i++) {
        /* Outside the core profile, binding a free name makes a buffer of it. */
        glBindBuffer(GL_ARRAY_BUFFER, self->buffers[i]);
        glBufferData(GL_ARRAY_BUFFER, sizeof(self->indices), self->vertices, GL_STATIC_DRAW);
    }
    glBindVertexArray(array);
}

static void set_arrays(scene *self)
{
    const settings *with = &self->with;
    GLuint array = 0;
    if (driver_at_least(30, 30) && with->arrays != CLIENT_MEMORY) {
        glGenVertexArrays(1, &array);
    }
    if (driver_at_least(30, 30)) {
        glBindVertexArray(array);
    }
    glGenBuffers(3, self->buffers);
    const uintptr_t vertices =
        supply(self, GL_ARRAY_BUFFER, POSITIONS, self->vertices, sizeof(self->vertices));
    point_attribute(self, 0, 4, sizeof(self->vertices[0]), vertices, 0);
    point_attribute(self, 1, 4, sizeof(self->vertices[0]), vertices + sizeof(float[4]), 0);

    const uintptr_t offsets =
        supply(self, GL_ARRAY_BUFFER, OFFSETS, self->offsets, sizeof(self->offsets));
    for (GLuint i = 0; i < 2; i++) {
        const int divisor = i == 0 ? with->divisors % 10 : with->divisors / 10;
        glVertexAttrib2f(2 + i, 0, 0);
        if (divisor != 0) {
            point_attribute(self, 2 + i, 2, sizeof(self->offsets[0]),
                            offsets + i * sizeof(self->offsets[0]), (GLuint)divisor);
        }
    }
    const uintptr_t indices =
        supply(self, GL_ELEMENT_ARRAY_BUFFER, INDICES, self->indices, sizeof(self->indices));
    self->draw.indices = with->index_size ? (const void *)indices : NULL;
    if (with->arrays >= DELETED_BUFFERS) {
        delete_buffers(self, array);
    }
}

/* One rectangle serves as the bound of every primitive. */
static void give_bounds(scene *self)
{
    static ab_rect bounds[COUNT];
    self->draw.bound_count = self->draw.mode == GL_QUADS ? COUNT / 4 : COUNT / 3;
    self->draw.bounds = bounds;
    for (int i = 0; i < COUNT; i++) {
        bounds[i] = (ab_rect){0, 0, self->with.width, self->with.height};
    }
}

void scene_create_arrays(scene *self)
{
    const settings *with = &self->with;
    self->draw = (ab_draw_desc){.mode = (GLenum)with->mode - 1,
                                .count = COUNT,
                                .instance_count = with->instances,
                                .no_overlap = with->hint == NO_OVERLAP};
    const bool ordered = self->draw.mode >= GL_QUADS || with->layout == NEAR_FIRST;
    for (int i = 0; i < VERTEX_COUNT; i++) {
        place_vertex(self, i, self->vertices[i]);
        for (int channel = 4; channel < 8; channel++) {
            self->vertices[i][channel] = between(self, 0, 1);
        }
    }
    for (int i = 0; i < 16; i++) {
        self->offsets[i / 2][i % 2] = between(self, -0.15, 0.15);
    }
    if (with->index_size != 0) {
        make_indices(self);
    } else {
        self->draw.first = ordered ? 0 : below(self, VERTEX_COUNT - COUNT + 1);
    }
    if (with->hint == BOUNDS) {
        give_bounds(self);
    }
    set_arrays(self);
    context_expect_no_error();
}
