#include "target.h"

#include "shaders.h"

enum {
    UNIT = 7
};

static GLuint create_renderbuffer(const target_desc *desc, GLenum internal)
{
    GLuint renderbuffer = 0;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    if (desc->samples > 0) {
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, desc->samples, internal, desc->width,
                                         desc->height);
    } else {
        glRenderbufferStorage(GL_RENDERBUFFER, internal, desc->width, desc->height);
    }
    return renderbuffer;
}

static GLuint create_multisampled_texture(const target_desc *desc, GLenum internal)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, texture);
    (driver.es ? glTexStorage2DMultisample : glTexImage2DMultisample)(
        GL_TEXTURE_2D_MULTISAMPLE, desc->samples, internal, desc->width, desc->height, GL_TRUE);
    return texture;
}

static GLuint attach_color(const target_desc *desc, int slot)
{
    const format_id format = desc->formats[slot];
    const GLenum attachment = GL_COLOR_ATTACHMENT0 + (GLenum)slot;
    if (desc->renderbuffers) {
        const GLuint renderbuffer = create_renderbuffer(desc, formats[format].internal);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
        return renderbuffer;
    }
    const GLenum kind = desc->samples > 0 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D;
    const GLuint texture = desc->samples > 0
                               ? create_multisampled_texture(desc, formats[format].internal)
                               : format_create_texture(format, desc->width, desc->height, NULL);
    glBindTexture(kind, 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, kind, texture, 0);
    return texture;
}

/* WebGL 1 has one point for both, and ES 2.0 has two. */
static GLuint attach_depth_stencil(const target_desc *desc)
{
    const bool joined = driver.webgl && driver.version == 20;
    const GLuint both = create_renderbuffer(desc, joined ? GL_DEPTH_STENCIL : GL_DEPTH24_STENCIL8);
    if (joined) {
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                                  both);
    } else {
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, both);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, both);
    }
    return both;
}

static void draw_to_every_slot(const target *self)
{
    GLenum buffers[AB_MAX_TARGETS];
    for (int i = 0; i < self->desc.count; i++) {
        buffers[i] = GL_COLOR_ATTACHMENT0 + (GLenum)i;
    }
    if (self->desc.count > 1) {
        glDrawBuffers(self->desc.count, buffers);
    }
}

target target_create(target_desc desc)
{
    desc.width = desc.width ? desc.width : 16;
    desc.height = desc.height ? desc.height : 16;
    desc.count = desc.count ? desc.count : 1;
    if (driver_is("webgl1") && desc.formats[0] == FORMAT_RGBA8) {
        desc.renderbuffers = false; /* it has none of this format */
    }
    target self = {.desc = desc};
    glActiveTexture(GL_TEXTURE0 + UNIT);
    glGenFramebuffers(1, &self.framebuffer);
    target_bind(&self);
    for (int i = 0; i < desc.count; i++) {
        self.colors[i] = attach_color(&desc, i);
    }
    draw_to_every_slot(&self);
    if (desc.depth_stencil) {
        self.depth_stencil = attach_depth_stencil(&desc);
    }
    assert_no_gl_error();
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    return self;
}

void target_destroy(target *self)
{
    glDeleteFramebuffers(1, &self->framebuffer);
    glDeleteRenderbuffers(1, &self->depth_stencil);
    (self->desc.renderbuffers ? glDeleteRenderbuffers : glDeleteTextures)(self->desc.count,
                                                                          self->colors);
    *self = (target){0};
}

void target_bind(const target *self)
{
    glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffer);
    glViewport(0, 0, self->desc.width, self->desc.height);
}

/* Draws the texture on the fixture's unit, or one sample of it, into the bound framebuffer. */
static void draw_texture(format_id format, int sample)
{
    static GLuint programs[REFERENCE_SINT + 1][2];
    const reference_kind kind =
        format_is_integer(format) ? formats[format].stored.kind : REFERENCE_UNORM;
    const bool multisampled = sample != EVERY_SAMPLE;
    GLuint *program = &programs[kind][multisampled];
    if (*program == 0) {
        shader_text fragment;
        shader_begin_fragment(&fragment, &(shader_outputs){.count = 1, .kinds = {kind}});
        const char *prefix = kind == REFERENCE_UINT ? "u" : kind == REFERENCE_SINT ? "i" : "";
        shader_append(&fragment,
                      "uniform %s %ssampler2D%s image;\nuniform int which;\nIN vec2 uv;\n"
                      "void main() { color0 = %s; }\n",
                      driver.es ? "highp" : "", prefix, multisampled ? "MS" : "",
                      multisampled ? "texelFetch(image, ivec2(gl_FragCoord.xy), which)"
                                   : "TEXTURE(image, uv)");
        *program = shader_link(shader_quad_vertex(), fragment.text);
    }
    glUseProgram(*program);
    glUniform1i(glGetUniformLocation(*program, "image"), UNIT);
    glUniform1i(glGetUniformLocation(*program, "which"), sample);
    shader_bind_quad();
    glDisable(GL_DITHER);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

/* Binds a new framebuffer that has only this slot's image. */
static GLuint bind_alone(const target *self, int slot)
{
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, self->desc.width, self->desc.height);
    if (self->desc.renderbuffers) {
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                  self->colors[slot]);
    } else {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                               self->desc.samples ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D,
                               self->colors[slot], 0);
    }
    return framebuffer;
}

static void write_by_drawing(const target *self, int slot, int sample, const pixel *image)
{
    const target_desc *desc = &self->desc;
    const GLuint staging =
        format_create_texture(desc->formats[slot], desc->width, desc->height, image);
    const GLuint framebuffer = bind_alone(self, slot);
    if (sample != EVERY_SAMPLE) {
        glEnable(GL_SAMPLE_MASK);
        glSampleMaski(0, 1U << sample);
    }
    draw_texture(desc->formats[slot], EVERY_SAMPLE);
    if (sample != EVERY_SAMPLE) {
        glSampleMaski(0, ~0U);
        glDisable(GL_SAMPLE_MASK);
    }
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteTextures(1, &staging);
}

void target_write(const target *self, int slot, int sample, const pixel *image)
{
    glActiveTexture(GL_TEXTURE0 + UNIT);
    if (self->desc.renderbuffers || self->desc.samples > 0) {
        write_by_drawing(self, slot, sample, image);
    } else {
        glBindTexture(GL_TEXTURE_2D, self->colors[slot]);
        format_upload(self->desc.formats[slot], self->desc.width, self->desc.height, image);
        glBindTexture(GL_TEXTURE_2D, 0);
    }
    target_bind(self);
    assert_no_gl_error();
}

static void read_multisampled(const target *self, int slot, int sample, GLuint alone, pixel *image)
{
    const int width = self->desc.width;
    const int height = self->desc.height;
    const format_id format = self->desc.formats[slot];
    target flat =
        target_create((target_desc){.width = width, .height = height, .formats = {format}});
    if (sample == EVERY_SAMPLE) {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, alone);
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                          GL_NEAREST);
        target_bind(&flat);
    } else {
        glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, self->colors[slot]);
        draw_texture(format, sample);
        glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, 0);
    }
    format_read(format, width, height, image);
    target_destroy(&flat);
}

void target_read(const target *self, int slot, int sample, pixel *image)
{
    const GLuint alone = bind_alone(self, slot);
    if (self->desc.samples > 0) {
        read_multisampled(self, slot, sample, alone, image);
    } else {
        format_read(self->desc.formats[slot], self->desc.width, self->desc.height, image);
    }
    glDeleteFramebuffers(1, &alone);
    target_bind(self);
}

void plain_draw(const ab_draw_desc *draw)
{
    const GLsizei instances = draw->instance_count;
    if (draw->index_type == 0 && instances == 0) {
        glDrawArrays(draw->mode, draw->first, draw->count);
    } else if (draw->index_type == 0) {
        glDrawArraysInstanced(draw->mode, draw->first, draw->count, instances);
    } else if (draw->base_vertex != 0) {
        glDrawElementsInstancedBaseVertex(draw->mode, draw->count, draw->index_type, draw->indices,
                                          instances ? instances : 1, draw->base_vertex);
    } else if (instances == 0) {
        glDrawElements(draw->mode, draw->count, draw->index_type, draw->indices);
    } else {
        glDrawElementsInstanced(draw->mode, draw->count, draw->index_type, draw->indices,
                                instances);
    }
    assert_no_gl_error();
}
