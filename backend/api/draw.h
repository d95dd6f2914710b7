/* The two halves of ab_draw, for the layer. */
#ifndef AB_API_DRAW_H
#define AB_API_DRAW_H

#include "backend/api/pipeline.h"

ab_result ab_draw_validate(const ab_gl *gl, const ab_draw_desc *desc, ab_error *error);

/* Makes a valid draw that is not empty. The plan is for the context's targets, as just read. */
ab_result ab_draw_plan(ab_pipeline *pipeline, const ab_plan *plan, const ab_draw_desc *desc,
                       ab_error *error);

#endif
