#include "demos/cli/outputs.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40,
    MAX_PATH = 4096
};

typedef struct replacement {
    const output *wanted;
    bool stream; /* a pipe or a device, which is written where it is */
    bool existed;
    mode_t mode;
    char *place;  /* the path with every link followed */
    char *fresh;  /* the new bytes' temporary name, until they are moved */
    char *backup; /* the old file's temporary name */
    bool moved;
} replacement;

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGTERM, SIGPIPE, SIGXFSZ};
static volatile sig_atomic_t interruption;

static cli_status fail_with_errno(const replacement *file)
{
    return CLI_FAIL(file->wanted->path, "cannot write: %s", strerror(errno));
}

/* The length of a path's directory, with its last slash. */
static int directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (int)(slash - path) + 1 : 0;
}

/* Like realpath, but the file need not exist, also at the end of a link. */
static char *resolve(const char *given)
{
    char *path = cli_format("%s", given);
    char link[MAX_PATH];
    for (int i = 0; i < MAX_LINKS; i++) {
        const ssize_t length = readlink(path, link, sizeof(link));
        if (length <= 0) {
            break;
        }
        const int kept = link[0] == '/' ? 0 : directory_length(path);
        char *next = cli_format("%.*s%.*s", kept, path, (int)length, link);
        free(path);
        path = next;
    }
    char *directory = cli_format("%.*s.", directory_length(path), path);
    char *real = realpath(directory, NULL);
    const int cause = errno;
    char *place = real != NULL ? cli_format("%s/%s", real, path + directory_length(path)) : NULL;
    free(real);
    free(directory);
    free(path);
    errno = cause;
    return place;
}

static cli_status locate(replacement *file)
{
    const char *path = file->wanted->path;
    struct stat status;
    file->existed = stat(path, &status) == 0;
    if (file->existed && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return fail_with_errno(file);
    }
    if (file->existed ? access(path, W_OK) != 0 : errno != ENOENT || path[0] == '\0') {
        return fail_with_errno(file);
    }
    const mode_t mask = umask(0);
    umask(mask);
    file->mode = file->existed ? status.st_mode & 0777 : 0666 & ~mask;
    file->stream = file->existed && (!S_ISREG(status.st_mode) || outputs_is_standard_output(path));
    if (file->stream) {
        return CLI_DONE;
    }
    file->place = resolve(path);
    return file->place != NULL ? CLI_DONE : fail_with_errno(file);
}

static cli_status write_and_close(const replacement *file, int descriptor)
{
    const cli_bytes *bytes = &file->wanted->bytes;
    bool good = file->stream || fchmod(descriptor, file->mode) == 0 || errno == EPERM;
    for (size_t done = 0; good && done < bytes->size && interruption == 0;) {
        const ssize_t written = write(descriptor, bytes->data + done, bytes->size - done);
        good = written > 0;
        done += good ? (size_t)written : 0;
    }
    good = good && (file->stream || fsync(descriptor) == 0);
    const cli_status status = good ? CLI_DONE : fail_with_errno(file);
    return close(descriptor) == 0 || !good ? status : fail_with_errno(file);
}

static cli_status write_temporary(replacement *file)
{
    char *name = cli_format("%.*s.anyblend-XXXXXX", directory_length(file->place), file->place);
    const int descriptor = mkstemp(name);
    if (descriptor < 0) {
        const cli_status status = fail_with_errno(file);
        free(name);
        return status;
    }
    file->fresh = name;
    return write_and_close(file, descriptor);
}

static cli_status write_stream(const replacement *file)
{
    const char *path = file->wanted->path;
    const int descriptor =
        outputs_is_standard_output(path) ? dup(STDOUT_FILENO) : open(path, O_WRONLY);
    return descriptor >= 0 ? write_and_close(file, descriptor) : fail_with_errno(file);
}

/* A hard link keeps the old file under its name until the new one replaces it. File systems without
 * links get a rename. */
static cli_status move_in(replacement *file)
{
    if (file->existed) {
        char *name = cli_format("%s.old", file->fresh);
        if (link(file->place, name) != 0 && rename(file->place, name) != 0) {
            const cli_status status = fail_with_errno(file);
            free(name);
            return status;
        }
        file->backup = name;
    }
    file->moved = rename(file->fresh, file->place) == 0;
    return file->moved ? CLI_DONE : fail_with_errno(file);
}

static cli_status replace_all(replacement *files, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        CLI_TRY(locate(&files[i]));
        for (size_t j = 0; j < i && !files[i].stream; j++) {
            if (!files[j].stream && strcmp(files[i].place, files[j].place) == 0) {
                return CLI_FAIL(files[i].wanted->path, "two outputs name this one file");
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        CLI_TRY(files[i].stream ? CLI_DONE : write_temporary(&files[i]));
    }
    /* What goes to a stream cannot be taken back, so it waits until the files are safe on disk. */
    for (size_t i = 0; i < count; i++) {
        CLI_TRY(files[i].stream ? write_stream(&files[i]) : CLI_DONE);
    }
    for (size_t i = 0; i < count && interruption == 0; i++) {
        CLI_TRY(files[i].stream ? CLI_DONE : move_in(&files[i]));
    }
    return interruption == 0 ? CLI_DONE : CLI_FAILED;
}

static void finish(replacement *file, bool keep)
{
    if (file->fresh != NULL && !file->moved) {
        unlink(file->fresh);
    }
    if (!keep && file->backup == NULL && file->moved) {
        unlink(file->place);
    }
    if (!keep && file->backup != NULL && rename(file->backup, file->place) != 0) {
        cli_report(file->wanted->path, 0, 0, "error", "the old file is now %s", file->backup);
    } else if (file->backup != NULL) {
        unlink(file->backup);
    }
    free(file->place);
    free(file->fresh);
    free(file->backup);
}

/* With the other two signals, the write that raised them fails and says why. */
static void note_signal(int number)
{
    if (number != SIGPIPE && number != SIGXFSZ) {
        interruption = number;
    }
}

cli_status outputs_write(const output *outputs, size_t count, void (*announce)(void *user),
                         void *user)
{
    struct sigaction before[CLI_COUNT(fatal_signals)];
    for (size_t i = 0; i < CLI_COUNT(fatal_signals); i++) {
        sigaction(fatal_signals[i], NULL, &before[i]);
        if (before[i].sa_handler != SIG_IGN) {
            sigaction(fatal_signals[i], &(struct sigaction){.sa_handler = note_signal}, NULL);
        }
    }
    replacement *files = cli_allocate(count, sizeof(*files));
    for (size_t i = 0; i < count; i++) {
        files[i].wanted = &outputs[i];
    }
    cli_status status = replace_all(files, count);
    if (status == CLI_DONE && announce != NULL) {
        announce(user);
        status = cli_flush();
    }
    for (size_t i = 0; i < count; i++) {
        finish(&files[i], status == CLI_DONE);
    }
    free(files);
    for (size_t i = 0; i < CLI_COUNT(fatal_signals); i++) {
        sigaction(fatal_signals[i], &before[i], NULL);
    }
    if (interruption != 0 && status != CLI_DONE) {
        (void)raise(interruption);
    }
    return status;
}

bool outputs_is_standard_output(const char *path)
{
    struct stat named;
    struct stat standard;
    return stat(path, &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
           named.st_dev == standard.st_dev && named.st_ino == standard.st_ino;
}
