/* The compatibility profile: glBegin, display lists and the attribute stack. */
#include "backend/layer/draw.h"
#include "backend/layer/lists.h"
#include "backend/layer/refresh.h"
#include "backend/layer/tracking.h"

#include <string.h>

/* The vertices of a refused glBegin reach the driver outside any primitive, and draw nothing. */
void ab_on_Begin(ab_layer *layer, ab_next_Begin next, GLenum mode)
{
    ab_legacy *legacy = &layer->legacy;
    if (legacy->in_begin || mode > GL_PATCHES || !layer->gl->compatibility) {
        next(mode);
        return;
    }
    legacy->begin_refused = !ab_layer_begin_draw(layer, &(ab_draw_call){.name = "glBegin"});
    if (!legacy->begin_refused) {
        next(mode);
        legacy->in_begin = legacy->list_mode != GL_COMPILE;
    }
}

void ab_on_End(ab_layer *layer, ab_next_End next)
{
    ab_legacy *legacy = &layer->legacy;
    if (!legacy->begin_refused) {
        next();
    }
    legacy->begin_refused = false;
    legacy->in_begin &= legacy->list_mode == GL_COMPILE;
    ab_layer_end_draw(layer);
}

void ab_on_NewList(ab_layer *layer, ab_next_NewList next, GLuint list, GLenum mode)
{
    next(list, mode);
    ab_forget_value(layer, GL_LIST_INDEX);
    if (layer->gl->compatibility && !layer->legacy.in_begin) {
        layer->legacy.recorded.list = ab_gl_name(layer->gl, GL_LIST_INDEX);
        layer->legacy.list_mode =
            layer->legacy.recorded.list != 0 ? ab_gl_name(layer->gl, GL_LIST_MODE) : 0;
    }
}

void ab_on_EndList(ab_layer *layer, ab_next_EndList next)
{
    next();
    ab_forget_value(layer, GL_LIST_INDEX);
    if (!layer->legacy.in_begin && layer->legacy.list_mode != 0) {
        ab_store_changes(layer);
        layer->legacy.list_mode = 0;
    }
    ab_lock();
    layer->group->lists_change_state |= layer->legacy.lists_change_state;
    layer->group->lists_forget |= layer->legacy.lists_forget;
    ab_unlock();
}

/* Which list does what is not tracked, so once any sets state, each may. */
static bool begin_list(ab_layer *layer, const char *name)
{
    ab_legacy *legacy = &layer->legacy;
    ab_lock();
    legacy->lists_change_state |= layer->group->lists_change_state;
    legacy->lists_forget |= layer->group->lists_forget;
    ab_unlock();
    if (legacy->lists_change_state && layer->override_kind != AB_OVERRIDE_NONE) {
        ab_layer_log(layer, AB_LOG_WARNING,
                     "a display list sets blend state, and the override does not reach the draws "
                     "that follow it in that list");
    }
    return ab_list_may_call(layer, name) &&
           ab_layer_begin_draw(
               layer, &(ab_draw_call){.name = name, .changes_state = legacy->lists_change_state});
}

static void end_list(ab_layer *layer)
{
    ab_layer_end_draw(layer);
    ab_layer_forget_shared(layer, layer->legacy.lists_forget);
    if (layer->legacy.lists_change_state) {
        layer->stale = true;
        layer->straight = false;
    }
}

void ab_on_CallList(ab_layer *layer, ab_next_CallList next, GLuint list)
{
    if (begin_list(layer, "glCallList")) {
        next(list);
        end_list(layer);
        ab_replay_changes(layer, list);
    }
}

/* GL_2_BYTES to GL_4_BYTES are most significant first. */
static GLuint list_at(GLenum type, const void *lists, size_t index)
{
    const size_t size = type >= GL_2_BYTES ? type - GL_2_BYTES + 2 : 0;
    GLuint list = 0;
    for (size_t i = 0; i < size; i++) {
        list = list << 8 | ((const GLubyte *)lists)[index * size + i];
    }
    return type == GL_BYTE             ? (GLuint)(int)((const GLbyte *)lists)[index]
           : type == GL_UNSIGNED_BYTE  ? ((const GLubyte *)lists)[index]
           : type == GL_SHORT          ? (GLuint)((const GLshort *)lists)[index]
           : type == GL_UNSIGNED_SHORT ? ((const GLushort *)lists)[index]
           : type == GL_FLOAT          ? (GLuint)(GLint)((const GLfloat *)lists)[index]
           : size == 0                 ? ((const GLuint *)lists)[index]
                                       : list;
}

/* Where any list ends in changes of the layer's, they are called one by one. */
void ab_on_CallLists(ab_layer *layer, ab_next_CallLists next, GLsizei n, GLenum type,
                     const void *lists)
{
    ab_lock();
    const bool singly = layer->group->lists.count > 0 && layer->legacy.list_mode == 0;
    ab_unlock();
    if (singly && !layer->legacy.in_begin && n > 0 && lists != NULL && type >= GL_BYTE &&
        type <= GL_4_BYTES) {
        const GLuint base = ab_gl_name(layer->gl, GL_LIST_BASE);
        for (size_t i = 0; i < (size_t)n; i++) {
            ab_on_CallList(layer, (ab_next_CallList)layer->driver[AB_CALL_CallList],
                           base + list_at(type, lists, i));
        }
    } else if (begin_list(layer, "glCallLists")) {
        next(n, type, lists);
        end_list(layer);
    }
}

/* Whether the call runs now, and so moves the stack. */
static bool moves_stack(ab_layer *layer)
{
    ab_legacy *legacy = &layer->legacy;
    legacy->lists_change_state |= legacy->list_mode != 0;
    return layer->gl->compatibility && !legacy->in_begin && legacy->list_mode != GL_COMPILE;
}

void ab_on_PushAttrib(ab_layer *layer, ab_next_PushAttrib next, GLbitfield mask)
{
    ab_legacy *legacy = &layer->legacy;
    if (!ab_list_may_record(layer, "glPushAttrib")) {
        return;
    }
    if (moves_stack(layer) && legacy->depth < legacy->max_depth) {
        ab_layer_refresh(layer);
        if (legacy->depth < AB_MAX_PUSHED) {
            legacy->pushed[legacy->depth].mask = mask;
            legacy->pushed[legacy->depth].blend = layer->blend;
        }
        legacy->depth++;
    }
    next(mask);
}

static void restore(ab_blend *blend, const ab_blend *pushed, GLbitfield mask)
{
    const GLenum coverage = (mask & (GL_ENABLE_BIT | GL_MULTISAMPLE_BIT)) != 0
                                ? pushed->values[AB_VALUE_ALPHA_TO_COVERAGE]
                                : blend->values[AB_VALUE_ALPHA_TO_COVERAGE];
    if ((mask & GL_COLOR_BUFFER_BIT) != 0) {
        *blend = *pushed;
    } else if ((mask & GL_ENABLE_BIT) != 0) {
        memcpy(blend->settings[AB_SETTING_BLEND], pushed->settings[AB_SETTING_BLEND],
               sizeof blend->settings[AB_SETTING_BLEND]);
        memcpy(blend->values, pushed->values, AB_VALUE_LOGIC_OP * sizeof *blend->values);
    }
    blend->values[AB_VALUE_ALPHA_TO_COVERAGE] = coverage;
}

void ab_on_PopAttrib(ab_layer *layer, ab_next_PopAttrib next)
{
    ab_legacy *legacy = &layer->legacy;
    if (!ab_list_may_record(layer, "glPopAttrib")) {
        return;
    }
    legacy->recorded.count = legacy->recorded.noted = 0; /* this undoes them */
    next();
    ab_layer_forget(layer,
                    AB_FORGET_VALUES | AB_FORGET_UNITS | AB_FORGET_WINDOW | AB_FORGET_FRAMEBUFFERS);
    if (!moves_stack(layer)) {
        return;
    }
    const bool known = legacy->depth > 0 && --legacy->depth < AB_MAX_PUSHED;
    if (known) {
        restore(&layer->blend, &legacy->pushed[legacy->depth].blend,
                legacy->pushed[legacy->depth].mask);
    }
    layer->stale |= !known || legacy->lists_change_state;
}
