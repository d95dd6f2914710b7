/* A check of the driver and of anyblend on it, to run on a player's device and attach to a bug
 * report. It draws every operation on every route into small targets of its own. */
#ifndef ANYBLEND_SELFTEST_H
#define ANYBLEND_SELFTEST_H

#include "context.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ab_selftest_desc {
    /* Required: what the game gives ab_context_create. A forced route is the only one checked. */
    const ab_context_desc *context;

    /* Adds every factor pair, every target format and multisampling: ten times the work. */
    bool full;

    /* Optional; called as the work goes on. It must leave GL's state alone. Returning false ends
     * the self-test early, with a report of the checks so far. */
    bool (*progress)(void *user, uint32_t done, uint32_t total);
    void *user;
    uintptr_t reserved[8];
} ab_selftest_desc;

/* The library owns this struct. Later releases may add members at its end. */
typedef struct ab_selftest_report {
    /* A check is one state on one route and one kind of target. It is skipped where the route or
     * the target is not available. */
    uint32_t passed;
    uint32_t failed;
    uint32_t skipped;

    /* What the driver itself gets wrong and anyblend routes around. These are not failures. */
    uint32_t driver_faults;
    bool complete; /* false if `progress` ended it */

    /* The whole report, with each failure and fault, the driver's strings, its capabilities and
     * the active quirks: as lines for people, and as one line of JSON. Both are ASCII. */
    const char *text;
    const char *json;
} ab_selftest_report;

/* Runs the self-test on the current GL context, which takes some seconds. A failed check is part
 * of the report, not an error. All GL state is left as it was found, blend state included, so an
 * ab_context on the same GL context needs no notice. Call it outside transform feedback, queries
 * and conditional rendering.
 * Errors: those of ab_context_create; AB_ERROR_FRAMEBUFFER where the driver cannot draw to and read
 * from a plain RGBA8 texture. Ownership: the caller destroys `*report`, which keeps the context
 * descriptor's allocator. Threads: the one where the GL context is current. */
AB_API ab_result ab_selftest_run(const ab_selftest_desc *desc, ab_selftest_report **report,
                                 ab_error *error);

/* Destroys a report; it needs no GL context. NULL is ignored.
 * Errors: none. Ownership: its strings go with it. Threads: any. */
AB_API void ab_selftest_report_destroy(ab_selftest_report *report);

#ifdef __cplusplus
}
#endif

#endif
