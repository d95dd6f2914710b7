/* GL 2.1 has no transform feedback, and ES 2.0 cannot even read a buffer. Both can draw points and
 * read pixels, so each value is drawn as one pixel: see readback.glsl. */
#ifndef AB_DRAW_READBACK_H
#define AB_DRAW_READBACK_H

#include "backend/draw/job.h"

ab_result ab_read_indices_as_pixels(ab_job *job, void *indices, ab_error *error);

/* `variant` does AB_WRAP_READBACK. The positions are as ab_split_desc takes them. */
ab_result ab_read_positions_as_pixels(ab_job *job, ab_variant *variant, float *positions,
                                      ab_error *error);

#endif
