/* What the bound framebuffer draws to. */
#ifndef AB_GL_TARGETS_H
#define AB_GL_TARGETS_H

#include "backend/gl/table.h"
#include "fallback/base/surface.h"

typedef struct ab_attachment {
    GLenum buffer; /* as glDrawBuffers takes it, or GL_NONE */
    GLenum type;   /* GL_TEXTURE or GL_RENDERBUFFER; neither on the window */
    GLuint name;
    bool encoded; /* holds sRGB, whether or not GL converts on write */
} ab_attachment;

typedef struct ab_targets {
    /* All that a plan depends on. */
    uint32_t present; /* the draw-buffer slots that have an image */
    ab_surface surfaces[AB_MAX_TARGETS];
    uint32_t samples;      /* 0 on a single-sample target */
    bool window;           /* the default framebuffer */
    bool implicit_resolve; /* the samples live in tile memory, and only the resolve is stored */
    bool unconverted_srgb; /* a target holds sRGB, with conversion turned off */
    bool lone_attachment;  /* slot 0 is attachment 0, and ARM's fetch may read it */
    bool tests_write;      /* depth or stencil is written; read only with several targets */

    GLuint framebuffer;
    GLenum status; /* where it is not complete, the above are those of one RGBA8 target */
    ab_attachment attachments[AB_MAX_TARGETS];
} ab_targets;

void ab_targets_read(ab_gl *gl, ab_targets *targets);

/* Whether a plan for one holds for the other. */
bool ab_targets_alike(const ab_targets *a, const ab_targets *b);

/* The size that all attachments have. False where GL will not tell: for the window, and for most
 * textures before GL 4.5. */
bool ab_targets_size(ab_gl *gl, const ab_targets *targets, int32_t *width, int32_t *height);

/* A property of one attachment of the bound draw framebuffer. */
GLint ab_attachment_integer(ab_gl *gl, GLenum attachment, GLenum name);

/* Draws to `slots` alone; all slots give back the host's draw buffers. Not for the window. */
void ab_targets_select(ab_gl *gl, const ab_targets *targets, uint32_t slots);

#endif
