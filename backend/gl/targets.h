/* What the bound framebuffer draws to. */
#ifndef AB_GL_TARGETS_H
#define AB_GL_TARGETS_H

#include "backend/gl/table.h"
#include "fallback/base/surface.h"

typedef struct ab_attachment {
    GLenum buffer; /* as glDrawBuffers takes it, or GL_NONE */
    GLenum type;   /* GL_TEXTURE or GL_RENDERBUFFER; neither on the window */
    GLuint name;
} ab_attachment;

/* An attachment, as GL's texture and copy functions name it. */
typedef struct ab_attached_image {
    GLenum target; /* GL_RENDERBUFFER, a texture target or a cube face */
    GLuint name;
    GLint level;
    GLint layer;
    bool flipped; /* its rows are stored from the top down */
} ab_attached_image;

typedef struct ab_targets {
    /* All that a plan depends on. */
    uint32_t present;        /* the draw-buffer slots that have an image */
    uint32_t draw_buffers;   /* those that are not GL_NONE, with or without an image */
    uint32_t unknown_format; /* luminance and intensity targets, whose bits GL will not tell */
    ab_surface surfaces[AB_MAX_TARGETS];
    uint32_t samples;      /* 0 on a single-sample target */
    bool window;           /* the default framebuffer */
    bool several_buffers;  /* slot 0 draws to front and back, or to left and right */
    bool implicit_resolve; /* the samples live in tile memory, and only the resolve is stored */
    bool unconverted_srgb; /* a target holds sRGB, with conversion turned off */
    bool lone_attachment;  /* slot 0 is attachment 0, and ARM's fetch may read it */
    bool tests_write;      /* depth or stencil is written; read only with several targets */

    bool holds_srgb; /* whether or not it is converted */
    GLuint framebuffer;
    GLenum status; /* where it is not complete, the above are those of one RGBA8 target */
    ab_attachment attachments[AB_MAX_TARGETS];
} ab_targets;

/* Whether a plan for one holds for the other. */
static inline bool ab_targets_alike(const ab_targets *a, const ab_targets *b)
{
    bool alike = a->present == b->present && a->draw_buffers == b->draw_buffers &&
                 a->unknown_format == b->unknown_format && a->samples == b->samples &&
                 a->window == b->window && a->several_buffers == b->several_buffers &&
                 a->implicit_resolve == b->implicit_resolve &&
                 a->lone_attachment == b->lone_attachment &&
                 a->unconverted_srgb == b->unconverted_srgb && a->tests_write == b->tests_write;
    AB_EACH_SLOT (slot, a->present) {
        alike &= ab_surface_equal(&a->surfaces[slot], &b->surfaces[slot]);
    }
    return alike;
}

/* Advanced equations and dual-source factors make any other draw a GL error. */
static inline bool ab_targets_have_one_buffer(const ab_targets *targets)
{
    return targets->draw_buffers == 1 && !targets->several_buffers;
}

#endif
