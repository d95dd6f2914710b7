/* GLSL for a fixed-function pass. */
#ifndef AB_SHADERLAB_SOURCE_FIXED_H
#define AB_SHADERLAB_SOURCE_FIXED_H

#include "backend/shaderlab/source_writer.h"

ab_result ab_write_fixed_function(ab_source_writer *writer);

#endif
