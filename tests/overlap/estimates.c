/* Layers found from positions that are known only within a bound are sound for the real ones. */
#include "soundness.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static const ab_heap heap;
static uint64_t scene_count = 3000;

/* Rounding to a grid errs by up to the whole bound, and makes vertices equal that are not. */
static float estimate(float value, float bound)
{
    return fabsf(value) < bound * 0x1p22f ? rintf(value / (2 * bound)) * 2 * bound : value;
}

/* `bound` is a power of two. Each vertex's own bits are its key. */
static soundness split_estimate(const scene *scene, float bound, uint64_t seed,
                                uint32_t *layer_count)
{
    vertex *positions = test_calloc(scene->count + 1, sizeof *positions);
    ab_position_error *errors = test_calloc(scene->count + 1, sizeof *errors);
    uint32_t *keys = test_calloc(scene->count + 1, 4 * sizeof *keys);
    for (uint32_t i = 0; i < scene->count; i++) {
        const vertex real = scene->vertices[i];
        errors[i] = (ab_position_error){bound, seed % 3 == 0 ? 16 * bound : 0,
                                        seed % 5 < 2    ? 0
                                        : seed % 5 == 2 ? 4 * bound
                                                        : bound};
        positions[i] =
            (vertex){estimate(real.x, bound), estimate(real.y, bound),
                     estimate(real.z, errors[i].z), estimate(real.w, errors[i].w), real.size};
        memcpy(keys + 4 * i, &real, 4 * sizeof *keys);
    }
    ab_split_desc desc = scene->desc;
    desc.positions = &positions->x;
    desc.uncertainty = (ab_uncertainty){errors, keys, 4};
    ab_overlap *overlap = ab_overlap_create(&heap);
    ab_assembly assembly;
    ab_layers layers;
    const ab_assembly_desc draw = {.topology = scene->topology, .count = scene->count};
    assert_true(ab_overlap_assemble(overlap, &draw, &assembly));
    assert_true(ab_overlap_split(overlap, &desc, &layers));
    const soundness result = check_soundness(scene, &assembly, &layers, seed);
    *layer_count = layers.count;
    ab_overlap_destroy(overlap);
    test_free(positions);
    test_free(errors);
    test_free(keys);
    if (result.fault != NULL) {
        fail_msg("seed %u, primitive %u at %d, %d: %s", (unsigned)seed, result.primitive, result.x,
                 result.y, result.fault);
    }
    return result;
}

static uint64_t split_random_scene(uint64_t seed)
{
    scene scene = random_scene(seed, false);
    uint32_t layers = 0;
    const soundness result =
        split_estimate(&scene, ldexpf(1, -4 - (int)(seed % 11)), seed, &layers);
    scene_free(&scene);
    return result.samples;
}

/* The bounds run from a thousandth of a pixel to more than one. */
static void random_scenes_are_split_soundly(void **state)
{
    (void)state;
    uint64_t samples = 0;
    for (uint64_t seed = 1; seed <= scene_count; seed++) {
        samples += split_random_scene(seed);
    }
    assert_true(samples > 1000 * scene_count);
}

/* Both edges round to one line, but they lie either side of the pixels' centres. */
static void equal_positions_with_different_keys_are_not_welded(void **state)
{
    (void)state;
    for (int overlaps = 0; overlaps < 2; overlaps++) {
        scene scene = scene_make(AB_TRIANGLES, 64, 64);
        add_quad(&scene, 8, 8, 12.5 + 0.02 * overlaps, 20, 0);
        add_quad(&scene, 20.5 - 0.02 * overlaps, 8, 12, 20, 0);
        uint32_t layers = 0;
        assert_int_equal(split_estimate(&scene, 0x1p-9f, 1, &layers).ideal_layers, 1 + overlaps);
        assert_int_equal(layers, 1 + overlaps);
        scene_free(&scene);
    }
}

/* Snapping may turn over what little a plane leaves of it, so that it is not culled after all. */
static void a_culled_sliver_is_kept_if_its_bound_reaches_a_clip_plane(void **state)
{
    (void)state;
    ab_overlap *overlap = ab_overlap_create(&heap);
    for (int reaches = 0; reaches < 2; reaches++) {
        scene scene = scene_make(AB_TRIANGLES, 64, 64);
        add_vertex(&scene, at_pixel(&scene, 10, 10.5));
        add_vertex(&scene, at_pixel(&scene, 50, 10.2));
        add_vertex(&scene, at_pixel(&scene, 50, 10.8));
        ab_position_error errors[3];
        for (int i = 0; i < 3; i++) {
            scene.vertices[i].z = 0.75f;
            errors[i] = (ab_position_error){.z = reaches && i == 0 ? 0.3f : 0.2f};
        }
        scene.desc.uncertainty.errors = errors;
        scene.desc.cull = AB_CULL_COUNTERCLOCKWISE;
        scene.desc.subpixel_bits = 4;
        ab_assembly assembly;
        ab_layers layers;
        assert_true(scene_split(&scene, overlap, &assembly, &layers));
        assert_int_equal(layers.count, reaches);
        scene_free(&scene);
    }
    ab_overlap_destroy(overlap);
}

/* An argument gives the number of random scenes. */
int main(int argc, char **argv)
{
    scene_count = argc > 1 ? strtoull(argv[1], NULL, 10) : scene_count;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_scenes_are_split_soundly),
        cmocka_unit_test(a_culled_sliver_is_kept_if_its_bound_reaches_a_clip_plane),
        cmocka_unit_test(equal_positions_with_different_keys_are_not_welded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
