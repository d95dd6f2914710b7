#include "fallback/vertex/calls.h"

#include "fallback/vertex/functions.h"

typedef enum match {
    NO_MATCH,
    POSSIBLE, /* by conversions, or with a type that is unknown */
    EXACT
} match;

static bool is_visible(ab_interpreter *interpreter, const ab_function *function)
{
    return ab_compilation_step(&interpreter->compilation) &&
           function->declared_at < interpreter->frame.at;
}

bool ab_function_is_visible(ab_interpreter *interpreter, const ab_word *name)
{
    const ab_function *function = name->functions;
    while (function != NULL && !is_visible(interpreter, function)) {
        function = function->next;
    }
    return function != NULL;
}

static match match_of(ab_interpreter *interpreter, const ab_function *function,
                      const ab_arguments *arguments)
{
    if (!is_visible(interpreter, function) || function->parameter_count != arguments->count) {
        return NO_MATCH;
    }
    const ab_compilation *compilation = &interpreter->compilation;
    const bool has_conversions = compilation->version >= (compilation->es ? 310 : 120);
    match result = EXACT;
    const ab_value *place = arguments->places;
    for (const ab_parameter *at = function->parameters; at != NULL; at = at->next, place++) {
        const bool unknown =
            at->type.base == AB_BASE_UNKNOWN || place->type.base == AB_BASE_UNKNOWN;
        if (unknown || !ab_types_equal(at->type, place->type)) {
            const bool converts = at->in ? ab_type_converts(place->type, at->type)
                                         : ab_type_converts(at->type, place->type);

            /* Some drivers convert in every version, so only a built-in function settles it. */
            if (!unknown &&
                !(converts && (has_conversions || !ab_built_in_is_pure(function->name)))) {
                return NO_MATCH;
            }
            result = POSSIBLE;
        }
    }
    return result;
}

static void pass_out(ab_interpreter *interpreter, const ab_function *function,
                     const ab_arguments *arguments, const ab_value *variables)
{
    uint32_t i = 0;
    for (const ab_parameter *at = function->parameters; at != NULL; at = at->next, i++) {
        if (at->out) {
            ab_value_store(interpreter, arguments->places[i], variables[i]);
        }
    }
}

static ab_value run(ab_interpreter *interpreter, const ab_function *function,
                    const ab_arguments *arguments)
{
    ab_compilation *compilation = &interpreter->compilation;
    if (function->body == 0) {
        ab_compilation_refuse(compilation, "the function `%s` is not defined in this source",
                              function->name->text);
    }
    const ab_symbol *result = ab_variable_add(interpreter, NULL, function->result);
    ab_value *variables = ab_compilation_take(compilation, arguments->count, sizeof *variables);
    if (result == NULL || variables == NULL) {
        return ab_value_of(interpreter, NULL);
    }
    const ab_frame caller = interpreter->frame;
    const uint32_t line = compilation->line;
    ab_term *never = interpreter->never;
    interpreter->frame = (ab_frame){.at = function->body,
                                    .scope = {.precision = function->precision},
                                    .active = caller.active,
                                    .exits = {never, never, never},
                                    .result = result};
    uint32_t i = 0;
    for (const ab_parameter *at = function->parameters; at != NULL; at = at->next, i++) {
        variables[i] = ab_value_of(interpreter, ab_variable_add(interpreter, at->name, at->type));
        if (at->in) {
            ab_value_store(interpreter, variables[i], arguments->values[i]);
        }
    }
    interpreter->run_statement(interpreter);
    interpreter->frame = caller;
    compilation->line = line;
    pass_out(interpreter, function, arguments, variables);
    return ab_value_load(interpreter, ab_value_of(interpreter, result));
}

/* Runs all that may be meant, for vertices that are not known, so that whatever any of them
 * writes becomes unknown. */
static ab_value run_any(ab_interpreter *interpreter, const ab_word *name,
                        const ab_arguments *arguments)
{
    ab_term *active = interpreter->frame.active;
    const char *cause = AB_DEPENDS "a call of `%s` whose overload is not known";
    for (const ab_function *function = name->functions; function != NULL;
         function = function->next) {
        if (function->body != 0 && !ab_term_is(active, 0) &&
            match_of(interpreter, function, arguments) != NO_MATCH) {
            interpreter->frame.active = ab_term_unknown(&interpreter->terms, cause, name->text);
            run(interpreter, function, arguments);
        }
    }
    interpreter->frame.active = active;
    return ab_value_unknown(interpreter, cause, name->text);
}

ab_value ab_call_by_name(ab_interpreter *interpreter, const ab_word *name,
                         const ab_arguments *arguments)
{
    const ab_function *exact = NULL; /* the last, which hides one of the built-in declarations */
    const ab_function *possible = NULL;
    uint32_t possible_count = 0;
    for (const ab_function *function = name->functions; function != NULL;
         function = function->next) {
        const match found = match_of(interpreter, function, arguments);
        exact = found == EXACT ? function : exact;
        possible = found == POSSIBLE ? function : possible;
        possible_count += found == POSSIBLE;
    }
    if (exact != NULL) {
        return run(interpreter, exact, arguments);
    }
    const bool pure = ab_built_in_is_pure(name);
    if (possible_count > 0) {
        return possible_count == 1 && !pure ? run(interpreter, possible, arguments)
                                            : run_any(interpreter, name, arguments);
    }
    const ab_value result =
        ab_built_in_call(interpreter, name, arguments->values, arguments->count);
    for (uint32_t i = 0; i < arguments->count && !pure; i++) {
        ab_value_store(interpreter, arguments->places[i], result);
    }
    return result;
}
