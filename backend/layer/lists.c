#include "backend/layer/lists.h"

#include "backend/layer/refresh.h"
#include "backend/layer/threads.h"

#include <string.h>

void ab_make_change(ab_layer *layer, const ab_change *change)
{
    if (change->setting == AB_SETTING_COUNT) {
        layer->straight &= layer->blend.values[change->value] == change->parts.part[0];
        layer->blend.values[change->value] = change->parts.part[0];
        ab_blend_send_value(layer->gl, &layer->blend, change->value);
        return;
    }
    AB_EACH_SLOT (slot, change->slots) {
        ab_parts *held = &layer->blend.settings[change->setting][slot];
        layer->straight &= memcmp(held, &change->parts, sizeof *held) == 0;
        *held = change->parts;
    }
    ab_blend_send_setting(layer->gl, &layer->blend, change->setting, change->slots);
}

static bool refuse(ab_layer *layer, const char *name)
{
    ab_layer_raise(layer, GL_INVALID_OPERATION);
    ab_layer_log(layer, AB_LOG_ERROR,
                 "%s is refused: blend state that the driver lacks must end its display list, in "
                 "at most %d calls, and lists must then not call lists",
                 name, AB_MAX_CHANGES / 2);
    return false;
}

/* Making the change now would have the driver record it, so that waits for glEndList. */
void ab_record_change(ab_layer *layer, const ab_change *change)
{
    ab_changes *recorded = &layer->legacy.recorded;
    ab_lock();
    const bool nested = layer->group->lists_call_lists;
    layer->group->lists_need_layer |= !nested;
    ab_unlock();
    if (nested || recorded->count == AB_MAX_CHANGES) {
        refuse(layer, "a change of state");
        return;
    }
    recorded->changes[recorded->count++] = *change;
}

void ab_note_change(ab_layer *layer, const ab_change *change)
{
    ab_changes *recorded = &layer->legacy.recorded;
    if (layer->legacy.in_begin || change->setting == AB_SETTING_COUNT) {
        return;
    }
    if (recorded->count == AB_MAX_CHANGES / 2) {
        memmove(recorded->changes, recorded->changes + 1, --recorded->count * sizeof *change);
    }
    recorded->changes[recorded->count++] = *change;
    recorded->noted = recorded->count;
}

bool ab_list_may_record(ab_layer *layer, const char *name)
{
    return !ab_is_recording(layer) || refuse(layer, name);
}

bool ab_list_may_call(ab_layer *layer, const char *name)
{
    if (layer->legacy.list_mode == 0) {
        return true;
    }
    ab_lock();
    const bool may = !layer->group->lists_need_layer;
    layer->group->lists_call_lists |= may;
    ab_unlock();
    return may || refuse(layer, name);
}

static bool still_holds(const ab_layer *layer, const ab_change *change)
{
    bool holds = true;
    AB_EACH_SLOT (slot, change->slots & ((1U << layer->gl->max_targets) - 1)) {
        const ab_parts held = ab_blend_held(layer->gl, &layer->blend, change->setting, slot);
        holds &= memcmp(&held, &change->parts, sizeof held) == 0;
    }
    return holds;
}

static void make_changes(ab_layer *layer, const ab_changes *changes)
{
    if (changes->count > 0) {
        ab_layer_refresh(layer);
    }
    for (uint32_t i = 0; i < changes->count; i++) {
        const ab_change *change = &changes->changes[i];
        if (i >= changes->noted || still_holds(layer, change)) {
            ab_make_change(layer, change);
        }
    }
}

void ab_store_changes(ab_layer *layer)
{
    ab_group *group = layer->group;
    ab_changes *recorded = &layer->legacy.recorded;
    ab_lock();
    ab_changes *stored = recorded->count > 0 ? ab_table_obtain(&group->heap, &group->lists,
                                                               recorded->list, sizeof *stored)
                                             : ab_table_find(&group->lists, recorded->list);
    if (stored != NULL && recorded->count > 0) {
        *stored = *recorded;
    } else if (stored != NULL) {
        ab_table_remove(&group->heap, &group->lists, stored);
    }
    ab_unlock();
    ab_layer_raise(layer, stored == NULL && recorded->count > 0 ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
    if (layer->legacy.list_mode == GL_COMPILE_AND_EXECUTE) {
        make_changes(layer, recorded);
    }
    recorded->count = recorded->noted = 0;
}

/* Between glBegin and glEnd, GL refuses a change of blend state too. */
void ab_replay_changes(ab_layer *layer, GLuint list)
{
    ab_changes changes;
    changes.count = changes.noted = 0;
    ab_lock();
    const ab_changes *stored = ab_table_find(&layer->group->lists, list);
    if (stored != NULL) {
        changes = *stored;
    }
    ab_unlock();
    if (layer->legacy.in_begin) {
        ab_layer_raise(layer, changes.count > 0 ? GL_INVALID_OPERATION : GL_NO_ERROR);
    } else if (layer->legacy.list_mode == 0) {
        make_changes(layer, &changes);
    }
}

void ab_on_DeleteLists(ab_layer *layer, ab_next_DeleteLists next, GLuint list, GLsizei range)
{
    ab_table *lists = &layer->group->lists;
    next(list, range);
    ab_lock();
    for (size_t i = range > 0 && !layer->legacy.in_begin ? lists->count : 0; i-- > 0;) {
        ab_changes *each = ab_table_at(lists, i);
        if (each->list - list < (GLuint)range) {
            ab_table_remove(&layer->group->heap, lists, each);
        }
    }
    ab_unlock();
}
