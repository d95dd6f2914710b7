#include "backend/shaderlab/surface.h"

enum {
    MOST_OPTIONS = 256 /* Unity has about 40 */
};

static const struct {
    const char *option;
    const char *value;
    ab_factor src;
    ab_factor dst;
} blends[] = {
    {"alpha", "fade", AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA},
    {"alpha", "blend", AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA},
    {"alpha", "premul", AB_FACTOR_ONE, AB_FACTOR_ONE_MINUS_SRC_ALPHA},
    {"decal", "blend", AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA},
    {"decal", "add", AB_FACTOR_ONE, AB_FACTOR_ONE},
};

/* Takes the current word, or gives an empty span. A fault ends the line. */
static ab_span take_word(ab_lexer *line)
{
    const ab_span word = {line->token.start, line->kind == AB_TOKEN_WORD ? line->token.length : 0};
    (void)ab_lexer_next(line);
    return word;
}

/* `alpha` and `alpha:auto` premultiply for physically based lighting, and fade for the rest. */
static ab_result choose_alpha(ab_reader *reader, ab_place place, ab_span model, ab_span *value)
{
    const bool physical = ab_span_is(model, "Standard") || ab_span_is(model, "StandardSpecular");
    *value = ab_span_of(physical ? "premul" : "fade");
    if (physical || ab_span_is(model, "Lambert") || ab_span_is(model, "BlinnPhong")) {
        return AB_OK;
    }
    const ab_excerpt name = ab_excerpt_of(model);
    return AB_WARN(reader, place,
                   "`alpha` is taken as alpha:fade; if the lighting model %s is physically based, "
                   "write alpha:premul",
                   name.text);
}

static ab_result read_option(ab_reader *reader, ab_lexer *line, ab_span model, ab_surface *surface)
{
    const ab_span option = take_word(line);
    ab_span value = ab_span_of("auto");
    if (ab_lexer_at(line, ':')) {
        take_word(line);
        value = take_word(line);
    }
    if (ab_span_is(option, "alphatest") && value.length > 0) {
        ab_symbol *cutoff = NULL;
        AB_TRY(ab_symbol_use(reader, value, surface->place, AB_PROPERTY_FLOAT, &cutoff));
        surface->cutoff = cutoff;
    }
    if (ab_span_is(option, "alpha") && ab_span_is(value, "auto")) {
        AB_TRY(choose_alpha(reader, surface->place, model, &value));
    }
    for (size_t i = 0; i < AB_COUNT(blends); i++) {
        if (ab_span_is(option, blends[i].option) && ab_span_is(value, blends[i].value)) {
            surface->blend = true;
            surface->src = blends[i].src;
            surface->dst = blends[i].dst;
            surface->keep_alpha = ab_span_is(option, "alpha");
        }
    }
    return AB_OK;
}

/* `text` follows a # up to the end of its line. */
static ab_result read_directive(ab_reader *reader, ab_span text, ab_scope *scope)
{
    ab_lexer line;
    (void)ab_lexer_start(&line, text, NULL);
    if (!ab_span_is(take_word(&line), "pragma") || !ab_span_is(take_word(&line), "surface")) {
        return AB_OK;
    }
    ab_surface *surface = NULL;
    AB_NEW(reader->arena, surface, ab_surface, 1);
    surface->place = ab_locate(&reader->lexer.locator, text.start - 1);
    scope->surface = surface;
    take_word(&line);
    const ab_span model = take_word(&line);
    for (int i = 0; i < MOST_OPTIONS && line.kind != AB_TOKEN_END; i++) {
        AB_TRY(read_option(reader, &line, model, surface));
    }
    return AB_OK;
}

ab_result ab_find_surface(ab_reader *reader, ab_span code, ab_scope *scope)
{
    const char *end = code.start + code.length;
    const char *plain = code.start; /* the end of the last directive that was read */
    for (const char *at = code.start; at != NULL && end - at >= 2 && scope->surface == NULL;) {
        if (*at == '#' && at >= plain) {
            plain = ab_line_end(at++, end);
            AB_TRY(read_directive(reader, (ab_span){at, (size_t)(plain - at)}, scope));
        } else if (*at == '/' && at[1] == '/') {
            at = ab_line_end(at, end);
        } else if (*at == '/' && at[1] == '*') {
            at = ab_comment_end(&(ab_comments){0}, at, end);
        } else {
            at++;
        }
    }
    return AB_OK;
}
