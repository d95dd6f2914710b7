/* What `render` draws with: a state and its shaders, from --state or --shader, --fragment and
 * --formula. */
#ifndef DEMOS_CLI_DRAW_SETUP_H
#define DEMOS_CLI_DRAW_SETUP_H

#include "demos/cli/canvas.h"
#include "demos/cli/inspect_load.h"

#include <anyblend/shaderlab.h>

/* Start with a zeroed one. */
typedef struct draw_setup {
    ab_state state;
    bool alpha_test;
    float alpha_cutoff;
    bool allow_approximation;

    const char *fragment_path; /* these two come from --fragment */
    char *fragment;
    bool define_fetch_macro;

    const char *formula_path; /* these two come from --formula */
    char *formula;

    const char *shader_path; /* these come from --shader */
    inspect_values values;
    inspect_shader shader;
    const ab_pass *pass;
    ab_pass_source *pass_source; /* NULL unless the pass's own program is drawn */
} draw_setup;

/* Reads the state and the files. It needs no GL. */
cli_status draw_setup_read(const cli_arguments *arguments, draw_setup *self);

/* Makes and binds a pipeline for a canvas that has its source in place. It is freed with the
 * device. */
cli_status draw_setup_bind(draw_setup *self, const canvas *target, ab_pipeline **pipeline);

void draw_setup_release(draw_setup *self);

#endif
