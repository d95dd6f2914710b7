/* Borrowing the host's GL state. Each setter saves what it replaces, the first time, and
 * ab_guest_restore puts all of it back. */
#ifndef AB_GL_GUEST_H
#define AB_GL_GUEST_H

#include "backend/gl/table.h"

typedef enum ab_borrow_kind {
    AB_BORROW_SWITCH,
    AB_BORROW_PROGRAM,
    AB_BORROW_BUFFER,
    AB_BORROW_DRAW_FRAMEBUFFER,
    AB_BORROW_READ_FRAMEBUFFER,
    AB_BORROW_READ_BUFFER,
    AB_BORROW_PIXEL_STORE,
    AB_BORROW_READ_CLAMP,
    AB_BORROW_SAMPLE_MASK,
    AB_BORROW_ACTIVE_UNIT,
    AB_BORROW_TEXTURE,
    AB_BORROW_SAMPLER
} ab_borrow_kind;

typedef struct ab_borrowed {
    ab_borrow_kind kind;
    GLenum name;
    GLuint owner; /* the texture unit or the framebuffer whose state it is */
    GLuint host;
    GLuint current;
} ab_borrowed;

/* More than any route takes: three entries for each target, and a fixed set besides. */
enum {
    AB_MAX_BORROWED = 96
};

/* Set `gl`, and `count` to 0. */
typedef struct ab_guest {
    ab_gl *gl;
    uint32_t count;
    ab_borrowed borrowed[AB_MAX_BORROWED];
} ab_guest;

/* Each of these makes no call where the value is already set. The first three return the host's. */
bool ab_guest_switch(ab_guest *guest, GLenum name, bool on);
GLuint ab_guest_sample_mask(ab_guest *guest, GLuint mask);
GLuint ab_guest_buffer(ab_guest *guest, GLenum target, GLuint buffer);
void ab_guest_program(ab_guest *guest, GLuint program);
void ab_guest_draw_framebuffer(ab_guest *guest, GLuint framebuffer);
void ab_guest_read_framebuffer(ab_guest *guest, GLuint framebuffer);

/* Also leaves `framebuffer` bound for reading. */
void ab_guest_read_buffer(ab_guest *guest, GLuint framebuffer, GLenum buffer);

/* Also leaves `unit` active. */
void ab_guest_texture(ab_guest *guest, GLuint unit, GLenum target, GLuint texture, GLuint sampler);

/* Makes glReadPixels and glTexSubImage2D take tight rows in client memory, unchanged. */
void ab_guest_plain_packing(ab_guest *guest);
void ab_guest_plain_unpacking(ab_guest *guest);

/* Puts back what was first borrowed since `guest->count` was `mark`; 0 for everything. */
void ab_guest_restore(ab_guest *guest, uint32_t mark);

#endif
