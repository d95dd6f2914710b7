/* Checking an error's place and cause, for state text, shaders and materials. */
#ifndef TESTS_STATE_ERRORS_H
#define TESTS_STATE_ERRORS_H

#include <anyblend/base.h>

typedef struct syntax_case {
    const char *text;
    uint32_t line;
    uint32_t column;
    const char *cause;
} syntax_case;

/* Fails unless the error has this result and place, and `cause` in its message. */
void assert_error(const ab_error *error, ab_result result, uint32_t line, uint32_t column,
                  const char *cause);

/* Fails unless `read` refuses each text with its syntax error, also where `error` is NULL. */
void assert_syntax_errors(const syntax_case *cases, size_t count,
                          ab_result (*read)(const char *text, ab_error *error));

#endif
