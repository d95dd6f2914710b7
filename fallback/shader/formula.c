#include "fallback/shader/formula.h"

#include "fallback/shader/lexer.h"
#include "fallback/shader/names.h"

#include <string.h>

/* Before GLSL 3.30, #line numbers its own line; since then, and in all of ESSL, the next. The space
 * keeps a backslash at the very end from joining the next line on. */
void ab_append_formula(ab_text *text, const char *shader, const char *formula, bool es)
{
    const ab_glsl_version version = ab_shader_version(shader, es);
    ab_text_append(text, shader);
    ab_text_append(text, " \n");
    if (version.es) {
        ab_text_append(text, "#if __VERSION__ >= 300 || defined(GL_FRAGMENT_PRECISION_HIGH)\n"
                             "precision highp float;\nprecision highp int;\n#else\n"
                             "precision mediump float;\n#endif\n");
    }
    ab_text_append(text, !version.es && version.number < 330 ? "#line 0\n" : "#line 1\n");
    ab_text_append(text, formula);
    ab_text_append(text, " \nvec4 " AB_CALL_FORMULA "(vec4 ab_s, vec4 ab_d) { return "
                         "blend_formula(ab_s, ab_d); }\n");
}

/* Whether the log's first quotation, such as 'colour', is this token. */
static bool is_quoted(const char *log, const char *token, size_t length)
{
    const char *quote = strpbrk(log, "'\"");
    return quote != NULL && strncmp(quote + 1, token, length) == 0 && quote[length + 1] == quote[0];
}

/* Mesa counts columns after its preprocessor has made each gap one space. Other drivers give none,
 * but quote the token. Failing both, it is the line's first token. Returns 0 past the formula. */
static uint32_t find_column(const char *formula, const ab_error *error)
{
    ab_glsl_lexer lexer = {.source = formula, .line = 1};
    uint32_t column = 0;
    uint32_t collapsed = 1;
    uint32_t start = 0; /* of the line */
    uint32_t end = 0;   /* of the last token */
    for (ab_glsl_token token = ab_glsl_lexer_next(&lexer); token.kind != AB_GLSL_NONE;
         token = ab_glsl_lexer_next(&lexer)) {
        if (token.line > error->line) {
            return column != 0 ? column : 1;
        }
        if (token.line < error->line) {
            continue;
        }
        if (column == 0) {
            for (start = token.start; start > 0 && formula[start - 1] != '\n'; start--) {
            }
            end = start;
        }
        collapsed += token.start > end;
        if (error->column == 0 &&
            is_quoted(error->message, formula + token.start, token.end - token.start)) {
            return token.start - start + 1;
        }
        column = column == 0 || collapsed <= error->column ? token.start - start + 1 : column;
        collapsed += token.end - token.start;
        end = token.end;
    }
    return column;
}

void ab_blame_formula(const char *formula, ab_error *error)
{
    const ab_error cause = *error;
    const char *colon = strchr(cause.message, ':');
    const uint32_t column = find_column(formula, &cause);
    if (column == 0 && cause.line != 0) {
        ab_error_set(error, cause.result, 1, 1,
                     "the formula is unfinished, or does not define `vec4 blend_formula(vec4 "
                     "source, vec4 destination)`");
    } else {
        ab_error_set(error, cause.result, cause.line, cause.line != 0 ? column : 0,
                     "the formula does not compile%s", colon != NULL ? colon : "");
    }
}
