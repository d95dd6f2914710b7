#include "fallback/vertex/conditions.h"

enum {
    MAX_PROBES = 64
};

/* Whether a shader of the same version compiles after `tests`, which this releases. */
static bool passes(ab_conditions *conditions, ab_text *tests)
{
    ab_compilation *compilation = conditions->compilation;
    const ab_evaluator_options *options = compilation->options;
    char *lines = ab_text_finish(tests);
    ab_text text = {.heap = compilation->heap};
    if (conditions->profile != NULL) {
        ab_text_format(&text, "#version %d %s\n", (int)compilation->version, conditions->profile);
    }
    ab_text_append(&text, lines != NULL ? lines : "");
    ab_text_append(&text, "void main() { gl_Position = vec4(0.0); }\n");
    char *source = ab_text_finish(&text);
    if (lines == NULL || source == NULL) {
        ab_compilation_lacks_memory(compilation);
    } else if (++conditions->probes > MAX_PROBES) {
        ab_compilation_refuse(compilation, "the shader tests too many of the driver's macros",
                              NULL);
    }
    const bool passed = ab_compiling(compilation) && options->compiles(options->user, source);
    ab_release(compilation->heap, lines);
    ab_release(compilation->heap, source);
    return passed;
}

static void fail_if(ab_text *tests, const char *directive, const ab_word *name, const char *rest)
{
    ab_text_format(tests, "#%s %s%s\n#error\n#endif\n", directive, name->text, rest);
}

static bool passes_unless(ab_conditions *conditions, const char *directive, const ab_word *name,
                          const char *rest)
{
    ab_text tests = {.heap = conditions->compilation->heap};
    fail_if(&tests, directive, name, rest);
    return passes(conditions, &tests);
}

/* A probe may fail for other causes, so each answer comes from one that passed. A reserved name
 * stays unsettled if the driver defines it. */
bool ab_conditions_defined(ab_conditions *conditions, ab_word *name)
{
    ab_compilation *compilation = conditions->compilation;
    if (name->settled) {
        return name->macro != NULL;
    }
    const bool can_ask = compilation->options->compiles != NULL;
    if (!ab_word_in(name, "GL_* ") && strstr(name->text, "__") == NULL) {
        if (can_ask) {
            fail_if(&conditions->assumed, "ifdef", name, "");
        }
    } else if (can_ask && passes_unless(conditions, "ifndef", name, "")) {
        return true;
    } else if (!can_ask || !passes_unless(conditions, "ifdef", name, "")) {
        ab_compilation_refuse(compilation, "it is not known whether the driver defines `%s`",
                              name->text);
    }
    name->settled = true;
    return false;
}

void ab_conditions_finish(ab_conditions *conditions)
{
    ab_text *assumed = &conditions->assumed;
    if ((assumed->length > 0 || assumed->failed) && !passes(conditions, assumed)) {
        conditions->compilation->line = 0;
        ab_compilation_refuse(conditions->compilation,
                              "the driver defines a macro of its own that the shader tests", NULL);
    }
}

static bool accept(ab_conditions *conditions, const char *text)
{
    const bool found = ab_word_is(conditions->at->word, text);
    conditions->at += found;
    return found;
}

static int64_t malformed(ab_conditions *conditions)
{
    ab_compilation_refuse(conditions->compilation, "the condition of #if cannot be read", NULL);
    return 0;
}

static int64_t read_defined(ab_conditions *conditions, bool counts)
{
    const bool enclosed = accept(conditions, "(");
    ab_word *name = conditions->at->word;
    conditions->at += name->is_name;
    if (!name->is_name || (enclosed && !accept(conditions, ")"))) {
        return malformed(conditions);
    }
    return counts && ab_conditions_defined(conditions, name);
}

/* A name that expansion left: one of the driver's macros, which are 1 as a rule, or else 0. */
static int64_t read_name(ab_conditions *conditions, ab_word *name)
{
    if (name->macro != NULL || !ab_conditions_defined(conditions, name)) {
        return 0;
    }
    if (ab_word_in(name, "__LINE__ __FILE__ ") || !passes_unless(conditions, "if", name, " != 1")) {
        ab_compilation_refuse(conditions->compilation, "the value of `%s` is not known",
                              name->text);
    }
    return 1;
}

/* Where the result does not count, as after `0 &&`, the driver is not asked. */
static int64_t read_binary(ab_conditions *conditions, uint8_t least, bool counts);

static int64_t read_operand(ab_conditions *conditions, bool counts)
{
    ab_word *word = conditions->at->word;
    if (conditions->at->role == AB_LEXEME_LINE_END) {
        return malformed(conditions);
    }
    conditions->at++;
    if (word->is_name) {
        return ab_word_is(word, "defined") ? read_defined(conditions, counts)
               : counts                    ? read_name(conditions, word)
                                           : 0;
    }
    if (word->is_number) {
        const ab_literal literal = ab_literal_read(word->text);
        const bool integer = literal.kind == AB_LITERAL_INT || literal.kind == AB_LITERAL_UINT;
        return integer && literal.integer <= INT32_MAX ? literal.integer : malformed(conditions);
    }
    if (ab_word_is(word, "(")) {
        const int64_t value = read_binary(conditions, 1, counts);
        return accept(conditions, ")") ? value : malformed(conditions);
    }
    if (!ab_word_in(word, "+ - ~ ! ")) {
        return malformed(conditions);
    }
    const int64_t value = read_binary(conditions, UINT8_MAX, counts);
    const char sign = word->text[0];
    return sign == '-' ? -value : sign == '~' ? ~value : sign == '!' ? !value : value;
}

/* Past 32 bits where drivers may differ. */
static int64_t combine(const char *sign, int64_t a, int64_t b)
{
    const bool doubled = sign[1] == sign[0];
    const bool or_equal = sign[1] == '=' && a == b;
    const bool shifts = a >= 0 && b >= 0 && b < 32;
    switch (sign[0]) {
    case '|':
        return doubled ? a || b : a | b;
    case '&':
        return doubled ? a && b : a & b;
    case '^':
        return doubled ? INT64_MAX : a ^ b;
    case '=':
        return a == b;
    case '!':
        return a != b;
    case '<':
        return !doubled ? a < b || or_equal : shifts ? a << b : INT64_MAX;
    case '>':
        return !doubled ? a > b || or_equal : shifts ? a >> b : INT64_MAX;
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return a * b;
    default:
        return b == 0 ? INT64_MAX : sign[0] == '/' ? a / b : a % b;
    }
}

static int64_t read_binary(ab_conditions *conditions, uint8_t least, bool counts)
{
    ab_compilation *compilation = conditions->compilation;
    int64_t value =
        ab_compilation_enter(compilation, AB_LEVEL_SIMPLE) ? read_operand(conditions, counts) : 0;
    while (ab_compiling(compilation) && conditions->at->word->precedence >= least) {
        const ab_word *sign = conditions->at++->word;
        const bool decided = ab_word_is(sign, value != 0 ? "||" : "&&");
        const int64_t right =
            read_binary(conditions, (uint8_t)(sign->precedence + 1), counts && !decided);
        value = counts ? combine(sign->text, value, right) : 0;
        if (value < INT32_MIN || value > INT32_MAX) {
            value = malformed(conditions);
        }
    }
    ab_compilation_leave(compilation, AB_LEVEL_SIMPLE);
    return value;
}

bool ab_conditions_hold(ab_conditions *conditions, const ab_lexeme *line)
{
    conditions->at = line;
    const int64_t value = read_binary(conditions, 1, true);
    return (conditions->at->role == AB_LEXEME_LINE_END ? value : malformed(conditions)) != 0;
}
