#include "fallback/vertex/preprocessor.h"

#include "fallback/shader/source.h"
#include "fallback/vertex/conditions.h"
#include "fallback/vertex/macros.h"

#include <stdio.h>

typedef enum branch_state {
    TAKEN,
    WAITING, /* for a branch whose condition holds */
    FINISHED
} branch_state;

typedef struct preprocessor {
    ab_compilation *compilation;
    ab_conditions conditions;
    ab_lexemes code; /* not expanded yet; a macro's arguments may run across an #if */
    ab_lexemes *out;
    uint8_t branches[AB_MAX_NESTING + 1]; /* the first stands for the whole source */
    uint32_t depth;
} preprocessor;

static void expand_code(preprocessor *state)
{
    const uint32_t line = state->compilation->line;
    ab_macros_expand(state->compilation, state->code.buffer.data, state->code.count, state->out);
    state->code.count = 0;
    state->compilation->line = line;
}

/* `line` starts at the directive's name, and `count` includes its end. */
static bool holds(preprocessor *state, const ab_lexeme *line, uint32_t count)
{
    ab_compilation *compilation = state->compilation;
    if (ab_word_in(line->word, "ifdef ifndef ")) {
        if (!line[1].word->is_name) {
            ab_compilation_refuse(compilation, "#%s has no name", line->word->text);
            return false;
        }
        return ab_conditions_defined(&state->conditions, line[1].word) ==
               ab_word_is(line->word, "ifdef");
    }
    ab_lexemes expanded = {0};
    ab_macros_expand(compilation, line + 1, count - 1, &expanded);
    compilation->line = line->line;
    const bool result =
        ab_compiling(compilation) && ab_conditions_hold(&state->conditions, expanded.buffer.data);
    ab_buffer_release(compilation->heap, &expanded.buffer);
    return result;
}

static void branch(preprocessor *state, const ab_lexeme *line, uint32_t count)
{
    const branch_state current = state->branches[state->depth];
    const bool opens = line->word->text[0] == 'i';
    if (state->depth == (opens ? AB_MAX_NESTING : 0)) {
        ab_compilation_refuse(state->compilation,
                              opens ? "#%s is nested too deeply" : "#%s has no #if",
                              line->word->text);
    } else if (ab_word_is(line->word, "endif")) {
        state->depth--;
    } else {
        branch_state next = FINISHED;
        if (current == (opens ? TAKEN : WAITING)) {
            next = ab_word_is(line->word, "else") || holds(state, line, count) ? TAKEN : WAITING;
        }
        state->depth += opens;
        state->branches[state->depth] = (uint8_t)next;
    }
}

static void obey(preprocessor *state, const ab_lexeme *line, uint32_t count)
{
    const ab_word *name = line->word;
    if (ab_word_in(name, "if ifdef ifndef elif else endif ")) {
        branch(state, line, count);
    } else if (state->branches[state->depth] != TAKEN || count == 1) {
        return;
    } else if (ab_word_is(name, "define")) {
        expand_code(state);
        ab_macro_define(state->compilation, line + 1);
    } else if (ab_word_is(name, "undef")) {
        expand_code(state);
        line[1].word->macro = NULL;
        line[1].word->settled = true;
    } else if (ab_word_is(name, "version")) {
        state->conditions.profile = count > 2 ? line[2].word->text : "";
    } else if (!ab_word_in(name, "extension pragma line ")) {
        ab_compilation_refuse(state->compilation, "the shader has the directive #%s", name->text);
    }
}

static void read_source(ab_compilation *compilation, const char *source, ab_lexemes *lexemes)
{
    if (strlen(source) > AB_MAX_SOURCE_BYTES) {
        compilation->line = 0;
        ab_compilation_refuse(compilation, "the shader's source is too long", NULL);
        return;
    }
    const ab_glsl_version version = ab_shader_version(source, compilation->options->es);
    compilation->version = version.number;
    compilation->es = version.es;
    char predefined[64];
    (void)snprintf(predefined, sizeof predefined, "#define __VERSION__ %d\n#%s GL_ES 1\n",
                   (int)version.number, version.es ? "define" : "undef");
    ab_lexemes_read(compilation, predefined, true, lexemes);
    ab_lexemes_read(compilation, ab_shader_skip_mark(source), false, lexemes);
}

void ab_preprocess(ab_compilation *compilation, const char *source, ab_lexemes *out)
{
    ab_lexemes lexemes = {0};
    read_source(compilation, source, &lexemes);
    preprocessor state = {
        .compilation = compilation,
        .conditions = {.compilation = compilation, .assumed = {.heap = compilation->heap}},
        .out = out};
    for (uint32_t at = 0; at < lexemes.count && ab_compiling(compilation); at++) {
        const ab_lexeme *lexeme = ab_lexemes_at(&lexemes, at);
        compilation->line = lexeme->line;
        if (lexeme->role == AB_LEXEME_DIRECTIVE) {
            uint32_t count = 1;
            while (lexeme[count].role != AB_LEXEME_LINE_END) {
                count++;
            }
            obey(&state, lexeme + 1, count);
            at += count;
        } else if (state.branches[state.depth] == TAKEN) {
            ab_lexemes_add(compilation, &state.code, *lexeme);
        }
    }
    if (state.depth > 0) {
        ab_compilation_refuse(compilation, "#if has no #endif", NULL);
    }
    expand_code(&state);
    ab_conditions_finish(&state.conditions);
    ab_buffer_release(compilation->heap, &state.code.buffer);
    ab_buffer_release(compilation->heap, &lexemes.buffer);
}
