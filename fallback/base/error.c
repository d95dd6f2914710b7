#include "fallback/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A message that was cut short must not end inside a UTF-8 sequence. */
static void drop_last_character(char *message, size_t length)
{
    while (length > 0 && ((unsigned char)message[length - 1] & 0xC0U) == 0x80U) {
        length--;
    }
    message[length > 0 ? length - 1 : 0] = '\0';
}

void ab_error_set(ab_error *error, ab_result result, uint32_t line, uint32_t column,
                  const char *format, ...)
{
    if (error == NULL) {
        return;
    }
    error->result = result;
    error->line = line;
    error->column = column;

    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof error->message) {
        drop_last_character(error->message, length < 0 ? 0 : sizeof error->message - 1);
    }
}

ab_result ab_check_reserved(const void *reserved, size_t size, const char *what, ab_error *error)
{
    uint32_t any = 0;
    for (size_t at = 0; at < size; at += sizeof any) {
        uint32_t word;
        memcpy(&word, (const uint8_t *)reserved + at, sizeof word);
        any |= word;
    }
    if (any != 0) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "%s.reserved is not zero: zero the whole struct before filling it, or link "
                       "the release of anyblend that the program was built for",
                       what);
    }
    return AB_OK;
}
