/* Reading a whole .shader file, and choosing whether its comments nest. */
#include "backend/shaderlab/scopes.h"

/* One attempt at the file. It owns its memory and its error, so that it can be dropped. */
typedef struct attempt {
    ab_arena arena;
    ab_error error;
    ab_reader reader;
    ab_result result;
} attempt;

static ab_result warn_at(ab_reader *reader, const char *at, const char *message)
{
    return at != NULL ? AB_WARN(reader, ab_locate(&reader->lexer.locator, at), "%s", message)
                      : AB_OK;
}

static ab_result warn_about_file(ab_reader *reader)
{
    const ab_lexer *lexer = &reader->lexer;
    const ab_shader *shader = reader->shader;
    AB_TRY(warn_at(reader, lexer->comments.nest ? NULL : lexer->comments.ambiguous,
                   "this comment has a /* inside it, and is taken to end at its first */"));
    AB_TRY(warn_at(reader, lexer->comments.unopened, "this */ closes no comment"));
    AB_TRY(warn_at(reader, lexer->kind != AB_TOKEN_END ? lexer->token.start : NULL,
                   "the text after the Shader's closing brace is ignored"));
    if (shader->subshader_count == 0 && shader->fallback[0] == '\0') {
        return AB_WARN(reader, shader->root.place, "the shader has no SubShader and no Fallback");
    }
    return AB_OK;
}

static ab_result read_text(ab_reader *reader, ab_span text, bool nest)
{
    ab_shader *shader = NULL;
    AB_NEW(reader->arena, shader, ab_shader, 1);
    shader->fallback = "";
    shader->root.shader = shader;
    reader->shader = shader;
    AB_TRY(
        ab_lexer_start_with(&reader->lexer, text, ab_comments_start(nest), reader->arena->error));
    AB_TRY(ab_read_shader_block(reader));
    for (ab_symbol *symbol = shader->symbols.first; symbol != NULL; symbol = symbol->next) {
        symbol->index = symbol->property.declared ? symbol->index : reader->declared++;
    }
    return warn_about_file(reader);
}

static void try_reading(attempt *self, ab_span text, ab_heap heap, bool nest)
{
    self->arena = (ab_arena){.heap = heap, .error = &self->error};
    self->reader = (ab_reader){.arena = &self->arena, .settled = text.start};
    self->result = read_text(&self->reader, text, nest);
}

static bool needs_nesting(const attempt *flat)
{
    const ab_lexer *lexer = &flat->reader.lexer;
    if (lexer->comments.ambiguous == NULL || flat->result == AB_ERROR_OUT_OF_MEMORY) {
        return false;
    }
    return flat->result != AB_OK || lexer->comments.unopened != NULL || lexer->kind != AB_TOKEN_END;
}

/* Of two errors, the later one is more likely to be the file's own. */
static bool prefers_nesting(const attempt *flat, const attempt *nested)
{
    if (nested->result == AB_OK || nested->result == AB_ERROR_OUT_OF_MEMORY) {
        return true;
    }
    return flat->result != AB_OK && nested->error.line >= flat->error.line;
}

static ab_result read_shader(ab_span text, ab_arena *arena, void **result)
{
    attempt flat;
    attempt nested;
    const attempt *chosen = &flat;
    try_reading(&flat, text, arena->heap, false);
    if (needs_nesting(&flat)) {
        try_reading(&nested, text, arena->heap, true);
        chosen = prefers_nesting(&flat, &nested) ? &nested : &flat;
        ab_arena_release(chosen == &flat ? nested.arena : flat.arena);
    }
    ab_error *error = arena->error;
    *arena = chosen->arena;
    arena->error = error;
    *result = chosen->reader.shader;
    if (chosen->result != AB_OK && error != NULL) {
        *error = chosen->error;
    }
    return chosen->result;
}

ab_result ab_shader_read(const ab_file_desc *desc, ab_shader **shader, ab_error *error)
{
    if (shader == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the shader is NULL");
    }
    void *object = NULL;
    const ab_result result =
        ab_file_read(desc, "this is not ShaderLab text: it has zero bytes; save it as UTF-8",
                     read_shader, &object, error);
    *shader = object;
    return result;
}

void ab_shader_destroy(ab_shader *shader)
{
    if (shader != NULL) {
        ab_arena_release(shader->arena);
    }
}
