#include "fallback/vertex/interpreter.h"

ab_word *ab_peek_word(ab_interpreter *interpreter, uint32_t ahead)
{
    const uint32_t at = interpreter->frame.at + ahead;
    return at < interpreter->lexemes.count && ab_compiling(&interpreter->compilation)
               ? ab_lexemes_at(&interpreter->lexemes, at)->word
               : &interpreter->compilation.end;
}

/* The built-in declarations have no line, so their code counts as its caller's. */
ab_word *ab_next_word(ab_interpreter *interpreter)
{
    ab_compilation *compilation = &interpreter->compilation;
    if (interpreter->frame.at >= interpreter->lexemes.count) {
        ab_compilation_refuse(compilation, "the shader ends too soon", NULL);
    }
    if (!ab_compilation_step(compilation)) {
        return &compilation->end;
    }
    const ab_lexeme *lexeme = ab_lexemes_at(&interpreter->lexemes, interpreter->frame.at++);
    compilation->line = lexeme->line != 0 ? lexeme->line : compilation->line;
    return lexeme->word;
}

bool ab_next_is(ab_interpreter *interpreter, const char *text)
{
    return ab_word_is(ab_peek_word(interpreter, 0), text);
}

bool ab_accept_word(ab_interpreter *interpreter, const char *text)
{
    const bool found = ab_next_is(interpreter, text);
    if (found) {
        ab_next_word(interpreter);
    }
    return found;
}

void ab_refuse_next_word(ab_interpreter *interpreter)
{
    const ab_word *word = ab_next_word(interpreter);
    ab_compilation_refuse(&interpreter->compilation, "the shader cannot be read at `%s`",
                          word->text);
}

void ab_expect_word(ab_interpreter *interpreter, const char *text)
{
    if (!ab_accept_word(interpreter, text)) {
        ab_refuse_next_word(interpreter);
    }
}

ab_word *ab_expect_name(ab_interpreter *interpreter)
{
    if (!ab_peek_word(interpreter, 0)->is_name) {
        ab_refuse_next_word(interpreter);
    }
    return ab_next_word(interpreter);
}

bool ab_list_ends(ab_interpreter *interpreter, const char *closer)
{
    return ab_accept_word(interpreter, closer) || !ab_compiling(&interpreter->compilation);
}

void ab_skip_group(ab_interpreter *interpreter)
{
    int32_t depth = 0;
    do {
        const char first = ab_next_word(interpreter)->text[0];
        depth += (first == '(' || first == '[' || first == '{') -
                 (first == ')' || first == ']' || first == '}');
    } while (depth > 0 && ab_compiling(&interpreter->compilation));
}

void ab_skip_until(ab_interpreter *interpreter, const char *words)
{
    while (ab_compiling(&interpreter->compilation) &&
           !ab_word_in(ab_peek_word(interpreter, 0), words)) {
        ab_skip_group(interpreter);
    }
}

ab_term **ab_take_cells(ab_interpreter *interpreter, uint32_t count)
{
    ab_term **cells = ab_compilation_take(&interpreter->compilation, count, sizeof(ab_term *));
    return cells != NULL ? cells : interpreter->spare;
}

const ab_symbol *ab_scope_find(ab_interpreter *interpreter, const ab_word *name)
{
    uint32_t passed = 0;
    const ab_symbol *symbol = interpreter->frame.scope.locals;
    for (; symbol != NULL && symbol->name != name; symbol = symbol->outer) {
        passed++;
    }
    interpreter->compilation.steps += passed / 16;
    return symbol != NULL ? symbol : name->global;
}

ab_symbol *ab_scope_add(ab_interpreter *interpreter, ab_word *name, ab_symbol symbol)
{
    ab_frame *frame = &interpreter->frame;
    ab_symbol *kept = ab_compilation_take(&interpreter->compilation, 1, sizeof *kept);
    if (kept == NULL) {
        return NULL;
    }
    *kept = symbol;
    kept->name = name;
    kept->serial = ++interpreter->serial;
    kept->declared_for = frame->active;
    if (name != NULL && frame->result == NULL) {
        name->global = kept;
    } else if (name != NULL) {
        kept->outer = frame->scope.locals;
        frame->scope.locals = kept;
    }
    return kept;
}

ab_symbol *ab_variable_add(ab_interpreter *interpreter, ab_word *name, ab_type type)
{
    if (ab_type_size(type) > AB_MAX_VALUE_SIZE) {
        type = (ab_type){.base = AB_BASE_UNKNOWN};
    }
    ab_term *nothing = ab_term_unknown(&interpreter->terms,
                                       type.base == AB_BASE_UNKNOWN
                                           ? AB_DEPENDS "`%s`, whose type is not supported"
                                           : AB_DEPENDS "`%s`, which is not given a value",
                                       name != NULL ? name->text : "return");
    const uint32_t size = ab_type_size(type);
    ab_term **cells = ab_take_cells(interpreter, size);
    for (uint32_t i = 0; i < size; i++) {
        cells[i] = nothing;
    }
    return ab_scope_add(interpreter, name, (ab_symbol){.type = type, .cells = cells});
}

ab_type ab_type_find(ab_interpreter *interpreter, const ab_word *name)
{
    const ab_symbol *symbol = ab_scope_find(interpreter, name);
    return symbol == NULL    ? ab_type_named(name)
           : symbol->is_type ? symbol->type
                             : (ab_type){.name = name};
}
