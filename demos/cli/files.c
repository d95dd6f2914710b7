#include "demos/cli/cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool fail_with_errno(ab_error *error)
{
    *error = (ab_error){.result = AB_ERROR_ARGUMENT};
    (void)snprintf(error->message, sizeof(error->message), "cannot read: %s", strerror(errno));
    return false;
}

static bool fail_past_limit(size_t limit, ab_error *error)
{
    *error = (ab_error){.result = AB_ERROR_LIMIT};
    (void)snprintf(error->message, sizeof(error->message),
                   "the file is larger than the limit of %zu MiB", limit >> 20);
    return false;
}

/* A pipe has no size and a file may grow, so the size is only a first guess. */
static bool read_stream(FILE *file, size_t limit, cli_bytes *bytes, ab_error *error)
{
    struct stat status;
    const bool sized = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    if (sized && (uintmax_t)status.st_size > limit) {
        return fail_past_limit(limit, error);
    }
    size_t capacity = sized ? (size_t)status.st_size + 1 : 4096;
    for (;;) {
        bytes->data = cli_resize(bytes->data, capacity);
        bytes->size += fread(bytes->data + bytes->size, 1, capacity - bytes->size, file);
        if (ferror(file)) {
            return fail_with_errno(error);
        }
        if (bytes->size > limit) {
            return fail_past_limit(limit, error);
        }
        if (bytes->size < capacity) {
            bytes->data[bytes->size] = '\0';
            return true;
        }
        capacity = capacity <= limit / 2 ? capacity * 2 : limit + 1;
    }
}

bool cli_read_file(const char *path, size_t limit, cli_bytes *bytes, ab_error *error)
{
    *bytes = (cli_bytes){0};
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return fail_with_errno(error);
    }
    const bool read = read_stream(file, limit, bytes, error);
    (void)fclose(file);
    if (!read) {
        free(bytes->data);
        *bytes = (cli_bytes){0};
    }
    return read;
}
