/* anyblend selftest: the library's self-test, on a context with no window. */
#include "demos/cli/device.h"

#include <anyblend/selftest.h>
#include <unistd.h>

static bool show_progress(void *user, uint32_t done, uint32_t total)
{
    (void)user;
    (void)fprintf(stderr, done < total ? "\r%u of %u" : "\r\033[K", done, total);
    (void)fflush(stderr);
    return true;
}

static cli_status check(const cli_arguments *arguments, const device *gpu)
{
    const ab_selftest_desc desc = {.context = &gpu->context_desc,
                                   .full = !cli_has(arguments, "--quick"),
                                   .progress = isatty(STDERR_FILENO) ? show_progress : NULL};
    ab_selftest_report *report = NULL;
    ab_error error;
    if (ab_selftest_run(&desc, &report, &error) != AB_OK) {
        return CLI_FAIL_WITH(NULL, &error);
    }
    if (cli_has(arguments, "--json")) {
        (void)puts(report->json);
    } else {
        (void)fputs(report->text, stdout);
    }
    const cli_status status = report->failed == 0 ? CLI_DONE : CLI_FAILED;
    ab_selftest_report_destroy(report);
    return status;
}

static cli_status run(const cli_arguments *arguments)
{
    device gpu;
    CLI_TRY(device_configure(arguments, &gpu));
    cli_status status = device_open(&gpu);
    if (status == CLI_DONE) {
        status = check(arguments, &gpu);
    }
    device_close(&gpu);
    return status;
}

static const cli_option options[] = {
    {.name = "--quick", .help = "Leave out the factor pairs, other formats and multisampling"},
    {.name = "--json", .help = "Print one line of JSON, to attach to a bug report"},
    {0}};

const cli_command selftest_command = {
    .name = "selftest",
    .summary = "Checks every operation on every available route against known answers",
    .usage = "[--quick] [--json]",
    .description = "A driver fault that anyblend routes around is listed, and is not a failure.\n",
    .examples = "anyblend selftest --quick\n"
                "anyblend selftest --api gles --json > report.json\n",
    .options = options,
    .context_options = device_options,
    .run = run};
