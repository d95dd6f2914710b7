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

/* A format that glCopyTexSubImage2D fills from this surface without loss; with `exact`, the very
 * same one, as multisampled copies need. False where there is none. */
bool ab_texture_format_for(const ab_gl *gl, const ab_surface *surface, bool exact,
                           ab_texture_format *format);

#endif
