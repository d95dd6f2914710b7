/* A command's arguments, its usage errors and its help. */
#include "demos/cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    HELP_COLUMN = 26
};

typedef struct item {
    const char *name;
    const char *value;
} item;

struct cli_arguments {
    const cli_command *command;
    item *items;
    size_t count;
    bool help;
};

size_t cli_count(const cli_arguments *arguments, const char *name)
{
    size_t count = 0;
    for (size_t i = 0; i < arguments->count; i++) {
        count += strcmp(arguments->items[i].name, name) == 0;
    }
    return count;
}

bool cli_has(const cli_arguments *arguments, const char *name)
{
    return cli_value(arguments, name) != NULL;
}

const char *cli_nth(const cli_arguments *arguments, const char *name, size_t index)
{
    for (size_t i = 0; i < arguments->count; i++) {
        if (strcmp(arguments->items[i].name, name) == 0 && index-- == 0) {
            return arguments->items[i].value;
        }
    }
    return NULL;
}

const char *cli_value(const cli_arguments *arguments, const char *name)
{
    return cli_nth(arguments, name, 0);
}

void cli_usage_error(const cli_arguments *arguments, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *cause = cli_format_list(format, values);
    va_end(values);
    cli_report(NULL, 0, 0, "error", "%s", cause);
    cli_print_line(stderr, "Try 'anyblend %s --help'.", arguments->command->name);
    free(cause);
}

cli_status cli_integer(const cli_arguments *arguments, const char *name, int lowest, int highest,
                       int *result)
{
    const char *text = cli_value(arguments, name);
    if (text == NULL) {
        return CLI_DONE;
    }
    char *end = NULL;
    const long long number = strtoll(text, &end, 10);
    if (end == text || *end != '\0' || number < lowest || number > highest) {
        return CLI_WRONG_USAGE(arguments, "%s takes a whole number from %d to %d, not '%s'", name,
                               lowest, highest, text);
    }
    *result = (int)number;
    return CLI_DONE;
}

cli_status cli_choice(const cli_arguments *arguments, const char *name,
                      const char *(*name_at)(int index), int *result)
{
    const char *text = cli_value(arguments, name);
    if (text == NULL) {
        return CLI_DONE;
    }
    char choices[256] = "";
    for (int i = 0; name_at(i) != NULL; i++) {
        if (strcasecmp(text, name_at(i)) == 0) {
            *result = i;
            return CLI_DONE;
        }
        const char *separator = i == 0 ? "" : name_at(i + 1) != NULL ? ", " : " or ";
        const size_t used = strlen(choices);
        (void)snprintf(choices + used, sizeof(choices) - used, "%s%s", separator, name_at(i));
    }
    return CLI_WRONG_USAGE(arguments, "%s takes %s, not '%s'", name, choices, text);
}

static cli_status take_option(cli_arguments *arguments, const argument_reader *reader,
                              const argument *found)
{
    const cli_option *option = found->option;
    if (found->kind == ARGUMENT_UNWANTED_VALUE) {
        return CLI_WRONG_USAGE(arguments, "%s takes no value", option->name);
    }
    /* getopt would take the next option for a value that was left out. */
    const bool took_option =
        strchr(found->text, '=') == NULL && argument_find_option(reader, found->value) != NULL;
    if (found->kind == ARGUMENT_MISSING_VALUE || took_option) {
        return CLI_WRONG_USAGE(arguments, "%s needs a value: %s", option->name, option->value);
    }
    if (option->value != NULL && !option->repeats && cli_has(arguments, option->name)) {
        return CLI_WRONG_USAGE(arguments, "%s is given twice", option->name);
    }
    arguments->items[arguments->count++] = (item){option->name, found->value};
    return CLI_DONE;
}

static cli_status parse(cli_arguments *arguments, int count, char **texts)
{
    const cli_command *command = arguments->command;
    argument_reader reader = {count, texts, .lists = {command->options, command->context_options}};
    for (;;) {
        const argument found = argument_next(&reader);
        switch (found.kind) {
        case ARGUMENT_END:
        case ARGUMENT_HELP:
            arguments->help = found.kind == ARGUMENT_HELP;
            return CLI_DONE;
        case ARGUMENT_UNKNOWN:
            return CLI_WRONG_USAGE(arguments, "%s has no option '%s'", command->name, found.text);
        case ARGUMENT_OPERAND:
            if (!command->takes_operands) {
                return CLI_WRONG_USAGE(arguments, "unexpected argument '%s'", found.text);
            }
            arguments->items[arguments->count++] = (item){CLI_OPERAND, found.text};
            break;
        default:
            CLI_TRY(take_option(arguments, &reader, &found));
        }
    }
}

static void print_indented(const char *text, int first_indent, int indent)
{
    for (int width = first_indent; *text != '\0'; width = indent) {
        const size_t length = strcspn(text, "\n");
        (void)printf("%*s%.*s\n", width, "", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static void print_options(const char *title, const cli_option *options)
{
    if (options == NULL) {
        return;
    }
    (void)printf("\n%s:\n", title);
    for (const cli_option *row = options; row->name != NULL; row++) {
        const bool alias = row->alias != NULL;
        const int width = printf("  %s%s%s %s", row->name, alias ? ", " : "",
                                 alias ? row->alias : "", row->value != NULL ? row->value : "");
        print_indented(row->help, width < HELP_COLUMN ? HELP_COLUMN - width : 1, HELP_COLUMN);
    }
}

static void print_help(const cli_command *command)
{
    (void)printf("Usage: anyblend %s %s\n\n%s.\n", command->name, command->usage, command->summary);
    if (command->description != NULL) {
        print_indented(command->description, 0, 0);
    }
    print_options("Options", command->options);
    print_options("The GL context (no window or display is needed)", command->context_options);
    (void)printf("\nExamples:\n");
    print_indented(command->examples, 2, 2);
}

cli_status cli_run(const cli_command *command, int count, char **texts)
{
    cli_arguments arguments = {command, cli_allocate((size_t)count, sizeof(item)), 0, false};
    cli_status status = parse(&arguments, count, texts);
    if (arguments.help) {
        print_help(command);
    } else if (status == CLI_DONE) {
        status = command->run(&arguments);
    }
    free(arguments.items);
    return status;
}
