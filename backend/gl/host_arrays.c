/* The host's vertex array. */
#include "backend/gl/host.h"

#include <string.h>

static GLint attribute_integer(ab_gl *gl, GLuint location, GLenum name)
{
    GLint value = 0;
    GL_GET(gl, GetVertexAttribiv)(location, name, &value);
    return value;
}

bool ab_host_can_restore_attribute(ab_host *host, const ab_attribute *attribute)
{
    ab_gl *gl = host->gl;
    const GLuint location = attribute->location;
    const GLuint count = gl->has[AB_HAS_VERTEX_BINDINGS] ? (GLuint)gl->max_attributes : 0;
    for (GLuint each = 0; each < count; each++) {
        const GLuint binding = (GLuint)attribute_integer(gl, each, GL_VERTEX_ATTRIB_BINDING);
        if ((binding == location) != (each == location)) {
            return false;
        }
    }
    return ab_host_can_bind_buffer(host, attribute->buffer);
}

/* What a stride of 0 stands for. */
static uintptr_t packed_size(const ab_attribute *attribute)
{
    const uintptr_t count = attribute->size == GL_BGRA ? 4 : (uintptr_t)attribute->size;
    switch (attribute->type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
        return count;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT:
    case GL_HALF_FLOAT_OES:
        return count * 2;
    case GL_DOUBLE:
        return count * 8;
    case GL_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_10F_11F_11F_REV:
        return 4;
    default:
        return count * 4;
    }
}

static uintptr_t real_stride(const ab_attribute *attribute)
{
    return attribute->stride != 0 ? (uintptr_t)attribute->stride : packed_size(attribute);
}

static ab_attribute *find_tracked(const ab_host *host, GLuint location)
{
    ab_tracked_array *array = host->tracked != NULL ? host->tracked->array : NULL;
    return array != NULL && location < AB_MAX_ATTRIBUTES && (array->known >> location & 1U) != 0
               ? &array->attributes[location]
               : NULL;
}

static ab_attribute ask_attribute(ab_host *host, GLuint location)
{
    ab_gl *gl = host->gl;
    ab_attribute attribute = {.location = location};
    attribute.enabled = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_ENABLED) != 0;
    attribute.size = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_SIZE);
    attribute.type = (GLenum)attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_TYPE);
    attribute.normalized = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_NORMALIZED) != 0;
    attribute.stride = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_STRIDE);
    attribute.buffer = ab_host_attached_buffer(
        host, (GLuint)attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING));
    if (gl->has[AB_HAS_VERSION_3]) {
        attribute.integer = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_INTEGER) != 0;
    }
    if (gl->has[AB_HAS_DIVISOR]) {
        attribute.divisor = (GLuint)attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_DIVISOR);
    }
    void *pointer = NULL;
    GL_GET(gl, GetVertexAttribPointerv)(location, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
    attribute.pointer = (uintptr_t)pointer;
    return attribute;
}

ab_attribute ab_host_attribute(ab_host *host, GLuint location)
{
    const ab_attribute *known = find_tracked(host, location);
    return known != NULL ? *known : ask_attribute(host, location);
}

/* ES's default vertex array takes no binding calls. */
static bool has_bindings(ab_host *host)
{
    return host->gl->has[AB_HAS_VERTEX_BINDINGS] &&
           (!host->gl->es || ab_host_integer(host, GL_VERTEX_ARRAY_BINDING) != 0);
}

/* Gives the attribute the number, offset and stride of its binding. */
static void ask_binding(ab_gl *gl, ab_attribute *attribute)
{
    const GLuint binding =
        (GLuint)attribute_integer(gl, attribute->location, GL_VERTEX_ATTRIB_BINDING);
    attribute->location = binding;
    attribute->pointer = (GLuint)ab_gl_indexed(gl, GL_VERTEX_BINDING_OFFSET, binding);
    attribute->stride = ab_gl_indexed(gl, GL_VERTEX_BINDING_STRIDE, binding);
}

ab_attribute ab_host_vertex_source(ab_host *host, GLuint location)
{
    const ab_attribute given = ab_host_attribute(host, location);
    ab_attribute source = given;
    source.stride = (GLsizei)real_stride(&given);
    if (find_tracked(host, location) != NULL) {
        return source;
    }
    if (has_bindings(host)) {
        ab_attribute bound = given;
        ask_binding(host->gl, &bound);
        bound.pointer +=
            (GLuint)attribute_integer(host->gl, location, GL_VERTEX_ATTRIB_RELATIVE_OFFSET);
        if (given.buffer.name == 0) {
            bound.pointer = given.pointer;
            bound.stride = source.stride;
        }
        if (bound.location != location || bound.pointer != source.pointer ||
            bound.stride != source.stride) {
            return bound;
        }
    }
    ab_tracked_array *array = host->tracked != NULL ? host->tracked->array : NULL;
    if (array != NULL && location < AB_MAX_ATTRIBUTES) {
        array->attributes[location] = given;
        array->known |= 1U << location;
    }
    return source;
}

bool ab_host_lacks_vertices(ab_host *host, GLuint location)
{
    return host->tracked == NULL && host->buffer_count == 0 &&
           attribute_integer(host->gl, location, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING) != 0;
}

static ab_attribute ask_legacy_vertex(ab_host *host)
{
    ab_gl *gl = host->gl;
    void *pointer = NULL;
    GL_GET(gl, GetPointerv)(GL_VERTEX_ARRAY_POINTER, &pointer);
    return (ab_attribute){
        .enabled = ab_gl_enabled(gl, GL_VERTEX_ARRAY),
        .size = ab_gl_integer(gl, GL_VERTEX_ARRAY_SIZE),
        .type = ab_gl_name(gl, GL_VERTEX_ARRAY_TYPE),
        .stride = ab_gl_integer(gl, GL_VERTEX_ARRAY_STRIDE),
        .buffer = ab_host_attached_buffer(host, ab_gl_name(gl, GL_VERTEX_ARRAY_BUFFER_BINDING)),
        .pointer = (uintptr_t)pointer};
}

/* Generic array 0 comes before the one of glVertexPointer. */
ab_attribute ab_host_legacy_vertex_source(ab_host *host)
{
    ab_attribute source = ab_host_vertex_source(host, 0);
    if (source.enabled) {
        return source;
    }
    ab_tracked_array *array = host->tracked != NULL ? host->tracked->array : NULL;
    source = array != NULL && array->has_vertex ? array->vertex : ask_legacy_vertex(host);
    if (array != NULL) {
        array->has_vertex = true;
        array->vertex = source;
    }
    source.stride = (GLsizei)real_stride(&source);
    return source;
}

void ab_host_current_attribute(ab_host *host, GLuint location, bool integer, uint32_t value[4])
{
    if (integer) {
        GL_GET(host->gl, GetVertexAttribIuiv)(location, GL_CURRENT_VERTEX_ATTRIB, value);
        return;
    }
    GLfloat floats[4] = {0.0F};
    GL_GET(host->gl, GetVertexAttribfv)(location, GL_CURRENT_VERTEX_ATTRIB, floats);
    memcpy(value, floats, sizeof floats);
}

/* Emscripten stands in for client arrays, but its queries do not give their pointers. */
bool ab_host_has_client_arrays(ab_host *host)
{
    const ab_gl *gl = host->gl;
    if (!gl->es || gl->has[AB_HAS_WEBGL_RULES]) {
        return gl->compatibility || (gl->browser && host->tracked != NULL);
    }
    return !gl->has[AB_HAS_VERSION_3] || ab_host_integer(host, GL_VERTEX_ARRAY_BINDING) == 0;
}

static void point(ab_host *host, const ab_attribute *to, uintptr_t shift)
{
    ab_gl *gl = host->gl;
    const void *pointer = (const void *)(to->pointer + shift);
    ab_attribute *known = find_tracked(host, to->location);
    if (known != NULL) {
        known->pointer = to->pointer + shift;
    }
    ab_host_bind_buffer(host, GL_ARRAY_BUFFER, to->buffer.name);
    if (to->integer) {
        GL(gl, VertexAttribIPointer)(to->location, to->size, to->type, to->stride, pointer);
    } else {
        const GLboolean normalize = to->normalized;
        GL(gl, VertexAttribPointer)
        (to->location, to->size, to->type, normalize, to->stride, pointer);
    }
}

void ab_host_set_attribute(ab_host *host, const ab_attribute *attribute)
{
    ab_gl *gl = host->gl;
    ab_attribute *known = find_tracked(host, attribute->location);
    if (known != NULL) {
        *known = *attribute;
    }
    point(host, attribute, 0);
    if (gl->has[AB_HAS_DIVISOR]) {
        GL(gl, VertexAttribDivisor)(attribute->location, attribute->divisor);
    }
    if (attribute->enabled) {
        GL(gl, EnableVertexAttribArray)(attribute->location);
    } else {
        GL(gl, DisableVertexAttribArray)(attribute->location);
    }
}

/* The first answer is kept where the layer tracks the array. */
static bool is_instanced(ab_host *host, GLuint location)
{
    if (host->tracked != NULL) {
        const ab_attribute source = ab_host_vertex_source(host, location);
        return source.enabled && source.divisor != 0;
    }
    return attribute_integer(host->gl, location, GL_VERTEX_ATTRIB_ARRAY_ENABLED) != 0 &&
           attribute_integer(host->gl, location, GL_VERTEX_ATTRIB_ARRAY_DIVISOR) != 0;
}

static ab_instanced_array read_array(ab_host *host, GLuint location)
{
    ab_instanced_array array = {.attribute = ab_host_attribute(host, location)};
    array.is_binding = find_tracked(host, location) == NULL && array.attribute.buffer.name != 0 &&
                       has_bindings(host);
    if (array.is_binding) {
        ask_binding(host->gl, &array.attribute);
    }
    return array;
}

bool ab_host_read_instancing(ab_host *host, ab_instancing *instancing)
{
    ab_gl *gl = host->gl;
    bool movable = true;
    instancing->count = 0;
    instancing->instance = 0;
    const GLuint count = gl->has[AB_HAS_DIVISOR] ? (GLuint)gl->max_attributes : 0;
    for (GLuint location = 0; location < count && location < AB_MAX_ATTRIBUTES; location++) {
        if (is_instanced(host, location)) {
            ab_instanced_array *array = &instancing->arrays[instancing->count++];
            *array = read_array(host, location);
            movable &= ab_host_can_bind_buffer(host, array->attribute.buffer);
        }
    }
    return movable;
}

void ab_host_move_instancing(ab_host *host, ab_instancing *instancing, uint32_t instance)
{
    for (uint32_t i = 0; i < instancing->count; i++) {
        const ab_attribute *array = &instancing->arrays[i].attribute;
        const uintptr_t element = instance / array->divisor;
        if (element == instancing->instance / array->divisor) {
            continue;
        }
        const uintptr_t stride = (uintptr_t)array->stride;
        if (instancing->arrays[i].is_binding) {
            const GLintptr offset = (GLintptr)(array->pointer + element * stride);
            GL(host->gl, BindVertexBuffer)
            (array->location, array->buffer.name, offset, array->stride);
        } else {
            point(host, array, element * real_stride(array));
        }
    }
    instancing->instance = instance;
}
