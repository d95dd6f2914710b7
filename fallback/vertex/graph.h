/* Instructions as a graph, in which constants are folded and equal nodes are one. */
#ifndef AB_VERTEX_GRAPH_H
#define AB_VERTEX_GRAPH_H

#include "fallback/vertex/compilation.h"
#include "fallback/vertex/instructions.h"

enum {
    AB_NODE_BUCKETS = 4096
};

typedef enum ab_rate {
    AB_RATE_CONSTANT,
    AB_RATE_DRAW,
    AB_RATE_VERTEX
} ab_rate;

/* One word of a uniform or an attribute; or `count` words, `stride` apart, for an index to pick. */
typedef struct ab_input_word {
    const struct ab_symbol *variable;
    uint32_t offset;
    uint32_t stride;
    uint32_t count;
} ab_input_word;

typedef struct ab_node {
    ab_opcode opcode;
    ab_rate rate;
    struct ab_node *operands[3];
    uint32_t bits; /* of a constant; the plane of an input */
    ab_input_word input;
    struct ab_node *in_bucket;
    struct ab_node *earlier;

    /* For making the program. */
    uint32_t uses;
    uint16_t registers[2]; /* in the stage for the draw and in that for vertices; 0 for none */
} ab_node;

typedef struct ab_graph {
    ab_compilation *compilation;
    ab_node *latest;
    ab_node zero; /* also stands in for any node after an error */
    ab_node *buckets[AB_NODE_BUCKETS];
} ab_graph;

void ab_graph_start(ab_graph *graph, ab_compilation *compilation);

ab_node *ab_node_word(ab_graph *graph, uint32_t bits);
ab_node *ab_node_float(ab_graph *graph, float value);

/* `index` is only for AB_DO_INDEX_UNIFORM, and is always below the count. */
ab_node *ab_node_input(ab_graph *graph, ab_opcode opcode, ab_input_word input, ab_plane plane,
                       ab_node *index);

ab_node *ab_node_unary(ab_graph *graph, ab_opcode opcode, ab_node *a);
ab_node *ab_node_binary(ab_graph *graph, ab_opcode opcode, ab_node *a, ab_node *b);
ab_node *ab_node_ternary(ab_graph *graph, ab_opcode opcode, ab_node *a, ab_node *b, ab_node *c);

/* With a constant second operand. */
ab_node *ab_node_with_word(ab_graph *graph, ab_opcode opcode, ab_node *a, uint32_t b);
ab_node *ab_node_with_float(ab_graph *graph, ab_opcode opcode, ab_node *a, float b);

ab_node *ab_node_not(ab_graph *graph, ab_node *a);
ab_node *ab_node_absolute(ab_graph *graph, ab_node *a);
ab_node *ab_node_negate(ab_graph *graph, ab_node *a);
ab_node *ab_node_select(ab_graph *graph, ab_node *condition, ab_node *yes, ab_node *no);

static inline bool ab_node_is(const ab_node *node, uint32_t bits)
{
    return node->opcode == AB_DO_CONSTANT && node->bits == bits;
}

#endif
