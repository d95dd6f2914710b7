/* A context's pipelines: one for each of the program's programs that a draw has needed. */
#ifndef AB_LAYER_PIPELINES_H
#define AB_LAYER_PIPELINES_H

#include "backend/api/pipeline.h"
#include "backend/layer/layer.h"

/* Finds the current program's pipeline, with its `plan` made for the state on the targets as last
 * read. A failure is remembered, so that nothing is compiled again in each frame. */
ab_result ab_layer_plan(ab_layer *layer, const ab_state *state, bool formula, ab_route route,
                        ab_pipeline **pipeline, ab_error *error);

void ab_layer_drop_pipelines_of(ab_layer *layer, GLuint program);
void ab_layer_drop_pipelines(ab_layer *layer, bool formula);

/* Before a draw: has the uniforms read again, if they may have changed unseen. */
void ab_layer_settle_uniforms(ab_layer *layer);

#endif
