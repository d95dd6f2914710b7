/* From a shader's source to the tokens that its compiler sees. */
#ifndef AB_VERTEX_PREPROCESSOR_H
#define AB_VERTEX_PREPROCESSOR_H

#include "fallback/vertex/lexemes.h"

/* Appends to `out`, and sets the compilation's version. #line is ignored, so a token's line is the
 * one that an editor shows. */
void ab_preprocess(ab_compilation *compilation, const char *source, ab_lexemes *out);

#endif
