#include "demos/cli/device.h"

#include <stdlib.h>

enum {
    API_GL,
    API_GLES
};

const cli_option device_options[] = {
    {.name = "--api", .value = "gl|gles", .help = "At the highest version there is; default gl"},
    {.name = "--route",
     .value = "ROUTE",
     .help = "auto (default), native, rewrite, fetch, copy or cpu.\n"
             "All but auto take every state that way, or fail"},
    {.name = "--disable",
     .value = "NAME,...",
     .help = "Hide capabilities, by the names that `caps` prints"},
    {.name = "--quirks",
     .value = "NAME,-NAME,...",
     .help = "Turn driver workarounds on, or with a minus off"},
    {.name = "--cpu-tier",
     .value = "TIER",
     .help = "The cpu route's instruction set: auto (default),\n"
             "portable, sse, avx2, avx512 or neon"},
    {.name = "--angle",
     .value = "DIR",
     .help = "Use ANGLE on SwiftShader from DIR/libEGL.so; implies gles"},
    {0}};

static const char *api_name(int index)
{
    return index == API_GL ? "gl" : index == API_GLES ? "gles" : NULL;
}

static const char *route_name(int index)
{
    return ab_route_name((ab_route)index);
}

static const char *tier_name(int index)
{
    return ab_cpu_tier_name((ab_cpu_tier)index);
}

cli_status device_configure(const cli_arguments *arguments, device *gpu)
{
    *gpu = (device){0};
    const char *angle = cli_value(arguments, "--angle");
    int api = angle != NULL ? API_GLES : API_GL;
    int route = AB_ROUTE_AUTO;
    int tier = AB_CPU_AUTO;
    CLI_TRY(cli_choice(arguments, "--api", api_name, &api));
    CLI_TRY(cli_choice(arguments, "--route", route_name, &route));
    CLI_TRY(cli_choice(arguments, "--cpu-tier", tier_name, &tier));
    if (angle != NULL && angle[0] == '\0') {
        return CLI_WRONG_USAGE(arguments, "--angle needs a directory, and was given an empty name");
    }
    if (angle != NULL && api == API_GL) {
        return CLI_WRONG_USAGE(arguments, "--angle gives only gles, so it cannot go with --api gl");
    }
    gpu->gl_desc = (headless_desc){.es = api == API_GLES, .angle_directory = angle};
    gpu->context_desc = (ab_context_desc){.load = headless_load,
                                          .disable = cli_value(arguments, "--disable"),
                                          .quirks = cli_value(arguments, "--quirks"),
                                          .route = (ab_route)route,
                                          .cpu_tier = (ab_cpu_tier)tier};
    return CLI_DONE;
}

static void take_log(void *user, ab_log_level level, const char *message)
{
    device *gpu = user;
    if (level == AB_LOG_ERROR) {
        free(gpu->error_log);
        gpu->error_log = cli_format("%s", message);
    }
}

static int32_t largest_image_side(void)
{
    GLint limits[4] = {0};
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limits[0]);
    glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &limits[1]);
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, &limits[2]);
    GLint side = limits[0];
    for (size_t i = 1; i < CLI_COUNT(limits); i++) {
        side = limits[i] < side ? limits[i] : side;
    }
    return side;
}

cli_status device_open(device *gpu)
{
    char reason[1024];
    gpu->gl = headless_create(&gpu->gl_desc, reason, sizeof(reason));
    if (gpu->gl == NULL) {
        return CLI_FAIL(NULL, "%s", reason);
    }
    ab_context_desc desc = gpu->context_desc;
    desc.log = take_log;
    desc.user = gpu;
    ab_error error;
    if (ab_context_create(&desc, &gpu->context, &error) != AB_OK) {
        return CLI_FAIL_WITH(NULL, &error);
    }
    gpu->info = ab_context_get_info(gpu->context);
    gpu->max_size = largest_image_side();

    /* Of EXT_framebuffer_object's functions, glad has no alias for these two. */
    if (glBindFramebuffer == NULL) {
        glBindFramebuffer = glBindFramebufferEXT;
        glBindRenderbuffer = glBindRenderbufferEXT;
    }
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glDisable(GL_DITHER);
    return CLI_DONE;
}

void device_close(device *gpu)
{
    ab_context_destroy(gpu->context);
    headless_destroy(gpu->gl);
    free(gpu->error_log);
    *gpu = (device){.gl_desc = gpu->gl_desc, .context_desc = gpu->context_desc};
}
