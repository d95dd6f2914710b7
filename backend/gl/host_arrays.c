/* The host's vertex array and buffers. */
#include "backend/gl/host.h"
#include "backend/gl/scratch.h"

#include <string.h>

static GLint attribute_integer(ab_gl *gl, GLuint location, GLenum name)
{
    GLint value = 0;
    GL_GET(gl, GetVertexAttribiv)(location, name, &value);
    return value;
}

static bool can_bind_buffer(ab_host *host, GLuint name)
{
    return name == 0 || (!ab_scratch_has_buffer(host->scratch, name) &&
                         GL_GET(host->gl, IsBuffer)(name) != GL_FALSE);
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
    return can_bind_buffer(host, attribute->buffer);
}

ab_attribute ab_host_attribute(ab_host *host, GLuint location)
{
    ab_gl *gl = host->gl;
    ab_attribute attribute = {.location = location};
    attribute.enabled = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_ENABLED) != 0;
    attribute.size = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_SIZE);
    attribute.type = (GLenum)attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_TYPE);
    attribute.normalized = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_NORMALIZED) != 0;
    attribute.stride = attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_STRIDE);
    attribute.buffer =
        (GLuint)attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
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

static void point(ab_host *host, const ab_attribute *to, uintptr_t shift)
{
    ab_gl *gl = host->gl;
    const void *pointer = (const void *)(to->pointer + shift);
    ab_host_bind_buffer(host, GL_ARRAY_BUFFER, to->buffer);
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

static ab_instanced_array read_array(ab_host *host, GLuint location)
{
    ab_gl *gl = host->gl;
    ab_instanced_array array = {.attribute = ab_host_attribute(host, location)};
    ab_attribute *attribute = &array.attribute;
    /* ES's default vertex array takes no binding calls. */
    array.is_binding = gl->has[AB_HAS_VERTEX_BINDINGS] && attribute->buffer != 0 &&
                       (!gl->es || ab_gl_name(gl, GL_VERTEX_ARRAY_BINDING) != 0);
    if (array.is_binding) {
        const GLuint binding = (GLuint)attribute_integer(gl, location, GL_VERTEX_ATTRIB_BINDING);
        attribute->location = binding;
        attribute->pointer = (GLuint)ab_gl_indexed(gl, GL_VERTEX_BINDING_OFFSET, binding);
        attribute->stride = ab_gl_indexed(gl, GL_VERTEX_BINDING_STRIDE, binding);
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
        if (attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_ENABLED) != 0 &&
            attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_DIVISOR) != 0) {
            ab_instanced_array *array = &instancing->arrays[instancing->count++];
            *array = read_array(host, location);
            movable &= can_bind_buffer(host, array->attribute.buffer);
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
            GL(host->gl, BindVertexBuffer)(array->location, array->buffer, offset, array->stride);
        } else {
            point(host, array, element * (stride != 0 ? stride : packed_size(array)));
        }
    }
    instancing->instance = instance;
}

static GLint buffer_integer(ab_gl *gl, GLenum target, GLenum name)
{
    GLint value = 0;
    GL_GET(gl, GetBufferParameteriv)(target, name, &value);
    return value;
}

uint32_t ab_host_buffer_size(ab_host *host, GLenum target)
{
    return (uint32_t)buffer_integer(host->gl, target, GL_BUFFER_SIZE);
}

/* Immutable storage reports the usage GL_DYNAMIC_DRAW. ANGLE gives 0, and rejects its own queries
 * of immutable storage. */
static bool is_mappable(ab_gl *gl, GLenum target)
{
    if (!gl->has[AB_HAS_BUFFER_MAPPING] || buffer_integer(gl, target, GL_BUFFER_MAPPED) != 0) {
        return false;
    }
    const GLint usage = buffer_integer(gl, target, GL_BUFFER_USAGE);
    return !gl->has[AB_HAS_BUFFER_STORAGE] || (usage != GL_DYNAMIC_DRAW && usage != 0) ||
           (!gl->es &&
            (buffer_integer(gl, target, GL_BUFFER_STORAGE_FLAGS) & GL_MAP_READ_BIT) != 0);
}

/* Whether two targets have the same buffer bound. Names cannot tell, since a deleted buffer's name
 * goes to the next one made. Mapping one shows in the other only if they are the same; where that
 * is not possible, the same size and usage must do. */
static bool are_same_buffer(ab_host *host, GLenum first, GLenum second)
{
    ab_gl *gl = host->gl;
    const uint32_t size = ab_host_buffer_size(host, first);
    if (size != ab_host_buffer_size(host, second) ||
        buffer_integer(gl, first, GL_BUFFER_USAGE) != buffer_integer(gl, second, GL_BUFFER_USAGE)) {
        return false;
    }
    if (size == 0 || !is_mappable(gl, first) ||
        GL(gl, MapBufferRange)(first, 0, 1, GL_MAP_READ_BIT) == NULL) {
        return true;
    }
    const bool same = buffer_integer(gl, second, GL_BUFFER_MAPPED) != 0;
    GL(gl, UnmapBuffer)(first);
    return same;
}

bool ab_host_can_rebind_indices(ab_host *host)
{
    const GLuint name = ab_gl_name(host->gl, GL_ELEMENT_ARRAY_BUFFER_BINDING);
    if (name == 0 || !can_bind_buffer(host, name)) {
        return name == 0;
    }
    /* WebGL binds an index buffer as nothing else, and never gives a name out twice. */
    if (host->gl->has[AB_HAS_WEBGL_RULES]) {
        return true;
    }
    ab_host_bind_buffer(host, GL_ARRAY_BUFFER, name);
    return are_same_buffer(host, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER);
}

static ab_result map_and_read(ab_gl *gl, GLenum target, uintptr_t offset, size_t size, void *data,
                              ab_error *error)
{
    const void *mapped =
        GL(gl, MapBufferRange)(target, (GLintptr)offset, (GLsizeiptr)size, GL_MAP_READ_BIT);
    if (mapped != NULL) {
        memcpy(data, mapped, size);
    }
    if (mapped == NULL || GL(gl, UnmapBuffer)(target) == GL_FALSE) {
        return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not map a buffer");
    }
    return AB_OK;
}

ab_result ab_host_read_buffer(ab_host *host, GLenum target, uintptr_t offset, size_t size,
                              void *data, ab_error *error)
{
    ab_gl *gl = host->gl;
    gl->counters.read_backs++;
    gl->counters.bytes_read_back += size;
    gl->counters.stalls++;
    if (gl->has[AB_HAS_BUFFER_READ]) {
        GL(gl, GetBufferSubData)(target, (GLintptr)offset, (GLsizeiptr)size, data);
        return AB_OK;
    }
    if (target == GL_TRANSFORM_FEEDBACK_BUFFER || gl->has[AB_HAS_WEBGL_RULES]) {
        return map_and_read(gl, target, offset, size, data, error);
    }

    /* ES reads only by mapping, which the host's buffer may not allow. */
    AB_TRY(ab_scratch_buffer(host, AB_BUFFER_STAGING, GL_ARRAY_BUFFER, size, NULL, error));
    GL(gl, CopyBufferSubData)(target, GL_ARRAY_BUFFER, (GLintptr)offset, 0, (GLsizeiptr)size);
    return map_and_read(gl, GL_ARRAY_BUFFER, 0, size, data, error);
}
