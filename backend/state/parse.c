/* State text to a state. */
#include "backend/state/draft.h"

static ab_result fail_command(ab_lexer *lexer)
{
    static const char *const other_commands[] = {"ZWrite", "ZTest",    "ZClip",   "Cull",
                                                 "Offset", "Lighting", "Stencil", "Tags"};
    static const char expected[] = "Blend, BlendOp, ColorMask or AlphaToMask";
    if (lexer->kind != AB_TOKEN_WORD) {
        return AB_EXPECTED(lexer, expected);
    }
    const ab_place place = ab_lexer_place(lexer);
    const ab_excerpt word = ab_excerpt_of(lexer->token);
    for (size_t i = 0; i < AB_COUNT(other_commands); i++) {
        if (ab_lexer_is(lexer, other_commands[i])) {
            return AB_SYNTAX(lexer, place,
                             "%s is not part of the blend state: leave it out, or read the whole "
                             ".shader file",
                             other_commands[i]);
        }
    }
    ab_speller speller = {.word = lexer->token};
    for (int kind = 0; kind < AB_COMMAND_NONE; kind++) {
        if (kind != AB_COMMAND_ZWRITE) {
            ab_speller_offer(&speller, ab_command_name((ab_command_kind)kind));
        }
    }
    if (speller.best == NULL) {
        return AB_SYNTAX(lexer, place, "unknown command '%s'; expected %s", word.text, expected);
    }
    return AB_SYNTAX(lexer, place, "unknown command '%s'; did you mean %s?", word.text,
                     speller.best);
}

static ab_result read_command(ab_lexer *lexer, ab_draft *draft)
{
    if (ab_command_find(lexer, AB_DIALECT_STATE_TEXT) == AB_COMMAND_NONE) {
        return fail_command(lexer);
    }
    ab_command command;
    AB_TRY(ab_command_read(lexer, AB_DIALECT_STATE_TEXT, &command));
    uint32_t values[AB_COUNT(command.arguments)];
    for (size_t i = 0; i < AB_COUNT(values); i++) {
        values[i] = command.arguments[i].value;
    }
    ab_draft_apply(draft, command.kind, command.target, command.place, values, command.count);
    return AB_OK;
}

static ab_result read_commands(ab_lexer *lexer, const char *text, bool nest, ab_state *state,
                               ab_error *error)
{
    ab_draft draft = {0};
    AB_TRY(ab_lexer_start_with(lexer, ab_span_of(text), ab_comments_start(nest), error));
    while (lexer->kind != AB_TOKEN_END) {
        AB_TRY(ab_lexer_at(lexer, ';') ? ab_lexer_next(lexer) : read_command(lexer, &draft));
    }
    return ab_draft_finish(&draft, state, error);
}

ab_result ab_state_parse(const char *text, ab_state *state, ab_error *error)
{
    if (text == NULL || state == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the %s is NULL", text == NULL ? "text" : "state");
    }
    ab_lexer lexer;
    const ab_result result = read_commands(&lexer, text, false, state, error);
    const bool may_nest = result == AB_ERROR_SYNTAX && lexer.comments.ambiguous != NULL;
    return may_nest ? read_commands(&lexer, text, true, state, error) : result;
}
