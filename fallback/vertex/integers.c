#include "fallback/vertex/integers.h"

#include "fallback/vertex/floats.h"

enum {
    LARGEST_EXACT_IN_FLOAT = 1 << 24,
    LARGEST_BEFORE_32_BITS = 1 << 16 /* integers may be floats before GLSL 1.30 and ES 3.00 */
};

/* Whether the integer is further from 0 than `limit`. */
static ab_node *exceeds(ab_graph *graph, bool is_signed, ab_node *value, uint32_t limit)
{
    ab_node *moved = is_signed ? ab_node_with_word(graph, AB_DO_ADD_WORDS, value, limit) : value;
    return ab_node_binary(graph, AB_DO_LESS_WORD, ab_node_word(graph, limit << is_signed), moved);
}

static ab_node *is_negative(ab_graph *graph, ab_node *value)
{
    return exceeds(graph, false, value, INT32_MAX);
}

static ab_node *divide(ab_graph *graph, char sign, bool is_signed, ab_node *a, ab_node *b,
                       ab_node **undefined)
{
    *undefined = ab_node_with_word(graph, AB_DO_EQUAL_WORD, b, 0);
    if (is_signed) {
        *undefined = ab_node_binary(graph, AB_DO_OR, *undefined,
                                    is_negative(graph, ab_node_binary(graph, AB_DO_OR, a, b)));
    }
    ab_node *quotient = ab_node_binary(graph, AB_DO_DIVIDE_WORDS, a, b);
    return sign == '/' ? quotient
                       : ab_node_binary(graph, AB_DO_SUBTRACT_WORDS, a,
                                        ab_node_binary(graph, AB_DO_MULTIPLY_WORDS, quotient, b));
}

static ab_node *shift(ab_graph *graph, char sign, bool is_signed, ab_node *a, ab_node *b)
{
    if (sign == '<') {
        return ab_node_binary(graph, AB_DO_SHIFT_LEFT, a, b);
    }
    ab_node *fill = is_signed ? is_negative(graph, a) : &graph->zero;
    ab_node *positive = ab_node_binary(graph, AB_DO_XOR, a, fill);
    return ab_node_binary(graph, AB_DO_XOR, ab_node_binary(graph, AB_DO_SHIFT_RIGHT, positive, b),
                          fill);
}

/* Where integers may be floats: whether the result may be too large, or a quotient be 1 short. */
static ab_node *is_unsure_in_floats(ab_graph *graph, char sign, ab_node *a, ab_node *b,
                                    ab_node *result)
{
    ab_node *unsure = exceeds(graph, true, result, LARGEST_BEFORE_32_BITS);
    if (sign == '*') {
        ab_node *product =
            ab_node_binary(graph, AB_DO_MULTIPLY, ab_node_unary(graph, AB_DO_INT_TO_FLOAT, a),
                           ab_node_unary(graph, AB_DO_INT_TO_FLOAT, b));
        return ab_node_binary(graph, AB_DO_LESS, ab_node_float(graph, LARGEST_BEFORE_32_BITS),
                              ab_node_absolute(graph, product));
    }
    if (sign == '/' && result->rate != AB_RATE_CONSTANT) {
        ab_node *whole = ab_node_binary(graph, AB_DO_EQUAL_WORD, a,
                                        ab_node_binary(graph, AB_DO_MULTIPLY_WORDS, result, b));
        ab_node *high_bits = ab_node_binary(graph, AB_DO_AND, b,
                                            ab_node_with_word(graph, AB_DO_SUBTRACT_WORDS, b, 1));
        ab_node *inexact = ab_node_binary(graph, AB_DO_AND, exceeds(graph, false, high_bits, 0),
                                          exceeds(graph, false, a, 0));
        return ab_node_binary(graph, AB_DO_OR, exceeds(graph, true, a, LARGEST_BEFORE_32_BITS),
                              ab_node_binary(graph, AB_DO_AND, whole, inexact));
    }
    return unsure;
}

ab_term *ab_integer_operate(ab_terms *terms, char sign, bool is_signed, ab_term *a, ab_term *b)
{
    static const char signs[] = "+-*&|^";
    static const ab_opcode opcodes[] = {
        AB_DO_ADD_WORDS, AB_DO_SUBTRACT_WORDS, AB_DO_MULTIPLY_WORDS, AB_DO_AND, AB_DO_OR,
        AB_DO_XOR};
    ab_graph *graph = &terms->graph;
    ab_node *undefined = &graph->zero;
    ab_node *value;
    if (sign == '/' || sign == '%') {
        value = divide(graph, sign, is_signed, a->value, b->value, &undefined);
    } else if (sign == '<' || sign == '>') {
        value = shift(graph, sign, is_signed, a->value, b->value);
        undefined = exceeds(graph, false, b->value, 31);
    } else {
        value = ab_node_binary(graph, opcodes[strchr(signs, sign) - signs], a->value, b->value);
    }
    if (graph->compilation->version < 130) {
        undefined = ab_node_binary(graph, AB_DO_OR, undefined,
                                   is_unsure_in_floats(graph, sign, a->value, b->value, value));
    }
    return ab_term_of(terms, value, a, b, ab_fail_where(terms, undefined, AB_VERTEX_INTEGER));
}

ab_term *ab_integer_less(ab_terms *terms, bool is_signed, ab_term *a, ab_term *b)
{
    ab_graph *graph = &terms->graph;
    const uint32_t bias = is_signed ? AB_SIGN_BIT : 0;
    ab_node *value =
        ab_node_binary(graph, AB_DO_LESS_WORD, ab_node_with_word(graph, AB_DO_XOR, a->value, bias),
                       ab_node_with_word(graph, AB_DO_XOR, b->value, bias));
    return ab_term_of(terms, value, a, b, NULL);
}

ab_term *ab_integer_equal(ab_terms *terms, ab_term *a, ab_term *b)
{
    return ab_term_of(terms, ab_node_binary(&terms->graph, AB_DO_EQUAL_WORD, a->value, b->value), a,
                      b, NULL);
}

ab_term *ab_integer_to_float(ab_terms *terms, bool is_signed, ab_term *a)
{
    ab_graph *graph = &terms->graph;
    ab_node *large = exceeds(graph, is_signed, a->value, LARGEST_EXACT_IN_FLOAT);
    return ab_term_of(terms, ab_node_unary(graph, AB_DO_INT_TO_FLOAT, a->value), a, NULL,
                      ab_fail_where(terms, large, AB_VERTEX_ROUNDING));
}

ab_term *ab_integer_from_float(ab_terms *terms, bool is_signed, ab_term *a)
{
    ab_graph *graph = &terms->graph;
    ab_term *whole = ab_float_round(terms, AB_ROUND_TOWARDS_ZERO, a);
    const float limit = graph->compilation->version < 130 ? LARGEST_BEFORE_32_BITS : 0x1p31F;
    ab_node *undefined =
        ab_node_not(graph, ab_node_with_float(graph, AB_DO_LESS, whole->magnitude, limit));
    if (!is_signed) {
        undefined =
            ab_node_binary(graph, AB_DO_OR, undefined,
                           ab_node_binary(graph, AB_DO_LESS, a->value, ab_term_error(terms, a)));
    }
    return ab_term_of(terms, ab_node_unary(graph, AB_DO_FLOAT_TO_INT, whole->value), whole, NULL,
                      ab_fail_where(terms, undefined, AB_VERTEX_INTEGER));
}

ab_term *ab_integer_index(ab_terms *terms, ab_term *index, uint32_t count)
{
    ab_graph *graph = &terms->graph;
    ab_node *inside = ab_node_with_word(graph, AB_DO_LESS_WORD, index->value, count);
    return ab_term_of(terms, ab_node_binary(graph, AB_DO_AND, inside, index->value), index, NULL,
                      ab_fail_where(terms, ab_node_not(graph, inside), AB_VERTEX_INDEX));
}
