/* Lists of primitives, and the runs of vertices behind them. */
#include "fallback/overlap/overlap.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const ab_heap heap;

#define LIST(...)                                                                                  \
    (const uint32_t[]){__VA_ARGS__}, sizeof(uint32_t[]){__VA_ARGS__} / sizeof(uint32_t)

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

static ab_assembly expect_list(void **state, ab_assembly_desc desc, const uint32_t *list,
                               size_t count)
{
    ab_assembly assembly;
    assert_true(ab_overlap_assemble(*state, &desc, &assembly));
    assert_int_equal(assembly.primitive_count * assembly.corners, count);
    assert_memory_equal(assembly.vertices, list, count * sizeof *list);
    return assembly;
}

static ab_assembly_desc plain(ab_topology topology, uint32_t count, bool first_vertex_provokes)
{
    return (ab_assembly_desc){.topology = topology,
                              .first = 1,
                              .count = count,
                              .first_vertex_provokes = first_vertex_provokes};
}

static ab_assembly_desc indexed(ab_topology topology, const uint32_t *indices, size_t count)
{
    return (ab_assembly_desc){
        .topology = topology, .count = (uint32_t)count, .indices = indices, .index_size = 4};
}

static void lists_drop_an_unfinished_primitive(void **state)
{
    expect_list(state, plain(AB_POINTS, 2, false), LIST(1, 2));
    expect_list(state, plain(AB_LINES, 5, false), LIST(1, 2, 3, 4));
    const ab_assembly assembly = expect_list(state, plain(AB_TRIANGLES, 5, false), LIST(1, 2, 3));
    assert_int_equal(assembly.run_count, 1);
    assert_int_equal(assembly.runs[0].first, 1);
    assert_int_equal(assembly.position_count, 3);
}

static void a_loop_closes_and_a_strip_does_not(void **state)
{
    expect_list(state, plain(AB_LINE_STRIP, 3, false), LIST(1, 2, 2, 3));
    expect_list(state, plain(AB_LINE_LOOP, 3, false), LIST(1, 2, 2, 3, 3, 1));
    expect_list(state, plain(AB_LINE_LOOP, 2, false), LIST(1, 2, 2, 1));
}

static void strips_and_fans_keep_winding_and_provoking_vertex(void **state)
{
    expect_list(state, plain(AB_TRIANGLE_STRIP, 5, false), LIST(1, 2, 3, 3, 2, 4, 3, 4, 5));
    expect_list(state, plain(AB_TRIANGLE_STRIP, 5, true), LIST(1, 2, 3, 2, 4, 3, 3, 4, 5));
    expect_list(state, plain(AB_TRIANGLE_FAN, 4, false), LIST(1, 2, 3, 1, 3, 4));
    expect_list(state, plain(AB_TRIANGLE_FAN, 4, true), LIST(2, 3, 1, 3, 4, 1));
}

static void too_few_vertices_give_no_primitive_and_no_layer(void **state)
{
    for (ab_topology topology = AB_POINTS; topology <= AB_TRIANGLE_FAN; topology++) {
        const uint32_t count = (topology > AB_POINTS) + (topology >= AB_TRIANGLES);
        const ab_assembly assembly = expect_list(state, plain(topology, count, false), &count, 0);
        assert_int_equal(assembly.position_count, 0);
        ab_layers layers;
        const ab_split_desc split = {.instance_count = 1, .region = {0, 0, 8, 8}};
        assert_true(ab_overlap_split(*state, &split, &layers));
        assert_int_equal(layers.count, 0);
    }
}

static void a_restart_begins_each_topology_anew(void **state)
{
    const uint32_t indices[] = {9, 0, 1, 2, 9, 9, 3, 9, 4, 5, 6, 7, 9};
    ab_assembly_desc desc = indexed(AB_TRIANGLE_STRIP, indices, 13);
    desc.restart = true;
    desc.restart_index = 9;
    assert_int_equal(expect_list(state, desc, LIST(0, 1, 2, 4, 5, 6, 6, 5, 7)).position_count, 8);
    desc.topology = AB_TRIANGLE_FAN;
    expect_list(state, desc, LIST(0, 1, 2, 4, 5, 6, 4, 6, 7));
    desc.topology = AB_LINES;
    expect_list(state, desc, LIST(0, 1, 4, 5, 6, 7));
    desc.topology = AB_LINE_LOOP;
    expect_list(state, desc, LIST(0, 1, 1, 2, 2, 0, 4, 5, 5, 6, 6, 7, 7, 4));

    desc = plain(AB_POINTS, 2, false);
    desc.restart = true;
    desc.restart_index = 1;
    expect_list(state, desc, LIST(1, 2));
}

static void indices_of_any_size_are_read_at_any_alignment(void **state)
{
    uint8_t bytes[9] = {0, 255, 7};
    ab_assembly_desc desc = {
        .topology = AB_POINTS, .count = 2, .indices = bytes + 1, .index_size = 1};
    expect_list(state, desc, LIST(255, 7));
    memcpy(bytes + 1, (uint16_t[]){65535, 7}, 4);
    desc.index_size = 2;
    expect_list(state, desc, LIST(65535, 7));
    memcpy(bytes + 1, (uint32_t[]){UINT32_MAX, 0}, 8);
    desc.index_size = 4;
    assert_int_equal(expect_list(state, desc, LIST(UINT32_MAX, 0)).position_count, 2);
}

static void sparse_indices_get_few_short_runs(void **state)
{
    const uint32_t indices[] = {4000000000u, 70000, 5, 70009, 3, 70000};
    const ab_assembly assembly = expect_list(state, indexed(AB_POINTS, indices, 6), indices, 6);
    const ab_vertex_run runs[] = {{3, 3}, {70000, 10}, {4000000000u, 1}};
    assert_int_equal(assembly.run_count, 3);
    assert_memory_equal(assembly.runs, runs, sizeof runs);
    assert_int_equal(assembly.position_count, 14);
}

static void positions_are_read_by_run_and_then_by_instance(void **state)
{
    const uint32_t indices[] = {90000, 1, 0};
    expect_list(state, indexed(AB_POINTS, indices, 3), indices, 3);

    /* Only vertex 1 of instance 0 and vertex 90000 of instance 1 are on the same pixel. */
    const float columns[6] = {0, 10, 20, 30, 40, 10};
    float positions[6][4];
    for (int i = 0; i < 6; i++) {
        memcpy(positions[i], (float[]){(columns[i] + 0.5f) / 32 - 1, 0, 0, 1}, sizeof positions[i]);
    }
    const ab_split_desc split = {.instance_count = 2,
                                 .region = {0, 0, 64, 1},
                                 .positions = positions[0],
                                 .stride = 4,
                                 .viewport = {0, 0, 64, 1},
                                 .width = 1,
                                 .subpixel_bits = 8};
    ab_layers layers;
    assert_true(ab_overlap_split(*state, &split, &layers));
    assert_int_equal(layers.count, 2);
    assert_int_equal(layers.layers[1].primitive_count, 1);
    assert_int_equal(layers.layers[1].primitives[0], 3);
    assert_memory_equal(layers.layers[1].rects, (&(ab_rect){10, 0, 1, 1}), sizeof(ab_rect));
}

static void the_callers_bounds_stand_for_runs_of_primitives(void **state)
{
    expect_list(state, plain(AB_POINTS, 3, false), LIST(1, 2, 3));
    const ab_rect bounds[] = {{-5, 0, 15, 10},
                              {10, 0, 10, 10},
                              {INT32_MAX, 0, INT32_MAX, 10},
                              {0, 0, 10, -3},
                              {9, 9, INT32_MAX, INT32_MAX}};
    const ab_split_desc split = {
        .instance_count = 3, .region = {0, 0, 64, 32}, .bounds = bounds, .primitives_per_bound = 2};
    ab_layers layers;
    assert_true(ab_overlap_split(*state, &split, &layers));
    assert_int_equal(layers.count, 2);
    assert_int_equal(layers.layers[0].primitive_count, 4);
    assert_int_equal(layers.layers[0].rect_count, 1);
    assert_memory_equal(layers.layers[0].rects, (&(ab_rect){0, 0, 20, 10}), sizeof(ab_rect));
    assert_int_equal(layers.layers[1].primitive_count, 1);
    assert_int_equal(layers.layers[1].primitives[0], 8);
    assert_memory_equal(layers.layers[1].rects, (&(ab_rect){9, 9, 55, 23}), sizeof(ab_rect));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_drop_an_unfinished_primitive),
        cmocka_unit_test(a_loop_closes_and_a_strip_does_not),
        cmocka_unit_test(strips_and_fans_keep_winding_and_provoking_vertex),
        cmocka_unit_test(too_few_vertices_give_no_primitive_and_no_layer),
        cmocka_unit_test(a_restart_begins_each_topology_anew),
        cmocka_unit_test(indices_of_any_size_are_read_at_any_alignment),
        cmocka_unit_test(sparse_indices_get_few_short_runs),
        cmocka_unit_test(positions_are_read_by_run_and_then_by_instance),
        cmocka_unit_test(the_callers_bounds_stand_for_runs_of_primitives),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
