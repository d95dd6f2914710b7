#include "fallback/vertex/floats.h"

/* An operand of a division or a root must be this many times its error. Then the error of the
 * result is at most a quarter more than its slope says. */
#define CLEARANCE 16.0F

/* A rounding counts as 1.5 in the last place, and the CPU's takes 0.5 of the total. */
enum {
    RECIPROCAL_ROUNDINGS = 2, /* the specifications allow 2.5 */
    ROOT_ROUNDINGS = 4        /* the reciprocal of an inverse root, which is allowed 2 */
};

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

ab_term *ab_float_near(ab_terms *terms, float value)
{
    ab_graph *graph = &terms->graph;
    const uint32_t magnitude = larger(ab_float_bits(value) & ~AB_SIGN_BIT, AB_LEAST_REGULAR);
    return ab_term_make(terms, (ab_term){.roundings = 1,
                                         .value = ab_node_float(graph, value),
                                         .magnitude = ab_node_word(graph, magnitude),
                                         .lowest_bit = &graph->zero});
}

ab_term *ab_float_from_bits(ab_terms *terms, ab_term *bits)
{
    ab_graph *graph = &terms->graph;
    ab_node *absolute = ab_node_absolute(graph, bits->value);
    ab_node *above = ab_node_with_word(graph, AB_DO_SUBTRACT_WORDS, absolute, AB_LEAST_REGULAR);
    ab_node *regular = ab_node_binary(
        graph, AB_DO_OR, ab_node_with_word(graph, AB_DO_EQUAL_WORD, absolute, 0),
        ab_node_with_word(graph, AB_DO_LESS_WORD, above, AB_PAST_REGULAR - AB_LEAST_REGULAR));
    return ab_term_of(terms, bits->value, bits, NULL,
                      ab_fail_where(terms, ab_node_not(graph, regular), AB_VERTEX_IRREGULAR));
}

static bool is_zero(const ab_term *term)
{
    return ab_term_is(term, 0) || ab_term_is(term, AB_SIGN_BIT);
}

static uint32_t addends_of(const ab_term *term)
{
    return term->kind == AB_TERM_SUM ? term->addends : 1;
}

/* The roundings of a sum's deepest addend. */
static uint32_t depth_of(const ab_term *term)
{
    return term->roundings + 1 - addends_of(term);
}

/* Two parts of one attribute count too, as in a rectangle's origin and size. */
static bool merges(const ab_term *a, const ab_term *b)
{
    const bool are_plain = (a->kind == AB_TERM_ATTRIBUTE || a->roundings == 0) &&
                           (b->kind == AB_TERM_ATTRIBUTE || b->roundings == 0);
    return a->varies && b->varies && (a->sources != b->sources || are_plain);
}

/* One instruction does for a product and a sum, unless the product is computed less often. */
static bool fuses(const ab_term *product, const ab_term *other)
{
    return product->kind == AB_TERM_PRODUCT && product->value->rate >= other->value->rate;
}

static ab_term *sum(ab_terms *terms, ab_opcode opcode, ab_term *a, ab_term *b)
{
    ab_graph *graph = &terms->graph;
    ab_term term = {.kind = AB_TERM_SUM,
                    .addends = addends_of(a) + addends_of(b),
                    .merges = merges(a, b),
                    .operands = {a, b},
                    .lowest_bit =
                        ab_node_binary(graph, AB_DO_MINIMUM, a->lowest_bit, b->lowest_bit)};
    term.roundings = larger(depth_of(a), depth_of(b)) + term.addends - 1;
    const ab_term *product = fuses(b, a) ? b : fuses(a, b) ? a : NULL;
    if (product == NULL || opcode != AB_DO_ADD) {
        term.value = ab_node_binary(graph, opcode, a->value, b->value);
        term.magnitude = ab_node_binary(graph, AB_DO_ADD, a->magnitude, b->magnitude);
    } else {
        const ab_term *x = product->operands[0];
        const ab_term *y = product->operands[1];
        const ab_term *z = product == b ? a : b;
        term.value = ab_node_ternary(graph, AB_DO_MULTIPLY_ADD, x->value, y->value, z->value);
        term.magnitude = ab_node_ternary(graph, AB_DO_MULTIPLY_MAGNITUDES, x->magnitude,
                                         y->magnitude, z->magnitude);
    }
    return ab_term_make(terms, term);
}

ab_term *ab_float_add(ab_terms *terms, ab_term *a, ab_term *b)
{
    return is_zero(a) ? b : is_zero(b) ? a : sum(terms, AB_DO_ADD, a, b);
}

ab_term *ab_float_subtract(ab_terms *terms, ab_term *a, ab_term *b)
{
    return is_zero(b) ? a : sum(terms, AB_DO_SUBTRACT, a, b);
}

ab_term *ab_float_negate(ab_terms *terms, ab_term *a)
{
    return ab_term_make(terms, (ab_term){.kind = a->roundings > 0 ? AB_TERM_SUM : AB_TERM_OTHER,
                                         .roundings = a->roundings,
                                         .addends = addends_of(a),
                                         .operands = {a},
                                         .value = ab_node_negate(&terms->graph, a->value),
                                         .magnitude = a->magnitude,
                                         .lowest_bit = a->lowest_bit});
}

ab_term *ab_float_absolute(ab_terms *terms, ab_term *a)
{
    return ab_term_make(terms, (ab_term){.roundings = a->roundings,
                                         .operands = {a},
                                         .value = ab_node_absolute(&terms->graph, a->value),
                                         .magnitude = a->magnitude,
                                         .lowest_bit = a->lowest_bit});
}

ab_term *ab_float_multiply(ab_terms *terms, ab_term *a, ab_term *b)
{
    const uint32_t one = ab_float_bits(1);
    if (ab_term_is(b, one) || (is_zero(a) && ab_node_is(b->failure, 0))) {
        return a;
    }
    if (ab_term_is(a, one) || (is_zero(b) && ab_node_is(a->failure, 0))) {
        return b;
    }
    if (ab_term_is(a, one | AB_SIGN_BIT) || ab_term_is(b, one | AB_SIGN_BIT)) {
        return ab_float_negate(terms, ab_term_is(a, one | AB_SIGN_BIT) ? b : a);
    }

    /* No compiler multiplies out a square, so that of a small difference stays small. */
    ab_graph *graph = &terms->graph;
    const bool is_square = a == b && a->kind == AB_TERM_SUM;
    ab_node *factor = b->magnitude;
    if (is_square) {
        factor = ab_node_ternary(graph, AB_DO_MULTIPLY_ADD, b->magnitude,
                                 ab_node_float(graph, (float)b->roundings * AB_ROUNDING_ERROR),
                                 ab_node_absolute(graph, b->value));
    }
    return ab_term_make(
        terms, (ab_term){.kind = is_square ? AB_TERM_OTHER : AB_TERM_PRODUCT,
                         .roundings = a->roundings + b->roundings + 1,
                         .operands = {a, b},
                         .value = ab_node_binary(graph, AB_DO_MULTIPLY, a->value, b->value),
                         .magnitude =
                             ab_node_binary(graph, AB_DO_MULTIPLY_MAGNITUDES, a->magnitude, factor),
                         .lowest_bit = ab_node_binary(graph, AB_DO_MULTIPLY_LOWEST_BITS,
                                                      a->lowest_bit, b->lowest_bit)});
}

/* Whether `size` is well clear of the term's error, and far from underflow and overflow. */
static ab_node *is_clear_of_zero(ab_terms *terms, const ab_term *term, ab_node *size)
{
    ab_graph *graph = &terms->graph;
    ab_node *least = ab_node_ternary(
        graph, AB_DO_MULTIPLY_ADD, term->magnitude,
        ab_node_float(graph, CLEARANCE * (float)term->roundings * AB_ROUNDING_ERROR),
        ab_node_float(graph, 0x1p-60F));
    return ab_node_binary(graph, AB_DO_AND, ab_node_binary(graph, AB_DO_LESS, least, size),
                          ab_node_with_float(graph, AB_DO_LESS, size, 0x1p60F));
}

/* That of a power of two is taken to be exact. */
static ab_term *reciprocal(ab_terms *terms, ab_term *a)
{
    ab_graph *graph = &terms->graph;
    ab_node *value = ab_node_unary(graph, AB_DO_RECIPROCAL, a->value);
    ab_node *size = ab_node_absolute(graph, a->value);
    ab_node *inverse_size = ab_node_absolute(graph, value);
    ab_node *is_power =
        ab_node_binary(graph, AB_DO_EQUAL, ab_node_unary(graph, AB_DO_LOWEST_BIT, a->value), size);
    ab_node *exact = ab_node_binary(graph, AB_DO_AND, is_power, ab_term_is_exact(terms, a));
    ab_node *unclear = ab_node_not(graph, is_clear_of_zero(terms, a, size));
    ab_node *ratio = ab_node_binary(graph, AB_DO_MULTIPLY, a->magnitude, inverse_size);
    const bool is_exact_constant = ab_term_is_constant(a) && ab_node_is(exact, UINT32_MAX);
    return ab_term_make(
        terms,
        (ab_term){.roundings =
                      is_exact_constant ? 0 : (a->roundings * 5 + 3) / 4 + RECIPROCAL_ROUNDINGS,
                  .operands = {a},
                  .value = value,
                  .magnitude = ab_node_binary(graph, AB_DO_MULTIPLY, ratio, inverse_size),
                  .lowest_bit = ab_node_binary(graph, AB_DO_AND, exact, inverse_size),
                  .failure = ab_fail_where(terms, unclear, AB_VERTEX_DIVISOR)});
}

ab_term *ab_float_divide(ab_terms *terms, ab_term *a, ab_term *b)
{
    return ab_float_multiply(terms, a, reciprocal(terms, b));
}

ab_term *ab_float_root(ab_terms *terms, ab_term *a)
{
    ab_graph *graph = &terms->graph;
    ab_node *value = ab_node_unary(graph, AB_DO_SQUARE_ROOT, a->value);
    ab_node *zero = ab_node_binary(graph, AB_DO_AND, ab_term_is_exact(terms, a),
                                   ab_node_with_float(graph, AB_DO_EQUAL, a->value, 0));
    ab_node *clear = ab_node_binary(graph, AB_DO_OR, zero, is_clear_of_zero(terms, a, a->value));
    ab_node *magnitude = ab_node_binary(graph, AB_DO_MULTIPLY, a->magnitude,
                                        ab_node_unary(graph, AB_DO_RECIPROCAL, value));
    return ab_term_make(
        terms,
        (ab_term){.roundings = (a->roundings * 5 + 7) / 8 + ROOT_ROUNDINGS,
                  .operands = {a},
                  .value = value,
                  .magnitude = ab_node_select(graph, zero, &graph->zero, magnitude),
                  .lowest_bit = ab_node_with_word(graph, AB_DO_AND, zero, AB_PAST_REGULAR),
                  .failure = ab_fail_where(terms, ab_node_not(graph, clear), AB_VERTEX_ROOT)});
}

static ab_node *are_exact(ab_terms *terms, const ab_term *a, const ab_term *b)
{
    return ab_node_binary(&terms->graph, AB_DO_AND, ab_term_is_exact(terms, a),
                          ab_term_is_exact(terms, b));
}

/* The error is at most the larger of the two, so a huge limit that is exact adds nothing. */
ab_term *ab_float_extreme(ab_terms *terms, bool maximum, ab_term *a, ab_term *b)
{
    ab_graph *graph = &terms->graph;
    ab_term term = {.roundings = larger(a->roundings, b->roundings),
                    .operands = {a, b},
                    .value = ab_node_binary(graph, maximum ? AB_DO_MAXIMUM : AB_DO_MINIMUM,
                                            a->value, b->value)};
    term.magnitude = ab_node_absolute(graph, term.value);
    for (size_t i = 0; i < 2; i++) {
        if (term.operands[i]->roundings > 0) {
            term.magnitude = ab_node_binary(graph, AB_DO_LARGER_WORD, term.magnitude,
                                            term.operands[i]->magnitude);
        }
    }
    term.lowest_bit = ab_node_binary(graph, AB_DO_AND, are_exact(terms, a, b),
                                     ab_node_unary(graph, AB_DO_LOWEST_BIT, term.value));
    return ab_term_make(terms, term);
}

static ab_node *round_node(ab_graph *graph, ab_rounding rounding, ab_node *value)
{
    ab_node *down = ab_node_unary(graph, AB_DO_FLOOR, value);
    ab_node *up = ab_node_binary(graph, AB_DO_SUBTRACT, &graph->zero,
                                 ab_node_unary(graph, AB_DO_FLOOR, ab_node_negate(graph, value)));
    if (rounding == AB_ROUND_TOWARDS_ZERO) {
        return ab_node_select(graph, ab_node_with_float(graph, AB_DO_LESS, value, 0), up, down);
    }
    return rounding == AB_ROUND_UP ? up : down;
}

ab_term *ab_float_round(ab_terms *terms, ab_rounding rounding, ab_term *a)
{
    ab_graph *graph = &terms->graph;
    ab_node *low = a->value;
    ab_node *high = a->value;
    if (a->roundings > 0) {
        low = ab_node_binary(graph, AB_DO_SUBTRACT, low, ab_term_error(terms, a));
        high = ab_node_binary(graph, AB_DO_ADD, high, ab_term_error(terms, a));
    }
    if (rounding == AB_ROUND_NEAREST) {
        low = round_node(graph, AB_ROUND_UP, ab_node_with_float(graph, AB_DO_ADD, low, -0.5F));
        high = round_node(graph, AB_ROUND_DOWN, ab_node_with_float(graph, AB_DO_ADD, high, 0.5F));
    } else {
        low = round_node(graph, rounding, low);
        high = round_node(graph, rounding, high);
    }
    ab_node *differ = ab_node_not(graph, ab_node_binary(graph, AB_DO_EQUAL, low, high));
    return ab_term_of(terms, high, a, NULL,
                      low != high ? ab_fail_where(terms, differ, AB_VERTEX_ROUNDING) : NULL);
}

/* A driver may compute b * fract(a / b) instead, which is exact only where the quotient is. */
ab_term *ab_float_modulo(ab_terms *terms, ab_term *a, ab_term *b)
{
    ab_term *quotient = ab_float_divide(terms, a, b);
    ab_term *whole = ab_float_multiply(terms, b, ab_float_round(terms, AB_ROUND_DOWN, quotient));
    ab_term *rest = ab_float_subtract(terms, a, whole);
    return ab_term_make(terms, (ab_term){.kind = AB_TERM_SUM,
                                         .roundings = rest->roundings + quotient->roundings + 2,
                                         .addends = addends_of(rest),
                                         .operands = {rest, quotient},
                                         .value = rest->value,
                                         .magnitude = rest->magnitude,
                                         .lowest_bit = ab_node_binary(
                                             &terms->graph, AB_DO_AND,
                                             ab_term_is_exact(terms, quotient), rest->lowest_bit)});
}

/* A compiler may move an addend to the other side, so it is the difference that must be sure. */
ab_term *ab_float_compare(ab_terms *terms, ab_opcode opcode, ab_term *a, ab_term *b)
{
    ab_graph *graph = &terms->graph;
    ab_term *difference = a->roundings + b->roundings > 0 ? ab_float_subtract(terms, a, b) : a;
    if (difference->kind == AB_TERM_UNKNOWN) {
        return difference;
    }
    ab_node *sure = ab_node_binary(graph, AB_DO_LESS, ab_term_error(terms, difference),
                                   ab_node_absolute(graph, difference->value));
    sure = ab_node_binary(graph, AB_DO_OR, sure, ab_term_is_exact(terms, difference));
    if (addends_of(a) + addends_of(b) == 2) {
        sure = ab_node_binary(graph, AB_DO_OR, sure, are_exact(terms, a, b));
    }
    return ab_term_of(terms, ab_node_binary(graph, opcode, a->value, b->value), a, b,
                      ab_fail_where(terms, ab_node_not(graph, sure), AB_VERTEX_COMPARISON));
}
