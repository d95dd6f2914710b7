/* anyblend-bench: the command line. */
#include "bench.h"

#include <stdio.h>
#include <string.h>

enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,
    STATUS_USAGE = 2
};

static const char help[] =
    "Usage: anyblend-bench [--quick] [--json] [--filter TEXT] [--tier TIER]\n"
    "                      [--api gl|gles] [--angle DIR]\n"
    "\n"
    "Times anyblend against its peers. Both sides' pixels are checked first; then they run in\n"
    "turn, and each one's fastest run counts. Rows are named cpu/MODE/SIZE and gl/ROUTE/SCENE.\n"
    "\n"
    "  --quick        fewer runs; takes under 60 seconds\n"
    "  --json         one JSON object a line: name, peer, ours_ms, peer_ms and further fields\n"
    "  --filter TEXT  only the rows whose name contains TEXT\n"
    "  --tier TIER    the cpu rows' instruction set: auto, portable, sse, avx2, avx512 or neon\n"
    "  --api API      the gl rows' context: gles (the default) or gl\n"
    "  --angle DIR    runs the gl rows on ANGLE, from DIR's libEGL.so\n"
    "\n"
    "Examples:\n"
    "  anyblend-bench --quick\n"
    "  anyblend-bench --filter cpu/over --tier sse\n"
    "  anyblend-bench --json > figures.json\n"
    "\n"
    "Exit status: 0 done; 1 wrong pixels, no matching row or a missing tier; 2 wrong usage.\n";

static int usage_error(const char *argument, const char *cause)
{
    fprintf(stderr, "anyblend-bench: error: '%s' %s; see --help\n", argument, cause);
    return STATUS_USAGE;
}

static int read_tier(const char *name, ab_cpu_tier *tier)
{
    for (*tier = AB_CPU_AUTO; ab_cpu_tier_name(*tier) != NULL; (*tier)++) {
        if (strcmp(name, ab_cpu_tier_name(*tier)) == 0) {
            return STATUS_DONE;
        }
    }
    return usage_error(name, "is not a tier");
}

static int read_flags(char **arguments, bench *run)
{
    for (; *arguments != NULL; arguments++) {
        const char *flag = *arguments;
        if (strcmp(flag, "--quick") == 0) {
            run->quick = true;
        } else if (strcmp(flag, "--json") == 0) {
            run->json = true;
        } else if (strcmp(flag, "--filter") != 0 && strcmp(flag, "--tier") != 0 &&
                   strcmp(flag, "--api") != 0 && strcmp(flag, "--angle") != 0) {
            return usage_error(flag, "is not a flag");
        } else if (*++arguments == NULL) {
            return usage_error(flag, "needs a value");
        } else if (strcmp(flag, "--filter") == 0) {
            run->filter = *arguments;
        } else if (strcmp(flag, "--angle") == 0) {
            run->angle = *arguments;
        } else if (strcmp(flag, "--api") == 0) {
            run->desktop_gl = strcmp(*arguments, "gl") == 0;
            if (!run->desktop_gl && strcmp(*arguments, "gles") != 0) {
                return usage_error(*arguments, "is not gl or gles");
            }
        } else if (read_tier(*arguments, &run->tier) != STATUS_DONE) {
            return STATUS_USAGE;
        }
    }
    return STATUS_DONE;
}

static void run_suites(bench *run)
{
    bench_cpu(run);
#ifdef BENCH_HAS_SHADERLAB
    bench_shaderlab(run);
#endif
#ifdef BENCH_HAS_GL
    bench_gl(run); /* last, since it changes malloc's settings */
#endif
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            fputs(help, stdout);
            return STATUS_DONE;
        }
    }
    bench run = {0};
    if (read_flags(argv + 1, &run) != STATUS_DONE) {
        return STATUS_USAGE;
    }
    if (!ab_cpu_has_tier(run.tier)) {
        bench_fail(&run, ab_cpu_tier_name(run.tier), "that tier does not run on this processor");
        return STATUS_FAILED;
    }

    run_suites(&run);
    if (run.filter != NULL && run.rows + run.failures == 0) {
        bench_fail(&run, run.filter, "no comparison has that in its name");
    }
    if (ferror(stdout)) {
        bench_fail(&run, "standard output", "it could not be written");
    }
    return run.failures == 0 ? STATUS_DONE : STATUS_FAILED;
}
