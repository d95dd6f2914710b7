#include "backend/shaderlab/reader.h"

static ab_result fail_unclosed(ab_lexer *lexer, const char *brace, const char *name)
{
    const ab_place place = ab_locate(&lexer->locator, brace);
    return AB_SYNTAX(lexer, place, "a closing brace is missing: this %s is never closed", name);
}

static ab_result check_depth(ab_lexer *lexer, int depth)
{
    if (depth > AB_MAX_NESTING) {
        const ab_place place = ab_lexer_place(lexer);
        return AB_PAST_LIMIT(lexer->error, place, "blocks inside one another", AB_MAX_NESTING);
    }
    return AB_OK;
}

ab_result ab_read_block(ab_reader *reader, const char *name, ab_item_reader read_item,
                        void *context)
{
    ab_lexer *lexer = &reader->lexer;
    const char *brace = lexer->token.start;
    AB_TRY(check_depth(lexer, ++reader->depth));
    AB_TRY(ab_lexer_expect(lexer, '{'));
    while (!ab_lexer_at(lexer, '}')) {
        if (lexer->kind == AB_TOKEN_END) {
            return fail_unclosed(lexer, brace, name);
        }
        if (++reader->items > AB_MAX_ITEMS) {
            const ab_place place = ab_lexer_place(lexer);
            return AB_PAST_LIMIT(lexer->error, place, "items in blocks", AB_MAX_ITEMS);
        }
        AB_TRY(read_item(reader, context));
    }
    reader->depth--;
    return ab_lexer_next(lexer);
}

static ab_result skip_item(ab_reader *reader, void *unused)
{
    (void)unused;
    ab_lexer *lexer = &reader->lexer;
    return ab_lexer_at(lexer, '{') ? ab_skip_block(reader) : ab_lexer_next(lexer);
}

ab_result ab_skip_block(ab_reader *reader)
{
    return ab_read_block(reader, "block", skip_item, NULL);
}

ab_result ab_count_command(ab_reader *reader)
{
    if (++reader->commands > AB_MAX_COMMANDS) {
        const ab_place place = ab_lexer_place(&reader->lexer);
        return AB_PAST_LIMIT(reader->lexer.error, place, "state commands and tags",
                             AB_MAX_COMMANDS);
    }
    return AB_OK;
}

ab_result ab_read_string(ab_reader *reader, const char *what, ab_span *content)
{
    ab_lexer *lexer = &reader->lexer;
    if (lexer->kind != AB_TOKEN_STRING) {
        return AB_EXPECTED(lexer, what);
    }
    *content = (ab_span){lexer->token.start + 1, lexer->token.length - 2};
    return ab_lexer_next(lexer);
}

ab_result ab_symbol_use(ab_reader *reader, ab_span name, ab_place place, ab_property_type type,
                        ab_symbol **symbol)
{
    if (name.length > AB_MAX_NAME) {
        place = ab_locate(&reader->lexer.locator, name.start);
        return AB_PAST_LIMIT(reader->lexer.error, place, "bytes in a property's name", AB_MAX_NAME);
    }
    const char *copy = NULL;
    if (!ab_span_is_ascii(name)) {
        AB_TRY(ab_arena_string(reader->arena, name, &copy));
        name = ab_span_of(copy);
    }
    ab_shader *shader = reader->shader;
    *symbol = (ab_symbol *)ab_names_find(&shader->names, name, AB_EXACT_CASE);
    if (*symbol != NULL) {
        return AB_OK;
    }
    if (shader->symbols.count == AB_MAX_PROPERTIES) {
        place = ab_lexer_place(&reader->lexer);
        return AB_PAST_LIMIT(reader->lexer.error, place, "properties", AB_MAX_PROPERTIES);
    }
    if (copy == NULL) {
        AB_TRY(ab_arena_string(reader->arena, name, &copy));
    }
    AB_NEW(reader->arena, *symbol, ab_symbol, 1);
    (*symbol)->place = place;
    (*symbol)->property = (ab_property){.name = copy, .type = type, .texture = ""};
    ab_names_add(&shader->names, &(*symbol)->node, copy, AB_EXACT_CASE);
    AB_APPEND(shader->symbols, *symbol);
    return AB_OK;
}
