/* The steps of making an evaluator, each in files of its own:
 *
 *   preprocessor   turns the source into tokens
 *   interpreter    runs them once, on terms, and so builds a graph of instructions
 *   identity       adds the words that tell which vertices are the same
 *   emit           keeps what the position depends on, as a program for run.c */
#include "fallback/vertex/calls.h"
#include "fallback/vertex/declarations.h"
#include "fallback/vertex/emit.h"
#include "fallback/vertex/identity.h"
#include "fallback/vertex/preprocessor.h"
#include "fallback/vertex/statements.h"

static const char common_declarations[] = "precision highp float; precision highp int;"
                                          "out vec4 gl_Position; out float gl_PointSize;";

static const char compatibility_declarations[] =
    "in vec4 gl_Vertex, gl_Color, gl_MultiTexCoord0, gl_MultiTexCoord1, gl_MultiTexCoord2,"
    "    gl_MultiTexCoord3, gl_MultiTexCoord4, gl_MultiTexCoord5, gl_MultiTexCoord6,"
    "    gl_MultiTexCoord7;"
    "in vec3 gl_Normal;"
    "uniform mat4 gl_ModelViewMatrix, gl_ProjectionMatrix;"
    "mat4 gl_ModelViewProjectionMatrix = gl_ProjectionMatrix * gl_ModelViewMatrix;"
    "vec4 ftransform() { return gl_ModelViewProjectionMatrix * gl_Vertex; }";

static void declare_index(ab_interpreter *interpreter, const char *name, ab_opcode opcode)
{
    ab_terms *terms = &interpreter->terms;
    const ab_symbol *variable =
        ab_variable_add(interpreter, ab_compilation_word(&interpreter->compilation, name),
                        ab_type_make(AB_BASE_INT, 1, 1));
    if (variable != NULL) {
        ab_node *node =
            ab_node_input(&terms->graph, opcode, (ab_input_word){0}, AB_PLANE_VALUE, NULL);
        variable->cells[0] =
            ab_term_make(terms, (ab_term){.sources = ab_terms_new_source(terms), .value = node});
    }
}

static void start(ab_interpreter *interpreter)
{
    interpreter->compilation.end.text = "";
    ab_terms_start(&interpreter->terms, &interpreter->compilation);
    for (size_t i = 0; i < AB_MAX_VALUE_SIZE; i++) {
        interpreter->spare[i] = &interpreter->terms.failed;
    }
    interpreter->always = ab_term_word(&interpreter->terms, UINT32_MAX);
    interpreter->never = ab_term_word(&interpreter->terms, 0);
    interpreter->frame.active = interpreter->always;
    interpreter->run_statement = ab_run_statement;
    declare_index(interpreter, "gl_VertexID", AB_DO_VERTEX_ID);
    declare_index(interpreter, "gl_InstanceID", AB_DO_INSTANCE_ID);
    declare_index(interpreter, "gl_InstanceIDARB", AB_DO_INSTANCE_ID);
    declare_index(interpreter, "gl_InstanceIDEXT", AB_DO_INSTANCE_ID);
    declare_index(interpreter, "gl_InstanceIDNV", AB_DO_INSTANCE_ID);
}

static void run_source(ab_interpreter *interpreter, const char *source)
{
    ab_compilation *compilation = &interpreter->compilation;
    ab_lexemes_read(compilation, common_declarations, true, &interpreter->lexemes);
    if (compilation->options->compatibility) {
        ab_lexemes_read(compilation, compatibility_declarations, true, &interpreter->lexemes);
    }
    ab_preprocess(compilation, source, &interpreter->lexemes);
    compilation->line = 0;
    while (interpreter->frame.at < interpreter->lexemes.count && ab_compiling(compilation)) {
        ab_read_declaration(interpreter);
    }
    compilation->line = 0;
    const ab_word *entry = ab_compilation_word(compilation, "main");
    if (entry->functions == NULL) {
        ab_compilation_refuse(compilation, "the function `main` is not defined in this source",
                              NULL);
    }
    ab_call_by_name(interpreter, entry, &(ab_arguments){0});
}

/* Adds the scalars' failures to `failure`, and refuses one that can never be computed. */
static ab_term **read_output(ab_interpreter *interpreter, const char *name, ab_node **failure)
{
    ab_compilation *compilation = &interpreter->compilation;
    const ab_symbol *variable = ab_compilation_word(compilation, name)->global;
    if (!ab_compiling(compilation)) {
        return interpreter->spare;
    }
    const ab_value value = ab_value_load(interpreter, ab_value_of(interpreter, variable));
    for (uint32_t i = 0; i < ab_type_size(value.type); i++) {
        const ab_term *term = value.cells[i];
        if (term->kind == AB_TERM_UNKNOWN) {
            compilation->line = term->line;
            ab_compilation_refuse(compilation, term->cause, term->subject);
        }
        *failure = ab_node_binary(&interpreter->terms.graph, AB_DO_OR, *failure, term->failure);
    }
    return value.cells;
}

/* One bound for all of the terms. */
static ab_node *bound_error(ab_graph *graph, ab_term *const *terms, size_t count)
{
    ab_node *magnitude = &graph->zero;
    uint32_t roundings = 0;
    for (size_t i = 0; i < count; i++) {
        if (terms[i]->roundings > 0) {
            magnitude = ab_node_binary(graph, AB_DO_LARGER_WORD, magnitude, terms[i]->magnitude);
            roundings = terms[i]->roundings > roundings ? terms[i]->roundings : roundings;
        }
    }
    return ab_node_with_float(graph, AB_DO_MULTIPLY, magnitude,
                              (float)roundings * AB_ROUNDING_ERROR);
}

/* gl_PointSize is mediump in GLSL ES 1.00. */
static ab_node *bound_point_size(ab_graph *graph, ab_term *size)
{
    ab_node *most = ab_node_binary(graph, AB_DO_ADD, size->value, bound_error(graph, &size, 1));
    return ab_node_ternary(graph, AB_DO_MULTIPLY_ADD, ab_node_absolute(graph, most),
                           ab_node_float(graph, 0x1p-9F), most);
}

static void make_program(ab_interpreter *interpreter, ab_evaluator *evaluator)
{
    ab_compilation *compilation = &interpreter->compilation;
    ab_graph *graph = &interpreter->terms.graph;
    ab_node *outputs[AB_OUTPUT_KEY + AB_MAX_KEY_SIZE];
    ab_node *failure = &graph->zero;
    ab_term *const *position = read_output(interpreter, "gl_Position", &failure);
    outputs[AB_OUTPUT_SIZE] = &graph->zero;
    if (evaluator->point_size) {
        outputs[AB_OUTPUT_SIZE] =
            bound_point_size(graph, read_output(interpreter, "gl_PointSize", &failure)[0]);
    }
    compilation->line = 0;
    if (failure->opcode == AB_DO_CONSTANT && failure->bits != 0) {
        ab_compilation_refuse(compilation, ab_vertex_failure_text(failure->bits), NULL);
    }
    if (!ab_compiling(compilation)) {
        return;
    }
    for (size_t i = 0; i < 4; i++) {
        outputs[AB_OUTPUT_X + i] = position[i]->value;
    }
    outputs[AB_OUTPUT_XY_ERROR] = bound_error(graph, position, 2);
    outputs[AB_OUTPUT_Z_ERROR] = bound_error(graph, &position[2], 1);
    outputs[AB_OUTPUT_W_ERROR] = bound_error(graph, &position[3], 1);
    outputs[AB_OUTPUT_FAILURE] = failure;
    evaluator->key_size = ab_identity_find(&interpreter->terms, position, outputs + AB_OUTPUT_KEY);
    ab_emit_program(graph, outputs, evaluator);
}

ab_result ab_evaluator_create(const ab_heap *heap, const char *source,
                              const ab_evaluator_options *options, ab_evaluator **evaluator,
                              ab_error *error)
{
    ab_interpreter *interpreter = ab_allocate(heap, 1, sizeof *interpreter);
    *evaluator = interpreter != NULL ? ab_allocate(heap, 1, sizeof **evaluator) : NULL;
    if (*evaluator == NULL) {
        ab_release(heap, interpreter);
        return AB_FAIL_MEMORY(error, "reading the vertex shader");
    }
    (*evaluator)->point_size = options->point_size;
    (*evaluator)->clamped_snorm = options->clamped_snorm;
    ab_compilation *compilation = &interpreter->compilation;
    compilation->heap = heap;
    compilation->options = options;
    compilation->error = error;
    start(interpreter);
    run_source(interpreter, source);
    make_program(interpreter, *evaluator);

    const ab_result result = compilation->result;
    ab_buffer_release(heap, &interpreter->lexemes.buffer);
    ab_compilation_release(compilation);
    ab_release(heap, interpreter);
    if (result != AB_OK) {
        ab_evaluator_destroy(heap, *evaluator);
        *evaluator = NULL;
    }
    return result;
}

void ab_evaluator_destroy(const ab_heap *heap, ab_evaluator *evaluator)
{
    if (evaluator == NULL) {
        return;
    }
    void *const lists[] = {evaluator->inputs,       evaluator->names,
                           evaluator->constants,    evaluator->broadcasts,
                           evaluator->draw.loads,   evaluator->draw.instructions,
                           evaluator->vertex.loads, evaluator->vertex.instructions};
    for (size_t i = 0; i < AB_COUNT(lists); i++) {
        ab_release(heap, lists[i]);
    }
    ab_release(heap, evaluator);
}

const ab_evaluator_info *ab_evaluator_describe(const ab_evaluator *evaluator)
{
    return &evaluator->info;
}
