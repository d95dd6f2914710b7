/* The host's GL state: plain, or as awkward as it can be without changing a scene's pixels. */
#ifndef TESTS_HOST_STATE_HOST_H
#define TESTS_HOST_STATE_HOST_H

#include "scene.h"

typedef struct awkward_host {
    target other; /* bound for reading */
    GLuint buffer;
    GLuint texture;
    GLuint multisampled;
    GLuint sampler;
} awkward_host;

/* Puts back the defaults of all that these tests change, whatever a failed test has left. */
void host_reset(void);

awkward_host host_make_awkward(const scene *of);

/* Makes reading pixels plain again, and leaves the blend state alone. */
void host_relax(awkward_host *host);

/* Another context of the profile's driver, left current. It has no default framebuffer. */
headless *host_create_context(void);

/* Runs a group of tests and stops the driver; the result is main's. */
int host_run(const struct CMUnitTest *tests, size_t count);

#endif
