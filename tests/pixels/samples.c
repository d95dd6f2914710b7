/* Multisampled targets and AlphaToMask. */
#include "quad.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAMPLES = 4
};

/* The blended alpha is the opposite of the shader's, so taking coverage from it would show. */
static const char *const alpha_to_mask =
    "AlphaToMask On; Blend One OneMinusSrcColor, Zero OneMinusSrcAlpha";

static void each_sample_blends_with_its_own_destination(const way *way)
{
    const target_desc targets = {.samples = SAMPLES, .count = way_target_count(way) > 1 ? 2 : 1};
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = targets, .inputs = INPUTS_PREMULTIPLIED});
    quad_check_text(&subject, "Blend DstColor OneMinusSrcAlpha; BlendOp 1 Max; ColorMask RGA 0");
    quad_check_text(&subject, "BlendOp 0 LogicalXor; BlendOp 1 Overlay");
    quad_close(&subject);

    /* On one target, a driver may have the equation itself. */
    quad_open(&subject, way,
              (quad_desc){.target = {.samples = SAMPLES}, .inputs = INPUTS_PREMULTIPLIED});
    quad_check_text(&subject, "BlendOp Overlay");
    quad_close(&subject);
}

static void samples_of_other_formats_do_too(const way *way)
{
    static const format_id choices[] = {FORMAT_SRGB8_ALPHA8, FORMAT_RGBA16F, FORMAT_RGB10_A2};
    const int start = reference_random_below(&case_random, 3);
    for (int i = 0; i < case_rounds(1); i++) {
        const target_desc targets = {.samples = SAMPLES, .formats = {choices[(start + i) % 3]}};
        quad_fixture subject;
        quad_open(&subject, way, (quad_desc){.target = targets});
        quad_check_text(&subject, "Blend DstColor OneMinusSrcAlpha");
        quad_close(&subject);
    }
}

static void alpha_to_mask_does_nothing_at_one_sample(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    quad_check_text(&subject, alpha_to_mask);
    assert_int_equal(subject.drawn, 1);
    quad_close(&subject);
}

static bool is_within(const pixel *a, const pixel *b, double steps)
{
    bool within = true;
    for (int i = 0; i < 4; i++) {
        within &= fabs(a->channels[i] - b->channels[i]) <= steps;
    }
    return within;
}

/* Which samples alpha covers is the driver's choice. Each is blended or left, none at alpha 0, all
 * at alpha 1, and otherwise as many as alpha says, give or take one for dithering. */
static void expect_coverage(const quad_fixture *subject, const ab_state *state, const pixel *after,
                            int at)
{
    const double *source = subject->sources[0][at].channels;
    int surely_blended = 0;
    int maybe_blended = 0;
    for (int i = at; i < SAMPLES * subject->pixel_count; i += subject->pixel_count) {
        pixel blended = subject->before[0][i];
        reference_blend(state, 0, &formats[FORMAT_RGBA8].stored, source, NULL, blended.channels);
        const bool left = is_within(&after[i], &subject->before[0][i], 0);
        assert_true(left || is_within(&after[i], &blended, 1));
        surely_blended += !left;
        maybe_blended += is_within(&after[i], &blended, 1);
    }
    const double slack = source[3] == 0 || source[3] == 1 ? 0 : 1;
    if (surely_blended > source[3] * SAMPLES + slack ||
        maybe_blended < source[3] * SAMPLES - slack) {
        fail_with("alpha %g covers %d to %d samples", source[3], surely_blended, maybe_blended);
    }
}

static void alpha_to_mask_takes_the_alpha_from_before_blending(const way *way)
{
    const ab_state state = state_from_text(alpha_to_mask);
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target = {.samples = SAMPLES}});
    quad_restore(&subject);
    const ab_result result = quad_set_state(&subject, &state, &error);
    if (result != AB_ERROR_MULTISAMPLE || way_must_draw(way, &state, &subject.target.desc)) {
        assert_ok(result, &error);
        quad_draw(&subject);
        way_expect_route(way, subject.context, subject.pipeline, &state, &subject.target.desc);
        assert_ok(ab_reset(subject.context), NULL);
        pixel *after = format_new_image(FORMAT_RGBA8, SAMPLES * subject.pixel_count, NULL);
        for (int sample = 0; sample < SAMPLES; sample++) {
            target_read(&subject.target, 0, sample, &after[sample * subject.pixel_count]);
        }
        for (int at = 0; at < subject.pixel_count; at++) {
            expect_coverage(&subject, &state, after, at);
        }
        free(after);
    }
    quad_close(&subject);
}

static void without_sample_access_only_an_opt_in_draws(const way *way)
{
    const ab_state state = state_from_text("BlendOp Overlay");
    quad_desc desc = {.target = {.samples = SAMPLES, .renderbuffers = true},
                      .inputs = INPUTS_PREMULTIPLIED,
                      .disable = "advanced_blend,advanced_blend_coherent,sample_access,"
                                 "framebuffer_fetch,framebuffer_fetch_noncoherent,"
                                 "framebuffer_fetch_arm"};
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, desc);
    assert_result(quad_set_state(&subject, &state, &error), AB_ERROR_MULTISAMPLE, &error);
    assert_non_null(strstr(error.message, "approximation"));

    /* Where a pixel's samples are all alike, the approximation is exact. */
    subject.desc.allow_approximation = true;
    target_write(&subject.target, 0, EVERY_SAMPLE, subject.before[0]);
    assert_ok(quad_set_state(&subject, &state, &error), &error);
    quad_draw(&subject);
    const ab_route_info *taken = ab_pipeline_route(subject.pipeline);
    assert_true(taken->approximate);
    assert_int_equal(taken->route, AB_ROUTE_COPY);
    target_expect_blend(&subject.target, 0, EVERY_SAMPLE, &state, subject.sources[0], NULL,
                        subject.before[0]);
    quad_close(&subject);
}

static bool has_multisampling(const way *way)
{
    (void)way;
    return driver.max_samples >= SAMPLES;
}

static bool has_multisampled_textures(const way *way)
{
    return has_multisampling(way) && driver_at_least(32, 31);
}

const pixel_case sample_cases[] = {
    PIXEL_CASE(each_sample_blends_with_its_own_destination, WAYS_ALL, has_multisampled_textures),
    PIXEL_CASE(samples_of_other_formats_do_too, WAYS_ALL, has_multisampled_textures),
    PIXEL_CASE(alpha_to_mask_does_nothing_at_one_sample, WAYS_ALL, NULL),
    PIXEL_CASE(alpha_to_mask_takes_the_alpha_from_before_blending, WAYS_ALL,
               has_multisampled_textures),
    PIXEL_CASE(without_sample_access_only_an_opt_in_draws, WAY_AUTO | WAY_COPY, has_multisampling),
    {0},
};
