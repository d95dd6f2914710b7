/* GLSL's tokens, read one at a time. */
#ifndef AB_SHADER_LEXER_H
#define AB_SHADER_LEXER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Punctuation's kind is its own character. */
enum {
    AB_GLSL_NONE = 0,
    AB_GLSL_NAME = 256,
    AB_GLSL_NUMBER,
    AB_GLSL_PASTE,    /* ## */
    AB_GLSL_LINE_END, /* closes a directive; it starts where the next line does */

    /* The # that opens a directive. */
    AB_GLSL_IF,
    AB_GLSL_ELSE, /* also #elif */
    AB_GLSL_ENDIF,
    AB_GLSL_DEFINE,
    AB_GLSL_EXTENSION,
    AB_GLSL_VERSION,
    AB_GLSL_LINE,
    AB_GLSL_OTHER_DIRECTIVE
};

typedef enum ab_place {
    AB_PLACE_DIRECTIVE, /* or under `#if 0` */
    AB_PLACE_CODE,
    AB_PLACE_BODY /* what a macro expands to */
} ab_place;

/* Tokens and symbols refer to each other by index. Index 0 is an empty one that stands for none. */
typedef struct ab_glsl_token {
    uint32_t kind;
    ab_place place;
    uint32_t start; /* in bytes; line continuations inside the token are part of it */
    uint32_t end;
    uint32_t line;
    uint32_t symbol;    /* of a name */
    uint32_t next_use;  /* the next token with that symbol */
    uint32_t directive; /* the # of the directive that holds it */
    uint32_t branch;    /* the #if or #else that it stands under */
    uint32_t parent;    /* the ( that it stands inside */
    uint32_t argument;  /* commas between the parent and the token */
    uint32_t parameter; /* in a body: which of the macro's parameters it is, from 1 */
    uint32_t partner;   /* ( and ) have each other, #if its #endif, #else and #endif their #if */
    uint32_t marks;     /* see declarations.h */
    bool chosen;        /* for the next probe */
} ab_glsl_token;

/* Reads one token after another, without allocating. Start one with `source` and a `line` of 1. */
typedef struct ab_glsl_lexer {
    const char *source;
    uint32_t at;
    uint32_t line;
    bool in_line; /* past the first token of the line */
    bool in_directive;
} ab_glsl_lexer;

/* Gives kind, start, end and line. Every directive opens with AB_GLSL_OTHER_DIRECTIVE. */
ab_glsl_token ab_glsl_lexer_next(ab_glsl_lexer *lexer);

/* Writes the token without its line continuations, cut to `size`, and returns the length. */
size_t ab_glsl_spell(const char *source, const ab_glsl_token *token, char *spelling, size_t size);

/* Whether the token is an integer literal below 2^31. */
bool ab_glsl_integer(const char *source, const ab_glsl_token *token, uint32_t *value);

#endif
