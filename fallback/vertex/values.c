#include "fallback/vertex/values.h"

#include "fallback/vertex/floats.h"
#include "fallback/vertex/integers.h"

enum {
    MAX_CHOICES = 64,  /* for a computed index, other than into a uniform array */
    SAFE_IN_LOWP = 127 /* a constant integer that any precision holds, even squared in mediump */
};

static const ab_type unknown_type = {.base = AB_BASE_UNKNOWN};

ab_value ab_value_make(ab_interpreter *interpreter, ab_type type)
{
    return (ab_value){.type = type, .cells = ab_take_cells(interpreter, ab_type_size(type))};
}

static ab_value fill(ab_interpreter *interpreter, ab_type type, ab_term *term)
{
    const ab_value value = ab_value_make(interpreter, type);
    for (uint32_t i = 0, size = ab_type_size(type); i < size; i++) {
        value.cells[i] = term;
    }
    return value;
}

ab_value ab_value_scalar(ab_interpreter *interpreter, ab_base base, ab_term *term)
{
    return fill(interpreter, base == AB_BASE_UNKNOWN ? unknown_type : ab_type_make(base, 1, 1),
                term);
}

ab_value ab_value_unknown(ab_interpreter *interpreter, const char *cause, const char *subject)
{
    return fill(interpreter, unknown_type, ab_term_unknown(&interpreter->terms, cause, subject));
}

ab_value ab_value_unsupported(ab_interpreter *interpreter, const char *operation)
{
    return ab_value_unknown(interpreter, AB_DEPENDS "%s on types that are not supported",
                            operation);
}

ab_value ab_value_of(ab_interpreter *interpreter, const ab_symbol *variable)
{
    if (variable == NULL) {
        return fill(interpreter, unknown_type, &interpreter->terms.failed);
    }
    return (ab_value){.type = variable->type, .cells = variable->cells, .variable = variable};
}

static uint32_t place_of(const ab_value *value, uint32_t scalar)
{
    return value->offset + (value->swizzled ? value->swizzle[scalar] : scalar);
}

static ab_term *chooses(ab_terms *terms, const ab_value *value, uint32_t choice)
{
    return ab_integer_equal(terms, value->index, ab_term_word(terms, choice));
}

static ab_base base_at(ab_type type, uint32_t offset)
{
    while (type.base == AB_BASE_STRUCT) {
        offset %= type.structure->size;
        const ab_member *member = ab_struct_member_at(type.structure, offset);
        offset -= member->offset;
        type = member->type;
    }
    return type.base;
}

static ab_term *read_uniform(ab_terms *terms, const ab_value *value, uint32_t place)
{
    ab_graph *graph = &terms->graph;
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only a uniform has no cells */
    const ab_base base = base_at(value->variable->type, place);
    if (base == AB_BASE_UNKNOWN) {
        return ab_term_unknown(terms, AB_DEPENDS "`%s`, whose type is not supported",
                               value->variable->name->text);
    }
    ab_term *term;
    if (value->index != NULL) {
        const ab_input_word words = {value->variable, place, value->stride, value->count};
        ab_node *word =
            ab_node_input(graph, AB_DO_INDEX_UNIFORM, words, AB_PLANE_VALUE, value->index->value);
        term = ab_term_of(terms, word, value->index, NULL, NULL);
        term = base == AB_BASE_FLOAT ? ab_float_from_bits(terms, term) : term;
    } else {
        const ab_input_word word = {value->variable, place, 0, 1};
        term = ab_term_make(terms, (ab_term){.value = ab_node_input(graph, AB_DO_UNIFORM, word,
                                                                    AB_PLANE_VALUE, NULL),
                                             .magnitude = ab_node_input(graph, AB_DO_UNIFORM, word,
                                                                        AB_PLANE_MAGNITUDE, NULL)});
    }
    return base == AB_BASE_BOOL ? ab_term_convert(terms, term, AB_BASE_UINT, AB_BASE_BOOL) : term;
}

static ab_term *read_scalar(ab_terms *terms, const ab_value *value, uint32_t scalar)
{
    const uint32_t place = place_of(value, scalar);
    if (value->index != NULL && value->index->kind == AB_TERM_UNKNOWN) {
        return value->index;
    }
    if (value->cells == NULL) {
        return read_uniform(terms, value, place);
    }
    ab_term *term = value->cells[place];
    for (uint32_t i = 1; value->index != NULL && i < value->count; i++) {
        term = ab_term_select(terms, chooses(terms, value, i),
                              value->cells[place + i * value->stride], term);
    }

    /* Equal elements need no choice, but an index that is out of range still fails. */
    return value->index != NULL ? ab_term_failing(terms, term, value->index->failure) : term;
}

static ab_term *at_reduced_precision(ab_terms *terms, const ab_value *value, ab_term *term)
{
    const bool is_small = value->type.base != AB_BASE_FLOAT && ab_term_is_constant(term) &&
                          term->value->bits + SAFE_IN_LOWP <= 2 * SAFE_IN_LOWP;
    if (is_small || term->kind == AB_TERM_UNKNOWN) {
        return term;
    }
    const ab_word *name = value->variable != NULL ? value->variable->name : NULL;
    return ab_term_unknown(terms,
                           AB_DEPENDS "`%s`, whose precision is under 32 bits on this driver",
                           name != NULL ? name->text : "return");
}

ab_value ab_value_load(ab_interpreter *interpreter, ab_value value)
{
    const uint32_t size = ab_type_size(value.type);
    if (size > AB_MAX_VALUE_SIZE) {
        return ab_value_unknown(interpreter, AB_DEPENDS "too large a value", NULL);
    }
    if (value.variable == NULL && value.offset == 0 && !value.swizzled && value.index == NULL &&
        !value.type.reduced) {
        return value;
    }
    ab_terms *terms = &interpreter->terms;
    interpreter->accesses.reads |= ab_access_bit(value.variable);
    ab_value loaded = ab_value_make(interpreter, value.type);
    loaded.type.reduced = false;
    for (uint32_t i = 0; i < size && ab_compiling(&interpreter->compilation); i++) {
        ab_term *term = read_scalar(terms, &value, i);
        loaded.cells[i] = value.type.reduced ? at_reduced_precision(terms, &value, term) : term;
    }
    if (!ab_compiling(&interpreter->compilation)) {
        loaded.cells = interpreter->spare;
    }
    return loaded;
}

ab_term *ab_term_convert(ab_terms *terms, ab_term *term, ab_base from, ab_base to)
{
    if (from == to) {
        return term;
    }
    ab_term *zero = ab_term_word(terms, 0);
    if (from == AB_BASE_BOOL) {
        return ab_term_select(
            terms, term, ab_term_word(terms, to == AB_BASE_FLOAT ? ab_float_bits(1) : 1), zero);
    }
    if (to == AB_BASE_BOOL) {
        return ab_term_not(terms, from == AB_BASE_FLOAT
                                      ? ab_float_compare(terms, AB_DO_EQUAL, term, zero)
                                      : ab_integer_equal(terms, term, zero));
    }
    return to == AB_BASE_FLOAT     ? ab_integer_to_float(terms, from == AB_BASE_INT, term)
           : from == AB_BASE_FLOAT ? ab_integer_from_float(terms, to == AB_BASE_INT, term)
                                   : term;
}

ab_value ab_value_convert(ab_interpreter *interpreter, ab_value value, ab_type type)
{
    value = ab_value_load(interpreter, value);
    type = ab_type_size(type) <= AB_MAX_VALUE_SIZE ? type : unknown_type;
    if (!ab_type_converts(value.type, type)) {
        if (value.type.base != AB_BASE_UNKNOWN) {
            value = ab_value_unknown(interpreter, AB_DEPENDS "a type that is not supported", NULL);
        }
        return fill(interpreter, type, value.cells[0]);
    }
    if (value.type.base == type.base) {
        return (ab_value){.type = type, .cells = value.cells};
    }
    const ab_value converted = ab_value_make(interpreter, type);
    for (uint32_t i = 0; i < ab_type_size(type); i++) {
        converted.cells[i] =
            ab_term_convert(&interpreter->terms, value.cells[i], value.type.base, type.base);
    }
    return converted;
}

ab_term *ab_value_as_scalar(ab_interpreter *interpreter, ab_value value, ab_base base)
{
    return ab_value_convert(interpreter, value, ab_type_make(base, 1, 1)).cells[0];
}

/* The driver has accepted it, so going on could miss an assignment. */
static ab_value refuse_part(ab_interpreter *interpreter, const char *part)
{
    ab_compilation_refuse(&interpreter->compilation, "the shader cannot be read at `%s`", part);
    return ab_value_of(interpreter, NULL);
}

static ab_value swizzle(ab_interpreter *interpreter, ab_value value, const char *letters)
{
    static const char names[] = "xyzwrgbastpq";
    const size_t count = strlen(letters);
    if (count > 4 || strspn(letters, names) != count || count == 0) {
        return refuse_part(interpreter, letters);
    }
    ab_value part = value;
    part.type.rows = (uint8_t)count;
    part.swizzled = true;
    for (size_t i = 0; i < count; i++) {
        const uint32_t row = (uint32_t)(strchr(names, letters[i]) - names) % 4;
        if (row >= value.type.rows) {
            return refuse_part(interpreter, letters);
        }
        part.swizzle[i] = (uint8_t)(place_of(&value, row) - value.offset);
    }
    return part;
}

ab_value ab_value_member(ab_interpreter *interpreter, ab_value value, const ab_word *name)
{
    if (value.type.base == AB_BASE_UNKNOWN) {
        return value;
    }
    if (ab_type_is_basic(value.type) && value.type.columns == 1) {
        return swizzle(interpreter, value, name->text);
    }
    const bool is_struct = value.type.base == AB_BASE_STRUCT && value.type.length == 0;
    for (const ab_member *member = is_struct ? value.type.structure->members : NULL;
         member != NULL && ab_compilation_step(&interpreter->compilation); member = member->next) {
        if (member->name == name) {
            value.type = member->type;
            value.offset += member->offset;
            return value;
        }
    }
    return refuse_part(interpreter, name->text);
}

/* Where an index cannot be followed, any scalar in its reach may be the one. */
static ab_value index_anywhere(ab_interpreter *interpreter, ab_value value, ab_term *index)
{
    uint32_t last = 0;
    for (uint32_t i = 0; i < ab_type_size(value.type); i++) {
        last = place_of(&value, i) > last ? place_of(&value, i) : last;
    }
    last += value.index != NULL ? (value.count - 1) * value.stride : 0;
    value.type = ab_type_element(value.type);
    value.swizzled = false;
    value.count = last + 2 - value.offset - ab_type_size(value.type);
    value.stride = 1;
    value.index = index->kind == AB_TERM_UNKNOWN
                      ? index
                      : ab_term_unknown(&interpreter->terms,
                                        AB_DEPENDS "an index that cannot be followed", NULL);
    return value;
}

ab_value ab_value_index(ab_interpreter *interpreter, ab_value value, ab_value index)
{
    const ab_type type = value.type;
    if (type.base == AB_BASE_UNKNOWN) {
        return value;
    }
    if (type.length == 0 && type.base == AB_BASE_STRUCT) {
        return refuse_part(interpreter, "[");
    }
    const uint32_t count = type.length > 0    ? type.length
                           : type.columns > 1 ? type.columns
                                              : type.rows;
    const uint32_t stride = ab_type_size(ab_type_element(type));
    ab_term *term = ab_integer_index(&interpreter->terms,
                                     ab_value_as_scalar(interpreter, index, AB_BASE_UINT), count);
    if (ab_term_is_constant(term)) {
        value.offset = place_of(&value, term->value->bits * stride);
        value.swizzled = false;
    } else {
        if (value.cells == NULL && type.length == 0) {
            value = ab_value_load(interpreter, value);
        }
        if (value.index != NULL || value.swizzled || (value.cells != NULL && count > MAX_CHOICES)) {
            return index_anywhere(interpreter, value, term);
        }
        value.index = term;
        value.count = count;
        value.stride = stride;
    }
    value.type = ab_type_element(value.type);
    return value;
}

static void write_cell(ab_interpreter *interpreter, const ab_value *target, uint32_t place,
                       ab_term *condition, ab_term *term)
{
    ab_term **cell = &target->cells[place];
    term = ab_term_select(&interpreter->terms, condition, term, *cell);
    if (term->kind == AB_TERM_UNKNOWN && (*cell)->kind != AB_TERM_UNKNOWN &&
        target->variable->serial < interpreter->oldest_lost) {
        interpreter->oldest_lost = target->variable->serial;
    }
    *cell = term;
}

/* softpipe takes the element from the first vertex of a batch, whether that is active or not. */
static ab_term *written_index(ab_interpreter *interpreter, const ab_value *target)
{
    const ab_type type = target->variable->type;
    if (target->index == NULL || (ab_type_is_basic(type) && type.columns == 1) ||
        (!target->index->varies && !interpreter->frame.active->varies)) {
        return target->index;
    }
    return ab_term_unknown(&interpreter->terms,
                           AB_DEPENDS "an indexed assignment that differs between vertices", NULL);
}

ab_value ab_value_store(ab_interpreter *interpreter, ab_value target, ab_value value)
{
    value = ab_value_convert(interpreter, value, target.type);
    const ab_symbol *variable = target.variable;
    ab_term *active = interpreter->frame.active;
    if (variable == NULL || target.cells == NULL || ab_term_is(active, 0)) {
        return value;
    }
    ab_terms *terms = &interpreter->terms;
    const ab_loop_counters counters = interpreter->counters;
    if (variable->declared_for == active ||
        (counters.active == active && variable->serial >= counters.first &&
         variable->serial < counters.end)) {
        active = interpreter->always;
    }

    if (variable->serial <= interpreter->accesses.watched) {
        interpreter->accesses.writes |= ab_access_bit(variable);
    }
    target.index = written_index(interpreter, &target);
    const uint32_t size = ab_type_size(target.type);
    for (uint32_t choice = 0; choice < (target.index != NULL ? target.count : 1); choice++) {
        ab_term *condition = target.index != NULL
                                 ? ab_term_and(terms, active, chooses(terms, &target, choice))
                                 : active;
        for (uint32_t i = 0; i < size && ab_compilation_step(&interpreter->compilation); i++) {
            write_cell(interpreter, &target, place_of(&target, i) + choice * target.stride,
                       condition, value.cells[i]);
        }
    }
    return value;
}
