/* Walks from the position back to the inputs. Each term has a mask of the vertices for which no
 * exact value has been passed on the way; elsewhere it is left out of the key. */
#include "fallback/vertex/identity.h"

typedef struct key_builder {
    ab_graph *graph;
    ab_node **words;
    uint32_t count;
} key_builder;

static void add_word(key_builder *key, ab_node *word)
{
    for (uint32_t i = 0; i < key->count; i++) {
        if (key->words[i] == word) {
            return;
        }
    }
    if (key->count == AB_MAX_KEY_SIZE) {
        ab_compilation_refuse(key->graph->compilation,
                              AB_DEPENDS "too many values that differ between vertices", NULL);
    } else if (word->rate == AB_RATE_VERTEX) {
        key->words[key->count++] = word;
    }
}

static void widen(ab_graph *graph, ab_node **mask, ab_node *more)
{
    *mask = *mask != NULL ? ab_node_binary(graph, AB_DO_OR, *mask, more) : more;
}

static void pass_on(ab_graph *graph, const ab_term *term, ab_node *mask)
{
    for (size_t i = 0; i < 3 && term->operands[i] != NULL; i++) {
        ab_term *operand = term->operands[i];
        ab_node *used = mask;
        if (term->kind == AB_TERM_SELECT && i > 0) {
            ab_node *test = term->operands[0]->value;
            used = ab_node_binary(graph, AB_DO_AND, mask, i == 1 ? test : ab_node_not(graph, test));
        }

        widen(graph, term->kind == AB_TERM_SUM ? &operand->in_sum : &operand->in_other, used);
    }
}

static void visit(ab_terms *terms, const ab_term *term, key_builder *key)
{
    ab_graph *graph = &terms->graph;
    ab_node *mask = term->in_other != NULL ? term->in_other : &graph->zero;
    if (term->merges) {
        ab_node *exact = ab_term_is_exact(terms, term);
        add_word(key, ab_node_select(graph, ab_node_binary(graph, AB_DO_AND, mask, exact),
                                     ab_node_with_float(graph, AB_DO_ADD, term->value, 0),
                                     ab_node_word(graph, UINT32_MAX)));
        mask = ab_node_binary(graph, AB_DO_AND, mask, ab_node_not(graph, exact));
    }
    if (term->in_sum != NULL) {
        mask = ab_node_binary(graph, AB_DO_OR, mask, term->in_sum);
    }
    if (term->kind == AB_TERM_ATTRIBUTE) {
        ab_node *bits =
            ab_node_input(graph, AB_DO_ATTRIBUTE, term->value->input, AB_PLANE_KEY, NULL);
        add_word(key, ab_node_binary(graph, AB_DO_AND, mask, bits));
    } else if (term->roundings == 0) {
        add_word(key, ab_node_binary(graph, AB_DO_AND, mask, term->value));
    } else {
        pass_on(graph, term, mask);
    }
}

uint32_t ab_identity_find(ab_terms *terms, ab_term *const position[4],
                          ab_node *key[AB_MAX_KEY_SIZE])
{
    key_builder builder = {&terms->graph, key, 0};
    for (size_t i = 0; i < 4; i++) {
        position[i]->in_other = ab_node_word(&terms->graph, UINT32_MAX);
    }
    for (const ab_term *term = terms->latest; term != NULL; term = term->earlier) {
        if (term->varies && (term->in_sum != NULL || term->in_other != NULL)) {
            visit(terms, term, &builder);
        }
    }
    return builder.count;
}
