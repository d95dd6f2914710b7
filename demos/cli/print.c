#include "demos/cli/cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Returns the length of the UTF-8 character at `text`, or 0 if the bytes are not one. */
static size_t decode(const char *text, uint32_t *code)
{
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    *code = bytes[0];
    if (bytes[0] < 0x80) {
        return 1;
    }
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return 0;
    }
    const size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    *code &= 0xFFU >> (length + 1);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < lowest[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* C0 and C1 controls, and the characters that break a line or reorder the text around them. */
static bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

static void print_escaped(FILE *stream, const char *text)
{
    while (*text != '\0') {
        uint32_t code = 0;
        const size_t length = decode(text, &code);
        if (length == 0 || (length == 1 && is_control(code))) {
            (void)fprintf(stream, "\\x%02x", (uint8_t)*text);
        } else if (is_control(code)) {
            (void)fprintf(stream, "\\u%04x", code);
        } else {
            (void)fwrite(text, 1, length, stream);
        }
        text += length > 0 ? length : 1;
    }
}

CLI_PRINTF(2, 0) static void print_list(FILE *stream, const char *format, va_list values)
{
    char *text = cli_format_list(format, values);
    print_escaped(stream, text);
    free(text);
}

void cli_print(FILE *stream, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_list(stream, format, values);
    va_end(values);
}

void cli_print_line(FILE *stream, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_list(stream, format, values);
    va_end(values);
    (void)fputc('\n', stream);
}

/* cJSON passes every byte from 0x7F up as it is, and puts no space between members. */
void cli_print_json(cJSON *value)
{
    char *json = cJSON_PrintUnformatted(value);
    if (json == NULL) {
        cli_report(NULL, 0, 0, "error", "the JSON text would pass 2 GiB");
        exit(CLI_FAILED);
    }
    bool in_string = false;
    for (const char *at = json; *at != '\0';) {
        uint32_t code = 0;
        const size_t length = *at == '\\' ? 2 : decode(at, &code);
        if (length == 0) {
            (void)fputs("\\ufffd", stdout);
        } else if (*at != '\\' && is_control(code)) {
            (void)printf("\\u%04x", code);
        } else {
            (void)fwrite(at, 1, length, stdout);
        }
        in_string = in_string != (*at == '"');
        if (!in_string && (*at == ':' || *at == ',')) {
            (void)putchar(' ');
        }
        at += length > 0 ? length : 1;
    }
    (void)putchar('\n');
    cJSON_free(json);
    cJSON_Delete(value);
}

cli_status cli_flush(void)
{
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        return CLI_DONE;
    }
    clearerr(stdout);
    return CLI_FAIL(NULL, "cannot write to standard output: %s", strerror(errno));
}

void cli_report(const char *file, uint32_t line, uint32_t column, const char *severity,
                const char *format, ...)
{
    /* Keeps the order of the two streams where they share a pipe. */
    (void)fflush(stdout);
    print_escaped(stderr, file != NULL ? file : "anyblend");
    if (line > 0) {
        (void)fprintf(stderr, column > 0 ? ":%u:%u" : ":%u", line, column);
    }
    (void)fprintf(stderr, ": %s: ", severity);
    va_list values;
    va_start(values, format);
    print_list(stderr, format, values);
    va_end(values);
    (void)fputc('\n', stderr);
}

void cli_report_error(const char *file, const ab_error *error)
{
    if (error->message[0] != '\0') {
        cli_report(file, error->line, error->column, error->result == AB_OK ? "warning" : "error",
                   "%s", error->message);
    }
}
