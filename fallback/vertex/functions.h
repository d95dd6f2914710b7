/* GLSL's built-in functions. */
#ifndef AB_VERTEX_FUNCTIONS_H
#define AB_VERTEX_FUNCTIONS_H

#include "fallback/vertex/values.h"

/* Whether it is one that is known to write to none of its arguments. */
bool ab_built_in_is_pure(const ab_word *name);

/* The arguments have been loaded, and may be converted in place. A function that is not computed
 * here gives an unknown value. */
ab_value ab_built_in_call(ab_interpreter *interpreter, const ab_word *name, ab_value *arguments,
                          uint32_t count);

#endif
