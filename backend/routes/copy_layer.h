/* The quirk zero_layer_query: finding which layer of a multisampled array is attached. */
#ifndef AB_ROUTES_COPY_LAYER_H
#define AB_ROUTES_COPY_LAYER_H

#include "backend/draw/job.h"

/* Corrects the layer of `job->images[slot]`. It leaves the pixels as they were. */
ab_result ab_probe_layer(ab_job *job, uint32_t slot, ab_error *error);

#endif
