#include "quad.h"

#include <stdlib.h>

ab_state state_from_text(const char *text)
{
    ab_state state;
    ab_error error;
    assert_ok(ab_state_parse(text, &state, &error), &error);
    return state;
}

ab_state state_on_every_target(ab_target_state target_state)
{
    ab_state state = {0};
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        state.targets[i] = target_state;
    }
    return state;
}

ab_target_state target_state_of(ab_op op, ab_factor src, ab_factor dst)
{
    return (ab_target_state){true, src, dst, src, dst, op, op, 0};
}

/* Outputs alternate between two textures and rotate their colours, so that no two neighbours are
 * alike. An integer output takes the low bits of a third texture. */
static void append_output(shader_text *shader, int slot, format_id format)
{
    static const char *const swizzles[] = {"rgba", "gbra", "brga"};
    const char *swizzle = swizzles[slot / 2 % 3];
    const int unused_bits = 32 - formats[format].stored.bits[0];
    if (format_is_integer(format)) {
        shader_append(shader, "    color%d = %s(TEXTURE(bits, uv).%s << %d) >> %d;\n", slot,
                      formats[format].stored.kind == REFERENCE_SINT ? "ivec4" : "uvec4", swizzle,
                      unused_bits, unused_bits);
    } else {
        shader_append(shader, "    color%d = %s.%s;\n", slot, slot % 2 ? "b" : "a", swizzle);
    }
}

static void write_fragment_shader(quad_fixture *self)
{
    const target_desc *targets = &self->target.desc;
    shader_outputs outputs = {.count = self->desc.second == SECOND_AS_OUTPUT_1 ? 2 : targets->count,
                              .second_at_index_1 = self->desc.second == SECOND_AT_INDEX_1};
    for (int i = 0; i < outputs.count; i++) {
        outputs.kinds[i] = formats[targets->formats[i]].stored.kind;
    }
    shader_text *shader = &self->fragment;
    const char *range = self->desc.inputs == INPUTS_OUT_OF_RANGE ? " * 3.0 - 1.0" : "";
    shader_begin_fragment(shader, &outputs);
    shader_append(shader,
                  "uniform sampler2D even, odd;\n%s"
                  "IN vec2 uv;\n"
                  "void main() {\n"
                  "    vec4 a = TEXTURE(even, uv)%s, b = TEXTURE(odd, uv)%s;\n",
                  driver_at_least(30, 30) ? "uniform usampler2D bits;\n" : "", range, range);
    for (int i = 0; i < outputs.count; i++) {
        append_output(shader, i, targets->formats[i]);
    }
    shader_append(shader, "%s}\n", outputs.second_at_index_1 ? "    second = b;\n" : "");
}

void quad_open(quad_fixture *self, const way *way, quad_desc desc)
{
    desc.target.width = desc.target.width ? desc.target.width : 32;
    *self = (quad_fixture){.way = way, .desc = desc, .target = target_create(desc.target)};
    self->context = way_create_context(way, desc.disable);
    quad_make_inputs(self);
    write_fragment_shader(self);
}

static void free_inputs(quad_fixture *self)
{
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        free(self->sources[i]);
        free(self->before[i]);
        self->sources[i] = self->before[i] = NULL;
    }
    glDeleteTextures(3, self->textures);
}

void quad_close(quad_fixture *self)
{
    if (self->drawn > 0) {
        way_expect_work(self->way, self->context, &self->target.desc);
    }
    assert_ok(ab_reset(self->context), NULL);
    ab_context_destroy(self->context);
    free_inputs(self);
    target_destroy(&self->target);
    assert_no_gl_error();
}

void quad_retarget(quad_fixture *self, target replacement)
{
    free_inputs(self);
    self->target = replacement;
    quad_make_inputs(self);
}

/* The number that target_write and target_read know the n-th image of a slot by. */
static int sample_of(const quad_fixture *self, int plane)
{
    return self->target.desc.samples > 0 ? plane : EVERY_SAMPLE;
}

static int plane_count(const quad_fixture *self)
{
    return self->target.desc.samples > 0 ? self->target.desc.samples : 1;
}

void quad_restore(quad_fixture *self)
{
    /* Only when the fixture has to draw: a reset could hide a fault in the state cache. */
    if (self->target.desc.renderbuffers || self->target.desc.samples > 0) {
        assert_ok(ab_reset(self->context), NULL);
    }
    for (int slot = 0; slot < self->target.desc.count; slot++) {
        for (int plane = 0; plane < plane_count(self); plane++) {
            target_write(&self->target, slot, sample_of(self, plane),
                         &self->before[slot][plane * self->pixel_count]);
        }
    }
}

void quad_prepare_program(GLuint program)
{
    static const char *const samplers[] = {"even", "odd", "bits"};
    glUseProgram(program);
    for (int unit = 0; unit < 3; unit++) {
        glUniform1i(glGetUniformLocation(program, samplers[unit]), unit);
    }
}

ab_result quad_set_state(quad_fixture *self, const ab_state *state, ab_error *error)
{
    if (self->pipeline != NULL) {
        return ab_pipeline_set_state(self->pipeline, state, error);
    }
    const ab_pipeline_desc desc = {.state = state,
                                   .vertex = shader_quad_vertex(),
                                   .fragment = self->fragment.text,
                                   .attributes = shader_attributes,
                                   .alpha_test = self->desc.alpha_test,
                                   .allow_approximation = self->desc.allow_approximation};
    const ab_result result = ab_pipeline_create(self->context, &desc, &self->pipeline, error);
    if (result == AB_OK) {
        /* Once only: the uniforms must reach the programs of all later states. */
        quad_prepare_program(ab_pipeline_program(self->pipeline));
    }
    return result;
}

void quad_draw(quad_fixture *self)
{
    ab_error error;
    ab_draw_desc draw = shader_quad_draw;
    draw.no_overlap = self->drawn % 4 != 0;
    shader_bind_quad();
    assert_ok(ab_bind(self->context, self->pipeline), NULL);
    assert_ok(ab_draw(self->context, &draw, &error), &error);
    self->drawn++;
}

void quad_expect(const quad_fixture *self, const ab_state *state)
{
    const bool fixed_function =
        self->pipeline == NULL || ab_pipeline_route(self->pipeline)->route <= AB_ROUTE_REWRITE;
    if (self->target.desc.samples > 0) {
        assert_ok(ab_reset(self->context), NULL);
    }
    for (int slot = 0; slot < self->target.desc.count; slot++) {
        for (int plane = 0; plane < plane_count(self); plane++) {
            (fixed_function ? target_expect_driver_blend : target_expect_blend)(
                &self->target, slot, sample_of(self, plane), state, self->sources[slot],
                self->sources[1], &self->before[slot][plane * self->pixel_count]);
        }
    }
}

void quad_expect_untouched(const quad_fixture *self)
{
    const ab_state masked = state_on_every_target((ab_target_state){.keep = AB_CHANNEL_RGBA});
    quad_expect(self, &masked);
}

bool quad_check(quad_fixture *self, const ab_state *state)
{
    ab_error error;
    quad_restore(self);
    const ab_result result = quad_set_state(self, state, &error);
    const bool refused = result == AB_ERROR_ROUTE_UNAVAILABLE ||
                         (result == AB_ERROR_MULTISAMPLE && self->target.desc.samples > 0);
    if (refused && !way_must_draw(self->way, state, &self->target.desc)) {
        quad_expect_untouched(self);
        return false;
    }
    if (result != AB_OK) {
        char text[AB_STATE_TEXT_SIZE] = "";
        (void)ab_state_print(state, text, sizeof(text), NULL);
        fail_with("%s on %s: %s: %s", text, formats[self->target.desc.formats[0]].name,
                  ab_result_name(result), error.message);
    }
    quad_draw(self);
    way_expect_route(self->way, self->context, self->pipeline, state, &self->target.desc);
    quad_expect(self, state);
    return true;
}

void quad_check_text(quad_fixture *self, const char *text)
{
    const ab_state state = state_from_text(text);
    (void)quad_check(self, &state);
}

void quad_check_list(quad_fixture *self, ab_target_state *list, int count, int draws)
{
    for (int i = count - 1; i > 0; i--) {
        const int other = reference_random_below(&case_random, i + 1);
        const ab_target_state swapped = list[other];
        list[other] = list[i];
        list[i] = swapped;
    }
    const int packed = self->target.desc.count;
    for (int first = 0; first < count && first / packed < draws; first += packed) {
        ab_state state = {0};
        for (int slot = 0; slot < AB_MAX_TARGETS; slot++) {
            state.targets[slot] = list[(first + slot % packed) % count];
        }
        (void)quad_check(self, &state);
    }
}
