/* Outputs that the shader declares: the driver knows where each goes. */
#include "fallback/shader/outputs.h"

#include "fallback/shader/built_ins.h"
#include "fallback/shader/declarations.h"
#include "fallback/shader/demote.h"

#include <stdio.h>

enum {
    LONGEST_NAME = AB_SHADER_NAME_SIZE - sizeof(AB_OWN_PREFIX "[0]") - 1
};

typedef struct variable {
    const char *name;
    uint32_t components; /* 0 while the type is unknown */
    ab_scalar scalar;
    bool is_array;
    const uint32_t *location; /* as the source has it, where the driver does not tell */
} variable;

/* The likeliest first, because each guess costs a compile. */
static const struct output_type {
    char name[8];
    uint32_t components;
    ab_scalar scalar;
} types[] = {
    {"vec4", 4, AB_SCALAR_FLOAT},  {"vec3", 3, AB_SCALAR_FLOAT}, {"vec2", 2, AB_SCALAR_FLOAT},
    {"float", 1, AB_SCALAR_FLOAT}, {"uvec4", 4, AB_SCALAR_UINT}, {"ivec4", 4, AB_SCALAR_INT},
    {"uint", 1, AB_SCALAR_UINT},   {"int", 1, AB_SCALAR_INT},    {"uvec2", 2, AB_SCALAR_UINT},
    {"ivec2", 2, AB_SCALAR_INT},   {"uvec3", 3, AB_SCALAR_UINT}, {"ivec3", 3, AB_SCALAR_INT},
};

static const struct output_type *type_at(const ab_glsl *glsl, uint32_t at)
{
    for (size_t i = 0; i < AB_COUNT(types); i++) {
        if (ab_glsl_is(glsl, at, types[i].name) && ab_glsl_symbol(glsl, at)->definitions == 0) {
            return &types[i];
        }
    }
    return NULL;
}

/* The type in a plain `out TYPE name` that no #if or macro can change, or NULL. */
static const struct output_type *written_type(const ab_glsl *glsl, const char *name, bool *is_array)
{
    for (uint32_t at = ab_glsl_find(glsl, name)->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        const uint32_t next = glsl->tokens[at + 1].kind;
        if (at < 3 || !ab_glsl_is_certain(glsl, at) ||
            (next != ';' && next != ',' && next != '[')) {
            continue;
        }
        const bool has_precision = (ab_glsl_symbol(glsl, at - 2)->marks & AB_GIVES_PRECISION) != 0;
        const uint32_t out = at - (has_precision ? 3 : 2);
        if (ab_glsl_is(glsl, out, "out") && (glsl->tokens[out].marks & AB_MARK_DECLARES) != 0) {
            *is_array = next == '[';
            return type_at(glsl, at - 1);
        }
    }
    return NULL;
}

static const struct output_type *probed_type(ab_analysis *analysis, const char *expression)
{
    for (size_t i = 0; i < AB_COUNT(types); i++) {
        if (ab_probe_has_type(analysis, expression, types[i].name)) {
            return &types[i];
        }
    }
    return NULL;
}

static bool is_output(const ab_shader_reflection *reflection, const char *name)
{
    uint32_t location = 0;
    uint32_t index = 0;
    return !ab_starts_with(name, "gl_") &&
           reflection->locate(reflection->user, name, &location, &index);
}

static void spell(char *expression, const char *prefix, const variable *self, uint32_t element)
{
    const int length =
        snprintf(expression, AB_SHADER_NAME_SIZE, "%s%.*s", prefix, LONGEST_NAME, self->name);
    if (self->is_array) {
        snprintf(expression + length, AB_SHADER_NAME_SIZE - (size_t)length, "[%u]",
                 (unsigned)element);
    }
}

static ab_result find_type(ab_analysis *analysis, variable *self)
{
    const struct output_type *type = written_type(&analysis->glsl, self->name, &self->is_array);
    char expression[AB_SHADER_NAME_SIZE];
    if (type == NULL) {
        /* Mesa locates name[0] of any output, so that says nothing about an array of one. */
        self->is_array = true;
        spell(expression, "", self, 1);
        type =
            is_output(analysis->reflection, expression) ? NULL : probed_type(analysis, self->name);
        self->is_array = type == NULL;
    }
    if (type == NULL) {
        spell(expression, "", self, 0);
        type = probed_type(analysis, expression);
    }
    if (type == NULL) {
        return AB_FAIL(analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
                       "the output `%s` is no float, int or uint, nor a vector of them",
                       self->name);
    }
    self->components = type->components;
    self->scalar = type->scalar;
    return AB_OK;
}

/* Enters the variable, or one element of it if it has so many. */
static ab_result place(ab_analysis *analysis, const variable *self, uint32_t element,
                       ab_fragment_info *info)
{
    const ab_shader_reflection *reflection = analysis->reflection;
    char expression[AB_SHADER_NAME_SIZE];
    spell(expression, "", self, element);
    uint32_t location = self->location != NULL ? *self->location : 0;
    uint32_t index = 0;
    if (self->location == NULL &&
        !reflection->locate(reflection->user, expression, &location, &index)) {
        return AB_OK;
    }
    if (location >= (index == 0 ? AB_MAX_TARGETS : 1)) {
        return AB_FAIL(analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
                       "the output `%s` is at location %u, index %u; a blend state has eight "
                       "targets, and a second source for the first",
                       expression, (unsigned)location, (unsigned)index);
    }
    ab_shader_output output = {.components = self->components, .scalar = self->scalar};
    const bool in_the_way = ab_starts_with(self->name, "ab_") || ab_is_saved_built_in(self->name);
    spell(output.expression, in_the_way ? AB_OWN_PREFIX : "", self, element);

    ab_shader_output *slot = index == 0 ? &info->outputs[location] : &info->second_source;
    if (slot->components != 0 && strcmp(slot->expression, output.expression) != 0) {
        return AB_FAIL(analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
                       "the outputs `%s` and `%s` share location %u; declare one vector there",
                       slot->expression, expression, (unsigned)location);
    }
    *slot = output;
    return AB_OK;
}

/* Whether the source declares the output outright, and must spell its name out to use it. */
static bool uses_are_visible(const ab_glsl *glsl, const char *name)
{
    bool declared = false;
    for (uint32_t at = 1; at < glsl->count; at++) {
        if (glsl->tokens[at].kind == AB_GLSL_PASTE) {
            return false;
        }
        declared |= (glsl->tokens[at].marks & AB_MARK_DECLARED) != 0 &&
                    ab_glsl_is(glsl, at, name) && ab_glsl_is_certain(glsl, at);
    }
    return declared;
}

static ab_result place_variable(ab_analysis *analysis, variable self, ab_fragment_info *info)
{
    if (!is_output(analysis->reflection, self.name)) {
        return AB_OK;
    }
    if (strlen(self.name) > LONGEST_NAME) {
        return AB_FAIL(analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
                       "the output `%.40s...` has a name of over %d characters; shorten it",
                       self.name, LONGEST_NAME);
    }
    if (self.components == 0) {
        AB_TRY(find_type(analysis, &self));
    }

    /* Drivers may give a location to an output that is never written, whose target must be kept. */
    const bool whole = !uses_are_visible(&analysis->glsl, self.name) ||
                       ab_probe_uses_element(analysis, self.name, AB_ANY_ELEMENT);
    for (uint32_t i = 0; i <= AB_MAX_TARGETS; i++) {
        if (whole || ab_probe_uses_element(analysis, self.name, i)) {
            AB_TRY(place(analysis, &self, i, info));
            if (!self.is_array) {
                break;
            }
        }
    }
    return AB_OK;
}

static ab_result place_listed(ab_analysis *analysis, ab_fragment_info *info)
{
    const ab_shader_reflection *reflection = analysis->reflection;
    ab_shader_output listed = {0};
    for (uint32_t n = 0; reflection->list(reflection->user, n, &listed); n++) {
        /* An array of arrays is listed as its innermost ones: a[0][0], a[1][0] and so on. */
        char *end = strrchr(listed.expression, '[');
        end = end != NULL ? end : listed.expression + strlen(listed.expression);
        const variable found = {listed.expression, listed.components, listed.scalar, *end == '[',
                                NULL};
        *end = '\0';
        AB_TRY(place_variable(analysis, found, info));
    }
    return AB_OK;
}

/* The only token of a macro call's argument, counted from 1, or 0. */
static uint32_t argument_of(const ab_glsl *glsl, uint32_t call, uint32_t parameter)
{
    const uint32_t open = call + 1;
    const uint32_t close = glsl->tokens[open].kind == '(' ? glsl->tokens[open].partner : 0;
    for (uint32_t at = open + 1; at < close; at++) {
        const ab_glsl_token *token = &glsl->tokens[at];
        if (token->parent == open && token->argument == parameter - 1) {
            return token->parameter == 0 && (at + 1 == close || token[1].kind == ',') ? at : 0;
        }
    }
    return 0;
}

/* Spells `a ## b ## c`, from the token `first`, as one call of its macro makes it. */
static bool paste(const ab_glsl *glsl, uint32_t first, uint32_t call, char *name, size_t size)
{
    size_t length = 0;
    for (uint32_t at = first;; at += 2) {
        const uint32_t parameter = glsl->tokens[at].parameter;
        const uint32_t piece = parameter != 0 ? argument_of(glsl, call, parameter) : at;
        if (piece == 0) {
            return false;
        }
        length += ab_glsl_spell(glsl->source, &glsl->tokens[piece], name + length, size - length);
        if (glsl->tokens[at + 1].kind != AB_GLSL_PASTE) {
            return true;
        }
    }
}

static ab_result place_pasted(ab_analysis *analysis, uint32_t first, ab_fragment_info *info)
{
    const ab_glsl *glsl = &analysis->glsl;
    const ab_symbol *macro = ab_glsl_symbol(glsl, ab_glsl_macro(glsl, first));
    for (uint32_t call = macro->first_use; call != 0; call = glsl->tokens[call].next_use) {
        char name[AB_SHADER_NAME_SIZE];
        if (glsl->tokens[call].place == AB_PLACE_DIRECTIVE) {
            continue;
        }
        if (paste(glsl, first, call, name, sizeof name)) {
            AB_TRY(place_variable(analysis, (variable){.name = name}, info));
        } else if ((macro->marks & AB_SYMBOL_DECLARED) != 0) {
            return AB_FAIL_AT(analysis->error, AB_ERROR_UNSUPPORTED_SHADER, glsl->tokens[call].line,
                              0,
                              "nested macros paste an output's name together in `%s`, and this "
                              "driver cannot list outputs; write the name out",
                              macro->name);
        }
    }
    return AB_OK;
}

/* GL locates an array of arrays only by its innermost ones, whose number it does not tell. */
static ab_result check_dimensions(ab_analysis *analysis, const ab_symbol *symbol)
{
    if ((symbol->marks & AB_SYMBOL_DECLARED) == 0 ||
        is_output(analysis->reflection, symbol->name)) {
        return AB_OK;
    }
    char name[AB_SHADER_NAME_SIZE];
    snprintf(name, sizeof name, "%s", symbol->name);
    size_t length = strlen(name);
    for (int depth = 0; depth < AB_MAX_TARGETS && length + sizeof "[0]" <= sizeof name; depth++) {
        length += (size_t)snprintf(name + length, sizeof name - length, "[0]");
        if (is_output(analysis->reflection, name)) {
            return AB_FAIL(analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
                           "the output `%s` is an array of arrays, and this driver cannot list "
                           "outputs; give it one dimension",
                           symbol->name);
        }
    }
    return AB_OK;
}

/* Without a list, every name in the source is a candidate. */
static ab_result place_guessed(ab_analysis *analysis, ab_fragment_info *info)
{
    const ab_glsl *glsl = &analysis->glsl;
    const bool nests = ab_glsl_find(glsl, "GL_ARB_arrays_of_arrays")->first_use != 0;
    for (uint32_t i = 1; i < glsl->symbol_count; i++) {
        AB_TRY(nests ? check_dimensions(analysis, &glsl->symbols[i]) : AB_OK);
        AB_TRY(place_variable(analysis, (variable){.name = glsl->symbols[i].name}, info));
    }
    for (uint32_t at = 1; at < glsl->count; at++) {
        const ab_glsl_token *token = &glsl->tokens[at];
        if (token->place == AB_PLACE_BODY && token[1].kind == AB_GLSL_PASTE &&
            token[-1].kind != AB_GLSL_PASTE) {
            AB_TRY(place_pasted(analysis, at, info));
        }
    }
    return AB_OK;
}

/* Finds `location = N` in the declaration that the compiler sees of the name, if it comes first. */
static bool find_written_location(ab_analysis *analysis, const ab_symbol *name, uint32_t *location)
{
    ab_glsl *glsl = &analysis->glsl;
    ab_glsl_token *tokens = glsl->tokens;
    for (uint32_t use = name->first_use; use != 0; use = tokens[use].next_use) {
        for (uint32_t at = use - 1; at > 0 && tokens[use - 1].kind == AB_GLSL_NAME &&
                                    tokens[at].kind != ';' && tokens[at].place == AB_PLACE_CODE;
             at--) {
            tokens[at].chosen = ab_glsl_is(glsl, at, "location") && at + 3 < use &&
                                (tokens[at + 3].kind == ')' || tokens[at + 3].kind == ',') &&
                                ab_glsl_integer(glsl->source, &tokens[at + 2], location);
            if (tokens[at].chosen && ab_probe_sees_chosen(analysis)) {
                return true;
            }
        }
    }
    return false;
}

/* Whether a name in an output's declaration may be the variable's own. */
static bool may_be_declared(const ab_glsl *glsl, const ab_symbol *symbol)
{
    const ab_glsl_token *first = &glsl->tokens[symbol->first_use];
    return (symbol->marks & (AB_SYMBOL_DECLARED | AB_GIVES_ANY)) ==
               (AB_SYMBOL_DECLARED | AB_GIVES_OTHER) &&
           symbol->definitions == 0 && type_at(glsl, symbol->first_use) == NULL &&
           first[-1].kind != '[' && first->parent == 0;
}

/* Once `inout` is lowered, an output that is only read, or that only the destination goes into, is
 * undefined, and a driver may drop it. Its location is then the source's, or 0 where that gives
 * none. */
static ab_result place_dropped(ab_analysis *analysis, const ab_symbol *symbol,
                               ab_fragment_info *info)
{
    uint32_t location = 0;
    variable self = {.name = symbol->name, .location = &location};
    if (is_output(analysis->reflection, self.name)) {
        return place_variable(analysis, (variable){.name = self.name}, info);
    }
    if (find_type(analysis, &self) != AB_OK) {
        return AB_OK; /* it is in a branch that the compiler skips */
    }
    bool used = ab_probe_uses_element(analysis, self.name, AB_ANY_ELEMENT);
    for (uint32_t i = 0; self.is_array && i < AB_MAX_TARGETS; i++) {
        used = used || ab_probe_uses_element(analysis, self.name, i);
    }
    const bool has_layouts = ab_glsl_find(&analysis->glsl, "location")->first_use != 0;
    if (used &&
        (self.is_array || (has_layouts && !find_written_location(analysis, symbol, &location)))) {
        return AB_FAIL(
            analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
            "this driver does not say where the output `%.80s` is, since it holds nothing but the "
            "destination; declare it alone, with `layout(location = N)` written out",
            self.name);
    }
    return used ? place(analysis, &self, 0, info) : AB_OK;
}

static bool declares_output(ab_analysis *analysis)
{
    ab_glsl *glsl = &analysis->glsl;
    for (uint32_t at = ab_glsl_find(glsl, "out")->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        glsl->tokens[at].chosen = (glsl->tokens[at].marks & AB_MARK_DECLARES) != 0;
    }
    return ab_probe_sees_chosen(analysis);
}

/* Before GLSL 1.30, several extensions bring `out`, and drivers differ in which. */
static bool may_declare_outputs(const ab_glsl *glsl, ab_glsl_version version)
{
    bool may = version.number >= 130;
    for (uint32_t at = 1; at < glsl->count && !may && !version.es; at++) {
        may = glsl->tokens[at].kind == AB_GLSL_EXTENSION;
    }
    return may;
}

ab_result ab_find_declared_outputs(ab_analysis *analysis, ab_fragment_info *info)
{
    const ab_shader_reflection *reflection = analysis->reflection;
    if (!may_declare_outputs(&analysis->glsl, info->version)) {
        return AB_OK;
    }
    if (reflection->locate != NULL) {
        AB_TRY(reflection->list != NULL ? place_listed(analysis, info)
                                        : place_guessed(analysis, info));
        for (uint32_t i = 1; reflection->reads_outputs && i < analysis->glsl.symbol_count; i++) {
            const ab_symbol *symbol = &analysis->glsl.symbols[i];
            AB_TRY(may_be_declared(&analysis->glsl, symbol) ? place_dropped(analysis, symbol, info)
                                                            : AB_OK);
        }
        return AB_OK;
    }
    if (declares_output(analysis)) {
        return AB_FAIL(analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
                       "below GL 3.0 the driver cannot say where the shader's own outputs go; "
                       "write gl_FragColor or gl_FragData");
    }
    return AB_OK;
}
