/* GLSL for a fixed-function pass. As in the programs that Unity generates from these commands,
 * nothing is clamped between stages. */
#include "backend/shaderlab/source_fixed.h"

#include "backend/state/number.h"

#include <stdio.h>
#include <string.h>

/* $0, $1 and $2 stand for the terms, in the order in which ShaderLab has them. */
static const char *const formulas[] = {
    [AB_COMBINE_REPLACE] = "$0",
    [AB_COMBINE_ADD] = "$0 + $1",
    [AB_COMBINE_ADD_SIGNED] = "$0 + $1 - 0.5",
    [AB_COMBINE_SUBTRACT] = "$0 - $1",
    [AB_COMBINE_MULTIPLY] = "$0 * $1",
    [AB_COMBINE_MULTIPLY_ADD] = "$0 * $1.a + $2",
    [AB_COMBINE_MULTIPLY_ADD_SIGNED] = "$0 * $1.a + $2 - 0.5",
    [AB_COMBINE_MULTIPLY_SUBTRACT] = "$0 * $1.a - $2",
    [AB_COMBINE_LERP] = "mix($2, $0, $1.a)",
};

static const char *const term_names[] = {[AB_TERM_TEXTURE] = "texel",
                                         [AB_TERM_PREVIOUS] = "previous",
                                         [AB_TERM_PRIMARY] = "primary",
                                         [AB_TERM_CONSTANT] = "constant_color"};

typedef enum uniform_kind {
    UNIFORM_NUMBER,
    UNIFORM_COLOR,
    UNIFORM_TEXTURE
} uniform_kind;

/* The bodies of the two main functions are kept apart, so that declarations can still be added. */
typedef struct fixed_writer {
    ab_source_writer *out;
    ab_text vertex_main;
    ab_text fragment_main;
    const char *vertex_out;
    const char *fragment_in;
} fixed_writer;

/* A name such as _MainTex can be neither a keyword, nor reserved, nor one of the names here. */
static bool is_safe_name(const char *name)
{
    const size_t length = strlen(name);
    return name[0] == '_' && name[length - 1] != '_' && strstr(name, "__") == NULL &&
           ab_span_is_ascii(ab_span_of(name)) &&
           (length < 3 || strcmp(name + length - 3, "_ST") != 0);
}

static ab_result check_type(fixed_writer *writer, const ab_symbol *symbol, uniform_kind kind,
                            ab_place place)
{
    static const char *const nouns[] = {
        [UNIFORM_NUMBER] = "number", [UNIFORM_COLOR] = "colour", [UNIFORM_TEXTURE] = "2D texture"};
    const ab_property_type type = symbol->property.type;
    const uniform_kind actual = ab_type_is_number(type)    ? UNIFORM_NUMBER
                                : ab_type_is_texture(type) ? UNIFORM_TEXTURE
                                                           : UNIFORM_COLOR;
    if (actual == kind && type != AB_PROPERTY_OTHER_TEXTURE) {
        return AB_OK;
    }
    const ab_excerpt name = ab_excerpt_of(ab_span_of(symbol->property.name));
    return AB_FAIL_AT(writer->out->error, AB_ERROR_UNSUPPORTED_SHADER, place.line, place.column,
                      "%s is used as a %s, and is not one", name.text, nouns[kind]);
}

static ab_result declare_texture(fixed_writer *writer, const ab_symbol *symbol, const char *name)
{
    ab_source_writer *out = writer->out;
    const int unit = (int)out->units - 1;
    ab_text_format(&out->vertex, "uniform vec4 %s_ST;\n%s vec2 v_uv%d;\n", name, writer->vertex_out,
                   unit);
    ab_text_format(&writer->vertex_main, "    v_uv%d = a_uv * %s_ST.xy + %s_ST.zw;\n", unit, name,
                   name);
    ab_text_format(&out->fragment, "%s vec2 v_uv%d;\n", writer->fragment_in, unit);
    return ab_source_add_uniform(out, symbol, name, "_ST", false);
}

/* Finds a property's uniform, and declares it at its first use. */
static ab_result use_uniform(fixed_writer *writer, const ab_symbol *symbol, uniform_kind kind,
                             ab_place place, const ab_pass_uniform **uniform)
{
    static const char *const types[] = {
        [UNIFORM_NUMBER] = "float", [UNIFORM_COLOR] = "vec4", [UNIFORM_TEXTURE] = "sampler2D"};
    ab_source_writer *out = writer->out;
    AB_TRY(check_type(writer, symbol, kind, place));
    for (const ab_uniform_item *at = out->uniforms.first; at != NULL; at = at->next) {
        if (at->uniform.property == symbol->index) {
            *uniform = &at->uniform;
            return AB_OK;
        }
    }
    char numbered[32];
    snprintf(numbered, sizeof numbered, "u_property%zu", symbol->index);
    const char *name = is_safe_name(symbol->property.name) ? symbol->property.name : numbered;
    AB_TRY(ab_source_add_uniform(out, symbol, name, "", kind == UNIFORM_TEXTURE));
    *uniform = &out->uniforms.last->uniform;
    ab_text_format(&out->fragment, "uniform %s %s;\n", types[kind], name);
    return kind == UNIFORM_TEXTURE ? declare_texture(writer, symbol, name) : AB_OK;
}

static ab_result write_uniform(fixed_writer *writer, const ab_symbol *symbol, uniform_kind kind,
                               ab_place place)
{
    const ab_pass_uniform *uniform = NULL;
    AB_TRY(use_uniform(writer, symbol, kind, place, &uniform));
    ab_text_append(&writer->fragment_main, uniform->name);
    return AB_OK;
}

static ab_result write_scalar(fixed_writer *writer, const ab_scalar *scalar)
{
    if (scalar->symbol != NULL) {
        return write_uniform(writer, scalar->symbol, UNIFORM_NUMBER, scalar->place);
    }
    const ab_number_text number = ab_number_print(scalar->literal);
    ab_text_format(&writer->fragment_main, "%s%s", number.text,
                   strpbrk(number.text, ".e") != NULL ? "" : ".0");
    return AB_OK;
}

static ab_result write_color(fixed_writer *writer, const ab_color *color)
{
    if (color->symbol != NULL) {
        return write_uniform(writer, color->symbol, UNIFORM_COLOR, color->parts[0].place);
    }
    for (int i = 0; i < 4; i++) {
        ab_text_append(&writer->fragment_main, i == 0 ? "vec4(" : ", ");
        AB_TRY(write_scalar(writer, &color->parts[i]));
    }
    ab_text_append(&writer->fragment_main, ")");
    return AB_OK;
}

static bool formula_reads(const ab_formula *formula, ab_term_source source)
{
    const char *at = formulas[formula->combiner];
    while ((at = strchr(at, '$')) != NULL) {
        if (formula->terms[*++at - '0'].source == source) {
            return true;
        }
    }
    return false;
}

static bool stage_reads(const ab_stage *stage, ab_term_source source)
{
    return formula_reads(&stage->color, source) ||
           (stage->separate_alpha && formula_reads(&stage->alpha, source));
}

static void write_formula(ab_text *text, const ab_formula *formula)
{
    if (formula->doublings > 0) {
        ab_text_format(text, "%d.0 * (", 1 << formula->doublings);
    }
    for (const char *at = formulas[formula->combiner]; *at != '\0'; at++) {
        if (*at != '$') {
            ab_text_append_bytes(text, at, 1);
            continue;
        }
        const ab_term *term = &formula->terms[*++at - '0'];
        ab_text_format(text, "%s%s%s%s", term->one_minus ? "(1.0 - " : "", term_names[term->source],
                       term->alpha ? ".aaaa" : "", term->one_minus ? ")" : "");
    }
    ab_text_append(text, formula->doublings > 0 ? ")" : "");
}

static ab_result write_stage(fixed_writer *writer, const ab_stage *stage)
{
    ab_text *text = &writer->fragment_main;
    ab_text_format(text, "\n    // SetTexture, line %u\n", (unsigned)stage->place.line);
    if (stage_reads(stage, AB_TERM_TEXTURE)) {
        const ab_pass_uniform *sampler = NULL;
        AB_TRY(use_uniform(writer, stage->texture, UNIFORM_TEXTURE, stage->place, &sampler));
        ab_text_format(text, "    texel = %s(%s, v_uv%d);\n",
                       ab_source_is_modern(writer->out->glsl) ? "texture" : "texture2D",
                       sampler->name, (int)sampler->unit);
    }
    if (stage_reads(stage, AB_TERM_CONSTANT)) {
        ab_text_append(text, "    constant_color = ");
        AB_TRY(write_color(writer, &stage->constant));
        ab_text_append(text, ";\n");
    }
    ab_text_append(text, stage->separate_alpha ? "    previous = vec4((" : "    previous = ");
    write_formula(text, &stage->color);
    if (stage->separate_alpha) {
        ab_text_append(text, ").rgb, (");
        write_formula(text, &stage->alpha);
    }
    ab_text_append(text, stage->separate_alpha ? ").a);\n" : ";\n");
    return AB_OK;
}

/* Lights are the caller's: where a pass asks for them, a_color stands for the lit colour. */
static ab_result write_primary(fixed_writer *writer, const ab_fixed *fixed)
{
    ab_text *text = &writer->fragment_main;
    ab_text_append(text, "    vec4 primary = ");
    if (fixed->vertex_color || fixed->lighting == AB_ON) {
        ab_text_format(&writer->out->vertex, "%s vec4 v_color;\n", writer->vertex_out);
        ab_text_format(&writer->out->fragment, "%s vec4 v_color;\n", writer->fragment_in);
        ab_text_append(&writer->vertex_main, "    v_color = clamp(a_color, 0.0, 1.0);\n");
        ab_text_append(text, "v_color");
    } else if (fixed->color != NULL) {
        ab_text_append(text, "clamp(");
        AB_TRY(write_color(writer, fixed->color));
        ab_text_append(text, ", 0.0, 1.0)");
    } else {
        ab_text_append(text, "vec4(1.0)");
    }
    ab_text_append(text, ";\n    vec4 previous = primary;\n    vec4 texel, constant_color;\n");
    return AB_OK;
}

static ab_result write_alpha_test(fixed_writer *writer, const ab_alpha_test *test)
{
    if (test == NULL || (test->comparison == NULL && !test->never)) {
        return AB_OK;
    }
    if (test->never) {
        ab_text_append(&writer->fragment_main, "    discard;\n");
        return AB_OK;
    }

    /* There is no ! here: see the quirk negated_bool. */
    ab_text_format(&writer->fragment_main, "    if (previous.a %s ", test->comparison);
    AB_TRY(write_scalar(writer, &test->reference));
    ab_text_append(&writer->fragment_main, ") {\n    } else {\n        discard;\n    }\n");
    return AB_OK;
}

static void write_outputs(fixed_writer *writer)
{
    ab_source_writer *out = writer->out;
    const bool modern = ab_source_is_modern(out->glsl);
    if (modern) {
        ab_text_format(&out->fragment, "%sout vec4 fragment_color[%u];\n",
                       out->glsl >= 300 ? "layout(location = 0) " : "", (unsigned)out->targets);
    }
    ab_text_append(&writer->fragment_main, "\n");
    for (unsigned i = 0; i < out->targets; i++) {
        ab_text_format(&writer->fragment_main, "    %s[%u] = previous;\n",
                       modern ? "fragment_color" : "gl_FragData", i);
    }
}

static void finish_text(ab_text *text, const ab_text *body)
{
    text->failed |= body->failed;
    ab_text_append(text, "\nvoid main()\n{\n");
    ab_text_append(text, body->failed ? "" : body->buffer.data);
    ab_text_append(text, "}\n");
}

static ab_result write_shaders(fixed_writer *writer, const ab_fixed *fixed)
{
    ab_source_writer *out = writer->out;
    const bool modern = ab_source_is_modern(out->glsl);
    const char *attribute = modern ? "in" : "attribute";
    ab_source_write_version(&out->vertex, out->glsl, out->es);
    ab_source_write_version(&out->fragment, out->glsl, out->es);
    if (out->es && !modern && out->targets > 1) {
        ab_text_append(&out->fragment, "#extension GL_EXT_draw_buffers : require\n");
    }
    if (out->es) {
        ab_source_write_precision(&out->fragment);
    }
    ab_text_format(&out->vertex,
                   "%s vec4 a_position;\n%s vec2 a_uv;\n%s vec4 a_color;\n"
                   "uniform mat4 u_transform;\n",
                   attribute, attribute, attribute);
    ab_text_append(&writer->vertex_main, "    gl_Position = u_transform * a_position;\n");

    AB_TRY(write_primary(writer, fixed));
    for (const ab_stage *stage = fixed->stages.first; stage != NULL; stage = stage->next) {
        AB_TRY(write_stage(writer, stage));
    }
    write_outputs(writer);
    AB_TRY(write_alpha_test(writer, fixed->alpha_test));
    finish_text(&out->vertex, &writer->vertex_main);
    finish_text(&out->fragment, &writer->fragment_main);
    return AB_OK;
}

ab_result ab_write_fixed_function(ab_source_writer *writer)
{
    const ab_fixed fixed = ab_fixed_inherit(writer->pass);
    if (fixed.fault != NULL) {
        return AB_FAIL_AT(writer->error, AB_ERROR_UNSUPPORTED_SHADER, fixed.fault->line,
                          fixed.fault->column, AB_LEGACY_FAULT, fixed.fault->message);
    }
    if (fixed.stages.count > AB_MAX_STAGES) {
        const ab_place place = fixed.stages.last->place;
        return AB_FAIL_AT(writer->error, AB_ERROR_UNSUPPORTED_SHADER, place.line, place.column,
                          "a pass may have %d SetTexture stages", AB_MAX_STAGES);
    }
    if (fixed.lighting == AB_ON || fixed.fog == AB_ON) {
        const ab_place place = writer->pass->place;
        ab_error_set(writer->error, AB_OK, place.line, place.column, "%s%s%s",
                     fixed.lighting == AB_ON
                         ? "lighting is not computed: the vertex colour stands for the lit colour"
                         : "",
                     fixed.lighting == AB_ON && fixed.fog == AB_ON ? "; " : "",
                     fixed.fog == AB_ON ? "fog is left out" : "");
    }

    const bool modern = ab_source_is_modern(writer->glsl);
    const ab_heap *heap = writer->vertex.heap;
    fixed_writer parts = {.out = writer,
                          .vertex_main = {.heap = heap},
                          .fragment_main = {.heap = heap},
                          .vertex_out = modern ? "out" : "varying",
                          .fragment_in = modern ? "in" : "varying"};
    const ab_result result = write_shaders(&parts, &fixed);
    ab_buffer_release(heap, &parts.vertex_main.buffer);
    ab_buffer_release(heap, &parts.fragment_main.buffer);
    return result;
}
