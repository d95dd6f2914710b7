#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier): for clock_gettime */

#include "bench.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static double clock_ms(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static double now_ms(void)
{
    return clock_ms(CLOCK_MONOTONIC);
}

bool bench_wants(const bench *run, const char *name)
{
    return run->filter == NULL || strstr(name, run->filter) != NULL;
}

static void time_once(bench_side *side)
{
    if (side->prepare != NULL) {
        side->prepare(side->data);
    }
    const double busy_start = side->one_thread ? clock_ms(CLOCK_THREAD_CPUTIME_ID) : 0;
    const double start = now_ms();
    side->run(side->data);
    const double elapsed = now_ms() - start;
    side->ms = fmin(side->ms, elapsed);

    /* On a busy machine every long run is interrupted, which would flatter the faster side. A
     * short one is left to the wall clock, which is finer and cheaper to read. */
    if (side->one_thread && elapsed > 2) {
        side->ms = fmin(side->ms, fmax(2, clock_ms(CLOCK_THREAD_CPUTIME_ID) - busy_start));
    }
}

void bench_time(const bench *run, bench_side *sides, int count, double seconds)
{
    const double end = now_ms() + seconds * (run->quick ? 1e3 : 5e3);
    for (int i = 0; i < count; i++) {
        sides[i].ms = INFINITY;
    }
    for (int round = 0; round < 3 || now_ms() < end; round++) {
        for (int i = 0; i < count; i++) {
            /* A short side gets several runs in its turn, so that it has warm ones too. */
            const double turn_end = now_ms() + seconds * 1e3 / 30 / count;
            do {
                time_once(&sides[i]);
            } while (now_ms() < turn_end);
        }
    }
}

static int field_count(const bench_row *row)
{
    const int most = sizeof row->fields / sizeof row->fields[0];
    int count = 0;
    while (count < most && row->fields[count].name != NULL) {
        count++;
    }
    return count;
}

static void print_json_text(const char *text)
{
    putchar('"');
    for (const unsigned char *at = (const unsigned char *)text; *at != '\0'; at++) {
        if (*at < ' ' || *at == '"' || *at == '\\') {
            printf("\\u%04x", *at);
        } else {
            putchar(*at);
        }
    }
    putchar('"');
}

static void print_json(const bench_row *row)
{
    printf("{\"name\": \"%s\", \"peer\": \"%s\", \"ours_ms\": %.5g, \"peer_ms\": %.5g", row->name,
           row->peer, row->ours_ms, row->peer_ms);
    for (int i = 0; i < field_count(row); i++) {
        printf(", \"%s\": ", row->fields[i].name);
        if (row->fields[i].text != NULL) {
            print_json_text(row->fields[i].text);
        } else {
            printf("%.10g", row->fields[i].number);
        }
    }
    printf("}\n");
}

static void print_for_people(const bench *run, const bench_row *row)
{
    if (run->rows == 0) {
        printf("%-30s %-8s %10s %10s %10s\n", "name", "peer", "ours ms", "peer ms", "peer/ours");
    }
    printf("%-30s %-8s %10.4f %10.4f %10.2f", row->name, row->peer, row->ours_ms, row->peer_ms,
           row->peer_ms / row->ours_ms);
    for (int i = 0; i < field_count(row); i++) {
        if (row->fields[i].text != NULL) {
            printf("  %s: %s", row->fields[i].name, row->fields[i].text);
        } else {
            printf("  %s: %.10g", row->fields[i].name, row->fields[i].number);
        }
    }
    printf("\n");
}

void bench_print(bench *run, const bench_row *row)
{
    if (run->json) {
        print_json(row);
    } else {
        print_for_people(run, row);
    }
    fflush(stdout);
    run->rows++;
}

void bench_fail(bench *run, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "anyblend-bench: error: %s: ", name);
    vfprintf(stderr, format, arguments);
    fprintf(stderr, "\n");
    va_end(arguments);
    run->failures++;
}
