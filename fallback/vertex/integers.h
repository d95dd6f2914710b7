/* Integer arithmetic on terms. It fails where GLSL leaves the result undefined. */
#ifndef AB_VERTEX_INTEGERS_H
#define AB_VERTEX_INTEGERS_H

#include "fallback/vertex/terms.h"

/* `sign` is the operator's first character, so '<' and '>' are the shifts. */
ab_term *ab_integer_operate(ab_terms *terms, char sign, bool is_signed, ab_term *a, ab_term *b);
ab_term *ab_integer_less(ab_terms *terms, bool is_signed, ab_term *a, ab_term *b);

/* Of booleans too. */
ab_term *ab_integer_equal(ab_terms *terms, ab_term *a, ab_term *b);

ab_term *ab_integer_to_float(ab_terms *terms, bool is_signed, ab_term *a);
ab_term *ab_integer_from_float(ab_terms *terms, bool is_signed, ab_term *a);

/* The index where it is below `count`; elsewhere 0, with a failure. */
ab_term *ab_integer_index(ab_terms *terms, ab_term *index, uint32_t count);

#endif
