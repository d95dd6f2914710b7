/* Finds the tokens that make a fragment shader's variables outputs, in code and in macros. */
#ifndef AB_SHADER_DECLARATIONS_H
#define AB_SHADER_DECLARATIONS_H

#include "fallback/shader/source.h"
#include "fallback/shader/tokens.h"

/* Marks of a token. */
enum {
    AB_MARK_OUTER = 1 << 0,       /* outside parentheses, once macros are expanded */
    AB_MARK_INACTIVE = 1 << 1,    /* an `out` that the compiler never sees */
    AB_MARK_DECLARES = 1 << 2,    /* an `out`, or a macro with one, that declares a colour output */
    AB_MARK_DROP = 1 << 3,        /* goes when outputs become globals */
    AB_MARK_RESTORE = 1 << 4,     /* a macro that loses its `out`, at a use that needs it */
    AB_MARK_NEEDS_PROBE = 1 << 5, /* an `out` whose marks do harm if it is inactive */
    AB_MARK_DECLARED = 1 << 6,    /* between a colour output's own `out` and its semicolon */

    /* A macro that is given `out` as an argument may be given `in` elsewhere, and keeps its layout
     * for that. It gets a copy without one. */
    AB_MARK_CALLS_MACRO_COPY = 1 << 7,
    AB_MARK_DROP_IN_MACRO_COPY = 1 << 8
};

/* Marks of a symbol. A macro has those of all that its definitions put outside parentheses. */
enum {
    AB_GIVES_OUT = 1 << 0,
    AB_GIVES_INOUT = 1 << 1,
    AB_GIVES_LAYOUT = 1 << 2, /* or `invariant`: what only an input or output may have */
    AB_GIVES_INTERPOLATION = 1 << 3,
    AB_GIVES_PRECISION = 1 << 4,
    AB_GIVES_OTHER = 1 << 5, /* anything but a qualifier */
    AB_GIVES_ANY = (1 << 6) - 1,

    AB_SYMBOL_DEMOTED = 1 << 6,     /* a macro that loses its `out` */
    AB_SYMBOL_NEEDS_PROBE = 1 << 7, /* a macro that passes AB_MARK_NEEDS_PROBE on */
    AB_SYMBOL_DECLARED = 1 << 8,    /* stands in a colour output's declaration */
    AB_SYMBOL_COPIED = 1 << 9,
    AB_SYMBOL_FETCHES = 1 << 10 /* a macro whose `inout` declares an output; see fetch.c */
};

/* Sets every mark afresh, taking the inactive tokens from `notes`. */
void ab_mark_declarations(ab_glsl *glsl, const ab_fragment_notes *notes);

#endif
