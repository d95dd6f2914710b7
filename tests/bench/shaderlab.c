/* Reading and resolving a .shader file, against a plain XOR pass over the same bytes. */
#include "bench.h"
#include "tests/shaderlab/generate.h"
#include "tests/support/budget.h"

#include <anyblend/shaderlab.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct job {
    char *text;
    size_t size;
    size_t passes;
    budget memory;
    bool right;
    volatile uint64_t sum;
} job;

static void read_and_resolve(void *data)
{
    job *work = data;
    const ab_file_desc file = {
        .data = work->text, .size = work->size, .allocator = budget_allocator(&work->memory)};
    ab_shader *shader = NULL;
    ab_resolved *resolved = NULL;
    work->memory = (budget){.left = -1};
    work->right = ab_shader_read(&file, &shader, NULL) == AB_OK &&
                  ab_shader_resolve(shader, NULL, &resolved, NULL) == AB_OK &&
                  resolved->subshaders[0]->pass_count == work->passes &&
                  resolved->subshaders[0]->passes[work->passes - 1]->state.targets[0].dst ==
                      AB_FACTOR_ONE_MINUS_SRC_ALPHA;
    ab_resolved_destroy(resolved);
    ab_shader_destroy(shader);
}

static void stream(void *data)
{
    job *work = data;
    uint64_t sum = 0;
    for (size_t i = 0; i + sizeof sum <= work->size; i += sizeof sum) {
        uint64_t word;
        memcpy(&word, work->text + i, sizeof word);
        sum ^= word;
    }
    work->sum = sum;
}

void bench_shaderlab(bench *run)
{
    static const struct {
        const char *name;
        size_t bytes;
        int properties;
        int passes;
    } files[] = {
        {"shaderlab/large/4MB", REAL_BYTES, REAL_PROPERTIES, REAL_PASSES},
        {"shaderlab/large/40MB", 10 * REAL_BYTES, 10 * REAL_PROPERTIES, 10 * REAL_PASSES},
        /* Nothing but properties and passes, where every byte goes through the lexer. */
        {"shaderlab/dense/3MB", 0, 20000, 9000},
        {"shaderlab/dense/33MB", 0, 200000, 90000},
    };
    for (size_t i = 0; i < sizeof files / sizeof files[0]; i++) {
        if (!bench_wants(run, files[i].name) || (run->quick && files[i].passes > 10000)) {
            continue;
        }
        job work = {.passes = (size_t)files[i].passes};
        work.text =
            generate_shader(files[i].bytes, files[i].properties, files[i].passes, &work.size);
        bench_side sides[] = {{.run = read_and_resolve, .data = &work},
                              {.run = stream, .data = &work}};
        bench_time(run, sides, 2, 0.3);
        if (work.right) {
            bench_print(
                run,
                &(bench_row){
                    files[i].name, "stream", sides[0].ms, sides[1].ms,
                    .fields = {{"bytes", .number = (double)work.size},
                               {"mb_per_s", .number = floor((double)work.size / sides[0].ms / 1e3)},
                               {"bytes_allocated", .number = (double)work.memory.bytes}}});
        } else {
            bench_fail(run, files[i].name, "the shader was not read, or its state is wrong");
        }
        free(work.text);
    }
}
