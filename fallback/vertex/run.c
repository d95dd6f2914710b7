/* Runs an evaluator's program for one draw. */
#include "fallback/vertex/attributes.h"
#include "fallback/vertex/failures.h"

#include <math.h>

enum {
    BLOCK_GROUPS = 16, /* a common program's registers then fit in the first-level cache */
    MAX_POSITIONS = 1 << 26
};

/* An error past this part of the position, some pixels, would cost more layers than a stall. */
#define USEFUL_ERROR 0x1p-8F

typedef struct runner {
    const ab_evaluator *evaluator;
    const ab_evaluation_desc *desc;
    uint32_t *registers; /* for vertices */
    size_t groups;

    /* The next vertex. */
    const ab_vertex_run *run;
    uint32_t instance;
    uint32_t offset;

    /* Where its results go. */
    float *positions;
    ab_position_error *errors;
    uint32_t *keys;
} runner;

static const char *check_draw(const ab_evaluator *evaluator, const ab_evaluation_desc *desc,
                              size_t *count)
{
    int64_t lowest = INT64_MAX;
    int64_t end = 0;
    uint64_t total = 0;
    for (const ab_vertex_run *run = desc->runs; run < desc->runs + desc->run_count; run++) {
        const int64_t first = (int64_t)run->first + desc->base_vertex;
        lowest = first < lowest ? first : lowest;
        end = first + run->count > end ? first + run->count : end;
        total += run->count;
    }
    if (lowest < 0 || end > INT32_MAX) {
        return "an index, with the base vertex, is negative or past 2^31";
    }
    if (total > MAX_POSITIONS || total * desc->instance_count > MAX_POSITIONS) {
        return "the draw has too many vertices";
    }
    *count = (size_t)(total * desc->instance_count);
    const char *refusal = NULL;
    for (uint32_t i = 0; i<evaluator->vertex.load_count && * count> 0 && refusal == NULL; i++) {
        const ab_input_load *load = &evaluator->vertex.loads[i];
        refusal = ab_attribute_check(&desc->attributes[load->input], load, (uint32_t)end - 1,
                                     desc->instance_count - 1);
    }
    return refusal;
}

static uint32_t load_uniform(const uint8_t *restrict words, size_t size, uint32_t *restrict values,
                             uint32_t *restrict magnitudes)
{
    uint32_t irregular = 0;
    for (size_t i = 0; i < size; i++) {
        uint32_t word;
        memcpy(&word, words + i * sizeof word, sizeof word);
        values[i] = word;
        magnitudes[i] = word & ~AB_SIGN_BIT;
        irregular |= ab_is_irregular(magnitudes[i]);
    }
    return irregular;
}

/* Returns the failures. */
static uint32_t run_draw_stage(const runner *state, uint32_t *registers)
{
    const ab_evaluator *evaluator = state->evaluator;
    const ab_program_stage *stage = &evaluator->draw;
    const void *const *uniforms = state->desc->uniforms;
    for (uint32_t i = 0; i < evaluator->constant_count; i++) {
        registers[i] = evaluator->constants[i];
    }
    uint32_t irregular = 0;
    for (const ab_input_load *load = stage->loads; load < stage->loads + stage->load_count;
         load++) {
        uint32_t *values = registers + load->first;
        irregular |= load_uniform(uniforms[load->input], load->size, values, values + load->size) &
                     load->is_float;
    }
    ab_execute_once(stage->instructions, stage->instruction_count, registers, uniforms);

    const size_t lanes = state->groups * AB_LANE_GROUP;
    const ab_broadcast *end = evaluator->broadcasts + evaluator->broadcast_count;
    for (size_t lane = 0; lane < lanes; lane += AB_LANE_GROUP) {
        uint32_t *group = state->registers + lane;
        for (const ab_broadcast *at = evaluator->broadcasts; at < end; at++) {
            const uint32_t word = registers[at->from];
            memcpy(group + at->to * lanes, (uint32_t[AB_LANE_GROUP]){word, word, word, word},
                   AB_LANE_GROUP * sizeof word);
        }
    }
    return irregular != 0 ? AB_VERTEX_IRREGULAR : 0;
}

/* Lists the next `count` vertices. The lanes that are left over repeat the last. */
static void list_vertices(runner *state, size_t count)
{
    const size_t lanes = state->groups * AB_LANE_GROUP;
    uint32_t *vertices = state->registers + AB_VERTEX_ID_REGISTER * lanes;
    uint32_t *instances = state->registers + AB_INSTANCE_ID_REGISTER * lanes;
    for (size_t lane = 0; lane < count;) {
        const uint32_t left = state->run->count - state->offset;
        const uint32_t taken = left < count - lane ? left : (uint32_t)(count - lane);
        const uint32_t first =
            state->run->first + (uint32_t)state->desc->base_vertex + state->offset;
        const uint32_t instance = state->instance;
        for (uint32_t i = 0; i < taken; i++) {
            vertices[lane + i] = first + i;
            instances[lane + i] = instance;
        }
        lane += taken;
        state->offset = taken < left ? state->offset + taken : 0;
        if (taken == left && ++state->instance == state->desc->instance_count) {
            state->instance = 0;
            state->run++;
        }
    }
    for (size_t lane = count; lane < lanes; lane++) {
        vertices[lane] = vertices[count - 1];
        instances[lane] = instances[count - 1];
    }
}

static const uint32_t *output(const runner *state, uint32_t which)
{
    return state->registers + state->evaluator->outputs[which] * state->groups * AB_LANE_GROUP;
}

static uint32_t find_failures(const runner *state)
{
    const uint32_t *x = output(state, AB_OUTPUT_X);
    const uint32_t *y = output(state, AB_OUTPUT_Y);
    const uint32_t *w = output(state, AB_OUTPUT_W);
    const uint32_t *size = output(state, AB_OUTPUT_SIZE);
    const uint32_t *xy_errors = output(state, AB_OUTPUT_XY_ERROR);
    const uint32_t *w_errors = output(state, AB_OUTPUT_W_ERROR);
    const uint32_t *z_errors = output(state, AB_OUTPUT_Z_ERROR);
    const uint32_t *failures = output(state, AB_OUTPUT_FAILURE);
    uint32_t all = 0;
    for (size_t i = 0; i < state->groups * AB_LANE_GROUP; i++) {
        const float extent =
            fabsf(ab_bits_float(x[i])) + fabsf(ab_bits_float(y[i])) + fabsf(ab_bits_float(w[i]));
        const float error = ab_bits_float(xy_errors[i]) + ab_bits_float(w_errors[i]);
        const float sum =
            extent + error + ab_bits_float(z_errors[i]) + fabsf(ab_bits_float(size[i]));
        all |= failures[i] | (sum < 0x1p100F ? 0 : (uint32_t)AB_VERTEX_OVERFLOW) |
               (error > extent * USEFUL_ERROR + 0x1p-40F ? (uint32_t)AB_VERTEX_IMPRECISE : 0);
    }
    return all;
}

/* Writes `size` outputs, from `first` on, side by side for each vertex. Compilers vectorize it
 * where the size is a constant. */
static inline void interleave(const runner *state, uint32_t first, size_t size, size_t count,
                              void *restrict out)
{
    const uint32_t *columns[AB_MAX_KEY_SIZE];
    for (size_t i = 0; i < size; i++) {
        columns[i] = output(state, first + (uint32_t)i);
    }
    for (size_t lane = 0; lane < count; lane++) {
        for (size_t i = 0; i < size; i++) {
            memcpy((uint8_t *)out + (lane * size + i) * sizeof **columns, &columns[i][lane],
                   sizeof **columns);
        }
    }
}

/* Returns the failures. */
static uint32_t run_block(runner *state, size_t count)
{
    const ab_evaluator *evaluator = state->evaluator;
    const ab_program_stage *stage = &evaluator->vertex;
    list_vertices(state, count);
    for (const ab_input_load *load = stage->loads; load < stage->loads + stage->load_count;
         load++) {
        if (ab_attribute_load(&state->desc->attributes[load->input], load, evaluator->clamped_snorm,
                              state->registers, state->groups)) {
            return AB_VERTEX_IRREGULAR;
        }
    }
    ab_execute_lanes(stage->instructions, stage->instruction_count, state->registers, state->groups,
                     state->desc->uniforms);
    const size_t stride = evaluator->point_size ? 5 : 4;
    if (stride == 4) {
        interleave(state, AB_OUTPUT_X, 4, count, state->positions);
    } else {
        interleave(state, AB_OUTPUT_X, 5, count, state->positions);
    }
    interleave(state, AB_OUTPUT_XY_ERROR, 3, count, state->errors);
    interleave(state, AB_OUTPUT_KEY, evaluator->key_size, count, state->keys);
    state->positions += count * stride;
    state->errors += count;
    state->keys += count * evaluator->key_size;
    return find_failures(state);
}

static size_t whole_groups(size_t count)
{
    return (count + AB_LANE_GROUP - 1) / AB_LANE_GROUP;
}

const char *ab_evaluator_run(const ab_evaluator *evaluator, const ab_evaluation_desc *desc,
                             const ab_heap *heap, ab_buffer *scratch, ab_evaluation *evaluation)
{
    size_t count = 0;
    const char *refusal = check_draw(evaluator, desc, &count);
    if (refusal != NULL) {
        return refusal;
    }
    runner state = {.evaluator = evaluator, .desc = desc, .run = desc->runs};
    state.groups = whole_groups(count) < BLOCK_GROUPS ? whole_groups(count) : BLOCK_GROUPS;
    const size_t lanes = state.groups * AB_LANE_GROUP;
    const size_t stride = evaluator->point_size ? 5 : 4;
    const size_t registers = lanes * evaluator->vertex.register_count;
    const uint64_t words = registers + evaluator->draw.register_count +
                           (uint64_t)count * (stride + 3 + evaluator->key_size);
    state.registers = words < UINT32_MAX / 8
                          ? ab_buffer_reserve(heap, scratch, (size_t)words, sizeof(uint32_t))
                          : NULL;
    if (state.registers == NULL) {
        return "there is no memory for the positions";
    }
    state.positions = (float *)(state.registers + registers);
    state.errors = (ab_position_error *)(state.positions + count * stride);
    state.keys = (uint32_t *)(state.errors + count);
    *evaluation = (ab_evaluation){state.positions, {state.errors, state.keys, evaluator->key_size}};

    uint32_t failures = run_draw_stage(&state, state.keys + count * evaluator->key_size);
    for (size_t done = 0; done < count && failures == 0; done += lanes) {
        failures = run_block(&state, count - done < lanes ? count - done : lanes);
    }
    return ab_vertex_failure_text(failures);
}
