/* The reference's advanced equations. Colours come and go premultiplied. */
#ifndef TESTS_SUPPORT_REFERENCE_EQUATIONS_H
#define TESTS_SUPPORT_REFERENCE_EQUATIONS_H

#include "reference.h"

/* Doubles that are this near are the same fraction, rounded two ways. */
#define REFERENCE_TIE 1e-12

void reference_equation(const ab_state *state, ab_op op, const double source[4],
                        const double destination[4], double result[4]);

/* Whether the colours are near a jump of the equation, and not right on it. */
bool reference_equation_may_jump(ab_op op, const double source[4], const double destination[4]);

#endif
