#include "tests/state/errors.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

void assert_error(const ab_error *error, ab_result result, uint32_t line, uint32_t column,
                  const char *cause)
{
    if (error->result != result || error->line != line || error->column != column ||
        strstr(error->message, cause) == NULL) {
        fail_msg("expected %s at %u:%u with \"%s\", but got %s at %u:%u: %s",
                 ab_result_name(result), line, column, cause, ab_result_name(error->result),
                 error->line, error->column, error->message);
    }
}

void assert_syntax_errors(const syntax_case *cases, size_t count,
                          ab_result (*read)(const char *text, ab_error *error))
{
    for (const syntax_case *at = cases; at < cases + count; at++) {
        ab_error error;
        const ab_result result = read(at->text, &error);
        assert_error(&error, AB_ERROR_SYNTAX, at->line, at->column, at->cause);
        assert_int_equal(result, AB_ERROR_SYNTAX);
        assert_int_equal(read(at->text, NULL), AB_ERROR_SYNTAX);
    }
}
