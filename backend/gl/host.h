/* The one interface to the host program's GL state. A draw asks it for a binding, a format, a
 * uniform's value or a buffer's bytes, and changes state only through it, so that all of it can be
 * restored. An answer comes from what the layer has tracked, or else from glGet.
 *
 * A framebuffer or a vertex array keeps an object alive after the host deletes it, and queries go
 * on giving its old name (GL 4.6 section 5.1.3). Such a name cannot be bound again, so whatever
 * needs one here checks it first. */
#ifndef AB_GL_HOST_H
#define AB_GL_HOST_H

#include "backend/gl/tracked.h"
#include "backend/gl/window_system.h"

#include <anyblend/pipeline.h>

typedef enum ab_saved_kind {
    AB_SAVED_SWITCH,
    AB_SAVED_PROGRAM,
    AB_SAVED_BUFFER,
    AB_SAVED_FEEDBACK_OBJECT,
    AB_SAVED_FEEDBACK_BUFFER,
    AB_SAVED_VIEWPORT,
    AB_SAVED_DRAW_FRAMEBUFFER,
    AB_SAVED_READ_FRAMEBUFFER,
    AB_SAVED_READ_BUFFER,
    AB_SAVED_PIXEL_STORE,
    AB_SAVED_READ_CLAMP,
    AB_SAVED_SAMPLE_MASK,
    AB_SAVED_DEPTH_MASK,
    AB_SAVED_STENCIL_MASK,
    AB_SAVED_FRONT_FACE,
    AB_SAVED_STIPPLE,
    AB_SAVED_ACTIVE_UNIT,
    AB_SAVED_TEXTURE,
    AB_SAVED_SAMPLER
} ab_saved_kind;

typedef struct ab_saved_value {
    ab_saved_kind kind;
    GLenum name;
    GLuint owner; /* the texture unit, framebuffer or polygon face whose state it is */
    GLuint original;
    GLuint current;
} ab_saved_value;

/* More than any route changes: four entries for each target, and a fixed set besides. */
enum {
    AB_MAX_SAVED = 112
};

/* Start one with `gl`. Questions about attachments and buffers also need `scratch`. */
typedef struct ab_host {
    ab_gl *gl;
    struct ab_scratch *scratch;
    ab_tracked *tracked;           /* NULL without the layer */
    const ab_buffer_data *buffers; /* what the caller gave with the draw */
    size_t buffer_count;
    uint32_t count;
    ab_saved_value saved[AB_MAX_SAVED];
    GLint feedback_range[2]; /* the saved values that take more than one number */
    GLfloat viewport[4];
} ab_host;

static inline bool ab_host_sees_every_call(const ab_host *host)
{
    return host->tracked != NULL;
}

/* host_state.c: single values, by their glGet names. */

bool ab_host_enabled(ab_host *host, GLenum name);
GLint ab_host_integer(ab_host *host, GLenum name);
void ab_host_integers(ab_host *host, GLenum name, GLint *values);
float ab_host_float(ab_host *host, GLenum name);
void ab_host_floats(ab_host *host, GLenum name, GLfloat *values);

/* GL_MODELVIEW_MATRIX or GL_PROJECTION_MATRIX. */
void ab_host_matrix(ab_host *host, GLenum name, GLfloat matrix[16]);

/* Whether the depth test or the stencil test is on, and may write. */
bool ab_host_tests_write(ab_host *host);

/* `other` is a program that is not current, and may become so. */
bool ab_host_feedback_is_active(ab_host *host, GLuint other);

/* Whether a query object is active on `target`. */
bool ab_host_query_is_active(ab_host *host, GLenum target);

typedef enum ab_uniform_kind {
    AB_UNIFORM_FLOATS,
    AB_UNIFORM_DOUBLES,
    AB_UNIFORM_INTS,
    AB_UNIFORM_UINTS,
    AB_UNIFORM_UNIT, /* a sampler or an image */
    AB_UNIFORM_BLOCK,
    AB_UNIFORM_STORAGE_BLOCK
} ab_uniform_kind;

/* A uniform's value. For a block, `location` is its index and the value its binding. */
void ab_host_uniform(ab_host *host, GLuint program, ab_uniform_kind kind, GLint location,
                     void *value);

/* Each setter saves the host's value the first time, and makes no call where the value is already
 * set. The first two return the host's value. */

bool ab_host_set_switch(ab_host *host, GLenum name, bool on);
GLuint ab_host_set_sample_mask(ab_host *host, GLuint mask);
void ab_host_use_program(ab_host *host, GLuint program);
void ab_host_bind_buffer(ab_host *host, GLenum target, GLuint buffer);
void ab_host_bind_feedback_object(ab_host *host, GLuint object);
void ab_host_bind_draw_framebuffer(ab_host *host, GLuint framebuffer);
void ab_host_bind_read_framebuffer(ab_host *host, GLuint framebuffer);

/* Saves asking which program is current. Nothing may have been saved yet. */
void ab_host_assume_program(ab_host *host, GLuint program);

/* Binds all of a buffer to index 0. It must already be bound to GL_TRANSFORM_FEEDBACK_BUFFER
 * through ab_host_bind_buffer, since an indexed bind also changes that binding. */
void ab_host_bind_feedback_buffer(ab_host *host, GLuint buffer);

/* Sets viewport 0 to this size, at the origin. Both are below 65,536. */
void ab_host_set_viewport(ab_host *host, uint32_t width, uint32_t height);

/* Also leaves `framebuffer` bound for reading. */
void ab_host_set_read_buffer(ab_host *host, GLuint framebuffer, GLenum buffer);

/* Also leaves `unit` active. */
void ab_host_bind_texture(ab_host *host, GLuint unit, GLenum target, GLuint texture,
                          GLuint sampler);

/* With true, depth and stencil are tested but not written; false gives the host's masks back. */
void ab_host_mask_tests(ab_host *host, bool masked);

/* With true, the winding that the host calls back-facing is front-facing. */
void ab_host_reverse_winding(ab_host *host, bool reversed);

/* Sets a polygon stipple of zeros. */
void ab_host_clear_stipple(ab_host *host);

/* Makes glReadPixels and glTexSubImage2D take tight rows in client memory, unchanged. */
void ab_host_reset_packing(ab_host *host);
void ab_host_reset_unpacking(ab_host *host);

/* Restores what was first changed since `host->count` was `mark`; 0 for everything. */
void ab_host_restore(ab_host *host, uint32_t mark);

/* host_targets.c: the bound draw framebuffer. */

void ab_host_read_targets(ab_host *host, ab_targets *targets);

/* The size that all draw buffers have. False where GL will not tell: for the window, and for most
 * textures before GL 4.5. */
bool ab_host_target_size(ab_host *host, const ab_targets *targets, int32_t size[2]);

/* The framebuffer's height: that of its lowest attachment, depth and stencil included. 0 where GL
 * will not tell. */
int32_t ab_host_framebuffer_height(ab_host *host, const ab_targets *targets);

/* False for the window, for an object that the host has deleted, and where GL will not tell the
 * texture's target. */
bool ab_host_find_image(ab_host *host, const ab_targets *targets, uint32_t slot,
                        ab_attached_image *image);

/* GL_TEXTURE_WIDTH, _HEIGHT or _DEPTH of a multisampled texture. */
GLint ab_host_image_size(ab_host *host, const ab_attached_image *image, GLenum dimension);

/* Whether a slot's 2D texture is sampled as stored: from level 0, with no swizzle. It may bind the
 * texture to `unit` for a moment. */
bool ab_host_texture_is_plain(ab_host *host, const ab_targets *targets, uint32_t slot, GLuint unit);

/* Whether the window that is read is not the one that is drawn to. */
bool ab_host_reads_elsewhere(ab_host *host, const ab_window_system *system);

/* Whether the targets may have changed since the last call, other than by the copy route. */
bool ab_host_pixels_changed(ab_host *host);

/* Draws to `slots` alone; all slots give back the host's draw buffers. Not for the window. */
void ab_host_select_draw_buffers(ab_host *host, const ab_targets *targets, uint32_t slots);

/* host_arrays.c: the bound vertex array. */

ab_attribute ab_host_attribute(ab_host *host, GLuint location);

/* The same as a draw reads it: `pointer` and `stride` are its binding's, and a stride of 0 is 0. */
ab_attribute ab_host_vertex_source(ab_host *host, GLuint location);

/* Whether the attribute has a buffer, and the draw was given none. It takes one query at most. */
bool ab_host_lacks_vertices(ab_host *host, GLuint location);

/* As ab_host_vertex_source, for gl_Vertex, in the compatibility profile. */
ab_attribute ab_host_legacy_vertex_source(ab_host *host);

/* The value of an attribute whose array is off, as floats or as integers. */
void ab_host_current_attribute(ab_host *host, GLuint location, bool integer, uint32_t value[4]);

/* Whether an attribute with no buffer points into the program's memory. */
bool ab_host_has_client_arrays(ab_host *host);

/* This is not saved: put back what ab_host_attribute gave. */
void ab_host_set_attribute(ab_host *host, const ab_attribute *attribute);

/* Whether putting this attribute back would leave the vertex array as it is now. It would not
 * where its buffer is deleted, or where it shares a binding with another attribute. */
bool ab_host_can_restore_attribute(ab_host *host, const ab_attribute *attribute);

/* An array that advances with the instance. With vertex bindings, `attribute.location` is the
 * binding, which several attributes may share. */
typedef struct ab_instanced_array {
    ab_attribute attribute;
    bool is_binding;
} ab_instanced_array;

typedef struct ab_instancing {
    ab_instanced_array arrays[AB_MAX_ATTRIBUTES];
    uint32_t count;
    uint32_t instance; /* the one that the arrays start at */
} ab_instancing;

/* Returns whether the arrays can be moved, which takes their buffers' names. */
bool ab_host_read_instancing(ab_host *host, ab_instancing *instancing);

/* Moves the arrays so that a draw of one instance gets this one's values. 0 puts them back. */
void ab_host_move_instancing(ab_host *host, ab_instancing *instancing, uint32_t instance);

/* host_bindings.c */

/* The buffer that a query of the bound vertex array names. */
ab_buffer_id ab_host_attached_buffer(const ab_host *host, GLuint name);

ab_buffer_id ab_host_bound_buffer(ab_host *host, GLenum target);
ab_buffer_range ab_host_uniform_buffer(ab_host *host, GLuint binding);

/* host_buffers.c */

/* Whether it can be bound by its name. */
bool ab_host_can_bind_buffer(ab_host *host, ab_buffer_id buffer);

/* Whether the vertex array's index buffer, if it has one, can be bound by its name. */
bool ab_host_can_rebind_indices(ab_host *host);

/* A buffer's bytes, if the CPU has them. They last until the draw ends. `target` says how the draw
 * uses it, and an index buffer must be the bound one. */
ab_contents ab_host_buffer_contents(ab_host *host, GLenum target, ab_buffer_id buffer);

/* These two are of the buffer that is bound to `target`. */
uint32_t ab_host_buffer_size(ab_host *host, GLenum target);
bool ab_host_buffer_is_mapped(ab_host *host, GLenum target);

static inline bool ab_host_can_read_buffers(const ab_host *host)
{
    return host->gl->has[AB_HAS_BUFFER_READ] || host->gl->has[AB_HAS_COPY_BUFFER];
}

/* Reads from the buffer that is bound to `target`, where the above allows. */
ab_result ab_host_read_buffer(ab_host *host, GLenum target, uintptr_t offset, size_t size,
                              void *data, ab_error *error);

#endif
