/* Collects the self-test's outcomes, and writes them up as text and as JSON. */
#ifndef AB_SELFTEST_REPORT_H
#define AB_SELFTEST_REPORT_H

#include "backend/selftest/scene.h"
#include "fallback/base/text.h"

#include <anyblend/selftest.h>

typedef enum ab_outcome {
    AB_OUTCOME_PASSED,
    AB_OUTCOME_FAILED,
    AB_OUTCOME_SKIPPED,
    AB_OUTCOME_DRIVER_FAULT, /* counts as skipped too, since the library refuses that route */
    AB_OUTCOME_COUNT
} ab_outcome;

/* Outcomes are counted by ab_route, and under this for ab_blend_image. */
enum {
    AB_ROUTE_IMAGE = AB_ROUTE_CPU + 1
};

typedef struct ab_finding_list {
    ab_text text;
    ab_text json;
} ab_finding_list;

typedef struct ab_results {
    const ab_heap *heap;
    uint32_t counts[AB_ROUTE_IMAGE + 1][AB_OUTCOME_COUNT];
    ab_finding_list failures;
    ab_finding_list faults;
} ab_results;

void ab_results_start(ab_results *results, const ab_heap *heap);
void ab_results_release(ab_results *results);

/* `finding` is read only for a failure or a fault. */
void ab_results_add(ab_results *results, ab_outcome outcome, int route, const ab_scene *scene,
                    const ab_state *state, const char *finding);

ab_result ab_results_report(const ab_results *results, const ab_context *context, bool full,
                            bool complete, ab_selftest_report **report, ab_error *error);

#endif
