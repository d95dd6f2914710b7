/* What Emscripten's GL lacks or gets wrong. On other platforms none of this does anything. */
#ifndef AB_GL_EMSCRIPTEN_H
#define AB_GL_EMSCRIPTEN_H

#include <anyblend/context.h>

#ifdef __EMSCRIPTEN__

/* Whether a context is current. If so, glGetString now describes that one. */
bool ab_emscripten_begin(void);

/* WebGL lists an extension before it is enabled. Returns whether it now is. */
bool ab_emscripten_enable(const char *extension);

/* The function to call, where the loader gave `found` for this name. */
ab_gl_function ab_emscripten_function(const char *name, ab_gl_function found);

#else

static inline bool ab_emscripten_begin(void)
{
    return true;
}

static inline bool ab_emscripten_enable(const char *extension)
{
    (void)extension;
    return true;
}

static inline ab_gl_function ab_emscripten_function(const char *name, ab_gl_function found)
{
    (void)name;
    return found;
}

#endif
#endif
