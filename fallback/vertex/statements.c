#include "fallback/vertex/statements.h"

#include "fallback/vertex/declarations.h"
#include "fallback/vertex/expressions.h"
#include "fallback/vertex/integers.h"

enum {
    MAX_ITERATIONS = 256
};

static bool is_switch(ab_interpreter *interpreter)
{
    return ab_next_is(interpreter, "switch") && ab_word_is(ab_peek_word(interpreter, 1), "(");
}

static void skip_statement(ab_interpreter *interpreter)
{
    if (!ab_compilation_enter(&interpreter->compilation, AB_LEVEL_SIMPLE) ||
        ab_next_is(interpreter, "{")) {
        ab_skip_group(interpreter);
    } else if (ab_word_in(ab_peek_word(interpreter, 0), "if for while ") ||
               is_switch(interpreter)) {
        const bool is_if = ab_word_is(ab_next_word(interpreter), "if");
        ab_skip_group(interpreter);
        skip_statement(interpreter);
        if (is_if && ab_accept_word(interpreter, "else")) {
            skip_statement(interpreter);
        }
    } else {
        if (ab_accept_word(interpreter, "do")) {
            skip_statement(interpreter);
        }
        ab_skip_until(interpreter, "; ");
        ab_next_word(interpreter);
    }
    ab_compilation_leave(&interpreter->compilation, AB_LEVEL_SIMPLE);
}

/* Makes active again those that were before a statement, but for those that have left since. */
static void resume(ab_interpreter *interpreter, ab_term *active, ab_exits before)
{
    ab_terms *terms = &interpreter->terms;
    const ab_exits now = interpreter->frame.exits;
    ab_term *const pairs[][2] = {{before.returned, now.returned},
                                 {before.broken, now.broken},
                                 {before.continued, now.continued}};
    for (size_t i = 0; i < AB_COUNT(pairs); i++) {
        if (pairs[i][0] != pairs[i][1]) {
            active = pairs[i][1] == active
                         ? interpreter->never
                         : ab_term_and(terms, active, ab_term_not(terms, pairs[i][1]));
        }
    }
    interpreter->frame.active = active;
}

static void leave(ab_interpreter *interpreter, ab_term **exit)
{
    *exit = ab_term_or(&interpreter->terms, *exit, interpreter->frame.active);
    interpreter->frame.active = interpreter->never;
    ab_expect_word(interpreter, ";");
}

static void run_scoped(ab_interpreter *interpreter)
{
    const ab_scope scope = interpreter->frame.scope;
    ab_run_statement(interpreter);
    interpreter->frame.scope = scope;
}

static void run_block(ab_interpreter *interpreter)
{
    const ab_scope scope = interpreter->frame.scope;
    while (!ab_list_ends(interpreter, "}")) {
        ab_run_statement(interpreter);
    }
    interpreter->frame.scope = scope;
}

static ab_term *read_condition(ab_interpreter *interpreter)
{
    return ab_value_as_scalar(interpreter, ab_read_expression(interpreter), AB_BASE_BOOL);
}

static void run_if(ab_interpreter *interpreter)
{
    ab_terms *terms = &interpreter->terms;
    ab_frame *frame = &interpreter->frame;
    ab_expect_word(interpreter, "(");
    ab_term *condition = read_condition(interpreter);
    ab_expect_word(interpreter, ")");
    ab_term *active = frame->active;
    const ab_exits before = frame->exits;
    frame->active = ab_term_and(terms, active, condition);
    run_scoped(interpreter);
    if (ab_accept_word(interpreter, "else")) {
        frame->active = ab_term_and(terms, active, ab_term_not(terms, condition));
        run_scoped(interpreter);
    }
    resume(interpreter, active, before);
}

/* Where its parts begin, as tokens; 0 for one that it lacks. */
typedef struct loop {
    uint32_t condition;
    uint32_t step;
    uint32_t body;
    uint32_t end;
    ab_loop_counters counters;
    bool tests_first;
    uint32_t line;
} loop;

static ab_term *test(ab_interpreter *interpreter, const loop *parts)
{
    if (parts->condition == 0) {
        return interpreter->always;
    }
    interpreter->frame.at = parts->condition;
    ab_term *condition = read_condition(interpreter);
    if (!ab_accept_word(interpreter, ";")) {
        ab_expect_word(interpreter, ")");
    }
    return condition;
}

static void iterate(ab_interpreter *interpreter, const loop *parts)
{
    ab_frame *frame = &interpreter->frame;
    ab_term *active = frame->active;
    const ab_exits before = frame->exits;
    frame->at = parts->body;
    run_scoped(interpreter);
    frame->exits.continued = before.continued;
    resume(interpreter, active, before);
    if (parts->step != 0) {
        const ab_loop_counters outer = interpreter->counters;
        interpreter->counters = parts->counters;
        interpreter->counters.active = frame->active;
        frame->at = parts->step;
        ab_read_expression(interpreter);
        ab_expect_word(interpreter, ")");
        interpreter->counters = outer;
    }
}

/* Returns whether the loop came to its end. Loops may use up only a part of the limits, so that one
 * that the position does not depend on is no cause for refusal. */
static bool unroll(ab_interpreter *interpreter, const loop *parts)
{
    const ab_compilation *compilation = &interpreter->compilation;
    for (uint32_t i = 0; i <= MAX_ITERATIONS && compilation->steps < AB_MAX_STEPS / 4 &&
                         compilation->bytes < AB_MAX_COMPILATION_BYTES / 4;
         i++) {
        const ab_term *condition =
            i > 0 || parts->tests_first ? test(interpreter, parts) : interpreter->always;
        if (ab_term_is(condition, 0) || ab_term_is(interpreter->frame.active, 0)) {
            return true;
        }
        if (!ab_term_is_constant(condition) || interpreter->frame.active->kind == AB_TERM_UNKNOWN) {
            return false;
        }
        iterate(interpreter, parts);
    }
    return false;
}

/* Runs further iterations, for vertices that are not known, until all that they can write is
 * unknown. One pass may not do: a branch that it skips may depend on what it writes. */
static void give_up(ab_interpreter *interpreter, loop parts)
{
    const uint32_t last_outside = interpreter->serial;
    uint32_t oldest_lost = interpreter->oldest_lost;
    parts.counters.end = 0;
    do {
        interpreter->oldest_lost = UINT32_MAX;
        interpreter->compilation.line = parts.line;
        interpreter->frame.active =
            ab_term_unknown(&interpreter->terms,
                            AB_DEPENDS "a loop that is too long, or has no constant bound", NULL);
        test(interpreter, &parts);
        iterate(interpreter, &parts);
        oldest_lost =
            interpreter->oldest_lost < oldest_lost ? interpreter->oldest_lost : oldest_lost;
    } while (interpreter->oldest_lost <= last_outside && ab_compiling(&interpreter->compilation));
    interpreter->oldest_lost = oldest_lost;
}

/* Returns where it began, or 0 if it is empty. */
static uint32_t skip_part(ab_interpreter *interpreter)
{
    const uint32_t start = interpreter->frame.at;
    ab_skip_until(interpreter, "; ) ");
    const bool empty = interpreter->frame.at == start;
    ab_next_word(interpreter);
    return empty ? 0 : start;
}

/* Runs the initializer of a `for`. */
static loop read_loop(ab_interpreter *interpreter)
{
    const ab_word *keyword = ab_next_word(interpreter);
    loop parts = {.tests_first = !ab_word_is(keyword, "do"), .line = interpreter->compilation.line};
    if (parts.tests_first) {
        ab_expect_word(interpreter, "(");
    }
    if (ab_word_is(keyword, "for")) {
        parts.counters.first = interpreter->serial + 1;
        ab_run_statement(interpreter);
        parts.counters.end = interpreter->serial + 1;
        parts.condition = skip_part(interpreter);
        parts.step = skip_part(interpreter);
    } else if (parts.tests_first) {
        parts.condition = skip_part(interpreter);
    }
    parts.body = interpreter->frame.at;
    skip_statement(interpreter);
    if (!parts.tests_first) {
        ab_expect_word(interpreter, "while");
        ab_expect_word(interpreter, "(");
        parts.condition = skip_part(interpreter);
        ab_expect_word(interpreter, ";");
    }
    parts.end = interpreter->frame.at;
    return parts;
}

static void run_loop(ab_interpreter *interpreter)
{
    ab_frame *frame = &interpreter->frame;
    const ab_frame before = *frame;
    const loop parts = read_loop(interpreter);
    frame->exits.broken = interpreter->never;
    if (!unroll(interpreter, &parts)) {
        give_up(interpreter, parts);
    }
    frame->exits.broken = before.exits.broken;
    frame->scope = before.scope;
    frame->at = parts.end;
    resume(interpreter, before.active, before.exits);
}

/* After `case`. */
static ab_term *read_label(ab_interpreter *interpreter, ab_term *selector)
{
    ab_term *label = ab_value_as_scalar(interpreter, ab_read_expression(interpreter), AB_BASE_UINT);
    ab_expect_word(interpreter, ":");
    return ab_integer_equal(&interpreter->terms, selector, label);
}

static ab_term *matches_no_label(ab_interpreter *interpreter, ab_term *selector, uint32_t body)
{
    const uint32_t at = interpreter->frame.at;
    ab_term *any = interpreter->never;
    interpreter->frame.at = body;
    for (ab_skip_until(interpreter, "case } "); ab_accept_word(interpreter, "case");
         ab_skip_until(interpreter, "case } ")) {
        any = ab_term_or(&interpreter->terms, any, read_label(interpreter, selector));
    }
    interpreter->frame.at = at;
    return ab_term_not(&interpreter->terms, any);
}

static void run_switch(ab_interpreter *interpreter)
{
    ab_terms *terms = &interpreter->terms;
    ab_frame *frame = &interpreter->frame;
    ab_next_word(interpreter);
    ab_term *selector =
        ab_value_as_scalar(interpreter, ab_read_assignment(interpreter), AB_BASE_UINT);
    ab_expect_word(interpreter, "{");
    const ab_frame before = *frame;
    frame->active = interpreter->never;
    while (!ab_list_ends(interpreter, "}")) {
        ab_term *enters = interpreter->never;
        if (ab_accept_word(interpreter, "case")) {
            enters = read_label(interpreter, selector);
        } else if (ab_accept_word(interpreter, "default")) {
            ab_expect_word(interpreter, ":");
            enters = matches_no_label(interpreter, selector, before.at);
        } else if (!ab_word_in(ab_peek_word(interpreter, 0), "return do else ") &&
                   ab_declaration_is_next(interpreter)) {
            /* It is in scope under later labels too, whichever vertices are active here. */
            ab_read_declaration(interpreter);
        } else {
            ab_run_statement(interpreter);
        }
        frame->active = ab_term_or(terms, frame->active, ab_term_and(terms, before.active, enters));
    }
    frame->exits.broken = before.exits.broken;
    frame->scope = before.scope;
    resume(interpreter, before.active, before.exits);
}

static void run_return(ab_interpreter *interpreter)
{
    if (!ab_next_is(interpreter, ";")) {
        const ab_value value = ab_read_expression(interpreter);
        ab_value_store(interpreter, ab_value_of(interpreter, interpreter->frame.result), value);
    }
    leave(interpreter, &interpreter->frame.exits.returned);
}

void ab_run_statement(ab_interpreter *interpreter)
{
    if (!ab_compilation_enter(&interpreter->compilation, AB_LEVEL_SIMPLE) ||
        ab_term_is(interpreter->frame.active, 0)) {
        skip_statement(interpreter);
    } else if (ab_accept_word(interpreter, "{")) {
        run_block(interpreter);
    } else if (ab_accept_word(interpreter, "if")) {
        run_if(interpreter);
    } else if (ab_word_in(ab_peek_word(interpreter, 0), "for while do ")) {
        run_loop(interpreter);
    } else if (is_switch(interpreter)) {
        run_switch(interpreter);
    } else if (ab_accept_word(interpreter, "return")) {
        run_return(interpreter);
    } else if (ab_accept_word(interpreter, "break")) {
        leave(interpreter, &interpreter->frame.exits.broken);
    } else if (ab_accept_word(interpreter, "continue")) {
        leave(interpreter, &interpreter->frame.exits.continued);
    } else if (ab_declaration_is_next(interpreter)) {
        ab_read_declaration(interpreter);
    } else if (!ab_accept_word(interpreter, ";")) {
        ab_read_expression(interpreter);
        ab_expect_word(interpreter, ";");
    }
    ab_compilation_leave(&interpreter->compilation, AB_LEVEL_SIMPLE);
}
