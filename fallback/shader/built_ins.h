/* A shader may declare its own `min` or `floor`, which hides the built-in one from the wrapper that
 * follows. Functions declared ahead of the shader still reach it, and the wrapper is sent there. */
#ifndef AB_SHADER_BUILT_INS_H
#define AB_SHADER_BUILT_INS_H

#include "fallback/shader/tokens.h"

/* The functions that the shader may hide, as a set for the next two. */
uint32_t ab_find_hidden_built_ins(const ab_glsl *glsl);

bool ab_is_saved_built_in(const char *name);

/* Appends GLSL without a line break. It takes its precision from the macro ab_widest. */
void ab_save_built_ins(ab_text *text, uint32_t hidden);

/* Appends whole #define lines. An output named as one of the functions is then read through
 * AB_OWN_PREFIX: Mesa loses its place after the bare name of a macro that has parameters. */
void ab_restore_built_ins(ab_text *text, uint32_t hidden);

#endif
