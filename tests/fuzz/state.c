/* Any text either fails with a place, or gives a state that survives printing and parsing. */
#include "fallback/base/operations.h"

#include <stdlib.h>
#include <string.h>

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = calloc(size + 1, 1);
    require(text != NULL);
    memcpy(text, data, size);
    ab_state state;
    ab_error error;
    const ab_result result = ab_state_parse(text, &state, &error);
    free(text);
    if (result != AB_OK) {
        require(error.result == result && error.line > 0 && error.column > 0);
        return 0;
    }

    char printed[AB_STATE_TEXT_SIZE];
    ab_state again;
    require(ab_state_print(&state, printed, sizeof printed, NULL) == AB_OK);
    require(ab_state_parse(printed, &again, NULL) == AB_OK);
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        require(ab_target_equal(&state.targets[i], &again.targets[i]));
        require(state.constant[i % 4] == again.constant[i % 4]);
    }
    require(state.alpha_to_mask == again.alpha_to_mask);
    require(state.min_max_factors == again.min_max_factors);
    return 0;
}
