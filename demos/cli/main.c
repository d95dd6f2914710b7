/* The program `anyblend`: finds the command and runs it. */
#include "demos/cli/cli.h"

#include <string.h>

/* A row names the `const cli_command NAME_command` that NAME.c defines. */
#define COMMANDS(ROW) ROW(caps) ROW(render) ROW(run) ROW(inspect) ROW(selftest) ROW(sheet)

#define DECLARE(name) extern const cli_command name##_command;
COMMANDS(DECLARE)

#define ADDRESS(name) &name##_command,
static const cli_command *const commands[] = {COMMANDS(ADDRESS) NULL};

static void print_help(FILE *stream)
{
    (void)fputs("Usage: anyblend COMMAND [OPTION]...\n"
                "\n"
                "Any blend state, on any GL, gives the same pixels.\n"
                "\n"
                "Commands:\n",
                stream);
    for (const cli_command *const *command = commands; *command != NULL; command++) {
        cli_print_line(stream, "  %-10s%s", (*command)->name, (*command)->summary);
    }
    (void)fputs(
        "\n"
        "Options:\n"
        "  --help     This text; after a command, that command's options and examples\n"
        "  --version  The library's version\n"
        "\n"
        "Examples:\n"
        "  anyblend caps --api gles\n"
        "  anyblend render --state \"BlendOp LogicalXor\" --src a.png --dst b.png -o out.png\n"
        "  anyblend inspect Glass.shader --material Window.mat\n"
        "  anyblend selftest --quick\n"
        "\n"
        "Exit status: 0 done; 1 bad input, unsupported state or failed check; 2 wrong usage.\n",
        stream);
}

static cli_status dispatch(const char *name, int count, char **texts)
{
    for (const cli_command *const *command = commands; *command != NULL; command++) {
        if (strcmp((*command)->name, name) == 0) {
            return cli_run(*command, count, texts);
        }
    }
    cli_report(NULL, 0, 0, "error",
               name[0] == '-' ? "a command must come before '%s'" : "there is no command '%s'",
               name);
    cli_print_line(stderr, "Try 'anyblend --help'.");
    return CLI_USAGE;
}

static cli_status run(int count, char **texts)
{
    if (count < 2) {
        print_help(stderr);
        return CLI_USAGE;
    }
    const char *first = texts[1];
    if (strcmp(first, "--version") == 0) {
        cli_print_line(stdout, "anyblend %s", ab_version());
        return CLI_DONE;
    }
    if (strcmp(first, "--help") != 0 && strcmp(first, "-h") != 0 && strcmp(first, "help") != 0) {
        return dispatch(first, count - 1, texts + 1);
    }
    if (count > 2) {
        return dispatch(texts[2], 2, (char *[]){texts[2], "--help", NULL});
    }
    print_help(stdout);
    return CLI_DONE;
}

static void *allocate_for_json(size_t size)
{
    return cli_resize(NULL, size);
}

int main(int argc, char **argv)
{
    (void)setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    cJSON_InitHooks(&(cJSON_Hooks){.malloc_fn = allocate_for_json});
    const cli_status status = run(argc, argv);
    return (int)(cli_flush() == CLI_DONE ? status : CLI_FAILED);
}
