/* What every command of the program `anyblend` is built from. */
#ifndef DEMOS_CLI_H
#define DEMOS_CLI_H

#include "demos/common/arguments.h"

#include <anyblend/base.h>

#include <cJSON.h>
#include <stdarg.h>
#include <stdio.h>

#if defined(__GNUC__)
#define CLI_PRINTF(at, first) __attribute__((format(printf, at, first)))
#else
#define CLI_PRINTF(at, first)
#endif

#define CLI_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* The exit status. */
typedef enum cli_status {
    CLI_DONE = 0,
    CLI_FAILED = 1, /* bad input, an unsupported state or a failed check */
    CLI_USAGE = 2
} cli_status;

/* Returns from the calling function unless `call` gives CLI_DONE. */
#define CLI_TRY(call)                                                                              \
    do {                                                                                           \
        const cli_status cli_tried = (call);                                                       \
        if (cli_tried != CLI_DONE) {                                                               \
            return cli_tried;                                                                      \
        }                                                                                          \
    } while (0)

/* Commands and their options: options.c */

typedef option_spec cli_option;
typedef struct cli_arguments cli_arguments;

typedef struct cli_command {
    const char *name;
    const char *summary;               /* one line */
    const char *usage;                 /* what follows "anyblend NAME " */
    const char *description;           /* optional; whole lines */
    const char *examples;              /* whole lines */
    const cli_option *options;         /* ended by a row without a name */
    const cli_option *context_options; /* optional: a second list, of flags for the GL context */
    bool takes_operands;
    cli_status (*run)(const cli_arguments *arguments);
} cli_command;

/* Parses a command's arguments, of which the first is its name, and runs it or prints its help. */
cli_status cli_run(const cli_command *command, int count, char **texts);

/* The name under which the next four functions find the arguments that are not options. */
#define CLI_OPERAND ""

size_t cli_count(const cli_arguments *arguments, const char *name);
bool cli_has(const cli_arguments *arguments, const char *name);
const char *cli_nth(const cli_arguments *arguments, const char *name, size_t index); /* or NULL */
const char *cli_value(const cli_arguments *arguments, const char *name); /* the first, or NULL */

/* Reads an option's value as a whole number, or as one of the names that `name_at` gives for 0, 1
 * and so on until NULL. `*result` stays as it is where the option is absent. */
cli_status cli_integer(const cli_arguments *arguments, const char *name, int lowest, int highest,
                       int *result);
cli_status cli_choice(const cli_arguments *arguments, const char *name,
                      const char *(*name_at)(int index), int *result);

/* `return CLI_WRONG_USAGE(arguments, format, ...)` prints the cause and where to find help. */
void cli_usage_error(const cli_arguments *arguments, const char *format, ...) CLI_PRINTF(2, 3);
#define CLI_WRONG_USAGE(...) (cli_usage_error(__VA_ARGS__), (cli_status)CLI_USAGE)

/* Output: print.c. Text from files and arguments is safe to pass: control characters, line breaks
 * among them, and bytes that are not UTF-8 come out as escapes. */

void cli_print(FILE *stream, const char *format, ...) CLI_PRINTF(2, 3);
void cli_print_line(FILE *stream, const char *format, ...) CLI_PRINTF(2, 3);

/* Prints a value to standard output as one line of valid UTF-8, and deletes it. */
void cli_print_json(cJSON *value);

/* Flushes standard output, and reports anything that could not be written to it. */
cli_status cli_flush(void);

/* Prints "file:line:column: severity: cause" to standard error, less any part that is 0. Where
 * `file` is NULL, the program's name stands in for it. */
void cli_report(const char *file, uint32_t line, uint32_t column, const char *severity,
                const char *format, ...) CLI_PRINTF(5, 6);

/* cli_report for the library's error, which is a warning if its result is AB_OK. An empty message
 * prints nothing. */
void cli_report_error(const char *file, const ab_error *error);

/* `return CLI_FAIL(file, format, ...)` and `return CLI_FAIL_WITH(file, &error)`. */
#define CLI_FAIL(file, ...) (cli_report(file, 0, 0, "error", __VA_ARGS__), (cli_status)CLI_FAILED)
#define CLI_FAIL_WITH(file, error) (cli_report_error(file, error), (cli_status)CLI_FAILED)

/* Memory: memory.c. Running out ends the program with a message and status 1, inside cJSON too,
 * so no caller checks. Release with free. */

void *cli_allocate(size_t count, size_t size); /* zeroed */
void *cli_resize(void *memory, size_t size);
char *cli_format(const char *format, ...) CLI_PRINTF(1, 2);
char *cli_format_list(const char *format, va_list values) CLI_PRINTF(1, 0);

/* Files: files.c */

typedef struct cli_bytes {
    char *data; /* the caller frees it */
    size_t size;
} cli_bytes;

/* Reads a whole file or pipe of at most `limit` bytes, and puts a zero after them. It prints
 * nothing: on failure `error` has the cause, without the file's name. */
bool cli_read_file(const char *path, size_t limit, cli_bytes *bytes, ab_error *error);

#endif
