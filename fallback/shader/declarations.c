#include "fallback/shader/declarations.h"

/* Marks spread by one macro a pass, or more. What lies deeper is left, and fails to compile. */
enum {
    DEEPEST_MACRO = 64
};

static bool add(uint32_t *marks, uint32_t more)
{
    const bool changed = (*marks & more) != more;
    *marks |= more;
    return changed;
}

static uint32_t bit(uint32_t n)
{
    return n < 32 ? UINT32_C(1) << n : 0;
}

static uint32_t keyword_marks(const ab_symbol *symbol)
{
    static const struct {
        char words[56];
        uint32_t marks;
    } keywords[] = {
        {"out", AB_GIVES_OUT},
        {"inout", AB_GIVES_INOUT | AB_GIVES_OTHER},
        {"layout invariant", AB_GIVES_LAYOUT},
        {"flat smooth noperspective centroid varying", AB_GIVES_INTERPOLATION},
        {"lowp mediump highp precise", AB_GIVES_PRECISION},
    };
    for (size_t i = 0; i < AB_COUNT(keywords); i++) {
        if (ab_is_among(symbol->name, keywords[i].words)) {
            return keywords[i].marks;
        }
    }
    return symbol->definitions > 0 ? 0 : AB_GIVES_OTHER;
}

static uint32_t gives(const ab_glsl *glsl, uint32_t at)
{
    const ab_glsl_token *token = &glsl->tokens[at];
    if (token->parameter != 0 || (token->marks & AB_MARK_INACTIVE) != 0) {
        return AB_GIVES_OTHER;
    }
    return ab_glsl_symbol(glsl, at)->marks & AB_GIVES_ANY;
}

/* Whether the ( at `open` belongs to a layout or to a macro. */
static bool opens_arguments(const ab_glsl *glsl, uint32_t open)
{
    if (glsl->tokens[open].kind != '(' || glsl->tokens[open].partner == 0) {
        return false;
    }
    const uint32_t name = ab_glsl_before(glsl, open, open);
    return ab_glsl_symbol(glsl, name)->takes_arguments ||
           (gives(glsl, name) & AB_GIVES_LAYOUT) != 0;
}

static bool is_outer(const ab_glsl *glsl, uint32_t at)
{
    const ab_glsl_token *token = &glsl->tokens[at];
    if (token->parent == 0) {
        return token->place != AB_PLACE_DIRECTIVE;
    }
    const uint32_t callee = token->parent - 1;
    return (glsl->tokens[callee].marks & AB_MARK_OUTER) != 0 &&
           (ab_glsl_symbol(glsl, callee)->outer_parameters & bit(token->argument)) != 0;
}

/* One pass of finding the outer tokens, and what each macro gives. */
static bool summarise_macros(ab_glsl *glsl)
{
    bool changed = false;
    for (uint32_t at = 1; at < glsl->count; at++) {
        ab_glsl_token *token = &glsl->tokens[at];
        if (!is_outer(glsl, at)) {
            continue;
        }
        token->marks |= AB_MARK_OUTER;
        if (token->place != AB_PLACE_BODY ||
            opens_arguments(glsl, token->kind == ')' ? token->partner : at)) {
            continue;
        }
        ab_symbol *macro = ab_glsl_symbol(glsl, ab_glsl_macro(glsl, at));
        if (token->parameter != 0) {
            changed |= add(&macro->outer_parameters, bit(token->parameter - 1));
        }
        /* A layout's ( reads as something else until the macro before it is known. */
        if (token->kind != '(' && token->kind != ')') {
            changed |= add(&macro->marks, gives(glsl, at));
        }
    }
    return changed;
}

/* The last token of the qualifier or macro call that begins at `first`. */
static uint32_t end_of_call(const ab_glsl *glsl, uint32_t first)
{
    const uint32_t open = ab_glsl_after(glsl, first, first);
    return opens_arguments(glsl, open) ? glsl->tokens[open].partner : first;
}

static uint32_t start_of_call(const ab_glsl *glsl, uint32_t last)
{
    const uint32_t open = glsl->tokens[last].partner;
    return glsl->tokens[last].kind == ')' && opens_arguments(glsl, open)
               ? ab_glsl_before(glsl, open, open)
               : last;
}

static void mark_all(ab_glsl *glsl, uint32_t first, uint32_t last, uint32_t mark)
{
    for (uint32_t at = first; at <= last; at++) {
        if (glsl->tokens[at].place == glsl->tokens[first].place) {
            glsl->tokens[at].marks |= mark;
        }
    }
}

/* Drops the qualifier at `first` if a global cannot have it. Returns false for no qualifier. */
static bool drop_qualifier(ab_glsl *glsl, uint32_t out, uint32_t first)
{
    ab_glsl_token *token = &glsl->tokens[out];
    const uint32_t given = gives(glsl, first);
    if ((given & (AB_GIVES_OTHER | AB_GIVES_OUT)) != 0) {
        return false;
    }
    const bool together =
        ab_glsl_is(glsl, out, "out") && glsl->tokens[first].branch == token->branch;

    /* Few drivers let an output be `flat`. Where it might qualify an input instead, it does. */
    if ((given & AB_GIVES_LAYOUT) != 0 || (together && (given & AB_GIVES_INTERPOLATION) != 0)) {
        mark_all(glsl, first, end_of_call(glsl, first),
                 token->parameter != 0 ? AB_MARK_DROP_IN_MACRO_COPY : AB_MARK_DROP);
        token->marks |= together ? 0 : AB_MARK_NEEDS_PROBE;
    }
    return true;
}

static void drop_qualifiers_before(ab_glsl *glsl, uint32_t out)
{
    uint32_t at = out;
    do {
        at = start_of_call(glsl, ab_glsl_before(glsl, out, at));
    } while (drop_qualifier(glsl, out, at));
}

/* Returns the first token that is no qualifier. */
static uint32_t drop_qualifiers_after(ab_glsl *glsl, uint32_t out)
{
    uint32_t at = out;
    do {
        at = ab_glsl_after(glsl, out, end_of_call(glsl, at));
    } while (drop_qualifier(glsl, out, at));
    return at;
}

/* `out` is a macro's argument: the qualifiers around that parameter go too. */
static void drop_qualifiers_in_callee(ab_glsl *glsl, uint32_t out)
{
    ab_glsl_token *tokens = glsl->tokens;
    const uint32_t call = tokens[out].parent - 1;
    ab_symbol *macro = ab_glsl_symbol(glsl, call);
    for (uint32_t name = macro->first_use; name != 0; name = tokens[name].next_use) {
        for (uint32_t at = name; ab_glsl_macro(glsl, at) == name; at++) {
            if (tokens[at].parameter != tokens[out].argument + 1) {
                continue;
            }
            drop_qualifiers_before(glsl, at);
            if (tokens[out + 1].kind == ',' || tokens[out + 1].kind == ')') {
                drop_qualifiers_after(glsl, at);
            }
            if ((tokens[at].marks & AB_MARK_NEEDS_PROBE) != 0) {
                macro->marks |= AB_SYMBOL_COPIED;
                tokens[call].marks |= AB_MARK_CALLS_MACRO_COPY;
                tokens[out].marks |= AB_MARK_NEEDS_PROBE;
            }
        }
    }
}

/* The token after `at` in the declaration that `out` begins, or 0. */
static uint32_t next_in_declaration(const ab_glsl *glsl, uint32_t out, uint32_t at)
{
    const uint32_t next = ab_glsl_after(glsl, out, at);
    const uint32_t kind = glsl->tokens[next].kind;
    const bool another = (gives(glsl, next) & AB_GIVES_OUT) != 0;
    return kind == ';' || kind == '{' || another ? 0 : next;
}

static bool redeclares_built_in(const ab_glsl *glsl, uint32_t out)
{
    /* A macro that holds a whole declaration may be followed by anything. */
    const uint32_t last = (gives(glsl, out) & AB_GIVES_OTHER) != 0 ? end_of_call(glsl, out) : 0;
    for (uint32_t at = out; at != 0; at = at == last ? 0 : next_in_declaration(glsl, out, at)) {
        if (ab_is_among(ab_glsl_symbol(glsl, at)->name,
                        "gl_FragDepth* gl_SampleMask gl_FragStencilRef*")) {
            return true;
        }
    }
    return false;
}

static void demote(ab_glsl *glsl, uint32_t out)
{
    ab_glsl_token *tokens = glsl->tokens;
    const bool is_keyword = ab_glsl_is(glsl, out, "out");
    tokens[out].marks |= AB_MARK_DECLARES | (is_keyword ? AB_MARK_DROP : 0);
    ab_glsl_symbol(glsl, out)->marks |= is_keyword ? 0 : AB_SYMBOL_DEMOTED;

    drop_qualifiers_before(glsl, out);
    if ((gives(glsl, out) & AB_GIVES_OTHER) == 0) {
        /* `layout(blend_support_screen) out;` would leave a lone semicolon, which ESSL forbids. */
        ab_glsl_token *next = &tokens[drop_qualifiers_after(glsl, out)];
        next->marks |= next->kind == ';' ? AB_MARK_DROP : 0;
    }
    if (tokens[out].parent != 0) {
        drop_qualifiers_in_callee(glsl, out);
    }
    for (uint32_t at = out; at != 0; at = next_in_declaration(glsl, out, at)) {
        tokens[at].marks |= is_keyword ? AB_MARK_DECLARED : 0;
        ab_glsl_symbol(glsl, at)->marks |= AB_SYMBOL_DECLARED;
    }
}

static uint32_t marks_of_macro(const ab_glsl *glsl, uint32_t at)
{
    return ab_glsl_symbol(glsl, ab_glsl_macro(glsl, at))->marks;
}

/* One pass, backwards, because a macro is used after it is defined. */
static bool find_declarations(ab_glsl *glsl)
{
    bool changed = false;
    for (uint32_t at = glsl->count - 1; at > 0; at--) {
        const ab_glsl_token *token = &glsl->tokens[at];
        const bool reached =
            token->place == AB_PLACE_CODE || (marks_of_macro(glsl, at) & AB_SYMBOL_DEMOTED) != 0;
        if (reached && (token->marks & (AB_MARK_OUTER | AB_MARK_DECLARES)) == AB_MARK_OUTER &&
            (gives(glsl, at) & AB_GIVES_OUT) != 0 && !redeclares_built_in(glsl, at)) {
            demote(glsl, at);
            changed = true;
        }
    }
    return changed;
}

/* One pass of finding the uses that need their `out` back, and of marking each `out` that needs a
 * probe. */
static bool find_other_uses(ab_glsl *glsl)
{
    bool changed = false;
    for (uint32_t at = glsl->count - 1; at > 0; at--) {
        ab_glsl_token *token = &glsl->tokens[at];
        ab_symbol *symbol = ab_glsl_symbol(glsl, at);
        if (token->place == AB_PLACE_DIRECTIVE || (gives(glsl, at) & AB_GIVES_OUT) == 0) {
            continue;
        }
        if ((symbol->marks & AB_SYMBOL_DEMOTED) != 0 && (token->marks & AB_MARK_DECLARES) == 0) {
            token->marks |= AB_MARK_RESTORE | AB_MARK_NEEDS_PROBE;
        }
        if ((marks_of_macro(glsl, at) & AB_SYMBOL_NEEDS_PROBE) != 0) {
            token->marks |= AB_MARK_NEEDS_PROBE;
        }
        if ((token->marks & AB_MARK_NEEDS_PROBE) != 0 && symbol->definitions > 0) {
            changed |= add(&symbol->marks, AB_SYMBOL_NEEDS_PROBE);
        }
    }
    return changed;
}

/* `invariant color;` on its own is an error once `color` is no output. */
static void drop_invariant_statements(ab_glsl *glsl)
{
    ab_glsl_token *tokens = glsl->tokens;
    bool needs_probe = false;
    for (uint32_t at = ab_glsl_find(glsl, "invariant")->first_use; at != 0;
         at = tokens[at].next_use) {
        const ab_symbol *name = ab_glsl_symbol(glsl, at + 1);
        const bool declared = (name->marks & AB_SYMBOL_DECLARED) != 0;
        if (tokens[at].place != AB_PLACE_DIRECTIVE && tokens[at + 1].kind == AB_GLSL_NAME &&
            tokens[at + 2].kind == ';' &&
            (declared || ab_is_among(name->name, "gl_FragColor gl_FragData gl_SecondaryFrag*"))) {
            mark_all(glsl, at, at + 2, AB_MARK_DROP);
            needs_probe |= declared;
        }
    }
    /* The name may be an input here, and an output only in the vertex stage's branch. */
    for (uint32_t at = 1; at < glsl->count && needs_probe; at++) {
        tokens[at].marks |= (tokens[at].marks & AB_MARK_DECLARES) != 0 ? AB_MARK_NEEDS_PROBE : 0;
    }
}

static void settle(ab_glsl *glsl, bool (*pass)(ab_glsl *))
{
    for (int depth = 0; depth < DEEPEST_MACRO && pass(glsl); depth++) {
    }
}

void ab_mark_declarations(ab_glsl *glsl, const ab_fragment_notes *notes)
{
    for (uint32_t at = 0; at < glsl->count; at++) {
        glsl->tokens[at].marks = 0;
    }
    for (uint32_t i = 0; i < glsl->symbol_count; i++) {
        glsl->symbols[i].marks = keyword_marks(&glsl->symbols[i]);
        glsl->symbols[i].outer_parameters = 0;
    }
    for (uint32_t i = 0; i < notes->inactive_count; i++) {
        if (notes->inactive[i] < glsl->count) {
            glsl->tokens[notes->inactive[i]].marks = AB_MARK_INACTIVE;
        }
    }
    settle(glsl, summarise_macros);
    settle(glsl, find_declarations);
    drop_invariant_statements(glsl);
    settle(glsl, find_other_uses);
}
