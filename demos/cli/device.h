/* The GL context and the anyblend context that the context flags ask for. */
#ifndef DEMOS_CLI_DEVICE_H
#define DEMOS_CLI_DEVICE_H

#include "demos/cli/cli.h"
#include "demos/common/headless.h"

#include <anyblend/context.h>

typedef struct device {
    headless_desc gl_desc;
    ab_context_desc context_desc;

    /* These are set once it is open. */
    headless *gl;
    ab_context *context;
    const ab_context_info *info;
    int32_t max_size; /* of an image's side, in pixels */
    char *error_log;  /* the last error that the library logged, at its full length; or NULL */
} device;

extern const cli_option device_options[];

/* Fills the two descriptors from the context flags, and zeroes the rest. */
cli_status device_configure(const cli_arguments *arguments, device *gpu);

/* Makes both contexts. Close the device whether or not this succeeds. */
cli_status device_open(device *gpu);
void device_close(device *gpu);

#endif
