/*! @file
 * @brief Drawing with any blend state and your own GLSL.
 */
#ifndef ANYBLEND_PIPELINE_H
#define ANYBLEND_PIPELINE_H

#include "context.h"

#ifdef __cplusplus
extern "C" {
#endif

/*! @defgroup pipeline Pipelines
 * @brief Drawing with any blend state and your own GLSL.
 *
 * Call @ref ab_pipeline_create in place of compiling and linking, @ref ab_bind in place of
 * `glUseProgram`, and @ref ab_draw in place of `glDrawArrays` or `glDrawElements`. Uniforms,
 * textures, vertex arrays and framebuffers stay plain GL.
 * @{
 */

/*! @brief An opaque pair of vertex and fragment shaders, with a blend state. */
typedef struct ab_pipeline ab_pipeline;

/*! @brief What you would give `glBindAttribLocation` or `glBindFragDataLocation`. */
typedef struct ab_location {
    const char *name;  /*!< The variable's name in the GLSL. NULL ends a list. */
    uint32_t location; /*!< The location to bind it to. */
} ab_location;

/*! @brief The options of @ref ab_pipeline_create. Only the two shaders are required. */
typedef struct ab_pipeline_desc {
    /*! The first blend state, or NULL for `Blend Off`. */
    const ab_state *state;

    /*! The vertex shader, as ordinary GLSL of any version that the context takes. */
    const char *vertex;

    /*! The fragment shader, likewise. It needs no code for blending. It may read the destination
     * as EXT_shader_framebuffer_fetch has it, on any driver; the state then blends its output. */
    const char *fragment;

    /*! Optional. The locations of attributes, ended by an entry whose name is NULL. */
    const ab_location *attributes;

    /*! Optional, and for desktop GL only. The locations of outputs, ended in the same way. */
    const ab_location *outputs;

    /*! Optional. A program that you have already linked from these sources.
     * @ref ab_pipeline_program returns it. It stays yours: keep it, and do not relink it, until the
     * pipeline is destroyed.
     *
     * A program with a geometry or tessellation stage takes only the states that need no shader
     * edit. Other states are refused with @ref AB_ERROR_UNSUPPORTED_SHADER. */
    uint32_t program;

    /*! If true, a fragment is discarded when the alpha of its output 0 is below the cutoff. */
    bool alpha_test;

    /*! The alpha test's first cutoff. @ref ab_pipeline_set_alpha_cutoff changes it. */
    float alpha_cutoff;

    /*! Where no route can blend each sample of a multisampled target, blends with the resolved
     * pixel instead of failing with @ref AB_ERROR_MULTISAMPLE. Only pixels whose samples differ are
     * affected.
     *
     * It also lets Screen and Exclusion be drawn with blend factors where the driver lacks them,
     * which is exact unless a destination pixel has colour and an alpha of 0. */
    bool allow_approximation;

    /*! Forces a route for this pipeline, overriding @ref ab_context_desc::route. */
    ab_route route;

    /*! Optional. GLSL that defines `vec4 blend_formula(vec4 source, vec4 destination)`, whose
     * result takes the place of the blend on each target. It is compiled after the fragment shader,
     * so it may use that shader's uniforms and inputs, and declare uniforms of its own.
     *
     * The state's write masks still hold. A state that blends is refused, and so is `program`. */
    const char *formula;

    /*! If true, the fragment shader's preprocessor sees the macro
     * `GL_EXT_shader_framebuffer_fetch` on every driver, so that an `#ifdef` takes the side that
     * reads the destination. It cannot go with `program`. */
    bool define_fetch_macro;

    /*! Must be zero. */
    uintptr_t reserved[6];
} ab_pipeline_desc;

/*! @brief A rectangle in the framebuffer's pixels, as `glScissor` takes it. */
typedef struct ab_rect {
    int32_t x;      /*!< The left edge. */
    int32_t y;      /*!< The bottom edge, counted from the bottom of the framebuffer. */
    int32_t width;  /*!< The width, which must not be negative. */
    int32_t height; /*!< The height, which must not be negative. */
} ab_rect;

/*! @brief What a GL buffer holds, in your own memory. See @ref ab_draw_desc::buffers. */
typedef struct ab_buffer_data {
    uint32_t buffer;  /*!< The buffer's GL name. */
    const void *data; /*!< The same bytes as the buffer has, from its start. */
    size_t size;      /*!< How many. They must reach as far as the draw reads. */
} ab_buffer_data;

/*! @brief One draw call from the bound vertex array, for @ref ab_draw.
 *
 * Primitive restart follows GL's own switches.
 *
 * Some routes must split a draw whose primitives overlap. To find the overlaps they compute the
 * vertices' positions from client arrays or `buffers`, or else read them back, which stalls the
 * GPU. The hints `no_overlap` and `bounds` save both. A wrong hint gives wrong pixels.
 */
typedef struct ab_draw_desc {
    /*! The kind of primitive, from `GL_POINTS` to `GL_TRIANGLE_FAN`. A compatibility context also
     * takes `GL_QUADS`, `GL_QUAD_STRIP` and `GL_POLYGON`. */
    uint32_t mode;

    /*! The first vertex of a draw without indices. With indices it must be 0. */
    int32_t first;

    /*! The number of vertices, or of indices. */
    int32_t count;

    /*! `GL_UNSIGNED_BYTE`, `GL_UNSIGNED_SHORT` or `GL_UNSIGNED_INT`; or 0 for no indices. */
    uint32_t index_type;

    /*! As for `glDrawElements`: an offset into the bound index buffer, or else a pointer. */
    const void *indices;

    /*! Added to each index. A value other than 0 needs GL 3.2, ES 3.2 or an extension. */
    int32_t base_vertex;

    /*! The number of instances. 0 draws once, without instancing. */
    int32_t instance_count;

    /*! Your promise that no pixel is drawn twice. Any `bounds` then only limit what is copied. */
    bool no_overlap;

    /*! Optional. One rectangle around each run of `primitives_per_bound` primitives, such as each
     * sprite. They are in drawing order, and continue through all instances. The primitives of one
     * run must not overlap each other. */
    const ab_rect *bounds;

    /*! The number of rectangles in `bounds`. */
    int32_t bound_count;

    /*! How many primitives each rectangle holds, such as 2 for a sprite. 0 means 1. A quad or a
     * polygon is one primitive. */
    int32_t primitives_per_bound;

    /*! Optional. The vertex, index and uniform buffers that the positions depend on. With them,
     * most vertex shaders need no stall; @ref ab_counters::stall_cause says what else does. */
    const ab_buffer_data *buffers;

    /*! The number of entries in `buffers`. */
    size_t buffer_count;

    /*! Must be zero. */
    uintptr_t reserved[6];
} ab_draw_desc;

/*! @brief Compiles your shaders and prepares a blend state for them.
 *
 * The state is prepared for the bound framebuffer, or for one RGBA8 target if that framebuffer is
 * incomplete. The pipeline adapts when it later draws to other targets.
 *
 * @param[in] context The context.
 * @param[in] desc The shaders, the state and any options.
 * @param[out] pipeline Receives the new pipeline, or NULL on failure.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_COMPILE and @ref AB_ERROR_LINK, whose message has the driver's log with
 * your own line numbers, counted in the formula for an error there; and those of @ref
 * ab_pipeline_set_state.
 * @ownership Destroy the pipeline with @ref ab_pipeline_destroy, or leave it to
 * @ref ab_context_destroy. The descriptor's state, strings and lists are copied.
 * @threads The context's thread.
 */
AB_API ab_result ab_pipeline_create(ab_context *context, const ab_pipeline_desc *desc,
                                    ab_pipeline **pipeline, ab_error *error);

/*! @brief Destroys a pipeline. Do not call it after the pipeline's context is destroyed.
 *
 * @param[in] pipeline The pipeline, or NULL to do nothing.
 * @errors None.
 * @ownership It deletes the pipeline's GL programs, except one that you gave in
 * @ref ab_pipeline_desc::program.
 * @threads The context's thread.
 */
AB_API void ab_pipeline_destroy(ab_pipeline *pipeline);

/*! @brief Gives a pipeline another blend state, from its next draw on.
 *
 * The program, its uniforms and their locations stay as they are. A state that the pipeline has had
 * before compiles nothing. After a failure the pipeline keeps its old state.
 *
 * @param[in] pipeline The pipeline. If it is bound, it stays bound.
 * @param[in] state The new state, which is copied.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_STATE, @ref AB_ERROR_FORMAT,
 * @ref AB_ERROR_ROUTE_UNAVAILABLE, @ref AB_ERROR_MULTISAMPLE, @ref AB_ERROR_UNSUPPORTED_SHADER,
 * @ref AB_ERROR_OUT_OF_MEMORY, @ref AB_ERROR_GL_OUT_OF_MEMORY, @ref AB_ERROR_CONTEXT_LOST.
 * @threads The context's thread.
 */
AB_API ab_result ab_pipeline_set_state(ab_pipeline *pipeline, const ab_state *state,
                                       ab_error *error);

/*! @brief Gives a pipeline another formula, or takes its formula away.
 *
 * It links a new program, so look up and set the uniforms again, as after `glLinkProgram`.
 * Attributes keep their locations. After a failure the pipeline and its program are as they were.
 *
 * @param[in] pipeline The pipeline. If it is bound, its new program is made current.
 * @param[in] formula As for @ref ab_pipeline_desc::formula, or NULL for none. It is copied.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors Those of @ref ab_pipeline_create. @ref AB_ERROR_COMPILE has the formula's own line and
 * column.
 * @threads The context's thread.
 */
AB_API ab_result ab_pipeline_set_formula(ab_pipeline *pipeline, const char *formula,
                                         ab_error *error);

/*! @brief Sets the cutoff of the alpha test, from the next draw on. It makes no GL call.
 *
 * @param[in] pipeline A pipeline that was made with @ref ab_pipeline_desc::alpha_test.
 * @param[in] cutoff Fragments whose alpha is below this are discarded.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, also for NaN or a pipeline without an alpha test;
 * @ref AB_ERROR_CONTEXT_LOST.
 * @threads The context's thread.
 */
AB_API ab_result ab_pipeline_set_alpha_cutoff(ab_pipeline *pipeline, float cutoff, ab_error *error);

/*! @brief Returns the GL program on which you look up and set uniforms, blocks and attributes.
 *
 * @param[in] pipeline The pipeline.
 * @return The program, which only @ref ab_pipeline_set_formula changes; or 0 if `pipeline` is NULL.
 * @errors None.
 * @ownership The pipeline owns the program, unless you gave it in @ref ab_pipeline_desc::program.
 * @threads The context's thread.
 */
AB_API uint32_t ab_pipeline_program(const ab_pipeline *pipeline);

/*! @brief Returns the route that the pipeline's state takes, and why.
 *
 * @param[in] pipeline The pipeline.
 * @return The route on the targets that the pipeline last saw, or NULL if `pipeline` is NULL.
 * @errors None.
 * @ownership The pipeline owns the result, and updates it when the state or the targets change.
 * @threads The context's thread.
 */
AB_API const ab_route_info *ab_pipeline_route(const ab_pipeline *pipeline);

/*! @brief Returns the fragment shader that draws the pipeline's current state.
 *
 * @param[in] pipeline The pipeline.
 * @return Your GLSL with any edits that the route needs, or NULL if `pipeline` is NULL.
 * @errors None.
 * @ownership The pipeline owns the string, which is valid until the pipeline is destroyed or gets
 * another formula.
 * @threads The context's thread.
 */
AB_API const char *ab_pipeline_fragment_source(const ab_pipeline *pipeline);

/*! @brief Selects a pipeline for @ref ab_draw, in place of `glUseProgram`.
 *
 * It makes @ref ab_pipeline_program current, and sets the fixed-function part of the blend state.
 * Call it again after making another program current.
 *
 * Draw with @ref ab_draw alone. A plain `glDraw` call skips the emulation and the shader edits, and
 * gives wrong pixels wherever the state needs either.
 *
 * @param[in] context The context.
 * @param[in] pipeline A pipeline of that context.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_CONTEXT_LOST.
 * @ownership The context remembers the pipeline until that is destroyed or another is bound.
 * @threads The context's thread.
 */
AB_API ab_result ab_bind(ab_context *context, ab_pipeline *pipeline);

/*! @brief Draws with the bound pipeline, in place of `glDrawArrays` or `glDrawElements`.
 *
 * It draws the bound vertex array into the bound framebuffer. The pixels are those of drawing the
 * primitives one by one, also where they overlap. A failure draws nothing.
 *
 * @param[in] context The context.
 * @param[in] desc The primitives to draw, and any hint about their overlap.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_NOT_BOUND, @ref AB_ERROR_UNSUPPORTED_DRAW, @ref AB_ERROR_FRAMEBUFFER,
 * @ref AB_ERROR_LIMIT, and those of @ref ab_pipeline_set_state.
 * @threads The context's thread.
 */
AB_API ab_result ab_draw(ab_context *context, const ab_draw_desc *desc, ab_error *error);

/*! @} */

#ifdef __cplusplus
}
#endif

#endif
