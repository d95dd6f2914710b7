/* Changing single attributes of the host's vertex array, and putting them back. */
#ifndef AB_GL_ATTRIBUTES_H
#define AB_GL_ATTRIBUTES_H

#include "backend/gl/host.h"

enum {
    AB_MAX_ATTRIBUTES = 32
};

typedef struct ab_attribute {
    GLuint location;
    bool enabled;
    GLint size;
    GLenum type;
    bool normalized;
    bool integer;
    GLsizei stride;
    GLuint buffer;
    uintptr_t pointer;
    GLuint divisor;
} ab_attribute;

/* Whether writing this attribute, and then what was read of it, leaves the vertex array as it
 * was. It does not where the host has tied the attribute, or its binding, to another. */
bool ab_attribute_stands_alone(ab_gl *gl, GLuint location);

ab_attribute ab_attribute_read(ab_gl *gl, GLuint location);
void ab_attribute_write(ab_host *host, const ab_attribute *attribute);

/* An array that advances with the instance. With vertex bindings, `attribute.location` is the
 * binding, which several attributes may share. */
typedef struct ab_instanced_array {
    ab_attribute attribute;
    bool is_binding;
} ab_instanced_array;

typedef struct ab_instancing {
    ab_instanced_array arrays[AB_MAX_ATTRIBUTES];
    uint32_t count;
    uint32_t instance;
} ab_instancing;

void ab_instancing_read(ab_gl *gl, ab_instancing *instancing);

/* Moves the arrays so that a draw of one instance gets this one's values. ES has no base
 * instance, and GL's ignores the divisor. Instance 0 puts the arrays back. */
void ab_instancing_select(ab_host *host, ab_instancing *instancing, uint32_t instance);

#endif
