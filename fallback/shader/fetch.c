#include "fallback/shader/fetch.h"

#include "fallback/shader/declarations.h"
#include "fallback/shader/demote.h"
#include "fallback/shader/names.h"

#define EXTENSION "GL_EXT_shader_framebuffer_fetch"

/* Each goes further than the one before. */
typedef enum form {
    FORM_NATIVE,
    FORM_WITHOUT_DIRECTIVE,
    FORM_LOWERED
} form;

typedef struct lowering {
    ab_glsl glsl; /* the `inout` keywords of outputs are `chosen` */
    ab_glsl_version version;
    ab_fetch_options options;
    form form;
} lowering;

static const char *edit_token(const ab_glsl *glsl, uint32_t at, const void *user)
{
    const lowering *self = user;
    const ab_glsl_token *token = &glsl->tokens[at];
    const uint32_t directive = token->kind == AB_GLSL_EXTENSION ? at : token->directive;
    if (glsl->tokens[directive].kind == AB_GLSL_EXTENSION) {
        const bool dropped = self->form != FORM_NATIVE && token->kind != AB_GLSL_LINE_END &&
                             ab_glsl_is(glsl, directive + 2, EXTENSION);
        return dropped ? "" : NULL;
    }
    if (self->options.define_macro && ab_glsl_is(glsl, at, EXTENSION)) {
        return ab_edit_defined_macro(glsl, at);
    }
    if (self->form == FORM_LOWERED && ab_glsl_is(glsl, at, "gl_LastFragData")) {
        return ab_glsl_is(glsl, at - 1, "vec4") ? "ab_last_redeclared" : AB_LAST_DATA;
    }
    return self->form == FORM_LOWERED && token->chosen ? "  out" : NULL;
}

static bool choose_outputs_once(ab_glsl *glsl)
{
    bool changed = false;
    for (uint32_t at = glsl->count - 1; at > 0; at--) {
        ab_glsl_token *token = &glsl->tokens[at];
        ab_symbol *symbol = ab_glsl_symbol(glsl, at);
        const uint32_t macro = ab_glsl_symbol(glsl, ab_glsl_macro(glsl, at))->marks;
        if ((token->marks & AB_MARK_OUTER) == 0 || (symbol->marks & AB_GIVES_INOUT) == 0 ||
            (token->place != AB_PLACE_CODE && (macro & AB_SYMBOL_FETCHES) == 0)) {
            continue;
        }
        token->chosen = ab_glsl_is(glsl, at, "inout");
        changed |= !token->chosen && (symbol->marks & AB_SYMBOL_FETCHES) == 0;
        symbol->marks |= token->chosen ? 0 : AB_SYMBOL_FETCHES;
    }
    return changed;
}

/* Chooses each `inout` that declares an output, in code or through macros, and clears the marks.
 * Returns a use of such a macro for a function's parameter, or 0. */
static uint32_t choose_outputs(ab_glsl *glsl, ab_fetch_use *use)
{
    ab_mark_declarations(glsl, &(ab_fragment_notes){.inactive_count = 0});
    while (choose_outputs_once(glsl)) {
    }
    uint32_t parameter = 0;
    for (uint32_t at = 1; at < glsl->count; at++) {
        ab_glsl_token *token = &glsl->tokens[at];
        if ((ab_glsl_symbol(glsl, at)->marks & AB_SYMBOL_FETCHES) != 0 &&
            token->place != AB_PLACE_DIRECTIVE && (token->marks & AB_MARK_OUTER) == 0) {
            parameter = at;
        }
        use->outputs |= token->chosen;
        token->marks = 0;
    }
    for (uint32_t i = 0; i < glsl->symbol_count; i++) {
        glsl->symbols[i].marks = 0;
    }
    return parameter;
}

/* ESSL 1.00 has one draw buffer until the shader enables more, though Mesa takes any literal. */
static uint32_t find_last_data(const lowering *self, uint32_t max_targets)
{
    const ab_glsl *glsl = &self->glsl;
    const bool several = !self->version.es ||
                         ab_glsl_find(glsl, "GL_EXT_draw_buffers")->first_use != 0 ||
                         ab_glsl_find(glsl, "GL_NV_draw_buffers")->first_use != 0;
    const uint32_t all = several ? (1U << max_targets) - 1 : 1;
    uint32_t slots = 0;
    for (uint32_t at = ab_glsl_find(glsl, "gl_LastFragData")->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        uint32_t index = 0;
        const bool literal = at + 3 < glsl->count && glsl->tokens[at + 3].kind == ']' &&
                             ab_glsl_integer(glsl->source, &glsl->tokens[at + 2], &index) &&
                             index < AB_MAX_TARGETS;
        slots |= ab_glsl_is(glsl, at - 1, "vec4") ? 0 : literal ? 1U << index : all;
    }
    return slots & ((1U << max_targets) - 1);
}

/* Replaces `*source`, which is NULL where memory runs out. */
static bool write_form(lowering *self, form which, char **source)
{
#define LAST_DATA "vec4 " AB_LAST_DATA "[gl_MaxDrawBuffers]; "
    const char *declaration = !self->version.es     ? LAST_DATA
                              : self->options.highp ? "highp " LAST_DATA
                                                    : "mediump " LAST_DATA;
    const bool declares =
        which == FORM_LOWERED && ab_glsl_find(&self->glsl, "gl_LastFragData")->first_use != 0;
    ab_text text = {.heap = self->glsl.heap};
    self->form = which;
    ab_edit_tokens(&text, &self->glsl, self->version, declares ? declaration : NULL, edit_token,
                   self);
    ab_release(self->glsl.heap, *source);
    *source = ab_text_finish(&text);
    return *source != NULL;
}

/* Whether the preprocessor leaves any fetch is for the driver to say: a shader that compiles
 * without the extension has none. */
static ab_result lower(lowering *self, const ab_shader_reflection *reflection,
                       ab_fetch_sources *sources, ab_error *error)
{
    const bool driver_fetches = self->options.driver_fetches;
    ab_fetch_use use = {.last_data = find_last_data(self, reflection->max_targets)};
    const uint32_t parameter = choose_outputs(&self->glsl, &use);
    bool written = write_form(self, FORM_WITHOUT_DIRECTIVE, &sources->plain);
    if (written && (use.outputs || use.last_data != 0) &&
        !reflection->compiles(reflection->user, sources->plain)) {
        if (parameter != 0 && !driver_fetches) {
            return AB_FAIL_AT(error, AB_ERROR_UNSUPPORTED_SHADER, self->glsl.tokens[parameter].line,
                              0,
                              "the macro `%s` gives `inout` to both an output and a parameter; use "
                              "two macros",
                              ab_glsl_symbol(&self->glsl, parameter)->name);
        }
        written = write_form(self, FORM_LOWERED, &sources->plain);
        if (written && driver_fetches &&
            (parameter != 0 || !reflection->compiles(reflection->user, sources->plain))) {
            written = write_form(self, FORM_NATIVE, &sources->plain);
        } else {
            sources->use = use;
            written =
                written && (!driver_fetches || write_form(self, FORM_NATIVE, &sources->native));
        }
    }
    return written ? AB_OK : AB_FAIL_MEMORY(error, "the shader without framebuffer fetch");
}

ab_result ab_fetch_lower(const ab_heap *heap, const char *source,
                         const ab_shader_reflection *reflection, ab_fetch_options options,
                         ab_fetch_sources *sources, ab_error *error)
{
    *sources = (ab_fetch_sources){0};
    if (strstr(source, EXTENSION) == NULL) {
        return AB_OK;
    }
    lowering self = {.version = ab_shader_version(source, reflection->es), .options = options};
    if (!ab_glsl_scan(heap, source, &self.glsl)) {
        return AB_FAIL_MEMORY(error, "reading the shader");
    }
    const bool named = ab_glsl_find(&self.glsl, EXTENSION)->first_use != 0;
    const ab_result result = named ? lower(&self, reflection, sources, error) : AB_OK;
    ab_glsl_release(&self.glsl);
    return result;
}
