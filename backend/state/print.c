/* A state to state text: for each command, what most targets share, then the exceptions. */
#include "backend/state/command.h"
#include "backend/state/number.h"
#include "fallback/base/operations.h"

#include <math.h>
#include <string.h>

typedef struct line {
    char text[AB_STATE_TEXT_SIZE];
    size_t length;
} line;

/* The members of a target that one command sets. */
typedef struct aspect {
    bool (*equal)(const ab_target_state *a, const ab_target_state *b);
    void (*print)(line *out, int index, const ab_target_state *target, const ab_target_state *was);
} aspect;

static const ab_target_state zeroed = {0};

static void append(line *out, const char *separator, const char *word)
{
    const char *parts[] = {out->length > 0 ? separator : "", word};
    for (size_t i = 0; i < AB_COUNT(parts); i++) {
        for (const char *at = parts[i]; *at != '\0' && out->length + 1 < sizeof out->text; at++) {
            out->text[out->length++] = *at;
        }
    }
}

static void append_target(line *out, int index)
{
    if (index != AB_EVERY_TARGET) {
        append(out, " ", (const char[]){(char)('0' + index), '\0'});
    }
}

static void begin(line *out, ab_command_kind kind, int index)
{
    append(out, "; ", ab_command_name(kind));
    append_target(out, index);
}

static bool equal_factors(const ab_target_state *a, const ab_target_state *b)
{
    return a->src == b->src && a->dst == b->dst && a->src_alpha == b->src_alpha &&
           a->dst_alpha == b->dst_alpha;
}

static bool equal_blend(const ab_target_state *a, const ab_target_state *b)
{
    return a->blend == b->blend && equal_factors(a, b);
}

static void print_blend(line *out, int index, const ab_target_state *target,
                        const ab_target_state *was)
{
    if (target->blend || !equal_factors(target, was)) {
        begin(out, AB_COMMAND_BLEND, index);
        append(out, " ", ab_factor_name(target->src));
        append(out, " ", ab_factor_name(target->dst));
        if (target->src_alpha != target->src || target->dst_alpha != target->dst) {
            append(out, ", ", ab_factor_name(target->src_alpha));
            append(out, " ", ab_factor_name(target->dst_alpha));
        }
    }
    if (!target->blend) {
        begin(out, AB_COMMAND_BLEND, index);
        append(out, " ", "Off");
    }
}

static bool equal_op(const ab_target_state *a, const ab_target_state *b)
{
    return a->op == b->op && a->op_alpha == b->op_alpha;
}

static void print_op(line *out, int index, const ab_target_state *target,
                     const ab_target_state *was)
{
    if (!equal_op(target, was)) {
        begin(out, AB_COMMAND_BLEND_OP, index);
        append(out, " ", ab_op_name(target->op));
        if (target->op_alpha != target->op) {
            append(out, ", ", ab_op_name(target->op_alpha));
        }
    }
}

static bool equal_mask(const ab_target_state *a, const ab_target_state *b)
{
    return a->keep == b->keep;
}

static void print_mask(line *out, int index, const ab_target_state *target,
                       const ab_target_state *was)
{
    static const char *const masks[] = {"RGBA", "RGB", "RGA", "RG", "RBA", "RB", "RA", "R",
                                        "GBA",  "GB",  "GA",  "G",  "BA",  "B",  "A",  "0"};
    if (!equal_mask(target, was)) {
        begin(out, AB_COMMAND_COLOR_MASK, AB_EVERY_TARGET);
        append(out, " ", masks[target->keep]);
        append_target(out, index);
    }
}

/* What most targets have, unless one has the default: then the others are the exceptions. */
static const ab_target_state *find_shared(const ab_state *state, aspect part)
{
    const ab_target_state *shared = &zeroed;
    int most = 0;
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        if (part.equal(&state->targets[i], &zeroed)) {
            return &zeroed;
        }
        int count = 0;
        for (int j = 0; j < AB_MAX_TARGETS; j++) {
            count += part.equal(&state->targets[i], &state->targets[j]);
        }
        if (count > most) {
            most = count;
            shared = &state->targets[i];
        }
    }
    return shared;
}

static void print_aspect(line *out, const ab_state *state, aspect part)
{
    const ab_target_state *shared = find_shared(state, part);
    part.print(out, AB_EVERY_TARGET, shared, &zeroed);
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        if (!part.equal(&state->targets[i], shared)) {
            part.print(out, i, &state->targets[i], shared);
        }
    }
}

/* A member that is 0 has its default, and is left out. */
static void print_word(line *out, ab_command_kind kind, uint32_t value, const char *word)
{
    if (value != 0) {
        begin(out, kind, AB_EVERY_TARGET);
        append(out, " ", word);
    }
}

static void print_constant(line *out, const float constant[4])
{
    bool given = false;
    for (int i = 0; i < 4; i++) {
        given = given || constant[i] != 0 || signbit(constant[i]);
    }
    if (given) {
        begin(out, AB_COMMAND_BLEND_CONSTANT, AB_EVERY_TARGET);
        for (int i = 0; i < 4; i++) {
            const ab_number_text number = ab_number_print(constant[i]);
            append(out, " ", number.text);
        }
    }
}

ab_result ab_state_print(const ab_state *state, char *text, size_t size, ab_error *error)
{
    if (text == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the text is NULL");
    }
    AB_TRY(ab_state_validate(state, error));

    line out = {0};
    print_aspect(&out, state, (aspect){equal_blend, print_blend});
    print_aspect(&out, state, (aspect){equal_op, print_op});
    print_aspect(&out, state, (aspect){equal_mask, print_mask});
    print_word(&out, AB_COMMAND_ALPHA_TO_MASK, state->alpha_to_mask, "On");
    print_word(&out, AB_COMMAND_MIN_MAX_FACTORS, state->min_max_factors, "On");
    print_constant(&out, state->constant);
    print_word(&out, AB_COMMAND_SOURCE_ALPHA, state->source_alpha,
               ab_alpha_mode_names[state->source_alpha]);
    print_word(&out, AB_COMMAND_TARGET_ALPHA, state->target_alpha,
               ab_alpha_mode_names[state->target_alpha]);
    print_word(&out, AB_COMMAND_BLEND_COMPOSE, state->compose,
               ab_compose_rows[state->compose].name);
    print_word(&out, AB_COMMAND_BLEND_OVERLAP, state->overlap, ab_overlap_names[state->overlap]);
    if (out.length >= size) {
        return AB_FAIL(error, AB_ERROR_LIMIT,
                       "the text needs %zu bytes and has %zu; AB_STATE_TEXT_SIZE is always enough",
                       out.length + 1, size);
    }
    memcpy(text, out.text, out.length + 1);
    return AB_OK;
}
