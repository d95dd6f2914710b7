/* What is known of the host's state without asking the driver. The layer, which sees every call,
 * keeps it up to date; host.h reads it, and adds what it had to ask for. Whatever is uncertain is
 * forgotten, which costs a query and never a pixel. */
#ifndef AB_GL_TRACKED_H
#define AB_GL_TRACKED_H

#include "backend/gl/arrays.h"
#include "backend/gl/targets.h"

/* The single values, by their glGet names. Any other is always asked for. Before adding one, list
 * each call that can change it in backend/layer/calls.txt. */
/* clang-format off */
#define AB_TRACKED_SWITCHES(ROW) \
    ROW(ALPHA_TEST) ROW(CONSERVATIVE_RASTERIZATION_INTEL) ROW(CONSERVATIVE_RASTERIZATION_NV) \
    ROW(CULL_FACE) ROW(DEPTH_TEST) ROW(FETCH_PER_SAMPLE_ARM) ROW(FRAMEBUFFER_SRGB) \
    ROW(LINE_SMOOTH) ROW(LINE_STIPPLE) ROW(MULTISAMPLE) ROW(POINT_SMOOTH) ROW(POLYGON_SMOOTH) \
    ROW(PRIMITIVE_RESTART) ROW(PRIMITIVE_RESTART_FIXED_INDEX) ROW(PROGRAM_POINT_SIZE) \
    ROW(SAMPLE_ALPHA_TO_ONE) ROW(SAMPLE_MASK) ROW(SCISSOR_TEST) ROW(STENCIL_TEST)
#define AB_TRACKED_VALUES(ROW) \
    ROW(ACTIVE_TEXTURE) ROW(CULL_FACE_MODE) ROW(CURRENT_PROGRAM) ROW(DEPTH_WRITEMASK) \
    ROW(DRAW_FRAMEBUFFER_BINDING) ROW(FRONT_FACE) ROW(LINE_WIDTH) ROW(LIST_INDEX) \
    ROW(POINT_SIZE) ROW(POLYGON_MODE) ROW(READ_FRAMEBUFFER_BINDING) ROW(SAMPLE_MASK_VALUE) \
    ROW(SCISSOR_BOX) ROW(STENCIL_BACK_WRITEMASK) ROW(STENCIL_WRITEMASK) \
    ROW(TRANSFORM_FEEDBACK_ACTIVE) ROW(VERTEX_ARRAY_BINDING) ROW(VIEWPORT) \
    ROW(ALPHA_TEST_FUNC) ROW(ALPHA_TEST_REF) ROW(CLAMP_FRAGMENT_COLOR) ROW(CLIP_ORIGIN) \
    ROW(POINT_SIZE_MIN) ROW(PRIMITIVE_RESTART_INDEX) ROW(PRIMITIVE_RESTART_NV) \
    ROW(PROVOKING_VERTEX) ROW(QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION) ROW(RENDER_MODE) \
    ROW(MAP_COLOR) ROW(RED_SCALE) ROW(GREEN_SCALE) ROW(BLUE_SCALE) ROW(ALPHA_SCALE) \
    ROW(RED_BIAS) ROW(GREEN_BIAS) ROW(BLUE_BIAS) ROW(ALPHA_BIAS)
/* clang-format on */

#define AB_NUMBER(name) AB_TRACKED_##name,
typedef enum ab_tracked_name {
    AB_TRACKED_SWITCHES(AB_NUMBER) AB_TRACKED_VALUES(AB_NUMBER) AB_TRACKED_COUNT
} ab_tracked_name;
#undef AB_NUMBER
#define AB_TRACKED_SWITCH_COUNT AB_TRACKED_ACTIVE_TEXTURE

enum {
    AB_TRACKED_UNITS = 16, /* the highest ones, from which the routes take theirs */
    AB_TRACKED_BUFFER_TARGETS = 15,
    AB_TRACKED_UNIFORM_BUFFERS = 32,
    AB_TRACKED_FRAMEBUFFERS = 32
};

/* A double holds any of GL's integers and floats. */
typedef struct ab_tracked_value {
    uint32_t count; /* 0 while it is unknown */
    double parts[4];
} ab_tracked_value;

typedef struct ab_tracked_binding {
    bool known;
    ab_buffer_range range;
} ab_tracked_binding;

/* An attribute is known only while it is as glVertexAttribPointer leaves one: on a binding of its
 * own number, with no relative offset. */
typedef struct ab_tracked_array {
    uint32_t name;
    uint32_t known; /* the attributes, as bits */
    uint64_t since; /* the owner's clock when the array was made, or 0 */
    ab_tracked_binding indices;
    ab_attribute attributes[AB_MAX_ATTRIBUTES];
    bool has_vertex;
    ab_attribute vertex; /* glVertexPointer's */
} ab_tracked_array;

/* Zeroed but for its name, it knows only that the framebuffer exists. */
typedef struct ab_tracked_framebuffer {
    GLuint name;
    bool has_targets;
    bool srgb_switch; /* GL_FRAMEBUFFER_SRGB when `targets` was read */
    bool has_size;
    bool has_read_buffer;
    bool reads_itself; /* the window: it is also the surface that is read */
    ab_targets targets;
    int32_t size[2]; /* 0 where GL will not tell */
    GLenum read_buffer;
    GLuint last_attached[4]; /* the arguments of glFramebufferTexture2D, after the first */
    uint32_t asked_images;   /* these are slots, as bits */
    uint32_t asked_plain;
    uint32_t plain;
    ab_attached_image images[AB_MAX_TARGETS]; /* with no target where there is none to name */
} ab_tracked_framebuffer;

typedef struct ab_tracked {
    ab_tracked_value values[AB_TRACKED_COUNT];
    ab_tracked_value units[AB_TRACKED_UNITS][3];
    bool has_matrices;
    GLfloat matrices[2][16]; /* model-view and projection */
    ab_tracked_binding buffers[AB_TRACKED_BUFFER_TARGETS];
    ab_tracked_binding uniform_buffers[AB_TRACKED_UNIFORM_BUFFERS];
    ab_tracked_array *array;                                      /* the bound one, or NULL */
    ab_tracked_framebuffer framebuffers[AB_TRACKED_FRAMEBUFFERS]; /* the first is the window */
    uint32_t next_framebuffer;

    bool pixels_changed; /* other than by the copy route, since that last drew */
    uint32_t frame;      /* ab_window_system_frame, at that time */
    bool counts_samples; /* a query may be active */

    /* The id of the buffer that has had this name from `since` until now, or 0. */
    uint64_t (*identify)(void *owner, GLuint name, uint64_t since);
    bool (*exists)(void *owner, ab_buffer_id buffer);

    /* As ab_host_buffer_contents. It may read the buffer back, and then keeps a copy. */
    ab_contents (*contents)(void *owner, GLenum target, ab_buffer_id buffer);
    void *owner;
} ab_tracked;

/* Each of these returns NULL for what is not tracked, and for a NULL `tracked`. */

ab_tracked_value *ab_tracked_value_of(ab_tracked *tracked, GLenum name);

/* `name` is GL_TEXTURE_2D, GL_TEXTURE_2D_MULTISAMPLE or GL_SAMPLER_BINDING. */
ab_tracked_value *ab_tracked_unit(ab_tracked *tracked, const ab_gl *gl, GLuint unit, GLenum name);

ab_tracked_binding *ab_tracked_buffer(ab_tracked *tracked, GLenum target);

/* With `add`, one that is not there takes the place of the oldest. */
ab_tracked_framebuffer *ab_tracked_framebuffer_of(ab_tracked *tracked, GLuint name, bool add);

static inline void ab_tracked_set(ab_tracked_value *value, double number)
{
    if (value != NULL) {
        value->count = 1;
        value->parts[0] = number;
    }
}

static inline void ab_tracked_forget_array(ab_tracked_array *array)
{
    if (array != NULL) {
        array->known = 0;
        array->indices.known = false;
        array->has_vertex = false;
    }
}

/* The glGet name of a buffer target's binding, or 0. */
GLenum ab_buffer_binding_name(GLenum target);

#endif
