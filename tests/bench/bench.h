/* The benchmark's harness. A suite does this for each comparison:
 *
 *     if (!bench_wants(run, name)) continue;
 *     ... check both sides' pixels, and call bench_fail if either is wrong ...
 *     bench_side sides[] = {{.run = ours, .data = &scene}, {.run = theirs, .data = &scene}};
 *     bench_time(run, sides, 2, 0.5);
 *     bench_print(run, &(bench_row){name, "raw-gl", sides[0].ms, sides[1].ms,
 *                                   .fields = {{"copies", copies}}});
 */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include <anyblend/image.h>

typedef struct bench {
    bool quick;
    bool json;
    const char *filter; /* NULL for every row */
    ab_cpu_tier tier;
    bool desktop_gl;   /* the gl rows run on ES by default */
    const char *angle; /* ANGLE's directory, or NULL */
    int rows;
    int failures;
} bench;

typedef struct bench_side {
    void (*run)(void *data);     /* the timed work; for GL it must end in glFinish */
    void (*prepare)(void *data); /* not timed, before each run; may be NULL */
    void *data;
    bool one_thread; /* all the work is this thread's, so time spent descheduled need not count */
    double ms;       /* set by bench_time: the fastest run */
} bench_side;

/* A further member of a row: a number, or `text` where that is not NULL. */
typedef struct bench_field {
    const char *name;
    double number;
    const char *text;
} bench_field;

typedef struct bench_row {
    const char *name;
    const char *peer;
    double ours_ms;
    double peer_ms;
    bench_field fields[12]; /* up to the first with no name */
} bench_row;

/* Whether --filter lets a row of this name through. */
bool bench_wants(const bench *run, const char *name);

/* Runs the sides in turn, at least three times each, for about `seconds` in all under --quick and
 * five times as long otherwise. Other programs can only slow a run, so the fastest one counts. */
void bench_time(const bench *run, bench_side *sides, int count, double seconds);

void bench_print(bench *run, const bench_row *row);

/* Reports wrong pixels or a failed call, in place of a row. The exit status becomes 1. */
void bench_fail(bench *run, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The suites: cpu.c, gl*.c and shaderlab.c. */
void bench_cpu(bench *run);
void bench_gl(bench *run);
void bench_shaderlab(bench *run);

#endif
