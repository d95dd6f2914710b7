#include "fallback/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Lengthens the text and returns where the new bytes go, with room for a terminator. */
static char *extend(ab_text *text, size_t length)
{
    char *data = text->failed
                     ? NULL
                     : ab_buffer_reserve(text->heap, &text->buffer, text->length + length + 1, 1);
    if (data == NULL) {
        text->failed = true;
        return NULL;
    }
    text->length += length;
    data[text->length] = '\0';
    return data + text->length - length;
}

void ab_text_append_bytes(ab_text *text, const char *bytes, size_t length)
{
    char *end = extend(text, length);
    if (end != NULL) {
        memcpy(end, bytes, length);
    }
}

void ab_text_append(ab_text *text, const char *string)
{
    ab_text_append_bytes(text, string, strlen(string));
}

void ab_text_format(ab_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    text->failed |= length < 0;
    char *end = extend(text, (size_t)length);
    if (end != NULL) {
        va_start(arguments, format);
        vsnprintf(end, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
}

char *ab_text_finish(ab_text *text)
{
    if (extend(text, 0) == NULL) {
        ab_buffer_release(text->heap, &text->buffer);
    }
    char *string = text->buffer.data;
    *text = (ab_text){.heap = text->heap};
    return string;
}
