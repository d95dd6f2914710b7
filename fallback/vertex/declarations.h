/* Declarations of variables, inputs, structs, blocks, functions and default precisions. */
#ifndef AB_VERTEX_DECLARATIONS_H
#define AB_VERTEX_DECLARATIONS_H

#include "fallback/vertex/interpreter.h"

bool ab_declaration_is_next(ab_interpreter *interpreter);

/* Up to and with its semicolon, or its function's body, which is skipped. */
void ab_read_declaration(ab_interpreter *interpreter);

#endif
