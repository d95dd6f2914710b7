/* One draw that is more than a single GL call: the steps that the routes put together.
 *
 * A route does everything that can fail before it draws anything. Whatever it borrows through
 * `host` or through these steps is put back when it returns. */
#ifndef AB_ROUTES_JOB_H
#define AB_ROUTES_JOB_H

#include "backend/api/pipeline.h"
#include "backend/gl/attributes.h"

/* As a rectangle's cost, where the layers' rectangles are of no use. */
#define AB_NO_RECTS UINT32_MAX

struct ab_job {
    ab_context *context;
    ab_gl *gl;
    ab_pipeline *pipeline;
    const ab_plan *plan;
    const ab_targets *targets;
    const ab_draw_desc *desc;

    ab_host host;
    ab_variant *variant;          /* the one in use */
    GLuint units[AB_MAX_TARGETS]; /* texture units that the caller's shader leaves alone */
    GLuint spare_unit;
    uint32_t selected_slots; /* 0 while the draw buffers are the host's */
    GLuint host_sample_mask;

    /* From ab_job_split. Before that there is one layer, which is the caller's draw. */
    ab_layers layers;
    float viewport[4];     /* the height is negative where clip control flips y */
    int32_t target_height; /* 0 where GL will not tell */
    ab_rect region;
    ab_layer whole;
    ab_assembly assembly;
    bool in_pieces;    /* layers are drawn from the library's index buffer */
    GLenum index_type; /* of that buffer */
    uint32_t current_layer;
    size_t first_index; /* that layer's */
    ab_instancing instancing;
};

/* draw.c calls these three. */
ab_result ab_job_run(ab_pipeline *pipeline, const ab_draw_desc *desc, ab_error *error);
void ab_submit(ab_gl *gl, const ab_draw_desc *desc);
uint32_t ab_index_size(GLenum type); /* 0 for what is no index type */

static inline uint32_t ab_job_instances(const ab_job *job)
{
    return job->desc->instance_count > 1 ? (uint32_t)job->desc->instance_count : 1;
}

/* job.c */

/* Makes a variant current, with the caller's uniforms. */
void ab_job_use(ab_job *job, ab_variant *variant);
void ab_job_set_internal(ab_job *job, ab_internal_uniform uniform, GLint value);
void ab_job_select_slots(ab_job *job, uint32_t slots);

/* Checks the host's state, and sets up the plan's variant and its fixed-function part. */
ab_result ab_job_begin_blending(ab_job *job, ab_error *error);

/* A scratch texture that reaches over every layer's rectangles; the size is filled in. */
ab_result ab_job_texture(ab_job *job, ab_texture_request *request, GLuint unit,
                         const ab_texture **texture, ab_error *error);

/* Gives the variant in use its texture for a slot. */
void ab_job_sample(ab_job *job, uint32_t slot, const ab_texture *texture, GLuint sampler);

/* Between these, glReadPixels and the copies read a slot's stored values. */
void ab_job_begin_reading(ab_job *job, uint32_t slot);
void ab_job_end_reading(ab_job *job, uint32_t slot);

/* split.c */

/* Fills `layers`, which may be none. `rect_cost` is as in ab_split_desc. */
ab_result ab_job_split(ab_job *job, uint32_t rect_cost, ab_error *error);

/* submit.c */

/* Uploads the layers' primitives as indices. */
ab_result ab_job_prepare_pieces(ab_job *job, ab_error *error);

/* Draws a layer. Take them in order; each may be drawn any number of times. */
void ab_job_draw_layer(ab_job *job, uint32_t layer);

/* Makes a draw of one instance stand for this one. */
void ab_job_select_instance(ab_job *job, uint32_t instance);

/* capture.c and plot.c. The results live in the context's memory. */

ab_result ab_capture_indices(ab_job *job, const void **indices, ab_error *error);

/* As ab_split_desc takes them: 5 floats each with `point_size`, else 4. */
ab_result ab_capture_positions(ab_job *job, bool point_size, const float **positions,
                               ab_error *error);

/* The same two without buffer reads and transform feedback. */
ab_result ab_plot_indices(ab_job *job, void *indices, ab_error *error);
ab_result ab_plot_positions(ab_job *job, ab_variant *variant, float *positions, ab_error *error);

#endif
