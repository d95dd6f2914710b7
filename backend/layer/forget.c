/* Forgetting what is tracked, for this context's calls and for those of its share group. */
#include "backend/layer/tracking.h"

#include <string.h>

static void forget_bindings(ab_tracked *tracked)
{
    tracked->values[AB_TRACKED_VERTEX_ARRAY_BINDING].count = 0;
    memset(tracked->buffers, 0, sizeof tracked->buffers);
    memset(tracked->uniform_buffers, 0, sizeof tracked->uniform_buffers);
    tracked->array = NULL;
}

void ab_layer_forget(ab_layer *layer, uint32_t what)
{
    ab_tracked *tracked = &layer->tracked;
    layer->legacy.lists_forget |= layer->legacy.list_mode != 0 ? what : 0;
    if ((what & AB_FORGET_VALUES) != 0) {
        memset(tracked->values, 0, sizeof tracked->values);
    }
    if ((what & AB_FORGET_BINDINGS) != 0) {
        forget_bindings(tracked);
    }
    if ((what & AB_FORGET_UNITS) != 0) {
        memset(tracked->units, 0, sizeof tracked->units);
        memset(layer->textures, 0, sizeof layer->textures);
    }
    for (size_t i = 0; (what & AB_FORGET_ARRAYS) != 0 && i < layer->arrays.count; i++) {
        ab_tracked_forget_array(ab_table_at(&layer->arrays, i));
    }
    tracked->has_matrices &= (what & AB_FORGET_MATRICES) == 0;
    layer->uniforms_unknown |= (what & AB_FORGET_UNIFORMS) != 0;
    if ((what & AB_FORGET_WINDOW) != 0) {
        tracked->framebuffers[0] = (ab_tracked_framebuffer){0};
    }
    for (size_t i = 1; (what & AB_FORGET_FRAMEBUFFERS) != 0 && i < AB_TRACKED_FRAMEBUFFERS; i++) {
        if (tracked->framebuffers[i].name != 0) {
            tracked->framebuffers[i] = (ab_tracked_framebuffer){0};
        }
    }
    if ((what & (AB_FORGET_VALUES | AB_FORGET_WINDOW | AB_FORGET_FRAMEBUFFERS)) != 0) {
        ab_layer_forget_targets(layer);
    }
    tracked->pixels_changed |= (what & AB_FORGET_PIXELS) != 0 ||
                               ((what & AB_FORGET_TEXELS) != 0 && !layer->context->targets.window);
}

static const uint32_t forgotten_for[AB_CHANGE_KINDS] = {[AB_CHANGED_UNIFORMS] = AB_FORGET_UNIFORMS,
                                                        [AB_CHANGED_IMAGES] =
                                                            AB_FORGET_FRAMEBUFFERS,
                                                        [AB_CHANGED_PIXELS] = AB_FORGET_PIXELS};

void ab_layer_forget_shared(ab_layer *layer, uint32_t what)
{
    ab_layer_forget(layer, what);
    for (int kind = 0; kind < AB_CHANGE_KINDS; kind++) {
        if ((what & forgotten_for[kind]) != 0) {
            ab_group_announce(layer->group, layer->changes_seen, (ab_change_kind)kind);
        }
    }
}

void ab_tracking_catch_up(ab_layer *layer)
{
    for (int kind = 0; kind < AB_CHANGE_KINDS; kind++) {
        const uint32_t changes = ab_count_read(&layer->group->changes[kind]);
        if (changes != layer->changes_seen[kind]) {
            layer->changes_seen[kind] = changes;
            ab_layer_forget(layer, forgotten_for[kind]);
        }
    }
}

/* Between glBegin and glEnd these calls are errors, unless it was glBegin that failed. */
bool ab_layer_tracks(ab_layer *layer)
{
    if (layer != NULL && layer->legacy.in_begin) {
        ab_layer_forget(layer, AB_FORGET_ALL);
    }
    return layer != NULL && !layer->legacy.in_begin;
}
