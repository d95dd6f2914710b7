/* GLSL's operators and constructors. Their operands have been loaded. */
#ifndef AB_VERTEX_OPERATORS_H
#define AB_VERTEX_OPERATORS_H

#include "fallback/vertex/values.h"

/* Gives the values one base type, by implicit conversion, and no lower than `least`. `shape` gets
 * that of those that are not scalars. Returns false unless they are basic and agree. */
bool ab_values_unify(ab_interpreter *interpreter, ab_value *values, uint32_t count, ab_base least,
                     ab_type *shape);

/* A scalar stands for each of a vector's. */
static inline ab_term *ab_value_at(ab_value value, uint32_t scalar)
{
    return value.cells[value.type.columns * value.type.rows > 1 ? scalar : 0];
}

/* One scalar's worth of any binary operator but && and ||. */
ab_term *ab_operate_scalars(ab_terms *terms, const char *sign, ab_base base, ab_term *a,
                            ab_term *b);

/* Scalar by scalar, even for matrices and comparisons. */
ab_value ab_operate_each(ab_interpreter *interpreter, const char *sign, ab_value a, ab_value b);

ab_value ab_operate_binary(ab_interpreter *interpreter, const char *sign, ab_value a, ab_value b);
ab_value ab_operate_unary(ab_interpreter *interpreter, const char *sign, ab_value a);
ab_value ab_operate_select(ab_interpreter *interpreter, ab_term *condition, ab_value yes,
                           ab_value no);

ab_value ab_construct(ab_interpreter *interpreter, ab_type type, const ab_value *arguments,
                      uint32_t count);

/* The first of them whose type is unknown, or else one that says `operation` is not supported. */
ab_value ab_first_unknown(ab_interpreter *interpreter, const char *operation,
                          const ab_value *values, uint32_t count);

#endif
