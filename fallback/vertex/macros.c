#include "fallback/vertex/macros.h"

enum {
    MAX_PARAMETERS = 32
};

typedef struct ab_macro {
    const ab_lexeme *parameters; /* every other one is a comma; NULL without parentheses */
    uint32_t parameter_count;
    const ab_lexeme *body; /* up to a line end */
} ab_macro;

void ab_macro_define(ab_compilation *compilation, const ab_lexeme *line)
{
    ab_macro *macro = ab_compilation_take(compilation, 1, sizeof *macro);
    if (macro == NULL || !line->word->is_name) {
        ab_compilation_refuse(compilation, "#define has no name", NULL);
        return;
    }
    const ab_lexeme *at = line + 1;
    if (ab_word_is(at->word, "(") && at->adjacent) {
        macro->parameters = ++at;
        for (bool more = true; more && at->word->is_name; at += more) {
            macro->parameter_count++;
            more = ab_word_is((++at)->word, ",");
        }
        if (!ab_word_is(at->word, ")") || macro->parameter_count > MAX_PARAMETERS) {
            ab_compilation_refuse(compilation, "the parameters of the macro `%s` cannot be read",
                                  line->word->text);
            return;
        }
        at++;
    }
    macro->body = at;
    line->word->macro = macro;
    line->word->settled = true;
}

/* What is still to be read is a stack, with the next token on top. */
static void push_reversed(ab_compilation *compilation, ab_lexemes *stack, const ab_lexeme *lexemes,
                          uint32_t count)
{
    while (count > 0 && ab_compilation_step(compilation)) {
        ab_lexemes_add(compilation, stack, lexemes[--count]);
    }
}

/* The next token, or NULL. A macro may be expanded again once its end has been passed. */
static ab_lexeme *top(ab_compilation *compilation, ab_lexemes *stack)
{
    for (; stack->count > 0 && ab_compiling(compilation); stack->count--) {
        ab_lexeme *next = ab_lexemes_at(stack, stack->count - 1);
        if (next->role != AB_LEXEME_MACRO_END) {
            next->role = next->word->expanding ? (uint8_t)AB_LEXEME_FINAL : next->role;
            return next;
        }
        next->word->expanding = false;
    }
    return NULL;
}

typedef struct arguments {
    ab_lexemes lexemes;
    uint32_t starts[MAX_PARAMETERS + 2];
} arguments;

/* The opening parenthesis is on top. */
static void read_arguments(ab_compilation *compilation, const ab_word *name, ab_lexemes *stack,
                           arguments *read)
{
    const uint32_t wanted = name->macro->parameter_count;
    uint32_t count = 0;
    uint32_t depth = 1;
    stack->count--;
    while (depth > 0 && count <= MAX_PARAMETERS) {
        const ab_lexeme *next = top(compilation, stack);
        if (next == NULL) {
            break;
        }
        stack->count--;
        depth += ab_word_is(next->word, "(");
        depth -= ab_word_is(next->word, ")");
        if (depth == 0 || (depth == 1 && ab_word_is(next->word, ","))) {
            read->starts[++count] = read->lexemes.count;
        } else {
            ab_lexemes_add(compilation, &read->lexemes, *next);
        }
    }
    if (depth > 0 || (wanted > 0 ? count != wanted : count > 1 || read->lexemes.count > 0)) {
        ab_compilation_refuse(compilation, "the arguments of the macro `%s` cannot be read",
                              name->text);
    }
}

/* Makes one token of the one at `index` and the one before it. */
static void paste(ab_compilation *compilation, ab_lexemes *list, uint32_t index)
{
    ab_lexeme *left = ab_lexemes_at(list, index - 1);
    const size_t first = strlen(left[0].word->text);
    const size_t second = strlen(left[1].word->text);
    char text[AB_MAX_WORD_LENGTH + 1];
    if (first + second > AB_MAX_WORD_LENGTH) {
        ab_compilation_refuse(compilation, "the token `%s` is too long", left->word->text);
        return;
    }
    memcpy(text, left[0].word->text, first);
    memcpy(text + first, left[1].word->text, second + 1);
    *left = (ab_lexeme){.word = ab_compilation_word(compilation, text)};
    list->count--;
    memmove(left + 1, left + 2, (list->count - index) * sizeof *left);
}

/* Appends what one token of a body stands for. Beside ## an argument is not expanded. */
static void substitute(ab_compilation *compilation, const ab_macro *macro, const ab_lexeme *lexeme,
                       const arguments *given, bool pasted, ab_lexemes *out)
{
    const size_t parameter_count = macro->parameters != NULL ? macro->parameter_count : 0;
    size_t index = 0;
    while (index < parameter_count && macro->parameters[2 * index].word != lexeme->word) {
        index++;
    }
    if (index == parameter_count) {
        ab_lexemes_add(compilation, out, *lexeme);
        return;
    }
    const uint32_t start = given->starts[index];
    const uint32_t count = given->starts[index + 1] - start;
    if (!pasted && count > 0) {
        ab_macros_expand(compilation, ab_lexemes_at(&given->lexemes, start), count, out);
    }
    for (uint32_t i = 0; pasted && i < count && ab_compilation_step(compilation); i++) {
        ab_lexemes_add(compilation, out, *ab_lexemes_at(&given->lexemes, start + i));
    }
}

static void replace(ab_compilation *compilation, ab_lexeme name, ab_lexemes *stack)
{
    const ab_macro *macro = name.word->macro;
    arguments given = {0};
    if (macro->parameters != NULL) {
        read_arguments(compilation, name.word, stack, &given);
    }
    ab_lexemes body = {0};
    uint32_t chain = 0; /* where the tokens that ## joins begin */
    bool joins = false;
    for (const ab_lexeme *at = macro->body;
         at->role != AB_LEXEME_LINE_END && ab_compilation_step(compilation); at++) {
        const uint32_t start = body.count;
        if (!ab_word_is(at->word, "##")) {
            chain = joins ? chain : start;
            substitute(compilation, macro, at, &given, joins || ab_word_is(at[1].word, "##"),
                       &body);
        }
        if (joins && chain < start && start < body.count) {
            paste(compilation, &body, start);
        }
        joins = ab_word_is(at->word, "##");
    }
    for (uint32_t i = 0; i < body.count; i++) {
        ab_lexemes_at(&body, i)->line = name.line;
    }
    name.word->expanding = true;
    name.role = AB_LEXEME_MACRO_END;
    ab_lexemes_add(compilation, stack, name);
    push_reversed(compilation, stack, body.buffer.data, body.count);
    ab_buffer_release(compilation->heap, &body.buffer);
    ab_buffer_release(compilation->heap, &given.lexemes.buffer);
}

static bool follows_defined(const ab_lexemes *out)
{
    uint32_t count = out->count;
    count -= count > 0 && ab_word_is(ab_lexemes_at(out, count - 1)->word, "(");
    return count > 0 && ab_word_is(ab_lexemes_at(out, count - 1)->word, "defined");
}

void ab_macros_expand(ab_compilation *compilation, const ab_lexeme *in, uint32_t count,
                      ab_lexemes *out)
{
    ab_lexemes stack = {0};
    if (ab_compilation_enter(compilation, AB_LEVEL_MACRO)) {
        push_reversed(compilation, &stack, in, count);
    }
    for (const ab_lexeme *next; (next = top(compilation, &stack)) != NULL;) {
        const ab_lexeme lexeme = *next;
        const ab_macro *macro = lexeme.word->macro;
        stack.count--;
        compilation->line = lexeme.line;
        bool expands = macro != NULL && lexeme.role != AB_LEXEME_FINAL && !follows_defined(out);
        if (expands && macro->parameters != NULL) {
            next = top(compilation, &stack);
            expands = next != NULL && ab_word_is(next->word, "(");
        }
        if (expands) {
            replace(compilation, lexeme, &stack);
        } else {
            ab_lexemes_add(compilation, out, lexeme);
        }
    }
    ab_compilation_leave(compilation, AB_LEVEL_MACRO);
    ab_buffer_release(compilation->heap, &stack.buffer);
}
