/* Sorts a draw's primitives into layers that do not overlap. */
#ifndef AB_DRAW_SPLIT_H
#define AB_DRAW_SPLIT_H

#include "backend/draw/job.h"

/* Fills in the job's layers, from its positions or the caller's bounds. There may be none. */
ab_result ab_split(ab_job *job, ab_error *error);

#endif
