#include "backend/gl/tracked.h"

ab_tracked_value *ab_tracked_value_of(ab_tracked *tracked, GLenum name)
{
#define CASE(suffix)                                                                               \
    case GL_##suffix:                                                                              \
        return &tracked->values[AB_TRACKED_##suffix];
    switch (tracked != NULL ? name : GL_NONE) {
        AB_TRACKED_SWITCHES(CASE)
        AB_TRACKED_VALUES(CASE)
    default:
        return NULL;
    }
}

ab_tracked_value *ab_tracked_unit(ab_tracked *tracked, const ab_gl *gl, GLuint unit, GLenum name)
{
    const GLuint index = (GLuint)gl->max_units - 1 - unit;
    const int kind = name == GL_TEXTURE_2D ? 0 : name == GL_SAMPLER_BINDING ? 1 : 2;
    return tracked != NULL && index < AB_TRACKED_UNITS ? &tracked->units[index][kind] : NULL;
}

/* The last two are from ARB_indirect_parameters and AMD_pinned_memory. */
static const uint16_t buffer_targets[AB_TRACKED_BUFFER_TARGETS][2] = {
    {GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING},
    {GL_UNIFORM_BUFFER, GL_UNIFORM_BUFFER_BINDING},
    {GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING},
    {GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING},
    {GL_COPY_READ_BUFFER, GL_COPY_READ_BUFFER_BINDING},
    {GL_COPY_WRITE_BUFFER, GL_COPY_WRITE_BUFFER_BINDING},
    {GL_DRAW_INDIRECT_BUFFER, GL_DRAW_INDIRECT_BUFFER_BINDING},
    {GL_DISPATCH_INDIRECT_BUFFER, GL_DISPATCH_INDIRECT_BUFFER_BINDING},
    {GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER_BINDING},
    {GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING},
    {GL_SHADER_STORAGE_BUFFER, GL_SHADER_STORAGE_BUFFER_BINDING},
    {GL_ATOMIC_COUNTER_BUFFER, GL_ATOMIC_COUNTER_BUFFER_BINDING},
    {GL_QUERY_BUFFER, GL_QUERY_BUFFER_BINDING},
    {0x80EE, 0x80EF},
    {0x9160, 0}};

static size_t find_target(GLenum target)
{
    size_t i = 0;
    while (i < AB_TRACKED_BUFFER_TARGETS && buffer_targets[i][0] != target) {
        i++;
    }
    return i;
}

GLenum ab_buffer_binding_name(GLenum target)
{
    const size_t i = find_target(target);
    return i < AB_TRACKED_BUFFER_TARGETS       ? buffer_targets[i][1]
           : target == GL_ELEMENT_ARRAY_BUFFER ? GL_ELEMENT_ARRAY_BUFFER_BINDING
                                               : 0;
}

ab_tracked_binding *ab_tracked_buffer(ab_tracked *tracked, GLenum target)
{
    if (tracked == NULL || target == GL_ELEMENT_ARRAY_BUFFER) {
        return tracked != NULL && tracked->array != NULL ? &tracked->array->indices : NULL;
    }
    const size_t i = find_target(target);
    return i < AB_TRACKED_BUFFER_TARGETS ? &tracked->buffers[i] : NULL;
}

ab_tracked_framebuffer *ab_tracked_framebuffer_of(ab_tracked *tracked, GLuint name, bool add)
{
    if (tracked == NULL || name == 0) {
        return tracked != NULL ? tracked->framebuffers : NULL;
    }
    for (size_t i = 1; i < AB_TRACKED_FRAMEBUFFERS; i++) {
        if (tracked->framebuffers[i].name == name) {
            return &tracked->framebuffers[i];
        }
    }
    if (!add) {
        return NULL;
    }
    tracked->next_framebuffer = tracked->next_framebuffer % (AB_TRACKED_FRAMEBUFFERS - 1) + 1;
    ab_tracked_framebuffer *made = &tracked->framebuffers[tracked->next_framebuffer];
    *made = (ab_tracked_framebuffer){.name = name};
    return made;
}
