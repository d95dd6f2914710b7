/* The shader is run once, straight from its tokens, on terms in place of numbers. A call or a loop
 * reads its tokens again. Both sides of a branch are run, and each assignment takes effect only for
 * the vertices that are active. What the position does not depend on is dropped afterwards. */
#ifndef AB_VERTEX_INTERPRETER_H
#define AB_VERTEX_INTERPRETER_H

#include "fallback/vertex/lexemes.h"
#include "fallback/vertex/types.h"

typedef struct ab_parameter {
    ab_word *name; /* or NULL */
    ab_type type;
    bool in;
    bool out;
    struct ab_parameter *next;
} ab_parameter;

/* Whether the default precision of floats, and of integers, may be under 32 bits. */
typedef struct ab_default_precision {
    bool reduced_float;
    bool reduced_int;
} ab_default_precision;

typedef struct ab_function {
    const ab_word *name;
    ab_type result;
    ab_parameter *parameters;
    uint32_t parameter_count;
    uint32_t declared_at;
    uint32_t body; /* its first token; 0 until it is defined */
    ab_default_precision precision;
    struct ab_function *next; /* of the same name */
} ab_function;

/* Boolean terms: the vertices that have left the function, the loop or switch, or the iteration. */
typedef struct ab_exits {
    ab_term *returned;
    ab_term *broken;
    ab_term *continued;
} ab_exits;

typedef struct ab_scope {
    const ab_symbol *locals; /* the innermost first */
    ab_default_precision precision;
} ab_scope;

/* What a call saves and restores. */
typedef struct ab_frame {
    uint32_t at; /* the next token */
    ab_scope scope;
    ab_term *active;
    ab_exits exits;
    const ab_symbol *result; /* NULL outside a function */
} ab_frame;

/* While a `for` steps, the serials of its own variables. Vertices that are not active by then never
 * read them again, so they stay constants after a `break`. */
typedef struct ab_loop_counters {
    uint32_t first;
    uint32_t end;
    const ab_term *active;
} ab_loop_counters;

/* The variables that a part of an expression has read and written, as bits of their serials. Only
 * writes up to the serial `watched` count, which leaves out a called function's own variables. */
typedef struct ab_accesses {
    uint64_t reads;
    uint64_t writes;
    uint32_t watched;
} ab_accesses;

static inline uint64_t ab_access_bit(const ab_symbol *variable)
{
    return variable != NULL && variable->cells != NULL ? (uint64_t)1 << variable->serial % 64 : 0;
}

typedef struct ab_interpreter {
    ab_compilation compilation;
    ab_terms terms;
    ab_lexemes lexemes;
    ab_frame frame;
    ab_term *always;
    ab_term *never;

    uint32_t serial;
    uint32_t oldest_lost; /* the least serial of a variable that an assignment made unknown */

    ab_loop_counters counters;
    ab_accesses accesses;

    void (*run_statement)(struct ab_interpreter *interpreter); /* for calls, which lie below it */
    ab_term *spare[AB_MAX_VALUE_SIZE]; /* stands in for any value's scalars after an error */
} ab_interpreter;

/* The word that many tokens ahead. Past the end, and after an error, it is the empty word. */
ab_word *ab_peek_word(ab_interpreter *interpreter, uint32_t ahead);
ab_word *ab_next_word(ab_interpreter *interpreter);
bool ab_next_is(ab_interpreter *interpreter, const char *text);
bool ab_accept_word(ab_interpreter *interpreter, const char *text);
void ab_expect_word(ab_interpreter *interpreter, const char *text);
ab_word *ab_expect_name(ab_interpreter *interpreter);
void ab_refuse_next_word(ab_interpreter *interpreter);

/* True, once it is taken, at `closer`; also at the end or after an error. */
bool ab_list_ends(ab_interpreter *interpreter, const char *closer);

/* Skips one token, or all that a bracket encloses. */
void ab_skip_group(ab_interpreter *interpreter);

/* Skips up to one of `words`, listed as for ab_word_in, that is not inside brackets. */
void ab_skip_until(ab_interpreter *interpreter, const char *words);

/* Room for a value's scalars. */
ab_term **ab_take_cells(ab_interpreter *interpreter, uint32_t count);

/* NULL where there is none. */
const ab_symbol *ab_scope_find(ab_interpreter *interpreter, const ab_word *name);

/* Numbers `symbol` and keeps a copy, which is in scope unless it has no name. NULL with an error.
 */
ab_symbol *ab_scope_add(ab_interpreter *interpreter, ab_word *name, ab_symbol symbol);

/* Likewise, for a variable whose scalars have no value yet. */
ab_symbol *ab_variable_add(ab_interpreter *interpreter, ab_word *name, ab_type type);

/* The struct or basic type of that name, or an unknown one. */
ab_type ab_type_find(ab_interpreter *interpreter, const ab_word *name);

#endif
