/* One GL context's capabilities, state cache and counters, and blending with no shader edit.
 *
 * anyblend owns this GL state: blend enables, factors, equations and colour; the coherence of
 * advanced equations; the logic operation; colour write masks; alpha-to-coverage; and dithering,
 * which it turns off. Every call leaves all other state as it found it, and none calls glGetError.
 *
 * "Threads: the context's" below means one thread at a time, with the GL context current. */
#ifndef ANYBLEND_CONTEXT_H
#define ANYBLEND_CONTEXT_H

#include "image.h"
#include "state.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ab_context ab_context;

typedef void (*ab_gl_function)(void);

typedef enum ab_route {
    AB_ROUTE_AUTO = 0,
    AB_ROUTE_NATIVE = 1,  /* the driver does the state */
    AB_ROUTE_REWRITE = 2, /* the driver does an exact equivalent */
    AB_ROUTE_FETCH = 3,   /* the shader reads the framebuffer and blends */
    AB_ROUTE_COPY = 4,    /* the shader samples a copy of the framebuffer and blends */
    AB_ROUTE_CPU = 5,     /* pixels are read back, blended by the CPU and drawn again */
    AB_ENUM_32_BITS(AB_ROUTE_AUTO)
} ab_route;

typedef enum ab_log_level {
    AB_LOG_INFO = 0,
    AB_LOG_WARNING = 1,
    AB_LOG_ERROR = 2,
    AB_ENUM_32_BITS(AB_LOG_INFO)
} ab_log_level;

typedef struct ab_context_desc {
    /* One of the two is required. glfwGetProcAddress and eglGetProcAddress fit the first. Both
     * are called only during ab_context_create, for GL 1.0's functions too. */
    ab_gl_function (*load)(const char *name);
    ab_gl_function (*load_with_user)(void *user, const char *name);

    /* Gets warnings, and shader logs at their full length. */
    void (*log)(void *user, ab_log_level level, const char *message);
    void *user; /* for load_with_user and log; kept until the context is destroyed */
    ab_allocator allocator;

    const char *disable; /* capabilities to hide: "indexed_blend,logic_op" */
    const char *quirks;  /* quirks to turn on, or with a minus off: "one,-other" */
    ab_route route;      /* takes every state this way, or fails */
    ab_cpu_tier cpu_tier;

    /* Reads the bound framebuffer's formats in every call, at the cost of some glGets, so that
     * AB_STALE_TARGETS is never needed. ab_draw then also checks that the bound pipeline's program
     * is still current. It suits a debug build. */
    bool watch_targets;
    uintptr_t reserved[8];
} ab_context_desc;

/* The library owns the next five structs. Later releases may add members at their ends. */

typedef struct ab_context_info {
    const char *vendor; /* the driver's three strings */
    const char *renderer;
    const char *version;
    bool es;
    int32_t major;
    int32_t minor;
    int32_t glsl;        /* the highest #version, such as 100, 320 or 450 */
    int32_t max_targets; /* the driver's draw buffers, at most AB_MAX_TARGETS */
    ab_route fallback;   /* fetch, copy or cpu */
} ab_context_info;

typedef struct ab_capability {
    const char *name; /* as ab_context_desc.disable takes it */
    const char *description;
    bool available;
} ab_capability;

typedef struct ab_quirk {
    const char *name; /* as ab_context_desc.quirks takes it */
    const char *drivers;
    const char *fault;
    const char *workaround;
    const char *known_from;
    bool active;
} ab_quirk;

typedef struct ab_route_info {
    ab_route route;
    const char *reason; /* a static string */
    bool approximate;   /* inexact, as ab_pipeline_desc.allow_approximation permits */
} ab_route_info;

typedef struct ab_counters {
    uint64_t gl_calls;
    uint64_t gl_queries; /* those of the calls that are glGet, glIs or glCheck */
    uint64_t draws;      /* calls of ab_draw that succeeded */
    uint64_t gl_draws;
    uint64_t layers; /* a draw that is not split is one layer */
    uint64_t barriers;
    uint64_t copies; /* rectangles copied from a target to a texture */
    uint64_t pixels_copied;
    uint64_t read_backs;
    uint64_t bytes_read_back;
    uint64_t stalls; /* times that the CPU had to wait for the GPU */
    uint64_t framebuffer_switches;
    uint64_t programs_linked;
    uint64_t allocations;
} ab_counters;

/* What foreign GL code has changed. */
typedef enum ab_stale {
    AB_STALE_BLEND = 1,   /* any of the state that anyblend owns */
    AB_STALE_TARGETS = 2, /* the bound framebuffer's formats, sample count or draw buffers */
    AB_STALE_ALL = 3,
    AB_ENUM_32_BITS(AB_STALE_BLEND)
} ab_stale;

/* Reads the current GL context's version and extensions, and selects the fallback.
 * Errors: AB_ERROR_ARGUMENT (also for an unknown capability or quirk), AB_ERROR_OUT_OF_MEMORY,
 * AB_ERROR_NO_CONTEXT, AB_ERROR_GL_VERSION, AB_ERROR_ROUTE_UNAVAILABLE.
 * Ownership: the caller destroys `*context`. Threads: the one where the GL context is current. */
AB_API ab_result ab_context_create(const ab_context_desc *desc, ab_context **context,
                                   ab_error *error);

/* Destroys the context, its GL objects and every pipeline that it still has. NULL is ignored.
 * Errors: none. Threads: the context's; any after ab_context_abandon. */
AB_API void ab_context_destroy(ab_context *context);

/* Says that the GL context is lost or gone. From here on no GL call is made: objects can be
 * destroyed, and all else fails with AB_ERROR_CONTEXT_LOST. NULL is ignored.
 * Errors: none. Ownership: the caller still destroys the context. Threads: one at a time. */
AB_API void ab_context_abandon(ab_context *context);

/* Marks what anyblend remembers as unknown; `stale` holds ab_stale bits. It makes no GL call.
 * The native route asks the driver nothing once warm, so pass AB_STALE_TARGETS after binding a
 * framebuffer with other formats, draw buffers or sample count. When in doubt, pass it: it costs a
 * few glGets. A new size needs no notice. NULL is ignored.
 * Errors: none. Ownership: none. Threads: the context's. */
AB_API void ab_context_invalidate(ab_context *context, uint32_t stale);

/* Facts about the context. Capabilities and quirks are listed by counting `index` up from 0.
 * Errors: NULL for a NULL context, or past the end of a list.
 * Ownership: the context's, valid until it is destroyed. Threads: one at a time. */
AB_API const ab_context_info *ab_context_get_info(const ab_context *context);
AB_API const ab_capability *ab_context_get_capability(const ab_context *context, size_t index);
AB_API const ab_quirk *ab_context_get_quirk(const ab_context *context, size_t index);
AB_API const ab_counters *ab_context_get_counters(const ab_context *context);

/* Zeroes the counters. NULL is ignored. Errors: none. Ownership: none. Threads: one at a time. */
AB_API void ab_context_reset_counters(ab_context *context);

/* Sets a state for the caller's own program and draw calls, in place of glBlendFunc and its kin.
 * Only what changed is sent. A failure changes nothing.
 * Errors: AB_ERROR_NEEDS_PIPELINE where the state needs a shader edit here; AB_ERROR_ARGUMENT,
 * AB_ERROR_STATE, AB_ERROR_FORMAT, AB_ERROR_ROUTE_UNAVAILABLE, AB_ERROR_CONTEXT_LOST.
 * Ownership: none. Threads: the context's. */
AB_API ab_result ab_apply(ab_context *context, const ab_state *state, ab_error *error);

/* ab_apply for a shader that the caller promises writes (1, 1, 1, 1), as for a cursor or a
 * selection. Every logic operation then has a fixed-function equivalent, on ES 2.0 too.
 * Errors, ownership and threads: as ab_apply. */
AB_API ab_result ab_apply_for_white(ab_context *context, const ab_state *state, ab_error *error);

/* Sets Blend Off with every channel written, as glClear needs, whatever route is forced.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_CONTEXT_LOST. Ownership: none. Threads: the context's. */
AB_API ab_result ab_reset(ab_context *context);

/* Tells which route a pipeline with this state would take on the bound framebuffer, and why, for
 * a shader that writes every target. It changes no GL state.
 * Errors: those of ab_pipeline_set_state that do not concern the shader.
 * Ownership: `*route` is the context's, valid until the next ab_explain. Threads: the context's. */
AB_API ab_result ab_explain(ab_context *context, const ab_state *state, const ab_route_info **route,
                            ab_error *error);

/* A route's name in lower case. Errors: NULL past the last one.
 * Ownership: a static string. Threads: any. */
AB_API const char *ab_route_name(ab_route route);

#ifdef __cplusplus
}
#endif

#endif
