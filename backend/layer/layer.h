/* The inside of ab_layer. */
#ifndef AB_LAYER_LAYER_H
#define AB_LAYER_LAYER_H

#include "backend/api/context.h"
#include "backend/layer/group.h"
#include "backend/layer/held.h"
#include "backend/layer/recent.h"

#include <layer_calls.h>

/* What the program may use, because the driver or the layer lists it. */
typedef enum ab_offer {
    AB_OFFER_KHR_ADVANCED,
    AB_OFFER_NV_ADVANCED,
    AB_OFFER_COHERENT,
    AB_OFFER_MIN_MAX,
    AB_OFFER_FETCH,
    AB_OFFER_INDEXED,
    AB_OFFER_DUAL_SOURCE,
    AB_OFFER_LOGIC_OP,
    AB_OFFER_COUNT
} ab_offer;

typedef struct ab_extensions {
    bool offers[AB_OFFER_COUNT];
    const char *added[16];
    GLuint added_count;
    GLuint driver_count; /* from GL 3.0 and ES 3.0 */
    char *string;        /* all of them */
} ab_extensions;

enum {
    AB_MAX_PUSHED = 32,
    AB_MAX_QUERIES = 32,
    AB_MAX_LOGGED = 64
};

/* The compatibility profile's ways to change state later, or not at all. */
typedef struct ab_legacy {
    bool in_begin;
    bool begin_refused;
    GLenum list_mode; /* 0 outside glNewList */
    bool lists_change_state;
    uint32_t lists_forget; /* the ab_forget bits that calls in its lists have led to */
    ab_changes recorded;
    uint32_t depth; /* of the attribute stack */
    uint32_t max_depth;
    struct {
        GLbitfield mask;
        ab_blend blend;
    } pushed[AB_MAX_PUSHED];
} ab_legacy;

typedef enum ab_override_kind {
    AB_OVERRIDE_NONE,
    AB_OVERRIDE_STATE,
    AB_OVERRIDE_FORMULA
} ab_override_kind;

/* By these, a call is known to be valid. */
typedef struct ab_limits {
    GLint viewport[2];
    GLint uniform_buffers;
    GLint uniform_alignment;
} ab_limits;

struct ab_layer {
    ab_context *context;
    ab_gl *gl;
    ab_group *group;
    ab_layer *next;
    ab_context_desc loader;
    ab_gl_function driver[AB_CALL_COUNT];
    ab_inexact on_inexact;
    bool every_draw;
    bool allow_approximation;
    ab_extensions extensions;

    ab_blend blend;
    ab_legacy legacy;
    GLuint program;
    uint64_t program_serial;
    bool program_is_counted;  /* among its record's users */
    ab_program_traits traits; /* the current program's */
    bool feedback;            /* transform feedback may be active, so glUseProgram may fail */
    struct {
        GLenum target;
        GLuint index;
    } queries[AB_MAX_QUERIES]; /* the active ones that count what is drawn */
    uint32_t query_count;

    ab_limits limits;
    uint32_t buffer_targets; /* those of `tracked.buffers` that the context is known to have */
    ab_tracked tracked;
    ab_table arrays;       /* of ab_tracked_array */
    GLuint textures[32];   /* the first units' 2D textures, or 0 */
    bool uniforms_unknown; /* those of any program */
    uint32_t changes_seen[AB_CHANGE_KINDS];
    bool reads_buffers; /* it is among the buffer store's readers */

    ab_held_blend held;
    bool stale;    /* the driver may have changed `blend` or `program` unseen */
    bool straight; /* until something changes, draws go to the driver as they are */
    bool restores; /* the driver's draw that is under way has a state of the layer's */
    GLenum error;

    ab_override_kind override_kind;
    ab_state override;
    uint64_t override_serial; /* goes up when that changes */
    char *formula;
    ab_table pipelines[2]; /* by program: without the formula, and with it */
    ab_recent_plans recent;
    uint64_t builds;

    ab_layer_counters counters;
    void (*after_draw)(ab_layer *layer); /* optional */
    ab_layer_counters reported;          /* for after_draw */
    uint32_t logged[AB_MAX_LOGGED];      /* hashes of the latest messages */
    uint32_t logged_count;
};

static inline bool ab_layer_offers(const ab_layer *layer, ab_offer offer)
{
    return layer->extensions.offers[offer];
}

static inline ab_host *ab_layer_host(const ab_layer *layer)
{
    return &layer->context->device.host;
}

static inline const ab_heap *ab_layer_heap(const ab_layer *layer)
{
    return &layer->context->device.heap;
}

/* The quirk dropped_inout. */
static inline bool ab_layer_has_unreliable_fetch(const ab_layer *layer)
{
    return layer->traits.drivers_fetch && ab_gl_quirk(layer->gl, AB_QUIRK_DROPPED_INOUT);
}

static inline void ab_layer_forget_targets(ab_layer *layer)
{
    layer->context->targets_known = false;
    layer->straight = false;
    layer->tracked.pixels_changed = true;
}

/* Between glBegin and glEnd, or in a display list, a call may not take effect at once. */
static inline bool ab_layer_is_deferred(const ab_layer *layer)
{
    return layer->legacy.in_begin || layer->legacy.list_mode != 0;
}

/* The driver takes a call that may change state, and is asked later what came of it. Returns false:
 * the layer has not taken the call. */
static inline bool ab_layer_leave_to_driver(ab_layer *layer)
{
    layer->stale = true;
    layer->straight = false;
    layer->legacy.lists_change_state |= layer->legacy.list_mode != 0;
    return false;
}

/* For glGetError. */
void ab_layer_raise(ab_layer *layer, GLenum error);

/* Logs a message, unless it has been logged before. */
void ab_layer_log(ab_layer *layer, ab_log_level level, const char *format, ...) AB_PRINTF(3, 4);

#endif
