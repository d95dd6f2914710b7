/* Decimal numbers, exact and the same in every locale. */
#ifndef AB_STATE_NUMBER_H
#define AB_STATE_NUMBER_H

#include "backend/state/characters.h"

typedef struct ab_number_text {
    char text[24];
} ab_number_text;

/* The length of the number that `text` starts with, or 0: `-1`, `.5`, `1.` and `2e-3` all count. */
size_t ab_number_length(ab_span text);

/* The nearest float to a whole span that ab_number_length took; infinite where it overflows. */
float ab_number_value(ab_span number);

/* A short decimal that reads back as the same finite float. */
ab_number_text ab_number_print(float value);

#endif
