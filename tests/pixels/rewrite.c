/* Fixed-function equivalents, through a pipeline and with the caller's own program and draw. */
#include "quad.h"

static const char *const no_native_forms = "logic_op,advanced_blend,advanced_blend_coherent";

static ab_state state_of(ab_op op)
{
    return state_on_every_target(target_state_of(op, AB_FACTOR_DST_ALPHA, AB_FACTOR_SRC_COLOR));
}

static void eight_operations_have_an_exact_equivalent(const way *way)
{
    static const ab_op ops[] = {
        AB_OP_LOGICAL_CLEAR, AB_OP_LOGICAL_SET,    AB_OP_LOGICAL_COPY, AB_OP_LOGICAL_COPY_INVERTED,
        AB_OP_LOGICAL_NOOP,  AB_OP_LOGICAL_INVERT, AB_OP_SCREEN,       AB_OP_EXCLUSION};
    quad_fixture subject;
    quad_open(&subject, way,
              (quad_desc){.inputs = INPUTS_PREMULTIPLIED, .disable = no_native_forms});
    for (size_t i = 0; i < sizeof(ops) / sizeof(ops[0]); i++) {
        const ab_state state = state_of(ops[i]);
        assert_true(quad_check(&subject, &state));
    }
    ab_error error;
    const ab_state none = state_of(AB_OP_LOGICAL_XOR);
    assert_result(quad_set_state(&subject, &none, &error), AB_ERROR_ROUTE_UNAVAILABLE, &error);
    quad_close(&subject);
}

static void auto_prefers_an_equivalent_to_the_fallback(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way,
              (quad_desc){.target.formats = {FORMAT_RGB8},
                          .inputs = INPUTS_PREMULTIPLIED,
                          .disable = no_native_forms});
    quad_check_text(&subject, "BlendOp LogicalInvert");
    assert_int_equal(ab_pipeline_route(subject.pipeline)->route, AB_ROUTE_REWRITE);
    quad_check_text(&subject, "BlendOp Screen");
    assert_int_equal(ab_pipeline_route(subject.pipeline)->route, AB_ROUTE_REWRITE);
    const ab_counters *work = ab_context_get_counters(subject.context);
    assert_int_equal(work->copies + work->read_backs + work->barriers, 0);
    quad_close(&subject);
}

typedef ab_result apply_function(ab_context *context, const ab_state *state, ab_error *error);

/* Tries every operation that the inputs suit. One that is refused must leave the one before it in
 * force. `required` has a bit for each operation that may not be refused. */
static void check_own_draws(const way *way, quad_desc desc, apply_function *apply,
                            uint64_t required)
{
    quad_fixture subject;
    quad_open(&subject, way, desc);
    const GLuint program = shader_link(shader_quad_vertex(), subject.fragment.text);
    quad_prepare_program(program);
    shader_bind_quad();
    ab_state in_force = {0};
    const ab_op last =
        desc.inputs == INPUTS_PREMULTIPLIED ? AB_OP_HSL_LUMINOSITY : AB_OP_LOGICAL_OR_INVERTED;
    for (ab_op op = AB_OP_ADD; op <= last; op++) {
        const ab_state state = state_of(op);
        ab_error error;
        quad_restore(&subject);
        const ab_result result = apply(subject.context, &state, &error);
        if (result != AB_ERROR_NEEDS_PIPELINE || (required >> op & 1)) {
            assert_ok(result, &error);
            in_force = state;
        }
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        assert_no_gl_error();
        quad_expect(&subject, &in_force);
    }
    glUseProgram(0);
    glDeleteProgram(program);
    quad_close(&subject);
}

static uint64_t ops_between(ab_op first, ab_op last)
{
    return (UINT64_C(2) << last) - (UINT64_C(1) << first);
}

static void apply_needs_no_shader_edit_for_screen_and_its_kin(const way *way)
{
    const uint64_t required = ops_between(AB_OP_ADD, AB_OP_REV_SUB) | 1U << AB_OP_LOGICAL_CLEAR |
                              1U << AB_OP_LOGICAL_COPY | 1U << AB_OP_LOGICAL_NOOP |
                              1U << AB_OP_SCREEN | 1U << AB_OP_EXCLUSION;
    check_own_draws(way, (quad_desc){.inputs = INPUTS_PREMULTIPLIED}, ab_apply, required);
}

static void apply_for_white_does_every_logic_operation(const way *way)
{
    const uint64_t logic = ops_between(AB_OP_LOGICAL_CLEAR, AB_OP_LOGICAL_OR_INVERTED);
    quad_desc desc = {.inputs = INPUTS_WHITE, .disable = no_native_forms};
    check_own_draws(way, desc, ab_apply_for_white, logic);
    if (driver_is("es20 angle20")) {
        desc.target.formats[0] = FORMAT_RGB565;
        check_own_draws(way, desc, ab_apply_for_white, logic);
    }
}

const pixel_case rewrite_cases[] = {
    PIXEL_CASE(eight_operations_have_an_exact_equivalent, WAY_REWRITE, NULL),
    PIXEL_CASE(auto_prefers_an_equivalent_to_the_fallback, WAY_AUTO_BARE, NULL),
    PIXEL_CASE(apply_needs_no_shader_edit_for_screen_and_its_kin, WAY_AUTO, NULL),
    PIXEL_CASE(apply_for_white_does_every_logic_operation, WAY_AUTO, NULL),
    {0},
};
