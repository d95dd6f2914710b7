/* Float arithmetic on terms, with the errors that GLSL and GLSL ES allow it. */
#ifndef AB_VERTEX_FLOATS_H
#define AB_VERTEX_FLOATS_H

#include "fallback/vertex/terms.h"

typedef enum ab_rounding {
    AB_ROUND_DOWN,
    AB_ROUND_UP,
    AB_ROUND_TOWARDS_ZERO,
    AB_ROUND_NEAREST /* fails on a tie */
} ab_rounding;

/* A constant that the compiler had to round. */
ab_term *ab_float_near(ab_terms *terms, float value);

/* A word that was not checked on its way in. */
ab_term *ab_float_from_bits(ab_terms *terms, ab_term *bits);

ab_term *ab_float_add(ab_terms *terms, ab_term *a, ab_term *b);
ab_term *ab_float_subtract(ab_terms *terms, ab_term *a, ab_term *b);
ab_term *ab_float_multiply(ab_terms *terms, ab_term *a, ab_term *b);
ab_term *ab_float_divide(ab_terms *terms, ab_term *a, ab_term *b);
ab_term *ab_float_modulo(ab_terms *terms, ab_term *a, ab_term *b);
ab_term *ab_float_negate(ab_terms *terms, ab_term *a);
ab_term *ab_float_absolute(ab_terms *terms, ab_term *a);
ab_term *ab_float_root(ab_terms *terms, ab_term *a);
ab_term *ab_float_extreme(ab_terms *terms, bool maximum, ab_term *a, ab_term *b);
ab_term *ab_float_round(ab_terms *terms, ab_rounding rounding, ab_term *a);

/* `opcode` is AB_DO_LESS or AB_DO_EQUAL. */
ab_term *ab_float_compare(ab_terms *terms, ab_opcode opcode, ab_term *a, ab_term *b);

#endif
