#include "backend/state/lexer.h"

#include "backend/state/number.h"

#include <math.h>
#include <string.h>

static bool is_high(char c)
{
    return (unsigned char)c >= 0x80;
}

/* Whether `#warning` or `#error` starts here. The rest of its line is free text. */
static bool is_message_directive(const char *at, const char *end)
{
    do {
        at++;
    } while (at < end && (*at == ' ' || *at == '\t'));
    ab_span name = {at, 0};
    while (at + name.length < end && ab_is_name_character(at[name.length])) {
        name.length++;
    }
    return ab_span_is(name, "warning") || ab_span_is(name, "error");
}

/* Stops at the next token, or at a comment that is never closed. */
static const char *skip_blanks(ab_comments *comments, const char *at, const char *end)
{
    while (at < end) {
        if (*at == ' ' || (*at >= '\t' && *at <= '\r')) {
            at++;
        } else if ((*at == '/' && end - at >= 2 && at[1] == '/') ||
                   (*at == '#' && is_message_directive(at, end))) {
            at = ab_line_end(at, end);
        } else if (*at == '/' && end - at >= 2 && at[1] == '*') {
            const char *after = ab_comment_end(comments, at, end);
            if (after == NULL) {
                break;
            }
            at = after;
        } else if (is_high(*at) && ab_space_length(at, end) > 0) {
            at += ab_space_length(at, end);
        } else {
            break;
        }
    }
    return at;
}

static const char *skip_word(const char *at, const char *end)
{
    while (at < end) {
        if (ab_is_name_character(*at)) {
            at++;
        } else if (is_high(*at) && ab_space_length(at, end) == 0) {
            const size_t length = ab_utf8_length(at, end);
            at += length > 0 ? length : 1;
        } else {
            break;
        }
    }
    return at;
}

static ab_result set_token(ab_lexer *lexer, ab_token_kind kind, const char *start, const char *end)
{
    lexer->kind = kind;
    lexer->token = (ab_span){start, (size_t)(end - start)};
    return AB_OK;
}

static ab_result fail_unclosed(ab_lexer *lexer, const char *at, const char *what, const char *mark)
{
    const ab_place place = ab_locate(&lexer->locator, at);
    set_token(lexer, AB_TOKEN_END, lexer->end, lexer->end);
    return AB_SYNTAX(lexer, place, "this %s is never closed: add %s", what, mark);
}

ab_result ab_lexer_resume(ab_lexer *lexer, const char *at)
{
    const char *end = lexer->end;
    at = skip_blanks(&lexer->comments, at, end);
    if (at == end) {
        return set_token(lexer, AB_TOKEN_END, at, at);
    }
    if ((ab_is_name_character(*at) && !ab_is_digit(*at)) || is_high(*at)) {
        return set_token(lexer, AB_TOKEN_WORD, at, skip_word(at, end));
    }
    if (*at == '"') {
        const char *close = memchr(at + 1, '"', (size_t)(end - at - 1));
        return close != NULL ? set_token(lexer, AB_TOKEN_STRING, at, close + 1)
                             : fail_unclosed(lexer, at, "string", "a closing quote");
    }
    if (ab_is_digit(*at) || *at == '-' || *at == '.') {
        const char *number = at + ab_number_length((ab_span){at, (size_t)(end - at)});
        if (number != at) {
            const char *word = skip_word(number, end);
            return set_token(lexer, word == number ? AB_TOKEN_NUMBER : AB_TOKEN_WORD, at, word);
        }
    }
    if (*at == '/' && end - at >= 2 && at[1] == '*') {
        return fail_unclosed(lexer, at, "comment", "*/");
    }
    /* In a combiner, a comment may follow a multiplication sign directly. */
    if (*at == '*' && end - at >= 2 && at[1] == '/' && (end - at == 2 || at[2] != '*') &&
        lexer->comments.unopened == NULL) {
        lexer->comments.unopened = at;
    }
    return set_token(lexer, AB_TOKEN_SYMBOL, at, at + 1);
}

ab_result ab_lexer_start_with(ab_lexer *lexer, ab_span text, ab_comments comments, ab_error *error)
{
    *lexer = (ab_lexer){.end = text.start + text.length,
                        .locator = ab_locator_start(text),
                        .comments = comments,
                        .error = error};
    return ab_lexer_resume(lexer, text.start);
}

bool ab_lexer_at_curly_quote(const ab_lexer *lexer)
{
    const char *start = lexer->token.start;
    return lexer->token.length >= 3 &&
           (memcmp(start, "\xE2\x80\x9C", 3) == 0 || memcmp(start, "\xE2\x80\x9D", 3) == 0);
}

void ab_lexer_report_unexpected(ab_lexer *lexer, const char *what)
{
    const ab_place place = ab_lexer_place(lexer);
    if (lexer->kind == AB_TOKEN_END) {
        (void)AB_SYNTAX(lexer, place, "expected %s, but the text ends", what);
        return;
    }
    const ab_excerpt found = ab_excerpt_of(lexer->token);
    (void)AB_SYNTAX(lexer, place, "expected %s, but found '%s'%s", what, found.text,
                    ab_lexer_at_curly_quote(lexer) ? ": replace the curly quotes with straight ones"
                                                   : "");
}

ab_result ab_lexer_expect(ab_lexer *lexer, char symbol)
{
    if (!ab_lexer_at(lexer, symbol)) {
        const char what[] = {'\'', symbol, '\'', '\0'};
        return AB_EXPECTED(lexer, what);
    }
    return ab_lexer_next(lexer);
}

ab_result ab_lexer_float(ab_lexer *lexer, float *value)
{
    if (lexer->kind != AB_TOKEN_NUMBER) {
        return AB_EXPECTED(lexer, "a number");
    }
    *value = ab_number_value(lexer->token);
    if (!isfinite(*value)) {
        const ab_place place = ab_lexer_place(lexer);
        const ab_excerpt number = ab_excerpt_of(lexer->token);
        return AB_SYNTAX(lexer, place, "the number %s overflows a float", number.text);
    }
    return ab_lexer_next(lexer);
}
