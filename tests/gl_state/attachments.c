/* A scene's target: making it, filling it and reading it. */
#include "scene.h"

#include <stdlib.h>

const format_row format_rows[] = {
    [RGBA8] = {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, {8, 8, 8, 8}},
    [RGB8] = {GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, {8, 8, 8, 0}},
    [R8] = {GL_R8, GL_RED, GL_UNSIGNED_BYTE, {8, 0, 0, 0}},
    [RGB565] = {GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, {5, 6, 5, 0}},
    [RGBA4] = {GL_RGBA4, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, {4, 4, 4, 4}},
    [RGB10_A2] = {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, {10, 10, 10, 2}},
    [RGBA16] = {GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, {16, 16, 16, 16}},
    [SRGB8_ALPHA8] = {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, {8, 8, 8, 8}},
    [SRGB8] = {GL_SRGB8, GL_RGB, GL_UNSIGNED_BYTE, {8, 8, 8, 0}},
    [RGBA16F] = {GL_RGBA16F, GL_RGBA, GL_FLOAT, {11, 11, 11, 11}},
    [RGBA32F] = {GL_RGBA32F, GL_RGBA, GL_FLOAT, {24, 24, 24, 24}},
    [R11F_G11F_B10F] = {GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT, {7, 7, 6, 0}},
    [RGBA8_SNORM] = {GL_RGBA8_SNORM, GL_RGBA, GL_BYTE, {7, 7, 7, 7}},
    [LUMINANCE8] = {GL_LUMINANCE8, GL_LUMINANCE, GL_UNSIGNED_BYTE, {8, 0, 0, 0}},
    [LUMINANCE8_ALPHA8] = {GL_LUMINANCE8_ALPHA8,
                           GL_LUMINANCE_ALPHA,
                           GL_UNSIGNED_BYTE,
                           {8, 0, 0, 8}},
    [ALPHA8] = {GL_ALPHA8, GL_ALPHA, GL_UNSIGNED_BYTE, {0, 0, 0, 8}},
};

static GLuint bind_new_texture(GLenum kind)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(kind, texture);
    return texture;
}

static void define_image(GLenum image, GLint level, const format_row *format, int width, int height)
{
    const GLenum internal = driver.es && driver.version < 30 ? format->layout : format->internal;
    glTexImage2D(image, level, (GLint)internal, width, height, 0, format->layout, format->type,
                 NULL);
}

static GLuint attach_renderbuffer(const settings *with, GLenum point, GLenum internal)
{
    GLuint renderbuffer = 0;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    if (with->attachment == IMPLICIT_RESOLVE) {
        glRenderbufferStorageMultisampleEXT(GL_RENDERBUFFER, with->samples, internal, with->width,
                                            with->height);
    } else if (with->samples > 0) {
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, with->samples, internal, with->width,
                                         with->height);
    } else {
        glRenderbufferStorage(GL_RENDERBUFFER, internal, with->width, with->height);
    }
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, renderbuffer);
    return renderbuffer;
}

static GLuint attach_layer(const settings *with, GLenum point, const format_row *format)
{
    const GLenum kind = with->samples > 0                  ? GL_TEXTURE_2D_MULTISAMPLE_ARRAY
                        : with->attachment == VOLUME_SLICE ? GL_TEXTURE_3D
                                                           : GL_TEXTURE_2D_ARRAY;
    const GLuint texture = bind_new_texture(kind);
    if (with->samples == 0) {
        glTexImage3D(kind, 0, (GLint)format->internal, with->width, with->height, 3, 0,
                     format->layout, format->type, NULL);
    } else if (driver.es) {
        EXTENSION(glTexStorage3DMultisampleOES, GLenum, GLsizei, GLenum, GLsizei, GLsizei, GLsizei,
                  GLboolean)
        (kind, with->samples, format->internal, with->width, with->height, 3, GL_TRUE);
    } else {
        glTexImage3DMultisample(kind, with->samples, format->internal, with->width, with->height, 3,
                                GL_TRUE);
    }
    if (with->attachment == WHOLE_ARRAY) {
        glFramebufferTexture(GL_FRAMEBUFFER, point, texture, 0);
    } else {
        glFramebufferTextureLayer(GL_FRAMEBUFFER, point, texture, 0, with->attachment_state % 3);
    }
    glBindTexture(kind, 0);
    return texture;
}

static GLuint create_view(const settings *with, const format_row *format)
{
    GLuint view = 0;
    const GLuint array = bind_new_texture(GL_TEXTURE_2D_ARRAY);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, format->internal, with->width, with->height, 2);
    glGenTextures(1, &view);
    glTextureView(view, GL_TEXTURE_2D, array, format->internal, 0, 1, 1, 1);
    return view;
}

static GLuint attach_texture(const settings *with, GLenum point, const format_row *format)
{
    const int kind = with->attachment;
    const bool multisampled = with->samples > 0 && kind != IMPLICIT_RESOLVE;
    const GLenum target = multisampled        ? GL_TEXTURE_2D_MULTISAMPLE
                          : kind == CUBE_FACE ? GL_TEXTURE_CUBE_MAP
                          : kind == RECTANGLE ? GL_TEXTURE_RECTANGLE
                                              : GL_TEXTURE_2D;
    const GLuint texture =
        kind == TEXTURE_VIEW ? create_view(with, format) : bind_new_texture(target);
    const GLint level = kind == MIPMAP_LEVEL ? 1 : 0;
    if (multisampled) {
        (driver.es ? glTexStorage2DMultisample : glTexImage2DMultisample)(
            target, with->samples, format->internal, with->width, with->height, GL_TRUE);
    } else if (kind == CUBE_FACE) {
        for (GLenum face = 0; face < 6; face++) {
            define_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, with->width,
                         with->height);
        }
    } else if (kind != TEXTURE_VIEW) {
        define_image(target, 0, format, with->width << level, with->height << level);
    }
    if (kind == MIPMAP_LEVEL) {
        glGenerateMipmap(target);
    }
    glBindTexture(target, 0);
    if (kind == IMPLICIT_RESOLVE) {
        glFramebufferTexture2DMultisampleEXT(GL_FRAMEBUFFER, point, target, texture, 0,
                                             with->samples);
    } else {
        glFramebufferTexture2D(GL_FRAMEBUFFER, point,
                               kind == CUBE_FACE ? GL_TEXTURE_CUBE_MAP_NEGATIVE_Y : target, texture,
                               level);
    }
    return texture;
}

static void create_framebuffer(scene *self)
{
    static const GLenum points[MAX_COLORS] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1,
                                              GL_COLOR_ATTACHMENT2};
    const settings *with = &self->with;
    const format_row *format = &format_rows[with->format];
    const bool layers = with->attachment == ARRAY_LAYER || with->attachment == VOLUME_SLICE ||
                        with->attachment == WHOLE_ARRAY;
    glGenFramebuffers(1, &self->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffer);
    for (int i = 0; i < with->targets && i < MAX_COLORS; i++) {
        self->colors[i] = with->attachment == RENDERBUFFER
                              ? attach_renderbuffer(with, points[i], format->internal)
                          : layers ? attach_layer(with, points[i], format)
                                   : attach_texture(with, points[i], format);
    }
    if (with->targets > 1) {
        glDrawBuffers(with->targets, points);
    }
    if (with->depth_stencil) {
        self->depth_stencil = attach_renderbuffer(with, GL_DEPTH_ATTACHMENT, GL_DEPTH24_STENCIL8);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                                  self->depth_stencil);
    }
    context_expect_no_error();
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
}

GLuint create_art(void)
{
    static uint32_t texels[ART_SIDE * ART_SIDE];
    reference_random random = {1};
    for (int i = 0; i < ART_SIDE * ART_SIDE; i++) {
        texels[i] = reference_random_bits(&random);
    }
    const GLuint texture = bind_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, ART_SIDE, ART_SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

/* A texel to a pixel, so that reading the wrong pixel shows. Plain GL's Multiply needs alpha 1. */
static void fill_with_noise(const scene *self)
{
    static const float corners[] = {-1, -1, 3, -1, -1, 3};
    shader_text vertex;
    shader_text fragment;
    shader_begin_vertex(&vertex);
    shader_append(
        &vertex,
        "IN vec4 position;\nOUT vec2 uv;\nuniform vec2 size;\n"
        "void main() { uv = (position.xy * 0.5 + 0.5) * size; gl_Position = position; }\n");
    shader_begin_fragment(&fragment, &(shader_outputs){.count = self->with.targets});
    shader_append(&fragment,
                  "IN vec2 uv;\nuniform sampler2D art;\nuniform float least_alpha;\nvoid main() {\n"
                  "    vec4 noise = 0.2 + 0.8 * TEXTURE(art, uv);\n");
    for (int i = 0; i < self->with.targets; i++) {
        shader_append(&fragment, "    color%d = vec4(noise.%s, max(noise.a, least_alpha));\n", i,
                      i % 2 ? "gbr" : "rgb");
    }
    shader_append(&fragment, "}\n");
    const GLuint program = shader_link(vertex.text, fragment.text);
    glUseProgram(program);
    glUniform2f(glGetUniformLocation(program, "size"), (float)self->with.width / ART_SIDE,
                (float)self->with.height / ART_SIDE);
    glUniform1f(glGetUniformLocation(program, "least_alpha"),
                self->blend == BLEND_MULTIPLY ? 1 : 0);

    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof(corners), corners, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDisableVertexAttribArray(0);
}

static void fill_depth_and_stencil(const settings *with)
{
    glEnable(GL_SCISSOR_TEST);
    for (int part = 0; part < 2; part++) {
        glScissor(0, 0, with->width >> part, with->height);
        driver.es ? glClearDepthf(part ? 0.5F : 0.8F) : glClearDepth(part ? 0.5 : 0.8);
        glClearStencil(part ? 0xC3 : 0x04);
        glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    }
    glDisable(GL_SCISSOR_TEST);
}

void scene_create_target(scene *self)
{
    self->framebuffer = 0;
    if (self->with.attachment != WINDOW) {
        create_framebuffer(self);
    }
    if (driver_at_least(30, 0)) {
        GLuint array = 0;
        glGenVertexArrays(1, &array);
        glBindVertexArray(array);
    }
    glViewport(0, 0, self->with.width, self->with.height);
    (void)create_art();
    fill_with_noise(self);
    fill_depth_and_stencil(&self->with);
    context_expect_no_error();
}

/* Undoes what a row may have set against reading. */
static void read_plainly(void)
{
    context_read_another_surface(false);
    glDisable(GL_SCISSOR_TEST);
    glPixelStorei(GL_PACK_ALIGNMENT, 4);
    if (driver_at_least(21, 30)) {
        glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        glPixelStorei(GL_PACK_ROW_LENGTH, 0);
        glPixelStorei(GL_PACK_SKIP_PIXELS, 0);
    }
    if (driver_at_least(30, 30)) {
        glDisable(GL_RASTERIZER_DISCARD);
    }
    if (driver_at_least(30, 0)) {
        glFinish(); /* or zink loses the pending draws when conversion is turned off */
        glDisable(GL_FRAMEBUFFER_SRGB);
    }
    if (driver_is("compat gl21")) {
        glPixelTransferf(GL_RED_SCALE, 1);
    }
}

static void select_for_reading(const scene *self, int slot)
{
    const settings *with = &self->with;
    glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffer);
    if (with->attachment == WINDOW) {
        return;
    }
    if (driver_at_least(21, 30)) {
        glReadBuffer(GL_COLOR_ATTACHMENT0 + (GLenum)slot);
    }
    if (with->samples > 0 && with->attachment != IMPLICIT_RESOLVE) {
        GLuint resolved = 0;
        glGenFramebuffers(1, &resolved);
        glBindFramebuffer(GL_FRAMEBUFFER, resolved);
        (void)attach_renderbuffer(&(settings){.width = with->width, .height = with->height},
                                  GL_COLOR_ATTACHMENT0, format_rows[with->format].internal);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, self->framebuffer);
        glBlitFramebuffer(0, 0, with->width, with->height, 0, 0, with->width, with->height,
                          GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
    }
}

static void read_colors(const settings *with, float *pixels)
{
    if (!driver.es || format_rows[with->format].type == GL_FLOAT) {
        glReadPixels(0, 0, with->width, with->height, GL_RGBA, GL_FLOAT, pixels);
        return;
    }
    const uint8_t *bytes = (const uint8_t *)pixels;
    glReadPixels(0, 0, with->width, with->height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (size_t i = (size_t)with->width * (size_t)with->height * 4; i-- > 0;) {
        pixels[i] = (float)bytes[i] / 255;
    }
}

/* ES cannot read depth and stencil. There they show in the colours of the scene's second frame. */
void scene_read(scene *self, outcome *left)
{
    const settings *with = &self->with;
    const size_t area = (size_t)with->width * (size_t)with->height;
    const bool tests = with->depth_stencil && !driver.es && with->samples == 0;
    left->color_count = area * 4 * (size_t)with->targets;
    left->count = left->color_count + (tests ? area * 2 : 0);
    left->pixels = calloc(left->count, sizeof(float));
    assert_non_null(left->pixels);

    read_plainly();
    for (int slot = 0; slot < with->targets; slot++) {
        select_for_reading(self, slot);
        read_colors(with, left->pixels + area * 4 * (size_t)slot);
    }
    for (size_t i = 0; i < 2 && tests; i++) {
        glReadPixels(0, 0, with->width, with->height,
                     i == 0 ? GL_DEPTH_COMPONENT : GL_STENCIL_INDEX, GL_FLOAT,
                     left->pixels + left->color_count + area * i);
    }
    context_expect_no_error();
}
