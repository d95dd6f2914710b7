/* anyblend caps: what the driver has, and the route that each kind of state takes on it. */
#include "demos/cli/canvas.h"

#include <stdlib.h>

typedef struct state_kind {
    const char *name;
    const char *text;
    int target_count;
} state_kind;

static const state_kind kinds[] = {
    {"factors", "Blend SrcAlpha OneMinusSrcAlpha", 1},
    {"separate alpha", "Blend SrcAlpha One, Zero One; BlendOp RevSub, Add", 1},
    {"min and max", "BlendOp Max", 1},
    {"saturate as dst", "Blend One SrcAlphaSaturate", 1},
    {"constant colour", "Blend ConstantColor OneMinusConstantColor", 1},
    {"dual source", "Blend One OneMinusSrc1Color", 1},
    {"logic: invert", "BlendOp LogicalInvert", 1},
    {"logic: others", "BlendOp LogicalXor", 1},
    {"advanced: screen", "BlendOp Screen", 1},
    {"advanced: others", "BlendOp Overlay", 1},
    {"advanced: HSL", "BlendOp HSLColor", 1},
    {"blend per target", "Blend 0 One One; Blend 1 DstColor Zero", 2},
    {"mask per target", "ColorMask RGB 1", 2},
    {"logic per target", "BlendOp 0 LogicalXor; BlendOp 1 LogicalAnd", 2}};

typedef struct explanation {
    const char *route; /* NULL: refused */
    char reason[sizeof(((ab_error *)NULL)->message)];
} explanation;

static void explain(device *gpu, const state_kind *kind, explanation *answer)
{
    ab_state state;
    ab_error error = {.message = "the driver draws to one target at a time"};
    const ab_route_info *route = NULL;
    const bool known = kind->target_count <= gpu->info->max_targets &&
                       ab_state_parse(kind->text, &state, &error) == AB_OK &&
                       ab_explain(gpu->context, &state, &route, &error) == AB_OK;
    answer->route = known ? ab_route_name(route->route) : NULL;
    (void)snprintf(answer->reason, sizeof(answer->reason), "%s",
                   known ? route->reason : error.message);
}

/* A route depends on the bound targets, so each kind is asked about on RGBA8 ones. */
static cli_status explain_all(device *gpu, explanation *answers)
{
    uint8_t pixel[4] = {0};
    const bitmap pictures[] = {{pixel, 1, 1}, {pixel, 1, 1}};
    canvas targets = {.gpu = gpu, .kind = format_at(0)};
    for (size_t i = 0; i < CLI_COUNT(kinds); i++) {
        const int count = kinds[i].target_count;
        if (count > targets.target_count && count <= gpu->info->max_targets) {
            targets.target_count = count;
            CLI_TRY(canvas_load(&targets, pictures));
        }
        explain(gpu, &kinds[i], &answers[i]);
    }
    return CLI_DONE;
}

static void print_json(const device *gpu, const explanation *answers)
{
    cJSON *root = cJSON_CreateObject();
    cJSON_AddStringToObject(root, "version", gpu->info->version);
    cJSON_AddStringToObject(root, "renderer", gpu->info->renderer);
    cJSON_AddStringToObject(root, "fallback", ab_route_name(gpu->info->fallback));

    cJSON *capabilities = cJSON_AddObjectToObject(root, "capabilities");
    const ab_capability *capability = NULL;
    for (size_t i = 0; (capability = ab_context_get_capability(gpu->context, i)) != NULL; i++) {
        cJSON_AddBoolToObject(capabilities, capability->name, capability->available);
    }
    cJSON *quirks = cJSON_AddArrayToObject(root, "quirks");
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(gpu->context, i)) != NULL; i++) {
        if (quirk->active) {
            cJSON_AddItemToArray(quirks, cJSON_CreateString(quirk->name));
        }
    }
    cJSON_AddStringToObject(root, "vendor", gpu->info->vendor);
    cJSON_AddNumberToObject(root, "max_targets", gpu->info->max_targets);
    cJSON_AddNumberToObject(root, "max_size", gpu->max_size);

    cJSON *routes = cJSON_AddArrayToObject(root, "routes");
    for (size_t i = 0; i < CLI_COUNT(kinds); i++) {
        cJSON *row = cJSON_CreateObject();
        const char *route = answers[i].route;
        cJSON_AddStringToObject(row, "state", kinds[i].text);
        cJSON_AddItemToObject(row, "route", route ? cJSON_CreateString(route) : cJSON_CreateNull());
        cJSON_AddStringToObject(row, "reason", answers[i].reason);
        cJSON_AddItemToArray(routes, row);
    }
    cli_print_json(root);
}

static void print_quirks(const device *gpu)
{
    (void)puts("\nActive quirks:");
    bool any = false;
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(gpu->context, i)) != NULL; i++) {
        if (quirk->active) {
            cli_print_line(stdout, "  %s", quirk->name);
            cli_print_line(stdout, "    fault:       %s", quirk->fault);
            cli_print_line(stdout, "    workaround:  %s", quirk->workaround);
            any = true;
        }
    }
    if (!any) {
        (void)puts("  none");
    }
}

static void print_tables(const device *gpu, const explanation *answers)
{
    const ab_context_info *info = gpu->info;
    cli_print_line(stdout, "Version:   %s", info->version);
    cli_print_line(stdout, "Renderer:  %s", info->renderer);
    cli_print_line(stdout, "Vendor:    %s", info->vendor);
    cli_print_line(stdout, "Limits:    %d targets, %d pixels a side", info->max_targets,
                   gpu->max_size);
    cli_print_line(stdout, "Fallback:  %s", ab_route_name(info->fallback));

    (void)puts("\nRoutes, on RGBA8:");
    for (size_t i = 0; i < CLI_COUNT(kinds); i++) {
        cli_print_line(stdout, "  %-18s%-9s%s", kinds[i].name,
                       answers[i].route != NULL ? answers[i].route : "refused", answers[i].reason);
    }
    (void)puts("\nCapabilities:");
    const ab_capability *capability = NULL;
    for (size_t i = 0; (capability = ab_context_get_capability(gpu->context, i)) != NULL; i++) {
        cli_print_line(stdout, "  %-32s %-4s %s", capability->name,
                       capability->available ? "yes" : "no", capability->description);
    }
    print_quirks(gpu);
}

static cli_status run(const cli_arguments *arguments)
{
    device gpu;
    CLI_TRY(device_configure(arguments, &gpu));
    explanation answers[CLI_COUNT(kinds)];
    cli_status status = device_open(&gpu);
    if (status == CLI_DONE) {
        status = explain_all(&gpu, answers);
    }
    if (status == CLI_DONE) {
        (cli_has(arguments, "--json") ? print_json : print_tables)(&gpu, answers);
    }
    device_close(&gpu);
    return status;
}

const cli_command caps_command = {
    .name = "caps",
    .summary = "Shows what the driver has, and the route that each kind of state takes",
    .usage = "[--json]",
    .examples = "anyblend caps\n"
                "anyblend caps --api gles --disable framebuffer_fetch\n"
                "anyblend caps --json\n",
    .options = (const cli_option[]){{.name = "--json", .help = "Print one line of JSON"}, {0}},
    .context_options = device_options,
    .run = run};
