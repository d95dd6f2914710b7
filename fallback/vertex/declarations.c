#include "fallback/vertex/declarations.h"

#include "fallback/vertex/expressions.h"
#include "fallback/vertex/operators.h"

enum {
    MAX_ATTRIBUTE_SIZE = 128,
    MAX_STRUCT_DEPTH = 16
};

typedef struct qualifiers {
    bool in;
    bool out;
    bool uniform;
    bool block;
    bool in_memory; /* that other invocations may write */
    bool has_component;
    const ab_word *precision;
} qualifiers;

static const ab_type unknown_type = {.base = AB_BASE_UNKNOWN};

/* Many of them are ordinary names in older versions. */
static bool qualifier_is_next(ab_interpreter *interpreter)
{
    const ab_word *word = ab_peek_word(interpreter, 0);
    const ab_word *after = ab_peek_word(interpreter, 1);
    if (ab_word_is(word, "layout")) {
        return ab_word_is(after, "(") && word->functions == NULL;
    }
    if (ab_word_is(after, ";")) {
        return ab_word_in(word, "in out uniform buffer ") &&
               ab_scope_find(interpreter, word) == NULL;
    }
    return after->is_name && ab_type_find(interpreter, word).base != AB_BASE_STRUCT &&
           ab_word_in(word,
                      "const in out inout attribute varying uniform buffer shared centroid "
                      "flat smooth noperspective patch sample invariant precise highp mediump "
                      "lowp coherent volatile restrict readonly writeonly subroutine ");
}

bool ab_declaration_is_next(ab_interpreter *interpreter)
{
    const ab_word *first = ab_peek_word(interpreter, 0);
    if (!first->is_name) {
        return false;
    }
    if (qualifier_is_next(interpreter) || ab_word_is(first, "struct")) {
        return true;
    }
    const uint32_t start = interpreter->frame.at++;
    while (ab_next_is(interpreter, "[")) {
        ab_skip_group(interpreter);
    }
    const bool has_name = ab_peek_word(interpreter, 0)->is_name;
    interpreter->frame.at = start;
    return has_name;
}

static qualifiers read_qualifiers(ab_interpreter *interpreter)
{
    qualifiers read = {0};
    while (qualifier_is_next(interpreter) || ab_next_is(interpreter, "subroutine")) {
        if (ab_next_is(interpreter, "subroutine")) {
            ab_refuse_next_word(interpreter);
        }
        const ab_word *word = ab_next_word(interpreter);
        if (ab_word_is(word, "layout")) {
            const uint32_t start = interpreter->frame.at;
            ab_skip_group(interpreter);
            for (uint32_t at = start; at < interpreter->frame.at; at++) {
                read.has_component |=
                    ab_word_is(ab_lexemes_at(&interpreter->lexemes, at)->word, "component");
            }
        }
        read.in |= ab_word_in(word, "in inout attribute ");
        read.out |= ab_word_in(word, "out inout varying ");
        read.uniform |= ab_word_is(word, "uniform");
        read.in_memory |= ab_word_in(word, "buffer shared ");
        read.precision = ab_word_in(word, "highp mediump lowp ") ? word : read.precision;
    }
    return read;
}

static bool is_reduced(const ab_compilation *compilation, const ab_word *precision)
{
    const ab_full_precision full = compilation->options->full_precision;
    const ab_full_precision needed = ab_word_is(precision, "highp")     ? AB_FULL_FROM_HIGHP
                                     : ab_word_is(precision, "mediump") ? AB_FULL_FROM_MEDIUMP
                                                                        : AB_FULL_FROM_LOWP;
    return compilation->es && (full == AB_FULL_NEVER || full < needed);
}

static ab_type read_type(ab_interpreter *interpreter, const qualifiers *qualified);

static void read_members(ab_interpreter *interpreter, ab_struct *structure)
{
    ab_member **end = &structure->members;
    while (!ab_list_ends(interpreter, "}")) {
        const qualifiers qualified = read_qualifiers(interpreter);
        const ab_type type = read_type(interpreter, &qualified);
        do {
            ab_member *member = ab_compilation_take(&interpreter->compilation, 1, sizeof *member);
            if (member == NULL) {
                return;
            }
            member->name = ab_expect_name(interpreter);
            member->type = ab_type_sized(ab_read_array_suffix(interpreter, type), 0);
            const uint32_t depth = type.base == AB_BASE_STRUCT ? type.structure->depth + 1 : 0;
            if (depth > MAX_STRUCT_DEPTH ||
                structure->size + ab_type_size(member->type) > AB_MAX_TYPE_SIZE) {
                member->type = unknown_type;
            } else if (depth > structure->depth) {
                structure->depth = depth;
            }
            member->offset = structure->size;
            structure->size += ab_type_size(member->type);
            *end = member;
            end = &member->next;
        } while (ab_accept_word(interpreter, ","));
        ab_expect_word(interpreter, ";");
    }
}

/* From the opening brace on. */
static ab_type read_struct_body(ab_interpreter *interpreter)
{
    ab_compilation *compilation = &interpreter->compilation;
    ab_expect_word(interpreter, "{");
    ab_struct *structure = ab_compilation_take(compilation, 1, sizeof *structure);
    if (ab_compilation_enter(compilation, AB_LEVEL_SIMPLE) && structure != NULL) {
        read_members(interpreter, structure);
    }
    ab_compilation_leave(compilation, AB_LEVEL_SIMPLE);
    return structure != NULL && structure->size > 0
               ? (ab_type){.base = AB_BASE_STRUCT, .structure = structure}
               : unknown_type;
}

static ab_type read_type(ab_interpreter *interpreter, const qualifiers *qualified)
{
    ab_type type;
    if (ab_accept_word(interpreter, "struct")) {
        ab_word *name = ab_next_is(interpreter, "{") ? NULL : ab_expect_name(interpreter);
        type = read_struct_body(interpreter);
        ab_scope_add(interpreter, name, (ab_symbol){.type = type, .is_type = true});
    } else {
        type = ab_type_find(interpreter, ab_expect_name(interpreter));
    }
    if (type.base >= AB_BASE_INT) {
        const ab_default_precision usual = interpreter->frame.scope.precision;
        type.reduced = qualified->precision != NULL
                           ? is_reduced(&interpreter->compilation, qualified->precision)
                       : type.base == AB_BASE_FLOAT ? usual.reduced_float
                                                    : usual.reduced_int;
    }
    return ab_read_array_suffix(interpreter, type);
}

static void read_default_precision(ab_interpreter *interpreter)
{
    const bool reduced = is_reduced(&interpreter->compilation, ab_expect_name(interpreter));
    const ab_word *type = ab_expect_name(interpreter);
    if (ab_word_is(type, "float")) {
        interpreter->frame.scope.precision.reduced_float = reduced;
    } else if (ab_word_is(type, "int")) {
        interpreter->frame.scope.precision.reduced_int = reduced;
    }
}

/* A float may have been converted inexactly; its magnitude is then more than its size. */
static ab_term *make_attribute(ab_terms *terms, ab_input_word word, bool is_float, uint32_t source)
{
    ab_graph *graph = &terms->graph;
    ab_term term = {.sources = source,
                    .value = ab_node_input(graph, AB_DO_ATTRIBUTE, word, AB_PLANE_VALUE, NULL)};
    if (is_float) {
        term.kind = AB_TERM_ATTRIBUTE;
        term.roundings = 1;
        term.magnitude = ab_node_input(graph, AB_DO_ATTRIBUTE, word, AB_PLANE_MAGNITUDE, NULL);
        ab_node *exact = ab_node_binary(graph, AB_DO_EQUAL_WORD, term.magnitude,
                                        ab_node_absolute(graph, term.value));
        term.lowest_bit = ab_node_binary(graph, AB_DO_AND, exact,
                                         ab_node_unary(graph, AB_DO_LOWEST_BIT, term.value));
    }
    return ab_term_make(terms, term);
}

static void add_attribute(ab_interpreter *interpreter, ab_word *name, ab_type type)
{
    const bool usable = type.base >= AB_BASE_INT && ab_type_size(type) <= MAX_ATTRIBUTE_SIZE;
    ab_symbol *variable = ab_variable_add(interpreter, name, usable ? type : unknown_type);
    if (variable == NULL || !usable) {
        return;
    }
    variable->kind = AB_INPUT_ATTRIBUTE;
    const uint32_t source = ab_terms_new_source(&interpreter->terms);
    for (uint32_t i = 0; i < ab_type_size(type); i++) {
        variable->cells[i] = make_attribute(&interpreter->terms, (ab_input_word){variable, i, 0, 1},
                                            type.base == AB_BASE_FLOAT, source);
    }
}

/* `block` is the name of the block that it is an instance of, or NULL. */
static void add_global(ab_interpreter *interpreter, const qualifiers *qualified, ab_word *name,
                       ab_type type, const ab_word *block)
{
    const bool is_reserved = ab_word_in(name, "gl_* ");
    if (is_reserved && name->global != NULL) {
        return;
    }
    if (qualified->in_memory || (qualified->in && qualified->has_component) ||
        (is_reserved && interpreter->compilation.line > 0) ||
        (block != NULL && qualified->uniform && type.length > 0)) {
        ab_variable_add(interpreter, name, unknown_type);
    } else if (qualified->uniform) {
        ab_scope_add(
            interpreter, name,
            (ab_symbol){.type = type,
                        .kind = qualified->block ? AB_INPUT_BLOCK_MEMBER : AB_INPUT_UNIFORM,
                        .block = block});
    } else if (qualified->in) {
        add_attribute(interpreter, name, type);
    } else {
        ab_variable_add(interpreter, name, type);
    }
}

static void read_block(ab_interpreter *interpreter, const qualifiers *qualified)
{
    const ab_word *block = ab_expect_name(interpreter);
    const ab_type type = read_struct_body(interpreter);
    if (!ab_next_is(interpreter, ";")) {
        ab_word *name = ab_expect_name(interpreter);
        add_global(interpreter, qualified, name,
                   ab_type_sized(ab_read_array_suffix(interpreter, type), 0), block);
    } else if (type.base == AB_BASE_STRUCT) {
        for (const ab_member *member = type.structure->members; member != NULL;
             member = member->next) {
            add_global(interpreter, qualified, member->name, member->type, NULL);
        }
    }
}

/* An expression, or a list in braces. */
static ab_value read_initializer(ab_interpreter *interpreter, ab_type type)
{
    if (!ab_accept_word(interpreter, "{")) {
        return ab_value_load(interpreter, ab_read_assignment(interpreter));
    }
    ab_compilation *compilation = &interpreter->compilation;
    const uint32_t count = ab_count_items(interpreter);
    ab_value *items = ab_compilation_take(compilation, count, sizeof *items);
    if (items == NULL) {
        return ab_value_of(interpreter, NULL);
    }
    type = ab_type_sized(type, count);
    const bool is_struct = type.base == AB_BASE_STRUCT && type.length == 0;
    const ab_member *member = is_struct ? type.structure->members : NULL;
    ab_compilation_enter(compilation, AB_LEVEL_SIMPLE);
    for (uint32_t i = 0; i < count; i++) {
        items[i] =
            read_initializer(interpreter, member != NULL ? member->type : ab_type_element(type));
        member = member != NULL ? member->next : NULL;
        ab_accept_word(interpreter, ",");
    }
    ab_compilation_leave(compilation, AB_LEVEL_SIMPLE);
    ab_expect_word(interpreter, "}");
    return ab_construct(interpreter, type, items, count);
}

/* A uniform's initializer only gives its length: its value is GL's to tell. */
static void read_variable(ab_interpreter *interpreter, const qualifiers *qualified, ab_type type)
{
    ab_word *name = ab_expect_name(interpreter);
    type = ab_read_array_suffix(interpreter, type);
    const bool initialized = ab_accept_word(interpreter, "=");
    const ab_value value = initialized ? read_initializer(interpreter, type) : (ab_value){0};
    type = ab_type_sized(type, value.type.length);
    if (interpreter->frame.result == NULL) {
        add_global(interpreter, qualified, name, type, NULL);
    } else {
        ab_variable_add(interpreter, name, type);
    }
    if (initialized) {
        ab_value_store(interpreter, ab_value_of(interpreter, ab_scope_find(interpreter, name)),
                       value);
    }
}

static void read_parameters(ab_interpreter *interpreter, ab_function *function)
{
    if (ab_word_is(ab_peek_word(interpreter, 1), ")")) {
        ab_accept_word(interpreter, "void");
    }
    for (ab_parameter **end = &function->parameters; !ab_list_ends(interpreter, ")");) {
        ab_parameter *parameter =
            ab_compilation_take(&interpreter->compilation, 1, sizeof *parameter);
        if (parameter == NULL) {
            return;
        }
        const qualifiers qualified = read_qualifiers(interpreter);
        const ab_type type = read_type(interpreter, &qualified);
        parameter->name = ab_peek_word(interpreter, 0)->is_name ? ab_next_word(interpreter) : NULL;
        parameter->type = ab_type_sized(ab_read_array_suffix(interpreter, type), 0);
        parameter->in = qualified.in || !qualified.out;
        parameter->out = qualified.out;
        ab_accept_word(interpreter, ",");
        function->parameter_count++;
        *end = parameter;
        end = &parameter->next;
    }
}

static bool have_same_parameters(const ab_function *a, const ab_function *b)
{
    const ab_parameter *first = a->parameters;
    const ab_parameter *second = b->parameters;
    while (first != NULL && second != NULL && ab_types_equal(first->type, second->type)) {
        first = first->next;
        second = second->next;
    }
    return first == NULL && second == NULL;
}

static void read_function(ab_interpreter *interpreter, ab_type result)
{
    ab_word *name = ab_expect_name(interpreter);
    ab_function read = {.name = name,
                        .result = ab_type_sized(result, 0),
                        .declared_at = interpreter->frame.at,
                        .precision = interpreter->frame.scope.precision};
    ab_expect_word(interpreter, "(");
    read_parameters(interpreter, &read);
    if (ab_next_is(interpreter, "{") && interpreter->frame.result == NULL) {
        read.body = interpreter->frame.at;
        ab_skip_group(interpreter);
    } else {
        ab_expect_word(interpreter, ";");
    }

    /* Two bodies have the same parameters only where their types are unknown. */
    ab_function **place = &name->functions;
    while (*place != NULL && ab_compilation_step(&interpreter->compilation) &&
           (!have_same_parameters(*place, &read) || ((*place)->body != 0 && read.body != 0))) {
        place = &(*place)->next;
    }
    if (*place == NULL) {
        *place = ab_compilation_take(&interpreter->compilation, 1, sizeof **place);
    } else {
        read.declared_at =
            (*place)->declared_at < read.declared_at ? (*place)->declared_at : read.declared_at;
        read.next = (*place)->next;
        if (read.body == 0) {
            (*place)->declared_at = read.declared_at;
            return;
        }
    }
    if (*place != NULL) {
        **place = read;
    }
}

static void read_declarators(ab_interpreter *interpreter, const qualifiers *qualified)
{
    const ab_type type = read_type(interpreter, qualified);
    if (ab_word_is(ab_peek_word(interpreter, 1), "(")) {
        read_function(interpreter, type);
        return;
    }
    if (!ab_next_is(interpreter, ";")) {
        do {
            read_variable(interpreter, qualified, type);
        } while (ab_accept_word(interpreter, ","));
    }
    ab_expect_word(interpreter, ";");
}

void ab_read_declaration(ab_interpreter *interpreter)
{
    qualifiers qualified = read_qualifiers(interpreter);
    const ab_word *after = ab_peek_word(interpreter, 1);
    if (ab_next_is(interpreter, ";") || ab_word_in(after, "; , ")) {
        /* Qualifiers alone, or more of them for variables that exist. */
        ab_skip_until(interpreter, "; ");
    } else if (ab_word_in(after, "highp mediump lowp ") &&
               ab_accept_word(interpreter, "precision")) {
        read_default_precision(interpreter);
    } else if (ab_word_is(after, "{") && !ab_next_is(interpreter, "struct")) {
        qualified.block = true;
        read_block(interpreter, &qualified);
    } else {
        read_declarators(interpreter, &qualified);
        return;
    }
    ab_expect_word(interpreter, ";");
}
