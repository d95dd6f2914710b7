/* Whole tokens, made from the lexer's pieces: operators of several characters, and numbers. */
#ifndef AB_VERTEX_LEXEMES_H
#define AB_VERTEX_LEXEMES_H

#include "fallback/vertex/compilation.h"

typedef enum ab_lexeme_role {
    AB_LEXEME_PLAIN,
    AB_LEXEME_DIRECTIVE, /* its # */
    AB_LEXEME_LINE_END,  /* of a directive */
    AB_LEXEME_FINAL,     /* a macro's name that must not be expanded */
    AB_LEXEME_MACRO_END  /* follows the expansion of the macro that it names */
} ab_lexeme_role;

typedef struct ab_lexeme {
    ab_word *word;
    uint32_t line;
    uint8_t role;
    bool adjacent; /* no space comes before it */
} ab_lexeme;

/* Zeroed, it is empty. Its owner releases the buffer. */
typedef struct ab_lexemes {
    ab_buffer buffer;
    uint32_t count;
} ab_lexemes;

static inline ab_lexeme *ab_lexemes_at(const ab_lexemes *list, uint32_t index)
{
    return (ab_lexeme *)list->buffer.data + index;
}

void ab_lexemes_add(ab_compilation *compilation, ab_lexemes *list, ab_lexeme lexeme);

/* Appends the source's tokens. Those of a `built_in` source are on line 0. */
void ab_lexemes_read(ab_compilation *compilation, const char *source, bool built_in,
                     ab_lexemes *list);

typedef struct ab_literal {
    enum {
        AB_LITERAL_OTHER, /* a double, or none that GLSL has */
        AB_LITERAL_INT,
        AB_LITERAL_UINT,
        AB_LITERAL_FLOAT
    } kind;
    uint32_t integer;
    float real;
    bool exact; /* `real` is the number that was written */
} ab_literal;

ab_literal ab_literal_read(const char *text);

#endif
