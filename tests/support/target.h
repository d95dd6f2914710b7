/* Framebuffers whose pixels can be set and read exactly.
 *
 * These functions use texture unit 7, and leave the target bound with a viewport to match. Where
 * they have to draw (to fill a renderbuffer, or to reach one sample) they change the program and
 * attributes 0 to 2, and need blending, masks and the fragment tests off: call ab_reset first. */
#ifndef TESTS_SUPPORT_TARGET_H
#define TESTS_SUPPORT_TARGET_H

#include "formats.h"

/* In place of a sample's number: all of them, or their resolve. Use it on single-sample targets. */
#define EVERY_SAMPLE (-1)

/* Zeroed: one 16x16 RGBA8 texture. */
typedef struct target_desc {
    int width;
    int height;
    int count;
    format_id formats[AB_MAX_TARGETS];
    bool renderbuffers;
    bool depth_stencil;
    int samples; /* multisampled textures need GL 3.2 or ES 3.1 */
} target_desc;

typedef struct target {
    target_desc desc; /* with the defaults filled in */
    GLuint framebuffer;
    GLuint colors[AB_MAX_TARGETS];
    GLuint depth_stencil;
} target;

target target_create(target_desc desc);
void target_destroy(target *self);
void target_bind(const target *self);

/* Writing to one sample needs GL 3.2 or ES 3.1; reading one also needs a texture. */
void target_write(const target *self, int slot, int sample, const pixel *image);
void target_read(const target *self, int slot, int sample, pixel *image);

/* Fails unless the slot holds `expected` within `steps` in each channel, and prints `what`, the
 * worst pixel and the number of wrong ones. */
void target_expect(const target *self, int slot, int sample, const pixel *expected,
                   const double steps[4], const char *what);

/* Fails unless the slot holds what the reference gives, and prints the state and the worst pixel
 * with its inputs. `second` may be NULL. The bounds are the documented ones: one step; none for
 * logic and masked channels; and for an advanced equation or straight alpha on a float target,
 * where single precision cancels, also 2^-19 of the largest operand, over a straight target's
 * alpha. Colour is free near a jump. */
void target_expect_blend(const target *self, int slot, int sample, const ab_state *state,
                         const pixel *source, const pixel *second, const pixel *before);

/* The same where the driver blended: GL lets it round the source to the target's step first. */
void target_expect_driver_blend(const target *self, int slot, int sample, const ab_state *state,
                                const pixel *source, const pixel *second, const pixel *before);

/* Makes the draw with GL's own call. */
void plain_draw(const ab_draw_desc *draw);

#endif
