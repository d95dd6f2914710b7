/* An reflection without GL, for shaders written to suit it.
 *
 * It knows one conditional: what lies between `#ifdef DEAD` and the next #else or #endif is
 * skipped. A probe fails to compile where its change shows anywhere else. */
#ifndef TESTS_GLSL_FAKE_DRIVER_H
#define TESTS_GLSL_FAKE_DRIVER_H

#include "fallback/shader/source.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct fake_output {
    const char *name; /* an array has one entry for each element */
    uint32_t location;
    uint32_t index;
} fake_output;

typedef struct fake_driver {
    bool es;
    bool cannot_locate;
    fake_output outputs[6];
    const char *listed[4]; /* as vec2; without any, the driver has no list */
    const char *type;      /* the one that a type probe accepts */
    int probes;            /* counted up */
} fake_driver;

/* Has four targets. */
ab_shader_reflection fake_reflection(fake_driver *driver);

/* These fail the test on an error. The strings are for free(). */
ab_fragment_info fake_analyse(fake_driver *driver, const char *source);
ab_vertex_info fake_analyse_vertex(fake_driver *driver, const char *source);
char *fake_demote(fake_driver *driver, const char *source, const char *directives);
char *fake_demote_vertex(fake_driver *driver, const char *source);

#endif
