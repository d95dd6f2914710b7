/* Seeded random blend states on overlapping primitives, drawn by plain GL and on each route.
 * tests/gl_state varies the rest of GL's state instead. */
#include "comparison.h"
#include "quad.h"

enum {
    SIZE = 40,
    VERTEX_COUNT = 24,
    MAX_COUNT = 21,
    MODE_COUNT = GL_TRIANGLE_FAN + 1
};

/* A scene and the memory that it points to. */
typedef struct random_scene {
    scene scene;
    vertex vertices[VERTEX_COUNT];
    union {
        uint8_t bytes[MAX_COUNT];
        uint16_t shorts[MAX_COUNT];
        uint32_t words[MAX_COUNT];
    } indices;
} random_scene;

static int below(int limit)
{
    return reference_random_below(&case_random, limit);
}

static float between(double low, double high)
{
    return (float)reference_random_between(&case_random, low, high);
}

static bool one_in(int count)
{
    return below(count) == 0;
}

static bool reads_destination(ab_factor factor)
{
    return factor == AB_FACTOR_DST_COLOR || factor == AB_FACTOR_ONE_MINUS_DST_COLOR ||
           (factor >= AB_FACTOR_DST_ALPHA && factor <= AB_FACTOR_SRC_ALPHA_SATURATE);
}

/* A step for each layer is a bound only if later layers do not amplify an earlier one's error. */
static bool keeps_errors_small(ab_factor src, ab_factor dst)
{
    return !reads_destination(dst) && (!reads_destination(src) || dst == AB_FACTOR_ZERO);
}

static ab_state random_arithmetic(const target_desc *targets)
{
    for (;;) {
        const ab_state state =
            reference_random_state(&case_random, REFERENCE_SEPARATE_ALPHA | REFERENCE_MASKS);
        const ab_target_state *it = &state.targets[0];

        /* Order matters, and shows, only where the red channel adds a part of what was there. */
        const bool shows_order = it->op == AB_OP_ADD && !(it->keep & AB_CHANNEL_R) &&
                                 it->src != AB_FACTOR_ZERO && it->dst > AB_FACTOR_ONE;
        if (shows_order && keeps_errors_small(it->src, it->dst) &&
            keeps_errors_small(it->src_alpha, it->dst_alpha) && driver_can_blend(&state, targets)) {
            return state;
        }
    }
}

static comparison_desc random_comparison(const way *way, bool logic, bool tests)
{
    static const GLenum depth_tests[] = {GL_LESS, GL_LEQUAL, GL_GREATER, GL_ALWAYS};
    static const GLenum stencil_tests[] = {GL_ALWAYS, GL_NOTEQUAL, GL_GEQUAL, GL_LEQUAL};
    static const GLenum stencil_ops[] = {GL_KEEP,   GL_INCR,      GL_DECR,     GL_REPLACE,
                                         GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    comparison_desc desc = {
        .target = {.width = SIZE + 3, .height = SIZE},
    };
    desc.target.count = way_target_count(way) > 1 && one_in(3) ? 2 : 1;
    desc.target.renderbuffers = one_in(4);
    desc.target.depth_stencil = tests || one_in(2);
    desc.flat = driver_at_least(30, 30) && one_in(2);
    desc.discards = one_in(2);
    desc.state = logic ? state_on_every_target(target_state_of(comparison_logic_op(), 0, 0))
                       : random_arithmetic(&desc.target);
    if (tests) {
        const int which = below(4);
        desc.writes_depth = driver_at_least(21, 30) && one_in(3);
        desc.depth_test = which != 0 ? depth_tests[below(4)] : 0;
        desc.depth_mask = !one_in(4);
        desc.stencil_test = which != 1 ? stencil_tests[below(4)] : 0;
        for (int i = 0; i < 3; i++) {
            desc.stencil_ops[i] = stencil_ops[below(7)];
        }
    }
    return desc;
}

/* In perspective, some vertices are past the near or far plane and a few are behind the eye. */
static vertex random_vertex(bool perspective)
{
    const float w = !perspective ? 1 : one_in(10) ? between(-1, -0.1) : between(0.3, 3);
    const double reach = perspective ? 1.3 : 0.95;
    vertex made = {.position[3] = w};
    for (int i = 0; i < 3; i++) {
        made.position[i] = between(-reach, reach) * w;
    }
    for (int i = 0; i < 4; i++) {
        made.color[i] = between(0, 1);
    }
    return made;
}

static void add_indices(random_scene *self)
{
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT};
    static const GLuint all_ones[] = {UINT8_MAX, UINT16_MAX, UINT32_MAX};
    scene *scene = &self->scene;
    const int type = below(driver_at_least(21, 30) ? 3 : 2);
    scene->draw.first = 0;
    scene->draw.index_type = types[type];
    scene->draw.indices = &self->indices;
    scene->draw.base_vertex = driver_at_least(32, 32) && one_in(2) ? 1 + below(4) : 0;
    if (driver_at_least(31, 30) && one_in(2)) {
        const bool fixed = driver.es || (driver_at_least(43, 0) && one_in(2));
        scene->restart = fixed ? GL_PRIMITIVE_RESTART_FIXED_INDEX : GL_PRIMITIVE_RESTART;
        scene->restart_index = fixed ? all_ones[type] : 77;
    }
    for (int i = 0; i < scene->draw.count; i++) {
        const GLuint index =
            scene->restart && one_in(6) ? scene->restart_index : (GLuint)below(VERTEX_COUNT - 4);
        if (type == 0) {
            self->indices.bytes[i] = (uint8_t)index;
        } else if (type == 1) {
            self->indices.shorts[i] = (uint16_t)index;
        } else {
            self->indices.words[i] = index;
        }
    }
}

static ab_rect random_rect(void)
{
    ab_rect rect;
    rect.x = below(SIZE / 2) - 8;
    rect.y = below(SIZE / 2) - 8;
    rect.width = SIZE / 2 + below(SIZE);
    rect.height = SIZE / 2 + below(SIZE);
    return rect;
}

static void make_scene(random_scene *self, GLenum mode)
{
    const bool perspective = one_in(2);
    scene *scene = &self->scene;
    *scene = (struct scene){.vertices = self->vertices, .vertex_count = VERTEX_COUNT};
    for (int i = 0; i < VERTEX_COUNT; i++) {
        self->vertices[i] = random_vertex(perspective);
    }
    for (int i = 0; i < COMPARISON_MAX_INSTANCES * 2; i++) {
        scene->offsets[i / 2][i % 2] = between(-0.3, 0.3);
    }
    scene->draw.mode = mode;
    scene->draw.first = below(VERTEX_COUNT - MAX_COUNT + 1);
    scene->draw.count = 8 + below(MAX_COUNT - 7);
    if (one_in(2)) {
        add_indices(self);
    }

    /* Plain GL is no reference here: ANGLE gives a line loop's later instances wrong attributes. */
    const bool loops_on_angle = mode == GL_LINE_LOOP && driver_is("angle webgl2");
    if (driver_at_least(33, 30) && one_in(3) && !loops_on_angle) {
        scene->draw.instance_count = 1 + below(COMPARISON_MAX_INSTANCES);
        scene->divisor = (GLuint)below(3);
    }
    scene->client_arrays = !driver_at_least(30, 0) && !driver.webgl && one_in(3);
    scene->viewport = one_in(3) ? random_rect() : (ab_rect){0};
    scene->scissor = one_in(3) ? random_rect() : (ab_rect){0};

    /* The quirk stray_lines: where GL does not tell the target's size, a line would be taken to
     * reach over the largest one, which takes the cpu route a minute. */
    if (driver.mesa > 22 && mode >= GL_LINES && mode < GL_TRIANGLES && scene->scissor.width == 0) {
        scene->scissor = (ab_rect){0, 0, 2 * SIZE, 2 * SIZE};
    }
    scene->cull_face = one_in(3) ? (GLenum)(GL_FRONT + below(2)) : 0;
    scene->clockwise = one_in(2);
    scene->first_vertex_provokes = driver_at_least(32, 0) && one_in(3);
    scene->size = (float)(1 + below(3));
    scene->stencil_reference = 2 + below(4);
}

static void check_scenes(const way *way, const comparison_desc *desc, int count)
{
    comparison subject;
    comparison_open(&subject, way, desc);
    for (int i = 0; i < count; i++) {
        random_scene made;
        make_scene(&made, (GLenum)(i % MODE_COUNT));
        (void)comparison_check(&subject, &made.scene);
    }
    comparison_close(&subject);
}

static void check_comparisons(const way *way, bool tests, const char *disable)
{
    const int start = below(2);
    for (int i = 0; i < case_rounds(1); i++) {
        const bool logic = (start + i) % 2 && !(way->id == WAY_NATIVE && driver.es);
        comparison_desc desc = random_comparison(way, logic, tests);
        desc.disable = disable;
        check_scenes(way, &desc, 2 * MODE_COUNT);
    }
}

static void overlapping_primitives_blend_in_order(const way *way)
{
    check_comparisons(way, false, NULL);
}

static void depth_and_stencil_act_once_for_each_fragment(const way *way)
{
    check_comparisons(way, true, NULL);
}

static void overlap_needs_no_transform_feedback(const way *way)
{
    check_comparisons(way, one_in(2), "transform_feedback");
}

/* Logic with flat colours is exact in each sample, so the resolves must be equal too. */
static void partly_covered_pixels_blend_in_each_sample(const way *way)
{
    for (int i = 0; i < case_rounds(1); i++) {
        comparison_desc desc = random_comparison(way, true, one_in(2));
        desc.target.samples = 4;
        desc.target.renderbuffers = !driver_at_least(32, 31) || one_in(2);
        desc.flat = true;
        check_scenes(way, &desc, MODE_COUNT);
    }
}

static bool has_transform_feedback(const way *way)
{
    (void)way;
    return driver_at_least(30, 30);
}

static bool must_blend_samples(const way *way)
{
    const ab_state state = state_from_text("BlendOp LogicalXor");
    return driver.max_samples >= 4 && driver_at_least(30, 30) &&
           way_must_draw(way, &state, &(target_desc){.count = 1, .samples = 4});
}

const pixel_case scene_cases[] = {
    PIXEL_CASE(overlapping_primitives_blend_in_order, WAYS_EMULATING | WAY_NATIVE, NULL),
    PIXEL_CASE(depth_and_stencil_act_once_for_each_fragment, WAYS_EMULATING | WAY_NATIVE, NULL),
    PIXEL_CASE(overlap_needs_no_transform_feedback, WAY_COPY | WAY_CPU, has_transform_feedback),
    PIXEL_CASE(partly_covered_pixels_blend_in_each_sample, WAYS_EMULATING, must_blend_samples),
    {0},
};
