/* Characters to tokens, and the #version line. */
#include "fallback/shader/lexer.h"

#include "fallback/shader/source.h"

#include <string.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_word(char c)
{
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/* GLSL ends a line with CR, LF, or the two together in either order. */
static uint32_t line_break_length(const char *at)
{
    if (at[0] != '\n' && at[0] != '\r') {
        return 0;
    }
    return at[1] == (at[0] == '\n' ? '\r' : '\n') ? 2 : 1;
}

/* The next character, after any line continuations. Every line break reads as LF. */
static char peek(ab_glsl_lexer *lexer)
{
    const char *source = lexer->source;
    while (source[lexer->at] == '\\' && line_break_length(source + lexer->at + 1) > 0) {
        lexer->at += 1 + line_break_length(source + lexer->at + 1);
        lexer->line++;
    }
    if (source[lexer->at] == '\r') {
        return '\n';
    }
    return source[lexer->at];
}

static char take(ab_glsl_lexer *lexer)
{
    const char c = peek(lexer);
    if (c == '\n') {
        lexer->at += line_break_length(lexer->source + lexer->at);
        lexer->line++;
    } else if (c != '\0') {
        lexer->at++;
    }
    return c;
}

static bool take_pair(ab_glsl_lexer *lexer, char first, char second)
{
    if (peek(lexer) != first) {
        return false;
    }
    ab_glsl_lexer ahead = *lexer;
    take(&ahead);
    if (take(&ahead) != second) {
        return false;
    }
    *lexer = ahead;
    return true;
}

/* Stops at a token, or at the line break that ends a directive. */
static void skip_space(ab_glsl_lexer *lexer)
{
    for (;;) {
        const char c = peek(lexer);
        if (c == ' ' || c == '\t' || c == '\v' || c == '\f') {
            take(lexer);
        } else if (c == '\n' && !lexer->in_directive) {
            take(lexer);
            lexer->in_line = false;
        } else if (take_pair(lexer, '/', '/')) {
            while (peek(lexer) != '\n' && peek(lexer) != '\0') {
                take(lexer);
            }
        } else if (take_pair(lexer, '/', '*')) {
            while (!take_pair(lexer, '*', '/') && take(lexer) != '\0') {
            }
        } else {
            return;
        }
    }
}

static void take_word(ab_glsl_lexer *lexer, bool number)
{
    ab_glsl_lexer ahead = *lexer;
    for (char c = take(&ahead); is_word(c) || (number && c == '.'); c = take(&ahead)) {
        *lexer = ahead;
    }
}

ab_glsl_token ab_glsl_lexer_next(ab_glsl_lexer *lexer)
{
    skip_space(lexer);
    const char c = peek(lexer);
    if (c == '\n' || c == '\0') {
        const uint32_t kind = lexer->in_directive ? AB_GLSL_LINE_END : AB_GLSL_NONE;
        take(lexer);
        lexer->in_directive = false;
        lexer->in_line = false;
        return (ab_glsl_token){
            .kind = kind, .start = lexer->at, .end = lexer->at, .line = lexer->line};
    }

    ab_glsl_token token = {.start = lexer->at, .line = lexer->line};
    if (is_word(c)) {
        token.kind = is_digit(c) ? AB_GLSL_NUMBER : AB_GLSL_NAME;
        take_word(lexer, is_digit(c));
    } else if (c == '#' && !lexer->in_line) {
        token.kind = AB_GLSL_OTHER_DIRECTIVE;
        lexer->in_directive = true;
        take(lexer);
    } else if (take_pair(lexer, '#', '#')) {
        token.kind = AB_GLSL_PASTE;
    } else {
        token.kind = (unsigned char)take(lexer);
    }
    token.end = lexer->at;
    lexer->in_line = true;
    return token;
}

size_t ab_glsl_spell(const char *source, const ab_glsl_token *token, char *spelling, size_t size)
{
    ab_glsl_lexer lexer = {.source = source, .at = token->start};
    size_t length = 0;
    while (lexer.at < token->end && length + 1 < size) {
        spelling[length++] = take(&lexer);
    }
    spelling[length] = '\0';
    return length;
}

static uint32_t digit_value(char c)
{
    const int lower = c | 0x20;
    if (is_digit(c)) {
        return (uint32_t)(c - '0');
    }
    return lower >= 'a' && lower <= 'f' ? (uint32_t)(lower - 'a' + 10) : UINT32_MAX;
}

bool ab_glsl_integer(const char *source, const ab_glsl_token *token, uint32_t *value)
{
    char spelling[16] = {0};
    if (token->kind != AB_GLSL_NUMBER ||
        ab_glsl_spell(source, token, spelling, sizeof spelling) == sizeof spelling - 1) {
        return false;
    }
    const bool hexadecimal = spelling[0] == '0' && (spelling[1] | 0x20) == 'x';
    const uint32_t base = hexadecimal ? 16 : spelling[0] == '0' ? 8 : 10;
    const char *at = hexadecimal ? spelling + 2 : spelling;
    uint64_t sum = 0;
    for (; digit_value(*at) < base; at++) {
        sum = sum * base + digit_value(*at);
    }
    if ((*at != '\0' && (*at | 0x20) != 'u') || sum > INT32_MAX) {
        return false;
    }
    *value = (uint32_t)sum;
    return true;
}

const char *ab_shader_skip_mark(const char *source)
{
    return strncmp(source, "\xEF\xBB\xBF", 3) == 0 ? source + 3 : source;
}

static bool next_is(ab_glsl_lexer *lexer, const char *word)
{
    const ab_glsl_token token = ab_glsl_lexer_next(lexer);
    char spelling[16];
    ab_glsl_spell(lexer->source, &token, spelling, sizeof spelling);
    return strcmp(spelling, word) == 0;
}

ab_glsl_version ab_shader_version(const char *source, bool es)
{
    ab_glsl_lexer lexer = {.source = ab_shader_skip_mark(source), .line = 1};
    if (next_is(&lexer, "#") && next_is(&lexer, "version")) {
        const ab_glsl_token token = ab_glsl_lexer_next(&lexer);
        uint32_t number = 0;
        if (ab_glsl_integer(lexer.source, &token, &number)) {
            return (ab_glsl_version){(int32_t)number, number == 100 || next_is(&lexer, "es")};
        }
    }
    return (ab_glsl_version){es ? 100 : 110, es};
}
