/* The extensions that the layer adds to the driver's. */
#ifndef AB_LAYER_EXTENSIONS_H
#define AB_LAYER_EXTENSIONS_H

#include "backend/layer/layer.h"

/* Fills `layer->extensions`. `hide` is as in ab_layer_desc. */
ab_result ab_choose_extensions(ab_layer *layer, const char *hide, ab_error *error);

#endif
