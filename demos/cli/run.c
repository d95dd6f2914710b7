/* anyblend run: a program as it is, under the layer's preload library. */
#include "demos/cli/cli.h"

#include <anyblend/context.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    CANNOT_START = 127,
    SIGNALLED = 128
};

static const char *const counter_names[] = {"draws",  "emulated",     "refused",
                                            "stalls", "draw_queries", "interruptions"};

static volatile sig_atomic_t child;

static const char *route_name(int index)
{
    return ab_route_name((ab_route)index);
}

static cli_status check_options(const cli_arguments *arguments)
{
    int route = AB_ROUTE_AUTO;
    CLI_TRY(cli_choice(arguments, "--route", route_name, &route));
    if (cli_count(arguments, CLI_OPERAND) == 0) {
        return CLI_WRONG_USAGE(arguments, "give the program to start, after --");
    }
    if (cli_has(arguments, "--every-draw") && route <= AB_ROUTE_NATIVE) {
        return CLI_WRONG_USAGE(arguments, "--every-draw needs a --route that emulates");
    }
    const char *text = cli_value(arguments, "--state");
    ab_state state;
    ab_error error = {0};
    if (text != NULL && ab_state_parse(text, &state, &error) != AB_OK) {
        return CLI_FAIL_WITH("--state", &error);
    }
    cli_report_error("--state", &error);
    return CLI_DONE;
}

/* It is in the build folder or the install's library folder, each a fixed way from this program. */
static cli_status add_preload(void)
{
    char folder[4096] = "";
    const bool read = readlink("/proc/self/exe", folder, sizeof folder - 1) > 0;
    *(read ? strrchr(folder, '/') : folder) = '\0';
    const char *const ways[] = {CLI_BIN_TO_LIB, ".."};
    char *library = NULL;
    for (size_t i = 0; i < CLI_COUNT(ways) && library == NULL; i++) {
        char *path = cli_format("%s/%s/libanyblend-preload.so", folder, ways[i]);
        library = realpath(path, NULL);
        free(path);
    }
    if (library == NULL) {
        return CLI_FAIL(NULL,
                        "there is no %s/" CLI_BIN_TO_LIB "/libanyblend-preload.so; it is "
                        "built with the shared library, on Linux with glibc",
                        folder);
    }

    /* LD_PRELOAD cannot hold a space, and LD_LIBRARY_PATH can. */
    char *name = strrchr(library, '/');
    const bool by_path = strchr(library, ' ') != NULL;
    const char *const variables[] = {"LD_PRELOAD", "LD_LIBRARY_PATH"};
    for (size_t i = 0; i < (by_path ? 2U : 1U); i++) {
        *name = by_path ? '\0' : '/';
        const char *old = getenv(variables[i]);
        const bool has_old = old != NULL && old[0] != '\0';
        char *list = cli_format("%s%s%s", has_old ? old : "", has_old ? ":" : "",
                                by_path && i == 0 ? name + 1 : library);
        setenv(variables[i], list, 1);
        free(list);
    }
    const cli_status status =
        strchr(library, ':') == NULL
            ? CLI_DONE
            : CLI_FAIL(library, "the dynamic linker cannot preload from a path with a colon");
    free(library);
    return status;
}

static void set_variable(const char *name, const char *value)
{
    (void)(value != NULL ? setenv(name, value, 1) : unsetenv(name));
}

static void pass_signal(int number)
{
    kill((pid_t)child, number);
}

/* A terminal sends SIGINT and SIGQUIT to both processes itself. */
static int run_program(const cli_arguments *arguments)
{
    const size_t count = cli_count(arguments, CLI_OPERAND);
    char **texts = cli_allocate(count + 1, sizeof *texts);
    for (size_t i = 0; i < count; i++) {
        texts[i] = (char *)cli_nth(arguments, CLI_OPERAND, i);
    }
    pid_t started = 0;
    const int failure = posix_spawnp(&started, texts[0], NULL, NULL, texts, environ);
    if (failure != 0) {
        cli_report(texts[0], 0, 0, "error", "cannot start it: %s", strerror(failure));
    }
    free(texts);
    if (failure != 0) {
        return CANNOT_START;
    }
    child = started;
    const int signals[] = {SIGTERM, SIGHUP, SIGINT, SIGQUIT};
    for (size_t i = 0; i < CLI_COUNT(signals); i++) {
        const bool from_terminal = i >= 2 && tcgetpgrp(STDIN_FILENO) == getpgrp();
        const struct sigaction action = {.sa_handler = from_terminal ? SIG_IGN : pass_signal};
        sigaction(signals[i], &action, NULL);
    }
    int status = 0;
    while (waitpid(started, &status, 0) < 0 && errno == EINTR) {
    }
    return WIFSIGNALED(status) ? SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
}

static bool write_report(FILE *report, int counters)
{
    uint64_t values[CLI_COUNT(counter_names)];
    if (pread(counters, values, sizeof values, 0) != (ssize_t)sizeof values) {
        return false;
    }
    for (size_t i = 0; i < CLI_COUNT(values); i++) {
        (void)fprintf(report, "%s\"%s\": %llu", i == 0 ? "{" : ", ", counter_names[i],
                      (unsigned long long)values[i]);
    }
    return fputs("}\n", report) >= 0 && fflush(report) == 0;
}

/* The report is opened first, so that a bad path does not cost the run. */
static cli_status run_with_report(const cli_arguments *arguments, const char *path)
{
    FILE *report = fopen(path, "we");
    if (report == NULL) {
        return CLI_FAIL(path, "cannot write it: %s", strerror(errno));
    }
    const char *temporary = getenv("TMPDIR");
    char *shared = cli_format("%s/anyblend-XXXXXX",
                              temporary != NULL && temporary[0] == '/' ? temporary : "/tmp");
    const int counters = mkstemp(shared);
    int status = CLI_FAILED;
    if (counters < 0 || fcntl(counters, F_SETFD, FD_CLOEXEC) != 0 ||
        ftruncate(counters, CLI_COUNT(counter_names) * sizeof(uint64_t)) != 0) {
        cli_report(shared, 0, 0, "error", "cannot make it: %s", strerror(errno));
    } else {
        set_variable("ANYBLEND_COUNTERS", shared);
        status = run_program(arguments);
        if (!write_report(report, counters)) {
            cli_report(path, 0, 0, "error", "cannot write it: %s", strerror(errno));
            status = status != CLI_DONE ? status : CLI_FAILED;
        }
    }
    if (counters >= 0) {
        unlink(shared);
        close(counters);
    }
    free(shared);
    (void)fclose(report);
    return (cli_status)status;
}

static cli_status run(const cli_arguments *arguments)
{
    CLI_TRY(check_options(arguments));
    if (add_preload() != CLI_DONE) {
        return (cli_status)CANNOT_START;
    }
    set_variable("ANYBLEND_ROUTE", cli_value(arguments, "--route"));
    set_variable("ANYBLEND_DISABLE", cli_value(arguments, "--disable"));
    set_variable("ANYBLEND_STATE", cli_value(arguments, "--state"));
    set_variable("ANYBLEND_EVERY_DRAW", cli_has(arguments, "--every-draw") ? "1" : NULL);
    set_variable("ANYBLEND_APPROXIMATE", cli_has(arguments, "--allow-approximation") ? "1" : NULL);
    const char *report = cli_value(arguments, "--report");
    return report != NULL ? run_with_report(arguments, report) : (cli_status)run_program(arguments);
}

static const cli_option options[] = {
    {.name = "--state",
     .value = "TEXT",
     .help = "Replaces the blend of each draw that has blending on"},
    {.name = "--route",
     .value = "ROUTE",
     .help = "auto (default), native, rewrite, fetch, copy or cpu.\n"
             "It takes each blended draw that it can"},
    {.name = "--every-draw", .help = "The route also takes draws that do not blend"},
    {.name = "--allow-approximation",
     .help = "Where samples cannot be read, blend with the resolved pixel"},
    {.name = "--disable",
     .value = "NAME,...",
     .help = "Hide capabilities, by the names that `caps` prints"},
    {.name = "--report",
     .value = "FILE",
     .help = "Write the counts of draws, emulated and refused draws,\n"
             "stalls and queries as JSON, when the program ends"},
    {0}};

const cli_command run_command = {
    .name = "run",
    .summary = "Starts a program under the layer, with every blend feature",
    .usage = "[OPTION]... -- PROGRAM [ARGUMENT]...",
    .description = "The exit status is the program's: 128 + n after signal n, and 127 if it cannot "
                   "start.\nDraws that cannot be exact are named on standard error.\n",
    .examples = "anyblend run --state \"BlendOp Difference\" -- glmark2-es2\n"
                "anyblend run --route copy --report counts.json -- ./game\n",
    .options = options,
    .takes_operands = true,
    .run = run};
