#include "desktop.h"

#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    EXIT_SKIPPED = 77,
    EXIT_NOT_FOUND = 127,
    PATIENCE_SECONDS = 90
};

Display *desktop;

static pid_t server;
static char folder[1024];

pid_t desktop_spawn(const char *const *arguments, const char *log)
{
    const int output = log != NULL ? open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600) : -1;
    const pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        if (output >= 0) {
            dup2(output, STDOUT_FILENO);
            dup2(output, STDERR_FILENO);
        }
        execvp(arguments[0], (char *const *)arguments);
        _exit(EXIT_NOT_FOUND);
    }
    if (output >= 0) {
        close(output);
    }
    assert_true(child > 0);
    return child;
}

static int run(const char *const *arguments, const char *log)
{
    int status = 0;
    waitpid(desktop_spawn(arguments, log), &status, 0);
    return status;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void stop(void)
{
    if (desktop != NULL) {
        XCloseDisplay(desktop);
    }
    if (server > 0) {
        kill(server, SIGTERM);
        waitpid(server, NULL, 0);
    }
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static _Noreturn void give_up(const char *reason)
{
    const char *ci = getenv("CI");
    const bool required = ci != NULL && strcmp(ci, "true") == 0;
    printf("%s: %s\n", required ? "error" : "skipped", reason);
    exit(required ? EXIT_FAILURE : EXIT_SKIPPED);
}

/* Xvfb finds a free display, and writes its number once it takes connections. */
static void start_server(void)
{
    int ends[2];
    char descriptor[16];
    assert_int_equal(pipe(ends), 0);
    (void)snprintf(descriptor, sizeof descriptor, "%d", ends[1]);
    server = desktop_spawn((const char *[]){"Xvfb", "-displayfd", descriptor, "-screen", "0",
                                            "1700x1000x24", "-nolisten", "tcp", "-noreset", NULL},
                           "xvfb.log");
    close(ends[1]);

    char name[16] = ":";
    FILE *reply = fdopen(ends[0], "r");
    const bool started = fgets(name + 1, sizeof name - 1, reply) != NULL;
    (void)fclose(reply);
    name[strcspn(name, "\n")] = '\0';
    if (!started || (desktop = XOpenDisplay(name)) == NULL) {
        printf("%s", read_text("xvfb.log"));
        give_up("Xvfb did not start");
    }
    setenv("DISPLAY", name, 1);
    unsetenv("WAYLAND_DISPLAY");
}

void desktop_start(void)
{
    const char *temporary = getenv("TMPDIR");
    (void)snprintf(folder, sizeof folder, "%s/anyblend-windows-XXXXXX",
                   temporary != NULL && temporary[0] == '/' ? temporary : "/tmp");
    assert_non_null(mkdtemp(folder));
    assert_int_equal(atexit(stop), 0);
    assert_int_equal(chdir(folder), 0);
    start_server();

    /* On a busy machine a key could be held long enough to repeat. */
    XAutoRepeatOff(desktop);
    XSync(desktop, False);
    if (run((const char *[]){"xdotool", "mousemove", "1699", "999", NULL}, NULL) != 0) {
        give_up("xdotool did not run");
    }
}

void xdotool(const char *format, ...)
{
    char line[512];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(line, sizeof line, format, values);
    va_end(values);

    const char *arguments[sizeof line / 2 + 2] = {"xdotool", strtok(line, " ")};
    for (int i = 1; arguments[i] != NULL; i++) {
        arguments[i + 1] = strtok(NULL, " ");
    }
    assert_int_equal(run(arguments, NULL), 0);
}

void keep_waiting(wait_limit *self, const char *format, ...)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    self->deadline = self->deadline != 0 ? self->deadline : now.tv_sec + PATIENCE_SECONDS;
    if (now.tv_sec > self->deadline) {
        char what[1024];
        va_list values;
        va_start(values, format);
        (void)vsnprintf(what, sizeof what, format, values);
        va_end(values);
        fail_with("gave up waiting %s", what);
    }
    nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
}

void write_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

char *read_text(const char *path)
{
    static char text[16384];
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    (void)fclose(file);
    return text;
}
