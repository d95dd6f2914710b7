#include "fallback/shader/extensions.h"

#include "fallback/shader/declarations.h"
#include "fallback/shader/demote.h"
#include "fallback/shader/wrap_blend.h"

#include <stdio.h>

#define ADVANCED "GL_KHR_blend_equation_advanced"
#define DUAL_SOURCE "GL_EXT_blend_func_extended"

typedef struct lowering {
    ab_glsl glsl;
    const ab_extension_options *options;
    ab_extension_use *use;
    const char **edits; /* for each token; NULL keeps it */
} lowering;

static uint32_t first_use(const lowering *self, const char *name)
{
    return ab_glsl_find(&self->glsl, name)->first_use;
}

static void replace_all(lowering *self, const char *name, const char *replacement)
{
    for (uint32_t at = first_use(self, name); at != 0; at = self->glsl.tokens[at].next_use) {
        self->edits[at] = replacement;
    }
}

static void drop(lowering *self, uint32_t first, uint32_t last)
{
    for (uint32_t at = first; at <= last; at++) {
        self->edits[at] = "";
    }
}

/* Drops the extension's directives, and makes its macro defined. */
static void supply(lowering *self, const char *extension)
{
    const ab_glsl_token *tokens = self->glsl.tokens;
    for (uint32_t at = first_use(self, extension); at != 0; at = tokens[at].next_use) {
        if (tokens[tokens[at].directive].kind != AB_GLSL_EXTENSION) {
            self->edits[at] = ab_edit_defined_macro(&self->glsl, at);
        } else if (at + 2 < self->glsl.count && tokens[at + 1].kind == ':' &&
                   tokens[at + 2].kind == AB_GLSL_NAME) {
            drop(self, tokens[at].directive, at + 2);
        }
    }
}

static void find_equations(lowering *self)
{
    static const char *const names[] = {
        "multiply",   "screen",    "overlay",        "darken",    "lighten",
        "colordodge", "colorburn", "hardlight",      "softlight", "difference",
        "exclusion",  "hsl_hue",   "hsl_saturation", "hsl_color", "hsl_luminosity"};
    const bool all = first_use(self, "blend_support_all_equations") != 0;
    for (uint32_t i = 0; i < AB_COUNT(names); i++) {
        char qualifier[32];
        snprintf(qualifier, sizeof qualifier, "blend_support_%s", names[i]);
        self->use->equations |= all || first_use(self, qualifier) != 0 ? 1U << i : 0;
    }
    self->use->advanced = self->use->equations != 0 || first_use(self, ADVANCED) != 0;
}

/* The `layout` whose parentheses close just before the token, or 0. */
static uint32_t layout_before(const ab_glsl *glsl, uint32_t at)
{
    const uint32_t open = glsl->tokens[at - 1].kind == ')' ? glsl->tokens[at - 1].partner : 0;
    return open > 0 && ab_glsl_is(glsl, open - 1, "layout") ? open - 1 : 0;
}

/* In a fragment shader, `layout(...) out;` has no other use. */
static void lower_advanced(lowering *self)
{
    const ab_glsl_token *tokens = self->glsl.tokens;
    supply(self, ADVANCED);
    for (uint32_t at = first_use(self, "out"); at != 0; at = tokens[at].next_use) {
        const uint32_t layout = layout_before(&self->glsl, at);
        if (layout != 0 && tokens[at + 1].kind == ';') {
            drop(self, layout, at + 1);
        }
    }
}

/* The name that the declaration at the token declares first, or 0. */
static uint32_t declared_name(const ab_glsl *glsl, uint32_t at)
{
    for (; at + 1 < glsl->count; at++) {
        const uint32_t next = glsl->tokens[at + 1].kind;
        const bool typed = glsl->tokens[at - 1].kind == AB_GLSL_NAME &&
                           !ab_is_among(ab_glsl_symbol(glsl, at)->name, "vec2 vec3 vec4 float");
        if (next == ';' || next == AB_GLSL_LINE_END || (next == '[' && typed)) {
            return glsl->tokens[at].kind == AB_GLSL_NAME ? at : 0;
        }
    }
    return 0;
}

/* Whether the token begins `name = N`, as a whole item of a layout. */
static bool read_qualifier(const ab_glsl *glsl, uint32_t at, const char *name, uint32_t *value)
{
    const ab_glsl_token *token = &glsl->tokens[at];
    return at + 3 < glsl->count && token->parent > 0 &&
           ab_glsl_is(glsl, token->parent - 1, "layout") && ab_glsl_is(glsl, at, name) &&
           token[1].kind == '=' && (token[3].kind == ',' || token[3].kind == ')') &&
           ab_glsl_integer(glsl->source, &token[2], value);
}

static void name_second_source(lowering *self, uint32_t name)
{
    snprintf(self->use->second_source, sizeof self->use->second_source, "%s",
             ab_glsl_symbol(&self->glsl, name)->name);
}

/* An index that is not lowered is left for the driver to reject. */
static void lower_index(lowering *self, uint32_t at, uint32_t index)
{
    const ab_glsl *glsl = &self->glsl;
    const uint32_t open = glsl->tokens[at].parent;
    const uint32_t close = glsl->tokens[open].partner;
    for (uint32_t other = open + 1; other < close; other++) {
        uint32_t location = 0;
        if (!read_qualifier(glsl, other, "location", &location) || index > 1) {
            continue;
        }
        const uint32_t first = other < at ? at - 1 : at; /* with one comma */
        drop(self, first, first + 3);
        if (index == 1) {
            self->edits[other + 2] = location == 0 ? "1" : "255"; /* which must fail to link */
            name_second_source(self, declared_name(glsl, close + 1));
        }
    }
}

/* An output that is not bound takes the next location that none is bound to. */
static void place_outputs(lowering *self)
{
#define PLACED(location) "layout(location = " #location ") out"
    static const char *const placed[AB_MAX_TARGETS] = {PLACED(0), PLACED(1), PLACED(2), PLACED(3),
                                                       PLACED(4), PLACED(5), PLACED(6), PLACED(7)};
    const ab_glsl *glsl = &self->glsl;
    const ab_output_binding *bindings = self->options->bindings;
    uint32_t taken = 0;
    for (size_t i = 0; i < self->options->binding_count; i++) {
        taken |= first_use(self, bindings[i].name) != 0
                     ? 1U << (bindings[i].location + bindings[i].index)
                     : 0;
    }
    for (uint32_t at = first_use(self, "out"); at != 0; at = glsl->tokens[at].next_use) {
        const ab_glsl_token *token = &glsl->tokens[at];
        if (token->place != AB_PLACE_CODE || token->parent != 0 || layout_before(glsl, at) != 0) {
            continue;
        }
        const uint32_t name = declared_name(glsl, at);
        uint32_t location = 0;
        while ((taken >> location & 1U) != 0) {
            location++;
        }
        for (size_t i = 0; i < self->options->binding_count; i++) {
            if (ab_glsl_is(glsl, name, bindings[i].name)) {
                location = bindings[i].location + bindings[i].index;
                if (bindings[i].index == 1) {
                    name_second_source(self, name);
                }
            }
        }
        if (location < AB_MAX_TARGETS) {
            self->edits[at] = placed[location];
            taken |= token->branch == 0 ? 1U << location : 0;
        }
    }
}

static bool is_certain(const lowering *self, const char *name)
{
    const uint32_t at = first_use(self, name);
    return at != 0 && ab_glsl_is_certain(&self->glsl, at);
}

/* Returns the declaration that the shader then needs, or NULL. Mixing the Color and the Data
 * forms is an error, which is left for the driver to find. */
static const char *lower_secondary(lowering *self)
{
    const bool color =
        is_certain(self, "gl_FragColor") || is_certain(self, "gl_SecondaryFragColorEXT");
    const bool data =
        is_certain(self, "gl_FragData") || is_certain(self, "gl_SecondaryFragDataEXT");
    if ((color && data) || (first_use(self, "gl_SecondaryFragColorEXT") == 0 &&
                            first_use(self, "gl_SecondaryFragDataEXT") == 0)) {
        return NULL;
    }
    replace_all(self, "gl_SecondaryFragColorEXT", AB_SECONDARY "[0]");
    replace_all(self, "gl_SecondaryFragDataEXT", AB_SECONDARY);
    return "mediump vec4 " AB_SECONDARY "[1]; ";
}

static const char *lower_dual_source(lowering *self, ab_glsl_version version)
{
    const ab_glsl *glsl = &self->glsl;
    if (version.es && first_use(self, DUAL_SOURCE) == 0) {
        return NULL;
    }
    supply(self, version.es ? DUAL_SOURCE : "GL_ARB_blend_func_extended");
    if (version.es) {
        replace_all(self, "gl_MaxDualSourceDrawBuffersEXT", "1");
    }
    if (version.es && version.number < 300) {
        return lower_secondary(self);
    }
    for (uint32_t at = first_use(self, "index"); at != 0; at = glsl->tokens[at].next_use) {
        uint32_t index = 0;
        if (read_qualifier(glsl, at, "index", &index)) {
            lower_index(self, at, index);
        }
    }
    if (version.es) {
        place_outputs(self);
    }
    return NULL;
}

static const char *listed_edit(const ab_glsl *glsl, uint32_t at, const void *user)
{
    (void)glsl;
    return ((const lowering *)user)->edits[at];
}

void ab_lower_extensions(ab_text *text, const char *source, const ab_extension_options *options,
                         ab_extension_use *use)
{
    *use = (ab_extension_use){0};
    if (strstr(source, "blend_") == NULL && strstr(source, "index") == NULL) {
        ab_text_append(text, source);
        return;
    }
    lowering self = {.options = options, .use = use};
    if (!ab_glsl_scan(text->heap, source, &self.glsl)) {
        text->failed = true;
        return;
    }
    self.edits = ab_allocate(text->heap, (size_t)self.glsl.count + 1, sizeof *self.edits);
    text->failed |= self.edits == NULL;
    if (self.edits != NULL) {
        const ab_glsl_version version = ab_shader_version(source, options->es);
        find_equations(&self);
        if (options->advanced && use->advanced) {
            lower_advanced(&self);
        }
        const char *first = options->dual_source ? lower_dual_source(&self, version) : NULL;
        ab_edit_tokens(text, &self.glsl, version, first, listed_edit, &self);
    }
    ab_release(text->heap, self.edits);
    ab_glsl_release(&self.glsl);
}

static const char *rename_main(const ab_glsl *glsl, uint32_t at, const void *user)
{
    (void)user;
    return ab_glsl_is(glsl, at, "main") && glsl->tokens[at + 1].kind == '(' ? "ab_main" : NULL;
}

/* An output's name as the shader has it. */
static const char *undemoted(const ab_shader_output *output)
{
    const char *name = output->expression;
    return ab_starts_with(name, AB_OWN_PREFIX)   ? name + strlen(AB_OWN_PREFIX)
           : ab_starts_with(name, AB_FRAG_DATA)  ? "gl_FragData[0]"
           : ab_starts_with(name, AB_FRAG_COLOR) ? "gl_FragColor"
                                                 : name;
}

void ab_keep_interface(ab_text *text, const char *source, const ab_fragment_info *info)
{
    ab_glsl glsl;
    if (!ab_glsl_scan(text->heap, source, &glsl)) {
        text->failed = true;
        return;
    }
    ab_edit_tokens(text, &glsl, info->version, NULL, rename_main, NULL);
    ab_undefine_macros(text, &glsl);
    ab_glsl_release(&glsl);

    ab_text_append(text, "void main()\n{\n");
    for (unsigned slot = 0; slot < AB_MAX_TARGETS; slot++) {
        const ab_shader_output *output = &info->outputs[slot];
        if ((info->fetch.last_data >> slot & 1U) != 0) {
            ab_text_format(text,
                           "    " AB_LAST_DATA "[%u] = gl_FragCoord.xyxy * vec4(%u, 3, 5, 7);\n",
                           slot, slot + 9);
        }
        if (info->fetch.outputs && output->components > 0) {
            ab_text_format(text, "    %s = %s(gl_FragCoord.xyxy * vec4(%u, 3, 5, 7)).%.*s;\n",
                           undemoted(output), ab_glsl_vector(output->scalar), slot + 9,
                           (int)output->components, "rgba");
        }
    }
    ab_text_append(text, "    ab_main();\n");
    if (ab_starts_with(info->second_source.expression, AB_SECONDARY) &&
        info->outputs[0].components > 0) {
        ab_text_format(text, "    if (gl_FragCoord.x == -2.0) %s = " AB_SECONDARY "[0];\n",
                       undemoted(&info->outputs[0]));
    }
    ab_text_append(text, "}\n");
}
