/* The evaluator of positions, on any text, and then on inputs drawn from that text. The shaders in
 * tests/vertex/corpus make a good start. */
#include "fallback/vertex/evaluator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    ARRAY_BYTES = 512
};

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

static uint32_t draw(void *user, uint32_t limit)
{
    uint32_t *seed = user;
    *seed = *seed * 1664525U + 1013904223U;
    return (*seed >> 16) % limit;
}

static bool compiles(void *user, const char *source)
{
    require(strstr(source, "void main") != NULL);
    return draw(user, 4) != 0;
}

/* In a block of its own, so that a read past its end is seen. */
static void *random_words(uint32_t *seed, size_t count, bool are_floats)
{
    uint32_t *words = malloc(count * sizeof *words);
    require(words != NULL);
    for (size_t i = 0; i < count; i++) {
        words[i] = draw(seed, 512) == 0 ? *seed : draw(seed, 5);
        if (are_floats && words[i] < 5) {
            memcpy(&words[i], &(float){(float)draw(seed, 64) / 4 - 4}, sizeof *words);
        }
    }
    return words;
}

static ab_attribute_data random_array(uint32_t *seed, const void *data, bool is_float)
{
    static const uint32_t types[] = {0x1400, 0x1401, 0x1402, 0x1403, 0x1404, 0x1405, 0x1406,
                                     0x140A, 0x140B, 0x140C, 0x8368, 0x8D9F, 0};
    ab_attribute_data array = {data, ARRAY_BYTES,         4, is_float ? 0x1406 : 0x1404,
                               4,    .integer = !is_float};
    if (draw(seed, 3) == 0) {
        array.stride = draw(seed, 12);
        array.type = types[draw(seed, sizeof types / sizeof *types)];
        array.size = draw(seed, 6) == 0 ? 0x80E1 : draw(seed, 6);
        array.divisor = draw(seed, 3);
        array.normalized = draw(seed, 2);
    }
    return array;
}

static void run(const ab_heap *heap, const ab_evaluator *evaluator, size_t stride, uint32_t *seed)
{
    const ab_evaluator_info *info = ab_evaluator_describe(evaluator);
    void **data = calloc(info->input_count + 1, sizeof *data);
    ab_attribute_data *arrays = calloc(info->input_count + 1, sizeof *arrays);
    require(data != NULL && arrays != NULL);
    for (uint32_t i = 0; i < info->input_count; i++) {
        const ab_vertex_input *input = &info->inputs[i];
        const bool is_attribute = i < info->attribute_count;
        const bool is_float = input->scalar == AB_INPUT_FLOAT;
        require(strlen(input->name) > 0 && is_attribute == (input->kind == AB_INPUT_ATTRIBUTE));
        data[i] = random_words(seed, is_attribute ? ARRAY_BYTES / 4 : input->columns * input->rows,
                               is_float);
        arrays[i] = random_array(seed, data[i], is_float);
    }
    const ab_vertex_run runs[] = {{2, 1 + draw(seed, 6)}, {20, 1 + draw(seed, 40)}};
    const ab_evaluation_desc desc = {arrays,
                                     (const void *const *)data + info->attribute_count,
                                     runs,
                                     2,
                                     (int32_t)draw(seed, 20) - 3,
                                     1 + draw(seed, 3)};
    ab_buffer scratch = {0};
    ab_evaluation found;
    if (ab_evaluator_run(evaluator, &desc, heap, &scratch, &found) == NULL) {
        const size_t count = (size_t)(runs[0].count + runs[1].count) * desc.instance_count;
        for (size_t i = 0; i < count * stride; i++) {
            const ab_position_error error = found.uncertainty.errors[i / stride];
            require(isfinite(found.positions[i] + error.xy + error.z + error.w) && error.xy >= 0 &&
                    error.w >= 0 && error.z >= 0);
        }
    }
    ab_buffer_release(heap, &scratch);
    for (uint32_t i = 0; i < info->input_count; i++) {
        free(data[i]);
    }
    free(data);
    free(arrays);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *source = calloc(size + 1, 1);
    require(source != NULL);
    uint32_t seed = 0;
    for (size_t i = 0; i < size; i++) {
        source[i] = (char)data[i];
        seed = seed * 31 + data[i];
    }
    const ab_heap heap = {0};
    ab_evaluator_options options = {.compiles = compiles, .user = &seed};
    options.es = draw(&seed, 2);
    options.compatibility = draw(&seed, 4) == 0;
    options.point_size = draw(&seed, 8) == 0;
    options.clamped_snorm = draw(&seed, 2);
    options.full_precision = (ab_full_precision)draw(&seed, 3);
    ab_evaluator *evaluator = NULL;
    ab_error error = {0};
    if (ab_evaluator_create(&heap, source, &options, &evaluator, &error) == AB_OK) {
        run(&heap, evaluator, options.point_size ? 5 : 4, &seed);
    } else {
        require(error.result == AB_ERROR_UNSUPPORTED_SHADER && error.message[0] != '\0' &&
                evaluator == NULL);
    }
    ab_evaluator_destroy(&heap, evaluator);
    free(source);
    return 0;
}
