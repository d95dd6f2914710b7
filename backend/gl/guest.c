#include "backend/gl/guest.h"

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

static GLuint read_value(ab_gl *gl, ab_borrow_kind kind, GLenum name)
{
    if (kind == AB_BORROW_SWITCH) {
        return ab_gl_enabled(gl, name);
    }
    if (kind == AB_BORROW_SAMPLE_MASK) {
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

static GLuint set(ab_guest *guest, ab_borrow_kind kind, GLenum name, GLuint owner, GLuint value);

static void write_value(ab_guest *guest, ab_borrowed *entry, GLuint value)
{
    ab_gl *gl = guest->gl;
    if (entry->current == value) {
        return;
    }
    entry->current = value;
    switch (entry->kind) {
    case AB_BORROW_SWITCH:
        write_switch(gl, entry->name, value != 0);
        break;
    case AB_BORROW_PROGRAM:
        GL(gl, UseProgram)(value);
        break;
    case AB_BORROW_BUFFER:
        GL(gl, BindBuffer)(entry->name, value);
        break;
    case AB_BORROW_DRAW_FRAMEBUFFER:
        gl->counters.framebuffer_switches++;
        GL(gl, BindFramebuffer)(ab_gl_draw_binding(gl), value);
        break;
    case AB_BORROW_READ_FRAMEBUFFER:
        GL(gl, BindFramebuffer)(GL_READ_FRAMEBUFFER, value);
        break;
    case AB_BORROW_READ_BUFFER:
        ab_guest_read_framebuffer(guest, entry->owner);
        GL(gl, ReadBuffer)(value);
        break;
    case AB_BORROW_PIXEL_STORE:
        GL(gl, PixelStorei)(entry->name, (GLint)value);
        break;
    case AB_BORROW_READ_CLAMP:
        GL(gl, ClampColor)(entry->name, value);
        break;
    case AB_BORROW_SAMPLE_MASK:
        GL(gl, SampleMaski)(0, value);
        break;
    case AB_BORROW_ACTIVE_UNIT:
        GL(gl, ActiveTexture)(value);
        break;
    case AB_BORROW_TEXTURE:
        set(guest, AB_BORROW_ACTIVE_UNIT, GL_ACTIVE_TEXTURE, 0, GL_TEXTURE0 + entry->owner);
        GL(gl, BindTexture)(entry->name, value);
        break;
    case AB_BORROW_SAMPLER:
        GL(gl, BindSampler)(entry->owner, value);
        break;
    }
}

static GLuint set(ab_guest *guest, ab_borrow_kind kind, GLenum name, GLuint owner, GLuint value)
{
    ab_borrowed *entry = guest->borrowed;
    const ab_borrowed *end = entry + guest->count;
    while (entry < end && (entry->kind != kind || entry->name != name || entry->owner != owner)) {
        entry++;
    }
    if (entry == end) {
        const GLuint host = read_value(guest->gl, kind, name);
        *entry = (ab_borrowed){kind, name, owner, host, host};
        guest->count++;
    }
    write_value(guest, entry, value);
    return entry->host;
}

bool ab_guest_switch(ab_guest *guest, GLenum name, bool on)
{
    return set(guest, AB_BORROW_SWITCH, name, 0, on) != 0;
}

GLuint ab_guest_sample_mask(ab_guest *guest, GLuint mask)
{
    return set(guest, AB_BORROW_SAMPLE_MASK, GL_SAMPLE_MASK_VALUE, 0, mask);
}

GLuint ab_guest_buffer(ab_guest *guest, GLenum target, GLuint buffer)
{
    return set(guest, AB_BORROW_BUFFER, target, 0, buffer);
}

void ab_guest_program(ab_guest *guest, GLuint program)
{
    set(guest, AB_BORROW_PROGRAM, GL_CURRENT_PROGRAM, 0, program);
}

void ab_guest_draw_framebuffer(ab_guest *guest, GLuint framebuffer)
{
    set(guest, AB_BORROW_DRAW_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER_BINDING, 0, framebuffer);
}

void ab_guest_read_framebuffer(ab_guest *guest, GLuint framebuffer)
{
    if (guest->gl->has[AB_HAS_BLIT]) {
        set(guest, AB_BORROW_READ_FRAMEBUFFER, GL_READ_FRAMEBUFFER_BINDING, 0, framebuffer);
    } else {
        ab_guest_draw_framebuffer(guest, framebuffer);
    }
}

void ab_guest_read_buffer(ab_guest *guest, GLuint framebuffer, GLenum buffer)
{
    ab_guest_read_framebuffer(guest, framebuffer);
    set(guest, AB_BORROW_READ_BUFFER, GL_READ_BUFFER, framebuffer, buffer);
}

void ab_guest_texture(ab_guest *guest, GLuint unit, GLenum target, GLuint texture, GLuint sampler)
{
    set(guest, AB_BORROW_ACTIVE_UNIT, GL_ACTIVE_TEXTURE, 0, GL_TEXTURE0 + unit);
    set(guest, AB_BORROW_TEXTURE, target, unit, texture);
    if (guest->gl->has[AB_HAS_SAMPLERS]) {
        set(guest, AB_BORROW_SAMPLER, GL_SAMPLER_BINDING, unit, sampler);
    }
}

/* GL numbers the pack and the unpack parameters alike, from *_SWAP_BYTES on. */
static void plain_rows(ab_guest *guest, GLenum swap_bytes, ab_feature rows, GLenum buffer)
{
    const GLenum shift = swap_bytes - GL_UNPACK_SWAP_BYTES;
    const bool *has = guest->gl->has;
    set(guest, AB_BORROW_PIXEL_STORE, GL_UNPACK_ALIGNMENT + shift, 0, 4);
    if (has[rows]) {
        set(guest, AB_BORROW_PIXEL_STORE, GL_UNPACK_ROW_LENGTH + shift, 0, 0);
        set(guest, AB_BORROW_PIXEL_STORE, GL_UNPACK_SKIP_ROWS + shift, 0, 0);
        set(guest, AB_BORROW_PIXEL_STORE, GL_UNPACK_SKIP_PIXELS + shift, 0, 0);
    }
    if (has[AB_HAS_DESKTOP]) {
        set(guest, AB_BORROW_PIXEL_STORE, swap_bytes, 0, GL_FALSE);
    }
    if (has[AB_HAS_PIXEL_BUFFERS]) {
        ab_guest_buffer(guest, buffer, 0);
    }
}

void ab_guest_plain_packing(ab_guest *guest)
{
    plain_rows(guest, GL_PACK_SWAP_BYTES, AB_HAS_PACK_ROWS, GL_PIXEL_PACK_BUFFER);
    const bool *has = guest->gl->has;
    if (has[AB_HAS_PACK_INVERT]) {
        set(guest, AB_BORROW_PIXEL_STORE, GL_PACK_INVERT_MESA, 0, GL_FALSE);
    }
    if (has[AB_HAS_PACK_REVERSE]) {
        set(guest, AB_BORROW_PIXEL_STORE, GL_PACK_REVERSE_ROW_ORDER_ANGLE, 0, GL_FALSE);
    }
    if (has[AB_HAS_READ_CLAMP]) {
        set(guest, AB_BORROW_READ_CLAMP, GL_CLAMP_READ_COLOR, 0, GL_FIXED_ONLY);
    }
}

void ab_guest_plain_unpacking(ab_guest *guest)
{
    plain_rows(guest, GL_UNPACK_SWAP_BYTES, AB_HAS_UNPACK_ROWS, GL_PIXEL_UNPACK_BUFFER);
}

/* Newest first: putting back a texture or a read buffer needs the older entry that selects its
 * owner. */
void ab_guest_restore(ab_guest *guest, uint32_t mark)
{
    for (; guest->count > mark; guest->count--) {
        ab_borrowed *entry = &guest->borrowed[guest->count - 1];
        write_value(guest, entry, entry->host);
    }
}
