/* Text below the level of tokens: UTF-8, white space, line numbers, and quoting in messages. */
#ifndef AB_STATE_CHARACTERS_H
#define AB_STATE_CHARACTERS_H

#include "fallback/base/error.h"

/* Bytes of a text, with no terminator. */
typedef struct ab_span {
    const char *start;
    size_t length;
} ab_span;

typedef struct ab_place {
    uint32_t line;
    uint32_t column;
} ab_place;

/* Turns addresses into places. Asking in the order of the text costs one pass in all. */
typedef struct ab_locator {
    ab_span text;
    const char *at;
    ab_place place;
} ab_locator;

/* Text that is safe inside a message: short, valid UTF-8, with no control character. */
typedef struct ab_excerpt {
    char text[112];
} ab_excerpt;

/* Follows the name that is closest to a misspelt word. Start as `{.word = word}`. */
typedef struct ab_speller {
    ab_span word;
    const char *best; /* NULL while no name is close */
    size_t distance;
} ab_speller;

ab_locator ab_locator_start(ab_span text);
ab_place ab_locate(ab_locator *locator, const char *at);

static inline char ab_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline bool ab_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool ab_is_name_character(char c)
{
    return (unsigned char)((c | 0x20) - 'a') < 26 || c == '_' || ab_is_digit(c);
}

/* Compares in any letter case. */
static inline bool ab_span_is(ab_span span, const char *name)
{
    for (size_t i = 0; i < span.length; i++) {
        if (name[i] == '\0' || ab_lower(span.start[i]) != ab_lower(name[i])) {
            return false;
        }
    }
    return name[span.length] == '\0';
}

/* The length of the white space character at `at`, or 0. It knows no-break and zero-width spaces,
 * which come with text pasted from a web page. */
size_t ab_space_length(const char *at, const char *end);

/* The length of the well-formed UTF-8 character at `at`, or 0. */
size_t ab_utf8_length(const char *at, const char *end);

/* The first CR or LF at or after `at`, or `end`. */
const char *ab_line_end(const char *at, const char *end);

ab_span ab_span_of(const char *string);
ab_span ab_span_trim(ab_span span);
bool ab_span_is_ascii(ab_span span);
ab_excerpt ab_excerpt_of(ab_span span);
void ab_speller_offer(ab_speller *speller, const char *name);

#endif
