/* The library's own textures, framebuffers and buffers, kept from one draw to the next. */
#ifndef AB_GL_SCRATCH_H
#define AB_GL_SCRATCH_H

#include "backend/gl/formats.h"
#include "backend/gl/host.h"

typedef struct ab_texture_request {
    ab_texture_format format;
    uint32_t samples;
    uint32_t role; /* textures that one draw uses together have different roles */
    int32_t width; /* at least */
    int32_t height;
} ab_texture_request;

typedef struct ab_texture {
    ab_texture_request request; /* with its real size */
    GLenum target;
    GLuint name;
    GLuint framebuffer; /* draws to it, or reads from it */
    uint64_t serial;    /* tells it from any other that has had its name */
    uint64_t last_use;
} ab_texture;

typedef enum ab_buffer_role {
    AB_BUFFER_INDICES,  /* a split draw's */
    AB_BUFFER_FEEDBACK, /* captured positions */
    AB_BUFFER_STAGING,  /* a copy of the host's indices, to be mapped */
    AB_BUFFER_COUNTING, /* the floats 0, 1, 2 ... */
    AB_BUFFER_ROLE_COUNT
} ab_buffer_role;

/* One draw takes at most 12 at a time: one for each target, one to read positions back through,
 * and three to probe for a layer. */
enum {
    AB_MAX_TEXTURES = 24
};

typedef struct ab_scratch {
    ab_texture textures[AB_MAX_TEXTURES];
    uint64_t clock;
    GLuint buffers[AB_BUFFER_ROLE_COUNT];
    size_t buffer_sizes[AB_BUFFER_ROLE_COUNT];
    GLuint framebuffer; /* takes the host's attachments, to read or to ask about them */
    GLuint feedback_object;
    GLuint sampler; /* nearest, for sampling the host's textures */
} ab_scratch;

/* A texture with any contents. Making one binds it to `unit`, and changes the draw framebuffer.
 * The one least recently used gives way. */
ab_result ab_scratch_texture(ab_host *host, GLuint unit, const ab_texture_request *request,
                             const ab_texture **texture, ab_error *error);

/* Binds a buffer of at least `size` bytes to `target`; with `data`, one that holds just that. */
ab_result ab_scratch_buffer(ab_host *host, ab_buffer_role role, GLenum target, size_t size,
                            const void *data, ab_error *error);

/* 0 where the driver cannot make one. */
GLuint ab_scratch_framebuffer(ab_host *host);
GLuint ab_scratch_sampler(ab_host *host);
GLuint ab_scratch_feedback_object(ab_host *host);

/* One of these may have got the name of an object that the host deleted and still uses. */
bool ab_scratch_has_texture(const ab_scratch *scratch, GLuint name);
bool ab_scratch_has_buffer(const ab_scratch *scratch, GLuint name);

void ab_scratch_release(ab_scratch *scratch, ab_gl *gl);

#endif
