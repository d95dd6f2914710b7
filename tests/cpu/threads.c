/* Threads that share one image by rows. CI also runs this under ThreadSanitizer. */
#include "reference.h"

#include <anyblend/image.h>

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* No row ends on a whole vector, so a kernel that touched a byte too many would race. */
enum {
    WIDTH = 263,
    THREADS = 4,
    HEIGHT = 6 * THREADS,
    LARGEST_SIZE = WIDTH * HEIGHT * 16
};

typedef struct share {
    const ab_state *state;
    ab_image source;
    ab_image destination;
    ab_image_options options;
    ab_result result;
} share;

static void *blend_share(void *argument)
{
    share *part = argument;
    part->result =
        ab_blend_image_with(part->state, &part->source, &part->destination, &part->options, NULL);
    return NULL;
}

/* Every fourth row, from `first`: each row has another thread's on both sides. */
static ab_image rows_of(ab_image image, int first)
{
    image.pixels = (uint8_t *)image.pixels + first * image.stride;
    image.stride *= THREADS;
    image.height /= THREADS;
    return image;
}

static void compare_with_one_thread(const ab_state *state, ab_format format, ptrdiff_t size,
                                    ab_cpu_tier tier)
{
    static uint8_t source[LARGEST_SIZE];
    static uint8_t alone[LARGEST_SIZE];
    static uint8_t shared[LARGEST_SIZE];
    reference_random random = {format};
    for (ptrdiff_t i = 0; i < WIDTH * HEIGHT * size; i++) {
        source[i] = (uint8_t)reference_random_bits(&random);
        alone[i] = shared[i] = (uint8_t)reference_random_bits(&random);
    }
    const ab_image from = {source, WIDTH, HEIGHT, WIDTH * size, format, {0}};
    ab_image onto = {alone, WIDTH, HEIGHT, WIDTH * size, format, {0}};
    assert_int_equal(ab_blend_image(state, &from, &onto, NULL), AB_OK);
    assert_memory_not_equal(alone, shared, WIDTH * HEIGHT * size);

    onto.pixels = shared;
    pthread_t threads[THREADS];
    share parts[THREADS];
    for (int i = 0; i < THREADS; i++) {
        parts[i] = (share){state, rows_of(from, i), rows_of(onto, i), {.tier = tier}, AB_OK};
        assert_int_equal(pthread_create(&threads[i], NULL, blend_share, &parts[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_int_equal(parts[i].result, AB_OK);
    }
    assert_memory_equal(alone, shared, WIDTH * HEIGHT * size);
}

static void threads_that_share_rows_give_one_threads_bytes(void **unused)
{
    (void)unused;
    ab_state states[2];
    assert_int_equal(ab_state_preset(AB_PRESET_ALPHA, &states[0], NULL), AB_OK);
    states[1] = states[0];
    states[1].targets[0].op = states[1].targets[0].op_alpha = AB_OP_SOFT_LIGHT;
    for (ab_cpu_tier tier = AB_CPU_AUTO; ab_cpu_tier_name(tier) != NULL; tier++) {
        for (int i = 0; i < 2 && ab_cpu_has_tier(tier); i++) {
            compare_with_one_thread(&states[i], AB_FORMAT_RGBA8, 4, tier);
            compare_with_one_thread(&states[i], AB_FORMAT_RGB565, 2, tier);
            compare_with_one_thread(&states[i], AB_FORMAT_RGBA32F, 16, tier);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_that_share_rows_give_one_threads_bytes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
