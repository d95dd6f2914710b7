/* Creating and destroying an ab_pass_source. */
#include "backend/shaderlab/source_fixed.h"
#include "backend/shaderlab/source_program.h"

typedef struct owned_source {
    ab_pass_source source; /* first, so that the caller's pointer is this one */
    ab_arena arena;
} owned_source;

static const ab_location attributes[] = {{"a_position", 0}, {"a_uv", 1}, {"a_color", 2}, {NULL, 0}};

static ab_result check_version(int32_t glsl, bool es, ab_error *error)
{
    static const int32_t es_versions[] = {100, 300, 310, 320, 0};
    static const int32_t desktop_versions[] = {110, 120, 130, 140, 150, 330, 400,
                                               410, 420, 430, 440, 450, 460, 0};
    for (const int32_t *at = es ? es_versions : desktop_versions; *at != 0; at++) {
        if (*at == glsl) {
            return AB_OK;
        }
    }
    return AB_FAIL(error, AB_ERROR_ARGUMENT, "%d is not a version of %s", (int)glsl,
                   es ? "GLSL ES, such as 100 or 300" : "desktop GLSL, such as 120 or 330");
}

static ab_result check_language(const ab_pass *pass, ab_error *error)
{
    if (pass->language == AB_LANGUAGE_FIXED_FUNCTION || pass->language == AB_LANGUAGE_GLSL) {
        return AB_OK;
    }
    const ab_place place = pass->body->place;
    return AB_FAIL_AT(
        error, AB_ERROR_UNSUPPORTED_SHADER, place.line, place.column, "%s",
        pass->kind == AB_PASS_USE
            ? "UsePass has no program: read the shader that it names, and use its pass"
        : pass->kind == AB_PASS_GRAB
            ? "GrabPass copies the screen and draws nothing"
            : "Cg and HLSL are not compiled: use this pass's state with your own GLSL");
}

static ab_result keep_text(ab_source_writer *writer, const ab_text *text, const char **string)
{
    if (text->failed) {
        return AB_FAIL_MEMORY(writer->error, "a pass's GLSL");
    }
    return ab_arena_string(&writer->arena, (ab_span){text->buffer.data, text->length}, string);
}

static ab_result write_source(ab_source_writer *writer, ab_language language,
                              ab_pass_source **source)
{
    AB_TRY(language == AB_LANGUAGE_GLSL ? ab_write_glsl_program(writer)
                                        : ab_write_fixed_function(writer));
    owned_source *owned = NULL;
    const ab_pass_uniform **list = NULL;
    AB_NEW(&writer->arena, owned, owned_source, 1);
    AB_NEW(&writer->arena, list, const ab_pass_uniform *, writer->uniforms.count);
    owned->source = (ab_pass_source){
        .attributes = attributes, .uniforms = list, .uniform_count = writer->uniforms.count};
    for (const ab_uniform_item *at = writer->uniforms.first; at != NULL; at = at->next) {
        *list++ = &at->uniform;
    }
    AB_TRY(keep_text(writer, &writer->vertex, &owned->source.vertex));
    AB_TRY(keep_text(writer, &writer->fragment, &owned->source.fragment));
    owned->arena = writer->arena;
    owned->arena.error = NULL;
    *source = &owned->source;
    return AB_OK;
}

ab_result ab_pass_source_create(const ab_pass_source_desc *desc, ab_pass_source **source,
                                ab_error *error)
{
    if (source == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the source is NULL");
    }
    *source = NULL;
    if (desc == NULL || desc->pass == NULL || desc->pass->body == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the descriptor needs a pass of a resolved shader");
    }
    AB_TRY(ab_check_reserved(desc->reserved, sizeof desc->reserved, "ab_pass_source_desc", error));
    const int32_t glsl = desc->glsl != 0 ? desc->glsl : desc->es ? 100 : 110;
    AB_TRY(check_version(glsl, desc->es, error));
    if (desc->targets > AB_MAX_TARGETS) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "`targets` is %u; there are at most %d",
                       (unsigned)desc->targets, AB_MAX_TARGETS);
    }
    AB_TRY(check_language(desc->pass, error));

    ab_error_clear(error);
    const ab_heap *heap = &desc->pass->body->shader->arena.heap;
    ab_source_writer writer = {.pass = desc->pass->body,
                               .glsl = glsl,
                               .es = desc->es,
                               .targets = desc->targets > 0 ? desc->targets : 1,
                               .error = error,
                               .arena = {.heap = *heap, .error = error},
                               .vertex = {.heap = heap},
                               .fragment = {.heap = heap}};
    const ab_result result = write_source(&writer, desc->pass->language, source);
    ab_buffer_release(heap, &writer.vertex.buffer);
    ab_buffer_release(heap, &writer.fragment.buffer);
    if (result != AB_OK) {
        ab_arena_release(writer.arena);
    }
    return result;
}

void ab_pass_source_destroy(ab_pass_source *source)
{
    if (source != NULL) {
        ab_arena_release(((owned_source *)source)->arena);
    }
}
