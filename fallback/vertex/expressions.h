/* Reads an expression and evaluates it. What names a variable is returned unread. */
#ifndef AB_VERTEX_EXPRESSIONS_H
#define AB_VERTEX_EXPRESSIONS_H

#include "fallback/vertex/values.h"

/* With the comma operator, and without it. */
ab_value ab_read_expression(ab_interpreter *interpreter);
ab_value ab_read_assignment(ab_interpreter *interpreter);

enum {
    AB_UNSIZED = AB_MAX_TYPE_SIZE + 1 /* the length of `[]`, until an initializer gives one */
};

/* Reads any number of `[length]`. */
ab_type ab_read_array_suffix(ab_interpreter *interpreter, ab_type type);

/* Gives an unsized array `length`, or with 0 makes it unknown. */
ab_type ab_type_sized(ab_type type, uint32_t length);

/* The items that commas part in the list whose opening bracket was the last token. */
uint32_t ab_count_items(ab_interpreter *interpreter);

#endif
