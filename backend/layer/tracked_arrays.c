/* The context's vertex arrays. */
#include "backend/layer/threads.h"
#include "backend/layer/tracking.h"

/* WebGL takes no longer stride, and every other GL takes 2,048. */
enum {
    MAX_WEBGL_STRIDE = 255,
    MAX_STRIDE = 2048
};

static void select_array(ab_layer *layer, ab_tracked_array *array)
{
    layer->tracked.array = array;
    layer->tracked.values[AB_TRACKED_VERTEX_ARRAY_BINDING] =
        (ab_tracked_value){array != NULL, {array != NULL ? (GLint)array->name : 0}};
}

static ab_tracked_array *obtain(ab_layer *layer, GLuint name)
{
    return ab_table_obtain(ab_layer_heap(layer), &layer->arrays, name, sizeof(ab_tracked_array));
}

void ab_know_array(ab_layer *layer)
{
    ab_gl *gl = layer->gl;
    if (layer->tracked.array == NULL) {
        select_array(layer, obtain(layer, gl->has[AB_HAS_VERTEX_ARRAYS]
                                              ? ab_gl_name(gl, GL_VERTEX_ARRAY_BINDING)
                                              : 0));
    }
}

void ab_after_make_arrays(ab_layer *layer, GLsizei count, const GLuint *names)
{
    ab_lock();
    const uint64_t now = layer->group->buffers.clock;
    ab_unlock();
    for (GLsizei i = 0; i < count && layer->gl->has[AB_HAS_VERTEX_ARRAYS]; i++) {
        ab_tracked_array *array = names[i] != 0 ? obtain(layer, names[i]) : NULL;
        if (array == NULL) {
            continue;
        }
        *array = (ab_tracked_array){names[i], UINT32_MAX, now, .indices.known = true};
        for (GLuint location = 0; location < AB_MAX_ATTRIBUTES; location++) {
            array->attributes[location] =
                (ab_attribute){.location = location, .size = 4, .type = GL_FLOAT};
        }
    }
}

void ab_after_delete_arrays(ab_layer *layer, GLsizei count, const GLuint *names)
{
    for (GLsizei i = 0; i < count; i++) {
        ab_tracked_array *array = names[i] != 0 ? ab_table_find(&layer->arrays, names[i]) : NULL;
        if (array != NULL && array == layer->tracked.array) {
            select_array(layer, ab_table_find(&layer->arrays, 0));
        }
        if (array != NULL) {
            ab_table_remove(ab_layer_heap(layer), &layer->arrays, array);
        }
    }
}

/* The calls that follow must reach the right record, so a name that may be invalid is asked for. */
void ab_after_bind_array(ab_layer *layer, GLuint name)
{
    select_array(layer, name != 0 ? ab_table_find(&layer->arrays, name) : obtain(layer, 0));
    ab_know_array(layer);
}

void ab_forget_array(ab_layer *layer, GLuint name)
{
    ab_tracked_forget_array(ab_table_find(&layer->arrays, name));
}

void ab_forget_bound_array(ab_layer *layer)
{
    ab_know_array(layer);
    ab_tracked_forget_array(layer->tracked.array);
}

/* NULL where the attribute is not known, and now also if the call may have failed. */
static ab_attribute *change(ab_layer *layer, GLuint location, bool valid)
{
    ab_know_array(layer);
    ab_tracked_array *array = layer->tracked.array;
    const ab_gl *gl = layer->gl;
    if (array == NULL || location >= AB_MAX_ATTRIBUTES || location >= (GLuint)gl->max_attributes) {
        return NULL;
    }
    if (!valid || (array->name == 0 && !gl->es && !gl->compatibility)) {
        array->known &= ~(1U << location);
    }
    return (array->known >> location & 1U) != 0 ? &array->attributes[location] : NULL;
}

/* The bytes of a component, for the types that this GL certainly takes; otherwise 0. */
static uintptr_t component_size(const ab_gl *gl, const ab_attribute *given)
{
    const bool version_3 = gl->has[AB_HAS_VERSION_3];
    switch (given->type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
        return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
        return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
        return version_3 || !gl->es ? 4 : 0;
    case GL_HALF_FLOAT:
        return version_3 && !given->integer ? 2 : 0;
    case GL_FLOAT:
        return given->integer ? 0 : 4;
    default:
        return 0;
    }
}

static bool is_valid(ab_layer *layer, const ab_attribute *given, GLuint buffer)
{
    const ab_gl *gl = layer->gl;
    const uintptr_t size = component_size(gl, given);
    const bool webgl = gl->has[AB_HAS_WEBGL_RULES];
    if (size == 0 || given->size < 1 || given->size > 4 || given->stride < 0 ||
        given->stride > (webgl ? MAX_WEBGL_STRIDE : MAX_STRIDE) ||
        (given->integer && !gl->has[AB_HAS_VERSION_3])) {
        return false;
    }
    if (buffer == 0) {
        ab_know_array(layer);
        return layer->tracked.array != NULL && layer->tracked.array->name == 0 &&
               (!webgl || gl->browser);
    }
    return !webgl ||
           ((given->pointer | (uintptr_t)given->stride) % size == 0 && given->pointer <= INT32_MAX);
}

static void point(ab_attribute *known, const ab_attribute *given, ab_buffer_id buffer)
{
    const ab_attribute old = *known;
    *known = *given;
    known->buffer = buffer;
    known->enabled = old.enabled;
    known->divisor = old.divisor;
}

void ab_after_pointer(ab_layer *layer, const ab_attribute *given)
{
    const ab_buffer_id buffer = ab_host_bound_buffer(ab_layer_host(layer), GL_ARRAY_BUFFER);
    ab_attribute *known = change(layer, given->location, is_valid(layer, given, buffer.name));
    if (known != NULL) {
        point(known, given, buffer);
    }
}

void ab_after_vertex_pointer(ab_layer *layer, const ab_attribute *given)
{
    const ab_buffer_id buffer = ab_host_bound_buffer(ab_layer_host(layer), GL_ARRAY_BUFFER);
    ab_know_array(layer);
    ab_tracked_array *array = layer->tracked.array;
    if (array != NULL) {
        array->has_vertex &=
            is_valid(layer, given, buffer.name) && given->size > 1 &&
            (given->type == GL_FLOAT || given->type == GL_SHORT || given->type == GL_INT);
        point(&array->vertex, given, buffer);
    }
}

void ab_after_client_state(ab_layer *layer, GLenum name, bool on)
{
    ab_know_array(layer);
    if (name == GL_VERTEX_ARRAY && layer->tracked.array != NULL) {
        layer->tracked.array->vertex.enabled = on;
    }
}

void ab_after_array_switch(ab_layer *layer, GLuint location, bool on)
{
    ab_attribute *known = change(layer, location, true);
    if (known != NULL) {
        known->enabled = on;
    }
}

void ab_after_divisor(ab_layer *layer, GLuint location, GLuint divisor)
{
    ab_attribute *known = change(layer, location, layer->gl->has[AB_HAS_DIVISOR]);
    if (known != NULL) {
        known->divisor = divisor;
    }
}
