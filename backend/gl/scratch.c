/* glGetError would swallow the host's errors, so a failed allocation is found by looking at the
 * object afterwards. */
#include "backend/gl/scratch.h"

/* Sizes go up in steps, so that a scene that creeps across the screen does not reallocate. */
enum {
    SIZE_STEP = 128
};

static void delete_texture(ab_gl *gl, ab_texture *texture)
{
    if (texture->name != 0 || texture->framebuffer != 0) {
        GL(gl, DeleteFramebuffers)(1, &texture->framebuffer);
        GL(gl, DeleteTextures)(1, &texture->name);
    }
    *texture = (ab_texture){0};
}

static void define_storage(ab_host *host, const ab_texture *texture)
{
    ab_gl *gl = host->gl;
    const ab_texture_format *format = &texture->request.format;
    const GLsizei width = texture->request.width;
    const GLsizei height = texture->request.height;
    const GLsizei samples = (GLsizei)texture->request.samples;
    const GLenum target = texture->target;
    if (samples > 0) {
        const PFNGLTEXIMAGE2DMULTISAMPLEPROC define =
            gl->es ? GL(gl, TexStorage2DMultisample) : GL(gl, TexImage2DMultisample);
        define(target, samples, format->internal, width, height, GL_TRUE);
        return;
    }
    ab_host_reset_unpacking(host);
    GL(gl, TexParameteri)(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    GL(gl, TexParameteri)(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    GL(gl, TexParameteri)(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    GL(gl, TexParameteri)(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    const GLint internal = (GLint)format->internal;
    GL(gl, TexImage2D)(target, 0, internal, width, height, 0, format->layout, format->type, NULL);
}

static bool create_texture(ab_host *host, GLuint unit, ab_texture *texture)
{
    ab_gl *gl = host->gl;
    const GLenum binding = ab_gl_draw_binding(gl);
    texture->target = texture->request.samples > 0 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D;
    GL(gl, GenTextures)(1, &texture->name);
    GL(gl, GenFramebuffers)(1, &texture->framebuffer);
    if (texture->name == 0 || texture->framebuffer == 0) {
        return false;
    }
    ab_host_bind_texture(host, unit, texture->target, texture->name, 0);
    define_storage(host, texture);
    ab_host_bind_draw_framebuffer(host, texture->framebuffer);
    GL(gl, FramebufferTexture2D)(binding, GL_COLOR_ATTACHMENT0, texture->target, texture->name, 0);
    return GL_GET(gl, CheckFramebufferStatus)(binding) == GL_FRAMEBUFFER_COMPLETE;
}

static ab_texture *find_texture(ab_scratch *scratch, const ab_texture_request *request, bool *found)
{
    ab_texture *oldest = scratch->textures;
    for (ab_texture *each = oldest; each < scratch->textures + AB_MAX_TEXTURES; each++) {
        const ab_texture_request *has = &each->request;
        *found = each->name != 0 && has->role == request->role &&
                 has->samples == request->samples &&
                 has->format.internal == request->format.internal &&
                 has->format.type == request->format.type;
        if (*found) {
            return each;
        }
        oldest = each->last_use < oldest->last_use ? each : oldest;
    }
    return oldest;
}

/* A 16-bit float holds one over a size exactly only if that is a power of two. */
static int32_t grow(const ab_gl *gl, int32_t wanted, int32_t old)
{
    int32_t stepped = SIZE_STEP;
    while (stepped < wanted) {
        stepped += gl->fragment_floats ? SIZE_STEP : stepped;
    }
    const int32_t size = stepped > old ? stepped : old;
    return size < gl->max_size ? size : gl->max_size;
}

ab_result ab_scratch_texture(ab_host *host, GLuint unit, const ab_texture_request *request,
                             const ab_texture **texture, ab_error *error)
{
    ab_gl *gl = host->gl;
    ab_scratch *scratch = host->scratch;
    if (request->width > gl->max_size || request->height > gl->max_size) {
        return AB_FAIL(error, AB_ERROR_LIMIT,
                       "the draw needs a %dx%d texture, and the driver's limit is %d",
                       (int)request->width, (int)request->height, (int)gl->max_size);
    }

    bool found = false;
    ab_texture *place = find_texture(scratch, request, &found);
    if (!found || place->request.width < request->width ||
        place->request.height < request->height) {
        ab_texture made = {.request = *request};
        made.request.width = grow(gl, request->width, found ? place->request.width : 0);
        made.request.height = grow(gl, request->height, found ? place->request.height : 0);
        if (!create_texture(host, unit, &made)) {
            /* Deleting would unbind these behind the back of the saved state. */
            ab_host_bind_texture(host, unit, made.target, 0, 0);
            ab_host_bind_draw_framebuffer(host, 0);
            delete_texture(gl, &made);
            return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY,
                           "the driver could not make a %dx%d texture of format 0x%04X",
                           (int)request->width, (int)request->height, request->format.internal);
        }
        delete_texture(gl, place);
        *place = made;
        place->serial = scratch->clock + 1;
    }
    place->last_use = ++scratch->clock;
    *texture = place;
    return AB_OK;
}

ab_result ab_scratch_buffer(ab_host *host, ab_buffer_role role, GLenum target, size_t size,
                            const void *data, ab_error *error)
{
    ab_gl *gl = host->gl;
    ab_scratch *scratch = host->scratch;
    if (size > INT32_MAX) {
        return AB_FAIL(error, AB_ERROR_LIMIT, "the draw needs a buffer of over 2 GB: split it");
    }
    if (scratch->buffers[role] == 0) {
        GL(gl, GenBuffers)(1, &scratch->buffers[role]);
    }
    ab_host_bind_buffer(host, target, scratch->buffers[role]);
    if (data == NULL && size <= scratch->buffer_sizes[role]) {
        return AB_OK;
    }

    GLint made = 0;
    if (scratch->buffers[role] != 0) {
        const bool read = role == AB_BUFFER_FEEDBACK || role == AB_BUFFER_STAGING;

        /* A program under the layer hears of a failure as of any other: by GL_OUT_OF_MEMORY. */
        const bool checks = host->tracked == NULL || role != AB_BUFFER_INDICES;
        if (checks && data != NULL) { /* so that the old contents' size cannot pass for the new */
            GL(gl, BufferData)(target, 0, NULL, GL_STREAM_DRAW);
        }
        GL(gl, BufferData)(target, (GLsizeiptr)size, data, read ? GL_STREAM_READ : GL_STREAM_DRAW);
        made = checks ? 0 : (GLint)size;
        if (checks) {
            GL_GET(gl, GetBufferParameteriv)(target, GL_BUFFER_SIZE, &made);
        }
    }
    scratch->buffer_sizes[role] = (size_t)made == size ? size : 0;
    if ((size_t)made != size) {
        return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY,
                       "the driver could not make a buffer of %d bytes", (int)size);
    }
    return AB_OK;
}

GLuint ab_scratch_framebuffer(ab_host *host)
{
    ab_gl *gl = host->gl;
    ab_scratch *scratch = host->scratch;
    if (scratch->framebuffer == 0) {
        GL(gl, GenFramebuffers)(1, &scratch->framebuffer);
    }
    return scratch->framebuffer;
}

GLuint ab_scratch_sampler(ab_host *host)
{
    ab_gl *gl = host->gl;
    ab_scratch *scratch = host->scratch;
    if (scratch->sampler == 0) {
        GL(gl, GenSamplers)(1, &scratch->sampler);
        if (scratch->sampler != 0) {
            GL(gl, SamplerParameteri)(scratch->sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
            GL(gl, SamplerParameteri)(scratch->sampler, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        }
    }
    return scratch->sampler;
}

GLuint ab_scratch_feedback_object(ab_host *host)
{
    ab_scratch *scratch = host->scratch;
    if (scratch->feedback_object == 0) {
        GL(host->gl, GenTransformFeedbacks)(1, &scratch->feedback_object);
    }
    return scratch->feedback_object;
}

bool ab_scratch_has_texture(const ab_scratch *scratch, GLuint name)
{
    bool found = false;
    for (int i = 0; i < AB_MAX_TEXTURES; i++) {
        found |= scratch->textures[i].name == name;
    }
    return found;
}

bool ab_scratch_has_buffer(const ab_scratch *scratch, GLuint name)
{
    bool found = false;
    for (int role = 0; role < AB_BUFFER_ROLE_COUNT; role++) {
        found |= scratch->buffers[role] == name;
    }
    return found;
}

void ab_scratch_release(ab_scratch *scratch, ab_gl *gl)
{
    for (int i = 0; i < AB_MAX_TEXTURES; i++) {
        delete_texture(gl, &scratch->textures[i]);
    }
    for (int role = 0; role < AB_BUFFER_ROLE_COUNT; role++) {
        if (scratch->buffers[role] != 0) {
            GL(gl, DeleteBuffers)(1, &scratch->buffers[role]);
        }
    }
    if (scratch->framebuffer != 0) {
        GL(gl, DeleteFramebuffers)(1, &scratch->framebuffer);
    }
    if (scratch->feedback_object != 0) {
        GL(gl, DeleteTransformFeedbacks)(1, &scratch->feedback_object);
    }
    if (scratch->sampler != 0) {
        GL(gl, DeleteSamplers)(1, &scratch->sampler);
    }
}
