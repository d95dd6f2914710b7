#include "demos/window/options.h"

#include "demos/common/arguments.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXIT_USAGE = 2,
    MIN_SIDE = 64,
    MAX_SIDE = 8192
};

static bool read_api(const char *value, options *chosen)
{
    chosen->es = strcmp(value, "gles") == 0;
    return chosen->es || strcmp(value, "gl") == 0;
}

static bool read_route(const char *value, options *chosen)
{
    for (chosen->route = AB_ROUTE_AUTO; ab_route_name(chosen->route) != NULL; chosen->route++) {
        if (strcmp(value, ab_route_name(chosen->route)) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_size(const char *value, options *chosen)
{
    char *end = NULL;
    const long width = strtol(value, &end, 10);
    const long height = *end == 'x' ? strtol(end + 1, &end, 10) : 0;
    chosen->width = (int)width;
    chosen->height = (int)height;
    return *end == '\0' && width >= MIN_SIDE && width <= MAX_SIDE && height >= MIN_SIDE &&
           height <= MAX_SIDE;
}

static bool read_screenshot(const char *value, options *chosen)
{
    chosen->screenshot = value;
    return value[0] != '\0';
}

static const option_spec flags[] = {
    {"--api", "gl|gles", .help = "OpenGL, the default, or OpenGL ES"},
    {"--route", "auto|native|rewrite|fetch|copy|cpu", .help = "the route to start with"},
    {"--size", "WIDTHxHEIGHT", .help = "the window's size in pixels, each from 64 to 8192"},
    {"--screenshot", "FILE", .help = "draw a fixed frame, save it as a PNG, and exit"},
    {0},
};

/* In the order of `flags`. */
static bool (*const readers[])(const char *value, options *chosen) = {read_api, read_route,
                                                                      read_size, read_screenshot};

static _Noreturn void print_help(const char *program, const char *help)
{
    printf("usage: %s [OPTION]... [FILE]...\n\n%s\noptions:\n", program, help);
    for (const option_spec *flag = flags; flag->name != NULL; flag++) {
        printf("  %s %s\n      %s\n", flag->name, flag->value, flag->help);
    }
    printf("\nexamples:\n  %s --api gles\n  %s --route copy --screenshot copy.png\n", program,
           program);
    exit(EXIT_SUCCESS);
}

static _Noreturn void refuse(const char *program, const argument *found)
{
    const option_spec *flag = found->option;
    if (flag == NULL) {
        (void)fprintf(stderr, "%s: error: unknown option %s\n", program, found->text);
    } else {
        (void)fprintf(stderr, "%s: error: %s takes %s (%s)\n", program, flag->name, flag->value,
                      flag->help);
    }
    (void)fprintf(stderr, "See `%s --help`.\n", program);
    exit(EXIT_USAGE);
}

options options_read(const char *program, const char *help, int argc, char **argv)
{
    options chosen = {.files = (const char *const *)argv};
    argument_reader reader = {argc, argv, .lists = {flags}};
    for (argument found; (found = argument_next(&reader)).kind != ARGUMENT_END;) {
        if (found.kind == ARGUMENT_HELP) {
            print_help(program, help);
        } else if (found.kind == ARGUMENT_OPERAND) {
            argv[chosen.file_count++] = (char *)found.text;
        } else if (found.kind != ARGUMENT_OPTION ||
                   !readers[found.option - flags](found.value, &chosen)) {
            refuse(program, &found);
        }
    }
    return chosen;
}
