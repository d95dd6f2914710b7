#include "backend/shaderlab/file.h"

#include <string.h>

typedef enum encoding {
    ENCODING_BYTES, /* UTF-8 and code pages: all that has a meaning in these files is ASCII */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG
} encoding;

/* By the byte-order mark, or by where the zeros are in two ASCII characters. */
static encoding detect(const unsigned char *bytes, size_t size)
{
    const bool long_enough = size >= 4;
    if ((size >= 2 && bytes[0] == 0xFF && bytes[1] == 0xFE) ||
        (long_enough && bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0)) {
        return ENCODING_UTF16_LITTLE;
    }
    if ((size >= 2 && bytes[0] == 0xFE && bytes[1] == 0xFF) ||
        (long_enough && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0)) {
        return ENCODING_UTF16_BIG;
    }
    return ENCODING_BYTES;
}

static size_t write_utf8(uint32_t code, char *out)
{
    if (code < 0x80) {
        *out = (char)code;
        return 1;
    }
    const size_t length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6) {
        out[i] = (char)(0x80U | (code & 0x3FU));
    }
    out[0] = (char)((0xF00U >> length | code) & 0xFFU);
    return length;
}

/* `out` has three bytes for each unit. A lone surrogate becomes U+FFFD. */
static size_t convert_utf16(const unsigned char *bytes, size_t units, bool big, char *out)
{
    size_t used = 0;
    for (size_t i = 0; i < units; i++) {
        uint32_t code = (uint32_t)bytes[2 * i + !big] << 8 | bytes[2 * i + big];
        if ((code & 0xF800U) == 0xD800U) {
            const uint32_t low =
                i + 1 < units ? (uint32_t)bytes[2 * i + 2 + !big] << 8 | bytes[2 * i + 2 + big] : 0;
            const bool pair = code < 0xDC00U && (low & 0xFC00U) == 0xDC00U;
            code = pair ? 0x10000U + ((code & 0x3FFU) << 10 | (low & 0x3FFU)) : 0xFFFDU;
            i += pair;
        }
        used += write_utf8(code, out + used);
    }
    return used;
}

static bool is_padding(const char *at)
{
    return *at == '\0' || *at == '\x1A'; /* Ctrl-Z is DOS's end of file */
}

static ab_result read_text(ab_span text, const char *binary, ab_text_reader read, ab_arena arena,
                           void **result)
{
    const bool empty = text.length == 0;
    while (text.length > 0 && is_padding(text.start + text.length - 1)) {
        text.length--;
    }
    if (!empty && (text.length == 0 || memchr(text.start, '\0', text.length) != NULL)) {
        return AB_FAIL_AT(arena.error, AB_ERROR_SYNTAX, 1, 1, "%s", binary);
    }
    const char *end = text.start + text.length;
    const char *at = text.start;
    while (at < end && ab_space_length(at, end) > 0) {
        at += ab_space_length(at, end);
    }
    if (at == end) {
        return AB_FAIL_AT(arena.error, AB_ERROR_SYNTAX, 1, 1, "the file is empty");
    }

    void *object = NULL;
    const ab_result outcome = read(ab_locator_start(text).text, &arena, &object);
    if (outcome != AB_OK) {
        ab_arena_release(arena);
        return outcome;
    }
    ab_error_clear(arena.error);
    arena.error = NULL;
    *(ab_arena *)object = arena;
    *result = object;
    return AB_OK;
}

ab_result ab_file_read(const ab_file_desc *desc, const char *binary, ab_text_reader read,
                       void **result, ab_error *error)
{
    if (desc == NULL || (desc->data == NULL && desc->size > 0)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the descriptor or its data is NULL");
    }
    AB_TRY(ab_check_reserved(desc->reserved, sizeof desc->reserved, "ab_file_desc", error));
    AB_TRY(ab_allocator_validate(&desc->allocator, error));
    if (desc->size > AB_MAX_FILE_SIZE) {
        return AB_FAIL(error, AB_ERROR_LIMIT, "the file has %zu bytes; the limit is %u MiB",
                       desc->size, AB_MAX_FILE_SIZE >> 20);
    }

    const ab_arena arena = {.heap = {.allocator = desc->allocator}, .error = error};
    const void *data = desc->data != NULL ? desc->data : "";
    const encoding found = detect(data, desc->size);
    if (found == ENCODING_BYTES) {
        return read_text((ab_span){data, desc->size}, binary, read, arena, result);
    }
    char *converted = ab_allocate(&arena.heap, desc->size / 2, 3);
    if (converted == NULL) {
        return AB_FAIL_MEMORY(error, "the text of a UTF-16 file");
    }
    const size_t length =
        convert_utf16(data, desc->size / 2, found == ENCODING_UTF16_BIG, converted);
    const ab_result outcome = read_text((ab_span){converted, length}, binary, read, arena, result);
    ab_release(&arena.heap, converted);
    return outcome;
}
