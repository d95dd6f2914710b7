/* Layers are sound, few, and found in near-linear work. */
#include "soundness.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

enum {
    RANDOM_SCENES = 5000
};

static const ab_heap heap;

typedef struct outcome {
    uint32_t layers;
    uint64_t work; /* for each primitive */
    soundness soundness;
} outcome;

static int set_up(void **state)
{
    *state = ab_overlap_create(&heap);
    return *state == NULL;
}

static int tear_down(void **state)
{
    ab_overlap_destroy(*state);
    return 0;
}

static scene full_hd(ab_topology topology)
{
    return scene_make(topology, 1920, 1080);
}

/* Frees the scene. With a seed other than 0, the reference rasterizer checks the layers. */
static outcome split(void **state, scene *scene, uint64_t seed)
{
    ab_assembly assembly;
    ab_layers layers;
    assert_true(scene_split(scene, *state, &assembly, &layers));
    outcome result = {.layers = layers.count,
                      .work = ab_overlap_work(*state) / (assembly.primitive_count + 1)};
    if (seed != 0) {
        result.soundness = check_soundness(scene, &assembly, &layers, seed);
    }
    uint64_t rects = 0;
    for (uint32_t i = 0; i < layers.count; i++) {
        rects += layers.layers[i].rect_count;
    }
    scene_free(scene);
    if (result.soundness.fault != NULL) {
        fail_msg("seed %u, primitive %u at %d, %d: %s", (unsigned)seed, result.soundness.primitive,
                 result.soundness.x, result.soundness.y, result.soundness.fault);
    }
    assert_true(rects <= 2 * (uint64_t)assembly.primitive_count);
    return result;
}

static void random_scenes_are_split_soundly(void **state)
{
    uint64_t samples = 0;
    for (uint64_t seed = 1; seed <= RANDOM_SCENES; seed++) {
        scene scene = random_scene(seed, false);
        if (seed % 4 == 0) {
            scene_widen_viewport(&scene);
        }
        samples += split(state, &scene, seed).soundness.samples;
    }
    assert_true(samples > 1000 * RANDOM_SCENES);
}

static void clipped_slivers_that_snapping_turns_over_are_kept_apart(void **state)
{
    static const uint64_t seeds[] = {216,   20783,  37283,  39053, 62202,
                                     82301, 112722, 124818, 137114};
    for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++) {
        scene scene = random_scene(seeds[i], false);
        assert_true(split(state, &scene, seeds[i]).soundness.samples > 0);
    }
}

/* Deep and dense enough that leaves split, forget shapes and collapse. */
static void crowds_of_all_sizes_are_split_soundly(void **state)
{
    for (uint64_t seed = 1; seed <= 8; seed++) {
        scene scene = scene_make(AB_TRIANGLES, 300, 200);
        scene.desc.multisample = seed % 4 == 0;
        uint64_t random = seed;
        for (int i = 0; i < 3000; i++) {
            const double x = random_between(&random, 0, 300);
            const double y = random_between(&random, 0, 200);
            const double size = 2 / random_between(&random, 0.01, 1);
            if (i % 200 == 0) {
                add_disc(&scene, x, y, 30, 200, 1);
            } else {
                add_quad(&scene, x, y, size, seed & 1 ? size : 1, i);
            }
            for (int j = 0; i % 1000 == 999 && j < 70; j++) {
                add_quad(&scene, x + j / 8.0, y, 20, 10, 0);
            }
        }
        assert_true(split(state, &scene, seed).soundness.ideal_layers > 1);
    }
}

/* Each bit of `way` picks a topology, a precision or multisampling. */
static scene full_hd_in_way(int way, ab_topology other)
{
    scene scene = full_hd(way & 1 ? other : AB_TRIANGLES);
    scene.desc.subpixel_bits = way & 2 ? 4 : 8;
    scene.desc.multisample = way & 4;
    return scene;
}

static void a_flat_grid_is_one_layer(void **state)
{
    static const struct {
        surface surface;
        int columns, rows;
    } grids[] = {
        {{{2, 0, -1}, {0, 2, -1}, {0, 0, 1}}, 64, 36},                 /* fills the screen */
        {{{1, 0, 1 / 1920.0}, {0, 1, 1 / 1080.0}, {0, 0, 1}}, 32, 18}, /* on pixel centres */
        {{{2, 1, -1.5}, {-1, 2, -0.5}, {0, 0, 1}}, 50, 50},            /* turned, partly off */
        {{{0.024, 0.006, 0}, {-0.01, 0.043, 0}, {0, 0, 1}}, 50, 50},   /* half-pixel cells */
        {{{20, 4, -12}, {0, 2, -2}, {-2, 20, -2}}, 50, 50},            /* behind the eye */
        {{{2000, 200, -1100}, {0, 0, -40}, {-100, 1000, -100}}, 6, 6}, /* huge cells */
    };
    for (size_t i = 0; i < sizeof grids / sizeof *grids; i++) {
        for (int way = 0; way < 8; way++) {
            scene scene = full_hd_in_way(way, AB_TRIANGLE_STRIP);
            add_grid(&scene, &grids[i].surface, grids[i].columns, grids[i].rows);
            const uint32_t layers = split(state, &scene, 0).layers;
            if (layers != 1) {
                fail_msg("grid %zu, way %d: %u layers", i, way, layers);
            }
        }
    }
}

static void a_tile_map_is_one_layer(void **state)
{
    for (int way = 0; way < 8; way++) {
        scene scene = full_hd_in_way(way, AB_TRIANGLES);
        const double shift = way & 1 ? -7.5 : 0;
        for (int i = 0; i < 61 * 35; i++) {
            const div_t tile = div(i * 97 % (61 * 35), 61);
            add_quad(&scene, shift + 32 * tile.rem, shift + 32 * tile.quot, 32, 32, 0);
        }
        assert_int_equal(split(state, &scene, 0).layers, 1);
    }
}

static void a_disc_is_one_layer_for_each_turn(void **state)
{
    for (int way = 0; way < 8; way++) {
        for (int slices = 5; slices <= 5000; slices *= 10) {
            scene scene = full_hd_in_way(way, AB_TRIANGLE_FAN);
            add_disc(&scene, 960.5, 540.5, 500, slices, slices == 50 ? -1 : 1);
            assert_int_equal(split(state, &scene, 0).layers, 1);
        }
    }
    scene twice = scene_make(AB_TRIANGLE_FAN, 64, 64);
    add_disc(&twice, 32.5, 32.5, 30, 200, 2);
    assert_int_equal(split(state, &twice, 1).layers, 2);
}

static void sprites_take_few_layers_and_tight_rectangles(void **state)
{
    scene scene = full_hd(AB_TRIANGLES);
    add_sprites(&scene, 2000, 63, 1);
    const outcome result = split(state, &scene, 1);
    assert_in_range(result.layers, 30, result.soundness.ideal_layers + 2);
    assert_in_range(result.soundness.rects, 1, 2000);
    assert_in_range(result.soundness.rect_pixels, 1, result.soundness.samples * 9 / 8);
}

static void the_cost_of_a_rectangle_decides_what_merges(void **state)
{
    for (uint32_t cost = 799; cost <= 801; cost += 2) {
        scene scene = scene_make(AB_TRIANGLES, 128, 64);
        scene.desc.rect_cost = cost;
        add_quad(&scene, 0, 0, 20, 20, 0);
        add_quad(&scene, 60, 0, 20, 20, 0);
        assert_int_equal(split(state, &scene, 1).soundness.rects, cost < 800 ? 2 : 1);
    }
}

/* Front and back faces take turns along the silhouette, so even the ideal is a few dozen. */
static void a_torus_takes_little_more_than_any_split_must(void **state)
{
    scene scene = full_hd(AB_TRIANGLES);
    add_torus(&scene, 100, 100, 1);
    const outcome result = split(state, &scene, 1);
    assert_in_range(result.layers, 2, result.soundness.ideal_layers * 3 / 2);
    assert_in_range(result.soundness.rect_pixels, 1, result.soundness.samples * 3 / 2);
}

static void a_smooth_polyline_takes_a_layer_for_each_bend(void **state)
{
    scene scene = full_hd(AB_LINE_STRIP);
    for (int i = 0; i < 500; i++) {
        add_vertex(&scene, at_pixel(&scene, 3.8 * i, 540 + 300 * sin(i / 25.0)));
    }
    assert_in_range(split(state, &scene, 1).layers, 1, 8);
}

static void only_what_certainly_draws_nothing_is_dropped(void **state)
{
    const vertex left = {-1, -1, 0, 1, 1};
    const vertex right = {1, -1, 0, 1, 1};
    const struct {
        vertex third;
        ab_cull cull;
        uint32_t layers;
    } cases[] = {
        {{0, 1, 0, 1, 1}, AB_CULL_CLOCKWISE, 1},
        {{0, 1, 0, 1, 1}, AB_CULL_COUNTERCLOCKWISE, 0},
        {{0, 1, 0, 1, 1}, AB_CULL_ALL, 0},
        {{0, 1, 9, 1, 1}, AB_CULL_NONE, 1},
        {{0, 1, 0, 0, 1}, AB_CULL_CLOCKWISE, 1},
        {{0, 2, 0, -1, 1}, AB_CULL_CLOCKWISE, 1},
        {{0, 1e30f, 0, 1, 1}, AB_CULL_NONE, 1},
        {{0, -2, 0, 1, 1}, AB_CULL_NONE, 0},
        {{NAN, 1, 0, 1, 1}, AB_CULL_COUNTERCLOCKWISE, 1},
        {{0, 1, 0, INFINITY, 1}, AB_CULL_CLOCKWISE, 1},
        {right, AB_CULL_NONE, 0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scene scene = scene_make(AB_TRIANGLES, 16, 16);
        scene.desc.cull = cases[i].cull;
        add_vertex(&scene, left);
        add_vertex(&scene, right);
        add_vertex(&scene, cases[i].third);
        assert_int_equal(split(state, &scene, 1).layers, cases[i].layers);
    }
}

typedef enum load {
    ONE_SPOT,
    WHOLE_SCREEN,
    SCATTERED,
    SPECKS_THEN_SCREENS,
    NEEDLES,
    FAN,
    MESH,
    LOAD_COUNT
} load;

static scene make_load(load load, int quads)
{
    scene scene = full_hd(AB_TRIANGLES);
    uint64_t seed = 1;
    if (load == FAN) {
        add_disc(&scene, 960.5, 540.5, 500, 2 * quads, 1);
    } else if (load == MESH) {
        add_torus(&scene, quads / 200, 200, 1);
    }
    for (int i = 0; load < FAN && i < quads; i++) {
        const double x = random_between(&seed, 0, 1920);
        const double y = random_between(&seed, 0, 1080);
        if (load == WHOLE_SCREEN || (load == SPECKS_THEN_SCREENS && i >= quads / 2)) {
            add_quad(&scene, 0, 0, 1920, 1080, 0);
        } else if (load == ONE_SPOT) {
            add_quad(&scene, 500 + x / 100, 500 + y / 100, 63, 63, i);
        } else {
            add_quad(&scene, x, y, load == NEEDLES ? 1000 : 4, 2, i);
        }
    }
    return scene;
}

static void work_for_each_primitive_stays_small_at_100000(void **state)
{
    for (load load = 0; load < LOAD_COUNT; load++) {
        scene scene = make_load(load, 50000);
        assert_in_range(split(state, &scene, 0).work, 0, load == FAN ? 128 : 32);
    }
}

static void *allocate_until_spent(void *user, size_t size)
{
    int *left = user;
    return (*left)-- == 0 ? NULL : test_malloc(size);
}

static void release(void *user, void *memory)
{
    (void)user;
    test_free(memory);
}

static bool draw_frame(ab_overlap *overlap, const scene *scene, ab_layers *layers)
{
    const uint32_t indices[] = {0, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000};
    const ab_assembly_desc sparse = {.count = 10, .indices = indices, .index_size = 4};
    const ab_split_desc bounded = {.instance_count = 1,
                                   .region = {0, 0, 8, 8},
                                   .bounds = &(ab_rect){0, 0, 4, 4},
                                   .primitives_per_bound = 10};
    ab_assembly assembly;
    return ab_overlap_assemble(overlap, &sparse, &assembly) &&
           ab_overlap_split(overlap, &bounded, layers) &&
           scene_split(scene, overlap, &assembly, layers);
}

static void any_allocation_may_fail_and_a_draw_seen_before_makes_none(void **state)
{
    scene scene = full_hd(AB_TRIANGLES);
    add_torus(&scene, 20, 20, 1);
    add_grid(&scene, &(surface){{0.1, 0, 0}, {0, 0.1, 0}, {0, 0, 1}}, 30, 30);
    ab_layers expected = {0};
    assert_true(draw_frame(*state, &scene, &expected));

    int failing = 0;
    for (bool failed = true; failed; failing++) {
        int left = failing + 1;
        uint64_t allocations = 0;
        const ab_heap frail = {{allocate_until_spent, release, &left}, &allocations};
        ab_overlap *overlap = ab_overlap_create(&frail);
        ab_layers layers = {0};
        failed = !draw_frame(overlap, &scene, &layers);
        assert_int_equal(failed, left < 0);
        left = -1;
        assert_true(draw_frame(overlap, &scene, &layers));
        assert_int_equal(layers.count, expected.count);

        allocations = 0;
        assert_true(draw_frame(overlap, &scene, &layers));
        assert_int_equal(allocations, 0);
        ab_overlap_destroy(overlap);
    }
    assert_true(failing > 20);
    int none = 0;
    assert_null(ab_overlap_create(&(ab_heap){{allocate_until_spent, release, &none}, NULL}));
    scene_free(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_scenes_are_split_soundly),
        cmocka_unit_test(clipped_slivers_that_snapping_turns_over_are_kept_apart),
        cmocka_unit_test(crowds_of_all_sizes_are_split_soundly),
        cmocka_unit_test(a_flat_grid_is_one_layer),
        cmocka_unit_test(a_tile_map_is_one_layer),
        cmocka_unit_test(a_disc_is_one_layer_for_each_turn),
        cmocka_unit_test(sprites_take_few_layers_and_tight_rectangles),
        cmocka_unit_test(the_cost_of_a_rectangle_decides_what_merges),
        cmocka_unit_test(a_torus_takes_little_more_than_any_split_must),
        cmocka_unit_test(a_smooth_polyline_takes_a_layer_for_each_bend),
        cmocka_unit_test(only_what_certainly_draws_nothing_is_dropped),
        cmocka_unit_test(work_for_each_primitive_stays_small_at_100000),
        cmocka_unit_test(any_allocation_may_fail_and_a_draw_seen_before_makes_none),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
