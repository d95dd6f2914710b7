/* Version, results, errors and the allocator hook.
 *
 * Conventions of every header:
 * - A function that can fail returns an ab_result, and AB_OK is 0. Its `error` may be NULL. On
 *   failure its other outputs are as they were, except that a new handle is set to NULL.
 * - Zero in a descriptor means the default. Leave `reserved` members zero: later releases give
 *   them a meaning, and this one answers anything else with AB_ERROR_ARGUMENT.
 * - The library keeps no pointer that it is given, unless the function says so.
 * - The library has no global state. Calls on different objects may run on different threads. */
#ifndef ANYBLEND_BASE_H
#define ANYBLEND_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define AB_VERSION_MAJOR 0
#define AB_VERSION_MINOR 1
#define AB_VERSION_PATCH 0

#if defined(AB_BUILDING_SHARED) && defined(_WIN32)
#define AB_API __declspec(dllexport)
#elif defined(AB_BUILDING_SHARED)
#define AB_API __attribute__((visibility("default")))
#else
#define AB_API
#endif

/* AB_ENUM_32_BITS ends each public enum, and keeps it 32 bits wide under -fshort-enums. It adds an
 * enumerator that is not for use. Where enums have 32 bits anyway, that repeats the value of
 * `first`, so a switch over every value needs no new case. A fixed underlying type, or the `mode`
 * attribute, would change how the enum converts to int and unsigned in existing programs. */
enum ab_enum_size_probe {
    AB_ENUM_SIZE_PROBE
};
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 6)
#define AB_UNUSED_ENUMERATOR __attribute__((__unused__))
#else
#define AB_UNUSED_ENUMERATOR
#endif
#define AB_ENUM_32_BITS(first)                                                                     \
    first##_FORCE_32_BITS AB_UNUSED_ENUMERATOR =                                                   \
        sizeof(enum ab_enum_size_probe) < 4 ? 0x7fffffff : (first)

#ifdef __cplusplus
extern "C" {
#endif

/* The numbers are stable. Later releases may add more. */
typedef enum ab_result {
    AB_OK = 0,
    AB_ERROR_ARGUMENT = 1,      /* NULL, an enum out of range, or an impossible size */
    AB_ERROR_OUT_OF_MEMORY = 2, /* the allocator returned NULL */
    AB_ERROR_SYNTAX = 3,        /* text that cannot be read; the error has its line and column */
    AB_ERROR_LIMIT = 4,         /* input past a documented limit, or past the driver's */
    AB_ERROR_STATE = 5,         /* a blend state that has no meaning */
    AB_ERROR_FORMAT = 6,        /* a state that has no meaning on this target's format */

    AB_ERROR_NO_CONTEXT = 20,       /* no GL context is current */
    AB_ERROR_GL_VERSION = 21,       /* below GL 2.1 with framebuffer objects, or below ES 2.0 */
    AB_ERROR_CONTEXT_LOST = 22,     /* a call after ab_context_abandon */
    AB_ERROR_GL_OUT_OF_MEMORY = 23, /* the driver could not make an object or its storage */
    AB_ERROR_FRAMEBUFFER = 24,      /* the bound framebuffer is incomplete or cannot be read */

    AB_ERROR_NEEDS_PIPELINE = 40,    /* ab_apply was given a state that needs a shader edit */
    AB_ERROR_ROUTE_UNAVAILABLE = 41, /* the forced route cannot do this here */
    AB_ERROR_MULTISAMPLE = 42,       /* no route reaches each sample of this target */
    AB_ERROR_NOT_BOUND = 43,         /* ab_draw before ab_bind */
    AB_ERROR_UNSUPPORTED_DRAW = 44,  /* a draw, or GL state, that the route cannot reproduce */

    AB_ERROR_COMPILE = 60,            /* the caller's GLSL does not compile */
    AB_ERROR_LINK = 61,               /* the caller's GLSL does not link */
    AB_ERROR_UNSUPPORTED_SHADER = 62, /* valid GLSL that the route cannot wrap */
    AB_ENUM_32_BITS(AB_OK)
} ab_result;

typedef struct ab_error {
    ab_result result;
    uint32_t line;      /* from 1; 0 where the error has no place in a text */
    uint32_t column;    /* from 1, in characters */
    char message[1024]; /* the cause and the way out; UTF-8, always terminated */
} ab_error;

/* Give both functions, or neither for malloc and free. `allocate` returns memory aligned as
 * malloc's is, or NULL. `release` is never given NULL. */
typedef struct ab_allocator {
    void *(*allocate)(void *user, size_t size);
    void (*release)(void *user, void *memory);
    void *user;
} ab_allocator;

/* The linked library's version, as "major.minor.patch".
 * Errors: none. Ownership: a static string. Threads: any. */
AB_API const char *ab_version(void);

/* A result's name, such as "AB_ERROR_SYNTAX", or "unknown".
 * Errors: none. Ownership: a static string. Threads: any. */
AB_API const char *ab_result_name(ab_result result);

#ifdef __cplusplus
}
#endif

#endif
