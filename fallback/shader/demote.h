/* What the analysis needs to know about the rewritten source. */
#ifndef AB_SHADER_DEMOTE_H
#define AB_SHADER_DEMOTE_H

#include "fallback/shader/names.h"
#include "fallback/shader/source.h"
#include "fallback/shader/tokens.h"

/* Ends the source's last line, and undefines each of its macros. */
void ab_undefine_macros(ab_text *text, const ab_glsl *glsl);

/* The text that takes a token's place, or NULL to keep it. */
typedef const char *ab_token_edit(const ab_glsl *glsl, uint32_t at, const void *user);

/* For a token that names an extension's macro: the text that makes it defined as 1, or NULL. */
const char *ab_edit_defined_macro(const ab_glsl *glsl, uint32_t at);

/* Appends the source with tokens replaced, and nothing demoted; `glsl` must have no marks. `first`
 * is code of one line that goes before all other code, or NULL. Lines keep their numbers. */
void ab_edit_tokens(ab_text *text, const ab_glsl *glsl, ab_glsl_version version, const char *first,
                    ab_token_edit *edit, const void *user);

#endif
