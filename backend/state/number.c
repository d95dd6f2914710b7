/* The decimal point is all that a locale changes in strtof and %e. So strtof is given digits and an
 * exponent with no point, and only digits and the exponent are taken from %e. */
#include "backend/state/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    KEPT_DIGITS = 120,  /* halfway between two floats takes at most 113 significant digits */
    FLOAT_DIGITS = 9,   /* tell any two floats apart */
    FAR_EXPONENT = 1000 /* past it, KEPT_DIGITS digits are zero or infinite */
};

static size_t skip_digits(ab_span text, size_t at)
{
    while (at < text.length && ab_is_digit(text.start[at])) {
        at++;
    }
    return at;
}

static bool has(ab_span text, size_t at, char c)
{
    return at < text.length && ab_lower(text.start[at]) == c;
}

size_t ab_number_length(ab_span text)
{
    const size_t sign = has(text, 0, '-');
    size_t at = skip_digits(text, sign);
    const size_t point = has(text, at, '.');
    at = skip_digits(text, at + point);
    if (at == sign + point) {
        return 0;
    }
    if (has(text, at, 'e')) {
        const size_t digits = at + 1 + (has(text, at + 1, '-') || has(text, at + 1, '+'));
        const size_t end = skip_digits(text, digits);
        return end > digits ? end : at;
    }
    return at;
}

static int64_t read_exponent(const char *at, const char *end)
{
    const bool negative = at < end && *at == '-';
    int64_t value = 0;
    for (; at < end && value < INT64_MAX / 100; at++) {
        value = ab_is_digit(*at) ? value * 10 + (*at - '0') : value;
    }
    return negative ? -value : value;
}

/* digits * 10^exponent. `digits` has room for an exponent after them. */
static float scale(char *digits, size_t count, int64_t exponent)
{
    /* Seven digits and these powers are exact floats, so one division rounds correctly. */
    static const float powers[] = {1, 1e1F, 1e2F, 1e3F, 1e4F, 1e5F, 1e6F, 1e7F, 1e8F, 1e9F, 1e10F};
    if (count <= 7 && exponent <= 0 && exponent > -(int64_t)AB_COUNT(powers)) {
        int32_t whole = 0;
        for (size_t i = 0; i < count; i++) {
            whole = whole * 10 + (digits[i] - '0');
        }
        return (float)whole / powers[-exponent];
    }
    if (count == 0 || exponent < -FAR_EXPONENT) {
        return 0;
    }
    snprintf(digits + count, 8, "e%d", (int)(exponent > FAR_EXPONENT ? FAR_EXPONENT : exponent));
    return strtof(digits, NULL);
}

float ab_number_value(ab_span number)
{
    const char *at = number.start;
    const char *end = at + number.length;
    const bool negative = *at == '-';
    char digits[KEPT_DIGITS + 16];
    size_t count = 0;
    int64_t exponent = 0;
    bool fraction = false;
    for (at += negative; at < end && ab_lower(*at) != 'e'; at++) {
        if (*at == '.') {
            fraction = true;
            continue;
        }
        exponent -= fraction;
        if (count == KEPT_DIGITS) {
            /* A dropped digit can only break a tie, and a nonzero last digit does the same. */
            exponent++;
            if (*at != '0' && digits[count - 1] == '0') {
                digits[count - 1] = '1';
            }
        } else if (count > 0 || *at != '0') {
            digits[count++] = *at;
        }
    }
    const float value = scale(digits, count, exponent + read_exponent(at + (at < end), end));
    return negative ? -value : value;
}

static ab_number_text print_digits(float value, int count)
{
    char scientific[48];
    snprintf(scientific, sizeof scientific, "%.*e", count - 1, fabs((double)value));
    const char *mark = strrchr(scientific, 'e');
    const int exponent = (int)read_exponent(mark + 1, mark + strlen(mark));
    const bool plain = exponent >= -5 && exponent < FLOAT_DIGITS;
    const int first = plain ? exponent : 0; /* the power of ten of the first digit */

    ab_number_text number = {{0}};
    char *out = number.text;
    if (signbit(value)) {
        *out++ = '-';
    }
    for (int power = first > 0 ? first : 0; power >= 0 || power > first - count; power--) {
        const int index = first - power;
        if (power == -1) {
            *out++ = '.';
        }
        const char *digit = index < 0 || index >= count ? "0"
                            : index == 0                ? scientific
                                                        : mark - count + index;
        *out++ = *digit;
    }
    if (!plain) {
        snprintf(out, 6, "e%d", exponent % 100);
    }
    return number;
}

ab_number_text ab_number_print(float value)
{
    for (int count = 1; count < FLOAT_DIGITS; count++) {
        const ab_number_text number = print_digits(value, count);
        if (ab_number_value(ab_span_of(number.text)) == value) {
            return number;
        }
    }
    return print_digits(value, FLOAT_DIGITS);
}
