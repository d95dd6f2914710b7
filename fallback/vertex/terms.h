/* A term is one scalar of the shader, with the nodes that compute it and that bound its error.
 *
 * A float's magnitude is what it would be if no term of it cancelled another. However a compiler
 * orders, fuses or factors the arithmetic, the result is within `roundings` times AB_ROUNDING_ERROR
 * of that magnitude. It is exact if it is a sum of multiples of `lowest_bit`, and the magnitude is
 * under 2^24 of those: then every partial result is a float. Integers and booleans are exact. */
#ifndef AB_VERTEX_TERMS_H
#define AB_VERTEX_TERMS_H

#include "fallback/vertex/failures.h"
#include "fallback/vertex/graph.h"

enum {
    AB_MAX_ROUNDINGS = 4096
};

typedef enum ab_term_kind {
    AB_TERM_OTHER,
    AB_TERM_UNKNOWN, /* cannot be computed, for its `cause` */
    AB_TERM_ATTRIBUTE,
    AB_TERM_SUM, /* also a negation */
    AB_TERM_PRODUCT,
    AB_TERM_SELECT,
    AB_TERM_NOT
} ab_term_kind;

typedef struct ab_term {
    ab_term_kind kind;
    uint32_t roundings; /* 0: the GPU has this very value */
    uint32_t addends;   /* of a sum, whose order is not known */

    bool varies; /* between vertices */
    bool merges; /* a sum of different sources, which different inputs may give one value */

    /* A bit for each attribute and index that it depends on, other than through such a sum. */
    uint32_t sources;
    struct ab_term *operands[3];

    ab_node *value;
    ab_node *magnitude;
    ab_node *lowest_bit; /* 0 where the term is inexact, and infinite where it is exactly 0 */
    ab_node *failure;    /* bits of ab_vertex_failure; the other nodes hold only where it is 0 */

    const char *cause; /* a whole message, with at most one %s for `subject` */
    const char *subject;
    uint32_t line;

    /* For identity.c: where a sum, or anything else, uses the term. */
    ab_node *in_sum;
    ab_node *in_other;
    struct ab_term *earlier;
} ab_term;

typedef struct ab_terms {
    ab_graph graph;
    ab_term *latest;
    ab_term failed; /* stands in for any term after an error */
    uint32_t source_count;
} ab_terms;

#define AB_DEPENDS "the position depends on "

void ab_terms_start(ab_terms *terms, ab_compilation *compilation);

/* Copies `term`, and fills in what it leaves out: the operands' failures and sources, and the
 * magnitude and lowest bit of a value that is exact. An unknown operand is returned instead. */
ab_term *ab_term_make(ab_terms *terms, ab_term term);
ab_term *ab_term_unknown(ab_terms *terms, const char *cause, const char *subject);

/* A bit for `sources`. They repeat in the end, which can only cost an identity. */
static inline uint32_t ab_terms_new_source(ab_terms *terms)
{
    return 1U << terms->source_count++ % 32;
}

/* An exact value of any type. */
ab_term *ab_term_word(ab_terms *terms, uint32_t bits);
ab_term *ab_term_float(ab_terms *terms, float value);
ab_term *ab_term_of(ab_terms *terms, ab_node *value, ab_term *a, ab_term *b, ab_node *failure);

/* `failure` where `condition` holds, else 0. */
ab_node *ab_fail_where(ab_terms *terms, ab_node *condition, ab_vertex_failure failure);

/* The same term, with more failures. */
ab_term *ab_term_failing(ab_terms *terms, ab_term *term, ab_node *failure);

static inline bool ab_term_is_constant(const ab_term *term)
{
    return term->value->opcode == AB_DO_CONSTANT && term->roundings == 0 &&
           ab_node_is(term->failure, 0);
}

static inline bool ab_term_is(const ab_term *term, uint32_t bits)
{
    return ab_term_is_constant(term) && term->value->bits == bits;
}

/* Whether the GPU has the same value; and how far its value may be, which is 0 where it has. */
ab_node *ab_term_is_exact(ab_terms *terms, const ab_term *term);
ab_node *ab_term_error(ab_terms *terms, const ab_term *term);

/* Only the operand that is chosen can fail. The result of `and` or `or` is one of the operands only
 * where the other is a constant. */
ab_term *ab_term_select(ab_terms *terms, ab_term *condition, ab_term *yes, ab_term *no);
ab_term *ab_term_not(ab_terms *terms, ab_term *a);
ab_term *ab_term_and(ab_terms *terms, ab_term *a, ab_term *b);
ab_term *ab_term_or(ab_terms *terms, ab_term *a, ab_term *b);

#endif
