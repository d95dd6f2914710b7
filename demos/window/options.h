/* The command line of a desktop demo. */
#ifndef DEMOS_WINDOW_OPTIONS_H
#define DEMOS_WINDOW_OPTIONS_H

#include <anyblend/context.h>

typedef struct options {
    bool es;
    ab_route route;
    const char *screenshot; /* or NULL */
    int width;              /* in pixels; 0: the demo's own size */
    int height;
    const char *const *files;
    int file_count;
} options;

/* Exits after --help, and with status 2 on wrong usage. It moves the files to the front of `argv`.
 */
options options_read(const char *program, const char *help, int argc, char **argv);

#endif
