#include "backend/gl/attributes.h"

static GLint attribute_integer(ab_gl *gl, GLuint location, GLenum name)
{
    GLint value = 0;
    GL_GET(gl, GetVertexAttribiv)(location, name, &value);
    return value;
}

bool ab_attribute_stands_alone(ab_gl *gl, GLuint location)
{
    const GLuint count = gl->has[AB_HAS_VERTEX_BINDINGS] ? (GLuint)gl->max_attributes : 0;
    for (GLuint each = 0; each < count; each++) {
        const GLuint binding = (GLuint)attribute_integer(gl, each, GL_VERTEX_ATTRIB_BINDING);
        if ((binding == location) != (each == location)) {
            return false;
        }
    }
    return true;
}

ab_attribute ab_attribute_read(ab_gl *gl, GLuint location)
{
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

void ab_attribute_write(ab_host *host, const ab_attribute *attribute)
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

static ab_instanced_array read_array(ab_gl *gl, GLuint location)
{
    ab_instanced_array array = {.attribute = ab_attribute_read(gl, location)};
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

void ab_instancing_read(ab_gl *gl, ab_instancing *instancing)
{
    instancing->count = 0;
    instancing->instance = 0;
    const GLuint count = gl->has[AB_HAS_DIVISOR] ? (GLuint)gl->max_attributes : 0;
    for (GLuint location = 0; location < count && location < AB_MAX_ATTRIBUTES; location++) {
        if (attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_ENABLED) != 0 &&
            attribute_integer(gl, location, GL_VERTEX_ATTRIB_ARRAY_DIVISOR) != 0) {
            instancing->arrays[instancing->count++] = read_array(gl, location);
        }
    }
}

void ab_instancing_select(ab_host *host, ab_instancing *instancing, uint32_t instance)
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
