#include "backend/state/draft.h"

#include <string.h>

static void apply_to_target(ab_draft *draft, int index, ab_command_kind kind, ab_place place,
                            const uint32_t *values, size_t count)
{
    ab_target_state *target = &draft->state.targets[index];
    if (kind == AB_COMMAND_COLOR_MASK) {
        target->keep = AB_CHANNEL_RGBA & ~values[0];
    } else if (kind == AB_COMMAND_BLEND_OP) {
        draft->op[index] = place;
        target->op = (ab_op)values[0];
        target->op_alpha = (ab_op)values[count - 1];
    } else {
        /* Like glDisable, Blend Off leaves the factors, so text can hold every member. */
        draft->blend[index] = place;
        target->blend = count > 0;
        if (target->blend) {
            target->src = (ab_factor)values[0];
            target->dst = (ab_factor)values[1];
            target->src_alpha = (ab_factor)values[count - 2];
            target->dst_alpha = (ab_factor)values[count - 1];
        }
    }
}

void ab_draft_apply(ab_draft *draft, ab_command_kind kind, int32_t target, ab_place place,
                    const uint32_t *values, size_t count)
{
    draft->last[kind] = place;
    switch (kind) {
    case AB_COMMAND_ALPHA_TO_MASK:
        draft->state.alpha_to_mask = values[0] != 0;
        break;
    case AB_COMMAND_ZWRITE:
        draft->zwrite_off = values[0] == 0;
        break;
    case AB_COMMAND_MIN_MAX_FACTORS:
        draft->state.min_max_factors = values[0] != 0;
        break;
    case AB_COMMAND_BLEND_CONSTANT:
        memcpy(draft->state.constant, values, sizeof draft->state.constant);
        break;
    case AB_COMMAND_SOURCE_ALPHA:
        draft->state.source_alpha = (ab_alpha_mode)values[0];
        break;
    case AB_COMMAND_TARGET_ALPHA:
        draft->state.target_alpha = (ab_alpha_mode)values[0];
        break;
    case AB_COMMAND_BLEND_COMPOSE:
        draft->state.compose = (ab_compose)values[0];
        break;
    case AB_COMMAND_BLEND_OVERLAP:
        draft->state.overlap = (ab_overlap_mode)values[0];
        break;
    default:
        for (int i = 0; i < AB_MAX_TARGETS; i++) {
            if (target == i || target == AB_EVERY_TARGET) {
                apply_to_target(draft, i, kind, place, values, count);
            }
        }
    }
}

/* What validation says about parsed text concerns the command that it names, or else one target's
 * operation. */
static void place_message(const ab_draft *draft, const ab_state *state, ab_error *error)
{
    for (int kind = AB_COMMAND_SOURCE_ALPHA; kind < AB_COMMAND_NONE; kind++) {
        if (strstr(error->message, ab_command_name((ab_command_kind)kind)) != NULL) {
            error->line = draft->last[kind].line;
            error->column = draft->last[kind].column;
            return;
        }
    }
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        ab_state alone = {0};
        alone.targets[i] = state->targets[i];
        ab_error found;
        if (ab_state_validate(&alone, &found) == error->result && found.message[0] != '\0') {
            error->line = draft->op[i].line;
            error->column = draft->op[i].column;
            return;
        }
    }
}

ab_result ab_draft_finish(const ab_draft *draft, ab_state *state, ab_error *error)
{
    ab_state finished = draft->state;
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        if (draft->op[i].line != 0 && draft->blend[i].line == 0) {
            /* BlendOp with no Blend at all acts with One Zero. */
            finished.targets[i].blend = true;
            finished.targets[i].src = AB_FACTOR_ONE;
            finished.targets[i].src_alpha = AB_FACTOR_ONE;
        }
    }
    const ab_result result = ab_state_validate(&finished, error);
    if (error != NULL && error->message[0] != '\0') {
        place_message(draft, &finished, error);
    }
    if (result == AB_OK) {
        *state = finished;
    }
    return result;
}
