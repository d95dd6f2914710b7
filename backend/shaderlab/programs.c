#include "backend/shaderlab/programs.h"

#include "backend/shaderlab/surface.h"

enum {
    STRIDE = 64
};

/* Whether "END" and the language's first letter stand here, in any letter case. */
static unsigned char starts_end(const char *at, char letter)
{
    return (unsigned char)(((at[0] | 0x20) == 'e') & ((at[1] | 0x20) == 'n') &
                           ((at[2] | 0x20) == 'd') & ((at[3] | 0x20) == letter));
}

/* Finds `keyword` as a whole word. The inner loop has no branch, so that it vectorises. */
static const char *find_keyword(const char *at, const char *end, ab_span keyword)
{
    const char letter = ab_lower(keyword.start[3]);
    while ((size_t)(end - at) >= keyword.length) {
        unsigned char any = end - at < STRIDE + 3;
        if (!any) {
            for (size_t i = 0; i < STRIDE; i++) {
                any |= starts_end(at + i, letter);
            }
        }
        for (size_t i = 0; any && i < STRIDE && (size_t)(end - at) - i >= keyword.length; i++) {
            const char *after = at + i + keyword.length;
            if (ab_span_is((ab_span){at + i, keyword.length}, keyword.start) &&
                !ab_is_name_character((at + i)[-1]) &&
                (after == end || !ab_is_name_character(*after))) {
                return at + i;
            }
        }
        at += end - at < STRIDE ? end - at : STRIDE;
    }
    return NULL;
}

static bool is_in_line_comment(const char *start, const char *at)
{
    for (; at - start >= 2 && at[-1] != '\n' && at[-1] != '\r'; at--) {
        if (at[-1] == '/' && at[-2] == '/') {
            return true;
        }
    }
    return false;
}

bool ab_at_include(const ab_lexer *lexer)
{
    return ab_lexer_is(lexer, "CGINCLUDE") || ab_lexer_is(lexer, "HLSLINCLUDE") ||
           ab_lexer_is(lexer, "GLSLINCLUDE");
}

/* Whether this text has a keyword that opens a program block. */
static bool opens_block(const char *at, const char *end)
{
    ab_lexer lexer;
    (void)ab_lexer_start(&lexer, (ab_span){at, (size_t)(end - at)}, NULL);
    for (; lexer.kind != AB_TOKEN_END; (void)ab_lexer_next(&lexer)) {
        if (ab_at_include(&lexer) || ab_lexer_is(&lexer, "CGPROGRAM") ||
            ab_lexer_is(&lexer, "HLSLPROGRAM") || ab_lexer_is(&lexer, "GLSLPROGRAM")) {
            return true;
        }
    }
    return false;
}

/* An END keyword in a line comment is passed over where the block has a later one of its own. */
static const char *find_end(ab_reader *reader, const char *at, ab_span keyword)
{
    const char *end = reader->lexer.end;
    const char *found = find_keyword(at, end, keyword);
    while (found != NULL && found >= reader->settled && is_in_line_comment(at, found)) {
        at = ab_line_end(found, end);
        const char *later = find_keyword(at, end, keyword);
        if (later == NULL || opens_block(at, later)) {
            reader->settled = at;
            break;
        }
        found = later;
    }
    return found;
}

static ab_result find_code(ab_reader *reader, ab_span *code, const char **after)
{
    ab_lexer *lexer = &reader->lexer;
    const char first = ab_lower(lexer->token.start[0]);
    const ab_span keyword = ab_span_of(first == 'c'   ? "ENDCG"
                                       : first == 'h' ? "ENDHLSL"
                                                      : "ENDGLSL");
    const char *start = lexer->token.start + lexer->token.length;
    const char *found = find_end(reader, start, keyword);
    if (found == NULL) {
        const ab_place place = ab_lexer_place(lexer);
        const ab_excerpt opener = ab_excerpt_of(lexer->token);
        return AB_SYNTAX(lexer, place, "this %s block is never closed: add %s", opener.text,
                         keyword.start);
    }
    *code = (ab_span){start, (size_t)(found - start)};
    *after = found + keyword.length;
    return AB_OK;
}

/* GLSL's character set is ASCII. What else a file has is in comments, or is a pasted space. */
static ab_result copy_glsl(ab_reader *reader, ab_span code, ab_glsl_block **block)
{
    char *text = NULL;
    AB_NEW(reader->arena, text, char, code.length + 1);
    AB_NEW(reader->arena, *block, ab_glsl_block, 1);
    **block = (ab_glsl_block){.text = text, .line = ab_lexer_place(&reader->lexer).line};
    for (size_t i = 0; i < code.length; i++) {
        const char c = code.start[i];
        if (c != '\r' || code.start[i + 1] != '\n') {
            *text++ = (char)(c == '\r' ? '\n' : (unsigned char)c >= 0x80 ? ' ' : c);
        }
    }
    return AB_OK;
}

static ab_result read_code(ab_reader *reader, ab_scope *scope, ab_glsl_block **glsl)
{
    ab_span code;
    const char *after = NULL;
    AB_TRY(find_code(reader, &code, &after));
    if (ab_lower(reader->lexer.token.start[0]) == 'g') {
        AB_TRY(copy_glsl(reader, code, glsl));
    } else if (scope->kind != AB_SCOPE_PASS || scope->pass_kind == AB_PASS_SURFACE) {
        AB_TRY(ab_find_surface(reader, code, scope));
    }
    return ab_lexer_resume(&reader->lexer, after);
}

ab_result ab_read_program(ab_reader *reader, ab_scope *scope)
{
    ab_glsl_block *glsl = NULL;
    AB_TRY(read_code(reader, scope, &glsl));
    if (scope->language != AB_LANGUAGE_GLSL) {
        scope->language = glsl != NULL ? AB_LANGUAGE_GLSL : AB_LANGUAGE_HLSL;
        scope->program = glsl;
    }
    return AB_OK;
}

ab_result ab_read_include(ab_reader *reader, ab_scope *scope)
{
    ab_glsl_block *glsl = NULL;
    AB_TRY(read_code(reader, scope, &glsl));
    if (glsl != NULL) {
        AB_APPEND(scope->includes, glsl);
    }
    return AB_OK;
}
