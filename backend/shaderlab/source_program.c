/* GLSL for a GLSLPROGRAM pass. The block is both stages, told apart by `#ifdef VERTEX` and
 * `#ifdef FRAGMENT`. It goes in as it is, after a prelude; #version and #extension must precede the
 * prelude's declarations, so they move up. */
#include "backend/shaderlab/source_program.h"

#include <string.h>

/* The compatibility profile's vertex inputs, which Unity provides on every GL. */
static const struct {
    const char *name;
    const char *input; /* its type and name; NULL for the uniform */
    const char *value;
} built_ins[] = {
    {"gl_Vertex", "vec4 a_position", "a_position"},
    {"gl_MultiTexCoord0", "vec2 a_uv", "vec4(a_uv, 0.0, 1.0)"},
    {"gl_Color", "vec4 a_color", "a_color"},
    {"gl_ModelViewProjectionMatrix", NULL, "u_transform"},
};

static const char *const legacy_words[] = {"attribute", "varying", "gl_FragColor", "gl_FragData"};

typedef struct program {
    ab_source_writer *out;
    const ab_glsl_block **blocks; /* the includes, outermost first, then the program */
    size_t block_count;
    bool *listed; /* by symbol */
    ab_span version;
    bool has_extension;
    bool legacy;
    bool uses[AB_COUNT(built_ins)];
} program;

static void collect_includes(program *parts, const ab_scope *scope)
{
    if (scope != NULL) {
        collect_includes(parts, scope->parent);
        for (const ab_glsl_block *at = scope->includes.first; at != NULL; at = at->next) {
            parts->blocks[parts->block_count++] = at;
        }
    }
}

static ab_result collect_blocks(program *parts)
{
    const ab_glsl_block *main_block = NULL;
    size_t count = 1;
    for (const ab_scope *scope = parts->out->pass; scope != NULL; scope = scope->parent) {
        count += scope->includes.count;
        main_block = main_block != NULL ? main_block : scope->program;
    }
    if (main_block == NULL) {
        return AB_FAIL(parts->out->error, AB_ERROR_ARGUMENT, "the pass has no GLSLPROGRAM block");
    }
    AB_NEW(&parts->out->arena, parts->blocks, const ab_glsl_block *, count);
    collect_includes(parts, parts->out->pass);
    parts->blocks[parts->block_count++] = main_block;
    return AB_OK;
}

static bool equals(ab_span word, const char *name)
{
    return word.length == strlen(name) && memcmp(word.start, name, word.length) == 0;
}

static ab_result note_word(program *parts, ab_span word)
{
    for (size_t i = 0; i < AB_COUNT(built_ins); i++) {
        parts->uses[i] = parts->uses[i] || equals(word, built_ins[i].name);
    }
    for (size_t i = 0; i < AB_COUNT(legacy_words); i++) {
        parts->legacy = parts->legacy || equals(word, legacy_words[i]);
    }
    const ab_shader *shader = parts->out->pass->shader;
    const ab_symbol *symbol = ab_symbol_find(shader, word);
    bool tiling = false;
    if (symbol == NULL && word.length > 3 && memcmp(word.start + word.length - 3, "_ST", 3) == 0) {
        symbol = ab_symbol_find(shader, (ab_span){word.start, word.length - 3});
        tiling = true;
    }
    const bool texture = symbol != NULL && ab_type_is_texture(symbol->property.type);
    if (symbol == NULL || (tiling && !texture) || parts->listed[2 * symbol->index + tiling]) {
        return AB_OK;
    }
    parts->listed[2 * symbol->index + tiling] = true;
    return ab_source_add_uniform(parts->out, symbol, symbol->property.name, tiling ? "_ST" : "",
                                 texture && !tiling);
}

/* The name of the directive on a line, or an empty span. */
static ab_span directive_of(ab_span line)
{
    const char *at = line.start + strspn(line.start, " \t");
    if (*at != '#') {
        return (ab_span){at, 0};
    }
    at += 1 + strspn(at + 1, " \t");
    return (ab_span){at, strspn(at, "abcdefghijklmnopqrstuvwxyz")};
}

static ab_result survey(program *parts, const char *text)
{
    ab_lexer lexer;
    const char *directive = NULL; /* the last token, if it was a # */
    (void)ab_lexer_start(&lexer, ab_span_of(text), NULL);
    for (; lexer.kind != AB_TOKEN_END; (void)ab_lexer_next(&lexer)) {
        if (directive != NULL && equals(lexer.token, "version") && parts->version.length == 0) {
            parts->version = (ab_span){directive, strcspn(directive, "/\n")};
        }
        parts->has_extension |= directive != NULL && equals(lexer.token, "extension");
        directive = ab_lexer_at(&lexer, '#') ? lexer.token.start : NULL;
        if (lexer.kind == AB_TOKEN_WORD) {
            AB_TRY(note_word(parts, lexer.token));
        }
    }
    return AB_OK;
}

/* Writes a block's lines: for the prelude its #extension lines inside their conditions, and for the
 * body all but those that have moved up. Lines inside a comment are no directives. */
static void write_lines(ab_text *text, const char *at, bool prelude)
{
    static const char *const conditions[] = {"if", "ifdef", "ifndef", "elif", "else", "endif"};
    for (bool in_comment = false; *at != '\0';) {
        const ab_span line = {at, strcspn(at, "\n")};
        const ab_span directive = in_comment ? (ab_span){at, 0} : directive_of(line);
        const char *end = at + line.length;
        const char *code_end = NULL;
        for (; end - at >= 2; at++) {
            const bool opens = !in_comment && at[0] == '/' && (at[1] == '/' || at[1] == '*');
            code_end = opens && code_end == NULL ? at : code_end;
            if (opens && at[1] == '/') {
                break;
            }
            if (opens || (in_comment && at[0] == '*' && at[1] == '/')) {
                in_comment = opens;
                at++;
            }
        }
        code_end = code_end != NULL ? code_end : end;
        at = end + (*end == '\n');

        bool for_prelude = equals(directive, "extension");
        const bool moved = for_prelude || equals(directive, "version");
        for (size_t i = 0; i < AB_COUNT(conditions); i++) {
            for_prelude = for_prelude || equals(directive, conditions[i]);
        }
        if (!prelude || for_prelude) {
            const char *from = !prelude && moved ? code_end : line.start;
            ab_text_append_bytes(text, from, (size_t)((prelude ? code_end : end) - from));
            ab_text_append(text, "\n");
        }
    }
}

static void write_built_ins(const program *parts, ab_text *text, int32_t glsl)
{
    for (size_t i = 0; i < AB_COUNT(built_ins); i++) {
        if (!parts->uses[i]) {
            continue;
        }
        if (built_ins[i].input == NULL) {
            ab_text_append(text, "uniform mat4 u_transform;\n");
        } else {
            ab_text_format(text, "%s %s;\n", ab_source_is_modern(glsl) ? "in" : "attribute",
                           built_ins[i].input);
        }
        ab_text_format(text, "#define %s %s\n", built_ins[i].name, built_ins[i].value);
    }
}

/* The block's own version; or the caller's, unless the block has words that it took away. */
static int32_t write_version(const program *parts, ab_text *text)
{
    const ab_source_writer *out = parts->out;
    int32_t glsl = out->glsl;
    if (parts->version.length > 0) {
        const char *at = parts->version.start + strcspn(parts->version.start, "0123456789\n");
        for (glsl = 0; ab_is_digit(*at) && glsl < 1000; at++) {
            glsl = glsl * 10 + (*at - '0');
        }
        ab_text_append_bytes(text, parts->version.start, parts->version.length);
        ab_text_append(text, "\n");
        return glsl;
    }
    if (parts->legacy && ab_source_is_modern(glsl)) {
        glsl = out->es ? 100 : 120;
    }
    ab_source_write_version(text, glsl, out->es);
    return glsl;
}

static void write_stage(const program *parts, ab_text *text, bool vertex)
{
    const int32_t glsl = write_version(parts, text);
    ab_text_append(text, vertex ? "#define VERTEX 1\n" : "#define FRAGMENT 1\n");
    for (size_t i = 0; parts->has_extension && i < parts->block_count; i++) {
        write_lines(text, parts->blocks[i]->text, true);
    }
    if (vertex) {
        write_built_ins(parts, text, glsl);
    } else if (parts->out->es) {
        ab_source_write_precision(text);
    }
    for (size_t i = 0; i < parts->block_count; i++) {
        /* The driver's messages get the file's line numbers. Before desktop GLSL 3.30, #line
         * numbers its own line and not the next. */
        ab_text_format(text, "#line %u\n",
                       (unsigned)parts->blocks[i]->line - (!parts->out->es && glsl < 330));
        write_lines(text, parts->blocks[i]->text, false);
    }
}

ab_result ab_write_glsl_program(ab_source_writer *writer)
{
    program parts = {.out = writer};
    AB_TRY(collect_blocks(&parts));
    AB_NEW(&writer->arena, parts.listed, bool, 2 * writer->pass->shader->symbols.count);
    for (size_t i = 0; i < parts.block_count; i++) {
        AB_TRY(survey(&parts, parts.blocks[i]->text));
    }
    write_stage(&parts, &writer->vertex, true);
    write_stage(&parts, &writer->fragment, false);
    return AB_OK;
}
