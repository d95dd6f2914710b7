/* A check of the layer on the current GL context: plain glLogicOp, which OpenGL ES lacks. */
#ifndef DEMOS_ANDROID_LAYER_CHECK_H
#define DEMOS_ANDROID_LAYER_CHECK_H

#include <anyblend/context.h>

/* Returns whether the pixel is right. Either way `error->message` says what happened. */
bool layer_check(ab_gl_function (*load)(const char *name), ab_error *error);

#endif
