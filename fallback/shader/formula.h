/* A blend formula of the caller's own. It is compiled as the end of the fragment shader, whose
 * declarations it can so use, and wrappers call it as AB_CALL_FORMULA. */
#ifndef AB_SHADER_FORMULA_H
#define AB_SHADER_FORMULA_H

#include "fallback/shader/source.h"

/* Appends the shader and the formula, whose lines count from 1 again. */
void ab_append_formula(ab_text *text, const char *shader, const char *formula, bool es);

/* Rewrites the error of compiling that text, where the shader alone compiles. */
void ab_blame_formula(const char *formula, ab_error *error);

#endif
