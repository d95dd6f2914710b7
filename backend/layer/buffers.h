/* Follows the calls on buffers, so that a draw finds its vertices in the CPU's memory. A buffer is
 * given by a target, or with a target of 0 by its name. */
#ifndef AB_LAYER_BUFFERS_H
#define AB_LAYER_BUFFERS_H

#include "backend/layer/layer.h"

/* buffers.c */

/* Takes the lock, even where it returns NULL for a buffer that has no record. */
ab_buffer_record *ab_lock_buffer(ab_layer *layer, GLenum target, GLuint name);

void ab_after_make_buffers(ab_layer *layer, GLsizei count, const GLuint *names);
void ab_after_delete_buffers(ab_layer *layer, GLsizei count, const GLuint *names);
void ab_after_bind_buffer(ab_layer *layer, GLenum target, GLuint name);

/* `size` is 1 for the whole buffer. */
void ab_after_bind_range(ab_layer *layer, GLenum target, GLuint index, GLuint name, GLintptr offset,
                         GLsizeiptr size);
void ab_after_bind_ranges(ab_layer *layer, GLenum target, GLsizei count, const GLuint *names);
void ab_after_buffer_data(ab_layer *layer, GLenum target, GLuint name, GLsizeiptr size,
                          const void *data, GLenum usage);
void ab_after_buffer_storage(ab_layer *layer, GLenum target, GLuint name, GLsizeiptr size,
                             const void *data, GLbitfield flags);
void ab_after_sub_data(ab_layer *layer, GLenum target, GLuint name, GLintptr offset,
                       GLsizeiptr size, const void *data);

/* For a write that the layer cannot follow. If `lasting`, more may come unseen. */
void ab_forget_buffer(ab_layer *layer, GLenum target, GLuint name, bool lasting);

/* mapping.c. The first two return the bits for the driver. */

GLbitfield ab_before_buffer_storage(ab_layer *layer, GLenum target, GLuint name, GLbitfield flags);
GLbitfield ab_before_map(ab_layer *layer, GLenum target, GLuint name, GLbitfield access);

/* These return the pointer for the program. */
void *ab_after_map(ab_layer *layer, GLenum target, GLuint name, GLintptr offset, GLsizeiptr length,
                   void *pointer);
void *ab_after_map_whole(ab_layer *layer, GLenum target, GLuint name, GLenum access, void *pointer);
void *ab_mapped_pointer(ab_layer *layer, GLenum target, GLuint name, void *drivers);

void ab_before_flush(ab_layer *layer, GLenum target, GLuint name, GLintptr offset,
                     GLsizeiptr length);
void ab_before_unmap(ab_layer *layer, GLenum target, GLuint name);
void ab_before_delete_buffers(ab_layer *layer, GLsizei count, const GLuint *names);

static inline bool ab_tells_access(GLenum parameter)
{
    return parameter == GL_BUFFER_STORAGE_FLAGS || parameter == GL_BUFFER_ACCESS_FLAGS ||
           parameter == GL_BUFFER_ACCESS;
}

/* What such a query gives the program, where the driver has given `drivers`. */
GLint ab_buffer_access(ab_layer *layer, GLenum target, GLuint name, GLenum parameter,
                       GLint drivers);

/* contents.c: the functions of ab_tracked, whose owner is the layer. */

uint64_t ab_identify_buffer(void *owner, GLuint name, uint64_t since);
bool ab_buffer_exists(void *owner, ab_buffer_id buffer);
ab_contents ab_buffer_contents(void *owner, GLenum target, ab_buffer_id buffer);

/* After a draw, which no longer reads them. */
void ab_release_contents(ab_layer *layer);

/* Whether any draw may need positions. With coherent fetch none does, unless a route is forced. */
static inline bool ab_layer_may_split(const ab_layer *layer)
{
    const ab_route forced = layer->context->route;
    return forced != AB_ROUTE_NATIVE &&
           (forced > AB_ROUTE_FETCH ||
            !(ab_gl_fetches(layer->gl) || layer->gl->has[AB_HAS_FETCH_ARM]));
}

enum {
    AB_MAX_COPY_SIZE = 64 << 20
};

#endif
