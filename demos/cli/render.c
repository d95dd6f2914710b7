/* anyblend render: draws a source picture over destination pictures. */
#include "demos/cli/draw_setup.h"
#include "demos/cli/glsl.h"
#include "demos/cli/outputs.h"
#include "demos/cli/picture.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_SAMPLES = 1024
};

typedef struct job {
    const cli_arguments *arguments;
    placement *places;
    size_t place_count;
    draw_setup setup;
    device gpu;
    canvas target;
    bitmap source;
    bitmap pictures[AB_MAX_TARGETS]; /* the destinations, and then the results */
    output outputs[AB_MAX_TARGETS];
    ab_pipeline *pipeline;
} job;

static cli_status check_flags(const cli_arguments *arguments)
{
    static const char *const required[] = {"--src", "--dst", "-o"};
    static const char *const for_shader[] = {"--pass", "--subshader", "--material", "--set"};
    const bool shader = cli_has(arguments, "--shader");
    if (shader == cli_has(arguments, "--state") && (shader || !cli_has(arguments, "--formula"))) {
        return CLI_WRONG_USAGE(arguments, "render needs --state TEXT or --shader FILE%s",
                               shader ? ", not both" : ", or --formula FILE");
    }
    for (size_t i = 0; i < CLI_COUNT(for_shader); i++) {
        if (!shader && cli_has(arguments, for_shader[i])) {
            return CLI_WRONG_USAGE(arguments, "%s goes with --shader, not --state", for_shader[i]);
        }
    }
    for (size_t i = 0; i < CLI_COUNT(required); i++) {
        if (!cli_has(arguments, required[i])) {
            return CLI_WRONG_USAGE(arguments, "render needs %s PNG", required[i]);
        }
    }
    const size_t count = cli_count(arguments, "--dst");
    if (count > AB_MAX_TARGETS) {
        return CLI_FAIL(NULL, "too many targets: %zu, and a state has at most %d", count,
                        AB_MAX_TARGETS);
    }
    if (count != cli_count(arguments, "-o")) {
        return CLI_WRONG_USAGE(arguments, "each --dst needs its own -o, but there are %zu and %zu",
                               count, cli_count(arguments, "-o"));
    }
    return CLI_DONE;
}

/* Reads a number that ends at `terminator`, and returns what follows; NULL if there is none. */
static const char *read_coordinate(const char *text, char terminator, int32_t *coordinate)
{
    char *end = NULL;
    const long long number = strtoll(text, &end, 10);
    if (end == text || *end != terminator || number < INT32_MIN || number > INT32_MAX) {
        return NULL;
    }
    *coordinate = (int32_t)number;
    return end + 1;
}

static cli_status read_places(job *self)
{
    const size_t count = cli_count(self->arguments, "--at");
    self->place_count = count > 0 ? count : 1;
    self->places = cli_allocate(self->place_count, sizeof(placement));
    for (size_t i = 0; i < count; i++) {
        const char *text = cli_nth(self->arguments, "--at", i);
        const char *rest = read_coordinate(text, ',', &self->places[i].x);
        if (rest == NULL || read_coordinate(rest, '\0', &self->places[i].y) == NULL) {
            return CLI_WRONG_USAGE(self->arguments,
                                   "--at takes X,Y in whole pixels, such as 16,-8, not '%s'", text);
        }
    }
    return CLI_DONE;
}

static const char *format_name(int index)
{
    return format_at(index) != NULL ? format_at(index)->name : NULL;
}

static cli_status read_flags(job *self)
{
    const cli_arguments *arguments = self->arguments;
    int format_index = 0;
    CLI_TRY(check_flags(arguments));
    CLI_TRY(device_configure(arguments, &self->gpu));
    CLI_TRY(cli_choice(arguments, "--format", format_name, &format_index));
    self->target = (canvas){.gpu = &self->gpu,
                            .kind = format_at(format_index),
                            .target_count = (int)cli_count(arguments, "--dst"),
                            .premultiply = cli_has(arguments, "--premultiply")};
    CLI_TRY(cli_integer(arguments, "--samples", 0, MAX_SAMPLES, &self->target.samples));
    return read_places(self);
}

static cli_status read_pictures(job *self)
{
    CLI_TRY(picture_read(cli_value(self->arguments, "--src"), self->gpu.max_size, &self->source));
    const bitmap *first = &self->pictures[0];
    for (size_t i = 0; i < (size_t)self->target.target_count; i++) {
        const char *path = cli_nth(self->arguments, "--dst", i);
        bitmap *picture = &self->pictures[i];
        CLI_TRY(picture_read(path, self->gpu.max_size, picture));
        if (picture->width != first->width || picture->height != first->height) {
            return CLI_FAIL(path, "the image is %dx%d, but all targets must have one size: %dx%d",
                            picture->width, picture->height, first->width, first->height);
        }
    }
    return CLI_DONE;
}

static cli_status draw(job *self)
{
    CLI_TRY(canvas_load(&self->target, self->pictures));
    CLI_TRY(canvas_place(&self->target, &self->source, self->places, self->place_count));
    CLI_TRY(draw_setup_bind(&self->setup, &self->target, &self->pipeline));
    ab_error error;
    if (canvas_draw(&self->target, &error) != AB_OK) {
        return CLI_FAIL_WITH(NULL, &error);
    }
    if (ab_pipeline_route(self->pipeline)->approximate) {
        cli_report(NULL, 0, 0, "warning",
                   "no route reaches each sample here, so the blend used resolved pixels");
    }
    return CLI_DONE;
}

static void announce(void *user)
{
    const job *self = user;
    const ab_route_info *route = ab_pipeline_route(self->pipeline);
    const uint64_t layers = ab_context_get_counters(self->gpu.context)->layers;
    if (!cli_has(self->arguments, "--json")) {
        cli_print_line(stdout, "%s route, %llu layer%s: %s", ab_route_name(route->route),
                       (unsigned long long)layers, layers == 1 ? "" : "s", route->reason);
        return;
    }
    cJSON *root = cJSON_CreateObject();
    cJSON_AddStringToObject(root, "route", ab_route_name(route->route));
    cJSON_AddNumberToObject(root, "layers", (double)layers);
    if (route->approximate) {
        cJSON_AddTrueToObject(root, "approximate");
    }
    cli_print_json(root);
}

static cli_status save(job *self)
{
    bool quiet = false; /* a PNG on standard output must stand alone */
    for (int i = 0; i < self->target.target_count; i++) {
        output *file = &self->outputs[i];
        file->path = cli_nth(self->arguments, "-o", (size_t)i);
        quiet = quiet || outputs_is_standard_output(file->path);
        CLI_TRY(canvas_read(&self->target, i, &self->pictures[i]));
        CLI_TRY(picture_encode(&self->pictures[i], file->path, &file->bytes));
    }
    return outputs_write(self->outputs, (size_t)self->target.target_count, quiet ? NULL : announce,
                         self);
}

static cli_status render(job *self)
{
    CLI_TRY(read_flags(self));
    CLI_TRY(draw_setup_read(self->arguments, &self->setup));
    const char *fragment = self->setup.fragment;
    self->gpu.gl_desc.compatibility = fragment != NULL && glsl_wants_compatibility(fragment);
    CLI_TRY(device_open(&self->gpu));
    CLI_TRY(read_pictures(self));
    CLI_TRY(draw(self));
    return save(self);
}

static cli_status run(const cli_arguments *arguments)
{
    job self = {.arguments = arguments};
    const cli_status status = render(&self);
    device_close(&self.gpu);
    draw_setup_release(&self.setup);
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        free(self.pictures[i].pixels);
        free(self.outputs[i].bytes.data);
    }
    free(self.source.pixels);
    free(self.places);
    return status;
}

/* clang-format off */
static const cli_option options[] = {
    {.name = "--state", .value = "TEXT",
     .help = "Commands such as Blend, BlendOp, ColorMask, SourceAlpha\n"
             "and BlendCompose, separated by white space or ;"},
    {.name = "--shader", .value = "FILE",
     .help = "A Unity .shader file; the source is its texture"},
    {.name = "--pass", .value = "N",
     .help = "The shader's pass, from 0 or by name; default 0"},
    {.name = "--subshader", .value = "N",
     .help = "The pass's SubShader, from 0; default 0"},
    {.name = "--material", .value = "FILE", .repeats = true,
     .help = "A .mat file with the shader's property values. Repeat it\n"
             "for a variant: the variant first, then its parents"},
    {.name = "--set", .value = "NAME=VALUE", .repeats = true,
     .help = "A property's value, over the material's"},
    {.name = "--src", .value = "PNG",
     .help = "The source"},
    {.name = "--dst", .value = "PNG", .repeats = true,
     .help = "The destination; the n-th is render target n"},
    {.name = "-o", .alias = "--output", .value = "PNG", .repeats = true,
     .help = "The result, as 8-bit RGBA; one for each --dst"},
    {.name = "--at", .value = "X,Y", .repeats = true,
     .help = "Places a copy of the source, from the top left; default\n"
             "0,0. All copies go in one draw call, in the order given"},
    {.name = "--fragment", .value = "FILE",
     .help = "Your own fragment shader, of any #version that the\n"
             "context takes. It gets vec2 uv and sampler2D tex"},
    {.name = "--define-fetch-macro",
     .help = "That shader sees GL_EXT_shader_framebuffer_fetch defined\n"
             "on every driver; it may use the extension either way"},
    {.name = "--formula", .value = "FILE",
     .help = "GLSL that takes the blend's place: it defines\n"
             "vec4 blend_formula(vec4 source, vec4 destination)"},
    {.name = "--format", .value = "F",
     .help = "The targets' format: rgba8 (default), rgb8, srgb8_alpha8,\n"
             "rgb565, rgba4, rgb10_a2, rgba16f or rgba32f"},
    {.name = "--samples", .value = "N",
     .help = "Multisamples the targets; the result is the resolve"},
    {.name = "--allow-approximation",
     .help = "Where no route reaches each sample, blend with the\n"
             "resolved pixel rather than fail"},
    {.name = "--alpha-cutoff", .value = "A",
     .help = "Discards fragments whose alpha is below A, from 0 to 1"},
    {.name = "--premultiply",
     .help = "Multiplies by alpha on load, and divides on save"},
    {.name = "--json",
     .help = "Print {\"route\": \"fetch\", \"layers\": 1}"},
    {0}};
/* clang-format on */

const cli_command render_command = {
    .name = "render",
    .summary = "Draws a source PNG over a destination PNG, pixel for pixel",
    .usage = "(--state TEXT | --shader FILE | --formula FILE)\n"
             "                       --src PNG --dst PNG -o PNG [OPTION]...",
    .description = "Bytes go in and out as they are, with no gamma or alpha conversion.\n"
                   "A failed run leaves existing output files as they were.\n",
    .examples = "anyblend render --state \"Blend SrcAlpha OneMinusSrcAlpha\" \\\n"
                "    --src sprite.png --dst sky.png --at 16,8 --at 40,20 -o out.png\n"
                "anyblend render --state \"BlendOp LogicalXor\" --api gles --route cpu \\\n"
                "    --src a.png --dst b.png -o out.png --json\n"
                "anyblend render --state \"Blend 0 One One; BlendOp 1 Overlay\" --premultiply \\\n"
                "    --src a.png --dst b.png -o added.png --dst c.png -o overlaid.png\n"
                "anyblend render --state \"BlendOp LinearLight; SourceAlpha Straight;\n"
                "    TargetAlpha Straight\" --src a.png --dst b.png -o out.png\n"
                "anyblend render --formula wrap.glsl --src a.png --dst b.png -o out.png\n"
                "anyblend render --shader Glow.shader --material Fire.mat --set _DstBlend=1 \\\n"
                "    --src glow.png --dst scene.png -o out.png\n",
    .options = options,
    .context_options = device_options,
    .run = run};
