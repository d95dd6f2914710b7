#include "backend/shaderlab/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct ab_arena_block {
    struct ab_arena_block *next;
    uint64_t data[];
} block;

enum {
    SMALLEST_BLOCK = 4096
};

static bool add_block(ab_arena *arena, size_t needed)
{
    const size_t usual = SMALLEST_BLOCK + arena->total / 4;
    const size_t size = needed > usual ? needed : usual;
    block *added = ab_allocate(&arena->heap, 1, sizeof(block) + size);
    if (added == NULL) {
        return false;
    }
    added->next = arena->blocks;
    arena->blocks = added;
    arena->next = (char *)added->data;
    arena->room = size;
    arena->total += size;
    return true;
}

void *ab_arena_take(ab_arena *arena, size_t count, size_t size)
{
    /* The readers' limits keep every product far from overflow. */
    const size_t needed = (count * size + sizeof(uint64_t) - 1) & ~(sizeof(uint64_t) - 1);
    if ((needed > arena->room || arena->blocks == NULL) && !add_block(arena, needed)) {
        (void)AB_FAIL_MEMORY(arena->error, "a shader or material");
        return NULL;
    }
    arena->room -= needed;
    arena->next += needed;
    return arena->next - needed;
}

/* Returns the repaired length; with a NULL `out` it only measures. */
static size_t repair(ab_span span, char *out)
{
    static const char replacement[] = {'\xEF', '\xBF', '\xBD'};
    const char *end = span.start + span.length;
    size_t used = 0;
    for (const char *at = span.start; at < end;) {
        const size_t length = ab_utf8_length(at, end);
        const ab_span piece = length > 0 ? (ab_span){at, length} : (ab_span){replacement, 3};
        if (out != NULL) {
            memcpy(out + used, piece.start, piece.length);
        }
        used += piece.length;
        at += length > 0 ? length : 1;
    }
    return used;
}

ab_result ab_arena_string(ab_arena *arena, ab_span span, const char **string)
{
    const bool ascii = ab_span_is_ascii(span);
    char *copy = NULL;
    AB_NEW(arena, copy, char, (ascii ? span.length : repair(span, NULL)) + 1);
    if (ascii) {
        memcpy(copy, span.start, span.length);
    } else {
        repair(span, copy);
    }
    *string = copy;
    return AB_OK;
}

void ab_arena_release(ab_arena arena)
{
    while (arena.blocks != NULL) {
        block *next = arena.blocks->next;
        ab_release(&arena.heap, arena.blocks);
        arena.blocks = next;
    }
}

ab_result ab_warn(ab_arena *arena, ab_warnings *warnings, ab_place place, const char *format, ...)
{
    static const ab_warning more = {0, 0, "further warnings are left out"};
    if (warnings->count > AB_MAX_WARNINGS) {
        return AB_OK;
    }
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    for (size_t i = 0; i < warnings->count; i++) {
        const ab_warning *old = warnings->items[i];
        if (old->line == place.line && old->column == place.column &&
            strcmp(old->message, message) == 0) {
            return AB_OK;
        }
    }
    if (warnings->count == AB_MAX_WARNINGS) {
        warnings->items[warnings->count++] = &more;
        return AB_OK;
    }
    ab_warning *warning = NULL;
    AB_NEW(arena, warning, ab_warning, 1);
    *warning = (ab_warning){.line = place.line, .column = place.column};
    AB_TRY(ab_arena_string(arena, ab_span_of(message), &warning->message));
    warnings->items[warnings->count++] = warning;
    return AB_OK;
}
