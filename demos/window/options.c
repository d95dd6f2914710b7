#include "demos/window/options.h"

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

static const struct flag {
    const char *name;
    const char *takes;
    const char *help;
    bool (*read)(const char *value, options *chosen);
} flags[] = {
    {"--api", "gl|gles", "OpenGL, the default, or OpenGL ES", read_api},
    {"--route", "auto|native|rewrite|fetch|copy|cpu", "the route to start with", read_route},
    {"--size", "WIDTHxHEIGHT", "the window's size in pixels, each from 64 to 8192", read_size},
    {"--screenshot", "FILE", "draw a fixed frame, save it as a PNG, and exit", read_screenshot},
    {0},
};

static _Noreturn void print_help(const char *program, const char *help)
{
    printf("usage: %s [OPTION]... [FILE]...\n\n%s\noptions:\n", program, help);
    for (const struct flag *flag = flags; flag->name != NULL; flag++) {
        printf("  %s %s\n      %s\n", flag->name, flag->takes, flag->help);
    }
    printf("\nexamples:\n  %s --api gles\n  %s --route copy --screenshot copy.png\n", program,
           program);
    exit(EXIT_SUCCESS);
}

/* Takes "--name value" and "--name=value". Returns the number of words used. */
static int read_flag(const char *program, char **words, options *chosen)
{
    const size_t length = strcspn(words[0], "=");
    const bool joined = words[0][length] == '=';
    const char *value = joined ? words[0] + length + 1 : words[1];
    const struct flag *flag = flags;
    while (flag->name != NULL &&
           (strlen(flag->name) != length || strncmp(flag->name, words[0], length) != 0)) {
        flag++;
    }
    if (flag->name == NULL) {
        (void)fprintf(stderr, "%s: error: unknown option %s\n", program, words[0]);
    } else if (value == NULL || !flag->read(value, chosen)) {
        (void)fprintf(stderr, "%s: error: %s takes %s (%s)\n", program, flag->name, flag->takes,
                      flag->help);
    } else {
        return joined ? 1 : 2;
    }
    (void)fprintf(stderr, "See `%s --help`.\n", program);
    exit(EXIT_USAGE);
}

options options_read(const char *program, const char *help, int count, char **words)
{
    options chosen = {.files = (const char *const *)words};
    bool only_files = false;
    for (int i = 1; i < count;) {
        if (only_files || words[i][0] != '-') {
            words[chosen.file_count++] = words[i++];
        } else if (strcmp(words[i], "--") == 0) {
            only_files = true;
            i++;
        } else if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            print_help(program, help);
        } else {
            i += read_flag(program, &words[i], &chosen);
        }
    }
    return chosen;
}
