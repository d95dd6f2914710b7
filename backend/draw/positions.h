/* Lists a draw's primitives, and finds their vertices' positions: on the CPU, or else from GL. */
#ifndef AB_DRAW_POSITIONS_H
#define AB_DRAW_POSITIONS_H

#include "backend/draw/job.h"

/* Fills in the job's assembly and, unless the caller gave bounds, its positions. */
ab_result ab_find_positions(ab_job *job, ab_error *error);

#endif
