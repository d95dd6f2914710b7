#include "peer.h"

/* The linter reads this file even where Blend2D is not installed. */
#ifdef BENCH_HAS_BLEND2D
#include <blend2d/blend2d.h>
#include <stdlib.h>
#include <string.h>

typedef struct blend2d_job {
    BLImageCore source;
    BLImageCore destination;
    BLContextCore context;
} blend2d_job;

/* Its pixels are BGRA, but each of these treats red and blue alike. */
static const struct {
    const char *mode;
    BLCompOp op;
} modes[] = {
    {"over", BL_COMP_OP_SRC_OVER},
    {"add", BL_COMP_OP_PLUS},
    {"multiply", BL_COMP_OP_MULTIPLY},
    {"overlay", BL_COMP_OP_OVERLAY},
    {"colordodge", BL_COMP_OP_COLOR_DODGE},
    {"colorburn", BL_COMP_OP_COLOR_BURN},
    {"softlight", BL_COMP_OP_SOFT_LIGHT},
    {"hardlight", BL_COMP_OP_HARD_LIGHT},
    {"screen", BL_COMP_OP_SCREEN},
    {"exclusion", BL_COMP_OP_EXCLUSION},
    {"difference", BL_COMP_OP_DIFFERENCE},
    {"darken", BL_COMP_OP_DARKEN},
    {"lighten", BL_COMP_OP_LIGHTEN},
    {"atop", BL_COMP_OP_SRC_ATOP},
    {"xor", BL_COMP_OP_XOR},
    {"normal", BL_COMP_OP_SRC_OVER},
    {"plus", BL_COMP_OP_PLUS},
    {"plusclamped", BL_COMP_OP_PLUS},
    {"linearlight", BL_COMP_OP_LINEAR_LIGHT},
    {"pinlight", BL_COMP_OP_PIN_LIGHT},
};

static void wrap(BLImageCore *wrapper, const ab_image *image)
{
    bl_image_init_as_from_data(wrapper, image->width, image->height, BL_FORMAT_PRGB32,
                               image->pixels, image->stride, BL_DATA_ACCESS_RW, NULL, NULL);
}

static BLContextCreateInfo options_for(ab_cpu_tier tier)
{
    if (tier != AB_CPU_AVX2 && tier != AB_CPU_SSE) {
        return (BLContextCreateInfo){0};
    }
    const uint32_t first_hidden =
        tier == AB_CPU_AVX2 ? BL_RUNTIME_CPU_FEATURE_X86_AVX512 : BL_RUNTIME_CPU_FEATURE_X86_AVX;
    return (BLContextCreateInfo){.flags = BL_CONTEXT_CREATE_FLAG_ISOLATED_JIT_RUNTIME |
                                          BL_CONTEXT_CREATE_FLAG_OVERRIDE_CPU_FEATURES,
                                 .cpu_features = first_hidden - 1};
}

static void *open_blend2d(const workload *work)
{
    for (size_t i = 0; work->span == 0 && i < sizeof modes / sizeof modes[0]; i++) {
        blend2d_job *job = strcmp(work->mode, modes[i].mode) == 0 ? malloc(sizeof *job) : NULL;
        if (job != NULL) {
            wrap(&job->source, &work->source);
            wrap(&job->destination, &work->destination);
            const BLContextCreateInfo options = options_for(work->tier);
            bl_context_init_as(&job->context, &job->destination, &options);
            bl_context_set_comp_op(&job->context, modes[i].op);
            return job;
        }
    }
    return NULL;
}

/* A context with no worker threads draws before the call returns. */
static void blend_blend2d(void *handle)
{
    blend2d_job *job = handle;
    bl_context_blit_image_i(&job->context, &(BLPointI){0, 0}, &job->source, NULL);
}

static void close_blend2d(void *handle)
{
    blend2d_job *job = handle;
    bl_context_destroy(&job->context);
    bl_image_destroy(&job->source);
    bl_image_destroy(&job->destination);
    free(job);
}

const peer blend2d_peer = {"blend2d", 2, open_blend2d, blend_blend2d, close_blend2d};
#endif
