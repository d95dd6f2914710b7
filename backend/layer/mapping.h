/* Mapped buffers. What is mapped only for writing must not be read, so the program is given the
 * layer's copy, whose bytes go to the driver's mapping when it flushes or unmaps. A persistent
 * mapping has no such moment: it is made readable, and each draw reads it. */
#ifndef AB_LAYER_MAPPING_H
#define AB_LAYER_MAPPING_H

#include "backend/layer/layer.h"

/* These return the bits for the driver. */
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

static inline bool ab_tells_access(GLenum parameter)
{
    return parameter == GL_BUFFER_STORAGE_FLAGS || parameter == GL_BUFFER_ACCESS_FLAGS ||
           parameter == GL_BUFFER_ACCESS;
}

/* What such a query gives the program, where the driver has given `drivers`. */
GLint ab_buffer_access(ab_layer *layer, GLenum target, GLuint name, GLenum parameter,
                       GLint drivers);

#endif
