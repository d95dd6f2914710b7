/* Any of GL's draw calls, and the simple draws that it stands for. */
#ifndef AB_LAYER_CALL_H
#define AB_LAYER_CALL_H

#include "backend/layer/layer.h"

typedef enum ab_draw_kind {
    AB_DRAW_OTHER, /* only the driver can make it */
    AB_DRAW_SINGLE,
    AB_DRAW_MULTI,
    AB_DRAW_INDIRECT,
    AB_DRAW_INDIRECT_COUNT
} ab_draw_kind;

/* The members are GL's parameters. calls.txt says which call has which. */
typedef struct ab_draw_call {
    const char *name;
    ab_draw_kind kind;
    bool indexed;
    bool changes_state; /* a display list that may set blend state */

    GLenum mode;
    GLint first;
    GLsizei count;
    GLenum type;
    const void *indices;
    GLuint start;
    GLuint end;
    GLsizei instances;
    GLint base_vertex;
    GLuint base_instance;

    GLsizei draw_count;
    const GLint *firsts;
    const GLsizei *counts;
    const void *const *index_lists;
    const GLint *base_vertices;

    const void *commands;
    GLsizei stride;
    GLintptr count_offset;
} ab_draw_call;

/* Whether GL answers the call with an error, as far as its parameters tell. */
bool ab_call_is_invalid(ab_layer *layer, const ab_draw_call *call);

/* The number of a valid call's simple draws, and each of them as a call of kind SINGLE. */
ab_result ab_call_count(ab_layer *layer, const ab_draw_call *call, GLsizei *count, ab_error *error);
ab_result ab_call_part(ab_layer *layer, const ab_draw_call *call, GLsizei index, ab_draw_call *part,
                       ab_error *error);

/* A simple draw, but for its base instance. */
ab_draw_desc ab_call_desc(const ab_draw_call *part);

#endif
