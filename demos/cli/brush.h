/* What `render` draws with: a state and its shaders, from --state or --shader, and --fragment. */
#ifndef DEMOS_CLI_BRUSH_H
#define DEMOS_CLI_BRUSH_H

#include "demos/cli/canvas.h"
#include "demos/cli/inspect_load.h"

#include <anyblend/shaderlab.h>

/* Start with a zeroed one. */
typedef struct brush {
    ab_state state;
    bool alpha_test;
    float alpha_cutoff;
    bool allow_approximation;

    const char *fragment_path; /* these two come from --fragment */
    char *fragment;

    const char *shader_path; /* these come from --shader */
    inspect_values values;
    inspect_shader shader;
    const ab_pass *pass;
    ab_pass_source *pass_source; /* NULL unless the pass's own program is drawn */
} brush;

/* Reads the state and the files. It needs no GL. */
cli_status brush_read(const cli_arguments *arguments, brush *self);

/* Makes and binds a pipeline for a canvas that has its source in place. It goes with the device. */
cli_status brush_bind(brush *self, const canvas *target, ab_pipeline **pipeline);

void brush_release(brush *self);

#endif
