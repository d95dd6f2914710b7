/* The inventory of attachments and formats, and of the state that only the library's own reads and
 * draws could meet. */
#include "scene.h"

/* clang-format off */

#define FLIP_Y_MESA 0x8BBB
#define ARRAY_SAMPLES {32, 32, "GL_OES_texture_storage_multisample_2d_array"}
#define FLOATS {30, 32, "GL_EXT_color_buffer_float"}
#define LEGACY {.compatibility = true}
#define SCENE .effect = SETS_THE_SCENE

SETTER(flip_rows, (driver_at_least(30, 31) ? glFramebufferParameteri : EXTENSION(glFramebufferParameteriMESA, GLenum, GLenum, GLint))(
       GL_FRAMEBUFFER, FLIP_Y_MESA, GL_TRUE))
SETTER(skip_a_target, glDrawBuffers(3, (const GLenum[]){GL_COLOR_ATTACHMENT0, GL_NONE, GL_COLOR_ATTACHMENT2}))
SETTER(swap_targets, glDrawBuffers(2, (const GLenum[]){GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT0}))
SETTER(spare_buffer, glDrawBuffers(2, (const GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1}))
SETTER(no_buffer, glDrawBuffers(1, (const GLenum[]){GL_NONE}))
SETTER(read_nothing, glReadBuffer(GL_NONE))
SETTER(read_another_framebuffer, GLuint other = 0; glGenFramebuffers(1, &other); glBindFramebuffer(GL_READ_FRAMEBUFFER, other))
SETTER(read_another_surface, context_read_another_surface(true))

static void set_texture(const scene *self, GLenum name, GLint value)
{
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, self->colors[0]);
    glTexParameteri(GL_TEXTURE_2D, name, value);
    glBindTexture(GL_TEXTURE_2D, 0);
    glActiveTexture(GL_TEXTURE0);
}

SETTER(swizzle, set_texture(scene, GL_TEXTURE_SWIZZLE_R, GL_BLUE))
SETTER(skip_decoding, set_texture(scene, 0x8A48 /* GL_TEXTURE_SRGB_DECODE_EXT */, 0x8A4A /* GL_SKIP_DECODE_EXT */))
SETTER(base_level, set_texture(scene, GL_TEXTURE_BASE_LEVEL, 1))

/* The framebuffer keeps them alive, as long as it is not bound when they are deleted. */
static void delete_attachments(scene *self)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    (self->with.attachment == RENDERBUFFER ? glDeleteRenderbuffers : glDeleteTextures)(self->with.targets, self->colors);
    glDeleteRenderbuffers(self->with.depth_stencil, &self->depth_stencil);
    glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffer);
}

#define BY_NAME .refused_by = READS_TEXTURE, .refusal = "by the image's name", .only = "on a multisampled target on ES"

const row target_rows[] = {
    {"a renderbuffer", .with = {.attachment = RENDERBUFFER}, SCENE},
    {"a mipmap level", {21, 30}, {.attachment = MIPMAP_LEVEL, .width = 48, .height = 36}, SCENE},
    {"a texture's base level", {21, 30}, {.attachment = MIPMAP_LEVEL, .width = 48, .height = 36}, NO_EFFECT, .set = base_level},
    {"a cube face", .with = {.attachment = CUBE_FACE, .width = 44, .height = 44}, SCENE},
    {"the first layer of an array", {30, 30}, {.attachment = ARRAY_LAYER, .attachment_state = 3, .samples = NONE}, SCENE},
    {"another layer of an array", {30, 30}, {.attachment = ARRAY_LAYER, .attachment_state = 1, .samples = NONE}, SCENE},
    {"a slice of a 3D texture", {30, 30}, {.attachment = VOLUME_SLICE, .width = 50, .height = 41}, SCENE},
    {"a rectangle texture", {31}, {.attachment = RECTANGLE}, SCENE},
    {"a layered attachment", {32, 32}, {.attachment = WHOLE_ARRAY, .depth_stencil = NONE}, SCENE},
    {"a texture view", {43}, {.attachment = TEXTURE_VIEW}, SCENE},
    {"a texture with a swizzle", {33, 30}, {.attachment = TEXTURE, .samples = NONE, .attachment_state = NONE}, NO_EFFECT, .set = swizzle},
    {"a texture that skips sRGB decoding", {.extensions = "GL_EXT_texture_sRGB_decode", .essl = 300},
     {.attachment = TEXTURE, .format = SRGB8_ALPHA8, .attachment_state = NONE}, NO_EFFECT, .set = skip_decoding},
    {"MESA_framebuffer_flip_y", {.extensions = "GL_MESA_framebuffer_flip_y"}, {.attachment = TEXTURE, .attachment_state = FLIP_Y_MESA},
     .set = flip_rows, BY_NAME, .quick = true},
    {"a deleted texture", .with = {.attachment = TEXTURE, .attachment_state = GL_DELETE_STATUS}, NO_EFFECT, .set = delete_attachments, BY_NAME},
    {"deleted renderbuffers", .with = {.attachment = RENDERBUFFER, .depth_stencil = 1, .attachment_state = GL_DELETE_STATUS}, NO_EFFECT,
     .set = delete_attachments, BY_NAME},
    {"depth and stencil buffers", .with = {.depth_stencil = 1}, SCENE},

    {"a multisampled renderbuffer", {21, 30}, {.attachment = RENDERBUFFER, .samples = 4}, SCENE},
    {"a multisampled texture", {32, 31}, {.attachment = TEXTURE, .samples = 4}, SCENE},
    {"the first layer of a multisampled array", ARRAY_SAMPLES, {.attachment = ARRAY_LAYER, .samples = 4, .attachment_state = 3}, SCENE},
    {"another layer of a multisampled array", ARRAY_SAMPLES, {.attachment = ARRAY_LAYER, .samples = 4, .attachment_state = 1}, SCENE, .quick = true},
    {"EXT_multisampled_render_to_texture", {.extensions = "GL_EXT_multisampled_render_to_texture"},
     {.attachment = IMPLICIT_RESOLVE, .samples = 4}, SCENE, .alone = true},

    {"several targets", {21, 30}, {.targets = 2}, SCENE},
    {"a draw buffer that is GL_NONE", {21, 30}, {.targets = 3}, .set = skip_a_target},
    {"draw buffers in another order", {21}, {.targets = 2}, .set = swap_targets},
    {"a draw buffer with no attachment", {41, 30}, {.attachment = TEXTURE, .targets = 1, .attachment_state = GL_DRAW_BUFFER1}, NO_EFFECT,
     .set = spare_buffer, .quick = true},
    {"no draw buffer", {21, 30}, {.depth_stencil = 1, .attachment_state = GL_DRAW_BUFFER0}, .enable = {GL_DEPTH_TEST}, .set = no_buffer, .alone = true},
    {"the read buffer", {21, 30}, {.attachment = RENDERBUFFER}, NO_EFFECT, .set = read_nothing},
    {"the read framebuffer", {21, 30}, .effect = NO_EFFECT, .set = read_another_framebuffer},

    {"the window", .with = {.attachment = WINDOW, .format = RGBA8, .samples = NONE}, SCENE},
    {"a window with depth and stencil", .with = {.attachment = WINDOW, .depth_stencil = 1, .samples = NONE}, .enable = {GL_DEPTH_TEST}},
    {"a window without alpha", .with = {.attachment = WINDOW, .format = RGB8}, SCENE},
    {"a 16-bit window", {.extensions = "GL_MESA_framebuffer_flip_y GL_MESA_pack_invert"}, {.attachment = WINDOW, .format = RGB565}, SCENE},
    {"an sRGB window", {30, 30}, {.attachment = WINDOW, .format = SRGB8_ALPHA8}, SCENE},
    {"an sRGB window without alpha", {30, 30}, {.attachment = WINDOW, .format = SRGB8}, SCENE, .quick = true},
    {"a window of 3840 columns", .with = {.attachment = WINDOW, .width = 3840, .height = 11}, SCENE},
    {"a target of 4095 rows", .with = {.width = 7, .height = 4095}, SCENE},
    {"another surface current for reading", .with = {.attachment = WINDOW}, NO_EFFECT, .set = read_another_surface,
     .refused_by = READS_TEXTURE, .refusal = "another surface", .quick = true},

    {"RGB8", .with = {.format = RGB8}, SCENE},
    {"R8", {30, 30}, {.format = R8}, SCENE},
    {"RGB565", {41, 20}, {.format = RGB565}, SCENE},
    {"RGBA4", .with = {.format = RGBA4}, SCENE},
    {"RGB10_A2", {30, 30}, {.format = RGB10_A2}, SCENE},
    {"RGBA16", {30}, {.format = RGBA16}, SCENE},
    {"sRGB", {30, 30}, {.format = SRGB8_ALPHA8}, SCENE},
    {"RGBA16F", FLOATS, {.format = RGBA16F}, SCENE},
    {"RGBA32F", {30, 0, "GL_EXT_float_blend", .essl = 300}, {.format = RGBA32F}, SCENE},
    {"R11F_G11F_B10F", FLOATS, {.format = R11F_G11F_B10F}, SCENE},
    {"signed normalized formats", {44}, {.format = RGBA8_SNORM}, SCENE, .refused_by = SHADER_BLENDS, .refusal = "signed", .alone = true},
    {"luminance and intensity", LEGACY, {.format = LUMINANCE8}, SCENE, .refused_by = SHADER_BLENDS, .refusal = "luminance", .alone = true, .quick = true},
    {"luminance with alpha", LEGACY, {.format = LUMINANCE8_ALPHA8}, SCENE},
    {"alpha alone", LEGACY, {.format = ALPHA8}, SCENE},
    {0},
};

static void bind_buffer(GLenum target)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, 4096, NULL, GL_STREAM_DRAW);
    if (target == GL_TRANSFORM_FEEDBACK_BUFFER) {
        glBindBufferRange(target, 0, buffer, 16, 4000);
    }
}

/* Rendering goes on only if a query has seen samples. */
static void render_if(scene *self, bool passes)
{
    GLuint query = 0;
    glGenQueries(1, &query);
    scene_set_uniforms(self, 0);
    glColorMask(0, 0, 0, 0);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    if (passes) {
        plain_draw(&self->draw);
    }
    glEndQuery(GL_SAMPLES_PASSED);
    glColorMask(1, 1, 1, 1);
    glBeginConditionalRender(query, GL_QUERY_WAIT);
}

SETTER(odd_rows, glPixelStorei(GL_PACK_ALIGNMENT, 8); glPixelStorei(GL_PACK_ROW_LENGTH, 3); glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
       glPixelStorei(GL_UNPACK_ROW_LENGTH, 5); glPixelStorei(GL_UNPACK_SKIP_ROWS, 2))
SETTER(pixel_buffers, bind_buffer(GL_PIXEL_PACK_BUFFER); bind_buffer(GL_PIXEL_UNPACK_BUFFER))
SETTER(scale_red, glPixelTransferf(GL_RED_SCALE, 0.5F))
SETTER(zoom, glPixelZoom(2, -1); glRasterPos2f(0.3F, 0.2F))
SETTER(feedback_buffer, bind_buffer(GL_TRANSFORM_FEEDBACK_BUFFER))
SETTER(begin_feedback, bind_buffer(GL_TRANSFORM_FEEDBACK_BUFFER); glBeginTransformFeedback(GL_TRIANGLES))
SETTER(render_if_passed, render_if(scene, true))
SETTER(render_if_failed, render_if(scene, false))
SETTER(begin_list, glNewList(1, GL_COMPILE))
SETTER(begin_selecting, static GLuint hits[256]; glSelectBuffer(256, hits); glRenderMode(GL_SELECT))

const row other_rows[] = {
    {"pixel storage modes", {21, 30}, .effect = NO_EFFECT, .set = odd_rows, .alone = true},
    {"pixel buffers", {21, 30}, .effect = NO_EFFECT, .set = pixel_buffers, .alone = true},
    {"glPixelTransfer", LEGACY, .effect = NO_EFFECT, .set = scale_red, .refused_by = SPLITS, .refusal = "glPixelTransfer", .alone = true},
    {"the pixel zoom and the raster position", LEGACY, .effect = NO_EFFECT, .set = zoom, .alone = true},
    {"an occlusion query that counts", {21}, {.query = GL_SAMPLES_PASSED}, NO_EFFECT},
    {"an occlusion query that gives yes or no", {33, 30}, {.query = GL_ANY_SAMPLES_PASSED}, NO_EFFECT, .quick = true},
    {"a timer query", {33}, {.query = GL_TIME_ELAPSED}, NO_EFFECT},
    {"conditional rendering that goes ahead", {30}, {.query = GL_QUERY_WAIT}, NO_EFFECT, .set = render_if_passed, .alone = true},
    {"conditional rendering that skips the draw", {30}, {.query = GL_QUERY_WAIT}, .set = render_if_failed, .alone = true},
    {"transform feedback buffers", {30, 30}, .effect = NO_EFFECT, .set = feedback_buffer},
    {"active transform feedback", {40, 30}, {.query = GL_TRANSFORM_FEEDBACK}, NO_EFFECT, .set = begin_feedback,
     .refused_by = VARIANT, .refusal = "transform feedback is active", .alone = true},
    {"compiling a display list", LEGACY, {.query = GL_COMPILE}, .set = begin_list, .refused_by = SPLITS, .refusal = "display list", .alone = true},
    {"the selection and feedback render modes", LEGACY, {.query = GL_SELECT}, .set = begin_selecting, .refused_by = SPLITS,
     .refusal = "render mode", .alone = true},
    {0},
};

/* clang-format on */
