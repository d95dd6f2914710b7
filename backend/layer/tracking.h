/* Keeps gl/tracked.h up to date. Each ab_after function follows the GL calls that calls.txt gives
 * it. It takes a call's values only if GL certainly has, and otherwise forgets the old ones. */
#ifndef AB_LAYER_TRACKING_H
#define AB_LAYER_TRACKING_H

#include "backend/layer/layer.h"

typedef enum ab_forget {
    AB_FORGET_VALUES = 1 << 0,
    AB_FORGET_UNITS = 1 << 1,
    AB_FORGET_ARRAYS = 1 << 2,
    AB_FORGET_UNIFORMS = 1 << 3,
    AB_FORGET_WINDOW = 1 << 4,       /* its formats and draw buffers */
    AB_FORGET_FRAMEBUFFERS = 1 << 5, /* all that is known of the others */
    AB_FORGET_PIXELS = 1 << 6,
    AB_FORGET_TEXELS = 1 << 7,   /* the pixels, unless they are the window's */
    AB_FORGET_BINDINGS = 1 << 8, /* of buffers and the vertex array */
    AB_FORGET_MATRICES = 1 << 9,
    AB_FORGET_ALL = (1 << 10) - 1
} ab_forget;

/* forget.c */

void ab_layer_forget(ab_layer *layer, uint32_t what);

/* The same, for a change to an object, which the share group's other layers must forget too. */
void ab_layer_forget_shared(ab_layer *layer, uint32_t what);

/* Before a draw that may be emulated: forgets what other contexts have changed. */
void ab_tracking_catch_up(ab_layer *layer);

/* Whether a call is to be followed. `layer` may be NULL. */
bool ab_layer_tracks(ab_layer *layer);

/* tracked_values.c */

void ab_forget_value(ab_layer *layer, GLenum name);
void ab_after_value(ab_layer *layer, GLenum name, double value, bool valid);
void ab_after_box(ab_layer *layer, GLenum name, GLint x, GLint y, GLsizei width, GLsizei height);
void ab_after_feedback(ab_layer *layer, bool may_run);
void ab_after_switch(ab_layer *layer, GLenum name, bool on);
void ab_after_polygon_mode(ab_layer *layer, GLenum face, GLenum mode);
void ab_after_stencil_mask(ab_layer *layer, GLenum face, GLuint mask);

/* tracked_images.c */

void ab_after_bind_framebuffer(ab_layer *layer, GLenum target, GLuint framebuffer);
void ab_forget_framebuffer(ab_layer *layer, GLenum target);
void ab_after_attach(ab_layer *layer, GLenum target, const GLuint arguments[4]);
void ab_after_draw_buffers(ab_layer *layer, GLsizei count, const GLenum *buffers);
void ab_after_read_buffer(ab_layer *layer, GLenum buffer);
void ab_after_bind_unit(ab_layer *layer, GLuint unit, GLenum name);
void ab_after_bind_texture(ab_layer *layer, GLenum target, GLuint texture);
void ab_after_define_texture(ab_layer *layer, GLenum target);
void ab_after_texture_parameter(ab_layer *layer, GLenum target, GLenum name);
void ab_after_delete_textures(ab_layer *layer, GLsizei count, const GLuint *names);

/* tracked_arrays.c */

void ab_after_make_arrays(ab_layer *layer, GLsizei count, const GLuint *names);
void ab_after_delete_arrays(ab_layer *layer, GLsizei count, const GLuint *names);
void ab_after_bind_array(ab_layer *layer, GLuint name);
void ab_after_pointer(ab_layer *layer, const ab_attribute *given);
void ab_after_array_switch(ab_layer *layer, GLuint location, bool on);
void ab_after_divisor(ab_layer *layer, GLuint location, GLuint divisor);
void ab_after_vertex_pointer(ab_layer *layer, const ab_attribute *given);
void ab_after_client_state(ab_layer *layer, GLenum name, bool on);
void ab_forget_array(ab_layer *layer, GLuint name);
void ab_forget_bound_array(ab_layer *layer);

/* Finds the bound vertex array's record, if that is not known. */
void ab_know_array(ab_layer *layer);

/* pipelines.c. A program of 0 is the current one. */
void ab_after_uniform(ab_layer *layer, GLuint program, const ab_uniform_call *call);

#endif
