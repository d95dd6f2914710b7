/* What becomes of each of the program's draws. */
#ifndef AB_LAYER_DRAW_H
#define AB_LAYER_DRAW_H

#include "backend/layer/call.h"

/* Returns true if the driver is to make the call; ab_layer_end_draw then follows it. Otherwise the
 * layer has drawn it, or refused it. */
bool ab_layer_begin_draw(ab_layer *layer, const ab_draw_call *call);
void ab_layer_end_draw(ab_layer *layer);

#endif
