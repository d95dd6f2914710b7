#include "host.h"

#include <string.h>

enum {
    HIGH_UNITS = 4,
    PACK_INVERT_MESA = 0x8758,
    PACK_REVERSE_ROW_ORDER_ANGLE = 0x93A4
};

static void set_pixel_store(bool awkward)
{
    static const GLenum rows[] = {GL_PACK_ROW_LENGTH,   GL_PACK_SKIP_ROWS,   GL_PACK_SKIP_PIXELS,
                                  GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS};
    glPixelStorei(GL_PACK_ALIGNMENT, awkward ? 8 : 4);
    glPixelStorei(GL_UNPACK_ALIGNMENT, awkward ? 8 : 4);
    for (size_t i = 0; i < COUNT(rows) && driver_at_least(21, 30); i++) {
        glPixelStorei(rows[i], awkward ? 37 - (GLint)i % 3 * 17 : 0);
    }
    if (!driver.es) {
        glPixelStorei(GL_PACK_SWAP_BYTES, awkward);
        glPixelStorei(GL_UNPACK_SWAP_BYTES, awkward);
    }
    if (driver_has("GL_MESA_pack_invert")) {
        glPixelStorei(PACK_INVERT_MESA, awkward);
    }
    if (driver_has("GL_ANGLE_pack_reverse_row_order")) {
        glPixelStorei(PACK_REVERSE_ROW_ORDER_ANGLE, awkward);
    }
    if (driver_at_least(30, 0)) {
        glClampColor(GL_CLAMP_READ_COLOR, awkward ? GL_TRUE : GL_FIXED_ONLY);
    }
}

/* The library likes the highest units, and the scene samples the very highest. */
static void fill_high_units(const awkward_host *host)
{
    GLint units = 0;
    glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &units);
    for (GLuint unit = (GLuint)units - HIGH_UNITS; unit < (GLuint)units; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        if (unit + 1 < (GLuint)units) {
            glBindTexture(GL_TEXTURE_2D, host->texture);
        }
        if (driver_at_least(32, 31)) {
            glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, host->multisampled);
        }
        if (driver_at_least(33, 30)) {
            glBindSampler(unit, host->sampler);
        }
    }
}

static void bind_buffers(GLuint buffer)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    if (driver_at_least(21, 30)) {
        glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    }
    if (driver_at_least(31, 30)) {
        glBindBuffer(GL_COPY_READ_BUFFER, buffer);
        glBindBuffer(GL_COPY_WRITE_BUFFER, buffer);
    }
}

static void relax(void)
{
    set_pixel_store(false);
    bind_buffers(0);
    fill_high_units(&(awkward_host){0});
    glActiveTexture(GL_TEXTURE0);
    glDisable(GL_SCISSOR_TEST);
    glDisable(GL_CULL_FACE);
    if (driver_at_least(32, 31)) {
        glDisable(GL_SAMPLE_MASK);
        glSampleMaski(0, ~0U);
    }
}

void host_reset(void)
{
    while (glGetError() != GL_NO_ERROR) {
    }
    relax();
    glDisable(GL_BLEND);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ZERO);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_DITHER);
    if (driver_at_least(31, 30)) {
        glDisable(driver.es ? GL_PRIMITIVE_RESTART_FIXED_INDEX : GL_PRIMITIVE_RESTART);
    }
    if (driver_at_least(30, 0)) {
        glEnable(GL_FRAMEBUFFER_SRGB);
    }
    if (!driver.es) {
        glDisable(GL_COLOR_LOGIC_OP);
    }
}

/* The last attribute is where the library would number the vertices. */
static void use_last_attribute(void)
{
    GLint count = 0;
    glGetIntegerv(GL_MAX_VERTEX_ATTRIBS, &count);
    const GLuint last = (GLuint)count - 1;
    glVertexAttribPointer(last, 3, GL_SHORT, GL_TRUE, 12, (const void *)4);
    glVertexAttrib4f(last, 1, 2, 3, 4);
    if (driver_at_least(33, 30)) {
        glVertexAttribDivisor(last, 2);
    }
}

static void create_objects(awkward_host *host)
{
    host->texture = format_create_texture(FORMAT_RGBA8, 1, 1, &(pixel){{9, 9, 9, 9}});
    glGenBuffers(1, &host->buffer);
    glBindBuffer(GL_ARRAY_BUFFER, host->buffer);
    glBufferData(GL_ARRAY_BUFFER, 256, NULL, GL_STATIC_DRAW);
    if (driver_at_least(32, 31)) {
        glGenTextures(1, &host->multisampled);
    }
    if (driver_at_least(33, 30)) {
        glGenSamplers(1, &host->sampler); /* wants mipmaps, so a copy under it would be black */
    }
    host->other = target_create((target_desc){.width = 4, .height = 4, .renderbuffers = true});
}

awkward_host host_make_awkward(const scene *of)
{
    awkward_host host = {0};
    glActiveTexture(GL_TEXTURE0);
    create_objects(&host);
    target_bind(&of->target);
    if (driver_at_least(21, 30)) {
        glReadBuffer(GL_NONE);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, host.other.framebuffer);
    }
    if (driver_at_least(30, 30)) {
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, host.buffer, 16, 64);
        glBindBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, 0);
    }
    if (driver_at_least(32, 31)) {
        glSampleMaski(0, 0x5A0F);
        (of->desc.renderbuffers ? glDisable : glEnable)(GL_SAMPLE_MASK);
    }
    if (!driver.es) {
        glPointSize(3.0F);
    }
    bind_buffers(host.buffer);
    use_last_attribute();
    set_pixel_store(true);
    fill_high_units(&host);
    glActiveTexture(GL_TEXTURE3);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 1, SCENE_SIZE - 2, SCENE_SIZE - 2);
    if (driver_has("GL_ARB_viewport_array GL_OES_viewport_array") && driver_at_least(30, 32)) {
        glDisablei(GL_SCISSOR_TEST, 1);
    }
    if (driver_at_least(41, 0)) {
        glViewportIndexedf(1, 1, 2, 3, 4);
    }
    glEnable(GL_CULL_FACE);
    assert_no_gl_error();
    return host;
}

void host_relax(awkward_host *host)
{
    relax();
    target_destroy(&host->other);
    glDeleteBuffers(1, &host->buffer);
    glDeleteTextures(1, &host->texture);
    glDeleteTextures(1, &host->multisampled);
    if (host->sampler != 0) {
        glDeleteSamplers(1, &host->sampler);
    }
}

headless *host_create_context(void)
{
    const headless_desc desc = {.es = driver.es,
                                .max_version = driver.version,
                                .angle_directory =
                                    driver_is("angle angle20") ? headless_angle_directory() : NULL};
    char reason[512];
    headless *made = headless_create(&desc, reason, sizeof(reason));
    if (made == NULL) {
        fail_with("%s", reason);
    }
    return made;
}

int host_run(const struct CMUnitTest *tests, size_t count)
{
    const int failed = _cmocka_run_group_tests(driver.profile, tests, count, NULL, NULL);
    driver_stop();
    return failed != 0;
}
