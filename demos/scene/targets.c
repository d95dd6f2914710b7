#include "demos/scene/targets.h"

enum {
    SAMPLES = 4,
    BLUR_DIVISOR = 4
};

static int blur_size(int size)
{
    return (size + BLUR_DIVISOR - 1) / BLUR_DIVISOR;
}

static void attach_renderbuffer(const targets *self, int index, GLenum attachment, int samples)
{
    const GLenum format = attachment == GL_DEPTH_ATTACHMENT ? GL_DEPTH_COMPONENT24 : GL_RGBA8;
    glBindRenderbuffer(GL_RENDERBUFFER, self->renderbuffers[index]);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, self->width, self->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER,
                              self->renderbuffers[index]);
}

/* A resolve on ES needs the same sized format at both ends. */
static void attach_texture(GLuint *texture, GLenum attachment, int width, int height)
{
    portable_texture(texture, 1, 1, NULL);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, *texture, 0);
}

static void attach(targets *self, phase which)
{
    if (which == PHASE_OPAQUE) {
        attach_renderbuffer(self, 0, GL_COLOR_ATTACHMENT0, SAMPLES);
        attach_renderbuffer(self, 1, GL_DEPTH_ATTACHMENT, SAMPLES);
    } else if (which == PHASE_TRANSPARENT) {
        attach_renderbuffer(self, 2, GL_DEPTH_ATTACHMENT, 0);
        attach_texture(&self->glow, GL_COLOR_ATTACHMENT1, self->width, self->height);
        attach_texture(&self->colour, GL_COLOR_ATTACHMENT0, self->width, self->height);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST); /* for the lenses */
        glDrawBuffers(2, (const GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
    } else if (which == PHASE_OVERLAY) {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, self->colour,
                               0);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER,
                                  self->renderbuffers[2]);
    } else {
        attach_texture(which == PHASE_BLUR_ACROSS ? &self->half_blurred : &self->blurred,
                       GL_COLOR_ATTACHMENT0, blur_size(self->width), blur_size(self->height));
    }
}

ab_result targets_resize(targets *self, int width, int height, ab_error *error)
{
    if (width == self->width && height == self->height) {
        return AB_OK;
    }
    if (self->width == 0) {
        glGenFramebuffers(PHASE_COUNT, self->framebuffers);
        glGenRenderbuffers(COUNT(self->renderbuffers), self->renderbuffers);
    }
    self->width = width;
    self->height = height;
    for (phase which = 0; which < PHASE_COUNT; which++) {
        glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffers[which]);
        attach(self, which);
        if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
            *error = (ab_error){.result = AB_ERROR_FRAMEBUFFER,
                                .message = "the driver refuses a 4x MSAA framebuffer of this size"};
            return error->result;
        }
    }
    return AB_OK;
}

void targets_bind(const targets *self, ab_context *context, phase which)
{
    const bool small = which == PHASE_BLUR_ACROSS || which == PHASE_BLUR_DOWN;
    glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffers[which]);
    glViewport(0, 0, small ? blur_size(self->width) : self->width,
               small ? blur_size(self->height) : self->height);
    ab_context_invalidate(context, AB_STALE_TARGETS);
}

void targets_resolve(const targets *self)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, self->framebuffers[PHASE_OPAQUE]);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, self->framebuffers[PHASE_OVERLAY]);
    glBlitFramebuffer(0, 0, self->width, self->height, 0, 0, self->width, self->height,
                      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
}
