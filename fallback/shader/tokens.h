/* GLSL as a flat list of tokens: every branch of every #if, and every macro's body, unexpanded. */
#ifndef AB_SHADER_TOKENS_H
#define AB_SHADER_TOKENS_H

#include "fallback/base/text.h"
#include "fallback/shader/lexer.h"

#include <string.h>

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
