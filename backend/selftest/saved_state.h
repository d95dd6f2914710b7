/* Saves, resets and restores all GL state that bears on the self-test. A draw saves far less: it
 * uses the host's own state, and does not restore the blend state. */
#ifndef AB_SELFTEST_SAVED_STATE_H
#define AB_SELFTEST_SAVED_STATE_H

#include "backend/gl/host.h"

enum {
    AB_SAVED_SLOTS = 16 /* draw buffers, and viewports */
};

typedef struct ab_saved_slot {
    GLint factors[4];
    GLint equations[2];
    GLint mask[4];
    bool blend;
} ab_saved_slot;

typedef struct ab_saved_viewport {
    GLfloat rectangle[4];
    GLfloat depth_range[2];
    bool scissor;
} ab_saved_viewport;

typedef struct ab_saved_state {
    ab_gl gl; /* no capability is hidden here, since the host may use them all */
    ab_host host;

    ab_saved_slot slots[AB_SAVED_SLOTS];
    uint32_t slot_count;
    GLfloat blend_colour[4];
    GLenum logic_op;
    ab_saved_viewport viewports[AB_SAVED_SLOTS];
    uint32_t viewport_count;
    GLenum depth_function;
    bool depth_writes;
    GLint polygon_modes[2];
    GLenum clip_origin;
    GLenum clip_depth;
    GLfloat coverage;
    bool coverage_inverted;
    GLuint program;
    GLuint renderbuffer;
    GLuint vertex_array;
    ab_attribute attribute; /* number 0, where there are no vertex arrays */
    GLuint index_buffer;    /* likewise */
    GLuint own_vertex_array;
} ab_saved_state;

/* Saves the host's state into a zeroed `saved`, and turns off all that would change a plain draw.
 * After a failure there is nothing to restore. */
ab_result ab_save_state(ab_saved_state *saved, const ab_context_desc *desc, ab_error *error);
void ab_restore_state(ab_saved_state *saved);

#endif
