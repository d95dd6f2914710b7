#include "fallback/shader/built_ins.h"

#include "fallback/shader/names.h"

/* All that the wrappers call, but for texture look-ups. A signature has a letter for the result
 * and for each parameter: v is any width, s a scalar, and b a vector of booleans. */
static const struct {
    char name[16];
    char signatures[2][5];
} functions[] = {
    {"min", {"vvv", "vvs"}},    {"max", {"vvv", "vvs"}}, {"clamp", {"vvvv", "vvss"}},
    {"floor", {"vv"}},          {"abs", {"vv"}},         {"sqrt", {"vv"}},
    {"pow", {"vvv"}},           {"equal", {"bvv"}},      {"lessThan", {"bvv"}},
    {"lessThanEqual", {"bvv"}},
};

static const char types[][6] = {"float", "vec2", "vec3", "vec4"};

/* Anything but a plain call. Saving a function that is not hidden does no harm. */
static bool may_declare(const ab_glsl *glsl, uint32_t at)
{
    const uint32_t before = ab_glsl_before(glsl, at, at);
    if (glsl->tokens[at].place == AB_PLACE_DIRECTIVE || glsl->tokens[before].kind == '.') {
        return false;
    }
    return glsl->tokens[ab_glsl_after(glsl, at, at)].kind != '(' ||
           (glsl->tokens[before].kind == AB_GLSL_NAME &&
            !ab_is_among(ab_glsl_symbol(glsl, before)->name, "return else"));
}

uint32_t ab_find_hidden_built_ins(const ab_glsl *glsl)
{
    uint32_t hidden = 0;
    for (uint32_t i = 0; i < AB_COUNT(functions); i++) {
        const ab_symbol *symbol = ab_glsl_find(glsl, functions[i].name);
        for (uint32_t at = symbol->first_use; at != 0; at = glsl->tokens[at].next_use) {
            hidden |= may_declare(glsl, at) ? UINT32_C(1) << i : 0;
        }
    }
    return hidden;
}

bool ab_is_saved_built_in(const char *name)
{
    for (size_t i = 0; i < AB_COUNT(functions); i++) {
        if (strcmp(name, functions[i].name) == 0) {
            return true;
        }
    }
    return false;
}

static void forward(ab_text *text, const char *name, const char *signature, const char *type)
{
    ab_text_format(text, "%s%s ab_built_in_%s(", signature[0] == 'b' ? "b" : "ab_widest ", type,
                   name);
    for (int i = 1; signature[i] != '\0'; i++) {
        ab_text_format(text, "%sab_widest %s ab_no_%d", i > 1 ? ", " : "",
                       signature[i] == 'v' ? type : types[0], i);
    }
    ab_text_format(text, ") { return %s(", name);
    for (int i = 1; signature[i] != '\0'; i++) {
        ab_text_format(text, "%sab_no_%d", i > 1 ? ", " : "", i);
    }
    ab_text_append(text, "); } ");
}

void ab_save_built_ins(ab_text *text, uint32_t hidden)
{
    for (uint32_t i = 0; i < AB_COUNT(functions); i++) {
        if ((hidden >> i & 1) == 0) {
            continue;
        }
        const char *first = functions[i].signatures[0];
        const char *second = functions[i].signatures[1];
        for (size_t n = first[0] == 'b' ? 1 : 0; n < AB_COUNT(types); n++) {
            forward(text, functions[i].name, first, types[n]);
            if (n > 0 && second[0] != '\0') {
                forward(text, functions[i].name, second, types[n]);
            }
        }
    }
}

void ab_restore_built_ins(ab_text *text, uint32_t hidden)
{
    /* With parameters, the macro leaves an output of the same name alone. */
    static const char parameters[][8] = {"", "", "a", "a, b", "a, b, c"};
    for (uint32_t i = 0; i < AB_COUNT(functions); i++) {
        const char *name = functions[i].name;
        const char *list = parameters[strlen(functions[i].signatures[0])];
        if ((hidden >> i & 1) != 0) {
            ab_text_format(text, "#define " AB_OWN_PREFIX "%s %s\n", name, name);
            ab_text_format(text, "#define %s(%s) ab_built_in_%s(%s)\n", name, list, name, list);
        }
    }
}
