/* Follows the calls on buffers, so that a draw finds its vertices in the CPU's memory. A buffer is
 * given by a target, or with a target of 0 by its name. */
#ifndef AB_LAYER_BUFFERS_H
#define AB_LAYER_BUFFERS_H

#include "backend/layer/layer.h"

void ab_after_make_buffers(ab_layer *layer, GLsizei count, const GLuint *names);
void ab_before_delete_buffers(ab_layer *layer, GLsizei count, const GLuint *names);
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

#endif
