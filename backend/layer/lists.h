/* Blend state that the driver lacks, in display lists. From the first such change to the end of the
 * list, the layer records the changes itself, and makes them after the driver has run the rest. So
 * nothing that depends on them may follow in that list, and lists may not call each other. */
#ifndef AB_LAYER_LISTS_H
#define AB_LAYER_LISTS_H

#include "backend/layer/layer.h"

void ab_make_change(ab_layer *layer, const ab_change *change);
void ab_record_change(ab_layer *layer, const ab_change *change);

/* For a change that the driver records. It may replace a state that only the layer holds with the
 * one that the driver holds already, which no query would show. */
void ab_note_change(ab_layer *layer, const ab_change *change);

static inline bool ab_is_recording(const ab_layer *layer)
{
    return layer->legacy.recorded.count > layer->legacy.recorded.noted;
}

/* Each refuses what the above rules out, and then returns false. */
bool ab_list_may_record(ab_layer *layer, const char *name);
bool ab_list_may_call(ab_layer *layer, const char *name);

/* Gives the list that has just ended its recorded changes, or none. */
void ab_store_changes(ab_layer *layer);

/* Makes the changes of a list that the driver has run. */
void ab_replay_changes(ab_layer *layer, GLuint list);

#endif
