#include "backend/shaderlab/tags.h"

#include "backend/state/number.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *name;
    int32_t queue;
} queues[] = {
    {"Background", 1000},  {"Geometry", AB_QUEUE_GEOMETRY},
    {"AlphaTest", 2450},   {"GeometryLast", AB_QUEUE_LAST_OPAQUE},
    {"Transparent", 3000}, {"Overlay", 4000},
};

enum {
    LARGEST_QUEUE_NUMBER = 1000000 /* Unity's own queues end at 5000 */
};

/* Reads `Name`, `Name+N`, `Name-N` or `N`; false for anything else. */
static bool evaluate_queue(ab_span value, float *queue)
{
    ab_lexer lexer;
    bool good = ab_lexer_start(&lexer, value, NULL) == AB_OK;
    bool named = false;
    for (size_t i = 0; i < AB_COUNT(queues) && !named; i++) {
        named = ab_lexer_is(&lexer, queues[i].name);
        *queue = named ? (float)queues[i].queue : 0;
    }
    good = good && (!named || ab_lexer_next(&lexer) == AB_OK);
    if (named && lexer.kind == AB_TOKEN_END) {
        return good;
    }
    const float sign = ab_lexer_at(&lexer, '-') ? -1 : 1;
    if (ab_lexer_at(&lexer, '-') || ab_lexer_at(&lexer, '+')) {
        good = good && ab_lexer_next(&lexer) == AB_OK;
    }
    if (!good || lexer.kind != AB_TOKEN_NUMBER) {
        return false;
    }
    *queue += sign * ab_number_value(lexer.token);
    return floorf(*queue) == *queue && ab_lexer_next(&lexer) == AB_OK && lexer.kind == AB_TOKEN_END;
}

static ab_result set_queue(ab_reader *reader, ab_scope *scope, ab_place place, ab_span value)
{
    if (scope->kind == AB_SCOPE_PASS) {
        return AB_WARN(reader, place, "a Queue tag in a Pass is ignored: move it to the SubShader");
    }
    const ab_excerpt text = ab_excerpt_of(value);
    float queue = 0;
    scope->has_queue = true;
    if (!evaluate_queue(value, &queue)) {
        scope->queue = AB_QUEUE_GEOMETRY;
        return AB_WARN(reader, place,
                       "unknown queue '%s', so Geometry is used; the names are Background, "
                       "Geometry, AlphaTest, Transparent and Overlay, with +N or -N",
                       text.text);
    }
    if (fabsf(queue) > LARGEST_QUEUE_NUMBER) {
        return AB_SYNTAX(&reader->lexer, place, "the queue '%s' overflows: queues end at 5000",
                         text.text);
    }
    scope->queue = (int32_t)queue;
    return AB_OK;
}

/* Whether the current token goes on with a bare text that ends at `end`, as in `Overlay + 1`. */
static bool continues_bare_text(const ab_lexer *lexer, const char *end)
{
    if (lexer->kind == AB_TOKEN_END || lexer->kind == AB_TOKEN_STRING) {
        return false;
    }
    const char first = lexer->token.start[0];
    if (first == '+' || first == '-') {
        return true;
    }
    if (lexer->kind == AB_TOKEN_NUMBER && (end[-1] == '+' || end[-1] == '-')) {
        return true;
    }
    return lexer->token.start == end && strchr("{}=,;", first) == NULL;
}

/* A tag's key or value, with or without quotes. */
static ab_result read_tag_text(ab_reader *reader, const char *what, ab_span *text)
{
    ab_lexer *lexer = &reader->lexer;
    if (lexer->kind != AB_TOKEN_WORD && lexer->kind != AB_TOKEN_NUMBER) {
        return ab_read_string(reader, what, text);
    }
    if (ab_lexer_at_curly_quote(lexer)) {
        return AB_EXPECTED(lexer, what);
    }
    text->start = lexer->token.start;
    do {
        text->length = (size_t)(lexer->token.start - text->start) + lexer->token.length;
        AB_TRY(ab_lexer_next(lexer));
    } while (continues_bare_text(lexer, text->start + text->length));
    return AB_OK;
}

static ab_result read_tag(ab_reader *reader, void *context)
{
    ab_scope *scope = context;
    ab_lexer *lexer = &reader->lexer;
    if (ab_lexer_at(lexer, ',') || ab_lexer_at(lexer, ';')) {
        return ab_lexer_next(lexer);
    }
    ab_span key;
    ab_span value;
    const ab_place place = ab_lexer_place(lexer);
    AB_TRY(read_tag_text(reader, "a tag's key or '}'", &key));
    AB_TRY(ab_count_command(reader));
    AB_TRY(ab_lexer_expect(lexer, '='));
    AB_TRY(read_tag_text(reader, "a tag's value", &value));
    key = ab_span_trim(key);
    if (ab_span_is(key, "Queue")) {
        AB_TRY(set_queue(reader, scope, place, value));
    }
    return ab_tag_set(reader->arena, &scope->tags, place, key, value);
}

ab_result ab_read_tags(ab_reader *reader, ab_scope *scope)
{
    AB_TRY(ab_lexer_next(&reader->lexer));
    return ab_read_block(reader, "Tags block", read_tag, scope);
}
