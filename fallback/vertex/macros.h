/* Defining and expanding macros, by the rules of C++. */
#ifndef AB_VERTEX_MACROS_H
#define AB_VERTEX_MACROS_H

#include "fallback/vertex/lexemes.h"

/* `line` is what follows #define, up to a line end. The macro points into it. */
void ab_macro_define(ab_compilation *compilation, const ab_lexeme *line);

/* Appends the expansion to `out`. The operand of `defined` is left as it is. */
void ab_macros_expand(ab_compilation *compilation, const ab_lexeme *in, uint32_t count,
                      ab_lexemes *out);

#endif
