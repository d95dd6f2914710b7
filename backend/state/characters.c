#include "backend/state/characters.h"

#include <stdio.h>
#include <string.h>

ab_span ab_span_of(const char *string)
{
    return (ab_span){string, strlen(string)};
}

size_t ab_utf8_length(const char *at, const char *end)
{
    const unsigned char *bytes = (const unsigned char *)at;
    const unsigned lead = bytes[0];
    if (lead < 0x80) {
        return 1;
    }
    const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || (size_t)(end - at) < length) {
        return 0;
    }
    /* The second byte rules out overlong forms, surrogates and values past U+10FFFF. */
    const unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    const unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    bool valid = bytes[1] >= lowest && bytes[1] <= highest;
    for (size_t i = 2; i < length; i++) {
        valid = valid && (bytes[i] & 0xC0U) == 0x80U;
    }
    return valid ? length : 0;
}

static uint32_t code_point(const char *at, size_t length)
{
    uint32_t code = (unsigned char)at[0] & (length == 1 ? 0x7FU : 0xFFU >> (length + 1));
    for (size_t i = 1; i < length; i++) {
        code = code << 6 | ((unsigned char)at[i] & 0x3FU);
    }
    return code;
}

size_t ab_space_length(const char *at, const char *end)
{
    const size_t length = ab_utf8_length(at, end);
    if (length == 0) {
        /* CP1252's no-break space, and GBK's wide space. */
        return *at == '\xA0' ? 1 : end - at >= 2 && at[0] == '\xA1' && at[1] == '\xA1' ? 2 : 0;
    }
    const uint32_t code = code_point(at, length);
    const bool space = code == ' ' || (code >= '\t' && code <= '\r') || code == 0xA0 ||
                       (code >= 0x2000 && code <= 0x200F) || code == 0x2028 || code == 0x2029 ||
                       code == 0x202F || code == 0x205F || code == 0x2060 || code == 0x3000 ||
                       code == 0xFEFF;
    return space ? length : 0;
}

const char *ab_line_end(const char *at, const char *end)
{
    while (at < end && *at != '\n' && *at != '\r') {
        at++;
    }
    return at;
}

ab_span ab_span_trim(ab_span span)
{
    const char *end = span.start + span.length;
    ab_span trimmed = {NULL, 0};
    for (const char *at = span.start; at < end;) {
        const bool plain = *at > ' ' && (unsigned char)*at < 0x80;
        const size_t space = plain ? 0 : ab_space_length(at, end);
        if (space > 0) {
            at += space;
            continue;
        }
        trimmed.start = trimmed.start != NULL ? trimmed.start : at;
        const size_t length = plain ? 1 : ab_utf8_length(at, end);
        at += length > 0 ? length : 1;
        trimmed.length = (size_t)(at - trimmed.start);
    }
    return trimmed.start != NULL ? trimmed : (ab_span){end, 0};
}

bool ab_span_is_ascii(ab_span span)
{
    unsigned char bits = 0;
    for (size_t i = 0; i < span.length; i++) {
        bits |= (unsigned char)span.start[i];
    }
    return bits < 0x80;
}

ab_locator ab_locator_start(ab_span text)
{
    if (text.length >= 3 && memcmp(text.start, "\xEF\xBB\xBF", 3) == 0) {
        text = (ab_span){text.start + 3, text.length - 3};
    }
    return (ab_locator){text, text.start, {1, 1}};
}

/* LF, CRLF and CR each end one line. The first loop has a fixed length so that it vectorises. */
static uint32_t count_line_ends(const char *at, const char *end)
{
    uint32_t count = 0;
    for (; end - at > 64; at += 64) {
        unsigned char block = 0;
        for (size_t i = 0; i < 64; i++) {
            block += (unsigned char)((at[i] == '\n') | ((at[i] == '\r') & (at[i + 1] != '\n')));
        }
        count += block;
    }
    for (; at < end; at++) {
        count += *at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n'));
    }
    return count;
}

ab_place ab_locate(ab_locator *locator, const char *at)
{
    if (at < locator->at) {
        *locator = (ab_locator){locator->text, locator->text.start, {1, 1}};
    }
    const char *line = at;
    while (line > locator->at && line[-1] != '\n' && line[-1] != '\r') {
        line--;
    }
    if (line > locator->at) {
        locator->place.line += count_line_ends(locator->at, line);
        locator->place.column = 1;
    }
    while (line < at) {
        const size_t length = ab_utf8_length(line, at);
        line += length > 0 ? length : 1;
        locator->place.column++;
    }
    locator->at = at;
    return locator->place;
}

ab_excerpt ab_excerpt_of(ab_span span)
{
    ab_excerpt excerpt = {{0}};
    const size_t room = sizeof excerpt.text - sizeof "\\xFF...";
    const char *at = span.start;
    const char *end = at + span.length;
    size_t used = 0;
    while (at < end && used <= room) {
        const size_t length = ab_utf8_length(at, end);
        const uint32_t code = length > 0 ? code_point(at, length) : 0;
        if (code < 0x20 || (code >= 0x7F && code < 0xA0)) {
            used += (size_t)snprintf(excerpt.text + used, 5, "\\x%02X", (unsigned char)*at++);
        } else {
            memcpy(excerpt.text + used, at, length);
            used += length;
            at += length;
        }
    }
    if (at < end) {
        memcpy(excerpt.text + used, "...", 4);
    }
    return excerpt;
}

enum {
    LONGEST_MISSPELLING = 40
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Counts insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(ab_span a, ab_span b)
{
    size_t rows[3][LONGEST_MISSPELLING + 1] = {{0}};
    for (size_t i = 0; i <= b.length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= a.length; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            const char x = ab_lower(a.start[j - 1]);
            const char y = ab_lower(b.start[i - 1]);
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + (x != y));
            if (i > 1 && j > 1 && x == ab_lower(b.start[i - 2]) && y == ab_lower(a.start[j - 2])) {
                row[j] = smaller(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[b.length % 3][a.length];
}

void ab_speller_offer(ab_speller *speller, const char *name)
{
    const ab_span word = speller->word;
    const ab_span offer = ab_span_of(name);
    if (word.length > LONGEST_MISSPELLING || offer.length > LONGEST_MISSPELLING) {
        return;
    }
    /* The end of a name, as Xor is of LogicalXor, is as close as one wrong letter. */
    const bool tail = word.length >= 2 && offer.length >= word.length + 3 &&
                      ab_span_is(word, name + offer.length - word.length);
    const size_t distance = tail ? 1 : edit_distance(word, offer);
    const size_t limit = word.length / 3 + 1;
    if (distance <= limit && (speller->best == NULL || distance < speller->distance)) {
        speller->best = name;
        speller->distance = distance;
    }
}
