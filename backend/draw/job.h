/* One draw that is more than a single GL call. It goes through the steps of this folder in one
 * direction, and each adds its results to the job:
 *
 *   checks      refuses host state that the route cannot reproduce
 *   region      finds the pixels that the draw can reach
 *   positions   lists the primitives, and computes their vertices or reads them back
 *   split       sorts them into layers that do not overlap
 *   submit      draws the layers, between which the route reads the destination
 *
 * All that can fail comes before the first pixel changes. */
#ifndef AB_DRAW_JOB_H
#define AB_DRAW_JOB_H

#include "backend/draw/plan.h"
#include "fallback/overlap/overlap.h"

typedef enum ab_memory_role {
    AB_MEMORY_INDICES,
    AB_MEMORY_POSITIONS,
    AB_MEMORY_PIECES,
    AB_MEMORY_DRAWN,
    AB_MEMORY_TEMPORARY, /* for one step: data on its way to or from GL */
    AB_MEMORY_SOURCE,
    AB_MEMORY_SECOND_SOURCE,
    AB_MEMORY_DESTINATION,
    AB_MEMORY_ROLE_COUNT
} ab_memory_role;

/* See routes/kept_copy.h. */
typedef struct ab_kept_copy {
    GLuint framebuffer;
    uint32_t slots;
    uint64_t textures[AB_MAX_TARGETS]; /* their serials */
    uint32_t draws;                    /* since it was last stale */
    ab_rect whole;                     /* up to date, but for the rectangles in AB_MEMORY_DRAWN */
    uint32_t drawn_count;
} ab_kept_copy;

/* What a context keeps from one draw to the next. Zeroed, it is empty. */
typedef struct ab_draw_memory {
    ab_buffer buffers[AB_MEMORY_ROLE_COUNT];
    ab_overlap *overlap;
    ab_instancing instancing;
    GLuint index_program; /* reads an index buffer on ES 2.0 */
    bool warned_of_query;
    ab_kept_copy kept;
    char stall_cause[256];
} ab_draw_memory;

/* As a rectangle's cost, where the layers' rectangles are of no use. */
#define AB_NO_RECTS UINT32_MAX

typedef struct ab_job {
    ab_device *device;
    ab_gl *gl;
    ab_host *host;
    ab_draw_memory *memory;
    ab_variants *shader;
    const ab_plan *plan;
    const ab_targets *targets;
    const ab_draw_desc *desc;
    float alpha_cutoff;
    ab_cpu_tier cpu_tier;

    /* From the route. */
    bool splits;
    bool no_overlap;                          /* the caller's promise, where the route can use it */
    int32_t bound_count;                      /* likewise */
    uint32_t rect_cost;                       /* as in ab_split_desc */
    uint32_t in_place_slots;                  /* the targets that are sampled without a copy */
    ab_attached_image images[AB_MAX_TARGETS]; /* of those that are read by name */

    /* From the region step. */
    float viewport[4]; /* the height is negative where clip control flips y */
    ab_rect region;
    ab_rect reach;     /* what later draws may touch too; empty where no copy is kept */
    float width;       /* of lines and points, as in ab_split_desc */
    bool stray_lines;  /* the quirk, in a draw of lines */
    bool shader_sized; /* points take their size from gl_PointSize */

    /* From the positions step. */
    ab_assembly_desc stream;
    ab_assembly assembly;
    ab_evaluation positions;

    /* From the split step. A draw that is not split is one layer. */
    ab_layers layers;
    ab_overlap_layer whole;

    /* From the submit step; with no pieces, a layer is the caller's own draw call. */
    ab_draw_desc piece_draw;
    uint32_t piece_count;
    uint32_t next_piece;

    /* What is set in GL at the moment. */
    ab_variant *variant;
    GLuint units[AB_MAX_TARGETS]; /* texture units that the caller's shader leaves alone */
    uint32_t selected_slots;      /* 0 while the draw buffers are the host's */
    GLuint host_sample_mask;
    uint32_t instance;
    GLuint shared_divisor; /* not 0: a base instance selects the instance */
} ab_job;

static inline uint32_t ab_job_instances(const ab_job *job)
{
    return job->desc->instance_count > 1 ? (uint32_t)job->desc->instance_count : 1;
}

/* 0 for what is no index type. */
static inline uint32_t ab_index_size(GLenum type)
{
    return type == GL_UNSIGNED_BYTE    ? 1
           : type == GL_UNSIGNED_SHORT ? 2
           : type == GL_UNSIGNED_INT   ? 4
                                       : 0;
}

/* The GL call that a descriptor stands for. */
void ab_submit(ab_gl *gl, const ab_draw_desc *desc);

/* The same, for the instance that is selected. */
void ab_job_submit(ab_job *job, const ab_draw_desc *desc);

/* Room for `count` items, or NULL. */
void *ab_job_reserve(ab_job *job, ab_memory_role role, size_t count, size_t size);

/* Finds or builds a variant that the plan did not foresee. */
ab_result ab_job_find_variant(ab_job *job, const ab_wrap_key *key, ab_variant **variant,
                              ab_error *error);

/* Makes a variant current, with the caller's uniforms. */
void ab_job_use(ab_job *job, ab_variant *variant);
void ab_job_set_internal(ab_job *job, ab_internal_uniform uniform, GLint value);
void ab_job_select_slots(ab_job *job, uint32_t slots);

/* After the first, the second makes a draw of one instance stand for any of the caller's. */
ab_result ab_job_prepare_instances(ab_job *job, ab_error *error);
void ab_job_select_instance(ab_job *job, uint32_t instance);

/* Gives the host all of its state back. */
void ab_job_finish(ab_job *job);

void ab_draw_memory_release(ab_draw_memory *memory, ab_device *device);

#endif
