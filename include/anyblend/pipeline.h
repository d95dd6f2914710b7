/* Any blend state with the caller's own GLSL. */
#ifndef ANYBLEND_PIPELINE_H
#define ANYBLEND_PIPELINE_H

#include "context.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ab_pipeline ab_pipeline;

/* What glBindAttribLocation or glBindFragDataLocation would be given. */
typedef struct ab_location {
    const char *name;
    uint32_t location;
} ab_location;

typedef struct ab_pipeline_desc {
    const ab_state *state; /* NULL: Blend Off */
    const char *vertex;    /* unmodified GLSL, of any version that the context takes */
    const char *fragment;

    /* Optional lists, each ended by an entry whose name is NULL. `outputs` is for desktop GL. */
    const ab_location *attributes;
    const ab_location *outputs;

    /* A program that the caller has already linked from these two sources. It becomes
     * ab_pipeline_program, stays the caller's, and must outlive the pipeline without a relink. */
    uint32_t program;

    bool alpha_test; /* discards a fragment whose output 0 has alpha below the cutoff */
    float alpha_cutoff;

    /* Where no route reaches each sample of a multisampled target, blends with the resolved pixel
     * instead of failing. Only pixels whose samples differ are affected. */
    bool allow_approximation;
    ab_route route; /* overrides the context's forced route */
    uintptr_t reserved[8];
} ab_pipeline_desc;

/* Window pixels, from the bottom left, as glScissor takes them. */
typedef struct ab_rect {
    int32_t x;
    int32_t y;
    int32_t width;
    int32_t height;
} ab_rect;

/* One draw call from the bound vertex array. Primitive restart follows GL's own switches. */
typedef struct ab_draw_desc {
    uint32_t mode; /* GL_POINTS to GL_TRIANGLE_FAN */
    int32_t first; /* the first vertex of a draw without indices */
    int32_t count;
    uint32_t index_type;    /* GL_UNSIGNED_BYTE, _SHORT or _INT; 0: no indices */
    const void *indices;    /* as for glDrawElements */
    int32_t base_vertex;    /* needs GL 3.2 or ES 3.2 */
    int32_t instance_count; /* 0: not instanced, so drawn once */

    /* Some routes must split a draw whose primitives overlap, and read the vertices back to find
     * out. Either of these hints saves that. */

    /* A promise that no pixel is drawn twice. Any `bounds` then just limit what is copied. */
    bool no_overlap;

    /* One rectangle around each run of `primitives_per_bound` primitives (0 means 1), in drawing
     * order, through all instances. The primitives of one run must not overlap each other. */
    const ab_rect *bounds;
    int32_t bound_count;
    int32_t primitives_per_bound;
    uintptr_t reserved[8];
} ab_draw_desc;

/* Compiles the shaders and prepares the state for the bound framebuffer, or for one RGBA8 target
 * where that is incomplete. The pipeline adapts when it is later drawn to other targets.
 * Errors: AB_ERROR_COMPILE and AB_ERROR_LINK, with the driver's log and the caller's line numbers;
 * those of ab_pipeline_set_state.
 * Ownership: the caller destroys `*pipeline`, or leaves that to ab_context_destroy. The
 * descriptor's strings are copied. Threads: the context's. */
AB_API ab_result ab_pipeline_create(ab_context *context, const ab_pipeline_desc *desc,
                                    ab_pipeline **pipeline, ab_error *error);

/* Destroys a pipeline before its context. NULL is ignored.
 * Errors: none. Ownership: deletes every program but the caller's own. Threads: the context's. */
AB_API void ab_pipeline_destroy(ab_pipeline *pipeline);

/* Gives the pipeline another state, from its next draw on. The program, its uniforms and their
 * locations stay, and a state seen before compiles nothing. A failure keeps the old state.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_STATE, AB_ERROR_FORMAT, AB_ERROR_ROUTE_UNAVAILABLE,
 * AB_ERROR_MULTISAMPLE, AB_ERROR_UNSUPPORTED_SHADER, AB_ERROR_OUT_OF_MEMORY,
 * AB_ERROR_GL_OUT_OF_MEMORY, AB_ERROR_CONTEXT_LOST. Ownership: none. Threads: the context's. */
AB_API ab_result ab_pipeline_set_state(ab_pipeline *pipeline, const ab_state *state,
                                       ab_error *error);

/* Sets the alpha test's cutoff, from the next draw on. It makes no GL call.
 * Errors: AB_ERROR_ARGUMENT, also for NaN or a pipeline made without `alpha_test`.
 * Ownership: none. Threads: the context's. */
AB_API ab_result ab_pipeline_set_alpha_cutoff(ab_pipeline *pipeline, float cutoff, ab_error *error);

/* The GL program to look up and set uniforms, blocks and attributes on. It never changes.
 * Errors: 0 for NULL. Ownership: the pipeline's. Threads: the context's. */
AB_API uint32_t ab_pipeline_program(const ab_pipeline *pipeline);

/* The route of the current state, on the targets last seen.
 * Errors: NULL for NULL. Ownership: the pipeline's; it follows the state. Threads: the context's.
 */
AB_API const ab_route_info *ab_pipeline_route(const ab_pipeline *pipeline);

/* The fragment shader that draws the current state: the caller's, rewritten as the route needs.
 * Errors: NULL for NULL. Ownership: the pipeline's, valid until it is destroyed.
 * Threads: the context's. */
AB_API const char *ab_pipeline_fragment_source(const ab_pipeline *pipeline);

/* Makes ab_pipeline_program current, sets the fixed-function part of the state, and selects the
 * pipeline for ab_draw. Bind again after making another program current. Draw with ab_draw alone:
 * a plain glDraw call skips the emulation, and is wrong wherever the route is not native.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_CONTEXT_LOST.
 * Ownership: the context remembers the pipeline until it is destroyed. Threads: the context's. */
AB_API ab_result ab_bind(ab_context *context, ab_pipeline *pipeline);

/* Draws with the bound pipeline into the bound framebuffer. The pixels are those of drawing the
 * primitives one by one. A failure draws nothing.
 * Errors: AB_ERROR_NOT_BOUND, AB_ERROR_UNSUPPORTED_DRAW, AB_ERROR_FRAMEBUFFER, AB_ERROR_LIMIT, and
 * those of ab_pipeline_set_state. Ownership: none. Threads: the context's. */
AB_API ab_result ab_draw(ab_context *context, const ab_draw_desc *desc, ab_error *error);

#ifdef __cplusplus
}
#endif

#endif
