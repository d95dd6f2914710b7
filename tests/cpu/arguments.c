/* What ab_blend_image accepts and refuses. */
#include <anyblend/image.h>

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum {
    SOURCE_BYTE = 0x11,
    DESTINATION_BYTE = 0x22
};

/* A valid additive blend of 4 by 4 pixels, for each test to spoil. */
typedef struct call {
    ab_state state;
    ab_image source;
    ab_image destination;
    ab_image_options options;
} call;

static uint8_t source_bytes[256];
static uint8_t destination_bytes[256];

static call valid_call(void)
{
    memset(source_bytes, SOURCE_BYTE, sizeof source_bytes);
    memset(destination_bytes, DESTINATION_BYTE, sizeof destination_bytes);
    call made = {.source = {.pixels = source_bytes, .width = 4, .height = 4},
                 .destination = {.pixels = destination_bytes, .width = 4, .height = 4}};
    assert_int_equal(ab_state_preset(AB_PRESET_ADDITIVE, &made.state, NULL), AB_OK);
    return made;
}

static ab_result run(const call *made, ab_error *error)
{
    return ab_blend_image_with(&made->state, &made->source, &made->destination, &made->options,
                               error);
}

static void expect_untouched(void)
{
    for (size_t i = 0; i < sizeof destination_bytes; i++) {
        assert_int_equal(destination_bytes[i], DESTINATION_BYTE);
    }
}

static void expect_refusal(const call *made, ab_result result, const char *phrase)
{
    ab_error error;
    assert_int_equal(run(made, NULL), result);
    assert_int_equal(run(made, &error), result);
    assert_int_equal(error.result, result);
    if (strstr(error.message, phrase) == NULL) {
        fail_msg("\"%s\" lacks \"%s\"", error.message, phrase);
    }
    expect_untouched();
}

/* Makes `change` to a valid call named `made`. */
#define REFUSED(change, result, phrase)                                                            \
    do {                                                                                           \
        call made = valid_call();                                                                  \
        change;                                                                                    \
        expect_refusal(&made, result, phrase);                                                     \
    } while (0)
#define BAD_ARGUMENT(change, phrase) REFUSED(change, AB_ERROR_ARGUMENT, phrase)

static void a_stride_of_zero_means_packed_rows(void **unused)
{
    (void)unused;
    const call made = valid_call();
    ab_error error = {.result = AB_ERROR_LIMIT, .message = "stale"};
    assert_int_equal(ab_blend_image(&made.state, &made.source, &made.destination, &error), AB_OK);
    assert_int_equal(error.result, AB_OK);
    assert_string_equal(error.message, "");
    for (size_t i = 0; i < sizeof destination_bytes; i++) {
        assert_int_equal(destination_bytes[i], DESTINATION_BYTE + (i < 64 ? SOURCE_BYTE : 0));
    }
}

static void the_options_choose_the_target(void **unused)
{
    (void)unused;
    call made = valid_call();
    made.state.targets[7].op = AB_OP_REV_SUB;
    made.options.target = 7;
    assert_int_equal(run(&made, NULL), AB_OK);
    assert_int_equal(destination_bytes[0], DESTINATION_BYTE - SOURCE_BYTE);
}

static void an_empty_image_needs_no_pixels(void **unused)
{
    (void)unused;
    call made = valid_call();
    made.source = made.destination = (ab_image){.width = 0, .height = INT32_MAX, .stride = 64};
    assert_int_equal(run(&made, NULL), AB_OK);
    made.source = made.destination = (ab_image){.width = INT32_MAX, .height = 0};
    assert_int_equal(run(&made, NULL), AB_OK);
}

static void null_is_refused(void **unused)
{
    (void)unused;
    const call good = valid_call();
    assert_int_equal(ab_blend_image(NULL, &good.source, &good.destination, NULL),
                     AB_ERROR_ARGUMENT);
    assert_int_equal(ab_blend_image(&good.state, NULL, &good.destination, NULL), AB_ERROR_ARGUMENT);
    assert_int_equal(ab_blend_image(&good.state, &good.source, NULL, NULL), AB_ERROR_ARGUMENT);
    expect_untouched();
    BAD_ARGUMENT(made.source.pixels = NULL, "source's pixels are NULL");
    BAD_ARGUMENT(made.destination.pixels = NULL, "destination's pixels are NULL");
}

static void enums_out_of_range_are_refused(void **unused)
{
    (void)unused;
    BAD_ARGUMENT(made.source.format = AB_FORMAT_RGBA32F + 1, "not an ab_format");
    BAD_ARGUMENT(made.destination.format = (ab_format)-1, "not an ab_format");
    BAD_ARGUMENT(made.options.tier = AB_CPU_NEON + 1, "not an ab_cpu_tier");
    BAD_ARGUMENT(made.options.target = AB_MAX_TARGETS, "no target 8");
    BAD_ARGUMENT(made.state.targets[0].dst = (ab_factor)-1, "not an ab_factor");
    BAD_ARGUMENT(made.state.targets[0].op = (ab_op)99, "not an ab_op");
}

static void reserved_members_must_be_zero(void **unused)
{
    (void)unused;
    for (int i = 0; i < 3; i++) {
        BAD_ARGUMENT(made.source.reserved[i] = 1, "ab_image.reserved");
    }
    BAD_ARGUMENT(made.destination.reserved[0] = 1, "ab_image.reserved");
    BAD_ARGUMENT(made.options.reserved[3] = 1, "ab_image_options.reserved");
    BAD_ARGUMENT(made.state.reserved[2] = 1, "ab_state.reserved");
}

static void impossible_sizes_are_refused(void **unused)
{
    (void)unused;
    BAD_ARGUMENT(made.source.width = made.destination.width = -4, "negative");
    BAD_ARGUMENT(made.source.height = made.destination.height = INT32_MIN, "negative");
    BAD_ARGUMENT(made.source.width = 3, "source is 3 by 4 and the destination is 4 by 4");
    BAD_ARGUMENT(made.source.height = 0, "source is 4 by 0");
    BAD_ARGUMENT(made.destination.width = made.destination.height = INT32_MAX, "does not fit");
}

static void short_and_overflowing_strides_are_refused(void **unused)
{
    (void)unused;
    BAD_ARGUMENT(made.source.stride = 15, "a stride counts bytes");
    BAD_ARGUMENT(made.destination.stride = -4, "a stride counts bytes");
    BAD_ARGUMENT(made.source.stride = PTRDIFF_MAX, "does not fit");
    BAD_ARGUMENT(made.source.stride = PTRDIFF_MIN, "does not fit");
    BAD_ARGUMENT(made.destination.stride = PTRDIFF_MAX / 3, "does not fit");
    BAD_ARGUMENT(made.source.stride = -(ptrdiff_t)((uintptr_t)source_bytes / 2), "does not fit");
    BAD_ARGUMENT(made.source.pixels = (void *)(UINTPTR_MAX - 32), "does not fit");
}

static void mark_bytes(const ab_image *image, bool marks[256])
{
    for (int i = 0; i < image->height * image->width * 4; i++) {
        const ptrdiff_t row = i / (image->width * 4) * image->stride;
        marks[(uint8_t *)image->pixels - destination_bytes + row + i % (image->width * 4)] = true;
    }
}

/* Every placing of two small images in one block, against a count of the bytes in both. */
static void images_are_refused_exactly_when_they_share_some_bytes(void **unused)
{
    (void)unused;
    static const ptrdiff_t strides[] = {8, 9, 16, 20, 27, -8, -16, -21};
    for (int i = 0; i < 8 * 8 * 128; i++) {
        call made = valid_call();
        made.destination = (ab_image){destination_bytes + 120, 2, 3, strides[i % 8], 0, {0}};
        made.source = (ab_image){destination_bytes + 56 + i / 64, 2, 3, strides[i / 8 % 8], 0, {0}};
        bool read[256] = {0};
        bool written[256] = {0};
        mark_bytes(&made.source, read);
        mark_bytes(&made.destination, written);
        bool shared = false;
        for (int byte = 0; byte < 256; byte++) {
            shared = shared || (read[byte] && written[byte]);
        }
        if (shared && (made.source.pixels != made.destination.pixels ||
                       made.source.stride != made.destination.stride)) {
            expect_refusal(&made, AB_ERROR_ARGUMENT, "partly overlaps");
        } else {
            assert_int_equal(run(&made, NULL), AB_OK);
        }
    }
    BAD_ARGUMENT((made.source = (ab_image){destination_bytes, 4, 4, 16, AB_FORMAT_RGB565, {0}}),
                 "partly overlaps");
}

static void the_second_source_is_needed_and_checked(void **unused)
{
    (void)unused;
    const ab_image small = {.pixels = source_bytes, .width = 1, .height = 4};
    const ab_image shifted = {.pixels = destination_bytes + 4, .width = 4, .height = 4};
    BAD_ARGUMENT(made.state.targets[0].dst_alpha = AB_FACTOR_SRC1_ALPHA, "no second source");
    BAD_ARGUMENT(made.options.second_source = &small, "second source is 1 by 4");
    BAD_ARGUMENT(made.options.second_source = &shifted, "second source partly overlaps");
}

static void states_with_no_meaning_are_refused(void **unused)
{
    (void)unused;
    static const ab_format formats[] = {AB_FORMAT_SRGB8_ALPHA8, AB_FORMAT_RGBA16F,
                                        AB_FORMAT_RGBA32F};
    for (int i = 0; i < 3; i++) {
        call made = valid_call();
        made.destination.format = formats[i];
        made.state.targets[0].op_alpha = AB_OP_LOGICAL_XOR;
        expect_refusal(&made, AB_ERROR_FORMAT, "LogicalXor");
    }
    REFUSED(made.state.targets[0].op = AB_OP_OVERLAY, AB_ERROR_STATE, "Overlay");
}

static void a_tier_runs_or_is_refused_by_name(void **unused)
{
    (void)unused;
    assert_true(ab_cpu_has_tier(AB_CPU_PORTABLE));
    assert_false(ab_cpu_has_tier(AB_CPU_NEON) && ab_cpu_has_tier(AB_CPU_SSE));
    assert_false(ab_cpu_has_tier((ab_cpu_tier)-1));
    ab_cpu_tier widest = AB_CPU_AUTO;
    for (ab_cpu_tier tier = AB_CPU_AUTO; ab_cpu_tier_name(tier) != NULL; tier++) {
        call made = valid_call();
        made.options.tier = tier;
        if (ab_cpu_has_tier(tier)) {
            assert_int_equal(run(&made, NULL), AB_OK);
            widest = tier;
        } else {
            expect_refusal(&made, AB_ERROR_ROUTE_UNAVAILABLE, ab_cpu_tier_name(tier));
        }
    }
    assert_int_equal(ab_cpu_best_tier(), widest);
}

static void expect_cause(ab_result result, const ab_error *error, ab_result expected,
                         const char *cause)
{
    assert_int_equal(result, expected);
    assert_non_null(strstr(error->message, cause));
}

static void spans_refuse_bad_input_and_change_nothing(void **unused)
{
    (void)unused;
    const ab_result bad = AB_ERROR_ARGUMENT;
    const ab_format bytes = AB_FORMAT_RGBA8;
    uint8_t pixels[32] = {1, 2, 3, 4};
    ab_span_blender blender = {{0}};
    ab_state state;
    ab_error error;
    expect_cause(ab_blend_span(&blender, pixels, pixels, 1, &error), &error, bad,
                 "ab_prepare_spans");
    expect_cause(ab_blend_span(NULL, pixels, pixels, 1, &error), &error, bad, "NULL");
    assert_int_equal(ab_state_parse("Blend One One", &state, NULL), AB_OK);
    assert_int_equal(ab_prepare_spans(&state, bytes, bytes, NULL, &blender, NULL), AB_OK);

    expect_cause(ab_prepare_spans(&state, bytes, bytes, NULL, NULL, &error), &error, bad,
                 "blender");
    expect_cause(ab_prepare_spans(NULL, bytes, bytes, NULL, &blender, &error), &error, bad,
                 "state");
    expect_cause(ab_prepare_spans(&state, 8, bytes, NULL, &blender, &error), &error, bad,
                 "source's format");
    expect_cause(ab_prepare_spans(&state, bytes, 8, NULL, &blender, &error), &error, bad,
                 "destination's format");
    state.targets[0].dst = AB_FACTOR_SRC1_ALPHA;
    expect_cause(ab_prepare_spans(&state, bytes, bytes, NULL, &blender, &error), &error, bad,
                 "second source");
    state.targets[0].op = AB_OP_LOGICAL_OR;
    expect_cause(ab_prepare_spans(&state, bytes, AB_FORMAT_RGBA16F, NULL, &blender, &error), &error,
                 AB_ERROR_FORMAT, "LogicalOr");

    expect_cause(ab_blend_span(&blender, pixels, pixels + 16, -1, &error), &error, bad, "negative");
    expect_cause(ab_blend_span(&blender, NULL, pixels, 1, &error), &error, bad, "NULL");
    expect_cause(ab_blend_span(&blender, pixels, pixels + 15, 4, &error), &error, bad, "overlaps");
    expect_cause(ab_blend_span(&blender, pixels + 15, pixels, 4, &error), &error, bad, "overlaps");
    assert_int_equal(ab_blend_span(&blender, NULL, NULL, 0, NULL), AB_OK);
    assert_int_equal(ab_blend_span(&blender, pixels, pixels + 16, 4, NULL), AB_OK);
    assert_int_equal(ab_blend_span(&blender, pixels + 16, pixels, 4, NULL), AB_OK);
    assert_memory_equal(pixels, ((uint8_t[32]){2, 4, 6, 8, [16] = 1, 2, 3, 4}), sizeof pixels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stride_of_zero_means_packed_rows),
        cmocka_unit_test(the_options_choose_the_target),
        cmocka_unit_test(an_empty_image_needs_no_pixels),
        cmocka_unit_test(null_is_refused),
        cmocka_unit_test(enums_out_of_range_are_refused),
        cmocka_unit_test(reserved_members_must_be_zero),
        cmocka_unit_test(impossible_sizes_are_refused),
        cmocka_unit_test(short_and_overflowing_strides_are_refused),
        cmocka_unit_test(images_are_refused_exactly_when_they_share_some_bytes),
        cmocka_unit_test(the_second_source_is_needed_and_checked),
        cmocka_unit_test(states_with_no_meaning_are_refused),
        cmocka_unit_test(a_tier_runs_or_is_refused_by_name),
        cmocka_unit_test(spans_refuse_bad_input_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
