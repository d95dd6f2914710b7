/* CG, HLSL and GLSL blocks. They are most of a file's bytes, and opaque up to their END keyword. */
#ifndef AB_SHADERLAB_PROGRAMS_H
#define AB_SHADERLAB_PROGRAMS_H

#include "backend/shaderlab/reader.h"

/* Whether the current token opens an INCLUDE block. */
bool ab_at_include(const ab_lexer *lexer);

/* A PROGRAM block becomes the scope's program, and an INCLUDE block one of its includes. */
ab_result ab_read_program(ab_reader *reader, ab_scope *scope);
ab_result ab_read_include(ab_reader *reader, ab_scope *scope);

#endif
