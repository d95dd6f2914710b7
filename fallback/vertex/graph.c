#include "fallback/vertex/graph.h"

void ab_graph_start(ab_graph *graph, ab_compilation *compilation)
{
    graph->compilation = compilation;
    graph->zero.opcode = AB_DO_CONSTANT;
    graph->latest = &graph->zero;
}

static bool are_equal(const ab_node *a, const ab_node *b)
{
    return a->opcode == b->opcode && a->bits == b->bits && a->operands[0] == b->operands[0] &&
           a->operands[1] == b->operands[1] && a->operands[2] == b->operands[2] &&
           a->input.variable == b->input.variable && a->input.offset == b->input.offset &&
           a->input.stride == b->input.stride && a->input.count == b->input.count;
}

static ab_node *find_or_add(ab_graph *graph, const ab_node *wanted)
{
    const uint64_t parts[] = {wanted->opcode,
                              wanted->bits,
                              wanted->input.offset,
                              (uintptr_t)wanted->input.variable,
                              (uintptr_t)wanted->operands[0],
                              (uintptr_t)wanted->operands[1],
                              (uintptr_t)wanted->operands[2]};
    uint64_t hash = 0;
    for (size_t i = 0; i < AB_COUNT(parts); i++) {
        hash = (hash ^ hash >> 32 ^ parts[i]) * 0x9E3779B97F4A7C15U;
    }
    ab_node **bucket = &graph->buckets[(hash >> 40) % AB_NODE_BUCKETS];
    for (ab_node *node = *bucket; node != NULL; node = node->in_bucket) {
        if (are_equal(node, wanted)) {
            return node;
        }
    }
    ab_node *node = ab_compilation_take(graph->compilation, 1, sizeof *node);
    if (node == NULL) {
        return &graph->zero;
    }
    *node = *wanted;
    node->in_bucket = *bucket;
    node->earlier = graph->latest;
    *bucket = node;
    graph->latest = node;
    return node;
}

ab_node *ab_node_word(ab_graph *graph, uint32_t bits)
{
    return bits == 0 ? &graph->zero
                     : find_or_add(graph, &(ab_node){.opcode = AB_DO_CONSTANT, .bits = bits});
}

ab_node *ab_node_float(ab_graph *graph, float value)
{
    return ab_node_word(graph, ab_float_bits(value));
}

ab_node *ab_node_input(ab_graph *graph, ab_opcode opcode, ab_input_word input, ab_plane plane,
                       ab_node *index)
{
    const bool per_vertex = index != NULL ? index->rate == AB_RATE_VERTEX : opcode != AB_DO_UNIFORM;
    return find_or_add(graph, &(ab_node){.opcode = opcode,
                                         .rate = per_vertex ? AB_RATE_VERTEX : AB_RATE_DRAW,
                                         .operands = {index},
                                         .bits = plane,
                                         .input = input});
}

static bool negates(const ab_node *a, const ab_node *b)
{
    return a->opcode == AB_DO_XOR && a->operands[0] == b && ab_node_is(a->operands[1], UINT32_MAX);
}

/* What AND, OR and XOR come to without a node of their own, or NULL. */
static ab_node *simplify_logic(ab_graph *graph, ab_opcode opcode, ab_node *a, ab_node *b)
{
    const uint32_t neutral = opcode == AB_DO_AND ? UINT32_MAX : 0;
    if (ab_node_is(a, neutral) || ab_node_is(b, neutral)) {
        return ab_node_is(a, neutral) ? b : a;
    }
    if (opcode == AB_DO_XOR) {
        return a->opcode == AB_DO_XOR && a->operands[1] == b ? a->operands[0] : NULL;
    }
    if (ab_node_is(a, ~neutral) || ab_node_is(b, ~neutral) || negates(a, b) || negates(b, a)) {
        return ab_node_word(graph, ~neutral);
    }
    return a == b ? a : NULL;
}

static ab_node *simplify(ab_graph *graph, ab_opcode opcode, ab_node *a, ab_node *b, ab_node *c)
{
    switch (opcode) {
    case AB_DO_AND:
    case AB_DO_OR:
    case AB_DO_XOR:
        return simplify_logic(graph, opcode, a, b);
    case AB_DO_SELECT:
        return ab_node_is(a, UINT32_MAX) || b == c ? b : ab_node_is(a, 0) ? c : NULL;
    case AB_DO_LARGER_WORD:
        return ab_node_is(a, 0) || a == b ? b : ab_node_is(b, 0) ? a : NULL;
    default:
        return NULL;
    }
}

ab_node *ab_node_ternary(ab_graph *graph, ab_opcode opcode, ab_node *a, ab_node *b, ab_node *c)
{
    ab_node *simpler = simplify(graph, opcode, a, b, c);
    if (simpler != NULL) {
        return simpler;
    }
    ab_node node = {.opcode = opcode, .operands = {a, b, c}};
    uint32_t registers[4] = {0};
    for (size_t i = 0; i < 3; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): no operand is ever NULL */
        node.rate = node.operands[i]->rate > node.rate ? node.operands[i]->rate : node.rate;
        registers[i] = node.operands[i]->bits;
    }
    if (node.rate != AB_RATE_CONSTANT) {
        return find_or_add(graph, &node);
    }
    ab_execute_once(&(ab_instruction){(uint16_t)opcode, 3, 0, 1, 2}, 1, registers, NULL);
    return ab_node_word(graph, registers[3]);
}

ab_node *ab_node_binary(ab_graph *graph, ab_opcode opcode, ab_node *a, ab_node *b)
{
    return ab_node_ternary(graph, opcode, a, b, &graph->zero);
}

ab_node *ab_node_unary(ab_graph *graph, ab_opcode opcode, ab_node *a)
{
    return ab_node_binary(graph, opcode, a, &graph->zero);
}

ab_node *ab_node_with_word(ab_graph *graph, ab_opcode opcode, ab_node *a, uint32_t b)
{
    return ab_node_binary(graph, opcode, a, ab_node_word(graph, b));
}

ab_node *ab_node_with_float(ab_graph *graph, ab_opcode opcode, ab_node *a, float b)
{
    return ab_node_with_word(graph, opcode, a, ab_float_bits(b));
}

ab_node *ab_node_not(ab_graph *graph, ab_node *a)
{
    return ab_node_with_word(graph, AB_DO_XOR, a, UINT32_MAX);
}

ab_node *ab_node_absolute(ab_graph *graph, ab_node *a)
{
    return ab_node_with_word(graph, AB_DO_AND, a, ~AB_SIGN_BIT);
}

ab_node *ab_node_negate(ab_graph *graph, ab_node *a)
{
    return ab_node_with_word(graph, AB_DO_XOR, a, AB_SIGN_BIT);
}

ab_node *ab_node_select(ab_graph *graph, ab_node *condition, ab_node *yes, ab_node *no)
{
    return ab_node_ternary(graph, AB_DO_SELECT, condition, yes, no);
}
