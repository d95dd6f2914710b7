/* The reference blender as a filter, for RGBA8. Its argument is state text. For each source and
 * destination pixel on standard input it writes the result, then the steps that each channel may
 * be off. With no argument it lists the operations. */
#include "reference.h"

#include <stdio.h>

static void blend(const ab_state *state, const uint8_t in[8], uint8_t out[8])
{
    static const reference_format format = {REFERENCE_UNORM, {8, 8, 8, 8}};
    double source[4];
    double pixel[4];
    for (int i = 0; i < 4; i++) {
        source[i] = in[i] / 255.0;
        pixel[i] = in[4 + i];
    }
    const bool near_jump = reference_condition_of(state, 0, &format, source, NULL, pixel).near_jump;
    reference_blend(state, 0, &format, source, NULL, pixel);
    for (int i = 0; i < 4; i++) {
        out[i] = (uint8_t)pixel[i];
        out[4 + i] =
            near_jump && i < 3 ? 255 : (uint8_t)reference_tolerance(&state->targets[0], &format, i);
    }
}

int main(int argc, char **argv)
{
    if (argc == 1) {
        for (ab_op op = AB_OP_ADD; ab_op_name(op) != NULL; op++) {
            puts(ab_op_name(op));
        }
        return 0;
    }
    ab_state state;
    if (ab_state_parse(argv[1], &state, NULL) != AB_OK) {
        return 1;
    }
    uint8_t in[8];
    uint8_t out[8];
    while (fread(in, sizeof in, 1, stdin) == 1) {
        blend(&state, in, out);
        fwrite(out, sizeof out, 1, stdout);
    }
    return 0;
}
