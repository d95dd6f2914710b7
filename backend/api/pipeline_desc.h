/* Checking and keeping a pipeline's descriptor. */
#ifndef AB_API_PIPELINE_DESC_H
#define AB_API_PIPELINE_DESC_H

#include "backend/gl/device.h"

#include <anyblend/pipeline.h>

/* Checks all but the state. */
ab_result ab_pipeline_desc_validate(ab_gl *gl, const ab_pipeline_desc *desc, ab_error *error);

/* One allocation, with the shaders and the lists, and without the state or the formula. NULL where
 * memory runs out. */
ab_pipeline_desc *ab_pipeline_desc_copy(const ab_heap *heap, const ab_pipeline_desc *desc);

#endif
