/* A program's command line, one argument at a time, through getopt_long. Each program words its own
 * messages. An option must be spelt in full: an abbreviation could be broken by any new flag. */
#ifndef DEMOS_COMMON_ARGUMENTS_H
#define DEMOS_COMMON_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MAX_OPTIONS = 48
};

typedef struct option_spec {
    const char *name;  /* "--material" or "-o" */
    const char *value; /* "FILE", or NULL for a switch */
    const char *help;  /* may hold line breaks */
    bool repeats;
    const char *alias; /* another spelling, or NULL */
} option_spec;

typedef enum argument_kind {
    ARGUMENT_END,
    ARGUMENT_OPTION,
    ARGUMENT_OPERAND,
    ARGUMENT_HELP, /* --help or -h */

    /* These are wrong usage: read no further. */
    ARGUMENT_UNKNOWN,
    ARGUMENT_MISSING_VALUE,
    ARGUMENT_UNWANTED_VALUE
} argument_kind;

typedef struct argument {
    argument_kind kind;
    const char *text;          /* as it was typed, with any "=value" */
    const option_spec *option; /* NULL unless it names one */
    const char *value;         /* empty for a switch */
} argument;

/* Set the first three members and zero the rest. getopt_long's state is global, so a process reads
 * one command line. */
typedef struct argument_reader {
    int count;
    char **texts; /* the first one is the program's or the command's name, and is skipped */

    /* Each is NULL or ends with a row that has no name. Together they have at most MAX_OPTIONS. */
    const option_spec *lists[2];
    bool only_operands; /* after "--" */
} argument_reader;

argument argument_next(argument_reader *reader);

/* The option that a text such as "--api" or "--api=gl" names, or NULL. */
const option_spec *argument_find_option(const argument_reader *reader, const char *text);

#endif
