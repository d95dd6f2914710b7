/* What each command does to a state. */
#ifndef AB_STATE_DRAFT_H
#define AB_STATE_DRAFT_H

#include "backend/state/command.h"

/* A state while commands are applied to it. Zeroed, it has had none. */
typedef struct ab_draft {
    ab_state state;
    bool zwrite_off;
    ab_place blend[AB_MAX_TARGETS]; /* of the last such command; line 0 where there was none */
    ab_place op[AB_MAX_TARGETS];
    ab_place last[AB_COMMAND_NONE];
} ab_draft;

/* `values` stands for the arguments, with each property resolved. */
void ab_draft_apply(ab_draft *draft, ab_command_kind kind, int32_t target, ab_place place,
                    const uint32_t *values, size_t count);

/* Gives the state. An error or a warning is ab_state_validate's, with a command's place. */
ab_result ab_draft_finish(const ab_draft *draft, ab_state *state, ab_error *error);

#endif
