/* A GL or GLES context with no window and no display, through EGL. */
#ifndef DEMOS_HEADLESS_H
#define DEMOS_HEADLESS_H

#include <glad/gl.h>

#include <stdbool.h>
#include <stddef.h>

typedef struct headless headless;

typedef void (*headless_function)(void);

/* Zeroed: the system's desktop GL at its highest version, a core profile where it has one. */
typedef struct headless_desc {
    bool es;
    bool compatibility; /* desktop GL's compatibility profile */

    /* Runs ANGLE on SwiftShader from this directory's libEGL.so. Implies `es`. */
    const char *angle_directory;

    bool webgl_rules; /* ANGLE then rejects what it would reject in a browser */

    /* The highest version to ask for, such as 20 or 33. ANGLE then gives exactly that. Mesa gives
     * its highest all the same, and is lowered by MESA_GL_VERSION_OVERRIDE and
     * MESA_GLES_VERSION_OVERRIDE instead, set before the process's first context. */
    int max_version;

    /* Above 0: the context has a default framebuffer this size, RGBA8 with depth and stencil. */
    int width;
    int height;

    const headless *share; /* optional: a context to share objects with */
} headless_desc;

/* Makes a context, current on the calling thread, and fills <glad/gl.h>'s function pointers.
 * On failure returns NULL, with one line in `reason`.
 *
 * Any thread may have a context of its own. glad's pointers are global, so contexts that are in use
 * at the same time must come from the same driver and API. */
headless *headless_create(const headless_desc *desc, char *reason, size_t reason_size);

/* Destroys a context that no other thread has current. NULL is ignored. */
void headless_destroy(headless *context);

/* Makes a context current on this thread, or with NULL leaves the thread without one. */
bool headless_make_current(headless *context);

/* Get-proc-address for the context that this thread last had current; fits ab_context_desc.load. */
headless_function headless_load(const char *name);

/* Where the tests find ANGLE: the variable ANYBLEND_ANGLE_DIR, or NULL if it is unset or empty. */
const char *headless_angle_directory(void);

#endif
