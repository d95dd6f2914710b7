/* The context's framebuffers and texture units. */
#include "backend/layer/tracking.h"

#include <string.h>

void ab_after_bind_framebuffer(ab_layer *layer, GLenum target, GLuint framebuffer)
{
    const bool separate = target == GL_DRAW_FRAMEBUFFER || target == GL_READ_FRAMEBUFFER;
    const bool valid = (target == GL_FRAMEBUFFER || (separate && layer->gl->has[AB_HAS_BLIT])) &&
                       ab_tracked_framebuffer_of(&layer->tracked, framebuffer, false) != NULL;
    if (target != GL_DRAW_FRAMEBUFFER) {
        ab_after_value(layer, GL_READ_FRAMEBUFFER_BINDING, (GLint)framebuffer, valid);
    }
    if (target != GL_READ_FRAMEBUFFER) {
        ab_after_value(layer, GL_DRAW_FRAMEBUFFER_BINDING, (GLint)framebuffer, valid);
        ab_layer_forget_targets(layer);
    }
}

/* NULL where it is not known which framebuffer is bound there. Asking pays once draws are emulated:
 * otherwise all the others would be forgotten in each frame. */
static ab_tracked_framebuffer *find_bound(ab_layer *layer, GLenum target)
{
    const bool read = target == GL_READ_FRAMEBUFFER && layer->gl->has[AB_HAS_BLIT];
    const GLenum name = read ? GL_READ_FRAMEBUFFER_BINDING : GL_DRAW_FRAMEBUFFER_BINDING;
    if (layer->legacy.list_mode != 0 ||
        (layer->counters.emulated == 0 && ab_tracked_value_of(&layer->tracked, name)->count == 0)) {
        return NULL;
    }
    return ab_tracked_framebuffer_of(&layer->tracked,
                                     (GLuint)ab_host_integer(ab_layer_host(layer), name), true);
}

static void forget_one(ab_layer *layer, ab_tracked_framebuffer *known)
{
    if (known == NULL) {
        ab_layer_forget(layer, AB_FORGET_WINDOW | AB_FORGET_FRAMEBUFFERS);
        return;
    }
    *known = (ab_tracked_framebuffer){.name = known->name};
    ab_layer_forget_targets(layer);
}

void ab_forget_framebuffer(ab_layer *layer, GLenum target)
{
    forget_one(layer, find_bound(layer, target));
}

/* Renderers repeat these three calls in each frame, mostly with no change. */

void ab_after_attach(ab_layer *layer, GLenum target, const GLuint arguments[4])
{
    ab_tracked_framebuffer *known = find_bound(layer, target);
    const size_t size = sizeof known->last_attached;
    if (known != NULL && memcmp(known->last_attached, arguments, size) == 0) {
        ab_layer_forget(layer, AB_FORGET_PIXELS); /* this shows another context's writes */
        return;
    }
    forget_one(layer, known);
    if (known != NULL && (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER)) {
        memcpy(known->last_attached, arguments, size);
    }
}

void ab_after_draw_buffers(ab_layer *layer, GLsizei count, const GLenum *buffers)
{
    ab_tracked_framebuffer *known = find_bound(layer, GL_DRAW_FRAMEBUFFER);
    bool same = known != NULL && known->has_targets && count >= 0 && count <= AB_MAX_TARGETS;
    for (GLsizei slot = 0; slot < AB_MAX_TARGETS && same; slot++) {
        same = known->targets.attachments[slot].buffer == (slot < count ? buffers[slot] : GL_NONE);
    }
    if (!same) {
        forget_one(layer, known);
    }
}

void ab_after_read_buffer(ab_layer *layer, GLenum buffer)
{
    ab_tracked_framebuffer *known = find_bound(layer, GL_READ_FRAMEBUFFER);
    if (known == NULL) {
        forget_one(layer, NULL);
    } else {
        known->has_read_buffer &= known->read_buffer == buffer;
    }
}

void ab_after_bind_unit(ab_layer *layer, GLuint unit, GLenum name)
{
    ab_tracked_value *known = ab_tracked_unit(&layer->tracked, layer->gl, unit, name);
    if (known != NULL) {
        known->count = 0;
        layer->legacy.lists_forget |= layer->legacy.list_mode != 0 ? AB_FORGET_UNITS : 0;
    }
}

/* UINT32_MAX where it is not known. */
static GLuint active_unit(const ab_layer *layer)
{
    const ab_tracked_value *known = &layer->tracked.values[AB_TRACKED_ACTIVE_TEXTURE];
    return known->count > 0 ? (GLuint)known->parts[0] - GL_TEXTURE0 : UINT32_MAX;
}

void ab_after_bind_texture(ab_layer *layer, GLenum target, GLuint texture)
{
    const GLuint unit = active_unit(layer);
    if (unit == UINT32_MAX || ab_layer_is_deferred(layer)) {
        ab_layer_forget(layer, AB_FORGET_UNITS);
        return;
    }
    ab_after_bind_unit(layer, unit, target);
    if (target == GL_TEXTURE_2D && unit < AB_COUNT(layer->textures)) {
        layer->textures[unit] = texture;
    }
}

static bool is_attached(const ab_layer *layer, GLuint texture)
{
    bool attached = false;
    for (size_t i = 1; i < AB_TRACKED_FRAMEBUFFERS; i++) {
        const ab_targets *targets = &layer->tracked.framebuffers[i].targets;
        attached |= layer->tracked.framebuffers[i].last_attached[2] == texture;
        AB_EACH_SLOT (slot, targets->present) {
            attached |= targets->attachments[slot].type == GL_TEXTURE &&
                        targets->attachments[slot].name == texture;
        }
    }
    return attached;
}

/* Another context's framebuffers are not known here, so it is always told. */
static void forget_texture(ab_layer *layer, bool attached)
{
    ab_layer_forget(layer, attached ? AB_FORGET_FRAMEBUFFERS : AB_FORGET_TEXELS);
    ab_group_announce(layer->group, layer->changes_seen, AB_CHANGED_IMAGES);
}

void ab_after_define_texture(ab_layer *layer, GLenum target)
{
    const GLuint unit = active_unit(layer);
    const GLuint texture =
        target == GL_TEXTURE_2D && unit < AB_COUNT(layer->textures) ? layer->textures[unit] : 0;
    forget_texture(layer,
                   texture == 0 || layer->legacy.list_mode != 0 || is_attached(layer, texture));
}

/* These decide whether an attachment is complete, and whether it can be sampled in place. */
void ab_after_texture_parameter(ab_layer *layer, GLenum target, GLenum name)
{
    const GLenum swizzle_rgba = GL_TEXTURE_SWIZZLE_A + 1;
    if (name == GL_TEXTURE_BASE_LEVEL || name == GL_TEXTURE_MAX_LEVEL ||
        (name >= GL_TEXTURE_SWIZZLE_R && name <= swizzle_rgba)) {
        ab_after_define_texture(layer, target);
    }
}

void ab_after_delete_textures(ab_layer *layer, GLsizei count, const GLuint *names)
{
    bool attached = false;
    for (GLsizei i = 0; i < count && names != NULL; i++) {
        attached |= is_attached(layer, names[i]);
        for (size_t unit = 0; unit < AB_COUNT(layer->textures); unit++) {
            layer->textures[unit] = layer->textures[unit] != names[i] ? layer->textures[unit] : 0;
        }
        for (size_t j = 0; j < sizeof layer->tracked.units / sizeof(ab_tracked_value); j++) {
            ab_tracked_value *known = &layer->tracked.units[j / 3][j % 3];
            known->count = known->parts[0] != names[i] ? known->count : 0;
        }
    }
    forget_texture(layer, attached);
}
