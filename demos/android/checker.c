#include "checker.h"

#include "display.h"
#include "layer_check.h"

#include <android/log.h>
#include <android/looper.h>
#include <anyblend/anyblend.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

struct checker {
    void (*finished)(void *user, const check_result *result);
    void *user;
    pthread_t thread;
    bool joined;
    int done; /* an eventfd, with which the thread wakes the looper */
    atomic_bool cancelled;
    check_result result; /* the thread's until it is joined */
};

/* The log cuts a long entry short, so each line goes out in pieces. */
static void log_lines(const char *tag, const char *text)
{
    enum {
        PIECE = 1000
    };
    while (*text) {
        size_t length = strcspn(text, "\n");
        length = length < PIECE ? length : PIECE;
        __android_log_print(ANDROID_LOG_INFO, tag, "%.*s", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static bool is_wanted(void *user, uint32_t done, uint32_t total)
{
    (void)done;
    (void)total;
    checker *self = user;
    return !atomic_load(&self->cancelled);
}

static void check(checker *self)
{
    check_result *result = &self->result;
    const ab_selftest_desc desc = {.context = &(ab_context_desc){.load = eglGetProcAddress},
                                   .progress = is_wanted,
                                   .user = self};
    ab_selftest_report *report;
    ab_error error;
    if (ab_selftest_run(&desc, &report, &error)) {
        log_lines("anyblend", error.message);
        snprintf(result->summary, sizeof result->summary, "%s", ab_result_name(error.result));
        return;
    }
    if (report->complete) {
        log_lines("anyblend", report->text);
        log_lines("anyblend-json", report->json);
    }
    const bool layer_works = report->complete && layer_check(eglGetProcAddress, &error);
    log_lines("anyblend-layer", report->complete ? error.message : "");
    result->outcome = layer_works && !report->failed ? OUTCOME_PASSED : OUTCOME_FAILED;
    snprintf(result->summary, sizeof result->summary, "%u passed, %u failed, %u skipped%s",
             report->passed, report->failed, report->skipped,
             layer_works || report->failed ? "" : "; layer failed");
    ab_selftest_report_destroy(report);
}

static void *run(void *user)
{
    checker *self = user;
    self->result.outcome = OUTCOME_FAILED;
    display hidden = {0};
    if (display_make_current(&hidden, NULL)) {
        check(self);
    } else {
        snprintf(self->result.summary, sizeof self->result.summary, "EGL error 0x%x",
                 (unsigned)eglGetError());
    }
    display_close(&hidden);
    eglReleaseThread();
    eventfd_write(self->done, 1);
    return NULL;
}

static int on_done(int descriptor, int events, void *user)
{
    (void)descriptor;
    (void)events;
    checker *self = user;
    pthread_join(self->thread, NULL);
    self->joined = true;
    self->finished(self->user, &self->result);
    return 0; /* the looper forgets the descriptor */
}

checker *checker_start(void (*finished)(void *user, const check_result *result), void *user)
{
    checker *self = calloc(1, sizeof *self);
    if (!self) {
        return NULL;
    }
    self->finished = finished;
    self->user = user;
    self->done = eventfd(0, 0);
    if (self->done < 0) {
        free(self);
        return NULL;
    }
    if (ALooper_addFd(ALooper_forThread(), self->done, ALOOPER_POLL_CALLBACK, ALOOPER_EVENT_INPUT,
                      on_done, self) < 0 ||
        pthread_create(&self->thread, NULL, run, self)) {
        self->joined = true;
        checker_destroy(self);
        return NULL;
    }
    return self;
}

void checker_destroy(checker *self)
{
    if (!self) {
        return;
    }
    ALooper_removeFd(ALooper_forThread(), self->done);
    if (!self->joined) {
        atomic_store(&self->cancelled, true);
        pthread_join(self->thread, NULL);
    }
    close(self->done);
    free(self);
}
