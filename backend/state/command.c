#include "backend/state/command.h"

#include "backend/state/number.h"
#include "fallback/base/operations.h"

#include <string.h>

static const char *const command_names[AB_COMMAND_NONE] = {
    [AB_COMMAND_BLEND] = "Blend",
    [AB_COMMAND_BLEND_OP] = "BlendOp",
    [AB_COMMAND_COLOR_MASK] = "ColorMask",
    [AB_COMMAND_ALPHA_TO_MASK] = "AlphaToMask",
    [AB_COMMAND_ZWRITE] = "ZWrite",
    [AB_COMMAND_MIN_MAX_FACTORS] = "MinMaxFactors",
    [AB_COMMAND_BLEND_CONSTANT] = "BlendConstant",
    [AB_COMMAND_SOURCE_ALPHA] = "SourceAlpha",
    [AB_COMMAND_TARGET_ALPHA] = "TargetAlpha",
    [AB_COMMAND_BLEND_COMPOSE] = "BlendCompose",
    [AB_COMMAND_BLEND_OVERLAP] = "BlendOverlap",
};

typedef struct spelling {
    const char *name; /* NULL past the last one */
    uint32_t value;
} spelling;

/* The words that one kind of argument takes. */
typedef struct vocabulary {
    const char *noun;
    const char *expected;
    spelling (*word)(size_t index);
} vocabulary;

static spelling factor_word(size_t index)
{
    return (spelling){ab_factor_name((ab_factor)index), (uint32_t)index};
}

static spelling unity_factor_word(size_t index)
{
    return factor_word(index < AB_UNITY_FACTOR_COUNT ? index : AB_FACTOR_COUNT);
}

static spelling op_word(size_t index)
{
    static const spelling csharp[] = {{"Subtract", AB_OP_SUB},
                                      {"ReverseSubtract", AB_OP_REV_SUB},
                                      {"LogicalEquivalence", AB_OP_LOGICAL_EQUIV},
                                      {NULL, 0}};
    return index < AB_OP_COUNT ? (spelling){ab_op_rows[index].name, (uint32_t)index}
                               : csharp[index - AB_OP_COUNT];
}

static spelling unity_op_word(size_t index)
{
    return op_word(index < AB_UNITY_OP_COUNT ? index : index - AB_UNITY_OP_COUNT + AB_OP_COUNT);
}

static spelling alpha_word(size_t index)
{
    return (spelling){index < AB_ALPHA_MODE_COUNT ? ab_alpha_mode_names[index] : NULL,
                      (uint32_t)index};
}

static spelling compose_word(size_t index)
{
    return (spelling){index < AB_COMPOSE_COUNT ? ab_compose_rows[index].name : NULL,
                      (uint32_t)index};
}

static spelling overlap_word(size_t index)
{
    return (spelling){index < AB_OVERLAP_COUNT ? ab_overlap_names[index] : NULL, (uint32_t)index};
}

static spelling switch_word(size_t index)
{
    static const spelling words[] = {{"Off", 0}, {"On", 1}, {"False", 0}, {"True", 1}, {NULL, 0}};
    return words[index];
}

static const vocabulary factors = {"blend factor", "a blend factor such as SrcAlpha", factor_word};
static const vocabulary unity_factors = {"blend factor", "a blend factor such as SrcAlpha",
                                         unity_factor_word};
static const vocabulary ops = {"blend operation", "a blend operation such as Add", op_word};
static const vocabulary unity_ops = {"blend operation", "a blend operation such as Add",
                                     unity_op_word};
static const vocabulary alphas = {"kind of alpha", "Premultiplied or Straight", alpha_word};
static const vocabulary composes = {"Porter-Duff operator",
                                    "a Porter-Duff operator such as SrcAtop", compose_word};
static const vocabulary overlaps = {"overlap", "Uncorrelated, Conjoint or Disjoint", overlap_word};
static const vocabulary switches = {"switch", "On or Off", switch_word};

const char *ab_command_name(ab_command_kind kind)
{
    return command_names[kind];
}

ab_command_kind ab_command_find(const ab_lexer *lexer, ab_dialect dialect)
{
    const int count = dialect == AB_DIALECT_SHADERLAB ? AB_COMMAND_ZWRITE + 1 : AB_COMMAND_NONE;
    for (int kind = 0; kind < count; kind++) {
        if (ab_lexer_is(lexer, command_names[kind]) &&
            (kind != AB_COMMAND_ZWRITE || dialect == AB_DIALECT_SHADERLAB)) {
            return (ab_command_kind)kind;
        }
    }
    return AB_COMMAND_NONE;
}

/* What stands in the parentheses of `[_Op(a, b)]` has no bearing on the value. */
static ab_result skip_arguments(ab_lexer *lexer)
{
    size_t depth = 0;
    do {
        if (lexer->kind == AB_TOKEN_END || ab_lexer_at(lexer, ']') || ab_lexer_at(lexer, '}')) {
            return AB_EXPECTED(lexer, "')'");
        }
        depth += ab_lexer_at(lexer, '(');
        depth -= ab_lexer_at(lexer, ')');
        AB_TRY(ab_lexer_next(lexer));
    } while (depth > 0);
    return AB_OK;
}

ab_result ab_read_property(ab_lexer *lexer, ab_argument *argument)
{
    AB_TRY(ab_lexer_expect(lexer, '['));
    if (lexer->kind != AB_TOKEN_WORD) {
        return AB_EXPECTED(lexer, "a property's name");
    }
    *argument = (ab_argument){.property = lexer->token, .place = ab_lexer_place(lexer)};
    AB_TRY(ab_lexer_next(lexer));
    AB_TRY(ab_lexer_at(lexer, '(') ? skip_arguments(lexer) : AB_OK);
    return ab_lexer_expect(lexer, ']');
}

static ab_result read_property_in(ab_lexer *lexer, ab_dialect dialect, ab_argument *argument)
{
    AB_TRY(ab_read_property(lexer, argument));
    if (dialect == AB_DIALECT_STATE_TEXT) {
        const ab_excerpt name = ab_excerpt_of(argument->property);
        return AB_SYNTAX(lexer, argument->place,
                         "[%s] is a material property, and state text has none: write its value "
                         "by name, or read the whole .shader file",
                         name.text);
    }
    return AB_OK;
}

/* The operation that the current token names, from `first` up to `end`; or NULL. */
static const char *find_op(const ab_lexer *lexer, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        if (ab_lexer_is(lexer, ab_op_rows[i].name)) {
            return ab_op_rows[i].name;
        }
    }
    return NULL;
}

/* Two habits from other APIs: a comma between the factors, and an operation in place of them. */
static ab_result check_common_mistakes(ab_lexer *lexer, const vocabulary *words)
{
    if (words != &factors && words != &unity_factors) {
        return AB_OK;
    }
    const ab_place place = ab_lexer_place(lexer);
    if (ab_lexer_at(lexer, ',')) {
        return AB_SYNTAX(lexer, place,
                         "expected %s, but found ',': a comma goes only between colour's two "
                         "factors and alpha's",
                         words->expected);
    }
    const char *op = find_op(lexer, 0, words == &factors ? AB_OP_COUNT : AB_UNITY_OP_COUNT);
    if (op != NULL) {
        return AB_SYNTAX(lexer, place,
                         "%s is an operation, not a blend factor; did you mean BlendOp %s?", op,
                         op);
    }
    return AB_OK;
}

static ab_result fail_word(ab_lexer *lexer, const vocabulary *words, bool may_be_off)
{
    const ab_place place = ab_lexer_place(lexer);
    AB_TRY(check_common_mistakes(lexer, words));
    const char *op = words == &unity_ops ? find_op(lexer, AB_UNITY_OP_COUNT, AB_OP_COUNT) : NULL;
    if (op != NULL) {
        return AB_SYNTAX(lexer, place,
                         "Unity has no blend operation %s: set it in the state, or in state text",
                         op);
    }
    if (lexer->kind != AB_TOKEN_WORD ||
        ab_command_find(lexer, AB_DIALECT_SHADERLAB) != AB_COMMAND_NONE) {
        return AB_EXPECTED(lexer, words->expected);
    }
    ab_speller speller = {.word = lexer->token};
    for (size_t i = 0; words->word(i).name != NULL; i++) {
        ab_speller_offer(&speller, words->word(i).name);
    }
    if (may_be_off) {
        ab_speller_offer(&speller, "Off");
    }
    const ab_excerpt word = ab_excerpt_of(lexer->token);
    if (speller.best == NULL) {
        return AB_SYNTAX(lexer, place, "unknown %s '%s'; expected %s", words->noun, word.text,
                         words->expected);
    }
    return AB_SYNTAX(lexer, place, "unknown %s '%s'; did you mean %s?", words->noun, word.text,
                     speller.best);
}

static ab_result read_word(ab_lexer *lexer, ab_dialect dialect, const vocabulary *words,
                           ab_command *command)
{
    ab_argument *argument = &command->arguments[command->count++];
    if (ab_lexer_at(lexer, '[')) {
        return read_property_in(lexer, dialect, argument);
    }
    for (size_t i = 0;; i++) {
        const spelling word = words->word(i);
        if (word.name == NULL) {
            return fail_word(lexer, words,
                             command->kind == AB_COMMAND_BLEND && command->count == 1);
        }
        if (ab_lexer_is(lexer, word.name)) {
            argument->value = word.value;
            return ab_lexer_next(lexer);
        }
    }
}

/* Whether the current token is a whole number from 0 to `highest`. */
static bool is_small_number(const ab_lexer *lexer, uint32_t highest, uint32_t *value)
{
    const float number = lexer->kind == AB_TOKEN_NUMBER ? ab_number_value(lexer->token) : -1;
    if (number < 0 || number > (float)highest) {
        return false;
    }
    *value = (uint32_t)number;
    return (float)*value == number;
}

static ab_result read_optional_target(ab_lexer *lexer, ab_command *command)
{
    if (lexer->kind != AB_TOKEN_NUMBER) {
        return AB_OK;
    }
    if (ab_number_value(lexer->token) == -1) {
        return ab_lexer_next(lexer); /* exporters write it where no target is named */
    }
    uint32_t target = 0;
    if (!is_small_number(lexer, AB_MAX_TARGETS - 1, &target)) {
        const ab_place place = ab_lexer_place(lexer);
        const ab_excerpt number = ab_excerpt_of(lexer->token);
        return AB_SYNTAX(lexer, place, "there is no render target %s: they go from 0 to %d",
                         number.text, AB_MAX_TARGETS - 1);
    }
    command->target = (int32_t)target;
    return ab_lexer_next(lexer);
}

/* Reads `count` words for colour, then as many for alpha if a comma follows. */
static ab_result read_colour_and_alpha(ab_lexer *lexer, ab_dialect dialect, const vocabulary *words,
                                       size_t count, ab_command *command)
{
    while (command->count < count) {
        AB_TRY(read_word(lexer, dialect, words, command));
    }
    if (ab_lexer_at(lexer, ',')) {
        AB_TRY(ab_lexer_next(lexer));
        while (command->count < 2 * count) {
            AB_TRY(read_word(lexer, dialect, words, command));
        }
    }
    return AB_OK;
}

static bool is_mask(const ab_lexer *lexer, uint32_t *mask)
{
    static const char letters[] = {'a', 'b', 'g', 'r'}; /* by ab_channel bit */
    if (lexer->kind != AB_TOKEN_WORD) {
        return is_small_number(lexer, AB_CHANNEL_RGBA, mask);
    }
    if (ab_lexer_is(lexer, "Off")) {
        return true;
    }
    for (size_t i = 0; i < lexer->token.length; i++) {
        const char *letter = memchr(letters, ab_lower(lexer->token.start[i]), sizeof letters);
        if (letter == NULL) {
            return false;
        }
        *mask |= 1U << (letter - letters);
    }
    return true;
}

static ab_result read_mask(ab_lexer *lexer, ab_dialect dialect, ab_command *command)
{
    ab_argument *argument = &command->arguments[command->count++];
    if (ab_lexer_at(lexer, '[')) {
        return read_property_in(lexer, dialect, argument);
    }
    if (!is_mask(lexer, &argument->value)) {
        return AB_EXPECTED(lexer, "a colour mask: letters from RGBA, or 0");
    }
    return ab_lexer_next(lexer);
}

static ab_result read_switch(ab_lexer *lexer, ab_dialect dialect, ab_command *command)
{
    if (is_small_number(lexer, 1, &command->arguments[0].value)) {
        command->count = 1;
        return ab_lexer_next(lexer);
    }
    return read_word(lexer, dialect, &switches, command);
}

static ab_result read_constant(ab_lexer *lexer, ab_command *command)
{
    for (; command->count < 4; command->count++) {
        ab_argument *argument = &command->arguments[command->count];
        if (ab_lexer_at(lexer, '[')) {
            return read_property_in(lexer, AB_DIALECT_STATE_TEXT, argument);
        }
        float value = 0;
        AB_TRY(ab_lexer_float(lexer, &value));
        memcpy(&argument->value, &value, sizeof value);
    }
    return AB_OK;
}

ab_result ab_command_read(ab_lexer *lexer, ab_dialect dialect, ab_command *command)
{
    *command = (ab_command){.kind = ab_command_find(lexer, dialect),
                            .target = AB_EVERY_TARGET,
                            .place = ab_lexer_place(lexer)};
    AB_TRY(ab_lexer_next(lexer));
    switch (command->kind) {
    case AB_COMMAND_BLEND:
        AB_TRY(read_optional_target(lexer, command));
        if (ab_lexer_is(lexer, "Off")) {
            return ab_lexer_next(lexer);
        }
        return read_colour_and_alpha(lexer, dialect,
                                     dialect == AB_DIALECT_SHADERLAB ? &unity_factors : &factors, 2,
                                     command);
    case AB_COMMAND_BLEND_OP:
        AB_TRY(read_optional_target(lexer, command));
        return read_colour_and_alpha(
            lexer, dialect, dialect == AB_DIALECT_SHADERLAB ? &unity_ops : &ops, 1, command);
    case AB_COMMAND_COLOR_MASK:
        AB_TRY(read_mask(lexer, dialect, command));
        return read_optional_target(lexer, command);
    case AB_COMMAND_BLEND_CONSTANT:
        return read_constant(lexer, command);
    case AB_COMMAND_SOURCE_ALPHA:
    case AB_COMMAND_TARGET_ALPHA:
        return read_word(lexer, dialect, &alphas, command);
    case AB_COMMAND_BLEND_COMPOSE:
        return read_word(lexer, dialect, &composes, command);
    case AB_COMMAND_BLEND_OVERLAP:
        return read_word(lexer, dialect, &overlaps, command);
    default:
        return read_switch(lexer, dialect, command);
    }
}
