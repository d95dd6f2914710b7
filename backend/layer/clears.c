/* Clears go through each draw buffer's own mask, also where the driver has one mask for all. */
#include "backend/layer/refresh.h"

#include <string.h>

static bool masks_differ(ab_layer *layer)
{
    if (layer->gl->has[AB_HAS_INDEXED_MASK] || layer->legacy.in_begin ||
        layer->legacy.list_mode != 0) {
        return false;
    }
    ab_layer_refresh(layer);
    const ab_parts *masks = layer->blend.settings[AB_SETTING_MASK];
    return memcmp(masks, masks + 1, (layer->gl->max_targets - 1) * sizeof *masks) != 0;
}

static void use_mask(ab_layer *layer, uint32_t slot)
{
    ab_send_setting(layer->gl, AB_SETTING_MASK, AB_ALL_SLOTS,
                    layer->blend.settings[AB_SETTING_MASK][slot].part);
}

void ab_on_Clear(ab_layer *layer, ab_next_Clear next, GLbitfield mask)
{
    const GLbitfield valid = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT |
                             (layer->gl->compatibility ? GL_ACCUM_BUFFER_BIT : 0);
    const ab_targets *targets = &layer->context->targets;
    layer->tracked.pixels_changed |= (mask & GL_COLOR_BUFFER_BIT) != 0;
    const bool differ =
        (mask & GL_COLOR_BUFFER_BIT) != 0 && (mask & ~valid) == 0 && masks_differ(layer);
    if (differ) {
        ab_context_read_targets(layer->context);
    }
    if (!differ || targets->present <= 1) {
        next(mask);
        return;
    }
    ab_host *host = &layer->context->device.host;
    AB_EACH_SLOT (slot, targets->present) {
        /* ES fixes each attachment's slot. Mesa without indexed masks clears only slot 0 so. */
        if (layer->gl->es) {
            ab_host_select_draw_buffers(host, targets, 1U << slot);
        } else {
            GL(layer->gl, DrawBuffers)(1, &targets->attachments[slot].buffer);
        }
        use_mask(layer, slot);
        next(GL_COLOR_BUFFER_BIT);
    }
    ab_host_select_draw_buffers(host, targets, (1U << AB_MAX_TARGETS) - 1);
    use_mask(layer, 0);
    next(mask & ~(GLbitfield)GL_COLOR_BUFFER_BIT);
}

/* Returns whether the mask is to be put back. */
static bool mask_buffer(ab_layer *layer, GLenum buffer, GLint slot)
{
    layer->tracked.pixels_changed |= buffer == GL_COLOR;
    const bool own = buffer == GL_COLOR && slot > 0 && (GLuint)slot < layer->gl->max_targets &&
                     masks_differ(layer);
    if (own) {
        use_mask(layer, (uint32_t)slot);
    }
    return own;
}

#define MASKED(clear)                                                                              \
    const bool masked = mask_buffer(layer, buffer, drawbuffer);                                    \
    clear;                                                                                         \
    if (masked) {                                                                                  \
        use_mask(layer, 0);                                                                        \
    }

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type. */
#define CLEARS(suffix, type)                                                                       \
    void ab_on_ClearBuffer##suffix(ab_layer *layer, ab_next_ClearBuffer##suffix next,              \
                                   GLenum buffer, GLint drawbuffer, const type *value)             \
    {                                                                                              \
        MASKED(next(buffer, drawbuffer, value))                                                    \
    }                                                                                              \
    void ab_on_ClearNamedFramebuffer##suffix(                                                      \
        ab_layer *layer, ab_next_ClearNamedFramebuffer##suffix next, GLuint framebuffer,           \
        GLenum buffer, GLint drawbuffer, const type *value)                                        \
    {                                                                                              \
        MASKED(next(framebuffer, buffer, drawbuffer, value))                                       \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

CLEARS(fv, GLfloat)
CLEARS(iv, GLint)
CLEARS(uiv, GLuint)
