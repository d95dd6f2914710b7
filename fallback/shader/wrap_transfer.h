/* The part of the cpu route's wrapper that writes the source colour out: see transfer.glsl. */
#ifndef AB_SHADER_WRAP_TRANSFER_H
#define AB_SHADER_WRAP_TRANSFER_H

#include "fallback/base/surface.h"
#include "fallback/base/text.h"

/* The bits of one digit in a channel of a fixed-point or float surface. A 32-bit float takes a
 * whole component instead. */
uint32_t ab_transfer_digit_bits(const ab_surface *surface, uint32_t channel);

/* Declares ab_components and ab_numbers. */
void ab_write_transfer_functions(ab_text *text, bool float_bits);

/* What a target gets, given the variables ab_carried and ab_number from those two. */
void ab_write_transfer_value(ab_text *text, const ab_surface *surface);

#endif
