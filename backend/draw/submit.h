/* Sends a draw to GL a layer at a time. */
#ifndef AB_DRAW_SUBMIT_H
#define AB_DRAW_SUBMIT_H

#include "backend/draw/job.h"

/* Turns the job's layers into pieces, each of which is one GL draw. */
ab_result ab_prepare_pieces(ab_job *job, ab_error *error);

/* Take the layers in order; each may be drawn any number of times. */
void ab_draw_layer(ab_job *job, uint32_t layer);

#endif
