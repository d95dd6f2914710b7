/* Driver faults that the library works around. */
#ifndef AB_GL_QUIRKS_H
#define AB_GL_QUIRKS_H

#include "backend/gl/table.h"

typedef enum ab_quirk_id {
    AB_QUIRK_BLACK_GREYS,
    AB_QUIRK_TRUNCATING_LOGIC,
    AB_QUIRK_BYTE_LOGIC,
    AB_QUIRK_COARSE_SRGB,
    AB_QUIRK_ADVANCED_NEEDS_ALPHA,
    AB_QUIRK_NO_ENCODING_QUERY,
    AB_QUIRK_NO_TARGET_QUERY,
    AB_QUIRK_NO_SAMPLE_COPY,
    AB_QUIRK_LOST_UNIFORMS,
    AB_QUIRK_UNCLAMPED_SECOND_SOURCE,
    AB_QUIRK_STRAY_LINES,
    AB_QUIRK_BROKEN_FETCH,
    AB_QUIRK_BROKEN_ADVANCED,
    AB_QUIRK_BROKEN_DODGE_BURN,
    AB_QUIRK_BROKEN_BLEND_BARRIER,
    AB_QUIRK_STICKY_EQUATION,
    AB_QUIRK_BROKEN_FRAG_COORD,
    AB_QUIRK_STICKY_DUAL_SOURCE,
    AB_QUIRK_STALE_CONSTANTS,
    AB_QUIRK_DROPPED_INOUT,
    AB_QUIRK_STALE_INOUT,
    AB_QUIRK_VECTOR_AND,
    AB_QUIRK_SHORT_INTEGERS,
    AB_QUIRK_NEGATED_OPERAND,
    AB_QUIRK_FLIPPED_FRAG_COORD,
    AB_QUIRK_DISCARD_HANGS_QUERY,
    AB_QUIRK_ZERO_LAYER_QUERY,
    AB_QUIRK_ADVANCED_IN_SHADER,
    AB_QUIRK_COUNTED_COPIES,
    AB_QUIRK_HALF_FLOATS,
    AB_QUIRK_SLOW_FLOOR,
    AB_QUIRK_DUMMY_SHADER,
    AB_QUIRK_BROKEN_FLOAT_FETCH,
    AB_QUIRK_BROKEN_DUAL_SOURCE,
    AB_QUIRK_BROKEN_TEXTURE_BARRIER,
    AB_QUIRK_NEGATED_BOOL,
    AB_QUIRK_COUNT
} ab_quirk_id;

_Static_assert(AB_QUIRK_COUNT <= 64, "ab_gl.quirks has a bit for each");

/* The quirks of the driver that gives these strings, as bits. */
uint64_t ab_quirks_detect(const ab_context_info *driver);

ab_quirk ab_quirk_describe(const ab_gl *gl, ab_quirk_id id);

static inline bool ab_gl_quirk(const ab_gl *gl, ab_quirk_id id)
{
    return (gl->quirks >> id & 1U) != 0;
}

/* Whether it has coherent framebuffer fetch that works. */
static inline bool ab_gl_fetches(const ab_gl *gl)
{
    return gl->has[AB_HAS_FETCH] && !ab_gl_quirk(gl, AB_QUIRK_BROKEN_FETCH);
}

#endif
