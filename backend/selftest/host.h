/* Takes the whole GL context from the host for the self-test, and gives it back. The library proper
 * borrows far less: it draws with the host's own state, and keeps the blend state. */
#ifndef AB_SELFTEST_HOST_H
#define AB_SELFTEST_HOST_H

#include "backend/gl/attributes.h"

enum {
    AB_HOST_SLOTS = 16 /* draw buffers, and viewports */
};

typedef struct ab_host_slot {
    GLint factors[4];
    GLint equations[2];
    GLint mask[4];
    bool blend;
} ab_host_slot;

typedef struct ab_host_viewport {
    GLfloat rectangle[4];
    bool scissor;
} ab_host_viewport;

typedef struct ab_host {
    ab_gl gl; /* no capability is hidden here, since the host may use them all */
    ab_guest guest;

    ab_host_slot slots[AB_HOST_SLOTS];
    uint32_t slot_count;
    GLfloat blend_colour[4];
    GLenum logic_op;
    ab_host_viewport viewports[AB_HOST_SLOTS];
    uint32_t viewport_count;
    GLint polygon_modes[2];
    GLenum clip_origin;
    GLenum clip_depth;
    GLfloat coverage;
    bool coverage_inverted;
    GLuint program;
    GLuint renderbuffer;
    GLuint vertex_array;
    ab_attribute attribute; /* number 0, where there are no vertex arrays */
    GLuint own_vertex_array;
} ab_host;

/* Saves the host's state into a zeroed `host`, and turns off all that would change a plain draw.
 * After a failure there is nothing to give back. */
ab_result ab_host_take(ab_host *host, const ab_context_desc *desc, ab_error *error);
void ab_host_give_back(ab_host *host);

#endif
