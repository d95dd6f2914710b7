/* The cpu/MODE/SIZE rows: ab_blend_image against other blenders, on one thread. */
#include "bench.h"
#include "fallback/base/operations.h"
#include "peer.h"
#include "tests/cpu/pixels.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

static const peer *const peers[] = {
    &stream_peer,
#ifdef BENCH_HAS_PIXMAN
    &pixman_peer,
#endif
#ifdef BENCH_HAS_SDL2
    &sdl2_peer,
#endif
#ifdef BENCH_HAS_BLEND2D
    &blend2d_peer,
#endif
};

typedef struct mode {
    const char *name;
    const char *state; /* NULL: the slowest one, found by trying them all */
    ab_format format;
    bool dual_source;
    bool in_spans;         /* also timed 16 pixels a call */
    const char *operation; /* its name, where the mode is a row of the table of operations */
    bool advanced;
} mode;

#define OVER "Blend One OneMinusSrcAlpha"
#define STRAIGHT "SourceAlpha Straight; TargetAlpha Straight"

/* Every operation is a mode too: see bench_operations. */
static const mode common_modes[] = {
    {"over", OVER, .in_spans = true},
    {"alpha", .state = "Blend SrcAlpha OneMinusSrcAlpha, One OneMinusSrcAlpha"},
    {"atop", .state = "BlendOp Normal; BlendCompose SrcAtop"},
    {"xor", .state = "BlendOp Normal; BlendCompose Xor"},
    {"straight-multiply", .state = "Blend DstColor OneMinusSrcAlpha; SourceAlpha Straight"},
    {"straight-over", .state = "BlendOp Normal; " STRAIGHT},
    {"straight-factors",
     .state = "Blend SrcAlphaSaturate OneMinusSrcColor, DstAlpha OneMinusSrcAlpha; " STRAIGHT},
    {"straight-linearlight", .state = "BlendOp LinearLight; " STRAIGHT},
    {"straight-hslhue",
     .state = "BlendOp HSLHue; BlendCompose SrcAtop; BlendOverlap Disjoint; " STRAIGHT},
    {"slowest", .state = NULL},
    {"slowest-dual", .dual_source = true},
    {"over-srgb", OVER, .format = AB_FORMAT_SRGB8_ALPHA8},
    {"over-rgba16f", OVER, .format = AB_FORMAT_RGBA16F},
    {"over-rgba32f", OVER, .format = AB_FORMAT_RGBA32F},
};

typedef struct shape {
    const char *name;
    int32_t width;
    int32_t height;
    int32_t span;
    bool prepared; /* spans go through ab_blend_span, and not as images */
    double seconds;
} shape;

static const shape shapes[] = {{"1080p", 1920, 1080, 0, false, 0.15},
                               {"256", 256, 256, 0, false, 0.02},
                               {"span16", 256, 256, 16, true, 0.06},
                               {"image16", 256, 256, 16, false, 0.06}};

/* Pixels */

typedef struct scene {
    workload work;
    ab_image second;
    uint8_t *original; /* the destination before any blend */
    size_t size;       /* bytes in each image */
    bool prepared;
    ab_state state;
} scene;

enum {
    /* Making a pixel is slow, so each image repeats after this prime number of them. That is still
     * more than a branch predictor can learn. */
    DISTINCT_PIXELS = 131071
};

/* Random premultiplied pixels. */
static uint8_t *random_pixels(ab_format format, size_t size, uint64_t seed)
{
    uint8_t *pixels = aligned_alloc(64, size);
    if (pixels == NULL) {
        fprintf(stderr, "anyblend-bench: error: out of memory\n");
        exit(1);
    }
    reference_random random = {seed};
    const size_t step = pixel_size(format);
    const size_t period = DISTINCT_PIXELS * step;
    for (size_t at = 0; at < size && at < period; at += step) {
        const int alpha = reference_random_below(&random, 256);
        double pixel[4];
        for (int i = 0; i < 4; i++) {
            const int level = i == 3 ? alpha : reference_random_below(&random, alpha + 1);
            pixel[i] = format_of(format)->kind == REFERENCE_FLOAT ? level / 255.0 : level;
        }
        write_pixel(format, pixels + at, pixel);
    }
    for (size_t at = period; at < size; at += period) {
        memcpy(pixels + at, pixels, size - at < period ? size - at : period);
    }
    return pixels;
}

static void open_scene(scene *made, const mode *kind, const shape *size)
{
    const ab_image image = {.width = size->width,
                            .height = size->height,
                            .stride = (ptrdiff_t)(size->width * pixel_size(kind->format)),
                            .format = kind->format};
    *made = (scene){.work = {kind->name, image, image, NULL, size->span, AB_CPU_AUTO},
                    .second = image,
                    .prepared = size->prepared,
                    .size = image.stride * image.height};
    made->work.source.pixels = random_pixels(kind->format, made->size, 1);
    made->work.destination.pixels = random_pixels(kind->format, made->size, 2);
    made->original = random_pixels(kind->format, made->size, 2);
    if (kind->dual_source) {
        made->second.pixels = random_pixels(kind->format, made->size, 3);
        made->work.second = &made->second;
    }
}

static void close_scene(scene *made)
{
    free(made->work.source.pixels);
    free(made->work.destination.pixels);
    free(made->second.pixels);
    free(made->original);
}

static void shader_color(const ab_image *image, size_t at, double color[4])
{
    read_pixel(image->format, (uint8_t *)image->pixels + at, color);
    for (int i = 0; i < 4; i++) {
        color[i] = reference_decode(format_of(image->format), i, color[i]);
    }
}

/* The largest distance from the reference, in steps, over a sample of the pixels. */
static double blend_error(const scene *made)
{
    const ab_format format = made->work.destination.format;
    double worst = 0;
    for (size_t at = 0; at < made->size; at += 61 * pixel_size(format)) {
        double source[4];
        double second[4];
        double expected[4];
        double actual[4];
        shader_color(&made->work.source, at, source);
        shader_color(made->work.second != NULL ? made->work.second : &made->work.source, at,
                     second);
        read_pixel(format, made->original + at, expected);
        read_pixel(format, (uint8_t *)made->work.destination.pixels + at, actual);
        const bool near_jump =
            reference_condition_of(&made->state, 0, format_of(format), source, second, expected)
                .near_jump;
        reference_blend(&made->state, 0, format_of(format), source, second, expected);
        for (int i = near_jump ? 3 : 0; i < 4; i++) {
            worst = fmax(worst, reference_distance(format_of(format), i, expected[i], actual[i]));
        }
    }
    return worst;
}

static double stream_error(const scene *made)
{
    const uint8_t *source = made->work.source.pixels;
    const uint8_t *second = made->second.pixels;
    const uint8_t *result = made->work.destination.pixels;
    for (size_t at = 0; at < made->size; at += 61) {
        if (result[at] != (made->original[at] ^ source[at] ^ (second != NULL ? second[at] : 0))) {
            return INFINITY;
        }
    }
    return 0;
}

/* Sides */

typedef struct blender {
    const scene *scene;
    ab_cpu_tier tier; /* anyblend's, where `other` is NULL */
    const peer *other;
    void *handle;
    double error;
} blender;

/* Blending again and again would make the destination opaque, which some peers have a branch for.
 */
static void restore(void *data)
{
    const scene *made = ((const blender *)data)->scene;
    memcpy(made->work.destination.pixels, made->original, made->size);
}

static void blend_in_spans(const scene *made, const ab_image_options *options)
{
    const workload *work = &made->work;
    ab_image source = {.width = work->span, .height = 1};
    ab_image destination = source;
    ab_span_blender spans = {{0}};
    ab_prepare_spans(&made->state, source.format, destination.format, options, &spans, NULL);
    for (size_t at = 0; at < made->size; at += 4 * (size_t)work->span) {
        source.pixels = (uint8_t *)work->source.pixels + at;
        destination.pixels = (uint8_t *)work->destination.pixels + at;
        if (made->prepared) {
            ab_blend_span(&spans, source.pixels, destination.pixels, work->span, NULL);
        } else {
            ab_blend_image_with(&made->state, &source, &destination, options, NULL);
        }
    }
}

/* A refused call leaves the pixels wrong, which the check reports. */
static void blend(void *data)
{
    const blender *side = data;
    const scene *made = side->scene;
    const ab_image_options options = {.tier = side->tier, .second_source = made->work.second};
    if (side->other != NULL) {
        side->other->blend(side->handle);
    } else if (made->work.span != 0) {
        blend_in_spans(made, side->tier == AB_CPU_AUTO ? NULL : &options);
    } else {
        ab_blend_image_with(&made->state, &made->work.source, &made->work.destination, &options,
                            NULL);
    }
}

static bool gives_right_pixels(bench *run, const char *name, blender *side)
{
    restore(side);
    blend(side);
    side->error =
        side->other == &stream_peer ? stream_error(side->scene) : blend_error(side->scene);
    if (side->error > (side->other != NULL ? side->other->tolerance : 1)) {
        bench_fail(run, name, "%s is %g steps from the reference",
                   side->other != NULL ? side->other->name : "anyblend", side->error);
        return false;
    }
    return true;
}

/* The slowest state */

/* Every pair of factors, under every two operations, with and without a mask. Alpha takes the same
 * pair the other way round, and LogicalClear stands for the logic operations, which share code. */
static bool nth_state(int n, int factors, ab_state *state)
{
    const int ops = AB_OP_LOGICAL_CLEAR + 1;
    const ab_factor src = n % factors;
    const ab_factor dst = n / factors % factors;
    n /= factors * factors;
    *state = (ab_state){.min_max_factors = true, .constant = {0.2F, 0.4F, 0.6F, 0.8F}};
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        state->targets[i] = (ab_target_state){
            true, src, dst, dst, src, n % ops, n / ops % ops, n / ops / ops * AB_CHANNEL_G};
    }
    return n < ops * ops * 2;
}

/* Times each on a strip that stays in the cache. One that seems the slowest yet is timed again and
 * again, until it either is not or surely is. */
static ab_state slowest_state(const bench *run, const mode *kind)
{
    const int factors =
        kind->dual_source ? AB_FACTOR_ONE_MINUS_SRC1_ALPHA + 1 : AB_FACTOR_SRC1_COLOR;
    scene strip;
    open_scene(&strip, kind, &(shape){.width = 2048, .height = 1});
    blender ours = {.scene = &strip, .tier = run->tier};
    bench_side side = {.run = blend, .data = &ours};
    ab_state slowest = {0};
    double longest = 0;
    for (int n = 0; nth_state(n, factors, &strip.state); n++) {
        double ms = INFINITY;
        for (int tries = 0; tries < 2000 && ms > longest; tries++) {
            bench_time(run, &side, 1, 0);
            ms = fmin(ms, side.ms);
        }
        if (ms > longest) {
            longest = ms;
            slowest = strip.state;
        }
    }
    close_scene(&strip);
    return slowest;
}

/* Rows */

static void print_rows(bench *run, const char *name, const mode *kind, const blender *all,
                       const bench_side *sides, int count)
{
    const bool has_avx2 = count > 1 && all[1].other == NULL;
    char text[AB_STATE_TEXT_SIZE] = "";
    ab_state_print(&all[0].scene->state, text, sizeof text, NULL);
    for (int i = has_avx2 ? 2 : 1; i < count; i++) {
        bench_row row = {name, all[i].other->name, sides[0].ms, sides[i].ms, {{0}}};
        bench_field *field = row.fields;
        *field++ = (bench_field){
            "tier",
            .text = ab_cpu_tier_name(run->tier != AB_CPU_AUTO ? run->tier : ab_cpu_best_tier())};
        if (has_avx2) {
            *field++ = (bench_field){"avx2_ms", .number = round(sides[1].ms * 1e5) / 1e5};
        }
        if (kind->operation != NULL) {
            *field++ = (bench_field){"operation", .text = kind->operation};
            *field++ = (bench_field){"advanced", .number = kind->advanced};
        }
        if (kind->state == NULL) {
            *field = (bench_field){"state", .text = text};
        }
        bench_print(run, &row);
    }
}

static void compare(bench *run, const char *name, const mode *kind, const shape *size,
                    const scene *made)
{
    blender all[2 + COUNT(peers)] = {{.scene = made, .tier = run->tier}};
    int count = 1;
    if (run->tier == AB_CPU_AUTO && ab_cpu_best_tier() == AB_CPU_AVX512) {
        all[count++] = (blender){.scene = made, .tier = AB_CPU_AVX2};
    }
    bool right = gives_right_pixels(run, name, &all[0]) &&
                 (count == 1 || gives_right_pixels(run, name, &all[1]));
    for (int i = 0; right && i < COUNT(peers); i++) {
        all[count] = (blender){made, .other = peers[i], .handle = peers[i]->open(&made->work)};
        if (all[count].handle != NULL && gives_right_pixels(run, name, &all[count])) {
            count++;
        } else if (all[count].handle != NULL) {
            peers[i]->close(all[count].handle);
        }
    }

    bench_side sides[COUNT(all)];
    for (int i = 0; i < count; i++) {
        sides[i] =
            (bench_side){.run = blend, .prepare = restore, .data = &all[i], .one_thread = true};
    }
    if (right) {
        bench_time(run, sides, count, size->seconds);
        print_rows(run, name, kind, all, sides, count);
    }
    for (int i = 0; i < count; i++) {
        if (all[i].other != NULL) {
            all[i].other->close(all[i].handle);
        }
    }
}

static bool choose_state(bench *run, const char *name, const mode *kind, ab_state *state)
{
    ab_error error;
    if (kind->state == NULL) {
        *state = slowest_state(run, kind);
    } else if (ab_state_parse(kind->state, state, &error) != AB_OK) {
        bench_fail(run, name, "%s", error.message);
        return false;
    }
    return true;
}

static void bench_mode(bench *run, const mode *kind)
{
    ab_state state;
    bool has_state = false;
    for (const shape *size = shapes; size < shapes + COUNT(shapes); size++) {
        char name[64];
        snprintf(name, sizeof name, "cpu/%s/%s", kind->name, size->name);
        if (!bench_wants(run, name) || (size->span != 0 && !kind->in_spans)) {
            continue;
        }
        has_state = has_state || choose_state(run, name, kind, &state);
        if (has_state) {
            scene made;
            open_scene(&made, kind, size);
            made.state = state;
            made.work.tier = run->tier;
            compare(run, name, kind, size, &made);
            close_scene(&made);
        }
    }
}

static void bench_operations(bench *run)
{
#define ROW(suffix, name, kind, ...) [AB_OP_##suffix] = AB_KIND_##kind,
    static const ab_op_kind kinds[] = {AB_OPS(ROW)};
#undef ROW
    for (ab_op op = 0; ab_op_name(op) != NULL; op++) {
        char name[32] = "";
        char state[64];
        for (size_t i = 0; ab_op_name(op)[i] != '\0' && i + 1 < sizeof name; i++) {
            name[i] = (char)tolower(ab_op_name(op)[i]);
        }
        snprintf(state, sizeof state, "Blend One One; BlendOp %s", ab_op_name(op));
        const mode kind = {name, state, .in_spans = op == AB_OP_MULTIPLY,
                           .operation = ab_op_name(op), .advanced = kinds[op] >= AB_KIND_AREAS};
        bench_mode(run, &kind);
    }
}

void bench_cpu(bench *run)
{
    bench_operations(run);
    for (int i = 0; i < COUNT(common_modes); i++) {
        bench_mode(run, &common_modes[i]);
    }
}
