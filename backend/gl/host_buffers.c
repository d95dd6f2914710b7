/* The host's buffers. */
#include "backend/gl/host.h"
#include "backend/gl/scratch.h"

#include <string.h>

ab_contents ab_host_buffer_contents(ab_host *host, GLenum target, ab_buffer_id buffer)
{
    if (host->tracked != NULL) {
        return host->tracked->contents(host->tracked->owner, target, buffer);
    }
    for (size_t i = 0; i < host->buffer_count; i++) {
        if (host->buffers[i].buffer == buffer.name) {
            return (ab_contents){host->buffers[i].data, host->buffers[i].size, NULL};
        }
    }
    return (ab_contents){.missing = "a buffer that the draw reads is not among its `buffers`"};
}

bool ab_host_can_bind_buffer(ab_host *host, ab_buffer_id buffer)
{
    if (buffer.id != 0) {
        return host->tracked->exists(host->tracked->owner, buffer);
    }
    return buffer.name == 0 || (!ab_scratch_has_buffer(host->scratch, buffer.name) &&
                                GL_GET(host->gl, IsBuffer)(buffer.name) != GL_FALSE);
}

static GLint buffer_integer(ab_gl *gl, GLenum target, GLenum name)
{
    GLint value = 0;
    GL_GET(gl, GetBufferParameteriv)(target, name, &value);
    return value;
}

uint32_t ab_host_buffer_size(ab_host *host, GLenum target)
{
    return (uint32_t)buffer_integer(host->gl, target, GL_BUFFER_SIZE);
}

bool ab_host_buffer_is_mapped(ab_host *host, GLenum target)
{
    ab_gl *gl = host->gl;
    return (gl->has[AB_HAS_BUFFER_MAPPING] || !gl->es) &&
           buffer_integer(gl, target, GL_BUFFER_MAPPED) != 0;
}

/* Immutable storage reports the usage GL_DYNAMIC_DRAW. ANGLE gives 0, and rejects its own queries
 * of immutable storage. */
static bool is_mappable(ab_gl *gl, GLenum target)
{
    if (!gl->has[AB_HAS_BUFFER_MAPPING] || buffer_integer(gl, target, GL_BUFFER_MAPPED) != 0) {
        return false;
    }
    const GLint usage = buffer_integer(gl, target, GL_BUFFER_USAGE);
    return !gl->has[AB_HAS_BUFFER_STORAGE] || (usage != GL_DYNAMIC_DRAW && usage != 0) ||
           (!gl->es &&
            (buffer_integer(gl, target, GL_BUFFER_STORAGE_FLAGS) & GL_MAP_READ_BIT) != 0);
}

/* Whether two targets have the same buffer bound. Names cannot tell, since a deleted buffer's name
 * goes to the next one made. Mapping one shows in the other only if they are the same; where that
 * is not possible, the same size and usage must do. */
static bool are_same_buffer(ab_host *host, GLenum first, GLenum second)
{
    ab_gl *gl = host->gl;
    const uint32_t size = ab_host_buffer_size(host, first);
    if (size != ab_host_buffer_size(host, second) ||
        buffer_integer(gl, first, GL_BUFFER_USAGE) != buffer_integer(gl, second, GL_BUFFER_USAGE)) {
        return false;
    }
    if (size == 0 || !is_mappable(gl, first) ||
        GL(gl, MapBufferRange)(first, 0, 1, GL_MAP_READ_BIT) == NULL) {
        return true;
    }
    const bool same = buffer_integer(gl, second, GL_BUFFER_MAPPED) != 0;
    GL(gl, UnmapBuffer)(first);
    return same;
}

bool ab_host_can_rebind_indices(ab_host *host)
{
    const ab_buffer_id buffer = ab_host_bound_buffer(host, GL_ELEMENT_ARRAY_BUFFER);
    if (!ab_host_can_bind_buffer(host, buffer)) {
        return false;
    }
    /* WebGL binds an index buffer as nothing else, and never gives a name out twice. */
    if (buffer.name == 0 || buffer.id != 0 || host->gl->has[AB_HAS_WEBGL_RULES]) {
        return true;
    }
    ab_host_bind_buffer(host, GL_ARRAY_BUFFER, buffer.name);
    return are_same_buffer(host, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER);
}

static ab_result map_and_read(ab_gl *gl, GLenum target, uintptr_t offset, size_t size, void *data,
                              ab_error *error)
{
    const void *mapped =
        GL(gl, MapBufferRange)(target, (GLintptr)offset, (GLsizeiptr)size, GL_MAP_READ_BIT);
    if (mapped != NULL) {
        memcpy(data, mapped, size);
    }
    if (mapped == NULL || GL(gl, UnmapBuffer)(target) == GL_FALSE) {
        return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not map a buffer");
    }
    return AB_OK;
}

ab_result ab_host_read_buffer(ab_host *host, GLenum target, uintptr_t offset, size_t size,
                              void *data, ab_error *error)
{
    ab_gl *gl = host->gl;
    gl->counters.read_backs++;
    gl->counters.bytes_read_back += size;
    gl->counters.stalls++;
    if (gl->has[AB_HAS_BUFFER_READ]) {
        GL(gl, GetBufferSubData)(target, (GLintptr)offset, (GLsizeiptr)size, data);
        return AB_OK;
    }
    if (target == GL_TRANSFORM_FEEDBACK_BUFFER || gl->has[AB_HAS_WEBGL_RULES]) {
        return map_and_read(gl, target, offset, size, data, error);
    }

    /* ES reads only by mapping, which the host's buffer may not allow. */
    AB_TRY(ab_scratch_buffer(host, AB_BUFFER_STAGING, GL_ARRAY_BUFFER, size, NULL, error));
    GL(gl, CopyBufferSubData)(target, GL_ARRAY_BUFFER, (GLintptr)offset, 0, (GLsizeiptr)size);
    return map_and_read(gl, GL_ARRAY_BUFFER, 0, size, data, error);
}
