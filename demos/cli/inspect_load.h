/* Loading a .shader file with --material and --set, for `inspect` and `render`. */
#ifndef DEMOS_CLI_INSPECT_LOAD_H
#define DEMOS_CLI_INSPECT_LOAD_H

#include "demos/cli/cli.h"

#include <anyblend/shaderlab.h>

typedef struct inspect_values {
    ab_material **materials; /* a variant first, then its parents */
    size_t material_count;
    ab_value *values;
    size_t count;
    const char *failed_path; /* the material that could not be read */
    ab_error error;          /* and why */
} inspect_values;

typedef struct inspect_shader {
    ab_shader *shader;
    ab_resolved *resolved;
} inspect_shader;

/* Reads --set and --material, and reports what is wrong with them. Free it whatever the status. */
cli_status inspect_values_load(const cli_arguments *arguments, inspect_values *values);
void inspect_values_free(inspect_values *values);

/* Reads and resolves a shader. It prints nothing. Free it whatever the result. */
bool inspect_shader_load(const char *path, const inspect_values *values, inspect_shader *loaded,
                         ab_error *error);
void inspect_shader_free(inspect_shader *loaded);

void inspect_report_warnings(const char *path, const ab_resolved *resolved);

#endif
