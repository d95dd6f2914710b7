/* anyblend sheet: draws every preset and operation on every route of GL and GLES, and compares. */
#include "demos/cli/sheet.h"

#include "demos/cli/canvas.h"
#include "demos/cli/glsl.h"
#include "demos/cli/outputs.h"
#include "demos/cli/picture.h"
#include "demos/common/art.h"
#include "demos/common/operations.h"

#include <stdlib.h>
#include <string.h>

enum {
    TILE_BYTES = SHEET_TILE_SIZE * SHEET_TILE_SIZE * 4
};

const char *const sheet_api_names[SHEET_APIS] = {"GL", "GLES"};

static sheet_tile *add_tile(sheet *contents, const char *section, const char *name)
{
    sheet_tile *tile = &contents->tiles[contents->tile_count++];
    *tile = (sheet_tile){.section = section, .name = name};
    tile->picture = picture_create(SHEET_TILE_SIZE, SHEET_TILE_SIZE);
    tile->lowest = picture_create(SHEET_TILE_SIZE, SHEET_TILE_SIZE);
    tile->highest = picture_create(SHEET_TILE_SIZE, SHEET_TILE_SIZE);
    memset(tile->lowest.pixels, 255, TILE_BYTES);
    return tile;
}

static void add_operations(sheet *contents, const char *section, int first, int last)
{
    for (int op = first; op <= last; op++) {
        sheet_tile *tile = add_tile(contents, section, ab_op_name((ab_op)op));
        char *text = cli_format("Blend One One BlendOp %s", tile->name);
        ab_state_parse(text, &tile->state, NULL);
        free(text);
        tile->straight_alpha = op >= AB_UNITY_OP_COUNT;
        tile->state.source_alpha =
            tile->straight_alpha ? AB_ALPHA_STRAIGHT : AB_ALPHA_PREMULTIPLIED;
    }
}

/* These show on a destination with soft edges of its own. */
static void add_compositions(sheet *contents)
{
    const char *section =
        "BlendCompose and BlendOverlap, with BlendOp Normal; both alphas Straight";
    for (int i = 0; i < COMPOSITION_COUNT; i++) {
        sheet_tile *tile = add_tile(contents, section, strchr(composition_text(i), ' ') + 1);
        char *text = cli_format("BlendOp Normal SourceAlpha Straight TargetAlpha Straight %s",
                                composition_text(i));
        ab_state_parse(text, &tile->state, NULL);
        free(text);
        tile->straight_alpha = true;
    }
}

static void add_tiles(sheet *contents)
{
    static const char *const masks[] = {"ColorMask R", "ColorMask GB", "ColorMask RGB"};
    const size_t count =
        (size_t)(preset_count() + operation_count()) + CLI_COUNT(masks) + COMPOSITION_COUNT;
    contents->tiles = cli_allocate(count, sizeof(sheet_tile));
    const char *section = "Presets";
    for (int preset = 0; ab_preset_name((ab_preset)preset) != NULL; preset++) {
        sheet_tile *tile = add_tile(contents, section, ab_preset_name((ab_preset)preset));
        ab_state_preset((ab_preset)preset, &tile->state, NULL);
        tile->straight_alpha = preset == AB_PRESET_ALPHA;
    }
    section = "Operations, with Blend One One; write masks, with Blend Off";
    add_operations(contents, section, AB_OP_ADD, AB_OP_MAX);
    for (size_t i = 0; i < CLI_COUNT(masks); i++) {
        ab_state_parse(masks[i], &add_tile(contents, section, masks[i])->state, NULL);
    }
    add_operations(contents, "Logic operations", AB_OP_LOGICAL_CLEAR, AB_OP_LOGICAL_OR_INVERTED);
    add_operations(contents, "Advanced equations", AB_OP_MULTIPLY, AB_UNITY_OP_COUNT - 1);
    add_operations(contents, "Beyond Unity's, with SourceAlpha Straight", AB_UNITY_OP_COUNT,
                   operation_count() - 1);
    add_compositions(contents);
}

static sheet *create_sheet(void)
{
    sheet *contents = cli_allocate(1, sizeof(*contents));
    contents->source = picture_create(SHEET_TILE_SIZE, SHEET_TILE_SIZE);
    contents->premultiplied_source = picture_create(SHEET_TILE_SIZE, SHEET_TILE_SIZE);
    contents->destination = picture_create(SHEET_TILE_SIZE, SHEET_TILE_SIZE);
    art_colour_wheel(&contents->source, false);
    art_colour_wheel(&contents->premultiplied_source, true);
    art_landscape(&contents->destination);
    contents->faded_destination = picture_create(SHEET_TILE_SIZE, SHEET_TILE_SIZE);
    art_landscape(&contents->faded_destination);
    art_fade_left(&contents->faded_destination);
    add_tiles(contents);
    return contents;
}

static void destroy_sheet(sheet *contents)
{
    for (size_t i = 0; i < contents->tile_count; i++) {
        free(contents->tiles[i].picture.pixels);
        free(contents->tiles[i].lowest.pixels);
        free(contents->tiles[i].highest.pixels);
    }
    for (int api = 0; api < SHEET_APIS; api++) {
        free(contents->drivers[api]);
    }
    free(contents->source.pixels);
    free(contents->premultiplied_source.pixels);
    free(contents->destination.pixels);
    free(contents->faded_destination.pixels);
    free(contents->tiles);
    free(contents);
}

static void record(sheet_tile *tile, const uint8_t *pixels)
{
    if (tile->renders++ == 0) {
        memcpy(tile->picture.pixels, pixels, TILE_BYTES);
    }
    uint8_t *lowest = tile->lowest.pixels;
    uint8_t *highest = tile->highest.pixels;
    for (size_t i = 0; i < TILE_BYTES; i++) {
        lowest[i] = pixels[i] < lowest[i] ? pixels[i] : lowest[i];
        highest[i] = pixels[i] > highest[i] ? pixels[i] : highest[i];
        if (highest[i] - lowest[i] > tile->difference) {
            tile->difference = highest[i] - lowest[i];
        }
    }
}

/* Makes the pipeline for a route's first state, and gives it each later one. */
static ab_result set_state(const device *gpu, ab_route route, const ab_state *state,
                           ab_pipeline **pipeline, ab_error *error)
{
    if (*pipeline != NULL) {
        return ab_pipeline_set_state(*pipeline, state, error);
    }
    char *fragment = glsl_plain_fragment(gpu->info, 1);
    char *vertex = glsl_plain_vertex(fragment);
    const ab_pipeline_desc desc = {.state = state,
                                   .vertex = vertex,
                                   .fragment = fragment,
                                   .attributes = glsl_attributes,
                                   .route = route};
    const ab_result result = ab_pipeline_create(gpu->context, &desc, pipeline, error);
    free(vertex);
    free(fragment);
    return result;
}

static cli_status draw_on_route(sheet *contents, canvas *target, int api, ab_route route)
{
    static uint8_t pixels[TILE_BYTES];
    ab_pipeline *pipeline = NULL; /* freed with the device */
    for (size_t i = 0; i < contents->tile_count; i++) {
        sheet_tile *tile = &contents->tiles[i];
        const bitmap *source =
            tile->straight_alpha ? &contents->source : &contents->premultiplied_source;
        ab_error error;
        CLI_TRY(canvas_load(target, sheet_keeps_alpha(tile) ? &contents->faded_destination
                                                            : &contents->destination));
        const ab_result result = set_state(target->gpu, route, &tile->state, &pipeline, &error);
        if (result == AB_ERROR_ROUTE_UNAVAILABLE) {
            continue;
        }
        CLI_TRY(canvas_place(target, source, &(placement){0, 0}, 1));
        if (result != AB_OK || ab_bind(target->gpu->context, pipeline) != AB_OK ||
            canvas_draw(target, &error) != AB_OK) {
            return CLI_FAIL(NULL, "%s on %s, route %s: %s", tile->name, sheet_api_names[api],
                            ab_route_name(route), error.message);
        }
        if (route == AB_ROUTE_AUTO) {
            tile->routes[api] = ab_route_name(ab_pipeline_route(pipeline)->route);
        }
        CLI_TRY(canvas_read(target, 0, &(bitmap){pixels, SHEET_TILE_SIZE, SHEET_TILE_SIZE}));
        record(tile, pixels);
    }
    return CLI_DONE;
}

static cli_status draw_on_device(sheet *contents, device *gpu, int api)
{
    contents->drivers[api] = cli_format("%s%s on %s", gpu->info->es ? "" : "OpenGL ",
                                        gpu->info->version, gpu->info->renderer);
    canvas target = {.gpu = gpu, .kind = format_at(0), .target_count = 1};
    for (int route = AB_ROUTE_AUTO; ab_route_name((ab_route)route) != NULL; route++) {
        CLI_TRY(draw_on_route(contents, &target, api, (ab_route)route));
    }
    return CLI_DONE;
}

/* Unless the flags name one API, both are drawn on, and it is enough that one of them starts. */
static cli_status draw_tiles(const cli_arguments *arguments, sheet *contents)
{
    device gpu;
    CLI_TRY(device_configure(arguments, &gpu));
    const bool both = !cli_has(arguments, "--api") && !cli_has(arguments, "--angle");
    const int first = gpu.gl_desc.es ? 1 : 0;
    for (int api = first; api < (both ? SHEET_APIS : first + 1); api++) {
        gpu.gl_desc.es = api == 1;
        const bool open = device_open(&gpu) == CLI_DONE;
        const cli_status status = open ? draw_on_device(contents, &gpu, api) : CLI_DONE;
        device_close(&gpu);
        CLI_TRY(status);
    }
    return contents->drivers[0] != NULL || contents->drivers[1] != NULL ? CLI_DONE : CLI_FAILED;
}

static const char *route_text(const sheet *contents, const sheet_tile *tile, int api)
{
    if (contents->drivers[api] == NULL) {
        return "-";
    }
    return tile->routes[api] != NULL ? tile->routes[api] : "refused";
}

static void print_table(const sheet *contents)
{
    for (int api = 0; api < SHEET_APIS; api++) {
        const char *driver = contents->drivers[api];
        cli_print_line(stdout, "%-6s%s", sheet_api_names[api], driver != NULL ? driver : "not run");
    }
    (void)printf("\n%-24s%-9s%-9s%-9s%s\n", "", "GL", "GLES", "renders", "difference");
    int largest = 0;
    for (size_t i = 0; i < contents->tile_count; i++) {
        const sheet_tile *tile = &contents->tiles[i];
        if (i == 0 || tile->section != tile[-1].section) {
            (void)puts(tile->section);
        }
        (void)printf("  %-22s%-9s%-9s%-9d%d\n", tile->name, route_text(contents, tile, 0),
                     route_text(contents, tile, 1), tile->renders, tile->difference);
        largest = tile->difference > largest ? tile->difference : largest;
    }
    (void)printf("\nLargest difference between routes: %d of 255.\n", largest);
}

/* Each route is within one step of the exact result, so two may be two steps apart. */
static cli_status compare_routes(const sheet *contents)
{
    cli_status status = CLI_DONE;
    for (size_t i = 0; i < contents->tile_count; i++) {
        const sheet_tile *tile = &contents->tiles[i];
        const ab_op op = tile->state.targets[0].op;
        const bool logic = op >= AB_OP_LOGICAL_CLEAR && op <= AB_OP_LOGICAL_OR_INVERTED;
        if (tile->difference > (logic ? 0 : 2)) {
            status =
                CLI_FAIL(NULL, "the routes disagree on %s by %d; `anyblend selftest` tells more",
                         tile->name, tile->difference);
        }
    }
    return status;
}

static cli_status save(const sheet *contents, const char *path)
{
    const bitmap page = sheet_make_page(contents);
    output file = {.path = path};
    cli_status status = picture_encode(&page, path, &file.bytes);
    if (status == CLI_DONE) {
        status = outputs_write(&file, 1, NULL, NULL);
    }
    free(file.bytes.data);
    free(page.pixels);
    return status;
}

static cli_status make_sheet(const cli_arguments *arguments, sheet *contents, const char *path)
{
    CLI_TRY(draw_tiles(arguments, contents));
    CLI_TRY(save(contents, path));
    if (!outputs_is_standard_output(path)) {
        print_table(contents);
        cli_print_line(stdout, "Contact sheet: %s", path);
    }
    return compare_routes(contents);
}

static cli_status run(const cli_arguments *arguments)
{
    if (!cli_has(arguments, "-o")) {
        return CLI_WRONG_USAGE(arguments, "sheet needs -o PNG");
    }
    sheet *contents = create_sheet();
    const cli_status status = make_sheet(arguments, contents, cli_value(arguments, "-o"));
    destroy_sheet(contents);
    return status;
}

static const cli_option options[] = {
    {.name = "-o", .alias = "--output", .value = "PNG", .help = "Where to save the sheet"}, {0}};

const cli_command sheet_command = {
    .name = "sheet",
    .summary = "Draws every preset and operation on every route, as a contact sheet",
    .usage = "-o PNG",
    .description = "It uses both GL and GLES unless --api names one, prints the route that each\n"
                   "state takes, and fails if the routes disagree.\n",
    .examples = "anyblend sheet -o sheet.png\n"
                "anyblend sheet --api gles --disable framebuffer_fetch -o no-fetch.png\n",
    .options = options,
    .context_options = device_options,
    .run = run};
