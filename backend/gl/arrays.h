/* Buffers, and the vertex attributes that read them. */
#ifndef AB_GL_ARRAYS_H
#define AB_GL_ARRAYS_H

#include "backend/gl/table.h"

/* A deleted buffer lives on where it is attached, while its name goes to another. So the layer
 * gives each buffer a number that is never used again. */
typedef struct ab_buffer_id {
    GLuint name;
    uint64_t id; /* 0 where it is not known */
} ab_buffer_id;

typedef struct ab_buffer_range {
    ab_buffer_id buffer;
    size_t offset;
} ab_buffer_range;

/* A buffer's bytes in the CPU's memory, or why they are not there. */
typedef struct ab_contents {
    const uint8_t *bytes;
    size_t size;
    const char *missing;
} ab_contents;

enum {
    AB_MAX_ATTRIBUTES = 32
};

typedef struct ab_attribute {
    GLuint location;
    bool enabled;
    bool normalized;
    bool integer;
    GLint size;
    GLenum type;
    GLsizei stride;
    GLuint divisor;
    ab_buffer_id buffer;
    uintptr_t pointer;
} ab_attribute;

#endif
