/* Query objects, which must see an emulated draw as one draw. */
#ifndef AB_LAYER_COUNTING_H
#define AB_LAYER_COUNTING_H

#include "backend/api/pipeline.h"
#include "backend/layer/layer.h"

/* Whether an active query would count the plan's extra draws. */
bool ab_plan_upsets_query(const ab_layer *layer, const ab_pipeline *pipeline, const ab_plan *plan);

#endif
