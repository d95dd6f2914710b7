/* Borrowing the host's GL state. Each setter saves what it replaces, the first time, and
 * ab_host_restore puts all of it back. */
#ifndef AB_GL_HOST_H
#define AB_GL_HOST_H

#include "backend/gl/table.h"

typedef enum ab_saved_kind {
    AB_SAVED_SWITCH,
    AB_SAVED_PROGRAM,
    AB_SAVED_BUFFER,
    AB_SAVED_DRAW_FRAMEBUFFER,
    AB_SAVED_READ_FRAMEBUFFER,
    AB_SAVED_READ_BUFFER,
    AB_SAVED_PIXEL_STORE,
    AB_SAVED_READ_CLAMP,
    AB_SAVED_SAMPLE_MASK,
    AB_SAVED_ACTIVE_UNIT,
    AB_SAVED_TEXTURE,
    AB_SAVED_SAMPLER
} ab_saved_kind;

typedef struct ab_saved_value {
    ab_saved_kind kind;
    GLenum name;
    GLuint owner; /* the texture unit or the framebuffer whose state it is */
    GLuint original;
    GLuint current;
} ab_saved_value;

/* More than any route takes: three entries for each target, and a fixed set besides. */
enum {
    AB_MAX_SAVED = 96
};

/* Set `gl`, and `count` to 0. */
typedef struct ab_host {
    ab_gl *gl;
    uint32_t count;
    ab_saved_value saved[AB_MAX_SAVED];
} ab_host;

/* Each of these makes no call where the value is already set. The first three return the host's. */
bool ab_host_set_switch(ab_host *host, GLenum name, bool on);
GLuint ab_host_set_sample_mask(ab_host *host, GLuint mask);
GLuint ab_host_bind_buffer(ab_host *host, GLenum target, GLuint buffer);
void ab_host_use_program(ab_host *host, GLuint program);
void ab_host_bind_draw_framebuffer(ab_host *host, GLuint framebuffer);
void ab_host_bind_read_framebuffer(ab_host *host, GLuint framebuffer);

/* Also leaves `framebuffer` bound for reading. */
void ab_host_set_read_buffer(ab_host *host, GLuint framebuffer, GLenum buffer);

/* Also leaves `unit` active. */
void ab_host_bind_texture(ab_host *host, GLuint unit, GLenum target, GLuint texture,
                          GLuint sampler);

/* Makes glReadPixels and glTexSubImage2D take tight rows in client memory, unchanged. */
void ab_host_reset_packing(ab_host *host);
void ab_host_reset_unpacking(ab_host *host);

/* Puts back what was first borrowed since `host->count` was `mark`; 0 for everything. */
void ab_host_restore(ab_host *host, uint32_t mark);

#endif
