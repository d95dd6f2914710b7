#include "fallback/vertex/lexemes.h"

#include "fallback/shader/lexer.h"

void ab_lexemes_add(ab_compilation *compilation, ab_lexemes *list, ab_lexeme lexeme)
{
    if (list->count == AB_MAX_LEXEMES) {
        ab_compilation_refuse(compilation, "the shader has too many tokens", NULL);
    } else if (ab_buffer_reserve(compilation->heap, &list->buffer, list->count + 1,
                                 sizeof lexeme) == NULL) {
        ab_compilation_lacks_memory(compilation);
    } else {
        *ab_lexemes_at(list, list->count++) = lexeme;
    }
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Whether a piece that follows `text` with no space belongs to the same token. */
static bool continues(const char *text, size_t length, uint32_t kind)
{
    const char last = text[length - 1];
    if (is_digit(text[text[0] == '.'])) {
        const bool in_exponent = (last | 0x20) == 'e' && (text[1] | 0x20) != 'x';
        return (in_exponent && (kind == '+' || kind == '-')) ||
               (kind == AB_GLSL_NUMBER && (last == '+' || last == '-'));
    }
    if (kind == AB_GLSL_NUMBER) {
        return length == 1 && last == '.';
    }
    if (kind == '=') {
        return length == 1 ? strchr("+-*/%<>=!&|^", last) != NULL
                           : length == 2 && (last == '<' || last == '>');
    }
    return length == 1 && kind == (unsigned char)last && strchr("+-<>&|^", last) != NULL;
}

/* Nothing but line continuations lies between the two. */
static bool touches(const char *source, uint32_t end, uint32_t start)
{
    while (end < start && source[end] == '\\') {
        end += source[end + 1] + source[end + 2] == '\r' + '\n' ? 3 : 2;
    }
    return end >= start;
}

/* Drivers differ on whether such a comment goes on, in versions without line continuations. */
static void check_comments(ab_compilation *compilation, const char *source)
{
    bool in_comment = false;
    compilation->line = 1;
    for (const char *at = source; *at != '\0'; at++) {
        if (at[0] == '\\' && (at[1] == '\n' || at[1] == '\r') && in_comment) {
            ab_compilation_refuse(
                compilation, "a comment ends in a backslash, which drivers read differently", NULL);
        }
        in_comment = (in_comment || (at[0] == '/' && at[1] == '/')) && *at != '\n' && *at != '\r';
        compilation->line += at[0] == '\n' || (at[0] == '\r' && at[1] != '\n');
    }
}

void ab_lexemes_read(ab_compilation *compilation, const char *source, bool built_in,
                     ab_lexemes *list)
{
    if (compilation->version < (compilation->es ? 300 : 420)) {
        check_comments(compilation, source);
    }
    ab_glsl_lexer lexer = {.source = source, .line = 1};
    ab_glsl_token piece = ab_glsl_lexer_next(&lexer);
    bool adjacent = false;
    while (piece.kind != AB_GLSL_NONE && ab_compiling(compilation)) {
        const ab_lexeme_role role = piece.kind == AB_GLSL_OTHER_DIRECTIVE ? AB_LEXEME_DIRECTIVE
                                    : piece.kind == AB_GLSL_LINE_END      ? AB_LEXEME_LINE_END
                                                                          : AB_LEXEME_PLAIN;
        compilation->line = built_in ? 0 : piece.line;
        ab_lexeme lexeme = {NULL, compilation->line, (uint8_t)role, adjacent};
        char text[AB_MAX_WORD_LENGTH + 2] = {0};
        size_t length = 0;
        do {
            length += ab_glsl_spell(source, &piece, text + length, sizeof text - length);
            const uint32_t end = piece.end;
            piece = ab_glsl_lexer_next(&lexer);
            adjacent = touches(source, end, piece.start);
        } while (adjacent && length > 0 && continues(text, length, piece.kind));
        if (length > AB_MAX_WORD_LENGTH) {
            ab_compilation_refuse(compilation, "the token `%s` is too long", text);
        }
        lexeme.word = length > 0 ? ab_compilation_word(compilation, text) : &compilation->end;
        ab_lexemes_add(compilation, list, lexeme);
    }
}

static ab_literal read_integer(const char *text)
{
    static const char digits[] = "0123456789abcdef";
    const bool hexadecimal = text[0] == '0' && (text[1] | 0x20) == 'x';
    const size_t base = hexadecimal ? 16 : text[0] == '0' ? 8 : 10;
    uint64_t sum = 0;
    for (text += hexadecimal ? 2 : 0; sum <= UINT32_MAX; text++) {
        const char *digit = memchr(digits, *text | 0x20, base);
        if (digit == NULL) {
            break;
        }
        sum = sum * base + (uint64_t)(digit - digits);
    }
    const bool is_unsigned = (*text | 0x20) == 'u';
    if (sum > UINT32_MAX || text[is_unsigned] != '\0') {
        return (ab_literal){.kind = AB_LITERAL_OTHER};
    }
    return (ab_literal){.kind = is_unsigned ? AB_LITERAL_UINT : AB_LITERAL_INT,
                        .integer = (uint32_t)sum};
}

static const char *read_exponent(const char *text, int32_t *exponent)
{
    const bool negative = *text == '-';
    int32_t size = 0;
    for (text += negative || *text == '+'; is_digit(*text); text++) {
        size = size < 10000 ? size * 10 + (*text - '0') : size;
    }
    *exponent += negative ? -size : size;
    return text;
}

/* `complete` is false where digits that are not 0 were left out. */
static ab_literal make_float(uint64_t digits, int32_t exponent, bool complete)
{
    double power = 1;
    uint64_t rest = digits;
    for (int32_t i = 0; i < 100 && (i < exponent || i < -exponent); i++) {
        power *= 10;
        complete = complete && (exponent > 0 || rest % 5 == 0);
        rest /= 5;
    }
    const double value = exponent < 0 ? (double)digits / power : (double)digits * power;
    if (value > 3.4028235e38) {
        return (ab_literal){.kind = AB_LITERAL_OTHER};
    }
    const float real = value < 3.4028234e38 ? (float)value : 3.4028234e38F;
    return (ab_literal){.kind = AB_LITERAL_FLOAT,
                        .real = real,
                        .exact = complete && real == value && value < 0x1p53};
}

/* strtod would follow the host's locale. */
static ab_literal read_float(const char *text)
{
    uint64_t digits = 0;
    int32_t exponent = 0;
    bool complete = true;
    bool fraction = false;
    for (; is_digit(*text) || (*text == '.' && !fraction); text++) {
        if (*text == '.') {
            fraction = true;
        } else if (digits < 100000000000000U) {
            digits = digits * 10 + (uint64_t)(*text - '0');
            exponent -= fraction;
        } else {
            complete = complete && *text == '0';
            exponent += !fraction;
        }
    }
    if ((*text | 0x20) == 'e') {
        text = read_exponent(text + 1, &exponent);
    }
    return text[(*text | 0x20) == 'f'] == '\0' ? make_float(digits, exponent, complete)
                                               : (ab_literal){.kind = AB_LITERAL_OTHER};
}

ab_literal ab_literal_read(const char *text)
{
    const char after = text[strspn(text, "0123456789")];
    return after == '.' || (after | 0x20) == 'e' ? read_float(text) : read_integer(text);
}
