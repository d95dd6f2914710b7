#include "demos/cli/cli.h"

#include <stdlib.h>

static void *require(void *memory)
{
    if (memory == NULL) {
        (void)fputs("anyblend: error: out of memory\n", stderr);
        exit(CLI_FAILED);
    }
    return memory;
}

void *cli_allocate(size_t count, size_t size)
{
    return require(calloc(count > 0 ? count : 1, size > 0 ? size : 1));
}

void *cli_resize(void *memory, size_t size)
{
    return require(realloc(memory, size > 0 ? size : 1));
}

char *cli_format_list(const char *format, va_list values)
{
    va_list again;
    va_copy(again, values);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = cli_allocate(size, 1);
    (void)vsnprintf(text, size, format, values);
    return text;
}

char *cli_format(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = cli_format_list(format, values);
    va_end(values);
    return text;
}
