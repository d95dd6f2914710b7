/* An evaluator's inputs, the order of its results, the draws that it refuses, and the layers that
 * its positions give. No GL. */
#include "fallback/overlap/overlap.h"
#include "fallback/vertex/evaluator.h"
#include "tests/support/budget.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum {
    SHORT = 0x1402,
    FLOAT = 0x1406,
    DOUBLE = 0x140A,
    SIDE = 20, /* tiles */
    TILES = SIDE * SIDE
};

static const ab_heap heap;
static ab_evaluator *evaluator;
static ab_buffer scratch;
static ab_evaluation found;

static int clean_up(void **state)
{
    (void)state;
    ab_evaluator_destroy(&heap, evaluator);
    ab_buffer_release(&heap, &scratch);
    return 0;
}

static void compile_with(const char *globals, const char *position, ab_evaluator_options options)
{
    char source[1024];
    (void)snprintf(source, sizeof source, "#version 330\n%s void main() { gl_Position = %s; }",
                   globals, position);
    ab_evaluator_destroy(&heap, evaluator);
    ab_error error;
    if (ab_evaluator_create(&heap, source, &options, &evaluator, &error) != AB_OK) {
        fail_msg("%s: %s", source, error.message);
    }
}

static void compile(const char *globals, const char *position)
{
    compile_with(globals, position, (ab_evaluator_options){.clamped_snorm = true});
}

static ab_attribute_data floats(const float *data, uint32_t size)
{
    return (ab_attribute_data){data, SIZE_MAX, size * sizeof *data, FLOAT, .size = size};
}

static const char *run(const ab_attribute_data *attributes, const void *uniform, uint32_t count,
                       uint32_t instances)
{
    const ab_evaluation_desc desc = {attributes, &uniform, &(ab_vertex_run){0, count},
                                     1,          0,        instances};
    return ab_evaluator_run(evaluator, &desc, &heap, &scratch, &found);
}

static void assert_refused(const char *refusal, const char *part)
{
    if (refusal == NULL || strstr(refusal, part) == NULL) {
        fail_msg("\"%s\" is not in: %s", part, refusal != NULL ? refusal : "no refusal");
    }
}

static bool have_same_key(size_t a, size_t b)
{
    const size_t size = found.uncertainty.key_size;
    return memcmp(found.uncertainty.keys + a * size, found.uncertainty.keys + b * size, 4 * size) ==
           0;
}

static void only_what_the_position_depends_on_is_listed_by_its_name_in_gl(void **state)
{
    (void)state;
    compile("in vec2 uv; in mat3x2 place; uniform float unused; struct S { int i; mat2 m[3]; };"
            "uniform S s[2]; uniform B { S t[2]; bool b; } block; uniform C { uvec2 list[4]; };",
            "vec4(place[2], s[1].m[2][0].x + block.t[1].m[2][0].x, float(block.b) + list[3].y + "
            "s[gl_VertexID].i)");
    const ab_evaluator_info *info = ab_evaluator_describe(evaluator);
    char list[512] = "";
    for (const ab_vertex_input *at = info->inputs; at < info->inputs + info->input_count; at++) {
        (void)snprintf(list + strlen(list), 64, "%c %s+%u %c%ux%u; ", "aub"[at->kind], at -> name,
                       at -> element, "fiub"[at->scalar], at -> columns, at -> rows);
    }
    assert_string_equal(list,
                        "a place+2 f1x2; u s[1].m[2]+0 f2x2; b B.t[1].m[0]+2 f2x2; b B.b+0 b1x1; "
                        "b list[0]+3 u1x2; u s[0].i+0 i1x1; u s[1].i+0 i1x1; ");
    assert_int_equal(info->attribute_count, 1);
    assert_true(info->reads_vertex_id);
}

static void positions_come_by_run_then_instance_then_vertex(void **state)
{
    (void)state;
    static float counting[1000];
    for (size_t i = 0; i < COUNT(counting); i++) {
        counting[i] = (float)i;
    }
    compile_with("in float a, b;", "vec4(a, b, gl_VertexID, gl_InstanceID); gl_PointSize = a",
                 (ab_evaluator_options){.point_size = true});
    ab_attribute_data attributes[] = {floats(counting, 1), floats(counting, 1)};
    attributes[1].divisor = 2;
    const ab_vertex_run runs[] = {{10, 3}, {100, 131}, {900, 1}};
    const ab_evaluation_desc desc = {attributes, NULL, runs, COUNT(runs), -7, 5};
    assert_null(ab_evaluator_run(evaluator, &desc, &heap, &scratch, &found));
    const float *at = found.positions;
    for (const ab_vertex_run *part = runs; part < runs + COUNT(runs); part++) {
        for (uint32_t i = 0; i < 5 * part->count; i++, at += 5) {
            const uint32_t instance = i / part->count;
            const float vertex = (float)(part->first - 7 + i % part->count);
            const float expected[] = {vertex, (float)(instance >> 1), vertex, (float)instance};
            assert_memory_equal(at, expected, sizeof expected);
            assert_true(at[4] >= vertex && at[4] < vertex * 1.01F);
        }
    }
}

static void a_draw_that_gpus_may_differ_on_is_refused(void **state)
{
    (void)state;
    static const struct {
        const char *x;
        float passes, fails;
        const char *refusal;
    } cases[] = {
        {"a", 1e-20F, 1e-40F, "infinite, NaN or nearly 0"},
        {"a", 0, NAN, "infinite, NaN or nearly 0"},
        {"a * a * a", 1e9F, 1e13F, "overflows"},
        {"floor(a * 0.1)", 11, 10, "round either way"},
        {"floor(a + 0.5)", 10.5F, 0.49999997F, "round either way"},
        {"mod(6.0, a)", 2, 3, "round either way"},
        {"floor(mod(7.0, a))", 4, 3, "round either way"},
        {"round(a)", 0.25F, 0.5F, "round either way"},
        {"float(int(a) + 1)", 16777215, 16777216, "round either way"},
        {"a / 3.0 < 1.0 ? 1 : 2", 2.99F, 3, "order either way"},
        {"a + 0.25 == 1.0 ? 1 : 2", 0.75F, 0.75000006F, "order either way"},
        {"clamp(0.0, a, 1.0)", 1, 2, "order either way"},
        {"1.0 / (a - 0.1)", 0.2F, 0.1F, "divides"},
        {"sqrt(a)", 0, -1, "root"},
        {"int(a) % 2", 1, -1, "undefined"},
        {"1 << int(a)", 3, 32, "undefined"},
        {"uint(a)", 0, -0.5F, "undefined"},
        {"vec2(1)[int(a)]", 1, 2, "out of range"},
        {"a > 0.0 ? a : sin(a)", 1, -1, "a branch"},
        {"(a + 0.3) - a", 1000, 1e7F, "too wide"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char position[64];
        (void)snprintf(position, sizeof position, "vec4(%s, 0, 0, 1)", cases[i].x);
        compile("in float a;", position);
        float values[70];
        for (size_t j = 0; j < COUNT(values); j++) {
            values[j] = j < 69 ? cases[i].passes : cases[i].fails;
        }
        const ab_attribute_data array = floats(values, 1);
        assert_null(run(&array, NULL, 69, 1));
        assert_refused(run(&array, NULL, 70, 1), cases[i].refusal);
    }
    compile("uniform float u;", "vec4(u)");
    assert_refused(run(NULL, &(float){INFINITY}, 1, 1), "infinite");
}

static void an_array_is_never_read_past_its_end(void **state)
{
    (void)state;
    compile("in vec4 a;", "a");
    uint8_t *bytes = test_calloc(1 + 22, 1);
    ab_attribute_data array = {bytes + 1, 22, 8, SHORT, .size = 3};
    assert_null(run(&array, NULL, 3, 9));
    assert_refused(run(&array, NULL, 4, 1), "past the end");
    array.divisor = 2;
    assert_null(run(&array, NULL, 9, 6));
    assert_refused(run(&array, NULL, 1, 7), "past the end");
    array.available--;
    assert_refused(run(&array, NULL, 1, 6), "past the end");
    assert_refused(run(&array, NULL, 1 << 20, 1 << 20), "too many vertices");
    const ab_evaluation_desc desc = {&array, NULL, &(ab_vertex_run){2, 1}, 1, -3, 1};
    assert_refused(ab_evaluator_run(evaluator, &desc, &heap, &scratch, &found), "negative");
    array.integer = true;
    assert_refused(run(&array, NULL, 1, 1), "an integer in only one");
    array.type = 0x8C3B;
    assert_refused(run(&array, NULL, 1, 1), "format");
    test_free(bytes);
}

static void the_bound_covers_both_rules_for_signed_normalized_numbers(void **state)
{
    (void)state;
    const ab_attribute_data array = {&(int16_t){-100}, 2, 2, SHORT, 1, .normalized = true};
    for (int clamped = 0; clamped < 2; clamped++) {
        compile_with("in vec4 a;", "a", (ab_evaluator_options){.clamped_snorm = clamped});
        assert_null(run(&array, NULL, 1, 1));
        assert_true(found.positions[0] == -100 / 32767.0F && found.positions[3] == 1);
        const double older = fabs(-199 / 65535.0 - found.positions[0]);
        assert_int_equal(found.uncertainty.errors[0].xy >= older, !clamped);
    }
}

static void vertices_are_the_same_by_their_inputs_or_by_an_exact_value(void **state)
{
    (void)state;
    compile("in float a, b;", "vec4((a + b) * 0.1, 0, 0, 1)");
    const float a[] = {1, 2, 0.1F, 0.2F, 0.1F, 0.0F, -0.0F};
    const float b[] = {2, 1, 0.2F, 0.1F, 0.2F, 0.1F, 0.1F};
    const ab_attribute_data arrays[] = {floats(a, 1), floats(b, 1)};
    assert_null(run(arrays, NULL, COUNT(a), 1));
    assert_true(have_same_key(0, 1) && have_same_key(2, 4) && have_same_key(5, 6));
    assert_true(found.positions[2 * 4] == found.positions[3 * 4] && !have_same_key(2, 3));

    /* A compiler may add the last two first. */
    compile("in float a, b;", "vec4(a + b + 0.1, 0, 0, 1)");
    assert_null(run(arrays, NULL, 2, 1));
    assert_false(have_same_key(0, 1));

    /* These are one float here, and two on a GPU that rounds down. */
    compile("in vec4 a;", "a");
    const double doubles[] = {1, 1 - 1e-12, 1};
    assert_null(run(&(ab_attribute_data){doubles, SIZE_MAX, 8, DOUBLE, .size = 1}, NULL, 3, 1));
    assert_true(have_same_key(0, 2) && !have_same_key(0, 1));
}

static void a_warm_run_allocates_nothing_and_a_cold_one_may_fail(void **state)
{
    (void)state;
    compile("", "vec4(gl_VertexID)");
    budget memory = {.left = 0};
    const ab_heap counted = {budget_allocator(&memory), NULL};
    ab_buffer own = {0};
    ab_vertex_run vertices = {0, 1000};
    const ab_evaluation_desc desc = {NULL, NULL, &vertices, 1, 0, 1};
    assert_refused(ab_evaluator_run(evaluator, &desc, &counted, &own, &found), "no memory");
    for (; vertices.count > 0; vertices.count /= 3) {
        assert_null(ab_evaluator_run(evaluator, &desc, &counted, &own, &found));
    }
    assert_int_equal(memory.calls, 2);
    ab_buffer_release(&counted, &own);
}

/* Turns by `angle` and scales about (centre, centre), which goes to a pixel's centre. */
static const float *camera(double centre, double angle, double zoom)
{
    static float matrix[16];
    const double turn[] = {zoom * cos(angle), zoom * sin(angle)};
    const double rows[2][3] = {{turn[0], -turn[1], 0.5 - centre * (turn[0] - turn[1])},
                               {turn[1], turn[0], 0.5 - centre * (turn[0] + turn[1])}};
    for (int i = 0; i < 6; i++) {
        matrix[(i % 3 == 2 ? 12 : 4 * (i % 3)) + i / 3] =
            (float)(rows[i / 3][i % 3] / (i < 3 ? 960 : 540));
    }
    matrix[10] = matrix[15] = 1;
    return matrix;
}

static uint32_t count_layers(ab_topology topology, uint32_t count, uint32_t instances,
                             bool multisample)
{
    ab_overlap *overlap = ab_overlap_create(&heap);
    const ab_split_desc desc = {.instance_count = instances,
                                .region = {0, 0, 1920, 1080},
                                .positions = found.positions,
                                .stride = 4,
                                .uncertainty = found.uncertainty,
                                .viewport = {0, 0, 1920, 1080},
                                .subpixel_bits = 8,
                                .multisample = multisample};
    ab_assembly assembly;
    ab_layers layers = {0};
    assert_true(ab_overlap_assemble(
        overlap, &(ab_assembly_desc){.topology = topology, .count = count}, &assembly));
    assert_true(ab_overlap_split(overlap, &desc, &layers));
    ab_overlap_destroy(overlap);
    return layers.count;
}

/* Their edges lie on pixel centres, and the larger ones run off the screen. */
static void tiles_that_share_corners_are_one_layer(void **state)
{
    (void)state;
    static const int order[6] = {0, 1, 2, 2, 1, 3};
    static const float corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
    static float list[TILES * 6][2];
    static float cells[TILES][2];
    for (int way = 0; way < 16; way++) {
        const double centre = way & 1 ? 100000 : 0;
        const float *matrix = camera(centre, way & 2 ? 0.3 : 0, way & 4 ? 2.125 : 1);
        for (int i = 0; i < TILES * 12; i++) {
            const int axis = i % 2, vertex = i / 2, tile = vertex / 6;
            const int cell = (axis == 0 ? tile % SIDE : tile / SIDE) - SIDE / 2;
            cells[tile][axis] = (float)(centre + 32 * cell);
            list[vertex][axis] = cells[tile][axis] + 32 * corners[2 * order[vertex % 6] + axis];
        }
        ab_attribute_data arrays[] = {floats(list[0], 2), floats(cells[0], 2)};
        compile("in vec2 a; uniform mat4 m;", "m * vec4(a, 0, 1)");
        assert_null(run(arrays, matrix, TILES * 6, 1));
        assert_int_equal(count_layers(AB_TRIANGLES, TILES * 6, 1, way & 8), 1);

        arrays[0] = floats(corners, 2);
        arrays[1].divisor = 1;
        compile("in vec2 corner, cell; uniform mat4 m;", "m * vec4(corner * 32.0 + cell, 0, 1)");
        assert_null(run(arrays, matrix, 4, TILES));
        assert_int_equal(count_layers(AB_TRIANGLE_STRIP, 4, TILES, way & 8), 1);

        compile("in vec2 cell; uniform mat4 m;",
                "m * vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 32.0 + cell, 0, 1)");
        assert_null(run(arrays + 1, matrix, 4, TILES));
        assert_int_equal(count_layers(AB_TRIANGLE_STRIP, 4, TILES, way & 8), 1);
    }
}

static void a_quad_under_any_matrix_is_one_layer(void **state)
{
    (void)state;
    compile("in vec2 a; uniform mat4 m;", "m * vec4(a, 0, 1)");
    for (int i = 0; i < 2000; i++) {
        const float at = i % 2 == 0 ? 0 : 100000;
        const float quad[] = {at, at,      at + 63, at, at,      at + 17,
                              at, at + 17, at + 63, at, at + 63, at + 17};
        const ab_attribute_data array = floats(quad, 2);
        assert_null(
            run(&array, camera(at, i * 0.37, 0.2 + (i % 40) * (i % 2 == 0 ? 1 : 0.2)), 6, 1));
        assert_int_equal(count_layers(AB_TRIANGLES, 6, 1, false), 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_the_position_depends_on_is_listed_by_its_name_in_gl),
        cmocka_unit_test(positions_come_by_run_then_instance_then_vertex),
        cmocka_unit_test(a_draw_that_gpus_may_differ_on_is_refused),
        cmocka_unit_test(an_array_is_never_read_past_its_end),
        cmocka_unit_test(the_bound_covers_both_rules_for_signed_normalized_numbers),
        cmocka_unit_test(vertices_are_the_same_by_their_inputs_or_by_an_exact_value),
        cmocka_unit_test(a_warm_run_allocates_nothing_and_a_cold_one_may_fail),
        cmocka_unit_test(tiles_that_share_corners_are_one_layer),
        cmocka_unit_test(a_quad_under_any_matrix_is_one_layer),
    };
    return cmocka_run_group_tests(tests, NULL, clean_up);
}
