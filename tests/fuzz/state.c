/* Any text either fails with a place, or gives a state that survives printing and parsing. */
#include <anyblend/state.h>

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
        const ab_target_state *a = &state.targets[i];
        const ab_target_state *b = &again.targets[i];
        require(a->blend == b->blend && a->keep == b->keep && a->op == b->op &&
                a->op_alpha == b->op_alpha);
        require(a->src == b->src && a->dst == b->dst && a->src_alpha == b->src_alpha &&
                a->dst_alpha == b->dst_alpha);
        require(state.constant[i % 4] == again.constant[i % 4]);
    }
    require(state.alpha_to_mask == again.alpha_to_mask);
    require(state.min_max_factors == again.min_max_factors);
    require(state.source_alpha == again.source_alpha && state.target_alpha == again.target_alpha);
    require(state.compose == again.compose && state.overlap == again.overlap);
    return 0;
}
