/* One context's GL functions, and what its version and extensions give. */
#ifndef AB_GL_TABLE_H
#define AB_GL_TABLE_H

#include "fallback/base/error.h"
#include "fallback/base/slots.h"

#include <anyblend/context.h>
#include <glad/gl.h>

typedef enum ab_feature {
    /* Capabilities: callers see these, and may hide them. */
    AB_HAS_INDEXED_BLEND,
    AB_HAS_INDEXED_MASK,
    AB_HAS_LOGIC_OP,
    AB_HAS_MIN_MAX,
    AB_HAS_SATURATE_DESTINATION,
    AB_HAS_DUAL_SOURCE,
    AB_HAS_FLOAT_BLEND,
    AB_HAS_ADVANCED_BLEND,
    AB_HAS_ADVANCED_COHERENT,
    AB_HAS_FETCH,
    AB_HAS_FETCH_NONCOHERENT,
    AB_HAS_FETCH_ARM,
    AB_HAS_TEXTURE_BARRIER,
    AB_HAS_COPY_TEXTURE,
    AB_HAS_COPY_IMAGE,
    AB_HAS_SAMPLE_ACCESS,
    AB_HAS_TRANSFORM_FEEDBACK,
    AB_HAS_FLOAT_TARGET,
    AB_CAPABILITY_COUNT,

    /* The rest cannot be hidden: the host may use them, so its state must be seen and kept. */
    AB_HAS_BASE = AB_CAPABILITY_COUNT,
    AB_HAS_DESKTOP,
    AB_HAS_WEBGL_RULES, /* a browser, or ANGLE when it is asked to act as one */
    AB_HAS_BUFFER_READ,
    AB_HAS_BUFFER_MAPPING,
    AB_HAS_STIPPLE,
    AB_HAS_VERSION_3,
    AB_HAS_FRAMEBUFFERS,
    AB_HAS_BLIT,
    AB_HAS_ATTACHMENT_QUERIES,
    AB_HAS_ES2_SRGB_QUERY,
    AB_HAS_LEGACY_FLOAT_QUERY,
    AB_HAS_LEGACY_SRGB_QUERY,
    AB_HAS_SRGB_SWITCH,
    AB_HAS_IMPLICIT_RESOLVE,
    AB_HAS_DRAW_BUFFERS,
    AB_HAS_READ_BUFFER,
    AB_HAS_BIND_OUTPUT,
    AB_HAS_OUTPUT_INDEX,
    AB_HAS_BIND_OUTPUT_INDEX,
    AB_HAS_INTERFACE_QUERY,
    AB_HAS_NON_SQUARE_MATRICES,
    AB_HAS_DOUBLES,
    AB_HAS_UNIFORM_BLOCKS,
    AB_HAS_STORAGE_BINDING,
    AB_HAS_SAMPLERS,
    AB_HAS_TEXTURE_QUERIES,
    AB_HAS_LEVEL_QUERIES,
    AB_HAS_MULTISAMPLE_IMAGE,
    AB_HAS_MULTISAMPLE_STORAGE,
    AB_HAS_PIXEL_BUFFERS,
    AB_HAS_PACK_ROWS,
    AB_HAS_UNPACK_ROWS,
    AB_HAS_PACK_INVERT,
    AB_HAS_PACK_REVERSE,
    AB_HAS_READ_CLAMP,
    AB_HAS_VIEWPORT_ARRAY,
    AB_HAS_COPY_BUFFER,
    AB_HAS_WIDE_INDICES,
    AB_HAS_INSTANCING,
    AB_HAS_DIVISOR,
    AB_HAS_BASE_VERTEX,
    AB_HAS_INSTANCED_BASE_VERTEX,
    AB_HAS_VERTEX_ARRAYS,
    AB_HAS_VERTEX_BINDINGS,
    AB_HAS_RESTART,
    AB_HAS_FIXED_RESTART,
    AB_HAS_PROVOKING_VERTEX,
    AB_HAS_CLIP_CONTROL,
    AB_HAS_FEEDBACK_OBJECTS,
    AB_HAS_BASE_INSTANCE,
    AB_HAS_BUFFER_STORAGE,
    AB_HAS_CLIP_DISTANCES,
    AB_HAS_POLYGON_MODE,
    AB_HAS_FLIP_Y,
    AB_HAS_FRAMEBUFFER_PARAMETERS,
    AB_HAS_LAYERED_ATTACHMENT,
    AB_HAS_MULTISAMPLE_ARRAYS,
    AB_HAS_MULTISAMPLE_SWITCH,
    AB_HAS_TWO_SIDED_STENCIL,
    AB_HAS_RESTART_NV,
    AB_HAS_CONSERVATIVE_NV,
    AB_HAS_CONSERVATIVE_INTEL,
    AB_HAS_QUERIES,
    AB_HAS_BOOLEAN_QUERIES,
    AB_HAS_DEBUG_OUTPUT,
    AB_HAS_DEBUG_CALLBACK,
    AB_HAS_PRECISION_QUERY,
    AB_HAS_MEMORY_BARRIER,
    AB_HAS_PIPELINE_OBJECTS,
    AB_FEATURE_COUNT
} ab_feature;

typedef struct ab_gl {
    /* An extension's function is stored under the core name, whatever its suffix. */
    GladGLContext functions;
    bool has[AB_FEATURE_COUNT];
    uint64_t quirks; /* bits of ab_quirk_id */

    bool es;
    bool browser;       /* WebGL 1 is ES 2.0, and WebGL 2 is ES 3.0 */
    int32_t version;    /* 21 for 2.1 */
    bool compatibility; /* desktop GL with its fixed-function state */
    uint32_t max_targets;
    int32_t max_size; /* of a texture that is also drawn to */
    int32_t max_units;
    int32_t max_attributes;
    int32_t subpixel_bits;
    float max_point_size;
    bool fragment_floats; /* fragment shaders have IEEE single precision */

    ab_counters counters;
} ab_gl;

/* Every GL call is written `GL(gl, Name)(arguments)`, or with GL_GET, so that it is counted. */
#define GL(gl, name) ((gl)->counters.gl_calls++, (gl)->functions.name)
#define GL_GET(gl, name) ((gl)->counters.gl_queries++, GL(gl, name))

static inline GLint ab_gl_integer(ab_gl *gl, GLenum name)
{
    GLint value = 0;
    GL_GET(gl, GetIntegerv)(name, &value);
    return value;
}

/* An object's name or an enum. */
static inline GLuint ab_gl_name(ab_gl *gl, GLenum name)
{
    return (GLuint)ab_gl_integer(gl, name);
}

static inline GLint ab_gl_indexed(ab_gl *gl, GLenum name, GLuint index)
{
    GLint value = 0;
    GL_GET(gl, GetIntegeri_v)(name, index, &value);
    return value;
}

static inline bool ab_gl_enabled(ab_gl *gl, GLenum name)
{
    return GL_GET(gl, IsEnabled)(name) != GL_FALSE;
}

static inline void ab_gl_switch(ab_gl *gl, GLenum name, bool on)
{
    if (on) {
        GL(gl, Enable)(name);
    } else {
        GL(gl, Disable)(name);
    }
}

/* Sets viewport 0 alone, where glViewport would set them all. */
static inline void ab_gl_viewport(ab_gl *gl, const GLfloat box[4])
{
    if (gl->has[AB_HAS_VIEWPORT_ARRAY]) {
        GL(gl, ViewportIndexedfv)(0, box);
    } else {
        GL(gl, Viewport)((GLint)box[0], (GLint)box[1], (GLsizei)box[2], (GLsizei)box[3]);
    }
}

/* WebGL 2 has no switch for it: an index of all ones always restarts. */
static inline bool ab_gl_always_restarts(const ab_gl *gl)
{
    return gl->has[AB_HAS_WEBGL_RULES] && gl->has[AB_HAS_VERSION_3];
}

/* Without separate read and draw bindings, GL_FRAMEBUFFER is both. */
static inline GLenum ab_gl_draw_binding(const ab_gl *gl)
{
    return gl->has[AB_HAS_BLIT] ? GL_DRAW_FRAMEBUFFER : GL_FRAMEBUFFER;
}

#endif
