/* Computes a draw's positions on the CPU, from the host's attributes, uniforms and buffers. */
#ifndef AB_DRAW_EVALUATE_H
#define AB_DRAW_EVALUATE_H

#include "backend/draw/job.h"

/* Fills in the job's positions, or else gives the reason that only the GPU can. */
ab_result ab_evaluate_positions(ab_job *job, const char **obstacle, ab_error *error);

#endif
