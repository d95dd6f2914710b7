#include "fallback/shader/probe.h"

#include "fallback/shader/declarations.h"
#include "fallback/shader/demote.h"

/* Turns a keyword or a built-in name into one that nothing declares. */
static const char undeclared[] = "ab_no_";

static bool ask(ab_analysis *analysis, ab_text *text)
{
    char *source = ab_text_finish(text);
    analysis->out_of_memory |= source == NULL;
    const bool compiles = !analysis->out_of_memory &&
                          analysis->reflection->compiles(analysis->reflection->user, source);
    ab_release(analysis->glsl.heap, source);
    return compiles;
}

bool ab_probe_compiles(ab_analysis *analysis, const char *prefix)
{
    const ab_glsl *glsl = &analysis->glsl;
    ab_text text = {.heap = glsl->heap};
    uint32_t copied = 0;
    bool any = false;
    for (uint32_t at = 1; at < glsl->count; at++) {
        ab_glsl_token *token = &glsl->tokens[at];
        if (token->chosen) {
            ab_text_append_bytes(&text, glsl->source + copied, token->start - copied);
            ab_text_append(&text, prefix);
            copied = token->start;
            token->chosen = false;
            any = true;
        }
    }
    if (!any) {
        return true;
    }
    ab_text_append(&text, glsl->source + copied);
    return ask(analysis, &text);
}

bool ab_probe_sees_chosen(ab_analysis *analysis)
{
    const ab_glsl *glsl = &analysis->glsl;
    bool certain = false;
    for (uint32_t at = 1; at < glsl->count && !certain; at++) {
        certain = glsl->tokens[at].chosen && ab_glsl_is_certain(glsl, at);
    }
    if (!certain) {
        return !ab_probe_compiles(analysis, undeclared);
    }
    for (uint32_t at = 1; at < glsl->count; at++) {
        glsl->tokens[at].chosen = false;
    }
    return true;
}

bool ab_probe_uses(ab_analysis *analysis, const char *words)
{
    const ab_glsl *glsl = &analysis->glsl;
    for (uint32_t i = 1; i < glsl->symbol_count; i++) {
        const ab_symbol *symbol = &glsl->symbols[i];
        if (!ab_is_among(symbol->name, words)) {
            continue;
        }
        /* Directives change too, so that a macro of this name still takes the place of each use. */
        for (uint32_t at = symbol->first_use; at != 0; at = glsl->tokens[at].next_use) {
            const bool redeclared =
                ab_glsl_is(glsl, at - 1, "float") && ab_glsl_is(glsl, at, "gl_PointSize");
            glsl->tokens[at].chosen = !redeclared;
        }
    }
    /* Any other word may be a name of the caller's, in a version that does not reserve it. */
    return ab_starts_with(words, "gl_") ? ab_probe_sees_chosen(analysis)
                                        : !ab_probe_compiles(analysis, undeclared);
}

/* The value in the name's `#define NAME value` or `const int NAME = value;`, where nothing else may
 * declare it. Otherwise the token itself. */
static const ab_glsl_token *resolve(const ab_glsl *glsl, uint32_t at)
{
    const ab_glsl_token *tokens = glsl->tokens;
    const uint32_t first = ab_glsl_symbol(glsl, at)->first_use;
    for (uint32_t use = tokens[first].next_use; use != 0; use = tokens[use].next_use) {
        if (tokens[use - 1].kind != '[') {
            return &tokens[at];
        }
    }
    if (first != 0 && ab_glsl_macro(glsl, first) == first &&
        tokens[first + 2].kind == AB_GLSL_LINE_END) {
        return &tokens[first + 1];
    }
    const bool constant = first > 2 && ab_glsl_is(glsl, first - 2, "const") &&
                          tokens[first + 1].kind == '=' && tokens[first + 3].kind == ';';
    return &tokens[constant ? first + 2 : at];
}

static uint32_t index_after(const ab_glsl *glsl, uint32_t at)
{
    uint32_t index = 0;
    if (glsl->tokens[at + 1].kind != '[' || glsl->tokens[at + 3].kind != ']' ||
        !ab_glsl_integer(glsl->source, resolve(glsl, at + 2), &index)) {
        return AB_ANY_ELEMENT;
    }
    return index < AB_MAX_TARGETS ? index : AB_MAX_TARGETS;
}

bool ab_probe_uses_element(ab_analysis *analysis, const char *name, uint32_t index)
{
    ab_glsl *glsl = &analysis->glsl;
    for (uint32_t at = ab_glsl_find(glsl, name)->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        ab_glsl_token *token = &glsl->tokens[at];
        token->chosen = token->place != AB_PLACE_DIRECTIVE &&
                        (token->marks & (AB_MARK_DROP | AB_MARK_DECLARED)) == 0 &&
                        index_after(glsl, at) == index;
    }
    return ab_probe_sees_chosen(analysis);
}

bool ab_probe_has_type(ab_analysis *analysis, const char *expression, const char *type)
{
    const ab_glsl *glsl = &analysis->glsl;
    const bool es = ab_shader_version(glsl->source, analysis->reflection->es).es;
    ab_text text = {.heap = glsl->heap};
    ab_text_append(&text, glsl->source);
    ab_undefine_macros(&text, glsl);

    /* No implicit conversion goes both ways, so an inout parameter takes its own type alone. */
    ab_text_format(&text, "void ab_no_take(inout %s%s ab_no_value) {}\n", es ? "highp " : "", type);
    ab_text_format(&text, "void ab_no_give() { ab_no_take(%s); }\n", expression);
    return ask(analysis, &text);
}
