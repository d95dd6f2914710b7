/* Reading back what the driver may have changed unseen: before the layer began, in a display list,
 * or in a call that the layer left to it. */
#ifndef AB_LAYER_REFRESH_H
#define AB_LAYER_REFRESH_H

#include "backend/layer/layer.h"

/* Does nothing unless `layer->stale`. Not between glBegin and glEnd. */
void ab_layer_refresh(ab_layer *layer);

#endif
