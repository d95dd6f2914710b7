/* Statements, and which vertices are active in each. */
#ifndef AB_VERTEX_STATEMENTS_H
#define AB_VERTEX_STATEMENTS_H

#include "fallback/vertex/interpreter.h"

/* Runs the next statement; or skips it, where no vertex is active. */
void ab_run_statement(ab_interpreter *interpreter);

#endif
