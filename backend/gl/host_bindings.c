/* Which buffers the host has bound. */
#include "backend/gl/host.h"

static ab_buffer_id identify(const ab_host *host, GLuint name, uint64_t since)
{
    const ab_tracked *tracked = host->tracked;
    return (ab_buffer_id){
        name, tracked != NULL && name != 0 ? tracked->identify(tracked->owner, name, since) : 0};
}

/* Deleting a buffer takes it off the context's own bindings, but not off every vertex array. */
ab_buffer_id ab_host_attached_buffer(const ab_host *host, GLuint name)
{
    const ab_tracked_array *array = host->tracked != NULL ? host->tracked->array : NULL;
    return identify(host, name, array != NULL ? array->since : 0);
}

ab_buffer_id ab_host_bound_buffer(ab_host *host, GLenum target)
{
    ab_tracked_binding *known = ab_tracked_buffer(host->tracked, target);
    if (known != NULL && known->known) {
        return known->range.buffer;
    }
    const GLenum binding = ab_buffer_binding_name(target);
    const GLuint name = binding != 0 ? ab_gl_name(host->gl, binding) : 0;
    const ab_buffer_id buffer = target == GL_ELEMENT_ARRAY_BUFFER
                                    ? ab_host_attached_buffer(host, name)
                                    : identify(host, name, UINT64_MAX);
    if (known != NULL) {
        *known = (ab_tracked_binding){true, {buffer, 0}};
    }
    return buffer;
}

ab_buffer_range ab_host_uniform_buffer(ab_host *host, GLuint binding)
{
    ab_tracked_binding own = {0};
    ab_tracked_binding *known = host->tracked != NULL && binding < AB_TRACKED_UNIFORM_BUFFERS
                                    ? &host->tracked->uniform_buffers[binding]
                                    : &own;
    if (!known->known) {
        const GLuint name = (GLuint)ab_gl_indexed(host->gl, GL_UNIFORM_BUFFER_BINDING, binding);
        const GLuint offset = (GLuint)ab_gl_indexed(host->gl, GL_UNIFORM_BUFFER_START, binding);
        *known = (ab_tracked_binding){true, {identify(host, name, UINT64_MAX), offset}};
    }
    return known->range;
}
