/* The layer of the gl/layer rows, on a driver whose work can be left out. */
#ifndef TESTS_BENCH_GL_LAYER_H
#define TESTS_BENCH_GL_LAYER_H

#include <anyblend/layer.h>

ab_result layer_start(ab_route route, ab_layer **layer, ab_error *error);

/* While it is muted, the layer's draws, copies and barriers do not reach the driver. */
void layer_mute(bool on);

#endif
