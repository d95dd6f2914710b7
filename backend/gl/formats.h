/* The texture formats that hold a copy of a target. */
#ifndef AB_GL_FORMATS_H
#define AB_GL_FORMATS_H

#include "backend/gl/table.h"
#include "fallback/base/surface.h"

/* The three arguments of glTexImage2D. */
typedef struct ab_texture_format {
    GLenum internal;
    GLenum layout;
    GLenum type;
} ab_texture_format;

/* The format that holds just what the surface does. False where there is none. */
bool ab_texture_format_for(const ab_gl *gl, const ab_surface *surface, ab_texture_format *format);

/* How a target gets into a texture. */
typedef struct ab_copy_format {
    ab_texture_format format;
    bool needs_blit; /* glCopyTexSubImage2D would reject it */
} ab_copy_format;

/* A format that can be drawn to, and that holds a copy of the surface without loss. A copy from a
 * multisampled target must have the very same format. False where there is none. */
bool ab_copy_format_for(const ab_gl *gl, const ab_surface *surface, bool multisampled,
                        ab_copy_format *copy);

#endif
