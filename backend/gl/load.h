/* Finds the current context's functions, features and limits. */
#ifndef AB_GL_LOAD_H
#define AB_GL_LOAD_H

#include "backend/gl/table.h"

/* Asks the caller's loader for a function by its full name. */
ab_gl_function ab_gl_find(const ab_context_desc *desc, const char *name);

/* Fills a zeroed `gl` from the current context. */
ab_result ab_gl_load(ab_gl *gl, const ab_context_desc *desc, ab_error *error);

/* Turns off capabilities that are no use without another one, which is missing or hidden. */
void ab_gl_settle_capabilities(ab_gl *gl);

ab_capability ab_gl_capability(const ab_gl *gl, ab_feature capability);

#endif
