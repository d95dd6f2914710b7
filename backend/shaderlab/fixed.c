#include "backend/shaderlab/fixed.h"

static ab_result read_symbol(ab_reader *reader, ab_property_type type, const ab_symbol **symbol)
{
    ab_argument argument;
    ab_symbol *found = NULL;
    AB_TRY(ab_read_property(&reader->lexer, &argument));
    AB_TRY(ab_symbol_use(reader, argument.property, argument.place, type, &found));
    *symbol = found;
    return AB_OK;
}

static ab_result read_scalar(ab_reader *reader, ab_scalar *scalar)
{
    scalar->place = ab_lexer_place(&reader->lexer);
    return ab_lexer_at(&reader->lexer, '[')
               ? read_symbol(reader, AB_PROPERTY_FLOAT, &scalar->symbol)
               : ab_lexer_float(&reader->lexer, &scalar->literal);
}

/* `[_Color]`, or three or four scalars in parentheses. */
static ab_result read_color_value(ab_reader *reader, ab_color *color)
{
    ab_lexer *lexer = &reader->lexer;
    *color = (ab_color){.parts[3].literal = 1};
    color->parts[0].place = ab_lexer_place(lexer);
    if (ab_lexer_at(lexer, '[')) {
        return read_symbol(reader, AB_PROPERTY_COLOR, &color->symbol);
    }
    for (int i = 0; i < 3 || (i == 3 && ab_lexer_at(lexer, ',')); i++) {
        AB_TRY(ab_lexer_expect(lexer, i == 0 ? '(' : ','));
        AB_TRY(read_scalar(reader, &color->parts[i]));
    }
    return ab_lexer_expect(lexer, ')');
}

/* Steps over a word or a symbol if it is the current token. */
static ab_result accept(ab_lexer *lexer, const char *text, bool *found)
{
    *found = lexer->kind != AB_TOKEN_STRING && ab_span_is(lexer->token, text);
    return *found ? ab_lexer_next(lexer) : AB_OK;
}

/* [one -] texture|previous|primary|constant [alpha] */
static ab_result read_term(ab_lexer *lexer, ab_term *term)
{
    static const char *const sources[] = {[AB_TERM_TEXTURE] = "texture",
                                          [AB_TERM_PREVIOUS] = "previous",
                                          [AB_TERM_PRIMARY] = "primary",
                                          [AB_TERM_CONSTANT] = "constant"};
    AB_TRY(accept(lexer, "one", &term->one_minus));
    if (term->one_minus) {
        AB_TRY(ab_lexer_expect(lexer, '-'));
    }
    for (size_t i = 0; i < AB_COUNT(sources); i++) {
        if (ab_lexer_is(lexer, sources[i])) {
            term->source = (ab_term_source)i;
            AB_TRY(ab_lexer_next(lexer));
            return accept(lexer, "alpha", &term->alpha);
        }
    }
    return AB_EXPECTED(lexer, "texture, previous, primary or constant");
}

/* Reads an optional `+ term`, `+- term` or `- term`, which follows a term or a product. */
static ab_result read_sum(ab_lexer *lexer, ab_formula *formula)
{
    const bool product = formula->combiner == AB_COMBINE_MULTIPLY;
    bool plus = false;
    bool minus = false;
    AB_TRY(accept(lexer, "+", &plus));
    AB_TRY(accept(lexer, "-", &minus));
    if (plus && minus) {
        formula->combiner = product ? AB_COMBINE_MULTIPLY_ADD_SIGNED : AB_COMBINE_ADD_SIGNED;
    } else if (plus) {
        formula->combiner = product ? AB_COMBINE_MULTIPLY_ADD : AB_COMBINE_ADD;
    } else if (minus) {
        formula->combiner = product ? AB_COMBINE_MULTIPLY_SUBTRACT : AB_COMBINE_SUBTRACT;
    }
    return plus || minus ? read_term(lexer, &formula->terms[product ? 2 : 1]) : AB_OK;
}

static ab_result read_formula(ab_lexer *lexer, ab_formula *formula)
{
    *formula = (ab_formula){0};
    AB_TRY(read_term(lexer, &formula->terms[0]));
    if (ab_lexer_is(lexer, "lerp")) {
        formula->combiner = AB_COMBINE_LERP;
        AB_TRY(ab_lexer_next(lexer));
        AB_TRY(ab_lexer_expect(lexer, '('));
        AB_TRY(read_term(lexer, &formula->terms[1]));
        AB_TRY(ab_lexer_expect(lexer, ')'));
        AB_TRY(read_term(lexer, &formula->terms[2]));
    } else {
        if (ab_lexer_at(lexer, '*')) {
            formula->combiner = AB_COMBINE_MULTIPLY;
            AB_TRY(ab_lexer_next(lexer));
            AB_TRY(read_term(lexer, &formula->terms[1]));
        }
        AB_TRY(read_sum(lexer, formula));
    }
    formula->doublings = ab_lexer_is(lexer, "Double") ? 1 : ab_lexer_is(lexer, "Quad") ? 2 : 0;
    return formula->doublings > 0 ? ab_lexer_next(lexer) : AB_OK;
}

static ab_result read_stage_item(ab_reader *reader, void *context)
{
    ab_stage *stage = context;
    ab_lexer *lexer = &reader->lexer;
    AB_TRY(ab_count_command(reader));
    if (ab_lexer_is(lexer, "constantColor")) {
        AB_TRY(ab_lexer_next(lexer));
        return read_color_value(reader, &stage->constant);
    }
    if (!ab_lexer_is(lexer, "combine")) {
        return AB_EXPECTED(lexer, "combine, constantColor or '}'");
    }
    AB_TRY(ab_lexer_next(lexer));
    AB_TRY(read_formula(lexer, &stage->color));
    AB_TRY(accept(lexer, ",", &stage->separate_alpha));
    return stage->separate_alpha ? read_formula(lexer, &stage->alpha) : AB_OK;
}

static ab_result read_set_texture(ab_reader *reader, ab_scope *scope)
{
    ab_stage stage = {.place = ab_lexer_place(&reader->lexer)};
    AB_TRY(ab_lexer_next(&reader->lexer));
    AB_TRY(read_symbol(reader, AB_PROPERTY_TEXTURE, &stage.texture));
    if (ab_lexer_at(&reader->lexer, '{')) {
        AB_TRY(ab_read_block(reader, "SetTexture block", read_stage_item, &stage));
    }
    /* One stage too many is kept, for the message when the pass is drawn. */
    if (scope->fixed.stages.count <= AB_MAX_STAGES) {
        ab_stage *kept = NULL;
        AB_NEW(reader->arena, kept, ab_stage, 1);
        *kept = stage;
        AB_APPEND(scope->fixed.stages, kept);
    }
    return AB_OK;
}

static ab_result read_color(ab_reader *reader, ab_scope *scope)
{
    ab_color *color = NULL;
    AB_NEW(reader->arena, color, ab_color, 1);
    scope->fixed.color = color;
    AB_TRY(ab_lexer_next(&reader->lexer));
    return read_color_value(reader, color);
}

static ab_result read_alpha_test(ab_reader *reader, ab_scope *scope)
{
    static const struct {
        const char *name;
        const char *comparison;
    } tests[] = {{"Off", NULL},    {"Always", NULL}, {"Never", NULL},
                 {"Greater", ">"}, {"GEqual", ">="}, {"Less", "<"},
                 {"LEqual", "<="}, {"Equal", "=="},  {"NotEqual", "!="}};
    ab_lexer *lexer = &reader->lexer;
    ab_alpha_test *test = NULL;
    AB_NEW(reader->arena, test, ab_alpha_test, 1);
    scope->fixed.alpha_test = test;
    AB_TRY(ab_lexer_next(lexer));
    for (size_t i = 0; i < AB_COUNT(tests); i++) {
        if (ab_lexer_is(lexer, tests[i].name)) {
            test->comparison = tests[i].comparison;
            test->never = ab_lexer_is(lexer, "Never");
            AB_TRY(ab_lexer_next(lexer));
            const bool has_value = lexer->kind == AB_TOKEN_NUMBER || ab_lexer_at(lexer, '[');
            return has_value || test->comparison != NULL ? read_scalar(reader, &test->reference)
                                                         : AB_OK;
        }
    }
    return AB_EXPECTED(lexer, "Off, or a comparison such as Greater");
}

static ab_result keep_fault(ab_reader *reader, ab_scope *scope, const ab_error *fault)
{
    const ab_place place = {fault->line, fault->column};
    if (scope->fixed.fault == NULL) {
        ab_warning *kept = NULL;
        AB_NEW(reader->arena, kept, ab_warning, 1);
        *kept = (ab_warning){.line = place.line, .column = place.column};
        scope->fixed.fault = kept;
        AB_TRY(ab_arena_string(reader->arena, ab_span_of(fault->message), &kept->message));
    }
    return AB_WARN(reader, place, AB_LEGACY_FAULT, fault->message);
}

/* A command that cannot be read, such as one with the dot3 or matrix that Unity 5 dropped, stops
 * the pass from being drawn. Its blend state is still of use, so the file is not refused. */
ab_result ab_read_drawing_command(ab_reader *reader, ab_scope *scope)
{
    AB_TRY(ab_count_command(reader));
    /* Going back after a fault must not undo the counting of lines, or that would be repeated. */
    (void)ab_lexer_place(&reader->lexer);
    const ab_reader before = *reader;
    ab_error fault;
    reader->lexer.error = &fault;
    const ab_result result = ab_lexer_is(&before.lexer, "SetTexture")
                                 ? read_set_texture(reader, scope)
                             : ab_lexer_is(&before.lexer, "Color") ? read_color(reader, scope)
                                                                   : read_alpha_test(reader, scope);
    reader->lexer.error = before.lexer.error;
    if (result == AB_OK || result == AB_ERROR_OUT_OF_MEMORY) {
        return result;
    }
    if (result != AB_ERROR_SYNTAX) {
        return AB_FAIL_AT(before.lexer.error, result, fault.line, fault.column, "%s",
                          fault.message);
    }
    reader->lexer = before.lexer;
    reader->depth = before.depth;
    AB_TRY(keep_fault(reader, scope, &fault));
    return ab_lexer_next(&reader->lexer);
}

static ab_result read_switch(ab_lexer *lexer, ab_switch *value)
{
    AB_TRY(ab_lexer_next(lexer));
    *value = ab_lexer_is(lexer, "Off") || ab_lexer_is(lexer, "False") ? AB_OFF : AB_ON;
    return lexer->kind == AB_TOKEN_WORD ? ab_lexer_next(lexer) : AB_OK;
}

ab_result ab_read_lighting(ab_reader *reader, ab_scope *scope)
{
    return read_switch(&reader->lexer, &scope->fixed.lighting);
}

static ab_result read_fog_item(ab_reader *reader, void *fog)
{
    ab_lexer *lexer = &reader->lexer;
    return ab_lexer_is(lexer, "Mode") ? read_switch(lexer, fog) : ab_lexer_next(lexer);
}

ab_result ab_read_fog(ab_reader *reader, ab_scope *scope)
{
    AB_TRY(ab_lexer_next(&reader->lexer));
    return ab_read_block(reader, "Fog block", read_fog_item, &scope->fixed.fog);
}

static ab_result read_channel_item(ab_reader *reader, void *context)
{
    ab_fixed *fixed = context;
    fixed->vertex_color = fixed->vertex_color || ab_span_is(reader->lexer.token, "\"Color\"");
    return ab_lexer_next(&reader->lexer);
}

ab_result ab_read_bind_channels(ab_reader *reader, ab_scope *scope)
{
    AB_TRY(ab_lexer_next(&reader->lexer));
    return ab_read_block(reader, "BindChannels block", read_channel_item, &scope->fixed);
}

ab_result ab_read_color_material(ab_reader *reader, ab_scope *scope)
{
    ab_switch used = AB_INHERITED;
    AB_TRY(read_switch(&reader->lexer, &used));
    scope->fixed.vertex_color = scope->fixed.vertex_color || used == AB_ON;
    return AB_OK;
}
