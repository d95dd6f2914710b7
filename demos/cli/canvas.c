#include "demos/cli/canvas.h"

#include "demos/cli/glsl.h"

#include <stdlib.h>

typedef struct vertex {
    float position[2];
    float uv[2];
} vertex;

enum {
    QUAD_VERTICES = 6
};

static bool is_es2(const canvas *self)
{
    return self->gpu->info->es && self->gpu->info->major < 3;
}

static bool is_multisampled(const canvas *self)
{
    return self->samples > 1;
}

/* Takes GL's error flags, of which a driver may hold several, and returns the first. */
static GLenum take_error(void)
{
    const GLenum first = glGetError();
    for (int i = 0; i < 8 && glGetError() != GL_NO_ERROR; i++) {
    }
    return first;
}

static cli_status check_gl(const char *step)
{
    const GLenum error = take_error();
    if (error == GL_OUT_OF_MEMORY) {
        return CLI_FAIL(NULL, "the driver ran out of memory while %s", step);
    }
    return error == GL_NO_ERROR ? CLI_DONE
                                : CLI_FAIL(NULL, "GL error 0x%04X while %s", error, step);
}

static cli_status check_framebuffer(const canvas *self, bool multisampled)
{
    const GLenum error = take_error();
    if (error == GL_OUT_OF_MEMORY) {
        return CLI_FAIL(NULL, "the driver has no memory for a %dx%d target", self->width,
                        self->height);
    }
    if (error == GL_NO_ERROR &&
        glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) {
        return CLI_DONE;
    }
    return CLI_FAIL(NULL, "this driver (%s) cannot draw to %s%s at %dx%d", self->gpu->info->version,
                    multisampled ? "multisampled " : "", self->kind->name, self->width,
                    self->height);
}

/* Desktop GL may store a format with more bits than were asked for, and would blend in those. */
static cli_status check_bits(const canvas *self)
{
    GLint bits = 0;
    if (self->gpu->info->major < 3) {
        glGetIntegerv(GL_RED_BITS, &bits);
    } else {
        glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                              GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE, &bits);
    }
    if (bits != self->kind->bits[0]) {
        return CLI_FAIL(NULL, "this driver has no true %s: it stores %d bits of red",
                        self->kind->name, bits);
    }
    return CLI_DONE;
}

static cli_status check_limits(const canvas *self)
{
    const ab_context_info *info = self->gpu->info;
    if (self->target_count > info->max_targets) {
        return CLI_FAIL(NULL, "too many targets: %d, and this driver draws to at most %d",
                        self->target_count, info->max_targets);
    }
    if (!is_multisampled(self)) {
        return CLI_DONE;
    }
    GLint most = 0;
    if (!is_es2(self) && glRenderbufferStorageMultisample != NULL && glBlitFramebuffer != NULL) {
        glGetIntegerv(GL_MAX_SAMPLES, &most);
    }
    if (most < 2) {
        return CLI_FAIL(NULL, "--samples: this driver (%s, %s) has no multisampled targets",
                        info->version, info->renderer);
    }
    if (self->samples > most) {
        return CLI_FAIL(NULL, "--samples %d is past this driver's limit of %d", self->samples,
                        most);
    }
    return CLI_DONE;
}

/* Binds a texture, making it first if need be. Without mipmaps or wrapping, ES 2.0 takes any size.
 */
static void bind_texture(GLuint *texture)
{
    if (*texture == 0) {
        glGenTextures(1, texture);
    }
    glBindTexture(GL_TEXTURE_2D, *texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

static void bind_framebuffer(GLuint *framebuffer)
{
    if (*framebuffer == 0) {
        glGenFramebuffers(1, framebuffer);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, *framebuffer);
}

static int64_t clamp(int64_t value, int64_t highest)
{
    return value < 0 ? 0 : value > highest ? highest : value;
}

/* Cuts the quad to the canvas here, where it is exact: GL's clipping would move its uv. */
static void make_quad(const canvas *self, int32_t width, int32_t height, placement place,
                      vertex *quad)
{
    static const int corners[QUAD_VERTICES][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    const int64_t origin[2] = {place.x, (int64_t)self->height - place.y - height};
    const int64_t size[2] = {width, height};
    const int64_t limit[2] = {self->width, self->height};
    for (int i = 0; i < QUAD_VERTICES; i++) {
        for (int axis = 0; axis < 2; axis++) {
            const int64_t at = clamp(origin[axis] + corners[i][axis] * size[axis], limit[axis]);
            quad[i].position[axis] = (float)(2.0 * (double)at / (double)limit[axis] - 1);
            quad[i].uv[axis] = (float)((double)(at - origin[axis]) / (double)size[axis]);
        }
    }
}

static void upload_quads(canvas *self, int32_t width, int32_t height, const placement *places,
                         size_t count)
{
    if (self->vertices == 0) {
        glGenBuffers(1, &self->vertices);
        if (self->gpu->info->major >= 3) {
            glGenVertexArrays(1, &self->vertex_array);
            glBindVertexArray(self->vertex_array);
        }
    }
    vertex *vertices = cli_allocate(count * QUAD_VERTICES, sizeof(vertex));
    for (size_t i = 0; i < count; i++) {
        make_quad(self, width, height, places[i], &vertices[i * QUAD_VERTICES]);
    }
    self->vertex_count = (int32_t)count * QUAD_VERTICES;
    glBindBuffer(GL_ARRAY_BUFFER, self->vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * QUAD_VERTICES * sizeof(vertex)), vertices,
                 GL_STATIC_DRAW);
    free(vertices);
    glVertexAttribPointer(CANVAS_POSITION, 2, GL_FLOAT, GL_FALSE, sizeof(vertex), NULL);
    glVertexAttribPointer(CANVAS_UV, 2, GL_FLOAT, GL_FALSE, sizeof(vertex),
                          (const void *)offsetof(vertex, uv));
    glEnableVertexAttribArray(CANVAS_POSITION);
    glEnableVertexAttribArray(CANVAS_UV);
}

/* ES always converts to and from sRGB. Desktop GL leaves the switch to the host. */
static void convert_srgb(const canvas *self, bool on)
{
    if (format_is_srgb(self->kind) && !self->gpu->info->es) {
        (on ? glEnable : glDisable)(GL_FRAMEBUFFER_SRGB);
    }
}

/* ES cannot blit into a multisampled target, so the bound texture is drawn into it. */
static cli_status fill_samples(canvas *self, canvas_target *target)
{
    if (target->renderbuffer == 0) {
        glGenRenderbuffers(1, &target->renderbuffer);
    }
    glBindRenderbuffer(GL_RENDERBUFFER, target->renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, self->samples, self->kind->sized, self->width,
                                     self->height);
    GLuint framebuffer = 0;
    bind_framebuffer(&framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                              target->renderbuffer);
    CLI_TRY(check_framebuffer(self, true));

    const GLuint program = glsl_link_plain(self->gpu->info);
    glUseProgram(program);
    upload_quads(self, self->width, self->height, &(placement){0, 0}, 1);
    glDrawArrays(GL_TRIANGLES, 0, QUAD_VERTICES);
    glUseProgram(0);
    glDeleteProgram(program);
    glDeleteFramebuffers(1, &framebuffer);
    return check_gl("filling the samples");
}

static cli_status load_target(canvas *self, canvas_target *target, const bitmap *picture)
{
    bind_texture(&target->texture);
    format_upload(self->kind, is_es2(self), picture, self->premultiply);
    bind_framebuffer(&target->framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target->texture, 0);
    CLI_TRY(check_framebuffer(self, false));
    CLI_TRY(check_bits(self));
    return is_multisampled(self) ? fill_samples(self, target) : CLI_DONE;
}

static cli_status bind_all_targets(canvas *self)
{
    GLenum slots[AB_MAX_TARGETS];
    bind_framebuffer(&self->framebuffer);
    for (int i = 0; i < self->target_count; i++) {
        const canvas_target *target = &self->targets[i];
        slots[i] = GL_COLOR_ATTACHMENT0 + (GLenum)i;
        if (is_multisampled(self)) {
            glFramebufferRenderbuffer(GL_FRAMEBUFFER, slots[i], GL_RENDERBUFFER,
                                      target->renderbuffer);
        } else {
            glFramebufferTexture2D(GL_FRAMEBUFFER, slots[i], GL_TEXTURE_2D, target->texture, 0);
        }
    }
    if (self->target_count > 1) {
        (glDrawBuffers != NULL ? glDrawBuffers : glDrawBuffersNV)(self->target_count, slots);
    }
    ab_context_invalidate(self->gpu->context, AB_STALE_TARGETS);
    return check_framebuffer(self, is_multisampled(self));
}

cli_status canvas_load(canvas *self, const bitmap *pictures)
{
    CLI_TRY(check_limits(self));
    self->width = pictures[0].width;
    self->height = pictures[0].height;
    ab_reset(self->gpu->context);
    glViewport(0, 0, self->width, self->height);
    convert_srgb(self, true);
    for (int i = 0; i < self->target_count; i++) {
        CLI_TRY(load_target(self, &self->targets[i], &pictures[i]));
    }
    glBindTexture(GL_TEXTURE_2D, 0);
    return bind_all_targets(self);
}

cli_status canvas_place(canvas *self, const bitmap *source, const placement *places, size_t count)
{
    bind_texture(&self->source);
    format_upload(format_at(0), is_es2(self), source, self->premultiply);
    upload_quads(self, source->width, source->height, places, count);
    return check_gl("loading the source");
}

ab_result canvas_draw(const canvas *self, ab_error *error)
{
    const ab_draw_desc draw = {.mode = GL_TRIANGLES, .count = self->vertex_count};
    return ab_draw(self->gpu->context, &draw, error);
}

cli_status canvas_read(const canvas *self, int target, const bitmap *picture)
{
    CLI_TRY(check_gl("drawing"));
    ab_reset(self->gpu->context); /* some drivers mask a blit */
    glBindFramebuffer(GL_FRAMEBUFFER, self->targets[target].framebuffer);
    if (is_multisampled(self)) {
        convert_srgb(self, true);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, self->framebuffer);
        glReadBuffer(GL_COLOR_ATTACHMENT0 + (GLenum)target);
        glBlitFramebuffer(0, 0, self->width, self->height, 0, 0, self->width, self->height,
                          GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, self->targets[target].framebuffer);
    }
    convert_srgb(self, false);
    if (!format_download(self->kind, is_es2(self), picture, self->premultiply)) {
        return CLI_FAIL(
            NULL,
            "this driver reads %s only as bytes, too coarse for --premultiply to divide by alpha",
            self->kind->name);
    }
    return check_gl("reading the result");
}
