#include "fallback/vertex/emit.h"

#include "fallback/vertex/inputs.h"

enum {
    FOR_DRAW,
    FOR_VERTICES
};

typedef struct emitter {
    ab_compilation *compilation;
    ab_evaluator *evaluator;
    ab_input_list inputs;
    ab_node **nodes; /* that are used, each after its operands */
    uint32_t node_count;
    uint16_t *free_registers; /* for vertices */
    uint32_t free_count;
} emitter;

static bool is_input(const ab_node *node)
{
    return node->input.variable != NULL;
}

static void list_nodes(emitter *state, ab_graph *graph)
{
    uint32_t count = 0;
    for (const ab_node *node = graph->latest; node != NULL; node = node->earlier) {
        for (uint32_t i = 0; node->uses > 0 && i < ab_operand_count(node->opcode); i++) {
            node->operands[i]->uses++;
        }
        count += node->uses > 0;
    }
    if (count > AB_MAX_INSTRUCTIONS) {
        ab_compilation_refuse(state->compilation, AB_DEPENDS "too many operations", NULL);
    }
    state->nodes = ab_compilation_take(state->compilation, count, sizeof(ab_node *));
    state->free_registers = ab_compilation_take(state->compilation, count, sizeof(uint16_t));
    state->node_count = ab_compiling(state->compilation) ? count : 0;
    for (ab_node *node = graph->latest; node != NULL && state->node_count > 0;
         node = node->earlier) {
        if (node->uses > 0) {
            state->nodes[--count] = node;
        }
    }
}

/* Each list gets room for the most that it can hold, which is counted here. */
static bool allocate_lists(emitter *state)
{
    uint32_t at_rate[AB_RATE_VERTEX + 1] = {0};
    for (uint32_t i = 0; i < state->node_count; i++) {
        at_rate[state->nodes[i]->rate]++;
        if (is_input(state->nodes[i])) {
            ab_input_list_find(&state->inputs, state->nodes[i]->input);
        }
    }
    const ab_heap *heap = state->compilation->heap;
    ab_evaluator *evaluator = state->evaluator;
    evaluator->constants = ab_allocate(heap, at_rate[AB_RATE_CONSTANT] + 1, sizeof(uint32_t));
    evaluator->broadcasts =
        ab_allocate(heap, state->node_count - at_rate[AB_RATE_VERTEX], sizeof(ab_broadcast));
    bool allocated = evaluator->constants != NULL && evaluator->broadcasts != NULL;
    for (ab_rate rate = AB_RATE_DRAW; rate <= AB_RATE_VERTEX; rate++) {
        ab_program_stage *stage = rate == AB_RATE_DRAW ? &evaluator->draw : &evaluator->vertex;
        stage->loads = ab_allocate(heap, state->inputs.group_count, sizeof *stage->loads);
        stage->instructions = ab_allocate(heap, at_rate[rate], sizeof *stage->instructions);
        allocated = allocated && stage->loads != NULL && stage->instructions != NULL;
    }
    if (!allocated) {
        ab_compilation_lacks_memory(state->compilation);
    }
    evaluator->constant_count = 1;
    evaluator->draw.register_count = at_rate[AB_RATE_CONSTANT] + 1;
    evaluator->vertex.register_count = AB_FIXED_REGISTERS;
    return ab_compiling(state->compilation);
}

static uint16_t add_registers(emitter *state, ab_program_stage *stage, uint32_t count)
{
    stage->register_count += count;
    if (stage->register_count > UINT16_MAX) {
        ab_compilation_refuse(state->compilation, AB_DEPENDS "too many uniforms", NULL);
    }
    return (uint16_t)(stage->register_count - count);
}

static uint16_t load_input(emitter *state, ab_program_stage *stage, const ab_node *node)
{
    ab_input_group *group = ab_input_list_find(&state->inputs, node->input);
    const bool is_attribute = node->opcode == AB_DO_ATTRIBUTE;
    const uint32_t size = ab_type_size(group->type);
    if (group->load == NULL) {
        group->load = &stage->loads[stage->load_count++];
        *group->load = (ab_input_load){
            .input = (uint16_t)group->first,
            .first = add_registers(state, stage, size * (is_attribute ? AB_PLANE_COUNT : 2)),
            .size = (uint8_t)size,
            .is_float = group->type.base == AB_BASE_FLOAT};
    }
    const uint32_t word = node->input.offset - group->start.offset;
    group->load->components |= (uint8_t)(1U << word);
    return (uint16_t)(group->load->first + (is_attribute ? word * AB_PLANE_COUNT + node->bits
                                                         : node->bits * size + word));
}

/* A broadcast is made once for all blocks, so its register is never one that is used again. */
static uint16_t register_of(emitter *state, ab_node *node, int stage)
{
    ab_evaluator *evaluator = state->evaluator;
    if (node->registers[stage] == 0) {
        node->registers[stage] = add_registers(state, &evaluator->vertex, 1);
        evaluator->broadcasts[evaluator->broadcast_count++] =
            (ab_broadcast){node->registers[FOR_DRAW], node->registers[stage]};
    }
    return node->registers[stage];
}

static uint16_t add_instruction(emitter *state, ab_program_stage *stage, const ab_node *node)
{
    const int side = node->rate == AB_RATE_VERTEX ? FOR_VERTICES : FOR_DRAW;
    const uint16_t out = side == FOR_VERTICES && state->free_count > 0
                             ? state->free_registers[--state->free_count]
                             : add_registers(state, stage, 1);
    uint16_t operands[3] = {0};
    for (uint32_t i = 0; i < ab_operand_count(node->opcode); i++) {
        ab_node *operand = node->operands[i];
        operands[i] = register_of(state, operand, side);
        if (--operand->uses == 0 && operand->rate == AB_RATE_VERTEX &&
            ab_operand_count(operand->opcode) > 0) {
            state->free_registers[state->free_count++] = operands[i];
        }
    }
    if (is_input(node)) {
        const ab_input_group *group = ab_input_list_find(&state->inputs, node->input);
        operands[1] = (uint16_t)group->first;
        operands[2] = (uint16_t)(node->input.offset - group->start.offset);
    }
    stage->instructions[stage->instruction_count++] =
        (ab_instruction){(uint16_t)node->opcode, out, operands[0], operands[1], operands[2]};
    return out;
}

static uint16_t place_node(emitter *state, const ab_node *node)
{
    ab_evaluator *evaluator = state->evaluator;
    ab_program_stage *stage = node->rate == AB_RATE_VERTEX ? &evaluator->vertex : &evaluator->draw;
    switch (node->opcode) {
    case AB_DO_CONSTANT:
        evaluator->constants[evaluator->constant_count] = node->bits;
        return (uint16_t)evaluator->constant_count++;
    case AB_DO_UNIFORM:
    case AB_DO_ATTRIBUTE:
        return load_input(state, stage, node);
    case AB_DO_VERTEX_ID:
        evaluator->info.reads_vertex_id = true;
        return AB_VERTEX_ID_REGISTER;
    case AB_DO_INSTANCE_ID:
        return AB_INSTANCE_ID_REGISTER;
    default:
        return add_instruction(state, stage, node);
    }
}

void ab_emit_program(ab_graph *graph, ab_node *const *outputs, ab_evaluator *evaluator)
{
    emitter state = {.compilation = graph->compilation,
                     .evaluator = evaluator,
                     .inputs = {.compilation = graph->compilation}};
    const uint32_t output_count = AB_OUTPUT_KEY + evaluator->key_size;
    for (uint32_t i = 0; i < output_count; i++) {
        outputs[i]->uses++;
    }
    list_nodes(&state, graph);
    if (!allocate_lists(&state)) {
        return;
    }
    for (uint32_t i = 0; i < state.node_count && ab_compiling(state.compilation); i++) {
        ab_node *node = state.nodes[i];
        node->registers[node->rate == AB_RATE_VERTEX] = place_node(&state, node);
    }
    for (uint32_t i = 0; i < output_count && ab_compiling(state.compilation); i++) {
        evaluator->outputs[i] = register_of(&state, outputs[i], FOR_VERTICES);
    }
    ab_input_list_describe(&state.inputs, evaluator);
}
