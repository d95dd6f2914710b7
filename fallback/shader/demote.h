/* What the analysis needs to know about the rewritten source. */
#ifndef AB_SHADER_DEMOTE_H
#define AB_SHADER_DEMOTE_H

#include "fallback/shader/names.h"
#include "fallback/shader/tokens.h"

/* Ends the source's last line, and undefines each of its macros. */
void ab_undefine_macros(ab_text *text, const ab_glsl *glsl);

#endif
