/* The conditions of #if, and the macros that only the driver knows. */
#ifndef AB_VERTEX_CONDITIONS_H
#define AB_VERTEX_CONDITIONS_H

#include "fallback/base/text.h"
#include "fallback/vertex/lexemes.h"

typedef struct ab_conditions {
    ab_compilation *compilation;
    const char *profile; /* what follows the number of #version; NULL without that line */
    ab_text assumed;     /* tests of the ordinary names that were taken to be undefined */
    uint32_t probes;
    const ab_lexeme *at;
} ab_conditions;

bool ab_conditions_defined(ab_conditions *conditions, ab_word *name);

/* `line` is expanded already, and closed by a line end. */
bool ab_conditions_hold(ab_conditions *conditions, const ab_lexeme *line);

/* Asks the driver, at once, about all the names that were taken to be undefined. */
void ab_conditions_finish(ab_conditions *conditions);

#endif
