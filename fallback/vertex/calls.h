/* Calls: choosing among overloads, and running a function's body in place. */
#ifndef AB_VERTEX_CALLS_H
#define AB_VERTEX_CALLS_H

#include "fallback/vertex/values.h"

typedef struct ab_arguments {
    ab_value *places; /* as they were written, for `out` parameters */
    ab_value *values; /* loaded */
    uint32_t count;
} ab_arguments;

/* The shader's own function of that name, or else a built-in one. */
ab_value ab_call_by_name(ab_interpreter *interpreter, const ab_word *name,
                         const ab_arguments *arguments);

/* Whether a function of that name has been declared before the next token. */
bool ab_function_is_visible(ab_interpreter *interpreter, const ab_word *name);

#endif
