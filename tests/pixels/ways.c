#include "ways.h"

#include <stdio.h>
#include <string.h>

const way ways[WAY_COUNT] = {
    {WAY_AUTO, "auto", AB_ROUTE_AUTO, NULL},
    {WAY_AUTO_BARE, "auto_bare", AB_ROUTE_AUTO,
     "indexed_blend,indexed_mask,logic_op,min_max,saturate_destination,dual_source,float_blend,"
     "advanced_blend,advanced_blend_coherent"},
    {WAY_NATIVE, "native", AB_ROUTE_NATIVE, NULL},
    {WAY_REWRITE, "rewrite", AB_ROUTE_REWRITE, NULL},
    {WAY_FETCH, "fetch", AB_ROUTE_FETCH, NULL},
    {WAY_FETCH_NONCOHERENT, "fetch_noncoherent", AB_ROUTE_FETCH,
     "framebuffer_fetch,framebuffer_fetch_arm"},
    {WAY_FETCH_ARM, "fetch_arm", AB_ROUTE_FETCH, "framebuffer_fetch,framebuffer_fetch_noncoherent"},
    {WAY_COPY_BARRIER, "copy_barrier", AB_ROUTE_COPY, NULL},
    {WAY_COPY, "copy", AB_ROUTE_COPY, "texture_barrier"},
    {WAY_CPU, "cpu", AB_ROUTE_CPU, NULL},
};

bool way_is_available(const way *self)
{
    switch (self->id) {
    case WAY_AUTO_BARE:
        return driver_is("gl45 gl33 es32 webgl2");
    case WAY_FETCH:
        return driver_has("GL_EXT_shader_framebuffer_fetch");
    case WAY_FETCH_NONCOHERENT:
        return driver_has("GL_EXT_shader_framebuffer_fetch_non_coherent");
    case WAY_FETCH_ARM:
        return driver_has("GL_ARM_shader_framebuffer_fetch");
    case WAY_COPY_BARRIER:
        /* ES before 3.2 cannot tell a 2D texture from an array, which it must to sample one. */
        return driver_has("GL_ARB_texture_barrier GL_NV_texture_barrier") &&
               driver_at_least(21, 32);
    default:
        return true;
    }
}

ab_context *way_create_context(const way *self, const char *disable)
{
    char both[512];
    (void)snprintf(both, sizeof(both), "%s%s%s", self->disable ? self->disable : "",
                   self->disable && disable ? "," : "", disable ? disable : "");
    return driver_create_context(
        (ab_context_desc){.route = self->route, .disable = both[0] ? both : NULL});
}

/* What the driver's fixed functions cover */

static bool has_indexed_blending(void)
{
    return driver_at_least(40, 32) ||
           driver_has("GL_ARB_draw_buffers_blend GL_OES_draw_buffers_indexed");
}

bool driver_has_dual_source(void)
{
    return driver_at_least(33, 0) ||
           (driver_at_least(0, 30) && driver_has("GL_EXT_blend_func_extended"));
}

/* ANGLE lists OES_copy_image, but will not copy a multisampled texture with it. */
static bool can_copy_samples(void)
{
    return driver_at_least(32, 32);
}

static bool has_equation(ab_op op, ab_factor src, ab_factor dst, bool min_max_factors, int count)
{
    if (op == AB_OP_MIN || op == AB_OP_MAX) {
        return !min_max_factors && (driver_at_least(21, 30) || driver_has("GL_EXT_blend_minmax"));
    }
    if (src >= AB_FACTOR_SRC1_COLOR || dst >= AB_FACTOR_SRC1_COLOR) {
        return op <= AB_OP_MAX && count == 1 && driver_has_dual_source();
    }
    return op <= AB_OP_MAX && (dst != AB_FACTOR_SRC_ALPHA_SATURATE || driver_at_least(33, 30));
}

static bool has_target_state(const ab_state *state, int slot, const target_desc *targets)
{
    const ab_target_state *it = &state->targets[slot];
    const reference_format *stored = &formats[targets->formats[slot]].stored;
    if (!it->blend) {
        return true;
    }
    if (it->op >= AB_UNITY_OP_COUNT || state->source_alpha || state->target_alpha ||
        state->compose || state->overlap) {
        return false; /* modes.c lists those that factors must do */
    }
    if (reference_is_logic(it->op)) {
        return !driver.es && it->op == it->op_alpha;
    }
    if (driver.es && stored->bits[0] == 32 && !driver_has("GL_EXT_float_blend")) {
        return false;
    }
    if (reference_is_advanced(it->op)) {
        return targets->count == 1 && driver_has("GL_KHR_blend_equation_advanced_coherent");
    }
    return has_equation(it->op, it->src, it->dst, state->min_max_factors, targets->count) &&
           has_equation(it->op_alpha, it->src_alpha, it->dst_alpha, state->min_max_factors,
                        targets->count);
}

static bool is_logic(const ab_target_state *it)
{
    return it->blend && reference_is_logic(it->op);
}

static bool can_coexist(const ab_target_state *a, const ab_target_state *b)
{
    if (a->keep != b->keep && !driver_at_least(30, 0) && !has_indexed_blending()) {
        return false;
    }
    if (is_logic(a) || is_logic(b)) {
        return is_logic(a) && is_logic(b) && a->op == b->op;
    }
    return has_indexed_blending() ||
           (a->blend == b->blend && a->src == b->src && a->dst == b->dst && a->op == b->op &&
            a->src_alpha == b->src_alpha && a->dst_alpha == b->dst_alpha &&
            a->op_alpha == b->op_alpha);
}

/* WebGL takes the constant's colour or its alpha, among all the colour factors of a draw. */
static bool mixes_constants(const ab_state *state, int count)
{
    bool color = false;
    bool alpha = false;
    for (int i = 0; i < count * 2; i++) {
        const ab_target_state *it = &state->targets[i / 2];
        const ab_factor factor = !it->blend ? AB_FACTOR_ONE : i % 2 ? it->dst : it->src;
        color |= factor == AB_FACTOR_CONSTANT_COLOR || factor == AB_FACTOR_ONE_MINUS_CONSTANT_COLOR;
        alpha |= factor == AB_FACTOR_CONSTANT_ALPHA || factor == AB_FACTOR_ONE_MINUS_CONSTANT_ALPHA;
    }
    return color && alpha;
}

bool driver_can_blend(const ab_state *state, const target_desc *targets)
{
    if (driver.webgl && mixes_constants(state, targets->count)) {
        return false;
    }
    for (int i = 0; i < targets->count; i++) {
        if (!has_target_state(state, i, targets) ||
            !can_coexist(&state->targets[0], &state->targets[i])) {
            return false;
        }
    }
    return true;
}

/* Where a driver is measured to blend wrongly, the library may go round it. */
static bool is_faulty(const ab_target_state *it, format_id format)
{
    const reference_format *stored = &formats[format].stored;
    const bool mesa = driver.mesa != 0;
    if (reference_is_advanced(it->op)) {
        return it->op >= AB_OP_HSL_COLOR || stored->kind == REFERENCE_FLOAT ||
               (mesa && (stored->kind == REFERENCE_SRGB || stored->bits[3] == 0));
    }
    if (it->src >= AB_FACTOR_SRC1_COLOR && driver_is("softpipe")) {
        return true;
    }
    if (reference_is_logic(it->op) && driver_is("softpipe")) {
        return stored->bits[0] != 8 || stored->kind != REFERENCE_UNORM;
    }
    if (reference_is_logic(it->op)) {
        return stored->bits[0] % 8 != 0;
    }
    const bool subtracts = it->op == AB_OP_SUB || it->op == AB_OP_REV_SUB ||
                           it->src == AB_FACTOR_ONE_MINUS_DST_COLOR ||
                           it->dst == AB_FACTOR_ONE_MINUS_DST_COLOR;
    return mesa && stored->kind == REFERENCE_SRGB && subtracts;
}

static bool must_be_native(const ab_state *state, const target_desc *targets)
{
    for (int i = 0; i < targets->count; i++) {
        const ab_target_state *each = &state->targets[i];
        const bool mesa_samples =
            driver.mesa > 0 && targets->samples > 0 && each->op >= AB_OP_MULTIPLY;
        if (each->blend && (mesa_samples || is_faulty(each, targets->formats[i]))) {
            return false;
        }
    }
    return driver_can_blend(state, targets);
}

/* What each way has to do */

int way_target_count(const way *self)
{
    const bool single = self->id == WAY_FETCH_ARM || self->id == WAY_REWRITE ||
                        (self->id == WAY_NATIVE && !has_indexed_blending());
    return single ? 1 : driver.max_targets;
}

/* The cpu route reads such colours back as floats or shorts, which GL 2.1 and ES 2.0 may not have.
 */
static bool is_deep(const target_desc *targets)
{
    bool deep = false;
    for (int i = 0; i < targets->count; i++) {
        deep |= formats[targets->formats[i]].stored.bits[0] > 8;
    }
    return deep;
}

bool way_must_draw(const way *self, const ab_state *state, const target_desc *targets)
{
    switch (self->id) {
    case WAY_NATIVE:
        return must_be_native(state, targets);
    case WAY_FETCH_ARM:
        return targets->count == 1 && formats[targets->formats[0]].stored.kind == REFERENCE_UNORM;
    case WAY_FETCH:
    case WAY_FETCH_NONCOHERENT:
    case WAY_REWRITE:
        return true;
    case WAY_CPU:
        return targets->samples == 0 && (driver_at_least(30, 30) || !is_deep(targets));
    default:
        return targets->samples == 0 || can_copy_samples() ||
               (self->id == WAY_AUTO && must_be_native(state, targets)) ||
               (self->route == AB_ROUTE_AUTO && driver_has("GL_EXT_shader_framebuffer_fetch"));
    }
}

/* Every format has red. A state that writes nothing need not read the framebuffer. */
static bool writes_red(const ab_state *state, const target_desc *targets)
{
    bool writes = false;
    for (int i = 0; i < targets->count; i++) {
        writes |= !(state->targets[i].keep & AB_CHANNEL_R);
    }
    return writes;
}

static void expect_fetch_form(const way *self, const char *source)
{
    assert_int_equal(strstr(source, "gl_LastFragColorARM") != NULL, self->id == WAY_FETCH_ARM);
    assert_int_equal(strstr(source, "noncoherent") != NULL, self->id == WAY_FETCH_NONCOHERENT);
}

void way_expect_route(const way *self, const ab_context *context, const ab_pipeline *pipeline,
                      const ab_state *state, const target_desc *targets)
{
    const ab_route fallback =
        driver_has("GL_EXT_shader_framebuffer_fetch") ? AB_ROUTE_FETCH : AB_ROUTE_COPY;
    const ab_route_info *taken = ab_pipeline_route(pipeline);
    ab_route wanted = self->route;
    if (self->id == WAY_AUTO && must_be_native(state, targets)) {
        wanted = AB_ROUTE_NATIVE;
    } else if (wanted == AB_ROUTE_AUTO) {
        /* A state may simplify to one that the driver has. */
        assert_int_equal(ab_context_get_info(context)->fallback, fallback);
        wanted = taken->route <= AB_ROUTE_REWRITE && taken->route != AB_ROUTE_AUTO ? taken->route
                                                                                   : fallback;
    }
    if (taken->route != wanted || taken->approximate) {
        char text[AB_STATE_TEXT_SIZE] = "";
        (void)ab_state_print(state, text, sizeof(text), NULL);
        fail_with("%s on %s took the route %s%s, not %s: %s", text,
                  formats[targets->formats[0]].name, ab_route_name(taken->route),
                  taken->approximate ? " (approximate)" : "", ab_route_name(wanted), taken->reason);
    }
    if (self->route == AB_ROUTE_FETCH && writes_red(state, targets)) {
        expect_fetch_form(self, ab_pipeline_fragment_source(pipeline));
    }
}

void way_expect_work(const way *self, const ab_context *context, const target_desc *targets)
{
    const ab_counters *work = ab_context_get_counters(context);
    assert_true(work->gl_draws > 0);
    if (self->id == WAY_NATIVE && work->barriers > 0) {
        assert_false(driver_has("GL_KHR_blend_equation_advanced_coherent"));
        assert_int_equal(work->copies, 0);
    } else if (self->id & (WAY_NATIVE | WAY_REWRITE | WAY_FETCH | WAY_FETCH_ARM)) {
        assert_int_equal(work->copies + work->read_backs, 0);
    } else if (self->id == WAY_FETCH_NONCOHERENT) {
        assert_true(work->barriers > 0);
    } else if (self->id == WAY_COPY_BARRIER) {
        const bool can_sample_itself =
            !targets->renderbuffers && targets->samples == 0 && !driver_is("compat");
        assert_true(work->barriers + (can_sample_itself ? 0 : work->copies) > 0);
    } else if (self->id == WAY_COPY) {
        assert_true(work->copies > 0 && work->barriers == 0);
    } else if (self->id == WAY_CPU) {
        assert_true(work->read_backs > 0);
    }
}
