/* Writing several files, all or none. */
#ifndef DEMOS_CLI_OUTPUTS_H
#define DEMOS_CLI_OUTPUTS_H

#include "demos/cli/cli.h"

typedef struct output {
    const char *path;
    cli_bytes bytes;
} output;

/* Writes each file beside its place, moves them all in, then calls `announce`, which may be NULL,
 * to print to standard output. If any of that fails or is interrupted, the old files are put back.
 * A symbolic link is followed, and a replaced file keeps its permissions. */
cli_status outputs_write(const output *outputs, size_t count, void (*announce)(void *user),
                         void *user);

/* Whether a path is another name for standard output, such as /dev/stdout. */
bool outputs_is_standard_output(const char *path);

#endif
