/* From a graph to a program: keeps what the outputs depend on, and gives it registers. */
#ifndef AB_VERTEX_EMIT_H
#define AB_VERTEX_EMIT_H

#include "fallback/vertex/graph.h"
#include "fallback/vertex/program.h"

/* `outputs` has a node for each of the evaluator's. After an error the evaluator is only fit to be
 * destroyed. */
void ab_emit_program(ab_graph *graph, ab_node *const *outputs, ab_evaluator *evaluator);

#endif
