#include "fallback/vertex/operators.h"

#include "fallback/vertex/floats.h"
#include "fallback/vertex/integers.h"

ab_value ab_first_unknown(ab_interpreter *interpreter, const char *operation,
                          const ab_value *values, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (values[i].type.base == AB_BASE_UNKNOWN) {
            return ab_value_scalar(interpreter, AB_BASE_UNKNOWN, values[i].cells[0]);
        }
    }
    return ab_value_unsupported(interpreter, operation);
}

static void convert_base(ab_interpreter *interpreter, ab_value *value, ab_base base)
{
    *value = ab_value_convert(interpreter, *value,
                              ab_type_make(base, value->type.columns, value->type.rows));
}

bool ab_values_unify(ab_interpreter *interpreter, ab_value *values, uint32_t count, ab_base least,
                     ab_type *shape)
{
    *shape = ab_type_make(least, 1, 1);
    for (uint32_t i = 0; i < count; i++) {
        const ab_type type = values[i].type;
        if (!ab_type_is_basic(type) ||
            (type.rows > 1 && shape->rows > 1 &&
             (type.rows != shape->rows || type.columns != shape->columns))) {
            return false;
        }
        const ab_base base = type.base > shape->base ? type.base : shape->base;
        *shape = type.rows > 1 ? type : *shape;
        shape->base = base;
    }
    for (uint32_t i = 0; i < count; i++) {
        convert_base(interpreter, &values[i], shape->base);
    }
    return true;
}

static bool is_comparison(const char *sign)
{
    return sign[0] == '=' || sign[0] == '!' ||
           ((sign[0] == '<' || sign[0] == '>') && sign[1] != sign[0]);
}

static ab_term *compare(ab_terms *terms, const char *sign, ab_base base, ab_term *a, ab_term *b)
{
    if (sign[0] == '=' || sign[0] == '!') {
        ab_term *equal = base == AB_BASE_FLOAT ? ab_float_compare(terms, AB_DO_EQUAL, a, b)
                                               : ab_integer_equal(terms, a, b);
        return sign[0] == '=' ? equal : ab_term_not(terms, equal);
    }
    const bool or_equal = sign[1] == '=';
    ab_term *first = (sign[0] == '<') != or_equal ? a : b;
    ab_term *second = (sign[0] == '<') != or_equal ? b : a;
    ab_term *less = base == AB_BASE_FLOAT
                        ? ab_float_compare(terms, AB_DO_LESS, first, second)
                        : ab_integer_less(terms, base == AB_BASE_INT, first, second);
    return or_equal ? ab_term_not(terms, less) : less;
}

ab_term *ab_operate_scalars(ab_terms *terms, const char *sign, ab_base base, ab_term *a, ab_term *b)
{
    if (is_comparison(sign)) {
        return compare(terms, sign, base, a, b);
    }
    if (base == AB_BASE_INT || base == AB_BASE_UINT) {
        return ab_integer_operate(terms, sign[0], base == AB_BASE_INT, a, b);
    }
    if (base == AB_BASE_BOOL && sign[0] == '^') {
        return compare(terms, "!=", base, a, b);
    }
    switch (base == AB_BASE_FLOAT ? sign[0] : '\0') {
    case '+':
        return ab_float_add(terms, a, b);
    case '-':
        return ab_float_subtract(terms, a, b);
    case '*':
        return ab_float_multiply(terms, a, b);
    case '/':
        return ab_float_divide(terms, a, b);
    default:
        return ab_term_unknown(terms, AB_DEPENDS "an operator on types that do not have it", NULL);
    }
}

ab_value ab_operate_each(ab_interpreter *interpreter, const char *sign, ab_value a, ab_value b)
{
    /* A shift has the type of its left operand. */
    const bool shifts = (sign[0] == '<' || sign[0] == '>') && !is_comparison(sign);
    if (shifts && (b.type.base == AB_BASE_INT || b.type.base == AB_BASE_UINT) &&
        (a.type.base == AB_BASE_INT || a.type.base == AB_BASE_UINT)) {
        b.type.base = a.type.base;
    }
    ab_value operands[] = {a, b};
    ab_type shape;
    if (!ab_values_unify(interpreter, operands, 2, AB_BASE_BOOL, &shape)) {
        return ab_first_unknown(interpreter, sign, operands, 2);
    }
    ab_value result = ab_value_make(interpreter, shape);
    for (uint32_t i = 0; i < ab_type_size(shape); i++) {
        result.cells[i] =
            ab_operate_scalars(&interpreter->terms, sign, shape.base, ab_value_at(operands[0], i),
                               ab_value_at(operands[1], i));
    }
    result.type.base = is_comparison(sign) ? AB_BASE_BOOL : shape.base;
    return result;
}

/* A vector on the left is a row. What is the same for all vertices is added first, and only once.
 */
static ab_value multiply_matrices(ab_interpreter *interpreter, ab_value a, ab_value b)
{
    ab_terms *terms = &interpreter->terms;
    const bool is_row = a.type.columns == 1;
    const uint32_t rows = is_row ? 1 : a.type.rows;
    const uint32_t inner = is_row ? a.type.rows : a.type.columns;
    if (inner != b.type.rows) {
        return ab_value_unsupported(interpreter, "*");
    }
    convert_base(interpreter, &a, AB_BASE_FLOAT);
    convert_base(interpreter, &b, AB_BASE_FLOAT);
    const ab_value result =
        ab_value_make(interpreter, is_row ? ab_type_make(AB_BASE_FLOAT, 1, b.type.columns)
                                          : ab_type_make(AB_BASE_FLOAT, b.type.columns, rows));
    for (uint32_t i = 0; i < rows * b.type.columns; i++) {
        ab_term *sum = ab_term_float(terms, 0);
        for (uint32_t k = inner; k-- > 0;) {
            sum = ab_float_add(terms, sum,
                               ab_float_multiply(terms, a.cells[k * rows + i % rows],
                                                 b.cells[i / rows * inner + k]));
        }
        result.cells[i] = sum;
    }
    return result;
}

ab_value ab_operate_binary(ab_interpreter *interpreter, const char *sign, ab_value a, ab_value b)
{
    if (sign[0] == '*' && ab_type_is_basic(a.type) && ab_type_is_basic(b.type) && a.type.rows > 1 &&
        b.type.rows > 1 && a.type.columns + b.type.columns > 2) {
        return multiply_matrices(interpreter, a, b);
    }
    const bool wants_equality = sign[0] == '=' || sign[0] == '!';
    const ab_value each = ab_operate_each(interpreter, wants_equality ? "==" : sign, a, b);
    if (!wants_equality) {
        return each;
    }
    ab_terms *terms = &interpreter->terms;
    ab_term *all = interpreter->always;
    for (uint32_t i = 0; i < ab_type_size(each.type); i++) {
        all = ab_term_and(terms, all, each.cells[i]);
    }
    return ab_value_scalar(interpreter, AB_BASE_BOOL,
                           sign[0] == '=' ? all : ab_term_not(terms, all));
}

ab_value ab_operate_unary(ab_interpreter *interpreter, const char *sign, ab_value a)
{
    const ab_base base = a.type.base;
    if (!ab_type_is_basic(a.type) || (base == AB_BASE_BOOL) != (sign[0] == '!') ||
        (base == AB_BASE_FLOAT && sign[0] == '~')) {
        return ab_first_unknown(interpreter, sign, &a, 1);
    }
    if (sign[0] == '+') {
        return a;
    }
    ab_terms *terms = &interpreter->terms;
    const ab_value result = ab_value_make(interpreter, a.type);
    for (uint32_t i = 0; i < ab_type_size(a.type); i++) {
        result.cells[i] = base == AB_BASE_FLOAT ? ab_float_negate(terms, a.cells[i])
                          : sign[0] == '-'
                              ? ab_operate_scalars(terms, "-", base, interpreter->never, a.cells[i])
                              : ab_term_not(terms, a.cells[i]);
    }
    return result;
}

ab_value ab_operate_select(ab_interpreter *interpreter, ab_term *condition, ab_value yes,
                           ab_value no)
{
    /* A double on one side would make the result one, but it is no less precise. */
    const ab_type type = yes.type.base >= no.type.base ? yes.type : no.type;
    yes = ab_value_convert(interpreter, yes, type);
    no = ab_value_convert(interpreter, no, type);
    const ab_value result = ab_value_make(interpreter, type);
    for (uint32_t i = 0; i < ab_type_size(type); i++) {
        result.cells[i] = ab_term_select(&interpreter->terms, condition, yes.cells[i], no.cells[i]);
    }
    return result;
}

/* An array or a struct. */
static ab_value construct_aggregate(ab_interpreter *interpreter, ab_type type,
                                    const ab_value *arguments, uint32_t count)
{
    const ab_value result = ab_value_make(interpreter, type);
    const uint32_t size = ab_type_size(type);
    uint32_t filled = 0;
    for (uint32_t i = 0; i < count && filled < size; i++) {
        const ab_type part = type.length > 0 ? ab_type_element(type)
                                             : ab_struct_member_at(type.structure, filled)->type;
        const ab_value value = ab_value_convert(interpreter, arguments[i], part);
        for (uint32_t j = 0; j < ab_type_size(part); j++) {
            result.cells[filled++] = value.cells[j];
        }
    }
    return filled == size ? result : ab_value_unsupported(interpreter, "a constructor");
}

/* A matrix from a scalar or from another matrix. */
static ab_value construct_matrix(ab_interpreter *interpreter, ab_type type, ab_value from)
{
    ab_terms *terms = &interpreter->terms;
    const ab_value result = ab_value_make(interpreter, type);
    const bool is_matrix = from.type.columns > 1;
    ab_term *diagonal = is_matrix
                            ? ab_term_float(terms, 1)
                            : ab_term_convert(terms, from.cells[0], from.type.base, type.base);
    for (uint32_t i = 0; i < ab_type_size(type); i++) {
        const uint32_t column = i / type.rows;
        const uint32_t row = i % type.rows;
        result.cells[i] = is_matrix && column < from.type.columns && row < from.type.rows
                              ? from.cells[column * from.type.rows + row]
                          : column == row ? diagonal
                                          : ab_term_float(terms, 0);
    }
    return result;
}

ab_value ab_construct(ab_interpreter *interpreter, ab_type type, const ab_value *arguments,
                      uint32_t count)
{
    const uint32_t size = ab_type_size(type);
    if (type.base == AB_BASE_UNKNOWN || size > AB_MAX_VALUE_SIZE || count == 0) {
        return ab_value_unsupported(interpreter, "a constructor");
    }
    if (!ab_type_is_basic(type)) {
        return construct_aggregate(interpreter, type, arguments, count);
    }
    const ab_type first = arguments[0].type;
    const bool alone = count == 1 && ab_type_is_basic(first);
    if (alone && type.columns > 1 && (first.columns > 1 || first.rows == 1)) {
        return construct_matrix(interpreter, type, arguments[0]);
    }
    const ab_value result = ab_value_make(interpreter, type);
    uint32_t filled = 0;
    for (uint32_t i = 0; i < count && ab_type_is_basic(arguments[i].type); i++) {
        const ab_type from = arguments[i].type;
        for (uint32_t j = 0; j < ab_type_size(from) && filled < size; j++) {
            result.cells[filled++] =
                ab_term_convert(&interpreter->terms, arguments[i].cells[j], from.base, type.base);
        }
    }

    /* The scalars before an argument of unknown size keep their places. */
    if (filled < size) {
        ab_term *rest =
            alone && filled == 1
                ? result.cells[0]
                : ab_first_unknown(interpreter, "a constructor", arguments, count).cells[0];
        while (filled < size) {
            result.cells[filled++] = rest;
        }
    }
    return result;
}
