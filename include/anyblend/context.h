/*! @file
 * @brief Contexts, their diagnostics, and blending that needs no shader edit.
 */
#ifndef ANYBLEND_CONTEXT_H
#define ANYBLEND_CONTEXT_H

#include "image.h"
#include "state.h"

#ifdef __cplusplus
extern "C" {
#endif

/*! @defgroup context Contexts
 * @brief Starting anyblend on a GL context, and sharing that context with other code.
 *
 * anyblend owns this GL state: the blend enables, factors, equations and colour; the coherence of
 * advanced equations; the logic operation; the colour write masks; alpha-to-coverage; and
 * dithering, which it turns off. It remembers what it set, so call @ref ab_context_invalidate after
 * other code changes any of it.
 *
 * A call leaves all other GL state as it found it, unless its description says otherwise. No call
 * uses `glGetError`.
 * @{
 */

/*! @brief anyblend's opaque data for one GL context: capabilities, a state cache and counters. */
typedef struct ab_context ab_context;

/*! @brief A GL function, as a get-proc-address function returns it. */
typedef void (*ab_gl_function)(void);

/*! @brief A way to draw a blend state. `docs/routes.md` gives the cost of each. */
typedef enum ab_route {
    AB_ROUTE_AUTO = 0,    /*!< anyblend chooses the cheapest route that is exact. */
    AB_ROUTE_NATIVE = 1,  /*!< The driver blends with the state itself. */
    AB_ROUTE_REWRITE = 2, /*!< The driver blends with an equivalent state. */
    AB_ROUTE_FETCH = 3,   /*!< The shader reads the framebuffer and blends. */
    AB_ROUTE_COPY = 4,    /*!< The shader samples a copy of the framebuffer and blends. */
    AB_ROUTE_CPU = 5,     /*!< Pixels are read back, blended by the CPU and drawn again. */
    AB_ENUM_32_BITS(AB_ROUTE_AUTO)
} ab_route;

/*! @brief How serious a message to @ref ab_context_desc::log is. */
typedef enum ab_log_level {
    AB_LOG_INFO = 0,    /*!< A fact, such as the driver's name and the fallback. */
    AB_LOG_WARNING = 1, /*!< Something to look into, such as part of a state that has no effect. */
    AB_LOG_ERROR = 2,   /*!< The details of a failure, such as a shader's whole compile log. */
    AB_ENUM_32_BITS(AB_LOG_INFO)
} ab_log_level;

/*! @brief The options of @ref ab_context_create. Only a loader is required. */
typedef struct ab_context_desc {
    /*! Returns a GL function by name, as `glfwGetProcAddress` and `eglGetProcAddress` do. It is
     * called only during @ref ab_context_create, and is asked for GL 1.0's functions too, and for
     * a few of EGL's and GLX's, for which NULL will do. Give either this or `load_with_user`.
     * In place of `wglGetProcAddress`, give @ref ab_wgl_get_proc_address. */
    ab_gl_function (*load)(const char *name);

    /*! The same as `load`, for a loader that needs `user`. */
    ab_gl_function (*load_with_user)(void *user, const char *name);

    /*! Optional. Receives notices, warnings, and shader logs at their full length. */
    void (*log)(void *user, ab_log_level level, const char *message);

    /*! Passed to `load_with_user` and `log`. It is kept until the context is destroyed. */
    void *user;

    /*! Optional. Supplies the memory of the context and its pipelines. */
    ab_allocator allocator;

    /*! Capabilities to treat as missing, such as "indexed_blend,logic_op". Use it to see how a
     * weaker driver would draw. @ref ab_context_get_capability lists the names. */
    const char *disable;

    /*! Driver workarounds to turn on, or with a minus sign off, such as
     * "broken_fetch,-black_greys". @ref ab_context_get_quirk lists the names. */
    const char *quirks;

    /*! Forces a route: every state is drawn this way, or the call fails. */
    ab_route route;

    /*! Forces the instruction set of the cpu route. */
    ab_cpu_tier cpu_tier;

    /*! If true, every call reads the bound framebuffer's formats, so that you never need
     * @ref AB_STALE_TARGETS, and @ref ab_draw checks that the bound pipeline's program is still
     * current. This costs some `glGet` calls each time, and suits a debug build. */
    bool watch_targets;

    /*! Must be zero. */
    uintptr_t reserved[8];
} ab_context_desc;

/*! @brief What other GL code has changed, for @ref ab_context_invalidate. */
typedef enum ab_stale {
    AB_STALE_BLEND = 1,   /*!< Any of the GL state that anyblend owns. */
    AB_STALE_TARGETS = 2, /*!< The bound framebuffer's formats, sample count or draw buffers. */
    AB_STALE_ALL = 3,     /*!< Both. */
    AB_ENUM_32_BITS(AB_STALE_BLEND)
} ab_stale;

/*! @brief Starts anyblend on the current GL context.
 *
 * It reads the context's version and extensions, and selects the fallback: the route for states
 * that the driver cannot do. Make one anyblend context for each GL context.
 *
 * @param[in] desc The GL loader, and any options.
 * @param[out] context Receives the new context, or NULL on failure.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, also for an unknown capability or quirk;
 * @ref AB_ERROR_OUT_OF_MEMORY, @ref AB_ERROR_NO_CONTEXT, @ref AB_ERROR_GL_VERSION,
 * @ref AB_ERROR_ROUTE_UNAVAILABLE.
 * @ownership Destroy the context with @ref ab_context_destroy.
 * @threads The thread where the GL context is current.
 */
AB_API ab_result ab_context_create(const ab_context_desc *desc, ab_context **context,
                                   ab_error *error);

/*! @brief Destroys a context, its GL objects and every pipeline that it still has.
 *
 * @param[in] context The context, or NULL to do nothing.
 * @errors None.
 * @threads The context's thread; or any thread after @ref ab_context_abandon.
 */
AB_API void ab_context_destroy(ab_context *context);

/*! @brief Tells anyblend that the GL context is lost or already destroyed.
 *
 * From then on anyblend makes no GL call for this context. The context and its pipelines can still
 * be destroyed. Their functions that return a result fail with @ref AB_ERROR_CONTEXT_LOST.
 *
 * @param[in] context The context, or NULL to do nothing.
 * @errors None.
 * @ownership You must still destroy the context.
 * @threads Any thread, while no other uses the context.
 */
AB_API void ab_context_abandon(ab_context *context);

/*! @brief Tells anyblend that other code changed blending, or bound another kind of framebuffer.
 *
 * The native route does not query the driver for what it has seen before. So pass
 * @ref AB_STALE_TARGETS after binding a framebuffer with other formats, other draw buffers or
 * another sample count. A framebuffer that differs only in size does not need it. If you are
 * unsure, pass it: this function makes no GL call, and the next draw makes a few more `glGet`
 * calls.
 *
 * @param[in] context The context, or NULL to do nothing.
 * @param[in] stale The @ref ab_stale bits of what has changed.
 * @errors None.
 * @threads The context's thread.
 */
AB_API void ab_context_invalidate(ab_context *context, uint32_t stale);

/*! @brief Promises that you always pass @ref AB_STALE_TARGETS where it is due.
 *
 * By default each emulated draw looks at the framebuffer for itself, in some twenty `glGet` calls.
 * With this promise, one that takes coherent framebuffer fetch to a single target does not. A
 * broken promise gives wrong pixels.
 *
 * @param[in] context The context, or NULL to do nothing.
 * @param[in] trust True to make the promise, false to take it back.
 * @errors None.
 * @threads The context's thread.
 */
AB_API void ab_context_trust_targets(ab_context *context, bool trust);

/*! @} */

/*! @defgroup apply Setting blend state
 * @brief A replacement for `glBlendFunc`, for your own programs and draw calls.
 *
 * These functions take the states that need no shader edit on the current driver. For every state,
 * use @ref pipeline.
 * @{
 */

/*! @brief Sets a blend state, in place of `glBlendFunc`, `glBlendEquation` and `glColorMask`.
 *
 * Only what differs from the last state is sent to GL. A failure changes nothing.
 *
 * Where the driver lacks the advanced equations, Screen and Exclusion are done with blend factors.
 * Those add the source's colour even where its alpha is 0, so give them properly premultiplied
 * colours. A pipeline does not have this limit.
 *
 * @param[in] context The context.
 * @param[in] state The state for your next draw calls.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_NEEDS_PIPELINE if the state needs a shader edit on this driver;
 * @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_STATE, @ref AB_ERROR_FORMAT,
 * @ref AB_ERROR_ROUTE_UNAVAILABLE, @ref AB_ERROR_CONTEXT_LOST.
 * @threads The context's thread.
 */
AB_API ab_result ab_apply(ab_context *context, const ab_state *state, ab_error *error);

/*! @brief Sets a blend state for a shader that writes opaque white.
 *
 * This is @ref ab_apply with your promise that the shader writes (1, 1, 1, 1), as for a cursor or a
 * selection. Every logic operation then has a fixed-function equivalent, even on ES 2.0.
 *
 * @param[in] context The context.
 * @param[in] state The state for your next draw calls.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors Those of @ref ab_apply.
 * @threads The context's thread.
 */
AB_API ab_result ab_apply_for_white(ab_context *context, const ab_state *state, ab_error *error);

/*! @brief Turns blending off and lets every channel be written, as GL does by default.
 *
 * It also restores GL's default equation (Add), factors (One, Zero), colour and logic operation.
 * Call it before `glClear`, which obeys write masks, and before other code draws. It works whatever
 * route is forced.
 *
 * @param[in] context The context.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_CONTEXT_LOST.
 * @threads The context's thread.
 */
AB_API ab_result ab_reset(ab_context *context);

/*! @} */

/*! @defgroup diagnostics Diagnostics
 * @brief What the driver has, which route a state takes, and what drawing cost.
 *
 * The library owns the structs of this group, and later releases may add members at their ends.
 * @{
 */

/*! @brief The driver and GL version of a context. */
typedef struct ab_context_info {
    const char *vendor;   /*!< The driver's `GL_VENDOR`. */
    const char *renderer; /*!< The driver's `GL_RENDERER`. */
    const char *version;  /*!< The driver's `GL_VERSION`. */
    bool es;              /*!< True for OpenGL ES, and false for desktop OpenGL. */
    int32_t major;        /*!< The major GL version. */
    int32_t minor;        /*!< The minor GL version. */
    int32_t glsl;         /*!< The highest GLSL version, such as 100, 320 or 450. */
    int32_t max_targets;  /*!< The number of draw buffers, at most @ref AB_MAX_TARGETS. */
    ab_route fallback;    /*!< The route for what the driver cannot do: fetch, copy or cpu. */
} ab_context_info;

/*! @brief A feature of GL that some route needs. */
typedef struct ab_capability {
    const char *name;        /*!< Its name in @ref ab_context_desc::disable. */
    const char *description; /*!< What it does, in a few words. */
    bool available;          /*!< Whether the context has it, and it is not disabled. */
} ab_capability;

/*! @brief A known fault of some drivers, and anyblend's workaround. */
typedef struct ab_quirk {
    const char *name;       /*!< Its name in @ref ab_context_desc::quirks. */
    const char *drivers;    /*!< The drivers that have the fault. */
    const char *fault;      /*!< What they get wrong. */
    const char *workaround; /*!< What anyblend does about it. */
    const char *known_from; /*!< Where it was measured, or which project reports it. */
    bool active;            /*!< Whether the quirk is on in this context. */
} ab_quirk;

/*! @brief The route that a state takes, and why. */
typedef struct ab_route_info {
    ab_route route;     /*!< The route. It is never @ref AB_ROUTE_AUTO. */
    const char *reason; /*!< Why this route was chosen, as a static string. */
    bool approximate; /*!< The result is inexact: see @ref ab_pipeline_desc::allow_approximation. */
} ab_route_info;

/*! @brief The work that anyblend has done since the context was made or its counters were reset. */
typedef struct ab_counters {
    uint64_t gl_calls;   /*!< GL calls of every kind. */
    uint64_t gl_queries; /*!< Those of the GL calls that are `glGet`, `glIs` or `glCheck`. */
    uint64_t draws;      /*!< Calls of @ref ab_draw that succeeded. */
    uint64_t gl_draws;   /*!< GL draw calls. One @ref ab_draw may make several. */
    uint64_t layers; /*!< Groups of primitives drawn together. A draw that is not split has one. */
    uint64_t barriers;             /*!< Blend, framebuffer-fetch and texture barriers. */
    uint64_t copies;               /*!< Rectangles copied from a target to a texture. */
    uint64_t pixels_copied;        /*!< The pixels in those rectangles. */
    uint64_t read_backs;           /*!< Reads of pixels, vertex positions or indices from GL. */
    uint64_t bytes_read_back;      /*!< The bytes in those reads. */
    uint64_t stalls;               /*!< Times that the CPU had to wait for the GPU. */
    uint64_t framebuffer_switches; /*!< Changes of the framebuffer that is drawn to. */
    uint64_t programs_linked;      /*!< GL programs linked. */
    uint64_t allocations;          /*!< Blocks of memory taken from the allocator. */

    /*! Times that the copy route came between two draws, with copies or a texture barrier. Each
     * ends a render pass on a tiled GPU. */
    uint64_t interruptions;

    /*! Why positions or indices were last read back, or NULL. The next draw may change the text. */
    const char *stall_cause;
} ab_counters;

/*! @brief Returns the driver's strings, the GL version and the fallback route.
 *
 * @param[in] context The context.
 * @return The facts, or NULL if `context` is NULL.
 * @errors None.
 * @ownership The context owns the result, which is valid until the context is destroyed.
 * @threads Any thread, while no other uses the context.
 */
AB_API const ab_context_info *ab_context_get_info(const ab_context *context);

/*! @brief Returns one of the capabilities that anyblend looks for, and whether the context has it.
 *
 * @param[in] context The context.
 * @param[in] index To list every capability, count up from 0 until the result is NULL.
 * @return The capability, or NULL past the last one or if `context` is NULL.
 * @errors None.
 * @ownership The context owns the result, which is valid until the context is destroyed.
 * @threads Any thread, while no other uses the context.
 */
AB_API const ab_capability *ab_context_get_capability(const ab_context *context, size_t index);

/*! @brief Returns one of the driver faults that anyblend knows, and whether its quirk is on.
 *
 * @param[in] context The context.
 * @param[in] index To list every quirk, count up from 0 until the result is NULL.
 * @return The quirk, or NULL past the last one or if `context` is NULL.
 * @errors None.
 * @ownership The context owns the result, which is valid until the context is destroyed.
 * @threads Any thread, while no other uses the context.
 */
AB_API const ab_quirk *ab_context_get_quirk(const ab_context *context, size_t index);

/*! @brief Returns the counters of GL calls, layers, copies and stalls.
 *
 * @param[in] context The context.
 * @return The counters, which later calls update in place; or NULL if `context` is NULL.
 * @errors None.
 * @ownership The context owns the result, which is valid until the context is destroyed.
 * @threads Any thread, while no other uses the context.
 */
AB_API const ab_counters *ab_context_get_counters(const ab_context *context);

/*! @brief Sets every counter to zero, as at the start of a frame.
 *
 * @param[in] context The context, or NULL to do nothing.
 * @errors None.
 * @threads Any thread, while no other uses the context.
 */
AB_API void ab_context_reset_counters(ab_context *context);

/*! @brief Tells which route a pipeline would take for a state, and why, without making one.
 *
 * The answer is for the bound framebuffer, and for a shader that writes every target. No GL state
 * changes.
 *
 * @param[in] context The context.
 * @param[in] state The state to ask about.
 * @param[out] route Receives a pointer to the answer.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors Those of @ref ab_pipeline_set_state that do not depend on the shader.
 * @ownership The context owns the answer, which is valid until the next call of this function.
 * @threads The context's thread.
 */
AB_API ab_result ab_explain(ab_context *context, const ab_state *state, const ab_route_info **route,
                            ab_error *error);

/*! @brief Returns the name of a route.
 *
 * @param[in] route Any value. To list every route, count up from 0 until the result is NULL.
 * @return The name in lower case, such as "fetch", or NULL past the last route.
 * @errors None.
 * @ownership The string is static.
 * @threads Any thread.
 */
AB_API const char *ab_route_name(ab_route route);

/*! @} */

#ifdef __cplusplus
}
#endif

#endif
