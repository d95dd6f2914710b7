/* What every step of making an evaluator shares: its memory, its words, and its first error.
 *
 * An error is remembered, and each step runs on harmlessly to its end, so few calls are checked. */
#ifndef AB_VERTEX_COMPILATION_H
#define AB_VERTEX_COMPILATION_H

#include "fallback/base/error.h"
#include "fallback/vertex/evaluator.h"

#include <string.h>

enum {
    AB_MAX_SOURCE_BYTES = 1 << 20,
    AB_MAX_LEXEMES = 1 << 18, /* before and after macros are expanded */
    AB_MAX_WORD_LENGTH = 1024,
    AB_MAX_NESTING = 160,
    AB_MAX_COMPILATION_BYTES = 16 << 20,
    AB_MAX_STEPS = 1 << 21, /* tokens read, in each pass over a macro, a loop or a function */
    AB_WORD_BUCKETS = 1024
};

/* A token's spelling. Equal spellings are the same object. */
typedef struct ab_word {
    const char *text;
    bool is_name;
    bool is_number;
    uint8_t precedence; /* of a binary operator, from 1 for ||; or 0 */

    const struct ab_macro *macro;
    bool expanding;
    bool settled; /* whether it is a macro is known: the source or the driver has said */

    const struct ab_symbol *global;
    struct ab_function *functions;
    struct ab_word *next; /* in its bucket */
} ab_word;

typedef struct ab_compilation {
    const ab_heap *heap;
    const ab_evaluator_options *options;
    ab_error *error;
    ab_result result;

    int32_t version;
    bool es;
    uint32_t line; /* that is being read; 0 in the built-in declarations */
    uint32_t nesting;
    uint32_t steps;

    void *blocks;
    char *next;
    size_t room;
    size_t bytes;
    ab_word *words[AB_WORD_BUCKETS];
    ab_word end; /* the empty word, which follows the last token and any error */
} ab_compilation;

static inline bool ab_compiling(const ab_compilation *compilation)
{
    return compilation->result == AB_OK;
}

static inline bool ab_word_is(const ab_word *word, const char *text)
{
    return word->text[0] == text[0] && strcmp(word->text, text) == 0;
}

/* Whether it is in a list that has a space after each entry. An entry may end in * for any rest. */
bool ab_word_in(const ab_word *word, const char *list);

/* `cause` may hold one %s for `subject`. Only the first error counts. */
void ab_compilation_refuse(ab_compilation *compilation, const char *cause, const char *subject);
void ab_compilation_lacks_memory(ab_compilation *compilation);

/* Zeroed memory that lasts until the compilation is released; NULL with an error. */
void *ab_compilation_take(ab_compilation *compilation, size_t count, size_t size);
void ab_compilation_release(ab_compilation *compilation);

/* The empty word where there is no memory. */
ab_word *ab_compilation_word(ab_compilation *compilation, const char *text);

/* What one level counts against AB_MAX_NESTING, by its share of the stack. The total must fit in
 * the 64 KiB that Emscripten gives. */
typedef enum ab_level {

    AB_LEVEL_SIMPLE = 2, /* an operator, a statement or a list in braces */
    AB_LEVEL_EXPRESSION = 5,
    AB_LEVEL_MACRO = 5
} ab_level;

/* Both count against a limit, and return whether there is still no error. After entering, leave
 * whatever the answer was. */
bool ab_compilation_step(ab_compilation *compilation);
bool ab_compilation_enter(ab_compilation *compilation, ab_level level);

static inline void ab_compilation_leave(ab_compilation *compilation, ab_level level)
{
    compilation->nesting -= (uint32_t)level;
}

#endif
