/*! @file
 * @brief The layer: every blend feature through plain GL calls, for a renderer that stays as it is.
 */
#ifndef ANYBLEND_LAYER_H
#define ANYBLEND_LAYER_H

#include "context.h"

#ifdef __cplusplus
extern "C" {
#endif

/*! @defgroup layer The layer
 * @brief Every blend feature through plain GL calls, for a renderer that stays as it is.
 *
 * These functions are in a library of their own, `anyblend-layer`. Load GL with
 * @ref ab_layer_get_proc_address, or include `<anyblend/layer_gl.h>`, and the driver seems to have
 * logic operations, advanced equations, dual-source and indexed blending, and framebuffer fetch.
 * `docs/layer.md` lists the extensions and the limits.
 * @{
 */

/*! @brief The layer's opaque data for one GL context. */
typedef struct ab_layer ab_layer;

/*! @brief What becomes of a draw that cannot be done exactly. Either way its cause is logged. */
typedef enum ab_inexact {
    AB_INEXACT_REFUSE = 0, /*!< It is not drawn, and raises `GL_INVALID_OPERATION`. */
    AB_INEXACT_PASS = 1,   /*!< The driver draws it, with as much of the state as the driver has. */
    AB_ENUM_32_BITS(AB_INEXACT_REFUSE)
} ab_inexact;

/*! @brief The options of @ref ab_layer_create. Only `context` is required. */
typedef struct ab_layer_desc {
    /*! The driver's loader, and any options. The loader, the log and the allocator are kept. A
     * forced route takes every blended draw that it can. */
    const ab_context_desc *context;

    /*! A layer whose GL context shares objects with this one, if there is any. The allocator of a
     * share group's first layer must last until its last layer is destroyed. */
    ab_layer *share;

    /*! Extensions not to add to the driver's, such as "GL_EXT_shader_framebuffer_fetch", separated
     * by commas or spaces. A renderer that sees one will use it, even where that is slow. */
    const char *hide;

    /*! What becomes of a draw that cannot be done exactly. */
    ab_inexact on_inexact;

    /*! If true, a forced route also takes the draws that do not blend, to test the emulation. */
    bool every_draw;

    /*! As @ref ab_pipeline_desc::allow_approximation. Without it, a multisampled target whose
     * samples no route can read, such as a window on OpenGL ES without fetch, is refused. */
    bool allow_approximation;

    /*! Must be zero. */
    uintptr_t reserved[8];
} ab_layer_desc;

/*! @brief What a layer has done. The layer owns it, and later releases may add members. */
typedef struct ab_layer_counters {
    uint64_t draws;         /*!< The program's draw calls. */
    uint64_t emulated;      /*!< Those taken by fetch, copy or cpu, or in several passes. */
    uint64_t refused;       /*!< Those not drawn, because they could not be exact. */
    uint64_t stalls;        /*!< Times that the layer made the CPU wait for the GPU. */
    uint64_t draw_queries;  /*!< Its `glGet` calls in draws, but for those that build a program. */
    ab_route route;         /*!< The last draw's route; @ref AB_ROUTE_AUTO if it was not drawn. */
    uint64_t interruptions; /*!< As @ref ab_counters::interruptions. */

    /*! As @ref ab_counters::stall_cause. Each new one also goes to the log, as @ref AB_LOG_INFO. */
    const char *stall_cause;
} ab_layer_counters;

/*! @brief Starts a layer on the current GL context, and makes it this thread's current layer.
 *
 * Call it before the renderer makes its objects, and send every GL call through the layer from then
 * on. Make one layer for each GL context.
 *
 * @param[in] desc The GL loader, and any options.
 * @param[out] layer Receives the new layer, or NULL on failure.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors Those of @ref ab_context_create; @ref AB_ERROR_ARGUMENT also for an unknown name in
 * `hide`.
 * @ownership Destroy the layer with @ref ab_layer_destroy.
 * @threads The thread where the GL context is current.
 */
AB_API ab_result ab_layer_create(const ab_layer_desc *desc, ab_layer **layer, ab_error *error);

/*! @brief Destroys a layer and its GL objects. If it is this thread's current one, none is now.
 *
 * Unmap any buffer first: the pointer that the program has may be into the layer's memory.
 *
 * @param[in] layer The layer, or NULL to do nothing. No other thread may have it current.
 * @errors None.
 * @threads The context's thread; or any thread after @ref ab_layer_abandon.
 */
AB_API void ab_layer_destroy(ab_layer *layer);

/*! @brief Tells the layer that its GL context is lost or already destroyed.
 *
 * From then on the layer makes no GL call of its own, and the program's go straight to the driver.
 *
 * @param[in] layer The layer, or NULL to do nothing.
 * @errors None.
 * @ownership You must still destroy the layer.
 * @threads Any thread, while no other uses the layer.
 */
AB_API void ab_layer_abandon(ab_layer *layer);

/*! @brief Selects this thread's layer. Call it after each change of the current GL context.
 *
 * @param[in] layer The layer of the context that is now current, or NULL to let GL calls go
 * straight to the driver.
 * @errors None.
 * @threads Any thread. A layer is current on one at a time.
 */
AB_API void ab_layer_make_current(ab_layer *layer);

/*! @brief Tells the layer that GL calls have gone past it, straight to the driver.
 *
 * The layer tracks GL's state, and must otherwise see every call. After this it asks again for what
 * it needs, which takes queries, and a stall for each buffer. It makes no GL call itself.
 *
 * @param[in] layer The layer, or NULL to do nothing.
 * @errors None.
 * @threads The context's thread.
 */
AB_API void ab_layer_invalidate(ab_layer *layer);

/*! @brief Returns a GL function by name. Give it to your loader in place of the driver's.
 *
 * A function that the layer need not see is the driver's own. The pointers serve every context of
 * that driver, and with no current layer they go straight to it.
 *
 * @param[in] name The function's name, such as "glDrawArrays".
 * @return The function; or NULL where neither the driver nor the layer has it, or no layer exists.
 * @errors None.
 * @threads Any thread.
 */
AB_API ab_gl_function ab_layer_get_proc_address(const char *name);

/*! @brief Replaces the blend of every draw that has blending or a logic operation on.
 *
 * A channel is written only where both the program's mask and the state's allow it. Queries still
 * give the program's own values. After a failure the earlier override holds.
 *
 * @param[in] layer The layer.
 * @param[in] state The state, which is copied; or NULL to end the override, or the formula.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_STATE, @ref AB_ERROR_CONTEXT_LOST.
 * @threads The context's thread.
 */
AB_API ab_result ab_layer_override(ab_layer *layer, const ab_state *state, ab_error *error);

/*! @brief Does as @ref ab_layer_override, with a formula in GLSL in place of a state.
 *
 * The formula is joined to each of the renderer's fragment shaders, so it must stand alone, and be
 * valid in their GLSL version. No uniform of its own can be set. Giving the last formula again
 * compiles nothing.
 *
 * @param[in] layer The layer.
 * @param[in] formula GLSL that defines `vec4 blend_formula(vec4 source, vec4 destination)`, which
 * is copied; or NULL to end the override.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_COMPILE, with the formula's own line and column; @ref AB_ERROR_ARGUMENT,
 * @ref AB_ERROR_OUT_OF_MEMORY, @ref AB_ERROR_GL_OUT_OF_MEMORY, @ref AB_ERROR_CONTEXT_LOST.
 * @threads The context's thread.
 */
AB_API ab_result ab_layer_override_formula(ab_layer *layer, const char *formula, ab_error *error);

/*! @brief Returns the counters of draws, emulated draws and refusals.
 *
 * @param[in] layer The layer.
 * @return The counters, which later draws update in place; or NULL if `layer` is NULL.
 * @errors None.
 * @ownership The layer owns the result, which is valid until the layer is destroyed.
 * @threads Any thread, while no other uses the layer.
 */
AB_API const ab_layer_counters *ab_layer_get_counters(const ab_layer *layer);

/*! @} */

/*! @cond */
#if defined(_WIN32)
#define AB_GL_CALL __stdcall
#else
#define AB_GL_CALL
#endif

/* OpenGL ES's headers lack the logic operations. Include a desktop GL header before this one. */
#ifndef GL_COLOR_LOGIC_OP
#define GL_LOGIC_OP_MODE 0x0BF0
#define GL_COLOR_LOGIC_OP 0x0BF2
#define GL_CLEAR 0x1500
#define GL_AND 0x1501
#define GL_AND_REVERSE 0x1502
#define GL_COPY 0x1503
#define GL_AND_INVERTED 0x1504
#define GL_NOOP 0x1505
#define GL_XOR 0x1506
#define GL_OR 0x1507
#define GL_NOR 0x1508
#define GL_EQUIV 0x1509
#define GL_INVERT 0x150A
#define GL_OR_REVERSE 0x150B
#define GL_COPY_INVERTED 0x150C
#define GL_OR_INVERTED 0x150D
#define GL_NAND 0x150E
#define GL_SET 0x150F

#ifndef glLogicOp
AB_API void AB_GL_CALL ab_glLogicOp(unsigned int opcode);
static inline void AB_GL_CALL glLogicOp(unsigned int opcode)
{
    ab_glLogicOp(opcode);
}
#endif
#endif
/*! @endcond */

#ifdef __cplusplus
}
#endif

#endif
