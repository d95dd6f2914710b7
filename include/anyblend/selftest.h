/*! @file
 * @brief A check of the driver, and of anyblend on it.
 */
#ifndef ANYBLEND_SELFTEST_H
#define ANYBLEND_SELFTEST_H

#include "context.h"

#ifdef __cplusplus
extern "C" {
#endif

/*! @defgroup selftest Self-test
 * @brief A check of the driver and of anyblend on it, to run on a player's device.
 *
 * It draws every operation on every route into targets of its own. Attach its report to a bug
 * report.
 * @{
 */

/*! @brief The options of @ref ab_selftest_run. */
typedef struct ab_selftest_desc {
    /*! Required. What your game gives @ref ab_context_create. If it forces a route, only that route
     * is checked. */
    const ab_context_desc *context;

    /*! If true, adds every pair of factors, every target format and multisampling. That is about
     * ten times the work. */
    bool full;

    /*! Optional. Called as the work goes on, with how much of the total is done. It must not change
     * GL's state. Return false to end the self-test early, with a report of the checks so far. */
    bool (*progress)(void *user, uint32_t done, uint32_t total);

    /*! Passed to `progress`. */
    void *user;

    /*! Must be zero. */
    uintptr_t reserved[8];
} ab_selftest_desc;

/*! @brief The results of a self-test. A check is one state on one route and one kind of target.
 *
 * The library owns this struct, and later releases may add members at its end.
 */
typedef struct ab_selftest_report {
    uint32_t passed;  /*!< Checks that gave the right pixels. */
    uint32_t failed;  /*!< Checks that did not. */
    uint32_t skipped; /*!< Checks whose route or target is not available. */

    /*! How many things the driver itself gets wrong and anyblend works around. These are not
     * failures. */
    uint32_t driver_faults;

    /*! False if @ref ab_selftest_desc::progress ended the self-test early. */
    bool complete;

    /*! The whole report, as lines of ASCII for people: each failure and driver fault, the driver's
     * strings, its capabilities and the active quirks. */
    const char *text;

    /*! The same report, as one line of JSON in ASCII. */
    const char *json;
} ab_selftest_report;

/*! @brief Runs the self-test on the current GL context, which takes some seconds.
 *
 * A failed check is part of the report, and not an error. All GL state is left as it was found, the
 * blend state included, so an @ref ab_context on the same GL context needs no
 * @ref ab_context_invalidate. Do not call this while transform feedback, a query or conditional
 * rendering is active.
 *
 * @param[in] desc The context's descriptor, and any options.
 * @param[out] report Receives the report, or NULL on failure.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors Those of @ref ab_context_create; @ref AB_ERROR_FRAMEBUFFER if the driver cannot draw to
 * and read from a plain RGBA8 texture.
 * @ownership Destroy the report with @ref ab_selftest_report_destroy. Until then it keeps the
 * allocator of the context's descriptor.
 * @threads The thread where the GL context is current.
 */
AB_API ab_result ab_selftest_run(const ab_selftest_desc *desc, ab_selftest_report **report,
                                 ab_error *error);

/*! @brief Destroys a report and its strings. It needs no GL context.
 *
 * @param[in] report The report, or NULL to do nothing.
 * @errors None.
 * @threads Any thread.
 */
AB_API void ab_selftest_report_destroy(ab_selftest_report *report);

/*! @} */

#ifdef __cplusplus
}
#endif

#endif
