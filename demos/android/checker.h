/* Runs the self-test on a thread and a GL context of its own, because Android closes an app whose
 * main thread is busy for five seconds. The report goes to the log. */
#ifndef ANYBLEND_ANDROID_CHECKER_H
#define ANYBLEND_ANDROID_CHECKER_H

#include <stdbool.h>

typedef struct checker checker;

typedef enum outcome {
    OUTCOME_RUNNING,
    OUTCOME_PASSED,
    OUTCOME_FAILED
} outcome;

typedef struct check_result {
    outcome outcome;
    char summary[128];
} check_result;

/* `finished` is called once, from the calling thread's looper. Returns NULL if it cannot start. */
checker *checker_start(void (*finished)(void *user, const check_result *result), void *user);

/* Ends the self-test if it is still running. NULL is ignored. */
void checker_destroy(checker *self);

#endif
