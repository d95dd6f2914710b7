/* Names, presets and validation of the blend state. */
#include "fallback/base/error.h"
#include "fallback/base/operations.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *name;
    ab_factor src;
    ab_factor dst;
} presets[] = {
    [AB_PRESET_ALPHA] = {"alpha", AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA},
    [AB_PRESET_PREMULTIPLIED] = {"premultiplied", AB_FACTOR_ONE, AB_FACTOR_ONE_MINUS_SRC_ALPHA},
    [AB_PRESET_ADDITIVE] = {"additive", AB_FACTOR_ONE, AB_FACTOR_ONE},
    [AB_PRESET_SOFT_ADDITIVE] = {"soft additive", AB_FACTOR_ONE_MINUS_DST_COLOR, AB_FACTOR_ONE},
    [AB_PRESET_MULTIPLY] = {"multiply", AB_FACTOR_DST_COLOR, AB_FACTOR_ZERO},
    [AB_PRESET_MULTIPLY_2X] = {"2x multiply", AB_FACTOR_DST_COLOR, AB_FACTOR_SRC_COLOR},
};

const char *ab_factor_name(ab_factor factor)
{
    return (uint32_t)factor < AB_FACTOR_COUNT ? ab_factor_rows[factor].name : NULL;
}

const char *ab_op_name(ab_op op)
{
    return (uint32_t)op < AB_OP_COUNT ? ab_op_rows[op].name : NULL;
}

const char *ab_preset_name(ab_preset preset)
{
    return (uint32_t)preset < AB_COUNT(presets) ? presets[preset].name : NULL;
}

ab_result ab_state_preset(ab_preset preset, ab_state *state, ab_error *error)
{
    if (state == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the state is NULL");
    }
    if (ab_preset_name(preset) == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "%d is not an ab_preset", (int)preset);
    }
    const ab_factor src = presets[preset].src;
    const ab_factor dst = presets[preset].dst;
    *state = (ab_state){0};
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        state->targets[i] = (ab_target_state){
            .blend = true, .src = src, .dst = dst, .src_alpha = src, .dst_alpha = dst};
    }
    return AB_OK;
}

static ab_result validate_target(const ab_state *state, int index, ab_error *error)
{
    const ab_target_state *target = &state->targets[index];
    const ab_factor factors[] = {target->src, target->dst, target->src_alpha, target->dst_alpha};
    for (size_t i = 0; i < AB_COUNT(factors); i++) {
        if ((uint32_t)factors[i] >= AB_FACTOR_COUNT) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "target %d: %d is not an ab_factor", index,
                           (int)factors[i]);
        }
    }
    const ab_op ops[] = {target->op, target->op_alpha};
    for (size_t i = 0; i < AB_COUNT(ops); i++) {
        if ((uint32_t)ops[i] >= AB_OP_COUNT) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "target %d: %d is not an ab_op", index,
                           (int)ops[i]);
        }
    }
    if (target->keep > AB_CHANNEL_RGBA) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "target %d: `keep` is %u; the mask has four bits",
                       index, (unsigned)target->keep);
    }
    if (target->blend && ops[0] != ops[1] &&
        (ab_op_is_advanced(ops[0]) || ab_op_is_advanced(ops[1]))) {
        return AB_FAIL(error, AB_ERROR_STATE,
                       "target %d has %s for colour and %s for alpha; an advanced equation blends "
                       "both, so give it for both",
                       index, ab_op_name(ops[0]), ab_op_name(ops[1]));
    }
    if (target->blend && state->compose != AB_COMPOSE_SRC_OVER &&
        ab_op_rows[target->op].kind > AB_KIND_AREAS) {
        return AB_FAIL(
            error, AB_ERROR_STATE,
            "target %d: %s has its own rule for alpha, so it cannot take BlendCompose %s", index,
            ab_op_name(target->op), ab_compose_rows[state->compose].name);
    }
    return AB_OK;
}

/* The first command that the state has and the operation ignores, or NULL. */
static const char *ignored_command(const ab_state *state, ab_op op)
{
    if (ab_op_is_logic(op) && (state->source_alpha | state->target_alpha) != 0) {
        return state->source_alpha != AB_ALPHA_PREMULTIPLIED ? "SourceAlpha" : "TargetAlpha";
    }
    return ab_op_has_areas(op)                         ? NULL
           : state->compose != AB_COMPOSE_SRC_OVER     ? "BlendCompose"
           : state->overlap != AB_OVERLAP_UNCORRELATED ? "BlendOverlap"
                                                       : NULL;
}

static bool warn_about_modes(const ab_state *state, int index, ab_error *error)
{
    const ab_target_state *target = &state->targets[index];
    const bool arithmetic = ab_op_rows[target->op].kind == AB_KIND_ARITHMETIC;
    const char *ignored = ignored_command(state, target->op);
    if (ignored != NULL) {
        ab_error_set(error, AB_OK, 0, 0, "target %d: BlendOp %s ignores %s%s", index,
                     ab_op_name(target->op), ignored,
                     arithmetic ? ", which takes an equation such as BlendOp Normal" : "");
        return true;
    }
    if (state->source_alpha == AB_ALPHA_STRAIGHT && target->src == AB_FACTOR_SRC_ALPHA &&
        arithmetic && (state->min_max_factors || !ab_op_is_min_max(target->op))) {
        ab_error_set(error, AB_OK, 0, 0,
                     "target %d: SourceAlpha Straight multiplies the colour by alpha, and the "
                     "factor SrcAlpha does so again; use the factor One",
                     index);
        return true;
    }
    return false;
}

static bool warn_about_target(const ab_state *state, int index, ab_error *error)
{
    const ab_target_state *target = &state->targets[index];
    if (!target->blend && (target->op != AB_OP_ADD || target->op_alpha != AB_OP_ADD)) {
        ab_error_set(error, AB_OK, 0, 0, "target %d: blending is off, so BlendOp %s has no effect",
                     index, ab_op_name(target->op != AB_OP_ADD ? target->op : target->op_alpha));
        return true;
    }
    if (target->blend && ab_op_is_advanced(target->op) &&
        (target->src != target->src_alpha || target->dst != target->dst_alpha)) {
        ab_error_set(error, AB_OK, 0, 0, "target %d: %s ignores the separate alpha factors", index,
                     ab_op_name(target->op));
        return true;
    }
    return target->blend && warn_about_modes(state, index, error);
}

static ab_result validate_modes(const ab_state *state, ab_error *error)
{
    const struct {
        uint32_t value;
        uint32_t count;
        const char *type;
    } members[] = {{state->source_alpha, AB_ALPHA_MODE_COUNT, "ab_alpha_mode"},
                   {state->target_alpha, AB_ALPHA_MODE_COUNT, "ab_alpha_mode"},
                   {state->compose, AB_COMPOSE_COUNT, "ab_compose"},
                   {state->overlap, AB_OVERLAP_COUNT, "ab_overlap_mode"}};
    for (size_t i = 0; i < AB_COUNT(members); i++) {
        if (members[i].value >= members[i].count) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "%d is not an %s", (int)members[i].value,
                           members[i].type);
        }
    }
    return AB_OK;
}

ab_result ab_state_validate(const ab_state *state, ab_error *error)
{
    if (state == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the state is NULL");
    }
    AB_TRY(ab_check_reserved(state->reserved, sizeof state->reserved, "ab_state", error));
    AB_TRY(validate_modes(state, error));
    for (size_t i = 0; i < AB_COUNT(state->constant); i++) {
        if (!isfinite(state->constant[i])) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "the constant colour is not finite");
        }
    }

    ab_error_clear(error);
    bool warned = error == NULL;
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        /* Most states repeat one target. Padding that differs only costs a second look. */
        const ab_target_state *target = &state->targets[i];
        /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison) */
        if (i > 0 && memcmp(target, target - 1, sizeof *target) == 0) {
            continue;
        }
        AB_TRY(validate_target(state, i, error));
        warned = warned || warn_about_target(state, i, error);
    }
    return AB_OK;
}
