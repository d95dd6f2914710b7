/* A string that grows. A failed allocation is remembered, so writers check once, at the end. */
#ifndef AB_BASE_TEXT_H
#define AB_BASE_TEXT_H

#include "fallback/base/error.h"
#include "fallback/base/memory.h"

/* Start one as `ab_text text = {.heap = heap}`. */
typedef struct ab_text {
    const ab_heap *heap;
    ab_buffer buffer;
    size_t length;
    bool failed;
} ab_text;

void ab_text_append(ab_text *text, const char *string);
void ab_text_append_bytes(ab_text *text, const char *bytes, size_t length);

/* No floating-point conversions: they follow the host's locale. */
void ab_text_format(ab_text *text, const char *format, ...) AB_PRINTF(2, 3);

/* Hands the terminated string to the caller, who releases it; NULL if any allocation failed. */
char *ab_text_finish(ab_text *text);

#endif
