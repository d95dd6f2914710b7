/* GLSL as a flat list of tokens: every branch of every #if, and every macro's body, unexpanded. */
#ifndef AB_SHADER_TOKENS_H
#define AB_SHADER_TOKENS_H

#include "fallback/base/text.h"

#include <string.h>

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

typedef struct ab_symbol {
    const char *name;
    uint32_t first_use;
    uint32_t last_use;
    uint32_t definitions; /* how often it is #defined */
    bool takes_arguments;
    uint32_t marks;            /* see declarations.h */
    uint32_t outer_parameters; /* a bit for each that the macro puts outside parentheses */
} ab_symbol;

typedef struct ab_glsl {
    const ab_heap *heap;
    const char *source;
    ab_glsl_token *tokens; /* tokens[count] is empty too, and starts at the end of the source */
    uint32_t count;
    ab_symbol *symbols;
    uint32_t symbol_count;
    uint32_t *slots; /* a hash table of symbols */
    uint32_t slot_count;
    char *names;
} ab_glsl;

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

/* Any text can be scanned. Returns false, with nothing to release, where memory runs out. */
bool ab_glsl_scan(const ab_heap *heap, const char *source, ab_glsl *glsl);
void ab_glsl_release(ab_glsl *glsl);

/* The symbol of that name, or the empty one. */
ab_symbol *ab_glsl_find(const ab_glsl *glsl, const char *name);

/* The token after or before `at` in the same macro body, or in code that can be compiled together
 * with the token `origin`. */
uint32_t ab_glsl_after(const ab_glsl *glsl, uint32_t origin, uint32_t at);
uint32_t ab_glsl_before(const ab_glsl *glsl, uint32_t origin, uint32_t at);

/* Whether the compiler sees the token, as it is written, whatever the macros are. */
bool ab_glsl_is_certain(const ab_glsl *glsl, uint32_t at);

static inline ab_symbol *ab_glsl_symbol(const ab_glsl *glsl, uint32_t at)
{
    return &glsl->symbols[glsl->tokens[at].symbol];
}

static inline bool ab_glsl_is(const ab_glsl *glsl, uint32_t at, const char *name)
{
    return strcmp(ab_glsl_symbol(glsl, at)->name, name) == 0;
}

/* The name token of the #define that holds the token, or 0. */
static inline uint32_t ab_glsl_macro(const ab_glsl *glsl, uint32_t at)
{
    const uint32_t directive = glsl->tokens[at].directive;
    return glsl->tokens[directive].kind == AB_GLSL_DEFINE ? directive + 2 : 0;
}

static inline bool ab_starts_with(const char *name, const char *prefix)
{
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

/* Whether `name` is among `words`, which are separated by spaces. A word that ends in * stands for
 * every name that begins so. */
bool ab_is_among(const char *name, const char *words);

#endif
