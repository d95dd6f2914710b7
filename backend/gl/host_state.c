/* Reading single values of the host's state, and changing them so that they can be restored. */
#include "backend/gl/host.h"

#include <string.h>

/* WebGL's own. */
enum {
    UNPACK_FLIP_Y = 0x9240,
    UNPACK_PREMULTIPLY_ALPHA = 0x9241
};

static uint32_t count_parts(GLenum name)
{
    return name == GL_VIEWPORT || name == GL_SCISSOR_BOX ? 4 : name == GL_POLYGON_MODE ? 2 : 1;
}

bool ab_host_enabled(ab_host *host, GLenum name)
{
    ab_tracked_value *known = ab_tracked_value_of(host->tracked, name);
    if (known != NULL && known->count > 0) {
        return known->parts[0] != 0.0;
    }
    const bool on = ab_gl_enabled(host->gl, name);
    ab_tracked_set(known, on);
    return on;
}

GLint ab_host_integer(ab_host *host, GLenum name)
{
    GLint value = 0;
    ab_host_integers(host, name, &value);
    return value;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type. */
#define READ_VALUES(type, query)                                                                   \
    ab_tracked_value *known = ab_tracked_value_of(host->tracked, name);                            \
    if (known != NULL && known->count > 0) {                                                       \
        for (uint32_t i = 0; i < known->count; i++) {                                              \
            values[i] = (type)known->parts[i];                                                     \
        }                                                                                          \
        return;                                                                                    \
    }                                                                                              \
    GL_GET(host->gl, query)(name, values);                                                         \
    for (; known != NULL && known->count < count_parts(name); known->count++) {                    \
        known->parts[known->count] = values[known->count];                                         \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

void ab_host_integers(ab_host *host, GLenum name, GLint *values)
{
    READ_VALUES(GLint, GetIntegerv)
}

float ab_host_float(ab_host *host, GLenum name)
{
    GLfloat value = 0.0F;
    ab_host_floats(host, name, &value);
    return value;
}

void ab_host_floats(ab_host *host, GLenum name, GLfloat *values)
{
    READ_VALUES(GLfloat, GetFloatv)
}

void ab_host_matrix(ab_host *host, GLenum name, GLfloat matrix[16])
{
    ab_tracked *tracked = host->tracked;
    if (tracked == NULL) {
        ab_host_floats(host, name, matrix);
        return;
    }
    if (!tracked->has_matrices) {
        tracked->has_matrices = true;
        ab_host_floats(host, GL_MODELVIEW_MATRIX, tracked->matrices[0]);
        ab_host_floats(host, GL_PROJECTION_MATRIX, tracked->matrices[1]);
    }
    memcpy(matrix, tracked->matrices[name == GL_PROJECTION_MATRIX], sizeof tracked->matrices[0]);
}

bool ab_host_tests_write(ab_host *host)
{
    return (ab_host_enabled(host, GL_DEPTH_TEST) &&
            ab_host_integer(host, GL_DEPTH_WRITEMASK) != 0) ||
           (ab_host_enabled(host, GL_STENCIL_TEST) &&
            (ab_host_integer(host, GL_STENCIL_WRITEMASK) != 0 ||
             ab_host_integer(host, GL_STENCIL_BACK_WRITEMASK) != 0));
}

/* Before GL 4.0 there is no query for it, but glUseProgram fails while it is active. */
bool ab_host_feedback_is_active(ab_host *host, GLuint other)
{
    ab_gl *gl = host->gl;
    ab_tracked_value *known = ab_tracked_value_of(host->tracked, GL_TRANSFORM_FEEDBACK_ACTIVE);
    if (gl->has[AB_HAS_FEEDBACK_OBJECTS] || (known != NULL && known->count > 0)) {
        return ab_host_integer(host, GL_TRANSFORM_FEEDBACK_ACTIVE) != 0;
    }
    if (!gl->has[AB_HAS_VERSION_3]) {
        return false;
    }
    const bool tells = known != NULL && (GLuint)ab_host_integer(host, GL_CURRENT_PROGRAM) != other;
    ab_host_use_program(host, other);
    const bool active = ab_gl_name(gl, GL_CURRENT_PROGRAM) != other;
    ab_tracked_set(tells ? known : NULL, active);
    return active;
}

bool ab_host_query_is_active(ab_host *host, GLenum target)
{
    GLint query = 0;
    if (host->tracked == NULL || host->tracked->counts_samples) {
        GL_GET(host->gl, GetQueryiv)(target, GL_CURRENT_QUERY, &query);
    }
    return query != 0;
}

void ab_host_uniform(ab_host *host, GLuint program, ab_uniform_kind kind, GLint location,
                     void *value)
{
    ab_gl *gl = host->gl;
    const GLuint block = (GLuint)location;
    const GLenum binding = GL_BUFFER_BINDING;
    const GLenum storage = GL_SHADER_STORAGE_BLOCK;
    switch (kind) {
    case AB_UNIFORM_FLOATS:
        GL_GET(gl, GetUniformfv)(program, location, value);
        break;
    case AB_UNIFORM_DOUBLES:
        GL_GET(gl, GetUniformdv)(program, location, value);
        break;
    case AB_UNIFORM_INTS:
    case AB_UNIFORM_UNIT:
        GL_GET(gl, GetUniformiv)(program, location, value);
        break;
    case AB_UNIFORM_UINTS:
        GL_GET(gl, GetUniformuiv)(program, location, value);
        break;
    case AB_UNIFORM_BLOCK:
        GL_GET(gl, GetActiveUniformBlockiv)(program, block, GL_UNIFORM_BLOCK_BINDING, value);
        break;
    case AB_UNIFORM_STORAGE_BLOCK:
        GL_GET(gl, GetProgramResourceiv)(program, storage, block, 1, &binding, 1, NULL, value);
        break;
    }
}

static GLuint read_unit(ab_host *host, GLenum name, GLuint unit)
{
    ab_tracked_value *known = ab_tracked_unit(host->tracked, host->gl, unit, name);
    if (known != NULL && known->count > 0) {
        return (GLuint)known->parts[0];
    }
    const GLuint value =
        ab_gl_name(host->gl, name == GL_SAMPLER_BINDING ? name
                             : name == GL_TEXTURE_2D    ? GL_TEXTURE_BINDING_2D
                                                        : GL_TEXTURE_BINDING_2D_MULTISAMPLE);
    ab_tracked_set(known, value);
    return value;
}

static GLuint read_read_buffer(ab_host *host, GLuint framebuffer)
{
    ab_tracked_framebuffer *known = ab_tracked_framebuffer_of(host->tracked, framebuffer, true);
    if (known == NULL) {
        return ab_gl_name(host->gl, GL_READ_BUFFER);
    }
    if (!known->has_read_buffer) {
        known->has_read_buffer = true;
        known->read_buffer = ab_gl_name(host->gl, GL_READ_BUFFER);
    }
    return known->read_buffer;
}

static GLuint read_value(ab_host *host, ab_saved_kind kind, GLenum name, GLuint owner)
{
    ab_gl *gl = host->gl;
    ab_tracked_value *known = NULL;
    GLuint value = 0;
    switch (kind) {
    case AB_SAVED_SWITCH:
        return ab_host_enabled(host, name);
    case AB_SAVED_BUFFER:
        return ab_host_bound_buffer(host, name).name;
    case AB_SAVED_VIEWPORT:
        ab_host_floats(host, name, host->viewport);
        return 0;
    case AB_SAVED_STIPPLE:
        return 0;
    case AB_SAVED_FEEDBACK_BUFFER:
        host->feedback_range[0] = ab_gl_indexed(gl, GL_TRANSFORM_FEEDBACK_BUFFER_START, 0);
        host->feedback_range[1] = ab_gl_indexed(gl, GL_TRANSFORM_FEEDBACK_BUFFER_SIZE, 0);
        return (GLuint)ab_gl_indexed(gl, name, 0);
    case AB_SAVED_SAMPLE_MASK:
        known = ab_tracked_value_of(host->tracked, name);
        if (known != NULL && known->count == 0) {
            ab_tracked_set(known, ab_gl_indexed(gl, name, 0));
        }
        return (GLuint)(known != NULL ? (GLint)known->parts[0] : ab_gl_indexed(gl, name, 0));
    case AB_SAVED_READ_BUFFER:
        return read_read_buffer(host, owner);
    case AB_SAVED_TEXTURE:
    case AB_SAVED_SAMPLER:
        return read_unit(host, name, owner);
    case AB_SAVED_READ_FRAMEBUFFER:
        value = (GLuint)ab_host_integer(host, name);
        ab_tracked_framebuffer_of(host->tracked, value, true);
        return value;
    default:
        return (GLuint)ab_host_integer(host, name);
    }
}

/* Each viewport has a scissor test. glIsEnabled reads the first, and glEnable sets them all. */
static void write_switch(ab_gl *gl, GLenum name, bool on)
{
    if (name != GL_SCISSOR_TEST || !gl->has[AB_HAS_VIEWPORT_ARRAY]) {
        ab_gl_switch(gl, name, on);
    } else if (on) {
        GL(gl, Enablei)(name, 0);
    } else {
        GL(gl, Disablei)(name, 0);
    }
}

static GLuint set(ab_host *host, ab_saved_kind kind, GLenum name, GLuint owner, GLuint value);

/* This also sets the generic binding, so its saved value is told first. */
static void write_feedback_buffer(ab_host *host, GLuint buffer, bool is_hosts)
{
    const GLenum target = GL_TRANSFORM_FEEDBACK_BUFFER;
    set(host, AB_SAVED_BUFFER, target, 0, buffer);
    if (is_hosts && host->feedback_range[1] > 0) {
        GL(host->gl, BindBufferRange)
        (target, 0, buffer, host->feedback_range[0], host->feedback_range[1]);
    } else {
        GL(host->gl, BindBufferBase)(target, 0, buffer);
    }
}

/* 0 stands for the host's. */
static void write_viewport(ab_host *host, GLuint size)
{
    const GLfloat own[4] = {0.0F, 0.0F, (GLfloat)(size >> 16), (GLfloat)(size & 0xFFFFU)};
    ab_gl_viewport(host->gl, size != 0 ? own : host->viewport);
}

static void write_stipple(ab_gl *gl, bool cleared)
{
    static const GLubyte zeros[32 * 32 / 8] = {0};
    if (cleared) {
        GL(gl, PushAttrib)(GL_POLYGON_STIPPLE_BIT);
        GL(gl, PolygonStipple)(zeros);
    } else {
        GL(gl, PopAttrib)();
    }
}

static void write_value(ab_host *host, ab_saved_value *entry, GLuint value)
{
    ab_gl *gl = host->gl;
    if (entry->current == value) {
        return;
    }
    entry->current = value;
    if (entry->kind != AB_SAVED_VIEWPORT) {
        ab_tracked_set(ab_tracked_value_of(host->tracked, entry->name), (GLint)value);
    }
    switch (entry->kind) {
    case AB_SAVED_SWITCH:
        write_switch(gl, entry->name, value != 0);
        break;
    case AB_SAVED_PROGRAM:
        GL(gl, UseProgram)(value);
        break;
    case AB_SAVED_BUFFER:
        GL(gl, BindBuffer)(entry->name, value);
        break;
    case AB_SAVED_FEEDBACK_OBJECT:
        GL(gl, BindTransformFeedback)(GL_TRANSFORM_FEEDBACK, value);
        break;
    case AB_SAVED_FEEDBACK_BUFFER:
        write_feedback_buffer(host, value, value == entry->original);
        break;
    case AB_SAVED_VIEWPORT:
        write_viewport(host, value);
        break;
    case AB_SAVED_DRAW_FRAMEBUFFER:
        gl->counters.framebuffer_switches++;
        GL(gl, BindFramebuffer)(ab_gl_draw_binding(gl), value);
        break;
    case AB_SAVED_READ_FRAMEBUFFER:
        GL(gl, BindFramebuffer)(GL_READ_FRAMEBUFFER, value);
        break;
    case AB_SAVED_READ_BUFFER:
        ab_host_bind_read_framebuffer(host, entry->owner);
        GL(gl, ReadBuffer)(value);
        break;
    case AB_SAVED_PIXEL_STORE:
        GL(gl, PixelStorei)(entry->name, (GLint)value);
        break;
    case AB_SAVED_READ_CLAMP:
        GL(gl, ClampColor)(entry->name, value);
        break;
    case AB_SAVED_SAMPLE_MASK:
        GL(gl, SampleMaski)(0, value);
        break;
    case AB_SAVED_DEPTH_MASK:
        GL(gl, DepthMask)(value != 0);
        break;
    case AB_SAVED_STENCIL_MASK:
        GL(gl, StencilMaskSeparate)(entry->owner, value);
        break;
    case AB_SAVED_FRONT_FACE:
        GL(gl, FrontFace)(value);
        break;
    case AB_SAVED_STIPPLE:
        write_stipple(gl, value != 0);
        break;
    case AB_SAVED_ACTIVE_UNIT:
        GL(gl, ActiveTexture)(value);
        break;
    case AB_SAVED_TEXTURE:
        set(host, AB_SAVED_ACTIVE_UNIT, GL_ACTIVE_TEXTURE, 0, GL_TEXTURE0 + entry->owner);
        GL(gl, BindTexture)(entry->name, value);
        break;
    case AB_SAVED_SAMPLER:
        GL(gl, BindSampler)(entry->owner, value);
        break;
    }
}

static ab_saved_value *save(ab_host *host, ab_saved_kind kind, GLenum name, GLuint owner)
{
    ab_saved_value *entry = host->saved;
    const ab_saved_value *end = entry + host->count;
    while (entry < end && (entry->kind != kind || entry->name != name || entry->owner != owner)) {
        entry++;
    }
    if (entry == end) {
        const GLuint original = read_value(host, kind, name, owner);
        *entry = (ab_saved_value){kind, name, owner, original, original};
        host->count++;
    }
    return entry;
}

static GLuint set(ab_host *host, ab_saved_kind kind, GLenum name, GLuint owner, GLuint value)
{
    ab_saved_value *entry = save(host, kind, name, owner);
    write_value(host, entry, value);
    return entry->original;
}

bool ab_host_set_switch(ab_host *host, GLenum name, bool on)
{
    return set(host, AB_SAVED_SWITCH, name, 0, on) != 0;
}

GLuint ab_host_set_sample_mask(ab_host *host, GLuint mask)
{
    return set(host, AB_SAVED_SAMPLE_MASK, GL_SAMPLE_MASK_VALUE, 0, mask);
}

void ab_host_bind_buffer(ab_host *host, GLenum target, GLuint buffer)
{
    set(host, AB_SAVED_BUFFER, target, 0, buffer);
}

void ab_host_bind_feedback_object(ab_host *host, GLuint object)
{
    set(host, AB_SAVED_FEEDBACK_OBJECT, GL_TRANSFORM_FEEDBACK_BINDING, 0, object);
}

void ab_host_bind_feedback_buffer(ab_host *host, GLuint buffer)
{
    set(host, AB_SAVED_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 0, buffer);
}

void ab_host_set_viewport(ab_host *host, uint32_t width, uint32_t height)
{
    set(host, AB_SAVED_VIEWPORT, GL_VIEWPORT, 0, width << 16 | height);
}

void ab_host_use_program(ab_host *host, GLuint program)
{
    set(host, AB_SAVED_PROGRAM, GL_CURRENT_PROGRAM, 0, program);
}

void ab_host_assume_program(ab_host *host, GLuint program)
{
    host->saved[host->count++] =
        (ab_saved_value){AB_SAVED_PROGRAM, GL_CURRENT_PROGRAM, 0, program, program};
}

void ab_host_bind_draw_framebuffer(ab_host *host, GLuint framebuffer)
{
    set(host, AB_SAVED_DRAW_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER_BINDING, 0, framebuffer);
}

void ab_host_bind_read_framebuffer(ab_host *host, GLuint framebuffer)
{
    if (host->gl->has[AB_HAS_BLIT]) {
        set(host, AB_SAVED_READ_FRAMEBUFFER, GL_READ_FRAMEBUFFER_BINDING, 0, framebuffer);
    } else {
        ab_host_bind_draw_framebuffer(host, framebuffer);
    }
}

void ab_host_set_read_buffer(ab_host *host, GLuint framebuffer, GLenum buffer)
{
    ab_host_bind_read_framebuffer(host, framebuffer);
    set(host, AB_SAVED_READ_BUFFER, GL_READ_BUFFER, framebuffer, buffer);
}

void ab_host_bind_texture(ab_host *host, GLuint unit, GLenum target, GLuint texture, GLuint sampler)
{
    set(host, AB_SAVED_ACTIVE_UNIT, GL_ACTIVE_TEXTURE, 0, GL_TEXTURE0 + unit);
    set(host, AB_SAVED_TEXTURE, target, unit, texture);
    if (host->gl->has[AB_HAS_SAMPLERS]) {
        set(host, AB_SAVED_SAMPLER, GL_SAMPLER_BINDING, unit, sampler);
    }
}

void ab_host_mask_tests(ab_host *host, bool masked)
{
    ab_saved_value *const masks[] = {
        save(host, AB_SAVED_DEPTH_MASK, GL_DEPTH_WRITEMASK, 0),
        save(host, AB_SAVED_STENCIL_MASK, GL_STENCIL_WRITEMASK, GL_FRONT),
        save(host, AB_SAVED_STENCIL_MASK, GL_STENCIL_BACK_WRITEMASK, GL_BACK)};
    for (size_t i = 0; i < AB_COUNT(masks); i++) {
        write_value(host, masks[i], masked ? 0 : masks[i]->original);
    }
}

void ab_host_reverse_winding(ab_host *host, bool reversed)
{
    ab_saved_value *front = save(host, AB_SAVED_FRONT_FACE, GL_FRONT_FACE, 0);
    write_value(host, front, (front->original == GL_CW) != reversed ? GL_CW : GL_CCW);
}

/* GL numbers the pack and the unpack parameters alike, from *_SWAP_BYTES on. */
static void reset_rows(ab_host *host, GLenum swap_bytes, ab_feature rows, GLenum buffer)
{
    const GLenum shift = swap_bytes - GL_UNPACK_SWAP_BYTES;
    const bool *has = host->gl->has;
    set(host, AB_SAVED_PIXEL_STORE, GL_UNPACK_ALIGNMENT + shift, 0, 4);
    if (has[rows]) {
        set(host, AB_SAVED_PIXEL_STORE, GL_UNPACK_ROW_LENGTH + shift, 0, 0);
        set(host, AB_SAVED_PIXEL_STORE, GL_UNPACK_SKIP_ROWS + shift, 0, 0);
        set(host, AB_SAVED_PIXEL_STORE, GL_UNPACK_SKIP_PIXELS + shift, 0, 0);
    }
    if (has[AB_HAS_DESKTOP]) {
        set(host, AB_SAVED_PIXEL_STORE, swap_bytes, 0, GL_FALSE);
    }
    if (has[AB_HAS_PIXEL_BUFFERS]) {
        ab_host_bind_buffer(host, buffer, 0);
    }
}

void ab_host_reset_packing(ab_host *host)
{
    reset_rows(host, GL_PACK_SWAP_BYTES, AB_HAS_PACK_ROWS, GL_PIXEL_PACK_BUFFER);
    const bool *has = host->gl->has;
    if (has[AB_HAS_PACK_INVERT]) {
        set(host, AB_SAVED_PIXEL_STORE, GL_PACK_INVERT_MESA, 0, GL_FALSE);
    }
    if (has[AB_HAS_PACK_REVERSE]) {
        set(host, AB_SAVED_PIXEL_STORE, GL_PACK_REVERSE_ROW_ORDER_ANGLE, 0, GL_FALSE);
    }
    if (has[AB_HAS_READ_CLAMP]) {
        set(host, AB_SAVED_READ_CLAMP, GL_CLAMP_READ_COLOR, 0, GL_FIXED_ONLY);
    }
}

void ab_host_reset_unpacking(ab_host *host)
{
    reset_rows(host, GL_UNPACK_SWAP_BYTES, AB_HAS_UNPACK_ROWS, GL_PIXEL_UNPACK_BUFFER);
    if (host->gl->browser) {
        set(host, AB_SAVED_PIXEL_STORE, UNPACK_FLIP_Y, 0, GL_FALSE);
        set(host, AB_SAVED_PIXEL_STORE, UNPACK_PREMULTIPLY_ALPHA, 0, GL_FALSE);
    }
}

void ab_host_clear_stipple(ab_host *host)
{
    ab_host_reset_unpacking(host);
    set(host, AB_SAVED_STIPPLE, GL_POLYGON_STIPPLE, 0, 1);
}

/* Newest first: putting back a texture or a read buffer needs the older entry that selects its
 * owner. */
void ab_host_restore(ab_host *host, uint32_t mark)
{
    for (; host->count > mark; host->count--) {
        ab_saved_value *entry = &host->saved[host->count - 1];
        write_value(host, entry, entry->original);
    }
}
