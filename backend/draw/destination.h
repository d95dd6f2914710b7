/* Reading the targets, and handing their pixels to the wrapper in a texture. */
#ifndef AB_DRAW_DESTINATION_H
#define AB_DRAW_DESTINATION_H

#include "backend/draw/job.h"

/* Finds a texture unit for each target, and checks that each can be read. */
ab_result ab_prepare_reading(ab_job *job, ab_error *error);

/* A scratch texture for a slot that reaches over every layer's rectangles. */
ab_result ab_make_slot_texture(ab_job *job, uint32_t slot, const ab_texture_format *format,
                               uint32_t samples, const ab_texture **texture, ab_error *error);

/* Gives the variant in use its texture for a slot. */
void ab_sample_slot(ab_job *job, uint32_t slot, const ab_texture *texture, GLuint sampler);

/* Between these, glReadPixels and the copies read a slot's stored values. */
void ab_begin_reading(ab_job *job, uint32_t slot);
void ab_end_reading(ab_job *job, uint32_t slot);

#endif
