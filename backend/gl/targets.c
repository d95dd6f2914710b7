#include "backend/gl/targets.h"

#include "backend/gl/quirks.h"

enum {
    RGBA_FLOAT_MODE = 0x8820
}; /* ARB_color_buffer_float */

GLint ab_attachment_integer(ab_gl *gl, GLenum attachment, GLenum name)
{
    GLint value = 0;
    const GLenum binding = ab_gl_draw_binding(gl);
    GL_GET(gl, GetFramebufferAttachmentParameteriv)(binding, attachment, name, &value);
    return value;
}

/* Queries name the window's images differently from glDrawBuffer. */
static GLenum attachment_point(ab_gl *gl, const ab_targets *targets, GLenum buffer)
{
    if (!targets->window || gl->es) {
        return buffer;
    }
    switch (buffer) {
    case GL_FRONT:
    case GL_LEFT:
    case GL_FRONT_AND_BACK:
        return GL_FRONT_LEFT;
    case GL_RIGHT:
        return GL_FRONT_RIGHT;
    case GL_BACK:
        return ab_gl_integer(gl, GL_DOUBLEBUFFER) != 0 ? GL_BACK_LEFT : GL_FRONT_LEFT;
    default:
        return buffer;
    }
}

static ab_storage storage_of(GLint component_type)
{
    switch (component_type) {
    case GL_FLOAT:
        return AB_STORAGE_FLOAT;
    case GL_INT:
        return AB_STORAGE_INT;
    case GL_UNSIGNED_INT:
        return AB_STORAGE_UINT;
    case GL_SIGNED_NORMALIZED:
        return AB_STORAGE_SNORM;
    default:
        return AB_STORAGE_UNORM;
    }
}

/* Before attachment queries, all of a framebuffer's images have the same format. */
static void read_surface(ab_gl *gl, bool window, GLenum point, ab_surface *surface, bool *encoded)
{
    const bool queries = gl->has[window ? AB_HAS_VERSION_3 : AB_HAS_ATTACHMENT_QUERIES];
    for (GLenum i = 0; i < 4; i++) {
        surface->bits[i] =
            (uint8_t)(queries
                          ? ab_attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE + i)
                          : ab_gl_integer(gl, GL_RED_BITS + i));
    }

    if (queries) {
        surface->storage =
            storage_of(ab_attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE));
    } else if (gl->es ? ab_surface_depth(surface) >= 16 /* ES 2.0 has no such fixed point */
                      : gl->has[AB_HAS_LEGACY_FLOAT_QUERY] &&
                            ab_gl_integer(gl, RGBA_FLOAT_MODE) != 0) {
        surface->storage = AB_STORAGE_FLOAT;
    }

    if (queries || (!window && gl->has[AB_HAS_ES2_SRGB_QUERY] &&
                    !ab_gl_quirk(gl, AB_QUIRK_NO_ENCODING_QUERY))) {
        *encoded =
            ab_attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
    } else if (gl->has[AB_HAS_LEGACY_SRGB_QUERY]) {
        *encoded = ab_gl_integer(gl, GL_FRAMEBUFFER_SRGB_CAPABLE_EXT) != 0;
    }
}

static void read_slot(ab_gl *gl, ab_targets *targets, uint32_t slot)
{
    ab_attachment *attachment = &targets->attachments[slot];
    const GLenum only_buffer = targets->window ? GL_BACK : GL_COLOR_ATTACHMENT0;
    attachment->buffer =
        gl->has[AB_HAS_DRAW_BUFFERS] ? ab_gl_name(gl, GL_DRAW_BUFFER0 + slot) : only_buffer;
    if (attachment->buffer == GL_NONE) {
        return;
    }

    const GLenum point = attachment_point(gl, targets, attachment->buffer);
    if (!targets->window) {
        attachment->type =
            (GLenum)ab_attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
        if (attachment->type == GL_NONE) {
            return;
        }
        attachment->name =
            (GLuint)ab_attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    }
    targets->present |= 1U << slot;

    read_surface(gl, targets->window, point, &targets->surfaces[slot], &attachment->encoded);
    if (attachment->encoded) {
        if (gl->has[AB_HAS_SRGB_SWITCH] ? ab_gl_enabled(gl, GL_FRAMEBUFFER_SRGB) : gl->es) {
            targets->surfaces[slot].storage = AB_STORAGE_SRGB;
        } else {
            targets->unconverted_srgb = true;
        }
    }
    if (targets->samples > 0 && attachment->type == GL_TEXTURE &&
        gl->has[AB_HAS_IMPLICIT_RESOLVE]) {
        targets->implicit_resolve |=
            ab_attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT) > 0;
    }
}

static bool tests_write(ab_gl *gl)
{
    return (ab_gl_enabled(gl, GL_DEPTH_TEST) && ab_gl_integer(gl, GL_DEPTH_WRITEMASK) != 0) ||
           (ab_gl_enabled(gl, GL_STENCIL_TEST) &&
            (ab_gl_integer(gl, GL_STENCIL_WRITEMASK) != 0 ||
             ab_gl_integer(gl, GL_STENCIL_BACK_WRITEMASK) != 0));
}

/* An image counts for ARM's fetch even where no draw buffer selects it. */
static bool is_lone_attachment(ab_gl *gl, const ab_targets *targets)
{
    if (targets->window) {
        return true;
    }
    bool lone = targets->attachments[0].buffer == GL_COLOR_ATTACHMENT0;
    if (gl->max_targets > 1 &&
        ab_gl_integer(gl, GL_FRAGMENT_SHADER_FRAMEBUFFER_FETCH_MRT_ARM) == 0) {
        for (GLenum i = 1; i < gl->max_targets && lone; i++) {
            lone = ab_attachment_integer(gl, GL_COLOR_ATTACHMENT0 + i,
                                         GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL_NONE;
        }
    }
    return lone;
}

void ab_targets_read(ab_gl *gl, ab_targets *targets)
{
    *targets = (ab_targets){.framebuffer = ab_gl_name(gl, GL_DRAW_FRAMEBUFFER_BINDING)};
    targets->status = GL_GET(gl, CheckFramebufferStatus)(ab_gl_draw_binding(gl));
    if (targets->status != GL_FRAMEBUFFER_COMPLETE) {
        targets->present = 1;
        targets->lone_attachment = true;
        targets->surfaces[0] = (ab_surface){{8, 8, 8, 8}, AB_STORAGE_UNORM};
        return;
    }

    targets->window = targets->framebuffer == 0;
    targets->samples = ab_gl_name(gl, GL_SAMPLES);
    const uint32_t slots = targets->window && gl->es ? 1 : gl->max_targets;
    for (uint32_t slot = 0; slot < slots; slot++) {
        read_slot(gl, targets, slot);
    }
    targets->lone_attachment = gl->has[AB_HAS_FETCH_ARM] && is_lone_attachment(gl, targets);
    targets->tests_write = (targets->present & (targets->present - 1)) != 0 && tests_write(gl);
}

bool ab_targets_alike(const ab_targets *a, const ab_targets *b)
{
    bool alike = a->present == b->present && a->samples == b->samples && a->window == b->window &&
                 a->implicit_resolve == b->implicit_resolve &&
                 a->lone_attachment == b->lone_attachment &&
                 a->unconverted_srgb == b->unconverted_srgb && a->tests_write == b->tests_write;
    AB_EACH_SLOT (slot, a->present) {
        alike &= ab_surface_equal(&a->surfaces[slot], &b->surfaces[slot]);
    }
    return alike;
}

static void renderbuffer_size(ab_gl *gl, GLuint name, GLint size[2])
{
    const GLuint bound = ab_gl_name(gl, GL_RENDERBUFFER_BINDING);
    GL(gl, BindRenderbuffer)(GL_RENDERBUFFER, name);
    GL_GET(gl, GetRenderbufferParameteriv)(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, &size[0]);
    GL_GET(gl, GetRenderbufferParameteriv)(GL_RENDERBUFFER, GL_RENDERBUFFER_HEIGHT, &size[1]);
    GL(gl, BindRenderbuffer)(GL_RENDERBUFFER, bound);
}

static void multisample_texture_size(ab_gl *gl, GLuint name, GLint size[2])
{
    const GLuint bound = ab_gl_name(gl, GL_TEXTURE_BINDING_2D_MULTISAMPLE);
    GL(gl, BindTexture)(GL_TEXTURE_2D_MULTISAMPLE, name);
    GL_GET(gl, GetTexLevelParameteriv)(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_WIDTH, &size[0]);
    GL_GET(gl, GetTexLevelParameteriv)(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_HEIGHT, &size[1]);
    GL(gl, BindTexture)(GL_TEXTURE_2D_MULTISAMPLE, bound);
}

/* A texture must be bound to be asked, and binding it as the wrong kind is an error. */
static bool attachment_size(ab_gl *gl, const ab_targets *targets, const ab_attachment *attachment,
                            GLint size[2])
{
    if (attachment->type == GL_RENDERBUFFER) {
        renderbuffer_size(gl, attachment->name, size);
    } else if (attachment->type == GL_TEXTURE && gl->has[AB_HAS_TEXTURE_QUERIES]) {
        const GLuint name = attachment->name;
        const GLint level =
            ab_attachment_integer(gl, attachment->buffer, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
        GL_GET(gl, GetTextureLevelParameteriv)(name, level, GL_TEXTURE_WIDTH, &size[0]);
        GL_GET(gl, GetTextureLevelParameteriv)(name, level, GL_TEXTURE_HEIGHT, &size[1]);
    } else if (attachment->type == GL_TEXTURE && gl->es && gl->has[AB_HAS_SAMPLE_ACCESS] &&
               targets->samples > 0 && !targets->implicit_resolve) {
        multisample_texture_size(gl, attachment->name, size);
    } else {
        return false;
    }
    return true;
}

bool ab_targets_size(ab_gl *gl, const ab_targets *targets, int32_t *width, int32_t *height)
{
    bool known = false;
    AB_EACH_SLOT (slot, targets->present) {
        GLint size[2] = {0, 0};
        if (attachment_size(gl, targets, &targets->attachments[slot], size)) {
            *width = known && *width < size[0] ? *width : size[0];
            *height = known && *height < size[1] ? *height : size[1];
            known = true;
        }
    }
    return known;
}

void ab_targets_select(ab_gl *gl, const ab_targets *targets, uint32_t slots)
{
    GLenum buffers[AB_MAX_TARGETS] = {GL_NONE};
    GLsizei count = 1;
    AB_EACH_SLOT (slot, slots) {
        buffers[slot] = targets->attachments[slot].buffer;
        count = buffers[slot] != GL_NONE ? (GLsizei)slot + 1 : count;
    }
    GL(gl, DrawBuffers)(count, buffers);
}
