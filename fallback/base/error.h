/* Filling in an ab_error. */
#ifndef AB_BASE_ERROR_H
#define AB_BASE_ERROR_H

#include <anyblend/base.h>

#if defined(__MINGW32__) && !defined(__clang__)
#define AB_PRINTF(at, first) __attribute__((format(gnu_printf, at, first)))
#elif defined(__GNUC__)
#define AB_PRINTF(at, first) __attribute__((format(printf, at, first)))
#else
#define AB_PRINTF(at, first)
#endif

#define AB_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Returns from the calling function unless `call` gives AB_OK. */
#define AB_TRY(call)                                                                               \
    do {                                                                                           \
        const ab_result ab_tried = (call);                                                         \
        if (ab_tried != AB_OK) {                                                                   \
            return ab_tried;                                                                       \
        }                                                                                          \
    } while (0)

/* Fills `error`, which may be NULL. With AB_OK the message is a warning. */
void ab_error_set(ab_error *error, ab_result result, uint32_t line, uint32_t column,
                  const char *format, ...) AB_PRINTF(5, 6);

/* `return AB_FAIL(error, result, format, ...)`. Macros, so that analysers see the result. */
#define AB_FAIL_AT(error, result, line, column, ...)                                               \
    (ab_error_set(error, result, line, column, __VA_ARGS__), (ab_result)(result))
#define AB_FAIL(error, result, ...) AB_FAIL_AT(error, result, 0, 0, __VA_ARGS__)
#define AB_FAIL_MEMORY(error, what)                                                                \
    AB_FAIL(error, AB_ERROR_OUT_OF_MEMORY, "out of memory for %s", what)

static inline void ab_error_clear(ab_error *error)
{
    if (error != NULL) {
        error->result = AB_OK;
        error->line = 0;
        error->column = 0;
        error->message[0] = '\0';
    }
}

/* Refuses a struct named `what` unless its `reserved` member, of 32-bit words or wider, is all
 * zero. */
ab_result ab_check_reserved(const void *reserved, size_t size, const char *what, ab_error *error);

#endif
