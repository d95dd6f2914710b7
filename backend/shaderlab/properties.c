#include "backend/shaderlab/properties.h"

#include "backend/shaderlab/programs.h"
#include "backend/state/number.h"

static const struct {
    const char *name;
    ab_property_type type;
} types[] = {
    {"Float", AB_PROPERTY_FLOAT},
    {"Range", AB_PROPERTY_FLOAT},
    {"Int", AB_PROPERTY_FLOAT},
    {"Integer", AB_PROPERTY_INTEGER},
    {"Color", AB_PROPERTY_COLOR},
    {"Vector", AB_PROPERTY_VECTOR},
    {"2D", AB_PROPERTY_TEXTURE},
    {"Rect", AB_PROPERTY_TEXTURE},
    {"3D", AB_PROPERTY_OTHER_TEXTURE},
    {"Cube", AB_PROPERTY_OTHER_TEXTURE},
    {"2DArray", AB_PROPERTY_OTHER_TEXTURE},
    {"CubeArray", AB_PROPERTY_OTHER_TEXTURE},
    {"Any", AB_PROPERTY_OTHER_TEXTURE},
};

/* An attribute's arguments are free text, in which even a GBK character may end in a bracket. */
static ab_result skip_attribute(ab_lexer *lexer)
{
    bool in_arguments = false;
    for (const char *at = lexer->token.start; at < lexer->end; at++) {
        if (*at == '(' || *at == ')') {
            in_arguments = *at == '(';
        } else if (*at == ']' && !in_arguments) {
            return ab_lexer_resume(lexer, at + 1);
        }
    }
    const ab_place place = ab_lexer_place(lexer);
    return AB_SYNTAX(lexer, place, "this attribute is never closed: add ]");
}

/* People write +1, - 1 and 1.0f too. */
static ab_result read_number(ab_lexer *lexer, float *value)
{
    const bool negative = ab_lexer_at(lexer, '-');
    if (negative || ab_lexer_at(lexer, '+')) {
        AB_TRY(ab_lexer_next(lexer));
    }
    const ab_span token = lexer->token;
    const bool suffix = lexer->kind == AB_TOKEN_WORD && token.length > 1 &&
                        ab_number_length(token) == token.length - 1 &&
                        ab_lower(token.start[token.length - 1]) == 'f';
    if (suffix) {
        lexer->kind = AB_TOKEN_NUMBER;
        lexer->token.length--;
    }
    AB_TRY(ab_lexer_float(lexer, value));
    *value = negative ? -*value : *value;
    return suffix ? ab_lexer_next(lexer) : AB_OK;
}

/* Reads up to four numbers in parentheses. */
static ab_result read_numbers(ab_lexer *lexer, float values[4])
{
    AB_TRY(ab_lexer_expect(lexer, '('));
    AB_TRY(read_number(lexer, &values[0]));
    for (int i = 1; i < 4 && ab_lexer_at(lexer, ','); i++) {
        AB_TRY(ab_lexer_next(lexer));
        AB_TRY(read_number(lexer, &values[i]));
    }
    return ab_lexer_expect(lexer, ')');
}

static ab_result read_type(ab_lexer *lexer, ab_property_type *type)
{
    size_t found = 0;
    while (found < AB_COUNT(types) && !ab_lexer_is(lexer, types[found].name)) {
        found++;
    }
    if (found == AB_COUNT(types)) {
        return AB_EXPECTED(lexer, "a property type such as Float, Color or 2D");
    }
    *type = types[found].type;
    AB_TRY(ab_lexer_next(lexer));
    float unused[4];
    if (ab_lexer_at(lexer, '(')) {
        return read_numbers(lexer, unused); /* a Range's ends, which only the editor enforces */
    }
    if (ab_lexer_at(lexer, ',')) {
        AB_TRY(ab_lexer_next(lexer));
        return read_number(lexer, unused); /* how many of a Vector's parts the editor shows */
    }
    return AB_OK;
}

static ab_result read_default(ab_reader *reader, ab_property *property)
{
    ab_lexer *lexer = &reader->lexer;
    if (ab_type_is_number(property->type)) {
        return read_number(lexer, property->default_value);
    }
    if (!ab_type_is_texture(property->type)) {
        property->default_value[3] = 1;
        return read_numbers(lexer, property->default_value);
    }
    ab_span texture;
    AB_TRY(ab_read_string(reader, "a default texture's name in quotes", &texture));
    AB_TRY(ab_arena_string(reader->arena, texture, &property->texture));
    return ab_lexer_at(lexer, '{') ? ab_skip_block(reader) : AB_OK;
}

static ab_result read_property(ab_reader *reader, void *scope)
{
    ab_lexer *lexer = &reader->lexer;
    if (ab_at_include(lexer)) {
        return ab_read_include(reader, scope);
    }
    if (ab_lexer_at(lexer, '[')) {
        return skip_attribute(lexer);
    }
    if (ab_lexer_at(lexer, ';') || ab_lexer_at(lexer, ',')) {
        return ab_lexer_next(lexer);
    }
    if (lexer->kind != AB_TOKEN_WORD) {
        return AB_EXPECTED(lexer, "a property's name or '}'");
    }
    const ab_span name = lexer->token;
    AB_TRY(ab_lexer_next(lexer));
    if (ab_lexer_at(lexer, '{')) {
        const ab_place place = ab_locate(&lexer->locator, name.start);
        return AB_SYNTAX(lexer, place, "a closing brace is missing: Properties is still open here");
    }

    ab_property property = {.declared = true, .texture = ""};
    ab_span label;
    AB_TRY(ab_lexer_expect(lexer, '('));
    AB_TRY(ab_read_string(reader, "a label in quotes", &label));
    AB_TRY(ab_lexer_expect(lexer, ','));
    AB_TRY(read_type(lexer, &property.type));
    AB_TRY(ab_lexer_expect(lexer, ')'));
    AB_TRY(ab_lexer_expect(lexer, '='));
    AB_TRY(read_default(reader, &property));

    ab_symbol *symbol = NULL;
    AB_TRY(ab_symbol_use(reader, name, (ab_place){0, 0}, property.type, &symbol));
    if (!symbol->property.declared) {
        property.name = symbol->property.name;
        symbol->property = property;
        symbol->index = reader->declared++;
    }
    return AB_OK;
}

ab_result ab_read_properties(ab_reader *reader, ab_scope *scope)
{
    AB_TRY(ab_lexer_next(&reader->lexer));
    return ab_read_block(reader, "Properties block", read_property, scope);
}
