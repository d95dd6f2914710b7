#include "fallback/vertex/expressions.h"

#include "fallback/vertex/calls.h"
#include "fallback/vertex/floats.h"
#include "fallback/vertex/operators.h"

ab_type ab_type_sized(ab_type type, uint32_t length)
{
    return type.length == AB_UNSIZED ? ab_type_array(ab_type_element(type), length) : type;
}

ab_type ab_read_array_suffix(ab_interpreter *interpreter, ab_type type)
{
    while (ab_accept_word(interpreter, "[")) {
        if (ab_accept_word(interpreter, "]")) {
            type = ab_type_array(type, 1);
            type.length *= AB_UNSIZED;
            continue;
        }
        const ab_term *length =
            ab_value_as_scalar(interpreter, ab_read_assignment(interpreter), AB_BASE_UINT);
        type = ab_type_array(type, ab_term_is_constant(length) ? length->value->bits : 0);
        ab_expect_word(interpreter, "]");
    }
    return type;
}

uint32_t ab_count_items(ab_interpreter *interpreter)
{
    const uint32_t start = interpreter->frame.at;
    const uint32_t line = interpreter->compilation.line;
    uint32_t count = 0;
    do {
        const uint32_t item = interpreter->frame.at;
        ab_skip_until(interpreter, ", ) } ");
        count += interpreter->frame.at > item;
    } while (ab_accept_word(interpreter, ","));
    interpreter->frame.at = start;
    interpreter->compilation.line = line;
    return count;
}

static ab_value read_loaded(ab_interpreter *interpreter)
{
    return ab_value_load(interpreter, ab_read_assignment(interpreter));
}

/* Starts to note accesses afresh, and returns those so far. */
static ab_accesses begin_accesses(ab_interpreter *interpreter, uint32_t watched)
{
    const ab_accesses before = interpreter->accesses;
    interpreter->accesses = (ab_accesses){.watched = watched};
    return before;
}

/* Returns whether anything was written since that had been read before. */
static bool end_accesses(ab_interpreter *interpreter, ab_accesses before)
{
    const ab_accesses since = interpreter->accesses;
    interpreter->accesses =
        (ab_accesses){before.reads | since.reads, before.writes | since.writes, before.watched};
    return (before.reads & since.writes) != 0;
}

/* Drivers differ on whether `x + x++` reads its first operand before the second is evaluated. */
static ab_value out_of_order(ab_interpreter *interpreter, ab_value earlier)
{
    const ab_value unknown =
        ab_value_unknown(interpreter, AB_DEPENDS "the order in which operands are evaluated", NULL);
    return ab_value_load(interpreter, ab_value_convert(interpreter, unknown, earlier.type));
}

static ab_arguments read_arguments(ab_interpreter *interpreter)
{
    ab_expect_word(interpreter, "(");
    ab_accept_word(interpreter, "void");
    const uint32_t count = ab_count_items(interpreter);
    ab_value *places = ab_compilation_take(&interpreter->compilation, count, 2 * sizeof *places);
    if (places == NULL) {
        return (ab_arguments){0};
    }
    const uint32_t watched = interpreter->accesses.watched;
    const ab_accesses outer = begin_accesses(interpreter, watched);
    bool ordered = true;
    for (uint32_t i = 0; i < count; i++) {
        if (i > 0) {
            ab_expect_word(interpreter, ",");
        }
        const ab_accesses earlier =
            begin_accesses(interpreter, i > 0 ? interpreter->serial : watched);
        places[i] = ab_read_assignment(interpreter);
        places[count + i] = ab_value_load(interpreter, places[i]);
        ordered = !end_accesses(interpreter, earlier) && ordered;
    }
    end_accesses(interpreter, outer);
    for (uint32_t i = 0; i < count && !ordered; i++) {
        places[count + i] = out_of_order(interpreter, places[count + i]);
    }
    ab_expect_word(interpreter, ")");
    return (ab_arguments){places, places + count, count};
}

static ab_value read_number(ab_interpreter *interpreter, const ab_word *word)
{
    ab_terms *terms = &interpreter->terms;
    const ab_literal literal = ab_literal_read(word->text);
    if (literal.kind == AB_LITERAL_OTHER) {
        return ab_value_unknown(interpreter, AB_DEPENDS "the number %s, which is no 32-bit one",
                                word->text);
    }
    if (literal.kind == AB_LITERAL_FLOAT) {
        return ab_value_scalar(interpreter, AB_BASE_FLOAT,
                               literal.exact ? ab_term_float(terms, literal.real)
                                             : ab_float_near(terms, literal.real));
    }
    return ab_value_scalar(interpreter, literal.kind == AB_LITERAL_INT ? AB_BASE_INT : AB_BASE_UINT,
                           ab_term_word(terms, literal.integer));
}

static ab_value read_name(ab_interpreter *interpreter, const ab_word *name)
{
    const ab_symbol *symbol = ab_scope_find(interpreter, name);
    const bool is_called = ab_next_is(interpreter, "(");
    if (symbol != NULL && !symbol->is_type && !is_called) {
        return ab_value_of(interpreter, symbol);
    }
    if (ab_word_in(name, "true false ")) {
        return ab_value_scalar(interpreter, AB_BASE_BOOL,
                               name->text[0] == 't' ? interpreter->always : interpreter->never);
    }
    ab_type type = ab_type_find(interpreter, name);
    const bool is_type = type.base != AB_BASE_UNKNOWN || (symbol != NULL && symbol->is_type);
    if (is_called && (!is_type || (symbol == NULL && ab_function_is_visible(interpreter, name)))) {
        const ab_arguments arguments = read_arguments(interpreter);
        return ab_call_by_name(interpreter, name, &arguments);
    }
    type = ab_read_array_suffix(interpreter, type);
    if (!is_type && !ab_next_is(interpreter, "(")) {
        return ab_value_unknown(interpreter, AB_DEPENDS "`%s`, which is not supported", name->text);
    }
    const ab_arguments arguments = read_arguments(interpreter);
    return ab_construct(interpreter, ab_type_sized(type, arguments.count), arguments.values,
                        arguments.count);
}

static ab_value read_primary(ab_interpreter *interpreter)
{
    const ab_word *word = ab_peek_word(interpreter, 0);
    if (word->is_name || word->is_number) {
        ab_next_word(interpreter);
        return word->is_name ? read_name(interpreter, word) : read_number(interpreter, word);
    }
    ab_expect_word(interpreter, "(");
    const ab_value value = ab_read_expression(interpreter);
    ab_expect_word(interpreter, ")");
    return value;
}

static ab_value read_member(ab_interpreter *interpreter, ab_value value)
{
    const ab_word *name = ab_expect_name(interpreter);
    if (!ab_word_is(name, "length") || !ab_accept_word(interpreter, "(")) {
        return ab_value_member(interpreter, value, name);
    }
    ab_expect_word(interpreter, ")");
    if (value.type.base == AB_BASE_UNKNOWN) {
        return value;
    }
    const uint32_t length = ab_type_size(value.type) / ab_type_size(ab_type_element(value.type));
    return ab_value_scalar(interpreter, AB_BASE_INT, ab_term_word(&interpreter->terms, length));
}

/* ++ or --. */
static ab_value step(ab_interpreter *interpreter, const ab_word *sign, ab_value target)
{
    const ab_value one =
        ab_value_scalar(interpreter, AB_BASE_INT, ab_term_word(&interpreter->terms, 1));
    return ab_value_store(
        interpreter, target,
        ab_operate_each(interpreter, sign->text + 1, ab_value_load(interpreter, target), one));
}

static ab_value read_postfix(ab_interpreter *interpreter)
{
    ab_value value = read_primary(interpreter);
    for (;;) {
        if (ab_accept_word(interpreter, ".")) {
            value = read_member(interpreter, value);
        } else if (ab_accept_word(interpreter, "[")) {
            value = ab_value_index(interpreter, value, ab_read_expression(interpreter));
            ab_expect_word(interpreter, "]");
        } else if (ab_next_is(interpreter, "++") || ab_next_is(interpreter, "--")) {
            const ab_value before = ab_value_load(interpreter, value);
            step(interpreter, ab_next_word(interpreter), value);
            value = before;
        } else {
            return value;
        }
    }
}

static ab_value read_unary(ab_interpreter *interpreter)
{
    const ab_word *sign = ab_peek_word(interpreter, 0);
    if (!ab_word_in(sign, "+ - ! ~ ++ -- ")) {
        return read_postfix(interpreter);
    }
    ab_next_word(interpreter);
    ab_compilation_enter(&interpreter->compilation, AB_LEVEL_SIMPLE);
    const ab_value operand = read_unary(interpreter);
    ab_compilation_leave(&interpreter->compilation, AB_LEVEL_SIMPLE);
    return sign->text[1] != '\0'
               ? step(interpreter, sign, operand)
               : ab_operate_unary(interpreter, sign->text, ab_value_load(interpreter, operand));
}

static ab_value read_binary(ab_interpreter *interpreter, uint32_t least);

/* The right operand takes effect only where the left one does not decide. */
static ab_value read_logical(ab_interpreter *interpreter, const ab_word *sign, ab_value left)
{
    ab_terms *terms = &interpreter->terms;
    const bool is_and = sign->text[0] == '&';
    ab_term *first = ab_value_as_scalar(interpreter, left, AB_BASE_BOOL);
    ab_term *active = interpreter->frame.active;
    interpreter->frame.active =
        ab_term_and(terms, active, is_and ? first : ab_term_not(terms, first));
    ab_term *second = ab_value_as_scalar(
        interpreter, read_binary(interpreter, sign->precedence + 1U), AB_BASE_BOOL);
    interpreter->frame.active = active;
    return ab_value_scalar(interpreter, AB_BASE_BOOL,
                           (is_and ? ab_term_and : ab_term_or)(terms, first, second));
}

static ab_value read_arithmetic(ab_interpreter *interpreter, const ab_word *sign, ab_value left)
{
    const ab_accesses earlier = begin_accesses(interpreter, interpreter->serial);
    const ab_value right =
        ab_value_load(interpreter, read_binary(interpreter, sign->precedence + 1U));
    left = end_accesses(interpreter, earlier) ? out_of_order(interpreter, left) : left;
    return ab_operate_binary(interpreter, sign->text, left, right);
}

static ab_value read_binary(ab_interpreter *interpreter, uint32_t least)
{
    const ab_accesses outer = begin_accesses(interpreter, interpreter->accesses.watched);
    ab_value value = read_unary(interpreter);
    while (ab_peek_word(interpreter, 0)->precedence >= least) {
        value = ab_value_load(interpreter, value);
        const ab_word *sign = ab_peek_word(interpreter, 0);
        ab_next_word(interpreter);
        ab_compilation_enter(&interpreter->compilation, AB_LEVEL_SIMPLE);
        value =
            (ab_word_in(sign, "&& || ") ? read_logical : read_arithmetic)(interpreter, sign, value);
        ab_compilation_leave(&interpreter->compilation, AB_LEVEL_SIMPLE);
    }
    end_accesses(interpreter, outer);
    return value;
}

static ab_value read_branches(ab_interpreter *interpreter, ab_term *condition)
{
    ab_terms *terms = &interpreter->terms;
    ab_term *active = interpreter->frame.active;
    interpreter->frame.active = ab_term_and(terms, active, condition);
    const ab_value yes = ab_value_load(interpreter, ab_read_expression(interpreter));
    ab_expect_word(interpreter, ":");
    interpreter->frame.active = ab_term_and(terms, active, ab_term_not(terms, condition));
    const ab_value no = read_loaded(interpreter);
    interpreter->frame.active = active;
    return ab_operate_select(interpreter, condition, yes, no);
}

static ab_value assign(ab_interpreter *interpreter, ab_value target)
{
    char sign[4] = {0};
    const char *text = ab_peek_word(interpreter, 0)->text;
    for (size_t i = 0; text[i] != '='; i++) {
        sign[i] = text[i];
    }
    const ab_word *operation = ab_compilation_word(&interpreter->compilation, sign);
    ab_next_word(interpreter);
    if (operation->precedence == 0) {
        return ab_value_store(interpreter, target, read_loaded(interpreter));
    }
    const ab_accesses outer = begin_accesses(interpreter, interpreter->accesses.watched);
    ab_value left = ab_value_load(interpreter, target);
    const ab_accesses earlier = begin_accesses(interpreter, interpreter->serial);
    const ab_value right = read_loaded(interpreter);
    left = end_accesses(interpreter, earlier) ? out_of_order(interpreter, left) : left;
    end_accesses(interpreter, outer);
    return ab_value_store(interpreter, target,
                          ab_operate_binary(interpreter, operation->text, left, right));
}

ab_value ab_read_assignment(ab_interpreter *interpreter)
{
    ab_value value = ab_compilation_enter(&interpreter->compilation, AB_LEVEL_EXPRESSION)
                         ? read_binary(interpreter, 1)
                         : ab_value_of(interpreter, NULL);
    if (ab_accept_word(interpreter, "?")) {
        value = read_branches(interpreter, ab_value_as_scalar(interpreter, value, AB_BASE_BOOL));
    } else if (ab_word_in(ab_peek_word(interpreter, 0), "= += -= *= /= %= &= |= ^= <<= >>= ")) {
        value = assign(interpreter, value);
    }
    ab_compilation_leave(&interpreter->compilation, AB_LEVEL_EXPRESSION);
    return value;
}

ab_value ab_read_expression(ab_interpreter *interpreter)
{
    ab_value value = ab_read_assignment(interpreter);
    while (ab_accept_word(interpreter, ",")) {
        value = ab_read_assignment(interpreter);
    }
    return value;
}
