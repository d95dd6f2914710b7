/* Copies a shader token by token, with main and its outputs made ordinary. */
#include "fallback/shader/demote.h"

#include "fallback/shader/built_ins.h"
#include "fallback/shader/declarations.h"

#define INSTANCE_NAMES "gl_InstanceID*"

static const struct {
    char name[28];
    char global[16];
    char size[36];
} legacy_outputs[] = {
    {"gl_FragColor", AB_FRAG_COLOR, ""},
    {"gl_FragData", AB_FRAG_DATA, "[gl_MaxDrawBuffers]"},
    {"gl_SecondaryFragColorEXT", AB_SECOND_COLOR, ""},
    {"gl_SecondaryFragDataEXT", AB_SECOND_DATA, "[gl_MaxDualSourceDrawBuffersEXT]"},
};

typedef struct writer {
    ab_text *text;
    ab_glsl glsl;
    ab_glsl_version version;
    const char *directives;
    const ab_fragment_info *fragment; /* NULL in a vertex shader */
    bool offsets_instance;
    const char *first; /* code that goes before the caller's, or NULL */
    const char *guard; /* the macro that lets one copy of the globals through */
    uint32_t legacy;   /* a bit for each of legacy_outputs that is written */
    uint32_t hidden;   /* see built_ins.h */

    uint32_t copied;           /* bytes of the source dealt with */
    int64_t line_shift;        /* what the caller's own #line adds */
    bool lines_may_be_skipped; /* lines were added under an #if, which may skip the #line after them
                                */
    bool globals_in_branch;
    uint32_t globals_at; /* the token before which they were declared, while its branch is open */
} writer;

static void copy_up_to(writer *out, uint32_t offset)
{
    ab_text_append_bytes(out->text, out->glsl.source + out->copied, offset - out->copied);
    out->copied = offset;
}

/* Writes `replacement` for the token, and keeps the line continuations that were in it. */
static void replace(writer *out, const ab_glsl_token *token, const char *replacement)
{
    copy_up_to(out, token->start);
    ab_text_append(out->text, replacement);
    for (; out->copied < token->end; out->copied++) {
        const char *at = out->glsl.source + out->copied;
        if (*at == '\\' || *at == '\r' || *at == '\n') {
            ab_text_append_bytes(out->text, at, 1);
        }
    }
}

/* Before GLSL 3.30, #line numbers its own line; since then, and in all of ESSL, the next. */
static int64_t line_bias(const writer *out)
{
    return !out->version.es && out->version.number < 330 ? 1 : 0;
}

/* After added lines, makes the next line the token's again. */
static void resume_at(writer *out, const ab_glsl_token *token)
{
    const int64_t number = token->line + out->line_shift - line_bias(out);
    ab_text_format(out->text, "#line %ld\n", (long)(number & INT32_MAX));
    out->lines_may_be_skipped |= token->branch != 0;
}

static void start_line(writer *out, const ab_glsl_token *token)
{
    copy_up_to(out, token->start);
    const char *before = out->glsl.source + token->start - (token->start > 0);
    if (token->start > 0 && *before != '\n' && *before != '\r') {
        ab_text_append(out->text, "\n");
    }
}

static bool has_globals(const writer *out)
{
    return out->legacy != 0 || out->hidden != 0 || out->offsets_instance || out->first != NULL;
}

static void write_header(writer *out, const ab_glsl_token *token)
{
    start_line(out, token);
    ab_text_append(out->text, out->directives);
    if (out->legacy != 0 || out->hidden != 0) {
        if (!out->version.es) {
            ab_text_append(out->text, "#define ab_widest\n");
        } else if (out->version.number >= 300 || out->fragment == NULL) {
            ab_text_append(out->text, "#define ab_widest highp\n");
        } else {
            ab_text_append(out->text, "#ifdef GL_FRAGMENT_PRECISION_HIGH\n#define ab_widest highp\n"
                                      "#else\n#define ab_widest mediump\n#endif\n");
        }
    }
    for (uint32_t at = 1; at < out->glsl.count; at++) {
        const ab_glsl_token *other = &out->glsl.tokens[at];
        if ((other->marks & AB_MARK_DECLARES) != 0 && other->parent != 0) {
            ab_text_append(out->text, "#define ab_nothing\n");
            break;
        }
    }
    resume_at(out, token);
}

/* Globals go after every #extension, so before the first code that is compiled. Where that depends
 * on #if, they go before each token that might be first, and a macro lets one copy through. */
static void write_globals(writer *out, uint32_t at)
{
    const ab_glsl_token *token = &out->glsl.tokens[at];
    out->globals_at = at;
    out->globals_in_branch |= token->branch != 0;
    copy_up_to(out, token->start);
    if (out->globals_in_branch) {
        start_line(out, token);
        ab_text_format(out->text, "#ifndef %s\n#define %s\n", out->guard, out->guard);
    }
    for (size_t i = 0; i < AB_COUNT(legacy_outputs); i++) {
        if ((out->legacy >> i & 1) != 0) {
            ab_text_format(out->text, "ab_widest vec4 %s%s; ", legacy_outputs[i].global,
                           legacy_outputs[i].size);
        }
    }
    if (out->offsets_instance) {
        ab_text_append(out->text, "uniform int ab_first_instance; ");
    }
    ab_text_append(out->text, out->first != NULL ? out->first : "");
    ab_save_built_ins(out->text, out->hidden);
    if (out->globals_in_branch) {
        ab_text_append(out->text, "\n#endif\n");
        resume_at(out, token);
    }
}

static void write_token(writer *out, uint32_t at);

/* Writes the #define that ends at `last` a second time. */
static void write_macro_copy(writer *out, uint32_t last)
{
    const ab_glsl_token *tokens = out->glsl.tokens;
    const uint32_t name = ab_glsl_macro(&out->glsl, last);
    start_line(out, &tokens[last]);
    ab_text_format(out->text, "#undef " AB_MACRO_COPY_PREFIX "%s\n#define " AB_MACRO_COPY_PREFIX,
                   ab_glsl_symbol(&out->glsl, name)->name);
    out->copied = tokens[name].start;
    for (uint32_t at = name + 1; at < last; at++) {
        if ((tokens[at].marks & AB_MARK_DROP_IN_MACRO_COPY) != 0) {
            replace(out, &tokens[at], " ");
        } else {
            write_token(out, at);
        }
    }
    start_line(out, &tokens[last]);
    resume_at(out, &tokens[last]);
}

static void end_directive(writer *out, uint32_t at)
{
    const ab_glsl *glsl = &out->glsl;
    const ab_glsl_token *end = &glsl->tokens[at];
    const ab_glsl_token *first = &glsl->tokens[end->directive];
    uint32_t number = 0;
    if (first->kind == AB_GLSL_VERSION && end->directive == 1) {
        write_header(out, end);
    } else if (first->kind == AB_GLSL_LINE && ab_glsl_integer(glsl->source, first + 2, &number)) {
        out->line_shift = (int64_t)number + line_bias(out) - end->line;
    } else if ((ab_glsl_symbol(glsl, ab_glsl_macro(glsl, at))->marks & AB_SYMBOL_COPIED) != 0) {
        write_macro_copy(out, at);
    } else if (first->kind == AB_GLSL_EXTENSION && out->directives[0] != '\0' &&
               ab_is_among(ab_glsl_symbol(glsl, at - 1)->name, "disable warn")) {
        /* It may have turned off one that the wrapper needs. */
        start_line(out, end);
        ab_text_append(out->text, out->directives);
        resume_at(out, end);
    } else if (first->kind == AB_GLSL_ELSE || first->kind == AB_GLSL_ENDIF) {
        if (out->globals_at > first->partner) {
            out->globals_at = 0;
        }
        if (out->lines_may_be_skipped) {
            start_line(out, end);
            resume_at(out, end);
            out->lines_may_be_skipped = first->kind == AB_GLSL_ELSE || first->branch != 0;
        }
    }
}

/* A member of a struct or block may be called main too, and the caller looks it up by name. */
static bool is_entry_point(const ab_glsl *glsl, uint32_t at)
{
    const ab_glsl_token *token = &glsl->tokens[at];
    if (!ab_glsl_is(glsl, at, "main")) {
        return false;
    }
    if (ab_glsl_symbol(glsl, at)->definitions > 0) {
        return true;
    }
    const uint32_t before = ab_glsl_before(glsl, at, at);
    if (token->place == AB_PLACE_DIRECTIVE || token->parameter != 0 ||
        glsl->tokens[before].kind == '.') {
        return false;
    }
    const uint32_t after = glsl->tokens[ab_glsl_after(glsl, at, at)].kind;
    const bool is_argument =
        token->parent != 0 && ab_glsl_symbol(glsl, token->parent - 1)->definitions > 0;
    return after == '(' || after == AB_GLSL_NONE || after == AB_GLSL_NAME ||
           (is_argument && (after == ',' || after == ')'));
}

static bool is_output_in_the_way(const writer *out, const char *name)
{
    if (out->fragment == NULL || !ab_starts_with(name, "ab_")) {
        return false;
    }
    for (size_t i = 0; i <= AB_MAX_TARGETS; i++) {
        const char *expression = i < AB_MAX_TARGETS ? out->fragment->outputs[i].expression
                                                    : out->fragment->second_source.expression;
        if (ab_starts_with(expression, AB_OWN_PREFIX)) {
            expression += strlen(AB_OWN_PREFIX);
            if (ab_starts_with(expression, name) && strcspn(expression, "[") == strlen(name)) {
                return true;
            }
        }
    }
    return false;
}

static bool reads_instance(const ab_glsl *glsl, uint32_t at)
{
    /* After `#define gl_InstanceID gl_InstanceIDARB`, each use gets the offset already. */
    return glsl->tokens[at].place != AB_PLACE_DIRECTIVE &&
           ab_is_among(ab_glsl_symbol(glsl, at)->name, INSTANCE_NAMES) &&
           !ab_is_among(ab_glsl_symbol(glsl, ab_glsl_macro(glsl, at))->name, INSTANCE_NAMES);
}

static void write_name(writer *out, uint32_t at)
{
    const ab_glsl *glsl = &out->glsl;
    const ab_glsl_token *token = &glsl->tokens[at];
    const char *name = ab_glsl_symbol(glsl, at)->name;
    if (is_entry_point(glsl, at)) {
        replace(out, token, "ab_main");
    } else if (is_output_in_the_way(out, name)) {
        copy_up_to(out, token->start);
        ab_text_append(out->text, AB_OWN_PREFIX);
    } else if (out->offsets_instance && reads_instance(glsl, at)) {
        copy_up_to(out, token->start);
        ab_text_append(out->text, "(ab_first_instance + ");
        copy_up_to(out, token->end);
        ab_text_append(out->text, ")");
    }
    for (size_t i = 0; i < AB_COUNT(legacy_outputs); i++) {
        if ((out->legacy >> i & 1) != 0 && strcmp(name, legacy_outputs[i].name) == 0) {
            replace(out, token, legacy_outputs[i].global);
        }
    }
}

static void write_token(writer *out, uint32_t at)
{
    const ab_glsl_token *token = &out->glsl.tokens[at];
    if (token->place == AB_PLACE_CODE && out->globals_at == 0 && has_globals(out)) {
        write_globals(out, at);
    }
    if ((token->marks & AB_MARK_DROP) != 0) {
        /* Not every preprocessor takes an empty argument. */
        const bool is_argument = (token->marks & AB_MARK_DECLARES) != 0 && token->parent != 0;
        replace(out, token, is_argument ? "ab_nothing" : " ");
    } else if ((token->marks & AB_MARK_RESTORE) != 0) {
        copy_up_to(out, token->start);
        ab_text_append(out->text, "out ");
    } else if ((token->marks & AB_MARK_CALLS_MACRO_COPY) != 0) {
        copy_up_to(out, token->start);
        ab_text_append(out->text, AB_MACRO_COPY_PREFIX);
    } else if (token->kind == AB_GLSL_NAME) {
        write_name(out, at);
    } else if (token->kind == AB_GLSL_LINE_END) {
        end_directive(out, at);
    }
}

void ab_undefine_macros(ab_text *text, const ab_glsl *glsl)
{
    /* The space keeps a backslash at the very end from joining the next line on. */
    ab_text_append(text, " \n");
    for (uint32_t i = 1; i < glsl->symbol_count; i++) {
        const ab_symbol *symbol = &glsl->symbols[i];

        /* These can be the driver's own, defined again in a branch that it skips. */
        const bool reserved =
            ab_is_among(symbol->name, "GL_* defined") || strstr(symbol->name, "__") != NULL;
        if (symbol->definitions > 0 && !reserved) {
            ab_text_format(text, "#undef %s\n", symbol->name);
        }
    }
}

static void write_shader(writer *out, const char *source)
{
    ab_glsl *glsl = &out->glsl;
    if (!ab_glsl_scan(out->text->heap, source, glsl)) {
        out->text->failed = true;
        return;
    }
    if (out->fragment != NULL) {
        ab_mark_declarations(glsl, &out->fragment->notes);
    }
    out->directives = out->directives != NULL ? out->directives : "";
    out->guard = "ab_declared";
    out->hidden = ab_find_hidden_built_ins(glsl);

    if (glsl->tokens[1].kind != AB_GLSL_VERSION) {
        write_header(out, &(ab_glsl_token){.line = 1});
    }
    for (uint32_t at = 1; at < glsl->count; at++) {
        write_token(out, at);
    }
    copy_up_to(out, glsl->tokens[glsl->count].start);
    ab_undefine_macros(out->text, glsl);
    if (ab_glsl_find(glsl, "main")->definitions > 0) {
        ab_text_append(out->text, "#undef ab_main\n");
    }
    ab_restore_built_ins(out->text, out->hidden);
    ab_glsl_release(glsl);
}

/* No macro whose name begins GL_ can be defined, so one that is always defined takes its place. */
const char *ab_edit_defined_macro(const ab_glsl *glsl, uint32_t at)
{
    const uint32_t before = at - (glsl->tokens[at - 1].kind == '(' ? 2 : 1);
    if (ab_is_among(ab_glsl_symbol(glsl, before)->name, "defined ifdef ifndef")) {
        return "__VERSION__";
    }
    const uint32_t directive = glsl->tokens[at].directive;
    const uint32_t kind = glsl->tokens[directive].kind;
    const bool names_it =
        directive != 0 && at == directive + 2 && kind != AB_GLSL_IF && kind != AB_GLSL_ELSE;
    return names_it ? NULL : "1";
}

void ab_edit_tokens(ab_text *text, const ab_glsl *glsl, ab_glsl_version version, const char *first,
                    ab_token_edit *edit, const void *user)
{
    writer out = {.text = text,
                  .glsl = *glsl,
                  .version = version,
                  .directives = "",
                  .first = first,
                  .guard = "ab_edit_declared"};
    for (uint32_t at = 1; at < glsl->count; at++) {
        const ab_glsl_token *token = &glsl->tokens[at];
        if (token->place == AB_PLACE_CODE && out.globals_at == 0 && first != NULL) {
            write_globals(&out, at);
        }
        const char *replacement = edit(glsl, at, user);
        if (replacement != NULL) {
            replace(&out, token, replacement);
        } else if (token->kind == AB_GLSL_LINE_END && first != NULL) {
            end_directive(&out, at);
        }
    }
    copy_up_to(&out, glsl->tokens[glsl->count].start);
}

static bool writes_global(const ab_fragment_info *info, const char *global)
{
    bool found = ab_starts_with(info->second_source.expression, global);
    for (size_t i = 0; i < AB_MAX_TARGETS; i++) {
        found |= ab_starts_with(info->outputs[i].expression, global);
    }
    return found;
}

void ab_fragment_demote(ab_text *text, const char *source, const ab_fragment_info *info,
                        const char *directives, const char *first)
{
    writer out = {.text = text, .version = info->version, .directives = directives};
    out.fragment = info;
    out.first = first;
    for (size_t i = 0; i < AB_COUNT(legacy_outputs); i++) {
        out.legacy |= writes_global(info, legacy_outputs[i].global) ? UINT32_C(1) << i : 0;
    }
    write_shader(&out, source);
}

void ab_vertex_demote(ab_text *text, const char *source, const ab_vertex_info *info,
                      const char *directives)
{
    writer out = {.text = text, .version = info->version, .directives = directives};
    out.offsets_instance = info->traits.instance_id;
    write_shader(&out, source);
}
