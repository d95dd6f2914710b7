/* Memory for many small objects that are freed together, and the warnings kept in it. */
#ifndef AB_SHADERLAB_ARENA_H
#define AB_SHADERLAB_ARENA_H

#include "backend/state/characters.h"
#include "fallback/base/memory.h"

#include <anyblend/shaderlab.h>

/* Start one as `{.heap = heap, .error = error}`. */
typedef struct ab_arena {
    ab_heap heap;
    ab_error *error; /* gets the message when memory runs out */
    struct ab_arena_block *blocks;
    char *next;
    size_t room;
    size_t total;
} ab_arena;

/* Zeroed memory for `count` items, aligned for pointers and 64-bit numbers; or NULL. */
void *ab_arena_take(ab_arena *arena, size_t count, size_t size);

/* Points `pointer` at `count` new items, or returns AB_ERROR_OUT_OF_MEMORY from the caller. */
#define AB_NEW(arena, pointer, type, count)                                                        \
    do {                                                                                           \
        (pointer) = (type *)ab_arena_take(arena, count, sizeof(type));                             \
        if ((pointer) == NULL) {                                                                   \
            return AB_ERROR_OUT_OF_MEMORY;                                                         \
        }                                                                                          \
    } while (0)

/* A terminated copy. Bytes that are not UTF-8 become U+FFFD: their code page is not known. */
ab_result ab_arena_string(ab_arena *arena, ab_span span, const char **string);

/* By value, because an arena usually lies in one of its own blocks. */
void ab_arena_release(ab_arena arena);

/* Lists keep the order of the file. Their items have a `next` member. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be in parentheses */
#define AB_LIST(type)                                                                              \
    struct {                                                                                       \
        type *first;                                                                               \
        type *last;                                                                                \
        size_t count;                                                                              \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
#define AB_APPEND(list, item)                                                                      \
    (*((list).last != NULL ? &(list).last->next : &(list).first) = (item), (list).last = (item),   \
     (list).count++)

enum {
    AB_MAX_WARNINGS = 100
};

typedef struct ab_warnings {
    const ab_warning *items[AB_MAX_WARNINGS + 1]; /* the last one says that there are more */
    size_t count;
} ab_warnings;

/* Adds a warning, unless the same one is there already. */
ab_result ab_warn(ab_arena *arena, ab_warnings *warnings, ab_place place, const char *format, ...)
    AB_PRINTF(4, 5);

#endif
