/* Properties by name. */
#include "backend/shaderlab/reader.h"

const ab_symbol *ab_symbol_find(const ab_shader *shader, ab_span name)
{
    return (const ab_symbol *)ab_names_find(&shader->names, name, AB_EXACT_CASE);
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
