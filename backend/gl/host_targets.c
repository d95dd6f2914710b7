/* The host's draw framebuffer: its formats, sizes and images. */
#include "backend/gl/host.h"
#include "backend/gl/quirks.h"
#include "backend/gl/scratch.h"

enum {
    RGBA_FLOAT_MODE = 0x8820 /* ARB_color_buffer_float */
};

static GLint attachment_integer(ab_gl *gl, GLenum attachment, GLenum name)
{
    GLint value = 0;
    const GLenum binding = ab_gl_draw_binding(gl);
    GL_GET(gl, GetFramebufferAttachmentParameteriv)(binding, attachment, name, &value);
    return value;
}

static ab_attachment read_attachment(ab_gl *gl, GLenum point)
{
    ab_attachment attachment = {.buffer = point};
    attachment.type = (GLenum)attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
    if (attachment.type != GL_NONE) {
        attachment.name =
            (GLuint)attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    }
    return attachment;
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

static bool selects_several_buffers(ab_gl *gl, GLenum buffer)
{
    const bool front_and_back =
        buffer == GL_FRONT_AND_BACK || buffer == GL_LEFT || buffer == GL_RIGHT;
    const bool left_and_right =
        buffer == GL_FRONT_AND_BACK || buffer == GL_FRONT || buffer == GL_BACK;
    return (front_and_back && ab_gl_integer(gl, GL_DOUBLEBUFFER) != 0) ||
           (left_and_right && ab_gl_integer(gl, GL_STEREO) != 0);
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
                          ? attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE + i)
                          : ab_gl_integer(gl, GL_RED_BITS + i));
    }

    if (queries) {
        surface->storage =
            storage_of(attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE));
    } else if (gl->es ? ab_surface_depth(surface) >= 16 /* ES 2.0 has no such fixed point */
                      : gl->has[AB_HAS_LEGACY_FLOAT_QUERY] &&
                            ab_gl_integer(gl, RGBA_FLOAT_MODE) != 0) {
        surface->storage = AB_STORAGE_FLOAT;
    }

    if (queries || (!window && gl->has[AB_HAS_ES2_SRGB_QUERY] &&
                    !ab_gl_quirk(gl, AB_QUIRK_NO_ENCODING_QUERY))) {
        *encoded =
            attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
    } else if (gl->has[AB_HAS_LEGACY_SRGB_QUERY]) {
        *encoded = ab_gl_integer(gl, GL_FRAMEBUFFER_SRGB_CAPABLE_EXT) != 0;
    }
}

/* The compatibility profile draws red into a luminance or intensity channel, and reports no red
 * bits for it. Where there is alpha too, the two are equally wide. */
static void add_luminance(ab_targets *targets, uint32_t slot)
{
    uint8_t *bits = targets->surfaces[slot].bits;
    if ((bits[0] | bits[1] | bits[2]) == 0) {
        bits[0] = bits[3] != 0 ? bits[3] : 8;
        targets->unknown_format |= bits[3] == 0 ? 1U << slot : 0;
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

    targets->draw_buffers |= 1U << slot;

    const GLenum point = attachment_point(gl, targets, attachment->buffer);
    if (!targets->window) {
        *attachment = read_attachment(gl, point);
        if (attachment->type == GL_NONE) {
            return;
        }
    }
    targets->present |= 1U << slot;

    bool encoded = false;
    read_surface(gl, targets->window, point, &targets->surfaces[slot], &encoded);
    if (!gl->es) {
        add_luminance(targets, slot);
    }
    if (encoded) {
        targets->holds_srgb = true;
        if (gl->has[AB_HAS_SRGB_SWITCH] ? ab_gl_enabled(gl, GL_FRAMEBUFFER_SRGB) : gl->es) {
            targets->surfaces[slot].storage = AB_STORAGE_SRGB;
        } else {
            targets->unconverted_srgb = true;
        }
    }
    if (targets->samples > 0 && attachment->type == GL_TEXTURE &&
        gl->has[AB_HAS_IMPLICIT_RESOLVE]) {
        targets->implicit_resolve |=
            attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT) > 0;
    }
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
            lone = attachment_integer(gl, GL_COLOR_ATTACHMENT0 + i,
                                      GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL_NONE;
        }
    }
    return lone;
}

static void ask_targets(ab_gl *gl, GLuint framebuffer, ab_targets *targets)
{
    *targets = (ab_targets){.framebuffer = framebuffer};
    targets->status = GL_GET(gl, CheckFramebufferStatus)(ab_gl_draw_binding(gl));
    if (targets->status != GL_FRAMEBUFFER_COMPLETE) {
        targets->present = 1;
        targets->draw_buffers = 1;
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
    targets->several_buffers =
        targets->window && !gl->es && selects_several_buffers(gl, targets->attachments[0].buffer);
    targets->lone_attachment = gl->has[AB_HAS_FETCH_ARM] && is_lone_attachment(gl, targets);
}

/* Without the layer nothing is remembered, and this gives `blank`. */
static ab_tracked_framebuffer *known_of(const ab_host *host, GLuint framebuffer,
                                        ab_tracked_framebuffer *blank)
{
    ab_tracked_framebuffer *known = ab_tracked_framebuffer_of(host->tracked, framebuffer, true);
    if (known == NULL) {
        *blank = (ab_tracked_framebuffer){0};
    }
    return known != NULL ? known : blank;
}

void ab_host_read_targets(ab_host *host, ab_targets *targets)
{
    const GLuint framebuffer = (GLuint)ab_host_integer(host, GL_DRAW_FRAMEBUFFER_BINDING);
    ab_tracked_framebuffer blank;
    ab_tracked_framebuffer *known = known_of(host, framebuffer, &blank);
    const bool srgb_switch = host->tracked != NULL && host->gl->has[AB_HAS_SRGB_SWITCH] &&
                             ab_host_enabled(host, GL_FRAMEBUFFER_SRGB);
    if (!known->has_targets || (known->targets.holds_srgb && known->srgb_switch != srgb_switch)) {
        ask_targets(host->gl, framebuffer, &known->targets);
        known->has_targets = known->targets.status == GL_FRAMEBUFFER_COMPLETE;
        known->srgb_switch = srgb_switch;
    }
    *targets = known->targets;
    targets->tests_write =
        (targets->present & (targets->present - 1)) != 0 && ab_host_tests_write(host);
}

static bool is_deleted(ab_host *host, const ab_attachment *attachment)
{
    const GLuint name = attachment->name;
    return attachment->type == GL_RENDERBUFFER ? GL_GET(host->gl, IsRenderbuffer)(name) == GL_FALSE
                                               : ab_scratch_has_texture(host->scratch, name) ||
                                                     GL_GET(host->gl, IsTexture)(name) == GL_FALSE;
}

/* glFramebufferTexture is the one call that takes a texture of any target without an error. */
static bool has_layers(ab_host *host, GLuint texture, bool *layered)
{
    ab_gl *gl = host->gl;
    const GLuint framebuffer =
        gl->has[AB_HAS_LAYERED_ATTACHMENT] ? ab_scratch_framebuffer(host) : 0;
    if (framebuffer == 0) {
        return false;
    }
    const GLenum read = GL_READ_FRAMEBUFFER;
    const GLenum point = GL_COLOR_ATTACHMENT0;
    GLint answer = GL_FALSE;
    ab_host_bind_read_framebuffer(host, framebuffer);
    GL(gl, FramebufferTexture)(read, point, texture, 0);
    GL_GET(gl, GetFramebufferAttachmentParameteriv)
    (read, point, GL_FRAMEBUFFER_ATTACHMENT_LAYERED, &answer);
    GL(gl, FramebufferTexture)(read, point, 0, 0);
    *layered = answer != GL_FALSE;
    return true;
}

/* GL_NONE where GL will not tell. ES has no query for it, so there it is deduced, and a 3D texture
 * passes for an array. */
static GLenum texture_target(ab_host *host, const ab_attached_image *image, uint32_t samples)
{
    ab_gl *gl = host->gl;
    if (!gl->es) {
        GLint target = GL_NONE;
        if (gl->has[AB_HAS_TEXTURE_QUERIES] && !ab_gl_quirk(gl, AB_QUIRK_NO_TARGET_QUERY)) {
            GL_GET(gl, GetTextureParameteriv)(image->name, GL_TEXTURE_TARGET, &target);
        }
        return (GLenum)target;
    }
    bool layered = image->layer > 0;
    if (!layered && gl->has[samples > 0 ? AB_HAS_MULTISAMPLE_ARRAYS : AB_HAS_VERSION_3] &&
        !has_layers(host, image->name, &layered)) {
        return GL_NONE;
    }
    if (samples > 0) {
        return layered ? GL_TEXTURE_2D_MULTISAMPLE_ARRAY : GL_TEXTURE_2D_MULTISAMPLE;
    }
    return layered ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D;
}

static bool ask_image(ab_host *host, const ab_attachment *attachment, uint32_t samples,
                      ab_attached_image *image)
{
    ab_gl *gl = host->gl;
    const GLenum point = attachment->buffer;
    if (attachment->type == GL_NONE || is_deleted(host, attachment)) {
        return false;
    }
    *image = (ab_attached_image){.target = GL_RENDERBUFFER, .name = attachment->name};
    if (gl->has[AB_HAS_FLIP_Y] && gl->has[AB_HAS_FRAMEBUFFER_PARAMETERS]) {
        GLint flipped = GL_FALSE;
        GL_GET(gl, GetFramebufferParameteriv)
        (ab_gl_draw_binding(gl), GL_FRAMEBUFFER_FLIP_Y_MESA, &flipped);
        image->flipped = flipped != GL_FALSE;
    }
    if (attachment->type == GL_RENDERBUFFER) {
        return true;
    }
    image->level = attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
    if (gl->has[AB_HAS_VERSION_3]) {
        image->layer = attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER);
    }
    const GLint face =
        attachment_integer(gl, point, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE);
    image->target = face != 0 ? (GLenum)face : texture_target(host, image, samples);
    return image->target != GL_NONE;
}

bool ab_host_find_image(ab_host *host, const ab_targets *targets, uint32_t slot,
                        ab_attached_image *image)
{
    ab_tracked_framebuffer blank;
    ab_tracked_framebuffer *known = known_of(host, targets->framebuffer, &blank);
    const uint32_t samples = targets->implicit_resolve ? 0 : targets->samples;
    if ((known->asked_images >> slot & 1U) == 0 &&
        !ask_image(host, &targets->attachments[slot], samples, &known->images[slot])) {
        known->images[slot].target = GL_NONE;
    }
    known->asked_images |= 1U << slot;
    *image = known->images[slot];
    return image->target != GL_NONE;
}

static bool bound_texture_is_plain(ab_host *host)
{
    static const GLint plain[][2] = {{GL_TEXTURE_BASE_LEVEL, 0},
                                     {GL_TEXTURE_SWIZZLE_R, GL_RED},
                                     {GL_TEXTURE_SWIZZLE_G, GL_GREEN},
                                     {GL_TEXTURE_SWIZZLE_B, GL_BLUE},
                                     {GL_TEXTURE_SWIZZLE_A, GL_ALPHA}};
    for (size_t i = 0; i < AB_COUNT(plain); i++) {
        GLint value = -1;
        GL_GET(host->gl, GetTexParameteriv)(GL_TEXTURE_2D, (GLenum)plain[i][0], &value);
        if (value != plain[i][1]) {
            return false;
        }
    }
    return true;
}

bool ab_host_texture_is_plain(ab_host *host, const ab_targets *targets, uint32_t slot, GLuint unit)
{
    ab_tracked_framebuffer blank;
    ab_tracked_framebuffer *known = known_of(host, targets->framebuffer, &blank);
    if ((known->asked_plain >> slot & 1U) == 0) {
        const uint32_t mark = host->count;
        ab_host_bind_texture(host, unit, GL_TEXTURE_2D, targets->attachments[slot].name, 0);
        known->asked_plain |= 1U << slot;
        known->plain |= bound_texture_is_plain(host) ? 1U << slot : 0;
        ab_host_restore(host, mark);
    }
    return (known->plain >> slot & 1U) != 0;
}

bool ab_host_reads_elsewhere(ab_host *host, const ab_window_system *system)
{
    ab_tracked_framebuffer blank;
    ab_tracked_framebuffer *known = known_of(host, 0, &blank);
    known->reads_itself = known->reads_itself || !ab_window_system_reads_elsewhere(system);
    return !known->reads_itself;
}

bool ab_host_pixels_changed(ab_host *host)
{
    ab_tracked *tracked = host->tracked;
    if (tracked == NULL) {
        return true;
    }
    const uint32_t frame = ab_window_system_frame();
    const bool changed = tracked->pixels_changed || tracked->frame != frame;
    tracked->pixels_changed = false;
    tracked->frame = frame;
    return changed;
}

static void renderbuffer_size(ab_gl *gl, GLuint name, GLint size[2])
{
    const GLuint bound = ab_gl_name(gl, GL_RENDERBUFFER_BINDING);
    GL(gl, BindRenderbuffer)(GL_RENDERBUFFER, name);
    GL_GET(gl, GetRenderbufferParameteriv)(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, &size[0]);
    GL_GET(gl, GetRenderbufferParameteriv)(GL_RENDERBUFFER, GL_RENDERBUFFER_HEIGHT, &size[1]);
    GL(gl, BindRenderbuffer)(GL_RENDERBUFFER, bound);
}

GLint ab_host_image_size(ab_host *host, const ab_attached_image *image, GLenum dimension)
{
    GLint size = 0;
    const GLuint bound = ab_gl_name(host->gl, image->target == GL_TEXTURE_2D_MULTISAMPLE
                                                  ? GL_TEXTURE_BINDING_2D_MULTISAMPLE
                                                  : GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY);
    GL(host->gl, BindTexture)(image->target, image->name);
    GL_GET(host->gl, GetTexLevelParameteriv)(image->target, 0, dimension, &size);
    GL(host->gl, BindTexture)(image->target, bound);
    return size;
}

static bool attachment_size(ab_host *host, const ab_targets *targets,
                            const ab_attachment *attachment, GLint size[2])
{
    ab_gl *gl = host->gl;
    const GLuint name = attachment->name;
    const bool texture = attachment->type == GL_TEXTURE;
    if (texture && gl->es && gl->has[AB_HAS_SAMPLE_ACCESS] && targets->samples > 0 &&
        !targets->implicit_resolve) {
        ab_attached_image image;
        const bool found = ask_image(host, attachment, targets->samples, &image);
        size[0] = found ? ab_host_image_size(host, &image, GL_TEXTURE_WIDTH) : 0;
        size[1] = found ? ab_host_image_size(host, &image, GL_TEXTURE_HEIGHT) : 0;
        return found;
    }
    if (targets->window || (texture && !gl->has[AB_HAS_TEXTURE_QUERIES]) ||
        is_deleted(host, attachment)) {
        return false;
    }
    if (texture) {
        const GLint level =
            attachment_integer(gl, attachment->buffer, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
        GL_GET(gl, GetTextureLevelParameteriv)(name, level, GL_TEXTURE_WIDTH, &size[0]);
        GL_GET(gl, GetTextureLevelParameteriv)(name, level, GL_TEXTURE_HEIGHT, &size[1]);
    } else {
        renderbuffer_size(gl, name, size);
    }
    return true;
}

bool ab_host_target_size(ab_host *host, const ab_targets *targets, int32_t size[2])
{
    ab_tracked_framebuffer blank;
    ab_tracked_framebuffer *known = known_of(host, targets->framebuffer, &blank);
    int32_t *least = known->size;
    AB_EACH_SLOT (slot, known->has_size ? 0 : targets->present) {
        GLint own[2] = {0, 0};
        if (attachment_size(host, targets, &targets->attachments[slot], own)) {
            least[0] = least[0] != 0 && least[0] < own[0] ? least[0] : own[0];
            least[1] = least[1] != 0 && least[1] < own[1] ? least[1] : own[1];
        }
    }
    known->has_size = true;
    if (least[0] != 0) {
        size[0] = least[0];
        size[1] = least[1];
    }
    return least[0] != 0;
}

int32_t ab_host_framebuffer_height(ab_host *host, const ab_targets *targets)
{
    ab_gl *gl = host->gl;
    const GLuint colors = targets->window ? 0 : ab_gl_name(gl, GL_MAX_COLOR_ATTACHMENTS);
    int32_t height = 0;
    for (GLuint i = 0; i < colors + 2 && !targets->window; i++) {
        const GLenum point = i < colors    ? GL_COLOR_ATTACHMENT0 + i
                             : i == colors ? GL_DEPTH_ATTACHMENT
                                           : GL_STENCIL_ATTACHMENT;
        const ab_attachment attachment = read_attachment(gl, point);
        GLint size[2] = {0, 0};
        if (attachment.type == GL_NONE) {
            continue;
        }
        if (!attachment_size(host, targets, &attachment, size)) {
            return 0;
        }
        height = height != 0 && height < size[1] ? height : size[1];
    }
    return height;
}

void ab_host_select_draw_buffers(ab_host *host, const ab_targets *targets, uint32_t slots)
{
    GLenum buffers[AB_MAX_TARGETS] = {GL_NONE};
    GLsizei count = 1;
    AB_EACH_SLOT (slot, slots) {
        buffers[slot] = targets->attachments[slot].buffer;
        count = buffers[slot] != GL_NONE ? (GLsizei)slot + 1 : count;
    }
    GL(host->gl, DrawBuffers)(count, buffers);
}
