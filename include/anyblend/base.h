/*! @file
 * @brief The version, results, errors and the allocator hook.
 *
 * The conventions that every header follows are in anyblend.h.
 */
#ifndef ANYBLEND_BASE_H
#define ANYBLEND_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*! @cond */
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
/*! @endcond */

#ifdef __cplusplus
extern "C" {
#endif

/*! @defgroup base Version, errors and memory
 * @brief What the rest of the API shares.
 * @{
 */

/*! @brief The major version of these headers. */
#define AB_VERSION_MAJOR 0
/*! @brief The minor version of these headers. */
#define AB_VERSION_MINOR 2
/*! @brief The patch version of these headers. */
#define AB_VERSION_PATCH 0

/*! @brief Success, or the kind of failure. The numbers are stable; later releases may add more. */
typedef enum ab_result {
    AB_OK = 0,                  /*!< The call succeeded. */
    AB_ERROR_ARGUMENT = 1,      /*!< A NULL pointer, an enum out of range or an impossible size. */
    AB_ERROR_OUT_OF_MEMORY = 2, /*!< The allocator returned NULL. */
    AB_ERROR_SYNTAX = 3,        /*!< A text cannot be read. The error has the line and column. */
    AB_ERROR_LIMIT = 4,         /*!< The input exceeds a documented limit, or the driver's. */
    AB_ERROR_STATE = 5,         /*!< The blend state has no meaning. */
    AB_ERROR_FORMAT = 6,        /*!< The blend state has no meaning on the target's format. */

    AB_ERROR_NO_CONTEXT = 20,       /*!< No GL context is current. */
    AB_ERROR_GL_VERSION = 21,       /*!< Older than ES 2.0, or GL 2.1 with framebuffer objects. */
    AB_ERROR_CONTEXT_LOST = 22,     /*!< The call came after @ref ab_context_abandon. */
    AB_ERROR_GL_OUT_OF_MEMORY = 23, /*!< The driver could not make an object or its storage. */
    AB_ERROR_FRAMEBUFFER = 24,      /*!< The bound framebuffer is incomplete or cannot be read. */

    AB_ERROR_NEEDS_PIPELINE = 40,    /*!< The state given to @ref ab_apply needs a shader edit. */
    AB_ERROR_ROUTE_UNAVAILABLE = 41, /*!< The forced route or CPU tier cannot do this here. */
    AB_ERROR_MULTISAMPLE = 42,       /*!< No route can blend each sample of this target. */
    AB_ERROR_NOT_BOUND = 43,         /*!< The call needs a bound pipeline: see @ref ab_bind. */
    AB_ERROR_UNSUPPORTED_DRAW = 44,  /*!< The route cannot reproduce this draw or GL state. */

    AB_ERROR_COMPILE = 60,            /*!< Your GLSL does not compile. */
    AB_ERROR_LINK = 61,               /*!< Your GLSL does not link. */
    AB_ERROR_UNSUPPORTED_SHADER = 62, /*!< The shader is valid, but the route cannot use it. */
    AB_ENUM_32_BITS(AB_OK)
} ab_result;

/*! @brief Why a call failed. It is plain data, and needs no initialization or clean-up.
 *
 * After a successful call, read it only if the function says that it leaves a warning there.
 */
typedef struct ab_error {
    ab_result result;   /*!< What the call returned. */
    uint32_t line;      /*!< The line, from 1; or 0 if the error has no place in a text. */
    uint32_t column;    /*!< The column, from 1, counted in characters. */
    char message[1024]; /*!< The cause and what to do about it, as terminated UTF-8. */
} ab_error;

/*! @brief Your own memory functions. Give both, or give neither to use `malloc` and `free`. */
typedef struct ab_allocator {
    /*! Returns `size` bytes, aligned as `malloc` aligns them, or NULL. */
    void *(*allocate)(void *user, size_t size);
    /*! Frees what `allocate` returned. `memory` is never NULL. */
    void (*release)(void *user, void *memory);
    /*! Passed to both functions. */
    void *user;
} ab_allocator;

/*! @brief Returns the version of the library that is linked.
 *
 * @return The version, as "major.minor.patch".
 * @errors None.
 * @ownership The string is static.
 * @threads Any thread.
 */
AB_API const char *ab_version(void);

/*! @brief Returns the name of a result, for a log.
 *
 * @param[in] result Any value.
 * @return Its name, such as "AB_ERROR_SYNTAX", or "unknown".
 * @errors None.
 * @ownership The string is static.
 * @threads Any thread.
 */
AB_API const char *ab_result_name(ab_result result);

/*! @} */

#ifdef __cplusplus
}
#endif

#endif
