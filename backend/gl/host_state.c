#include "backend/gl/host.h"

static GLenum binding_of(GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER:
        return GL_ARRAY_BUFFER_BINDING;
    case GL_ELEMENT_ARRAY_BUFFER:
        return GL_ELEMENT_ARRAY_BUFFER_BINDING;
    case GL_PIXEL_PACK_BUFFER:
        return GL_PIXEL_PACK_BUFFER_BINDING;
    case GL_PIXEL_UNPACK_BUFFER:
        return GL_PIXEL_UNPACK_BUFFER_BINDING;
    case GL_TRANSFORM_FEEDBACK_BUFFER:
        return GL_TRANSFORM_FEEDBACK_BUFFER_BINDING;
    case GL_TEXTURE_2D:
        return GL_TEXTURE_BINDING_2D;
    case GL_TEXTURE_2D_MULTISAMPLE:
        return GL_TEXTURE_BINDING_2D_MULTISAMPLE;
    default:
        return target;
    }
}

static GLuint read_value(ab_gl *gl, ab_saved_kind kind, GLenum name)
{
    if (kind == AB_SAVED_SWITCH) {
        return ab_gl_enabled(gl, name);
    }
    if (kind == AB_SAVED_SAMPLE_MASK) {
        return (GLuint)ab_gl_indexed(gl, name, 0);
    }
    return ab_gl_name(gl, binding_of(name));
}

/* Each viewport has a scissor test. glIsEnabled reads the first, but glEnable would set them all.
 */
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

static void write_value(ab_host *host, ab_saved_value *entry, GLuint value)
{
    ab_gl *gl = host->gl;
    if (entry->current == value) {
        return;
    }
    entry->current = value;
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

static GLuint set(ab_host *host, ab_saved_kind kind, GLenum name, GLuint owner, GLuint value)
{
    ab_saved_value *entry = host->saved;
    const ab_saved_value *end = entry + host->count;
    while (entry < end && (entry->kind != kind || entry->name != name || entry->owner != owner)) {
        entry++;
    }
    if (entry == end) {
        const GLuint original = read_value(host->gl, kind, name);
        *entry = (ab_saved_value){kind, name, owner, original, original};
        host->count++;
    }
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

GLuint ab_host_bind_buffer(ab_host *host, GLenum target, GLuint buffer)
{
    return set(host, AB_SAVED_BUFFER, target, 0, buffer);
}

void ab_host_use_program(ab_host *host, GLuint program)
{
    set(host, AB_SAVED_PROGRAM, GL_CURRENT_PROGRAM, 0, program);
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

/* GL numbers the pack and the unpack parameters alike, from *_SWAP_BYTES on. */
static void plain_rows(ab_host *host, GLenum swap_bytes, ab_feature rows, GLenum buffer)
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
    plain_rows(host, GL_PACK_SWAP_BYTES, AB_HAS_PACK_ROWS, GL_PIXEL_PACK_BUFFER);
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
    plain_rows(host, GL_UNPACK_SWAP_BYTES, AB_HAS_UNPACK_ROWS, GL_PIXEL_UNPACK_BUFFER);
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
