/* ShaderLab's tokens, for state text and for .shader files. It allocates nothing. */
#ifndef AB_STATE_LEXER_H
#define AB_STATE_LEXER_H

#include "backend/state/comments.h"

typedef enum ab_token_kind {
    AB_TOKEN_END,
    AB_TOKEN_WORD,   /* also 2D and 3D */
    AB_TOKEN_NUMBER, /* with its minus sign */
    AB_TOKEN_STRING, /* with its quotes; a backslash is no escape */
    AB_TOKEN_SYMBOL  /* any other character */
} ab_token_kind;

typedef struct ab_lexer {
    ab_token_kind kind; /* of the current token */
    ab_span token;
    const char *end;
    ab_locator locator;
    ab_comments comments;
    ab_error *error;
} ab_lexer;

/* Reads the first token. */
ab_result ab_lexer_start_with(ab_lexer *lexer, ab_span text, ab_comments comments, ab_error *error);

/* The same, with C's comments. */
static inline ab_result ab_lexer_start(ab_lexer *lexer, ab_span text, ab_error *error)
{
    return ab_lexer_start_with(lexer, text, (ab_comments){0}, error);
}

/* Reads the next token that starts at or after `at`. */
ab_result ab_lexer_resume(ab_lexer *lexer, const char *at);

static inline ab_result ab_lexer_next(ab_lexer *lexer)
{
    return ab_lexer_resume(lexer, lexer->token.start + lexer->token.length);
}

static inline ab_place ab_lexer_place(ab_lexer *lexer)
{
    return ab_locate(&lexer->locator, lexer->token.start);
}

static inline bool ab_lexer_is(const ab_lexer *lexer, const char *word)
{
    return lexer->kind == AB_TOKEN_WORD && ab_span_is(lexer->token, word);
}

static inline bool ab_lexer_at(const ab_lexer *lexer, char symbol)
{
    return lexer->kind == AB_TOKEN_SYMBOL && lexer->token.start[0] == symbol;
}

/* Whether the token starts with U+201C or U+201D, which word processors put in place of quotes. */
bool ab_lexer_at_curly_quote(const ab_lexer *lexer);

/* Fills the error with the current token's place: "expected WHAT, but found ...". */
void ab_lexer_report_unexpected(ab_lexer *lexer, const char *what);
#define AB_EXPECTED(lexer, what) (ab_lexer_report_unexpected(lexer, what), AB_ERROR_SYNTAX)

/* `return AB_SYNTAX(lexer, place, format, ...)` */
#define AB_SYNTAX(lexer, place, ...)                                                               \
    AB_FAIL_AT((lexer)->error, AB_ERROR_SYNTAX, (place).line, (place).column, __VA_ARGS__)

/* Steps over `symbol`, or fails. */
ab_result ab_lexer_expect(ab_lexer *lexer, char symbol);

/* Reads the current token as a number, and steps over it. */
ab_result ab_lexer_float(ab_lexer *lexer, float *value);

#endif
