/* Every format, and targets that differ within a draw or between draws. */
#include "quad.h"

/* Random states that have a meaning on each slot's format. */
static ab_state random_state_for(const target_desc *targets, unsigned features)
{
    ab_state state = {0};
    for (int slot = 0; slot < targets->count; slot++) {
        const reference_format *stored = &formats[targets->formats[slot]].stored;
        const unsigned only = format_is_integer(targets->formats[slot]) ? REFERENCE_ONLY_LOGIC : 0;
        do {
            state.targets[slot] = reference_random_target(&case_random, features | only);
        } while (!reference_has_meaning(&state.targets[slot], stored));
    }
    for (int i = 0; i < 4; i++) {
        state.constant[i] = (float)reference_random_below(&case_random, 257) / 256;
    }
    return state;
}

typedef void format_check(const way *way, const target_desc *targets);

/* Checks each available format of some kinds (bits by reference_kind). The ways that are not a
 * route's first form take a third of them, as do the lowered profiles. */
static void for_each_format(const way *way, unsigned kinds, format_check *check)
{
    const bool all = case_is_exhaustive(way) || case_rounds(1) > 1;
    int turn = reference_random_below(&case_random, 3);
    for (format_id format = FORMAT_RGBA8 + 1; format < FORMAT_COUNT; format++) {
        if (format_is_available(format) && (kinds & 1U << formats[format].stored.kind) &&
            (all || turn++ % 3 == 0)) {
            check(way, &(target_desc){.count = 1, .formats = {format}});
        }
    }
}

static void check_arithmetic(const way *way, const target_desc *targets)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = *targets, .inputs = INPUTS_OUT_OF_RANGE});
    quad_check_text(&subject, "Blend SrcAlpha DstAlpha, OneMinusDstAlpha SrcAlpha");
    const ab_state state = random_state_for(targets, REFERENCE_SEPARATE_ALPHA | REFERENCE_MASKS);
    (void)quad_check(&subject, &state);
    quad_close(&subject);
}

static void every_format_blends_within_one_step(const way *way)
{
    for_each_format(way, 1U << REFERENCE_UNORM | 1U << REFERENCE_SRGB | 1U << REFERENCE_FLOAT,
                    check_arithmetic);
}

static void check_logic(const way *way, const target_desc *targets)
{
    const bool between = driver_at_least(30, 30) && !format_is_integer(targets->formats[0]);
    quad_fixture subject;
    quad_open(&subject, way,
              (quad_desc){.target = *targets, .inputs = between ? INPUTS_BETWEEN_STEPS : 0});
    quad_check_text(&subject, "BlendOp LogicalEquiv");
    const ab_state state = random_state_for(targets, REFERENCE_ONLY_LOGIC | REFERENCE_MASKS);
    (void)quad_check(&subject, &state);
    quad_close(&subject);
}

static void logic_works_on_the_real_bits_of_every_format(const way *way)
{
    for_each_format(way, 1U << REFERENCE_UNORM | 1U << REFERENCE_UINT | 1U << REFERENCE_SINT,
                    check_logic);
}

static void check_advanced(const way *way, const target_desc *targets)
{
    const ab_op op = AB_OP_MULTIPLY + reference_random_below(&case_random, 15);
    const ab_state state = state_on_every_target(target_state_of(op, AB_FACTOR_ONE, AB_FACTOR_ONE));
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = *targets, .inputs = INPUTS_PREMULTIPLIED});
    (void)quad_check(&subject, &state);
    quad_close(&subject);
}

static void every_format_takes_advanced_equations(const way *way)
{
    for_each_format(way, 1U << REFERENCE_UNORM | 1U << REFERENCE_SRGB | 1U << REFERENCE_FLOAT,
                    check_advanced);
}

static void a_state_with_no_meaning_on_a_format_is_refused(const way *way)
{
    static const struct {
        format_id format;
        const char *text;
    } refusals[] = {
        {FORMAT_SRGB8_ALPHA8, "BlendOp LogicalXor"},
        {FORMAT_RGBA16F, "BlendOp LogicalAnd"},
        {FORMAT_RGBA32F, "Blend One One; BlendOp Add, LogicalOr"},
        {FORMAT_RGBA8UI, "Blend One One"},
        {FORMAT_RGBA8I, "BlendOp Multiply"},
    };
    for (size_t i = 0; i < sizeof(refusals) / sizeof(refusals[0]); i++) {
        const ab_state state = state_from_text(refusals[i].text);
        ab_error error;
        quad_fixture subject;
        quad_open(&subject, way, (quad_desc){.target = {.formats = {refusals[i].format}}});
        assert_result(quad_set_state(&subject, &state, &error), AB_ERROR_FORMAT, &error);
        assert_null(subject.pipeline);
        quad_close(&subject);
    }
}

static void check_mixed(const way *way, const format_id *choices, int count, bool renderbuffers)
{
    target_desc targets = {.renderbuffers = renderbuffers};
    for (int i = 0; i < count && targets.count < way_target_count(way); i++) {
        if (format_is_available(choices[i])) {
            targets.formats[targets.count++] = choices[i];
        }
    }
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = targets});
    for (int i = 0; i < case_rounds(1); i++) {
        const ab_state state = random_state_for(&targets, REFERENCE_SEPARATE_ALPHA |
                                                              REFERENCE_MASKS | REFERENCE_LOGIC);
        (void)quad_check(&subject, &state);
    }
    quad_close(&subject);
}

static void one_framebuffer_mixes_formats(const way *way)
{
    static const format_id mixed[] = {FORMAT_RGBA16F,  FORMAT_RGB565, FORMAT_SRGB8_ALPHA8,
                                      FORMAT_RGBA32UI, FORMAT_RGBA4,  FORMAT_RGB10_A2,
                                      FORMAT_R8,       FORMAT_RGBA8I};
    check_mixed(way, mixed, 8, false);
}

static void renderbuffers_blend_as_textures_do(const way *way)
{
    static const format_id mixed[] = {FORMAT_RGBA8, FORMAT_RGB565, FORMAT_RGBA8UI};
    if (driver_is("webgl1")) {
        check_mixed(way, mixed + 1, 1, true);
    } else {
        check_mixed(way, mixed, driver_is("angle20") ? 1 : 3, true);
    }
}

/* Slot 1 draws nowhere. On desktop GL the other two also trade attachments, which ES forbids. */
static void states_go_by_draw_buffer_slot_not_by_attachment(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = {.count = 3}});
    GLenum buffers[3] = {GL_COLOR_ATTACHMENT0, GL_NONE, GL_COLOR_ATTACHMENT2};
    for (int slot = 0; slot < 3 && !driver.es; slot += 2) {
        buffers[slot] = GL_COLOR_ATTACHMENT2 - (GLenum)slot;
        glFramebufferTexture2D(GL_FRAMEBUFFER, buffers[slot], GL_TEXTURE_2D,
                               subject.target.colors[slot], 0);
    }
    glDrawBuffers(3, buffers);
    ab_state state =
        state_from_text("Blend 0 DstAlpha One; Blend 1 One One; Blend 2 Zero SrcColor");
    ab_error error;
    quad_restore(&subject);
    assert_ok(quad_set_state(&subject, &state, &error), &error);
    quad_draw(&subject);
    way_expect_route(way, subject.context, subject.pipeline, &state, &subject.target.desc);
    state.targets[1].keep = AB_CHANNEL_RGBA;
    quad_expect(&subject, &state);
    quad_close(&subject);
}

static void resize_in_place(target *self, int width, int height)
{
    glActiveTexture(GL_TEXTURE7);
    glBindTexture(GL_TEXTURE_2D, self->colors[0]);
    glTexImage2D(GL_TEXTURE_2D, 0, driver_at_least(21, 30) ? GL_RGBA8 : GL_RGBA, width, height, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    self->desc.width = width;
    self->desc.height = height;
}

static void a_target_is_resized_between_draws_without_notice(const way *way)
{
    static const int sizes[][2] = {{131, 17}, {5, 150}, {1, 1}, {64, 64}};
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    quad_check_text(&subject, "Blend SrcAlpha OneMinusSrcAlpha");
    for (size_t i = 0; i < sizeof(sizes) / sizeof(sizes[0]); i++) {
        resize_in_place(&subject.target, sizes[i][0], sizes[i][1]);
        quad_retarget(&subject, subject.target);
        quad_check_text(&subject, "Blend SrcAlpha OneMinusSrcAlpha");
    }
    quad_close(&subject);
}

/* The state is set once: it is the draw that has to adapt. A new kind of target is announced. */
static void a_pipeline_adapts_to_swapped_targets(const way *way)
{
    static const target_desc swaps[] = {{.width = 70, .height = 9},
                                        {.renderbuffers = true},
                                        {.formats = {FORMAT_RGB5_A1}},
                                        {.formats = {FORMAT_RGB8}, .height = 40},
                                        {.depth_stencil = true}};
    const ab_state state = state_from_text("BlendOp LogicalXor");
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    assert_true(quad_check(&subject, &state));
    for (size_t i = 0; i < sizeof(swaps) / sizeof(swaps[0]); i++) {
        if (swaps[i].formats[0] != subject.target.desc.formats[0]) {
            ab_context_invalidate(subject.context, AB_STALE_TARGETS);
        }
        target_destroy(&subject.target);
        quad_retarget(&subject, target_create(swaps[i]));
        quad_restore(&subject);
        quad_draw(&subject);
        way_expect_route(way, subject.context, subject.pipeline, &state, &subject.target.desc);
        quad_expect(&subject, &state);
    }
    quad_close(&subject);
}

static bool has_every_kind(const way *way)
{
    (void)way;
    return format_is_available(FORMAT_RGBA32F);
}

static bool can_mix_formats(const way *way)
{
    return case_has_several_targets(way) && driver_at_least(21, 30);
}

const pixel_case format_cases[] = {
    PIXEL_CASE(every_format_blends_within_one_step, WAYS_ALL, NULL),
    PIXEL_CASE(logic_works_on_the_real_bits_of_every_format, WAYS_ALL, NULL),
    PIXEL_CASE(every_format_takes_advanced_equations, WAYS_ALL, NULL),
    PIXEL_CASE(a_state_with_no_meaning_on_a_format_is_refused, WAY_AUTO | WAY_CPU, has_every_kind),
    PIXEL_CASE(one_framebuffer_mixes_formats, WAYS_ALL & ~WAY_NATIVE, can_mix_formats),
    PIXEL_CASE(renderbuffers_blend_as_textures_do, WAYS_ALL & ~WAY_NATIVE, NULL),
    PIXEL_CASE(states_go_by_draw_buffer_slot_not_by_attachment, WAYS_ALL, case_has_several_targets),
    PIXEL_CASE(a_target_is_resized_between_draws_without_notice, WAYS_ALL, NULL),
    PIXEL_CASE(a_pipeline_adapts_to_swapped_targets, WAYS_ALL & ~WAY_NATIVE, NULL),
    {0},
};
