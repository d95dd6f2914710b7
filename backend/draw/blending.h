/* Sets GL up for the plan's own draws. */
#ifndef AB_DRAW_BLENDING_H
#define AB_DRAW_BLENDING_H

#include "backend/draw/job.h"

/* Makes the plan's variant current, and sets its uniforms and the fixed-function state. */
ab_result ab_begin_blending(ab_job *job, ab_error *error);

#endif
