/* The environment that `anyblend run` gives the preload library:
 *
 *   ANYBLEND_ROUTE, ANYBLEND_DISABLE, ANYBLEND_STATE    as its options have them
 *   ANYBLEND_EVERY_DRAW                                 set or not
 *   ANYBLEND_COUNTERS   a file of five 64-bit counters, in the order of ab_layer_counters */
#ifndef AB_PRELOAD_OPTIONS_H
#define AB_PRELOAD_OPTIONS_H

#include <anyblend/layer.h>

/* NULL for a context that is too old for a layer. Options that cannot be met end the process. */
ab_layer *ab_preload_create_layer(ab_gl_function (*load)(const char *name), ab_layer *share);

#endif
