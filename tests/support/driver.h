/* The GL driver that a suite runs on. A process has one, named by its first argument. */
#ifndef TESTS_SUPPORT_DRIVER_H
#define TESTS_SUPPORT_DRIVER_H

#include "demos/common/headless.h"

#include <anyblend/pipeline.h>

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct driver_info {
    const char *profile; /* a name from the table in driver.c */
    bool es;
    bool webgl;  /* a browser, or outside one ANGLE under WebGL's rules */
    int version; /* such as 21 or 45 */
    int glsl;    /* the highest #version */
    int mesa;    /* the major version, or 0 for another driver */
    int max_targets;
    int max_samples; /* 0 without multisampled framebuffers */
} driver_info;

extern driver_info driver;

/* Starts the profile that argv[1] names (gl45 without one) and checks that the right version and
 * renderer came up. Otherwise it prints why and exits: with 77, or under CI=true with 1.
 * The context has a 64x64 default framebuffer, and on core GL a vertex array bound. */
void driver_start(int argc, char **argv);
void driver_stop(void);

/* Whether the profile is in a list separated by spaces. */
bool driver_is(const char *profiles);

/* Whether the version is at least `gl` on desktop or `es` on ES; 0 means never. */
bool driver_at_least(int gl, int es);

/* Whether the driver lists any of the extensions, which are separated by spaces. */
bool driver_has(const char *extensions);

/* The loader for ab_context_desc. Mesa cannot turn off its oldest extensions, so on gl21 and es20
 * this gives a glGetString that leaves them out too. */
ab_gl_function driver_load(const char *name);

/* Fills <glad/gl.h>'s pointers from this loader, also those of WEBGL_draw_buffers. */
void driver_load_glad(ab_gl_function (*load)(const char *name));

/* Prints a message and fails the test, where cmocka's fail_msg is not known to end it. */
_Noreturn void driver_fail(const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define fail_with(...) driver_fail(__FILE__, __LINE__, __VA_ARGS__)

void driver_check_gl(const char *file, int line);
#define assert_no_gl_error() driver_check_gl(__FILE__, __LINE__)

/* Fails with the library's message on another result, and on any GL error. */
void driver_check_result(ab_result result, ab_result expected, const ab_error *error,
                         const char *file, int line);
#define assert_result(call, expected, error)                                                       \
    driver_check_result(call, expected, error, __FILE__, __LINE__)
#define assert_ok(call, error) assert_result(call, AB_OK, error)

/* A context made with driver_load, or a failed test. */
static inline ab_context *driver_create_context(ab_context_desc desc)
{
    ab_context *created = NULL;
    ab_error error;
    desc.load = desc.load_with_user == NULL ? driver_load : NULL;
    assert_ok(ab_context_create(&desc, &created, &error), &error);
    return created;
}

#endif
