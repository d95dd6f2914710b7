/* How many layers a draw is split into, and the hints that spare the analysis. */
#include "comparison.h"
#include "quad.h"

#include <math.h>

/* In a browser, a draw's queries count as one stall. */
#ifdef __EMSCRIPTEN__
#define QUERY_STALLS 1
#else
#define QUERY_STALLS 0
#endif

enum {
    MAX_SPRITES = 2000,
    GRID = 24, /* cells on a side of each mesh */
    GRID_VERTICES = (GRID + 1) * (GRID + 1),
    GRID_INDICES = GRID * GRID * 6
};

typedef struct sprites {
    vertex vertices[MAX_SPRITES * 6];
    ab_rect bounds[MAX_SPRITES];
} sprites;

typedef struct mesh {
    vertex vertices[GRID_VERTICES];
    uint16_t indices[GRID_INDICES];
} mesh;

/* Two triangles, as corners of the unit square. */
static const int corners[6][2] = {{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}};

static void open_comparison(comparison *subject, const way *way, int width, int height)
{
    const comparison_desc desc = {.target = {.width = width, .height = height},
                                  .state = state_from_text("Blend SrcAlpha OneMinusSrcAlpha")};
    comparison_open(subject, way, &desc);
}

static vertex randomly_colored(double x, double y, double w)
{
    vertex made = {.position = {(float)x, (float)y, 0, (float)w}};
    for (int i = 0; i < 4; i++) {
        made.color[i] = (float)reference_random_between(&case_random, 0.1, 0.9);
    }
    return made;
}

/* The drivers without transform feedback may draw a primitive at a time, so they get fewer. */
static bool finds_positions(const way *way)
{
    (void)way;
    return driver_at_least(30, 30);
}

static scene sprite_scene(sprites *self, const target_desc *size, int count, int side)
{
    for (int i = 0; i < count; i++) {
        ab_rect *box = &self->bounds[i];
        *box = (ab_rect){.width = side, .height = side};
        box->x = reference_random_below(&case_random, size->width - side + 1);
        box->y = reference_random_below(&case_random, size->height - side + 1);
        vertex corner = randomly_colored(0, 0, 1);
        for (int j = 0; j < 6; j++) {
            corner.position[0] = (float)(2.0 * (box->x + corners[j][0] * side) / size->width - 1);
            corner.position[1] = (float)(2.0 * (box->y + corners[j][1] * side) / size->height - 1);
            self->vertices[i * 6 + j] = corner;
        }
    }
    return (scene){.draw = {.mode = GL_TRIANGLES, .count = count * 6},
                   .vertices = self->vertices,
                   .vertex_count = count * 6};
}

static void expect_sprite_layers(const way *way, int width, int height, int side, bool hinted)
{
    static sprites batch;
    const bool analysed = hinted || finds_positions(way);
    comparison subject;
    open_comparison(&subject, way, width, height);
    scene scene = sprite_scene(&batch, &subject.target.desc, analysed ? MAX_SPRITES : 200, side);
    if (hinted) {
        scene.draw.bounds = batch.bounds;
        scene.draw.bound_count = MAX_SPRITES;
        scene.draw.primitives_per_bound = 2;
    }
    const ab_counters work = comparison_check(&subject, &scene);
    way_expect_work(way, subject.context, &subject.target.desc);
    assert_true(subject.deepest > 2);
    assert_in_range(work.layers, subject.deepest, analysed ? 59 : 400);
    if (hinted && way->id != WAY_CPU) {
        assert_int_equal(work.stalls + work.read_backs, QUERY_STALLS);
    }
    comparison_close(&subject);
}

static void two_thousand_sprites_at_1080p_take_under_60_layers(const way *way)
{
    expect_sprite_layers(way, 1920, 1080, 63, false);
}

/* The same density, on a thirty-sixth of the pixels. */
static void small_sprites_take_under_60_layers(const way *way)
{
    expect_sprite_layers(way, 320, 180, 10, false);
}

static void bounds_split_a_draw_without_reading_anything_back(const way *way)
{
    expect_sprite_layers(way, 320, 180, 10, true);
}

static vertex on_grid(double u, double v)
{
    return randomly_colored(1.5 * u + 0.3 * v - 0.9, 1.5 * v - 0.2 * u - 0.65, 1);
}

/* Tilted and in perspective, so that some rays pass through it four times. */
static vertex on_torus(double u, double v)
{
    const double turn = 8 * atan(1);
    const double radius = 1 + 0.4 * cos(turn * fmod(v, 1));
    const double x = radius * cos(turn * fmod(u, 1));
    const double y = radius * sin(turn * fmod(u, 1));
    const double z = 0.4 * sin(turn * fmod(v, 1));
    return randomly_colored(2.2 * x, 2.2 * (0.4 * y + 0.92 * z), 4 + 0.92 * y - 0.4 * z);
}

static scene mesh_scene(mesh *self, vertex (*surface)(double u, double v))
{
    for (int row = 0; row <= GRID; row++) {
        for (int column = 0; column <= GRID; column++) {
            self->vertices[row * (GRID + 1) + column] =
                surface((double)column / GRID, (double)row / GRID);
        }
    }
    for (int i = 0; i < GRID_INDICES; i++) {
        const int *corner = corners[i % 6];
        self->indices[i] =
            (uint16_t)((i / 6 / GRID + corner[1]) * (GRID + 1) + i / 6 % GRID + corner[0]);
    }
    return (scene){.draw = {.mode = GL_TRIANGLES,
                            .count = GRID_INDICES,
                            .index_type = GL_UNSIGNED_SHORT,
                            .indices = self->indices},
                   .vertices = self->vertices,
                   .vertex_count = GRID_VERTICES};
}

static void a_flat_grid_is_one_layer_and_a_torus_a_handful(const way *way)
{
    static mesh shape;
    comparison subject;
    open_comparison(&subject, way, 160, 120);
    const scene grid = mesh_scene(&shape, on_grid);
    assert_int_equal(comparison_check(&subject, &grid).layers, 1);
    const scene torus = mesh_scene(&shape, on_torus);
    const ab_counters work = comparison_check(&subject, &torus);
    assert_true(subject.deepest >= 4);

    /* A coarser rasterizer has a wider error bound on the slivers along the outline. */
    GLint subpixel_bits = 0;
    glGetIntegerv(GL_SUBPIXEL_BITS, &subpixel_bits);
    assert_in_range(work.layers, subject.deepest, subpixel_bits >= 8 ? 10 : 15);
    comparison_close(&subject);
}

static void a_promise_skips_the_analysis_and_bounds_limit_the_copy(const way *way)
{
    static mesh shape;
    static sprites one;
    comparison subject;
    open_comparison(&subject, way, 160, 120);
    scene scene = mesh_scene(&shape, on_grid);
    scene.draw.no_overlap = true;
    ab_counters work = comparison_check(&subject, &scene);
    way_expect_work(way, subject.context, &subject.target.desc);
    assert_int_equal(work.layers, 1);
    assert_true(way->id == WAY_CPU || work.stalls + work.read_backs == QUERY_STALLS);

    scene = sprite_scene(&one, &subject.target.desc, 1, 20);
    scene.draw.no_overlap = true;
    scene.draw.bounds = one.bounds;
    scene.draw.bound_count = 1;
    scene.draw.primitives_per_bound = 2;
    work = comparison_check(&subject, &scene);
    assert_in_range(work.pixels_copied, 0, 20 * 20);
    assert_in_range(work.bytes_read_back, 0, 20 * 20 * 32);
    comparison_close(&subject);
}

static bool is_worth_1080p(const way *way)
{
    return case_rounds(1) > 1 ? driver_is("gl45 es32") : driver_is("es32") && way->id == WAY_COPY;
}

const pixel_case layer_cases[] = {
    PIXEL_CASE(two_thousand_sprites_at_1080p_take_under_60_layers, WAY_COPY | WAY_CPU,
               is_worth_1080p),
    PIXEL_CASE(small_sprites_take_under_60_layers, WAYS_SPLITTING, NULL),
    PIXEL_CASE(bounds_split_a_draw_without_reading_anything_back, WAYS_SPLITTING, NULL),
    PIXEL_CASE(a_flat_grid_is_one_layer_and_a_torus_a_handful, WAYS_SPLITTING, finds_positions),
    PIXEL_CASE(a_promise_skips_the_analysis_and_bounds_limit_the_copy, WAYS_SPLITTING, NULL),
    {0},
};
