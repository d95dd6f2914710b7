#include "fallback/vertex/terms.h"

static ab_term unknown(ab_graph *graph, const char *cause, const char *subject)
{
    return (ab_term){.kind = AB_TERM_UNKNOWN,
                     .value = &graph->zero,
                     .magnitude = &graph->zero,
                     .lowest_bit = &graph->zero,
                     .failure = ab_node_word(graph, AB_VERTEX_UNKNOWN),
                     .cause = cause,
                     .subject = subject,
                     .line = graph->compilation->line};
}

void ab_terms_start(ab_terms *terms, ab_compilation *compilation)
{
    ab_graph_start(&terms->graph, compilation);
    terms->failed = unknown(&terms->graph, "", NULL);
}

static ab_term *keep(ab_terms *terms, const ab_term *term)
{
    ab_term *kept = ab_compilation_take(terms->graph.compilation, 1, sizeof *kept);
    if (kept == NULL) {
        return &terms->failed;
    }
    *kept = *term;
    kept->earlier = terms->latest;
    terms->latest = kept;
    return kept;
}

ab_term *ab_term_unknown(ab_terms *terms, const char *cause, const char *subject)
{
    const ab_term term = unknown(&terms->graph, cause, subject);
    return keep(terms, &term);
}

static ab_term *complete(ab_terms *terms, ab_term *term)
{
    ab_graph *graph = &terms->graph;
    if (term->roundings > AB_MAX_ROUNDINGS) {
        return ab_term_unknown(terms, AB_DEPENDS "too long a chain of operations", NULL);
    }
    for (size_t i = 0; i < 3 && term->operands[i] != NULL; i++) {
        term->varies |= term->operands[i]->varies;
        term->sources |= term->operands[i]->sources;
        term->merges |= term->kind == AB_TERM_SUM && term->operands[i]->merges;
    }
    term->varies |= term->sources != 0;
    term->sources = term->merges ? 0 : term->sources;
    if (term->magnitude == NULL) {
        term->magnitude = ab_node_absolute(graph, term->value);
    }
    if (term->lowest_bit == NULL) {
        term->lowest_bit = ab_node_unary(graph, AB_DO_LOWEST_BIT, term->value);
    }
    return keep(terms, term);
}

ab_term *ab_term_make(ab_terms *terms, ab_term term)
{
    term.failure = term.failure != NULL ? term.failure : &terms->graph.zero;
    for (size_t i = 0; i < 3 && term.operands[i] != NULL; i++) {
        if (term.operands[i]->kind == AB_TERM_UNKNOWN) {
            return term.operands[i];
        }
        term.failure =
            ab_node_binary(&terms->graph, AB_DO_OR, term.failure, term.operands[i]->failure);
    }
    return complete(terms, &term);
}

ab_term *ab_term_of(ab_terms *terms, ab_node *value, ab_term *a, ab_term *b, ab_node *failure)
{
    return ab_term_make(terms, (ab_term){.operands = {a, b}, .value = value, .failure = failure});
}

ab_term *ab_term_word(ab_terms *terms, uint32_t bits)
{
    return ab_term_of(terms, ab_node_word(&terms->graph, bits), NULL, NULL, NULL);
}

ab_term *ab_term_float(ab_terms *terms, float value)
{
    return ab_term_word(terms, ab_float_bits(value));
}

ab_node *ab_fail_where(ab_terms *terms, ab_node *condition, ab_vertex_failure failure)
{
    return ab_node_with_word(&terms->graph, AB_DO_AND, condition, failure);
}

ab_term *ab_term_failing(ab_terms *terms, ab_term *term, ab_node *failure)
{
    if (ab_node_is(failure, 0) || term->kind == AB_TERM_UNKNOWN) {
        return term;
    }

    /* As a sum of the same addends, it stays open to more. */
    return ab_term_make(terms,
                        (ab_term){.kind = term->kind == AB_TERM_SUM ? AB_TERM_SUM : AB_TERM_OTHER,
                                  .roundings = term->roundings,
                                  .addends = term->addends,
                                  .operands = {term},
                                  .value = term->value,
                                  .magnitude = term->magnitude,
                                  .lowest_bit = term->lowest_bit,
                                  .failure = failure});
}

ab_node *ab_term_is_exact(ab_terms *terms, const ab_term *term)
{
    ab_graph *graph = &terms->graph;
    if (term->roundings == 0) {
        return ab_node_word(graph, UINT32_MAX);
    }
    return ab_node_binary(graph, AB_DO_LESS, term->magnitude,
                          ab_node_with_float(graph, AB_DO_MULTIPLY, term->lowest_bit, 0x1p24F));
}

ab_node *ab_term_error(ab_terms *terms, const ab_term *term)
{
    ab_graph *graph = &terms->graph;
    return ab_node_select(graph, ab_term_is_exact(terms, term), &graph->zero,
                          ab_node_with_float(graph, AB_DO_MULTIPLY, term->magnitude,
                                             (float)term->roundings * AB_ROUNDING_ERROR));
}

ab_term *ab_term_select(ab_terms *terms, ab_term *condition, ab_term *yes, ab_term *no)
{
    if (condition->kind == AB_TERM_NOT) {
        return ab_term_select(terms, condition->operands[0], no, yes);
    }
    yes = yes->kind == AB_TERM_SELECT && yes->operands[0] == condition ? yes->operands[1] : yes;
    no = no->kind == AB_TERM_SELECT && no->operands[0] == condition ? no->operands[2] : no;
    if (yes == no || ab_term_is_constant(condition)) {
        return condition->value->bits != 0 ? yes : no;
    }
    if (condition->kind == AB_TERM_UNKNOWN) {
        return condition;
    }
    if (yes->kind == AB_TERM_UNKNOWN && no->kind == AB_TERM_UNKNOWN) {
        return yes;
    }
    ab_graph *graph = &terms->graph;
    ab_node *test = condition->value;
    ab_node *failure = ab_node_select(graph, test, yes->failure, no->failure);
    return complete(
        terms,
        &(ab_term){.kind = AB_TERM_SELECT,
                   .roundings = yes->roundings > no->roundings ? yes->roundings : no->roundings,
                   .operands = {condition, yes, no},
                   .value = ab_node_select(graph, test, yes->value, no->value),
                   .magnitude = ab_node_select(graph, test, yes->magnitude, no->magnitude),
                   .lowest_bit = ab_node_select(graph, test, yes->lowest_bit, no->lowest_bit),
                   .failure = ab_node_binary(graph, AB_DO_OR, condition->failure, failure)});
}

ab_term *ab_term_not(ab_terms *terms, ab_term *a)
{
    if (a->kind == AB_TERM_NOT) {
        return a->operands[0];
    }
    return ab_term_make(terms, (ab_term){.kind = AB_TERM_NOT,
                                         .operands = {a},
                                         .value = ab_node_not(&terms->graph, a->value)});
}

ab_term *ab_term_and(ab_terms *terms, ab_term *a, ab_term *b)
{
    if (ab_term_is(a, 0) || ab_term_is(b, UINT32_MAX)) {
        return a;
    }
    if (ab_term_is_constant(a) || ab_term_is_constant(b)) {
        return b;
    }
    if (a->kind == AB_TERM_UNKNOWN) {
        return keep(terms, a);
    }
    ab_graph *graph = &terms->graph;
    ab_node *failure = ab_node_binary(graph, AB_DO_AND, a->value, b->failure);
    return complete(terms,
                    &(ab_term){.operands = {a, b},
                               .value = ab_node_binary(graph, AB_DO_AND, a->value, b->value),
                               .failure = ab_node_binary(graph, AB_DO_OR, a->failure, failure)});
}

ab_term *ab_term_or(ab_terms *terms, ab_term *a, ab_term *b)
{
    if (ab_term_is(a, 0) || ab_term_is(b, 0)) {
        return ab_term_is(b, 0) ? a : b;
    }
    return ab_term_not(terms, ab_term_and(terms, ab_term_not(terms, a), ab_term_not(terms, b)));
}
