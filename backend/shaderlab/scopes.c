#include "backend/shaderlab/scopes.h"

#include "backend/shaderlab/fixed.h"
#include "backend/shaderlab/programs.h"
#include "backend/shaderlab/properties.h"
#include "backend/shaderlab/tags.h"

static const char *const scope_names[] = {[AB_SCOPE_SHADER] = "Shader",
                                          [AB_SCOPE_CATEGORY] = "Category",
                                          [AB_SCOPE_SUBSHADER] = "SubShader",
                                          [AB_SCOPE_PASS] = "Pass"};

static ab_result read_item(ab_reader *reader, void *context);

static ab_result fail_misplaced(ab_reader *reader, const ab_scope *scope, bool too_deep)
{
    const ab_place place = ab_lexer_place(&reader->lexer);
    const ab_excerpt word = ab_excerpt_of(reader->lexer.token);
    if (too_deep) {
        return AB_SYNTAX(&reader->lexer, place,
                         "a closing brace is missing: %s cannot stand inside the %s of line %u",
                         word.text, scope_names[scope->kind], (unsigned)scope->place.line);
    }
    return AB_SYNTAX(&reader->lexer, place,
                     "%s must stand inside a SubShader; is there a closing brace too many?",
                     word.text);
}

/* Adds a child for the current token. */
static ab_result add_scope(ab_reader *reader, ab_scope *parent, ab_scope_kind kind,
                           ab_scope **added)
{
    const bool pass = kind == AB_SCOPE_PASS;
    if (pass ? parent->kind != AB_SCOPE_SUBSHADER : parent->kind > AB_SCOPE_CATEGORY) {
        return fail_misplaced(reader, parent, parent->kind > AB_SCOPE_CATEGORY);
    }
    const ab_place place = ab_lexer_place(&reader->lexer);
    if (++reader->scopes > AB_MAX_SCOPES) {
        return AB_PAST_LIMIT(reader->lexer.error, place, "passes, SubShaders and Categories",
                             AB_MAX_SCOPES);
    }
    ab_scope *scope = NULL;
    AB_NEW(reader->arena, scope, ab_scope, 1);
    *scope = (ab_scope){
        .parent = parent, .shader = reader->shader, .kind = kind, .place = place, .name = ""};
    AB_APPEND(parent->children, scope);
    reader->shader->subshader_count += kind == AB_SCOPE_SUBSHADER;
    *added = scope;
    return AB_OK;
}

static ab_result read_scope(ab_reader *reader, ab_scope *parent)
{
    ab_scope_kind kind = AB_SCOPE_CATEGORY;
    while (kind < AB_SCOPE_PASS && !ab_lexer_is(&reader->lexer, scope_names[kind])) {
        kind++;
    }
    ab_scope *scope = NULL;
    AB_TRY(add_scope(reader, parent, kind, &scope));
    AB_TRY(ab_lexer_next(&reader->lexer));
    return ab_read_block(reader, scope_names[kind], read_item, scope);
}

static ab_result read_quoted(ab_reader *reader, const char **string)
{
    ab_span content;
    AB_TRY(ab_read_string(reader, "a name in quotes", &content));
    return ab_arena_string(reader->arena, content, string);
}

static ab_result read_name(ab_reader *reader, ab_scope *scope)
{
    const char *name = NULL;
    AB_TRY(ab_lexer_next(&reader->lexer));
    return read_quoted(reader, scope->kind == AB_SCOPE_PASS ? &scope->name : &name);
}

static ab_result read_use_pass(ab_reader *reader, ab_scope *parent)
{
    ab_scope *pass = NULL;
    AB_TRY(add_scope(reader, parent, AB_SCOPE_PASS, &pass));
    pass->pass_kind = AB_PASS_USE;
    return read_name(reader, pass);
}

static ab_result read_grab_item(ab_reader *reader, void *context)
{
    ab_scope *pass = context;
    if (reader->lexer.kind == AB_TOKEN_STRING) {
        return read_quoted(reader, &pass->name);
    }
    ab_span unused;
    if (ab_lexer_is(&reader->lexer, "Name")) {
        AB_TRY(ab_lexer_next(&reader->lexer));
        return ab_read_string(reader, "a name in quotes", &unused);
    }
    return read_item(reader, pass);
}

static ab_result read_grab_pass(ab_reader *reader, ab_scope *parent)
{
    ab_scope *pass = NULL;
    AB_TRY(add_scope(reader, parent, AB_SCOPE_PASS, &pass));
    pass->pass_kind = AB_PASS_GRAB;
    AB_TRY(ab_lexer_next(&reader->lexer));
    return ab_read_block(reader, "GrabPass", read_grab_item, pass);
}

/* Cg or HLSL straight inside a SubShader is a surface shader, which stands for passes. */
static ab_result read_hlsl_program(ab_reader *reader, ab_scope *scope)
{
    if (scope->kind == AB_SCOPE_SUBSHADER) {
        AB_TRY(add_scope(reader, scope, AB_SCOPE_PASS, &scope));
        scope->pass_kind = AB_PASS_SURFACE;
    }
    return ab_read_program(reader, scope);
}

static ab_result read_fallback(ab_reader *reader, ab_scope *scope)
{
    (void)scope;
    AB_TRY(ab_lexer_next(&reader->lexer));
    if (ab_lexer_is(&reader->lexer, "Off")) {
        reader->shader->fallback = "";
        return ab_lexer_next(&reader->lexer);
    }
    return read_quoted(reader, &reader->shader->fallback);
}

static ab_result read_statement(ab_reader *reader, ab_scope *scope)
{
    ab_command command;
    AB_TRY(ab_count_command(reader));
    AB_TRY(ab_command_read(&reader->lexer, AB_DIALECT_SHADERLAB, &command));
    ab_statement *statement = NULL;
    AB_NEW(reader->arena, statement, ab_statement, 1);
    *statement = (ab_statement){.kind = command.kind,
                                .target = command.target,
                                .place = command.place,
                                .count = command.count};
    AB_NEW(reader->arena, statement->arguments, ab_scalar, command.count);
    for (size_t i = 0; i < command.count; i++) {
        const ab_argument *argument = &command.arguments[i];
        ab_symbol *symbol = NULL;
        if (argument->property.length > 0) {
            AB_TRY(ab_symbol_use(reader, argument->property, argument->place, AB_PROPERTY_FLOAT,
                                 &symbol));
        }
        statement->arguments[i] = (ab_scalar){symbol, argument->place, (float)argument->value};
    }
    AB_APPEND(scope->statements, statement);
    return AB_OK;
}

static const struct {
    const char *name;
    ab_result (*read)(ab_reader *reader, ab_scope *scope);
} commands[] = {
    {"Pass", read_scope},
    {"SubShader", read_scope},
    {"Category", read_scope},
    {"UsePass", read_use_pass},
    {"GrabPass", read_grab_pass},
    {"Name", read_name},
    {"Tags", ab_read_tags},
    {"Properties", ab_read_properties},
    {"Fallback", read_fallback},
    {"CGPROGRAM", read_hlsl_program},
    {"HLSLPROGRAM", read_hlsl_program},
    {"GLSLPROGRAM", ab_read_program},
    {"CGINCLUDE", ab_read_include},
    {"HLSLINCLUDE", ab_read_include},
    {"GLSLINCLUDE", ab_read_include},
    {"SetTexture", ab_read_drawing_command},
    {"Color", ab_read_drawing_command},
    {"AlphaTest", ab_read_drawing_command},
    {"Lighting", ab_read_lighting},
    {"Fog", ab_read_fog},
    {"BindChannels", ab_read_bind_channels},
    {"ColorMaterial", ab_read_color_material},
};

/* Commands that have no bearing on blending, and the words that they take. They are listed so that
 * a misspelt Blend is noticed. */
static const char *const skipped_words[] = {
    "Cull",
    "Off",
    "On",
    "Back",
    "Front",
    "ZTest",
    "Always",
    "LEqual",
    "Less",
    "Greater",
    "GEqual",
    "Equal",
    "NotEqual",
    "Never",
    "Disabled",
    "True",
    "False",
    "Stencil",
    "Offset",
    "LOD",
    "ZClip",
    "Conservative",
    "Material",
    "SeparateSpecular",
    "CustomEditor",
    "Dependency",
    "CustomEditorForRenderPipeline",
    "PackageRequirements",
    "GpuProgramID",
};

static ab_result warn_unknown(ab_reader *reader)
{
    if (reader->shader->warnings.count > AB_MAX_WARNINGS) {
        return AB_OK;
    }
    ab_speller speller = {.word = reader->lexer.token};
    for (int kind = 0; kind <= AB_COMMAND_ZWRITE; kind++) {
        ab_speller_offer(&speller, ab_command_name((ab_command_kind)kind));
    }
    for (size_t i = 0; i < AB_COUNT(commands); i++) {
        ab_speller_offer(&speller, commands[i].name);
    }
    const ab_place place = ab_lexer_place(&reader->lexer);
    const ab_excerpt word = ab_excerpt_of(reader->lexer.token);
    if (speller.best == NULL) {
        return AB_WARN(reader, place, "the unknown word '%s' is skipped", word.text);
    }
    return AB_WARN(reader, place, "the unknown word '%s' is skipped; did you mean %s?", word.text,
                   speller.best);
}

static ab_result read_word(ab_reader *reader, ab_scope *scope)
{
    ab_lexer *lexer = &reader->lexer;
    if (ab_command_find(lexer, AB_DIALECT_SHADERLAB) != AB_COMMAND_NONE) {
        return read_statement(reader, scope);
    }
    for (size_t i = 0; i < AB_COUNT(commands); i++) {
        if (ab_lexer_is(lexer, commands[i].name)) {
            return commands[i].read(reader, scope);
        }
    }
    for (size_t i = 0; i < AB_COUNT(skipped_words); i++) {
        if (ab_lexer_is(lexer, skipped_words[i])) {
            return ab_lexer_next(lexer);
        }
    }
    if (ab_lexer_is(lexer, "Program")) {
        scope->language = AB_LANGUAGE_HLSL; /* a block that Unity has compiled */
        return ab_lexer_next(lexer);
    }
    AB_TRY(warn_unknown(reader));
    return ab_lexer_next(lexer);
}

static ab_result read_item(ab_reader *reader, void *context)
{
    ab_lexer *lexer = &reader->lexer;
    if (lexer->kind == AB_TOKEN_WORD) {
        return read_word(reader, context);
    }
    if (ab_lexer_at(lexer, '{')) {
        return ab_skip_block(reader);
    }
    ab_argument unused;
    return ab_lexer_at(lexer, '[') ? ab_read_property(lexer, &unused) : ab_lexer_next(lexer);
}

ab_result ab_read_shader_block(ab_reader *reader)
{
    ab_lexer *lexer = &reader->lexer;
    ab_scope *root = &reader->shader->root;
    while (ab_at_include(lexer)) {
        AB_TRY(ab_read_include(reader, root));
    }
    if (!ab_lexer_is(lexer, "Shader")) {
        return AB_EXPECTED(lexer, "the word Shader, with which a .shader file starts");
    }
    root->place = ab_lexer_place(lexer);
    AB_TRY(ab_lexer_next(lexer));
    AB_TRY(read_quoted(reader, &root->name));
    return ab_read_block(reader, "Shader", read_item, root);
}
